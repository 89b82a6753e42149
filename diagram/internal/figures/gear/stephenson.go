package gear

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// stephenson draws Stephenson's link motion. Its connecting rod lies in another
// plane and takes no part, so it is left out.
type stephenson struct{ valve.Stephenson }

// shaftRadius and sheaveRadius are the radii with which the crankshaft and an eccentric's disc are drawn, as
// multiples of the eccentricity.
const shaftRadius, sheaveRadius = 0.5, 1.85

// spindleLength returns the length of the valve spindle that is drawn, in metres.
func (g stephenson) spindleLength() float64 { return 1.3 * g.PinSpacing }

// hasRocker reports whether the die block drives the valve spindle through a rocking lever, rather than directly.
func (g stephenson) hasRocker() bool { return g.Rocker.DieArm > 0 }

// boundingPoints returns points whose bounding box contains this gear's own parts, when the pins are at p.
func (g stephenson) boundingPoints(p valve.Pose) []valve.Point {
	reach := (1 + sheaveRadius) * g.Eccentricity
	end := movedPoint(p.Spindle, g.LineOfMotion(), g.spindleLength())
	return []valve.Point{p.Lifted, g.Rocker.Pivot, end, {X: reach, Y: reach}, {Y: -reach}}
}

// captionKey returns the key by which the caption is looked up among the translated phrases. The caption says which
// part drives which.
func (g stephenson) captionKey() string {
	if g.hasRocker() {
		return "gear.stephenson_with_rocker"
	}
	return "gear.stephenson_with_guide"
}

// drawParts draws the parts, from the farthest to the nearest.
func (g stephenson) drawParts(v *gearView) {
	p, γ := v.pose, g.LineOfMotion()
	v.drawCrankCircleAndAxis(g.RodLength.Forward + g.spindleLength())
	shaft := shaftRadius * g.Eccentricity * v.mmPerMetre
	v.drawCrank(shaft)
	g.drawEccentric(v, "back", p.Eccentrics.Back, p.LinkPins.Back, v.tintedPaint(v.Pens.LightGrey))
	g.drawEccentric(v, "forward", p.Eccentrics.Forward, p.LinkPins.Forward, v.valveRodPaint())
	v.drawFixedPivot(valve.Point{}, shaft)
	if g.hasRocker() {
		at := v.drawBracket(g.Rocker.Pivot, v.pageDirection(0), 5*v.rodHalfWidth+1.5)
		v.notePartName("rocker_bearing", at, at, v.pageDirection(0))
	}
	g.drawLink(v)
	v.drawDie()
	v.drawSpindle(γ, g.spindleLength())
	if g.hasRocker() {
		g.drawRocker(v)
	} else {
		// The guides stand still, beyond the link's reach.
		rest := v.poseAt(0).Die
		along := func(share float64) geom.Point { return v.pagePoint(movedPoint(rest, γ, share*g.spindleLength())) }
		v.drawGuides(along(0.65), along(0.8), 0.7*v.rodHalfWidth+0.4)
	}
	v.drawJoints(p.Die, p.Spindle)
	g.drawSaddle(v)
	v.drawReversingGear()
}

// drawEccentric draws an eccentric's disc around centre, and its rod to a pin on the link. way is "forward" or
// "back".
func (g stephenson) drawEccentric(v *gearView, way string, centre, pin valve.Point, p partPaint) {
	from, to, radius := v.pagePoint(centre), v.pagePoint(pin), sheaveRadius*g.Eccentricity*v.mmPerMetre
	v.drawPart(p, v.roundEndedBar("curve "+way+"-rod", from, to, 1, 1),
		partShape{"curve sheave " + way, geom.Arc(from, radius, 0, 360)})
	// withinStrap is the inner radius of the strap, as a share of its outer radius. The strap is the ring at the rod's
	// end, in which the disc turns.
	const withinStrap = 0.85
	v.Circle(from, withinStrap*radius, canvas.HairPen, "strap")
	v.notePartName(way+"_rod", from, to, to.Sub(v.pagePoint(v.pose.SlotMiddle)))
	out := from.Sub(v.origin).Unit()
	v.notePartName(way+"_eccentric", from, from.Add(out.Mul(radius)), out)
}

// shiftClearOfLink returns how far the weighshaft, its arm and the lifting link are moved in the drawing, so that
// they stand beside the slotted link and its pins. In a true side view they would hide the die block and any
// rocker.
func (g stephenson) shiftClearOfLink(m linkMotion) valve.Point {
	// along and up are the horizontal shift beyond the link's pins, and the vertical shift. They are shares of the
	// farthest that the die block slides from the slot's middle.
	const along, up = 0.5, 0.25
	towardsWeighshaft := m.reverser.Weighshaft.X - m.poseAt(0).Die.X
	return valve.Point{X: math.Copysign(g.PinSetback+along*m.slotReach, towardsWeighshaft), Y: up * m.slotReach}
}

// drawRocker draws the rocker's two arms on their pivot.
func (g stephenson) drawRocker(v *gearView) {
	pivot, spindle := v.pagePoint(g.Rocker.Pivot), v.pagePoint(v.pose.Spindle)
	v.drawPart(v.tintedPaint(v.Pens.Purple),
		v.roundEndedBar("curve die-arm", pivot, v.pagePoint(v.pose.Die), 2.2, 1.1),
		v.roundEndedBar("curve valve-arm", pivot, spindle, 2.2, 1.1))
	v.notePartName("rocker", pivot, spindle, v.pageDirection(0))
	v.drawFixedPivot(g.Rocker.Pivot, 1.2*v.rodHalfWidth)
}

// drawLink draws the slotted link, with the lugs and pins for the eccentric rods.
func (g stephenson) drawLink(v *gearView) {
	pins := []valve.Point{v.pose.LinkPins.Forward, v.pose.LinkPins.Back}
	var lugs []partShape
	for _, pin := range pins {
		lugs = append(lugs, v.roundEndedBar("lug", v.nearestSlotPoint(pin), v.pagePoint(pin), 2.4, slotHalfWidth))
	}
	v.drawSlottedLink(lugs...)
	v.drawJoints(pins...)
}

// drawSaddle draws the piece of the link that bridges the slot and the die, with the pin by which the link hangs.
// Where the lifting gear is drawn shifted, the saddle reaches out to it.
func (stephenson) drawSaddle(v *gearView) {
	pin, middle := v.withLiftingGearShift(v.pose.Lifted), v.nearestSlotPoint(v.pose.Lifted)
	across := v.pageDirection(linkTilt(v.pose)).Mul(1.9 * slotHalfWidth * v.rodHalfWidth)
	v.drawPart(v.tintedPaint(v.Pens.Blue),
		v.squareEndedBar("lug", middle.Add(across), middle.Sub(across), 1.3),
		v.roundEndedBar("saddle", middle, v.pagePoint(pin), 1.3, slotHalfWidth))
	v.notePartName("saddle", middle.Add(across), v.pagePoint(pin), v.pageDirection(225))
	v.drawJoints(pin)
}

// drawDimensions adds the dimensions to a view of the whole gear.
func (g stephenson) drawDimensions(v *gearView) {
	p, r, key := v.pose, g.Rocker, "rod_length"
	if g.RodLength.Forward != g.RodLength.Back {
		v.dimensionLink(key+".forward", g.RodLength.Forward, p.Eccentrics.Forward, p.LinkPins.Forward, v.pageDirection(90))
		key += ".back"
	}
	v.dimensionLink(key, g.RodLength.Back, p.Eccentrics.Back, p.LinkPins.Back, v.pageDirection(270))
	v.Segment(v.origin, v.pagePoint(p.Eccentrics.Back), edgePen, "curve eccentricity back")
	v.Segment(v.origin, v.pagePoint(p.Eccentrics.Forward), edgePen, "curve eccentricity forward")
	v.dimensionLink("eccentricity", g.Eccentricity, valve.Point{}, p.Eccentrics.Forward, v.pageDirection(90).Mul(3))
	if g.hasRocker() {
		v.dimensionLink("die_arm", r.DieArm, r.Pivot, p.Die, v.pageDirection(0).Mul(3.4))
		v.dimensionLink("valve_arm", cmp.Or(r.ValveArm, r.DieArm), r.Pivot, p.Spindle, v.pageDirection(0).Mul(3.4))
		v.labelCoordinates("rocker", r.Pivot, r.Pivot, v.pageDirection(0))
	}
}

// detailPanel shows the link, stood upright.
func (g stephenson) detailPanel(m linkMotion) layout.Panel {
	p := m.pose
	return m.enlargedPanel("gear.link_detail", -linkTilt(p).Degrees(), m.linkEnds(p), func(v *gearView) {
		g.drawLink(v)
		g.drawSaddle(v)
		upper := p.LinkPins.Forward
		if p.LinkPins.Back.Y > upper.Y {
			upper = p.LinkPins.Back
		}
		v.dimensionLink("pin_spacing", g.PinSpacing, p.LinkPins.Forward, p.LinkPins.Back, geom.Pt(2, 0))
		v.dimensionBetween("pin_setback", g.PinSetback, v.nearestSlotPoint(upper), v.pagePoint(upper), geom.Pt(0, -2.5))
	})
}

// undrawnSettings returns this gear's settings in the engine file that no dimension shows.
func (g stephenson) undrawnSettings(m linkMotion) []fileSetting {
	rods := "open"
	if g.Crossed {
		rods = "crossed"
	}
	settings := []fileSetting{
		{"advance.forward", m.FormatGivenAngle(g.Advance.Forward)},
		{"advance.back", m.FormatGivenAngle(g.Advance.Back)},
		{"rods", rods},
		{"suspension_setback", m.exactLengthText(g.SuspensionSetback)},
		{"suspension_height", m.exactLengthText(g.SuspensionHeight)},
	}
	if !g.hasRocker() {
		settings = append(settings, fileSetting{"inclination", m.FormatGivenAngle(g.Inclination)})
	}
	return settings
}
