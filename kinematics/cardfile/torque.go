package cardfile

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// TorqueOptions say how to read a table of torque against crank angle. The first
// six are as in Options. A zero value is found from the header.
type TorqueOptions struct {
	File, Sheet, Decimal, Rows string

	X     indicator.Column
	XUnit string // without one in the header either, degrees

	Torque     indicator.Column
	TorqueUnit string // as "N m" or "lbf ft"
}

// Torque returns the rows of a file in their order, in degrees and N·m, with the
// angles as written: they may wrap, and need not make a cycle. A row with only one
// of the two numbers is refused. A fault gives an *Error, whose Key
// may also be "torque_column" or "torque_unit".
func (r Reader) Torque(o TorqueOptions) ([]engine.TorquePoint, error) {
	r.Cache = cmp.Or(r.Cache, new(Cache))
	f, err := r.openAlone(Options{File: o.File, Sheet: o.Sheet, Decimal: o.Decimal, Rows: o.Rows})
	if err != nil {
		return nil, err
	}
	points, refused := readTorque(f.File, o)
	if refused != nil {
		return nil, located(f.Explain(refused), o.File, kinematics.HeadEnd)
	}
	r.Cache.tables.put(f.key, f.Table)
	return points, nil
}

func readTorque(f *table.File, o TorqueOptions) ([]engine.TorquePoint, *refusal.Error) {
	x, y, err := f.ChooseTorque(o.X, o.Torque)
	if err != nil {
		return nil, err
	}
	angle := f.Headings[x]
	if (o.XUnit != "" && !angle.TakeStep(o.XUnit)) || angle.InSteps || (angle.UnitRole != table.Angle && angle.UnitRole != table.Unknown) {
		return nil, refusal.OfKey("x_unit", `%s needs a unit of angle: write x_unit = "deg", "rad", or one step, as in "360/1024 deg"`, f.Describe(x))
	}
	degrees := cmp.Or(angle.Unit.Factor, 1)
	if angle.CountsDown() {
		degrees = -degrees
	}
	unit, known := f.Headings[y].TorqueUnit()
	if o.TorqueUnit != "" {
		unit, known = units.Lookup(o.TorqueUnit, units.Torque)
	}
	if !known {
		return nil, refusal.OfKey("torque_unit", `%s needs a unit of torque: write it, as in torque_unit = "N m" or "lbf ft"`, f.Describe(y))
	}
	data, err := f.Fetch([]int{x, y})
	if err != nil {
		return nil, err
	}
	xs, ys := data.Columns[x], data.Columns[y]
	if err := cmp.Or(xs.Undecided, ys.Undecided, ys.DecimalsGuessed); err != nil {
		return nil, err
	}
	var points []engine.TorquePoint
	for row, line := range data.Lines {
		p := engine.TorquePoint{Angle: kinematics.Angle(degrees * xs.Values[row]), Torque: unit.Factor * ys.Values[row]}
		if sum := p.Angle.Degrees() + p.Torque; !math.IsNaN(sum) && !math.IsInf(sum, 0) {
			points = append(points, p)
		} else if !math.IsNaN(xs.Values[row]) || !math.IsNaN(ys.Values[row]) || row == xs.FirstTextRow {
			return nil, refusal.AtLine(int(line), "this row has not a number in both %s and %s: mend it, start it with #, or give the lines of the data with the key rows",
				f.Describe(x), f.Describe(y))
		}
	}
	return points, nil
}
