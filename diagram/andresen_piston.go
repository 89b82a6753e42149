package diagram

import (
	"errors"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

// PistonCircles draws Andresen's first figure: the piston's displacement
// circle, with the travel marked on the ray at one crank angle.
func PistonCircles(crank kinematics.Crank, angle kinematics.Angle, o Options) (*Figure, error) {
	if err := sheet.CheckFiniteRod(crank); err != nil {
		return nil, err
	}
	if !(math.Abs(angle.Degrees()) < 1e6) {
		return nil, errors.New("the crank angle must be a finite number of degrees")
	}
	θ, rod := angle.Wrap(kinematics.Turn), 1/crank.Lambda
	reach := func(θ kinematics.Angle) float64 { return rod + 1 - crank.Motion(θ).Travel }

	return compose(o, "andresen.piston_title", "", func(s *sheet.Sheet) {
		travel := s.Say("piston.in_travel", s.Lang.Fixed(rod+1-reach(θ), 3))
		s.State(s.LambdaFact(crank), "*θ* = "+s.SpecifiedAngle(θ), s.Say("andresen.travel", travel, s.Lang.Percent(crank.Share(θ), 1)))
		d := dial.New(s, dial.Constant(rod+1))
		d.Axes()
		d.Shade(s.Pens.Deficit, "travel", d.Band(0, 359.999, reach, dial.Constant(rod+1)))
		outer := d.Concentric(rod+1, ink.Pen(plate.Black, plate.Thin, nil), "outer-circle")
		mid := d.Concentric(rod, valvegear.MidPen(s), "mid-circle")
		d.Concentric(1, plate.Fine, "crank-circle")
		piston := displacementCircle(d, 0, 1, rod, ink.Pen(s.Pens.Green, plate.Heavy, nil), "piston-circle", "T")

		t, p, rim := d.At(0, 1), d.At(θ, reach(θ)), d.At(θ, rod+1)
		d.Segment(d.Origin, p, ink.Pen(plate.Black, plate.Thin, nil), "curve ray")
		radius := d.Segment(t, p, ink.Pen(s.Pens.Green, plate.Thin, ink.Dashed), "curve rod")
		d.Segment(p, rim, ink.Pen(s.Pens.Vermilion, 0.8, nil), "curve travel")
		d.Ring(p, plate.Black, "point")

		d.LabelPoint(p.Lerp(rim, 0.6), dial.Outwards(θ+60), plate.Label{Text: "*s*", Ink: s.Pens.Vermilion, Within: d.Box})
		d.LabelPoint(p, dial.Outwards(θ+130), d.Label("P"))
		d.LabelPoint(d.Origin, geom.Pt(1, 1), d.Label("O"))
		d.NameAxes(θ)
		d.AngleMark(0, θ, 0.4*rod+0.6, "*θ*", θ)
		d.LabelCurve(radius, 0.7, d.OptionalLabel("*l*"))
		d.NameCircle(piston, 200, d.Label(s.Say("andresen.displacement_circle")))
		d.NameCircle(mid, 320, d.Label(s.Say("andresen.mid_circle_radius")))
		d.NameCircle(outer, 230, d.Label(s.Say("andresen.outer_circle")))
		s.Note(s.Say("andresen.piston_note"))
	})
}
