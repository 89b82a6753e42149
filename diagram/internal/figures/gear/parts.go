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

// rod draws a link between two pins, to be named from the side toward.
func (v *view) rod(key string, from, to valve.Point, p paint, toward geom.Point) {
	a, b := v.at(from), v.at(to)
	v.drawPart(p, v.bar("curve "+strings.ReplaceAll(key, "_", "-"), a, b, 1, 1))
	v.notePartName(key, a, b, toward)
	v.pins(from, to)
}

// pins draws joints, which nearer parts may hide.
func (v *view) pins(at ...valve.Point) {
	for _, p := range at {
		v.Body(geom.Arc(v.at(p), 0.6*v.rodHalfWidth+0.1, 0, 360), edgePen, canvas.White, "joint")
	}
}

// pivot draws a shaft that turns in the frame, of a radius in mm.
func (v *view) pivot(at valve.Point, radius float64) {
	v.Body(geom.Arc(v.at(at), radius, 0, 360), edgePen, canvas.Black, "pivot")
}

// bracket draws the support of a fixed pivot, on a piece of the frame so many mm
// away. It stays in sight when nearer parts hide the pivot itself. It returns a
// point on it to name it by.
func (v *view) bracket(pivot valve.Point, toward geom.Point, distance float64) geom.Point {
	at := v.at(pivot)
	foot, side := at.Add(toward.Mul(distance)), toward.Perp().Mul(0.42*distance)
	v.Body([]geom.Point{at, foot.Add(side), foot.Sub(side)}, edgePen, canvas.White, "bracket")
	v.drawFrameFace(foot.Add(side.Mul(1.4)), foot.Sub(side.Mul(1.4)), toward, "bracket")
	return at.Lerp(foot, 0.8)
}

// drawFrameFace draws a face of the frame, hatched on the side behind it.
func (v *view) drawFrameFace(from, to, behind geom.Point, class string) {
	const depth, spacing = 1.1, 0.7 // mm
	back := behind.Mul(depth)
	strip := []geom.Point{from, to, to.Add(back), from.Add(back)}
	v.Cut(strip, canvas.Pen{}, v.Pens.Hatch(canvas.Black, behind.Angle()+45, spacing, nil), class)
	v.Segment(from, to, edgePen, class)
}

// guides draws two fixed guides along a line, with so many mm from it to each.
func (v *view) guides(from, to geom.Point, gap float64) {
	side := to.Sub(from).Unit().Perp()
	for _, out := range []geom.Point{side, side.Mul(-1)} {
		v.drawFrameFace(from.Add(out.Mul(gap)), to.Add(out.Mul(gap)), out, "guide")
	}
}

// crankCircle draws the cylinder's axis for so many metres, the crank pin's
// circle and the sense of running.
func (v *view) crankCircle(reach float64) {
	r := v.gear.Train.Radius() * v.scale
	v.Guide(v.Pens.Centre, "centre-line", v.at(valve.Point{X: -reach}), v.origin.Add(v.xAxis.Mul(r)))
	v.Guide(v.Pens.Construction, "curve crank-circle", geom.Arc(v.origin, r, 0, 360)...)
	v.MarkAngle(func(θ kinematics.Angle) (from, to geom.Point) { return v.origin, v.at(v.poseAt(θ).CrankPin) })
	sweep := 40.0
	if v.gear.Run().Clockwise() == v.mirrored {
		sweep = -sweep
	}
	v.Sweep(v.origin, r+1.6, v.heading(135).Angle()-sweep/2, sweep, edgePen, "rotation")
}

// crank draws the crank's web, about a shaft of this radius in mm.
func (v *view) crank(shaft float64) {
	pin := v.at(v.pose.CrankPin)
	v.drawPart(v.crankTrainPaint(), v.bar("curve crank", v.origin, pin, 1.5*shaft/v.rodHalfWidth, 2))
	v.notePartName("crank", v.origin, pin, pin.Sub(v.origin))
	v.pins(v.pose.CrankPin)
	v.pivot(valve.Point{}, shaft)
}

// linkTilt returns how far a pose's link is turned clockwise from the upright.
func linkTilt(p valve.Pose) kinematics.Angle {
	return kinematics.FromRadians(math.Atan((p.SlotMiddle.Y - p.SlotCentre.Y) / (p.SlotCentre.X - p.SlotMiddle.X)))
}

// linkEnds returns points that hold a pose's link.
func (m motion) linkEnds(p valve.Pose) []valve.Point {
	half := 1.45 * m.slotReach
	return []valve.Point{moved(p.SlotMiddle, linkTilt(p)+90, half), moved(p.SlotMiddle, linkTilt(p)-90, half)}
}

// alongSlot returns the point so many mm along the slot from its middle, and
// so many out from its centre line.
func (v *view) alongSlot(along, out float64) geom.Point {
	centre := v.at(v.pose.SlotCentre)
	radius := v.at(v.pose.SlotMiddle).Sub(centre)
	turn := math.Copysign(along/radius.Len()*180/math.Pi, radius.Perp().Dot(v.heading(90))*along)
	return centre.Add(geom.Dir(radius.Angle() + turn).Mul(radius.Len() + out))
}

// slotLine returns a line that runs with the slot, to so many mm on each side.
func (v *view) slotLine(half, out float64) []geom.Point {
	const steps = 16
	points := make([]geom.Point, steps+1)
	for i := range points {
		points[i] = v.alongSlot(half*(2*float64(i)/steps-1), out)
	}
	return points
}

// onSlot returns the point of the slot's centre line that is nearest to a pin.
func (v *view) onSlot(pin valve.Point) geom.Point {
	centre := v.at(v.pose.SlotCentre)
	return centre.Add(v.at(pin).Sub(centre).Unit().Mul(centre.Dist(v.at(v.pose.SlotMiddle))))
}

// slotWidth is half the slot's width, in half widths of a rod.
const slotWidth = 1.6

// slotLength returns half the slot's length, in mm.
func (v *view) slotLength() float64 { return v.slotReach*v.scale + 1.9*slotWidth*v.rodHalfWidth }

// link draws the slotted link, with the lugs that carry its pins.
func (v *view) link(lugs ...shape) {
	length, width := v.slotLength(), slotWidth*v.rodHalfWidth
	band := func(length, width float64) []geom.Point {
		return geom.Band(v.slotLine(length, width), v.slotLine(length, -width))
	}
	v.drawPart(v.tinted(v.Pens.Blue), append(lugs, shape{"link", band(length+width, 1.9*width)})...)
	v.Body(band(length, width), edgePen, canvas.White, "curve slot")
	foot := v.slotLine(length+width/2, 0)[0]
	v.notePartName("link", foot, foot, v.heading(-60))
}

// die draws the block that slides in the slot. Its flanges overlap the link, so
// that it shows beside the parts in front of it.
func (v *view) die() {
	place, half := v.pose.Slot*v.scale, 2.8*v.rodHalfWidth
	from, to := v.alongSlot(place-half, 0), v.alongSlot(place+half, 0)
	fill := v.Pens.Vermilion
	if v.Pens.Mono { // black would merge with the lifting link
		fill = canvas.White
	}
	v.drawPart(paint{canvas.Black, fill}, v.block("curve die", from, to, 2.5))
	v.notePartName("die", v.alongSlot(place-0.75*half, 0.7*half), from, v.heading(-25))
}

// drawReversingGear draws the weighshaft's arm, and the lifting link if there is one.
// They are nearest, and so they are slender and in full ink.
func (v *view) drawReversingGear() {
	p, green := v.pose, paint{v.Pens.Green, v.Pens.Green}
	if v.liftingGearShift != (valve.Point{}) {
		origin, onLink := v.origin, v.at(p.Lifted)
		defer func() { v.origin = origin }()
		v.origin = v.at(v.liftingGearShift)
		v.drawPart(paint{canvas.Black, canvas.White}, v.bar("curve suspension-pin", onLink, v.at(p.Lifted), 0.5, 0.5))
		v.notePartName("suspension_pin", onLink.Lerp(v.at(p.Lifted), 0.4), v.at(p.Lifted), v.heading(-60))
	}
	shaft, pin, lifted := v.at(v.reverser.Weighshaft), v.at(p.ArmPin), v.at(p.Lifted)
	behind := shaft.Sub(pin).Unit()
	v.drawArmRange()
	v.bracket(v.reverser.Weighshaft, behind, 3*v.rodHalfWidth+1.5)
	eye := func(at geom.Point) shape { return shape{"eye", geom.Arc(at, v.rodHalfWidth, 0, 360)} }
	v.drawPart(green, v.bar("curve arm", shaft, pin, 0.8, 0.4), eye(pin))
	v.notePartName("arm", shaft.Lerp(pin, 0.35), pin, v.heading(90))
	if v.reverser.LiftingLink > 0 {
		v.drawPart(green, v.bar("curve lifting-link", pin, lifted, 0.4, 0.4), eye(lifted))
		v.notePartName("lifting_link", pin, pin.Lerp(lifted, 0.8), behind)
	}
	v.pins(p.ArmPin, p.Lifted)
	v.pivot(v.reverser.Weighshaft, v.rodHalfWidth)
	v.notePartName("weighshaft", shaft, shaft, behind.Add(v.heading(90)))
}

// drawArmRange draws the range of the lifting arm from one full gear to the other. It
// stops short of the arm's pin, whose arc would lie on the parts that it lifts.
func (v *view) drawArmRange() {
	const share = 0.5 // of the arm
	centre := v.at(v.reverser.Weighshaft)
	back, forward := v.at(v.fullGearPoses[0].ArmPin).Sub(centre),
		v.at(v.fullGearPoses[len(v.fullGearPoses)-1].ArmPin).Sub(centre)
	sweep := kinematics.Angle(forward.Angle() - back.Angle()).Signed()
	arc := geom.Arc(centre, share*back.Len(), back.Angle(), sweep.Degrees())
	v.Line(append(arc, centre, arc[0]), ink.Pen(v.Pens.Green, canvas.Thin, ink.ShortDash), "curve quadrant")
}

// spindle draws the valve's spindle from its pin, so many metres in a direction.
func (v *view) spindle(direction kinematics.Angle, length float64) {
	from, to := v.at(v.pose.Spindle), v.at(moved(v.pose.Spindle, direction, length))
	v.drawPart(v.valveRodPaint(), v.block("curve spindle", from, to, 0.7))
	v.notePartName("spindle", from, from.Lerp(to, 0.85), v.heading(direction+90))
}
