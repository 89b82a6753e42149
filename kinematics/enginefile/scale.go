package enginefile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
)

// machineSize is the size of a machine, against which the file's other numbers are judged. It is zero if
// the file gives no hint of it.
type machineSize struct {
	// bore and stroke are in metres. torque is the greatest torque that the file gives, in N·m.
	bore, stroke, torque float64
}

// valueRange is the range in which a key's values usually lie. It is less than a
// thousandfold wide, so that at most one reading of "1.250" fits. The zero range
// holds nothing.
type valueRange struct {
	// least and most bound the size of a value, in SI.
	least, most float64
	// anyBelow turns off the warning of a wrong unit for values below the range, and anyAbove turns it off for
	// values above the range.
	anyBelow, anyAbove bool
}

// contains reports whether the size of v lies in the range, whatever its sign.
func (s valueRange) contains(v float64) bool {
	return s.most > 0 && math.Abs(v) >= s.least && math.Abs(v) <= s.most
}

// warningMargin is the factor by which a value must lie above or below its usual range to get a warning.
const warningMargin = 3

// nearlyContains reports whether a value lies in the range, or at most warningMargin times beyond it.
func (s valueRange) nearlyContains(v float64) bool {
	return valueRange{least: s.least / warningMargin, most: s.most * warningMargin}.contains(v)
}

// suggestsWrongUnit reports whether a value lies so far out that its unit may be wrong.
func (s valueRange) suggestsWrongUnit(v float64) bool {
	tooSmall, tooLarge := math.Abs(v) < s.least && !s.anyBelow, math.Abs(v) > s.most && !s.anyAbove
	return s.most > 0 && v != 0 && !s.nearlyContains(v) && (tooSmall || tooLarge)
}

// fixedRange returns a usual range that is the same on every machine.
func fixedRange(least, most float64) func(machineSize) valueRange {
	return func(machineSize) valueRange { return valueRange{least: least, most: most} }
}

// inStrokes returns a usual range of lengths, whose limits are multiples of the stroke.
func inStrokes(least, most float64) func(machineSize) valueRange {
	return func(s machineSize) valueRange { return valueRange{least: least * s.stroke, most: most * s.stroke} }
}

// inBores returns a usual range of lengths, whose limits are multiples of the bore.
func inBores(least, most float64) func(machineSize) valueRange {
	return func(s machineSize) valueRange { return valueRange{least: least * s.bore, most: most * s.bore} }
}

// perVolume returns a usual range of masses, whose limits are in kg for each m³ that the piston sweeps.
// A slender plunger counts as thicker, since its crosshead is not slender.
func perVolume(least, most float64) func(machineSize) valueRange {
	return func(s machineSize) valueRange {
		diameter := max(s.bore, s.stroke/3)
		volume := math.Pi / 4 * diameter * diameter * s.stroke
		return valueRange{least: least * volume, most: most * volume}
	}
}

// orLess returns the same usual range, but with no warning for a value below it.
func orLess(usual func(machineSize) valueRange) func(machineSize) valueRange {
	return func(s machineSize) valueRange {
		u := usual(s)
		u.anyBelow = true
		return u
	}
}

// neverWarning returns the same usual range, but with no warnings at all. It then only decides how to
// read "1.250".
func neverWarning(usual func(machineSize) valueRange) func(machineSize) valueRange {
	return func(s machineSize) valueRange {
		u := usual(s)
		u.anyBelow, u.anyAbove = true, true
		return u
	}
}

// anyCylinder is the range of bores and strokes, in m, from the smallest model to the largest pumping
// engine.
var anyCylinder = valueRange{least: 0.004, most: 3.9}

// mainDimension returns the usual range of a bore or a stroke, multiplied by factor, which is 1/2 for a crank
// radius. The range reaches from 1/8 to 8 times the geometric mean of bore and stroke.
func mainDimension(factor float64) func(machineSize) valueRange {
	return func(s machineSize) valueRange {
		size := math.Sqrt(s.bore * s.stroke)
		if size == 0 {
			return valueRange{least: factor * anyCylinder.least, most: factor * anyCylinder.most}
		}
		return valueRange{least: factor * size / 8, most: factor * size * 8}
	}
}

// usualRange returns the range in which the values of this key usually lie on this machine.
func (v value) usualRange() valueRange {
	k := v.key
	switch {
	case k.usual != nil:
		return k.usual(v.size)
	case k.holds == aQuantity && k.dimension == units.Length:
		return neverWarning(inStrokes(1.0/100, 9))(v.size)
	case k.holds == aQuantity && k.dimension == units.Torque:
		return valueRange{least: v.size.torque / 30, most: v.size.torque * 30, anyBelow: true, anyAbove: true}
	}
	return valueRange{}
}

// sizeOfCylinder estimates a cylinder's size from its bore, its stroke and its rod's length, or else from its
// valve's travel. It ignores a length such as "1.250 mm" if its meaning stays in doubt. The median of the
// estimates replaces a bore or a stroke that is missing or far from the others, so that one wrong unit does
// not make all else look wrong.
func sizeOfCylinder(cylinder *node) machineSize {
	length := func(n *node) float64 {
		if n == nil || !n.isScalar() {
			return 0
		}
		if m, ok := findMark(n.text); ok {
			small, _, _ := units.Parse(m.asDecimal, units.Length)
			fits := anyCylinder.contains(small)
			switch {
			case fits == anyCylinder.contains(small*1000) || (fits && n.key == "length"):
				return 0
			case fits:
				return small
			}
			return small * 1000
		}
		metres, _, _ := units.Parse(n.text, units.Length)
		return max(0, metres)
	}
	// A rod is about rodInStrokes strokes long, and a stroke is about strokeInValveTravels times the
	// valve's travel.
	const rodInStrokes, strokeInValveTravels = 2.3, 5
	bore := length(cylinder.descendant("bore"))
	stroke := cmp.Or(length(cylinder.descendant("stroke")), 2*length(cylinder.descendant("crank_radius")))
	hints := []float64{bore, stroke, length(cylinder.descendant("connecting_rod.length")) / rodInStrokes}
	hints = slices.DeleteFunc(hints, func(hint float64) bool { return !anyCylinder.nearlyContains(hint) })
	if len(hints) == 0 {
		travel := cmp.Or(length(cylinder.descendant("valve.travel")), 2*length(cylinder.descendant("valve.eccentricity")))
		return machineSize{bore: strokeInValveTravels * travel, stroke: strokeInValveTravels * travel}
	}
	slices.Sort(hints)
	// maxSlenderness is the greatest believable ratio of stroke to bore, that of a thin plunger. A bore or a
	// stroke that differs from the median by a greater factor is not trusted.
	const maxSlenderness = 50
	median := hints[len(hints)/2]
	orMedian := func(size float64) float64 {
		if (valueRange{least: median / maxSlenderness, most: median * maxSlenderness}).contains(size) {
			return size
		}
		return median
	}
	return machineSize{bore: orMedian(bore), stroke: orMedian(stroke)}
}

// sizeOfShaft returns the size of a machine that has no cylinder. It estimates the stroke from the flywheel's
// radius of gyration. The torque is the greatest in the file, apart from ambiguous numbers such as 1.250.
func sizeOfShaft(root *node) machineSize {
	var s machineSize
	// radiusInStrokes is about the ratio of a flywheel's radius of gyration to the stroke.
	const radiusInStrokes = 2.5
	size := func(n *node, d units.Dimension) float64 {
		if _, ok := findMark(n.text); ok {
			return 0
		}
		v, _, _ := units.Parse(n.text, d)
		return math.Abs(v)
	}
	radius := root.descendant("flywheel.radius_of_gyration")
	if radius != nil {
		stroke := size(radius, units.Length) / radiusInStrokes
		if anyCylinder.contains(stroke) {
			s.bore, s.stroke = stroke, stroke
		}
	}
	var visit func(n *node)
	visit = func(n *node) {
		s.torque = max(s.torque, size(n, units.Torque))
		for _, c := range n.children {
			visit(c)
		}
	}
	visit(root)
	return s
}

// warnIfUnusual gives a warning for a value so unusual that its unit may be wrong.
func (v value) warnIfUnusual(text string, number float64) {
	usual := v.usualRange()
	if number > 0 && usual.suggestsWrongUnit(number) && usual.suggestsWrongUnit(v.magnitude(text)) {
		phrase := "file.too_large"
		if number < usual.least {
			phrase = "file.too_small"
		}
		v.warn(phrase, strings.TrimSpace(v.text()))
	}
}

// magnitude returns the number of a text in SI, or zero if the text cannot be read. A gauge pressure is not
// converted to an absolute one: "2 bar gauge" gives 200000.
func (v value) magnitude(text string) float64 {
	number, unit, err := v.splitPressure(text)
	if err == nil && (v.key.holds == aPressure || v.key.dimension == units.Pressure) {
		return number * unit.Factor
	}
	if number, err := v.parse(text); err == nil {
		return number
	}
	return 0
}
