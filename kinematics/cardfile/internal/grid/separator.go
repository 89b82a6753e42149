package grid

import "bytes"

// Separator is what separates the cells of a line: a character, or one of the constants below.
type Separator byte

// The separators that are not a single character.
const (
	// NoSeparator is that of a workbook, whose cells need none.
	NoSeparator Separator = 0
	Blanks      Separator = ' ' // any run of spaces, tabs and semicolons
	// BlanksOrCommas is like Blanks, but commas separate cells too.
	BlanksOrCommas Separator = '*'
)

// IsLoose reports whether a run of separators counts as one, so that an empty
// cell does not keep its place.
func (s Separator) IsLoose() bool { return s == Blanks || s == BlanksOrCommas }

// Split appends the cells of a line, without their quotes and outer spaces.
func (s Separator) Split(cells [][]byte, line []byte) [][]byte {
	if s.IsLoose() {
		return s.splitAtRuns(cells, line)
	}
	for {
		for len(line) > 0 && line[0] == ' ' {
			line = line[1:]
		}
		cell, rest, quoted := s.cutQuoted(line)
		end := bytes.IndexByte(rest, byte(s))
		if end < 0 {
			end = len(rest)
		}
		if !quoted {
			cell = rest[:end]
		}
		cells = append(cells, bytes.TrimSpace(cell))
		if end == len(rest) {
			return cells
		}
		line = rest[end+1:]
	}
}

// cutQuoted cuts the quoted cell at a line's start, if a separator follows it.
func (s Separator) cutQuoted(line []byte) (cell, rest []byte, ok bool) {
	for i := 1; i < len(line) && line[0] == '"'; i++ {
		if line[i] != '"' {
			continue
		}
		if i+1 < len(line) && line[i+1] == '"' {
			i++
			continue
		}
		rest = line[i+1:]
		after := bytes.TrimLeft(rest, " ")
		if len(after) == 0 || after[0] == byte(s) || s == Blanks {
			return line[1:i], rest, true
		}
		break
	}
	return nil, line, false
}

// separates reports whether the byte c separates cells. s must be Blanks or BlanksOrCommas.
func (s Separator) separates(c byte) bool {
	return c == ' ' || c == '\t' || c == ';' || c == '|' || (s == BlanksOrCommas && (c == ',' || c == '"'))
}

// splitAtRuns is Split for Blanks and BlanksOrCommas, where a run of separators counts as one.
func (s Separator) splitAtRuns(cells [][]byte, line []byte) [][]byte {
	for {
		for len(line) > 0 && s.separates(line[0]) {
			line = line[1:]
		}
		if len(line) == 0 {
			return cells
		}
		if cell, rest, ok := s.cutQuoted(line); ok {
			cells, line = append(cells, bytes.TrimSpace(cell)), rest
			continue
		}
		end := 1
		for end < len(line) && !s.separates(line[end]) {
			end++
		}
		cell := bytes.TrimSuffix(line[:end], []byte(","))
		if s == BlanksOrCommas { // as in "-180: 0.95"
			cell = bytes.TrimSuffix(cell, []byte(":"))
		}
		if len(cell) > 0 {
			cells = append(cells, cell)
		}
		line = line[end:]
	}
}

// findSeparator guesses the separator of the lines. Each candidate's score is the number of lines in which it finds
// two numbers, and the first with nearly the best score is returned. The comma is tried late, since it may be a
// decimal separator.
func findSeparator(lines [][]byte) Separator {
	const (
		// nearlyAll is the score, as a share of all lines, at which the remaining candidates are not tried.
		nearlyAll = 0.9
		// nearlyBest is the share of the best score that is enough for an earlier separator to be
		// chosen.
		nearlyBest = 0.6
	)
	candidates := []Separator{'\t', ';', '|', Blanks, ',', BlanksOrCommas}
	scores, best := make([]int, len(candidates)), 0
	var cells [][]byte
	for i, s := range candidates {
		for _, line := range lines {
			if !s.IsLoose() && !containsByte(line, byte(s)) {
				continue
			}
			cells = s.Split(cells[:0], line)
			if CountNumbers(cells, 2) == 2 && (s != Blanks || !separatedByCommas(line, cells)) {
				scores[i]++
			}
		}
		best = max(best, scores[i])
		if float64(best) >= nearlyAll*float64(len(lines)) {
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

// separatedByCommas reports whether a line that was split at its blanks has
// commas that separate cells, without any that are decimal separators.
func separatedByCommas(line []byte, cells [][]byte) bool {
	decimal := false
	for _, cell := range cells {
		if containsByte(cell, ',') {
			if !IsNumber(cell) {
				return true
			}
			decimal = true
		}
	}
	return !decimal && containsByte(line, ',')
}

// CountNumbers counts the cells that are numbers, and stops at the limit.
func CountNumbers(cells [][]byte, limit int) int {
	n := 0
	for _, cell := range cells {
		if n < limit && IsNumber(cell) {
			n++
		}
	}
	return n
}

// AllNumbers reports whether every cell is a number.
func AllNumbers(cells [][]byte) bool { return CountNumbers(cells, len(cells)) == len(cells) }

// isOneColumn reports whether most lines hold a single number, if a comma is read as a decimal separator. It
// reports false if the first such line has a comma and the line above it has two names with a comma between them.
func isOneColumn(lines [][]byte) bool {
	numbers := 0
	for i, line := range lines {
		cell := bytes.Trim(line, " \t;\"")
		if !IsNumber(cell) || bytes.ContainsAny(cell, " \t") && IsDigit(cell[len(cell)-1]) {
			continue
		}
		numbers++
		firstWithComma := numbers == 1 && bytes.Count(line, []byte(",")) == 1
		if firstWithComma && i > 0 && len(Separator(',').Split(nil, lines[i-1])) == 2 {
			return false
		}
	}
	return 2*numbers > len(lines)
}
