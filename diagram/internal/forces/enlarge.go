package forces

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/plate"
)

// Enlarge returns a panel with its range widened until its scale is a round
// multiple of another panel's, and that multiple. A panel that is too low for
// the other's scale is made higher.
func Enlarge(p, other plate.Panel) (enlarged plate.Panel, times float64) {
	base, y := other.Y.Settled(other.Height), p.Y.Settled(p.Height)
	scale, span := other.Height/(base.Max-base.Min), y.Max-y.Min
	times = roundTimes(p.Height / span / scale)
	p.Height = max(p.Height, span*scale*times)
	spare := p.Height/(scale*times) - span
	y.Min, y.Max, y.Step = y.Min-spare/2, y.Max+spare/2, 0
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
