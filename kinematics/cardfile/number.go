package cardfile

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// number is the number in a cell.
type number struct {
	value float64
	mark  byte // its decimal sign, '.' or ',', or 0 if it shows none
	// doubtful says that the mark might also part the thousands, as in 1,200.
	doubtful bool
	suffix   string // a unit that follows it
}

// longestNumber is the most bytes of a cell that is tried as a number.
const longestNumber = 80

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// parseNumber reads a cell that has no space around it.
func parseNumber(cell []byte) (number, bool) {
	if len(cell) == 0 || len(cell) > longestNumber {
		return number{}, false
	}
	if n, ok := parsePlain(cell); ok {
		return n, true
	}
	if c := cell[0] | ' '; c >= 'a' && c <= 'z' {
		return number{}, false
	}
	return parseDressed(textfile.String(cell))
}

// parsePlain reads digits with a sign, a decimal point or comma and an exponent.
func parsePlain(cell []byte) (n number, ok bool) {
	var room [longestNumber]byte
	text := room[:copy(room[:], cell)]
	start, mark, exponent := 0, -1, false
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		start = 1
	}
	for i := start; i < len(text); i++ {
		switch c := text[i]; {
		case isDigit(c):
		case c == '.' || (c == ',' && i > start && i+1 < len(text)):
			n.mark, text[i], mark = c, '.', i
		case c|' ' == 'e' || c|' ' == 'd': // Fortran writes D
			text[i], exponent = 'e', true
		case !exponent || (c != '-' && c != '+'):
			return number{}, false
		}
	}
	value, err := strconv.ParseFloat(string(text), 64)
	n.value = value
	n.doubtful = !exponent && mark == len(text)-4 && mark > start && mark <= start+3 && text[start] != '0'
	return n, err == nil
}

var (
	typography = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'",
		"\ufeff", "", "\u200b", "", "\u200e", "", "\u200f", "")
	leadingNumber = regexp.MustCompile(`^([-+]?) ?(\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|\.?\d+(?:[.,]\d+)*)([eE][-+]?\d+)? ?`)
	commaGroups   = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
	pointGroups   = regexp.MustCompile(`^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`)
	groupSpaces   = strings.NewReplacer(" ", "", "'", "")
)

// tidy writes typographic and full-width characters in their plain forms.
func tidy(text string) string { return width.Fold.String(typography.Replace(text)) }

// parseDressed reads a number as a spreadsheet formats it: with a true minus,
// marks between the thousands or a unit, or guarded as text.
func parseDressed(cell string) (number, bool) {
	cell = strings.TrimSpace(tidy(cell))
	if inner, ok := strings.CutPrefix(cell, `="`); ok {
		cell = strings.TrimSuffix(inner, `"`)
	} else if inner, ok := strings.CutPrefix(cell, "'"); ok {
		cell = strings.TrimSuffix(inner, "'")
	}
	m := leadingNumber.FindStringSubmatch(cell)
	if m == nil {
		return number{}, false
	}
	digits, suffix := groupSpaces.Replace(m[2]), cell[len(m[0]):]
	if suffix != "" && !isUnit(suffix) {
		return number{}, false
	}
	var mark byte
	if strings.Count(digits, ".")+strings.Count(digits, ",") > 1 {
		switch {
		case commaGroups.MatchString(digits):
			digits, mark = strings.ReplaceAll(digits, ",", ""), '.'
		case pointGroups.MatchString(digits):
			digits, mark = strings.ReplaceAll(digits, ".", ""), ','
		}
	}
	n, ok := parsePlain([]byte(m[1] + digits + m[3]))
	if n.suffix = suffix; mark != 0 {
		n.mark = mark
	}
	return n, ok
}

func isNumber(cell []byte) bool {
	_, ok := parseNumber(cell)
	return ok
}

// isMistyped reports whether a cell that is not a number is mostly digits.
func isMistyped(cell []byte) bool {
	digits, letters := 0, 0
	for _, c := range bytes.ToLower(cell) {
		if isDigit(c) {
			digits++
		} else if c >= 'a' {
			letters++
		}
	}
	return digits > 0 && digits >= letters
}

// noValue matches what programs write where they have no number.
var noValue = regexp.MustCompile(`^(?i:[-+]?(nan|inf|na|n/a|null|none)$)|^#(N/A|NV|[A-Z/0]+[!?])`)
