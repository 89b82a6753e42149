package engine

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// The warnings of the valve gear, with what their Value and Limit hold.
const (
	// CutoffDiffers: the ideal steam card cuts off at Value, but the valve at Limit. Both are shares of the stroke.
	CutoffDiffers WarningKind = "cutoff_differs"
	// AdmissionDiffers: the ideal steam card admits steam at the dead centre, the crank angle Value, but the valve
	// admits it at the angle Limit.
	AdmissionDiffers WarningKind = "admission_differs"
	// ReleaseDiffers and CompressionDiffers: the ideal steam card has this event at Value, but the valve at Limit.
	// Both are shares of the stroke; for compression, the share of the return stroke still to go.
	ReleaseDiffers     WarningKind = "release_differs"
	CompressionDiffers WarningKind = "compression_differs"
	// Reopens: the expansion valve opens again at Value, before the main valve cuts off at Limit. Both are shares
	// of the stroke.
	Reopens WarningKind = "reopens"
	// OpensLate: the expansion valve's passage opens only at the crank angle Value, after the main valve has opened
	// at Limit.
	OpensLate WarningKind = "opens_late"
	// NegativeLead: the valve still overlaps the port by the length Value at the dead centre, and opens it at the
	// crank angle Limit.
	NegativeLead WarningKind = "negative_lead"
	// LateRelease: the exhaust opens at the crank angle Value, after the stroke has ended at Limit.
	LateRelease WarningKind = "late_release"
	// NoAdmission and NoRelease: a link motion never opens the port to steam, or to exhaust. The valve's movement
	// falls short by the length Value. Limit is the position of the reversing lever.
	NoAdmission WarningKind = "no_admission"
	NoRelease   WarningKind = "no_release"
	// NoConnectingRod: the connecting rod's length is not known, so a cut-off was turned into a crank angle as if
	// the rod were infinitely long.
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

// differingEvents returns a warning for each event (admission, cut-off, release or compression) at which an
// ideal steam card with its own cut-off differs too much from the valve gear.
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
