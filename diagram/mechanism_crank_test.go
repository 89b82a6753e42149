package diagram

import (
	"fmt"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
)

func TestASmallCrankIsEnlargedToScale(t *testing.T) {
	for _, θ := range []float64{50, 130, 220, 310} {
		r := read(t)(Mechanism(analyze(t, mill()), MechanismOptions{Options: Options{Width: 80}, Angle: kinematics.Angle(θ)}))
		whole, detail := r.nextView(θ, false), r.nextView(θ, false)
		r.says(fmt.Sprintf("The crank, enlarged %.6g times", detail.step(1, 0).Len()/whole.step(1, 0).Len()))
		r.joins("curve intercept", detail.shaft, detail.at(90, millLever(θ)))
		travel := r.all("dimension")[1].Lines[0] // the first is at the crosshead
		r.near("the travel", travel[0].Dist(travel[1]), detail.step(millTravel(θ)/300, 0).Len(), onPaper)
		stub := r.all("curve rod")[1].Lines[0]
		r.near("the rod's miss", stub[0].Lerp(stub[3], 0.5).DistToSegment(detail.pin, detail.crosshead), 0, onPaper)
	}
}
