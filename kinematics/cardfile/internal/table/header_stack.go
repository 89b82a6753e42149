package table

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
)

// stackedHeadings reads the rows just above the data as one header in which a
// cell may span several rows or columns. A merged cell has its text in its first
// place and nothing in the others, in a workbook as in the CSV that is saved from
// it. The result is nil for a header of one row.
func (l *Layout) stackedHeadings(above, data []grid.Row) []Heading {
	var stack [][]string // from the lowest row up
	for i := len(above) - 1; i >= 0 && len(stack) < maxEndsDistance; i-- {
		cells := l.headerCells(above[i], data)
		if isLineOfDashes(cells) || above[i].Comment {
			break
		}
		stack = append(stack, cells)
	}
	if len(stack) < 2 {
		return nil
	}
	headings := make([]Heading, l.width)
	spanning := make([]string, len(stack))
	for column := range headings {
		var parts []string // from the top down
		for level := len(stack) - 1; level >= 0; level-- {
			cell := cellAt(stack[level], column)
			filled := func(row []string) bool { return cellAt(row, column) != "" }
			if cell != "" {
				clear(spanning[:level])
				spanning[level] = cell
			} else if slices.ContainsFunc(stack[:level], filled) {
				cell = spanning[level]
			}
			if cell != "" {
				parts = append(parts, cell)
			}
		}
		headings[column] = joinHeading(parts)
	}
	return headings
}

// joinHeading makes one heading of the cells over a column, which are given from the top down. If the lowest
// name says what the column holds, those above it do not overrule that.
func joinHeading(parts []string) Heading {
	unit := ""
	n := len(parts) - 1
	if n > 0 && isAnyUnit(strings.Trim(parts[n], "[]() ")) {
		parts, unit = parts[:n], parts[n]
	}
	h := readHeading(strings.Join(parts, " "), unit, "")
	if len(parts) < 2 {
		return h
	}
	own := readHeading(parts[len(parts)-1], unit, "")
	if own.Role == Other || own.namesAxis() {
		h.Role = own.Role
		if own.Unit.Factor != 0 || (h.Role != h.UnitRole && h.Role != Unknown) {
			h.Unit, h.UnitRole = own.Unit, own.UnitRole
		}
	}
	return h
}

// isAnyUnit reports whether a cell is a unit of any known quantity, such as "bar" or "rpm". Of the quantities
// that are not plotted, a unit of one letter counts only if it is K, since V and others may be symbols.
func isAnyUnit(cell string) bool {
	return grid.IsUnit(cell) || cell == "K" || (len(cell) > 1 && isOtherUnit(cell))
}

// headerScore rates one way of reading the header; higher is better. It gives a point for each distinct name
// over a column of numbers, and one if a column has a unit of pressure.
func (l *Layout) headerScore(headings []Heading) int {
	names, pressure := map[string]bool{}, 0
	for _, column := range l.numericColumns {
		h := headings[column]
		if h.Name != "" {
			names[h.Name] = true
		}
		if h.UnitRole == Pressure {
			pressure = 1
		}
	}
	// A setting such as "Pressure sensor" is in the first column, and is no name.
	if headings[l.numericColumns[0]].Role == Pressure {
		pressure--
	}
	return len(names) + pressure
}
