// Package forces is what only the force diagrams share: their facts, the
// scale of the effort at the crank, and the panel of deviations.
package forces

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// PickEffort is Builder.PickWhole for a diagram that needs the forces.
func PickEffort(s *figure.Builder, a *engine.Analysis, diagram string) (*engine.Analysis, string, error) {
	a, name, err := s.ChosenEngine(a)
	if err == nil && !a.Knows(engine.DataForces) {
		err = figure.MissingDataError(diagram, Needs)
	}
	return a, name, err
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

// IsForce reports whether the force at the crank pin is drawn.
func (e EffortScale) IsForce() bool { return e.isForce }

// Track returns a part of the torque against the crank angle.
func (e EffortScale) Track(a *engine.Analysis, part func(engine.Torques) float64) geom.Track {
	track := figure.TrackAgainstAngle(a.Cycle, a.Effort.Corners(), func(θ kinematics.Angle) float64 {
		return part(a.Effort.At(θ)) / e.Arm
	})
	if a.Engine.Torque != nil || a.Engine.Load != nil {
		track.Step = 2 // degrees: a given order may be as high as 30
	}
	return track
}

// Even reports whether the flywheel has nothing to store but rounding noise.
func Even(a *engine.Analysis) bool {
	const noiseShare = 1e-7
	size := math.Abs(a.Effort.MeanTorque)
	for _, t := range a.Trains {
		size = max(size, t.MassForceScale()*t.Radius())
	}
	return a.Effort.Fluctuation <= noiseShare*size
}

// Chart returns a chart against the crank angle that holds the bounds, with the
// torque beside a force.
func (e EffortScale) Chart(s *figure.Builder, cycle kinematics.Angle, bounds ...geom.Box) *chart.Spec {
	spec := &chart.Spec{X: s.AngleAxis(cycle), Y: s.Axis("torque", units.Torque, bounds...)}
	if e.isForce {
		torque := s.Axis("torque", units.Torque, figure.BoundsOfY(spec.Y.Min*e.Arm, spec.Y.Max*e.Arm))
		spec.Y, spec.RightAxis, spec.RightRatio = s.Axis("tangential", units.Force, bounds...), &torque, e.Arm
	}
	return spec
}

// LoadShift returns a sentence that says so, if a given load is not drawn at its own mean.
func LoadShift(s *figure.Builder, a *engine.Analysis) string {
	if a.Engine.Load == nil {
		return ""
	}
	drive := a.Effort.MeanTorque
	own := drive - (a.Effort.At(0).Load - a.Engine.Load.At(0))
	const negligibleShare = 1e-3 // less than the last of three figures
	if math.Abs(own-drive) <= negligibleShare*max(math.Abs(own), math.Abs(drive), a.Effort.Fluctuation) {
		return ""
	}
	return s.Phrase("tangential.load_shifted", s.FormatResult(units.Torque, own))
}

// FiguresToTellApart returns the significant figures that a value needs among
// others that lie within a range of it.
func FiguresToTellApart(value, within float64) int {
	const usualFigures, mostFigures = 3, 8
	figures := usualFigures
	for share := math.Abs(within / value); share < 0.1 && figures < mostFigures; share *= 10 {
		figures++
	}
	return figures
}
