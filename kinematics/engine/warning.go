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
	// FireTogether: four-stroke cylinders start their cycles at this one angle.
	FireTogether WarningKind = "fire_together"
	// FireInOneTurn: four-stroke cylinders all fire within one turn, and then
	// none for this angle.
	FireInOneTurn WarningKind = "fire_in_one_turn"
	// fireUnevenly: no cylinder fires for this angle, and even firing gives the Limit.
	fireUnevenly WarningKind = "fire_unevenly"
	// separatePins: a pair of cylinders should share a pin, but have pins this far apart.
	separatePins WarningKind = "separate_pins"
	// samePlace: cylinders of one kind have the same position and the same bank.
	samePlace WarningKind = "one_place"
	// sameBank: all cylinders are given one bank, where a list may be meant.
	sameBank WarningKind = "one_bank"
	// tandem: a pair of kinds of cylinder seem to have their pistons on one rod.
	tandem WarningKind = "tandem"
	// AboveReceiver: a compound's cylinder is admitted at this pressure, above
	// the exhaust of the stage before it.
	AboveReceiver WarningKind = "above_receiver"
	// MeansDiffer: the load's mean is not the drive's, the Limit.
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
	Range        valve.Range // the settings that work, for Reopens and OpensLate

	cylinderPair [2]int // the numbers of the two cylinders that it is about, from 1
}

const (
	// maxFluctuation is the greatest δ that gives no warning. The mass force goes with ω², so it is off
	// by about ±δ.
	maxFluctuation = 0.1
	// minSlenderness is the limit of Euler's formula. A stockier steel strut passes its proportional
	// limit, about 200 MPa, before it buckles.
	minSlenderness = 100
	// minSafety is the usual safety against buckling.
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

// compoundWarnings takes a steam cylinder for a later stage of the one with the
// next higher admission pressure, if that one is smaller and has the higher
// exhaust pressure too.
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
