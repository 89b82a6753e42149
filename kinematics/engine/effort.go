package engine

import (
	"math"
	"slices"
	"sort"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Effort is the torque that drives the shaft over a cycle, and what it asks of a
// flywheel. Its angles are the engine's.
type Effort struct {
	MeanTorque float64
	// Loops are the stretches between the crossings of drive and load, in order.
	Loops []Loop
	// Fluctuation is ΔE, the greatest less the least of Energy over the
	// whole cycle. These lie at Fastest and Slowest.
	Fluctuation      float64
	Fastest, Slowest kinematics.Angle
	// Flywheel is the engine's, with both its inertia and its δ filled in
	// if either was given: J = ΔE/(δ ω²).
	Flywheel Flywheel

	of         *Analysis
	cylinders  []*Train
	loadShift  float64 // from the load's own mean to the drive's
	corners    []kinematics.Angle
	knots      []float64
	energy     []float64 // at the knots
	drift      float64   // what quadrature leaves over in one cycle, per degree
	meanEnergy float64
}

// Loop is a stretch on which the torque stays on one side of the load. The
// last loop may end beyond the cycle.
type Loop struct {
	From, To kinematics.Angle
	Work     float64 // a surplus if positive
}

// Torques is the torque at the shaft, and the parts that State has of it.
type Torques struct {
	Total, Gas, Mass float64
	Weight, Rod      float64
	// Load is what resists Total: its mean, plus any given load less that
	// load's own mean. The flywheel takes up the difference.
	Load float64
}

// cornerBudget bounds the corners of the sum times the number of cylinders,
// and so the time that many cylinders with long, noisy cards may take.
const cornerBudget = 100_000

func newEffort(a *Analysis) *Effort {
	e := &Effort{of: a, Flywheel: a.Engine.Flywheel, cylinders: a.placed()}
	e.MeanTorque, _ = a.MeanTorque()
	if e.loadShift = e.MeanTorque; a.Engine.Load != nil {
		e.loadShift -= a.Engine.Load.mean()
	}
	e.findCorners()
	e.knots = solve.Knots(a.Cycle, 2, e.corners)
	e.energy = make([]float64, len(e.knots))
	for i := 1; i < len(e.knots); i++ {
		e.energy[i] = e.energy[i-1] + e.gain(e.knots[i-1], e.knots[i])
	}
	e.drift = e.energy[len(e.energy)-1] / a.Cycle.Degrees()
	e.findMeanEnergy()
	e.findLoops()

	if f, ω := &e.Flywheel, a.Engine.Speed; f.Inertia != 0 {
		f.SpeedFluctuation = e.Fluctuation / (f.Inertia * ω * ω)
	} else if f.SpeedFluctuation != 0 {
		f.Inertia = e.Fluctuation / (f.SpeedFluctuation * ω * ω)
	}
	return e
}

// findMeanEnergy integrates by parts: the mean of E is that of (cycle − θ) dE.
func (e *Effort) findMeanEnergy() {
	cycle := e.of.Cycle.Degrees()
	for i := 1; i < len(e.knots); i++ {
		e.meanEnergy += (e.energy[i] - e.energy[i-1]) * (1 - (e.knots[i]+e.knots[i-1])/2/cycle)
	}
	e.meanEnergy -= e.drift * cycle / 2
}

func (e *Effort) findCorners() {
	e.corners = append(e.of.Engine.Torque.corners(e.of.Cycle), e.of.Engine.Load.corners(e.of.Cycle)...)
	for _, t := range e.of.Trains {
		for _, crank := range t.Cranks {
			for start := kinematics.Angle(0); start < e.of.Cycle; start += t.Cycle {
				for _, c := range t.corners {
					e.corners = append(e.corners, (start + crank + c).Wrap(e.of.Cycle))
				}
			}
		}
	}
	slices.Sort(e.corners)
	e.corners = slices.Compact(e.corners)
	if stride := len(e.corners)*max(1, len(e.cylinders))/cornerBudget + 1; stride > 1 {
		for i := 0; i*stride < len(e.corners); i++ {
			e.corners[i] = e.corners[i*stride]
		}
		e.corners = e.corners[:(len(e.corners)+stride-1)/stride]
	}
}

func (e *Effort) findLoops() {
	cycle := e.of.Cycle
	crossings := solve.Roots(e.excess, append([]float64{-solve.Nudge}, solve.Sides(e.knots)...))
	least, most := math.Inf(1), math.Inf(-1)
	for i, θ := range crossings {
		from, to := kinematics.Angle(max(0, θ)), kinematics.Angle(max(0, crossings[(i+1)%len(crossings)]))
		if i == len(crossings)-1 {
			to += cycle
		}
		energy := e.Energy(from)
		e.Loops = append(e.Loops, Loop{from, to, e.Energy(to) - energy})
		// Of equal extremes, as in equal cylinders evenly spaced, the first counts.
		tie := 1e-6 * math.Abs(e.Loops[0].Work)
		if energy < least-tie {
			least, e.Slowest = energy, from
		}
		if energy > most+tie {
			most, e.Fastest = energy, from
		}
	}
	if len(crossings) > 0 {
		e.Fluctuation = most - least
	}
}

// At returns the torque of all cylinders at an angle, or else the given one.
func (e *Effort) At(angle kinematics.Angle) Torques {
	sum := Torques{Load: e.loadShift}
	if load := e.of.Engine.Load; load != nil {
		sum.Load += load.At(angle)
	}
	if given := e.of.Engine.Torque; given != nil {
		sum.Total = given.At(angle)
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

func (e *Effort) excess(θ float64) float64 {
	torques := e.At(kinematics.Angle(θ))
	return torques.Total - torques.Load
}

func (e *Effort) gain(from, to float64) float64 {
	return solve.Integral(e.excess, from, to) * math.Pi / 180
}

// Energy returns E = ∫ (Total − Load) dθ from 0° to the angle.
func (e *Effort) Energy(angle kinematics.Angle) float64 {
	θ := angle.Wrap(e.of.Cycle).Degrees()
	i := max(0, sort.SearchFloat64s(e.knots, θ)-1)
	return e.energy[i] + e.gain(e.knots[i], θ) - e.drift*θ
}

// SpeedFor returns the crank's speed when the Energy has the given value:
// ω_mean + (E − E_mean)/(J ω_mean), whose mean over the cycle is the engine's
// speed, and which has the flywheel's δ between its extremes.
// Without a flywheel it is the mean speed.
func (e *Effort) SpeedFor(energy float64) float64 {
	ω := e.of.Engine.Speed
	if e.Flywheel.Inertia == 0 {
		return ω
	}
	return ω + (energy-e.meanEnergy)/(e.Flywheel.Inertia*ω)
}
