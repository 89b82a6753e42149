package table

import (
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
)

// TimeUnit returns the seconds in a unit of time, or 0 if the text is none.
func TimeUnit(text string) float64 {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "s", "sec", "secs", "second", "seconds", "sek", "sekunden":
		return 1
	case "ms", "msec", "millis":
		return 1e-3
	case "µs", "μs", "us", "micros":
		return 1e-6
	case "ns":
		return 1e-9
	}
	return 0
}

// SignalUnit is a unit in which a sensor's signal is logged.
type SignalUnit struct {
	// Base names the base unit, such as "V". Units with the same base can be converted.
	Base string
	// Factor is the size of the unit in its base unit.
	Factor float64
}

// LookupSignal finds the unit of a signal.
func LookupSignal(text string) (SignalUnit, bool) {
	text = strings.TrimSpace(text)
	switch text {
	case "V", "v", "volt", "volts", "Volt", "Volts":
		return SignalUnit{"V", 1}, true
	case "mV", "mv":
		return SignalUnit{"V", 1e-3}, true
	case "mA", "pC":
		return SignalUnit{text, 1}, true
	case "count", "counts", "digit", "digits", "LSB":
		return SignalUnit{"count", 1}, true
	}
	return SignalUnit{}, false
}

// unitTexts returns what may be the column's unit: the contents of its brackets,
// and the last word of its name.
func (h Heading) unitTexts() []string {
	all := h.inBrackets()
	i := strings.LastIndexAny(h.Name, " _/")
	if i >= 0 {
		all = append(all, h.Name[i+1:])
	}
	return all
}

// Seconds returns the number of seconds in the column's unit of time, or 0 if it has no such unit.
func (h Heading) Seconds() float64 {
	if h.clockUnit != 0 {
		return h.clockUnit
	}
	for _, text := range append(h.unitTexts(), h.Name) {
		seconds := TimeUnit(text)
		if seconds != 0 {
			return seconds
		}
	}
	return 0
}

// TorqueUnit returns a column's unit of torque, if it has one.
func (h Heading) TorqueUnit() (units.Unit, bool) {
	for _, text := range h.unitTexts() {
		if unit, ok := units.Lookup(text, units.Torque); ok {
			return unit, true
		}
	}
	return units.Unit{}, false
}
