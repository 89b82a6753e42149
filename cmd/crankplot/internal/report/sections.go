package report

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Section is a titled table of results. Its cells are phrases. A row is a
// name and one value, or a value for each end under Head.
type Section struct {
	Title string
	Head  []string
	Rows  [][]string
	// Diagrams names those to which the table belongs in a handout.
	Diagrams []string
}

// printer prints one kind of value.
type printer func(float64) string

// amount prints a result to four figures, in the machine's unit.
func (r Report) amount(d units.Dimension, v float64) string {
	const roundingNoise = 1e-7 // of the unit
	unit := r.Unit(d)
	if math.Abs(v) < roundingNoise*unit.Factor {
		v = 0
	}
	return r.Language.QuantityTo(v, unit, 4)
}

// angleIn prints angles within a cycle.
func (r Report) angleIn(cycle kinematics.Angle, decimals int) printer {
	return func(v float64) string { return catalog.AngleIn(r.Language, kinematics.Angle(v), cycle, decimals) }
}

func (r Report) in(d units.Dimension) printer {
	return func(v float64) string { return r.amount(d, v) }
}

func (r Report) given(d units.Dimension) printer {
	return func(v float64) string { return r.Language.Given(v, r.Unit(d)) }
}

func (r Report) degrees(v float64) string { return r.Language.Degrees(v, 2) }
func (r Report) percent(v float64) string { return r.Language.Percent(v, 1) }
func (r Report) number(v float64) string  { return r.Language.Number(v, 3) }

// add adds a row for the values, unless none is known.
func (r Report) add(s *Section, name string, printed printer, values ...*float64) {
	if !slices.ContainsFunc(values, func(v *float64) bool { return v != nil }) {
		return
	}
	row := []string{r.Language.Text("report." + name)}
	for _, v := range values {
		if v == nil {
			row = append(row, "–")
		} else {
			row = append(row, printed(*v))
		}
	}
	s.Rows = append(s.Rows, row)
}

// unsigned prints a value whose name says which way it acts.
func unsigned(p printer) printer { return func(v float64) string { return p(math.Abs(v)) } }

// values returns one value for each end that there is.
func values[T any](ends engine.WorkingEnds[T], of func(*T) *float64) []*float64 {
	var list []*float64
	for _, end := range []*T{ends.Head, ends.Crank} {
		if end != nil {
			list = append(list, of(end))
		}
	}
	return list
}

// Sections returns the Results as tables for a reader.
func (r Report) Sections() []Section {
	results, l := r.Analysis.Results(), r.Language
	s := Section{Title: l.Text("report.engine"), Diagrams: []string{"tangential", "flywheel"}}
	r.add(&s, "speed", r.given(units.RotarySpeed), results.Speed)
	count := r.Analysis.CylinderCount()
	if count > 0 {
		r.add(&s, "cylinders", l.Short, new(float64(count)))
	}
	if results.Work != nil {
		r.add(&s, "cycle", r.given(units.Angle), &results.Cycle)
		work, power := "work", "power"
		if *results.Work < 0 {
			work, power = "work_absorbed", "power_absorbed"
		}
		if len(results.Cylinders) == 0 {
			work, power = "given_work", "given_power"
		}
		r.add(&s, work, unsigned(r.in(units.Work)), results.Work)
		r.add(&s, power, unsigned(r.in(units.Power)), results.Power)
	}
	r.add(&s, "mean_torque", r.in(units.Torque), results.MeanTorque)
	if results.Fluctuation != nil && len(results.Cylinders) > 0 {
		s.Rows = append(s.Rows, []string{l.Text("report.model"), l.Text("model." + results.Model)})
	}
	r.add(&s, "fluctuation", r.in(units.Work), results.Fluctuation)
	r.add(&s, "delta", l.Ratio, results.SpeedFluctuation)
	r.add(&s, "inertia", r.in(units.Inertia), results.Inertia)
	r.add(&s, "flywheel_mass", r.in(units.Mass), results.FlywheelMass)

	sections := append(r.instantSections(), s)
	for i, c := range results.Cylinders {
		own := []Section{r.cylinderSection(c, i), r.valveSection(c, i), r.expansionSection(c, i), r.rodSection(c.Rod, i)}
		for k := range own[1:] {
			if len(results.Cylinders) > 1 {
				own[k+1].Title = l.Text("report.named", l.Text("report.cylinder", strconv.Itoa(i+1)), own[k+1].Title)
			}
		}
		sections = append(sections, own...)
	}
	sections = append(sections, r.balanceSections(results.Balance)...)
	return slices.DeleteFunc(sections, func(s Section) bool { return len(s.Rows) == 0 })
}

// section starts a section, with the ends as its columns if it has two.
func (r Report) section(title string, twoEnds bool) Section {
	if !twoEnds {
		return Section{Title: title}
	}
	return Section{Title: title, Head: []string{r.Language.Text("end.head"), r.Language.Text("end.crank")}}
}

func (r Report) cylinderSection(c engine.CylinderResults, index int) Section {
	l := r.Language
	title := l.Text("report.only_cylinder")
	if len(r.Analysis.Trains) > 1 {
		title = l.Text("report.cylinder", strconv.Itoa(index+1))
	}
	name := words.Escape(c.Name)
	if name != "" {
		title = l.Text("report.named", title, name)
	}
	s := r.section(title, c.Crank != nil)
	s.Diagrams = []string{"piston", "indicator", "overpressure"}
	pressures := values(c.WorkingEnds, func(e *engine.EndResults) *float64 { return e.MeanPressure })
	work, pressure, amount := "end_work", r.in(units.Pressure), r.in(units.Work)
	if !slices.ContainsFunc(pressures, func(p *float64) bool { return *p >= 0 }) {
		work, pressure, amount = "work_absorbed", unsigned(pressure), unsigned(amount)
	}
	r.add(&s, "mean_pressure", pressure, pressures...)
	addEnds := func(name string, printed printer, of func(*engine.EndResults) *float64) {
		r.add(&s, name, printed, values(c.WorkingEnds, of)...)
	}
	addEnds("gross_pressure", r.in(units.Pressure), func(e *engine.EndResults) *float64 { return e.GrossPressure })
	addEnds("pumping_pressure", r.in(units.Pressure), func(e *engine.EndResults) *float64 { return e.PumpingPressure })
	if t := r.Analysis.Trains[index]; t.Steam == nil && t.Pump == nil && t.Gauge == nil { // else it is a given
		addEnds("peak_pressure", r.in(units.Pressure), func(e *engine.EndResults) *float64 { return e.PeakPressure })
		addEnds("peak_angle", r.angleIn(t.Cycle, 1), func(e *engine.EndResults) *float64 { return e.PeakPressureAt })
	}
	addEnds("volumetric_efficiency", r.percent, func(e *engine.EndResults) *float64 { return e.VolumetricEfficiency })
	addEnds(work, amount, func(e *engine.EndResults) *float64 { return e.Work })
	if r.Analysis.Trains[index].Cycle == kinematics.Turn { // of four strokes, the crank drags the piston on three
		addEnds("balance_speed", r.in(units.RotarySpeed), func(e *engine.EndResults) *float64 { return e.BalanceSpeed })
	}
	if len(c.Cranks) > 1 {
		var angles []string
		for _, crank := range c.Cranks {
			angles = append(angles, l.Short(crank.Degrees())+"°")
		}
		s.Rows = append(s.Rows, []string{l.Text("report.cranks"), strings.Join(angles, l.Text("figure.list"))})
	}
	r.add(&s, "lambda", l.Ratio, c.Lambda)
	r.add(&s, "mass", r.given(units.Mass), c.Mass)
	r.add(&s, "mean_piston_speed", r.in(units.Velocity), c.MeanPistonSpeed)
	r.add(&s, "greatest_piston_speed", func(v float64) string {
		return l.Text("report.at", r.amount(units.Velocity, v), l.Degrees(*c.GreatestSpeedAt, 1))
	}, c.GreatestSpeed)
	return s
}

func (r Report) rodSection(rod *engine.RodResults, index int) Section {
	s := Section{Title: r.Language.Text("report.rod"), Diagrams: []string{"rod"}}
	if rod == nil {
		return s
	}
	r.add(&s, "tension", r.in(units.Force), rod.Tension)
	r.add(&s, "tension_stress", r.in(units.Stress), rod.TensionStress)
	r.add(&s, "thrust", r.in(units.Force), rod.Thrust)
	r.add(&s, "thrust_stress", r.in(units.Stress), rod.ThrustStress)
	r.add(&s, "whip_moment", r.in(units.Torque), rod.WhipMoment)
	r.add(&s, "whip_stress", r.in(units.Stress), rod.WhipStress)
	r.add(&s, "allowed_stress", r.in(units.Stress), rod.AllowedStress)
	r.add(&s, "whip_diameter", r.in(units.Length), rod.WhipDiameter)
	r.add(&s, "whip_depth", r.in(units.Length), rod.WhipDepth)
	r.add(&s, "buckling_in_plane", r.in(units.Force), rod.BucklingInPlane)
	r.add(&s, "buckling_across", r.in(units.Force), rod.BucklingAcross)
	safety := "safety"
	isStocky := func(w engine.Warning) bool { return w.Kind == engine.StockyRod && w.Cylinder == index+1 }
	if slices.ContainsFunc(r.Analysis.Warnings, isStocky) {
		safety = "safety_stocky"
	}
	r.add(&s, safety, r.number, rod.Safety)
	r.add(&s, "slenderness", r.number, rod.Slenderness)
	t := r.Analysis.Trains[index]
	if !t.HasCrosshead() || t.Combustion != nil || t.Cycle > kinematics.Turn {
		return s // the old rules are for the wrought-iron rods of steam engines and pumps
	}
	r.add(&s, "reuleaux_pin", r.in(units.Length), rod.ReuleauxPin)
	r.add(&s, "reuleaux_rod", r.in(units.Length), rod.ReuleauxRod)
	r.add(&s, "tension_diameter", r.in(units.Length), rod.TensionDiameter)
	return s
}
