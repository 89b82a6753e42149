package cardfile

import (
	"bytes"
	"math"
	"strings"

	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// column is one column of a table, read in full.
type column struct {
	values []float64 // NaN for a cell that is empty or not a number
	// The first cell that is not a number: its row, or −1, and what it holds.
	textRow int
	text    string

	// thousands is the first cell whose mark was taken to part the thousands
	// only because of other columns.
	thousands string
	// undecided refuses the column if its decimal sign cannot be told. guessed
	// is the same for a column in which every cell is like 1,200 and is read as
	// 1.2: that holds unless its unit is so small that thousands are likely.
	undecided, guessed *Error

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

func (c *column) add(cell []byte, line int) {
	n, ok := c.parse(cell)
	if !ok || (n.suffix != "" && n.suffix != c.suffix) {
		c.addText(cell)
		return
	}
	c.marks.note(n)
	c.hundreds = c.hundreds || (n.mark == 0 && math.Abs(n.value) >= 100 && math.Abs(n.value) < 1000)
	if d := &c.doubts[0]; n.doubtful && !c.marks.has(n.mark) {
		if n.mark == ',' {
			d = &c.doubts[1]
		}
		if d.rows == nil {
			d.line, d.text = line, textfile.String(cell)
		}
		d.rows = append(d.rows, int32(len(c.values)))
	}
	c.values = append(c.values, n.value)
}

// parse reads a cell. It learns the unit that the cells carry, since reading
// that afresh in each takes ten times as long.
func (c *column) parse(cell []byte) (number, bool) {
	if digits, cut := bytes.CutSuffix(cell, c.tail); cut && c.tail != nil && len(cell) <= longestNumber {
		if n, ok := parsePlain(digits); ok {
			return n, true
		}
	}
	n, ok := parseNumber(cell)
	if ok && n.suffix != "" && c.suffix == "" {
		c.suffix = n.suffix
		if tail := bytes.TrimLeft(cell, "+-0123456789.,"); strings.TrimSpace(tidy(textfile.String(tail))) == n.suffix {
			c.tail = bytes.Clone(tail)
		}
	}
	return n, ok
}

func (c *column) addText(cell []byte) {
	if len(cell) > 0 && c.textRow < 0 {
		if text := strings.TrimSpace(tidy(textfile.String(cell[:min(len(cell), 40)]))); text != "" {
			c.textRow, c.text = len(c.values), text
		}
	}
	c.values = append(c.values, math.NaN())
}

// settle decides whether the marks in cells such as 1,200 are decimal signs: by
// the key, else by the column's other cells, else by the other columns.
func (c *column) settle(decimal string, l *layout) {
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
		case (l.sep == ownCells || (l.sep == ',' && !l.marks.comma)) && mark == ".":
		case l.marks.point != l.marks.comma:
			if thousands = !l.marks.has(mark[0]); thousands {
				c.thousands = d.text
			}
		case c.hundreds || c.doubts[1-i].rows != nil:
			c.undecided = d.refusal(mark)
		default:
			c.guessed = d.refusal(mark)
		}
		if thousands {
			for _, row := range d.rows {
				c.values[row] = math.Round(1000 * c.values[row])
			}
		}
	}
	c.doubts = [2]doubts{}
}

func (d doubts) refusal(mark string) *Error {
	e := lineFault(d.line, `%s is ambiguous, since %q may mark the thousands or the decimals: in [cylinder.card] write decimal = "." or decimal = ","`, d.text, mark)
	e.Key = "decimal"
	return e
}
