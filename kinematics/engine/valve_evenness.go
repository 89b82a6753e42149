package engine

import (
	"math"

	"github.com/crankplot/crankplot/kinematics/valve"
)

// Evenness is how nearly a link motion treats both ends alike, over the notches
// that valve.Tune looks at.
type Evenness struct {
	Notches []NotchResults
	// Greatest and RootMeanSquare are of the Inequality. GreatestBack is over
	// the same notches in back gear.
	Greatest, RootMeanSquare, GreatestBack float64
	DieSlip                                float64 // the greatest
}

// Inequality returns the head end's cut-off less the crank end's, as shares of
// the stroke. ok is false unless both are known and occur.
func (r NotchResults) Inequality() (share float64, ok bool) {
	if r.Head == nil || r.Crank == nil || r.Head.CutoffShare == nil || r.Crank.CutoffShare == nil {
		return 0, false
	}
	return *r.Head.CutoffShare - *r.Crank.CutoffShare, true
}

// Evenness returns that of the train's link motion.
func (t *Train) Evenness() (Evenness, error) {
	var e Evenness
	count := 0.0
	for _, notch := range valve.TunedNotches() {
		forward, err := t.AtNotch(notch)
		if err != nil {
			return e, err
		}
		back, err := t.AtNotch(-notch)
		if err != nil {
			return e, err
		}
		e.Notches, e.DieSlip = append(e.Notches, forward), max(e.DieSlip, *forward.DieSlip)
		if share, ok := forward.Inequality(); ok {
			e.Greatest, e.RootMeanSquare, count = max(e.Greatest, math.Abs(share)), math.Hypot(e.RootMeanSquare, share), count+1
		}
		share, _ := back.Inequality()
		e.GreatestBack = max(e.GreatestBack, math.Abs(share))
	}
	e.RootMeanSquare /= math.Sqrt(max(1, count))
	return e, nil
}
