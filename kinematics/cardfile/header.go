package cardfile

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// headerReach is how many rows above the numbers the header may stand.
const headerReach = 30

// readHeader names the columns from the rows above the data: a row of names,
// perhaps with a row of units below it and a row of the ends above it.
func (l *layout) readHeader(above, data []row) {
	var names, unitRow, groups []string
	var all [][]string
	for i := len(above) - 1; i >= max(0, len(above)-headerReach); i-- {
		if l.endsHeader(above[i]) {
			break
		}
		cells := l.headerCells(above[i], data)
		if cells == nil {
			continue
		}
		all = append(all, cells)
		switch {
		case unitRow == nil && !namesAny(names) && isUnitRow(cells):
			unitRow, names = cells, nil
		case names == nil && filled(cells) >= min(2, len(l.numeric)-1), !namesAny(names) && namesAny(cells) && len(all) <= 6 && l.fits(cells):
			if namesEnds(names, cells) {
				groups = cells
			} else {
				names, l.named = cells, len(cells)
			}
		case len(all) <= 3 && namesEnds(names, cells):
			groups = cells
		default:
			continue
		}
		l.header = append(l.header, above[i])
	}
	if !namesAny(names) || filled(names) < 2 {
		l.named = 0
	}
	l.headings = make([]heading, max(l.width, l.named))
	group := ""
	for column := range l.headings {
		if at(groups, column) != "" {
			group = groups[column]
		}
		h := readHeading(at(names, column), at(unitRow, column), group)
		for _, cells := range all {
			h.aliases = append(h.aliases, at(cells, column))
		}
		if n, _ := parseNumber(data[0].cell(column)); n.suffix != "" && h.unit.Factor == 0 {
			h.takeUnit(n.suffix)
			h.settleRole()
		}
		l.headings[column] = h
	}
}

// endsHeader reports whether a row is a setting such as "Speed, 1500", above
// which nothing names the columns.
func (l *layout) endsHeader(r row) bool {
	return !r.comment && len(r.cells) == 2 && isNumber(r.cells[1]) && !settingTerms.in(splitWords(string(r.cells[0])))
}

func at(cells []string, column int) string {
	if column < len(cells) {
		return cells[column]
	}
	return ""
}

func filled(cells []string) int {
	return len(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" }))
}

// fits reports whether there is a name over all columns of numbers, but for an index.
func (l *layout) fits(cells []string) bool {
	return !slices.ContainsFunc(l.numeric[1:], func(column int) bool { return at(cells, column) == "" }) && filled(cells) >= 2
}

func isUnitRow(cells []string) bool {
	known, unknown := 0, 0
	for _, cell := range cells {
		bare := cell
		if strings.IndexAny(cell, "[(") == 0 {
			bare = strings.Trim(cell, "[]() ")
		}
		switch h := readHeading(bare, "", ""); {
		case isUnit(bare):
			known++
		case bare != cell || len(bare) <= 1 || otherUnits[strings.ToLower(bare)]:
		case h.role != unknownRole:
			return false
		default:
			unknown++
		}
	}
	return known > unknown
}

// namesAny reports whether a row names one of the quantities of a card.
func namesAny(cells []string) bool {
	return slices.ContainsFunc(cells[:min(len(cells), 50)], func(cell string) bool { return readHeading(cell, "", "").role > otherRole })
}

// namesEnds reports whether a row names the ends over their columns.
func namesEnds(names, cells []string) bool {
	return filled(cells) == 2 && filled(names) >= 3 && !slices.ContainsFunc(cells, func(cell string) bool {
		return cell != "" && readHeading(cell, "", "").end == noEnd
	})
}

// namesCard reports whether a row has a name over each column of numbers, with
// a pressure and an abscissa among them.
func (l *layout) namesCard(r row) bool {
	cells := l.headerCells(r, nil)
	if !l.fits(cells) {
		return false
	}
	pressure, abscissa := false, false
	for _, cell := range cells[:min(len(cells), 50)] {
		h := readHeading(cell, "", "")
		pressure = pressure || h.role == pressureRole || slices.Equal(h.words, []string{"y"})
		abscissa = abscissa || h.role.against() != "" || slices.Contains(h.words, "x")
	}
	return pressure && abscissa
}

func (l *layout) namesPressure() bool {
	return slices.ContainsFunc(l.headings, func(h heading) bool { return h.role == pressureRole })
}

// headerCells returns a row's texts, each over its column, or nil if the row
// cannot be part of a header.
func (l *layout) headerCells(r row, data []row) []string {
	cells := texts(r.cells)
	if r.text != nil {
		cells = l.splitHeader(r)
	} else if r.comment && len(cells[0]) > 1 {
		cells[0] = strings.TrimLeft(cells[0], "#%/ ")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	words := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
	numbered := len(l.numeric) > 2 && l.fits(cells) && at(cells, l.numeric[0]) != "" // as in: angle, 1, 2, 3
	switch {
	case len(words) == 0 || (len(cells) < 2 && len(l.numeric) > 0):
		return nil
	case isNumber([]byte(words[0])) || (!numbered && slices.ContainsFunc(l.numeric, func(c int) bool { return isNumber([]byte(at(cells, c))) })):
		return nil
	case len(words) == len(l.filled) && (l.sep == '\t' || len(cells) == len(words)):
		cells = make([]string, l.width)
		for i, column := range l.filled {
			cells[column] = words[i]
		}
	case len(cells) == len(l.filled)-1 && len(words) == len(cells) && countsRows(data):
		cells = append([]string{""}, cells...) // R writes no name over the numbers of its rows
	case l.sep == blanks || l.sep == anything:
		return nil
	}
	return cells
}

func texts(cells [][]byte) []string {
	all := make([]string, len(cells))
	for i, cell := range cells {
		all[i] = strings.Join(strings.Fields(tidy(strings.ReplaceAll(textfile.String(cell), `""`, `"`))), " ")
	}
	return all
}

func countsRows(data []row) bool {
	for i, r := range data[:min(len(data), 5)] {
		if string(r.cell(0)) != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(data) > 2
}

var (
	wideSpace    = regexp.MustCompile(`\s{2,}|\t`)
	afterBracket = regexp.MustCompile(`[^\])]+[\])]?`)
)

// splitHeader splits a line of names. Names may hold spaces, and need not be
// parted as the numbers are.
func (l *layout) splitHeader(r row) []string {
	line := r.text
	if start := bytes.TrimLeft(line, " \t"); r.comment && len(start) > 1 && !isSeparator(start[1]) {
		line = bytes.TrimLeft(start, "#%/ ")
	}
	if l.sep != blanks && l.sep != anything {
		if cells := texts(l.sep.split(nil, line)); len(cells) > 1 {
			return cells
		}
	}
	line = bytes.TrimSpace(line)
	tokens := texts(blanks.split(nil, line))
	for _, cells := range [][]string{
		texts(separator(';').split(nil, line)), texts(separator(',').split(nil, line)),
		texts(bytes.Split(wideSpace.ReplaceAll(line, []byte("\t")), []byte("\t"))),
		tokens, texts(afterBracket.FindAll(line, -1)), joinNames(tokens),
	} {
		if filled(cells) == len(l.filled) && !slices.ContainsFunc(cells, isFragment) {
			return cells
		}
	}
	if len(tokens) == len(l.filled)-1 && bytes.HasPrefix(line, []byte(`"`)) {
		return tokens
	}
	return nil
}

// isFragment reports whether a name has been cut within its brackets.
func isFragment(name string) bool {
	return strings.Count(name, "(") != strings.Count(name, ")") || strings.Count(name, "[") != strings.Count(name, "]")
}

// joinNames joins words into names. A name goes on until it has said what it
// is, and takes the unit that follows.
func joinNames(tokens []string) []string {
	var names []string
	for _, token := range tokens[:min(len(tokens), 200)] {
		last := len(names) - 1
		if last >= 0 && (isFragment(names[last]) || strings.IndexAny(token, "([/") == 0 || isUnit(token) || isReference(token) ||
			readHeading(names[last], "", "").role == unknownRole) {
			names[last] += " " + token
		} else {
			names = append(names, token)
		}
	}
	return names
}
