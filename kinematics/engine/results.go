package engine

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Results are an engine's results in SI, with the keys of "crankplot report
// --json". A nil value is not known.
type Results struct {
	// Name is the engine's name.
	Name string `json:"name,omitempty"`
	// Model names the method by which the mass force was calculated, such as "exact".
	Model string `json:"model"`
	// Speed is the speed of the shaft.
	Speed *float64 `json:"speed_rad_s,omitempty"`
	// Cycle is the angle after which the whole engine repeats.
	Cycle float64 `json:"cycle_deg"`
	// Work is the indicated work of all cylinders in one cycle.
	Work *float64 `json:"indicated_work_J,omitempty"`
	// Power is the indicated power.
	Power *float64 `json:"indicated_power_W,omitempty"`
	// MeanTorque is the mean torque at the shaft, less friction.
	MeanTorque *float64 `json:"mean_torque_Nm,omitempty"`
	// Fluctuation is ΔE, the energy that the flywheel must store.
	Fluctuation *float64 `json:"energy_fluctuation_J,omitempty"`
	// Inertia is the flywheel's moment of inertia.
	Inertia *float64 `json:"flywheel_inertia_kg_m2,omitempty"`
	// FlywheelMass is its mass at its radius of gyration.
	FlywheelMass *float64 `json:"flywheel_mass_kg,omitempty"`
	// SpeedFluctuation is δ, the range of the speed over its mean.
	SpeedFluctuation *float64 `json:"speed_fluctuation,omitempty"`
	// Balance is the shaking of the frame.
	Balance *BalanceResults `json:"balance,omitempty"`
	// Assumptions are sentences that name the defaults which were taken and which matter.
	Assumptions []string `json:"assumptions"`
	// Warnings are sentences that name what deserves a second look.
	Warnings []string `json:"warnings"`
	// Cylinders has an entry for each kind of cylinder.
	Cylinders []CylinderResults `json:"cylinders"`
}

// CylinderResults is the results of one of the engine's Cylinders.
type CylinderResults struct {
	// Name is the cylinder's name.
	Name string `json:"name,omitempty"`
	// Cranks holds, for each of the equal cylinders that this entry describes, the angle at which its cycle starts.
	Cranks []kinematics.Angle `json:"cranks_deg"`
	// Lambda is the crank's radius over the connecting rod's length.
	Lambda *float64 `json:"lambda,omitempty"`
	// Mass is the whole reciprocating mass, with the connecting rod's share.
	Mass *float64 `json:"reciprocating_mass_kg,omitempty"`
	// MeanPistonSpeed is the piston's speed, averaged over a turn.
	MeanPistonSpeed *float64 `json:"mean_piston_speed_m_s,omitempty"`
	// GreatestSpeed is the piston's greatest speed.
	GreatestSpeed *float64 `json:"greatest_piston_speed_m_s,omitempty"`
	// GreatestSpeedAt is the crank angle at which the piston has it.
	GreatestSpeedAt *float64 `json:"greatest_piston_speed_deg,omitempty"`
	WorkingEnds[EndResults]
	// Valve is the setting and the events of the main valve.
	Valve *ValveResults `json:"valve,omitempty"`
	// Expansion is the setting of the expansion valve.
	Expansion *WorkingEnds[ExpansionEndResults] `json:"expansion_valve,omitempty"`
	// Rod is the loads and the strength of the connecting rod.
	Rod *RodResults `json:"connecting_rod,omitempty"`
	// Cards says how each measured card was read.
	Cards []indicator.Reading `json:"cards,omitempty"`
}

// WorkingEnds holds results for the ends at which a cylinder works.
type WorkingEnds[T any] struct {
	// Head is the result for the head end.
	Head *T `json:"head,omitempty"`
	// Crank is the result for the crank end. It is nil for a single-acting cylinder.
	Crank *T `json:"crank,omitempty"`
}

// EndResults is the work and the pressures at one end.
type EndResults struct {
	// Work is the indicated work in one cycle.
	Work *float64 `json:"work_J,omitempty"`
	// MeanPressure is the mean effective pressure.
	MeanPressure *float64 `json:"mep_Pa,omitempty"`
	// BalanceSpeed is the speed at which the mass force at the dead centre equals the gas force.
	BalanceSpeed *float64 `json:"balance_speed_rad_s,omitempty"`
	// PeakPressure is the greatest absolute pressure.
	PeakPressure *float64 `json:"peak_pressure_Pa,omitempty"`
	// PeakPressureAt is the crank angle at which it is first reached.
	PeakPressureAt *float64 `json:"peak_pressure_deg,omitempty"`
	// GrossPressure is the mean effective pressure of compression and expansion, for four strokes.
	GrossPressure *float64 `json:"gross_mep_Pa,omitempty"`
	// PumpingPressure is that of the exhaust and intake strokes. It is usually negative.
	PumpingPressure *float64 `json:"pumping_mep_Pa,omitempty"`
	// VolumetricEfficiency is the share of the stroke on which a compressor draws in gas.
	VolumetricEfficiency *float64 `json:"volumetric_efficiency,omitempty"`
}

// Results returns all results that the engine has data for. Its texts are English.
func (a *Analysis) Results() Results { return a.ResultsIn(nil, a.Engine.Units) }

// ResultsIn is like Results, but writes the assumptions and warnings in the given language and system of units.
func (a *Analysis) ResultsIn(lang *words.Language, sys units.System) Results {
	r := Results{
		Name:        a.Engine.Name,
		Model:       a.Model.String(),
		Speed:       ifKnown(a.Engine.Speed, a.Engine.Speed > 0),
		Cycle:       a.Cycle.Degrees(),
		Work:        ifKnown(a.Work()),
		Power:       ifKnown(a.Power()),
		MeanTorque:  ifKnown(a.MeanTorque()),
		Balance:     a.Balance.results(),
		Cylinders:   []CylinderResults{},
		Assumptions: a.plainPhrases(Assumption, lang, sys),
		Warnings:    a.plainPhrases(Doubt, lang, sys),
	}
	if a.Effort != nil {
		f, hasFlywheel := a.Effort.Flywheel, a.Knows(DataFlywheel)
		r.Fluctuation, r.FlywheelMass = new(a.Effort.Fluctuation), ifKnown(f.Mass(), f.Mass() > 0)
		r.Inertia, r.SpeedFluctuation = ifKnown(f.Inertia, hasFlywheel), ifKnown(f.SpeedFluctuation, hasFlywheel)
	}
	for _, t := range a.Trains {
		r.Cylinders = append(r.Cylinders, t.results())
	}
	return r
}

// plainPhrases returns all notes of a kind as plain text. The list is never nil, so that the JSON has
// [].
func (a *Analysis) plainPhrases(kind NoteKind, lang *words.Language, sys units.System) []string {
	texts := []string{}
	for _, phrase := range a.Phrases(kind, AllData, lang, sys) {
		texts = append(texts, words.Plain(phrase))
	}
	return texts
}

// results returns this cylinder's part of the report.
func (t *Train) results() CylinderResults {
	crank, moves := t.Crank(), t.Knows(DataMotion)
	fastest := crank.FastestAngle()
	c := CylinderResults{
		Name:            t.Name,
		Cranks:          slices.Clone(t.Cranks),
		Lambda:          ifKnown(crank.Lambda, crank.Lambda > 0),
		Mass:            ifKnown(t.Mass(), t.Knows(DataMass)),
		MeanPistonSpeed: ifKnown(t.MeanPistonSpeed(), t.Knows(DataStroke|DataSpeed)),
		GreatestSpeed:   ifKnown(t.At(fastest).Velocity, moves),
		GreatestSpeedAt: ifKnown(fastest.Degrees(), moves),
		Valve:           t.valveResults(),
		Expansion:       t.expansionResults(),
		Rod:             t.rodResults(),
		Cards:           slices.Clone(t.Readings),
	}
	if t.Knows(DataPressure) && !t.MassesAlone() {
		c.WorkingEnds = eachEnd(t, t.endResults)
	}
	return c
}

// endResults returns the work and the pressures at one end, as the report gives them.
func (t *Train) endResults(end kinematics.End) EndResults {
	e := EndResults{Work: ifKnown(t.Work.At(end), t.Knows(DataWork)), MeanPressure: new(t.MeanPressure.At(end))}
	if t.Knows(DataForces) && t.Work.At(end) > 0 {
		e.BalanceSpeed = ifKnown(t.BalanceSpeed(end))
	}
	at, peak := t.PeakPressure(end)
	e.PeakPressure, e.PeakPressureAt = &peak, new(at.Degrees())
	if gross, pumping, ok := t.GrossMeanPressure(end); ok {
		e.GrossPressure, e.PumpingPressure = &gross, &pumping
	}
	if t.Pump != nil && t.Pump.Exponent != 0 {
		e.VolumetricEfficiency = new(t.Pump.VolumetricEfficiency(t.Clearance.At(end)))
	}
	return e
}

// eachEnd calls resultOf for each working end of the cylinder, and collects the results.
func eachEnd[T any](t *Train, resultOf func(kinematics.End) T) WorkingEnds[T] {
	ends := WorkingEnds[T]{Head: new(resultOf(kinematics.HeadEnd))}
	if !t.SingleActing {
		ends.Crank = new(resultOf(kinematics.CrankEnd))
	}
	return ends
}

// ifKnown returns a pointer to v, or nil so that the JSON leaves an unknown value out.
func ifKnown(v float64, known bool) *float64 {
	if !known {
		return nil
	}
	return &v
}
