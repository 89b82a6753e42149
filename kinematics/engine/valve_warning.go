package engine

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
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
	// maxEventGap is the allowed difference of cut-off and admission, as a share of the stroke.
	maxEventGap = 0.03
	// maxExhaustGap is the same for release and compression, which change the work less.
	maxExhaustGap = 0.05
	// maxAdmissionDelay is the angle by which the valve may admit steam after the dead centre.
	maxAdmissionDelay kinematics.Angle = 5
)

// differingEvents compares a steam card that has its own events with the valve gear.
func (t *Train) differingEvents(end kinematics.End) []Warning {
	if t.Steam == nil || t.CardsFromValve() {
		return nil
	}
	var found []Warning
	share, timing := t.Space(end).Share, t.Timing(end)
	if (timing.Admission-end.DeadCentre()).Signed() > maxAdmissionDelay || share(timing.Admission) > maxEventGap {
		deadCentre := end.DeadCentre()
		found = append(found, Warning{Kind: AdmissionDiffers, Value: deadCentre.Degrees(), Limit: timing.Admission.Degrees()})
	}
	for _, w := range []Warning{
		{Kind: CutoffDiffers, Value: t.Steam.Cutoff.At(end), Limit: share(timing.Cutoff)},
		{Kind: ReleaseDiffers, Value: cmp.Or(t.Steam.Release.At(end), 1), Limit: share(timing.Release)},
		{Kind: CompressionDiffers, Value: t.Steam.Compression.At(end), Limit: share(timing.Compression)},
	} {
		gap := math.Abs(w.Value - w.Limit)
		if gap > maxExhaustGap || (gap > maxEventGap && w.Kind == CutoffDiffers) {
			found = append(found, w)
		}
	}
	return found
}

// valveWarnings returns the warnings about what the valve gear does at one end.
func (t *Train) valveWarnings(end kinematics.End) []Warning {
	v := t.Valve
	if v == nil {
		return nil
	}
	// rounding is the error that gives no warning: a share of the eccentricity for a lead, and degrees
	// for an angle.
	const rounding = 1e-6
	var found []Warning
	warn := func(kind WarningKind, value, limit float64) {
		found = append(found, Warning{Kind: kind, Value: value, Limit: limit})
	}
	share, main := t.Space(end).Share, v.Timing(end)
	shortfall := func(θ kinematics.Angle, lap float64) float64 { return math.Abs(end.Sign()*v.Shift(θ) - lap) }
	if !v.Occurs(end, indicator.Admission) {
		warn(NoAdmission, shortfall(main.Admission, v.SteamLap.At(end)), v.Notch)
	} else if v.Lead(end) < -rounding*v.Radius {
		warn(NegativeLead, -v.Lead(end), main.Admission.Degrees())
	}
	strokeEnd := 180 - end.DeadCentre()
	if !v.Occurs(end, indicator.Release) {
		warn(NoRelease, shortfall(main.Release, -v.ExhaustLap.At(end)), v.Notch)
	} else if (main.Release - strokeEnd).Signed() > rounding {
		warn(LateRelease, main.Release.Degrees(), strokeEnd.Degrees())
	}
	found = append(found, t.differingEvents(end)...)
	fromShare := (t.Demand != nil && t.Demand.Cutoff.Head != 0) || (t.Expansion != nil && t.Expansion.Cutoff.Head != 0)
	if fromShare && t.Crank().Lambda == 0 && t.Omitted&DataCrank != 0 && end == kinematics.HeadEnd {
		warn(NoConnectingRod, 0, 0)
	}
	if t.Rider == nil {
		return found
	}
	s := t.Rider.Settings.At(end)
	if s.Reopens {
		found = append(found, Warning{
			Kind: Reopens, Value: share(s.Reopening), Limit: share(main.Cutoff), Range: s.Range,
		})
	}
	if s.Late {
		found = append(found, Warning{
			Kind: OpensLate, Value: s.Admission.Degrees(), Limit: main.Admission.Degrees(), Range: s.Range,
		})
	}
	return found
}
