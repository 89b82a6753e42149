package diagram

import (
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
	"github.com/crankplot/crankplot/kinematics/words"
)

// dimensioned draws the gear and its details with the engine file's keys.
func (g linkGear) dimensioned(s *figure.Builder) {
	r := g.kind.reverser()
	forward := "clockwise"
	if r.Anticlockwise {
		forward = "anticlockwise"
	}
	s.State(valvegear.NotchFact(s, g.Notch), "*θ* = "+s.SpecifiedAngle(g.angle), "forward = "+forward, keyed(s, "valve_offset", r.ValveOffset))
	v := g.whole(s, false, 90, 12)
	v.armSwing()
	g.kind.draw(v)
	s.Note(s.Say("gear.frame"))
	v.dimensionReverser()
	g.kind.dimension(v)
	details := g.kind.details(g, s)
	if s.Narrow {
		for _, draw := range details {
			draw()
		}
		return
	}
	s.Columns(figure.Evenly(len(details)), func(i int) { details[i]() })
}

// detail takes the room for an enlarged view, under its heading.
func (g linkGear) detail(s *figure.Builder, heading string, points ...valve.Point) gearView {
	height := 66.0
	if s.Narrow { // the details stand one above the other
		height = 42
	}
	s.Y += 1.5
	s.Heading(s.Say("gear." + heading))
	return g.view(s, false, height, 9, points...)
}

// exactly prints a dimension with as many figures as a drawing gives, so that it
// can be checked against one.
func exactly(s *figure.Builder, length float64) string {
	const mostFigures = 6
	unit := s.Units.For(units.Length, length)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(length/unit.Factor, 'g', mostFigures, 64), 64)
	_, decimals, _ := strings.Cut(strconv.FormatFloat(rounded, 'f', -1, 64), ".")
	return s.Lang.Fixed(rounded, min(len(decimals), mostFigures-2)) + "\u00a0" + s.Lang.Symbol(unit)
}

// keyed prints a length under its key.
func keyed(s *figure.Builder, key string, length float64) string {
	return words.Escape(key) + " = " + exactly(s, length)
}

// keyLabel is a key with its value. Where it finds no room, it goes to the foot.
func (v gearView) keyLabel(key, value string) canvas.Label {
	key = words.Escape(key)
	return canvas.Label{Text: key + " = " + value, Short: key + "\n" + value, Aside: key + " = " + value, Within: v.box}
}

func (v gearView) lengthLabel(key string, length float64) canvas.Label {
	return v.keyLabel(key, exactly(v.s, length))
}

// between dimensions the distance of two points, on a line so many mm to the
// side toward.
func (v gearView) between(l canvas.Label, a, b, toward geom.Point, offset float64) {
	side := b.Sub(a).Unit().Perp()
	if side.Dot(toward) < 0 {
		side = side.Mul(-1)
	}
	v.measure(l, a, b, a.Add(side.Mul(offset)), b.Add(side.Mul(offset)), side)
}

// across dimensions how far two points lie apart in a direction, on the line
// through a third.
func (v gearView) across(l canvas.Label, a, b, direction, through geom.Point) {
	onLine := func(p geom.Point) geom.Point { return through.Add(direction.Mul(p.Sub(through).Dot(direction))) }
	v.measure(l, a, b, onLine(a), onLine(b), onLine(a).Sub(a))
}

// measure draws a dimension line with the extension lines from its two points.
// One that is too short to be seen is only named.
func (v gearView) measure(l canvas.Label, a, b, from, to, side geom.Point) {
	const least, overshoot = 0.3, 1 // mm
	if from.Dist(to) < least {
		v.s.Footer(l.Aside)
		return
	}
	for _, ends := range [][2]geom.Point{{a, from}, {b, to}} {
		if ends[0].Dist(ends[1]) > least {
			v.s.Line([]geom.Point{ends[0], ends[1].Add(ends[1].Sub(ends[0]).Unit().Mul(overshoot))}, v.s.Pens.Construction, "extension")
		}
	}
	v.s.Dimension(from, to)
	v.s.LabelPoint(from.Lerp(to, 0.5), side, l)
}

// length dimensions a link between its pins.
func (v gearView) length(key string, length float64, from, to valve.Point, toward geom.Point) {
	v.between(v.lengthLabel(key, length), v.at(from), v.at(to), toward, v.width()+3)
}

// place names a fixed point with its coordinates.
func (v gearView) place(key string, p valve.Point, at, toward geom.Point) {
	key, x, y := words.Escape(key), "*x* = "+exactly(v.s, p.X), "*y* = "+exactly(v.s, p.Y)
	both := x + v.s.Say("figure.list") + y
	v.s.LabelInside(at, toward, canvas.Label{Text: key + "\n" + both, Short: key + "\n" + x + "\n" + y, Aside: key + ": " + both, Within: v.box})
}

// turned dimensions the angle from one direction on the page to another.
func (v gearView) turned(key string, angle kinematics.Angle, centre, from, to geom.Point, radius float64) {
	for _, ray := range []geom.Point{from, to} {
		v.s.Guide(v.s.Pens.Construction, "extension", centre, centre.Add(ray.Unit().Mul(radius+1.5)))
	}
	sweep := kinematics.Angle(to.Angle() - from.Angle()).Signed().Degrees()
	v.s.Sweep(centre, radius, from.Angle(), sweep, canvas.Fine, "angle")
	out := geom.Dir(from.Angle() + sweep/2)
	v.s.LabelPoint(centre.Add(out.Mul(radius)), out, v.keyLabel(key, v.s.SpecifiedAngle(angle)))
}

// dimensionReverser draws the frame's axes, and dimensions what both gears have.
func (v gearView) dimensionReverser() {
	s, r, p := v.s, v.kind.reverser(), v.pose
	for i, name := range []string{"*x*", "*y*"} {
		along := v.heading(180 - 90*kinematics.Angle(i))
		tip := v.origin.Add(along.Mul(v.train.Radius()*v.scale + 3.5))
		s.Head(tip, along, v.edge())
		s.LabelPoint(tip.Sub(along), along.Perp().Mul(float64(1-2*i)), v.label(name))
	}
	shaft := v.at(r.Weighshaft)
	outwards, behind := shaft.Sub(v.at(p.SlotMiddle)), shaft.Sub(v.at(p.ArmPin))
	v.place("weighshaft", r.Weighshaft, shaft, behind)
	v.length("arm", r.Arm, r.Weighshaft, p.ArmPin, outwards)
	if r.LiftingLink > 0 {
		_, width := v.slotSize()
		v.between(v.lengthLabel("lifting_link", r.LiftingLink), v.at(p.ArmPin), v.at(p.Lifted), behind, 2*width+3)
	}
	for i, way := range []struct {
		name  string
		angle kinematics.Angle
	}{{"back", r.ArmAngle.Back}, {"forward", r.ArmAngle.Forward}} {
		at := v.swingMark(v.quadrant[2*i])
		l := v.keyLabel("arm_angle."+way.name, s.SpecifiedAngle(way.angle))
		l.Ink = s.Pens.Green
		s.LabelInside(at, at.Sub(v.swingMark(v.quadrant[1])), l)
	}
}

// dimensionSlot draws the slot's centre line, and its radius from so many mm away.
func (v gearView) dimensionSlot(along float64) {
	const shown = 14 // mm of the radius
	length, width := v.slotSize()
	v.s.Line(v.slotLine(v.pose, length+3*width, 0), v.s.Pens.Centre, "centre-line")
	from, to := v.alongSlot(v.pose, along*length, -shown), v.alongSlot(v.pose, along*length, 0)
	v.s.Arrow(from, to, canvas.Fine, "radius")
	v.s.LabelPoint(from, from.Sub(to), v.lengthLabel("link_radius", v.at(v.pose.SlotCentre).Dist(to)/v.scale))
}

// standing returns the gear with its link stood upright about the slot's middle,
// and the die in that middle.
func (g linkGear) standing() linkGear {
	p := &g.pose
	middle := p.SlotMiddle
	axis := geom.Pt(p.SlotCentre.X-middle.X, p.SlotCentre.Y-middle.Y).Unit()
	if axis.X < 0 {
		axis = axis.Mul(-1)
	}
	for _, pin := range []*valve.Point{&p.SlotCentre, &p.SlotMiddle, &p.LinkPins.Forward, &p.LinkPins.Back, &p.Lifted} {
		step := geom.Pt(pin.X-middle.X, pin.Y-middle.Y)
		*pin = valve.Point{X: step.Dot(axis), Y: step.Dot(axis.Perp())}
	}
	p.Die, p.Slot = p.SlotMiddle, 0
	return g
}
