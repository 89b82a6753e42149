package diagram

import (
	"errors"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// MechanismOptions are the options of Mechanism.
type MechanismOptions struct {
	Options
	// Lambda is the rod ratio where there is no engine.
	Lambda float64
	Angle  kinematics.Angle
	// InstantCentre and AccelerationCentre add views of the rod's centres.
	InstantCentre, AccelerationCentre bool
	// Steady keeps the frame and the scale of forces the same at every
	// angle, for a moving picture. It leaves out the lines of text that change
	// with the angle, whose wrapping would move the drawing.
	Steady bool
}

// Mechanism draws the crank train to scale at an angle: its geometry with
// Blau's compass arc and the construction T/P = CN/r, and the piston force
// resolved. If a is nil, or has no forces, the force is a unit P.
func Mechanism(a *engine.Analysis, o MechanismOptions) (*Figure, error) {
	if !(math.Abs(o.Angle.Degrees()) < 1e6) {
		return nil, errors.New("the crank angle must be a finite number of degrees")
	}
	m := mechanism{MechanismOptions: o, linkage: linkage{crank: kinematics.Crank{Lambda: o.Lambda}}, force: 1, fullForce: 1}
	cycle, name := kinematics.Turn, ""
	if a != nil {
		t, own, err := pick(a, o.Options)
		if err != nil {
			return nil, err
		}
		m.train, m.crank, m.vertical, cycle, name = t, t.Crank(), t.Vertical, t.Cycle, own
	}
	if err := checkFiniteRod(m.crank); err != nil {
		return nil, err
	}
	m.Angle = o.Angle.Wrap(cycle)
	m.angle, m.pose = m.Angle.Wrap(kinematics.Turn), m.crank.Pose(m.Angle)
	if m.hasForces() {
		m.force = m.train.At(m.Angle).Net
		m.fullForce = math.Abs(m.force)
		if o.Steady {
			_, m.fullForce = m.train.Peak(func(s engine.State) float64 { return math.Abs(s.Net) })
		}
	}
	return compose(o.Options, "mechanism.title", name, func(s *sheet) {
		facts := []string{s.lambdaFact(m.crank)}
		if m.hasForces() {
			facts = s.forceFacts(a, m.train)
		}
		if !m.Steady {
			facts = append([]string{"*θ* = " + s.setting(m.Angle)}, facts...)
		}
		s.state(facts...)
		views := []func(*sheet){m.geometry, m.forces}
		if o.InstantCentre || o.AccelerationCentre {
			views = append(views, m.centres)
		}
		if o.AccelerationCentre {
			views = append(views, m.path)
		}
		m.arrange(s, views)
	})
}

type mechanism struct {
	MechanismOptions
	linkage
	train            *engine.Train // nil with a rod ratio alone
	force, fullForce float64       // P, and the force that is drawn at full length
}

func (m mechanism) hasForces() bool { return m.train != nil && m.train.HasForces() }

// arrange sets the views of the centres side by side, and those of the
// mechanism too if it stands upright.
func (m mechanism) arrange(s *sheet, views []func(*sheet)) {
	inTurn := func(views ...func(*sheet)) {
		for _, draw := range views {
			s.Y += 1.5
			draw(s)
		}
	}
	abreast := func(views ...func(*sheet)) { s.Columns(evenly(len(views)), func(i int) { inTurn(views[i]) }) }
	own, centres := views[:2], views[2:]
	switch {
	case m.vertical && s.landscape:
		abreast(views...)
	case m.vertical:
		abreast(own...)
		abreast(centres...)
	case s.narrow || len(centres) == 0:
		inTurn(views...)
	case s.landscape:
		s.Columns([]float64{0.62, 0.38}, func(i int) { inTurn([][]func(*sheet){own, centres}[i]...) })
	default:
		inTurn(own...)
		abreast(centres...)
	}
}

// length prints a length that is given in crank radii.
func (m mechanism) length(s *sheet, radii float64) string {
	if m.train == nil {
		return s.say("piston.in_travel", s.lang.Number(radii, 3))
	}
	return s.result(units.Length, radii*m.train.Radius())
}

// arrowLength returns the length of the full force's arrow, in crank radii.
func (m mechanism) arrowLength() float64 { return max(1.25, 0.22*m.rod()) }

// frame returns the view that the geometry and the forces share: the same
// length and scale, each as broad as its own points need.
func (m mechanism) frame(s *sheet, breadth ...kinematics.Place) view {
	reach := m.arrowLength()
	along := []kinematics.Place{place(m.rod()+1+overhang+0.35, 1), place(-1, -1)}
	for _, arrow := range m.arrows() {
		along = append(along, place(arrow.to.Along, 0))
		if m.vertical { // side by side, the breadth may set the scale
			breadth = append(breadth, arrow.to, m.pose.Intercept)
		}
	}
	if m.Steady {
		wide := math.Hypot(1, reach)
		along = append(along, place(m.rod()+1+reach, 0), place(-1-reach, 0))
		breadth = []kinematics.Place{place(0, wide), place(0, -wide)}
	}
	return m.view(s, 105, append(along, breadth...)...)
}

// geometry draws the lengths and angles.
func (m mechanism) geometry(s *sheet) {
	s.Heading(s.say("mechanism.geometry"))
	v := m.frame(s, m.pose.Intercept)
	v.drawParts(s)
	shaft, pin, crosshead, n := v.at(place(0, 0)), v.at(m.pose.Pin), v.at(m.pose.Crosshead), v.at(m.pose.Intercept)
	travel := m.crank.Motion(m.angle).Travel
	// The side of the line of stroke on which the crank pin is not.
	away := -math.Copysign(1, m.pose.Pin.Across)

	// Blau's arc about the crosshead carries the pin down to the line of stroke.
	foot := place(1-travel, 0)
	β := m.crank.RodAngle(m.angle).Degrees()
	s.Arc(crosshead, m.rod()*v.scale, v.direction(180), -β, pen(s.pens.green, 0.25, nil), "curve compass-arc")
	// The same travel at the crank and at the crosshead.
	for i, span := range [][2]float64{{1, foot.Along}, {m.rod() + 1, m.pose.Crosshead.Along}} {
		offset := away * (m.guideGap() + 0.16 + 2.5/v.scale)
		if travel*v.scale < 0.3 {
			break
		}
		for _, along := range span {
			s.Guide(s.pens.construction, "extension", v.at(place(along, 0)), v.at(place(along, offset+away/v.scale)))
		}
		from, to := v.at(place(span[0], offset)), v.at(place(span[1], offset))
		s.Dimension(from, to)
		l := v.label("*s*")
		if i == 1 {
			l.Text, l.Short = "*s* = "+m.length(s, travel), "*s*"
		}
		s.LabelPoint(from.Lerp(to, 0.5), v.step(0, away), l)
	}

	s.Guide(pen(plate.Black, plate.Hair, dashed), "construction", pin, n)
	s.Segment(shaft, n, pen(s.pens.purple, plate.Heavy, nil), "curve intercept")
	s.Dot(n, s.pens.purple, "point")

	θ := s.Sweep(shaft, 0.42*v.scale, v.direction(0), m.angle.Degrees(), plate.Fine, "angle")
	slant := s.Sweep(crosshead, max(0.3*m.rod(), min(max(0.5*m.rod(), 2.4), m.pose.Crosshead.Along-1.25))*v.scale, v.direction(180), -β, plate.Fine, "angle")
	v.nameJoints(s)
	if n.Dist(shaft) > 1 && n.Dist(pin) > 1 {
		s.LabelPoint(n, n.Sub(shaft), v.label("N"))
	}
	s.LabelPoint(middle(θ.Points), middle(θ.Points).Sub(shaft), v.valued("*θ*", s.setting(m.Angle)))
	s.LabelPoint(middle(slant.Points), shaft.Sub(crosshead), v.valued("*β*", s.lang.Degrees(β, 1)))
	rod, crank := v.label("*l*"), v.label("*r*")
	if m.train != nil {
		rod, crank = v.valued("*l*", s.given(units.Length, m.train.Rod.Length)), v.valued("*r*", s.given(units.Length, m.train.Radius()))
	}
	s.LabelPoint(v.beside(crosshead, pin, 0.6, -away), v.step(0, -away), rod)
	ahead := pin.Sub(shaft).Unit().Perp()
	s.LabelPoint(shaft.Lerp(pin, 0.6).Add(ahead.Mul(1.2*v.linkWidth())), ahead, crank)

	if !s.Brief {
		for _, end := range kinematics.BothEnds() {
			at := v.at(place(m.rod()+end.Sign(), -away*(m.guideGap()+0.14)))
			s.LabelPoint(at, v.step(0, -away), plate.Label{Text: s.endName(end), Within: around(at, 16, v.box), Optional: true})
		}
	}
	if m.Steady {
		return
	}
	if ratio := m.pose.Intercept.Across; ratio != 0 {
		s.Note(s.say("mechanism.ratio", s.lang.Fixed(ratio, 3)))
	} else {
		s.Note(s.say("mechanism.dead"))
	}
}

func middle(points []geom.Point) geom.Point {
	return points[(len(points)-1)/2].Lerp(points[len(points)/2], 0.5)
}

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
func (m mechanism) forces(s *sheet) {
	s.Heading(s.say("mechanism.forces"))
	arrows := m.arrows()
	var tips []kinematics.Place
	for _, arrow := range arrows {
		tips = append(tips, arrow.to)
	}
	v := m.frame(s, tips...)
	v.drawParts(s)
	unit := s.units.For(units.Force, m.fullForce)
	printed := func(force float64) string {
		if m.hasForces() {
			return s.lang.Quantity(force, unit)
		}
		return s.say("mechanism.times_p", s.lang.Fixed(force, 3))
	}
	pens := []plate.Pen{
		s.pens.gas, pen(s.pens.green, 0.4, nil), pen(s.pens.purple, 0.4, nil),
		pen(s.pens.green, 0.4, nil), pen(plate.Black, 0.6, nil), pen(s.pens.purple, 0.4, nil),
	}
	var values []string
	for i, arrow := range arrows {
		from, to, symbol := v.at(arrow.from), v.at(arrow.to), s.say("force."+arrow.name+"_symbol")
		if i%3 != 0 {
			s.Guide(pen(plate.Black, plate.Hair, shortDash), "construction", to, v.at(arrows[i/3*3].to))
		}
		if i != 3 && (i > 0 || m.hasForces()) {
			values = append(values, s.say("force."+arrow.name)+" "+symbol+" = "+printed(arrow.value))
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
		s.scaleBar(v.box, perMM, unit)
	}
	if !m.Steady {
		s.Footer(values...)
	}
}

// scaleBar draws a bar of a round value in a view's bottom left corner.
func (s *sheet) scaleBar(view geom.Box, perMM float64, unit units.Unit) {
	value := plate.RoundUp(8*perMM/unit.Factor, 1, 2, 5) * unit.Factor
	from := geom.Pt(view.Min.X+0.5, view.Max.Y-1.5)
	to := from.Add(geom.Pt(value/perMM, 0))
	up := geom.Pt(0, -0.9)
	s.Line([]geom.Point{from.Add(up), from, to, to.Add(up)}, pen(plate.Black, plate.Thin, nil), "scale-bar")
	s.LabelPoint(to, geom.Pt(1, 0), plate.Label{Text: s.lang.Given(value, unit), Within: view.Grow(1)})
}
