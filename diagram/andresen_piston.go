package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

// PistonCircles draws Andresen's first figure: the piston's displacement
// circle, with the travel marked on the ray at one crank angle.
func PistonCircles(crank kinematics.Crank, angle kinematics.Angle, o Options) (*Figure, error) {
	if err := figure.CheckFiniteRod(crank); err != nil {
		return nil, err
	}
	if err := checkRayAngle(angle); err != nil {
		return nil, err
	}
	θ, rod := angle.Wrap(kinematics.Turn), 1/crank.Lambda
	reach := func(θ kinematics.Angle) float64 { return rod + 1 - crank.Motion(θ).Travel }

	return compose(o, "andresen.piston_title", "", func(s *figure.Builder) {
		const diameter, leastScale = 115, 8 // mm
		travel, share := s.Say("piston.in_travel", s.Lang.Number(crank.Motion(θ).Travel, 3)), s.Lang.Percent(crank.Share(θ), 1)
		s.State(s.LambdaFact(crank), "*θ* = "+dial.Tenths(s, θ), s.Say("andresen.travel", travel, share))
		corner := s.Take(dial.ScaleHeight)
		d := dial.New(s, dial.Constant(rod+1), diameter)
		if stroke, last := 2*d.Scale, s.Lang.Percent(1, 0); stroke > leastScale {
			dial.Bar(s, geom.Pt(corner.Max.X-s.Measure(last)/2-0.3-stroke, corner.Min.Y), stroke, 10, "0", last)
			s.Note(s.Say("andresen.stroke_bar"))
		}
		d.Axes()
		d.Shade(canvas.Shading{Tint: s.Pens.Deficit.Tint}, "travel", d.Band(0, 359.999, reach, dial.Constant(rod+1)))
		outer := d.Concentric(rod+1, ink.Pen(canvas.Black, canvas.Thin, nil), "outer-circle")
		mid := d.Concentric(rod, valvegear.MidPen(s), "mid-circle")
		d.Concentric(1, canvas.Fine, "crank-circle")
		green := ink.Pen(s.Pens.Green, canvas.Heavy, nil)
		piston := d.Circle(centre(d, 0, 1, green, "piston-circle", "T_{h}"), rod*d.Scale, green, "curve piston-circle")

		t, p, rim := d.At(0, 1), d.At(θ, reach(θ)), d.At(θ, rod+1)
		d.Segment(d.Origin, p, rayPen(), "curve ray")
		radius := d.Segment(t, p, ink.Pen(s.Pens.Green, canvas.Thin, ink.Dashed), "curve rod")
		d.Segment(p, rim, ink.Pen(s.Pens.Vermilion, 0.8, nil), "curve travel")
		d.Ring(p, canvas.Black, "point")
		d.Dimension(d.At(180, reach(180)), d.At(180, rod+1))

		d.LabelPoint(rim, dial.Outwards(θ), canvas.Label{Text: "*s* = " + share, Short: "*s*", Ink: s.Pens.Vermilion, Within: d.Box})
		d.LabelPoint(p, dial.Outwards(θ+130), d.Label("P"))
		d.LabelPoint(d.Origin, geom.Pt(1, 1), d.Label("O"))
		d.NameAxes(θ)
		d.AngleMark(0, θ, 0.4*rod+0.6, "*θ*", θ)
		d.LabelCurve(radius, 0.7, d.OptionalLabel("*l*"))
		d.LabelPoint(d.At(180, rod-0.5), geom.Pt(0, -1), d.OptionalLabel("2*r*"))
		// The names stand in the half that the ray leaves free.
		side := kinematics.Angle(math.Copysign(1, θ.Degrees()-180))
		d.NameCircle(piston, 180-side*55, d.Label(s.Say("andresen.displacement_circle")))
		d.NameCircle(mid, side*40, d.Label(s.Say("andresen.mid_circle_radius")))
		d.NameCircle(outer, 180-side*45, d.Label(s.Say("andresen.outer_circle")))
		d.Graduate()
		s.Note(s.Say("andresen.piston_note"))
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, rod+1) }
	})
}
