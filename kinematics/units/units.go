// Package units reads quantities such as "400 mm", and chooses the units in which to show them, from one
// table of units. Values are SI, except that angles are degrees.
package units

import (
	"strings"
	"sync"
)

// Dimension is a kind of quantity.
type Dimension int

// The dimensions. Stress accepts the same units as Pressure, but is shown in different ones, such as MPa for bar.
const (
	Length Dimension = iota
	Volume
	Mass
	Force
	Pressure
	Stress
	// RotarySpeed is the speed of a shaft, in rad/s.
	RotarySpeed
	Angle
	Density
	// Inertia is a moment of inertia, in kg·m².
	Inertia
	Work
	Torque
	Power
	Velocity
	Acceleration
	// LineLoad is a force per length, in N/m.
	LineLoad
)

// Unit is a unit of measure. A value in it, times Factor, is in SI.
type Unit struct {
	// Symbol is the unit as it is printed, such as "mm".
	Symbol string
	// Factor is the size of the unit in SI, such as 0.001 for "mm".
	Factor float64
}

// Lookup finds a unit of the dimension by any of its spellings. Spaces, dots
// and the way a power is written do not matter, nor does case where only one
// unit fits.
func Lookup(name string, d Dimension) (Unit, bool) {
	if d == Stress {
		d = Pressure
	}
	name = compactSpelling(name)
	if name == "" {
		return Unit{}, false
	}
	var loose []Unit // those that match if case is ignored
	for _, s := range spellings()[d] {
		if s.text == name {
			return s.Unit, true
		}
		if strings.EqualFold(s.text, name) && (len(loose) == 0 || loose[0] != s.Unit) {
			loose = append(loose, s.Unit)
		}
	}
	if len(loose) == 1 {
		return loose[0], true
	}
	return Unit{}, false
}

// spelling is a unit together with one way to write it.
type spelling struct {
	Unit
	// text is the name as compactSpelling returns it.
	text string
}

// spellings returns every way to write each unit of each dimension. It builds the lists on its first
// call.
var spellings = sync.OnceValue(func() map[Dimension][]spelling {
	all := map[Dimension][]spelling{}
	for d, rows := range unitTable {
		for _, r := range rows {
			for text := range strings.SplitSeq(r.symbol+"|"+r.spellings, "|") {
				all[d] = append(all[d], spelling{Unit{r.symbol, r.factor}, compactSpelling(text)})
			}
		}
	}
	return all
})

// compactSpelling returns a unit's name in the form in which names are compared: without spaces, dots, * and
// ^, and with ² and ³ as plain digits.
func compactSpelling(s string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case ' ', '\u00a0', '\u202f', '·', '⋅', '*', '.', '^':
			return -1
		case '²':
			return '2'
		case '³':
			return '3'
		}
		return r
	}, s)
}
