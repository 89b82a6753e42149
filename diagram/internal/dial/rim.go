package dial

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// The lengths of a scale's ticks, in mm.
const minorTickLength, majorTickLength = 0.6, 1.2

// numberGap is the space between a rim and its numbers, in mm.
const numberGap = majorTickLength + 0.6

// NewRound returns the largest dial whose round rim fits into the box together with its numbers. Its Scale is 1,
// so its RimRadius is in mm until WithScale is called.
func NewRound(s *figure.Builder, box geom.Box) Dial {
	// numberHeight is the room in mm for a number above the rim, and for one below it.
	const numberHeight = 2.9
	left, right := s.TextWidth("0°"), s.TextWidth("180°")
	radius := min(box.Width()-left-right, box.Height()-2*numberHeight)/2 - numberGap
	origin := box.Centre().Add(geom.Pt((left-right)/2, 0))
	return Dial{Builder: s, Box: box, Origin: origin, Scale: 1, RimRadius: ConstantRadius(radius)}
}

// WithScale returns a round dial with another Scale. Its RimRadius is changed so that the rim keeps its size on
// paper.
func (d Dial) WithScale(scale float64) Dial {
	d.Scale, d.RimRadius = scale, ConstantRadius(d.RimRadius(0)*d.Scale/scale)
	return d
}

// RimPoint returns the rim's point at an angle.
func (d Dial) RimPoint(θ kinematics.Angle) geom.Point { return d.PolarPoint(θ, d.RimRadius(θ)) }

// DrawRim draws a round dial's rim with its ticks, numbers the dead centres, and marks the shaft. The numbers are grey,
// so that they are not read together with a label beside them.
func (d Dial) DrawRim() {
	// crossArmLength is the length in mm of each arm of the cross that marks the shaft.
	const crossArmLength = 1.2
	d.GuideLine(ink.Pen(d.Pens.LightGrey, canvas.HairWidth, nil), "rim",
		d.PolarTrack(0, kinematics.Turn, d.RimRadius).Polyline(d.CurveTolerance())...)
	d.GuideLines(d.rimTicks(), canvas.HairPen, "tick")
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += 180 {
		d.CentredText(d.Pens.Grey, d.FormatAngle(θ, 0), d.numberBox(θ).Centre(), "tick")
	}
	right, down := geom.Pt(crossArmLength, 0), geom.Pt(0, crossArmLength)
	arms := [][]geom.Point{{d.Origin.Sub(right), d.Origin.Add(right)}, {d.Origin.Sub(down), d.Origin.Add(down)}}
	d.FrameLines(arms, canvas.HairPen, "shaft")
}

// AddRimNumbers writes the angle outside the rim at every 30° except the dead centres, wherever the labels added so
// far leave room.
func (d Dial) AddRimNumbers() {
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += 30 {
		if θ.Wrap(180) != 0 {
			d.CentredTextIfFree(d.numberBox(θ).Centre(), d.Pens.Grey, d.FormatAngle(θ, 0), "tick")
		}
	}
}

// numberBox returns the box on the page that an angle's number covers, outside the rim.
func (d Dial) numberBox(θ kinematics.Angle) geom.Box {
	halfSize, outwards := geom.Pt(d.TextWidth(d.FormatAngle(θ, 0))/2, 1.3), Outwards(θ)
	distanceFromRim := numberGap + math.Abs(outwards.X)*halfSize.X + math.Abs(outwards.Y)*halfSize.Y
	centre := d.RimPoint(θ).Add(outwards.Mul(distanceFromRim))
	return geom.Bounds(centre.Sub(halfSize), centre.Add(halfSize))
}

// rimTicks returns a tick for every 10°, and a longer one for every 30°.
func (d Dial) rimTicks() (ticks [][]geom.Point) {
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += 10 {
		length := minorTickLength
		if θ.Wrap(30) == 0 {
			length = majorTickLength
		}
		ticks = append(ticks, []geom.Point{d.RimPoint(θ), d.PolarPoint(θ, d.RimRadius(θ)+length/d.Scale)})
	}
	return ticks
}

// RadialDimension dimensions the distance from one radius to another on a ray, and puts the label beyond the
// second. If the arrowheads do not fit between the two, they point in from outside.
// The line is extended by tail mm to its label.
func (d Dial) RadialDimension(
	θ kinematics.Angle, fromRadius, toRadius, tail float64, l canvas.Label, class string,
) {
	const minVisibleLength = 0.02 // mm, up to which a dimension gets no arrowheads
	from, to := d.PolarPoint(θ, fromRadius), d.PolarPoint(θ, toRadius)
	along := Outwards(θ).Mul(math.Copysign(1, toRadius-fromRadius))
	d.Segment(from, to, canvas.ThinPen, "curve dimension "+class)
	if from.Dist(to) > minVisibleLength {
		tail = max(tail, d.Dimension(from, to).Points[1].Dist(to))
	}
	end := to.Add(along.Mul(tail))
	d.Segment(to, end, canvas.HairPen, "extension")
	d.LabelPoint(end, along, l)
}

// ClearestAngle returns the candidate that is farthest from the occupied angles. If several are at least enoughGap
// away, it returns the first of them.
func ClearestAngle(
	candidates []kinematics.Angle, enoughGap kinematics.Angle, occupied ...kinematics.Angle,
) kinematics.Angle {
	clearest, widestGap := candidates[0], kinematics.Angle(0)
	for _, θ := range candidates {
		gap := enoughGap
		for _, other := range occupied {
			gap = min(gap, max((θ-other).Signed(), (other-θ).Signed()))
		}
		if gap > widestGap {
			clearest, widestGap = θ, gap
		}
	}
	return clearest
}

// DrawRotationArrow draws an arrow outside the rim that shows the direction of rotation. It keeps away from the
// occupied angles, at which something else is drawn.
func (d Dial) DrawRotationArrow(occupied ...kinematics.Angle) {
	// The arrow keeps clearAngle degrees away from the occupied angles if it can. It is arrowLength mm long, and lies
	// rimGap mm outside the rim, between two numbers of the scale.
	const clearAngle, arrowLength, rimGap = 22, 6.0, 2.8
	θ := ClearestAngle([]kinematics.Angle{45, 135, 225, 315, 75, 105, 255, 285, 15, 165, 195, 345},
		clearAngle, occupied...)
	radius := d.RimRadius(θ)*d.Scale + rimGap
	sweep := kinematics.FromRadians(arrowLength / radius)
	d.ArcArrow(d.Origin, radius, PageAngle(θ-sweep/3), sweep.Degrees(), canvas.ThinPen, "rotation")
	d.CentredText(canvas.Black, "*θ*", d.Origin.Add(Outwards(θ-2*sweep/3).Mul(radius)), "label")
}
