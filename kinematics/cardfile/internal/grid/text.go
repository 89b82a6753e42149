package grid

import (
	"bytes"
	"slices"

	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// textFile is a text file that is read as a Sheet. It is the function that opens the file.
type textFile Opener

// eachRow calls visit with each line, as it is written and as a row that is not
// yet split into cells. Both are valid only during the call.
func (open textFile) eachRow(visit func(line []byte, r Row) bool) error {
	f, err := open()
	if err != nil {
		return refuseUnreadable(err)
	}
	defer f.Close()
	var format labVIEW
	return eachLine(f, func(number int, line []byte) bool { return visit(line, format.row(number, line)) })
}

// Head returns the first rows, split at the separator that suits them best.
func (open textFile) Head(data Lines, minNumbers int) (Head, error) {
	c, isBinary := headCollector{dataLines: data}, false
	err := open.eachRow(func(line []byte, r Row) bool {
		r.Text = slices.Clone(r.Text)
		isBinary = slices.ContainsFunc(line, func(c byte) bool { return c < '\b' })
		return c.add(r, line, !r.Comment && IsMistyped(line)) && !isBinary
	})
	if err != nil {
		return Head{}, err
	}
	if isBinary {
		return Head{}, refusal.OfOption("File", "it is neither text nor an .xlsx workbook: export the card as CSV")
	}
	var dataTexts [][]byte
	for _, r := range c.Rows {
		if !r.Comment && len(r.Text) > 0 {
			dataTexts = append(dataTexts, r.Text)
		}
	}
	c.Separator = ';' // which keeps the decimal commas of a single column
	if minNumbers > 1 || !isOneColumn(dataTexts) {
		c.Separator = findSeparator(dataTexts)
		c.CommaInDoubt = c.Separator == ',' && isOneColumn(dataTexts)
	}
	for _, rows := range [][]Row{c.Above, c.Rows} {
		for i := range rows {
			rows[i].Cells = c.Separator.Split(nil, rows[i].Text)
		}
	}
	return c.Head, nil
}

// textRow returns a line as a Row that is not yet split into cells. It sets Comment for a comment line, and drops a
// comment that follows the numbers.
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

// isComment reports whether a text starts with #, % or //. A spreadsheet's error such as #N/A is no
// comment.
func isComment(start []byte) bool {
	if hasPrefix(start, "#") {
		return !NoValue().Match(start)
	}
	return hasPrefix(start, "%") || hasPrefix(start, "//")
}

// Scan splits each line at the separator, and calls visit with it until that returns false.
func (open textFile) Scan(sep Separator, visit func(Row) bool) error {
	var cells [][]byte
	return open.eachRow(func(_ []byte, r Row) bool {
		cells = sep.Split(cells[:0], r.Text)
		r.Cells = cells
		return visit(r)
	})
}
