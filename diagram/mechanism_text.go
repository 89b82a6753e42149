package diagram

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// notes explains the views.
func (m mechanism) notes(s *figure.Builder) string {
	var notes []string
	switch ratio := m.pose.Intercept.Across; {
	case m.BothStrokes:
		notes = append(notes, s.Say("mechanism.segment_note"))
	case ratio == 0:
		notes = append(notes, s.Say("mechanism.dead", smallEnd(s, m.train)))
	default:
		notes = append(notes, s.Say("mechanism.arc", smallEnd(s, m.train)),
			s.Say("mechanism.ratio", m.ratioSymbol(s), s.Lang.Fixed(ratio, 3)))
	}
	if m.isTrunk() && !m.BothStrokes {
		notes = append(notes, s.Say("mechanism.ticks"))
	}
	if m.hasRigidRod() && !m.BothStrokes {
		notes = append(notes, s.Say("mechanism.rigid_forces"))
	}
	return strings.Join(append(notes, m.centreNotes(s)...), " ")
}

func (m mechanism) hasRigidRod() bool { return m.hasForces() && m.train.Rod.IsRigid() }

func (m mechanism) symbol(s *figure.Builder, force string) string {
	return s.Say("mechanism." + force + "_symbol")
}

// ratioSymbol returns the symbol of the tangential force that the constructions
// give. A rigid rod adds one of its own, so that this is only a part of T.
func (m mechanism) ratioSymbol(s *figure.Builder) string {
	if m.hasRigidRod() {
		return m.symbol(s, "tangential_part")
	}
	return m.symbol(s, "tangential")
}

func (m mechanism) printedForce(s *figure.Builder, force float64) string {
	if m.hasForces() {
		return s.Lang.Quantity(force, s.Units.For(units.Force, m.fullForce))
	}
	return s.Say("mechanism.times_p", s.Lang.Fixed(force, 3))
}

// poseValues returns the travel and the rod's angle, whose values a small
// drawing has no room for.
func (m mechanism) poseValues(s *figure.Builder) [][]string {
	if s.Span() >= figure.NarrowWidth && !m.vertical {
		return nil
	}
	return [][]string{
		{s.Say("mechanism.travel"), m.length(s, m.crank.Motion(m.angle).Travel)},
		{s.Say("mechanism.slant"), s.Degrees(m.crank.RodAngle(m.angle), 1)},
	}
}

// forceValues returns each force's name with its symbol, and its value.
func (m mechanism) forceValues(s *figure.Builder) (rows [][]string) {
	for _, arrow := range m.arrows() {
		row := []string{s.Say("mechanism."+arrow.name) + " " + m.symbol(s, arrow.name), m.printedForce(s, arrow.value)}
		if !slices.ContainsFunc(rows, func(old []string) bool { return old[0] == row[0] }) {
			rows = append(rows, row)
		}
	}
	return rows
}

// textBelow sets the values and the notes at the foot of the figure.
func (m mechanism) textBelow(s *figure.Builder) {
	s.Note(m.notes(s))
	if m.BothStrokes {
		s.Table(m.travels(s))
		return
	}
	if m.NoData { // the drawing may have only the letter
		s.Footer(m.angleFact(s))
	}
	for _, row := range m.poseValues(s) {
		s.Footer(strings.Join(row, " = "))
	}
	for i, row := range m.forceValues(s) {
		if i == 0 && !m.hasForces() { // P is the unit
			row = row[:1]
		}
		s.Footer(strings.Join(row, " = "))
	}
}

// textColumn sets them in a column of their own.
func (m mechanism) textColumn(s *figure.Builder) {
	if m.BothStrokes {
		s.Table(m.travels(s))
	} else {
		s.Table(canvas.Table{Head: []string{s.Say("axis.angle_symbol"), s.SpecifiedAngle(m.Angle)}, Rows: append(m.poseValues(s), m.forceValues(s)...)})
	}
	s.Y += 2
	s.Paragraph(m.notes(s))
}

// smallEnd names the joint X: a crosshead, or a trunk piston's pin. t may be nil.
func smallEnd(s *figure.Builder, t *engine.Train) string {
	if t != nil && !t.HasCrosshead() {
		return s.Say("mechanism.piston_pin")
	}
	return s.Say("mechanism.crosshead")
}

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
