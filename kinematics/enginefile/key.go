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
	// perEnd is one value for both ends of the cylinder, or a table { head = …, crank = … }.
	perEnd
	// paired is one value for two cases, or a table with a value for each, as in { forward = …, back = … }.
	paired
	// numberListForm is one value or a list. In a --set option, a comma between digits separates two values,
	// unless the list has semicolons.
	numberListForm
	// sizeListForm is one length or a list of lengths. In a --set option, a comma between digits is a decimal comma.
	sizeListForm
	// nested is a table with keys of its own.
	nested
	// byOrder is a table whose keys are the orders of harmonics, as in sin = { 2 = "600 N m" }.
	byOrder
	// freeForm is any value, list or table. The key's store function checks it.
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
	// aPhrase is a text with a notation of its own, such as "60-2". The key's store function parses it.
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

// key declares one key of an engine file. The parser, the error messages, the manual's list of keys and the
// form on the live web page are all built from these declarations.
type key struct {
	// name is the key as a file writes it, without the names of its tables.
	name string
	// aliases are other names that a user may try for this key, separated by spaces. They are refused, with an
	// error that suggests this key.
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
	// choices are the words that a key of the kind aWord accepts. Each may be followed by other spellings, as in
	// "clockwise|cw".
	choices []string
	// keys are the keys within a table.
	keys []key

	// fallback is the default value, as a file would write it. A key without a fallback may have otherwise, which
	// describes its default in words for messages and the manual.
	fallback, otherwise string
	// example is a value that messages and the manual show. For a table it is some of its lines.
	example string
	// needed says that the file must give this key in its table, or else one of the keys in replaces.
	needed bool
	// replaces names the keys of the same table that give the same thing
	// in another way.
	replaces []string
	// gives says which of the engine's data, such as the stroke or the pressure, the file supplies with this key.
	gives engine.Data
	// usual returns the range, in SI, in which the key's values usually lie on a machine of a given size. It is
	// used to warn of a wrong unit, and to decide what "1.250" means.
	usual func(machineSize) valueRange

	// store puts the value into the engine. It is called for a value that is
	// written or has a fallback.
	//
	// The keys within a table come from a function, such as steamKeys, that takes the struct to fill. The table's
	// store function makes that struct, and calls the function again for it. The keys in the field keys then
	// point to a blank struct, and serve only as a description.
	store func(value)
}

// storeInto returns a function for key.store, which converts a value with read and assigns the result to field.
func storeInto[T any](field *T, read func(value) T) func(value) {
	return func(v value) { *field = read(v) }
}

// numberInto returns a function for key.store, which reads a number or an angle into field.
func numberInto[T ~float64](field *T) func(value) {
	return func(v value) { *field = T(v.number()) }
}

// flagInto returns a function for key.store, which sets field to whether the value is the given word.
func flagInto(field *bool, word string) func(value) {
	return func(v value) { *field = v.word() == word }
}

// maxKeyParts is the most parts that a dotted key has, as in cylinder.2.valve.stephenson.advance.back.
const maxKeyParts = 6

// find returns the declaration of the named key within k, and reports whether there is one. For a perEnd key
// the name may be "head" or "crank", and for a byOrder key it may be any order.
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

// oneOrTwoValues returns advice on how to write a key that takes one value or a table of two.
func (k key) oneOrTwoValues() string {
	return fmt.Sprintf("write one value for both, or { %s = …, %s = … }", k.partNames()[0], k.partNames()[1])
}

// choiceWords returns the first, standard spelling of each of the key's choices.
func (k key) choiceWords() []string {
	var all []string
	for _, c := range k.choices {
		word, _, _ := strings.Cut(c, "|")
		all = append(all, word)
	}
	return all
}

// sampleValue returns an example of the key's value, as a file writes it.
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

// exampleLine returns an example of the key's line in a file, such as bore = "400 mm".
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

// cylinderPath returns the full key of the cylinder with this index, from 0, among count cylinders. That is
// "cylinder" if there is only one, and otherwise "cylinder.1", "cylinder.2" and so on.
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
