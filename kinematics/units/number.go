package units

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/crankplot/crankplot/kinematics/internal/thousands"
)

// errNoNumber is the error for a text that should start with a number and does not.
var errNoNumber = errors.New("it does not start with a number")

// normalize writes the typographic forms of spaces, dashes and fractions in ASCII.
func normalize(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case r == '−' || r == '–' || r == '‐' || r == '‑':
			b.WriteByte('-')
		case r == '⁄' || r == '∕':
			b.WriteByte('/')
		case (r >= '¼' && r <= '¾') || (r >= '⅐' && r <= '⅞'):
			if !strings.HasSuffix(b.String(), "-") {
				b.WriteByte(' ')
			}
			b.WriteString(strings.Replace(norm.NFKD.String(string(r)), "⁄", "/", 1))
		case !unicode.Is(unicode.Cf, r):
			b.WriteRune(r)
		}
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

// cutNumber reads the signed number at the start of a text that has passed through normalize, and returns it
// with the rest of the text. The number is a decimal, a fraction, or a whole number and a fraction.
func cutNumber(text string) (value float64, rest string, err error) {
	sign := 1.0
	if text != "" && (text[0] == '-' || text[0] == '+') {
		if text[0] == '-' {
			sign = -1
		}
		text = strings.TrimSpace(text[1:])
	}
	if value, rest, err = cutFraction(text); err != nil {
		return 0, "", err
	}
	if math.IsInf(value, 0) || math.IsNaN(value) {
		return 0, "", errors.New("it is not a finite number")
	}
	if value == 0 {
		sign = 1
	}
	return sign * value, strings.TrimSpace(rest), nil
}

// mixedNumber matches a whole number with a fraction, such as "1 1/8" or "1-1/8".
var mixedNumber = regexp.MustCompile(`^(\d+)(?: ?- ?| )(\d+) ?/ ?(\d+)`)

// cutFraction reads the unsigned number at the start of a text, which may be a fraction such as 3/4 or 1
// 1/8. It also returns the rest of the text.
func cutFraction(text string) (value float64, rest string, err error) {
	m := mixedNumber.FindStringSubmatch(text)
	if m != nil {
		var parts [3]float64
		for i := range parts {
			parts[i], _ = strconv.ParseFloat(m[i+1], 64) // too many digits give infinity, which is refused
		}
		if parts[1] >= parts[2] {
			return 0, "", fmt.Errorf("the fraction in %s must be less than one, as in 1 1/8", m[0])
		}
		return parts[0] + parts[1]/parts[2], text[len(m[0]):], nil
	}
	if value, rest, err = cutDecimal(text); err != nil {
		return 0, "", err
	}
	afterSlash, ok := strings.CutPrefix(strings.TrimSpace(rest), "/")
	afterSlash = strings.TrimSpace(afterSlash)
	if !ok || !startsWithDigit(afterSlash) {
		return value, rest, nil
	}
	divisor, rest, err := cutDecimal(afterSlash)
	if err == nil && divisor == 0 {
		err = errors.New("it divides by zero")
	}
	return value / divisor, rest, err
}

// startsWithDigit reports whether the first byte of a text is one of 0 to 9.
func startsWithDigit(text string) bool { return text != "" && text[0] >= '0' && text[0] <= '9' }

var (
	// decimalNumber matches the unsigned number at the start of a text. It captures the digits and the
	// exponent.
	decimalNumber = regexp.MustCompile(`^([1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?` + // with spaces between the thousands
		`|[.,]?\d+(?:[.,]\d+)*\.?)` + // or with points and commas alone
		`([eE][-+]?\d+)?`)
	// dropGroupSpaces removes the spaces and apostrophes between the thousands.
	dropGroupSpaces = strings.NewReplacer(" ", "", "'", "", "’", "")
)

// cutDecimal reads the unsigned number at the start of a text, and returns it with the rest of the text. The
// number may have a decimal point or comma, thousands separators and an exponent.
func cutDecimal(text string) (value float64, rest string, err error) {
	m := decimalNumber.FindStringSubmatch(text)
	if m == nil {
		return 0, "", errNoNumber
	}
	number, exponent := m[1], m[2]
	if exponent == "" && strings.Contains(number, ",") && thousands.Ambiguous(number) {
		asDecimal, asThousands := thousands.Readings(number)
		return 0, "", fmt.Errorf(`%s is ambiguous, since "," may mark the thousands or the decimals: write %s or %s`,
			number, asThousands, asDecimal)
	}
	digits, _ := thousands.Ungroup(dropGroupSpaces.Replace(number))
	if strings.Count(digits, ".")+strings.Count(digits, ",") > 1 {
		return 0, "", fmt.Errorf("%s is not a number: it has more than one decimal sign", m[1])
	}
	value, _ = strconv.ParseFloat(strings.Replace(digits, ",", ".", 1)+exponent, 64) // out of range is infinite
	return value, text[len(m[0]):], nil
}

// runTogetherFraction matches a fraction that may be a whole number and a fraction without the space between
// them, as 11/8 may be 1 1/8.
var runTogetherFraction = regexp.MustCompile(`^[-+]?(\d+)([.,]?)(\d) ?/ ?(\d+)`)

// checkFraction refuses a length such as "11/8 in" or "15.3/4 in". Copying 1⅛ and 15¾
// from print gives these.
func checkFraction(text string) error {
	m := runTogetherFraction.FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	numerator, _ := strconv.ParseFloat(m[1]+m[3], 64)
	denominator, _ := strconv.ParseFloat(m[4], 64)
	if m[2] == "" && numerator < denominator {
		return nil
	}
	return fmt.Errorf("%s is ambiguous: separate the whole number from the fraction, as in 1 1/8, or write a decimal",
		m[0])
}
