package gear

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// walschaerts draws Walschaerts' gear, with the crank train that drives it.
type walschaerts struct{ valve.Walschaerts }

// bracketDirection leads from the trunnion to the frame, clear of the radius rod in mid gear.
const bracketDirection = 35

// stub is how much is drawn of the spindle and of the piston rod.
func (g walschaerts) stub() float64 { return 0.45 * g.LeverLong }

func (g walschaerts) outline(p valve.Pose) []valve.Point {
	return []valve.Point{
		p.Eccentrics.Forward, p.LinkPins.Forward, p.LeverPin, p.LeverFoot, p.CrossheadArm,
		moved(p.Spindle, 0, g.stub()), moved(p.Crosshead, 0, g.stub()),
	}
}

func (walschaerts) explain(m motion) string { return m.Say("gear.walschaerts_parts") }

func (g walschaerts) draw(v *view) {
	p, t, up := v.pose, v.gear.Train, v.heading(90)
	v.crankCircle(t.Rod.Length + t.Radius() + g.stub())
	// The guides stand far enough apart for the connecting rod to swing between them.
	reach := t.Radius()*v.scale + 3*v.width
	high := 1.5*v.width + 1.4*reach*min(t.Crank().Lambda, 0.25)
	middle := v.at(valve.Point{X: -t.Rod.Length})
	v.guides(middle.Add(v.xAxis.Mul(reach)), middle.Sub(v.xAxis.Mul(reach)), high+v.width)
	v.crank(1.3 * v.width)
	v.rod("connecting_rod", p.CrankPin, p.Crosshead, v.distant(), v.heading(270))
	g.crosshead(v, high)

	_, width := v.slotSize()
	v.bracket(g.Trunnion, v.heading(bracketDirection), 3.4*width+1.5)
	g.returnCrank(v)
	g.link(v)
	v.rod("eccentric_rod", p.Eccentrics.Forward, p.LinkPins.Forward, v.steel(), up)
	v.die()
	g.lever(v)

	// The rod runs on behind the die as far as it is lifted there.
	die, lever := v.at(p.Die), v.at(p.LeverPin)
	v.part(v.steel(), joinedAt(p.Die, p.LeverPin),
		bar("rod-tail", die, v.at(p.Lifted), v.width, v.width), bar("curve radius-rod", die, lever, v.width, v.width))
	v.name("radius_rod", die, lever, up)
	v.pins(p.Die, p.LeverPin)
	v.reversing()
}

// crosshead draws the crosshead, so many mm in half height, with its arm and the piston rod.
func (g walschaerts) crosshead(v *view, high float64) {
	p := v.pose
	at, along := v.at(p.Crosshead), v.xAxis.Mul(3*v.width)
	v.part(v.distant(), joinedAt(p.Crosshead),
		block("piston-rod", at, v.at(moved(p.Crosshead, 0, g.stub())), 0.7*v.width),
		block("curve crosshead", at.Add(along), at.Sub(along), high),
		bar("curve crosshead-arm", at, v.at(p.CrossheadArm), 1.6*v.width, v.width))
	top := at.Add(v.heading(90).Mul(0.65 * high))
	v.name("crosshead", top.Add(along), top.Sub(along), v.heading(110))
	v.pins(p.Crosshead)
}

func (g walschaerts) returnCrank(v *view) {
	pin := v.pose.Eccentrics.Forward
	v.rod("return_crank", v.pose.CrankPin, pin, v.steel(), v.at(pin).Sub(v.origin))
}

// link draws the link on its trunnion, with its tail.
func (g walschaerts) link(v *view) {
	length, width := v.slotSize()
	root := v.alongSlot(v.pose, math.Copysign(min(length, math.Abs(g.TailPin.Y)*v.scale), g.TailPin.Y), 0)
	v.link(joinedAt(g.Trunnion), bar("lug", root, v.at(v.pose.LinkPins.Forward), 1.8*width, 1.5*v.width))
	v.pivot(g.Trunnion, 0.8*width)
	at := v.at(g.Trunnion)
	if at.Dist(v.at(v.pose.Die)) < 2*width { // the die hides it, so its bracket is named
		at = at.Add(v.heading(bracketDirection).Mul(3.4 * width))
	}
	v.name("trunnion", at, at, v.heading(bracketDirection))
}

// lever draws the combination lever, with the spindle and the union link.
func (g walschaerts) lever(v *view) {
	p, top := v.pose, v.pose.Spindle
	if v.gear.Inside {
		top = p.LeverPin
	}
	v.spindle(0, g.stub())
	v.rod("union_link", p.LeverFoot, p.CrossheadArm, v.steel(), v.at(p.LeverFoot).Sub(v.at(top)))
	v.part(v.tinted(v.Pens.Purple), joinedAt(p.Spindle, p.LeverFoot),
		bar("curve lever", v.at(top), v.at(p.LeverFoot), 1.5*v.width, 1.1*v.width))
	v.name("lever", v.at(top), v.at(top).Lerp(v.at(p.LeverFoot), 0.7), v.heading(180))
	v.pins(p.LeverPin, p.Spindle, p.LeverFoot)
}

func (g walschaerts) dimension(v *view) {
	p, up := v.pose, v.heading(90)
	v.length("rod_length", g.RodLength, p.Eccentrics.Forward, p.LinkPins.Forward, up)
	v.length("radius_rod", g.RadiusRod, p.Die, p.LeverPin, up)
	end := moved(p.Spindle, 0, g.stub()/2)
	v.length("valve_height", g.ValveHeight, end, valve.Point{X: end.X}, v.heading(0).Mul(0.3))
	v.place("trunnion", g.Trunnion, v.at(g.Trunnion), v.heading(60))
	if g.LiftingLink > 0 {
		v.length("lifting_pin", g.LiftingPin, p.Die, p.Lifted, up.Mul(-1))
	}
}

func (g walschaerts) details(m motion) []layout.Panel {
	p, e := m.poseAt(90), g.Eccentricity
	crankPin := moved(m.poseAt(0).CrankPin, 0, e/4)
	return []layout.Panel{
		m.detail("lever_detail", 90, g.dimensionLever, p.LeverPin, p.LeverFoot, p.CrossheadArm, p.Crosshead, moved(p.Spindle, 0, g.stub())),
		m.linkDetail(g.dimensionLink),
		m.detail("crank_detail", 0, g.dimensionCrank, crankPin, valve.Point{X: 1.3 * e, Y: e}, valve.Point{Y: -e}),
	}
}

func (g walschaerts) dimensionLever(v *view) {
	p := v.pose
	g.crosshead(v, 2*v.width)
	g.lever(v)
	v.length("lever_short", g.LeverShort, p.LeverPin, p.Spindle, v.heading(180))
	v.length("lever_long", g.LeverLong, p.LeverPin, p.LeverFoot, v.heading(0))
	v.length("union_link", g.UnionLink, p.LeverFoot, p.CrossheadArm, v.heading(270))
	v.place("crosshead_arm", g.CrossheadArm, v.at(p.CrossheadArm), v.heading(120))
}

func (g walschaerts) dimensionLink(v *view) {
	g.link(v)
	v.pins(v.pose.LinkPins.Forward)
	tail, trunnion := v.at(v.pose.LinkPins.Forward), v.at(g.Trunnion)
	corner := geom.Pt(tail.X, trunnion.Y)
	v.between(v.lengthLabel("tail_pin.y", g.TailPin.Y), corner, tail, geom.Pt(1.5, 0))
	v.between(v.lengthLabel("tail_pin.x", g.TailPin.X), geom.Pt(trunnion.X, tail.Y), tail, tail.Sub(corner).Unit())
	v.dimensionSlot(math.Copysign(0.6, -g.TailPin.Y))
}

// dimensionCrank shows the return crank with the crank at the head end's dead centre.
func (g walschaerts) dimensionCrank(v *view) {
	p, e := v.pose, g.Eccentricity
	v.Circle(v.origin, e*v.scale, canvas.Fine, "eccentric-circle")
	v.crank(1.3 * v.width)
	g.returnCrank(v)
	v.length("eccentricity", e, valve.Point{}, p.Eccentrics.Forward, v.heading(180))
	ray := v.step(p.Eccentrics.Forward)
	if g.ReturnCrank == 0 {
		v.turned("phase", g.Phase, v.step(p.CrankPin), ray, 0.6*e*v.scale)
		return
	}
	v.length("return_crank", g.ReturnCrank, p.CrankPin, p.Eccentrics.Forward, ray.Unit())
	side := "trailing"
	if g.Leading {
		side = "leading"
	}
	v.Aside(0, keyed("return_crank_side", side))
}
