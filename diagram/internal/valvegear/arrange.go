package valvegear

import (
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
)

// Arrange lays out a dial with its table and legend beside it, and further
// parts beneath. A second dial shares its row with the part after it.
func (g Gear) Arrange(s *sheet.Sheet, dials []func(), table plate.Table, keys []plate.Key, below ...func()) {
	const gap = 1 // mm
	aside := func() {
		s.Table(table)
		s.Legend(keys...)
	}
	row := func(shares []float64, parts ...func()) { s.Columns(shares, func(i int) { parts[i]() }) }
	inTurn := func(parts ...func()) {
		for _, part := range parts {
			part()
		}
	}
	const legendWidth, mostTableShare = 54, 0.43 // mm, and of the column
	width := max(legendWidth, s.TableWidth(table, mostTableShare*s.Span()))
	switch {
	case s.Narrow:
		s.Y += gap
		inTurn(dials...)
		aside()
	case s.Landscape && len(dials)+len(below) > 1:
		for _, key := range keys {
			s.Key(key)
		}
		s.Y += gap
		if len(dials) == 1 {
			row(sheet.Evenly(2), dials[0], func() { s.Table(table); inTurn(below...) })
		} else {
			row([]float64{1.2, 0.9, 1}, dials[0], func() { dials[1](); s.Table(table) }, func() { inTurn(below...) })
		}
		return
	default:
		s.Y += gap
		row([]float64{s.Span() - 3 - width, width + 0.1}, dials[0], aside)
		if len(dials) > 1 {
			beside := func() {}
			if len(below) > 0 {
				beside, below = below[0], below[1:]
			}
			s.Y += gap
			row([]float64{0.47, 0.53}, dials[1], beside)
		}
	}
	inTurn(below...)
}

// TableAndLegend sets the two side by side, if there is room.
func (g Gear) TableAndLegend(s *sheet.Sheet, table plate.Table, keys []plate.Key) {
	parts := []func(){func() { s.Table(table) }, func() { s.Legend(keys...) }}
	if s.Narrow {
		parts[0]()
		parts[1]()
		return
	}
	s.Columns([]float64{0.44, 0.56}, func(i int) { parts[i]() })
}
