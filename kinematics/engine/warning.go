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
	// UnevenSpeed: the speed fluctuation δ, Value, is above Limit, so a constant speed is a poor assumption.
	UnevenSpeed WarningKind = "uneven_speed"
	// StockyRod: the connecting rod's slenderness, Value, is below Limit, the least for Euler's formula.
	StockyRod WarningKind = "stocky_rod"
	// WeakRod: the connecting rod's safety against buckling, Value, is below the usual one, Limit.
	WeakRod WarningKind = "weak_rod"
	// Stalls: the work of friction in a cycle, Value, is at least the engine's indicated work, Limit.
	Stalls WarningKind = "stalls"
	// OverCompression: compression ends at the pressure Value, above the admission pressure, Limit.
	OverCompression WarningKind = "over_compression"
	// OverExpansion: expansion ends at the pressure Value, below the exhaust pressure, Limit.
	OverExpansion WarningKind = "over_expansion"
	// OppositeWork: the head end's work, Value, and the crank end's, Limit, have opposite signs.
	OppositeWork WarningKind = "opposite_work"
	// FireTogether: several four-stroke cylinders start their cycles at the same angle, Value.
	FireTogether WarningKind = "fire_together"
	// FireInOneTurn: four-stroke cylinders all fire within one turn, and then none fires for the angle Value.
	FireInOneTurn WarningKind = "fire_in_one_turn"
	// fireUnevenly: no cylinder fires for the angle Value, whereas even firing has the interval Limit.
	fireUnevenly WarningKind = "fire_unevenly"
	// separatePins: two cylinders should share a crank pin, but their pins are the angle Value apart.
	separatePins WarningKind = "separate_pins"
	// samePlace: cylinders of one kind have the same position and the same bank.
	samePlace WarningKind = "one_place"
	// sameBank: all cylinders are given the same bank angle, where a list with one for each may be meant.
	sameBank WarningKind = "one_bank"
	// tandem: two different kinds of cylinder seem to have their pistons on one rod.
	tandem WarningKind = "tandem"
	// AboveReceiver: a later stage of a compound engine admits steam at the pressure Value, above the exhaust
	// pressure of the stage before it, Limit.
	AboveReceiver WarningKind = "above_receiver"
	// MeansDiffer: the mean load torque, Value, differs from the mean driving torque, Limit.
	MeansDiffer WarningKind = "means_differ"
)

// Warning is a result that the user should look at twice.
type Warning struct {
	// Kind says what the warning is about.
	Kind WarningKind
	// Cylinder is the number of the cylinder that the warning is about, from 1, or 0 for the whole
	// engine.
	Cylinder int
	// End is the end of the cylinder, for the kinds that concern one end.
	End kinematics.End
	// Value is the number that causes the warning, and Limit is what it was compared with. Each kind
	// says what they hold.
	Value, Limit float64
	// Range holds the cut-offs and gaps with which the expansion valve would work. Only the kinds Reopens and
	// OpensLate set it.
	Range valve.Range

	// cylinderPair holds the numbers, from 1, of the two cylinders for separatePins, or of the two kinds of
	// cylinder for tandem.
	cylinderPair [2]int
}

const (
	// maxFluctuation is the greatest speed fluctuation δ that gives no warning. The mass force is proportional to
	// ω², so it is off by about ±δ.
	maxFluctuation = 0.1
	// minSlenderness is the least slenderness of a connecting rod for which Euler's formula holds. A stockier steel
	// strut passes its proportional limit, about 200 MPa, before it buckles.
	minSlenderness = 100
	// minSafety is the least factor of safety against buckling that gives no warning.
	minSafety = 4
	// maxMeanGap is the share by which the means of drive and load may differ.
	maxMeanGap = 0.01
)

// findWarnings returns all warnings: first those of the whole engine, then those of each cylinder.
func (a *Analysis) findWarnings() []Warning {
	all := append(a.layoutWarnings(), a.compoundWarnings()...)
	if a.Effort != nil {
		if a.Engine.Load != nil {
			load, drive := a.Engine.Load.mean(), a.Effort.MeanTorque
			if math.Abs(load-drive) > maxMeanGap*max(math.Abs(load), math.Abs(drive)) {
				all = append(all, Warning{Kind: MeansDiffer, Value: load, Limit: drive})
			}
		}
		δ := a.Effort.Flywheel.SpeedFluctuation
		if δ > maxFluctuation {
			all = append(all, Warning{Kind: UnevenSpeed, Value: δ, Limit: maxFluctuation})
		}
	}
	work, ok := a.Work()
	torque, _ := a.MeanTorque()
	if ok && work > 0 && torque <= 0 {
		all = append(all, Warning{Kind: Stalls, Value: work - torque*a.Cycle.Radians(), Limit: work})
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

// isAbove reports whether the positive value a exceeds b by more than the rounding of a change of units.
func isAbove(a, b float64) bool { return a > b*(1+roundingNoise) }

// compoundWarnings warns of a stage of a compound engine whose admission pressure is above the exhaust pressure
// of the stage before it. The stage before is the cylinder with the next higher admission pressure, provided
// that it is no larger and has a higher exhaust pressure too.
func (a *Analysis) compoundWarnings() []Warning {
	var found []Warning
	area := func(t *Train) float64 { return t.Area(kinematics.HeadEnd) * float64(len(t.Cranks)) }
	for i, low := range a.Trains {
		var high *Train
		for _, t := range a.Trains {
			if low.Steam == nil || t.Steam == nil || !isAbove(t.Steam.Admission, low.Steam.Admission) {
				continue
			}
			if high == nil || t.Steam.Admission < high.Steam.Admission {
				high = t
			}
		}
		if high == nil || !isAbove(high.Steam.Exhaust, low.Steam.Exhaust) || isAbove(area(high), area(low)) {
			continue
		}
		admission, receiver := low.Steam.Admission, high.Steam.Exhaust
		if isAbove(admission, receiver) {
			found = append(found, Warning{Kind: AboveReceiver, Cylinder: i + 1, Value: admission, Limit: receiver})
		}
	}
	return found
}

// rodWarnings warns of a connecting rod that is too stocky for Euler's formula, or too near to buckling.
func (t *Train) rodWarnings() []Warning {
	b := t.Buckling
	if b == nil {
		return nil
	}
	var found []Warning
	if b.Slenderness < minSlenderness {
		found = append(found, Warning{Kind: StockyRod, Value: b.Slenderness, Limit: minSlenderness})
	}
	if t.Knows(DataForces) {
		safety := b.Safety(t.RodLoads().Thrust)
		if safety < minSafety {
			found = append(found, Warning{Kind: WeakRod, Value: safety, Limit: minSafety})
		}
	}
	return found
}

// steamWarnings warns of an ideal steam card that compresses above its admission pressure, or expands
// below its exhaust pressure.
func (t *Train) steamWarnings(end kinematics.End) []Warning {
	card, ok := t.Cards.At(end).(*indicator.Ideal)
	if !ok || t.Steam == nil {
		return nil
	}
	var found []Warning
	admission := t.Steam.Shrunk(t.Steam.Admission)
	for _, e := range card.Events() {
		switch {
		case e.Kind == indicator.Admission && isAbove(e.Pressure, admission):
			found = append(found, Warning{Kind: OverCompression, Value: e.Pressure, Limit: admission})
		case e.Kind == indicator.Release && isAbove(t.Steam.Exhaust, e.Pressure):
			found = append(found, Warning{Kind: OverExpansion, Value: e.Pressure, Limit: t.Steam.Exhaust})
		}
	}
	return found
}
