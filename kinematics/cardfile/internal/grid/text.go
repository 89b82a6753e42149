package grid

import (
	"bytes"
	"slices"

	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// textFile is a file of lines.
type textFile Opener

// eachRow calls visit with each line, as it is written and as a row that is not
// yet split into cells. Both are valid only during the call.
func (open textFile) eachRow(visit func(line []byte, r Row) bool) error {
	f, err := open()
	if err != nil {
		return unreadable(err)
	}
	defer f.Close()
	var format labVIEW
	return eachLine(f, func(number int, line []byte) bool { return visit(line, format.row(number, line)) })
}

func (open textFile) Head(data Lines, minNumbers int) (Head, error) {
	c, binary := headCollector{dataLines: data}, false
	err := open.eachRow(func(line []byte, r Row) bool {
		r.Text = slices.Clone(r.Text)
		binary = slices.ContainsFunc(line, func(c byte) bool { return c < '\b' })
		return c.add(r, line, !r.Comment && IsMistyped(line)) && !binary
	})
	if err != nil {
		return Head{}, err
	}
	if binary {
		return Head{}, refusal.OfOption("File", "it is neither text nor an .xlsx workbook: export the card as CSV")
	}
	var plain [][]byte
	for _, r := range c.Rows {
		if !r.Comment && len(r.Text) > 0 {
			plain = append(plain, r.Text)
		}
	}
	c.Separator = ';' // which keeps the decimal commas of a single column
	if minNumbers > 1 || !isOneColumn(plain) {
		c.Separator = findSeparator(plain)
		c.CommaInDoubt = c.Separator == ',' && isOneColumn(plain)
	}
	for _, rows := range [][]Row{c.Above, c.Rows} {
		for i := range rows {
			rows[i].Cells = c.Separator.Split(nil, rows[i].Text)
		}
	}
	return c.Head, nil
}

// textRow marks a comment line, and drops a comment that follows the numbers.
func textRow(number int, line []byte) Row {
	r := Row{Line: number, Text: line}
	start := bytes.TrimLeft(line, " \t")
	if hasPrefix(start, `"`) {
		start = start[1:]
		// A spreadsheet that has not split a line saves it as one quoted cell.
		if bytes.IndexByte(start, '"') == len(start)-1 && len(start) > 0 {
			r.Text = start[:len(start)-1]
		}
	}
	r.Comment = isComment(start)
	i := bytes.IndexByte(line, '#')
	afterBlank := i > 0 && (line[i-1] == ' ' || line[i-1] == '\t')
	if !r.Comment && afterBlank && isComment(line[i:]) && IsMistyped(line[:i]) {
		r.Text = line[:i-1]
	}
	return r
}

func isComment(start []byte) bool {
	if hasPrefix(start, "#") {
		return !NoValue().Match(start)
	}
	return hasPrefix(start, "%") || hasPrefix(start, "//")
}

func (open textFile) Scan(sep Separator, visit func(Row) bool) error {
	var cells [][]byte
	return open.eachRow(func(_ []byte, r Row) bool {
		cells = sep.Split(cells[:0], r.Text)
		r.Cells = cells
		return visit(r)
	})
}
