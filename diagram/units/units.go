// Package units reads and prints quantities with one table of units. Values
// are SI, except that angles are degrees.
package units

import (
	"strings"
)

// Dimension is a kind of quantity.
type Dimension int

// The dimensions. Stress has the units of Pressure, but prints in others.
const (
	Length Dimension = iota
	Volume
	Mass
	Force
	Pressure
	Stress
	RotarySpeed
	Angle
	Density
	Inertia
	Work
	Torque
	Power
	Velocity
	Acceleration
	LineLoad
)

// Unit is a unit of measure. A value in it, times Factor, is in SI.
type Unit struct {
	Symbol string
	Factor float64
}

// Lookup finds a unit of the dimension by any of its spellings. Spaces, dots
// and the way a power is written do not matter, nor does case where only one
// unit fits.
func Lookup(name string, d Dimension) (Unit, bool) {
	if d == Stress {
		d = Pressure
	}
	name = squeeze(name)
	if name == "" {
		return Unit{}, false
	}
	var loose []Unit
	for _, r := range table {
		if r.dimension != d {
			continue
		}
		u := Unit{r.symbol, r.factor}
		for spelling := range strings.SplitSeq(r.symbol+"|"+r.spellings, "|") {
			spelling = squeeze(spelling)
			if spelling == name {
				return u, true
			}
			if strings.EqualFold(spelling, name) && (len(loose) == 0 || loose[0] != u) {
				loose = append(loose, u)
			}
		}
	}
	if len(loose) == 1 {
		return loose[0], true
	}
	return Unit{}, false
}

// squeeze drops what does not tell one spelling from another.
func squeeze(s string) string {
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
