package device

import (
	"math"
	"strconv"
)

// powersOfTen holds 10ⁿ at the index n.
var powersOfTen = [...]int64{1, 10, 100, 1000, 10000, 100000}

// AppendNumber appends x rounded to the given number of decimals, which must be at most five. It writes no
// exponent, no trailing zeros and no "-0".
func AppendNumber(b []byte, x float64, decimals int) []byte {
	unit := powersOfTen[decimals]
	n := int64(math.Round(x * float64(unit)))
	if n < 0 {
		b, n = append(b, '-'), -n
	}
	b = strconv.AppendInt(b, n/unit, 10)
	n %= unit
	if n != 0 {
		b = append(b, '.')
		for ; n != 0; n %= unit {
			n *= 10
			b = append(b, byte('0'+n/unit))
		}
	}
	return b
}

// Round returns x as AppendNumber writes it.
func Round(x float64, decimals int) float64 {
	unit := float64(powersOfTen[decimals])
	return float64(int64(math.Round(x*unit))) / unit
}
