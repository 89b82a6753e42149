package gear

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
	"github.com/crankplot/crankplot/kinematics/words"
)

// dimensionsPanel shows the gear with the keys of the engine file. It lies as
// it does in that file, with the cylinder on the left.
func (m motion) dimensionsPanel() layout.Panel {
	r, p := m.reverser, m.pose
	panel := m.wholeGearPanel(0, func(v *view) {
		m.kind.draw(v)
		awayFromArm := v.at(r.Weighshaft).Sub(v.at(p.ArmPin)).Unit()
		v.labelCoordinates("weighshaft", r.Weighshaft, r.Weighshaft, awayFromArm)
		v.dimensionLink("arm", r.Arm, r.Weighshaft, p.ArmPin, v.heading(90))
		if r.LiftingLink > 0 {
			v.dimensionLink("lifting_link", r.LiftingLink, p.ArmPin, p.Lifted, awayFromArm.Mul(1.5))
		}
		m.kind.dimension(v)
	})
	panel.Caption = m.Say("gear.keys_caption")
	return panel
}

// setting is a key of the engine file with its value, which no line in a drawing shows.
type setting struct{ key, value string }

// detailPanels shows the part whose dimensions are too small for the whole view,
// and lists the remaining keys.
func (m motion) detailPanels() []layout.Panel {
	r, forward := m.reverser, "clockwise"
	if r.Anticlockwise {
		forward = "anticlockwise"
	}
	centre, die := m.pose.SlotCentre, m.pose.Die
	settings := append(m.kind.settings(m),
		setting{"link_radius", m.exactLength(math.Hypot(centre.X-die.X, centre.Y-die.Y))},
		setting{"arm_angle.forward", m.SpecifiedAngle(r.ArmAngle.Forward)},
		setting{"arm_angle.back", m.SpecifiedAngle(r.ArmAngle.Back)},
		setting{"forward", forward},
		setting{"valve_offset", m.exactLength(r.ValveOffset)})
	table := canvas.Table{Head: []string{m.Say("gear.key"), m.Say("gear.value")}}
	for _, s := range settings {
		table.Rows = append(table.Rows, []string{words.Escape(s.key), s.value})
	}
	return []layout.Panel{m.kind.detail(m), {Heading: m.Say("gear.further_keys"), Table: &table}}
}

// exactLength prints a dimension with as many decimals as a drawing gives, so that it
// can be checked against one.
func (m motion) exactLength(length float64) string {
	const mostDecimals = 4
	unit := m.UnitOf(units.Length)
	number := strings.TrimRight(m.Lang.Fixed(length/unit.Factor, mostDecimals), "0")
	return strings.TrimRight(number, ".,") + "\u00a0" + m.Lang.Symbol(unit)
}

// dimensionBetween gives the distance of two points, on the side toward. The longer
// that step is, the farther off the line stands.
func (v *view) dimensionBetween(key string, length float64, a, b, toward geom.Point) {
	const shortestLine, lineGap, overshoot = 0.3, 3.6, 1 // mm
	key, value := words.Escape(key), v.exactLength(length)
	l := canvas.Label{Text: key + " = " + value, Short: key + "\n" + value, Aside: key + " = " + value}
	if a.Dist(b) < shortestLine { // too short for a line
		v.LabelInside(a, toward, l)
		return
	}
	side := b.Sub(a).Unit().Perp()
	side = side.Mul(math.Copysign(1, side.Dot(toward)))
	out := side.Mul(lineGap * toward.Len())
	for _, end := range []geom.Point{a, b} {
		v.Segment(end, end.Add(out).Add(side.Mul(overshoot)), v.Pens.Construction, "extension")
	}
	v.Dimension(a.Add(out), b.Add(out))
	v.LabelPoint(a.Lerp(b, 0.5).Add(out), side, l)
}

// dimensionLink dimensions a link between its pins.
func (v *view) dimensionLink(key string, length float64, from, to valve.Point, toward geom.Point) {
	v.dimensionBetween(key, length, v.at(from), v.at(to), toward)
}

// labelCoordinates gives the coordinates of a pin.
func (v *view) labelCoordinates(key string, value, pin valve.Point, toward geom.Point) {
	l := v.Label(words.Escape(key) + "\n*x* = " + v.exactLength(value.X) + "\n*y* = " + v.exactLength(value.Y))
	l.Aside = l.Text
	v.LabelInside(v.at(pin), toward, l)
}
