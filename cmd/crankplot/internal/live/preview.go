package live

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/words"
)

// A column's role is one of these, the name of an end for that end's pressure,
// or empty.
const (
	abscissaRole = "x:" // comes before a word of the key "against"
	pressureRole = "pressure"
)

type previewQuestion struct {
	Settings settings `json:"settings"`
	Table    string   `json:"table"` // the key of a card's table, or of one end's
}

// previewAnswer is the start of a card's file, and how it is read.
type previewAnswer struct {
	File    string     `json:"file"`
	Sheets  []string   `json:"sheets,omitempty"`
	Sheet   string     `json:"sheet"`
	Columns []column   `json:"columns"`
	Roles   []option   `json:"roles"` // that a column can have
	Rows    [][]string `json:"rows"`
	Account []string   `json:"account,omitempty"` // phrases
}

type column struct {
	Heading string `json:"heading"`
	Role    string `json:"role"`
}

// cardTable is a card's table in a draft.
type cardTable struct {
	draft
	bothEndsKey string // the key of the table for both ends
	end         string // empty if it is that table
}

// text returns the value that holds in the table, which may be that of both ends.
func (t cardTable) text(name string) string {
	own, _ := t.value(t.bothEndsKey + "." + t.end + "." + name)
	shared, _ := t.value(t.bothEndsKey + "." + name)
	return cmp.Or(own.Text, shared.Text)
}

func (s *Server) preview(_ context.Context, q previewQuestion) (a previewAnswer, err error) {
	c, err := s.newScene(q.Settings)
	if err != nil {
		return a, err
	}
	cylinder, end, _ := strings.Cut(q.Table, ".card")
	t := cardTable{bothEndsKey: cylinder + ".card", end: strings.TrimPrefix(end, ".")}
	t.draft, err = c.draft()
	if err != nil {
		return a, err
	}
	a.File = t.text("file")
	if a.File == "" {
		return a, fmt.Errorf("%s names no file", q.Table)
	}
	src, err := s.applyChanges(c.snapshot, q.Settings.Changes)
	if err != nil {
		return a, err
	}
	p, err := src.PreviewCard(cardfile.Options{File: a.File, Sheet: t.text("sheet"), Rows: t.text("rows")})
	if err != nil {
		return a, err
	}
	a.Sheets, a.Sheet = p.Sheets, p.Sheet
	a.Rows = append([][]string{}, p.Rows...)
	a.Roles = roles(c.options.Language, t.end == "")
	a.Columns = make([]column, len(p.Headings))
	for i, heading := range p.Headings {
		a.Columns[i].Heading = heading
	}
	if n := slices.Index(t.cylinders(), cylinder); c.fault == nil && n >= 0 && n < len(c.input.Analysis.Trains) {
		a.setRolesFromReadings(c.input.Analysis.Trains[n].Readings, t.end)
		a.Account = c.notes(engine.Account)
	} else {
		a.setRolesFromKeys(t)
	}
	return a, nil
}

// roles returns what a column can be. Only the table of both ends can part them.
func roles(l *words.Language, bothEnds bool) []option {
	all := []option{{"", "–"}}
	for _, word := range choicesOf(l, keyAt("cylinder", "card", "against").Choices) {
		all = append(all, option{abscissaRole + word.Value, word.Label})
	}
	all = append(all, option{pressureRole, words.Plain(l.Text("page.role_pressure"))})
	for _, end := range kinematics.BothEnds() {
		if bothEnds {
			all = append(all, option{end.String(), words.Plain(l.Text("page.role_end", l.Text("end."+end.String())))})
		}
	}
	return all
}

// keyAt returns a key by the parts of its name, or none.
func keyAt(path ...string) enginefile.Key {
	k := enginefile.Key{Keys: enginefile.Keys()}
	for _, name := range path {
		i := slices.IndexFunc(k.Keys, func(c enginefile.Key) bool { return c.Name == name })
		if i < 0 {
			return enginefile.Key{}
		}
		k = k.Keys[i]
	}
	return k
}

// setRole gives a column a role. The column is a number from 1, or a heading.
func (a previewAnswer) setRole(name, role string) {
	for i, c := range a.Columns {
		name = strings.TrimSpace(name)
		if name == strconv.Itoa(i+1) || (name != "" && strings.EqualFold(name, c.Heading)) {
			a.Columns[i].Role = role
		}
	}
}

// setRolesFromReadings takes the roles that the reader has found.
func (a previewAnswer) setRolesFromReadings(readings []indicator.Reading, end string) {
	readings = slices.DeleteFunc(slices.Clone(readings), func(r indicator.Reading) bool {
		return r.Mirrored || r.File != a.File || r.Sheet != a.Sheet || (end != "" && r.End != end)
	})
	for _, r := range readings {
		a.setRole(strconv.Itoa(r.XColumn.Number), abscissaRole+string(r.Against))
		role := pressureRole
		if len(readings) > 1 {
			role = r.End
		}
		for _, c := range r.PressureColumns {
			a.setRole(strconv.Itoa(c.Number), role)
		}
	}
}

// setRolesFromKeys takes the roles that the keys give a card which cannot be read yet.
func (a previewAnswer) setRolesFromKeys(t cardTable) {
	a.setRole(t.text("x_column"), abscissaRole+t.text("against"))
	keys := map[string]string{pressureRole: "pressure_column"}
	for _, end := range kinematics.BothEnds() {
		if t.end == "" {
			keys[end.String()] = end.String() + ".pressure_column"
		}
	}
	for role, key := range keys {
		for name := range strings.SplitSeq(t.text(key), ",") {
			a.setRole(name, role)
		}
	}
}
