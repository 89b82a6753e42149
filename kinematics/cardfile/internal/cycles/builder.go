package cycles

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// Input is everything but the table on which a card depends.
type Input struct {
	Keys
	PressureColumns []int
	XColumns        []int // one for each of them

	TimeColumn int // tells the speed of a log whose rows are counted
	// PassedOver could have been meant as the pressure, and PassedOverX as the abscissa.
	PassedOver, PassedOverX []int
	// OtherEnd are the other end's columns of pressure in the same file, and
	// SharedX says that it has the same abscissa.
	OtherEnd []int
	SharedX  bool

	Space                           indicator.Space
	Atmosphere, Stroke, SweptVolume float64
	SingleActing                    bool
	ActingOpen                      bool // nothing says whether both ends work
}

// Card is the card of one end, with an account of how it was read.
type Card struct {
	Measured *indicator.Measured
	Reading  indicator.Reading
	Notes    []Note
	// Fired says that it looks like a combustion engine's.
	Fired bool
}

// builder makes the card of one end from its columns.
type builder struct {
	Input
	file *table.Layout

	abscissa table.Heading
	scales   []pressure.Unit // one for each column of pressure
	data     table.Data
	// angles are those of all rows, where the file has none, and pulseSpan is the
	// range in which they lie between pulses.
	angles    []float64
	pulseSpan extent
	wrapsAt   float64 // the range after which the angles as written start again, or 0
	wrapFrom  float64 // the least of the angles as written

	reading indicator.Reading
	notes   []Note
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
	points []point
	rows   int
	// fault refuses the cycle if it is used, and gapWarning warns of it.
	fault      *refusal.Error
	gapWarning *Note
}

// buildWithAdvice makes the card, and adds the likely cause to a refusal or a gap.
func (b *builder) buildWithAdvice() (Card, error) {
	fresh := *b
	card, err := b.build()
	mayLackGasExchange, oneTurn := b.GasExchange == 0 && b.Kind != Pump, b.Cycle == 360
	if err == nil {
		hasGap := hasNote(b.notes, "warn_rows_left") || ((b.MaxGap != 0 || b.MaxGapShare != 0) && !oneTurn)
		if mayLackGasExchange && hasGap && fresh.lacksGasExchange() {
			b.warn("lacks_gas_exchange")
		}
		card.Notes = b.notes
		return card, nil
	}
	refused := refusal.From(err)
	if mayLackGasExchange && refused.Advice.In(refusal.InGo) != "" && !oneTurn && fresh.lacksGasExchange() {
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

func (b *builder) build() (card Card, err error) {
	b.noteFile()
	if err := b.makeAngles(); err != nil {
		return card, err
	}
	all := make([]series, len(b.PressureColumns))
	for i := range all {
		if all[i], err = b.series(i); err != nil {
			return card, err
		}
	}
	if err := b.checkSeries(all); err != nil {
		return card, err
	}
	measure := b.againstAngle
	if b.isLoop() {
		measure = b.againstTravel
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
	fired := r.MeanPressure > 0 && compresses(m, b.Space.End.DeadCentre(), -180)
	if err := b.checkCycles(m, fired); err != nil {
		return card, err
	}
	b.noteAssumptions()
	return Card{Measured: m, Reading: *r, Fired: fired}, nil
}

// isLoop reports whether the card is against travel or volume.
func (b *builder) isLoop() bool { return isLoop(b.reading.Against) }

func isLoop(against indicator.Abscissa) bool {
	return against == indicator.ByTravel || against == indicator.ByVolume
}

// noteRowsLeft tells of the rows outside the whole cycles. A log of many cycles
// stops anywhere, but rows beyond a single cycle put its length in doubt.
func (b *builder) noteRowsLeft(columns int) {
	const (
		closingRows    = 2    // that only repeat the start
		allowedOverlap = 0.02 // of the rows, as a hand traces beyond the start
	)
	r := b.reading
	if b.UseCycle != 0 || r.RowsOutside <= closingRows {
		return
	}
	note := b.noteAssumption
	oneCycle := r.CyclesInFile <= columns && !b.isMarked()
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
	n, most := 0, 0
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
		most = max(most, rows)
	}
	r.RowsOutside, r.RowsUsed = max(0, r.RowsUsed-most), min(r.RowsUsed, most)
	b.noteRowsLeft(len(columns))
	return used, nil
}

// Size returns about how many bytes a card holds.
func (c Card) Size() int {
	const (
		fixedBytes = 256 << 10
		rowBytes   = 3 * 16 // a point each of the mean, the lowest and the highest cycle
	)
	return fixedBytes + rowBytes*c.Reading.RowsUsed*len(c.Reading.PressureColumns)/c.Reading.Cycles
}
