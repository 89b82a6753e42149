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
	// Values has a number for each row. It is NaN for a cell that is empty or not a number.
	Values []float64
	// FirstTextRow is the row of the first cell that is not a number, or −1 if there is none.
	FirstTextRow int
	// FirstText is what that cell holds.
	FirstText string
	// FirstTextIsNumeric says that the cell looks like a number, although it could not be read as one.
	FirstTextIsNumeric bool

	// ThousandsGuessed is the text of the first cell, such as 1,200, whose comma or point was taken for a thousands
	// separator only on the evidence of other columns. It is empty if there is none.
	ThousandsGuessed string
	// UnknownSeparatorErr is the error to report if the column's decimal separator cannot be told, and nil otherwise.
	// GuessedSeparatorErr is set if nothing shows what cells such as 1,200 mean, and they were read as 1.2. It is the
	// error to report for a column of torque, and for one of pressure whose unit makes 1200 likely.
	UnknownSeparatorErr, GuessedSeparatorErr *refusal.Error

	isClockTime bool // its cells are times such as 10:02:33.125
	// suffix is the unit that follows the number in each cell, if any.
	suffix string
	// rawSuffix is that unit as the file's bytes have it.
	rawSuffix []byte
	// separatorsSeen says which decimal separators the column's cells show.
	separatorsSeen decimalSeparators
	// hasHundreds says that the column has whole numbers of three digits, beside which 1,200 may mean 1200.
	hasHundreds bool
	// ambiguous holds the cells whose mark may separate either decimals or thousands: first those with a point,
	// such as 1.200, and then those with a comma.
	ambiguous [2]ambiguousCells
}

// decimalMarks are the characters that may be the decimal separator.
const decimalMarks = ".,"

// ambiguousCells records the cells of a column, such as 1,200, whose mark may separate either decimals or
// thousands. They are kept until the whole column has been read and the question can be decided.
type ambiguousCells struct {
	// rows are the indices of these cells in the column's Values.
	rows []int32
	// firstLine is the line of the first of them.
	firstLine int
	// firstText is what the first of them holds.
	firstText string
}

// add appends the number in a cell, or NaN if it holds none.
func (c *Numbers) add(cell []byte, line int) {
	n, ok := c.parse(cell)
	if !ok || (n.Suffix != "" && n.Suffix != c.suffix) {
		c.addText(cell)
		return
	}
	c.separatorsSeen.record(n)
	c.hasHundreds = c.hasHundreds || (n.Mark == 0 && math.Abs(n.Value) >= 100 && math.Abs(n.Value) < 1000)
	if n.Ambiguous && !c.separatorsSeen.has(n.Mark) {
		d := &c.ambiguous[strings.IndexByte(decimalMarks, n.Mark)]
		if d.rows == nil {
			d.firstLine, d.firstText = line, textfile.String(cell)
		}
		d.rows = append(d.rows, int32(len(c.Values)))
	}
	c.Values = append(c.Values, n.Value)
}

// parse returns the number in a cell, and reports whether it holds one. It remembers the first unit that follows
// a number, since parsing the unit again in each cell takes ten times as long.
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

// addText appends NaN for a cell that is not a number, and remembers the first such cell that is not
// empty.
func (c *Numbers) addText(cell []byte) {
	// longestQuote is the most bytes of a cell that a message quotes.
	const longestQuote = 40
	if len(cell) > 0 && c.FirstTextRow < 0 {
		c.FirstText = grid.PlainText(firstOf(cell, longestQuote))
		if c.FirstText != "" {
			text := []byte(c.FirstText)
			c.FirstTextRow, c.FirstTextIsNumeric = len(c.Values), grid.IsMistyped(text) || grid.IsNumber(text)
		}
	}
	c.Values = append(c.Values, math.NaN())
}

// decideDecimals decides whether the marks in cells such as 1,200 separate decimals or thousands, and corrects
// the Values. It goes by the user's option Decimal, else by the column's other cells, else by the other columns.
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
		case c.separatorsSeen != decimalSeparators{}:
			thousands = !c.separatorsSeen.has(mark[0])
		case (l.Separator == grid.NoSeparator || (l.Separator == ',' && !l.separatorsSeen.comma)) && mark == ".":
		case l.separatorsSeen.point != l.separatorsSeen.comma:
			thousands = !l.separatorsSeen.has(mark[0])
			if thousands {
				c.ThousandsGuessed = d.firstText
			}
		case c.hasHundreds || c.ambiguous[1-i].rows != nil:
			c.UnknownSeparatorErr = d.refusal(mark)
		default:
			c.GuessedSeparatorErr = d.refusal(mark)
		}
		if thousands {
			for _, row := range d.rows {
				c.Values[row] = math.Round(1000 * c.Values[row])
			}
		}
	}
	c.ambiguous = [2]ambiguousCells{}
}

// refusal returns the error that asks the user which character is the decimal separator.
func (d ambiguousCells) refusal(mark string) *refusal.Error {
	e := refusal.AtLine(d.firstLine, `%s is ambiguous, since %q may mark the thousands or the decimals: `+
		`in $Options write $Decimal = "." or $Decimal = ","`, d.firstText, mark)
	e.Option = "Decimal"
	return e
}
