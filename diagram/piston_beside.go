package diagram

import "github.com/crankplot/crankplot/diagram/internal/figure"

// besideText sets a figure's tables and notes to the right of its drawing,
// which then has the whole height of a slide.
func besideText(s *figure.Builder, drawing, text func()) {
	const textWidth = 56 // mm
	if s.Narrow {
		drawing()
		text()
		return
	}
	s.Columns([]float64{s.Span() - textWidth, textWidth}, func(i int) { []func(){drawing, text}[i]() })
}
