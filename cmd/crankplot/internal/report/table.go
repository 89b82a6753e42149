package report

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

const (
	leastStep = 0.001 // degrees
)

// column is one of a cylinder's columns, with the data that it needs.
type column struct {
	name  string
	needs engine.Data
	value func(engine.State) float64
}

func columns() []column {
	const forces = engine.DataForces
	return []column{
		{"travel_m", engine.DataMotion, func(s engine.State) float64 { return s.Travel }},
		{"velocity_m_s", engine.DataMotion, func(s engine.State) float64 { return s.Velocity }},
		{"acceleration_m_s2", engine.DataMotion, func(s engine.State) float64 { return s.Acceleration }},
		{"gas_force_N", forces &^ engine.DataMass, func(s engine.State) float64 { return s.Gas }},
		{"mass_force_N", engine.DataMotion | engine.DataMass, func(s engine.State) float64 { return s.Mass }},
		{"net_force_N", forces, func(s engine.State) float64 { return s.Net }},
		{"rod_force_N", forces, func(s engine.State) float64 { return s.Rod }},
		{"side_force_N", forces, func(s engine.State) float64 { return s.Side }},
		{"tangential_force_N", forces, func(s engine.State) float64 { return s.Tangential }},
		{"radial_force_N", forces, func(s engine.State) float64 { return s.Radial }},
		{"torque_Nm", forces, func(s engine.State) float64 { return s.Torque }},
	}
}

// WriteTable writes CSV with a row for each step of one cylinder's crank
// angle. Columns that the file has no data for are left out.
func (r Report) WriteTable(w io.Writer, cylinder int, step float64) error {
	cylinder = cmp.Or(cylinder, 1)
	t, err := r.Analysis.Train(cylinder)
	if err != nil {
		return err
	}
	if err := r.Require("table", engine.DataMotion, cylinder); err != nil {
		return err
	}
	if !(step >= leastStep && step <= 720) {
		return fmt.Errorf("a step of %g° is not possible: it must lie between %g° and 720°", step, leastStep)
	}
	own := slices.DeleteFunc(columns(), func(c column) bool { return !t.Knows(c.needs) })
	total := r.Analysis.Effort != nil

	row := []string{"angle_deg"}
	for _, c := range own {
		row = append(row, c.name)
	}
	if total {
		row = append(row, "total_torque_Nm")
	}
	out := csv.NewWriter(w)
	for i := 0.0; out.Write(row) == nil; i++ {
		θ := kinematics.Angle(math.Round(i*step*1e9) / 1e9)
		if θ >= r.Analysis.Cycle {
			break
		}
		state := t.At(θ)
		row = append(row[:0], digits(θ.Degrees()))
		for _, c := range own {
			row = append(row, digits(c.value(state)))
		}
		if total {
			row = append(row, digits(r.Analysis.Effort.At(θ+t.Cranks[0]).Total))
		}
	}
	out.Flush()
	return out.Error()
}

// digits prints a number in full, and zero without a sign.
func digits(v float64) string {
	if v == 0 {
		return "0"
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}
