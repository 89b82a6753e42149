package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
)

// TimeAdvice is the part of an error message that tells the user how to get crank angles for a pressure that was
// logged against time. A word after a dollar sign stands for an option, and is replaced when the message is worded.
const TimeAdvice = "name the column with a pulse in each turn as $Mark. Without a pulse, write the " +
	"crank angle from row to row as $Step (in degrees it is 6 × rpm × the seconds between two rows), " +
	"and the angle from the first row to the dead centre as $DeadCentre"

// labVIEWTime is LabVIEW's name for its column of time.
const labVIEWTime = "X_Value"

// IsTime reports whether the header says that the column holds a time.
func (h Heading) IsTime() bool {
	named := h.Role == Other && timeTerms.match(h) && !strings.Contains(h.Name, "[")
	return h.Role <= Other && (h.Seconds() != 0 || named || h.Name == labVIEWTime)
}

// timeAxis returns the one of the free columns that holds the time, for a log whose crank angles come from a
// column of pulses. The time needs no unit, since the pulses give the scale. Without such a column it returns
// NoColumn, and the rows are taken to be evenly spaced.
func (l *Layout) timeAxis(free []int) int {
	times := l.preferColumns(l.columnsWhere(free, Heading.IsTime), func(h Heading) bool { return h.Seconds() != 0 })
	if times != nil {
		return times[0]
	}
	first := l.numericColumns[0]
	if slices.Contains(free, first) && l.Headings[first].Role == Unknown && l.Headings[0].Name != labVIEWTime {
		return first
	}
	return NoColumn
}

// TimeColumn returns the first column with a unit of time, or NoColumn.
func (l *Layout) TimeColumn() int {
	return slices.IndexFunc(l.Headings, func(h Heading) bool { return h.IsTime() && h.Seconds() != 0 })
}

// findClocks marks the headings of the columns that hold clock times, judging by the first row of data. Such a
// time is a text such as 10:02:33, or in a workbook a number of days that is formatted as a time.
func (l *Layout) findClocks(first grid.Row) {
	// secondsPerDay converts a workbook's times, which count in days.
	const secondsPerDay = 24 * 60 * 60
	for column := range l.Headings {
		h := &l.Headings[column]
		_, isClock := grid.ParseClock(first.Cell(column))
		switch {
		case h.Role > Other:
		case isClock && !slices.Contains(l.numericColumns, column):
			h.Role, h.clockUnit = Other, 1
		case slices.Contains(l.InDays, column):
			h.Role, h.clockUnit = Other, secondsPerDay
		}
	}
}

// intervalNames are what oscilloscopes and loggers call the time from row to row.
var intervalNames = []string{
	"increment", "x increment", "xincrement", "delta x", "delta t", "dt", "interval", "sample interval",
	"sampling interval", "sample period", "sampling period", "abtastintervall",
}

// findInterval returns the seconds from row to row, if a setting above the data
// gives them, beside its name or beneath it. Otherwise it returns 0.
func findInterval(above []grid.Row) float64 {
	for i, r := range above {
		if len(r.Cells) == 1 && r.Text != nil { // above a single column, nothing shows the separator
			r.Cells = grid.Blanks.Split(nil, r.Text)
		}
		for column, cell := range firstOf(r.Cells, maxNames) {
			name := Heading{Name: string(cell[:min(len(cell), longestName)])}
			words := strings.Join(splitWords(brackets().ReplaceAllString(name.Name, "")), " ")
			if !slices.Contains(intervalNames, words) {
				continue
			}
			value, ok := grid.ParseNumber(r.Cell(column + 1))
			if !ok && i+1 < len(above) {
				value, _ = grid.ParseNumber(above[i+1].Cell(column))
			}
			seconds := value.Value * cmp.Or(name.Seconds(), TimeUnit(string(r.Cell(column+2))), 1)
			// No card has a row in each second. LabVIEW writes 1 when it does not know the interval.
			if seconds > 0 && seconds < 1 && value.Suffix == "" {
				return seconds
			}
		}
	}
	return 0
}
