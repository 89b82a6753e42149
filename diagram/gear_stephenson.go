package diagram

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// stephensonGear draws Stephenson's link motion. Its connecting rod lies in
// another plane and takes no part, so it is left out.
type stephensonGear struct{ valve.Stephenson }

// The radii of the shaft and of a sheave, in eccentricities.
const shaftRadius, sheaveRadius = 0.62, 1.85

func (g stephensonGear) reverser() valve.Reverser { return g.Reverser }

// spindleLength is how much of the spindle is drawn.
func (g stephensonGear) spindleLength() float64 { return 1.3 * g.PinSpacing }

func (g stephensonGear) outline(gear linkGear, p valve.Pose) []valve.Point {
	reach := (1 + sheaveRadius) * g.Eccentricity
	return append(gear.linkOutline(p), p.Lifted, p.LinkPins.Forward, p.LinkPins.Back, g.Rocker.Pivot,
		moved(p.Spindle, g.LineOfMotion(), g.spindleLength()), valve.Point{X: reach, Y: reach}, valve.Point{Y: -reach})
}

func (g stephensonGear) draw(v gearView) []gearPart {
	s, p, γ := v.s, v.pose, g.LineOfMotion()
	reach := math.Hypot(p.Die.X, p.Die.Y) + g.spindleLength()
	v.crankCircle(reach)
	if math.Abs(γ.Degrees()) > 0.1 {
		s.Guide(s.Pens.Centre, "centre-line", v.origin, v.origin.Add(v.heading(γ).Mul(reach*v.scale)))
	}
	crank := v.crank(shaftRadius * g.Eccentricity * v.scale)

	// The back gear's eccentric lies behind the forward gear's.
	var sheaves, rods []gearPart
	for _, way := range []struct {
		name        string
		centre, pin valve.Point
	}{{"back", p.Eccentrics.Back, p.LinkPins.Back}, {"forward", p.Eccentrics.Forward, p.LinkPins.Forward}} {
		centre, radius, fill := v.at(way.centre), sheaveRadius*g.Eccentricity*v.scale, s.Pens.Body()
		if way.name == "back" {
			fill = canvas.White
		}
		rods = append(rods, v.rod(way.name+"_rod", way.centre, way.pin, fill, 0.62, v.at(way.pin).Sub(v.at(p.SlotMiddle))))
		s.Body(geom.Arc(centre, radius, 0, 360), v.edge(), fill, "curve sheave "+way.name)
		out := centre.Sub(v.origin).Unit()
		sheaves = append(sheaves, gearPart{way.name + "_eccentric", centre.Add(out.Mul(0.7 * radius)), out, 0})
	}
	s.Body(geom.Arc(v.origin, shaftRadius*g.Eccentricity*v.scale, 0, 360), v.edge(), canvas.White, "shaft")
	for _, centre := range []valve.Point{p.Eccentrics.Back, p.Eccentrics.Forward} {
		s.Segment(v.origin, v.at(centre), v.edge(), "eccentricity")
		s.Dot(v.at(centre), canvas.Black, "point")
	}

	parts := []gearPart{crank, sheaves[1], sheaves[0], rods[1], rods[0], g.link(v)}
	spindle := v.spindle(γ, g.spindleLength())
	place := len(parts) // of the die in the list
	if pivot := g.Rocker.Pivot; g.Rocker.DieArm > 0 {
		v.rod("die_arm", pivot, p.Die, v.tint(s.Pens.Purple), 0, geom.Point{})
		rocker := v.rod("valve_arm", pivot, p.Spindle, v.tint(s.Pens.Purple), 0.3, v.heading(γ))
		rocker.name, rocker.length = "rocker", 0
		v.pivotBehind(v.at(pivot))
		parts = append(parts, rocker)
		if v.at(pivot).Dist(v.at(p.ArmPin)) < 3*v.width()+1 {
			s.Note(s.Say("gear.not_joined"))
		}
	} else {
		nearest := math.Inf(1)
		for _, other := range v.turn {
			nearest = min(nearest, math.Hypot(other.Die.X, other.Die.Y))
		}
		along := func(share float64) geom.Point { return v.at(moved(valve.Point{}, γ, nearest+share*g.spindleLength())) }
		v.guides(along(0.7), along(0.95), 0.7*v.width()+0.25)
		spindle.at = v.at(moved(p.Spindle, γ, 0.4*g.spindleLength()))
	}
	// The reverser is drawn in front, since its pin may pass the rocker's pivot.
	parts = append(append(parts, spindle), v.reversing()...)
	return slices.Insert(parts, place, v.die())
}

// link draws the link, with the lugs that carry its pins.
func (g stephensonGear) link(v gearView) gearPart {
	p := v.pose
	middle, centre := v.at(p.SlotMiddle), v.at(p.SlotCentre)
	_, width := v.slotSize()
	for _, pin := range []valve.Point{p.LinkPins.Forward, p.LinkPins.Back, p.Lifted} {
		at := v.at(pin)
		root := centre.Add(at.Sub(centre).Unit().Mul(middle.Dist(centre)))
		v.bar(root, at, 1.5*width, max(1.1*width, 1.3*v.width()), v.tint(v.s.Pens.Blue), "lug")
	}
	link := v.link()
	v.pins(v.at(p.LinkPins.Forward), v.at(p.LinkPins.Back), v.at(p.Lifted))
	return link
}

func (g stephensonGear) dimension(v gearView) {
	p, lower, length, key := v.pose, 0, g.RodLength.Forward, "rod_length"
	if p.LinkPins.Back.Y < p.LinkPins.Forward.Y {
		lower, length = 1, g.RodLength.Back
	}
	if g.RodLength.Forward != g.RodLength.Back {
		key += []string{".forward", ".back"}[lower]
		v.s.Footer(keyed(v.s, "rod_length"+[]string{".back", ".forward"}[lower], g.RodLength.Forward+g.RodLength.Back-length))
	}
	centre, pin := []valve.Point{p.Eccentrics.Forward, p.Eccentrics.Back}[lower], []valve.Point{p.LinkPins.Forward, p.LinkPins.Back}[lower]
	v.between(v.lengthLabel(key, length), v.at(centre), v.at(pin), v.heading(270), (sheaveRadius+1)*g.Eccentricity*v.scale+1)
	rods := "open"
	if g.Crossed {
		rods = "crossed"
	}
	v.s.Footer("rods = " + rods)
	r := g.Rocker
	if r.DieArm == 0 {
		v.s.Footer("inclination = " + v.s.SpecifiedAngle(g.Inclination))
		return
	}
	_, width := v.slotSize()
	v.between(v.lengthLabel("die_arm", r.DieArm), v.at(r.Pivot), v.at(p.Die), v.heading(0), 2*width+4)
	v.between(v.lengthLabel("valve_arm", cmp.Or(r.ValveArm, r.DieArm)), v.at(r.Pivot), v.at(p.Spindle), v.heading(0), 2*width+4)
	v.place("rocker", r.Pivot, v.at(r.Pivot), v.heading(0))
}

func (g stephensonGear) details(gear linkGear, s *figure.Builder) []func() {
	return []func(){func() { g.linkDetail(gear.standing(), s) }, func() { g.eccentricDetail(gear, s) }}
}

func (g stephensonGear) linkDetail(gear linkGear, s *figure.Builder) {
	p := gear.pose
	v := gear.detail(s, "link_detail", append(gear.linkOutline(p), p.LinkPins.Forward, p.LinkPins.Back, p.Lifted, valve.Point{X: g.PinSpacing / 2})...)
	g.link(v)
	upper, lower := v.at(p.LinkPins.Forward), v.at(p.LinkPins.Back)
	if upper.Y > lower.Y {
		upper, lower = lower, upper
	}
	length, width := v.slotSize()
	centre, lifted, right, down := v.at(p.SlotCentre), v.at(p.Lifted), geom.Pt(1, 0), geom.Pt(0, 1)
	onSlot := func(pin geom.Point) geom.Point { return centre.Add(pin.Sub(centre).Unit().Mul(centre.Dist(v.origin))) }
	s.Guide(s.Pens.Centre, "centre-line", v.origin.Sub(right.Mul(3*width)), v.origin.Add(right.Mul(3*width)))
	v.between(v.lengthLabel("pin_spacing", g.PinSpacing), upper, lower, right, 2*width+12)
	v.between(v.lengthLabel("pin_setback", g.PinSetback), onSlot(upper), upper, down.Mul(-1), max(2*width, length+width-(v.origin.Y-upper.Y))+2.5)
	l := v.lengthLabel("suspension_setback", g.SuspensionSetback)
	if from := onSlot(lifted); from.Dist(lifted) > 0.3 {
		s.Dimension(from, lifted)
	}
	s.LabelInside(lifted, right.Mul(-1).Add(down.Mul(0.4)), l)
	v.across(v.lengthLabel("suspension_height", g.SuspensionHeight), v.origin, lifted, down, v.origin.Sub(right.Mul(2*width+4)))
	v.dimensionSlot(-0.45)
}

// eccentricDetail shows the eccentrics with the crank on the die's line of motion.
func (g stephensonGear) eccentricDetail(gear linkGear, s *figure.Builder) {
	e, p := g.Eccentricity, gear.Run().Pose(0)
	v := gear.detail(s, "eccentric_detail", valve.Point{X: -1.7 * e, Y: -1.25 * e}, valve.Point{X: 1.7 * e, Y: 1.25 * e})
	γ := g.LineOfMotion()
	for _, direction := range []kinematics.Angle{γ, γ + 90} {
		s.Guide(s.Pens.Centre, "centre-line", v.at(moved(valve.Point{}, direction, 1.25*e)), v.at(moved(valve.Point{}, direction, -1.25*e)))
	}
	s.Circle(v.origin, e*v.scale, canvas.Fine, "eccentric-circle")
	crank := s.Arrow(v.origin, v.at(valve.Point{X: -1.7 * e}), s.Pens.Main, "crank")
	s.LabelPoint(crank.Points[1], geom.Pt(0, 1), v.label(s.Say("gear.crank")))
	for i, way := range []struct {
		name    string
		centre  valve.Point
		advance kinematics.Angle
	}{{"forward", p.Eccentrics.Forward, g.Advance.Forward}, {"back", p.Eccentrics.Back, g.Advance.Back}} {
		at := v.at(way.centre)
		ray, square := at.Sub(v.origin), v.heading(γ+90)
		if square.Dot(ray) < 0 {
			square = square.Mul(-1)
		}
		s.Segment(v.origin, at, s.Pens.Main, "curve eccentricity "+way.name)
		v.pins(at)
		key := "advance"
		if g.Advance.Forward != g.Advance.Back {
			key += "." + way.name
		}
		v.turned(key, way.advance, v.origin, square, ray, 1.2*e*v.scale)
		aside := ray.Sub(square.Mul(ray.Dot(square))).Unit()
		s.LabelInside(at, aside, v.label(s.Say("gear."+way.name+"_eccentric")))
		if i == 0 {
			v.between(v.lengthLabel("eccentricity", e), v.origin, at, aside, 3)
		}
	}
	v.pivot(v.origin)
}
