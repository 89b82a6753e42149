package enginefile

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// torqueFileKeys are the keys of [torque] and [load] that say how to read a file of measured torques. They
// have no store functions, since torqueFile reads them.
var torqueFileKeys = []key{
	{
		name: "sheet", holds: aText, otherwise: "the first with a table", example: "Run 2",
		help: "the workbook's sheet, by name or number",
	},
	{name: "rows", holds: aText, otherwise: "all", example: "8-248", help: "the line numbers of the data"},
	{
		name: "decimal", holds: aWord, choices: []string{".|point", ",|comma"}, otherwise: "from the data",
		help: "the file's decimal mark",
	},
	{
		name: "x_column", aliases: "angle_column", holds: aText, otherwise: "from the header", example: "1",
		help: "the column of the angle or time, by name or number",
	},
	{
		name: "x_unit", aliases: "angle_unit", holds: aPhrase, otherwise: "from the header; degrees", example: "rad",
		help: "the unit of the angle or time",
	},
	{
		name: "torque_column", holds: aText, otherwise: "from the header", example: "2",
		help: "the torque column, by name or number",
	},
	{
		name: "torque_unit", aliases: "unit units", holds: aPhrase, otherwise: "from the header", example: "N m",
		help: "the unit of the torque",
	},
}

// torqueFile returns the points of torque against crank angle from the file that the value names. Where the
// angle drops by more than 180°, as from 359° to 0°, whole turns are added so that it goes on counting.
func (v value) torqueFile() []engine.TorquePoint {
	t := *v.parent
	o := cardfile.TorqueOptions{
		File: v.text(), Sheet: t.get("sheet").text(), Rows: t.get("rows").text(), Decimal: t.get("decimal").word(),
		XUnit: t.get("x_unit").text(), TorqueUnit: t.get("torque_unit").text(), Speed: v.engine.Speed,
	}
	if t.has("x_column") {
		o.X = t.get("x_column").column()
	}
	if t.has("torque_column") {
		o.Torque = t.get("torque_column").column()
	}
	v.file.addCardFile(o.File)
	points, err := v.source.cardReader().Torque(o)
	if err != nil {
		v.addFault(cardError(t, err))
		return nil
	}
	var wrapped kinematics.Angle
	for i := 1; i < len(points); i++ {
		fall := points[i-1].Angle - wrapped - points[i].Angle
		if fall > 180 {
			wrapped += kinematics.Turn * kinematics.Angle(math.Round(float64(fall/kinematics.Turn)))
		}
		points[i].Angle += wrapped
	}
	return points
}
