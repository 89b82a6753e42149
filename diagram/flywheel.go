package diagram

import (
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Flywheel draws the energy that the flywheel stores over a cycle, with ΔE
// between its extremes, and beneath it the crank's speed if the engine has a
// flywheel.
func Flywheel(a *engine.Analysis, o Options) (*Figure, error) {
	a, name, err := forces.PickEffort(a, o.choice(), "flywheel")
	if err != nil {
		return nil, err
	}
	e := a.Effort
	if err := checkTurning(e); err != nil {
		return nil, err
	}
	energy := energyTrack(a)
	least, most := e.Energy(e.Slowest), e.Energy(e.Fastest)
	withSpeed := e.Flywheel.Inertia > 0 && !forces.Even(a)

	return compose(o, flywheelTitle(withSpeed), name, func(s *figure.Builder) {
		s.State(forces.MachineFacts(s, a)...)
		s.State(flywheelFacts(s, e, "flywheel.delta")...)
		s.StateAssumptions(a, nil, engine.DataForces|engine.DataFlywheel)
		const labelRoom = 4 // mm beyond each extreme
		air := e.Fluctuation * labelRoom / s.PanelHeight(energyHeight)
		// The speed's panel is lower, so its labels take a greater share of it.
		y := s.Axis("speed", units.RotarySpeed, figure.Levels(e.SpeedFor(least-2*air), e.SpeedFor(most+2*air)))
		y.Floating = true
		panels := flywheelPanels(s, withSpeed, y, figure.Levels(least-air, most+air))
		panels[0].Marks = forces.EngineMarks(s, a)
		if shift := forces.LoadShift(s, a); shift != "" {
			s.Note(shift)
		}
		right, beside := s.Right, s.Narrow || crowded(s, e) // ΔE has no room within the chart
		if beside {
			s.Right -= chart.BesideRoom
		}
		charts := s.Charts(figure.Stack{X: s.AngleAxis(a.Cycle), Panels: panels})
		s.Right = right

		c := charts[0]
		c.Plot(energy, s.Pens.Main, "energy")
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
			at := energy.At(θ.Wrap(a.Cycle).Degrees())
			return c.XY(at.X, 0), c.At(at)
		}
		if forces.Even(a) {
			s.Note(s.Say("flywheel.even"))
			return
		}
		bottom, top := c.XY(e.Slowest.Degrees(), least), c.XY(e.Fastest.Degrees(), most)
		for _, p := range []geom.Point{bottom, top} {
			c.Guide(ink.Pen(canvas.Black, canvas.Hair, ink.Dashed), "extension", geom.Pt(c.Box.Min.X, p.Y), geom.Pt(c.Box.Max.X, p.Y))
			c.Dot(p, canvas.Black, "point")
		}
		extreme := func(key string, θ kinematics.Angle) canvas.Label {
			text := s.Say(key, s.Degrees(θ, 0))
			return canvas.Label{Text: text, Aside: text, Optional: true, Within: c.Box}
		}
		c.LabelPoint(top, geom.Pt(0, -1), extreme("flywheel.most", e.Fastest))
		c.LabelPoint(bottom, geom.Pt(0, 1), extreme("flywheel.least", e.Slowest))
		if fluctuation := s.Say("fact.fluctuation", s.Computed(units.Work, e.Fluctuation)); beside {
			c.DimensionBeside(least, most, fluctuation)
		} else {
			c.LabelCurve(c.Dimension(geom.Pt(top.X, bottom.Y), top), 0.3, canvas.Label{Text: fluctuation, Within: c.Box, KeepClear: true})
		}
		if withSpeed {
			drawSpeed(s, charts[1], a)
		} else {
			s.Note(s.Say("flywheel.no_wheel"))
		}
	})
}

func flywheelTitle(withSpeed bool) string {
	if withSpeed {
		return "flywheel.title"
	}
	return "flywheel.energy_title"
}

// drawSpeed draws the crank's speed about its mean over the cycle.
func drawSpeed(s *figure.Builder, c chart.Chart, a *engine.Analysis) {
	e, speed := a.Effort, speedTrack(a)
	mean := c.Level(a.Engine.Speed, s.Pens.Mean, "curve mean-speed")
	c.Plot(speed, ink.Pen(s.Pens.Green, canvas.Heavy, nil), "speed")
	for i, θ := range []kinematics.Angle{e.Fastest, e.Slowest} {
		at := speed.At(θ.Degrees())
		c.Dot(c.At(at), canvas.Black, "point")
		l := c.Label(s.Lang.QuantityTo(at.Y, c.Y.Unit, forces.FiguresToTellApart(1, e.Flywheel.SpeedFluctuation)))
		l.Aside = s.Say([...]string{"flywheel.most", "flywheel.least"}[i], s.Degrees(θ, 0)) + ": " + l.Text
		c.LabelPoint(c.At(at), geom.Pt(0, float64(2*i-1)), l)
	}
	if name := s.Say("flywheel.mean_speed", s.Specified(units.RotarySpeed, a.Engine.Speed)); crowded(s, e) {
		s.Key(canvas.Key{Text: name, Pen: mean.Pen})
	} else {
		c.LabelCurve(mean, 0.9, canvas.Label{Text: name, Short: s.Say("flywheel.mean"), Within: c.Box})
	}
	if slices.ContainsFunc(a.Warnings, func(w engine.Warning) bool { return w.Kind == engine.UnevenSpeed }) {
		s.Note(s.Say("flywheel.uneven"))
	}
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
	track := figure.AgainstAngle(a.Cycle, nil, a.Effort.Energy)
	track.Step = 3
	return track
}

func speedTrack(a *engine.Analysis) geom.Track {
	return energyTrack(a).Map(func(p geom.Point) geom.Point { return geom.Pt(p.X, a.Effort.SpeedFor(p.Y)) })
}

// The heights of the panels, in mm.
const energyHeight, speedHeight = 56, 36

func flywheelPanels(s *figure.Builder, withSpeed bool, speed chart.Axis, energy ...geom.Box) []figure.Panel {
	panels := []figure.Panel{{Y: s.Axis("energy", units.Work, energy...), Height: s.PanelHeight(energyHeight)}}
	if withSpeed {
		panels = append(panels, figure.Panel{Y: speed, Height: s.PanelHeight(speedHeight)})
	}
	return panels
}

// flywheelFacts states the flywheel, with δ in the words of the key.
func flywheelFacts(s *figure.Builder, e *engine.Effort, delta string) []string {
	f := e.Flywheel
	if f.Inertia == 0 {
		return nil
	}
	facts := []string{s.Say(delta, s.Lang.Ratio(f.SpeedFluctuation)), s.Say("flywheel.inertia", s.Computed(units.Inertia, f.Inertia))}
	if f.Mass() > 0 {
		facts = append(facts, s.Say("flywheel.mass", s.Computed(units.Mass, f.Mass()), s.Specified(units.Length, f.RadiusOfGyration)))
	}
	return facts
}

// crowded reports whether the loops leave no room for a label between them.
func crowded(s *figure.Builder, e *engine.Effort) bool {
	const mostOnAPage, mostInAColumn = 12, 4
	return len(e.Loops) > mostOnAPage || (s.Brief && len(e.Loops) > mostInAColumn)
}
