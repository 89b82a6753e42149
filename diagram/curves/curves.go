// Package curves gives the main curves of an engine as points for gonum/plot,
// to be drawn in a plot of your own.
//
// Values are SI, and crank angles are degrees over one cycle. The points lie at
// most half a degree apart. Every corner is one of them, and a jump has one on
// each side. A curve for which the engine lacks the data has no points.
package curves

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Torque returns the torque of all cylinders together against the crank angle. If the engine's description gives a
// torque curve instead, it returns that curve.
func Torque(a *engine.Analysis) plotter.XYs {
	if a == nil || !a.Knows(engine.DataForces) {
		return nil
	}
	return sampleAgainstAngle(a.Cycle, a.Effort.Corners(), func(θ kinematics.Angle) float64 {
		return a.Effort.At(θ).Total
	})
}

// Load returns the torque that resists the shaft, against the crank angle. If the engine's description gives a load
// curve, that curve is shifted to have the same mean as Torque. Otherwise the load is constant at that mean. The area
// between Torque and Load is the energy that the flywheel stores.
func Load(a *engine.Analysis) plotter.XYs {
	if a == nil || !a.Knows(engine.DataForces) {
		return nil
	}
	return sampleAgainstAngle(a.Cycle, a.Effort.Corners(), func(θ kinematics.Angle) float64 { return a.Effort.At(θ).Load })
}

// Energy returns the energy that the flywheel has stored since 0°, against
// the crank angle.
func Energy(a *engine.Analysis) plotter.XYs {
	if a == nil || !a.Knows(engine.DataForces) {
		return nil
	}
	return sampleAgainstAngle(a.Cycle, a.Effort.Corners(), a.Effort.Energy)
}

// TangentialForce returns one cylinder's force on the crank pin at right angles to the crank, against that cylinder's
// own crank angle.
func TangentialForce(t *engine.Train) plotter.XYs {
	if t == nil || !t.Knows(engine.DataForces) {
		return nil
	}
	return sampleAgainstAngle(t.Cycle, t.Corners(), func(θ kinematics.Angle) float64 { return t.At(θ).Tangential })
}

// GasForce returns the force of the gas on the piston, positive towards the
// shaft, against the travel from the head end. It runs through every stroke.
func GasForce(t *engine.Train) plotter.XYs {
	if t == nil || (!t.Knows(engine.DataWork) && !t.Knows(engine.DataForces)) {
		return nil
	}
	return closeLoop(sampleAgainstTravel(t, t.Cycle, t.Corners(), func(θ kinematics.Angle) float64 { return t.At(θ).Gas }))
}

// MassForce returns the force that accelerates the reciprocating mass against
// the travel from the head end. It is the same on both strokes, and runs
// through one.
func MassForce(t *engine.Train) plotter.XYs {
	if t == nil || !t.Knows(engine.DataForces) {
		return nil
	}
	return sampleAgainstTravel(t, kinematics.Turn/2, nil, func(θ kinematics.Angle) float64 { return t.At(θ).Mass })
}

// Pressure returns the indicator diagram of one end of the cylinder: its absolute pressure against the piston's
// travel from the head end.
func Pressure(t *engine.Train, end kinematics.End) plotter.XYs {
	if t == nil || t.Stroke == 0 || t.Cards.At(end) == nil {
		return nil
	}
	card := t.Cards.At(end)
	return closeLoop(sampleAgainstTravel(t, card.Cycle(), card.Corners(), card.Pressure))
}

// ValveShift returns the main valve's displacement from its mid-position,
// positive where it admits steam to the head end, against the crank angle.
func ValveShift(t *engine.Train) plotter.XYs {
	if t == nil || !t.Knows(engine.DataValve) {
		return nil
	}
	return sampleAgainstAngle(kinematics.Turn, nil, t.Valve.Shift)
}

const (
	// sampleStep is the greatest distance between two points, in degrees. The chords of a sine curve then deviate
	// from it by 1/100,000 of its amplitude.
	sampleStep = 0.5
	// jumpMargin is how far from a kink or a jump a curve is evaluated, in degrees, so that the value belongs to the
	// correct side of a jump.
	jumpMargin = 1e-9
)

// sampleAgainstAngle returns the points of a function of the crank angle over a cycle. The corners are the angles at
// which the function has a kink or a jump. Each smooth piece between them and the dead centres is sampled separately.
func sampleAgainstAngle(
	cycle kinematics.Angle, corners []kinematics.Angle, value func(kinematics.Angle) float64,
) plotter.XYs {
	breaks := slices.Clone(corners)
	for deadCentre := kinematics.Angle(0); deadCentre <= cycle; deadCentre += kinematics.Turn / 2 {
		breaks = append(breaks, deadCentre)
	}
	slices.Sort(breaks)
	var points plotter.XYs
	for i := 1; i < len(breaks); i++ {
		from, to := breaks[i-1], breaks[i]
		if to-from <= 2*jumpMargin {
			continue
		}
		steps := kinematics.Angle(math.Ceil((to - from).Degrees() / sampleStep))
		for k := kinematics.Angle(0); k <= steps; k++ {
			θ := min(to, from+(to-from)*k/steps)
			points = append(points, plotter.XY{X: θ.Degrees(), Y: value(max(from+jumpMargin, min(to-jumpMargin, θ)))})
		}
	}
	return points
}

// sampleAgainstTravel is like sampleAgainstAngle, but each point's X is the piston's travel at that angle.
func sampleAgainstTravel(
	t *engine.Train, cycle kinematics.Angle, corners []kinematics.Angle, value func(kinematics.Angle) float64,
) plotter.XYs {
	points := sampleAgainstAngle(cycle, corners, value)
	for i, p := range points {
		points[i].X = t.Stroke * t.Crank().Share(kinematics.Angle(p.X))
	}
	return points
}

// closeLoop appends the first point to a curve, which closes it across any jump at 0°.
func closeLoop(loop plotter.XYs) plotter.XYs { return append(loop, loop[0]) }
