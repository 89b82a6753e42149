package cardfile

import (
	"cmp"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// readPressureUnit reads a unit, a reference, or both. A sensor's gain may stand
// for the unit.
func (s *settings) readPressureUnit(text string) *refusal.Error {
	var known bool
	if s.Unit, known = pressure.Lookup(text); known || text == "" {
		return nil
	}
	if s.Unit.Reference = pressure.LookupReference(text); s.Unit.Reference != pressure.Unstated {
		return nil
	}
	if cut := strings.LastIndexAny(text, " ,"); cut > 0 {
		if s.Unit.Reference = pressure.LookupReference(text[cut+1:]); s.Unit.Reference != pressure.Unstated {
			text = strings.TrimRight(text[:cut], " ,")
		}
	}
	signal := ""
	gain, unit, ok := pressurePer(text, func(name string) (known bool) {
		signal = strings.TrimSpace(name)
		s.SignalUnit, known = table.LookupSignal(name)
		return known
	})
	if !ok {
		return refusal.OfKey("pressure_unit", `it is not a known unit of pressure: write bar, kPa, MPa, at or psi, and then abs or gauge, as in "psi gauge", `+
			`or a sensor's gain, as in "25 bar/V" or "40 mV/bar"`)
	}
	s.Signal, s.Unit = true, pressure.Unit{Unit: units.Unit{Symbol: signal, Factor: gain}, Reference: cmp.Or(s.Unit.Reference, unit.Reference)}
	return nil
}

// readSpring reads a pressure per length, or a length per pressure.
func (s *settings) readSpring(text string) *refusal.Error {
	if text == "" {
		return nil
	}
	rate, _, ok := pressurePer(text, func(name string) (known bool) {
		s.Spring.Length, known = units.Lookup(name, units.Length)
		return known
	})
	if !ok || rate <= 0 {
		return refusal.OfKey("spring", `it is a pressure per length or a length per pressure, as in "40 psi/in" or "12 mm/at"`)
	}
	s.Spring.Rate = rate / s.Spring.Length.Factor
	return nil
}

var perSpelling = strings.NewReplacer(" per ", "/", " pro ", "/", "(", "", ")", "")

// pressurePer reads a ratio of a pressure and another unit, either way up. It
// returns the pascals for one of the other unit, which isOther has last accepted.
func pressurePer(text string, isOther func(string) bool) (pascals float64, unit pressure.Unit, ok bool) {
	const longestUnit = 40 // bytes
	number, name, err := units.Split(text)
	if err != nil || number == 0 {
		return 0, unit, false
	}
	name = perSpelling.Replace(name)
	for i, r := range name {
		if r != '/' || i > longestUnit {
			continue
		}
		if unit, ok = pressure.Lookup(name[:i]); ok && isOther(name[i+1:]) {
			return number * unit.Factor, unit, true
		}
		if unit, ok = pressure.Lookup(name[i+1:]); ok && isOther(name[:i]) {
			return unit.Factor / number, unit, true
		}
	}
	return 0, unit, false
}
