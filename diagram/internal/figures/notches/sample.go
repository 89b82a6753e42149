package notches

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/engine"
)

// sampleNotches returns the valve's results at a series of notches, which are settings of the reverser. They run
// from mid gear to full back gear (sign −1) or full forward gear (+1). Where a port begins to open, its events
// change fast, so that notch is found by halving the step.
func sampleNotches(t *engine.Train, sign float64) (rows []engine.NotchResults, err error) {
	// steps is the number of equal steps from mid gear to full gear, and finestStep is the step at which halving
	// stops. nearestToMidGear is used in place of notch 0, since the direction of running changes there.
	const steps, nearestToMidGear, finestStep = 80, 1e-9, 1e-4
	var notches []float64
	for step := range steps + 1 {
		notches = append(notches, max(nearestToMidGear, float64(step)/steps))
	}
	for i := 0; i < len(notches); i = len(rows) {
		row, err := t.AtNotch(sign * notches[i])
		switch {
		case err != nil:
			return nil, err
		case i > 0 && countMissingEvents(rows[i-1]) != countMissingEvents(row) && notches[i]-notches[i-1] > finestStep:
			notches = slices.Insert(notches, i, (notches[i-1]+notches[i])/2)
		default:
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// countMissingEvents counts the cut-offs and releases that do not occur at one notch, over both ends of the
// cylinder.
func countMissingEvents(r engine.NotchResults) (count int) {
	for _, e := range []*endResults{r.Head, r.Crank} {
		if e != nil && e.Cutoff == nil {
			count++
		}
		if e != nil && e.Release == nil {
			count++
		}
	}
	return count
}
