package enginefile

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// Key describes a key of an engine file. It serves the manual's list of keys and
// the live page's form.
type Key struct {
	// Name is the key as a file writes it, without the names of its tables.
	Name string
	// Help says in English what the key means.
	Help string
	// Keys are those of a table. Any other key has an Example.
	Keys []Key
	// Example is a value as a file writes it, with any quotes.
	Example string
	// Default is the value without the key, or says in words what then holds.
	Default string
	// Choices are the words that it takes, if it takes only words.
	Choices []string
	// Units are common units of its value, if it has one.
	Units []string
	// PerEnd says that it may have a value for each end, and List that it may
	// have several.
	PerEnd, List bool
	// Needed says that its table must have it, or a key that it Displaces.
	Needed bool
	// Displaces names the keys of its table that give the same in another way.
	Displaces []string
	// Gives is what is not known without it.
	Gives engine.Data
}

// Keys returns the keys at the top of an engine file, its tables among them.
func Keys() []Key { return schema.describe().Keys }

// describe returns the exported description of the key, and of all keys within it.
func (k key) describe() Key {
	d := Key{
		Name: k.name, Help: k.help, Default: cmp.Or(k.fallback, k.otherwise), Choices: k.choiceWords(),
		PerEnd: k.form == perEnd, List: k.form == numberListForm || k.form == sizeListForm,
		Needed: k.needed, Displaces: slices.Clone(k.replaces), Gives: k.gives,
	}
	for _, c := range k.keys {
		d.Keys = append(d.Keys, c.describe())
	}
	if k.form == nested {
		return d
	}
	d.Example = k.sampleValue()
	switch k.holds {
	case aQuantity:
		d.Units = k.dimension.Common()
	case aPressure:
		d.Units = []string{"bar abs", "bar gauge", "psi gauge", "psi abs", "kPa abs", "MPa abs", "at gauge"}
	case aShare:
		d.Units = []string{"%"}
	default:
	}
	return d
}
