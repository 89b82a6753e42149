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

// dimensionsPanel shows the gear with its dimensions, each labelled with the name that it has in the engine file.
// The gear lies as that file describes it, with the cylinder on the left.
func (m linkMotion) dimensionsPanel() layout.Panel {
	r, p := m.reverser, m.pose
	panel := m.wholeGearPanel(0, func(v *gearView) {
		m.kind.drawParts(v)
		awayFromArm := v.pagePoint(r.Weighshaft).Sub(v.pagePoint(p.ArmPin)).Unit()
		v.labelCoordinates("weighshaft", r.Weighshaft, r.Weighshaft, awayFromArm)
		v.dimensionLink("arm", r.Arm, r.Weighshaft, p.ArmPin, v.pageDirection(90))
		if r.LiftingLink > 0 {
			v.dimensionLink("lifting_link", r.LiftingLink, p.ArmPin, p.Lifted, awayFromArm.Mul(1.5))
		}
		m.kind.drawDimensions(v)
	})
	panel.Caption = m.Phrase("gear.keys_caption")
	return panel
}

// fileSetting is the name and the formatted value of a setting in the engine file. It is for the settings that are
// listed in a table, because no dimension in a drawing shows them.
type fileSetting struct{ key, value string }

// detailPanels returns two panels. One enlarges the part whose dimensions are too small for the view of the whole
// gear. The other is a table of the engine file's settings that neither drawing shows.
func (m linkMotion) detailPanels() []layout.Panel {
	r, forward := m.reverser, "clockwise"
	if r.Anticlockwise {
		forward = "anticlockwise"
	}
	centre, die := m.pose.SlotCentre, m.pose.Die
	settings := append(m.kind.undrawnSettings(m),
		fileSetting{"link_radius", m.exactLengthText(math.Hypot(centre.X-die.X, centre.Y-die.Y))},
		fileSetting{"arm_angle.forward", m.FormatGivenAngle(r.ArmAngle.Forward)},
		fileSetting{"arm_angle.back", m.FormatGivenAngle(r.ArmAngle.Back)},
		fileSetting{"forward", forward},
		fileSetting{"valve_offset", m.exactLengthText(r.ValveOffset)})
	table := canvas.Table{Header: []string{m.Phrase("gear.key"), m.Phrase("gear.value")}}
	for _, s := range settings {
		table.Rows = append(table.Rows, []string{words.Escape(s.key), s.value})
	}
	return []layout.Panel{m.kind.detailPanel(m), {Heading: m.Phrase("gear.further_keys"), Table: &table}}
}

// exactLengthText formats a length with its unit and up to four decimals, so that it can be checked against a
// workshop drawing.
func (m linkMotion) exactLengthText(length float64) string {
	const mostDecimals = 4
	unit := m.UnitOf(units.Length)
	number := strings.TrimRight(m.Lang.Fixed(length/unit.Factor, mostDecimals), "0")
	return strings.TrimRight(number, ".,") + "\u00a0" + m.Lang.Symbol(unit)
}

// dimensionBetween draws a dimension between the points a and b on the page, and labels it "key = length", where
// key is its name in the engine file. The dimension line stands on the side to which the vector toward points, and
// the longer that vector is, the farther off it stands.
func (v *gearView) dimensionBetween(key string, length float64, a, b, toward geom.Point) {
	// shortestLine is the least distance that gets a dimension line. lineGap is the line's offset if toward has length
	// 1, and overshoot is how far the extension lines run past it. All are in mm.
	const shortestLine, lineGap, overshoot = 0.3, 3.6, 1
	key, value := words.Escape(key), v.exactLengthText(length)
	l := canvas.Label{Text: key + " = " + value, ShortText: key + "\n" + value, CaptionNote: key + " = " + value}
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

// dimensionLink is like dimensionBetween for two pins, which are given in the gear's own coordinates.
func (v *gearView) dimensionLink(key string, length float64, from, to valve.Point, toward geom.Point) {
	v.dimensionBetween(key, length, v.pagePoint(from), v.pagePoint(to), toward)
}

// labelCoordinates labels a pin with key, its name in the engine file, and with the coordinates in value.
func (v *gearView) labelCoordinates(key string, value, pin valve.Point, toward geom.Point) {
	l := v.Label(words.Escape(key) + "\n*x* = " + v.exactLengthText(value.X) + "\n*y* = " + v.exactLengthText(value.Y))
	l.CaptionNote = l.Text
	v.LabelInside(v.pagePoint(pin), toward, l)
}
