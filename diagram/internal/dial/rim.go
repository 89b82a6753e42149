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
const tickMinor, tickMajor = 0.6, 1.2

// numberGap is the room between a rim and its numbers, in mm.
const numberGap = tickMajor + 0.6

// Round returns the largest dial whose round rim has room in the box for its
// numbers. Its Scale is 1, so that its Rim is in mm until it is Scaled.
func Round(s *figure.Builder, box geom.Box) Dial {
	const numberHeight = 2.9 // mm
	left, right := s.TextWidth("0°"), s.TextWidth("180°")
	radius := min(box.Width()-left-right, box.Height()-2*numberHeight)/2 - numberGap
	origin := box.Centre().Add(geom.Pt((left-right)/2, 0))
	return Dial{Builder: s, Box: box, Origin: origin, Scale: 1, Rim: Constant(radius)}
}

// Scaled returns a round dial with another scale, and the same rim on paper.
func (d Dial) Scaled(scale float64) Dial {
	d.Scale, d.Rim = scale, Constant(d.Rim(0)*d.Scale/scale)
	return d
}

// OnRim returns the rim's point at an angle.
func (d Dial) OnRim(θ kinematics.Angle) geom.Point { return d.At(θ, d.Rim(θ)) }

// DrawRim draws a round dial's rim with its ticks, numbers the right angles,
// and marks the shaft. The numbers are grey, so that they are not read with a label beside them.
func (d Dial) DrawRim() {
	const crossArm = 1.2 // mm
	d.GuideLine(ink.Pen(d.Pens.LightGrey, canvas.HairWidth, nil), "rim", d.Track(0, kinematics.Turn, d.Rim).Polyline(d.CurveTolerance())...)
	d.Ticks(d.rimTicks())
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += 90 {
		d.CentredTextIn(d.Pens.Grey, d.Degrees(θ, 0), d.numberBox(θ).Centre(), "tick")
	}
	right, down := geom.Pt(crossArm, 0), geom.Pt(0, crossArm)
	arms := [][]geom.Point{{d.Origin.Sub(right), d.Origin.Add(right)}, {d.Origin.Sub(down), d.Origin.Add(down)}}
	d.FrameLines(arms, canvas.HairPen, "shaft")
}

// NumberRim numbers every thirtieth degree between those of DrawRim, where the
// labels asked for so far leave room.
func (d Dial) NumberRim() {
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += 30 {
		if θ.Wrap(90) != 0 {
			d.CentredTextIfFree(d.numberBox(θ).Centre(), d.Pens.Grey, d.Degrees(θ, 0), "tick")
		}
	}
}

// numberBox returns the place of an angle's number, outside the rim.
func (d Dial) numberBox(θ kinematics.Angle) geom.Box {
	half, out := geom.Pt(d.TextWidth(d.Degrees(θ, 0))/2, 1.3), Outwards(θ)
	reach := numberGap + math.Abs(out.X)*half.X + math.Abs(out.Y)*half.Y
	centre := d.OnRim(θ).Add(out.Mul(reach))
	return geom.Bounds(centre.Sub(half), centre.Add(half))
}

func (d Dial) rimTicks() (ticks [][]geom.Point) {
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += 10 {
		length := tickMinor
		if θ.Wrap(30) == 0 {
			length = tickMajor
		}
		ticks = append(ticks, []geom.Point{d.OnRim(θ), d.At(θ, d.Rim(θ)+length/d.Scale)})
	}
	return ticks
}

// Gap dimensions the distance from one radius to another on a ray, and puts the
// label beyond the second. Where the heads have no room between the two, they
// point in from outside.
func (d Dial) Gap(θ kinematics.Angle, a, b float64, l canvas.Label, class string) {
	d.GapWithTail(θ, a, b, 0, l, class)
}

// GapWithTail is Gap with the line drawn on for so many mm to its label.
func (d Dial) GapWithTail(θ kinematics.Angle, a, b, tail float64, l canvas.Label, class string) {
	const headLength, leastDrawn = 1.7, 0.02 // mm
	from, to := d.At(θ, a), d.At(θ, b)
	along := Outwards(θ).Mul(math.Copysign(1, b-a))
	d.Segment(from, to, canvas.ThinPen, "curve dimension "+class)
	switch length := from.Dist(to); {
	case length > 2.1*headLength:
		d.Arrowhead(from, along.Mul(-1), canvas.HairPen)
		d.Arrowhead(to, along, canvas.HairPen)
	case length > leastDrawn:
		d.Arrowhead(from, along, canvas.HairPen)
		d.Arrowhead(to, along.Mul(-1), canvas.HairPen)
		tail = max(tail, headLength)
	}
	to = to.Add(along.Mul(tail))
	if tail > 0 {
		d.Segment(d.At(θ, b), to, canvas.HairPen, "extension")
	}
	d.LabelPoint(to, along, l)
}

// Clearest returns the candidate that is farthest from the busy angles. Of
// those that are clear by enough, it is the first.
func Clearest(candidates []kinematics.Angle, enough kinematics.Angle, busy ...kinematics.Angle) kinematics.Angle {
	free, widest := candidates[0], kinematics.Angle(0)
	for _, θ := range candidates {
		gap := enough
		for _, b := range busy {
			gap = min(gap, max((θ-b).Signed(), (b-θ).Signed()))
		}
		if gap > widest {
			free, widest = θ, gap
		}
	}
	return free
}

// Rotation shows the sense of rotation outside the rim, clear of the busy angles.
func (d Dial) Rotation(busy ...kinematics.Angle) {
	const clearAngle, arrowLength, rimGap = 22, 9.0, 2.8 // degrees, mm, mm
	θ := Clearest([]kinematics.Angle{45, 135, 225, 315, 75, 105, 255, 285, 15, 165, 195, 345}, clearAngle, busy...)
	radius := max(d.Rim(θ-10), d.Rim(θ+10))*d.Scale + rimGap
	sweep := min(14, arrowLength/radius*180/math.Pi) // it stays between two numbers of the scale
	d.ArcArrow(d.Origin, radius, Bearing(θ)-sweep/2, sweep, canvas.ThinPen, "rotation")
	d.CentredTextIfFree(d.Origin.Add(Outwards(θ).Mul(radius+rimGap)), canvas.Black, "*θ*", "label")
}
