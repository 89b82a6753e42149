// Package report gathers an engine's results, and gives them as JSON, as text
// and as a table over the crank angle.
package report

import (
	"encoding/json"
	"io"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Results are an engine's results in SI. A nil value is not known.
type Results struct {
	Name             string     `json:"name,omitempty"`
	Model            string     `json:"model"`
	Speed            *float64   `json:"speed_rad_s,omitempty"`
	Cycle            float64    `json:"cycle_deg"`
	Work             *float64   `json:"indicated_work_J,omitempty"`
	Power            *float64   `json:"indicated_power_W,omitempty"`
	MeanTorque       *float64   `json:"mean_torque_Nm,omitempty"`
	Fluctuation      *float64   `json:"energy_fluctuation_J,omitempty"`
	Inertia          *float64   `json:"flywheel_inertia_kg_m2,omitempty"`
	FlywheelMass     *float64   `json:"flywheel_mass_kg,omitempty"`
	SpeedFluctuation *float64   `json:"speed_fluctuation,omitempty"`
	Warnings         []string   `json:"warnings"`
	Cylinders        []Cylinder `json:"cylinders"`
}

// Cylinder is the results of one [[cylinder]] table.
type Cylinder struct {
	Name            string   `json:"name,omitempty"`
	Lambda          *float64 `json:"lambda,omitempty"`
	Mass            *float64 `json:"reciprocating_mass_kg,omitempty"`
	MeanPistonSpeed *float64 `json:"mean_piston_speed_m_s,omitempty"`
	GreatestSpeed   *float64 `json:"greatest_piston_speed_m_s,omitempty"`
	GreatestSpeedAt *float64 `json:"greatest_piston_speed_deg,omitempty"`
	Ends[End]
	Valve     *Valve               `json:"valve,omitempty"`
	Expansion *Ends[ExpansionEnd]  `json:"expansion_valve,omitempty"`
	Rod       *Rod                 `json:"connecting_rod,omitempty"`
	Cards     []enginefile.Reading `json:"cards,omitempty"`
}

// Ends holds results for the ends at which a cylinder works.
type Ends[T any] struct {
	Head  *T `json:"head,omitempty"`
	Crank *T `json:"crank,omitempty"`
}

func eachEnd[T any](t *engine.Train, result func(kinematics.End) T) Ends[T] {
	ends := Ends[T]{Head: new(result(kinematics.HeadEnd))}
	if !t.SingleActing {
		ends.Crank = new(result(kinematics.CrankEnd))
	}
	return ends
}

// End is the work at one end.
type End struct {
	Work         *float64 `json:"work_J,omitempty"`
	MeanPressure *float64 `json:"mep_Pa,omitempty"`
	BalanceSpeed *float64 `json:"balance_speed_rad_s,omitempty"`
}

// Valve is the setting and the events of the main valve.
type Valve struct {
	Advance float64 `json:"advance_deg"`
	Ends[ValveEnd]
}

// ValveEnd is the main valve at one end.
type ValveEnd struct {
	Admission   float64  `json:"admission_deg"`
	Cutoff      float64  `json:"cutoff_deg"`
	Release     float64  `json:"release_deg"`
	Compression float64  `json:"compression_deg"`
	CutoffShare *float64 `json:"cutoff_share,omitempty"`
	Lead        float64  `json:"lead_m"`
	SteamLap    float64  `json:"steam_lap_m"`
	ExhaustLap  float64  `json:"exhaust_lap_m"`
}

// ExpansionEnd is the expansion valve at one end.
type ExpansionEnd struct {
	Gap         float64  `json:"gap_m"`
	Cutoff      float64  `json:"cutoff_deg"`
	CutoffShare *float64 `json:"cutoff_share,omitempty"`
}

// Rod is the loads on the connecting rod, and its strength.
type Rod struct {
	Tension         *float64 `json:"tension_N,omitempty"`
	Thrust          *float64 `json:"thrust_N,omitempty"`
	TensionStress   *float64 `json:"tension_stress_Pa,omitempty"`
	ThrustStress    *float64 `json:"thrust_stress_Pa,omitempty"`
	WhipMoment      *float64 `json:"whip_moment_Nm,omitempty"`
	WhipStress      *float64 `json:"whip_stress_Pa,omitempty"`
	Buckling        *float64 `json:"buckling_load_N,omitempty"`
	BucklingInPlane *float64 `json:"buckling_load_in_plane_N,omitempty"`
	BucklingAcross  *float64 `json:"buckling_load_across_N,omitempty"`
	Safety          *float64 `json:"buckling_safety,omitempty"`
	Slenderness     *float64 `json:"slenderness,omitempty"`
	ReuleauxPin     *float64 `json:"reuleaux_pin_diameter_m,omitempty"`
	ReuleauxRod     *float64 `json:"reuleaux_rod_diameter_m,omitempty"`
	TensionDiameter *float64 `json:"tension_diameter_m,omitempty"`
}

// known returns the value if it is known, and else nil.
func known(v float64, ok bool) *float64 {
	if !ok {
		return nil
	}
	return &v
}

// Report is an engine's results, with the words and units to print them in.
type Report struct {
	catalog.Input
	Language *words.Language
	Units    units.System
}

// has reports whether the file gives all that is needed, for one cylinder
// or with 0 for all.
func (r Report) has(need enginefile.Need, cylinder int) bool {
	return len(r.File.Lacks(need, cylinder)) == 0
}

// Results returns all that the engine file has data for.
func (r Report) Results() Results {
	a := r.Analysis
	out := Results{
		Name: a.Engine.Name, Model: a.Model.String(), Speed: known(a.Engine.Speed, a.Engine.Speed > 0),
		Cycle: a.Cycle.Degrees(), Warnings: []string{},
	}
	if r.has(enginefile.NeedPressure, 0) {
		out.Work, out.Power, out.MeanTorque = known(a.Work()), known(a.Power()), known(a.MeanTorque())
	}
	if e := a.Effort; e != nil && r.has(catalog.NeedForces, 0) {
		f := e.Flywheel
		given := f.Inertia > 0 || f.SpeedFluctuation > 0
		out.Fluctuation, out.FlywheelMass = new(e.Fluctuation), known(f.Mass(), f.Mass() > 0)
		out.Inertia, out.SpeedFluctuation = known(f.Inertia, given), known(f.SpeedFluctuation, given)
	}
	for i, t := range a.Trains {
		out.Cylinders = append(out.Cylinders, r.cylinder(t, i+1))
	}
	for _, w := range r.Warnings(Everything) {
		out.Warnings = append(out.Warnings, words.Plain(w))
	}
	return out
}

func (r Report) cylinder(t *engine.Train, n int) Cylinder {
	crank, forces := t.Crank(), r.has(catalog.NeedForces, n)
	fastest := crank.FastestAngle()
	c := Cylinder{
		Name:            t.Name,
		Lambda:          known(crank.Lambda, crank.Lambda > 0),
		Mass:            known(t.Mass(), r.has(enginefile.NeedMass, n)),
		MeanPistonSpeed: known(t.MeanPistonSpeed(), t.MeanPistonSpeed() > 0),
		GreatestSpeed:   known(t.At(fastest).Velocity, t.HasMotion()),
		GreatestSpeedAt: known(fastest.Degrees(), t.HasMotion()),
		Rod:             rod(t, forces),
		Cards:           r.File.Readings(n),
	}
	if t.HasCards() && r.has(enginefile.NeedPressure, n) {
		c.Ends = eachEnd(t, func(end kinematics.End) End {
			e := End{Work: known(t.Work.At(end), t.HasWork()), MeanPressure: new(t.MeanPressure.At(end))}
			if forces && t.Work.At(end) > 0 {
				e.BalanceSpeed = known(t.BalanceSpeed(end))
			}
			return e
		})
	}
	share := func(end kinematics.End, θ kinematics.Angle) *float64 {
		return known(t.Space(end).Share(θ), crank.Lambda > 0)
	}
	if v := t.Valve; v != nil {
		c.Valve = &Valve{v.Advance.Degrees(), eachEnd(t, func(end kinematics.End) ValveEnd {
			at := v.Timing(end)
			return ValveEnd{
				at.Admission.Degrees(), at.Cutoff.Degrees(), at.Release.Degrees(), at.Compression.Degrees(),
				share(end, at.Cutoff), v.Lead(end), v.SteamLap.At(end), v.ExhaustLap.At(end),
			}
		})}
	}
	if t.Rider != nil {
		c.Expansion = new(eachEnd(t, func(end kinematics.End) ExpansionEnd {
			s := t.Rider.Settings.At(end)
			return ExpansionEnd{s.Gap, s.Cutoff.Degrees(), share(end, s.Cutoff)}
		}))
	}
	return c
}

func rod(t *engine.Train, forces bool) *Rod {
	if !forces && t.Buckling == nil {
		return nil
	}
	r, b := &Rod{}, t.Buckling
	if t.Whip != nil {
		r.WhipMoment, r.WhipStress = new(t.Whip.Moment.Value), new(t.Whip.Stress.Value)
	}
	if b != nil {
		r.Buckling, r.BucklingInPlane, r.BucklingAcross, r.Slenderness = new(b.Load()), new(b.InPlane), new(b.Across), new(b.Slenderness)
	}
	if !forces {
		return r
	}
	loads := t.RodLoads()
	rule := engine.Reuleaux(max(loads.Tension, loads.Thrust), t.Rod.Length)
	r.Tension, r.Thrust = new(loads.Tension), new(loads.Thrust)
	r.ReuleauxPin, r.ReuleauxRod, r.TensionDiameter = new(rule.Pin), new(rule.Strut), new(rule.Tension)
	if b != nil {
		r.TensionStress, r.ThrustStress = new(loads.Tension/b.LeastArea), new(loads.Thrust/b.LeastArea)
		r.Safety = known(b.Load()/loads.Thrust, loads.Thrust > 0)
	}
	return r
}

// WriteJSON writes the Results.
func (r Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r.Results())
}
