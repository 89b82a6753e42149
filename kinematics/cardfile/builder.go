package cardfile

import (
	"cmp"
	"errors"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// builder makes the card of one end from its columns.
type builder struct {
	*plan
	space                     indicator.Space
	atmosphere, stroke, swept float64
	single                    bool

	abscissa heading
	scales   []pressure.Unit // one for each column of pressure
	data     *data
	wrapFrom float64 // the least of the angles as written

	reading  Reading
	warnings []warning
}

// newBuilder settles what the columns mean. It reads no rows, so that a missing
// key is found at once however long the file is.
func newBuilder(q Request, p *plan) (*builder, *Error) {
	end := p.end
	if p.asHead {
		end = kinematics.HeadEnd
	}
	c := q.Cylinder
	b := &builder{
		plan: p, space: c.Space(end), atmosphere: q.Atmosphere, stroke: c.Stroke, swept: c.SweptVolume(end), single: c.SingleActing,
		abscissa: p.file.headings[p.x],
		reading:  Reading{End: end.String(), File: p.File, Sheet: p.file.sheet, XColumn: p.file.column(p.x), UseCycle: p.UseCycle},
	}
	if err := b.settleAbscissa(); err != nil {
		return nil, err
	}
	if err := b.settleScales(); err != nil {
		return nil, err
	}
	if others := p.file.otherSheets; others != nil {
		b.warn("other_sheets", text(p.file.sheet), text(list(others)))
	}
	return b, nil
}

func (b *builder) settleAbscissa() *Error {
	h := &b.abscissa
	if b.XUnit != "" {
		step, name, err := units.Split(b.XUnit)
		if err != nil {
			step, name = 1, b.XUnit
		}
		if !h.takeUnit(name) || h.measures == pressureRole || step < 1e-12 || step > 1e12 {
			return keyFault("x_unit", `it is not a known unit of angle, length or volume: write deg, rad, mm, in, %%, cm3 or L, or one step, as in "0.5 deg"`)
		}
		if h.role, h.counted = h.measures, false; step != 1 {
			h.unit.Factor, b.reading.XStep = step*h.unit.Factor, step
		}
	}
	said, name := h.role.against(), b.file.describe(b.x)
	against := cmp.Or(b.Against, said)
	switch {
	case against == "":
		return keyFault("against", `nothing says what %s holds: in [cylinder.card] write against = "angle", "travel" or "volume"`, name)
	case said != "" && (said == Angle) != (against == Angle) && (b.X == Column{} || h.measures != unknownRole):
		return keyFault("against", "%s holds %s, not %s: write against = %q, or name another column with x_column", name, said, against, said)
	}
	if h.measures.against() == "" {
		h.unit = units.Unit{}
	}
	b.reading.Against, b.reading.XUnit = against, h.unit.Symbol
	switch {
	case against == Angle && h.counted:
		return keyFault("x_unit", `%s is in neither degrees nor radians: in [cylinder.card] write the angle of one step, as in x_unit = "0.1 deg" or "360/1024 deg"`, name)
	case against == Angle && b.TravelFrom != "":
		return keyFault("travel_from", "the card is against angle, where both ends share the crank's angle: remove travel_from, or use dead_centre")
	case against != Angle && b.DeadCentre.Given:
		return keyFault("dead_centre", "the card is against %s, whose least and greatest values are the dead centres: remove dead_centre", against)
	case against == Angle && b.MaxGap.Share != 0:
		return keyFault("max_gap", `the card is against angle: write an angle, as in "90°"`)
	case against != Angle && b.MaxGap.Angle != 0:
		return keyFault("max_gap", `the card is against %s: write a share of the stroke, as in "50 %%"`, against)
	}
	return nil
}

// settleScales finds the unit of each column of pressure. A key comes before
// the column's header, and that before the header of its fellows.
func (b *builder) settleScales() *Error {
	var common heading
	for _, i := range b.pressures {
		h := b.file.headings[i]
		if common.reference = cmp.Or(common.reference, h.reference); common.unit.Factor == 0 {
			common.unit, common.measures = h.unit, h.measures
		}
	}
	for _, i := range b.pressures {
		h := b.file.headings[i]
		if h.reference = cmp.Or(h.reference, common.reference); h.unit.Factor == 0 {
			h.unit, h.measures = common.unit, common.measures
		}
		scale, err := b.scale(h, b.file.describe(i))
		if err != nil {
			return err
		}
		b.scales = append(b.scales, scale)
		b.reading.PressureColumns = append(b.reading.PressureColumns, b.file.column(i))
	}
	first := b.scales[0]
	b.reading.PressureUnit, b.reading.Spring = first.Symbol, b.Spring.Rate
	b.reading.Reference, b.reading.ReferenceAssumed = cmp.Or(first.Reference, pressure.Absolute), first.Reference == pressure.Unstated
	return nil
}

func (b *builder) scale(h heading, name string) (pressure.Unit, *Error) {
	isLength := h.measures == travelRole && h.unit != percent
	if b.Spring.Rate != 0 {
		if h.measures == pressureRole {
			return pressure.Unit{}, keyFault("spring", "%s already holds pressures, not heights on the paper: remove spring", name)
		}
		length := b.Spring.Length
		if isLength {
			length = h.unit
		}
		length.Factor *= b.Spring.Rate
		return pressure.Unit{Unit: length, Reference: cmp.Or(b.Unit.Reference, pressure.Gauge)}, nil
	}
	header := pressure.Unit{Reference: h.reference}
	if h.measures == pressureRole {
		header.Unit = h.unit
	}
	scale := pressure.Unit{Unit: cmp.Or(b.Unit.Unit, header.Unit), Reference: cmp.Or(b.Unit.Reference, header.Reference)}
	switch {
	case scale.Factor == 0 && isLength:
		return scale, keyFault("spring", `%s holds lengths: in [cylinder.card] write the indicator's scale, as in spring = "40 psi/in"`, name)
	case scale.Factor == 0:
		return scale, keyFault("pressure_unit", `nothing gives the unit of %s: in [cylinder.card] write it, as in pressure_unit = "bar abs" or "psi gauge"`, name)
	case cmp.Or(header.Factor, scale.Factor) != scale.Factor || cmp.Or(header.Reference, scale.Reference) != scale.Reference || isLength:
		b.warn("unit_differs", text(h.name))
	}
	return scale, nil
}

// cycle is one whole cycle of a column.
type cycle struct {
	points []indicator.Sample
	rows   int
	// fault refuses the cycle if it is used, and bridged warns of it.
	fault   *Error
	bridged *warning
}

func (b *builder) build() (Card, *Error) {
	all := make([]series, len(b.pressures))
	for i := range all {
		var err *Error
		if all[i], err = b.series(i); err != nil {
			return Card{}, err
		}
	}
	if err := b.checkSeries(all); err != nil {
		return Card{}, err
	}
	measure := b.againstTravel
	if b.reading.Against == Angle {
		measure = b.againstAngle
	}
	m, err := measure(all)
	if err != nil {
		return Card{}, err
	}
	r := &b.reading
	if len(all) > 1 && b.Pressures == nil && !b.AllPressures && !r.Joined { // they were taken for two branches by their names
		return Card{}, b.file.severalPressures(b.pressures[0])
	}
	r.Cycle, r.Cycles, r.MeanPressure, r.Scatter = m.Cycle().Degrees(), m.Cycles(), m.MeanPressure(), m.Scatter()
	if err := b.checkCard(m); err != nil {
		return Card{}, err
	}
	return Card{End: b.space.End, Measured: m, Reading: b.reading, warnings: b.warnings}, nil
}

// pick returns the points of the cycles that are used, from those of each
// column, and counts their rows.
func (b *builder) pick(columns [][]cycle) ([][]indicator.Sample, *Error) {
	r := &b.reading
	for _, cycles := range columns {
		r.CyclesInFile += len(cycles)
	}
	if b.UseCycle > r.CyclesInFile {
		return nil, keyFault("use_cycle", "there is no cycle %d: the file has %d whole cycle(s)", b.UseCycle, r.CyclesInFile)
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
				b.add(*c.bridged)
			}
			used, rows = append(used, c.points), rows+c.rows
		}
		most = max(most, rows)
	}
	r.RowsOutside, r.RowsUsed = max(0, r.RowsUsed-most), min(r.RowsUsed, most)
	return slices.Clip(used), nil
}

// refused passes on the core's reason for not making a card.
func refused(err error) *Error {
	if err == nil {
		return nil
	}
	if input := (*kinematics.InputError)(nil); errors.As(err, &input) {
		return keyFault("", "%s", input.Reason)
	}
	return keyFault("", "%s", err)
}
