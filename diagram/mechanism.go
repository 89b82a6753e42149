package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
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
	// BothStrokes draws Blau's figure 9 in place of the lengths and forces:
	// the same angle from each dead centre, with the error segments.
	BothStrokes bool
	// Steady keeps the frame and the scale of forces the same at every
	// angle, for a moving picture. It leaves out the lines of text that change
	// with the angle, whose wrapping would move the drawing.
	Steady bool
}

// Mechanism draws the crank train to scale at an angle: its geometry with
// Blau's compass arc and the construction T/P = ON/r, and the piston force
// resolved. If a is nil, or has no forces, the force is a unit P.
func Mechanism(a *engine.Analysis, o MechanismOptions) (*Figure, error) {
	if err := checkAngle(o.Angle); err != nil {
		return nil, err
	}
	m := mechanism{MechanismOptions: o, linkage: linkage{crank: kinematics.Crank{Lambda: o.Lambda}}, force: 1, fullForce: 1}
	cycle, name := kinematics.Turn, ""
	if a != nil {
		t, own, err := figure.Pick(a, o.choice())
		if err != nil {
			return nil, err
		}
		m.train, m.crank, m.vertical, cycle, name = t, t.Crank(), t.Vertical, t.Cycle, own
		m.halfBore = trunkHalfBore(t)
	}
	if err := figure.CheckFiniteRod(m.crank); err != nil {
		return nil, err
	}
	m.Angle = o.Angle.Wrap(cycle)
	m.angle, m.pose = m.Angle.Wrap(kinematics.Turn), m.crank.Pose(m.Angle)
	if m.hasForces() {
		m.force = m.train.At(m.Angle).Net
		m.fullForce = m.greatestForce(m.train.At(m.Angle))
		if o.Steady {
			_, m.fullForce = m.train.Peak(m.greatestForce)
		}
	}
	return compose(o.Options, "mechanism.title", name, func(s *figure.Builder) {
		facts := []string{s.LambdaFact(m.crank)}
		if m.hasForces() && !m.BothStrokes {
			facts = forces.MassFacts(s, a, m.train)
		}
		if m.train != nil { // which the drawing gives only where it has room
			facts = append(facts, "*r* = "+s.Specified(units.Length, m.train.Radius()), s.Say("rod.length", s.Specified(units.Length, m.train.Rod.Length)))
		}
		if !m.Steady {
			facts = append([]string{m.angleFact(s)}, facts...)
		}
		s.State(facts...)
		if m.hasForces() && !m.BothStrokes {
			s.StateAssumptions(a, m.train, engine.DataForces)
		}
		m.arrange(s)
	})
}

type mechanism struct {
	MechanismOptions
	linkage
	train            *engine.Train // nil with a rod ratio alone
	force, fullForce float64       // P, and the force that is drawn at full length
}

func (m mechanism) hasForces() bool { return m.train != nil && m.train.Knows(engine.DataForces) }

// greatestForce returns the force that sets the scale of the arrows.
func (m mechanism) greatestForce(s engine.State) float64 {
	if m.hasRigidRod() {
		return max(math.Abs(s.Net), math.Abs(s.Side), s.CrankPin)
	}
	return math.Abs(s.Net)
}

// angleFact states the crank angle, and the stroke that it lies in if that has a name.
func (m mechanism) angleFact(s *figure.Builder) string {
	fact := "*θ* = " + s.SpecifiedAngle(m.Angle)
	if m.train == nil || m.BothStrokes {
		return fact
	}
	if names := forces.StrokeNames(m.train); names != nil {
		fact += s.Say("figure.list") + s.Say("stroke_name."+names[int(m.Angle/180)%len(names)]+"_stroke")
	}
	return fact
}

// arrange sets the views of the centres side by side, and those of the
// mechanism too if it stands upright. On a slide the text stands beside them.
func (m mechanism) arrange(s *figure.Builder) {
	type views = []func(*figure.Builder)
	inTurn := func(all views) {
		for _, draw := range all {
			s.Y += 1.5
			draw(s)
		}
	}
	abreast := func(all views) {
		s.Columns(figure.Evenly(len(all)), func(i int) { inTurn(all[i : i+1]) })
	}
	var whole linkageView
	geometry := func(s *figure.Builder) {
		if whole = m.geometry(s); !m.vertical {
			m.crankDetail(s, whole)
		}
	}
	own, centres, set := views{geometry, m.forces}, views{}, inTurn
	if m.BothStrokes {
		own = views{m.bothStrokes, m.errorSegments}
	}
	if m.InstantCentre || m.AccelerationCentre {
		centres = append(centres, m.centres)
	}
	if m.AccelerationCentre {
		centres = append(centres, m.path)
	}
	if m.vertical && (!m.BothStrokes || !s.Narrow) {
		set = func(all views) {
			if abreast(all); !m.BothStrokes {
				m.crankDetail(s, whole)
			}
		}
	}
	switch {
	case s.Landscape && m.BothStrokes && !m.vertical && len(centres) == 0:
		s.Columns([]float64{0.55, 0.45}, func(i int) {
			if inTurn(own[i : i+1]); i == 0 {
				m.textColumn(s)
			}
		})
		return
	case s.Landscape && len(centres) == 0 && !m.Steady:
		besideText(s, func() { set(own) }, func() { m.textColumn(s) })
		return
	case m.BothStrokes && !m.vertical && !s.Narrow && len(centres) == 0:
		inTurn(own[:1])
		besideText(s, func() { inTurn(own[1:]) }, func() { s.Y += 8; m.textColumn(s) })
		return
	case s.Landscape && m.vertical:
		abreast(append(own, centres...))
	case s.Landscape && len(centres) > 0:
		s.Columns([]float64{0.55, 0.45}, func(i int) { inTurn([]views{own, centres}[i]) })
	case s.Narrow:
		set(own)
		inTurn(centres)
	default:
		set(own)
		abreast(centres)
	}
	if !m.Steady {
		m.textBelow(s)
	}
}

// length prints a length that is given in crank radii.
func (m mechanism) length(s *figure.Builder, radii float64) string {
	if m.train == nil {
		return s.Say("piston.in_travel", s.Lang.Number(radii, 3))
	}
	return s.Computed(units.Length, radii*m.train.Radius())
}

// arrowLength returns the length of the full force's arrow, in crank radii.
func (m mechanism) arrowLength() float64 { return max(1.25, 0.22*m.rod()) }

// viewHeight is the most that a view of the whole mechanism takes, in mm.
const viewHeight = 118

// frame returns the view that the geometry and the forces share: the same
// length and scale, each as broad as its own points need.
func (m mechanism) frame(s *figure.Builder, breadth ...kinematics.Place) linkageView {
	reach := m.arrowLength()
	along := []kinematics.Place{place(m.farEnd(), 1), place(-1, -1)}
	for _, arrow := range m.arrows() {
		along = append(along, place(arrow.to.Along, 0))
		if m.vertical { // side by side, the breadth may set the scale
			breadth = append(breadth, arrow.to, m.pose.Intercept)
		}
	}
	if m.vertical && s.Narrow { // the names of the dead centres stand beside the guide
		const withNames = 1.6
		breadth = append(breadth, place(0, -m.away()*withNames*m.breadth()))
	}
	if m.Steady {
		wide := max(math.Hypot(1, reach), m.breadth()+dimensionRoom)
		if m.hasRigidRod() { // its force on the pin may point straight away from the shaft
			wide = max(wide, 1+reach)
		}
		along = append(along, place(m.rod()+1+reach, 0), place(-1-reach, 0))
		breadth = []kinematics.Place{place(0, wide), place(0, -wide)}
	}
	breadth = append(breadth, place(0, -m.away()*m.breadth()), place(0, m.away()*(m.breadth()+dimensionRoom)))
	return m.view(s, viewHeight, append(along, breadth...)...)
}
