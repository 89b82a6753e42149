package table

import (
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
)

var timeUnits = map[string]float64{
	"s": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1, "sek": 1, "sekunden": 1,
	"ms": 1e-3, "msec": 1e-3, "millis": 1e-3, "µs": 1e-6, "μs": 1e-6, "us": 1e-6, "micros": 1e-6, "ns": 1e-9,
}

// TimeUnit returns the seconds in a unit of time, or 0 if the text is none.
func TimeUnit(text string) float64 { return timeUnits[strings.ToLower(strings.TrimSpace(text))] }

// SignalUnit is a unit in which a sensor's signal is logged.
type SignalUnit struct {
	Base   string  // the same for units that can be converted
	Factor float64 // the unit in its base
}

var signalUnits = map[string]SignalUnit{
	"V": {"V", 1}, "v": {"V", 1}, "volt": {"V", 1}, "volts": {"V", 1}, "Volt": {"V", 1}, "Volts": {"V", 1}, "mV": {"V", 1e-3}, "mv": {"V", 1e-3},
	"mA": {"mA", 1}, "pC": {"pC", 1}, "count": {"count", 1}, "counts": {"count", 1}, "digit": {"count", 1}, "digits": {"count", 1}, "LSB": {"count", 1},
}

// LookupSignal finds the unit of a signal.
func LookupSignal(text string) (SignalUnit, bool) {
	unit, ok := signalUnits[strings.TrimSpace(text)]
	return unit, ok
}

// unitTexts returns what may be the column's unit: the contents of its brackets,
// and the last word of its name.
func (h Heading) unitTexts() []string {
	var all []string
	for _, m := range brackets.FindAllStringSubmatch(h.Name, -1) {
		all = append(all, strings.TrimSpace(m[1]+m[2]+m[3]))
	}
	if i := strings.LastIndexAny(h.Name, " _/"); i >= 0 {
		all = append(all, h.Name[i+1:])
	}
	return all
}

// Seconds returns the length of a column's unit of time, or 0 if it has none.
func (h Heading) Seconds() float64 {
	if h.clockUnit != 0 {
		return h.clockUnit
	}
	for _, text := range append(h.unitTexts(), h.Name) {
		if seconds := TimeUnit(text); seconds != 0 {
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
