package grid

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/crankplot/crankplot/kinematics/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

const (
	// longestLine is the most bytes that a line may have.
	longestLine = 4 << 20
	// longestBreak is how many bytes after a line break are searched for the closing quote of a cell. A quoted cell
	// may go on in the next line, as in the header "Pressure⏎(bar)".
	longestBreak = 200
)

// eachLine calls visit with each line and its number until it returns false.
// Lines end in LF, CR or CRLF. The line is valid only during the call.
func eachLine(r io.Reader, visit func(number int, line []byte) bool) error {
	limited := &io.LimitedReader{R: r, N: maxFileBytes + 1}
	scanner := bufio.NewScanner(textfile.NewReader(limited))
	scanner.Buffer(make([]byte, 64<<10), longestLine)
	scanner.Split(splitLine)
	number := 1
	for scanner.Scan() {
		line := scanner.Bytes()
		if !visit(number, bytes.TrimRight(line, "\x00\x1a")) {
			return nil
		}
		number += 1 + bytes.Count(line, []byte("\n"))
	}
	err := scanner.Err()
	switch {
	case errors.Is(err, bufio.ErrTooLong):
		return refusal.AtLine(number, "this line is longer than 4 MB: a card has one point on each line")
	case err != nil:
		return refuseUnreadable(err)
	case limited.N == 0:
		return errTooLarge
	}
	return nil
}

// splitLine is a bufio.SplitFunc for lines, in which a quoted cell may hold a line break.
func splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	from := 0
	end, quotes := lineEnd(data, from)
	for quotes%2 == 1 && opensCell(data[from:end]) {
		if len(data) <= end+longestBreak && !atEOF {
			return 0, nil, nil
		}
		n := bytes.IndexByte(data[end:min(len(data), end+longestBreak)], '"')
		if n <= 0 || !closesCell(data[end+n-1:]) {
			break
		}
		from = end + n + 1
		end, quotes = lineEnd(data, from)
	}
	rest := data[end:]
	switch {
	case len(data) == 0, !atEOF && len(rest) < 3 && !hasPrefix(rest, "\n"):
		return 0, nil, nil
	case hasPrefix(rest, "\r\n"):
		return end + 2, data[:end], nil
	case hasPrefix(rest, "\r\r\n"): // Python's csv module on Windows
		return end + 3, data[:end], nil
	}
	return min(end+1, len(data)), data[:end], nil
}

// lineEnd returns the index of the first line break at or after from, and the number of quotation marks on the way.
func lineEnd(data []byte, from int) (end, quotes int) {
	for end = from; end < len(data) && data[end] != '\n' && data[end] != '\r'; end++ {
		if data[end] == '"' {
			quotes++
		}
	}
	return end, quotes
}

// opensCell reports whether a line's last quote starts a cell of text.
func opensCell(line []byte) bool {
	i := bytes.LastIndexByte(line, '"')
	return (i == 0 || IsSeparator(line[i-1])) && i+1 < len(line) && !IsMistyped(line[i+1:])
}

// closesCell reports whether the quotation mark at text[1] ends a cell, judging by the bytes on either side of it.
func closesCell(text []byte) bool {
	return !IsSeparator(text[0]) && (len(text) == 2 || IsSeparator(text[2]) || text[2] == '\r' || text[2] == '\n')
}

// IsSeparator reports whether a byte may separate two cells.
func IsSeparator(c byte) bool { return c == ',' || c == ';' || c == '\t' || c == '|' }

// hasPrefix is bytes.HasPrefix for a prefix that is a string.
func hasPrefix(text []byte, prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) }

// containsByte reports whether a text has the byte c.
func containsByte(text []byte, c byte) bool { return bytes.IndexByte(text, c) >= 0 }
