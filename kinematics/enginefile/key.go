package enginefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// valueForm says how many values a key holds, and how they are written.
type valueForm int

const (
	// singleValue is one value.
	singleValue valueForm = iota
	perEnd                // one value, or one for each end
	paired                // one value, or one for each of the two keys that it declares
	// numberListForm is one value or a list. In a set, every comma separates two values.
	numberListForm
	// sizeListForm is one value or a list whose values may have decimal commas.
	sizeListForm
	// nested is a table with keys of its own.
	nested
	byOrder // a table whose keys are numbers
	// freeForm is any value, list or table. The key's own store checks it.
	freeForm
)

// valueKind says what kind of thing each value of a key is.
type valueKind int

const (
	aQuantity valueKind = iota // a number with a unit of the key's dimension
	aPressure                  // a pressure that says whether it is gauge or absolute
	// aShare is a share of a whole, such as "30 %" or "1/3".
	aShare
	aRatio // a plain number, which may be written as 16:1
	aCount // a whole number from 1
	aWord  // one of the key's choices
	// aText is a text in which commas and brackets have no special meaning.
	aText
	// aPhrase is a text that the key's own store reads, such as "60-2".
	aPhrase
)

// sign says which numbers a key takes.
type sign int

const (
	// positive takes only numbers above zero.
	positive sign = iota
	// anySign takes any number. Package engine then refuses what must not be negative.
	anySign
)

// key declares a key of an engine file, once. The reader, its messages, the
// manual's list of keys and the live page's form all follow from it.
type key struct {
	// name is the key as a file writes it, without the names of its tables.
	name string
	// aliases are other names for the same thing, separated by spaces. They
	// are not read, but the message for one names this key.
	aliases string
	// help says in English what the key means.
	help string

	// form says how many values the key holds.
	form valueForm
	// holds says what kind of thing each value is.
	holds valueKind
	// dimension is the physical dimension of a quantity, such as length.
	dimension units.Dimension
	// sign says whether a number may be zero or negative.
	sign sign
	// choices are the words of aWord. Each may list other spellings after
	// its own, separated by |.
	choices []string
	// keys are the keys within a table.
	keys []key

	// fallback is read where the key is left out. For a key without one,
	// otherwise may say in words what then holds.
	fallback, otherwise string
	// example is a value that messages and the manual show. For a table it is some of its lines.
	example string
	// needed says that its table must have it, or a key that replaces it.
	needed bool
	// replaces names the keys of the same table that give the same thing
	// in another way.
	replaces []string
	// gives is the data of package engine that become known with this key.
	gives engine.Data
	// usual returns the range in which its values usually lie on a machine of a given size, in SI.
	usual func(machineSize) valueRange

	// store puts the value into the engine. It is called for a value that is
	// written or has a fallback.
	//
	// The keys of a table are declared by a function of the thing that they
	// fill, as steamKeys is. The table's store makes that thing, and reads the
	// keys into it. The table's own keys, made for a blank one, only describe.
	store func(value)
}

// storeInto returns a store that reads a value into a field.
func storeInto[T any](field *T, read func(value) T) func(value) {
	return func(v value) { *field = read(v) }
}

// numberInto returns a store that reads a number or an angle into a field.
func numberInto[T ~float64](field *T) func(value) {
	return func(v value) { *field = T(v.number()) }
}

// flagInto returns a store that sets a field if the value is the given word.
func flagInto(field *bool, word string) func(value) {
	return func(v value) { *field = v.word() == word }
}

// maxKeyParts is the most parts that a dotted key has, as in cylinder.2.valve.stephenson.advance.back.
const maxKeyParts = 6

// find returns a key of a table, or a part of a key that has one for each end
// or order.
func (k key) find(name string) (key, bool) {
	if (k.form == perEnd && (name == "head" || name == "crank")) || (k.form == byOrder && name != "") {
		k.name, k.form, k.replaces, k.fallback = name, singleValue, nil, ""
		return k, true
	}
	for _, c := range k.keys {
		if c.name == name {
			return c, true
		}
	}
	return key{}, false
}

// partNames returns the names of the keys within this one, or "head" and "crank" if it has a value for
// each end.
func (k key) partNames() []string {
	if k.form == perEnd {
		return []string{"head", "crank"}
	}
	names := make([]string, len(k.keys))
	for i, c := range k.keys {
		names[i] = c.name
	}
	return names
}

// hasTwoParts reports whether the key takes either one value or a table of two.
func (k key) hasTwoParts() bool { return k.form == perEnd || k.form == paired }

// oneOrTwoValues says how to write a key that has two parts.
func (k key) oneOrTwoValues() string {
	return fmt.Sprintf("write one value for both, or { %s = …, %s = … }", k.partNames()[0], k.partNames()[1])
}

// choiceWords returns the own spelling of each choice.
func (k key) choiceWords() []string {
	var all []string
	for _, c := range k.choices {
		word, _, _ := strings.Cut(c, "|")
		all = append(all, word)
	}
	return all
}

// sampleValue returns a value to show, as a file writes it.
func (k key) sampleValue() string {
	text := cmp.Or(k.example, k.fallback)
	if text == "" && len(k.choices) > 0 {
		text = k.choiceWords()[0]
	}
	if tomlNumber().MatchString(text) || strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{") {
		return text
	}
	return quote(text)
}

// exampleLine returns a line to write for the key.
func (k key) exampleLine() string { return k.name + " = " + k.sampleValue() }

// keySpelling replaces the other spellings of a key's words by the standard ones.
var keySpelling = strings.NewReplacer(
	"-", "_", " ", "_", "center", "centre", "cut_off", "cutoff", "cut-off", "cutoff",
)

// standardKey returns a key in lower case and with underscores.
func standardKey(name string) string {
	return keySpelling.Replace(strings.ToLower(strings.TrimSpace(name)))
}

// joinKey returns the full key of a name in the table with this path.
func joinKey(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + name
}

// cylinderPath returns the key of a cylinder, which has a number if there are several.
func cylinderPath(index, count int) string {
	if count == 1 {
		return "cylinder"
	}
	return fmt.Sprintf("cylinder.%d", index+1)
}

// headerOf returns a table's key without the number of its cylinder.
func headerOf(path string) string {
	return strings.Join(slices.DeleteFunc(strings.Split(path, "."), isWholeNumber), ".")
}

// isWholeNumber reports whether a text consists of digits alone.
func isWholeNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
