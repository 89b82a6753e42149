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
	xRolePrefix  = "x:"       // comes before a word of the key "against"
	pressureRole = "pressure" // the column holds the pressure
)

// previewRequest asks for the first rows of a card's file.
type previewRequest struct {
	Settings pageSettings `json:"settings"` // the state of the page
	Table    string       `json:"table"`    // the key of a card's table, or of one end's
}

// previewResponse is the start of a card's file, and how it is read.
type previewResponse struct {
	File         string          `json:"file"`              // the file's path as the engine's text has it
	Sheets       []string        `json:"sheets,omitempty"`  // the names of a workbook's sheets
	Sheet        string          `json:"sheet"`             // the one that is shown
	Columns      []previewColumn `json:"columns"`           // each with the role that it has now
	Roles        []labelledValue `json:"roles"`             // the roles that a column can be given
	Rows         [][]string      `json:"rows"`              // the cells of the first rows
	ReadingNotes []string        `json:"account,omitempty"` // how the cards were read, in the notation of package words
}

// previewColumn is a column of a card's file.
type previewColumn struct {
	Heading string `json:"heading"` // as the file has it
	Role    string `json:"role"`    // what it is read as; empty if it is not used
}

// cardTable is a card's table in a draft.
type cardTable struct {
	draft
	bothEndsKey string // the key of the table for both ends
	end         string // "head" or "crank" for one end's table, and empty for that of both
}

// valueText returns the value that holds in the table, which may be that of both ends.
func (t cardTable) valueText(name string) string {
	own, _ := t.value(t.bothEndsKey + "." + t.end + "." + name)
	shared, _ := t.value(t.bothEndsKey + "." + name)
	return cmp.Or(own.Text, shared.Text)
}

// preview returns the first rows of a card's file, with the role of each column.
func (s *Server) preview(_ context.Context, request previewRequest) (response previewResponse, err error) {
	page, err := s.newPageState(request.Settings)
	if err != nil {
		return response, err
	}
	cylinder, end, _ := strings.Cut(request.Table, ".card")
	t := cardTable{bothEndsKey: cylinder + ".card", end: strings.TrimPrefix(end, ".")}
	t.draft, err = page.newDraft()
	if err != nil {
		return response, err
	}
	response.File = t.valueText("file")
	if response.File == "" {
		return response, fmt.Errorf("%s names no file", request.Table)
	}
	src, err := s.applyChanges(page.snapshot, request.Settings.Changes)
	if err != nil {
		return response, err
	}
	p, err := src.PreviewCard(cardfile.Options{
		File: response.File, Sheet: t.valueText("sheet"), Rows: t.valueText("rows"),
	})
	if err != nil {
		return response, err
	}
	response.Sheets, response.Sheet = p.Sheets, p.Sheet
	response.Rows = append([][]string{}, p.Rows...)
	response.Roles = columnRoles(page.options.Language, t.end == "")
	response.Columns = make([]previewColumn, len(p.Headings))
	for i, heading := range p.Headings {
		response.Columns[i].Heading = heading
	}
	if n := slices.Index(t.cylinderKeys(), cylinder); page.fault == nil && n >= 0 && n < len(page.input.Analysis.Trains) {
		response.setRolesFromReadings(page.input.Analysis.Trains[n].Readings, t.end)
		response.ReadingNotes = page.notes(engine.Account)
	} else {
		response.setRolesFromKeys(t)
	}
	return response, nil
}

// columnRoles returns the roles that a column can have. The pressure of a single end is offered only in the table
// for both ends.
func columnRoles(l *words.Language, bothEnds bool) []labelledValue {
	all := []labelledValue{{"", "–"}}
	for _, word := range choicesOf(l, keyAt("cylinder", "card", "against").Choices) {
		all = append(all, labelledValue{xRolePrefix + word.Value, word.Label})
	}
	all = append(all, labelledValue{pressureRole, words.Plain(l.Text("page.role_pressure"))})
	for _, end := range kinematics.BothEnds() {
		if bothEnds {
			all = append(all, labelledValue{end.String(), words.Plain(l.Text("page.role_end", l.Text("end."+end.String())))})
		}
	}
	return all
}

// keyAt returns the definition of a key by the parts of its name, or the zero Key if there is none.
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
func (a previewResponse) setRole(name, role string) {
	for i, c := range a.Columns {
		name = strings.TrimSpace(name)
		if name == strconv.Itoa(i+1) || (name != "" && strings.EqualFold(name, c.Heading)) {
			a.Columns[i].Role = role
		}
	}
}

// setRolesFromReadings takes the roles that the reader has found.
func (a previewResponse) setRolesFromReadings(readings []indicator.Reading, end string) {
	readings = slices.DeleteFunc(slices.Clone(readings), func(r indicator.Reading) bool {
		return r.Mirrored || r.File != a.File || r.Sheet != a.Sheet || (end != "" && r.End != end)
	})
	for _, r := range readings {
		a.setRole(strconv.Itoa(r.XColumn.Number), xRolePrefix+string(r.Against))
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
func (a previewResponse) setRolesFromKeys(t cardTable) {
	a.setRole(t.valueText("x_column"), xRolePrefix+t.valueText("against"))
	keys := map[string]string{pressureRole: "pressure_column"}
	for _, end := range kinematics.BothEnds() {
		if t.end == "" {
			keys[end.String()] = end.String() + ".pressure_column"
		}
	}
	for role, key := range keys {
		for name := range strings.SplitSeq(t.valueText(key), ",") {
			a.setRole(name, role)
		}
	}
}
