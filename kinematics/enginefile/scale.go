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

func (s span) holds(v float64) bool {
	return s.most > 0 && math.Abs(v) >= s.least && math.Abs(v) <= s.most
}

// slipMargin is how many times beyond its span a value must lie to be warned of.
const slipMargin = 3

// near reports whether a value is in the span or its margin.
func (s span) near(v float64) bool {
	return span{least: s.least / slipMargin, most: s.most * slipMargin}.holds(v)
}

func (s span) slips(v float64) bool {
	return s.most > 0 && v != 0 && !s.near(v) && ((math.Abs(v) < s.least && !s.anyBelow) || (math.Abs(v) > s.most && !s.anyAbove))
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

// loosely is a span that only settles a mark, and warns of no value.
func loosely(usual func(scale) span) func(scale) span {
	return func(s scale) span {
		u := usual(s)
		u.anyBelow, u.anyAbove = true, true
		return u
	}
}

// anyCylinder is the span of bores and strokes, in m, from the smallest model
// to the largest pumping engine.
var anyCylinder = span{least: 0.004, most: 3.9}

// mainDimension is the span of a bore or a stroke, times a factor.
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
	switch k := v.key; {
	case k.usual != nil:
		return k.usual(v.scale)
	case k.holds == aQuantity && k.dimension == units.Length:
		return loosely(strokes(1.0/100, 9))(v.scale)
	case k.holds == aQuantity && k.dimension == units.Torque:
		return span{least: v.scale.torque / 30, most: v.scale.torque * 30, anyBelow: true, anyAbove: true}
	}
	return span{}
}

// scaleOf finds a cylinder's size from those of its main lengths that have one
// reading. Their median stands in for a bore or a stroke that is missing or
// far from the others, so that one wrong unit does not put all else in doubt.
func scaleOf(cylinder *node) scale {
	length := func(n *node) float64 {
		if n == nil || !n.plain() {
			return 0
		}
		if mark, open := findMark(n.text); open {
			small, _, _ := units.Parse(mark.asDecimal, units.Length)
			switch fits := anyCylinder.holds(small); {
			case fits == anyCylinder.holds(small*1000) || (fits && n.key == "length"):
				return 0
			case fits:
				return small
			}
			return small * 1000
		}
		metres, _, _ := units.Parse(n.text, units.Length)
		return max(0, metres)
	}
	// In strokes, a rod is about 2.3 long, and a valve travels about 1/5.
	valve := cylinder.child("valve")
	bore, stroke := length(cylinder.child("bore")), cmp.Or(length(cylinder.child("stroke")), 2*length(cylinder.child("crank_radius")))
	hints := []float64{bore, stroke, length(cylinder.child("connecting_rod").child("length")) / 2.3}
	hints = slices.DeleteFunc(hints, func(hint float64) bool { return !anyCylinder.near(hint) })
	if len(hints) == 0 {
		travel := cmp.Or(length(valve.child("travel")), 2*length(valve.child("eccentricity")))
		return scale{bore: 5 * travel, stroke: 5 * travel}
	}
	slices.Sort(hints)
	const mostSlenderness = 50 // of a plunger, whose stroke is many bores
	median := hints[len(hints)/2]
	sound := func(size float64) float64 {
		if (span{least: median / mostSlenderness, most: median * mostSlenderness}).holds(size) {
			return size
		}
		return median
	}
	return scale{bore: sound(bore), stroke: sound(stroke)}
}

// shaftScale is the scale of a file that has no cylinder: its flywheel's radius
// stands for about two and a half strokes, and its greatest plain torque for
// the others.
func shaftScale(root *node) scale {
	var s scale
	plain := func(n *node, d units.Dimension) float64 {
		if _, open := findMark(n.text); open {
			return 0
		}
		v, _, _ := units.Parse(n.text, d)
		return math.Abs(v)
	}
	if n := root.child("flywheel").child("radius_of_gyration"); n != nil && anyCylinder.holds(plain(n, units.Length)/2.5) {
		s.bore, s.stroke = plain(n, units.Length)/2.5, plain(n, units.Length)/2.5
	}
	var visit func(n *node)
	visit = func(n *node) {
		s.torque = max(s.torque, plain(n, units.Torque))
		for _, c := range n.children {
			visit(c)
		}
	}
	visit(root)
	return s
}

// warnOfSlip warns of a value so far from its usual size that its unit is in doubt.
func (v value) warnOfSlip(text string, number float64) {
	if usual := v.usual(); number > 0 && usual.slips(number) && usual.slips(v.magnitude(text)) {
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
	if number, unit, err := v.splitPressure(text); err == nil && v.key.dimension == units.Pressure {
		return number * unit.Factor
	}
	if number, err := v.parse(text); err == nil {
		return number
	}
	return 0
}
