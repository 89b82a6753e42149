package cardfile

import (
	"bytes"
	"slices"
)

// textSource is a file of lines.
type textSource struct{ open opener }

func (t textSource) lines(visit func(number int, line []byte) bool) *Error {
	f, err := t.open()
	if err != nil {
		return unreadable(err)
	}
	defer release(f)
	return eachLine(f, visit)
}

func (t textSource) layout() (*layout, *Error) {
	var (
		head   []row
		plain  [][]byte
		gauge  headGauge
		binary bool
	)
	err := t.lines(func(number int, line []byte) bool {
		r := textRow(number, slices.Clone(line))
		if head = append(head, r); !r.comment && len(r.text) > 0 {
			plain = append(plain, r.text)
		}
		binary = slices.ContainsFunc(line, func(c byte) bool { return c < '\b' })
		return gauge.wantsMore(len(line), !r.comment && isMistyped(line)) && !binary
	})
	if err != nil {
		return nil, err
	}
	if binary {
		return nil, keyFault("file", "it is neither text nor an .xlsx workbook: export the card as CSV")
	}
	sep := findSeparator(plain)
	for i := range head {
		head[i].cells = sep.split(nil, head[i].text)
	}
	return findLayout(head, sep)
}

// textRow marks a comment line, and drops a comment that follows the numbers.
func textRow(number int, line []byte) row {
	r := row{line: number, text: line}
	start := bytes.TrimLeft(line, " \t")
	if len(start) == 0 {
		return r
	}
	if start[0] == '"' {
		start = start[1:]
		// A spreadsheet that has not parted a line saves it as one quoted cell.
		if bytes.IndexByte(start, '"') == len(start)-1 && len(start) > 0 {
			r.text = start[:len(start)-1]
		}
	}
	if r.comment = isComment(start); r.comment {
		return r
	}
	if i := bytes.IndexByte(line, '#'); i > 0 && (line[i-1] == ' ' || line[i-1] == '\t') && isComment(line[i:]) && isMistyped(line[:i]) {
		r.text = line[:i-1]
	}
	return r
}

func isComment(start []byte) bool {
	switch {
	case len(start) == 0:
		return false
	case start[0] == '#':
		return !noValue.Match(start)
	}
	return start[0] == '%' || (start[0] == '/' && bytes.HasPrefix(start, []byte("//")))
}

func (t textSource) scan(l *layout, visit func(row) bool) *Error {
	var cells, loose [][]byte
	return t.lines(func(number int, line []byte) bool {
		r := textRow(number, line)
		cells = l.sep.split(cells[:0], r.text)
		// A line that is parted in another way than the rest is still clear if
		// it has exactly one number for each column.
		if len(cells) != l.width && (len(cells) == 1 || l.sep == '\t') && l.width <= 4*len(l.filled) {
			other := anything
			if l.marks.comma || (l.sep == '\t' && len(cells) > 1) {
				other = blanks
			}
			if loose = other.split(loose[:0], r.text); len(loose) == len(l.filled) && countNumbers(loose, len(loose)) == len(loose) {
				cells = append(cells[:0], make([][]byte, l.width)...)
				for i, column := range l.filled {
					cells[column] = loose[i]
				}
			}
		}
		r.cells = cells
		return visit(r)
	})
}
