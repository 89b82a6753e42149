package cardfile

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/units"
)

// TorqueOptions say how to read a table of torque against crank angle or time. A zero value is found
// from the header.
type TorqueOptions struct {
	// File is the file's name, Sheet the sheet of a workbook, Decimal the decimal separator, and Rows the lines to
	// read. They are written as in [Options].
	File, Sheet, Decimal, Rows string

	// X is the column of the angle or the time.
	X indicator.Column
	// XUnit is that column's unit. If the header has none either, it is degrees.
	XUnit string

	// Torque is the column of the torque.
	Torque indicator.Column
	// TorqueUnit is that column's unit, such as "N m" or "lbf ft".
	TorqueUnit string

	// Speed turns a time into an angle. It is in rad/s, and the time 0 is at 0°.
	Speed float64
}

// Torque returns the rows of a file in their order, in degrees and N·m, with the
// angles as written: they may wrap, and need not make a cycle. A row with only one
// of the two numbers is refused. A fault gives an *Error, whose Key
// may also be "torque_column" or "torque_unit".
func (r Reader) Torque(o TorqueOptions) ([]engine.TorquePoint, error) {
	r.Cache = cmp.Or(r.Cache, new(Cache))
	options := Options{File: o.File, Sheet: o.Sheet, Decimal: o.Decimal, Rows: o.Rows}
	p, err := r.openFile(options, kinematics.HeadEnd, false, nil)
	if err != nil {
		return nil, err
	}
	points, err := readTorque(p.file, o)
	if err != nil {
		return nil, p.errorInFile(err)
	}
	putInCache(&r.Cache.tables, p.key, p.file.Table)
	return points, nil
}

// degreesPerUnit returns the crank angle, in degrees, that one unit of column x stands for. timed reports
// whether the column holds a time, which o.Speed converts to an angle.
func degreesPerUnit(f *table.File, x int, o TorqueOptions) (degrees float64, timed bool, err error) {
	h, seconds := f.Headings[x], table.TimeUnit(o.XUnit)
	if o.XUnit == "" && h.IsTime() {
		seconds = h.Seconds()
	}
	// A column that is only named "t" may hold an angle, if the option X says so.
	lacksUnit := o.XUnit == "" && h.IsTime() && h.Role == table.Other && o.X == indicator.Column{}
	knownStep := o.XUnit == "" || h.SetStep(o.XUnit)
	switch {
	case seconds != 0 && !(o.Speed > 0):
		return 0, false, refusal.OfOption("X", "%s holds a time, which gives an angle only with the shaft's speed: "+
			"write $Speed, or name a column of angle as $X", f.Describe(x))
	case seconds != 0:
		return seconds * o.Speed * 180 / math.Pi, true, nil
	case lacksUnit:
		return 0, false, refusal.OfOption("XUnit", `%s needs a unit of time: write $XUnit = "s" or "ms"`, f.Describe(x))
	case !knownStep || h.InSteps || (h.UnitRole != table.Angle && h.UnitRole != table.Unknown):
		return 0, false, refusal.OfOption("XUnit", `%s needs a unit of angle or time: write $XUnit = "deg", "rad", "s", `+
			`or one step, as in "360/1024 deg"`, f.Describe(x))
	}
	if h.CountsDown() {
		return -cmp.Or(h.Unit.Factor, 1), false, nil
	}
	return cmp.Or(h.Unit.Factor, 1), false, nil
}

// readTorque finds the two columns of a file, and returns its rows in degrees and N·m.
func readTorque(f *table.File, o TorqueOptions) ([]engine.TorquePoint, error) {
	x, y, err := f.ChooseTorque(o.X, o.Torque)
	if err != nil {
		return nil, err
	}
	degrees, timed, err := degreesPerUnit(f, x, o)
	if err != nil {
		return nil, err
	}
	unit, known := f.Headings[y].TorqueUnit()
	if o.TorqueUnit != "" {
		unit, known = units.Lookup(o.TorqueUnit, units.Torque)
	}
	if !known {
		return nil, refusal.OfOption("TorqueUnit",
			`%s needs a unit of torque: write it, as in $TorqueUnit = "N m" or "lbf ft"`, f.Describe(y))
	}
	data, err := f.Fetch([]int{x, y})
	if err != nil {
		return nil, err
	}
	xs, ys := data.Columns[x], data.Columns[y]
	if err := cmp.Or(xs.UnknownSeparatorErr, ys.UnknownSeparatorErr, ys.GuessedSeparatorErr); err != nil {
		return nil, err
	}
	var points []engine.TorquePoint
	for row, line := range data.Lines {
		angle, torque := degrees*xs.Values[row], unit.Factor*ys.Values[row]
		if math.Abs(angle+torque) <= math.MaxFloat64 { // both are finite
			points = append(points, engine.TorquePoint{Angle: kinematics.Angle(angle), Torque: torque})
		} else if !math.IsNaN(xs.Values[row]) || !math.IsNaN(ys.Values[row]) || row == xs.FirstTextRow {
			return nil, refusal.AtLine(line, "this row does not have a number in both %s and %s: "+
				"correct it, start it with #, or give the lines of the data with $Rows",
				f.Describe(x), f.Describe(y))
		}
	}
	if timed && len(points) > 1 {
		return spanWholeHalfTurns(points, f.Describe(x))
	}
	return points, nil
}

// spanWholeHalfTurns makes a torque that was logged against time span a whole number of half turns, by moving or
// adding its last point. A log of more than a turn is refused unless it ends within about one step of such an
// angle. A shorter log that does not is left as it is, since it may have another period. column names the column
// of time for the error message.
func spanWholeHalfTurns(points []engine.TorquePoint, column string) ([]engine.TorquePoint, error) {
	const (
		// halfTurn is 180°.
		halfTurn = kinematics.Turn / 2
		// allowedMissSteps is how many steps the last row may lie from a whole number of half turns. It is over 1,
		// since the times are rounded.
		allowedMissSteps = 1.1
		// widestStep is the most degrees that a step counts for in that allowance. Rows that are
		// farther apart are the corners of a drawn diagram rather than the samples of a log.
		widestStep = 30
	)
	start := points[0].Angle
	earlier := start - start.Wrap(2*kinematics.Turn) // the log may start late
	for i := range points {
		points[i].Angle -= earlier
	}
	first, n := points[0], len(points)
	span, step := points[n-1].Angle-first.Angle, points[n-1].Angle-points[n-2].Angle
	period := halfTurn * kinematics.Angle(math.Round(float64(span/halfTurn)))
	miss := math.Abs((span - period).Degrees())
	switch {
	case period > 0 && miss <= max(1, allowedMissSteps*min(widestStep, step.Degrees())):
		end := engine.TorquePoint{Angle: first.Angle + period, Torque: first.Torque}
		if miss < step.Degrees()/2 { // the last row is the end itself
			points, end.Torque = points[:n-1], points[n-1].Torque
		}
		points = slices.DeleteFunc(points, func(p engine.TorquePoint) bool { return p.Angle > end.Angle })
		return append(points, end), nil
	case span > kinematics.Turn:
		return nil, refusal.OfOption("Rows", "at this speed the times in %s cover %.0f°, "+
			"but they must cover whole turns: check $Speed, or give the lines of whole turns with $Rows",
			column, span.Degrees())
	}
	return points, nil
}
