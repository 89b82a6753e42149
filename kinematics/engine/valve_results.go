package engine

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// ValveResults is the setting and the events of the main valve.
type ValveResults struct {
	// Advance is the angle of advance of a plain eccentric. It is nil for a link motion.
	Advance *float64 `json:"advance_deg,omitempty"`
	NotchResults
	// Notches holds a link motion's results at several positions of its reversing lever, from full forward gear to
	// full back gear. It is empty for a plain eccentric.
	Notches []NotchResults `json:"notches,omitempty"`
}

// NotchResults is the valve's motion and events at one notch, which is a position of the reversing lever. A
// plain eccentric has no such lever, and leaves Notch, DieSlip and the two Equivalent fields nil.
type NotchResults struct {
	// Notch is the reverser's position, from −1 in full back gear to 1 in full forward gear.
	Notch *float64 `json:"notch,omitempty"`
	// Travel is the distance between the valve's extreme positions.
	Travel float64 `json:"travel_m"`
	// DieSlip is the distance over which the die block slides in the slot of the link during a turn.
	DieSlip *float64 `json:"die_slip_m,omitempty"`
	// EquivalentEccentricity is the radius of the plain eccentric whose motion is nearest to the gear's.
	EquivalentEccentricity *float64 `json:"equivalent_eccentricity_m,omitempty"`
	// EquivalentAdvance is that eccentric's angle of advance.
	EquivalentAdvance *float64 `json:"equivalent_advance_deg,omitempty"`
	WorkingEnds[ValveEndResults]
}

// ValveEndResults is the main valve at one end. An event that does not occur is
// nil. A share is the piston's distance from that end, over the stroke.
type ValveEndResults struct {
	// Admission is the crank angle at which the port opens to steam.
	Admission *float64 `json:"admission_deg,omitempty"`
	// Cutoff is the crank angle at which it closes to steam.
	Cutoff *float64 `json:"cutoff_deg,omitempty"`
	// Release is the crank angle at which it opens to exhaust.
	Release *float64 `json:"release_deg,omitempty"`
	// Compression is the crank angle at which it closes to exhaust.
	Compression *float64 `json:"compression_deg,omitempty"`
	// CutoffShare is the piston's place at cut-off.
	CutoffShare *float64 `json:"cutoff_share,omitempty"`
	// ReleaseShare is the piston's place at release.
	ReleaseShare *float64 `json:"release_share,omitempty"`
	// CompressionShare is the piston's place when compression begins.
	CompressionShare *float64 `json:"compression_share,omitempty"`
	// Lead is the opening to steam at the dead centre.
	Lead float64 `json:"lead_m"`
	// PortOpening is the greatest opening to steam.
	PortOpening float64 `json:"port_opening_m"`
	// SteamLap is how far the steam edge overlaps the port at mid-travel.
	SteamLap float64 `json:"steam_lap_m"`
	// ExhaustLap is the same for the exhaust edge.
	ExhaustLap float64 `json:"exhaust_lap_m"`
}

// ExpansionEndResults is the expansion valve at one end.
type ExpansionEndResults struct {
	// Gap is how far the passage is open with both valves at mid-travel.
	Gap float64 `json:"gap_m"`
	// Cutoff is the crank angle at which the passage closes.
	Cutoff float64 `json:"cutoff_deg"`
	// CutoffShare is the piston's distance from this end at that angle, over the stroke.
	CutoffShare *float64 `json:"cutoff_share,omitempty"`
}

// reportedNotches are the positions of the reversing lever for which ValveResults.Notches has an entry.
var reportedNotches = []float64{1, 0.75, 0.5, 0.25, 0, -0.25, -0.5, -0.75, -1}

// valveResults returns the main valve's part of the report, or nil without a valve.
func (t *Train) valveResults() *ValveResults {
	v := t.Valve
	if v == nil {
		return nil
	}
	r := &ValveResults{Advance: ifKnown(v.Advance.Degrees(), v.Run() == nil), NotchResults: t.notchResults(*v)}
	for _, notch := range reportedNotches {
		if row, err := t.AtNotch(notch); err == nil {
			r.Notches = append(r.Notches, row)
		}
	}
	return r
}

// AtNotch returns the valve's travel and events with the link motion's reversing lever at a position from −1
// (full back gear) to 1 (full forward gear).
func (t *Train) AtNotch(notch float64) (NotchResults, error) {
	if t.Valve == nil {
		return NotchResults{}, check.Missing("valve", "the cylinder has no valve")
	}
	v, err := t.Valve.AtNotch(notch)
	if err != nil {
		return NotchResults{}, err
	}
	return t.notchResults(v), nil
}

// notchResults returns the travel and the events of a valve, with any reversing lever where it now stands.
func (t *Train) notchResults(v valve.Slide) NotchResults {
	r := NotchResults{Travel: v.Travel()}
	r.WorkingEnds = eachEnd(t, func(end kinematics.End) ValveEndResults {
		e := ValveEndResults{
			Lead: v.Lead(end), PortOpening: v.PortOpening(end),
			SteamLap: v.SteamLap.At(end), ExhaustLap: v.ExhaustLap.At(end),
		}
		timing := v.Timing(end)
		if v.Occurs(end, indicator.Cutoff) {
			e.Admission = new(timing.Admission.Degrees())
			e.Cutoff, e.CutoffShare = new(timing.Cutoff.Degrees()), t.shareIfKnown(end, timing.Cutoff)
			if v.Run() != nil && e.CutoffShare != nil {
				e.CutoffShare = new(v.Cutoff(t.Crank(), end))
			}
		}
		if v.Occurs(end, indicator.Release) {
			e.Release, e.ReleaseShare = new(timing.Release.Degrees()), t.shareIfKnown(end, timing.Release)
			e.Compression, e.CompressionShare = new(timing.Compression.Degrees()), t.shareIfKnown(end, timing.Compression)
		}
		return e
	})
	if v.Run() != nil {
		r.Notch, r.DieSlip = new(v.Notch), new(v.Run().Slip())
		r.EquivalentEccentricity, r.EquivalentAdvance = new(v.Radius), new(v.Advance.Degrees())
	}
	return r
}

// expansionResults returns the expansion valve's part of the report, or nil without one.
func (t *Train) expansionResults() *WorkingEnds[ExpansionEndResults] {
	if t.Rider == nil {
		return nil
	}
	return new(eachEnd(t, func(end kinematics.End) ExpansionEndResults {
		s := t.Rider.Settings.At(end)
		return ExpansionEndResults{s.Gap, s.Cutoff.Degrees(), t.shareIfKnown(end, s.Cutoff)}
	}))
}

// shareIfKnown returns the piston's distance from an end at a crank angle, as a share of the stroke. It
// is nil if the stroke or the rod's length is not known.
func (t *Train) shareIfKnown(end kinematics.End, θ kinematics.Angle) *float64 {
	return ifKnown(t.Space(end).Share(θ), t.Knows(DataCrank))
}

// Evenness measures how nearly a link motion gives the same cut-off at both ends of the cylinder. It covers the
// positions of the reversing lever in which an engine is usually run, valve.TunedNotches.
type Evenness struct {
	// Notches holds the valve's motion at each of these notches in forward gear.
	Notches []NotchResults
	// Greatest is the greatest difference between the two ends' cut-offs in forward gear, as a share of the stroke,
	// and RootMeanSquare is the root mean square of these differences. GreatestBack is the greatest difference at
	// the same notches in back gear.
	Greatest, RootMeanSquare, GreatestBack float64
	// DieSlip is the greatest distance that the die block slides in the link, at any of the Notches.
	DieSlip float64
}

// Inequality returns the head end's cut-off less the crank end's, as shares of
// the stroke. ok is false unless both are known and occur.
func (r NotchResults) Inequality() (share float64, ok bool) {
	if r.Head == nil || r.Crank == nil || r.Head.CutoffShare == nil || r.Crank.CutoffShare == nil {
		return 0, false
	}
	return *r.Head.CutoffShare - *r.Crank.CutoffShare, true
}

// Evenness returns how nearly the cylinder's link motion gives the same cut-off at both ends.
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
		e.Notches = append(e.Notches, forward)
		e.DieSlip = max(e.DieSlip, *forward.DieSlip)
		if share, ok := forward.Inequality(); ok {
			e.Greatest = max(e.Greatest, math.Abs(share))
			e.RootMeanSquare = math.Hypot(e.RootMeanSquare, share)
			count++
		}
		share, _ := back.Inequality()
		e.GreatestBack = max(e.GreatestBack, math.Abs(share))
	}
	e.RootMeanSquare /= math.Sqrt(max(1, count))
	return e, nil
}
