package diagram

import (
	"errors"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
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
		t, own, err := sheet.Pick(a, o.choice())
		if err != nil {
			return nil, err
		}
		m.train, m.crank, m.vertical, cycle, name = t, t.Crank(), t.Vertical, t.Cycle, own
	}
	if err := sheet.CheckFiniteRod(m.crank); err != nil {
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
	return compose(o.Options, "mechanism.title", name, func(s *sheet.Sheet) {
		facts := []string{s.LambdaFact(m.crank)}
		if m.hasForces() {
			facts = forces.MassFacts(s, a, m.train)
		}
		if !m.Steady {
			facts = append([]string{"*θ* = " + s.SpecifiedAngle(m.Angle)}, facts...)
		}
		s.State(facts...)
		views := []func(*sheet.Sheet){m.geometry, m.forces}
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

func (m mechanism) hasForces() bool { return m.train != nil && m.train.Knows(engine.DataForces) }

// arrange sets the views of the centres side by side, and those of the
// mechanism too if it stands upright.
func (m mechanism) arrange(s *sheet.Sheet, views []func(*sheet.Sheet)) {
	inTurn := func(views ...func(*sheet.Sheet)) {
		for _, draw := range views {
			s.Y += 1.5
			draw(s)
		}
	}
	abreast := func(views ...func(*sheet.Sheet)) {
		s.Columns(sheet.Evenly(len(views)), func(i int) { inTurn(views[i]) })
	}
	own, centres := views[:2], views[2:]
	switch {
	case m.vertical && s.Landscape:
		abreast(views...)
	case m.vertical:
		abreast(own...)
		abreast(centres...)
	case s.Narrow || len(centres) == 0:
		inTurn(views...)
	case s.Landscape:
		s.Columns([]float64{0.62, 0.38}, func(i int) { inTurn([][]func(*sheet.Sheet){own, centres}[i]...) })
	default:
		inTurn(own...)
		abreast(centres...)
	}
}

// length prints a length that is given in crank radii.
func (m mechanism) length(s *sheet.Sheet, radii float64) string {
	if m.train == nil {
		return s.Say("piston.in_travel", s.Lang.Number(radii, 3))
	}
	return s.Computed(units.Length, radii*m.train.Radius())
}

// arrowLength returns the length of the full force's arrow, in crank radii.
func (m mechanism) arrowLength() float64 { return max(1.25, 0.22*m.rod()) }

// frame returns the view that the geometry and the forces share: the same
// length and scale, each as broad as its own points need.
func (m mechanism) frame(s *sheet.Sheet, breadth ...kinematics.Place) linkageView {
	reach := m.arrowLength()
	along := []kinematics.Place{place(m.rod()+1+overhang+pistonRodStub, 1), place(-1, -1)}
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
func (m mechanism) geometry(s *sheet.Sheet) {
	s.Heading(s.Say("mechanism.geometry"))
	v := m.frame(s, m.pose.Intercept)
	v.drawParts(s)
	shaft, pin, crosshead, n := v.at(place(0, 0)), v.at(m.pose.Pin), v.at(m.pose.Crosshead), v.at(m.pose.Intercept)
	travel := m.crank.Motion(m.angle).Travel
	// The side of the line of stroke on which the crank pin is not.
	away := -math.Copysign(1, m.pose.Pin.Across)

	// Blau's arc about the crosshead carries the pin down to the line of stroke.
	foot := place(1-travel, 0)
	β := m.crank.RodAngle(m.angle).Degrees()
	s.Arc(crosshead, m.rod()*v.scale, v.direction(180), -β, ink.Pen(s.Pens.Green, ink.Light, nil), "curve compass-arc")
	// The same travel at the crank and at the crosshead.
	for i, span := range [][2]float64{{1, foot.Along}, {m.rod() + 1, m.pose.Crosshead.Along}} {
		offset := away * (m.guideGap() + 0.16 + 2.5/v.scale)
		if travel*v.scale < 0.3 {
			break
		}
		for _, along := range span {
			s.Guide(s.Pens.Construction, "extension", v.at(place(along, 0)), v.at(place(along, offset+away/v.scale)))
		}
		from, to := v.at(place(span[0], offset)), v.at(place(span[1], offset))
		s.Dimension(from, to)
		l := v.label("*s*")
		if i == 1 {
			l.Text, l.Short = "*s* = "+m.length(s, travel), "*s*"
		}
		s.LabelPoint(from.Lerp(to, 0.5), v.step(0, away), l)
	}

	s.Guide(ink.Pen(plate.Black, plate.Hair, ink.Dashed), "construction", pin, n)
	s.Segment(shaft, n, ink.Pen(s.Pens.Purple, plate.Heavy, nil), "curve intercept")
	s.Dot(n, s.Pens.Purple, "point")

	θ := s.Sweep(shaft, 0.42*v.scale, v.direction(0), m.angle.Degrees(), plate.Fine, "angle")
	slant := s.Sweep(crosshead, max(0.3*m.rod(), min(max(0.5*m.rod(), 2.4), m.pose.Crosshead.Along-1.25))*v.scale, v.direction(180), -β, plate.Fine, "angle")
	v.nameJoints(s)
	if n.Dist(shaft) > 1 && n.Dist(pin) > 1 {
		s.LabelPoint(n, n.Sub(shaft), v.label("N"))
	}
	s.LabelPoint(sheet.Middle(θ.Points), sheet.Middle(θ.Points).Sub(shaft), v.valued("*θ*", s.SpecifiedAngle(m.Angle)))
	s.LabelPoint(sheet.Middle(slant.Points), shaft.Sub(crosshead), v.valued("*β*", s.Lang.Degrees(β, 1)))
	rod, crank := v.label("*l*"), v.label("*r*")
	if m.train != nil {
		rod, crank = v.valued("*l*", s.Specified(units.Length, m.train.Rod.Length)), v.valued("*r*", s.Specified(units.Length, m.train.Radius()))
	}
	s.LabelPoint(v.beside(crosshead, pin, 0.6, -away), v.step(0, -away), rod)
	ahead := pin.Sub(shaft).Unit().Perp()
	s.LabelPoint(shaft.Lerp(pin, 0.6).Add(ahead.Mul(1.2*v.linkWidth())), ahead, crank)

	if !s.Brief {
		for _, end := range kinematics.BothEnds() {
			at := v.at(place(m.rod()+end.Sign(), -away*(m.guideGap()+0.14)))
			s.LabelPoint(at, v.step(0, -away), plate.Label{Text: s.EndName(end), Within: sheet.Around(at, 16, v.box), Optional: true})
		}
	}
	if m.Steady {
		return
	}
	if ratio := m.pose.Intercept.Across; ratio != 0 {
		s.Note(s.Say("mechanism.ratio", s.Lang.Fixed(ratio, 3)))
	} else {
		s.Note(s.Say("mechanism.dead"))
	}
}
