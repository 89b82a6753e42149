package valve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// TunedNotches returns the notches over which Tune evens out the cut-offs: the
// forward ones in which an engine is run.
func TunedNotches() []float64 { return []float64{1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2} }

// What Tune weighs against an inequality of one per cent of the stroke.
const (
	// leadPlay is a change of a lead, as a share of the full travel. It counts
	// by its fourth power, so that less is nearly free and more soon too dear.
	leadPlay = 0.005
	// cutoffPlay is a change of a notch's mean cut-off, which keeps the search
	// from making the ends equal by making the gear another.
	cutoffPlay = 0.05
	// stray is a change of a dimension, in steps. It only keeps one that
	// hardly matters where it was.
	stray = 100
	// mostTrials for each dimension bounds the search.
	mostTrials = 250
)

// Tune returns the values of some dimensions with which a link motion gives the
// most equal cut-offs over the TunedNotches, while the leads stay near what
// they are. It minimises the mean square of the ends' difference by Nelder and
// Mead's method.
//
// with returns the valve, not yet assembled, that has some values; it may refuse
// them. The search begins at start, with a step for each value that is a small
// change of it. The engine has this crank radius and connecting rod.
func Tune(with func(values []float64) (Slide, error), start, steps []float64, radius, rod float64) ([]float64, error) {
	if len(start) == 0 || len(steps) != len(start) || !(radius > 0 && rod > radius) {
		return nil, check.Fault("valve", "tuning needs a dimension to vary with its step, the stroke and the connecting rod")
	}
	crank := kinematics.Crank{Lambda: radius / rod}
	values := func(x []float64) []float64 {
		all := slices.Clone(start)
		for i := range all {
			all[i] += x[i] * steps[i]
		}
		return all
	}
	notches := func(values []float64, explain bool) ([]Slide, error) {
		v, err := with(values)
		if v.Notch = 1; err == nil {
			v, err = v.assemble(setting{radius, rod, v.Side()}, explain)
		}
		var all []Slide
		for _, notch := range TunedNotches() {
			if err == nil {
				v, err = v.AtNotch(notch)
			}
			all = append(all, v)
		}
		return all, err
	}
	before, err := notches(start, true)
	if err != nil {
		return nil, err
	}
	cost := func(x []float64) float64 {
		after, err := notches(values(x), false)
		if err != nil {
			return math.Inf(1)
		}
		sum := 0.0
		for i := range after {
			sum += unevenness(crank, before[i], after[i], leadPlay*before[0].Travel()) / float64(len(after))
		}
		for _, moved := range x {
			sum += square(moved / stray)
		}
		return sum
	}
	// The result holds the best place even where the search is cut short.
	best, err := optimize.Minimize(optimize.Problem{Func: cost}, make([]float64, len(start)), &optimize.Settings{
		FuncEvaluations: mostTrials * len(start),
		Converger:       &optimize.FunctionConverge{Absolute: 1e-6, Iterations: 10 + 10*len(start)},
	}, &optimize.NelderMead{SimplexSize: 1})
	if best == nil || math.IsInf(best.F, 1) {
		return start, err
	}
	return values(best.X), nil
}

// unevenness is the cost of one notch. One at which an end took no steam to
// begin with is not a notch to run in.
func unevenness(crank kinematics.Crank, before, after Slide, leadPlay float64) float64 {
	if !before.Occurs(kinematics.HeadEnd, indicator.Cutoff) || !before.Occurs(kinematics.CrankEnd, indicator.Cutoff) {
		return 0
	}
	var difference, drift, leads float64
	for _, end := range kinematics.BothEnds() {
		cutoff := after.Cutoff(crank, end)
		difference += end.Sign() * cutoff
		drift += (cutoff - before.Cutoff(crank, end)) / 2
		leads += square(square((after.Lead(end)-before.Lead(end))/leadPlay)) / 2
	}
	return square(100*difference) + square(drift/cutoffPlay) + leads
}

func square(x float64) float64 { return x * x }
