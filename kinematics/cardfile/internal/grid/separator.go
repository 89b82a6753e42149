package grid

import "bytes"

// Separator is what parts the cells of a line: a character, or one of these.
type Separator byte

// The separators that are no one character.
const (
	OwnCells Separator = 0   // a workbook
	Blanks   Separator = ' ' // any run of spaces, tabs and semicolons
	Anything Separator = '*' // commas as well
)

// Split appends the cells of a line, without their quotes and outer spaces.
func (s Separator) Split(cells [][]byte, line []byte) [][]byte {
	if s == Blanks || s == Anything {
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
func (s Separator) cutQuoted(line []byte) (cell, rest []byte, ok bool) {
	for i := 1; i < len(line); i++ {
		if line[i] != '"' {
			continue
		}
		if i+1 < len(line) && line[i+1] == '"' {
			i++
			continue
		}
		rest = line[i+1:]
		if after := bytes.TrimLeft(rest, " "); len(after) == 0 || after[0] == byte(s) || s == Blanks {
			return line[1:i], rest, true
		}
		break
	}
	return nil, line, false
}

func (s Separator) parts(c byte) bool {
	return c == ' ' || c == '\t' || c == ';' || c == '|' || (s == Anything && (c == ',' || c == '"'))
}

func (s Separator) splitRuns(cells [][]byte, line []byte) [][]byte {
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
		cell := bytes.TrimSuffix(line[:end], []byte(","))
		if s == Anything { // as in "-180: 0.95"
			cell = bytes.TrimSuffix(cell, []byte(":"))
		}
		if len(cell) > 0 {
			cells = append(cells, cell)
		}
		line = line[end:]
	}
}

// findSeparator returns the first separator that finds two numbers in nearly
// as many of the lines as any does. The comma comes late, since it may be a
// decimal sign.
func findSeparator(lines [][]byte) Separator {
	const (
		nearlyAll  = 0.9 // of the lines: no later separator need be tried
		nearlyBest = 0.6 // of the best score
	)
	candidates := []Separator{'\t', ';', '|', Blanks, ',', Anything}
	scores, best := make([]int, len(candidates)), 0
	var cells [][]byte
	for i, s := range candidates {
		for _, line := range lines {
			if s != Blanks && s != Anything && bytes.IndexByte(line, byte(s)) < 0 {
				continue
			}
			if cells = s.Split(cells[:0], line); CountNumbers(cells, 2) == 2 && (s != Blanks || !partedByCommas(line, cells)) {
				scores[i]++
			}
		}
		if best = max(best, scores[i]); float64(best) >= nearlyAll*float64(len(lines)) {
			break
		}
	}
	for i, s := range candidates {
		if float64(scores[i]) > nearlyBest*float64(best) {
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
			if !IsNumber(cell) {
				return true
			}
			decimal = true
		}
	}
	return !decimal && bytes.IndexByte(line, ',') >= 0
}

// CountNumbers counts the cells that are numbers, up to a most.
func CountNumbers(cells [][]byte, most int) int {
	n := 0
	for _, cell := range cells {
		if n < most && IsNumber(cell) {
			n++
		}
	}
	return n
}

// isOneColumn reports whether most lines are one number each, whose comma is then
// a decimal sign. Two names over the first of them make it a separator.
func isOneColumn(lines [][]byte) bool {
	numbers := 0
	for i, line := range lines {
		if cell := bytes.Trim(line, " \t;\""); !IsNumber(cell) || bytes.ContainsAny(cell, " \t") && IsDigit(cell[len(cell)-1]) {
			continue
		}
		if numbers++; numbers == 1 && i > 0 && bytes.Count(line, []byte(",")) == 1 && len(Separator(',').Split(nil, lines[i-1])) == 2 {
			return false
		}
	}
	return 2*numbers > len(lines)
}
