package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
)

// dial is a polar diagram about the shaft. The head-end dead centre lies to
// the left, and the crank turns clockwise, as in the drawing of the mechanism.
type dial struct {
	*sheet
	box    geom.Box
	origin geom.Point
	scale  float64 // mm on the page for a metre
	// rim is the radius beyond which the drawing is empty.
	rim func(kinematics.Angle) float64
}

// newDial takes the room for a dial with the given rim, and for its labels.
func (s *sheet) newDial(rim func(kinematics.Angle) float64) dial {
	const above, mostDiameter = 7.0, 105.0
	beside := max(6, min(13, 0.12*s.Span()))
	d := dial{sheet: s, scale: 1, rim: rim}
	b := d.track(0, kinematics.Turn, rim).Bounds()
	d.scale = min((s.Span()-2*beside)/b.Width(), s.Flex(mostDiameter)/b.Height())
	d.box = s.Take(b.Height()*d.scale + 2*above)
	d.origin = d.box.Centre().Sub(b.Centre().Mul(d.scale))
	return d
}

// bearing returns the direction on the page of the ray at a crank angle.
func bearing(θ kinematics.Angle) float64 { return 180 + θ.Degrees() }

func outwards(θ kinematics.Angle) geom.Point { return geom.Dir(bearing(θ)) }

func (d dial) at(θ kinematics.Angle, radius float64) geom.Point {
	return d.origin.Add(outwards(θ).Mul(radius * d.scale))
}

// tip returns the end of a ray, just beyond the rim.
func (d dial) tip(θ kinematics.Angle) geom.Point { return d.at(θ, d.rim(θ)+1.5/d.scale) }

func (d dial) label(text string) plate.Label { return plate.Label{Text: text, Within: d.box} }

func (d dial) optional(text string) plate.Label {
	return plate.Label{Text: text, Ink: plate.Black, Within: d.box, Optional: true}
}

// span returns the angle from one crank angle onwards to another.
func span(from, to kinematics.Angle) kinematics.Angle { return (to - from).Wrap(kinematics.Turn) }

// track returns a polar curve over a sweep.
func (d dial) track(from, sweep kinematics.Angle, radius func(kinematics.Angle) float64) geom.Track {
	return geom.Track{Breaks: []float64{from.Degrees(), (from + sweep).Degrees()}, Step: 6, At: func(θ float64) geom.Point {
		return d.at(kinematics.Angle(θ), radius(kinematics.Angle(θ)))
	}}
}

// band returns the area between two polar curves, from one angle onwards to another.
func (d dial) band(from, to kinematics.Angle, inner, outer func(kinematics.Angle) float64) []geom.Point {
	sweep := span(from, to)
	return geom.Band(d.track(from, sweep, inner).Trace(d.Tolerance()), d.track(from, sweep, outer).Trace(d.Tolerance()))
}

func constant(v float64) func(kinematics.Angle) float64 {
	return func(kinematics.Angle) float64 { return v }
}

// circle draws a circle about the shaft.
func (d dial) circle(radius float64, p plate.Pen, class string) plate.Curve {
	return d.Circle(d.origin, radius*d.scale, p, "curve "+class)
}

// arc draws part of a circle about the shaft, from one angle onwards to another.
func (d dial) arc(radius float64, from, to kinematics.Angle, p plate.Pen, class string) plate.Curve {
	return d.Arc(d.origin, radius*d.scale, bearing(from), span(from, to).Degrees(), p, "curve "+class)
}

// nameCircle labels a whole circle near the ray at an angle.
func (d dial) nameCircle(c plate.Curve, θ kinematics.Angle, l plate.Label) {
	d.LabelCurve(c, (θ+180).Wrap(kinematics.Turn).Degrees()/360, l)
}

// ray draws the ray at an angle, and labels its outer end.
func (d dial) ray(θ kinematics.Angle, l plate.Label) {
	d.Guide(d.pens.construction, "event-ray", d.origin, d.tip(θ))
	d.LabelPoint(d.tip(θ), outwards(θ), l)
}

// axes draws the line of stroke with its dead centres, and the shaft.
func (d dial) axes() {
	d.Guide(d.pens.centre, "centre-line", d.tip(0), d.tip(180))
	d.Guide(d.pens.centre, "centre-line", d.tip(90), d.tip(270))
	d.Ring(d.origin, plate.Black, "shaft")
}

// nameAxes labels the dead centres, and shows the sense of rotation outside
// the rim, as far as may be from the busy angles.
func (d dial) nameAxes(busy ...kinematics.Angle) {
	for _, end := range kinematics.BothEnds() {
		θ := end.DeadCentre()
		l := d.label(d.degrees(θ, 0) + "\n" + d.say("end."+end.String()+"_word"))
		l.Short = d.degrees(θ, 0)
		d.LabelPoint(d.tip(θ), outwards(θ), l)
	}
	free, widest := kinematics.Angle(45), kinematics.Angle(0)
	for _, θ := range []kinematics.Angle{45, 30, 60, 225, 135, 315, 75, 105, 255, 285} {
		gap := kinematics.Angle(35)
		for _, b := range busy {
			gap = min(gap, max((θ-b).Signed(), (b-θ).Signed()))
		}
		if gap > widest {
			free, widest = θ, gap
		}
	}
	radius := max(d.rim(free-10), d.rim(free+10))*d.scale + 2.5
	d.Sweep(d.origin, radius, bearing(free-10), 20, pen(plate.Black, plate.Thin, nil), "rotation")
	d.LabelPoint(d.origin.Add(outwards(free).Mul(radius)), outwards(free), d.optional("*θ*"))
}

// angleMark dimensions the angle from one ray to another.
func (d dial) angleMark(from, sweep kinematics.Angle, radius float64, symbol string, size kinematics.Angle) {
	arc := d.Sweep(d.origin, radius*d.scale, bearing(from), sweep.Degrees(), plate.Fine, "angle")
	d.LabelPoint(middle(arc.Points), outwards(from+sweep/2), plate.Label{Text: symbol + " = " + d.setting(size), Short: symbol, Within: d.box})
}
