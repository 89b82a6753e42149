package gear

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// walschaerts draws Walschaerts' gear, with the crank train that drives it.
type walschaerts struct{ valve.Walschaerts }

// stubLength is how much is drawn of the spindle and of the piston rod.
func (g walschaerts) stubLength() float64 { return 0.45 * g.LeverLong }

func (g walschaerts) outline(p valve.Pose) []valve.Point {
	return []valve.Point{
		p.Eccentrics.Forward, p.LinkPins.Forward, p.Lifted, p.LeverPin, p.LeverFoot, p.CrossheadArm,
		moved(p.Spindle, 0, g.stubLength()), moved(p.Crosshead, 0, g.stubLength()),
	}
}

func (walschaerts) caption() string { return "gear.walschaerts_parts" }

func (g walschaerts) draw(v *view) {
	p, t, up := v.pose, v.gear.Train, v.heading(90)
	v.crankCircle(t.Rod.Length + t.Radius() + g.stubLength())
	// The guides stand far enough apart for the connecting rod to swing between them.
	reach := t.Radius()*v.scale + 3*v.rodHalfWidth
	high := 1.5*v.rodHalfWidth + 1.4*reach*min(t.Crank().Lambda, 0.25)
	middle := v.at(valve.Point{X: -t.Rod.Length})
	v.guides(middle.Add(v.xAxis.Mul(reach)), middle.Sub(v.xAxis.Mul(reach)), high+v.rodHalfWidth)
	v.crank(1.3 * v.rodHalfWidth)
	v.rod("connecting_rod", p.CrankPin, p.Crosshead, v.crankTrainPaint(), v.heading(270))
	g.crosshead(v, high)

	v.rod("return_crank", p.CrankPin, p.Eccentrics.Forward, v.valveRodPaint(), v.pageStep(p.Eccentrics.Forward))
	g.link(v)
	v.rod("eccentric_rod", p.Eccentrics.Forward, p.LinkPins.Forward, v.valveRodPaint(), up)
	v.die()
	g.lever(v)

	// The rod runs on behind the die as far as it is lifted there.
	die, lever := v.at(p.Die), v.at(p.LeverPin)
	v.drawPart(v.valveRodPaint(),
		v.bar("rod-tail", die, v.at(p.Lifted), 1, 1), v.bar("curve radius-rod", die, lever, 1, 1))
	v.notePartName("radius_rod", die, lever, up)
	v.pins(p.Die, p.LeverPin)
	v.drawReversingGear()
}

// crosshead draws the crosshead, so many mm in half height, with its arm and the piston rod.
func (g walschaerts) crosshead(v *view, high float64) {
	p := v.pose
	at, along := v.at(p.Crosshead), v.xAxis.Mul(3*v.rodHalfWidth)
	v.drawPart(v.crankTrainPaint(),
		v.block("piston-rod", at, v.at(moved(p.Crosshead, 0, g.stubLength())), 0.7),
		v.block("curve crosshead", at.Add(along), at.Sub(along), high/v.rodHalfWidth),
		v.bar("curve crosshead-arm", at, v.at(p.CrossheadArm), 1.6, 1))
	v.notePartName("crosshead", at, at.Add(along).Add(v.heading(270).Mul(1.4*high)), v.heading(225))
	v.pins(p.Crosshead)
}

// link draws the link with its tail, on its trunnion.
func (g walschaerts) link(v *view) {
	const towardFrame = 35 // degrees, clear of the radius rod in mid gear
	bracket := v.bracket(g.Trunnion, v.heading(towardFrame), 5.4*v.rodHalfWidth+2)
	root := v.alongSlot(math.Copysign(min(v.slotLength(), math.Abs(g.TailPin.Y)*v.scale), g.TailPin.Y), 0)
	v.link(v.bar("lug", root, v.at(v.pose.LinkPins.Forward), 2.9, 1.5))
	v.pivot(g.Trunnion, 1.3*v.rodHalfWidth)
	at := v.at(g.Trunnion)
	if at.Dist(v.at(v.pose.Die)) < 3*v.rodHalfWidth { // the die hides it
		at = bracket
	}
	v.notePartName("trunnion", at, at, v.heading(towardFrame))
}

// lever draws the combination lever, with the spindle and the union link.
func (g walschaerts) lever(v *view) {
	p, top := v.pose, v.pose.Spindle
	if v.gear.Inside {
		top = p.LeverPin
	}
	v.spindle(0, g.stubLength())
	v.rod("union_link", p.LeverFoot, p.CrossheadArm, v.valveRodPaint(), v.at(p.LeverFoot).Sub(v.at(top)))
	v.drawPart(v.tinted(v.Pens.Purple),
		v.bar("curve lever", v.at(top), v.at(p.LeverFoot), 1.5, 1.1))
	v.notePartName("lever", v.at(top), v.at(top).Lerp(v.at(p.LeverFoot), 0.7), v.heading(180))
	v.pins(p.LeverPin, p.Spindle, p.LeverFoot)
}

func (g walschaerts) dimension(v *view) {
	p, up, down := v.pose, v.heading(90), v.heading(270)
	v.labelCoordinates("trunnion", g.Trunnion, g.Trunnion, v.heading(60))
	v.labelCoordinates("tail_pin", g.TailPin, p.LinkPins.Forward, down)
	v.dimensionLink("rod_length", g.RodLength, p.Eccentrics.Forward, p.LinkPins.Forward, up)
	v.dimensionLink("eccentricity", g.Eccentricity, valve.Point{}, p.Eccentrics.Forward, v.heading(150))
	v.dimensionLink("radius_rod", g.RadiusRod, p.Die, p.LeverPin, up)
	if g.LiftingLink > 0 {
		v.dimensionLink("lifting_pin", g.LiftingPin, p.Die, p.Lifted, down)
	}
}

// detail shows the combination lever, in the middle of its swing.
func (g walschaerts) detail(m motion) layout.Panel {
	m.pose = m.poseAt(90)
	p := m.pose
	points := []valve.Point{p.LeverPin, p.LeverFoot, p.CrossheadArm, p.Crosshead, moved(p.Spindle, 0, g.stubLength())}
	return m.enlargedPanel("gear.lever_detail", 0, points, func(v *view) {
		g.crosshead(v, 2*v.rodHalfWidth)
		g.lever(v)
		v.dimensionLink("lever_short", g.LeverShort, p.LeverPin, p.Spindle, v.heading(180))
		v.dimensionLink("lever_long", g.LeverLong, p.LeverPin, p.LeverFoot, v.heading(0))
		v.dimensionLink("union_link", g.UnionLink, p.LeverFoot, p.CrossheadArm, v.heading(270))
		v.labelCoordinates("crosshead_arm", g.CrossheadArm, p.CrossheadArm, v.heading(180))
	})
}

func (g walschaerts) settings(m motion) []setting {
	height := setting{"valve_height", m.exactLength(g.ValveHeight)}
	if g.ReturnCrank == 0 {
		return []setting{{"phase", m.SpecifiedAngle(g.Phase)}, height}
	}
	side := "trailing"
	if g.Leading {
		side = "leading"
	}
	return []setting{{"return_crank", m.exactLength(g.ReturnCrank)}, {"return_crank_side", side}, height}
}
