package grid

import (
	"bytes"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
)

// textFile is a file of lines.
type textFile struct{ open Opener }

func (t textFile) lines(visit func(number int, line []byte) bool) *refusal.Error {
	f, err := t.open()
	if err != nil {
		return unreadable(err)
	}
	defer closeRead(f)
	return eachLine(f, visit)
}

func (textFile) Name() string { return "" }

func (t textFile) Head(data Lines, least int) (Head, *refusal.Error) {
	c, binary := headCollector{data: data}, false
	var format labVIEW
	err := t.lines(func(number int, line []byte) bool {
		r := format.row(number, slices.Clone(line))
		binary = slices.ContainsFunc(line, func(c byte) bool { return c < '\b' })
		return c.add(r, line, !r.Comment && IsMistyped(line)) && !binary
	})
	if err != nil {
		return Head{}, err
	}
	if binary {
		return Head{}, refusal.OfKey("file", "it is neither text nor an .xlsx workbook: export the card as CSV")
	}
	var plain [][]byte
	for _, r := range c.Rows {
		if !r.Comment && len(r.Text) > 0 {
			plain = append(plain, r.Text)
		}
	}
	if c.Separator = ';'; least > 1 || !isOneColumn(plain) {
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
	if len(start) == 0 {
		return r
	}
	if start[0] == '"' {
		start = start[1:]
		// A spreadsheet that has not parted a line saves it as one quoted cell.
		if bytes.IndexByte(start, '"') == len(start)-1 && len(start) > 0 {
			r.Text = start[:len(start)-1]
		}
	}
	if r.Comment = isComment(start); r.Comment {
		return r
	}
	if i := bytes.IndexByte(line, '#'); i > 0 && (line[i-1] == ' ' || line[i-1] == '\t') && isComment(line[i:]) && IsMistyped(line[:i]) {
		r.Text = line[:i-1]
	}
	return r
}

func isComment(start []byte) bool {
	switch {
	case len(start) == 0:
		return false
	case start[0] == '#':
		return !NoValue.Match(start)
	}
	return start[0] == '%' || (start[0] == '/' && bytes.HasPrefix(start, []byte("//")))
}

func (t textFile) Scan(sep Separator, visit func(Row) bool) *refusal.Error {
	var cells [][]byte
	var format labVIEW
	return t.lines(func(number int, line []byte) bool {
		r := format.row(number, line)
		cells = sep.Split(cells[:0], r.Text)
		r.Cells = cells
		return visit(r)
	})
}
