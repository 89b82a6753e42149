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

// An indicator card is a file of measured cylinder pressures, and a column's role says what is read from that column.
// The role is made from one of these constants, or is "head" or "crank" for the pressure at that end of the cylinder,
// or is empty for a column that is not used.
const (
	// xRolePrefix begins the role of the column that the pressure is plotted against. The name of that column's quantity
	// follows, as in "x:angle".
	xRolePrefix  = "x:"
	pressureRole = "pressure" // the column holds the pressure
)

// previewRequest asks for the first rows of an indicator card's file.
type previewRequest struct {
	Settings pageSettings `json:"settings"` // the state of the web page
	Table    string       `json:"table"`    // the card's TOML table, such as "cylinder.card" or "cylinder.card.head"
}

// previewResponse is the start of a card's file, and how it is read.
type previewResponse struct {
	File         string          `json:"file"`              // the file's path as the engine's text has it
	Sheets       []string        `json:"sheets,omitempty"`  // the names of a workbook's sheets
	Sheet        string          `json:"sheet"`             // the one that is shown
	Columns      []previewColumn `json:"columns"`           // each with the role that it has now
	Roles        []labelledValue `json:"roles"`             // the roles that a column can be given
	Rows         [][]string      `json:"rows"`              // the cells of the first rows
	ReadingNotes []string        `json:"account,omitempty"` // notes on how the cards were read, with markup
}

// previewColumn is a column of a card's file.
type previewColumn struct {
	Heading string `json:"heading"` // as the file has it
	Role    string `json:"role"`    // what it is read as; empty if it is not used
}

// cardTable is the TOML table of an indicator card, within the text of an engine file that the embedded draft holds.
type cardTable struct {
	draft
	bothEndsKey string // the dotted key of the card's table for both ends of the cylinder
	end         string // "head" or "crank" if this is the table of one end, and else empty
}

// valueText returns the value of the named key in this table. If one end's table lacks the key, the value comes from
// the table for both ends.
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

// columnRoles returns the roles that a column can have. If bothEnds is true, the file serves both ends of the cylinder,
// and the roles include the pressure at each end.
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

// keyAt returns the definition of an engine file's key from the parts of its dotted name, or the zero Key if there is
// none.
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

// setRole gives a column a role. The name is the column's number, counted from 1, or its heading.
func (a previewResponse) setRole(name, role string) {
	for i, c := range a.Columns {
		name = strings.TrimSpace(name)
		if name == strconv.Itoa(i+1) || (name != "" && strings.EqualFold(name, c.Heading)) {
			a.Columns[i].Role = role
		}
	}
}

// setRolesFromReadings sets the columns' roles from the readings, which record the columns that were used when the
// cards were read. If end is not empty, only the reading for that end of the cylinder counts.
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

// setRolesFromKeys sets the columns' roles from the keys of the card's table, such as x_column. It is used while the
// engine has an error, so that there is no record of how the card was read.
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
