package engine

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The warnings of the valve gear, with what their Value and Limit hold.
const (
	// CutoffDiffers: the steam card's cut-off is not the valve's, the Limit.
	CutoffDiffers WarningKind = "cutoff_differs"
	// AdmissionDiffers: the steam card admits at the dead centre, whose crank
	// angle this is, but the valve at the Limit.
	AdmissionDiffers WarningKind = "admission_differs"
	// ReleaseDiffers and CompressionDiffers are as CutoffDiffers. Compression
	// is the share of the return stroke still to go.
	ReleaseDiffers     WarningKind = "release_differs"
	CompressionDiffers WarningKind = "compression_differs"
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
	// NoAdmission and NoRelease: at this notch, the Limit, a link motion
	// moves the valve too little by this length to give the end that event and
	// the one that follows it.
	NoAdmission WarningKind = "no_admission"
	NoRelease   WarningKind = "no_release"
	// NoConnectingRod: a cut-off was turned into a crank angle for an
	// infinitely long connecting rod.
	NoConnectingRod WarningKind = "no_connecting_rod"
)

// An event of the steam card may lie this far from the valve's. Near the dead
// centre the piston hardly moves, so late admission is judged by its angle.
const (
	mostEventGap                    = 0.03 // of the stroke
	mostExhaustGap                  = 0.05 // release and compression move the work less
	mostLateness   kinematics.Angle = 5
)

// differingEvents compares a steam card that has its own events with the valve gear.
func (t *Train) differingEvents(end kinematics.End) []Warning {
	if t.Steam == nil || t.CardsFromValve() {
		return nil
	}
	var found []Warning
	share, gear := t.Space(end).Share, t.Timing(end)
	if (gear.Admission-end.DeadCentre()).Signed() > mostLateness || share(gear.Admission) > mostEventGap {
		found = append(found, Warning{Kind: AdmissionDiffers, Value: end.DeadCentre().Degrees(), Limit: gear.Admission.Degrees()})
	}
	for _, w := range []Warning{
		{Kind: CutoffDiffers, Value: t.Steam.Cutoff.At(end), Limit: share(gear.Cutoff)},
		{Kind: ReleaseDiffers, Value: cmp.Or(t.Steam.Release.At(end), 1), Limit: share(gear.Release)},
		{Kind: CompressionDiffers, Value: t.Steam.Compression.At(end), Limit: share(gear.Compression)},
	} {
		if gap := math.Abs(w.Value - w.Limit); gap > mostExhaustGap || (gap > mostEventGap && w.Kind == CutoffDiffers) {
			found = append(found, w)
		}
	}
	return found
}

// differs reports whether a warning is one of differingEvents.
func (w Warning) differs() bool {
	return slices.Contains([]WarningKind{AdmissionDiffers, CutoffDiffers, ReleaseDiffers, CompressionDiffers}, w.Kind)
}

// wordDifferences puts the differing events of one end into one phrase.
func wordDifferences(all []Warning) words.Message {
	return func(l *words.Language, _ units.System) string {
		var events []string
		for _, w := range all {
			card, gear := l.Percent(w.Value, 1), l.Percent(w.Limit, 1)
			if w.Kind == AdmissionDiffers {
				card, gear = l.Degrees(w.Value, 0), l.Degrees(w.Limit, 1)
			}
			events = append(events, l.Text("valve_warning."+string(w.Kind), card, gear))
		}
		return l.Text("valve_warning.events_differ", all[0].end(l), strings.Join(events, "; "))
	}
}

func (t *Train) valveWarnings(end kinematics.End) []Warning {
	if t.Valve == nil {
		return nil
	}
	var found []Warning
	share, main := t.Space(end).Share, t.Valve.Timing(end)
	short := func(θ kinematics.Angle, lap float64) float64 { return math.Abs(end.Sign()*t.Valve.Shift(θ) - lap) }
	if lead := t.Valve.Lead(end); !t.Valve.Occurs(end, indicator.Admission) {
		found = append(found, Warning{Kind: NoAdmission, Value: short(main.Admission, t.Valve.SteamLap.At(end)), Limit: t.Valve.Notch})
	} else if lead < -1e-6*t.Valve.Radius {
		found = append(found, Warning{Kind: NegativeLead, Value: -lead, Limit: main.Admission.Degrees()})
	}
	if far := (1 - end).DeadCentre(); !t.Valve.Occurs(end, indicator.Release) {
		found = append(found, Warning{Kind: NoRelease, Value: short(main.Release, -t.Valve.ExhaustLap.At(end)), Limit: t.Valve.Notch})
	} else if (main.Release - far).Signed() > 1e-6 {
		found = append(found, Warning{Kind: LateRelease, Value: main.Release.Degrees(), Limit: far.Degrees()})
	}
	found = append(found, t.differingEvents(end)...)
	fromShare := (t.Demand != nil && t.Demand.Cutoff.Head != 0) || (t.Expansion != nil && t.Expansion.Cutoff.Head != 0)
	if fromShare && t.Crank().Lambda == 0 && t.Omitted&DataCrank != 0 && end == kinematics.HeadEnd {
		found = append(found, Warning{Kind: NoConnectingRod})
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

// wordValve returns the data that a warning of the valve gear is about, and
// its phrase. That is nil for any other warning.
func (a *Analysis) wordValve(w Warning) (Data, words.Message) {
	var values func(l *words.Language, sys units.System) []string
	switch w.Kind {
	case NoConnectingRod:
		return DataValve, func(l *words.Language, _ units.System) string { return l.Text("valve.no_connecting_rod") }
	case NoAdmission, NoRelease:
		return DataValve | DataLinkMotion | DataPressure, func(l *words.Language, sys units.System) string {
			length := a.ValveLength(l, sys, a.Trains[w.Cylinder-1], w.Value)
			return l.Text("valve_warning."+string(w.Kind), w.end(l), l.Fixed(w.Limit, 2), length)
		}
	case Reopens:
		values = func(l *words.Language, sys units.System) []string {
			return []string{l.Percent(w.Value, 1), l.Percent(w.Limit, 1), a.settings(w, l, sys)}
		}
	case OpensLate:
		values = func(l *words.Language, sys units.System) []string {
			return []string{l.Degrees(w.Value, 1), l.Degrees(w.Limit, 1), a.settings(w, l, sys)}
		}
	case NegativeLead:
		values = func(l *words.Language, sys units.System) []string {
			return []string{a.ValveLength(l, sys, a.Trains[w.Cylinder-1], -w.Value), l.Degrees(w.Limit, 1)}
		}
	case LateRelease:
		values = func(l *words.Language, _ units.System) []string {
			return []string{l.Degrees(w.Value, 1), l.Degrees(w.Limit, 0)}
		}
	default:
		return 0, nil
	}
	return DataValve | DataPressure, func(l *words.Language, sys units.System) string {
		return l.Text("warning."+string(w.Kind), append([]string{w.end(l)}, values(l, sys)...)...)
	}
}

// settings says which settings of the expansion valve work.
func (a *Analysis) settings(w Warning, l *words.Language, sys units.System) string {
	works, t := w.Range, a.Trains[w.Cylinder-1]
	if works == (valve.Range{}) {
		return l.Text("warning.no_range")
	}
	return l.Text("warning.range", l.Percent(works.LeastCutoff, 1), l.Percent(works.MostCutoff, 1),
		a.ValveLength(l, sys, t, works.LeastGap), a.ValveLength(l, sys, t, works.MostGap))
}
