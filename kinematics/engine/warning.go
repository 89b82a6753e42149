package engine

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// WarningKind says what a Warning is about.
type WarningKind string

// The warnings, with what their Value and Limit hold.
const (
	// UnevenSpeed: δ is too large for a constant ω to be a fair assumption.
	UnevenSpeed WarningKind = "uneven_speed"
	// StockyRod: the slenderness is too small for Euler's formula.
	StockyRod WarningKind = "stocky_rod"
	// WeakRod: the safety against buckling is less than usual.
	WeakRod WarningKind = "weak_rod"
	// CutoffDiffers: the steam card's cut-off is not the valve's, the Limit.
	CutoffDiffers WarningKind = "cutoff_differs"
	// Reopens: the expansion valve opens again at this share of the stroke,
	// before the main valve cuts off at the Limit.
	Reopens WarningKind = "reopens"
	// OpensLate: the expansion valve's passage opens only at this crank
	// angle, after the main valve at the Limit.
	OpensLate WarningKind = "opens_late"
	// NegativeLead: the port is still shut at the dead centre, by this
	// length, and opens at the crank angle in Limit.
	NegativeLead WarningKind = "negative_lead"
	// LateRelease: the exhaust opens at this crank angle, after the stroke's
	// end at the Limit.
	LateRelease WarningKind = "late_release"
	// Stalls: friction takes this much work in a cycle, which is no less than
	// the engine's, the Limit.
	Stalls WarningKind = "stalls"
	// OverCompression: compression ends at this pressure, above admission.
	OverCompression WarningKind = "over_compression"
	// OverExpansion: expansion ends at this pressure, below exhaust.
	OverExpansion WarningKind = "over_expansion"
	// OppositeWork: the head end's work and the crank end's, the Limit,
	// have opposite signs.
	OppositeWork WarningKind = "opposite_work"
)

// Warning is a result that the user should look at twice.
type Warning struct {
	Kind         WarningKind
	Cylinder     int            // from 1; 0 for the whole engine
	End          kinematics.End // for the kinds that concern one end
	Value, Limit float64
	Range        valve.Range // the settings that work, for Reopens and OpensLate
}

const (
	// The mass force goes with ω², so it is off by about ±δ.
	mostFluctuation = 0.1
	// Below this a steel strut passes its proportional limit, about
	// 200 MPa, before it buckles.
	leastSlenderness = 100
	leastSafety      = 4
	mostCutoffGap    = 0.03
)

func (a *Analysis) warnings() []Warning {
	var all []Warning
	if a.Effort != nil && a.Effort.Flywheel.SpeedFluctuation > mostFluctuation {
		all = append(all, Warning{Kind: UnevenSpeed, Value: a.Effort.Flywheel.SpeedFluctuation, Limit: mostFluctuation})
	}
	if work, ok := a.Work(); ok && work > 0 {
		if torque, _ := a.MeanTorque(); torque <= 0 {
			all = append(all, Warning{Kind: Stalls, Value: work - torque*a.Cycle.Radians(), Limit: work})
		}
	}
	for i, t := range a.Trains {
		found := t.rodWarnings()
		if t.Work.Head*t.Work.Crank < 0 {
			found = append(found, Warning{Kind: OppositeWork, Value: t.Work.Head, Limit: t.Work.Crank})
		}
		for _, end := range t.Ends() {
			for _, w := range append(t.valveWarnings(end), t.steamWarnings(end)...) {
				w.End = end
				found = append(found, w)
			}
		}
		for _, w := range found {
			w.Cylinder = i + 1
			all = append(all, w)
		}
	}
	return all
}

func (t *Train) rodWarnings() []Warning {
	b := t.Buckling
	if b == nil {
		return nil
	}
	var found []Warning
	if b.Slenderness < leastSlenderness {
		found = append(found, Warning{Kind: StockyRod, Value: b.Slenderness, Limit: leastSlenderness})
	}
	if t.HasForces() {
		if safety := b.Load() / t.RodLoads().Thrust; safety < leastSafety {
			found = append(found, Warning{Kind: WeakRod, Value: safety, Limit: leastSafety})
		}
	}
	return found
}

func (t *Train) valveWarnings(end kinematics.End) []Warning {
	if t.Valve == nil {
		return nil
	}
	var found []Warning
	share, main := t.Space(end).Share, t.Valve.Timing(end)
	if lead := t.Valve.Lead(end); lead < -1e-6*t.Valve.Radius {
		found = append(found, Warning{Kind: NegativeLead, Value: -lead, Limit: main.Admission.Degrees()})
	}
	if far := (1 - end).DeadCentre(); (main.Release - far).Signed() > 1e-6 {
		found = append(found, Warning{Kind: LateRelease, Value: main.Release.Degrees(), Limit: far.Degrees()})
	}
	if t.Steam != nil && !t.CardsFromValve() {
		if card, gear := t.Steam.Cutoff.At(end), share(t.Timing(end).Cutoff); math.Abs(card-gear) > mostCutoffGap {
			found = append(found, Warning{Kind: CutoffDiffers, Value: card, Limit: gear})
		}
	}
	if t.Rider != nil {
		s := t.Rider.Settings.At(end)
		if s.Reopens {
			found = append(found, Warning{Kind: Reopens, Value: share(s.Reopening), Limit: share(main.Cutoff), Range: s.Range})
		}
		if s.Late {
			found = append(found, Warning{Kind: OpensLate, Value: s.Admission.Degrees(), Limit: main.Admission.Degrees(), Range: s.Range})
		}
	}
	return found
}

func (t *Train) steamWarnings(end kinematics.End) []Warning {
	card, ok := t.Cards.At(end).(*indicator.Ideal)
	if !ok || t.Steam == nil {
		return nil
	}
	var found []Warning
	for _, e := range card.Events() {
		switch {
		case e.Kind == indicator.Admission && e.Pressure > t.Steam.Admission*(1+1e-9):
			found = append(found, Warning{Kind: OverCompression, Value: e.Pressure, Limit: t.Steam.Admission})
		case e.Kind == indicator.Release && e.Pressure < t.Steam.Exhaust*(1-1e-9):
			found = append(found, Warning{Kind: OverExpansion, Value: e.Pressure, Limit: t.Steam.Exhaust})
		}
	}
	return found
}
