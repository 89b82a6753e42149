package gear

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// stephenson draws Stephenson's link motion. Its connecting rod lies in another
// plane and takes no part, so it is left out.
type stephenson struct{ valve.Stephenson }

// The radii of the shaft and of a sheave, in eccentricities.
const shaftRadius, sheaveRadius = 0.5, 1.85

// spindleLength is how much of the spindle is drawn.
func (g stephenson) spindleLength() float64 { return 1.3 * g.PinSpacing }

func (g stephenson) hasRocker() bool { return g.Rocker.DieArm > 0 }

func (g stephenson) outline(p valve.Pose) []valve.Point {
	reach := (1 + sheaveRadius) * g.Eccentricity
	end := moved(p.Spindle, g.LineOfMotion(), g.spindleLength())
	return []valve.Point{p.Lifted, g.Rocker.Pivot, end, {X: reach, Y: reach}, {Y: -reach}}
}

func (g stephenson) caption() string {
	if g.hasRocker() {
		return "gear.stephenson_with_rocker"
	}
	return "gear.stephenson_with_guide"
}

func (g stephenson) draw(v *view) {
	p, γ := v.pose, g.LineOfMotion()
	v.crankCircle(g.RodLength.Forward + g.spindleLength())
	shaft := shaftRadius * g.Eccentricity * v.scale
	v.crank(shaft)
	g.eccentric(v, "back", p.Eccentrics.Back, p.LinkPins.Back, v.tinted(v.Pens.Pale))
	g.eccentric(v, "forward", p.Eccentrics.Forward, p.LinkPins.Forward, v.valveRodPaint())
	v.pivot(valve.Point{}, shaft)
	if g.hasRocker() {
		at := v.bracket(g.Rocker.Pivot, v.heading(0), 5*v.rodHalfWidth+1.5)
		v.notePartName("rocker_bearing", at, at, v.heading(0))
	}
	g.link(v)
	v.die()
	v.spindle(γ, g.spindleLength())
	if g.hasRocker() {
		g.rocker(v)
	} else {
		// The guides stand still, beyond the link's reach.
		rest := v.poseAt(0).Die
		along := func(share float64) geom.Point { return v.at(moved(rest, γ, share*g.spindleLength())) }
		v.guides(along(0.65), along(0.8), 0.7*v.rodHalfWidth+0.4)
	}
	v.pins(p.Die, p.Spindle)
	g.saddle(v)
	v.drawReversingGear()
}

// eccentric draws a sheave with its rod.
func (g stephenson) eccentric(v *view, way string, centre, pin valve.Point, p paint) {
	from, to, radius := v.at(centre), v.at(pin), sheaveRadius*g.Eccentricity*v.scale
	v.drawPart(p, v.bar("curve "+way+"-rod", from, to, 1, 1),
		shape{"curve sheave " + way, geom.Arc(from, radius, 0, 360)})
	v.notePartName(way+"_rod", from, to, to.Sub(v.at(v.pose.SlotMiddle)))
	out := from.Sub(v.origin).Unit()
	v.notePartName(way+"_eccentric", from, from.Add(out.Mul(radius)), out)
}

// clearOfRocker returns the shift, as in an oblique view, that shows the lifting gear
// beside the rocker. In a side view, one mostly hides the other.
func (g stephenson) clearOfRocker(m motion) valve.Point {
	const along, up = 0.7, 0.25 // of the die's reach
	towardsWeighshaft := m.reverser.Weighshaft.X - g.Rocker.Pivot.X
	return valve.Point{X: math.Copysign(along*m.slotReach, towardsWeighshaft), Y: up * m.slotReach}
}

func (g stephenson) rocker(v *view) {
	pivot, spindle := v.at(g.Rocker.Pivot), v.at(v.pose.Spindle)
	v.drawPart(v.tinted(v.Pens.Purple),
		v.bar("curve die-arm", pivot, v.at(v.pose.Die), 2.2, 1.1),
		v.bar("curve valve-arm", pivot, spindle, 2.2, 1.1))
	v.notePartName("rocker", pivot, spindle, v.heading(0))
	v.pivot(g.Rocker.Pivot, 1.2*v.rodHalfWidth)
}

func (g stephenson) link(v *view) {
	pins := []valve.Point{v.pose.LinkPins.Forward, v.pose.LinkPins.Back}
	var lugs []shape
	for _, pin := range pins {
		lugs = append(lugs, v.bar("lug", v.onSlot(pin), v.at(pin), 2.4, slotWidth))
	}
	v.link(lugs...)
	v.pins(pins...)
}

// saddle draws the piece of the link that bridges the slot and the die, with the
// pin by which the link hangs.
func (stephenson) saddle(v *view) {
	pin, middle, across := v.pose.Lifted, v.onSlot(v.pose.Lifted),
		v.heading(linkTilt(v.pose)).Mul(1.9*slotWidth*v.rodHalfWidth)
	v.drawPart(v.tinted(v.Pens.Blue),
		v.block("lug", middle.Add(across), middle.Sub(across), 1.3), v.bar("lug", middle, v.at(pin), 1.3, slotWidth))
	v.pins(pin)
}

func (g stephenson) dimension(v *view) {
	p, r, key := v.pose, g.Rocker, "rod_length"
	if g.RodLength.Forward != g.RodLength.Back {
		v.dimensionLink(key+".forward", g.RodLength.Forward, p.Eccentrics.Forward, p.LinkPins.Forward, v.heading(90))
		key += ".back"
	}
	v.dimensionLink(key, g.RodLength.Back, p.Eccentrics.Back, p.LinkPins.Back, v.heading(270))
	v.Segment(v.origin, v.at(p.Eccentrics.Back), edgePen, "curve eccentricity back")
	v.Segment(v.origin, v.at(p.Eccentrics.Forward), edgePen, "curve eccentricity forward")
	v.dimensionLink("eccentricity", g.Eccentricity, valve.Point{}, p.Eccentrics.Forward, v.heading(90).Mul(3))
	if g.hasRocker() {
		v.dimensionLink("die_arm", r.DieArm, r.Pivot, p.Die, v.heading(0).Mul(3.4))
		v.dimensionLink("valve_arm", cmp.Or(r.ValveArm, r.DieArm), r.Pivot, p.Spindle, v.heading(0).Mul(3.4))
		v.labelCoordinates("rocker", r.Pivot, r.Pivot, v.heading(0))
	}
}

// detail shows the link, stood upright.
func (g stephenson) detail(m motion) layout.Panel {
	p := m.pose
	return m.enlargedPanel("gear.link_detail", -linkTilt(p).Degrees(), m.linkEnds(p), func(v *view) {
		g.link(v)
		g.saddle(v)
		upper := p.LinkPins.Forward
		if p.LinkPins.Back.Y > upper.Y {
			upper = p.LinkPins.Back
		}
		v.dimensionLink("pin_spacing", g.PinSpacing, p.LinkPins.Forward, p.LinkPins.Back, geom.Pt(2, 0))
		v.dimensionBetween("pin_setback", g.PinSetback, v.onSlot(upper), v.at(upper), geom.Pt(0, -2.5))
	})
}

func (g stephenson) settings(m motion) []setting {
	rods := "open"
	if g.Crossed {
		rods = "crossed"
	}
	settings := []setting{
		{"advance.forward", m.SpecifiedAngle(g.Advance.Forward)},
		{"advance.back", m.SpecifiedAngle(g.Advance.Back)},
		{"rods", rods},
		{"suspension_setback", m.exactLength(g.SuspensionSetback)},
		{"suspension_height", m.exactLength(g.SuspensionHeight)},
	}
	if !g.hasRocker() {
		settings = append(settings, setting{"inclination", m.SpecifiedAngle(g.Inclination)})
	}
	return settings
}
