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

// Section is a table of results with a title. Its texts may hold the markup of package words, such as *F* for italics.
type Section struct {
	Title string // stands above the names of the rows
	// Head holds the headings of the columns of values, such as the two ends of the cylinder. It may be nil.
	Head []string
	// Rows each hold a name, followed by one value or by a value for each heading.
	Rows [][]string
	// Diagrams names the diagrams that the table belongs to. A handout has the table if it has any of them.
	Diagrams []string
}

// formatter turns a value into text, with the unit and rounding that suit its kind.
type formatter func(float64) string

// formatResult formats a computed value to four significant figures, in the report's unit for its dimension.
func (r Report) formatResult(d units.Dimension, v float64) string {
	// A value below roundingNoise, measured in the report's unit, is only floating-point error and is shown as 0.
	const roundingNoise = 1e-7
	unit := r.Unit(d)
	if math.Abs(v) < roundingNoise*unit.Factor {
		v = 0
	}
	return r.Language.QuantityTo(v, unit, 4)
}

// cycleAngleFormatter returns a formatter for angles within a cycle, in degrees.
func (r Report) cycleAngleFormatter(cycle kinematics.Angle, decimals int) formatter {
	return func(v float64) string {
		return catalog.FormatCycleAngle(r.Language, kinematics.Angle(v), cycle, decimals)
	}
}

// resultFormatter returns a formatter that calls formatResult with the dimension d.
func (r Report) resultFormatter(d units.Dimension) formatter {
	return func(v float64) string { return r.formatResult(d, v) }
}

// inputFormatter returns a formatter for values that the user gave. It writes them with their unit, and without
// trailing zeros.
func (r Report) inputFormatter(d units.Dimension) formatter {
	return func(v float64) string { return r.Language.Given(v, r.Unit(d)) }
}

// formatDegrees formats an angle with two decimals.
func (r Report) formatDegrees(v float64) string { return r.Language.Degrees(v, 2) }

// formatPercent formats a fraction as a percentage with one decimal.
func (r Report) formatPercent(v float64) string { return r.Language.Percent(v, 1) }

// formatNumber formats a number without a unit to three significant figures.
func (r Report) formatNumber(v float64) string { return r.Language.Number(v, 3) }

// addRow adds a row of values to s, unless all are nil. Its label is the text "report.KEY" of the language files.
func (r Report) addRow(s *Section, key string, format formatter, values ...*float64) {
	if !slices.ContainsFunc(values, func(v *float64) bool { return v != nil }) {
		return
	}
	row := []string{r.Language.Text("report." + key)}
	for _, v := range values {
		if v == nil {
			row = append(row, "–")
		} else {
			row = append(row, format(*v))
		}
	}
	s.Rows = append(s.Rows, row)
}

// withoutSign returns a formatter that drops the sign, for a value whose label says which way it acts.
func withoutSign(format formatter) formatter {
	return func(v float64) string { return format(math.Abs(v)) }
}

// endValues returns one field of the results for each end of the cylinder: the head end, and then the crank end if the
// cylinder is double-acting.
func endValues[T any](ends engine.WorkingEnds[T], field func(*T) *float64) []*float64 {
	var list []*float64
	for _, end := range []*T{ends.Head, ends.Crank} {
		if end != nil {
			list = append(list, field(end))
		}
	}
	return list
}

// Sections returns the engine's results as tables for people to read.
func (r Report) Sections() []Section {
	results, l := r.Analysis.Results(), r.Language
	s := Section{Title: l.Text("report.engine"), Diagrams: []string{"tangential", "flywheel"}}
	r.addRow(&s, "speed", r.inputFormatter(units.RotarySpeed), results.Speed)
	count := r.Analysis.CylinderCount()
	if count > 0 {
		r.addRow(&s, "cylinders", l.Short, new(float64(count)))
	}
	if results.Work != nil {
		r.addRow(&s, "cycle", r.inputFormatter(units.Angle), &results.Cycle)
		workKey, powerKey := "work", "power"
		if *results.Work < 0 {
			workKey, powerKey = "work_absorbed", "power_absorbed"
		}
		if len(results.Cylinders) == 0 {
			workKey, powerKey = "given_work", "given_power"
		}
		r.addRow(&s, workKey, withoutSign(r.resultFormatter(units.Work)), results.Work)
		r.addRow(&s, powerKey, withoutSign(r.resultFormatter(units.Power)), results.Power)
	}
	r.addRow(&s, "mean_torque", r.resultFormatter(units.Torque), results.MeanTorque)
	if results.Fluctuation != nil && len(results.Cylinders) > 0 {
		s.Rows = append(s.Rows, []string{l.Text("report.model"), l.Text("model." + results.Model)})
	}
	r.addRow(&s, "fluctuation", r.resultFormatter(units.Work), results.Fluctuation)
	r.addRow(&s, "delta", l.Ratio, results.SpeedFluctuation)
	r.addRow(&s, "inertia", r.resultFormatter(units.Inertia), results.Inertia)
	r.addRow(&s, "flywheel_mass", r.resultFormatter(units.Mass), results.FlywheelMass)

	sections := append(r.instantSections(), s)
	for i, c := range results.Cylinders {
		cylinderSections := []Section{
			r.cylinderSection(c, i), r.valveSection(c, i), r.expansionSection(c, i), r.rodSection(c.Rod, i),
		}
		for k := range cylinderSections[1:] {
			if len(results.Cylinders) > 1 {
				cylinderSections[k+1].Title = l.Text("report.named",
					l.Text("report.cylinder", strconv.Itoa(i+1)), cylinderSections[k+1].Title)
			}
		}
		sections = append(sections, cylinderSections...)
	}
	sections = append(sections, r.balanceSections(results.Balance)...)
	return slices.DeleteFunc(sections, func(s Section) bool { return len(s.Rows) == 0 })
}

// newSection returns an empty section. If twoEnds is true, it has columns for the cylinder's head end and crank end.
func (r Report) newSection(title string, twoEnds bool) Section {
	if !twoEnds {
		return Section{Title: title}
	}
	return Section{Title: title, Head: []string{r.Language.Text("end.head"), r.Language.Text("end.crank")}}
}

// cylinderSection returns the table of pressures, work and piston speeds for the cylinder with this index.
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
	workKey, formatPressure, formatWork := "end_work", r.resultFormatter(units.Pressure), r.resultFormatter(units.Work)
	if !slices.ContainsFunc(pressures, func(p *float64) bool { return *p >= 0 }) {
		workKey, formatPressure, formatWork = "work_absorbed", withoutSign(formatPressure), withoutSign(formatWork)
	}
	r.addRow(&s, "mean_pressure", formatPressure, pressures...)
	addEnds := func(name string, format formatter, field func(*engine.EndResults) *float64) {
		r.addRow(&s, name, format, endValues(c.WorkingEnds, field)...)
	}
	addEnds("gross_pressure", r.resultFormatter(units.Pressure),
		func(e *engine.EndResults) *float64 { return e.GrossPressure })
	addEnds("pumping_pressure", r.resultFormatter(units.Pressure),
		func(e *engine.EndResults) *float64 { return e.PumpingPressure })
	if t := r.Analysis.Trains[index]; t.Steam == nil && t.Pump == nil && t.Gauge == nil { // otherwise the peak is an input
		addEnds("peak_pressure", r.resultFormatter(units.Pressure),
			func(e *engine.EndResults) *float64 { return e.PeakPressure })
		addEnds("peak_angle", r.cycleAngleFormatter(t.Cycle, 1),
			func(e *engine.EndResults) *float64 { return e.PeakPressureAt })
	}
	addEnds("volumetric_efficiency", r.formatPercent,
		func(e *engine.EndResults) *float64 { return e.VolumetricEfficiency })
	addEnds(workKey, formatWork, func(e *engine.EndResults) *float64 { return e.Work })
	// Above the balance speed, the crank must drag the piston. A four-stroke engine has no such speed,
	// because its crank always does so on three strokes.
	if r.Analysis.Trains[index].Cycle == kinematics.Turn {
		addEnds("balance_speed", r.resultFormatter(units.RotarySpeed),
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
	r.addRow(&s, "mass", r.inputFormatter(units.Mass), c.Mass)
	r.addRow(&s, "mean_piston_speed", r.resultFormatter(units.Velocity), c.MeanPistonSpeed)
	r.addRow(&s, "greatest_piston_speed", func(v float64) string {
		return l.Text("report.at", r.formatResult(units.Velocity, v), l.Degrees(*c.GreatestSpeedAt, 1))
	}, c.GreatestSpeed)
	return s
}

// rodSection returns the table of the connecting rod's loads and stresses for the cylinder with this index. It has
// no rows if rod is nil.
func (r Report) rodSection(rod *engine.RodResults, index int) Section {
	s := Section{Title: r.Language.Text("report.rod"), Diagrams: []string{"rod"}}
	if rod == nil {
		return s
	}
	r.addRow(&s, "tension", r.resultFormatter(units.Force), rod.Tension)
	r.addRow(&s, "tension_stress", r.resultFormatter(units.Stress), rod.TensionStress)
	r.addRow(&s, "thrust", r.resultFormatter(units.Force), rod.Thrust)
	r.addRow(&s, "thrust_stress", r.resultFormatter(units.Stress), rod.ThrustStress)
	r.addRow(&s, "whip_moment", r.resultFormatter(units.Torque), rod.WhipMoment)
	r.addRow(&s, "whip_stress", r.resultFormatter(units.Stress), rod.WhipStress)
	r.addRow(&s, "allowed_stress", r.resultFormatter(units.Stress), rod.AllowedStress)
	r.addRow(&s, "whip_diameter", r.resultFormatter(units.Length), rod.WhipDiameter)
	r.addRow(&s, "whip_depth", r.resultFormatter(units.Length), rod.WhipDepth)
	r.addRow(&s, "buckling_in_plane", r.resultFormatter(units.Force), rod.BucklingInPlane)
	r.addRow(&s, "buckling_across", r.resultFormatter(units.Force), rod.BucklingAcross)
	safetyKey := "safety"
	isStocky := func(w engine.Warning) bool { return w.Kind == engine.StockyRod && w.Cylinder == index+1 }
	if slices.ContainsFunc(r.Analysis.Warnings, isStocky) {
		safetyKey = "safety_stocky"
	}
	r.addRow(&s, safetyKey, r.formatNumber, rod.Safety)
	r.addRow(&s, "slenderness", r.formatNumber, rod.Slenderness)
	t := r.Analysis.Trains[index]
	if !t.HasCrosshead() || t.Combustion != nil || t.Cycle > kinematics.Turn {
		return s // the old rules are for the wrought-iron rods of steam engines and pumps
	}
	r.addRow(&s, "reuleaux_pin", r.resultFormatter(units.Length), rod.ReuleauxPin)
	r.addRow(&s, "reuleaux_rod", r.resultFormatter(units.Length), rod.ReuleauxRod)
	r.addRow(&s, "tension_diameter", r.resultFormatter(units.Length), rod.TensionDiameter)
	return s
}
