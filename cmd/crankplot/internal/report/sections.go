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

// formatResult prints a result to four figures, in the machine's unit.
func (r Report) formatResult(d units.Dimension, v float64) string {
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

func (r Report) resultPrinter(d units.Dimension) printer {
	return func(v float64) string { return r.formatResult(d, v) }
}

func (r Report) inputPrinter(d units.Dimension) printer {
	return func(v float64) string { return r.Language.Given(v, r.Unit(d)) }
}

func (r Report) degrees(v float64) string { return r.Language.Degrees(v, 2) }
func (r Report) percent(v float64) string { return r.Language.Percent(v, 1) }
func (r Report) number(v float64) string  { return r.Language.Number(v, 3) }

// addRow adds a row for the values, unless none is known.
func (r Report) addRow(s *Section, name string, printed printer, values ...*float64) {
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

// endValues returns one value for each end that there is.
func endValues[T any](ends engine.WorkingEnds[T], of func(*T) *float64) []*float64 {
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
	r.addRow(&s, "speed", r.inputPrinter(units.RotarySpeed), results.Speed)
	count := r.Analysis.CylinderCount()
	if count > 0 {
		r.addRow(&s, "cylinders", l.Short, new(float64(count)))
	}
	if results.Work != nil {
		r.addRow(&s, "cycle", r.inputPrinter(units.Angle), &results.Cycle)
		work, power := "work", "power"
		if *results.Work < 0 {
			work, power = "work_absorbed", "power_absorbed"
		}
		if len(results.Cylinders) == 0 {
			work, power = "given_work", "given_power"
		}
		r.addRow(&s, work, unsigned(r.resultPrinter(units.Work)), results.Work)
		r.addRow(&s, power, unsigned(r.resultPrinter(units.Power)), results.Power)
	}
	r.addRow(&s, "mean_torque", r.resultPrinter(units.Torque), results.MeanTorque)
	if results.Fluctuation != nil && len(results.Cylinders) > 0 {
		s.Rows = append(s.Rows, []string{l.Text("report.model"), l.Text("model." + results.Model)})
	}
	r.addRow(&s, "fluctuation", r.resultPrinter(units.Work), results.Fluctuation)
	r.addRow(&s, "delta", l.Ratio, results.SpeedFluctuation)
	r.addRow(&s, "inertia", r.resultPrinter(units.Inertia), results.Inertia)
	r.addRow(&s, "flywheel_mass", r.resultPrinter(units.Mass), results.FlywheelMass)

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

// newSection starts a section, with the ends as its columns if it has two.
func (r Report) newSection(title string, twoEnds bool) Section {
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
	s := r.newSection(title, c.Crank != nil)
	s.Diagrams = []string{"piston", "indicator", "overpressure"}
	pressures := endValues(c.WorkingEnds, func(e *engine.EndResults) *float64 { return e.MeanPressure })
	work, pressure, amount := "end_work", r.resultPrinter(units.Pressure), r.resultPrinter(units.Work)
	if !slices.ContainsFunc(pressures, func(p *float64) bool { return *p >= 0 }) {
		work, pressure, amount = "work_absorbed", unsigned(pressure), unsigned(amount)
	}
	r.addRow(&s, "mean_pressure", pressure, pressures...)
	addEnds := func(name string, printed printer, of func(*engine.EndResults) *float64) {
		r.addRow(&s, name, printed, endValues(c.WorkingEnds, of)...)
	}
	addEnds("gross_pressure", r.resultPrinter(units.Pressure),
		func(e *engine.EndResults) *float64 { return e.GrossPressure })
	addEnds("pumping_pressure", r.resultPrinter(units.Pressure),
		func(e *engine.EndResults) *float64 { return e.PumpingPressure })
	if t := r.Analysis.Trains[index]; t.Steam == nil && t.Pump == nil && t.Gauge == nil { // else it is a given
		addEnds("peak_pressure", r.resultPrinter(units.Pressure),
			func(e *engine.EndResults) *float64 { return e.PeakPressure })
		addEnds("peak_angle", r.angleIn(t.Cycle, 1), func(e *engine.EndResults) *float64 { return e.PeakPressureAt })
	}
	addEnds("volumetric_efficiency", r.percent, func(e *engine.EndResults) *float64 { return e.VolumetricEfficiency })
	addEnds(work, amount, func(e *engine.EndResults) *float64 { return e.Work })
	if r.Analysis.Trains[index].Cycle == kinematics.Turn { // of four strokes, the crank drags the piston on three
		addEnds("balance_speed", r.resultPrinter(units.RotarySpeed),
			func(e *engine.EndResults) *float64 { return e.BalanceSpeed })
	}
	if len(c.Cranks) > 1 {
		var angles []string
		for _, crank := range c.Cranks {
			angles = append(angles, l.Short(crank.Degrees())+"°")
		}
		s.Rows = append(s.Rows, []string{l.Text("report.cranks"), strings.Join(angles, l.Text("figure.list"))})
	}
	r.addRow(&s, "lambda", l.Ratio, c.Lambda)
	r.addRow(&s, "mass", r.inputPrinter(units.Mass), c.Mass)
	r.addRow(&s, "mean_piston_speed", r.resultPrinter(units.Velocity), c.MeanPistonSpeed)
	r.addRow(&s, "greatest_piston_speed", func(v float64) string {
		return l.Text("report.at", r.formatResult(units.Velocity, v), l.Degrees(*c.GreatestSpeedAt, 1))
	}, c.GreatestSpeed)
	return s
}

func (r Report) rodSection(rod *engine.RodResults, index int) Section {
	s := Section{Title: r.Language.Text("report.rod"), Diagrams: []string{"rod"}}
	if rod == nil {
		return s
	}
	r.addRow(&s, "tension", r.resultPrinter(units.Force), rod.Tension)
	r.addRow(&s, "tension_stress", r.resultPrinter(units.Stress), rod.TensionStress)
	r.addRow(&s, "thrust", r.resultPrinter(units.Force), rod.Thrust)
	r.addRow(&s, "thrust_stress", r.resultPrinter(units.Stress), rod.ThrustStress)
	r.addRow(&s, "whip_moment", r.resultPrinter(units.Torque), rod.WhipMoment)
	r.addRow(&s, "whip_stress", r.resultPrinter(units.Stress), rod.WhipStress)
	r.addRow(&s, "allowed_stress", r.resultPrinter(units.Stress), rod.AllowedStress)
	r.addRow(&s, "whip_diameter", r.resultPrinter(units.Length), rod.WhipDiameter)
	r.addRow(&s, "whip_depth", r.resultPrinter(units.Length), rod.WhipDepth)
	r.addRow(&s, "buckling_in_plane", r.resultPrinter(units.Force), rod.BucklingInPlane)
	r.addRow(&s, "buckling_across", r.resultPrinter(units.Force), rod.BucklingAcross)
	safety := "safety"
	isStocky := func(w engine.Warning) bool { return w.Kind == engine.StockyRod && w.Cylinder == index+1 }
	if slices.ContainsFunc(r.Analysis.Warnings, isStocky) {
		safety = "safety_stocky"
	}
	r.addRow(&s, safety, r.number, rod.Safety)
	r.addRow(&s, "slenderness", r.number, rod.Slenderness)
	t := r.Analysis.Trains[index]
	if !t.HasCrosshead() || t.Combustion != nil || t.Cycle > kinematics.Turn {
		return s // the old rules are for the wrought-iron rods of steam engines and pumps
	}
	r.addRow(&s, "reuleaux_pin", r.resultPrinter(units.Length), rod.ReuleauxPin)
	r.addRow(&s, "reuleaux_rod", r.resultPrinter(units.Length), rod.ReuleauxRod)
	r.addRow(&s, "tension_diameter", r.resultPrinter(units.Length), rod.TensionDiameter)
	return s
}
