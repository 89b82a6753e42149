package engine

import "github.com/crankplot/crankplot/kinematics"

// ValveResults is the setting and the events of the main valve.
type ValveResults struct {
	Advance float64 `json:"advance_deg"`
	WorkingEnds[ValveEndResults]
}

// ValveEndResults is the main valve at one end.
type ValveEndResults struct {
	Admission   float64  `json:"admission_deg"`
	Cutoff      float64  `json:"cutoff_deg"`
	Release     float64  `json:"release_deg"`
	Compression float64  `json:"compression_deg"`
	CutoffShare *float64 `json:"cutoff_share,omitempty"`
	Lead        float64  `json:"lead_m"`
	SteamLap    float64  `json:"steam_lap_m"`
	ExhaustLap  float64  `json:"exhaust_lap_m"`
}

// ExpansionEndResults is the expansion valve at one end.
type ExpansionEndResults struct {
	Gap         float64  `json:"gap_m"`
	Cutoff      float64  `json:"cutoff_deg"`
	CutoffShare *float64 `json:"cutoff_share,omitempty"`
}

func (t *Train) valveResults() *ValveResults {
	v := t.Valve
	if v == nil {
		return nil
	}
	return &ValveResults{v.Advance.Degrees(), eachEnd(t, func(end kinematics.End) ValveEndResults {
		at := v.Timing(end)
		return ValveEndResults{
			at.Admission.Degrees(), at.Cutoff.Degrees(), at.Release.Degrees(), at.Compression.Degrees(),
			t.shareIfKnown(end, at.Cutoff), v.Lead(end), v.SteamLap.At(end), v.ExhaustLap.At(end),
		}
	})}
}

func (t *Train) expansionResults() *WorkingEnds[ExpansionEndResults] {
	if t.Rider == nil {
		return nil
	}
	return new(eachEnd(t, func(end kinematics.End) ExpansionEndResults {
		s := t.Rider.Settings.At(end)
		return ExpansionEndResults{s.Gap, s.Cutoff.Degrees(), t.shareIfKnown(end, s.Cutoff)}
	}))
}

func (t *Train) shareIfKnown(end kinematics.End, θ kinematics.Angle) *float64 {
	return ifKnown(t.Space(end).Share(θ), t.Knows(DataCrank))
}
