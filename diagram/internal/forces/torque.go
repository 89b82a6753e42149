// Package forces holds what the force diagrams share: the phrases that state their data, the scale of the torque at
// the crank, and the panel that shows the errors of the approximate mass forces.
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

// ChosenEngineWithForces returns the whole engine, or the chosen cylinder as if it stood alone, and its name for a
// title. If the data for its forces are missing, it returns an error that names the diagram.
func ChosenEngineWithForces(s *figure.Builder, a *engine.Analysis, diagram string) (*engine.Analysis, string, error) {
	a, name, err := s.ChosenEngine(a)
	if err == nil && !a.Knows(engine.DataForces) {
		err = figure.MissingDataError(diagram, RequiredData)
	}
	return a, name, err
}

// TorqueScale says how torque is drawn: as the tangential force at the crank pin if all cranks have one radius,
// and else as torque.
type TorqueScale struct {
	LeverArm float64 // a torque is divided by this to be drawn: the crank's radius, or 1
	IsForce  bool    // the force at the crank pin is drawn
}

// NewTorqueScale returns the scale that suits all of the engines.
func NewTorqueScale(engines ...*engine.Analysis) TorqueScale {
	if slices.ContainsFunc(engines, func(a *engine.Analysis) bool { return len(a.Trains) == 0 }) {
		return TorqueScale{LeverArm: 1}
	}
	radius := engines[0].Trains[0].Radius()
	for _, a := range engines {
		for _, t := range a.Trains {
			if math.Abs(t.Radius()-radius) > 1e-9*radius {
				return TorqueScale{LeverArm: 1}
			}
		}
	}
	return TorqueScale{radius, true}
}

// TitleKey returns the key by which the diagram's title is looked up among the translated phrases.
func (e TorqueScale) TitleKey() string {
	if e.IsForce {
		return "tangential.title"
	}
	return "tangential.torque_title"
}

// Track returns the curve of a part of the torque against the crank angle.
func (e TorqueScale) Track(a *engine.Analysis, part func(engine.Torques) float64) geom.Track {
	track := figure.TrackAgainstAngle(a.Cycle, a.Effort.Corners(), func(θ kinematics.Angle) float64 {
		return part(a.Effort.At(θ)) / e.LeverArm
	})
	if a.Engine.Torque != nil || a.Engine.Load != nil {
		track.Step = 2 // degrees: a given order may be as high as 30
	}
	return track
}

// HasEvenTorque reports whether the driving torque equals the load throughout the cycle, apart from rounding noise,
// so that the flywheel has nothing to store.
func HasEvenTorque(a *engine.Analysis) bool {
	const noiseShare = 1e-7 // a fluctuation of energy under this share of the torque's size is rounding noise
	size := math.Abs(a.Effort.MeanTorque)
	for _, t := range a.Trains {
		size = max(size, t.MassForceScale()*t.Radius())
	}
	return a.Effort.Fluctuation <= noiseShare*size
}

// ChartSpec returns a chart against the crank angle that spans the bounds. If it shows a force, the torque has a
// second scale on the right.
func (e TorqueScale) ChartSpec(s *figure.Builder, cycle kinematics.Angle, bounds ...geom.Box) *chart.Spec {
	spec := &chart.Spec{X: s.AngleAxis(cycle), Y: s.Axis("torque", units.Torque, bounds...)}
	if e.IsForce {
		torque := s.Axis("torque", units.Torque, figure.BoundsOfY(spec.Y.Min*e.LeverArm, spec.Y.Max*e.LeverArm))
		spec.Y, spec.RightAxis, spec.RightRatio = s.Axis("tangential", units.Force, bounds...), &torque, e.LeverArm
	}
	return spec
}

// LoadShiftSentence returns a sentence that states the mean of the load torque as it was given, if the load had to
// be shifted to match the mean of the driving torque. Otherwise it is empty.
func LoadShiftSentence(s *figure.Builder, a *engine.Analysis) string {
	if a.Engine.Load == nil {
		return ""
	}
	driveMean := a.Effort.MeanTorque
	loadMean := driveMean - (a.Effort.At(0).Load - a.Engine.Load.At(0))
	const negligibleShare = 1e-3 // a relative shift under this would not show in three significant figures
	if math.Abs(loadMean-driveMean) <= negligibleShare*max(math.Abs(loadMean), math.Abs(driveMean), a.Effort.Fluctuation) {
		return ""
	}
	return s.Phrase("tangential.load_shifted", s.FormatResult(units.Torque, loadMean))
}

// FiguresToTellApart returns how many significant figures a value needs to be told from others that lie within the
// given spread of it.
func FiguresToTellApart(value, spread float64) int {
	const usualFigures, maxFigures = 3, 8
	figures := usualFigures
	for share := math.Abs(spread / value); share < 0.1 && figures < maxFigures; share *= 10 {
		figures++
	}
	return figures
}
