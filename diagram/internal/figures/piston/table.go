package piston

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// mostTableRows is the greatest number of angles and accelerations that the tables may list together. It is enough
// for every 30° of a turn.
const mostTableRows = 13

// checkOptions refuses a rod ratio, an angle or an acceleration that cannot be shown.
func (v pistonView) checkOptions() error {
	if err := v.crank.Check(); err != nil {
		return err
	}
	if len(v.Angles)+len(v.Accelerations) > mostTableRows {
		return fmt.Errorf("one figure lists at most %d angles and accelerations", mostTableRows)
	}
	for _, θ := range v.Angles {
		if err := figure.CheckAngle(θ); err != nil {
			return err
		}
	}
	for _, share := range v.Accelerations {
		if kinematics.Exact.AnglesWith(v.crank, share) == nil && kinematics.Radinger.AnglesWith(v.crank, share) == nil {
			return fmt.Errorf("the piston's acceleration is never %g times that at the head-end dead centre, "+
				"which is its greatest: give a share such as 1/6 or -1/6", share)
		}
	}
	return nil
}

// listedAngles returns the crank angles that the tables list: the chosen angles, and those at which the exact
// motion has the chosen accelerations.
func (v pistonView) listedAngles() []kinematics.Angle {
	angles := slices.Clone(v.Angles)
	for _, share := range v.Accelerations {
		angles = append(angles, kinematics.Exact.AnglesWith(v.crank, share)...)
	}
	return angles
}

// tablePanels returns angleTable and accelerationTable as panels, if they have rows. Each gives the exact values
// beside those of the textbooks' two-term series.
func (v pistonView) tablePanels() (panels []layout.Panel) {
	for _, table := range []canvas.Table{v.angleTable(), v.accelerationTable()} {
		if table.Rows != nil {
			table.GroupHeadings = []string{v.Phrase("piston.exact"), v.Phrase("piston.series")}
			panels = append(panels, layout.Panel{Table: &table, Caption: v.Phrase("piston.table_caption")})
		}
	}
	return panels
}

// angleTable lists the motion at each of the chosen crank angles.
func (v pistonView) angleTable() canvas.Table {
	heads := []string{v.columnHeading(travel), v.columnHeading(velocity), v.columnHeading(acceleration)}
	table := canvas.Table{Header: slices.Concat([]string{v.Phrase("axis.angle_symbol")}, heads, heads)}
	for _, θ := range v.Angles {
		row := []string{v.FormatGivenAngle(θ)}
		for _, m := range []kinematics.Motion{v.crank.Motion(θ), v.crank.Series(θ)} {
			row = append(row, v.tableCellText(travel, m), v.tableCellText(velocity, m), v.tableCellText(acceleration, m))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// accelerationTable lists where the piston has each of the chosen accelerations.
func (v pistonView) accelerationTable() canvas.Table {
	heads := []string{v.Phrase("axis.angle_symbol"), v.columnHeading(travel)}
	table := canvas.Table{Header: slices.Concat([]string{v.columnHeading(acceleration)}, heads, heads)}
	for _, share := range v.Accelerations {
		found := [][]kinematics.Angle{
			kinematics.Exact.AnglesWith(v.crank, share), kinematics.Radinger.AnglesWith(v.crank, share),
		}
		for k := range max(len(found[0]), len(found[1])) {
			row := []string{"", "–", "–", "–", "–"}
			for i, motion := range []motionLaw{v.crank.Motion, v.crank.Series} {
				if k < len(found[i]) {
					m := motion(found[i][k])
					row[0] = v.tableCellText(acceleration, m)
					row[1+2*i], row[2+2*i] = v.FormatAngle(found[i][k], 1), v.tableCellText(travel, m)
				}
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

// columnHeading returns a quantity's symbol, with its unit if it has one.
func (v pistonView) columnHeading(p motionQuantity) string {
	axis := v.quantityAxis(p)
	if v.train == nil {
		return axis.Symbol
	}
	return axis.Symbol + " (" + v.Lang.Symbol(axis.Unit) + ")"
}

// tableCellText formats one quantity of a motion, to the decimal place at which r, r ω or r ω² has its fourth
// significant figure. That is fine enough to tell the two-term series from the exact motion.
func (v pistonView) tableCellText(p motionQuantity, m kinematics.Motion) string {
	factor := cmp.Or(v.quantityAxis(p).Unit.Factor, 1)
	size := v.scaledValue(p, kinematics.Motion{Travel: 1, Velocity: 1, Acceleration: 1}) / factor
	return v.Lang.Fixed(v.scaledValue(p, m)/factor, 3-int(math.Floor(math.Log10(size))))
}
