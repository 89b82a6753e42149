package live

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/words"
)

// formResponse describes the form in which the web page lets the user edit the engine file. The form has a field for
// every key that such a file may have. Its texts are plain, without markup.
type formResponse struct {
	// Root is the top level of the file, with all TOML tables within it. It is nil if the text is not TOML.
	Root *formTable `json:"root"`
	// Faults are the error messages that belong to no table or field.
	Faults    []string `json:"faults,omitempty"`
	Cylinders int      `json:"cylinders"`       // how many cylinder tables the form has
	Files     []string `json:"files,omitempty"` // the base names of the files that the text refers to
}

// formItem is what a formTable and a formField have in common.
type formItem struct {
	Key   string `json:"key"`   // the full dotted key, such as "cylinder.bore"
	Label string `json:"label"` // the key's name in the user's language
	Help  string `json:"help"`  // the explanation of the key
	// ShownAtFirst says that the item matters to this engine. The others are shown on request.
	ShownAtFirst bool   `json:"main,omitempty"`
	Fault        string `json:"fault,omitempty"` // the error messages about this key
}

// formTable is a TOML table of the engine file, with all the keys that it may have.
type formTable struct {
	formItem
	Written bool `json:"written,omitempty"` // the text has this table
	// Removable says that the user may delete the table, because the engine can do without it.
	Removable bool        `json:"removable,omitempty"`
	Fields    []formField `json:"fields,omitempty"` // its keys that take values
	Tables    []formTable `json:"tables,omitempty"` // the tables within it
}

// formField is a key of the engine file that takes a value.
type formField struct {
	formItem
	// Values holds the value as it is written. It holds two if the text gives the cylinder's head end and crank end
	// separately.
	Values     []string        `json:"values"`
	PerEnd     bool            `json:"perEnd,omitempty"`  // each end of the cylinder may have its own value
	Example    string          `json:"example"`           // a sample value
	Default    string          `json:"default,omitempty"` // what applies if the field is left empty
	Units      []labelledValue `json:"units,omitempty"`   // the units that it may be written in
	Choices    []labelledValue `json:"choices,omitempty"` // the words that it may be, if it is one of a list
	IsCardFile bool            `json:"card,omitempty"`    // it names a file of measured pressures (indicator card)
}

// formBuilder makes the form for the text of an engine file, which the embedded draft holds.
type formBuilder struct {
	draft
	language *words.Language     // of the labels and explanations
	faults   []*enginefile.Error // the errors that have not yet been attached to a table or a field
}

// form returns the engine's text as a form, with each error beside its key.
func (s *Server) form(_ context.Context, request engineRequest) (formResponse, error) {
	page, err := s.newPageState(request.Settings)
	if err != nil {
		return formResponse{}, err
	}
	var response formResponse
	f := formBuilder{language: page.options.Language, faults: faultsOf(page.fault)}
	f.draft, err = page.newDraft()
	if err == nil {
		response.Root, response.Cylinders =
			new(f.newTable(enginefile.Key{Keys: enginefile.Keys()}, "")),
			len(f.cylinderKeys())
	}
	for _, fault := range f.faults {
		response.Faults = append(response.Faults, fault.Error())
	}
	for _, v := range f.values {
		if namesFile(v) {
			response.Files = append(response.Files, baseName(v.Text))
		}
	}
	return response, nil
}

// faultsOf splits an error, which errors.Join may have made of several, into a flat list of engine file errors.
func faultsOf(err error) []*enginefile.Error {
	var all []*enginefile.Error
	if joined, ok := err.(interface{ Unwrap() []error }); ok { //nolint:errorlint // only the outermost is meant
		for _, one := range joined.Unwrap() {
			all = append(all, faultsOf(one)...)
		}
	} else if fault, ok := errors.AsType[*enginefile.Error](err); ok {
		all = append(all, fault)
	} else if err != nil {
		all = append(all, &enginefile.Error{Reason: err.Error()})
	}
	return all
}

// newItem returns the form's item for the key k, and the key's label, help and default in the user's language. The
// first of the paths is the key's full dotted name. The errors about any of the paths move from the builder to the
// item.
func (f *formBuilder) newItem(k enginefile.Key, paths ...string) (formItem, wording) {
	// A key is worded alike in every cylinder, and for either end of a card.
	parts := strings.Split(paths[0], ".")
	last := parts[len(parts)-1]
	parts = slices.DeleteFunc(parts[:len(parts)-1], func(part string) bool { return isEnd(part) || isNumber(part) })
	if !isNumber(last) {
		parts = append(parts, last)
	}
	declared := wording{k.Name, k.Help, choiceOf(f.language, k.Default).Label}
	w := wordingOf(f.language, "key."+strings.Join(parts, "."), declared)
	if isNumber(last) {
		w.label += " " + last
	}
	var reasons []string
	f.faults = slices.DeleteFunc(f.faults, func(e *enginefile.Error) bool {
		if e.Key == "" || !slices.Contains(paths, e.Key) {
			return false
		}
		reason := (&enginefile.Error{Reason: e.Reason}).Error()
		namesFaultyFile := func(v enginefile.Value) bool { return namesFile(v) && v.Text == e.File }
		if e.Line > 0 && slices.ContainsFunc(f.values, namesFaultyFile) {
			reason = fmt.Sprintf("%s:%d: %s", e.File, e.Line, reason) // it lies within a card
		}
		reasons = append(reasons, reason)
		return true
	})
	fault := strings.Join(reasons, "\n")
	return formItem{
		Key: paths[0], Label: w.label, Help: w.help, Fault: fault, ShownAtFirst: fault != "" || f.hasKey(paths[0]),
	}, w
}

// isNumber reports whether a text consists of digits alone.
func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// joinKey returns the full key of a name within a table. The outermost table's key is empty.
func joinKey(table, name string) string { return strings.TrimPrefix(table+"."+name, ".") }

// isEssential reports whether a key is required in its table, or is needed to compute the engine's forces.
func isEssential(k enginefile.Key) bool {
	// hasAlternatives is the data that any one of several keys can supply, so that none of those keys is essential.
	const hasAlternatives = engine.DataPressure
	return k.Needed || k.Gives&engine.DataForces&^hasAlternatives != 0
}

// newTable returns the form of the table k, whose full key is path, with all that lies within it.
func (f *formBuilder) newTable(k enginefile.Key, path string) formTable {
	t := formTable{Written: f.hasKey(path), Removable: path != "cylinder"}
	if path != "" {
		t.formItem, _ = f.newItem(k, path)
	}
	givesPressure := func(child enginefile.Key) bool { return child.Gives&engine.DataPressure != 0 }
	hasPressure := slices.ContainsFunc(k.Keys, func(child enginefile.Key) bool {
		return givesPressure(child) && f.hasKey(joinKey(path, child.Name))
	})
	isCard := slices.ContainsFunc(k.Keys, func(child enginefile.Key) bool { return child.Name == "pressure_column" })
	var shown []string
	for _, child := range k.Keys {
		paths := []string{joinKey(path, child.Name)}
		if paths[0] == "cylinder" {
			paths = f.cylinderKeys()
		}
		if child.Example != "" { // else it is a table
			field := f.newField(child, paths[0])
			replaced := slices.ContainsFunc(child.Displaces, func(other string) bool {
				return f.hasKey(joinKey(path, other)) || slices.Contains(shown, other)
			})
			field.ShownAtFirst = field.ShownAtFirst || (isEssential(child) && !replaced)
			if field.ShownAtFirst {
				shown = append(shown, child.Name)
			}
			field.IsCardFile = isCard && child.Name == "file" && field.Values[0] != ""
			t.Fields = append(t.Fields, field)
			continue
		}
		essential := child.Needed || slices.ContainsFunc(child.Keys, func(grandchild enginefile.Key) bool {
			return grandchild.Gives != 0 && isEssential(grandchild) && !grandchild.Needed
		})
		for _, childPath := range paths {
			childTable := f.newTable(child, childPath)
			childTable.ShownAtFirst = childTable.ShownAtFirst || essential || (givesPressure(child) && !hasPressure) ||
				slices.ContainsFunc(childTable.Fields, func(field formField) bool { return field.Fault != "" })
			childTable.Removable = !essential || len(paths) > 1
			t.Tables = append(t.Tables, childTable)
		}
	}
	t.showFieldsNamedInFaults()
	return t
}

// showFieldsNamedInFaults sets ShownAtFirst for each field that an error message in the table tells the user to fill
// in.
func (t formTable) showFieldsNamedInFaults() {
	advice := t.Fault
	for _, field := range t.Fields {
		advice += field.Fault
	}
	for i, field := range t.Fields {
		name := field.Key[strings.LastIndex(field.Key, ".")+1:]
		t.Fields[i].ShownAtFirst = field.ShownAtFirst || strings.Contains(advice, " "+name+" = ")
	}
}

// newField returns the form's field for the key k, whose full key is path.
func (f *formBuilder) newField(k enginefile.Key, path string) formField {
	item, w := f.newItem(k, path, path+".head", path+".crank")
	v, _ := f.value(path)
	field := formField{
		formItem: item, Values: []string{v.Text}, PerEnd: k.PerEnd, Example: strings.Trim(k.Example, `"[]`),
		Default: w.byDefault, Units: unitsOf(f.language, k.Units), Choices: choicesOf(f.language, k.Choices),
	}
	if k.List || strings.HasPrefix(k.Example, "[[") || strings.HasPrefix(k.Example, "{") {
		field.Example = k.Example
	}
	if v.Table && k.PerEnd {
		head, _ := f.value(path + ".head")
		crank, _ := f.value(path + ".crank")
		field.Values = []string{head.Text, crank.Text}
	}
	return field
}
