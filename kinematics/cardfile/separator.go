package cardfile

import "bytes"

// separator is what parts the cells of a line: a character, or one of these.
type separator byte

const (
	ownCells separator = 0   // a workbook
	blanks   separator = ' ' // any run of spaces, tabs and semicolons
	anything separator = '*' // commas as well
)

// split appends the cells of a line, without their quotes and outer spaces.
func (s separator) split(cells [][]byte, line []byte) [][]byte {
	if s == blanks || s == anything {
		return s.splitRuns(cells, line)
	}
	for {
		for len(line) > 0 && line[0] == ' ' {
			line = line[1:]
		}
		var cell []byte
		quoted := false
		if len(line) > 0 && line[0] == '"' {
			cell, line, quoted = s.cutQuoted(line)
		}
		end := bytes.IndexByte(line, byte(s))
		if !quoted {
			if cell = line; end >= 0 {
				cell = line[:end]
			}
		}
		if cells = append(cells, bytes.TrimSpace(cell)); end < 0 {
			return cells
		}
		line = line[end+1:]
	}
}

// cutQuoted cuts the quoted cell at a line's start, if a separator follows it.
func (s separator) cutQuoted(line []byte) (cell, rest []byte, ok bool) {
	for i := 1; i < len(line); i++ {
		if line[i] != '"' {
			continue
		}
		if i+1 < len(line) && line[i+1] == '"' {
			i++
			continue
		}
		rest = line[i+1:]
		if after := bytes.TrimLeft(rest, " "); len(after) == 0 || after[0] == byte(s) || s == blanks {
			return line[1:i], rest, true
		}
		break
	}
	return nil, line, false
}

func (s separator) parts(c byte) bool {
	return c == ' ' || c == '\t' || c == ';' || c == '|' || (s == anything && (c == ',' || c == '"'))
}

func (s separator) splitRuns(cells [][]byte, line []byte) [][]byte {
	for {
		for len(line) > 0 && s.parts(line[0]) {
			line = line[1:]
		}
		if len(line) == 0 {
			return cells
		}
		if line[0] == '"' {
			if cell, rest, ok := s.cutQuoted(line); ok {
				cells, line = append(cells, bytes.TrimSpace(cell)), rest
				continue
			}
		}
		end := 1
		for end < len(line) && !s.parts(line[end]) {
			end++
		}
		if cell := bytes.TrimSuffix(line[:end], []byte(",")); len(cell) > 0 {
			cells = append(cells, cell)
		}
		line = line[end:]
	}
}

// findSeparator returns the first separator that finds two numbers in nearly
// as many of the lines as any does. The comma comes late, since it may be a
// decimal sign.
func findSeparator(lines [][]byte) separator {
	candidates := []separator{'\t', ';', '|', blanks, ',', anything}
	scores, best := make([]int, len(candidates)), 0
	var cells [][]byte
	for i, s := range candidates {
		for _, line := range lines {
			if s != blanks && s != anything && bytes.IndexByte(line, byte(s)) < 0 {
				continue
			}
			if cells = s.split(cells[:0], line); countNumbers(cells, 2) == 2 && (s != blanks || !partedByCommas(line, cells)) {
				scores[i]++
			}
		}
		if best = max(best, scores[i]); 10*best >= 9*len(lines) {
			break
		}
	}
	for i, s := range candidates {
		if 10*scores[i] > 6*best {
			return s
		}
	}
	return ','
}

// partedByCommas reports whether a line that was split at its blanks has
// commas that part cells, without any that are decimal signs.
func partedByCommas(line []byte, cells [][]byte) bool {
	decimal := false
	for _, cell := range cells {
		if bytes.IndexByte(cell, ',') >= 0 {
			if !isNumber(cell) {
				return true
			}
			decimal = true
		}
	}
	return !decimal && bytes.IndexByte(line, ',') >= 0
}

// countNumbers counts the cells that are numbers, up to a most.
func countNumbers(cells [][]byte, most int) int {
	n := 0
	for _, cell := range cells {
		if n < most && isNumber(cell) {
			n++
		}
	}
	return n
}
