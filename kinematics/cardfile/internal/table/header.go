package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

const (
	// headerReach is how many rows above the numbers the header may stand.
	headerReach = 30
	// The names may stand namesReach rows of text above the numbers, and the
	// names of the ends endsReach.
	namesReach = 6
	endsReach  = 3
	// mostNames is how many cells of a row are searched for a card's names, and
	// mostWords how many words of a line are joined into names.
	mostNames = 50
	mostWords = 200
)

// readHeader names the columns from the rows above the data: a row of names,
// perhaps with a row of units below it and a row of the ends above it.
func (l *Layout) readHeader(above, data []grid.Row) {
	var names, unitRow, groups []string
	var all [][]string
	labels := unitLabels(above)
	above = slices.DeleteFunc(slices.Clone(above), func(r grid.Row) bool { return r.Setting })
	for i := len(above) - 1; i >= max(0, len(above)-headerReach); i-- {
		if l.endsHeader(above[i]) {
			break
		}
		cells := l.headerCells(above[i], data)
		if cells == nil {
			continue
		}
		if isRule(cells) && !l.form.Plain {
			l.reworded = true
			continue
		}
		all = append(all, cells)
		switch {
		case unitRow == nil && !namesAny(names) && isUnitRow(cells):
			unitRow, names = cells, nil
		case names == nil && countFilled(cells) >= min(2, len(l.numeric)-1), !namesAny(names) && namesAny(cells) && len(all) <= namesReach && l.namesAllColumns(cells):
			if namesEnds(names, cells) {
				groups = cells
			} else {
				names, l.headerWidth = cells, len(cells)
			}
		case len(all) <= endsReach && namesEnds(names, cells):
			groups = cells
		default:
			continue
		}
		l.header = append(l.header, above[i])
	}
	if !namesAny(names) || countFilled(names) < 2 {
		l.headerWidth = 0
	}
	l.Headings = make([]Heading, max(l.width, l.headerWidth))
	group := ""
	for column := range l.Headings {
		if cellAt(groups, column) != "" {
			group = groups[column]
		}
		h := readHeading(cellAt(names, column), cellAt(unitRow, column), group)
		// LabVIEW labels any channel as volts unless it is told otherwise.
		label := cellAt(labels, column)
		if label != "" && h.Unit.Factor == 0 && (grid.IsUnit(label) || h.Role == Unknown || h.Role == Pressure) {
			h = readHeading(h.Name, label, group)
		}
		for _, cells := range all {
			h.aliases = append(h.aliases, cellAt(cells, column))
		}
		if n, _ := grid.ParseNumber(data[0].Cell(column)); n.Suffix != "" && h.Unit.Factor == 0 {
			if !h.takeUnit(n.Suffix) {
				h.Signal = n.Suffix
			}
			h.settleRole()
		}
		l.Headings[column] = h
	}
	if stacked := l.stackedHeadings(above, data); groups == nil && stacked != nil && !l.form.Plain && l.clarity(stacked) > l.clarity(l.Headings) {
		l.reworded = true
		for column := range min(len(stacked), len(l.Headings)) {
			stacked[column].aliases = l.Headings[column].aliases
			l.Headings[column] = stacked[column]
		}
	}
}

// unitLabels returns the unit of each channel from LabVIEW's settings, or nil.
func unitLabels(above []grid.Row) []string {
	for _, r := range above {
		if r.Setting && string(r.Cell(0)) == "Y_Unit_Label" {
			return append([]string{""}, decodeCells(r.Cells[1:])...)
		}
	}
	return nil
}

// endsHeader reports whether a row is a setting such as "Speed, 1500", above
// which nothing names the columns.
func (l *Layout) endsHeader(r grid.Row) bool {
	return !r.Comment && len(l.filled) > 1 && len(r.Cells) == 2 && grid.IsNumber(r.Cells[1]) && !settingTerms.in(splitWords(string(r.Cells[0])))
}

// isRule reports whether a row is a line of dashes.
func isRule(cells []string) bool { return strings.Trim(strings.Join(cells, ""), "-") == "" }

func cellAt(cells []string, column int) string {
	if column < len(cells) {
		return cells[column]
	}
	return ""
}

func countFilled(cells []string) int {
	return len(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" }))
}

// namesAllColumns reports whether there is a name over all columns of numbers, but for an index.
func (l *Layout) namesAllColumns(cells []string) bool {
	return !slices.ContainsFunc(l.numeric[1:], func(column int) bool { return cellAt(cells, column) == "" }) && countFilled(cells) >= 2
}

// isSignalUnitRow reports whether a row has only the units that an oscilloscope
// writes. Among other cells, s and V are the symbols of travel and volume.
func isSignalUnitRow(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool {
		bare := strings.Trim(cell, "[]()- ")
		_, signal := LookupSignal(bare)
		return bare != "" && !signal && TimeUnit(bare) == 0
	})
}

func isUnitRow(cells []string) bool {
	if isSignalUnitRow(cells) && !isRule(cells) {
		return true
	}
	known, unknown := 0, 0
	for _, cell := range cells {
		bare := cell
		if strings.IndexAny(cell, "[(") == 0 {
			bare = strings.Trim(cell, "[]() ")
		}
		switch h := readHeading(bare, "", ""); {
		case grid.IsUnit(bare):
			known++
		case bare != cell || len(bare) <= 1 || otherUnits[strings.ToLower(bare)]:
		case h.Role != Unknown:
			return false
		default:
			unknown++
		}
	}
	return known > unknown
}

// namesAny reports whether a row names one of the quantities of a card.
func namesAny(cells []string) bool {
	return slices.ContainsFunc(cells[:min(len(cells), mostNames)], func(cell string) bool { return readHeading(cell, "", "").Role > Other })
}

// namesEnds reports whether a row names the ends over their columns.
func namesEnds(names, cells []string) bool {
	return countFilled(cells) == 2 && countFilled(names) >= 3 && !slices.ContainsFunc(cells, func(cell string) bool {
		return cell != "" && readHeading(cell, "", "").end == noEnd
	})
}

// namesCard reports whether a row has a name over each column of numbers, with
// a pressure and an abscissa among them.
func (l *Layout) namesCard(r grid.Row) bool {
	cells := l.headerCells(r, nil)
	if !l.namesAllColumns(cells) {
		return false
	}
	pressure, abscissa := false, false
	for _, cell := range cells[:min(len(cells), mostNames)] {
		h := readHeading(cell, "", "")
		pressure = pressure || h.Role == Pressure || slices.Equal(h.words, []string{"y"})
		abscissa = abscissa || h.Role.Against() != "" || slices.Contains(h.words, "x")
	}
	return pressure && abscissa
}

// headerCells returns a row's texts, each over its column, or nil if the row
// cannot be part of a header.
func (l *Layout) headerCells(r grid.Row, data []grid.Row) []string {
	cells := decodeCells(r.Cells)
	if r.Text != nil {
		cells = l.splitHeader(r)
	} else if r.Comment && len(cells[0]) > 1 {
		cells[0] = strings.TrimLeft(cells[0], "#%/ ")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	words := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
	numbered := len(l.numeric) > 2 && l.namesAllColumns(cells) && cellAt(cells, l.numeric[0]) != "" // as in: angle, 1, 2, 3
	switch {
	case len(words) == 0 || (len(cells) < 2 && len(l.filled) > 1):
		return nil
	case grid.IsNumber([]byte(words[0])) || (!numbered && slices.ContainsFunc(l.numeric, func(c int) bool { return grid.IsNumber([]byte(cellAt(cells, c))) })):
		return nil
	case len(words) == len(l.filled) && (l.sep == '\t' || len(cells) == len(words)):
		cells = make([]string, l.width)
		for i, column := range l.filled {
			cells[column] = words[i]
		}
	case len(cells) == len(l.filled)-1 && len(words) == len(cells) && countsRows(data):
		cells = append([]string{""}, cells...) // R writes no name over the numbers of its rows
	case l.sep == grid.Blanks || l.sep == grid.Anything:
		return nil
	}
	return cells
}

func decodeCells(cells [][]byte) []string {
	all := make([]string, len(cells))
	for i, cell := range cells {
		all[i] = strings.Join(strings.Fields(grid.PlainTypography(strings.ReplaceAll(textfile.String(cell), `""`, `"`))), " ")
	}
	return all
}

func countsRows(data []grid.Row) bool {
	for i, r := range data[:min(len(data), 5)] {
		if string(r.Cell(0)) != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(data) > 2
}
