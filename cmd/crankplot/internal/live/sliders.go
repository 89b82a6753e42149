package live

import (
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// slider describes a slider of the web page, which varies one parameter of the engine in the chosen units. When it is
// moved, the page sets each of its Keys to the number, followed by the Suffix.
type slider struct {
	Keys   []string `json:"keys"`   // the keys of the engine file that it sets
	Suffix string   `json:"suffix"` // the unit as an engine file writes it
	Label  string   `json:"label"`  // its name, with markup such as *F* for italics
	Unit   string   `json:"unit"`   // the unit as the language writes it
	Value  float64  `json:"value"`  // the present value, in that unit
	// Written is the value, in SI, that the engine file's text gives, before any slider or other override changes it. It
	// is nil if the text alone gives none.
	Written *float64 `json:"written"`
	Min     float64  `json:"min"` // the range and the step, in the slider's unit
	Max     float64  `json:"max"`
	Step    float64  `json:"step"`
}

// sliders returns the sliders of the chosen cylinder. The parameter written is the engine as its file's text gives it,
// without KEY=VALUE overrides. The sliders' units and ranges come from it, so that they stay the same while a slider is
// moved.
func (page *pageState) sliders(written *computedEngine) []slider {
	if page.chosenTrain() == nil {
		return nil
	}
	cylinder := page.options.Cylinder
	var asWritten []parameter
	if written.err == nil && cylinder <= len(written.input.Analysis.Trains) {
		asWritten = parametersOf(written.input, cylinder)
	}
	var all []slider
	for _, current := range parametersOf(page.input, cylinder) {
		original, isWritten := current, false
		i := slices.IndexFunc(asWritten, func(p parameter) bool { return slices.Contains(p.keys, current.keys[0]) })
		if i >= 0 {
			original, isWritten = asWritten[i], true
		}
		differsByEnd := current.value.Head != current.value.Crank || original.value.Head != original.value.Crank
		for _, end := range kinematics.BothEnds() {
			s := page.newSlider(current, original, end)
			if isWritten {
				s.Written = new(original.value.At(end))
			}
			if !differsByEnd {
				all = append(all, s)
				break
			}
			s.Label = page.phrase("page.at_end", s.Label, page.phrase("end."+end.String()+"_word"))
			for i := range s.Keys {
				s.Keys[i] += "." + end.String()
			}
			all = append(all, s)
		}
	}
	return all
}

// newSlider returns the slider for a parameter's value at one end of the cylinder. The original is the same parameter
// before any KEY=VALUE overrides.
func (page *pageState) newSlider(current, original parameter, end kinematics.End) slider {
	var unit units.Unit
	switch current.dimension {
	case shareDimension:
		unit = units.Unit{Symbol: "%", Factor: 0.01}
	case ratioDimension:
		unit = units.Unit{Factor: 1}
	default:
		unit = page.options.Units.For(current.dimension, max(math.Abs(original.value.Head), original.highest/3))
	}
	s := slider{
		Keys:   slices.Clone(current.keys),
		Suffix: unit.Symbol,
		Label:  page.phrase("page." + current.label),
		Unit:   page.options.Language.Symbol(unit),
	}
	zero := 0.0
	switch current.dimension {
	case units.Angle:
		s.Suffix = "deg"
	case units.Pressure:
		// A pressure counts from where it is a round number, as its file has it.
		reference, atmosphere := "abs", page.input.Analysis.Engine.Atmosphere
		if p := original.value.Head; isRound((p-atmosphere)/unit.Factor) && !isRound(p/unit.Factor) {
			reference, zero = "gauge", atmosphere
		}
		s.Suffix, s.Unit = s.Suffix+" "+reference, page.phrase("page."+reference, s.Unit)
	}
	inUnit := func(si float64) float64 { return (si - zero) / unit.Factor }
	value, start := inUnit(current.value.At(end)), inUnit(original.value.At(end))
	lowest, highest := min(inUnit(original.lowest), start), max(inUnit(original.highest), start)
	s.Step = roundStep((highest - lowest) / 100)
	s.Value = roundToDigits(value, 4)
	// The ends are whole steps: within the range, but around both values.
	s.Min = roundToDigits(s.Step*min(math.Ceil(lowest/s.Step-1e-6), math.Floor(min(start, value)/s.Step+1e-6)), 9)
	s.Max = roundToDigits(s.Step*max(math.Floor(highest/s.Step+1e-6), math.Ceil(max(start, value)/s.Step-1e-6)), 9)
	if current.label == peakLabel { // no peak can lie below the present compression
		s.Min = roundToDigits(s.Step*math.Ceil(inUnit(current.lowest)/s.Step), 9)
	}
	return s
}

// roundStep returns a round step for a slider: the number near size in the sequence … 0.1, 0.5, 1, 5, 10 …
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

// roundToDigits rounds v to n significant figures, but keeps every digit before the decimal point.
func roundToDigits(v float64, n int) float64 {
	if math.Abs(v) >= math.Pow10(n) {
		return math.Round(v)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', n-1, 64), 64) // it reads what it has written
	return rounded
}
