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

// formAnswer is the engine's text as a form, made from the table of keys. All
// of it is plain text.
type formAnswer struct {
	// Root is nil if the text is not TOML.
	Root *formTable `json:"root"`
	// Faults are those that have no place in it.
	Faults    []string `json:"faults,omitempty"`
	Cylinders int      `json:"cylinders"`
	Files     []string `json:"files,omitempty"` // the base names of those that it names
}

// formItem is what a table and a field have in common.
type formItem struct {
	Key   string `json:"key"` // as a set writes it
	Label string `json:"label"`
	Help  string `json:"help"`
	// Main says that it matters to this engine. The others are shown on request.
	Main  bool   `json:"main,omitempty"`
	Fault string `json:"fault,omitempty"`
}

type formTable struct {
	formItem
	Written bool `json:"written,omitempty"`
	// Removable says that an engine can do without it.
	Removable bool        `json:"removable,omitempty"`
	Fields    []formField `json:"fields,omitempty"`
	Tables    []formTable `json:"tables,omitempty"`
}

type formField struct {
	formItem
	// Values has one text, or one for each end if the text parts them.
	Values  []string `json:"values"`
	PerEnd  bool     `json:"perEnd,omitempty"`
	Example string   `json:"example"`
	Default string   `json:"default,omitempty"`
	Units   []option `json:"units,omitempty"`
	Choices []option `json:"choices,omitempty"`
	Card    bool     `json:"card,omitempty"` // it names a file whose columns can be picked
}

// formBuilder makes a form.
type formBuilder struct {
	draft
	language *words.Language
	faults   []*enginefile.Error // that have no place yet
}

func (s *Server) form(_ context.Context, q engineQuestion) (formAnswer, error) {
	c, err := s.newScene(q.Settings)
	if err != nil {
		return formAnswer{}, err
	}
	var a formAnswer
	f := formBuilder{language: c.options.Language, faults: faultsOf(c.fault)}
	f.draft, err = c.draft()
	if err == nil {
		a.Root, a.Cylinders = new(f.table(enginefile.Key{Keys: enginefile.Keys()}, "")), len(f.cylinders())
	}
	for _, fault := range f.faults {
		a.Faults = append(a.Faults, fault.Error())
	}
	for _, v := range f.values {
		if namesFile(v) {
			a.Files = append(a.Files, baseName(v.Text))
		}
	}
	return a, nil
}

// faultsOf parts an error into the faults that are joined in it.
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

// item words a key, and takes the faults of the given paths, its own first.
func (f *formBuilder) item(k enginefile.Key, paths ...string) (formItem, wording) {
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
	return formItem{Key: paths[0], Label: w.label, Help: w.help, Fault: fault, Main: fault != "" || f.has(paths[0])}, w
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func joinKey(table, name string) string { return strings.TrimPrefix(table+"."+name, ".") }

// isEssential reports whether a key is needed by its table, or for the forces.
func isEssential(k enginefile.Key) bool {
	const anyOfSeveral = engine.DataPressure
	return k.Needed || k.Gives&engine.DataForces&^anyOfSeveral != 0
}

func (f *formBuilder) table(k enginefile.Key, path string) formTable {
	t := formTable{Written: f.has(path), Removable: path != "cylinder"}
	if path != "" {
		t.formItem, _ = f.item(k, path)
	}
	givesPressure := func(c enginefile.Key) bool { return c.Gives&engine.DataPressure != 0 }
	hasPressure := slices.ContainsFunc(k.Keys, func(c enginefile.Key) bool {
		return givesPressure(c) && f.has(joinKey(path, c.Name))
	})
	isCard := slices.ContainsFunc(k.Keys, func(c enginefile.Key) bool { return c.Name == "pressure_column" })
	var shown []string
	for _, c := range k.Keys {
		paths := []string{joinKey(path, c.Name)}
		if paths[0] == "cylinder" {
			paths = f.cylinders()
		}
		if c.Example != "" { // else it is a table
			field := f.field(c, paths[0])
			replaced := slices.ContainsFunc(c.Displaces, func(other string) bool {
				return f.has(joinKey(path, other)) || slices.Contains(shown, other)
			})
			field.Main = field.Main || (isEssential(c) && !replaced)
			if field.Main {
				shown = append(shown, c.Name)
			}
			field.Card = isCard && c.Name == "file" && field.Values[0] != ""
			t.Fields = append(t.Fields, field)
			continue
		}
		essential := c.Needed || slices.ContainsFunc(c.Keys, func(d enginefile.Key) bool {
			return d.Gives != 0 && isEssential(d) && !d.Needed
		})
		for _, below := range paths {
			sub := f.table(c, below)
			sub.Main = sub.Main || essential || (givesPressure(c) && !hasPressure) ||
				slices.ContainsFunc(sub.Fields, func(field formField) bool { return field.Fault != "" })
			sub.Removable = !essential || len(paths) > 1
			t.Tables = append(t.Tables, sub)
		}
	}
	t.showFieldsNamedInFaults()
	return t
}

// showFieldsNamedInFaults shows the fields that a fault in the table tells the user to write.
func (t formTable) showFieldsNamedInFaults() {
	advice := t.Fault
	for _, field := range t.Fields {
		advice += field.Fault
	}
	for i, field := range t.Fields {
		name := field.Key[strings.LastIndex(field.Key, ".")+1:]
		t.Fields[i].Main = field.Main || strings.Contains(advice, " "+name+" = ")
	}
}

func (f *formBuilder) field(k enginefile.Key, path string) formField {
	item, w := f.item(k, path, path+".head", path+".crank")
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
