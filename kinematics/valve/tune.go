package valve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// TunedNotches returns the notches over which Tune evens out the cut-offs. A notch is a position of the
// reversing lever, where 1 is full forward gear and 0 is mid gear. These are the forward notches in which an
// engine is run, and Tune takes the same ones in back gear.
func TunedNotches() []float64 { return []float64{1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2} }

const (
	// trivialGain is the improvement, in the square root of the cost, that is too small to justify changing a
	// dimension. It equals a difference between the cut-offs of about 0.1 % of the stroke.
	trivialGain = 0.1
	// farMove is the change of a dimension, in multiples of its step, that costs as much as a difference of 1 %
	// of the stroke between the cut-offs of the cylinder's two ends. It keeps the search near the given gear.
	farMove = 30
	// maxTrials is the most evaluations of the cost that one search may make for each dimension that it varies.
	maxTrials = 150
)

// Tune returns the values of some dimensions with which a link motion gives the most equal cut-offs and leads
// at the cylinder's two ends, over the TunedNotches. The leads of Walschaerts' gear are also made constant,
// and back gear is not made worse. A value that would gain next to nothing is returned exactly as it was
// given.
//
// The function with returns the valve, not yet assembled, whose dimensions have the given values, or an error
// if they are impossible. The search begins at the values start, and steps holds a small change for each.
// radius and rod are the engine's crank radius and the length of its connecting rod.
func Tune(
	with func(values []float64) (Slide, error), start, steps []float64, radius, rod float64,
) ([]float64, error) {
	if len(start) == 0 || len(steps) != len(start) || !(radius > 0 && rod > radius) {
		return nil, check.Fault("valve", "tuning needs a dimension to vary with its step, the stroke and the connecting rod")
	}
	measure := func(values []float64, explain bool) (gearEvents, error) {
		v, err := with(values)
		if err != nil {
			return gearEvents{}, err
		}
		v.Notch = 1
		if v, err = v.assemble(mounting{radius, rod, v.Side()}, explain); err != nil {
			return gearEvents{}, err
		}
		return eventsOf(v, kinematics.Crank{Lambda: radius / rod})
	}
	given, err := measure(start, true)
	if err != nil {
		return nil, err
	}
	values := func(moves []float64) []float64 {
		all := slices.Clone(start)
		for i := range all {
			all[i] += moves[i] * steps[i]
		}
		return all
	}
	cost := func(moves []float64) float64 {
		trial, err := measure(values(moves), false)
		if err != nil {
			return math.Inf(1)
		}
		sum := given.costOf(trial)
		for _, move := range moves {
			sum += square(move / farMove)
		}
		return sum
	}
	return values(fewestMoves(len(start), cost)), nil
}

// candidate is one trial of the search: a change of the dimensions, and how bad the gear then is.
type candidate struct {
	// moves holds the change of each dimension, in multiples of its step.
	moves []float64
	// cost is the sum of the squared faults of the changed gear.
	cost float64
	// free holds the indices of the dimensions that may change.
	free []int
}

// fewestMoves returns the change of each dimension, in multiples of its step. It changes as few dimensions as
// it can, while coming within trivialGain of the least cost. It frees one dimension after another, each time
// the one that gains the most. Of several that would each be enough, it takes the first.
func fewestMoves(dimensions int, cost func(moves []float64) float64) []float64 {
	chosen := candidate{moves: make([]float64, dimensions)}
	chosen.cost = cost(chosen.moves)
	all := make([]int, dimensions)
	for i := range all {
		all[i] = i
	}
	best := chosen.improved(all, cost)
	isEnough := func(c candidate) bool { return math.Sqrt(c.cost) <= math.Sqrt(best.cost)+trivialGain }
	for !isEnough(chosen) {
		if len(chosen.free) == dimensions-1 {
			return best.moves
		}
		var next candidate
		for i := range dimensions {
			if slices.Contains(chosen.free, i) {
				continue
			}
			trial := chosen.improved(append(slices.Clone(chosen.free), i), cost)
			if isEnough(trial) {
				return trial.moves
			}
			if next.moves == nil || trial.cost < next.cost {
				next = trial
			}
		}
		chosen = next
	}
	return chosen.moves
}

// improved returns the candidate of least cost that Nelder and Mead's method finds from c. Only the
// dimensions whose indices are in free may change.
func (c candidate) improved(free []int, cost func(moves []float64) float64) candidate {
	// tolerance is the least fall of the cost that counts as progress. iterations is the number of iterations
	// without progress, for each free dimension, after which the search ends.
	const tolerance, iterations = 1e-4, 10
	moved := func(x []float64) []float64 {
		moves := slices.Clone(c.moves)
		for k, i := range free {
			moves[i] += x[k]
		}
		return moves
	}
	problem := optimize.Problem{Func: func(x []float64) float64 { return cost(moved(x)) }}
	settings := &optimize.Settings{
		FuncEvaluations: maxTrials * len(free),
		Converger:       &optimize.FunctionConverge{Absolute: tolerance, Iterations: iterations * len(free)},
	}
	// The result holds the best place even where the search ends with an error.
	found, _ := optimize.Minimize(problem, make([]float64, len(free)), settings, &optimize.NelderMead{SimplexSize: 1})
	if found == nil || found.F >= c.cost {
		return candidate{c.moves, c.cost, free}
	}
	return candidate{moved(found.X), found.F, free}
}

// square returns x².
func square(x float64) float64 { return x * x }
