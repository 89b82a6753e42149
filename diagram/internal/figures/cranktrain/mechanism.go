package cranktrain

import (
	"cmp"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Options say which mechanism is drawn, and at what angle. They are copied from diagram.MechanismOptions.
type Options struct {
	// Lambda is the crank radius over the rod's length. It is used where there is no engine.
	Lambda float64
	// Angle is the crank angle at which the mechanism is drawn.
	Angle kinematics.Angle
	// Steady keeps the scale, the position and the text the same at every angle, for an animation.
	Steady bool
}

// framingStepDegrees is the step between the crank angles that are sampled to find how much room a drawing needs over
// a whole cycle.
const framingStepDegrees = 3

// mechanism is the crank and its rod at one angle, with the settings that all panels of the diagram share.
type mechanism struct {
	linkage
	// isAnimated says that the figure is one frame of a moving picture.
	isAnimated bool
	// framedLinkages holds the linkage at every angle for which the panels must have room. That is a whole cycle for an
	// animation, and else the one angle that is drawn.
	framedLinkages []linkage
	// greatestForce is the magnitude of the greatest force in any of the framedLinkages. It is set by enginePanel.
	greatestForce float64
}

// Mechanism describes the crank train at an angle. The analysis may be nil.
func Mechanism(s *figure.Builder, a *engine.Analysis, o Options) (layout.Diagram, error) {
	// mostTilt is the greatest angle to the horizontal, in degrees, at which a cylinder is drawn as it stands. Beyond it
	// the head end would be neither left of the shaft nor above it, so the cylinder is drawn lying.
	const mostTilt = 135
	l, cycle := linkage{Builder: s, crank: kinematics.Crank{Lambda: o.Lambda}}, kinematics.Turn
	d := layout.Diagram{Title: s.Phrase("mechanism.title"), DefaultPanels: []string{"engine"}}
	intro := s.Phrase("mechanism.intro_ratio")
	if a != nil {
		t, name, err := s.ChosenTrain(a)
		if err != nil {
			return d, err
		}
		l, cycle, d.Subject = horizontalLinkage(s, t), t.Cycle, s.NameAsOneOfSeveral(t, name)
		intro = s.Phrase("mechanism.intro", s.MachinePhrase(name))
		if !o.Steady && trueTilt(t) <= mostTilt {
			l.tilt = trueTilt(t)
		}
	}
	if err := cmp.Or(figure.CheckAngle(o.Angle), figure.CheckFiniteRod(l.crank)); err != nil {
		return d, err
	}
	m := mechanism{linkage: l.turnedTo(o.Angle.Wrap(cycle)), isAnimated: o.Steady}
	m.framedLinkages = []linkage{m.linkage}
	if o.Steady {
		m.framedLinkages = nil
		for θ := kinematics.Angle(0); θ < cycle; θ += framingStepDegrees {
			m.framedLinkages = append(m.framedLinkages, l.turnedTo(θ))
		}
	}

	d.Data, d.Intro = m.headlineFacts(), []string{intro, m.turnedSentence()}
	if m.hasForces() {
		d.CaptionData = forces.MassFacts(s, a, l.train)
		d.Assumptions = s.ForceAssumptions(a, l.train, engine.DataForces)
	}
	d.PanelChoices = []layout.PanelChoice{
		layout.SinglePanel("engine", m.enginePanel), layout.SinglePanel("geometry", m.geometryPanel),
		layout.SinglePanel("instant", m.instantPanel), layout.SinglePanel("acceleration", m.accelerationPanel),
		layout.SinglePanel("path", m.pathPanel), layout.SinglePanel("strokes", m.strokesPanel),
		layout.SinglePanel("table", m.tablePanel).OnlyIf(!o.Steady, "a picture that stands still"),
	}
	return d, nil
}

// headlineFacts returns the facts for the line of data under the title.
func (m mechanism) headlineFacts() []string {
	var facts []string
	if m.hasForces() {
		facts = forces.KindFacts(m.Builder, m.train)
	}
	if m.train == nil {
		facts = append(facts, m.LambdaFact(m.crank))
	} else {
		facts = append(facts, "*r* = "+m.FormatGiven(units.Length, m.train.Radius()), m.lengthFact())
	}
	if m.isAnimated {
		return facts
	}
	angle := "*θ* = " + m.FormatGivenAngle(m.angle)
	if m.train != nil && forces.StrokeNames(m.train) != nil {
		names := forces.StrokeNames(m.train)
		angle += m.Phrase("figure.list") + m.Phrase("stroke_name."+names[int(m.angle/180)%len(names)]+"_stroke")
	}
	return append(facts, angle)
}

// lengthFact returns the connecting rod's length as a short statement for the line of data or the caption.
func (l linkage) lengthFact() string {
	return l.Phrase("rod.length", l.FormatGiven(units.Length, l.train.Rod.Length))
}

// placesToFit returns the places that a panel must have room for: the end of the stroke, and those that needs returns
// for each of the framedLinkages.
func (m mechanism) placesToFit(needs func(linkage) []kinematics.Place) []kinematics.Place {
	places := []kinematics.Place{m.beyondStrokeEnd()}
	for _, l := range m.framedLinkages {
		places = append(places, needs(l)...)
	}
	return places
}

// withValueIfStill returns "symbol = value" for a still picture. For an animation it returns the symbol alone,
// because the value changes with the angle.
func (m mechanism) withValueIfStill(symbol, value string) string {
	if m.isAnimated {
		return symbol
	}
	return symbol + " = " + value
}

// lengthText formats a length that is given in crank radii. It uses the figure's unit of length if there is an
// engine, and else crank radii.
func (m mechanism) lengthText(radii float64) string {
	if m.train == nil {
		return m.Phrase("mechanism.radii", m.Lang.Number(radii, 3))
	}
	return m.FormatResult(units.Length, radii*m.train.Radius())
}
