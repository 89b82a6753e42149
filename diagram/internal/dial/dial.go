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
	Box    geom.Box   // the part of the page that the dial and its labels may use
	Origin geom.Point // the position of the shaft on the page
	Scale  float64    // mm on the page for one unit of radius, which is usually a metre
	// RimRadius returns the radius of the dial's outer edge, its rim, at a crank angle. Like all radii of a dial, it is
	// multiplied by Scale to give mm on the page.
	RimRadius func(kinematics.Angle) float64
}

// FitInBox returns the largest dial whose rim stays margin mm inside a box. The function rim gives the rim's radius
// at each angle.
func FitInBox(s *figure.Builder, box geom.Box, margin float64, rim func(kinematics.Angle) float64) Dial {
	d := Dial{Builder: s, Box: box, Scale: 1, RimRadius: rim}
	d.Scale, d.Origin = d.PolarTrack(0, kinematics.Turn, rim).Bounds().FitInto(box.Grow(-margin))
	return d
}

// PageAngle returns the direction on the page, in degrees, of the ray at a crank angle.
func PageAngle(θ kinematics.Angle) float64 { return 180 + θ.Degrees() }

// Outwards returns the unit vector on the page that points from the shaft along the ray at a crank angle.
func Outwards(θ kinematics.Angle) geom.Point { return geom.UnitVector(PageAngle(θ)) }

// PolarPoint returns the position on the page of the point at a radius on the ray at a crank angle.
func (d Dial) PolarPoint(θ kinematics.Angle, radius float64) geom.Point {
	return d.Origin.Add(Outwards(θ).Mul(radius * d.Scale))
}

// rayBeyondRim is how far a ray reaches beyond the rim, in mm.
const rayBeyondRim = 1.5

// rayTip returns the end of a ray, just beyond the rim.
func (d Dial) rayTip(θ kinematics.Angle) geom.Point {
	return d.PolarPoint(θ, d.RimRadius(θ)+rayBeyondRim/d.Scale)
}

// AngleBetween returns the angle from one crank angle onwards to another, from 0° to under 360°.
func AngleBetween(from, to kinematics.Angle) kinematics.Angle {
	return (to - from).Wrap(kinematics.Turn)
}

// PolarTrack returns the curve on the page that has the given radius at each angle, from one angle through a
// sweep.
func (d Dial) PolarTrack(from, sweep kinematics.Angle, radius func(kinematics.Angle) float64) geom.Track {
	breaks := []float64{from.Degrees(), (from + sweep).Degrees()}
	return geom.Track{Breaks: breaks, Step: figure.AngleStep, At: func(θ float64) geom.Point {
		return d.PolarPoint(kinematics.Angle(θ), radius(kinematics.Angle(θ)))
	}}
}

// ClosedCurve draws a polar curve over a whole turn.
func (d Dial) ClosedCurve(radius func(kinematics.Angle) float64, p canvas.Pen, class string) canvas.Curve {
	return d.DrawTrack(d.PolarTrack(0, kinematics.Turn, radius), p, "curve "+class)
}

// AreaBetween returns the area between two polar curves, from one angle onwards to another.
func (d Dial) AreaBetween(from, to kinematics.Angle, inner, outer func(kinematics.Angle) float64) []geom.Point {
	sweep, coarseTolerance := AngleBetween(from, to), 4*d.CurveTolerance() // lines cover its edges
	return geom.PolygonBetween(
		d.PolarTrack(from, sweep, inner).Polyline(coarseTolerance),
		d.PolarTrack(from, sweep, outer).Polyline(coarseTolerance))
}

// ConstantRadius returns the polar curve of a circle about the shaft.
func ConstantRadius(radius float64) func(kinematics.Angle) float64 {
	return func(kinematics.Angle) float64 { return radius }
}

// ConcentricCircle draws a circle about the shaft.
func (d Dial) ConcentricCircle(radius float64, p canvas.Pen, class string) canvas.Curve {
	return d.Circle(d.Origin, radius*d.Scale, p, "curve "+class)
}

// ConcentricArc draws part of a circle about the shaft, from one angle onwards to another.
func (d Dial) ConcentricArc(radius float64, from, to kinematics.Angle, p canvas.Pen, class string) canvas.Curve {
	return d.Arc(d.Origin, radius*d.Scale, PageAngle(from), AngleBetween(from, to).Degrees(), p, "curve "+class)
}

// LabelCircle labels a whole circle near the ray at an angle.
func (d Dial) LabelCircle(c canvas.Curve, θ kinematics.Angle, l canvas.Label) {
	d.LabelCurve(c, (θ+180).Wrap(kinematics.Turn).Degrees()/360, l)
}

// LabelledRay draws the ray at an angle, and labels its outer end.
func (d Dial) LabelledRay(θ kinematics.Angle, l canvas.Label) {
	d.GuideLine(d.Pens.Construction, "event-ray", d.Origin, d.rayTip(θ))
	d.LabelPoint(d.rayTip(θ), Outwards(θ), l)
}

// SetRayMarker sets the line by which the finished figure marks any crank angle. It is the ray from the shaft to the
// polar curve with the given radius.
func (d Dial) SetRayMarker(radius func(kinematics.Angle) float64) {
	d.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.PolarPoint(θ, radius(θ)) })
}

// DrawCentreLines draws the line of stroke, the line at right angles to it, and the shaft.
func (d Dial) DrawCentreLines() {
	d.GuideLine(d.Pens.CentreLine, "centre-line", d.rayTip(0), d.rayTip(180))
	d.GuideLine(d.Pens.CentreLine, "centre-line", d.rayTip(90), d.rayTip(270))
	d.Ring(d.Origin, canvas.Black, "shaft")
}

// FormatTenths formats an angle to a tenth of a degree, and a whole number of degrees without decimals.
func FormatTenths(s *figure.Builder, a kinematics.Angle) string {
	return s.FormatGivenAngle(kinematics.Angle(math.Round(10*a.Degrees()) / 10))
}

// DimensionAngle draws an arc with an arrowhead from one ray through a sweep, and labels it with a symbol and a
// value.
func (d Dial) DimensionAngle(from, sweep kinematics.Angle, radius float64, symbol string, value kinematics.Angle) {
	l := canvas.Label{Text: symbol + " = " + FormatTenths(d.Builder, value), ShortText: symbol}
	d.LabelAngle(from, sweep, radius, l)
}

// LabelAngle is like DimensionAngle, with any label.
func (d Dial) LabelAngle(from, sweep kinematics.Angle, radius float64, l canvas.Label) {
	arc := d.ArcArrow(d.Origin, radius*d.Scale, PageAngle(from), sweep.Degrees(), canvas.HairPen, "angle")
	d.LabelPoint(figure.Midpoint(arc.Points), Outwards(from+sweep/2), l)
}

// DrawCrankTrain draws a crank and its connecting rod at an angle, in a dial whose
// unit is the crank's radius. It returns the crank pin and the crosshead.
func (d Dial) DrawCrankTrain(crank kinematics.Crank, θ kinematics.Angle) (pin, crosshead geom.Point) {
	pin, crosshead = d.PolarPoint(θ, 1), d.PolarPoint(0, crank.Pose(θ).Crosshead.Along)
	pen, crossheadHalfSize := ink.Pen(canvas.Black, ink.ExtraHeavyWidth, nil), geom.Pt(2.4, 1.4) // mm
	d.ConcentricCircle(1, d.Pens.Construction, "crank-circle")
	d.FilledShape(geom.Bounds(crosshead.Sub(crossheadHalfSize), crosshead.Add(crossheadHalfSize)).Corners(),
		canvas.HairPen, d.Pens.PartFill(), "crosshead")
	d.Segment(d.Origin, pin, pen, "curve crank")
	d.Segment(pin, crosshead, pen, "curve connecting-rod")
	d.Ring(d.Origin, canvas.Black, "shaft")
	d.Ring(pin, canvas.Black, "joint")
	d.Ring(crosshead, canvas.Black, "joint")
	return pin, crosshead
}
