package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

func (w worksheet) tangential(s *figure.Builder) {
	t := w.train
	track := figure.AgainstAngle(t.Cycle, t.Corners(), func(θ kinematics.Angle) float64 { return t.At(θ).Tangential }).Between(0, 360)
	x := s.AngleAxis(kinematics.Turn)
	x.Step = 30
	marks := []canvas.Mark{
		forces.DeadCentre(s, t, kinematics.HeadEnd, 0), forces.DeadCentre(s, t, kinematics.CrankEnd, 180), forces.DeadCentre(s, t, kinematics.HeadEnd, 360),
	}
	c := s.TrueChart(x, 12*figure.Centimetre, s.Axis("tangential", units.Force, track.Bounds()), 9, marks)
	if !w.Answers {
		return
	}
	c.Plot(track, s.Pens.Main, "tangential-force")
	if t.Rod.IsRigid() {
		s.Note(s.Say("tangential.rigid_rod"))
	}
	for _, θ := range w.Angles {
		c.Ring(c.At(track.At(θ.Degrees())), canvas.Black, "point")
	}
}
