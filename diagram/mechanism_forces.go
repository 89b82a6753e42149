package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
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
// with its two parts at the crank pin. A rigid rod has forces of its own, so
// that its force on the crank pin does not lie along it.
func (m mechanism) arrows() []forceArrow {
	f, scale := m.crank.Resolve(m.force, m.angle), 0.0
	if m.fullForce > 0 {
		scale = m.arrowLength() / m.fullForce
	}
	x, k := m.pose.Crosshead, m.pose.Pin
	arrow := func(name string, value float64, from kinematics.Place, along, across float64) forceArrow {
		return forceArrow{name, value, from, place(from.Along+scale*along, from.Across+scale*across)}
	}
	onPin := arrow("rod", f.Rod, k, -m.force, f.Side)
	if m.hasRigidRod() {
		state := m.train.At(m.Angle)
		f = state.Resolved
		onPin = arrow("pin", state.CrankPin, k,
			-f.Tangential*k.Across-f.Radial*k.Along, f.Tangential*k.Along-f.Radial*k.Across)
	}
	sinRod, cosRod := m.crank.RodAngle(m.angle).Sincos()
	return []forceArrow{
		arrow("net", m.force, x, -m.force, 0),
		arrow("rod", f.Rod, x, -f.Rod*cosRod, f.Rod*sinRod),
		arrow("side", f.Side, x, 0, -f.Side),
		onPin,
		arrow("tangential", f.Tangential, k, -f.Tangential*k.Across, f.Tangential*k.Along),
		arrow("radial", f.Radial, k, -f.Radial*k.Along, -f.Radial*k.Across),
	}
}

// forces draws the two parallelograms.
func (m mechanism) forces(s *figure.Builder) {
	s.Heading(s.Say("mechanism.forces"))
	arrows := m.arrows()
	var tips []kinematics.Place
	for _, arrow := range arrows {
		tips = append(tips, arrow.to)
	}
	v := m.frame(s, tips...)
	v.drawFaintly(s, v.at(arrows[len(arrows)-1].to))
	pens := []canvas.Pen{
		s.Pens.Gas, ink.Pen(s.Pens.Green, ink.Firm, nil), ink.Pen(s.Pens.Purple, ink.Firm, nil),
		ink.Pen(s.Pens.Green, ink.Firm, nil), ink.Pen(canvas.Black, 0.6, nil), ink.Pen(s.Pens.Purple, ink.Firm, nil),
	}
	for i, arrow := range arrows {
		from, to, symbol := v.at(arrow.from), v.at(arrow.to), m.symbol(s, arrow.name)
		if i%3 != 0 && (i > 3 || !m.hasRigidRod()) { // a rigid rod leaves no parallelogram at the crosshead
			s.Guide(ink.Pen(canvas.Black, canvas.Hair, ink.ShortDash), "construction", to, v.at(arrows[i/3*3].to))
		}
		l := v.label(symbol)
		l.Ink = pens[i].Color
		length, named := from.Dist(to), arrow.name == "net" || arrow.name == "tangential" // the text speaks of these two
		if length >= shortestForce {
			s.Arrow(from, to, pens[i], "curve force "+arrow.name+"-force")
		}
		switch shaft := v.at(place(0, 0)); {
		case length < shortestForce && named:
			l.Text += " ≈ 0"
			s.LabelPoint(from, geom.Point{}, l)
		case length < shortestSeen && !named:
			if !m.Steady && length > 1e-6 {
				s.Note(s.Say("mechanism.too_small", symbol))
			}
		case arrow.name == "radial" && to.Dist(shaft) < from.Dist(shaft): // at its tip it would name the shaft
			s.LabelPoint(from.Lerp(to, 0.6), v.at(arrows[4].from).Sub(v.at(arrows[4].to)), l)
		case arrow.name == "side": // slanted, since a leader in line would lengthen this short arrow
			s.LabelPoint(to, to.Sub(from).Unit().Add(from.Sub(shaft).Unit()), l)
		default:
			s.LabelPoint(to, to.Sub(from), l)
		}
	}
	if m.hasForces() && m.fullForce > 0 {
		perMM := m.fullForce / (m.arrowLength() * v.scale)
		scaleBar(s, v.box, perMM, s.Units.For(units.Force, m.fullForce))
	}
}

// The least length of an arrow, and of one that shows beyond its joint's ring, in mm.
const shortestForce, shortestSeen = 0.5, 1.6

// drawFaintly draws the mechanism in thin lines, from which arrows stand out. The
// shaft has no ring where the head of the radial force would lie on it.
func (v linkageView) drawFaintly(s *figure.Builder, radialTip geom.Point) {
	shaft, pin, crosshead := v.at(place(0, 0)), v.at(v.pose.Pin), v.at(v.pose.Crosshead)
	pen := ink.Pen(s.Pens.Grey, canvas.Thin, nil)
	v.drawCrankCircle(s, v.farEnd())
	s.Line(append(v.slider(), v.slider()[0]), ink.Pen(s.Pens.Grey, canvas.Hair, nil), "slider")
	s.Segment(shaft, pin, pen, "curve crank")
	s.Segment(pin, crosshead, pen, "curve rod")
	const head, ring = 2.3, 1.4 // mm
	if shaft.DistToSegment(radialTip, radialTip.Add(pin.Sub(radialTip).Unit().Mul(head))) > ring {
		s.Ring(shaft, canvas.Black, "joint")
	}
	s.Ring(pin, canvas.Black, "joint")
	s.Ring(crosshead, canvas.Black, "joint")
}

// scaleBar draws a bar of a round value in a view's bottom left corner.
func scaleBar(s *figure.Builder, view geom.Box, perMM float64, unit units.Unit) {
	value := chart.RoundUp(8*perMM/unit.Factor, 1, 2, 5) * unit.Factor
	from := geom.Pt(view.Min.X+0.5, view.Max.Y-1.5)
	to := from.Add(geom.Pt(value/perMM, 0))
	up := geom.Pt(0, -0.9)
	s.Line([]geom.Point{from.Add(up), from, to, to.Add(up)}, ink.Pen(canvas.Black, canvas.Thin, nil), "scale-bar")
	s.LabelPoint(to, geom.Pt(1, 0), canvas.Label{Text: s.Lang.Given(value, unit), Within: view.Grow(1)})
}
