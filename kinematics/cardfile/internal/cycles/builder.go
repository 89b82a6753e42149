package cycles

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// Input is everything on which a card depends, apart from the file's contents.
type Input struct {
	Keys
	// PressureColumns are the indices of the columns of pressure.
	PressureColumns []int
	// XColumns holds the index of the abscissa's column for each of them, or table.NoColumn.
	XColumns []int

	// TimeColumn is the column of time, or table.NoColumn. It tells the speed of a log whose rows are
	// counted.
	TimeColumn int
	// PassedOver could have been meant as the pressure, and PassedOverX as the abscissa.
	PassedOver, PassedOverX []int
	// OtherEnd are the other end's columns of pressure in the same file, and
	// SharedX says that it has the same abscissa.
	OtherEnd []int
	SharedX  bool

	// Space is the end of the cylinder that the card belongs to.
	Space indicator.Space
	// Atmosphere is the absolute pressure outside, Stroke is the piston's, and SweptVolume is this
	// end's. All are in SI.
	Atmosphere, Stroke, SweptVolume float64
	// SingleActing says that only the head end works.
	SingleActing bool
	// ActingOpen says that the user has not said whether both ends work.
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
	// Fired says that it looks like a combustion engine's.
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
	// angles are those of all rows, where the file has none, and pulseSpan is the
	// range in which they lie between pulses.
	angles    []float64
	pulseSpan extent
	wrapsAt   float64 // the range after which the angles as written start again, or 0
	wrapFrom  float64 // the least of the angles as written

	// reading is the account of how the card is read. Each step adds to it.
	reading indicator.Reading
	// notes are the warnings and assumptions so far.
	notes []Note
}

// Build makes the card of one end. It reads the wanted columns only after it has found
// what they mean, so that a missing key is reported at once however long the file is.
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
	// fault refuses the cycle if it is used, and gapWarning warns of it.
	fault      *refusal.Error
	gapWarning *Note
}

// buildWithAdvice makes the card, and adds the likely cause to a refusal or a gap.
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

// noteRowsLeft tells of the rows outside the whole cycles. A log of many cycles
// stops anywhere, but rows beyond a single cycle put its length in doubt.
func (b *builder) noteRowsLeft(columns int) {
	const (
		// closingRows is the number of extra rows that may only repeat the start.
		closingRows = 2
		// allowedOverlap is the share of the rows by which a tracing may run on beyond its start.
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

// pickCycles returns the points of the cycles that are used, from those of each
// column, and counts their rows.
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

// Size returns about how many bytes a card holds.
func (c Card) Size() int {
	const (
		// fixedBytes is about what a card holds apart from its points.
		fixedBytes = 256 << 10
		// rowBytes is the size of three points, one each of the mean, the lowest and the highest cycle.
		rowBytes = 3 * 16
	)
	return fixedBytes + rowBytes*c.Reading.RowsUsed*len(c.Reading.PressureColumns)/c.Reading.Cycles
}
