package report

import (
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics/units"
)

// instants returns each kind of cylinder at the report's Angle, which is its
// own crank angle as in the table.
func (r Report) instants() []instant {
	if r.Angle == nil {
		return nil
	}
	if len(r.Analysis.Trains) == 0 {
		return []instant{r.instant(nil, *r.Angle)}
	}
	var all []instant
	for _, t := range r.Analysis.Trains {
		all = append(all, r.instant(t, *r.Angle))
	}
	return all
}

func (at instant) columns() []column {
	return at.knownColumns(slices.Concat(tableColumns, reportOnlyColumns()))
}

// MarshalJSON gives the values in SI, under the names of the table's columns.
func (at instant) MarshalJSON() ([]byte, error) {
	text := `{"angle_deg":` + formatInFull(at.angle.Degrees())
	for _, c := range at.columns() {
		name, _ := c.heading(units.SI)
		text += `,"` + name + `":` + formatInFull(c.value(at))
	}
	return []byte(text + "}"), nil
}

func (r Report) instantSections() []Section {
	var sections []Section
	l := r.Language
	for i, at := range r.instants() {
		s := Section{Title: l.Text("instant.title", l.Short(at.angle.Degrees())+"°")}
		if len(r.Analysis.Trains) > 1 {
			s.Title = l.Text("report.named", l.Text("report.cylinder", strconv.Itoa(i+1)), s.Title)
		}
		for _, c := range at.columns() {
			if name := c.name; !at.isRedundant(name) {
				s.Rows = append(s.Rows, []string{l.Text("instant." + name), r.instantValue(c, at)})
			}
		}
		sections = append(sections, s)
	}
	return sections
}

// isRedundant reports whether a column only says again what another does.
func (at instant) isRedundant(name string) bool {
	return (name == "total_torque" && at.analysis.CylinderCount() == 1) ||
		(name == "crosshead_force" && at.train.Friction == 0)
}

func (r Report) instantValue(c column, at instant) string {
	v := c.value(at)
	switch c.dimension {
	case angularVelocity:
		return r.Language.QuantityTo(v, units.Unit{Symbol: "rad/s", Factor: 1}, 4)
	case angularAcceleration:
		return r.Language.QuantityTo(v, units.Unit{Symbol: "rad/s²", Factor: 1}, 4)
	case units.Angle:
		return r.degrees(v)
	case units.Length:
		if c.name != "travel" { // the others are the valve's
			return r.Analysis.ValveLength(r.Language, r.Units, at.train, v)
		}
	}
	return r.formatResult(c.dimension, v)
}
