package cycles

import (
	"cmp"
	"math"
	"slices"
)

// withinRange returns the readings of a pulse's signal that are worth trying, the
// likeliest first. A signal without infinite values has one.
//
// If only the crests of the pulses leave the instrument's range, they belong at the
// extremes of the other values. If the pulses leap out of it, those extremes are only
// noise, and the pulses belong far beyond them.
func withinRange(signal []float64) [][]float64 {
	const (
		farOut = 100  // times the range of the finite values
		near   = 0.25 // of the same
	)
	if !slices.ContainsFunc(signal, func(v float64) bool { return math.IsInf(v, 0) }) {
		return [][]float64{signal}
	}
	limits := finiteExtent(signal)
	margin := cmp.Or(farOut*limits.span(), 1)
	crests, leaps := clamped(signal, limits), clamped(signal, extent{limits.least - margin, limits.most + margin})
	gentle, steep := 0, 0
	for row := 1; row < len(signal); row++ {
		switch {
		case math.IsInf(signal[row], 0) == math.IsInf(signal[row-1], 0):
		case math.Abs(crests[row]-crests[row-1]) < near*limits.span():
			gentle++
		default:
			steep++
		}
	}
	if gentle > steep {
		return [][]float64{crests, leaps}
	}
	return [][]float64{leaps, crests}
}

func clamped(values []float64, limits extent) []float64 {
	within := make([]float64, len(values))
	for i, value := range values {
		within[i] = max(limits.least, min(limits.most, value))
	}
	return within
}
