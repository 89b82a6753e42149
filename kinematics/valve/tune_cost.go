package valve

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Tune minimises a cost that is summed over the notches, the positions of the reversing lever. Each constant
// here is the size of one kind of fault that costs 1. The cost of a fault grows with its square.
const (
	// unitInequality is the difference between the cut-offs at the cylinder's two ends that costs 1, as a share
	// of the stroke.
	unitInequality = 0.01
	// unitLeadError is the deviation from the wanted lead that costs 1, as a share of the valve's travel in full gear.
	unitLeadError = 0.0025
	// unitDrift is the change of a notch's mean cut-off that costs 1, as a share of the stroke. Without this
	// cost, the search would make the ends equal by changing what the notch does.
	unitDrift = 0.02
	// unitBackLoss is the rise that costs 1 in the greatest difference between the two ends' cut-offs in back
	// gear, as a share of the stroke. It is so small that it acts as a limit.
	unitBackLoss = 0.00002
)

const (
	// backWeight is the factor on the cost of unequal cut-offs in back gear, where forward gear has the factor 1.
	backWeight = 0.1
	// backLossPerLeadGain lets the inequality in back gear rise a little where the leads get
	// better: by this share of the stroke for each share of the travel. A wrongly
	// set return crank may by chance even out the cut-offs, and must still be put right.
	backLossPerLeadGain = 0.1
)

// notchEvents holds the cut-offs and leads of a link motion at one notch.
type notchEvents struct {
	// inBackGear says that the notch is negative.
	inBackGear bool
	// runs says that both ends of the cylinder take steam, so that the engine can run in this notch.
	runs bool
	// cutoff is each end's cut-off as a share of the stroke, and lead is its lead in metres.
	cutoff, lead kinematics.Ends[float64]
	// wantedLead is the lead that the notch should have at both ends. That is the
	// mean of its own two. Walschaerts' gear should have the lead of mid gear
	// throughout, which no fault of its return crank or its eccentric rod changes.
	wantedLead float64
}

// meanOfEnds returns the mean of the two ends' values.
func meanOfEnds(v kinematics.Ends[float64]) float64 { return (v.Head + v.Crank) / 2 }

// headMinusCrank returns the head end's value less the crank end's.
func headMinusCrank(v kinematics.Ends[float64]) float64 { return v.Head - v.Crank }

// gearEvents holds a link motion's cut-offs and leads in the TunedNotches, forward and back.
type gearEvents struct {
	// notches has each of the TunedNotches, first in forward and then in back gear.
	notches []notchEvents
	// travel is the valve's travel in full forward gear.
	travel float64
}

// eventsOf returns the cut-offs and leads of the valve full, which must be assembled and in full forward gear.
func eventsOf(full Slide, crank kinematics.Crank) (gearEvents, error) {
	g := gearEvents{travel: full.Travel()}
	mid, err := full.AtNotch(0)
	if err != nil {
		return g, err
	}
	_, constantLead := full.Link.(Walschaerts)
	for _, notch := range TunedNotches() {
		for _, gearSign := range []float64{1, -1} {
			v, err := full.AtNotch(gearSign * notch)
			if err != nil {
				return g, err
			}
			n := notchEvents{inBackGear: gearSign < 0, runs: true, lead: leadsOf(v)}
			for _, end := range kinematics.BothEnds() {
				n.runs = n.runs && v.Occurs(end, indicator.Cutoff)
				n.cutoff.Set(end, v.Cutoff(crank, end))
			}
			n.wantedLead = meanOfEnds(n.lead)
			if constantLead {
				n.wantedLead = meanOfEnds(leadsOf(mid))
			}
			g.notches = append(g.notches, n)
		}
	}
	return g, nil
}

// leadsOf returns the valve's lead at both ends.
func leadsOf(v Slide) kinematics.Ends[float64] {
	return kinematics.Ends[float64]{Head: v.Lead(kinematics.HeadEnd), Crank: v.Lead(kinematics.CrankEnd)}
}

// costOf returns the cost of trial, a gear with changed dimensions. g is the original gear, whose leads, mean
// cut-offs and back gear the trial is compared with.
func (g gearEvents) costOf(trial gearEvents) float64 {
	sum := 0.0
	for i, n := range trial.notches {
		sum += square(g.leadError(trial, i) / unitLeadError)
		if !g.notches[i].runs {
			continue
		}
		inequality := square(headMinusCrank(n.cutoff) / unitInequality)
		if n.inBackGear {
			inequality *= backWeight
		}
		sum += inequality + square((meanOfEnds(n.cutoff)-meanOfEnds(g.notches[i].cutoff))/unitDrift)
	}
	inequalityBefore, leadErrorBefore := g.worstInBackGear(g)
	inequality, leadError := g.worstInBackGear(trial)
	allowed := inequalityBefore + backLossPerLeadGain*max(0, leadErrorBefore-leadError)
	return sum/float64(len(TunedNotches())) + square(max(0, inequality-allowed)/unitBackLoss)
}

// leadError returns how far the two leads of trial.notches[notch] lie from the wanted lead of the original
// gear g, as a root mean square and a share of the travel.
func (g gearEvents) leadError(trial gearEvents, notch int) float64 {
	lead, wanted := trial.notches[notch].lead, g.notches[notch].wantedLead
	return math.Hypot(lead.Head-wanted, lead.Crank-wanted) / math.Sqrt2 / g.travel
}

// worstInBackGear returns the trial's greatest difference between the two ends' cut-offs, and its greatest
// leadError, over the notches of back gear.
func (g gearEvents) worstInBackGear(trial gearEvents) (inequality, leadError float64) {
	for i, n := range trial.notches {
		if !n.inBackGear {
			continue
		}
		leadError = max(leadError, g.leadError(trial, i))
		if n.runs {
			inequality = max(inequality, math.Abs(headMinusCrank(n.cutoff)))
		}
	}
	return inequality, leadError
}
