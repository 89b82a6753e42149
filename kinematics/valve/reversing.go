package valve

import (
	"fmt"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Assemble puts the valve's link motion, Link, together on an engine with this crank radius and connecting
// rod. It returns the valve at its Notch, which is the position of the reversing lever, from −1 for full back
// gear to 1 for full forward gear. Stephenson's gear needs neither length.
//
// The gear must turn in both full gears, in mid gear and at the Notch; if it
// does not, the error names the link at fault.
func (v Slide) Assemble(radius, rod float64) (Slide, error) {
	return v.assemble(mounting{radius, rod, v.Side()}, true)
}

// assemble does the work of Assemble. If explain is false, it skips the slow search for the link that
// makes a gear jam.
func (v Slide) assemble(s mounting, explain bool) (Slide, error) {
	if v.Link == nil {
		return v, check.Missing("valve.stephenson", "the valve has no link motion")
	}
	v.Link = v.Link.dereferenced()
	m, err := v.Link.mechanism(s)
	if err = check.All(withFullKeys(v.Link, err), checkNotch(v.Notch)); err != nil {
		return v, err
	}
	a, stop := assemble(v.Link, m, s)
	switch {
	case stop != nil && explain:
		return v, withFullKeys(v.Link, stop.explain(m, s, v.Notch))
	case stop != nil:
		return v, check.Fault("valve."+v.Link.Name(), "the gear sticks "+stop.String())
	}
	full := v.drivenBy(a.fullForward)
	back, err := full.AtNotch(-1)
	if err = check.First(err, full.checkDirection(), back.checkDirection(), full.Check()); err != nil {
		return v, err
	}
	return full.AtNotch(v.Notch)
}

// checkNotch refuses a notch outside −1 to 1.
func checkNotch(notch float64) error {
	return check.Within("valve.notch", notch, -1, 1,
		"lie between −1, which is full back gear, and 1, which is full forward gear")
}

// checkDirection refuses a valve in full gear that would drive the engine in the wrong direction.
func (v Slide) checkDirection() error {
	if math.Abs(v.Advance.Degrees()) < 90 {
		return nil
	}
	way, cause := "forward", "rods"
	if v.Notch < 0 {
		way = "back"
	}
	if _, ok := v.Link.(Walschaerts); ok {
		cause = "return_crank_side"
	}
	return withFullKeys(v.Link, check.Fault("arm_angle", "in full "+way+" gear the engine would run the other way: "+
		"swap the two angles, or check forward and "+cause+
		"; a locomotive with its cylinder on the left runs forward anticlockwise"))
}

// Run returns the movement of the valve's link motion at its present notch, or nil if the valve has no
// assembled link motion.
func (v Slide) Run() *Run {
	r, _ := v.Gear.(*Run)
	return r
}

// drivenBy returns a copy of the valve that is moved by r, the movement of a link motion at one notch. The
// copy's Notch and Eccentric are set to match.
func (v Slide) drivenBy(r *Run) Slide {
	v.Gear, v.Notch, v.Eccentric = r, r.notch, r.Equivalent()
	switch g := r.link.(type) {
	case Stephenson:
		v.RodLength = g.meanRodLength()
	case Walschaerts:
		v.RodLength = g.RodLength
	}
	return v
}

// AtNotch returns a copy of the valve with its reversing lever at another notch. The link motion must be assembled.
func (v Slide) AtNotch(notch float64) (Slide, error) {
	now := v.Run()
	if now == nil {
		return v, check.Missing("valve.stephenson", "only a link motion has notches")
	}
	if err := checkNotch(notch); err != nil || notch == now.notch {
		return v, err
	}
	r, stop := now.solveTurn(notch)
	if stop != nil {
		return v, withFullKeys(now.link, stop.explain(now.midGear.mechanism, now.mounting, notch))
	}
	return v.drivenBy(r), nil
}

// Cutoff returns the share of the stroke at which one end of the cylinder stops taking steam. It is zero if
// the port never opens, or is shut again by the dead centre.
func (v Slide) Cutoff(crank kinematics.Crank, end kinematics.End) float64 {
	if !v.Occurs(end, indicator.Cutoff) {
		return 0
	}
	_, shuts := v.Beyond(end.Sign(), v.SteamLap.At(end))
	since := (shuts - end.DeadCentre() + 90).Wrap(kinematics.Turn) - 90
	return end.Share(crank.Share(end.DeadCentre() + max(0, min(180, since))))
}

// notchFor returns the valve at the notch where the mean of the two ends' cut-offs equals the mean of cutoff.
// The valve stays in forward or back gear, as it is. If cutoff.Crank is zero, only the head end counts.
func (v Slide) notchFor(crank kinematics.Crank, cutoff kinematics.Ends[float64]) (Slide, error) {
	var failed error
	mean := func(of func(kinematics.End) float64) float64 {
		if cutoff.Crank == 0 {
			return of(kinematics.HeadEnd)
		}
		return (of(kinematics.HeadEnd) + of(kinematics.CrankEnd)) / 2
	}
	cutoffAt := func(notch float64) float64 {
		w, err := v.AtNotch(notch)
		if err != nil {
			failed = err
		}
		return mean(func(end kinematics.End) float64 { return w.Cutoff(crank, end) })
	}
	// Notch 0 itself runs forward, so back gear begins just below it.
	fullNotch, want := math.Copysign(1, v.Notch), mean(cutoff.At)
	midNotch := min(0, fullNotch*1e-9)
	refuse := func(minCutoff float64) error {
		return check.First(failed, check.Fault("valve.cutoff", fmt.Sprintf(
			"this gear cuts off between %s and %s of the stroke, as the mean of its ends",
			check.Percent(minCutoff), check.Percent(cutoffAt(fullNotch)))))
	}
	minCutoff := cutoffAt(midNotch)
	if !(want >= minCutoff && want <= cutoffAt(fullNotch)) || failed != nil {
		return v, refuse(minCutoff)
	}
	notch := solve.Root(func(notch float64) float64 {
		if failed != nil {
			return 0
		}
		return cutoffAt(notch) - want
	}, midNotch, fullNotch)
	// tolerance is how far the cut-off that is found may miss the wanted one, as a share of the stroke. It can
	// miss, because the cut-off jumps to zero where a port just ceases to open.
	const tolerance = 1e-6
	if math.Abs(cutoffAt(notch)-want) > tolerance || failed != nil {
		return v, refuse(cutoffAt(notch + fullNotch*tolerance))
	}
	return v.AtNotch(notch)
}
