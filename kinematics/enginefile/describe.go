package enginefile

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// Key describes a key of an engine file. The manual's list of keys is made from it, and so is the form of the
// web page on which an engine file is edited.
type Key struct {
	// Name is the key as a file writes it, without the names of its tables.
	Name string
	// Help says in English what the key means.
	Help string
	// Keys are the keys within this one, if it is a table. A key that is not a table has an Example instead.
	Keys []Key
	// Example is a value as a file writes it, with any quotes.
	Example string
	// Default is the value that holds if the key is left out, or a description of it in words.
	Default string
	// Choices are the words that the key takes, if it takes only words.
	Choices []string
	// Units are common units of its value, if it has one.
	Units []string
	// PerEnd says that the key may have a value for each end of the cylinder. List says that its value may be a
	// list.
	PerEnd, List bool
	// Needed says that the key's table must have either this key or one of those in Displaces.
	Needed bool
	// Displaces names the other keys of the same table that give the same quantity in another way, as crank_radius
	// does for stroke.
	Displaces []string
	// Gives is the data of the engine that become known with this key.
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
