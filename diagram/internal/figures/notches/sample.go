package notches

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// sample returns the notches from mid gear to one full gear. Where a port begins
// to open, its events change fast, and the notches lie closer.
func sample(t *engine.Train, sign float64) ([]engine.NotchResults, error) {
	// Each side has its own mid gear, since the sense of running changes there.
	const steps, offMid, finest = 32, 1e-9, 0.001
	var notches []float64
	for step := range steps + 1 {
		notches = append(notches, sign*max(offMid, float64(step)/steps))
	}
	var rows []engine.NotchResults
	for i := 0; i < len(notches); i = len(rows) {
		row, err := t.AtNotch(notches[i])
		switch {
		case err != nil:
			return nil, err
		case i > 0 && farApart(rows[i-1], row) && math.Abs(notches[i]-notches[i-1]) > finest:
			notches = slices.Insert(notches, i, (notches[i-1]+notches[i])/2)
		default:
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// farApart reports whether the curves need a point between two notches.
func farApart(a, b engine.NotchResults) bool {
	const mostStep = 0.025 // of the stroke
	leaps := func(a, b *engine.ValveEndResults) bool {
		return a != nil && ((a.Cutoff != nil && math.Abs(*a.CutoffShare-*b.CutoffShare) > mostStep) ||
			(a.Release != nil && math.Abs(*a.ReleaseShare-*b.ReleaseShare) > mostStep))
	}
	return occurring(a) != occurring(b) || leaps(a.Head, b.Head) || leaps(a.Crank, b.Crank)
}

// occurring says for each end whether it has a cut-off and a release. An end that
// does not work lacks neither.
func occurring(r engine.NotchResults) (events [4]bool) {
	for i, e := range []*engine.ValveEndResults{r.Head, r.Crank} {
		events[2*i], events[2*i+1] = e == nil || e.Cutoff != nil, e == nil || e.Release != nil
	}
	return events
}
