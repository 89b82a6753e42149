package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/lazy"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Heading is what the header says of a column.
type Heading struct {
	// Name is the column's name as it is written, with its unit.
	Name string
	// aliases holds the text of every header cell above the column. The user may name the column by any
	// of them.
	aliases []string
	// words are the words of the name, in lower case.
	words []string

	// Role is the quantity that the column holds.
	Role Role
	// end is the end of the cylinder that the name speaks of, if any.
	end endName
	// Unit is the unit of the numbers. Its factor is zero if the header gives none.
	Unit units.Unit
	// UnitRole is the quantity that the Unit measures.
	UnitRole Role
	// Reference says whether a pressure is absolute, gauge or a vacuum, if the header tells.
	Reference pressure.Reference
	// InSteps says that the header gives the numbers in counts, turns or a multiple of a unit, as in "ticks" or
	// "0.1 deg". The user must then give the size of one step.
	InSteps bool
	// Step is the number in the text that SetStep was given, such as 0.5 for "0.5 deg". It is 0 if that text was a
	// plain unit, or if SetStep was not called.
	Step float64
	// Signal is the electrical unit of a sensor's column, as "mV".
	Signal string
	// clockUnit is set for a column of clock times, and is the number of seconds in one of its units: 1 for text
	// such as 10:02:33, and 86400 for a workbook's days. It is 0 for any other column.
	clockUnit float64
	// oneWay says that the column's values mostly rise, or mostly fall, in the first rows, as a crank angle does.
	oneWay bool
}

// isReference reports whether a word says from which level a pressure counts, as "abs" and "gauge" do.
func isReference(word string) bool { return pressure.LookupReference(word) != pressure.Unstated }

// roleOfUnit gives the role of a column whose unit has this dimension.
var roleOfUnit = map[units.Dimension]Role{
	units.Pressure: Pressure, units.Angle: Angle, units.Length: Travel, units.Volume: Volume,
}

// Inherit copies the Unit and the Reference from the other heading, each only if h has none.
func (h *Heading) Inherit(other Heading) {
	h.Reference = cmp.Or(h.Reference, other.Reference)
	if h.Unit.Factor == 0 {
		h.Unit, h.UnitRole = other.Unit, other.UnitRole
	}
}

// setUnit gives the column a unit, and reports whether the text is one.
func (h *Heading) setUnit(text string) bool {
	unit, dimension, ok := grid.LookupUnit(text)
	if !ok {
		return false
	}
	h.Unit, h.UnitRole = unit.Unit, roleOfUnit[dimension]
	h.Reference = cmp.Or(unit.Reference, h.Reference)
	return true
}

var (
	// brackets matches a pair of square, round or curly brackets, and captures the text within.
	brackets = lazy.Regexp(`\[([^\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^}]*)\}`)
	// scaledUnit finds a factor before a unit, as in "p / 10^5 Pa", or a logarithm.
	scaledUnit = lazy.Regexp(`(?i)10(\^|\*\*|[⁰¹²³⁴⁵⁶⁻])|[x×*] ?10|\d[.,]\d|1e[-+]?\d|` +
		`(/|\bin) ?10|^\D+ 10+ ?[kM]?Pa$|^(log|lg|ln)(10)?[ _(p]`)
)

// longestName is the most bytes of a column's name that are looked at.
const longestName = 120

// readName returns the heading of a column that has only this name, with no unit below it and no title above it.
func readName(name string) Heading { return readHeading(name, "", "") }

// readHeading returns the heading of a column from its name, the unit in the row below the name, and the title
// of its group of columns in the row above, such as "Head end". Each may be empty.
func readHeading(name, unit, group string) Heading {
	unit = strings.TrimSpace(unit)
	if strings.Trim(unit, "-[]() ") != "" {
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
	hasOtherUnit := false // it has a unit that no column of a card has
	for _, inner := range h.inBrackets() {
		if isReference(inner) {
			h.Reference = pressure.LookupReference(inner)
		} else if h.Unit.Factor == 0 && !h.setUnit(inner) && !h.setLeadingUnit(inner) {
			h.InSteps = h.InSteps || stepTerms.inText(inner) || isMultiple(inner)
			inner = strings.TrimSpace(inner)
			if _, ok := LookupSignal(inner); ok {
				h.Signal = inner
			}
			hasOtherUnit = hasOtherUnit || isOtherUnit(inner)
		}
	}
	if h.Unit.Factor == 0 && !hasOtherUnit {
		h.setTrailingUnit(strings.TrimSpace(brackets().ReplaceAllString(h.Name, " ")))
	}
	if scaledUnit().MatchString(h.Name) && h.UnitRole == Pressure {
		h.Unit = units.Unit{}
	}
	h.decideRole()
	if hasOtherUnit && h.Role != Pressure && h.Role != Travel {
		h.Role = Other
	}
	return h
}

// isMultiple reports whether a unit of angle has a factor, as in "0.1 deg".
func isMultiple(unit string) bool {
	return scaledUnit().MatchString(unit) && angleUnit().MatchString(strings.ToLower(unit))
}

// angleUnit matches a unit of angle in a text in lower case.
var angleUnit = lazy.Regexp(`°|rad|deg`)

// inBrackets returns the text in each pair of brackets in the name.
func (h Heading) inBrackets() []string {
	var texts []string
	for _, m := range brackets().FindAllStringSubmatch(h.Name, -1) {
		texts = append(texts, m[1]+m[2]+m[3])
	}
	return texts
}

// beforeDeadCentre matches the English and German ways to write "before top dead centre".
var beforeDeadCentre = lazy.Regexp(`(?i)btdc|(\b|_)(v|vor)\.? ?Z?OT\b|before (tdc|top)`)

// InPercent reports whether the column is in hundredths of the stroke.
func (h Heading) InPercent() bool { return h.Unit == grid.Percent }

// CountsDown reports whether the name says that the angle is measured before top dead centre, as "BTDC" does.
// Such an angle falls as the shaft turns.
func (h Heading) CountsDown() bool { return beforeDeadCentre().MatchString(h.Name) }

// setLeadingUnit sets the unit from a text in which other words follow it, as in "deg aTDC" and "% of stroke".
// It reports whether it found one.
func (h *Heading) setLeadingUnit(text string) bool {
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == ',' || r == ';' })
	if len(words) < 2 || len(words[1]) < 2 || strings.Contains(text, "/") || slices.Contains(words, "per") {
		return false
	}
	if words[0] == "in" && h.setUnit(strings.Join(words[1:], " ")) {
		return true
	}
	return words[0] != "at" && words[0] != "in" && (h.setUnit(words[0]+" "+words[1]) || h.setUnit(words[0]))
}

// setTrailingUnit reads a unit at the end of a name: "p_bar", "p / kPa", "Druck in
// bar", "PressureMPa". An end's name or a number may follow it.
func (h *Heading) setTrailingUnit(name string) {
	// maxFollowing is the most words that may follow the unit, as in "p_bar_head_end".
	const maxFollowing = 2
	for range maxFollowing + 1 {
		previous := ' '
		for i, r := range name {
			isSign := r == '°' || r == '%'
			startsWord := strings.ContainsRune(" _/,:-.", previous) || (i > 2 && isCamelBreak(previous, r))
			afterSymbol := i == 1 && previous == 'p' && strings.Contains(name, "bar") // as in "pbar"
			// A letter or two that stand alone are a symbol, as in "m" and "pa".
			isSymbol := i == 0 && len(name) <= 2 && name != "mm"
			mayStart := isSign || afterSymbol || (startsWord && !isSymbol)
			if mayStart && h.setUnit(strings.ReplaceAll(name[i:], "_", " ")) {
				return
			}
			previous = r
		}
		cut := strings.LastIndexAny(name, " _")
		last := strings.ToLower(name[cut+1:])
		mayFollowUnit := grid.WholeNumber(last) > 0 || endOf(last) != noEnd || last == "end" || last == "atdc"
		if cut < 0 || !mayFollowUnit {
			return
		}
		name = name[:cut]
		if strings.HasSuffix(name, " at") || strings.HasSuffix(name, "_at") { // the word, not the unit
			return
		}
	}
}

// isCamelBreak reports whether a capital follows a small letter, which starts a new word.
func isCamelBreak(previous, r rune) bool { return unicode.IsLower(previous) && unicode.IsUpper(r) }

// splitWords splits a name at everything but letters, and before a capital.
func splitWords(name string) []string {
	var b strings.Builder
	previous := ' '
	for _, r := range name {
		if isCamelBreak(previous, r) {
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(b.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

// isCalled reports whether the name without its unit is the given one.
func (h *Heading) isCalled(name string) bool {
	sameWords := grid.SameName(strings.Join(h.words, ""), strings.Join(splitWords(name), ""))
	return grid.SameName(brackets().ReplaceAllString(h.Name, ""), name) ||
		(sameWords && h.Name != "" && !strings.ContainsAny(name+h.Name, digits))
}

// digits holds the ten decimal digits.
const digits = "0123456789"

// SetStep sets the column's unit and role from the user's text, whatever the header says. The text is a unit of
// angle, travel or volume, or the size of one step, such as "0.5 deg". It reports whether the text is valid.
func (h *Heading) SetStep(text string) bool {
	// finestStep and coarsestStep bound the size of a step, in its own unit.
	const finestStep, coarsestStep = 1e-12, 1e12
	step, name, err := units.Split(text)
	if err != nil {
		step, name = 1, text
	}
	if !h.setUnit(name) || h.UnitRole == Pressure || step < finestStep || step > coarsestStep {
		return false
	}
	h.Role, h.InSteps = h.UnitRole, false
	if step != 1 {
		h.Unit.Factor, h.Step = step*h.Unit.Factor, step
	}
	return true
}
