package report

import (
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics/units"
)

// instants returns the state of each kind of cylinder at the report's Angle, or nil if the Angle is nil. As in the CSV
// table, each cylinder takes the Angle as its own crank angle.
func (r Report) instants() []instant {
	if r.Angle == nil {
		return nil
	}
	if len(r.Analysis.Trains) == 0 {
		return []instant{r.instantAt(nil, *r.Angle)}
	}
	var all []instant
	for _, t := range r.Analysis.Trains {
		all = append(all, r.instantAt(t, *r.Angle))
	}
	return all
}

// reportColumns returns the quantities, such as the piston's travel and the forces, that the report gives for this
// cylinder at one crank angle.
func (state instant) reportColumns() []column {
	return state.knownColumns(slices.Concat(tableColumns, reportOnlyColumns()))
}

// MarshalJSON encodes the quantities at this crank angle as a JSON object. The values are in SI, and their names are
// made like the headings of the CSV table.
func (state instant) MarshalJSON() ([]byte, error) {
	text := `{"angle_deg":` + formatInFull(state.angle.Degrees())
	for _, c := range state.reportColumns() {
		name, _ := c.heading(units.SI)
		text += `,"` + name + `":` + formatInFull(c.value(state))
	}
	return []byte(text + "}"), nil
}

// instantSections returns a table for each kind of cylinder, with its motion and forces at the report's Angle.
func (r Report) instantSections() []Section {
	var sections []Section
	l := r.Language
	for i, state := range r.instants() {
		s := Section{Title: l.Text("instant.title", l.Short(state.angle.Degrees())+"°")}
		if len(r.Analysis.Trains) > 1 {
			s.Title = l.Text("report.named", l.Text("report.cylinder", strconv.Itoa(i+1)), s.Title)
		}
		for _, c := range state.reportColumns() {
			if name := c.name; !state.isRedundant(name) {
				s.Rows = append(s.Rows, []string{l.Text("instant." + name), r.formatInstantValue(c, state)})
			}
		}
		sections = append(sections, s)
	}
	return sections
}

// isRedundant reports whether the named quantity only repeats another one, as the total torque of a single cylinder
// does.
func (state instant) isRedundant(name string) bool {
	return (name == "total_torque" && state.analysis.CylinderCount() == 1) ||
		(name == "crosshead_force" && state.train.Friction == 0)
}

// formatInstantValue formats a column's value at an instant, with its unit.
func (r Report) formatInstantValue(c column, state instant) string {
	v := c.value(state)
	switch c.dimension {
	case angularVelocity:
		return r.Language.QuantityTo(v, units.Unit{Symbol: "rad/s", Factor: 1}, 4)
	case angularAcceleration:
		return r.Language.QuantityTo(v, units.Unit{Symbol: "rad/s²", Factor: 1}, 4)
	case units.Angle:
		return r.formatDegrees(v)
	case units.Length:
		if c.name != "travel" { // the others are the valve's
			return r.Analysis.ValveLength(r.Language, r.Units, state.train, v)
		}
	}
	return r.formatResult(c.dimension, v)
}
