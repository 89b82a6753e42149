package report

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// smallestAngleStep is the least step of crank angle between two rows of the table, in degrees.
const smallestAngleStep = 0.001

// WriteTable writes the motion and the forces of one cylinder as CSV, in a system of units. It has a row for every step
// degrees of that cylinder's crank angle. Columns that the engine file has no data for are left out.
func (r Report) WriteTable(w io.Writer, cylinder int, step float64, system units.System) error {
	var train *engine.Train
	err := r.Require("table", engine.DataForces, 0)
	if len(r.Analysis.Trains) > 0 {
		cylinder = cmp.Or(cylinder, 1)
		train, err = r.Analysis.Train(cylinder)
		if err == nil {
			err = r.Require("table", engine.DataMotion, cylinder)
		}
	}
	if err != nil {
		return err
	}
	columns := r.instantAt(train, 0).knownColumns(tableColumns)
	headings, factors := make([]string, len(columns)), make([]float64, len(columns))
	for i, c := range columns {
		headings[i], factors[i] = c.heading(system)
	}
	values := make([]float64, len(columns))
	return writeRows(w, r.Analysis.Cycle, step, headings, func(θ kinematics.Angle) []float64 {
		state := r.instantAt(train, θ)
		for i, c := range columns {
			values[i] = c.value(state) / factors[i]
		}
		return values
	})
}

// WriteRatioTable writes the piston's motion as CSV for a rod ratio λ = r/l alone, in units of the crank radius r and
// the angular speed ω. The first columns are exact, except that the acceleration uses the formula that model chooses.
// The last three use the textbook approximation, in which the acceleration is cos θ + λ cos 2θ.
func WriteRatioTable(w io.Writer, crank kinematics.Crank, model kinematics.Model, step float64) error {
	if err := crank.Check(); err != nil {
		return err
	}
	headings := strings.Fields(`travel_r velocity_r_omega acceleration_r_omega2 rod_angle_deg
		rod_angular_velocity_omega rod_angular_acceleration_omega2
		series_travel_r series_velocity_r_omega series_acceleration_r_omega2`)
	return writeRows(w, kinematics.Turn, step, headings, func(θ kinematics.Angle) []float64 {
		exact, series := crank.Motion(θ), crank.Series(θ)
		velocity, acceleration := crank.RodMotion(θ)
		return []float64{
			exact.Travel, exact.Velocity, model.AtAngle(crank, θ), crank.RodAngle(θ).Degrees(), velocity, acceleration,
			series.Travel, series.Velocity, series.Acceleration,
		}
	})
}

// writeRows writes CSV with a row for each step of the crank angle through the cycle. The first column is the
// angle, and values gives the others.
func writeRows(
	w io.Writer, cycle kinematics.Angle, step float64, headings []string, values func(kinematics.Angle) []float64,
) error {
	if !(step >= smallestAngleStep && step <= 720) {
		return fmt.Errorf("a step of %g° is not possible: it must lie between %g° and 720°", step, smallestAngleStep)
	}
	out, row := csv.NewWriter(w), append([]string{"angle_deg"}, headings...)
	for i := 0.0; out.Write(row) == nil; i++ {
		θ := kinematics.Angle(math.Round(i*step*1e9) / 1e9)
		if θ >= cycle {
			break
		}
		row = append(row[:0], formatInFull(θ.Degrees()))
		for _, v := range values(θ) {
			row = append(row, formatInFull(v))
		}
	}
	out.Flush()
	return out.Error()
}

// formatInFull formats a number without rounding it, and zero without a sign.
func formatInFull(v float64) string {
	if v == 0 {
		return "0"
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}
