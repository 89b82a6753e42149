package table

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
)

const (
	// maxHeaderDistance is how many rows above the numbers the header may stand.
	maxHeaderDistance = 30
	// maxNamesDistance is how many rows of text, upwards from the numbers, are searched for a better row of column
	// names than the first one found.
	maxNamesDistance = 6
	// maxEndsDistance is how many rows of text, upwards from the numbers, are searched for a row that names the
	// cylinder's head end and crank end. It is also the most rows that are joined into one header.
	maxEndsDistance = 3
	// maxNames is the most cells of a row that are examined for names, and the most columns that are examined for
	// their trend. It bounds the time that a very wide table takes.
	maxNames = 50
	// maxWords is the most words of a header line that are grouped into column names. The rest is ignored.
	maxWords = 200
)

// readHeader sets l.Headings from the rows above the data: a row of names, perhaps with a row of units below it,
// and a row above it that names the ends of the cylinder.
func (l *Layout) readHeader(above, data []grid.Row) {
	var names, unitRow, endNames []string
	var headerRows [][]string
	labels := unitLabels(above)
	above = slices.DeleteFunc(slices.Clone(above), func(r grid.Row) bool { return r.Setting })
	for i := len(above) - 1; i >= max(0, len(above)-maxHeaderDistance); i-- {
		if l.endsHeader(above[i]) {
			break
		}
		cells := l.headerCells(above[i], data)
		if cells == nil {
			continue
		}
		if isLineOfDashes(cells) && !l.form.Plain {
			l.headerJoined = true
			continue
		}
		headerRows = append(headerRows, cells)
		firstNames := names == nil && countFilled(cells) >= min(2, len(l.numericColumns)-1)
		betterNames := len(headerRows) <= maxNamesDistance && !namesCardQuantity(names) && namesCardQuantity(cells) &&
			l.namesAllColumns(cells)
		switch {
		case unitRow == nil && !namesCardQuantity(names) && isUnitRow(cells):
			unitRow, names = cells, nil
		case firstNames || betterNames:
			if namesEnds(names, cells) {
				endNames = cells
			} else {
				names, l.headerWidth = cells, len(cells)
			}
		case len(headerRows) <= maxEndsDistance && namesEnds(names, cells):
			endNames = cells
		default:
			continue
		}
		l.headerRows = append(l.headerRows, above[i])
	}
	if !namesCardQuantity(names) || countFilled(names) < 2 {
		l.headerWidth = 0
	}
	l.Headings = make([]Heading, max(l.width, l.headerWidth))
	group := ""
	for column := range l.Headings {
		group = cmp.Or(cellAt(endNames, column), group)
		h := readHeading(cellAt(names, column), cellAt(unitRow, column), group)
		// LabVIEW labels any channel as volts unless it is told otherwise.
		label := cellAt(labels, column)
		if label != "" && h.Unit.Factor == 0 && (grid.IsUnit(label) || h.Role == Unknown || h.Role == Pressure) {
			h = readHeading(h.Name, label, group)
		}
		for _, cells := range headerRows {
			h.aliases = append(h.aliases, cellAt(cells, column))
		}
		n, _ := grid.ParseNumber(data[0].Cell(column))
		if n.Suffix != "" && h.Unit.Factor == 0 {
			if !h.setUnit(n.Suffix) {
				h.Signal = n.Suffix
			}
			h.decideRole()
		}
		l.Headings[column] = h
	}
	stacked := l.stackedHeadings(above, data)
	if endNames == nil && stacked != nil && !l.form.Plain && l.headerScore(stacked) > l.headerScore(l.Headings) {
		l.headerJoined = true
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
	isPair := !r.Comment && len(r.Cells) == 2 && grid.IsNumber(r.Cells[1])
	return isPair && len(l.filledColumns) > 1 && !settingTerms.inText(string(r.Cells[0]))
}

// isLineOfDashes reports whether a row is a line of dashes.
func isLineOfDashes(cells []string) bool { return strings.Trim(strings.Join(cells, ""), "-") == "" }

// cellAt returns the text of a cell, or "" beyond the end of the row.
func cellAt(cells []string, column int) string {
	if column < len(cells) {
		return cells[column]
	}
	return ""
}

// countFilled counts the cells that are not empty.
func countFilled(cells []string) int { return len(filledCells(cells)) }

// namesAllColumns reports whether the cells hold at least two names, and one over every column of numbers. The
// first such column needs none, since it may only number the rows.
func (l *Layout) namesAllColumns(cells []string) bool {
	unnamed := func(column int) bool { return cellAt(cells, column) == "" }
	return !slices.ContainsFunc(l.numericColumns[1:], unnamed) && countFilled(cells) >= 2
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

// isUnitRow reports whether a row of the header holds mostly units, and no names of quantities.
func isUnitRow(cells []string) bool {
	if isSignalUnitRow(cells) && !isLineOfDashes(cells) {
		return true
	}
	known, unknown := 0, 0
	for _, cell := range cells {
		bare := cell
		if strings.IndexAny(cell, "[(") == 0 {
			bare = strings.Trim(cell, "[]() ")
		}
		switch {
		case grid.IsUnit(bare):
			known++
		case bare != cell || len(bare) <= 1 || isOtherUnit(bare):
		case readName(bare).Role != Unknown:
			return false
		default:
			unknown++
		}
	}
	return known > unknown
}

// namesCardQuantity reports whether a row names a crank angle, a piston's travel, a volume or a pressure.
func namesCardQuantity(cells []string) bool {
	return slices.ContainsFunc(firstOf(cells, maxNames), func(cell string) bool { return readName(cell).Role > Other })
}

// namesEnds reports whether the row cells holds just two texts, each naming an end of the cylinder, as titles
// over a row of at least three column names.
func namesEnds(names, cells []string) bool {
	ends := filledCells(cells)
	return len(ends) == 2 && countFilled(names) >= 3 && readName(ends[0]).end != noEnd && readName(ends[1]).end != noEnd
}

// namesCard reports whether a row looks like the header of an indicator card. It has a name over each column of
// numbers, and among them a pressure and an abscissa (angle, travel or volume).
func (l *Layout) namesCard(r grid.Row) bool {
	cells := l.headerCells(r, nil)
	if !l.namesAllColumns(cells) {
		return false
	}
	pressure, abscissa := false, false
	for _, cell := range firstOf(cells, maxNames) {
		h := readName(cell)
		pressure = pressure || h.Role == Pressure || slices.Equal(h.words, []string{"y"})
		abscissa = abscissa || h.namesAbscissa()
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
	words := filledCells(cells)
	// Names may be numbers if every column has one, as in: angle, 1, 2, 3.
	numbered := len(l.numericColumns) > 2 && l.namesAllColumns(cells) && cellAt(cells, l.numericColumns[0]) != ""
	isNumber := func(column int) bool { return grid.IsNumber([]byte(cellAt(cells, column))) }
	switch {
	case len(words) == 0 || (len(cells) < 2 && len(l.filledColumns) > 1):
		return nil
	case grid.IsNumber([]byte(words[0])) || (!numbered && slices.ContainsFunc(l.numericColumns, isNumber)):
		return nil
	case len(words) == len(l.filledColumns) && (l.Separator == '\t' || len(cells) == len(words)):
		cells = inFilledColumns(l, words)
	case len(cells) == len(l.filledColumns)-1 && len(words) == len(cells) && countsRows(data):
		cells = append([]string{""}, cells...) // R writes no name over the numbers of its rows
	case l.Separator.IsLoose():
		return nil
	}
	return cells
}

// decodeCells returns the cells as plain UTF-8, with single spaces and with doubled quotes made single.
func decodeCells(cells [][]byte) []string {
	all := make([]string, len(cells))
	for i, cell := range cells {
		text := grid.PlainText(bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`)))
		all[i] = strings.Join(strings.Fields(text), " ")
	}
	return all
}

// countsRows reports whether the first column numbers the rows from 1.
func countsRows(data []grid.Row) bool {
	for i, r := range firstOf(data, sampleRows) {
		if string(r.Cell(0)) != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(data) > 2
}

// filledCells returns the cells that are not empty.
func filledCells(cells []string) []string {
	return slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
}

// inFilledColumns spreads the cells over a row of the table's full width. They go, in order, into the columns
// that are not empty in a typical row of the data.
func inFilledColumns[Cell any](l *Layout, cells []Cell) []Cell {
	row := make([]Cell, l.width)
	for i, column := range l.filledColumns {
		row[column] = cells[i]
	}
	return row
}
