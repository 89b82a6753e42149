package cycles

import (
	"errors"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
)

// Input is everything but the table on which a card depends.
type Input struct {
	Keys
	PressureColumns []int
	XColumns        []int // one for each of them
	MarkColumn      int
	TimeColumn      int // tells the speed of a log whose rows are counted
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

// Builder makes the card of one end from its columns.
type Builder struct {
	Input
	file *table.Layout

	abscissa table.Heading
	scales   []pressure.Unit // one for each column of pressure
	data     *table.Data
	// angles are those of all rows, where the file has none, and timed is the
	// range in which pulses vouch for them.
	angles   []float64
	timed    extent
	wraps    bool    // the angles as written start again
	wrapFrom float64 // the least of the angles as written

	reading indicator.Reading
	notes   []Note
}

// NewBuilder settles what the columns mean. It reads no rows, so that a missing
// key is found at once however long the file is.
func NewBuilder(file *table.Layout, in Input) (*Builder, *refusal.Error) {
	b := &Builder{
		Input: in, file: file,
		reading: indicator.Reading{End: in.Space.End.String(), Sheet: file.Sheet, XColumn: file.Identify(in.XColumns[0]), UseCycle: in.UseCycle},
	}
	if err := b.settleAbscissa(); err != nil {
		return nil, err
	}
	switch {
	case !b.isLoop() && b.TravelFrom != "":
		return nil, refusal.OfKey("travel_from", "the card is against %s, where both ends share the crank's angle: remove travel_from", b.reading.Against)
	case !b.isLoop() && b.MaxGap.Share != 0:
		return nil, refusal.OfKey("max_gap", `the card is against %s: write an angle, as in "90°"`, b.reading.Against)
	}
	if err := b.settleScales(); err != nil {
		return nil, err
	}
	return b, nil
}

// cycle is one whole cycle of a column.
type cycle struct {
	points []indicator.Sample
	rows   int
	// fault refuses the cycle if it is used, and bridged warns of it.
	fault   *refusal.Error
	bridged *Note
}

// Build makes the card of the columns.
func (b *Builder) Build(data *table.Data) (Card, *refusal.Error) {
	b.data = data
	fresh := *b
	card, err := b.build()
	switch {
	case b.GasExchange != 0 || b.Kind == Pump:
	case err != nil && err.Cure != "" && b.Cycle != kinematics.Turn && fresh.lacksGasExchange():
		err.Cure = `: if this is a four-stroke engine whose gas exchange is not recorded, write its pressure in [cylinder.card], as in gas_exchange = "1 bar abs"; ` +
			"for two strokes add the points, or set the key cycle to one turn"
		err.Key = "gas_exchange"
	case err == nil && (hasNote(b.notes, "warn_rows_left") || b.MaxGap != Gap{} && b.Cycle != kinematics.Turn) &&
		fresh.lacksGasExchange():
		b.warn("lacks_gas_exchange")
	}
	if err != nil && len(b.PassedOver)+len(b.PassedOverX) > 0 {
		err = err.And("it was read from %s against %s, passing over %s: pressure_column and x_column choose others",
			b.file.Describe(b.PressureColumns...), b.file.Describe(b.XColumns[0]), b.file.Describe(slices.Concat(b.PassedOver, b.PassedOverX)...))
	}
	card.Notes = b.notes
	return card, err
}

func (b *Builder) build() (Card, *refusal.Error) {
	b.noteFile()
	if err := b.makeAngles(); err != nil {
		return Card{}, err
	}
	all := make([]series, len(b.PressureColumns))
	for i := range all {
		var err *refusal.Error
		if all[i], err = b.series(i); err != nil {
			return Card{}, err
		}
	}
	if err := b.checkSeries(all); err != nil {
		return Card{}, err
	}
	measure := b.againstAngle
	if b.isLoop() {
		measure = b.againstTravel
	}
	m, err := measure(all)
	if err != nil {
		return Card{}, err
	}
	r := &b.reading
	if len(all) > 1 && b.Pressures == nil && !b.AllPressures && !r.Joined { // they were taken for two branches by their names
		return Card{}, b.file.SeveralPressures(b.PressureColumns)
	}
	r.Cycle, r.Cycles, r.MeanPressure, r.Scatter = m.Cycle().Degrees(), m.Cycles(), m.MeanPressure(), m.Scatter()
	if err := b.checkCycles(m); err != nil {
		return Card{}, err
	}
	b.noteAssumptions()
	return Card{Measured: m, Reading: b.reading, Fired: b.looksFired(m)}, nil
}

// isLoop reports whether the card is against travel or volume.
func (b *Builder) isLoop() bool { return isLoop(b.reading.Against) }

func isLoop(against indicator.Abscissa) bool {
	return against == indicator.ByTravel || against == indicator.ByVolume
}

// noteRowsLeft tells of the rows outside the whole cycles. A log of many cycles
// stops anywhere, but rows beyond a single cycle put its length in doubt.
func (b *Builder) noteRowsLeft(columns int) {
	const (
		closingRows = 2    // that only repeat the start
		overlap     = 0.02 // of the rows, as a hand traces beyond the start
	)
	switch r := b.reading; {
	case b.UseCycle != 0 || r.RowsOutside <= closingRows:
	case r.CyclesInFile <= columns && r.Against != indicator.ByTime && float64(r.RowsOutside) > overlap*float64(r.RowsUsed):
		b.warn("rows_left", asCount(r.RowsOutside), asCount(r.RowsUsed+r.RowsOutside))
	default:
		b.assume("rows_left", asCount(r.RowsOutside), asCount(r.RowsUsed+r.RowsOutside))
	}
}

// pickCycles returns the points of the cycles that are used, from those of each
// column, and counts their rows.
func (b *Builder) pickCycles(columns [][]cycle) ([][]indicator.Sample, *refusal.Error) {
	r := &b.reading
	for _, cycles := range columns {
		r.CyclesInFile += len(cycles)
	}
	if b.UseCycle > r.CyclesInFile {
		return nil, refusal.OfKey("use_cycle", "there is no cycle %d: the file has %d whole cycle(s)", b.UseCycle, r.CyclesInFile)
	}
	var used [][]indicator.Sample
	n, most := 0, 0
	for _, cycles := range columns {
		rows := 0
		for _, c := range cycles {
			if n++; b.UseCycle != 0 && b.UseCycle != n {
				continue
			}
			if c.fault != nil {
				if r.CyclesInFile > 1 {
					c.fault.Cure += "; use_cycle picks one of the other cycles"
				}
				return nil, c.fault
			}
			if c.bridged != nil {
				b.addNote(c.bridged)
			}
			used, rows = append(used, c.points), rows+c.rows
		}
		most = max(most, rows)
	}
	r.RowsOutside, r.RowsUsed = max(0, r.RowsUsed-most), min(r.RowsUsed, most)
	b.noteRowsLeft(len(columns))
	return slices.Clip(used), nil
}

// passOn makes a refusal of the core's reason for not making a card.
func passOn(m *indicator.Measured, err error) (*indicator.Measured, *refusal.Error) {
	if input := (*kinematics.InputError)(nil); errors.As(err, &input) {
		return nil, refusal.OfKey("", "%s", input.Reason)
	} else if err != nil {
		return nil, refusal.OfKey("", "%s", err)
	}
	return m, nil
}

// Size returns about how many bytes a card holds: a mean and two edges.
func (c Card) Size() int {
	return 256<<10 + 3*16*c.Reading.RowsUsed*len(c.Reading.PressureColumns)/c.Reading.Cycles
}
