package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Heading is what the header says of a column.
type Heading struct {
	Name    string   // as written, with its unit
	aliases []string // everything that stands above the column
	words   []string // of the name, in lower case

	Role      Role
	end       endName
	Unit      units.Unit
	UnitRole  Role // what the unit is a unit of
	Reference pressure.Reference
	// InSteps says that the numbers are steps or multiples of a unit.
	InSteps bool
	// Step is the multiple of its symbol that the unit is, if TakeStep was given one.
	Step float64
	// Signal is the electrical unit of a sensor's column, as "mV".
	Signal string
	// clockUnit is the seconds in one unit of a column that is written as a clock's time.
	clockUnit float64
}

func isReference(word string) bool { return pressure.LookupReference(word) != pressure.Unstated }

var roleOfUnit = map[units.Dimension]Role{units.Pressure: Pressure, units.Angle: Angle, units.Length: Travel, units.Volume: Volume}

// takeUnit gives the column a unit, and reports whether the text is one.
func (h *Heading) takeUnit(text string) bool {
	unit, dimension, ok := grid.LookupUnit(text)
	if !ok {
		return false
	}
	if h.Unit, h.UnitRole = unit.Unit, roleOfUnit[dimension]; unit.Reference != pressure.Unstated {
		h.Reference = unit.Reference
	}
	return true
}

var (
	brackets = regexp.MustCompile(`\[([^\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^}]*)\}`)
	// scaledUnit finds a factor before a unit, as in "p / 10^5 Pa", or a logarithm.
	scaledUnit = regexp.MustCompile(`(?i)10(\^|\*\*|[⁰¹²³⁴⁵⁶⁻])|[x×*] ?10|\d[.,]\d|1e[-+]?\d|(/|\bin) ?10|^\D+ 10+ ?[kM]?Pa$|^(log|lg|ln)(10)?[ _(p]`)
)

// longestName is the most bytes of a column's name that are looked at.
const longestName = 120

// readHeading reads a column's name, the unit under it and the name over it.
func readHeading(name, unit, group string) Heading {
	if unit = strings.TrimSpace(unit); unit != "" && strings.Trim(unit, "-[]() ") != "" {
		if !strings.ContainsAny(unit[:1], "[(") {
			unit = "[" + unit + "]"
		}
		name = strings.TrimSpace(name + " " + unit)
	}
	h := Heading{Name: norm.NFC.String(strings.ToValidUTF8(name[:min(len(name), longestName)], ""))}
	if h.Name == "" && group == "" {
		return h
	}
	h.words = splitWords(group + " " + h.Name)
	foreign := false
	for _, m := range brackets.FindAllStringSubmatch(h.Name, -1) {
		inner := m[1] + m[2] + m[3]
		if isReference(inner) {
			h.Reference = pressure.LookupReference(inner)
		} else if h.Unit.Factor == 0 && !h.takeUnit(inner) && !h.takeFirstUnit(inner) {
			h.InSteps = h.InSteps || stepTerms.in(splitWords(inner)) || isMultiple(inner)
			if _, ok := signalUnits[strings.TrimSpace(inner)]; ok {
				h.Signal = strings.TrimSpace(inner)
			}
			foreign = foreign || otherUnits[strings.ToLower(strings.TrimSpace(inner))]
		}
	}
	if h.Unit.Factor == 0 && !foreign {
		h.takeLastUnit(strings.TrimSpace(brackets.ReplaceAllString(h.Name, " ")))
	}
	if scaledUnit.MatchString(h.Name) && h.UnitRole == Pressure {
		h.Unit = units.Unit{}
	}
	if h.settleRole(); foreign && h.Role != Pressure && h.Role != Travel {
		h.Role = Other
	}
	return h
}

// isMultiple reports whether a unit of angle has a factor, as in "0.1 deg".
func isMultiple(unit string) bool {
	return scaledUnit.MatchString(unit) && strings.Contains(strings.NewReplacer("°", "deg", "rad", "deg").Replace(strings.ToLower(unit)), "deg")
}

var beforeDeadCentre = regexp.MustCompile(`(?i)btdc|(\b|_)(v|vor)\.? ?Z?OT\b|before (tdc|top)`)

// CountsDown reports whether an angle is counted before the dead centre.
func (h Heading) CountsDown() bool { return beforeDeadCentre.MatchString(h.Name) }

// takeFirstUnit reads a unit that words follow, as in "deg aTDC" and "% of stroke".
func (h *Heading) takeFirstUnit(text string) bool {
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
func (h *Heading) takeLastUnit(name string) {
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
		if last := strings.ToLower(name[cut+1:]); cut < 0 || (grid.WholeNumber(last) == 0 && endOf([]string{last}) == noEnd && last != "end" && last != "atdc") {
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

// isCalled reports whether the name without its unit is the given one.
func (h *Heading) isCalled(name string) bool {
	return grid.SameName(brackets.ReplaceAllString(h.Name, ""), name) || (h.Name != "" && grid.SameName(strings.Join(h.words, ""), strings.Join(splitWords(name), "")) && !strings.ContainsAny(name+h.Name, "0123456789"))
}

// TakeStep gives the column a unit of an abscissa, or one step such as "0.5 deg",
// whatever the header says. It reports whether the text is one.
func (h *Heading) TakeStep(text string) bool {
	const finest, coarsest = 1e-12, 1e12
	step, name, err := units.Split(text)
	if err != nil {
		step, name = 1, text
	}
	if !h.takeUnit(name) || h.UnitRole == Pressure || step < finest || step > coarsest {
		return false
	}
	if h.Role, h.InSteps = h.UnitRole, false; step != 1 {
		h.Unit.Factor, h.Step = step*h.Unit.Factor, step
	}
	return true
}
