package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// fourStroke reports whether there is a train, and it has four strokes.
func fourStroke(t *engine.Train) bool { return t != nil && t.Cycle > kinematics.Turn }

// endName names an end of the stroke as the machine's users do. t may be nil.
func endName(s *sheet.Sheet, t *engine.Train, end kinematics.End) string {
	if fourStroke(t) {
		return s.Say("piston.four_stroke_" + end.String())
	}
	return s.EndName(end)
}

// smallEnd names the joint X: a crosshead, or a trunk piston's pin. t may be nil.
func smallEnd(s *sheet.Sheet, t *engine.Train) string {
	if t != nil && !t.HasCrosshead() {
		return s.Say("mechanism.piston_pin")
	}
	return s.Say("mechanism.crosshead")
}

// strokeName names the nth of four strokes, from 0 at the firing dead centre.
func strokeName(s *sheet.Sheet, n int) string {
	return s.Say("indicator." + [...]string{"expansion", "exhaust", "intake", "compression"}[n%4] + "_stroke")
}

// endMarks names the ends of a travel axis.
func endMarks(s *sheet.Sheet, t *engine.Train, stroke float64) []plate.Mark {
	return []plate.Mark{{At: 0, Text: endName(s, t, kinematics.HeadEnd)}, {At: stroke, Text: endName(s, t, kinematics.CrankEnd)}}
}

// deadCentreMarks names the dead centres on an angle axis.
func deadCentreMarks(s *sheet.Sheet, t *engine.Train, cycle kinematics.Angle) []plate.Mark {
	marks := s.DeadCentreMarks(cycle)
	for i := range marks {
		if fourStroke(t) {
			marks[i].Text, marks[i].Short = endName(s, t, kinematics.End(i%2)), ""
		}
	}
	return marks
}

// besideText sets a figure's tables and notes to the right of its drawing,
// which then has the whole height of a slide.
func besideText(s *sheet.Sheet, drawing, text func()) {
	const textWidth = 56 // mm
	s.Columns([]float64{s.Span() - textWidth, textWidth}, func(i int) { []func(){drawing, text}[i]() })
}
