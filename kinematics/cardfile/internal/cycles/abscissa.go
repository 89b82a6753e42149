package cycles

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/units"
)

// findAbscissa decides what the pressure is recorded against, and in which unit.
func (b *builder) findAbscissa() error {
	h, r := &b.abscissa, &b.reading
	if b.XColumns[0] != table.NoColumn {
		*h = b.file.Headings[b.XColumns[0]]
	}
	if err := b.checkKeys(); err != nil {
		return err
	}
	switch {
	case b.hasPulses():
		r.Against, r.MarkColumn, r.MarkAngle = indicator.ByTime, b.file.Identify(b.MarkColumn), b.MarkAngle.Degrees()
		if b.Wheel != (Wheel{}) {
			r.Teeth = b.Wheel.String()
		}
		return nil
	case b.Step != 0:
		h.SetStep("°")
		r.Against, r.XUnit, r.Step = indicator.ByAngle, h.Unit.Symbol, b.Step.Degrees()
		return nil
	}
	if b.hasUnitOtherThanTime() {
		if !h.SetStep(b.XUnit) {
			return refusal.OfOption("XUnit", `it is not a known unit of angle, length or volume: `+
				`write deg, rad, mm, in, %%, cm3 or L, or one step, as in "0.5 deg"`)
		}
		r.XStep = h.Step
	}
	inHeader, name := h.Role.Against(), b.file.Describe(b.XColumns[0])
	against := cmp.Or(b.Against, inHeader)
	byAngle := against == indicator.ByAngle
	// A column that x_column names may hold anything, unless its unit says otherwise.
	headerCounts := inHeader != "" && (b.X == indicator.Column{} || h.UnitRole != table.Unknown)
	switch {
	case table.TimeUnit(b.XUnit) != 0 || (against == "" && h.IsTime()):
		return b.file.RefuseColumn("Mark", "%s holds a time, which does not place the piston: "+
			"in $Options "+table.TimeAdvice, name)
	case against == "":
		return refusal.OfOption("Against", `nothing says what %s holds: in $Options write $Against = "angle", `+
			`"travel" or "volume". For a log against time, write $Against = "time" and `+table.TimeAdvice, name)
	case headerCounts && (h.Role == table.Angle) != byAngle:
		return refusal.OfOption("Against", "%s holds %s, not %s: write $Against = %q, or name another column with $X",
			name, inHeader, against, inHeader)
	}
	if h.UnitRole.Against() == "" {
		h.Unit = units.Unit{}
	}
	r.Against, r.XUnit = against, h.Unit.Symbol
	switch {
	case byAngle && h.InSteps:
		return refusal.OfOption("XUnit", `%s is in neither degrees nor radians: `+
			`in $Options write the angle of one step, as in $XUnit = "0.1 deg" or "360/1024 deg"`, name)
	case !byAngle && b.DeadCentre.Given:
		return refusal.OfOption("DeadCentre",
			"the card is against %s, whose least and greatest values are the dead centres: remove $DeadCentre", against)
	case !byAngle && b.MaxGap != 0:
		return refusal.OfOption("MaxGap", "the card is against %s: write a share of the stroke, as in %s",
			against, refusal.Setting{Option: "MaxGapShare", Quantity: 0.5})
	}
	return nil
}

// checkLoopKeys returns an error if the pressure is recorded against angle or time, but the user has set an option
// that applies only against travel or volume.
func (b *builder) checkLoopKeys() error {
	switch {
	case b.isLoop():
	case b.TravelFrom != "":
		return refusal.OfOption("TravelFrom",
			"the card is against %s, where both ends share the crank's angle: remove $TravelFrom", b.reading.Against)
	case b.MaxGapShare != 0:
		return refusal.OfOption("MaxGapShare", "the card is against %s: write an angle, as in $MaxGap = 90",
			b.reading.Against)
	}
	return nil
}

// hasUnitOtherThanTime reports whether the user has given the abscissa a unit that is not one of time.
func (b *builder) hasUnitOtherThanTime() bool { return b.XUnit != "" && table.TimeUnit(b.XUnit) == 0 }

// hasPulses reports whether a column of pulses gives the crank angles.
func (b *builder) hasPulses() bool { return b.MarkColumn != table.NoColumn }

// checkKeys returns an error if the user's options contradict each other.
func (b *builder) checkKeys() error {
	timed, marked := b.Against == indicator.ByTime, b.hasPulses()
	switch {
	case b.Wheel != Wheel{} && !marked:
		return b.file.RefuseColumn("Mark", "$Teeth needs the column with the wheel's pulses: "+
			"in $Options name it as $Mark")
	case timed && !marked && b.Step == 0:
		return b.file.RefuseColumn("Mark", "time alone does not place the piston: in $Options "+table.TimeAdvice)
	case marked && !timed:
		return refusal.OfOption("Mark",
			`pulses place only a card against time: write $Against = "time", or remove $Mark`)
	case b.MarkAngle != 0 && !marked:
		return refusal.OfOption("MarkAngle",
			"it is the crank angle of a pulse, but there is no $Mark: add that, or use $DeadCentre")
	case marked && (slices.Contains(b.PressureColumns, b.MarkColumn) || b.XColumns[0] == b.MarkColumn):
		return b.file.RefuseColumn("Mark", "%s is the pressure or the time as well", b.file.Describe(b.MarkColumn))
	case b.Step != 0 && (marked || b.XColumns[0] != table.NoColumn || isLoop(b.Against) ||
		b.hasUnitOtherThanTime()):
		return refusal.OfOption("Step", "it gives the angles of a file that has no abscissa: "+
			"remove $Step, or else $Against, $X, $XUnit and $Mark")
	case timed && b.hasUnitOtherThanTime():
		return refusal.OfOption("XUnit", "it is not a known unit of time: write s, ms or µs")
	case marked && b.DeadCentre.Given:
		return refusal.OfOption("DeadCentre",
			"the pulses place the dead centre: remove $DeadCentre, and write the crank angle of the pulse as $MarkAngle")
	case b.GasExchange != 0 && b.Cycle == 360:
		return refusal.OfOption("GasExchange", "it completes a cycle of four strokes, which is 720°: remove $Cycle = 360")
	}
	return nil
}

// makeAngles fills b.angles for a file that has no column of angles. It takes them from the pulses, or from the
// option Step. Without either it does nothing.
func (b *builder) makeAngles() error {
	if b.hasPulses() {
		return b.anglesFromPulses()
	}
	step, lines := b.Step.Degrees(), b.data.Lines
	if step == 0 {
		return nil
	}
	b.angles = make([]float64, len(lines))
	b.reading.Speed = b.speedOfRows(step)
	for row, line := range lines {
		b.angles[row] = float64(row) * step
		// Between two turns an empty line or a title is no lost row.
		broken := row > 1 && line-lines[row-1] != lines[1]-lines[0] && !b.file.Segmented
		if broken && math.Abs(math.Remainder(b.angles[row], 360)) > step/2 {
			b.warn("step_break", asLine(line))
		}
	}
	return nil
}
