package grid

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/crankplot/crankplot/kinematics/internal/lazy"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
	"github.com/crankplot/crankplot/kinematics/internal/thousands"
)

// Number is the number in a cell.
type Number struct {
	// Value is the number, with any Mark read as a decimal separator.
	Value float64
	Mark  byte // its decimal separator, '.' or ',', or 0 if it shows none
	// Ambiguous says that the mark might also be a thousands separator, as in 1,200.
	Ambiguous bool
	// Suffix is a unit that follows the number in the cell, such as "bar".
	Suffix string
}

// LongestNumber is the most bytes of a cell that is tried as a number.
const LongestNumber = 80

// IsDigit reports whether a byte is one of 0 to 9.
func IsDigit(c byte) bool { return c >= '0' && c <= '9' }

// lowerCase returns an ASCII letter in lower case. No other byte becomes a letter.
func lowerCase(c byte) byte { return c | 0x20 }

// ParseNumber returns the number in a cell, and whether the cell holds one. The cell must have no space around it.
func ParseNumber(cell []byte) (Number, bool) {
	if len(cell) == 0 || len(cell) > LongestNumber {
		return Number{}, false
	}
	if n, ok := ParsePlain(cell); ok {
		return n, true
	}
	first := lowerCase(cell[0])
	if first >= 'a' && first <= 'z' {
		return parseOverRange(string(cell))
	}
	return parseFormatted(PlainText(cell))
}

// ParsePlain is like ParseNumber, but accepts only digits with an optional sign, decimal point or comma, and
// exponent.
func ParsePlain(cell []byte) (n Number, ok bool) {
	var buffer [LongestNumber]byte
	text := buffer[:copy(buffer[:], cell)]
	start, exponent := 0, false
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		start = 1
	}
	for i := start; i < len(text); i++ {
		c := text[i]
		switch {
		case IsDigit(c):
		case c == '.' || (c == ',' && i > start && i+1 < len(text)):
			n.Mark, text[i] = c, '.'
		case lowerCase(c) == 'e' || lowerCase(c) == 'd': // Fortran writes D
			text[i], exponent = 'e', true
		case !exponent || (c != '-' && c != '+'):
			return Number{}, false
		}
	}
	value, err := strconv.ParseFloat(string(text), 64)
	n.Value = value
	n.Ambiguous = thousands.Ambiguous(text[start:])
	return n, err == nil
}

var (
	// plainTypography replaces typographic dashes, spaces and apostrophes by plain ones, and drops
	// invisible characters.
	plainTypography = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'",
		"\ufeff", "", "\u200b", "", "\u200e", "", "\u200f", "")
	// leadingNumber matches a number at the start of a cell, and captures its sign, its digits and its exponent.
	leadingNumber = lazy.Regexp(
		`^([-+]?) ?(\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|\.?\d+(?:[.,]\d+)*)([eE][-+]?\d+)? ?`)
	// dropGroupSpaces removes the spaces and apostrophes between the thousands.
	dropGroupSpaces = strings.NewReplacer(" ", "", "'", "")
)

// PlainText decodes and trims a cell, and writes typographic and full-width
// characters in their plain forms.
func PlainText(cell []byte) string {
	return strings.TrimSpace(width.Fold.String(plainTypography.Replace(textfile.String(cell))))
}

// parseFormatted reads a number as a spreadsheet formats it. It may have thousands separators or a unit, or be
// marked as text, as in ="1.5" or '1.5.
func parseFormatted(cell string) (Number, bool) {
	if inner, ok := strings.CutPrefix(cell, `="`); ok {
		cell = strings.TrimSuffix(inner, `"`)
	} else if inner, ok := strings.CutPrefix(cell, "'"); ok {
		cell = strings.TrimSuffix(inner, "'")
	}
	m := leadingNumber().FindStringSubmatch(cell)
	if m == nil {
		return parseOverRange(cell)
	}
	digits, suffix := dropGroupSpaces.Replace(m[2]), cell[len(m[0]):]
	if suffix != "" && !IsUnit(suffix) && suffix != "V" && suffix != "mV" {
		return Number{}, false
	}
	digits, mark := thousands.Ungroup(digits)
	n, ok := ParsePlain([]byte(m[1] + digits + m[3]))
	n.Suffix, n.Mark = suffix, cmp.Or(mark, n.Mark)
	return n, ok
}

// parseOverRange reads what an instrument writes for a signal beyond its range:
// ∞, Inf or Infinity, with or without a sign. Its value is infinite.
func parseOverRange(cell string) (Number, bool) {
	word, negative := strings.CutPrefix(strings.TrimPrefix(cell, "+"), "-")
	switch {
	case word != "∞" && !strings.EqualFold(word, "inf") && !strings.EqualFold(word, "infinity"):
		return Number{}, false
	case negative:
		return Number{Value: math.Inf(-1)}, true
	}
	return Number{Value: math.Inf(1)}, true
}

// IsNumber reports whether ParseNumber reads a cell.
func IsNumber(cell []byte) bool {
	_, ok := ParseNumber(cell)
	return ok
}

// IsMistyped reports whether a text has digits, and no more letters than digits. A cell like that which is not a
// number is probably a mistyped one, and a line like that is probably data.
func IsMistyped(cell []byte) bool {
	digits, letters := 0, 0
	for _, c := range bytes.ToLower(cell) {
		if IsDigit(c) {
			digits++
		} else if c >= 'a' {
			letters++
		}
	}
	return digits > 0 && digits >= letters
}

// NoValue matches what programs write where they have no number.
var NoValue = lazy.Regexp(`^(?i:[-+]?(nan|na|n/a|null|none)$)|^#(N/A|NV|[A-Z/0]+[!?])`)

// ParseClock returns the seconds of a time such as 10:02:33.125 or 02:33.125.
// It ignores what stands before and after the time, such as a date or a zone.
func ParseClock(cell []byte) (seconds float64, ok bool) {
	colon := bytes.IndexByte(cell, ':')
	if colon < 0 || len(cell) > LongestNumber {
		return 0, false
	}
	start := len(bytes.TrimRight(cell[:colon], "0123456789"))
	end := len(cell) - len(bytes.TrimLeft(cell[colon:], "0123456789:.,"))
	for field := range bytes.SplitSeq(cell[start:end], []byte(":")) {
		n, ok := ParsePlain(field)
		if !ok {
			return 0, false
		}
		seconds = 60*seconds + n.Value
	}
	return seconds, true
}
