package valve

import (
	"github.com/crankplot/crankplot/kinematics"
)

// Extreme returns where Shift, times the sign, is greatest, and that product.
// The way that opens in this direction is then widest.
func (v Slide) Extreme(sign float64) (at kinematics.Angle, distance float64) {
	const nearly = 0.999 // of the travel: the crossings there lie evenly about the extreme
	least, most := v.motion().Reach()
	if sign < 0 {
		least, most = -most, -least
	}
	from, to := v.Beyond(sign, least+nearly*(most-least))
	return (from + (to-from).Wrap(kinematics.Turn)/2).Wrap(kinematics.Turn), most
}
