package units

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// ambiguous refuses digits such as 1,200, whose one mark has two meanings.
func ambiguous(digits string) error {
	at := strings.IndexAny(digits, ".,")
	whole, fraction := digits[:at], digits[at+1:]
	small := strings.TrimSuffix(whole+"."+strings.TrimRight(fraction, "0"), ".")
	if small == digits {
		small += "0"
	}
	return fmt.Errorf("%s is ambiguous, since %q may mark the thousands or the decimals: write %s or %s",
		digits, digits[at:at+1], whole+fraction, small)
}

var thousandsPoint = regexp.MustCompile(`^([1-9]\d{0,2})\.(\d{3})(?:$|[^\deE.,])`)

// checkPoint refuses a point before three digits where, in this unit, it is as
// likely to mark the thousands, as in the German "7.850 kg/m³" and "1.200 mm".
func checkPoint(text string, unit Unit) error {
	m := thousandsPoint.FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	whole, fraction := m[1], m[2]
	short, round := len(whole) == 1, strings.HasSuffix(fraction, "00")
	doubtful := false
	switch unit.Symbol {
	case "Pa", "kg/m³":
		doubtful = true
	case "rpm", "hPa", "mbar":
		doubtful = short || (len(whole) == 2 && round)
	case "mm":
		doubtful = short && (round || (whole <= "2" && strings.HasSuffix(fraction, "0")))
	case "kg", "N", "kgf", "kPa", "kg·m²":
		doubtful = short && round
	case "MPa":
		doubtful = !short && fraction == "000"
	}
	if !doubtful {
		return nil
	}
	return ambiguous(whole + "." + fraction)
}

var runTogether = regexp.MustCompile(`^[-+]?(\d+)([.,]?)(\d) ?/ ?(\d+)`)

// checkFraction refuses a length such as "11/8 in" or "15.3/4 in". Copying from
// print makes them of 1⅛ and 15¾.
func checkFraction(text string) error {
	m := runTogether.FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	above, _ := strconv.ParseFloat(m[1]+m[3], 64)
	below, _ := strconv.ParseFloat(m[4], 64)
	if m[2] == "" && above < below {
		return nil
	}
	return fmt.Errorf("%s is ambiguous: part the whole number from the fraction, as in 1 1/8, or write a decimal", m[0])
}
