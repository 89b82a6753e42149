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
	Name             string            `json:"name,omitempty"`
	Model            string            `json:"model"`
	Speed            *float64          `json:"speed_rad_s,omitempty"`
	Cycle            float64           `json:"cycle_deg"`
	Work             *float64          `json:"indicated_work_J,omitempty"`
	Power            *float64          `json:"indicated_power_W,omitempty"`
	MeanTorque       *float64          `json:"mean_torque_Nm,omitempty"`
	Fluctuation      *float64          `json:"energy_fluctuation_J,omitempty"`
	Inertia          *float64          `json:"flywheel_inertia_kg_m2,omitempty"`
	FlywheelMass     *float64          `json:"flywheel_mass_kg,omitempty"`
	SpeedFluctuation *float64          `json:"speed_fluctuation,omitempty"`
	Balance          *BalanceResults   `json:"balance,omitempty"`
	Assumptions      []string          `json:"assumptions"`
	Warnings         []string          `json:"warnings"`
	Cylinders        []CylinderResults `json:"cylinders"`
}

// CylinderResults is the results of one of the engine's Cylinders.
type CylinderResults struct {
	Name            string             `json:"name,omitempty"`
	Cranks          []kinematics.Angle `json:"cranks_deg"`
	Lambda          *float64           `json:"lambda,omitempty"`
	Mass            *float64           `json:"reciprocating_mass_kg,omitempty"`
	MeanPistonSpeed *float64           `json:"mean_piston_speed_m_s,omitempty"`
	GreatestSpeed   *float64           `json:"greatest_piston_speed_m_s,omitempty"`
	GreatestSpeedAt *float64           `json:"greatest_piston_speed_deg,omitempty"`
	WorkingEnds[EndResults]
	Valve     *ValveResults                     `json:"valve,omitempty"`
	Expansion *WorkingEnds[ExpansionEndResults] `json:"expansion_valve,omitempty"`
	Rod       *RodResults                       `json:"connecting_rod,omitempty"`
	Cards     []indicator.Reading               `json:"cards,omitempty"`
}

// WorkingEnds holds results for the ends at which a cylinder works.
type WorkingEnds[T any] struct {
	Head  *T `json:"head,omitempty"`
	Crank *T `json:"crank,omitempty"`
}

// EndResults is the work and the pressures at one end.
type EndResults struct {
	Work                 *float64 `json:"work_J,omitempty"`
	MeanPressure         *float64 `json:"mep_Pa,omitempty"`
	BalanceSpeed         *float64 `json:"balance_speed_rad_s,omitempty"`
	PeakPressure         *float64 `json:"peak_pressure_Pa,omitempty"`
	PeakPressureAt       *float64 `json:"peak_pressure_deg,omitempty"`
	GrossPressure        *float64 `json:"gross_mep_Pa,omitempty"`
	PumpingPressure      *float64 `json:"pumping_mep_Pa,omitempty"`
	VolumetricEfficiency *float64 `json:"volumetric_efficiency,omitempty"`
}

// Results returns all that the engine has data for. Its texts are English.
func (a *Analysis) Results() Results { return a.ResultsIn(nil, a.Engine.Units) }

// ResultsIn is Results with its texts in a language and its units.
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

func (a *Analysis) plainPhrases(kind NoteKind, lang *words.Language, sys units.System) []string {
	texts := []string{}
	for _, phrase := range a.Phrases(kind, AllData, lang, sys) {
		texts = append(texts, words.Plain(phrase))
	}
	return texts
}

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

func eachEnd[T any](t *Train, at func(kinematics.End) T) WorkingEnds[T] {
	ends := WorkingEnds[T]{Head: new(at(kinematics.HeadEnd))}
	if !t.SingleActing {
		ends.Crank = new(at(kinematics.CrankEnd))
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
