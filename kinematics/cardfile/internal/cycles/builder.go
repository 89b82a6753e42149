package cycles

import (
	"cmp"
	"errors"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Input is everything but the table on which a card depends.
type Input struct {
	Keys
	XColumn         int   // the column of the abscissa
	PressureColumns []int // and those of the pressure
	SharedX         bool  // the other end has the same abscissa

	Space                           indicator.Space
	Atmosphere, Stroke, SweptVolume float64
	SingleActing                    bool
}

// Card is the card of one end, with an account of how it was read.
type Card struct {
	Measured *indicator.Measured
	Reading  indicator.Reading
	Warnings []Warning
}

// Builder makes the card of one end from its columns.
type Builder struct {
	Input
	file *table.Layout

	abscissa table.Heading
	scales   []pressure.Unit // one for each column of pressure
	data     *table.Data
	wrapFrom float64 // the least of the angles as written

	reading  indicator.Reading
	warnings []Warning
}

// NewBuilder settles what the columns mean. It reads no rows, so that a missing
// key is found at once however long the file is.
func NewBuilder(file *table.Layout, in Input) (*Builder, *refusal.Error) {
	b := &Builder{
		Input: in, file: file, abscissa: file.Headings[in.XColumn],
		reading: indicator.Reading{End: in.Space.End.String(), Sheet: file.Sheet, XColumn: file.Identify(in.XColumn), UseCycle: in.UseCycle},
	}
	if err := b.settleAbscissa(); err != nil {
		return nil, err
	}
	if err := b.settleScales(); err != nil {
		return nil, err
	}
	if others := file.OtherSheets; others != nil {
		b.warn("other_sheets", asText(file.Sheet), asText(refusal.List(others)))
	}
	return b, nil
}

func (b *Builder) settleAbscissa() *refusal.Error {
	h := &b.abscissa
	if b.XUnit != "" {
		step, name, err := units.Split(b.XUnit)
		if err != nil {
			step, name = 1, b.XUnit
		}
		if !h.TakeUnit(name) || h.UnitRole == table.Pressure || step < 1e-12 || step > 1e12 {
			return refusal.OfKey("x_unit", `it is not a known unit of angle, length or volume: write deg, rad, mm, in, %%, cm3 or L, or one step, as in "0.5 deg"`)
		}
		if h.Role, h.InSteps = h.UnitRole, false; step != 1 {
			h.Unit.Factor, b.reading.XStep = step*h.Unit.Factor, step
		}
	}
	said, name := h.Role.Against(), b.file.Describe(b.XColumn)
	against := cmp.Or(b.Against, said)
	switch {
	case against == "":
		return refusal.OfKey("against", `nothing says what %s holds: in [cylinder.card] write against = "angle", "travel" or "volume"`, name)
	case said != "" && (said == indicator.ByAngle) != (against == indicator.ByAngle) && (b.X == indicator.Column{} || h.UnitRole != table.Unknown):
		return refusal.OfKey("against", "%s holds %s, not %s: write against = %q, or name another column with x_column", name, said, against, said)
	}
	if h.UnitRole.Against() == "" {
		h.Unit = units.Unit{}
	}
	b.reading.Against, b.reading.XUnit = against, h.Unit.Symbol
	switch {
	case against == indicator.ByAngle && h.InSteps:
		return refusal.OfKey("x_unit", `%s is in neither degrees nor radians: in [cylinder.card] write the angle of one step, as in x_unit = "0.1 deg" or "360/1024 deg"`, name)
	case against == indicator.ByAngle && b.TravelFrom != "":
		return refusal.OfKey("travel_from", "the card is against angle, where both ends share the crank's angle: remove travel_from, or use dead_centre")
	case against != indicator.ByAngle && b.DeadCentre.Given:
		return refusal.OfKey("dead_centre", "the card is against %s, whose least and greatest values are the dead centres: remove dead_centre", against)
	case against == indicator.ByAngle && b.MaxGap.Share != 0:
		return refusal.OfKey("max_gap", `the card is against angle: write an angle, as in "90°"`)
	case against != indicator.ByAngle && b.MaxGap.Angle != 0:
		return refusal.OfKey("max_gap", `the card is against %s: write a share of the stroke, as in "50 %%"`, against)
	}
	return nil
}

// settleScales finds the unit of each column of pressure. A key comes before
// the column's header, and that before the header of its fellows.
func (b *Builder) settleScales() *refusal.Error {
	var common table.Heading
	for _, i := range b.PressureColumns {
		h := b.file.Headings[i]
		if common.Reference = cmp.Or(common.Reference, h.Reference); common.Unit.Factor == 0 {
			common.Unit, common.UnitRole = h.Unit, h.UnitRole
		}
	}
	for _, i := range b.PressureColumns {
		h := b.file.Headings[i]
		if h.Reference = cmp.Or(h.Reference, common.Reference); h.Unit.Factor == 0 {
			h.Unit, h.UnitRole = common.Unit, common.UnitRole
		}
		scale, err := b.scale(h, b.file.Describe(i))
		if err != nil {
			return err
		}
		b.scales = append(b.scales, scale)
		b.reading.PressureColumns = append(b.reading.PressureColumns, b.file.Identify(i))
	}
	first := b.scales[0]
	b.reading.PressureUnit, b.reading.Spring = first.Symbol, b.Spring.Rate
	b.reading.Reference, b.reading.ReferenceAssumed = string(cmp.Or(first.Reference, pressure.Absolute)), first.Reference == pressure.Unstated
	return nil
}

func (b *Builder) scale(h table.Heading, name string) (pressure.Unit, *refusal.Error) {
	isLength := h.UnitRole == table.Travel && h.Unit != grid.Percent
	if b.Spring.Rate != 0 {
		if h.UnitRole == table.Pressure {
			return pressure.Unit{}, refusal.OfKey("spring", "%s already holds pressures, not heights on the paper: remove spring", name)
		}
		length := b.Spring.Length
		if isLength {
			length = h.Unit
		}
		length.Factor *= b.Spring.Rate
		return pressure.Unit{Unit: length, Reference: cmp.Or(b.Unit.Reference, pressure.Gauge)}, nil
	}
	header := pressure.Unit{Reference: h.Reference}
	if h.UnitRole == table.Pressure {
		header.Unit = h.Unit
	}
	scale := pressure.Unit{Unit: cmp.Or(b.Unit.Unit, header.Unit), Reference: cmp.Or(b.Unit.Reference, header.Reference)}
	switch {
	case scale.Factor == 0 && isLength:
		return scale, refusal.OfKey("spring", `%s holds lengths: in [cylinder.card] write the indicator's scale, as in spring = "40 psi/in"`, name)
	case scale.Factor == 0:
		return scale, refusal.OfKey("pressure_unit", `nothing gives the unit of %s: in [cylinder.card] write it, as in pressure_unit = "bar abs" or "psi gauge"`, name)
	case cmp.Or(header.Factor, scale.Factor) != scale.Factor || cmp.Or(header.Reference, scale.Reference) != scale.Reference || isLength:
		b.warn("unit_differs", asText(h.Name))
	}
	return scale, nil
}

// cycle is one whole cycle of a column.
type cycle struct {
	points []indicator.Sample
	rows   int
	// fault refuses the cycle if it is used, and bridged warns of it.
	fault   *refusal.Error
	bridged *Warning
}

// Build makes the card of the columns.
func (b *Builder) Build(data *table.Data) (Card, *refusal.Error) {
	b.data = data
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
	measure := b.againstTravel
	if b.reading.Against == indicator.ByAngle {
		measure = b.againstAngle
	}
	m, err := measure(all)
	if err != nil {
		return Card{}, err
	}
	r := &b.reading
	if len(all) > 1 && b.Pressures == nil && !b.AllPressures && !r.Joined { // they were taken for two branches by their names
		return Card{}, b.file.SeveralPressures(b.PressureColumns[0])
	}
	r.Cycle, r.Cycles, r.MeanPressure, r.Scatter = m.Cycle().Degrees(), m.Cycles(), m.MeanPressure(), m.Scatter()
	if err := b.checkCard(m); err != nil {
		return Card{}, err
	}
	return Card{Measured: m, Reading: b.reading, Warnings: b.warnings}, nil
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
					c.fault.Reason += "; use_cycle picks one of the other cycles"
				}
				return nil, c.fault
			}
			if c.bridged != nil {
				b.addWarning(*c.bridged)
			}
			used, rows = append(used, c.points), rows+c.rows
		}
		most = max(most, rows)
	}
	r.RowsOutside, r.RowsUsed = max(0, r.RowsUsed-most), min(r.RowsUsed, most)
	return slices.Clip(used), nil
}

// coreRefusal passes on the core's reason for not making a card.
func coreRefusal(err error) *refusal.Error {
	if err == nil {
		return nil
	}
	if input := (*kinematics.InputError)(nil); errors.As(err, &input) {
		return refusal.OfKey("", "%s", input.Reason)
	}
	return refusal.OfKey("", "%s", err)
}

// Size returns about how many bytes a card holds: a mean and two edges.
func (c Card) Size() int {
	return 256<<10 + 3*16*c.Reading.RowsUsed*len(c.Reading.PressureColumns)/c.Reading.Cycles
}
