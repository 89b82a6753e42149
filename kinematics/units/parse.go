package units

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
)

// dimensionHints names each dimension and its commonest units, for messages.
var dimensionHints = [...]struct{ name, symbols string }{
	Length:       {"length", "mm, cm, m, in or ft"},
	Volume:       {"volume", "cm³, L, m³ or in³"},
	Mass:         {"mass", "kg, g, t, lb or oz"},
	Force:        {"force", "N, kN, kgf or lbf"},
	Pressure:     {"pressure", "bar, kPa, MPa, at or psi"},
	Stress:       {"stress", "GPa, MPa, kgf/cm² or psi"},
	RotarySpeed:  {"rotary speed", "rpm, rev/s or rad/s"},
	Angle:        {"angle", "deg or rad"},
	Density:      {"density", "kg/m3, g/cm3 or lb/in3"},
	Inertia:      {"moment of inertia", "kg m2, kg cm2 or lb ft2"},
	Work:         {"work", "J, kJ, kgf m or ft lbf"},
	Torque:       {"torque", "N m, kgf m or lbf ft"},
	Power:        {"power", "W, kW, PS or hp"},
	Velocity:     {"velocity", "m/s or ft/s"},
	Acceleration: {"acceleration", "m/s2 or ft/s2"},
	LineLoad:     {"load per length", "N/m, kgf/m or lbf/ft"},
}

// Common returns the symbols of the dimension's commonest units.
func (d Dimension) Common() []string {
	if d < 0 || int(d) >= len(dimensionHints) {
		return nil
	}
	return strings.Split(strings.Replace(dimensionHints[d].symbols, " or ", ", ", 1), ", ")
}

// Split reads the number at the start of a text and returns it with the rest. The number may have a decimal
// comma, an exponent or marks between its thousands, and may be a fraction: 0,4 and 2.1e5 and 1 200 and 1-1/8
// and 1⅛. A single point is a decimal point, as in 1.200, but 1,200 is refused as ambiguous. Package
// enginefile resolves both of these beforehand, by the size of the machine.
func Split(text string) (number float64, rest string, err error) { return cutNumber(normalize(text)) }

// Parse reads a quantity such as "400 mm", "1 1/8 in", "5 ft 6 in" or "120rpm",
// and returns its value in SI with the unit in which it is written. Only an
// angle, which is then in degrees, and zero may lack the unit.
func Parse(text string, d Dimension) (value float64, unit Unit, err error) {
	if d < 0 || int(d) >= len(dimensionHints) {
		return 0, Unit{}, fmt.Errorf("unknown dimension %d", d)
	}
	text = normalize(text)
	number, name, err := cutNumber(text)
	switch {
	case errors.Is(err, errNoNumber):
		return 0, Unit{}, fmt.Errorf("%w: write a number and its unit (%s)", err, dimensionHints[d].symbols)
	case err != nil:
		return 0, Unit{}, err
	case name == "" && (d == Angle || number == 0):
		return number, SI.For(d, 0), nil
	case name == "":
		return 0, Unit{}, fmt.Errorf(`the unit is missing: add one (%s), as in "%s %s"`,
			dimensionHints[d].symbols, text, d.Common()[0])
	}
	unit, ok := Lookup(name, d)
	if !ok {
		var part float64
		if part, unit, ok = parseSubunits(name, d); !ok {
			return 0, Unit{}, wrongUnitError(name, d)
		}
		if strings.HasPrefix(text, "-") {
			part = -part
		}
		number += part
	}
	if err := checkFraction(text); err != nil && d == Length {
		return 0, Unit{}, err
	}
	value = number * unit.Factor
	if math.IsInf(value, 0) {
		return 0, Unit{}, errors.New("it is not a finite number")
	}
	return value, unit, nil
}

// parseSubunits reads what follows the first number of "5 ft 6 in", "1 lb 4 oz" or "35° 30′ 15″". It returns
// the first unit, and the amount that the later parts add in that unit: for "ft 6 in", 0.5 and the foot.
func parseSubunits(text string, d Dimension) (part float64, unit Unit, ok bool) {
	firstDigit := strings.IndexAny(text, "0123456789")
	if firstDigit < 0 {
		return 0, Unit{}, false
	}
	unit, _ = Lookup(strings.TrimRight(text[:firstDigit], " -"), d)
	if unit.Symbol == "°" {
		part, ok = minutesAndSeconds(text[firstDigit:])
		return part, unit, ok
	}
	number, name, err := cutNumber(text[firstDigit:])
	lengthUnit, _ := Lookup(name, Length)
	massUnit, _ := Lookup(name, Mass)
	switch {
	case err == nil && unit.Symbol == "lb" && massUnit.Symbol == "oz" && number < 16:
		return number / 16, unit, true
	case err == nil && unit.Symbol == "cwt" && massUnit.Symbol == "lb" && number < 112:
		return number / 112, unit, true
	case err == nil && unit.Symbol == "ft" && lengthUnit.Symbol == "in" && number < 12:
		return number / 12, unit, true
	}
	return 0, Unit{}, false
}

// arcParts matches minutes of arc, seconds of arc, or both.
var arcParts = regexp.MustCompile(`^(?:([\d.,/ -]+)(?:['′’]|min) ?)?(?:([\d.,/ -]+)(?:["″”]|''|′′|’’|sec))?$`)

// minutesAndSeconds reads a text such as 30′ 15″, and returns it in degrees.
func minutesAndSeconds(text string) (degrees float64, ok bool) {
	// subdivision is the number of minutes in a degree, and of seconds in a minute.
	const subdivision = 60
	match := arcParts.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	size := 1.0
	for _, part := range match[1:] {
		size /= subdivision
		number, rest, err := cutNumber(cmp.Or(part, "0"))
		if err != nil || rest != "" || number < 0 || number >= subdivision {
			return 0, false
		}
		degrees += number * size
	}
	return degrees, true
}

// wrongUnitError returns the error for a name that is not a unit of the dimension.
func wrongUnitError(name string, d Dimension) error {
	if d == Angle && strings.ContainsAny(name, "0123456789") {
		return errors.New(`write degrees, minutes and seconds as in "35° 30' 15''", with minutes and seconds under 60`)
	}
	for other := range dimensionHints {
		if _, ok := Lookup(name, Dimension(other)); ok {
			return fmt.Errorf("%s is a unit of %s, not of %s: write %s",
				name, dimensionHints[other].name, dimensionHints[d].name, dimensionHints[d].symbols)
		}
	}
	return fmt.Errorf("%q is not a known unit of %s: write %s", name, dimensionHints[d].name, dimensionHints[d].symbols)
}

// ParseShare reads a share of a whole: "30 %", "1/3", "1:3" or "0.3".
func ParseShare(text string) (float64, error) {
	// shareAdvice ends each error with the ways to write a share.
	const shareAdvice = `write a share as "30 %", "1/3" or 0.3`
	number, rest, err := Split(strings.Replace(text, ":", "/", 1))
	switch {
	case errors.Is(err, errNoNumber):
		return 0, fmt.Errorf("%w: %s", err, shareAdvice)
	case err != nil:
		return 0, err
	}
	switch strings.ToLower(rest) {
	case "":
		return number, nil
	case "%", "％", "percent", "per cent", "prozent":
		return number / 100, nil
	case "‰":
		return number / 1000, nil
	}
	return 0, fmt.Errorf("%q does not belong to a share: %s", rest, shareAdvice)
}
