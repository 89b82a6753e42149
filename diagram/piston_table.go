package diagram

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// mostAsked bounds the rows of the piston's tables: every 30° of a turn.
const mostAsked = 13

// checkAngle refuses an angle that has no place in a turn.
func checkAngle(θ kinematics.Angle) error {
	if !(math.Abs(θ.Degrees()) < 1e6) {
		return errors.New("the crank angle must be a finite number of degrees")
	}
	return nil
}

func (d piston) check() error {
	if err := d.crank.Check(); err != nil {
		return err
	}
	if len(d.Angles)+len(d.Accelerations) > mostAsked {
		return fmt.Errorf("one figure lists at most %d angles and accelerations", mostAsked)
	}
	for _, θ := range d.Angles {
		if err := checkAngle(θ); err != nil {
			return err
		}
	}
	for _, share := range d.Accelerations {
		if kinematics.Exact.AnglesWith(d.crank, share) == nil && kinematics.Radinger.AnglesWith(d.crank, share) == nil {
			return fmt.Errorf("the piston's acceleration is never %g times that at the head-end dead centre, which is its greatest: give a share such as 1/6 or -1/6", share)
		}
	}
	return nil
}

// markAsked marks the angles that are asked for on the three exact curves, and
// the accelerations on theirs.
func (d piston) markAsked(s *figure.Builder, charts []chart.Chart) {
	mark := func(i int, θ kinematics.Angle) geom.Point {
		part := d.parts()[i]
		if θ = θ.Wrap(kinematics.Turn); d.overTravel && part.name == "travel" {
			θ = min(θ, kinematics.Turn-θ)
		}
		at := charts[i].At(d.track(d.crank.Motion, part).At(θ.Degrees()))
		s.Guide(ink.Pen(s.Pens.Blue, canvas.Hair, ink.Dashed), "asked", d.upright(charts[i], θ)...)
		s.Dot(at, s.Pens.Blue, "point asked")
		return at
	}
	for _, θ := range d.Angles {
		for i := range d.parts() {
			mark(i, θ)
		}
		at := mark(0, θ)
		s.LabelPoint(at, geom.Pt(1, 1), canvas.Label{Text: s.SpecifiedAngle(θ), Ink: s.Pens.Blue, Within: figure.Around(at, 12, charts[0].Box), Optional: true})
	}
	for _, share := range d.Accelerations {
		for _, θ := range kinematics.Exact.AnglesWith(d.crank, share) {
			mark(2, θ)
		}
	}
}

// tabulate sets the motion at the angles, and the places of the accelerations,
// each exact and by the series.
func (d piston) tabulate(s *figure.Builder) {
	parts, groups := d.parts(), []string{s.Say("piston.exact"), s.Say("piston.series")}
	var heads []string
	d.overTravel = false // so that each part's track holds that part
	cell := make([]func(kinematics.Motion) string, len(parts))
	for i, part := range parts {
		axis := d.axis(s, part, d.track(d.crank.Motion, part).Bounds())
		if d.train == nil {
			heads, cell[i] = append(heads, axis.Symbol), func(m kinematics.Motion) string { return s.Lang.Fixed(part.of(m), 3) }
			continue
		}
		heads = append(heads, axis.Symbol+" ("+s.Lang.Symbol(axis.Unit)+")")
		// Four figures of the unit r, r ω or r ω², so that the two groups differ.
		decimals := 3 - int(math.Floor(math.Log10(part.scale/axis.Unit.Factor)))
		cell[i] = func(m kinematics.Motion) string {
			return s.Lang.Fixed(part.scale*part.of(m)/axis.Unit.Factor, decimals)
		}
	}
	motions := []func(kinematics.Angle) kinematics.Motion{d.crank.Motion, d.crank.Series}
	angle := s.Say("axis.angle_symbol")

	table := canvas.Table{Groups: groups, Head: slices.Concat([]string{angle}, heads, heads)}
	for _, θ := range d.Angles {
		row := []string{s.SpecifiedAngle(θ)}
		for _, motion := range motions {
			row = append(row, cell[0](motion(θ)), cell[1](motion(θ)), cell[2](motion(θ)))
		}
		table.Rows = append(table.Rows, row)
	}
	if table.Rows != nil {
		s.Table(table)
	}

	table = canvas.Table{Groups: groups, Head: []string{heads[2], angle, heads[0], angle, heads[0]}}
	for _, share := range d.Accelerations {
		found := [][]kinematics.Angle{kinematics.Exact.AnglesWith(d.crank, share), kinematics.Radinger.AnglesWith(d.crank, share)}
		for k := range max(len(found[0]), len(found[1])) {
			row := []string{cell[2](kinematics.Motion{Acceleration: share * d.crank.Motion(0).Acceleration})}
			for i, angles := range found {
				if k < len(angles) {
					row = append(row, s.Degrees(angles[k], 1), cell[0](motions[i](angles[k])))
				} else {
					row = append(row, "–", "–")
				}
			}
			table.Rows = append(table.Rows, row)
		}
	}
	if table.Rows != nil {
		s.Table(table)
	}
}
