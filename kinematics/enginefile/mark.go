package enginefile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/internal/thousands"
	"github.com/crankplot/crankplot/kinematics/units"
)

// ambiguousMark is a point or a comma before exactly three digits, as in 1.250 or
// 1,250. It may be the decimal separator or the thousands separator.
type ambiguousMark struct {
	// separator is the mark itself: "." or ",".
	separator string
	// asDecimal and asThousands are the whole text, rewritten without ambiguity for each meaning of the mark. For
	// "1,250 mm" they are "1.25 mm" and "1250 mm".
	asDecimal, asThousands string
}

var (
	// firstNumber splits a text into what precedes its first number, the number, and what follows.
	firstNumber = regexp.MustCompile(`^([^\d.,]*)([\d.,]+)($|[^\d.,eE].*)$`)
	// digitsWithMarks matches digits with at least one point or comma among them.
	digitsWithMarks = regexp.MustCompile(`\d*(?:[.,]\d+)+`)
)

// findMark returns the ambiguous point or comma in the first number of a text, and reports whether there is one.
func findMark(text string) (ambiguousMark, bool) {
	m := firstNumber.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil || !thousands.Ambiguous(m[2]) {
		return ambiguousMark{}, false
	}
	before, number, after := m[1], m[2], m[3]
	asDecimal, asThousands := thousands.Readings(number)
	return ambiguousMark{strings.Trim(number, "0123456789"), before + asDecimal + after,
		before + asThousands + after}, true
}

// unambiguousText returns the value's text, with a number such as 1.250 or 1,250 rewritten as 1.25 or 1250.
// It takes the one that lies in the key's usual range on this machine, and otherwise follows the decimal
// separator of the file's other numbers. If neither decides, a comma is recorded as an error, and ok is
// false. A point is then a decimal point, with a warning, since files with such numbers must go on being
// read.
func (v value) unambiguousText() (text string, ok bool) {
	m, ambiguous := findMark(v.text())
	if !ambiguous || v.node == nil || v.node.kind == numberKind {
		return v.text(), true
	}
	usual, small, large := v.usualRange(), v.magnitude(m.asDecimal), v.magnitude(m.asThousands)
	var isThousands bool
	switch {
	case small == 0 || (v.key.holds != aQuantity && v.key.holds != aPressure) || v.key.dimension == units.Angle:
		// It is at fault either way, or it cannot be a thousand or more.
	case usual.contains(small) != usual.contains(large):
		isThousands = usual.contains(large)
	case usual.nearlyContains(small) != usual.nearlyContains(large):
		isThousands = usual.nearlyContains(large)
	case v.decimal != "":
		isThousands = v.decimal != m.separator
	case m.separator == ",":
		v.refuse(fmt.Sprintf("the comma may be a thousands separator or a decimal mark, "+
			"and nothing in the file says which: write %s = %s or %s",
			v.key.name, quote(m.asThousands), quote(m.asDecimal)))
		return "", false
	default:
		v.warn("file.open_point", v.text(), m.asDecimal, m.asThousands)
	}
	if !isThousands {
		return m.asDecimal, true
	}
	if m.separator == "." {
		v.warn("file.thousands_point", v.text(), m.asThousands, m.asDecimal)
	}
	return m.asThousands, true
}

// decimalMark returns the decimal separator, "." or ",", that the file's quantities use, or "" if they use
// none or both. Numbers without quotes do not count, since TOML allows only a point in them.
func decimalMark(root *node) string {
	var marks []string
	var visit func(n *node, k key)
	visit = func(n *node, k key) {
		for _, c := range n.children {
			own, _ := k.find(c.key)
			if n.kind == listKind {
				own = k
			}
			visit(c, own)
		}
		digits := digitsWithMarks.FindString(n.text)
		_, ambiguous := findMark(n.text)
		if n.kind != stringKind || k.holds == aText || digits == "" || ambiguous {
			return
		}
		i := strings.LastIndexAny(digits, ".,")
		last := digits[i : i+1]
		if strings.Count(digits, last) == 1 && !slices.Contains(marks, last) {
			marks = append(marks, last)
		}
	}
	visit(root, schema)
	if len(marks) != 1 {
		return ""
	}
	return marks[0]
}
