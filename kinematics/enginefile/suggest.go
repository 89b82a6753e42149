package enginefile

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// home is a key with the tables that lead to it from the top of the file.
type home []key

func (h home) key() key { return h[len(h)-1] }

func (h home) path() string {
	path := ""
	for _, k := range h {
		path = join(path, k.name)
	}
	return path
}

func (h home) table() string { return h[:len(h)-1].path() }

// homes returns every key below a table. The ends are left out: their names
// mean too many things.
func homes(table key, above home) []home {
	var all []home
	for _, k := range table.keys {
		if k.name != "head" && k.name != "crank" {
			h := append(slices.Clip(above), k)
			all = append(append(all, h), homes(k, h)...)
		}
	}
	return all
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")

// guess is what an unknown key is taken to mean.
type guess struct {
	home
	value string // as it is to be written; empty if it stays
}

// surroundings are the table in which an unknown key stands, and what else the
// file has.
type surroundings struct {
	table   string
	likely  string // the table of the pressure that a file without one seems to mean
	written func(path string) bool
}

// guessKey finds the key that was meant by an unknown name in a table: one of
// that name or alias, or else, loosely, one that is spelt almost so.
// Among several, it
// takes one that can hold the value, and then the nearest to the table. It
// gives none rather than a far one.
func (at surroundings) guessKey(name string, n *node, loosely bool) (guess, bool) {
	table, written := at.table, at.written
	name = umlauts.Replace(name)
	all := homes(schema, nil)
	slices.SortStableFunc(all, func(a, b home) int { return at.remoteness(a) - at.remoteness(b) })
	stem, unit := cutUnit(name)
	names := func(h home) []string {
		own := append(strings.Fields(h.key().aliases), h.key().name)
		if len(h) > 1 {
			own = append(own, h[len(h)-2].name+"_"+h.key().name)
		}
		return own
	}
	for _, matches := range []func(home) bool{
		func(h home) bool { return slices.Contains(names(h), name) },
		func(h home) bool { return unit != "" && slices.Contains(names(h), stem) },
		func(h home) bool {
			return loosely && slices.ContainsFunc(names(h), func(own string) bool { return misspelt(name, own) })
		},
	} {
		for _, h := range all {
			if !matches(h) || (h.key().form != nested && h.table() != table && written(h.path())) || secondPressure(h, written) {
				continue
			}
			if text, fits := h.key().takes(n, name, unit); fits {
				return guess{h, text}, true
			}
		}
	}
	return guess{}, false
}

// remoteness ranks a key by how far it is from a table, and puts last the keys
// of tables that the file does not have.
func (at surroundings) remoteness(h home) int {
	switch own := h.table(); {
	case own == at.table:
		return 0
	case own == "" || own == "cylinder":
		return 1
	case at.written(own) || own == at.likely:
		return 2
	case strings.HasPrefix(own, "cylinder."):
		return 3
	}
	return 4
}

// cutUnit parts a name such as bore_mm into the key and its unit.
func cutUnit(name string) (stem, unit string) {
	for _, reference := range []string{"abs", "gauge"} {
		if rest, ok := strings.CutSuffix(name, "_"+reference); ok {
			if stem, unit = cutUnit(rest); unit != "" {
				return stem, unit + " " + reference
			}
		}
	}
	at := strings.LastIndexByte(name, '_')
	stem, unit = name[:max(0, at)], name[at+1:]
	_, isPressure := pressure.Lookup(unit)
	for _, d := range []units.Dimension{units.Length, units.Mass, units.RotarySpeed, units.Angle, units.Inertia, units.Force} {
		if _, ok := units.Lookup(unit, d); ok || isPressure {
			return stem, unit
		}
	}
	if unit == "percent" || unit == "pct" {
		return stem, "%"
	}
	return name, ""
}

// takes reports whether a key could hold a value that was written under another
// name, and returns the value if it must be written otherwise.
func (k key) takes(n *node, name, unit string) (text string, ok bool) {
	switch {
	case n == nil:
		return "", true
	case n.kind == tableKind || (n.kind == listKind && !n.inline):
		return "", k.form == nested || (k.form == perEnd && n.child("head") != nil)
	case k.form == nested:
		return "", false
	case k.holds == aWord:
		return k.takesWord(n, name)
	case !n.plain() || n.broken || k.holds == aText || k.holds == aPhrase:
		return "", true
	}
	number := n.text
	if m, open := findMark(number); open {
		number = m.asDecimal
	}
	_, written, err := units.Split(strings.Replace(number, ":", "/", 1))
	if err == nil && written == "" && unit != "" {
		text, written = n.text+" "+unit, unit
	}
	switch _, isPressure := pressure.Lookup(written); {
	case err != nil:
		return "", k.holds == aPressure || k.holds == aShare
	case written == "":
		return "", true
	case k.holds == aQuantity:
		_, _, err := units.Parse("1 "+written, k.dimension)
		return text, err == nil || (isPressure && k.dimension == units.Pressure)
	default:
		return text, (k.holds == aPressure) == isPressure && k.holds != aRatio
	}
}

// takesWord is takes for a key of choices. A line such as double_acting = true
// has the choice in its name.
func (k key) takesWord(n *node, name string) (text string, ok bool) {
	choice := func(word string) int {
		word = wordSpelling.Replace(strings.ToLower(word))
		return slices.IndexFunc(k.choices, func(c string) bool { return slices.Contains(strings.Split(strings.ToLower(c), "|"), word) })
	}
	switch word := strings.ToLower(n.text); {
	case choice(word) >= 0:
		return "", true
	case choice(name) >= 0 && slices.Contains([]string{"true", "yes", "ja"}, word):
		return k.words()[choice(name)], true
	case choice(name) >= 0 && len(k.choices) == 2 && slices.Contains([]string{"false", "no", "nein"}, word):
		return k.words()[1-choice(name)], true
	}
	return "", name == k.name
}

// misspelt reports whether a name is a key with a slip of the fingers: one in a
// short name, two in a long one.
func misspelt(name, key string) bool {
	slips := min(2, (len(key)+1)/5)
	return len(name) <= len(key)+slips && distance(name, key) <= slips
}

// distance counts the letters to add, drop, change or swap to turn a into b.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
