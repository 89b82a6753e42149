package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// forceArrow is a force in the plane of the mechanism.
type forceArrow struct {
	name     string
	value    float64
	from, to kinematics.Place
}

// arrows returns P with its two parts at the crosshead, then the rod force
// with its two parts at the crank pin.
func (m mechanism) arrows() []forceArrow {
	f, scale := m.crank.Resolve(m.force, m.angle), 0.0
	if m.fullForce > 0 {
		scale = m.arrowLength() / m.fullForce
	}
	o, b := m.pose.Crosshead, m.pose.Pin
	arrow := func(name string, value float64, from kinematics.Place, along, across float64) forceArrow {
		return forceArrow{name, value, from, place(from.Along+scale*along, from.Across+scale*across)}
	}
	return []forceArrow{
		arrow("net", m.force, o, -m.force, 0),
		arrow("rod", f.Rod, o, -m.force, f.Side),
		arrow("side", f.Side, o, 0, -f.Side),
		arrow("rod", f.Rod, b, -m.force, f.Side),
		arrow("tangential", f.Tangential, b, -f.Tangential*b.Across, f.Tangential*b.Along),
		arrow("radial", f.Radial, b, -f.Radial*b.Along, -f.Radial*b.Across),
	}
}

// forces draws the two parallelograms.
func (m mechanism) forces(s *sheet.Sheet) {
	s.Heading(s.Say("mechanism.forces"))
	arrows := m.arrows()
	var tips []kinematics.Place
	for _, arrow := range arrows {
		tips = append(tips, arrow.to)
	}
	v := m.frame(s, tips...)
	v.drawParts(s)
	unit := s.Units.For(units.Force, m.fullForce)
	printed := func(force float64) string {
		if m.hasForces() {
			return s.Lang.Quantity(force, unit)
		}
		return s.Say("mechanism.times_p", s.Lang.Fixed(force, 3))
	}
	pens := []plate.Pen{
		s.Pens.Gas, ink.Pen(s.Pens.Green, ink.Firm, nil), ink.Pen(s.Pens.Purple, ink.Firm, nil),
		ink.Pen(s.Pens.Green, ink.Firm, nil), ink.Pen(plate.Black, 0.6, nil), ink.Pen(s.Pens.Purple, ink.Firm, nil),
	}
	var values []string
	for i, arrow := range arrows {
		from, to, symbol := v.at(arrow.from), v.at(arrow.to), s.Say("force."+arrow.name+"_symbol")
		if i%3 != 0 {
			s.Guide(ink.Pen(plate.Black, plate.Hair, ink.ShortDash), "construction", to, v.at(arrows[i/3*3].to))
		}
		if i != 3 && (i > 0 || m.hasForces()) {
			values = append(values, s.Say("force."+arrow.name)+" "+symbol+" = "+printed(arrow.value))
		}
		if from.Dist(to) < 0.5 {
			continue
		}
		s.Arrow(from, to, pens[i], "curve force "+arrow.name+"-force")
		l := v.label(symbol)
		l.Ink = pens[i].Color
		s.LabelPoint(to, to.Sub(from), l)
	}
	if m.hasForces() && m.fullForce > 0 {
		perMM := m.fullForce / (m.arrowLength() * v.scale)
		scaleBar(s, v.box, perMM, unit)
	}
	if !m.Steady {
		s.Footer(values...)
	}
}

// scaleBar draws a bar of a round value in a view's bottom left corner.
func scaleBar(s *sheet.Sheet, view geom.Box, perMM float64, unit units.Unit) {
	value := plate.RoundUp(8*perMM/unit.Factor, 1, 2, 5) * unit.Factor
	from := geom.Pt(view.Min.X+0.5, view.Max.Y-1.5)
	to := from.Add(geom.Pt(value/perMM, 0))
	up := geom.Pt(0, -0.9)
	s.Line([]geom.Point{from.Add(up), from, to, to.Add(up)}, ink.Pen(plate.Black, plate.Thin, nil), "scale-bar")
	s.LabelPoint(to, geom.Pt(1, 0), plate.Label{Text: s.Lang.Given(value, unit), Within: view.Grow(1)})
}
