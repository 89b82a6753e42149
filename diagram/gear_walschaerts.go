package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// walschaertsGear draws Walschaerts' gear, with the crank train that drives it.
type walschaertsGear struct{ valve.Walschaerts }

func (g walschaertsGear) reverser() valve.Reverser { return g.Reverser }

// stub is how much is drawn of the spindle and of the piston rod.
func (g walschaertsGear) stub() float64 { return 0.45 * g.LeverLong }

func (g walschaertsGear) outline(gear linkGear, p valve.Pose) []valve.Point {
	return append(gear.linkOutline(p), p.Eccentrics.Forward, p.LinkPins.Forward, p.Lifted, p.LeverPin, p.LeverFoot, p.CrossheadArm,
		moved(p.Spindle, 0, g.stub()), moved(p.Crosshead, 0, g.stub()))
}

func (g walschaertsGear) draw(v gearView) []gearPart {
	p, up, down, body := v.pose, v.heading(90), v.heading(270), v.s.Pens.Body()
	v.crankCircle(v.train.Rod.Length + v.train.Radius() + g.stub())
	crank := v.crank(2.4 * v.width())
	connecting := v.rod("connecting_rod", p.CrankPin, p.Crosshead, canvas.White, 0.5, down)
	parts := []gearPart{crank, connecting, g.crosshead(v)}

	returnCrank := v.rod("return_crank", p.CrankPin, p.Eccentrics.Forward, body, 0.6, v.at(p.Eccentrics.Forward).Sub(v.origin))
	parts = append(parts, returnCrank, v.rod("eccentric_rod", p.Eccentrics.Forward, p.LinkPins.Forward, body, 0.4, up), g.link(v))
	parts = append(parts, gearPart{"trunnion", v.at(g.Trunnion), v.heading(180), 0})

	// The rod runs on behind the die as far as it is lifted there.
	if die, lifted := v.at(p.Die), v.at(p.Lifted); lifted.Sub(die).Dot(v.at(p.LeverPin).Sub(die)) < 0 {
		if g.LiftingLink == 0 {
			lifted = lifted.Add(lifted.Sub(die).Unit().Mul(3 * v.width()))
		}
		v.bar(die, lifted, v.width(), v.width(), body, "rod-tail")
	}
	reversing := v.reversing()
	radiusRod := v.rod("radius_rod", p.Die, p.LeverPin, body, 0.6, up)
	parts = append(parts, v.die(), radiusRod)
	spindle := v.spindle(0, g.stub())
	parts = append(append(parts, g.lever(v)...), spindle)
	v.pins(v.at(p.Lifted))
	return append(parts, reversing...)
}

// crosshead draws the crosshead between its guides, with its arm and the piston rod.
func (g walschaertsGear) crosshead(v gearView) gearPart {
	s, at, along, up := v.s, v.at(v.pose.Crosshead), v.heading(0), v.heading(90)
	// The guides stand far enough apart for the connecting rod to swing between them.
	long := 3.4 * v.width()
	high := 1.2*v.width() + max(v.width(), (1.3*v.train.Radius()*v.scale+long)*min(v.train.Crank().Lambda, 0.25))
	block := func(centre geom.Point, long, high float64) []geom.Point {
		x, y := along.Mul(long), up.Mul(high)
		return []geom.Point{centre.Add(x).Add(y), centre.Sub(x).Add(y), centre.Sub(x).Sub(y), centre.Add(x).Sub(y)}
	}
	middle, reach := v.at(valve.Point{X: -v.train.Rod.Length}), v.train.Radius()*v.scale+long
	v.guides(middle.Add(along.Mul(reach)), middle.Sub(along.Mul(reach)), high)
	s.Body(block(at.Add(along.Mul(g.stub()*v.scale/2)), g.stub()*v.scale/2, 0.7*v.width()), v.edge(), canvas.White, "piston-rod")
	s.Body(block(at, long, high), v.edge(), canvas.White, "curve crosshead")
	v.bar(at, v.at(v.pose.CrossheadArm), 1.6*v.width(), v.width(), canvas.White, "curve crosshead-arm")
	v.pins(at)
	return gearPart{"crosshead", at.Sub(along.Mul(0.75 * long)).Add(up.Mul(0.6 * high)), up.Sub(along), 0}
}

// link draws the link on its trunnion, with its tail.
func (g walschaertsGear) link(v gearView) gearPart {
	length, width := v.slotSize()
	tail := v.at(v.pose.LinkPins.Forward)
	root := v.alongSlot(v.pose, math.Copysign(min(length, math.Abs(g.TailPin.Y)*v.scale), g.TailPin.Y), 0)
	v.bar(root, tail, 1.8*width, 1.4*v.width(), v.tint(v.s.Pens.Blue), "lug")
	link := v.link()
	v.pins(tail)
	v.pivot(v.at(v.pose.SlotMiddle))
	return link
}

// lever draws the combination lever and the union link.
func (g walschaertsGear) lever(v gearView) []gearPart {
	p, top := v.pose, v.pose.Spindle
	if v.Inside {
		top = p.LeverPin
	}
	union := v.rod("union_link", p.LeverFoot, p.CrossheadArm, v.s.Pens.Body(), 0.5, v.at(p.LeverFoot).Sub(v.at(top)))
	lever := v.rod("lever", top, p.LeverFoot, v.s.Pens.Body(), 0.38, v.heading(0))
	v.pins(v.at(p.LeverPin), v.at(p.Spindle))
	lever.length = 0
	return []gearPart{lever, union}
}

func (g walschaertsGear) dimension(v gearView) {
	p, up := v.pose, v.heading(90)
	_, width := v.slotSize()
	v.length("rod_length", g.RodLength, p.Eccentrics.Forward, p.LinkPins.Forward, up)
	v.length("radius_rod", g.RadiusRod, p.Die, p.LeverPin, up)
	end := v.at(moved(p.Spindle, 0, g.stub()))
	v.across(v.lengthLabel("valve_height", g.ValveHeight), end, geom.Pt(end.X, v.origin.Y), up, end.Add(geom.Pt(1, 0)))
	v.place("trunnion", g.Trunnion, v.at(g.Trunnion), v.heading(-30))
	if g.LiftingLink > 0 {
		length, _ := v.slotSize()
		v.between(v.lengthLabel("lifting_pin", g.LiftingPin), v.at(p.Die), v.at(p.Lifted), up.Mul(-1), min(length/2, 3*width+2))
	}
}

func (g walschaertsGear) details(gear linkGear, s *figure.Builder) []func() {
	return []func(){func() { g.leverDetail(gear, s) }, func() { g.linkDetail(gear.standing(), s) }, func() { g.crankDetail(gear, s) }}
}

func (g walschaertsGear) leverDetail(gear linkGear, s *figure.Builder) {
	gear.pose = gear.Run().Pose(90)
	p := gear.pose
	v := gear.detail(s, "lever_detail", p.Spindle, p.LeverPin, p.LeverFoot, p.CrossheadArm, p.Crosshead, moved(p.Spindle, 0, g.stub()))
	v.spindle(0, g.stub()/2)
	v.bar(v.at(p.Crosshead), v.at(p.CrossheadArm), 1.6*v.width(), v.width(), canvas.White, "curve crosshead-arm")
	v.pins(v.at(p.Crosshead))
	g.lever(v)
	right := v.heading(180)
	v.length("lever_short", g.LeverShort, p.LeverPin, p.Spindle, right)
	v.between(v.lengthLabel("lever_long", g.LeverLong), v.at(p.LeverPin), v.at(p.LeverFoot), right.Mul(-1), v.width()+2)
	v.length("union_link", g.UnionLink, p.LeverFoot, p.CrossheadArm, v.at(p.LeverFoot).Sub(v.at(p.LeverPin)))
	v.place("crosshead_arm", g.CrossheadArm, v.at(p.Crosshead).Lerp(v.at(p.CrossheadArm), 0.5), v.heading(90))
}

func (g walschaertsGear) linkDetail(gear linkGear, s *figure.Builder) {
	p := gear.pose
	v := gear.detail(s, "link_detail", append(gear.linkOutline(p), p.LinkPins.Forward)...)
	g.link(v)
	_, width := v.slotSize()
	tail, right, down := v.at(p.LinkPins.Forward), geom.Pt(1, 0), geom.Pt(0, 1)
	v.across(v.lengthLabel("tail_pin.y", g.TailPin.Y), v.origin, tail, down, geom.Pt(max(tail.X, v.origin.X)+2*width+3, 0))
	v.across(v.lengthLabel("tail_pin.x", g.TailPin.X), v.origin, tail, right, tail.Add(down.Mul(math.Copysign(4, -g.TailPin.Y))))
	v.dimensionSlot(math.Copysign(0.6, -g.TailPin.Y))
}

// crankDetail shows the return crank with the crank at the head end's dead centre.
func (g walschaertsGear) crankDetail(gear linkGear, s *figure.Builder) {
	gear.pose = gear.Run().Pose(0)
	p, e := gear.pose, g.Eccentricity
	v := gear.detail(s, "crank_detail", moved(p.CrankPin, 0, e/4), valve.Point{X: 1.3 * e, Y: 2 * e}, valve.Point{Y: -2 * e})
	s.Circle(v.origin, e*v.scale, canvas.Fine, "eccentric-circle")
	v.crank(2.4 * v.width())
	v.rod("return_crank", p.CrankPin, p.Eccentrics.Forward, s.Pens.Body(), 0, geom.Point{})
	pin, crankPin := v.at(p.Eccentrics.Forward), v.at(p.CrankPin)
	ray := pin.Sub(v.origin)
	if g.ReturnCrank == 0 {
		v.turned("phase", g.Phase, v.origin, crankPin.Sub(v.origin), ray, 0.6*e*v.scale)
	} else {
		v.length("return_crank", g.ReturnCrank, p.CrankPin, p.Eccentrics.Forward, ray)
	}
	v.between(v.lengthLabel("eccentricity", e), v.origin, pin, v.heading(180), 2.4*v.width()+2)
	if g.ReturnCrank == 0 {
		return
	}
	side, sweep := "trailing", kinematics.Angle(50)
	if g.Leading {
		side = "leading"
	}
	if g.Anticlockwise {
		sweep = -sweep
	}
	away := ray.Mul(-1)
	arrow := s.Sweep(v.origin, e*v.scale+2, away.Angle()-sweep.Degrees()/2, sweep.Degrees(), v.edge(), "rotation")
	s.LabelPoint(figure.Middle(arrow.Points), away, v.keyLabel("return_crank_side", side))
}
