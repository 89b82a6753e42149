package gear

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// drawRod draws a rod between two pins, and records its name for a label on the side to which toward points. The
// name is the translated phrase "gear." + key.
func (v *gearView) drawRod(key string, from, to valve.Point, p partPaint, toward geom.Point) {
	a, b := v.pagePoint(from), v.pagePoint(to)
	v.drawPart(p, v.roundEndedBar("curve "+strings.ReplaceAll(key, "_", "-"), a, b, 1, 1))
	v.notePartName(key, a, b, toward)
	v.drawJoints(from, to)
}

// drawJoints draws a pin joint, as a small white circle, at each of the points. Parts drawn later may hide them.
func (v *gearView) drawJoints(at ...valve.Point) {
	for _, p := range at {
		v.FilledShape(geom.Arc(v.pagePoint(p), 0.6*v.rodHalfWidth+0.1, 0, 360), edgePen, canvas.White, "joint")
	}
}

// drawFixedPivot draws a shaft that turns in the frame, of a radius in mm.
func (v *gearView) drawFixedPivot(at valve.Point, radius float64) {
	v.FilledShape(geom.Arc(v.pagePoint(at), radius, 0, 360), edgePen, canvas.Black, "pivot")
}

// drawBracket draws the triangular support of a fixed pivot. It stands on a piece of the frame that lies distance
// mm away in the direction toward, and so stays in sight when nearer parts hide the pivot. It returns a point on
// the support for its label to point to.
func (v *gearView) drawBracket(pivot valve.Point, toward geom.Point, distance float64) geom.Point {
	at := v.pagePoint(pivot)
	foot, side := at.Add(toward.Mul(distance)), toward.Perp().Mul(0.42*distance)
	v.FilledShape([]geom.Point{at, foot.Add(side), foot.Sub(side)}, edgePen, canvas.White, "bracket")
	v.drawFrameFace(foot.Add(side.Mul(1.4)), foot.Sub(side.Mul(1.4)), toward, "bracket")
	return at.Lerp(foot, 0.8)
}

// drawFrameFace draws a face of the engine's frame as a line, with a hatched strip on the side to which behind
// points.
func (v *gearView) drawFrameFace(from, to, behind geom.Point, class string) {
	const depth, spacing = 1.1, 0.7 // mm: the width of the strip, and the distance between its hatch lines
	back := behind.Mul(depth)
	strip := []geom.Point{from, to, to.Add(back), from.Add(back)}
	v.SectionedShape(strip, canvas.Pen{}, v.Pens.Hatching(canvas.Black, behind.Angle()+45, spacing, nil), class)
	v.Segment(from, to, edgePen, class)
}

// drawGuides draws two fixed guides, one on each side of the line between from and to, and gap mm away from it.
func (v *gearView) drawGuides(from, to geom.Point, gap float64) {
	side := to.Sub(from).Unit().Perp()
	for _, out := range []geom.Point{side, side.Mul(-1)} {
		v.drawFrameFace(from.Add(out.Mul(gap)), to.Add(out.Mul(gap)), out, "guide")
	}
}

// drawCrankCircleAndAxis draws the crank pin's circle, an arrow for the direction of rotation, and the cylinder's
// axis as far as reach metres from the shaft.
func (v *gearView) drawCrankCircleAndAxis(reach float64) {
	r := v.gear.Train.Radius() * v.mmPerMetre
	v.GuideLine(v.Pens.CentreLine, "centre-line", v.pagePoint(valve.Point{X: -reach}), v.origin.Add(v.xAxis.Mul(r)))
	v.GuideLine(v.Pens.Construction, "curve crank-circle", geom.Arc(v.origin, r, 0, 360)...)
	v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) { return v.origin, v.pagePoint(v.poseAt(θ).CrankPin) })
	sweep := 40.0
	if v.gear.Run().Clockwise() == v.mirrored {
		sweep = -sweep
	}
	v.ArcArrow(v.origin, r+1.6, v.pageDirection(135).Angle()-sweep/2, sweep, edgePen, "rotation")
}

// drawCrank draws the crank's web, about a shaft of this radius in mm.
func (v *gearView) drawCrank(shaft float64) {
	pin := v.pagePoint(v.pose.CrankPin)
	v.drawPart(v.crankTrainPaint(), v.roundEndedBar("curve crank", v.origin, pin, 1.5*shaft/v.rodHalfWidth, 2))
	v.notePartName("crank", v.origin, pin, pin.Sub(v.origin))
	v.drawJoints(v.pose.CrankPin)
	v.drawFixedPivot(valve.Point{}, shaft)
}

// linkTilt returns how far the slotted link is turned clockwise from the upright, when the gear's pins are at p.
func linkTilt(p valve.Pose) kinematics.Angle {
	return kinematics.FromRadians(math.Atan((p.SlotMiddle.Y - p.SlotCentre.Y) / (p.SlotCentre.X - p.SlotMiddle.X)))
}

// linkEnds returns a point at about each end of the slotted link, when the gear's pins are at p. They serve to fit
// the link into a panel.
func (m linkMotion) linkEnds(p valve.Pose) []valve.Point {
	half := 1.45 * m.slotReach
	return []valve.Point{movedPoint(p.SlotMiddle, linkTilt(p)+90, half), movedPoint(p.SlotMiddle, linkTilt(p)-90, half)}
}

// slotPoint returns a point on the page in or beside the link's curved slot. It lies along mm up the slot from its
// middle, and out mm from the slot's centre line, away from the centre of curvature.
func (v *gearView) slotPoint(along, out float64) geom.Point {
	centre := v.pagePoint(v.pose.SlotCentre)
	radius := v.pagePoint(v.pose.SlotMiddle).Sub(centre)
	turn := math.Copysign(along/radius.Len()*180/math.Pi, radius.Perp().Dot(v.pageDirection(90))*along)
	return centre.Add(geom.UnitVector(radius.Angle() + turn).Mul(radius.Len() + out))
}

// slotLine returns an arc on the page that is parallel to the slot's centre line and out mm from it. It reaches
// half mm each way from the slot's middle.
func (v *gearView) slotLine(half, out float64) []geom.Point {
	const steps = 16 // the number of straight pieces in the arc
	points := make([]geom.Point, steps+1)
	for i := range points {
		points[i] = v.slotPoint(half*(2*float64(i)/steps-1), out)
	}
	return points
}

// nearestSlotPoint returns the point of the slot's centre line that is nearest to a pin.
func (v *gearView) nearestSlotPoint(pin valve.Point) geom.Point {
	centre := v.pagePoint(v.pose.SlotCentre)
	return centre.Add(v.pagePoint(pin).Sub(centre).Unit().Mul(centre.Dist(v.pagePoint(v.pose.SlotMiddle))))
}

// slotHalfWidth is half the width of the link's slot, as a multiple of gearView.rodHalfWidth.
const slotHalfWidth = 1.6

// slotHalfLength returns half the slot's length, in mm.
func (v *gearView) slotHalfLength() float64 {
	return v.slotReach*v.mmPerMetre + 1.9*slotHalfWidth*v.rodHalfWidth
}

// drawSlottedLink draws the slotted link, with the lugs that carry its pins.
func (v *gearView) drawSlottedLink(lugs ...partShape) {
	length, width := v.slotHalfLength(), slotHalfWidth*v.rodHalfWidth
	band := func(length, width float64) []geom.Point {
		return geom.PolygonBetween(v.slotLine(length, width), v.slotLine(length, -width))
	}
	v.drawPart(v.tintedPaint(v.Pens.Blue), append(lugs, partShape{"link", band(length+width, 1.9*width)})...)
	v.FilledShape(band(length, width), edgePen, canvas.White, "curve slot")
	freeEnd := v.slotPoint(-math.Copysign(length+width/2, v.pose.Slot), 0)
	v.notePartName("link", freeEnd, freeEnd, freeEnd.Sub(v.pagePoint(v.pose.Die)))
}

// drawDie draws the block that slides in the slot. Its flanges overlap the link, so
// that it shows beside the parts in front of it.
func (v *gearView) drawDie() {
	place, half := v.pose.Slot*v.mmPerMetre, 2.8*v.rodHalfWidth
	from, to := v.slotPoint(place-half, 0), v.slotPoint(place+half, 0)
	fill := v.Pens.Vermilion
	if v.Pens.Mono { // black would merge with the lifting link
		fill = canvas.White
	}
	v.drawPart(partPaint{canvas.Black, fill}, v.squareEndedBar("curve die", from, to, 2.5))
	v.notePartName("die", v.slotPoint(place-0.75*half, 0.7*half), from, v.pageDirection(-25))
}

// drawReversingGear draws the weighshaft with its arm, and the lifting link if there is one. They lie in front of
// the other parts, so they are drawn slender and in solid colour.
func (v *gearView) drawReversingGear() {
	p, green := v.pose, partPaint{v.Pens.Green, v.Pens.Green}
	origin := v.origin
	defer func() { v.origin = origin }()
	v.origin = v.pagePoint(v.liftingGearShift)
	shaft, pin, lifted := v.pagePoint(v.reverser.Weighshaft), v.pagePoint(p.ArmPin), v.pagePoint(p.Lifted)
	behind := shaft.Sub(pin).Unit()
	v.drawArmRange()
	v.drawBracket(v.reverser.Weighshaft, behind, 3*v.rodHalfWidth+1.5)
	eye := func(at geom.Point) partShape { return partShape{"eye", geom.Arc(at, v.rodHalfWidth, 0, 360)} }
	v.drawPart(green, v.roundEndedBar("curve arm", shaft, pin, 0.8, 0.4), eye(pin))
	v.notePartName("arm", shaft.Lerp(pin, 0.35), pin, v.pageDirection(90))
	if v.reverser.LiftingLink > 0 {
		v.drawPart(green, v.roundEndedBar("curve lifting-link", pin, lifted, 0.4, 0.4), eye(lifted))
		v.notePartName("lifting_link", pin, pin.Lerp(lifted, 0.8), behind)
	}
	v.drawJoints(p.ArmPin, p.Lifted)
	v.drawFixedPivot(v.reverser.Weighshaft, v.rodHalfWidth)
	v.notePartName("weighshaft", shaft, shaft, behind.Add(v.pageDirection(90)))
}

// drawArmRange draws the range of the lifting arm from one full gear to the other. It
// stops short of the arm's pin, whose arc would lie on the parts that it lifts.
func (v *gearView) drawArmRange() {
	const share = 0.5 // the radius of the drawn sector, as a share of the arm's length
	centre := v.pagePoint(v.reverser.Weighshaft)
	back, forward := v.pagePoint(v.fullGearPoses[0].ArmPin).Sub(centre),
		v.pagePoint(v.fullGearPoses[len(v.fullGearPoses)-1].ArmPin).Sub(centre)
	sweep := kinematics.Angle(forward.Angle() - back.Angle()).Signed()
	arc := geom.Arc(centre, share*back.Len(), back.Angle(), sweep.Degrees())
	v.Line(append(arc, centre, arc[0]), ink.Pen(v.Pens.Green, canvas.ThinWidth, ink.ShortDash), "curve quadrant")
}

// drawSpindle draws length metres of the valve's spindle, from its pin in the given direction.
func (v *gearView) drawSpindle(direction kinematics.Angle, length float64) {
	from, to := v.pagePoint(v.pose.Spindle), v.pagePoint(movedPoint(v.pose.Spindle, direction, length))
	v.drawPart(v.valveRodPaint(), v.squareEndedBar("curve spindle", from, to, 0.7))
	v.notePartName("spindle", from, from.Lerp(to, 0.85), v.pageDirection(direction+90))
}
