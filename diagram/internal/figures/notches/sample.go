package notches

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// sample returns the notches from mid gear to one full gear. Where a port begins
// to open, its events change fast, so that notch is found by halving the step.
func sample(t *engine.Train, sign float64) (rows []engine.NotchResults, err error) {
	// Each side has its own mid gear, since the sense of running changes there.
	const steps, offMid, finest = 80, 1e-9, 1e-4
	var notches []float64
	for step := range steps + 1 {
		notches = append(notches, max(offMid, float64(step)/steps))
	}
	for i := 0; i < len(notches); i = len(rows) {
		row, err := t.AtNotch(sign * notches[i])
		switch {
		case err != nil:
			return nil, err
		case i > 0 && missing(rows[i-1]) != missing(row) && notches[i]-notches[i-1] > finest:
			notches = slices.Insert(notches, i, (notches[i-1]+notches[i])/2)
		default:
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// missing counts the cut-offs and releases that do not occur.
func missing(r engine.NotchResults) (count int) {
	for _, e := range []*results{r.Head, r.Crank} {
		if e != nil && e.Cutoff == nil {
			count++
		}
		if e != nil && e.Release == nil {
			count++
		}
	}
	return count
}
