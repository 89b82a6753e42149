package diagram

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// A chart that is too wide for its figure would be squeezed, and its scale be false.
func TestTheChartsOfAWorksheetHaveAGridOfCentimetres(t *testing.T) {
	for n := range randomEngines {
		e, _ := randomEngine(t, n)
		a := analyze(t, e)
		for _, exercise := range []Exercise{MassForceExercise, TangentialExercise} {
			o := WorksheetOptions{Exercise: exercise}
			o.Width, o.Height, o.Units = []float64{0, 180, 185.9, 267}[n%4], 160, units.Systems()[n%3]
			frame := frameOf(read(t)(Worksheet(a, o)).take("frame"))
			for _, side := range frame {
				if math.Abs(math.Remainder(side, 10)) > 1e-6 || side < 80 || frame[1] > o.Height+1e-6 {
					t.Errorf("engine %d, exercise %d: the frame measures %.2f mm", n, exercise, frame)
				}
			}
		}
	}
}

func frameOf(s scene.Shape) [2]float64 {
	diagonal := s.Lines[0][2].Sub(s.Lines[0][0])
	return [2]float64{math.Abs(diagonal.X), math.Abs(diagonal.Y)}
}

func TestAWorksheetUsesItsRoom(t *testing.T) {
	draw := func(a *engine.Analysis, exercise Exercise, width, height float64) (*Figure, error) {
		return Worksheet(a, WorksheetOptions{Options: Options{Width: width, Height: height}, Exercise: exercise})
	}
	a := analyze(t, mill())
	for _, exercise := range []Exercise{MassForceExercise, CrankExercise, TangentialExercise, ValveExercise} {
		small, large := read(t)(draw(a, exercise, 0, 0)), read(t)(draw(a, exercise, 267, 280))
		narrow, _ := small.Size()
		wide, _ := large.Size()
		if narrow != 160 || wide != 267 || large.Scale() > small.Scale()/1.5 {
			t.Errorf("exercise %d: widths %g and %g, scales %g and %g",
				exercise, narrow, wide, small.Scale(), large.Scale())
		}
		for _, height := range []float64{math.NaN(), math.Inf(1)} {
			if _, err := draw(a, exercise, 0, height); err == nil {
				t.Errorf("exercise %d takes a height of %g", exercise, height)
			}
		}
	}
}
