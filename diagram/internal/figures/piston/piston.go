// Package piston describes the piston's travel, velocity and acceleration, and
// what the length of the connecting rod does to them.
package piston

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Options choose the abscissa, and the rows of the tables.
type Options struct {
	// Lambda is the crank radius over the rod's length. It is used where there is no engine.
	Lambda float64
	// OverTravel draws against the piston's travel, in place of the crank angle.
	OverTravel bool
	// Angles are the crank angles at which a table lists the motion.
	Angles []kinematics.Angle
	// Accelerations are those for which a table lists the crank angle and the travel. Each is a share of the
	// acceleration at the head-end dead centre.
	Accelerations []float64
}

// pistonView is a crank at its size and speed, with the options of its diagram.
type pistonView struct {
	*figure.Builder
	Options
	// train is the cylinder that is drawn, or nil if only a rod ratio is given.
	train *engine.Train
	// crank holds the rod ratio.
	crank kinematics.Crank
	// radius and angularSpeed are the crank's r and ω. Both are 1 where only λ is known.
	radius, angularSpeed float64
}

// motionQuantity is travel, velocity or acceleration.
type motionQuantity struct {
	// name is the name of its panel and its SVG class, and is part of the keys of its translated phrases.
	name string
	// dimension chooses its unit.
	dimension units.Dimension
	// valueIn picks the quantity from a motion.
	valueIn func(kinematics.Motion) float64
}

// The three quantities, singly and as a list.
var (
	travel       = motionQuantity{"travel", units.Length, func(m kinematics.Motion) float64 { return m.Travel }}
	velocity     = motionQuantity{"velocity", units.Velocity, func(m kinematics.Motion) float64 { return m.Velocity }}
	acceleration = motionQuantity{"acceleration", units.Acceleration, func(m kinematics.Motion) float64 {
		return m.Acceleration
	}}
	motionQuantities = []motionQuantity{travel, velocity, acceleration}
)

// motionLaw gives the motion at a crank angle: exactly, by the textbooks' two-term series, or for an infinitely
// long rod.
type motionLaw func(kinematics.Angle) kinematics.Motion

// New describes the motion of the chosen cylinder's piston. If a is nil, it is
// that for the options' Lambda.
func New(s *figure.Builder, a *engine.Analysis, o Options) (layout.Diagram, error) {
	v := pistonView{Builder: s, Options: o, crank: kinematics.Crank{Lambda: o.Lambda}, radius: 1, angularSpeed: 1}
	d := layout.Diagram{Title: s.Phrase("piston.title"), DefaultPanels: []string{velocity.name, acceleration.name}}
	subject := s.Phrase("piston.any_crank")
	if a != nil {
		t, name, err := s.ChosenTrain(a)
		if err != nil {
			return d, err
		}
		if !t.Knows(engine.DataMotion) {
			return d, figure.MissingDataError("piston", "the speed, the stroke and the rod's length")
		}
		v.train, v.crank, v.radius, v.angularSpeed = t, t.Crank(), t.Radius(), a.Engine.Speed
		d.Subject, subject = name, s.MachinePhrase(name)
		d.Data = []string{s.SpeedFact(a), s.Phrase("fact.stroke", s.FormatGiven(units.Length, t.Stroke))}
		d.Assumptions = s.Assumptions(a, t, engine.DataMotion)
	}
	if err := v.checkOptions(); err != nil {
		return d, err
	}
	d.Data = append(d.Data, s.LambdaFact(v.crank))
	d.Intro = []string{s.Phrase("piston.intro", subject)}
	if v.crank.Lambda == 0 {
		d.Intro = []string{s.Phrase("piston.intro_harmonic", subject)}
	}
	hasRows := len(o.Angles)+len(o.Accelerations) > 0
	d.PanelChoices = []layout.PanelChoice{
		layout.SinglePanel(travel.name, v.travelPanel),
		layout.SinglePanel(velocity.name, v.velocityPanel),
		layout.SinglePanel(acceleration.name, v.accelerationPanel),
		layout.SinglePanel("deviation", v.deviationPanel).OnlyIf(v.crank.Lambda > 0, "a connecting rod of finite length"),
		layout.PanelChoice{Name: "table", Make: v.tablePanels}.OnlyIf(hasRows, "angles or accelerations to list"),
	}
	if hasRows {
		d.AddedPanels = []string{"table"}
	}
	return d, nil
}

// scaledValue returns one quantity of a motion at the crank's size and speed.
func (v pistonView) scaledValue(p motionQuantity, m kinematics.Motion) float64 {
	return p.valueIn(m.Scaled(v.radius, v.angularSpeed))
}

// valueText formats one quantity of a motion, with its unit or as a multiple of r, r ω or r ω².
func (v pistonView) valueText(p motionQuantity, m kinematics.Motion) string {
	if v.train == nil {
		return v.Phrase("piston.in_"+p.name, v.Lang.Number(p.valueIn(m), 3))
	}
	return v.FormatResult(p.dimension, v.scaledValue(p, m))
}

// quantityAxis returns an upright axis for a quantity, which is a pure number if only λ is known.
func (v pistonView) quantityAxis(p motionQuantity, bounds ...geom.Box) chart.Axis {
	if v.train == nil {
		return v.UnitlessAxis(p.name+"_ratio", bounds...)
	}
	return v.Axis(p.name, p.dimension, bounds...)
}

// motionTrack returns the curve of one quantity of a motion. With OverTravel, the curve for the travel shows the
// crank angle instead, and only the velocity is drawn for both strokes, since the other curves would repeat.
func (v pistonView) motionTrack(p motionQuantity, motion motionLaw) geom.Track {
	cycle := kinematics.Turn
	if v.OverTravel && p.name != velocity.name {
		cycle = 180
	}
	return figure.TrackOverCycle(cycle, nil, func(θ kinematics.Angle) geom.Point {
		m := motion(θ)
		switch {
		case !v.OverTravel:
			return geom.Pt(θ.Degrees(), v.scaledValue(p, m))
		case p.name == travel.name:
			return geom.Pt(v.scaledValue(travel, m), min(θ, kinematics.Turn-θ).Degrees())
		}
		return geom.Pt(v.scaledValue(travel, m), v.scaledValue(p, m))
	})
}

// emptyChart returns an empty chart on the common abscissa. The uppermost one names the dead centres.
func (v pistonView) emptyChart(name string, y chart.Axis) layout.Panel {
	spec := &chart.Spec{X: v.AngleAxis(kinematics.Turn), Y: y}
	spec.Marks = forces.DeadCentreMarks(v.Builder, v.train, kinematics.Turn)
	if v.OverTravel {
		spec.X = figure.WithMargins(v.quantityAxis(travel, figure.BoundsOfY(0, 2*v.radius)), figure.StrokeMargin)
		spec.Marks = forces.EndMarks(v.Builder, v.train, kinematics.HeadEnd, 2*v.radius)
	}
	if i := slices.Index(v.ShownPanels, name); i > 0 && v.ShownPanels[i-1] != "table" {
		spec.Marks = nil
	}
	return layout.Panel{MinSize: layout.Size{Width: 100, Height: 24}, Aspect: 3.1, Chart: spec}
}
