package forces

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/plate"
)

// Enlarge returns a panel with its range widened until its scale is a round
// multiple of another panel's, and that multiple. A panel that is too low for
// the other's scale is made higher.
func Enlarge(p, other plate.Panel) (enlarged plate.Panel, times float64) {
	const air = 2 // mm above and below the curves
	base, y := other.Y.Settled(other.Height), p.Y
	if !y.Floating {
		y.Min, y.Max = min(0, y.Min), max(0, y.Max)
	}
	scale, span := other.Height/(base.Max-base.Min), y.Max-y.Min
	if times = 1; span > 0 {
		times = roundTimes((p.Height - 2*air) / span / scale)
	}
	p.Height = max(p.Height, span*scale*times+2*air)
	spare := p.Height/(scale*times) - span
	y.Min, y.Max, y.Exact = y.Min-spare/2, y.Max+spare/2, true
	p.Y = y
	return p, times
}

// roundTimes returns the greatest round magnification that is not more than
// the given one, and 1 at least.
func roundTimes(most float64) float64 {
	if !(most > 1) {
		return 1
	}
	power, times := math.Pow10(int(math.Log10(most))), 1.0
	for _, multiple := range [...]float64{1, 1.5, 2, 3, 4, 5, 6, 8} {
		if multiple*power <= most {
			times = multiple * power
		}
	}
	return times
}
