package forces

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
)

// Enlarge returns a panel with its range widened until its scale is a round
// multiple of another panel's, and that multiple. A panel that is too low for
// the other's scale is made higher.
func Enlarge(p, other canvas.Panel) (enlarged canvas.Panel, times float64) {
	const growth = 1.05
	for {
		y, times := magnify(p.Y, p.Height, other)
		if !(times > 0 && times < 1) {
			p.Y = y
			return p, times
		}
		p.Height *= growth
	}
}
