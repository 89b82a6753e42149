package diagram

import (
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// RodOptions are the options of RodAt.
type RodOptions struct {
	Options
	Angle kinematics.Angle
}

// Rod is RodAt the crank angle of the greatest stress.
func Rod(a *engine.Analysis, o Options) (*Figure, error) { return drawRod(a, o, nil) }

// RodAt draws the accelerations of the connecting rod at a crank angle. Beneath
// them stand its outline, the whip load, the bending moment and the stress,
// each beside the classical estimate.
func RodAt(a *engine.Analysis, o RodOptions) (*Figure, error) {
	if err := checkAngle(o.Angle); err != nil {
		return nil, err
	}
	return drawRod(a, o.Options, &o.Angle)
}

func drawRod(a *engine.Analysis, o Options, angle *kinematics.Angle) (*Figure, error) {
	t, name, err := figure.Pick(a, o.choice())
	if err != nil {
		return nil, err
	}
	if t.Whip == nil {
		return nil, figure.Lacking("rod", "the speed, the stroke, and the rod's length and section")
	}
	d := whip{train: t, speed: a.Engine.Speed, angle: t.Whip.Stress.Angle, worst: angle == nil}
	if angle != nil {
		d.angle = angle.Wrap(kinematics.Turn)
	}
	diameter := t.Whip.Diameter()
	return compose(o, "rod.title", name, func(s *figure.Builder) {
		s.State(s.SpeedFact(a), s.LambdaFact(t.Crank()), s.Say("rod.length", s.Specified(units.Length, t.Rod.Length)),
			s.Say("rod.density", s.Specified(units.Density, t.Rod.Density)))
		s.StateAssumptions(a, t, engine.DataMotion|engine.DataSection)
		shank, section := newShank(t.Rod), t.Whip.Stress.Share
		notes := strings.Join(d.notes(s, diameter), " ")
		if s.Landscape {
			s.Columns([]float64{0.48, 0.52}, func(i int) {
				if i == 1 {
					d.beam(s, figure.StrokeInset*t.Rod.Length, s.PanelHeight(42))
					return
				}
				d.accelerations(s)
				shank.drawAcross(s, section)
				s.Paragraph(notes)
			})
			return
		}
		d.accelerations(s)
		const scales = 12 // mm at least, beside the charts
		room := shank.take(s, s.Span()-scales)
		c := d.beam(s, shank.margin(), s.PanelHeight(25))
		shank.draw(s, room, c.XY(0, 0).X, c.XY(t.Rod.Length, 0).X, section)
		s.Note(notes)
	})
}

// whip is a train's rod at a crank angle.
type whip struct {
	train *engine.Train
	speed float64
	angle kinematics.Angle
	worst bool // the angle is that of the greatest stress
}

func (d whip) atDeadCentre() bool { return d.angle.Wrap(180) == 0 }

func (d whip) notes(s *figure.Builder, diameter float64) []string {
	t, w := d.train, d.train.Whip
	notes := []string{s.Say("rod.unbent")}
	if d.atDeadCentre() {
		notes[0] = s.Say("rod.dead")
	}
	if t.Vertical {
		notes = append(notes, s.Say("rod.laid"))
	}
	if !d.worst {
		notes = append(notes, s.Say("rod.worst", s.Degrees(w.Stress.Angle, 1), s.Computed(units.Stress, w.Stress.Value)))
	}
	return append(notes, s.Say("rod.required", s.Computed(units.Stress, w.AllowedStress), s.Computed(units.Length, diameter)))
}

// beam draws the load, the moment and the stress along the rod, with a margin
// beyond its ends. It returns the first chart.
func (d whip) beam(s *figure.Builder, margin, height float64) chart.Chart {
	t, w, length := d.train, d.train.Whip, d.train.Rod.Length
	θ := min(d.angle, kinematics.Turn-d.angle) // the return stroke mirrors the forward one
	moment, stress := w.Peaks(θ)
	parts := []struct {
		name      string
		dimension units.Dimension
		of        func(engine.Bending) float64
		peak      float64 // the share of the length at which its value is printed
	}{
		{"load", units.LineLoad, func(b engine.Bending) float64 { return b.Load }, 1},
		{"moment", units.Torque, func(b engine.Bending) float64 { return b.Moment }, moment.Share},
		{"stress", units.Stress, func(b engine.Bending) float64 { return b.Stress }, stress.Share},
	}

	var exact, classical []geom.Track
	stack := figure.Stack{X: figure.Inset(s.Axis("rod_place", units.Length, figure.Levels(0, length)), margin/length)}
	stack.X.Name = s.Say("rod.place")
	for i, part := range parts {
		exact = append(exact, figure.OverShare(func(x float64) geom.Point { return geom.Pt(x*length, part.of(w.At(θ, x))) }))
		classical = append(classical, figure.OverShare(func(x float64) geom.Point { return geom.Pt(x*length, part.of(w.Classical(x))) }))
		y := s.Axis(part.name, part.dimension, exact[i].Bounds(), classical[i].Bounds())
		y.Max *= 1.2 // room for the peak's label
		stack.Panels = append(stack.Panels, figure.Panel{Y: y, Height: height})
	}
	stack.Panels[0].Y.Symbol = s.Say("rod.load_symbol")
	if s.Narrow {
		stack.Panels[1].Y.Name = s.Say("rod.moment_short")
	}
	stack.Panels[0].Marks = []chart.Mark{{At: 0, Text: smallEnd(s, t) + " X"}, {At: length, Text: s.Say("rod.pin") + " K"}}
	charts := s.Charts(stack)

	estimate := ink.Pen(s.Pens.Grey, ink.Light, ink.Dashed)
	for i, c := range charts {
		part := parts[i]
		c.Plot(classical[i], estimate, "classical "+part.name)
		curve := c.Plot(exact[i], s.Pens.Mass, "whip-"+part.name)
		if d.atDeadCentre() {
			continue
		}
		peak := exact[i].At(part.peak)
		l := canvas.Label{Text: s.Lang.Quantity(peak.Y, c.Y.Unit), Ink: s.Pens.Vermilion, Within: c.Box}
		if i == 0 {
			c.Shade(s.Pens.Hatch(s.Pens.Vermilion, 90, 2, nil), "load", append(curve.Points, c.XY(length, 0), c.XY(0, 0)))
		} else {
			l.Text = s.Say("rod.peak", l.Text, s.Lang.Fixed(part.peak, 3))
		}
		l.Aside = l.Text
		c.Dot(c.At(peak), s.Pens.Vermilion, "point")
		c.LabelPoint(c.At(peak), geom.Pt(0, -1), l)
	}
	s.Key(canvas.Key{Text: s.Say("rod.exact"), Pen: s.Pens.Mass})
	s.Key(canvas.Key{Text: s.Say("rod.classical", s.Lang.Quantity(w.Classical(engine.ClassicalShare).Moment, charts[1].Y.Unit)), Pen: estimate})
	if rod := d.train.Rod; rod.Profile(0) != rod.Profile(engine.ClassicalShare) || rod.Profile(0) != rod.Profile(1) {
		s.Note(s.Say("rod.classical_section"))
	}
	return charts[0]
}
