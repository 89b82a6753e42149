package enginefile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
)

// scale is the size of a cylinder, against which its other numbers are judged.
// It is zero if the file gives no hint of it.
type scale struct{ bore, stroke, torque float64 }

// span is the range in which a key's values usually lie. It is less than a
// thousandfold wide, so that at most one reading of "1.250" fits. The zero span
// holds nothing.
type span struct {
	least, most float64
	// anyBelow and anyAbove say that a value far out on that side is
	// uncommon, but no sign of a wrong unit.
	anyBelow, anyAbove bool
}

func (s span) contains(v float64) bool {
	return s.most > 0 && math.Abs(v) >= s.least && math.Abs(v) <= s.most
}

// warningMargin is how many times beyond its span a value must lie to give a warning.
const warningMargin = 3

// near reports whether a value is in the span or its margin.
func (s span) near(v float64) bool {
	return span{least: s.least / warningMargin, most: s.most * warningMargin}.contains(v)
}

// suggestsWrongUnit reports whether a value lies so far out that its unit may be wrong.
func (s span) suggestsWrongUnit(v float64) bool {
	tooSmall, tooLarge := math.Abs(v) < s.least && !s.anyBelow, math.Abs(v) > s.most && !s.anyAbove
	return s.most > 0 && v != 0 && !s.near(v) && (tooSmall || tooLarge)
}

// between is a span that is the same on every machine.
func between(least, most float64) func(scale) span {
	return func(scale) span { return span{least: least, most: most} }
}

// strokes is a span of lengths, in strokes.
func strokes(least, most float64) func(scale) span {
	return func(s scale) span { return span{least: least * s.stroke, most: most * s.stroke} }
}

// bores is a span of lengths, in bores.
func bores(least, most float64) func(scale) span {
	return func(s scale) span { return span{least: least * s.bore, most: most * s.bore} }
}

// perVolume is a span of masses, in kg for each m³ that the piston sweeps. A
// slender plunger counts as thicker, since its crosshead is not slender.
func perVolume(least, most float64) func(scale) span {
	return func(s scale) span {
		diameter := max(s.bore, s.stroke/3)
		volume := math.Pi / 4 * diameter * diameter * s.stroke
		return span{least: least * volume, most: most * volume}
	}
}

// orLess is a span below which any value may be meant.
func orLess(usual func(scale) span) func(scale) span {
	return func(s scale) span {
		u := usual(s)
		u.anyBelow = true
		return u
	}
}

// neverWarning is a span that only decides how to read "1.250", and never gives a warning.
func neverWarning(usual func(scale) span) func(scale) span {
	return func(s scale) span {
		u := usual(s)
		u.anyBelow, u.anyAbove = true, true
		return u
	}
}

// anyCylinder is the span of bores and strokes, in m, from the smallest model
// to the largest pumping engine.
var anyCylinder = span{least: 0.004, most: 3.9}

// mainDimension is the span of a bore or a stroke, times a factor. Either lies
// within a factor of 8 of their geometric mean.
func mainDimension(factor float64) func(scale) span {
	return func(s scale) span {
		size := math.Sqrt(s.bore * s.stroke)
		if size == 0 {
			return span{least: factor * anyCylinder.least, most: factor * anyCylinder.most}
		}
		return span{least: factor * size / 8, most: factor * size * 8}
	}
}

// usual returns the span of the value's key on this machine.
func (v value) usual() span {
	k := v.key
	switch {
	case k.usual != nil:
		return k.usual(v.scale)
	case k.holds == aQuantity && k.dimension == units.Length:
		return neverWarning(strokes(1.0/100, 9))(v.scale)
	case k.holds == aQuantity && k.dimension == units.Torque:
		return span{least: v.scale.torque / 30, most: v.scale.torque * 30, anyBelow: true, anyAbove: true}
	}
	return span{}
}

// scaleOf finds a cylinder's size from those of its main lengths that have one
// reading. Their median replaces a bore or a stroke that is missing or
// far from the others, so that one wrong unit does not make all else look wrong.
func scaleOf(cylinder *node) scale {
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
	const rodInStrokes, strokeInValveTravels = 2.3, 5 // about
	bore := length(cylinder.at("bore"))
	stroke := cmp.Or(length(cylinder.at("stroke")), 2*length(cylinder.at("crank_radius")))
	hints := []float64{bore, stroke, length(cylinder.at("connecting_rod.length")) / rodInStrokes}
	hints = slices.DeleteFunc(hints, func(hint float64) bool { return !anyCylinder.near(hint) })
	if len(hints) == 0 {
		travel := cmp.Or(length(cylinder.at("valve.travel")), 2*length(cylinder.at("valve.eccentricity")))
		return scale{bore: strokeInValveTravels * travel, stroke: strokeInValveTravels * travel}
	}
	slices.Sort(hints)
	const mostSlenderness = 50 // of a plunger, whose stroke is many bores
	median := hints[len(hints)/2]
	orMedian := func(size float64) float64 {
		if (span{least: median / mostSlenderness, most: median * mostSlenderness}).contains(size) {
			return size
		}
		return median
	}
	return scale{bore: orMedian(bore), stroke: orMedian(stroke)}
}

// shaftScale is the scale of a file that has no cylinder. It takes the stroke from
// the flywheel's radius, and the torque from the greatest that is not ambiguous.
func shaftScale(root *node) scale {
	var s scale
	const radiusInStrokes = 2.5 // about
	size := func(n *node, d units.Dimension) float64 {
		if _, ok := findMark(n.text); ok {
			return 0
		}
		v, _, _ := units.Parse(n.text, d)
		return math.Abs(v)
	}
	radius := root.at("flywheel.radius_of_gyration")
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
	usual := v.usual()
	if number > 0 && usual.suggestsWrongUnit(number) && usual.suggestsWrongUnit(v.magnitude(text)) {
		phrase := "file.too_large"
		if number < usual.least {
			phrase = "file.too_small"
		}
		v.warn(phrase, strings.TrimSpace(v.text()))
	}
}

// magnitude returns a text's number in SI, where a pressure counts from its own
// reference. It is zero if the text cannot be read.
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
