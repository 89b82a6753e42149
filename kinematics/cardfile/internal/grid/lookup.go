package grid

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// SameName reports whether two names are equal, ignoring case and spaces.
func SameName(a, b string) bool {
	squeeze := func(s string) string { return norm.NFC.String(strings.Join(strings.Fields(s), "")) }
	return strings.EqualFold(squeeze(a), squeeze(b))
}

// WholeNumber parses a text as a positive integer. It returns 0 if the text is not one.
func WholeNumber(text string) int {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0
	}
	return max(0, n)
}

// Percent is the unit of a travel in hundredths of the stroke.
var Percent = units.Unit{Symbol: "%", Factor: 0.01}

// LookupUnit finds a unit that a card's column may have. Per cent is a length:
// a share of the stroke.
func LookupUnit(text string) (pressure.Unit, units.Dimension, bool) {
	// longestUnit is the most bytes that the name of a unit may have.
	const longestUnit = 40
	if len(text) > longestUnit {
		return pressure.Unit{}, 0, false
	}
	if strings.TrimSpace(text) == "%" {
		return pressure.Unit{Unit: Percent}, units.Length, true
	}
	if p, ok := pressure.Lookup(text); ok {
		return p, units.Pressure, true
	}
	for _, d := range []units.Dimension{units.Angle, units.Length, units.Volume} {
		if u, ok := units.Lookup(text, d); ok {
			return pressure.Unit{Unit: u}, d, true
		}
	}
	return pressure.Unit{}, 0, false
}

// IsUnit reports whether LookupUnit knows a text.
func IsUnit(text string) bool {
	_, _, ok := LookupUnit(text)
	return ok
}
