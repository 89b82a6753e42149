// Package forces is what only the force diagrams share: their facts, the
// scale of the effort at the crank, and the panel of deviations.
package forces

import (
	"errors"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// PickEffort returns the whole engine, or the one cylinder that is chosen, and its name for a title.
func PickEffort(a *engine.Analysis, o figure.Choice, diagram string) (*engine.Analysis, string, error) {
	if a == nil {
		return nil, "", errors.New("this diagram needs an engine")
	}
	name := words.Escape(a.Engine.Name)
	if o.Cylinder != 0 {
		t, own, err := figure.Pick(a, o)
		if err != nil {
			return nil, "", err
		}
		name = figure.OneOf(o.Language, t, own)
		if a, err = a.Alone(o.Cylinder); err != nil {
			return nil, "", err
		}
	}
	if !a.Knows(engine.DataForces) {
		return nil, "", figure.Lacking(diagram, Needs)
	}
	return a, name, nil
}

// EffortScale says how torque is drawn: as the force at the crank pin if all
// cranks have one radius, and else as it is.
type EffortScale struct {
	Arm     float64 // the torque over what is drawn
	isForce bool
}

// NewEffortScale returns the scale that suits all of the engines.
func NewEffortScale(engines ...*engine.Analysis) EffortScale {
	if slices.ContainsFunc(engines, func(a *engine.Analysis) bool { return len(a.Trains) == 0 }) {
		return EffortScale{Arm: 1}
	}
	radius := engines[0].Trains[0].Radius()
	for _, a := range engines {
		for _, t := range a.Trains {
			if math.Abs(t.Radius()-radius) > 1e-9*radius {
				return EffortScale{Arm: 1}
			}
		}
	}
	return EffortScale{radius, true}
}

// Title returns the key of the diagram's name.
func (e EffortScale) Title() string {
	if e.isForce {
		return "tangential.title"
	}
	return "tangential.torque_title"
}

// Track returns a part of the torque against the crank angle.
func (e EffortScale) Track(a *engine.Analysis, part func(engine.Torques) float64) geom.Track {
	track := figure.AgainstAngle(a.Cycle, a.Effort.Corners(), func(θ kinematics.Angle) float64 { return part(a.Effort.At(θ)) / e.Arm })
	if a.Engine.Torque != nil || a.Engine.Load != nil {
		track.Step = 2 // degrees: a given order may be as high as 30
	}
	return track
}

// Panel returns a panel over the bounds, with the torque beside a force if
// the figure is wide enough.
func (e EffortScale) Panel(s *figure.Builder, bounds ...geom.Box) canvas.Panel {
	p := canvas.Panel{Y: s.Axis("torque", units.Torque, bounds...), Height: s.PanelHeight(78)}
	if e.isForce {
		torque := s.Axis("torque", units.Torque, figure.Levels(p.Y.Min*e.Arm, p.Y.Max*e.Arm))
		p.Y, p.Right, p.Ratio = s.Axis("tangential", units.Force, bounds...), &torque, e.Arm
	}
	if s.Narrow {
		p.Right = nil
	}
	return p
}

// MeanLabel names the line of the mean.
func (e EffortScale) MeanLabel(s *figure.Builder, c canvas.Chart, mean float64) canvas.Label {
	key, value := "tangential.mean_torque", s.Lang.Quantity(mean, c.Y.Unit)
	if e.isForce {
		key = "tangential.mean"
	}
	return s.WithShortForm(c.Label(s.Say(key, value)), s.Say(key+"_short", value))
}

// Even reports whether the flywheel has nothing to store but rounding noise.
func Even(a *engine.Analysis) bool {
	const noise = 1e-7
	size := math.Abs(a.Effort.MeanTorque)
	for _, t := range a.Trains {
		size = max(size, t.MassForceScale()*t.Radius())
	}
	return a.Effort.Fluctuation <= noise*size
}

// NoteLoadShift says so if a given load is not drawn at its own mean.
func NoteLoadShift(s *figure.Builder, a *engine.Analysis) {
	if a.Engine.Load == nil {
		return
	}
	drive := a.Effort.MeanTorque
	own := drive - (a.Effort.At(0).Load - a.Engine.Load.At(0))
	const unseen = 1e-3 // less than the last of three figures
	if math.Abs(own-drive) > unseen*max(math.Abs(own), math.Abs(drive), a.Effort.Fluctuation) {
		s.Note(s.Say("tangential.load_shifted", s.Computed(units.Torque, own)))
	}
}
