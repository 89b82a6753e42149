package tangential

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Exercise describes a worksheet with empty axes on a grid of centimetres, for one cylinder's first turn. The
// student plots the tangential force at the given crank angles.
func Exercise(s *figure.Builder, t *engine.Train, maxSize layout.Size, angles []kinematics.Angle,
	withAnswers bool,
) layout.Diagram {
	const yAxisWidth = 20 // mm for the y axis's numbers and name
	force := func(θ kinematics.Angle) float64 { return t.At(θ).Tangential }
	track := figure.TrackAgainstAngle(t.Cycle, t.Corners(), force).Between(0, 360)
	x := s.AngleAxis(kinematics.Turn)
	x.Step = chart.RoundUp(360*figure.Centimetre/(maxSize.Width-yAxisWidth), 1, 1.5, 2, 3)
	length := 360 / x.Step * figure.Centimetre
	y, height := figure.CentimetreAxis(s.Axis("tangential", units.Force, track.Bounds()), maxSize.Height)
	panel := layout.Panel{
		MinSize: layout.Size{Width: length, Height: height},
		Chart:   &chart.Spec{X: x, Y: y, Marks: forces.DeadCentreMarks(s, t, kinematics.Turn), XLength: length},
		Plot: func(c chart.Chart) {
			if !withAnswers {
				return
			}
			c.Plot(track, s.Pens.MainCurve, "tangential-force")
			for _, θ := range angles {
				c.Ring(c.ToPage(track.At(θ.Degrees())), canvas.Black, "point")
			}
		},
	}
	if withAnswers && t.Rod.IsRigid() {
		panel.Caption = s.Phrase("tangential.rigid_rod")
	}
	return layout.ExerciseDiagram(s.Phrase("tangential.title"), panel, s.SetExerciseScale(x), s.SetExerciseScale(y))
}
