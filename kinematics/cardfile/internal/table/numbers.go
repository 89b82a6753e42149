package table

import (
	"bytes"
	"math"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// Numbers is one column of a table, read in full.
type Numbers struct {
	Values []float64 // NaN for a cell that is empty or not a number
	// The first cell that is not a number: its row, or −1, and what it holds.
	FirstTextRow int
	FirstText    string
	// FirstTextIsNumeric says that the cell looks like a number, although it could not be read as one.
	FirstTextIsNumeric bool

	// ThousandsGuessed is the first cell whose mark was taken as a thousands separator
	// only because of other columns.
	ThousandsGuessed string
	// Undecided refuses the column if its decimal separator cannot be told.
	// DecimalsGuessed is the refusal for a column in which every cell is like 1,200
	// and was read as 1.2. It applies only if the unit is so small that thousands are likely.
	Undecided, DecimalsGuessed *refusal.Error

	isClockTime bool   // its cells are times such as 10:02:33.125
	suffix      string // the unit in the cells
	rawSuffix   []byte // the same as the file has it
	marks       marks
	hasHundreds bool              // it has whole numbers of three digits
	ambiguous   [2]ambiguousCells // for each of decimalMarks
}

// decimalMarks are the characters that may be the decimal separator.
const decimalMarks = ".,"

// ambiguousCells are the cells such as 1,200, until the whole column has been seen.
type ambiguousCells struct {
	rows []int32
	line int // of the first
	text string
}

func (c *Numbers) add(cell []byte, line int) {
	n, ok := c.parse(cell)
	if !ok || (n.Suffix != "" && n.Suffix != c.suffix) {
		c.addText(cell)
		return
	}
	c.marks.note(n)
	c.hasHundreds = c.hasHundreds || (n.Mark == 0 && math.Abs(n.Value) >= 100 && math.Abs(n.Value) < 1000)
	if n.Ambiguous && !c.marks.has(n.Mark) {
		d := &c.ambiguous[strings.IndexByte(decimalMarks, n.Mark)]
		if d.rows == nil {
			d.line, d.text = line, textfile.String(cell)
		}
		d.rows = append(d.rows, int32(len(c.Values)))
	}
	c.Values = append(c.Values, n.Value)
}

// parse reads a cell. It learns the unit that the cells carry, since reading
// that afresh in each takes ten times as long.
func (c *Numbers) parse(cell []byte) (grid.Number, bool) {
	if c.isClockTime {
		seconds, ok := grid.ParseClock(cell)
		return grid.Number{Value: seconds}, ok
	}
	number, hasUnit := bytes.CutSuffix(cell, c.rawSuffix)
	if hasUnit && c.rawSuffix != nil && len(cell) <= grid.LongestNumber {
		if n, ok := grid.ParsePlain(number); ok {
			return n, true
		}
	}
	n, ok := grid.ParseNumber(cell)
	if ok && n.Suffix != "" && c.suffix == "" {
		c.suffix = n.Suffix
		tail := bytes.TrimLeft(cell, "+-0123456789.,")
		if grid.PlainText(tail) == n.Suffix {
			c.rawSuffix = bytes.Clone(tail)
		}
	}
	return n, ok
}

func (c *Numbers) addText(cell []byte) {
	const longestQuote = 40 // bytes of a cell in a message
	if len(cell) > 0 && c.FirstTextRow < 0 {
		c.FirstText = grid.PlainText(firstOf(cell, longestQuote))
		if c.FirstText != "" {
			text := []byte(c.FirstText)
			c.FirstTextRow, c.FirstTextIsNumeric = len(c.Values), grid.IsMistyped(text) || grid.IsNumber(text)
		}
	}
	c.Values = append(c.Values, math.NaN())
}

// decideDecimals decides whether the marks in cells such as 1,200 are decimal separators: by
// the key, else by the column's other cells, else by the other columns.
func (c *Numbers) decideDecimals(l *Layout) {
	for i, d := range c.ambiguous {
		if d.rows == nil {
			continue
		}
		mark := decimalMarks[i : i+1]
		thousands := false
		switch {
		case l.form.Decimal != "":
			thousands = l.form.Decimal != mark
		case c.marks != marks{}:
			thousands = !c.marks.has(mark[0])
		case (l.Separator == grid.NoSeparator || (l.Separator == ',' && !l.marks.comma)) && mark == ".":
		case l.marks.point != l.marks.comma:
			thousands = !l.marks.has(mark[0])
			if thousands {
				c.ThousandsGuessed = d.text
			}
		case c.hasHundreds || c.ambiguous[1-i].rows != nil:
			c.Undecided = d.refusal(mark)
		default:
			c.DecimalsGuessed = d.refusal(mark)
		}
		if thousands {
			for _, row := range d.rows {
				c.Values[row] = math.Round(1000 * c.Values[row])
			}
		}
	}
	c.ambiguous = [2]ambiguousCells{}
}

func (d ambiguousCells) refusal(mark string) *refusal.Error {
	e := refusal.AtLine(d.line, `%s is ambiguous, since %q may mark the thousands or the decimals: `+
		`in $Options write $Decimal = "." or $Decimal = ","`, d.text, mark)
	e.Option = "Decimal"
	return e
}
