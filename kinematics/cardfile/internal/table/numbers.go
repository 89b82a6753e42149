package table

import (
	"bytes"
	"math"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// Numbers is one column of a table, read in full.
type Numbers struct {
	Values []float64 // NaN for a cell that is empty or not a number
	// The first cell that is not a number: its row, or −1, and what it holds.
	FirstTextRow int
	FirstText    string

	// ThousandsGuessed is the first cell whose mark was taken to part the thousands
	// only because of other columns.
	ThousandsGuessed string
	// Undecided refuses the column if its decimal sign cannot be told.
	// DecimalsGuessed is the same for a column in which every cell is like 1,200 and is read as
	// 1.2: that holds unless its unit is so small that thousands are likely.
	Undecided, DecimalsGuessed *refusal.Error

	clock    bool   // its cells are times such as 10:02:33.125
	suffix   string // the unit in the cells
	tail     []byte // the same as the file has it
	marks    marks
	hundreds bool      // it has whole numbers of three digits
	doubts   [2]doubts // about points, and about commas
}

// doubts are the cells such as 1,200, until the whole column has been seen.
type doubts struct {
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
	c.hundreds = c.hundreds || (n.Mark == 0 && math.Abs(n.Value) >= 100 && math.Abs(n.Value) < 1000)
	if d := &c.doubts[0]; n.Doubtful && !c.marks.has(n.Mark) {
		if n.Mark == ',' {
			d = &c.doubts[1]
		}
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
	if c.clock {
		seconds, ok := grid.ParseClock(cell)
		return grid.Number{Value: seconds}, ok
	}
	if digits, cut := bytes.CutSuffix(cell, c.tail); cut && c.tail != nil && len(cell) <= grid.LongestNumber {
		if n, ok := grid.ParsePlain(digits); ok {
			return n, true
		}
	}
	n, ok := grid.ParseNumber(cell)
	if ok && n.Suffix != "" && c.suffix == "" {
		c.suffix = n.Suffix
		if tail := bytes.TrimLeft(cell, "+-0123456789.,"); strings.TrimSpace(grid.PlainTypography(textfile.String(tail))) == n.Suffix {
			c.tail = bytes.Clone(tail)
		}
	}
	return n, ok
}

func (c *Numbers) addText(cell []byte) {
	if len(cell) > 0 && c.FirstTextRow < 0 {
		if text := strings.TrimSpace(grid.PlainTypography(textfile.String(cell[:min(len(cell), 40)]))); text != "" {
			c.FirstTextRow, c.FirstText = len(c.Values), text
		}
	}
	c.Values = append(c.Values, math.NaN())
}

// settle decides whether the marks in cells such as 1,200 are decimal signs: by
// the key, else by the column's other cells, else by the other columns.
func (c *Numbers) settle(decimal string, l *Layout) {
	for i, d := range c.doubts {
		if d.rows == nil {
			continue
		}
		mark := ".,"[i : i+1]
		thousands := false
		switch {
		case decimal != "":
			thousands = decimal != mark
		case c.marks != marks{}:
			thousands = !c.marks.has(mark[0])
		case (l.sep == grid.OwnCells || (l.sep == ',' && !l.marks.comma)) && mark == ".":
		case l.marks.point != l.marks.comma:
			if thousands = !l.marks.has(mark[0]); thousands {
				c.ThousandsGuessed = d.text
			}
		case c.hundreds || c.doubts[1-i].rows != nil:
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
	c.doubts = [2]doubts{}
}

func (d doubts) refusal(mark string) *refusal.Error {
	e := refusal.AtLine(d.line, `%s is ambiguous, since %q may mark the thousands or the decimals: in [cylinder.card] write decimal = "." or decimal = ","`, d.text, mark)
	e.Key = "decimal"
	return e
}
