// Package dial draws polar diagrams about the shaft.
package dial

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// Dial is a polar diagram about the shaft. The head-end dead centre lies to
// the left, and the crank turns clockwise, as in the drawing of the mechanism.
type Dial struct {
	*figure.Builder
	Box    geom.Box
	Origin geom.Point
	Scale  float64 // mm on the page for a metre
	// Rim is the radius beyond which the drawing is empty.
	Rim func(kinematics.Angle) float64
}

// Fit returns the largest dial whose rim, of any shape, stays so many mm inside a box.
func Fit(s *figure.Builder, box geom.Box, margin float64, rim func(kinematics.Angle) float64) Dial {
	d := Dial{Builder: s, Box: box, Scale: 1, Rim: rim}
	d.Scale, d.Origin = d.Track(0, kinematics.Turn, rim).Bounds().FitInto(box.Grow(-margin))
	return d
}

// Bearing returns the direction on the page of the ray at a crank angle.
func Bearing(θ kinematics.Angle) float64 { return 180 + θ.Degrees() }

// Outwards is Bearing as a step of unit length.
func Outwards(θ kinematics.Angle) geom.Point { return geom.UnitVector(Bearing(θ)) }

// At returns the place on the page of a radius on the ray at an angle.
func (d Dial) At(θ kinematics.Angle, radius float64) geom.Point {
	return d.Origin.Add(Outwards(θ).Mul(radius * d.Scale))
}

// rayOverhang is how far a ray reaches beyond the rim, in mm.
const rayOverhang = 1.5

// rayTip returns the end of a ray, just beyond the rim.
func (d Dial) rayTip(θ kinematics.Angle) geom.Point { return d.At(θ, d.Rim(θ)+rayOverhang/d.Scale) }

// Span returns the angle from one crank angle onwards to another.
func Span(from, to kinematics.Angle) kinematics.Angle { return (to - from).Wrap(kinematics.Turn) }

// Track returns a polar curve over a sweep.
func (d Dial) Track(from, sweep kinematics.Angle, radius func(kinematics.Angle) float64) geom.Track {
	breaks := []float64{from.Degrees(), (from + sweep).Degrees()}
	return geom.Track{Breaks: breaks, Step: figure.AngleStep, At: func(θ float64) geom.Point {
		return d.At(kinematics.Angle(θ), radius(kinematics.Angle(θ)))
	}}
}

// Loop draws a polar curve over a whole turn.
func (d Dial) Loop(radius func(kinematics.Angle) float64, p canvas.Pen, class string) canvas.Curve {
	return d.DrawTrack(d.Track(0, kinematics.Turn, radius), p, "curve "+class)
}

// Band returns the area between two polar curves, from one angle onwards to another.
func (d Dial) Band(from, to kinematics.Angle, inner, outer func(kinematics.Angle) float64) []geom.Point {
	sweep, coarse := Span(from, to), 4*d.CurveTolerance() // lines cover its edges
	return geom.PolygonBetween(d.Track(from, sweep, inner).Polyline(coarse), d.Track(from, sweep, outer).Polyline(coarse))
}

// Constant returns the polar curve of a circle about the shaft.
func Constant(v float64) func(kinematics.Angle) float64 {
	return func(kinematics.Angle) float64 { return v }
}

// Concentric draws a circle about the shaft.
func (d Dial) Concentric(radius float64, p canvas.Pen, class string) canvas.Curve {
	return d.Circle(d.Origin, radius*d.Scale, p, "curve "+class)
}

// ConcentricArc draws part of a circle about the shaft, from one angle onwards to another.
func (d Dial) ConcentricArc(radius float64, from, to kinematics.Angle, p canvas.Pen, class string) canvas.Curve {
	return d.Arc(d.Origin, radius*d.Scale, Bearing(from), Span(from, to).Degrees(), p, "curve "+class)
}

// NameCircle labels a whole circle near the ray at an angle.
func (d Dial) NameCircle(c canvas.Curve, θ kinematics.Angle, l canvas.Label) {
	d.LabelCurve(c, (θ+180).Wrap(kinematics.Turn).Degrees()/360, l)
}

// Ray draws the ray at an angle, and labels its outer end.
func (d Dial) Ray(θ kinematics.Angle, l canvas.Label) {
	d.GuideLine(d.Pens.Construction, "event-ray", d.Origin, d.rayTip(θ))
	d.LabelPoint(d.rayTip(θ), Outwards(θ), l)
}

// MarkRay has the figure show a crank angle by a ray from the shaft to a polar curve.
func (d Dial) MarkRay(radius func(kinematics.Angle) float64) {
	d.MarkAngle(func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, radius(θ)) })
}

// Axes draws the line of stroke with its dead centres, and the shaft.
func (d Dial) Axes() {
	d.GuideLine(d.Pens.CentreLine, "centre-line", d.rayTip(0), d.rayTip(180))
	d.GuideLine(d.Pens.CentreLine, "centre-line", d.rayTip(90), d.rayTip(270))
	d.Ring(d.Origin, canvas.Black, "shaft")
}

// Tenths prints an angle to a tenth of a degree, and a whole one as it is.
func Tenths(s *figure.Builder, a kinematics.Angle) string {
	return s.SpecifiedAngle(kinematics.Angle(math.Round(10*a.Degrees()) / 10))
}

// AngleMark dimensions the angle from one ray to another.
func (d Dial) AngleMark(from, sweep kinematics.Angle, radius float64, symbol string, value kinematics.Angle) {
	l := canvas.Label{Text: symbol + " = " + Tenths(d.Builder, value), ShortText: symbol}
	d.NameAngle(from, sweep, radius, l)
}

// NameAngle is AngleMark with any label.
func (d Dial) NameAngle(from, sweep kinematics.Angle, radius float64, l canvas.Label) {
	arc := d.ArcArrow(d.Origin, radius*d.Scale, Bearing(from), sweep.Degrees(), canvas.HairPen, "angle")
	d.LabelPoint(figure.Middle(arc.Points), Outwards(from+sweep/2), l)
}

// CrankTrain draws a crank and its connecting rod at an angle, in a dial whose
// unit is the crank's radius. It returns the crank pin and the crosshead.
func (d Dial) CrankTrain(crank kinematics.Crank, θ kinematics.Angle) (pin, crosshead geom.Point) {
	pin, crosshead = d.At(θ, 1), d.At(0, crank.Pose(θ).Crosshead.Along)
	pen, half := ink.Pen(canvas.Black, ink.ExtraHeavyWidth, nil), geom.Pt(2.4, 1.4) // mm
	d.Concentric(1, d.Pens.Construction, "crank-circle")
	d.FilledShape(geom.Bounds(crosshead.Sub(half), crosshead.Add(half)).Corners(), canvas.HairPen, d.Pens.PartFill(), "crosshead")
	d.Segment(d.Origin, pin, pen, "curve crank")
	d.Segment(pin, crosshead, pen, "curve connecting-rod")
	d.Ring(d.Origin, canvas.Black, "shaft")
	d.Ring(pin, canvas.Black, "joint")
	d.Ring(crosshead, canvas.Black, "joint")
	return pin, crosshead
}
