package diagram

import (
	"fmt"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Flywheel draws the energy that the flywheel stores over a cycle, with ΔE
// between its extremes, and beneath it the crank's speed if the engine has a
// flywheel.
func Flywheel(a *engine.Analysis, o Options) (*Figure, error) {
	a, name, err := pickEffort(a, o, "flywheel")
	if err != nil {
		return nil, err
	}
	e := a.Effort
	if err := checkTurning(e); err != nil {
		return nil, err
	}
	energy, speed := energyTrack(a), speedTrack(a)
	least, most := e.Energy(e.Slowest), e.Energy(e.Fastest)

	return compose(o, "flywheel.title", name, func(s *sheet) {
		s.state(s.machineFacts(a)...)
		s.state(s.flywheelFacts(e)...)
		air := e.Fluctuation * 4 / s.tall(energyHeight)
		y := s.axis("speed", units.RotarySpeed, levels(e.SpeedFor(least-1.7*air), e.SpeedFor(most+1.7*air)))
		y.Floating = true
		charts := s.flywheelCharts(a.Cycle, e.Flywheel.Inertia > 0, y, levels(least-air, most+air))

		c := charts[0]
		c.Plot(energy, s.pens.result, "energy")
		bottom, top := c.XY(e.Slowest.Degrees(), least), c.XY(e.Fastest.Degrees(), most)
		for _, p := range []geom.Point{bottom, top} {
			c.Guide(pen(plate.Black, plate.Hair, dashed), "extension", geom.Pt(c.Box.Min.X, p.Y), geom.Pt(c.Box.Max.X, p.Y))
			c.Dot(p, plate.Black, "point")
		}
		dimension := c.Dimension(geom.Pt(top.X, bottom.Y), top)
		c.LabelCurve(dimension, 0.3, c.Label(s.say("fact.fluctuation", s.result(units.Work, e.Fluctuation))))
		extreme := func(key string, θ kinematics.Angle) plate.Label {
			return plate.Label{Text: s.say(key, s.degrees(θ, 0)), Short: s.degrees(θ, 0), Within: c.Box}
		}
		c.LabelPoint(top, geom.Pt(0, -1), extreme("flywheel.most", e.Fastest))
		c.LabelPoint(bottom, geom.Pt(0, 1), extreme("flywheel.least", e.Slowest))
		if len(charts) == 1 {
			return
		}

		c = charts[1]
		mean := c.Level(a.Engine.Speed, s.pens.mean, "curve mean-speed")
		c.Plot(speed, pen(s.pens.green, plate.Heavy, nil), "speed")
		for i, θ := range []kinematics.Angle{e.Fastest, e.Slowest} {
			at := speed.At(θ.Degrees())
			c.Dot(c.At(at), plate.Black, "point")
			l := c.Label(s.speedAmong(at.Y, e.Flywheel.SpeedFluctuation))
			l.Aside = s.degrees(θ, 0) + ": " + l.Text
			c.LabelPoint(c.At(at), geom.Pt(0, float64(2*i-1)), l)
		}
		c.LabelCurve(mean, 0.9, c.Label(s.say("flywheel.mean")))
		for _, w := range a.Warnings {
			if w.Kind == engine.UnevenSpeed {
				s.Note(s.say("flywheel.uneven"))
			}
		}
	})
}

// checkTurning refuses a flywheel with which the crank would stop.
func checkTurning(e *engine.Effort) error {
	if δ := e.Flywheel.SpeedFluctuation; δ >= 2 {
		return &kinematics.InputError{Key: "flywheel.inertia", Reason: fmt.Sprintf(
			"the flywheel is too light to carry the crank round (δ would be %.3g): it needs more than %.3g kg·m², and %.3g kg·m² for δ = 1/50",
			δ, e.Flywheel.Inertia*δ/2, e.Flywheel.Inertia*δ*50)}
	}
	return nil
}

// The energy has no jumps, and bends sharply only where the torque jumps, so
// its track finds the corners by itself.
func energyTrack(a *engine.Analysis) geom.Track {
	track := againstAngle(a.Cycle, nil, a.Effort.Energy)
	track.Step = 3
	return track
}

func speedTrack(a *engine.Analysis) geom.Track {
	return energyTrack(a).Map(func(p geom.Point) geom.Point { return geom.Pt(p.X, a.Effort.SpeedFor(p.Y)) })
}

const energyHeight = 56

func (s *sheet) flywheelCharts(cycle kinematics.Angle, withSpeed bool, speed plate.Axis, energy ...geom.Box) []plate.Chart {
	panels := []plate.Panel{{Y: s.axis("energy", units.Work, energy...), Height: s.tall(energyHeight), Marks: s.deadCentreMarks(cycle)}}
	if withSpeed {
		panels = append(panels, plate.Panel{Y: speed, Height: s.tall(36)})
	}
	return s.Charts(plate.Stack{X: s.angleAxis(cycle), Panels: panels})
}

func (s *sheet) flywheelFacts(e *engine.Effort) []string {
	f := e.Flywheel
	if f.Inertia == 0 {
		return nil
	}
	facts := []string{s.say("flywheel.delta", s.lang.Ratio(f.SpeedFluctuation)), s.say("flywheel.inertia", s.result(units.Inertia, f.Inertia))}
	if f.Mass() > 0 {
		facts = append(facts, s.say("flywheel.mass", s.result(units.Mass, f.Mass()), s.given(units.Length, f.RadiusOfGyration)))
	}
	return facts
}

// speedAmong prints a speed with the figures that tell it from others within
// the share δ of it.
func (s *sheet) speedAmong(speed, δ float64) string {
	unit, figures := s.units.For(units.RotarySpeed, speed), 3
	for ; δ < 0.1 && figures < 8; δ *= 10 {
		figures++
	}
	return s.lang.QuantityTo(speed, unit, figures)
}
