package live

import (
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// slider is a knob in the chosen units. For each of its keys the page sets
// KEY=NUMBER with the Suffix.
type slider struct {
	Keys   []string `json:"keys"`
	Suffix string   `json:"suffix"`
	Label  string   `json:"label"` // a phrase
	Unit   string   `json:"unit"`  // as the language writes it
	Value  float64  `json:"value"`
	// Written is the value, in SI, that the engine's text has without sets, if any.
	Written *float64 `json:"written"`
	Min     float64  `json:"min"`
	Max     float64  `json:"max"`
	Step    float64  `json:"step"`
}

// sliders returns the scene's sliders. Their units and ranges come from the
// engine as it is written, so that they stay put while one is moved.
func (c *scene) sliders(written *study) []slider {
	if c.train() == nil {
		return nil
	}
	n := c.options.Cylinder
	var bases []knob
	if written.err == nil && n <= len(written.input.Analysis.Trains) {
		bases = knobs(written.input, n)
	}
	var all []slider
	for _, k := range knobs(c.input, n) {
		base, known := k, false
		if i := slices.IndexFunc(bases, func(b knob) bool { return slices.Contains(b.keys, k.keys[0]) }); i >= 0 {
			base, known = bases[i], true
		}
		split := k.value.Head != k.value.Crank || base.value.Head != base.value.Crank
		for _, end := range kinematics.BothEnds() {
			s := c.slider(k, base, end)
			if known {
				s.Written = new(base.value.At(end))
			}
			if !split {
				all = append(all, s)
				break
			}
			s.Label = c.phrase("page.at_end", s.Label, c.phrase("end."+end.String()+"_word"))
			for i := range s.Keys {
				s.Keys[i] += "." + end.String()
			}
			all = append(all, s)
		}
	}
	return all
}

func (c *scene) slider(k, base knob, end kinematics.End) slider {
	var unit units.Unit
	switch k.dimension {
	case share:
		unit = units.Unit{Symbol: "%", Factor: 0.01}
	case ratio:
		unit = units.Unit{Factor: 1}
	default:
		unit = c.options.Units.For(k.dimension, max(math.Abs(base.value.Head), base.most/3))
	}
	s := slider{
		Keys:   slices.Clone(k.keys),
		Suffix: unit.Symbol,
		Label:  c.phrase("page." + k.label),
		Unit:   c.options.Language.Symbol(unit),
	}
	zero := 0.0
	switch k.dimension {
	case units.Angle:
		s.Suffix = "deg"
	case units.Pressure:
		// A pressure counts from where it is a round number, as its file has it.
		reference, atmosphere := "abs", c.input.Analysis.Engine.Atmosphere
		if p := base.value.Head; isRound((p-atmosphere)/unit.Factor) && !isRound(p/unit.Factor) {
			reference, zero = "gauge", atmosphere
		}
		s.Suffix, s.Unit = s.Suffix+" "+reference, c.phrase("page."+reference, s.Unit)
	}
	in := func(si float64) float64 { return (si - zero) / unit.Factor }
	value, start := in(k.value.At(end)), in(base.value.At(end))
	least, most := min(in(base.least), start), max(in(base.most), start)
	s.Step = roundStep((most - least) / 100)
	s.Value = roundToDigits(value, 4)
	// The ends are whole steps: within the range, but around both values.
	s.Min = roundToDigits(s.Step*min(math.Ceil(least/s.Step-1e-6), math.Floor(min(start, value)/s.Step+1e-6)), 9)
	s.Max = roundToDigits(s.Step*max(math.Floor(most/s.Step+1e-6), math.Ceil(max(start, value)/s.Step-1e-6)), 9)
	if k.label == peakLabel { // no peak can lie below the present compression
		s.Min = roundToDigits(s.Step*math.Ceil(in(k.least)/s.Step), 9)
	}
	return s
}

// roundStep returns the power of ten, or five times one, that is nearest to a size.
func roundStep(size float64) float64 {
	if !(size > 0) {
		return 1
	}
	power := math.Pow10(int(math.Floor(math.Log10(size))))
	switch {
	case size < 2.25*power:
		return power
	case size < 7*power:
		return roundToDigits(5*power, 1)
	}
	return roundToDigits(10*power, 1)
}

// isRound reports whether a number has at most three significant figures, or is a larger whole number.
func isRound(v float64) bool { return roundToDigits(v, 3) == roundToDigits(v, 9) }

// roundToDigits rounds to so many significant figures, but keeps every whole digit.
func roundToDigits(v float64, n int) float64 {
	if math.Abs(v) >= math.Pow10(n) {
		return math.Round(v)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', n-1, 64), 64) // it reads what it has written
	return rounded
}
