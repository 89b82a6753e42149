package forces

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
)

// Magnified returns a panel that magnifies another by a round number, which
// its heading says.
func Magnified(s *figure.Builder, y chart.Axis, height float64, above figure.Panel, heading string) figure.Panel {
	y, times := magnify(y, height, above)
	return figure.Panel{Y: y, Height: height, Heading: s.Say(heading, s.Lang.Short(times))}
}

// magnify widens an axis until its scale is a round multiple of a panel's.
func magnify(y chart.Axis, height float64, above figure.Panel) (chart.Axis, float64) {
	if !y.Floating {
		y.Min, y.Max = min(0, y.Min), max(0, y.Max)
	}
	const air = 3 // mm, for both edges
	y.Exact = true
	y, upper := y.Settled(height), above.Y.Settled(above.Height)
	unmagnified := height * (upper.Max - upper.Min) / above.Height
	most := unmagnified / (y.Max - y.Min) * (1 - air/height)

	times := math.Pow10(int(math.Floor(math.Log10(most))))
	for _, multiple := range []float64{8, 6, 5, 4, 3, 2.5, 2, 1.5} {
		if multiple*times <= most {
			times *= multiple
			break
		}
	}
	spare := unmagnified/times - (y.Max - y.Min)
	below := spare / 2
	if y.Min >= 0 {
		below = min(below, y.Min) // what is never negative gets no negative ticks
	}
	y.Min, y.Max, y.Step = y.Min-below, y.Max+spare-below, 0
	return y, times
}
