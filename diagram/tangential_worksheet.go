package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

func (w worksheet) tangential(s *sheet.Sheet) {
	t := w.train
	track := sheet.AgainstAngle(t.Cycle, t.Corners(), func(θ kinematics.Angle) float64 { return t.At(θ).Tangential }).Between(0, 360)
	x := s.AngleAxis(kinematics.Turn)
	x.Step = 30
	c := s.TrueChart(x, 12*sheet.Centimetre, s.Axis("tangential", units.Force, track.Bounds()), 9, s.DeadCentreMarks(kinematics.Turn))
	if !w.Answers {
		return
	}
	c.Plot(track, s.Pens.Main, "tangential-force")
	for _, θ := range w.Angles {
		c.Ring(c.At(track.At(θ.Degrees())), plate.Black, "point")
	}
}
