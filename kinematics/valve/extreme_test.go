package valve

import (
	"math"
	"testing"
)

// A valve is at an extreme when its eccentric lies in the line of stroke.
func TestExtremeIsAtTheEccentricsDeadPoints(t *testing.T) {
	for _, inside := range []bool{false, true} {
		v := Slide{Eccentric: Eccentric{Radius: 0.05, RodLength: 0.15, Advance: 35}, Inside: inside}
		for sign, want := range map[float64]float64{1: 55, -1: 235} {
			at, distance := v.Extreme(sign)
			if math.Abs(at.Degrees()-want) > 1e-9 || distance != 0.05 {
				t.Errorf("inside %v: Extreme(%g) = %g°, %g m; want %g°, 0.05 m", inside, sign, at, distance, want)
			}
		}
	}
}
