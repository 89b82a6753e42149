package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/lazy"
)

var (
	// wideSpace matches a tab or several spaces, which separate names that hold single spaces.
	wideSpace = lazy.Regexp(`\s{2,}|\t`)
	// upToClosingBracket matches a name up to the bracket that closes its unit.
	upToClosingBracket = lazy.Regexp(`[^\])]+[\])]?`)
)

// splitHeader splits a line of names. Names may hold spaces, and need not be
// separated as the numbers are.
func (l *Layout) splitHeader(r grid.Row) []string {
	line := r.Text
	start := bytes.TrimLeft(line, " \t")
	if r.Comment && len(start) > 1 && !grid.IsSeparator(start[1]) {
		line = bytes.TrimLeft(start, "#%/ ")
	}
	split := func(sep grid.Separator) []string { return decodeCells(sep.Split(nil, line)) }
	asData := split(l.Separator)
	if !l.Separator.IsLoose() && len(asData) > 1 {
		return asData
	}
	line = bytes.TrimSpace(line)
	tokens := split(grid.Blanks)
	for _, cells := range [][]string{
		split(';'),
		split(','),
		decodeCells(bytes.Split(wideSpace().ReplaceAll(line, []byte("\t")), []byte("\t"))),
		tokens,
		decodeCells(upToClosingBracket().FindAll(line, -1)),
		joinNames(tokens),
	} {
		if countFilled(cells) == len(l.filledColumns) && !slices.ContainsFunc(cells, isFragment) {
			return cells
		}
	}
	if len(tokens) == len(l.filledColumns)-1 && bytes.HasPrefix(line, []byte(`"`)) {
		return tokens
	}
	return nil
}

// isFragment reports whether a name has been cut within its brackets.
func isFragment(name string) bool {
	return strings.Count(name, "(") != strings.Count(name, ")") || strings.Count(name, "[") != strings.Count(name, "]")
}

// joinNames groups the words of a header line into column names. A name takes further words until it names a
// known quantity, and then also takes the unit that follows.
func joinNames(tokens []string) []string {
	var names []string
	for _, token := range firstOf(tokens, maxWords) {
		last := len(names) - 1
		isUnit := strings.IndexAny(token, "([/") == 0 || grid.IsUnit(token) || isReference(token)
		if last >= 0 && (isUnit || isFragment(names[last]) || readName(names[last]).Role == Unknown) {
			names[last] += " " + token
		} else {
			names = append(names, token)
		}
	}
	return names
}
