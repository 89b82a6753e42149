package valvegear

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
)

// Beside sets parts side by side in the given proportions, or one beneath the
// other in a narrow figure.
func Beside(s *figure.Builder, shares []float64, parts ...func()) {
	if s.Narrow {
		InTurn(parts...)()
		return
	}
	s.Columns(shares, func(i int) { parts[i]() })
}

// InTurn returns the part that is the given ones, one beneath the other.
func InTurn(parts ...func()) func() {
	return func() {
		for _, part := range parts {
			part()
		}
	}
}

// Arrange lays out a drawing with its table and legend: beside it where the
// figure is wide and low, and else beneath, so that the drawing has the width.
func Arrange(s *figure.Builder, drawing func(), table canvas.Table, keys []canvas.Key) {
	setTable, setLegend := func() { s.Table(table) }, func() { s.Legend(keys...) }
	const legendWidth, mostTableShare = 54, 0.6 // mm, and of the column
	width := max(legendWidth, s.TableWidth(table, mostTableShare*s.Span())) + 6
	if s.Landscape && !s.Narrow {
		width = max(legendWidth, s.TableWidth(table, s.Span()/3)) + 6
		Beside(s, []float64{s.Span() - width, width}, drawing, InTurn(setTable, setLegend))
		return
	}
	drawing()
	Beside(s, []float64{width, s.Span() - width}, setTable, setLegend)
}
