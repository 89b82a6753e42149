package engine

import (
	"math"
	"slices"
	"sort"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Effort is the crank effort: the torque that drives the shaft over a cycle, and the flywheel that it needs. Its
// angles are those of the engine as a whole, not of one cylinder.
type Effort struct {
	// MeanTorque is the mean torque at the shaft, less friction.
	MeanTorque float64
	// Loops are the intervals, in order, between the angles at which the driving torque crosses the load torque.
	Loops []Loop
	// Fluctuation is ΔE, the greatest less the least value of Energy over the whole cycle. Fastest is the crank
	// angle at which the energy, and so the speed, is greatest. Slowest is the angle at which it is least.
	Fluctuation      float64
	Fastest, Slowest kinematics.Angle
	// Flywheel is the engine's flywheel. If its inertia J or its speed fluctuation δ was given, the other is filled
	// in by J = ΔE/(δ ω²).
	Flywheel Flywheel

	// analysis is the analysis that this is a part of.
	analysis *Analysis
	// cylinders has the crank train of each single cylinder, with equal cylinders listed separately.
	cylinders []*Train
	// loadShift is added to the given load, so that its mean equals that of the drive.
	loadShift float64
	// corners are the angles at which the torque may jump or bend.
	corners []kinematics.Angle
	// knots are the ends of the short intervals over which the torque is integrated, in degrees. They
	// include the corners.
	knots []float64
	// energyAtKnots holds, for each of the knots, the work of the driving torque less that of the load from 0° up
	// to it.
	energyAtKnots []float64
	// driftPerDegree is the error of the integration over one cycle, per degree. Energy subtracts it.
	driftPerDegree float64
	// meanEnergy is the mean of Energy over the cycle.
	meanEnergy float64
}

// Loop is a stretch on which the torque stays on one side of the load. The
// last loop may end beyond the cycle.
type Loop struct {
	// From and To are the angles at which the torque crosses the load.
	From, To kinematics.Angle
	// Work is the area between torque and load. It is positive for a surplus.
	Work float64
}

// Torques holds the torque of all cylinders at one angle, with its parts and the load.
type Torques struct {
	// Total is the whole driving torque. Gas is the part from the pressures, and Mass the part from the
	// reciprocating masses with their weight.
	Total, Gas, Mass float64
	// Weight is the weight's part of Mass. Rod is what rigid connecting rods add to Total.
	Weight, Rod float64
	// Load is what resists Total: its mean, plus any given load less that
	// load's own mean. The flywheel takes up the difference.
	Load float64
}

// cornerBudget is the limit for the number of corners (angles at which the torque may jump or bend) times the
// number of cylinders. Beyond it the corners are thinned out, so that many cylinders with long, noisy
// measurements do not take too long.
const cornerBudget = 100_000

// knotStep is the widest interval over which a force or a torque is integrated, or
// searched for a root, in degrees.
const knotStep = 2

// newEffort integrates the torque over a cycle, and sizes the flywheel.
func newEffort(a *Analysis) *Effort {
	e := &Effort{analysis: a, Flywheel: a.Engine.Flywheel, cylinders: a.placedCylinders()}
	e.MeanTorque, _ = a.MeanTorque()
	e.loadShift = e.MeanTorque
	if a.Engine.Load != nil {
		e.loadShift -= a.Engine.Load.mean()
	}
	e.findCorners()
	e.knots = solve.Knots(a.Cycle, knotStep, e.corners)
	e.energyAtKnots = make([]float64, len(e.knots))
	for i := 1; i < len(e.knots); i++ {
		e.energyAtKnots[i] = e.energyAtKnots[i-1] + e.excessWork(e.knots[i-1], e.knots[i])
	}
	e.driftPerDegree = e.energyAtKnots[len(e.energyAtKnots)-1] / a.Cycle.Degrees()
	e.findMeanEnergy()
	e.findLoops()

	f, ω := &e.Flywheel, a.Engine.Speed
	if f.Inertia != 0 {
		f.SpeedFluctuation = e.Fluctuation / (f.Inertia * ω * ω)
	} else if f.SpeedFluctuation != 0 {
		f.Inertia = e.Fluctuation / (f.SpeedFluctuation * ω * ω)
	}
	return e
}

// findMeanEnergy sets meanEnergy. It integrates by parts: the mean of E is that of (cycle − θ) dE.
func (e *Effort) findMeanEnergy() {
	cycle := e.analysis.Cycle.Degrees()
	for i := 1; i < len(e.knots); i++ {
		e.meanEnergy += (e.energyAtKnots[i] - e.energyAtKnots[i-1]) * (1 - (e.knots[i]+e.knots[i-1])/2/cycle)
	}
	e.meanEnergy -= e.driftPerDegree * cycle / 2
}

// findCorners collects the corners of all cylinders and of any given torque and load.
func (e *Effort) findCorners() {
	a := e.analysis
	e.corners = append(a.Engine.Torque.corners(a.Cycle), a.Engine.Load.corners(a.Cycle)...)
	for _, t := range a.Trains {
		for _, crank := range t.Cranks {
			for start := kinematics.Angle(0); start < a.Cycle; start += t.Cycle {
				for _, c := range t.corners {
					e.corners = append(e.corners, (start + crank + c).Wrap(a.Cycle))
				}
			}
		}
	}
	slices.Sort(e.corners)
	e.corners = slices.Compact(e.corners)
	// If there are too many corners, only every nth is kept.
	stride := len(e.corners)*max(1, len(e.cylinders))/cornerBudget + 1
	var kept []kinematics.Angle
	for i := 0; i < len(e.corners); i += stride {
		kept = append(kept, e.corners[i])
	}
	e.corners = kept
}

// findLoops finds where drive and load cross, and from that the Loops and the Fluctuation.
func (e *Effort) findLoops() {
	crossings := signChanges(e.excessTorque, e.knots)
	minEnergy, maxEnergy := math.Inf(1), math.Inf(-1)
	for i, from := range crossings {
		to := crossings[(i+1)%len(crossings)]
		if i == len(crossings)-1 {
			to += e.analysis.Cycle
		}
		energy := e.Energy(from)
		e.Loops = append(e.Loops, Loop{from, to, e.Energy(to) - energy})
		// rounding is the share of the first loop's work within which two energies count as equal. Of equal extremes,
		// as in equal cylinders evenly spaced, the first counts.
		const rounding = 1e-6
		tie := rounding * math.Abs(e.Loops[0].Work)
		if energy < minEnergy-tie {
			minEnergy, e.Slowest = energy, from
		}
		if energy > maxEnergy+tie {
			maxEnergy, e.Fastest = energy, from
		}
	}
	if len(crossings) > 0 {
		e.Fluctuation = maxEnergy - minEnergy
	}
}

// At returns the torques at a crank angle: the sum over all cylinders, or the given torque of an engine without
// cylinders.
func (e *Effort) At(angle kinematics.Angle) Torques {
	sum := Torques{Load: e.loadShift}
	given := &e.analysis.Engine
	if given.Load != nil {
		sum.Load += given.Load.At(angle)
	}
	if given.Torque != nil {
		sum.Total = given.Torque.At(angle)
	} else if len(e.cylinders) == 0 {
		sum.Total = e.MeanTorque
	}
	for _, t := range e.cylinders {
		s := t.At(angle - t.Cranks[0])
		sum.Total += s.Torque
		sum.Gas += s.GasTorque
		sum.Mass += s.MassTorque
		sum.Weight += s.WeightTorque
		sum.Rod += s.RodTorque
	}
	return sum
}

// Corners returns the angles, in order, at which the torque may jump or bend.
func (e *Effort) Corners() []kinematics.Angle { return slices.Clone(e.corners) }

// excessTorque returns the torque that the flywheel takes up at an angle.
func (e *Effort) excessTorque(θ float64) float64 {
	torques := e.At(kinematics.Angle(θ))
	return torques.Total - torques.Load
}

// excessWork returns the work that the flywheel takes up between two angles, which are in degrees.
func (e *Effort) excessWork(from, to float64) float64 {
	return solve.Integral(e.excessTorque, from, to) * math.Pi / 180
}

// Energy returns E = ∫ (Total − Load) dθ from 0° to the angle.
func (e *Effort) Energy(angle kinematics.Angle) float64 {
	θ := angle.Wrap(e.analysis.Cycle).Degrees()
	i := max(0, sort.SearchFloat64s(e.knots, θ)-1)
	return e.energyAtKnots[i] + e.excessWork(e.knots[i], θ) - e.driftPerDegree*θ
}

// SpeedFor returns the crank's speed when the Energy has the given value:
// ω_mean + (E − E_mean)/(J ω_mean), whose mean over the cycle is the engine's
// speed, and which has the flywheel's δ between its extremes.
// Without a flywheel it is the mean speed.
func (e *Effort) SpeedFor(energy float64) float64 {
	ω := e.analysis.Engine.Speed
	if e.Flywheel.Inertia == 0 {
		return ω
	}
	return ω + (energy-e.meanEnergy)/(e.Flywheel.Inertia*ω)
}

// Extremes returns the angles at which the Total torque is least and greatest.
// At a jump, an angle lies just to the extreme's side of it.
func (e *Effort) Extremes() (least, greatest kinematics.Angle) {
	total := func(θ float64) float64 { return e.At(kinematics.Angle(θ)).Total }
	leastAt, greatestAt := solve.Extremes(total, solve.Sides(e.knots))
	return kinematics.Angle(leastAt), kinematics.Angle(greatestAt)
}
