package gear

import (
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
	"github.com/crankplot/crankplot/kinematics/words"
)

// dimensionsPanel shows the gear with the keys of the engine file. It lies as
// it does in that file, with the cylinder on the left.
func (m motion) dimensionsPanel() layout.Panel {
	p := m.whole(0, func(v *view) {
		m.kind.draw(v)
		v.dimensionReverser()
		m.kind.dimension(v)
	})
	p.Caption = m.Say("gear.keys_caption")
	return p
}

// detail returns an enlarged view of the points, at a crank angle.
func (m motion) detail(heading string, θ kinematics.Angle, draw func(*view), points ...valve.Point) layout.Panel {
	m.pose = m.poseAt(θ)
	p := m.drawing(detailSize, 0, points, draw)
	p.Heading, p.Aspect = m.Say("gear."+heading), 0
	return p
}

// linkDetail returns an enlarged view of the link, which stands upright.
func (m motion) linkDetail(draw func(*view)) layout.Panel {
	points := append(m.linkEnds(m.pose), m.pose.LinkPins.Forward)
	p := m.drawing(detailSize, -lean(m.pose).Degrees(), points, draw)
	p.Heading, p.Aspect = m.Say("gear.link_detail"), 0
	return p
}

// exactly prints a dimension with as many figures as a drawing gives, so that it
// can be checked against one.
func (v *view) exactly(length float64) string {
	const mostFigures = 6
	unit := v.UnitOf(units.Length)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(length/unit.Factor, 'g', mostFigures, 64), 64)
	_, decimals, _ := strings.Cut(strconv.FormatFloat(rounded, 'f', -1, 64), ".")
	return v.Lang.Fixed(rounded, min(len(decimals), mostFigures-2)) + "\u00a0" + v.Lang.Symbol(unit)
}

func keyed(key, value string) string { return words.Escape(key) + " = " + value }

// keyLabel is a key with its value. Where it finds no room, it goes to the caption.
func (v *view) keyLabel(key, value string) canvas.Label {
	text := keyed(key, value)
	return canvas.Label{Text: text, Short: words.Escape(key) + "\n" + value, Aside: text, Within: v.box}
}

func (v *view) lengthLabel(key string, length float64) canvas.Label {
	return v.keyLabel(key, v.exactly(length))
}

// between dimensions the distance of two points, on the side toward. The longer
// that step is, the farther off the line stands. A distance that is too short to
// be seen is left to the caption.
func (v *view) between(l canvas.Label, a, b, toward geom.Point) {
	const least, offset, overshoot = 0.3, 3.6, 1 // mm
	if a.Dist(b) < least {
		v.Aside(0, l.Aside)
		return
	}
	side := b.Sub(a).Unit().Perp()
	if side.Dot(toward) < 0 {
		side = side.Mul(-1)
	}
	out := side.Mul(offset * toward.Len())
	for _, end := range []geom.Point{a, b} {
		v.Segment(end, end.Add(out).Add(side.Mul(overshoot)), v.Pens.Construction, "extension")
	}
	v.Dimension(a.Add(out), b.Add(out))
	v.LabelPoint(a.Lerp(b, 0.5).Add(out), side, l)
}

// length dimensions a link between its pins.
func (v *view) length(key string, length float64, from, to valve.Point, toward geom.Point) {
	v.between(v.lengthLabel(key, length), v.at(from), v.at(to), toward)
}

// place names a point with its coordinates.
func (v *view) place(key string, p valve.Point, at, toward geom.Point) {
	key, x, y := words.Escape(key), "*x* = "+v.exactly(p.X), "*y* = "+v.exactly(p.Y)
	both := x + v.Say("figure.list") + y
	l := canvas.Label{Text: key + "\n" + both, Short: key + "\n" + x + "\n" + y, Aside: key + ": " + both, Within: v.box}
	v.LabelInside(at, toward, l)
}

// turned dimensions the angle at the shaft from one direction on the page to another.
func (v *view) turned(key string, angle kinematics.Angle, from, to geom.Point, radius float64) {
	for _, ray := range []geom.Point{from, to} {
		v.Guide(v.Pens.Construction, "extension", v.origin, v.origin.Add(ray.Unit().Mul(radius+1.5)))
	}
	sweep := kinematics.Angle(to.Angle() - from.Angle()).Signed().Degrees()
	v.Sweep(v.origin, radius, from.Angle(), sweep, canvas.Fine, "angle")
	out := geom.Dir(from.Angle() + sweep/2)
	v.LabelPoint(v.origin.Add(out.Mul(radius)), out, v.keyLabel(key, v.SpecifiedAngle(angle)))
}

// dimensionReverser dimensions what both gears have.
func (v *view) dimensionReverser() {
	r, p := v.reverser, v.pose
	forward := "clockwise"
	if r.Anticlockwise {
		forward = "anticlockwise"
	}
	v.Aside(0, keyed("forward", forward))
	v.Aside(0, keyed("valve_offset", v.exactly(r.ValveOffset)))
	shaft := v.at(r.Weighshaft)
	behind := shaft.Sub(v.at(p.ArmPin)).Unit()
	v.place("weighshaft", r.Weighshaft, shaft, behind)
	v.length("arm", r.Arm, r.Weighshaft, p.ArmPin, v.heading(90))
	if r.LiftingLink > 0 {
		v.length("lifting_link", r.LiftingLink, p.ArmPin, p.Lifted, behind.Mul(1.5))
	}
	v.nameFullGears(
		keyed("arm_angle.back", v.SpecifiedAngle(r.ArmAngle.Back)),
		keyed("arm_angle.forward", v.SpecifiedAngle(r.ArmAngle.Forward)))
}

// dimensionSlot draws the slot's centre line, and its radius at a share of its half length.
func (v *view) dimensionSlot(along float64) {
	const shown = 12 // mm of the radius
	length, width := v.slotSize()
	v.Line(v.slotLine(v.pose, length+2*width, 0), v.Pens.Centre, "centre-line")
	from, to := v.alongSlot(v.pose, along*length, -shown), v.alongSlot(v.pose, along*length, 0)
	v.Arrow(from, to, canvas.Fine, "radius")
	v.LabelPoint(from, from.Sub(to), v.lengthLabel("link_radius", v.at(v.pose.SlotCentre).Dist(to)/v.scale))
}
