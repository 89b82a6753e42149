package cycles

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// Input is everything on which an indicator card depends, apart from the file's contents. The card is the record of
// the pressure in one end of a cylinder over a cycle.
type Input struct {
	Keys
	// PressureColumns are the indices of the columns of pressure.
	PressureColumns []int
	// XColumns holds, for each column of pressure, the index of its abscissa's column, or table.NoColumn.
	XColumns []int

	// TimeColumn is the column of time, or table.NoColumn. It gives the engine's speed if the crank angles are found
	// by counting rows.
	TimeColumn int
	// PassedOver are the unused columns that could have been meant as the pressure, and PassedOverX those that could
	// have been meant as the abscissa.
	PassedOver, PassedOverX []int
	// OtherEnd are the columns of pressure that the same file has for the cylinder's other end. SharedX says that both
	// ends use the same column as their abscissa.
	OtherEnd []int
	SharedX  bool

	// Space is the end of the cylinder that the card belongs to.
	Space indicator.Space
	// Atmosphere is the absolute pressure outside, Stroke is the piston's stroke, and SweptVolume is the volume that
	// the piston sweeps at this end. All are in SI units.
	Atmosphere, Stroke, SweptVolume float64
	// SingleActing says that only the head end works.
	SingleActing bool
	// ActingOpen is true if the user has not said whether the cylinder is single-acting or double-acting.
	ActingOpen bool
}

// Card is the card of one end, with an account of how it was read.
type Card struct {
	// Measured is the pressure over the cycle.
	Measured *indicator.Measured
	// Reading says which columns, units and rows were used.
	Reading indicator.Reading
	// Notes are the warnings and assumptions.
	Notes []Note
	// Fired says that the card looks like a combustion engine's: it shows compression and delivers work.
	Fired bool
}

// builder makes the card of one end from its columns.
type builder struct {
	Input
	// file is the layout of the card's file.
	file *table.Layout

	// abscissa is the heading of the column that the pressure is recorded against.
	abscissa table.Heading
	// pressureUnits holds the unit of each column of pressure.
	pressureUnits []pressure.Unit
	// data holds the numbers of the columns that have been read.
	data table.Data
	// angles holds the crank angle of each row, in degrees, if the file has no column of angles. If they come from a
	// sensor's pulses, pulseSpan is the range of angles to use, normally from the first pulse to the last.
	angles    []float64
	pulseSpan extent
	wrapsAt   float64 // 360 or 720 if the file's angles start again after so many degrees, or else 0
	wrapFrom  float64 // the least of the file's angles, at which they start again

	// reading is the account of how the card is read. Each step adds to it.
	reading indicator.Reading
	// notes are the warnings and assumptions so far.
	notes []Note
}

// Build makes the card of one end of the cylinder. wanted lists the columns to read. Build reads their numbers only
// after it has found what they mean, so that a missing option is reported at once however long the file is.
func Build(file *table.File, in Input, wanted []int) (Card, error) {
	b := &builder{Input: in, file: file.Layout, reading: indicator.Reading{
		End: in.Space.End.String(), Sheet: file.Sheet, XColumn: file.Identify(in.XColumns[0]), UseCycle: in.UseCycle,
	}}
	err := cmp.Or(b.findAbscissa(), b.checkLoopKeys(), b.findScales())
	if err == nil {
		b.data, err = file.Fetch(wanted)
	}
	if err != nil {
		return Card{}, err
	}
	return b.buildWithAdvice()
}

// cycle is one whole cycle of a column.
type cycle struct {
	// points are the cycle's points, in order.
	points []point
	// rows is the number of the file's rows that they come from.
	rows int
	// fault is the error to return if this cycle is used, and gapWarning is the warning to give if a gap in it was
	// bridged. Either may be nil.
	fault      *refusal.Error
	gapWarning *Note
}

// buildWithAdvice calls build. If that fails, or finds rows missing, it adds the likely cause to the error or to
// the warnings.
func (b *builder) buildWithAdvice() (Card, error) {
	unbuilt := *b
	card, err := b.build()
	mayLackGasExchange, oneTurn := b.GasExchange == 0 && b.Kind != Pump, b.Cycle == 360
	if err == nil {
		hasGap := hasNote(b.notes, "warn_rows_left") || ((b.MaxGap != 0 || b.MaxGapShare != 0) && !oneTurn)
		if mayLackGasExchange && hasGap && unbuilt.lacksGasExchange() {
			b.warn("lacks_gas_exchange")
		}
		card.Notes = b.notes
		return card, nil
	}
	refused := refusal.From(err)
	if mayLackGasExchange && refused.Advice.In(refusal.InGo) != "" && !oneTurn && unbuilt.lacksGasExchange() {
		refused.Option = "GasExchange"
		refused.Advice = refusal.Textf(": if this is a four-stroke engine whose gas exchange is not recorded, "+
			"write its pressure in $Options, as in %s; for two strokes add the points, or set $Cycle to one turn",
			refusal.Setting{Option: "GasExchange", Quantity: bar})
	}
	others := slices.Concat(b.PassedOver, b.PassedOverX)
	if len(others) == 0 {
		return card, refused
	}
	return card, refusal.And(refused,
		"it was read from %s against %s, passing over %s: $Pressures and $X choose others",
		b.file.Describe(b.PressureColumns...), b.file.Describe(b.XColumns[0]), b.file.Describe(others...))
}

// build turns the columns into points, cuts these into cycles, and checks the finished card.
func (b *builder) build() (card Card, err error) {
	b.noteFile()
	if err := b.makeAngles(); err != nil {
		return card, err
	}
	all := make([]series, len(b.PressureColumns))
	for i := range all {
		if all[i], err = b.readSeries(i); err != nil {
			return card, err
		}
	}
	if err := b.checkSeries(all); err != nil {
		return card, err
	}
	measure := b.cardAgainstAngle
	if b.isLoop() {
		measure = b.cardAgainstTravel
	}
	m, err := measure(all)
	if err != nil {
		return card, err
	}
	r := &b.reading
	// The names suggested two branches of a loop, but the numbers are not.
	if len(all) > 1 && b.Pressures == nil && !b.AllPressures && !r.Joined {
		return card, b.file.SeveralPressures(b.PressureColumns)
	}
	r.Cycle, r.Cycles, r.MeanPressure, r.Scatter = m.Cycle().Degrees(), m.Cycles(), m.MeanPressure(), m.Scatter()
	// A fired card compresses its charge and delivers work.
	fired := r.MeanPressure > 0 && showsCompression(m, b.Space.End.DeadCentre(), -180)
	if err := b.checkCycles(m, fired); err != nil {
		return card, err
	}
	b.noteAssumptions()
	return Card{Measured: m, Reading: *r, Fired: fired}, nil
}

// isLoop reports whether the card is against travel or volume.
func (b *builder) isLoop() bool { return isLoop(b.reading.Against) }

// isLoop reports whether a card against this abscissa is a closed loop, as it is against travel or
// volume.
func isLoop(against indicator.Abscissa) bool {
	return against == indicator.ByTravel || against == indicator.ByVolume
}

// noteRowsLeft adds a note on the rows that lie outside the whole cycles. A recording of many cycles may stop
// anywhere, but rows beyond a single cycle put the cycle's length in doubt, so the note is then a warning. columns
// is the number of columns of pressure.
func (b *builder) noteRowsLeft(columns int) {
	const (
		// closingRows is the most extra rows that give no note, since they may only repeat the start of the cycle.
		closingRows = 2
		// allowedOverlap is the most extra rows that give no warning, as a share of the rows used. A card that is traced
		// by hand may run on a little beyond its start.
		allowedOverlap = 0.02
	)
	r := b.reading
	if b.UseCycle != 0 || r.RowsOutside <= closingRows {
		return
	}
	note := b.noteAssumption
	oneCycle := r.CyclesInFile <= columns && !b.hasPulses()
	if oneCycle && float64(r.RowsOutside) > allowedOverlap*float64(r.RowsUsed) {
		note = b.warn
	}
	note("rows_left", asCount(r.RowsOutside), asCount(r.RowsUsed+r.RowsOutside))
}

// pickCycles returns the points of each cycle to use: the one that the option UseCycle names, or else all. It is
// given the cycles of each column, and records in b.reading how many rows are used.
func (b *builder) pickCycles(columns [][]cycle) ([][]point, error) {
	r := &b.reading
	for _, cycles := range columns {
		r.CyclesInFile += len(cycles)
	}
	if b.UseCycle > r.CyclesInFile {
		return nil, refusal.OfOption("UseCycle", "there is no cycle %d: the file has %d whole cycle(s)",
			b.UseCycle, r.CyclesInFile)
	}
	var used [][]point
	n, maxRows := 0, 0
	for _, cycles := range columns {
		rows := 0
		for _, c := range cycles {
			n++
			if b.UseCycle != 0 && b.UseCycle != n {
				continue
			}
			if c.fault != nil {
				if r.CyclesInFile > 1 {
					return nil, refusal.And(c.fault, "$UseCycle picks one of the other cycles")
				}
				return nil, c.fault
			}
			b.addNote(c.gapWarning)
			used, rows = append(used, c.points), rows+c.rows
		}
		maxRows = max(maxRows, rows)
	}
	r.RowsOutside, r.RowsUsed = max(0, r.RowsUsed-maxRows), min(r.RowsUsed, maxRows)
	b.noteRowsLeft(len(columns))
	return used, nil
}

// Size returns about how many bytes of memory the card takes.
func (c Card) Size() int {
	const (
		// fixedBytes is about what a card holds apart from its points.
		fixedBytes = 256 << 10
		// rowBytes is the memory for each row of a cycle: one point each in the mean, the lowest and the highest curve.
		rowBytes = 3 * 16
	)
	return fixedBytes + rowBytes*c.Reading.RowsUsed*len(c.Reading.PressureColumns)/c.Reading.Cycles
}
