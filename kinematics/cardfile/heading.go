package cardfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// heading is what the header says of a column.
type heading struct {
	name    string   // as written, with its unit
	aliases []string // everything that stands above the column
	words   []string // of the name, in lower case

	role      role
	end       endName
	unit      units.Unit
	measures  role // what the unit is a unit of
	reference pressure.Reference
	// counted says that the numbers are steps or multiples of a unit.
	counted bool
}

// percent is the unit of a travel in hundredths of the stroke.
var percent = units.Unit{Symbol: "%", Factor: 0.01}

// lookupUnit finds a unit that a card's column may have.
func lookupUnit(text string) (unit pressure.Unit, measures role) {
	if len(text) > 40 {
		return unit, unknownRole
	}
	if strings.TrimSpace(text) == "%" {
		return pressure.Unit{Unit: percent}, travelRole
	}
	if p, ok := pressure.Lookup(text); ok {
		return p, pressureRole
	}
	for _, d := range []struct {
		units.Dimension
		role
	}{{units.Angle, angleRole}, {units.Length, travelRole}, {units.Volume, volumeRole}} {
		if u, ok := units.Lookup(text, d.Dimension); ok {
			return pressure.Unit{Unit: u}, d.role
		}
	}
	return unit, unknownRole
}

func isUnit(text string) bool {
	_, measures := lookupUnit(text)
	return measures != unknownRole
}

func isReference(word string) bool { return pressure.LookupReference(word) != pressure.Unstated }

func (h *heading) takeUnit(text string) bool {
	unit, measures := lookupUnit(text)
	if measures == unknownRole {
		return false
	}
	if h.unit, h.measures = unit.Unit, measures; unit.Reference != pressure.Unstated {
		h.reference = unit.Reference
	}
	return true
}

var (
	brackets = regexp.MustCompile(`\[([^\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^}]*)\}`)
	// scaled finds a factor before a unit, as in "p / 10^5 Pa", or a logarithm.
	scaled = regexp.MustCompile(`(?i)10(\^|\*\*|[⁰¹²³⁴⁵⁶⁻])|[x×*] ?10|\d[.,]\d|1e[-+]?\d|(/|\bin) ?10|^\D+ 10+ ?[kM]?Pa$|^(log|lg|ln)(10)?[ _(p]`)
)

// longestName is the most bytes of a column's name that are looked at.
const longestName = 120

// readHeading reads a column's name, the unit under it and the name over it.
func readHeading(name, unit, group string) heading {
	if unit = strings.TrimSpace(unit); unit != "" && strings.Trim(unit, "-[]() ") != "" {
		if !strings.ContainsAny(unit[:1], "[(") {
			unit = "[" + unit + "]"
		}
		name = strings.TrimSpace(name + " " + unit)
	}
	h := heading{name: norm.NFC.String(strings.ToValidUTF8(name[:min(len(name), longestName)], ""))}
	if h.name == "" && group == "" {
		return h
	}
	h.words = splitWords(group + " " + h.name)
	foreign := false
	for _, m := range brackets.FindAllStringSubmatch(h.name, -1) {
		inner := m[1] + m[2] + m[3]
		if isReference(inner) {
			h.reference = pressure.LookupReference(inner)
		} else if h.unit.Factor == 0 && !h.takeUnit(inner) && !h.takeFirstUnit(inner) {
			h.counted = h.counted || stepTerms.in(splitWords(inner)) || isMultiple(inner)
			foreign = foreign || otherUnits[strings.ToLower(strings.TrimSpace(inner))]
		}
	}
	if h.unit.Factor == 0 && !foreign {
		h.takeLastUnit(strings.TrimSpace(brackets.ReplaceAllString(h.name, " ")))
	}
	if scaled.MatchString(h.name) && h.measures == pressureRole {
		h.unit = units.Unit{}
	}
	if h.settleRole(); foreign && h.role != pressureRole && h.role != travelRole {
		h.role = otherRole
	}
	return h
}

// isMultiple reports whether a unit of angle has a factor, as in "0.1 deg".
func isMultiple(unit string) bool {
	return scaled.MatchString(unit) && strings.Contains(strings.NewReplacer("°", "deg", "rad", "deg").Replace(strings.ToLower(unit)), "deg")
}

var beforeDeadCentre = regexp.MustCompile(`(?i)btdc|(\b|_)(v|vor)\.? ?Z?OT\b|before (tdc|top)`)

// countsDown reports whether an angle is counted before the dead centre.
func (h *heading) countsDown() bool { return beforeDeadCentre.MatchString(h.name) }

// takeFirstUnit reads a unit that words follow, as in "deg aTDC" and "% of stroke".
func (h *heading) takeFirstUnit(text string) bool {
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == ',' || r == ';' })
	if len(words) < 2 || len(words[1]) < 2 || strings.Contains(text, "/") || slices.Contains(words, "per") {
		return false
	}
	if words[0] == "in" && h.takeUnit(strings.Join(words[1:], " ")) {
		return true
	}
	return words[0] != "at" && words[0] != "in" && (h.takeUnit(words[0]+" "+words[1]) || h.takeUnit(words[0]))
}

// takeLastUnit reads a unit at the end of a name: "p_bar", "p / kPa", "Druck in
// bar", "PressureMPa". An end's name or a number may follow it.
func (h *heading) takeLastUnit(name string) {
	for range 3 {
		previous := ' '
		for i, r := range name {
			starts := strings.ContainsRune(" _/,:-.", previous) || r == '°' || r == '%' || (unicode.IsUpper(r) && unicode.IsLower(previous) && i > 2) || (i == 1 && previous == 'p' && strings.Contains(name, "bar"))
			// A letter or two that stand alone are a symbol, as in "m" and "pa".
			if starts && (i > 0 || len(name) > 2 || r == '°' || r == '%' || name == "mm") && h.takeUnit(strings.ReplaceAll(name[i:], "_", " ")) {
				return
			}
			previous = r
		}
		cut := strings.LastIndexAny(name, " _")
		if last := strings.ToLower(name[cut+1:]); cut < 0 || (wholeNumber(last) == 0 && endOf([]string{last}) == noEnd && last != "end" && last != "atdc") {
			return
		}
		if name = name[:cut]; strings.HasSuffix(name, " at") || strings.HasSuffix(name, "_at") {
			return
		}
	}
}

// splitWords parts a name at everything but letters, and before a capital.
func splitWords(name string) []string {
	var b strings.Builder
	previous := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(b.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

// sameName compares names without regard to case and spaces.
func sameName(a, b string) bool {
	squeeze := func(s string) string { return norm.NFC.String(strings.Join(strings.Fields(s), "")) }
	return strings.EqualFold(squeeze(a), squeeze(b))
}

// isCalled reports whether the name without its unit is the given one.
func (h *heading) isCalled(name string) bool {
	return sameName(brackets.ReplaceAllString(h.name, ""), name) || (h.name != "" && sameName(strings.Join(h.words, ""), strings.Join(splitWords(name), "")) && !strings.ContainsAny(name+h.name, "0123456789"))
}
