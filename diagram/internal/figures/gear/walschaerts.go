package gear

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// walschaerts draws Walschaerts' valve gear, with the crank, connecting rod and crosshead that drive it.
type walschaerts struct{ valve.Walschaerts }

// spindleLength returns the length of the valve spindle that is drawn, in metres.
func (g walschaerts) spindleLength() float64 { return 0.45 * g.LeverLong }

// pistonRodEnd returns the point at which the drawing of the piston rod ends. That is well past the combination
// lever, so that the two do not seem to be joined.
func (g walschaerts) pistonRodEnd(p valve.Pose) valve.Point {
	return movedPoint(p.Crosshead, 0, g.UnionLink+g.spindleLength()/2)
}

// boundingPoints returns points whose bounding box contains this gear's own parts, when the pins are at p.
func (g walschaerts) boundingPoints(p valve.Pose) []valve.Point {
	return []valve.Point{
		p.Eccentrics.Forward, p.LinkPins.Forward, p.Lifted, p.LeverPin, p.LeverFoot, p.CrossheadArm,
		movedPoint(p.Spindle, 0, g.spindleLength()), g.pistonRodEnd(p),
	}
}

// captionKey returns the key by which the caption is looked up among the translated phrases. The caption says which
// part drives which.
func (walschaerts) captionKey() string { return "gear.walschaerts_parts" }

// drawParts draws the parts, from the farthest to the nearest.
func (g walschaerts) drawParts(v *gearView) {
	p, t, up := v.pose, v.gear.Train, v.pageDirection(90)
	v.drawCrankCircleAndAxis(t.Rod.Length + t.Radius() + g.spindleLength())
	// The guides stand far enough apart for the connecting rod to swing between them.
	reach := t.Radius()*v.mmPerMetre + 3*v.rodHalfWidth
	high := 1.5*v.rodHalfWidth + 1.4*reach*min(t.Crank().Lambda, 0.25)
	middle := v.pagePoint(valve.Point{X: -t.Rod.Length})
	v.drawGuides(middle.Add(v.xAxis.Mul(reach)), middle.Sub(v.xAxis.Mul(reach)), high+v.rodHalfWidth)
	v.drawCrank(1.3 * v.rodHalfWidth)
	v.drawRod("connecting_rod", p.CrankPin, p.Crosshead, v.crankTrainPaint(), v.pageDirection(270))
	g.drawCrosshead(v, high)

	v.drawRod("return_crank", p.CrankPin, p.Eccentrics.Forward, v.valveRodPaint(), v.pageStep(p.Eccentrics.Forward))
	g.drawLink(v)
	v.drawRod("eccentric_rod", p.Eccentrics.Forward, p.LinkPins.Forward, v.valveRodPaint(), up)
	v.drawDie()
	g.drawCombinationLever(v)

	// The rod runs on behind the die as far as it is lifted there.
	die, lever := v.pagePoint(p.Die), v.pagePoint(p.LeverPin)
	v.drawPart(v.valveRodPaint(),
		v.roundEndedBar("rod-tail", die, v.pagePoint(p.Lifted), 1, 1), v.roundEndedBar("curve radius-rod", die, lever, 1, 1))
	v.notePartName("radius_rod", die, lever, up)
	v.drawJoints(p.Die, p.LeverPin)
	v.drawReversingGear()
}

// drawCrosshead draws the crosshead with its arm and the piston rod. high is half the crosshead's height, in mm.
func (g walschaerts) drawCrosshead(v *gearView, high float64) {
	p := v.pose
	at, end, along := v.pagePoint(p.Crosshead), v.pagePoint(g.pistonRodEnd(p)), v.xAxis.Mul(3*v.rodHalfWidth)
	v.drawPart(v.crankTrainPaint(),
		v.squareEndedBar("piston-rod", at, end, 0.7),
		v.squareEndedBar("curve crosshead", at.Add(along), at.Sub(along), high/v.rodHalfWidth),
		v.roundEndedBar("curve crosshead-arm", at, v.pagePoint(p.CrossheadArm), 1.6, 1))
	v.notePartName("piston_rod", end, at.Lerp(end, 0.7), v.pageDirection(90))
	v.notePartName("crosshead", at, at.Add(along).Add(v.pageDirection(270).Mul(1.4*high)), v.pageDirection(225))
	v.drawJoints(p.Crosshead)
}

// drawLink draws the slotted link on its fixed pivot, the trunnion, with the tail that the eccentric rod drives.
func (g walschaerts) drawLink(v *gearView) {
	// towardFrame is the direction from the trunnion to the foot of its bracket, in degrees. It keeps the bracket
	// clear of the radius rod in mid gear.
	const towardFrame = 35
	bracket := v.drawBracket(g.Trunnion, v.pageDirection(towardFrame), 5.4*v.rodHalfWidth+2)
	root := v.slotPoint(math.Copysign(min(v.slotHalfLength(), math.Abs(g.TailPin.Y)*v.mmPerMetre), g.TailPin.Y), 0)
	v.drawSlottedLink(v.roundEndedBar("lug", root, v.pagePoint(v.pose.LinkPins.Forward), 2.9, 1.5))
	v.drawFixedPivot(g.Trunnion, 1.3*v.rodHalfWidth)
	v.notePartName("trunnion_bracket", bracket, bracket, v.pageDirection(towardFrame))
}

// drawCombinationLever draws the combination lever, with the spindle and the union link.
func (g walschaerts) drawCombinationLever(v *gearView) {
	p, top := v.pose, v.pose.Spindle
	if v.gear.Inside {
		top = p.LeverPin
	}
	v.drawSpindle(0, g.spindleLength())
	v.drawRod("union_link", p.LeverFoot, p.CrossheadArm, v.valveRodPaint(), v.pagePoint(p.LeverFoot).Sub(v.pagePoint(top)))
	v.drawPart(v.tintedPaint(v.Pens.Purple),
		v.roundEndedBar("curve lever", v.pagePoint(top), v.pagePoint(p.LeverFoot), 1.5, 1.1))
	v.notePartName("lever", v.pagePoint(top), v.pagePoint(top).Lerp(v.pagePoint(p.LeverFoot), 0.7), v.pageDirection(180))
	v.drawJoints(p.LeverPin, p.Spindle, p.LeverFoot)
}

// drawDimensions adds the dimensions to a view of the whole gear.
func (g walschaerts) drawDimensions(v *gearView) {
	p, up, down := v.pose, v.pageDirection(90), v.pageDirection(270)
	v.labelCoordinates("trunnion", g.Trunnion, g.Trunnion, v.pageDirection(60))
	v.labelCoordinates("tail_pin", g.TailPin, p.LinkPins.Forward, down)
	v.dimensionLink("rod_length", g.RodLength, p.Eccentrics.Forward, p.LinkPins.Forward, up)
	v.dimensionLink("eccentricity", g.Eccentricity, valve.Point{}, p.Eccentrics.Forward, v.pageDirection(150))
	v.dimensionLink("radius_rod", g.RadiusRod, p.Die, p.LeverPin, up)
	if g.LiftingLink > 0 {
		v.dimensionLink("lifting_pin", g.LiftingPin, p.Die, p.Lifted, down)
	}
}

// detailPanel shows the combination lever, in the middle of its swing.
func (g walschaerts) detailPanel(m linkMotion) layout.Panel {
	m.pose = m.poseAt(90)
	p := m.pose
	points := []valve.Point{p.LeverPin, p.LeverFoot, p.CrossheadArm, p.Crosshead, p.Spindle, g.pistonRodEnd(p)}
	return m.enlargedPanel("gear.lever_detail", 0, points, func(v *gearView) {
		g.drawCrosshead(v, 2*v.rodHalfWidth)
		g.drawCombinationLever(v)
		v.dimensionLink("lever_short", g.LeverShort, p.LeverPin, p.Spindle, v.pageDirection(180))
		v.dimensionLink("lever_long", g.LeverLong, p.LeverPin, p.LeverFoot, v.pageDirection(0))
		v.dimensionLink("union_link", g.UnionLink, p.LeverFoot, p.CrossheadArm, v.pageDirection(270))
		v.labelCoordinates("crosshead_arm", g.CrossheadArm, p.CrossheadArm, v.pageDirection(180))
	})
}

// undrawnSettings returns this gear's settings in the engine file that no dimension shows.
func (g walschaerts) undrawnSettings(m linkMotion) []fileSetting {
	height := fileSetting{"valve_height", m.exactLengthText(g.ValveHeight)}
	if g.ReturnCrank == 0 {
		return []fileSetting{{"phase", m.FormatGivenAngle(g.Phase)}, height}
	}
	side := "trailing"
	if g.Leading {
		side = "leading"
	}
	return []fileSetting{{"return_crank", m.exactLengthText(g.ReturnCrank)}, {"return_crank_side", side}, height}
}
