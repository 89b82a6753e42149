package words

import (
	"math"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
)

// noBreakSpace keeps a number and its unit on one line.
const noBreakSpace = "\u00a0"

// Fixed prints a number with so many decimals, a real minus, the language's
// decimal sign and, from five digits on, a space between the thousands.
func (l *Language) Fixed(v float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(v), 'f', max(0, decimals), 64)
	whole, fraction, _ := strings.Cut(digits, ".")
	if len(whole) > 4 {
		for i := len(whole) - 3; i > 0; i -= 3 {
			whole = whole[:i] + noBreakSpace + whole[i:]
		}
	}
	if v < 0 && strings.Trim(digits, "0.") != "" {
		whole = "−" + whole
	}
	if fraction == "" {
		return whole
	}
	return whole + l.Text("language.decimal") + fraction
}

// maxDecimals is the most decimals that are printed. It keeps rounding noise near zero out of the text.
const maxDecimals = 9

// decimalsFor returns the decimals that give v so many significant figures.
func decimalsFor(v float64, figures int) int {
	_, exponent, ok := strings.Cut(strconv.FormatFloat(v, 'e', figures-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	if !ok || v == 0 || power < -maxDecimals {
		return 0
	}
	return max(0, min(maxDecimals, figures-1-power))
}

// Number prints a result to so many significant figures, and never with an
// exponent. A whole number keeps four figures at least.
func (l *Language) Number(v float64, figures int) string {
	if math.Abs(v) >= 1e4 {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', max(figures, 4)-1, 64), 64)
	}
	return l.Fixed(v, decimalsFor(v, figures))
}

// Short prints a value that the user gave, to at most four significant figures and without trailing
// zeros.
func (l *Language) Short(v float64) string {
	decimals := decimalsFor(v, 4)
	digits := strconv.FormatFloat(v, 'f', decimals, 64)
	return l.Fixed(v, decimals-min(decimals, len(digits)-len(strings.TrimRight(digits, "0"))))
}

// Symbol returns a unit's symbol in the language.
func (l *Language) Symbol(u units.Unit) string {
	if symbol, ok := l.lookup("unit." + u.Symbol); ok {
		return symbol
	}
	return u.Symbol
}

// Quantity prints a result, given in SI, to three figures in a unit.
func (l *Language) Quantity(v float64, u units.Unit) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v/u.Factor, 'e', 2, 64), 64)
	return l.withUnit(l.Number(rounded, 3), u)
}

// QuantityTo is Quantity to so many figures.
func (l *Language) QuantityTo(v float64, u units.Unit, figures int) string {
	return l.withUnit(l.Number(v/u.Factor, figures), u)
}

// Given prints a quantity that the user gave, such as the bore. It converts the SI value to the unit,
// and rounds it as Short does.
func (l *Language) Given(v float64, u units.Unit) string { return l.withUnit(l.Short(v/u.Factor), u) }

// withUnit joins a printed number and the symbol of its unit.
func (l *Language) withUnit(number string, u units.Unit) string {
	if u.Symbol == "°" {
		return number + u.Symbol
	}
	return number + noBreakSpace + l.Symbol(u)
}

// Percent prints a share with so many decimals.
func (l *Language) Percent(share float64, decimals int) string {
	return l.Fixed(100*share, decimals) + noBreakSpace + "%"
}

// Degrees prints an angle with so many decimals.
func (l *Language) Degrees(angle float64, decimals int) string {
	return l.Fixed(angle, decimals) + "°"
}

// Ratio prints a share as engineers write λ and δ: 1/5, 1/7.5.
func (l *Language) Ratio(share float64) string {
	if share <= 0 || share > 0.5 {
		return l.Short(share)
	}
	scale := math.Pow10(decimalsFor(1/share, 3))
	return "1/" + l.Short(math.Round(scale/share)/scale)
}
