package diagram

import (
	"errors"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
)

// PistonCircles draws Andresen's first figure: the piston's displacement
// circle, with the travel marked on the ray at one crank angle.
func PistonCircles(crank kinematics.Crank, angle kinematics.Angle, o Options) (*Figure, error) {
	if err := checkFiniteRod(crank); err != nil {
		return nil, err
	}
	if !(math.Abs(angle.Degrees()) < 1e6) {
		return nil, errors.New("the crank angle must be a finite number of degrees")
	}
	θ, rod := angle.Wrap(kinematics.Turn), 1/crank.Lambda
	reach := func(θ kinematics.Angle) float64 { return rod + 1 - crank.Motion(θ).Travel }

	return compose(o, "andresen.piston_title", "", func(s *sheet) {
		travel := s.say("piston.in_travel", s.lang.Fixed(rod+1-reach(θ), 3))
		s.state(s.lambdaFact(crank), "*θ* = "+s.setting(θ), s.say("andresen.travel", travel, s.lang.Percent(crank.Share(θ), 1)))
		d := s.newDial(constant(rod + 1))
		d.axes()
		d.Shade(s.pens.deficit, "travel", d.band(0, 359.999, reach, constant(rod+1)))
		outer := d.circle(rod+1, pen(plate.Black, plate.Thin, nil), "outer-circle")
		mid := d.circle(rod, midPen(s), "mid-circle")
		d.circle(1, plate.Fine, "crank-circle")
		piston := d.displacementCircle(0, 1, rod, pen(s.pens.green, plate.Heavy, nil), "piston-circle", "T")

		t, p, rim := d.at(0, 1), d.at(θ, reach(θ)), d.at(θ, rod+1)
		d.Segment(d.origin, p, pen(plate.Black, plate.Thin, nil), "curve ray")
		radius := d.Segment(t, p, pen(s.pens.green, plate.Thin, dashed), "curve rod")
		d.Segment(p, rim, pen(s.pens.vermilion, 0.8, nil), "curve travel")
		d.Ring(p, plate.Black, "point")

		d.LabelPoint(p.Lerp(rim, 0.6), outwards(θ+60), plate.Label{Text: "*s*", Ink: s.pens.vermilion, Within: d.box})
		d.LabelPoint(p, outwards(θ+130), d.label("P"))
		d.LabelPoint(d.origin, geom.Pt(1, 1), d.label("O"))
		d.nameAxes(θ)
		d.angleMark(0, θ, 0.4*rod+0.6, "*θ*", θ)
		d.LabelCurve(radius, 0.7, d.optional("*l*"))
		d.nameCircle(piston, 200, d.label(s.say("andresen.displacement_circle")))
		d.nameCircle(mid, 320, d.label(s.say("andresen.mid_circle_radius")))
		d.nameCircle(outer, 230, d.label(s.say("andresen.outer_circle")))
		s.Note(s.say("andresen.piston_note"))
	})
}
