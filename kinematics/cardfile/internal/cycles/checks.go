package cycles

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// checkSeries refuses columns that cannot be a card, and warns of pressures
// below absolute zero.
func (b *Builder) checkSeries(all []series) *refusal.Error {
	for n, s := range all {
		x, p := extents(s.points)
		name := b.file.Describe(b.PressureColumns[n])
		byPressure := func(a, b indicator.Sample) int { return cmp.Compare(a.Pressure, b.Pressure) }
		oneWay := slices.IsSortedFunc(s.points, byPressure) || slices.IsSortedFunc(s.points, func(a, b indicator.Sample) int { return byPressure(b, a) })
		rises, falls := directions(s.points)
		byTravel := b.isLoop() && min(rises, falls) == 0 // such rows leap between the branches
		if row := loneSpike(s.points, x, p); row > 0 && !byTravel {
			b.warn("spike", asQuantity(s.points[row].Pressure, units.Pressure), asLine(int(s.lines[row])))
		}
		switch {
		case !(x.span() > 1e-200):
			return refusal.OfKey("x_column", "%s has the same value in every row: check x_column", b.file.Describe(b.XColumns[n]))
		case p.span() == 0 && len(all) == 1 && b.SingleActing:
			return refusal.OfKey("pressure_column", "%s has the same value in every row: check pressure_column", name)
		case oneWay && p.span() > 0 && min(rises, falls) > 3 && !isOneLoop(s.points):
			return refusal.OfKey("pressure_column", "%s only rises or only falls, so it is not a pressure in the order of the cycle: check x_column and pressure_column, "+
				"and that the rows are not sorted by pressure", name)
		case b.seemsSwapped(n, x, p):
			return refusal.OfKey("x_column", "%s runs exactly over a stroke and %s does not, so they may be swapped: in [cylinder.card] write x_column and pressure_column",
				name, b.file.Describe(b.XColumns[n]))
		case b.seemsAngle(x):
			return refusal.OfKey("against", `%s spans %.0f, and may be the position of the crank or of the piston: in [cylinder.card] write against = "angle" or "travel"`,
				b.file.Describe(b.XColumns[n]), x.span())
		case b.Peg != Peg{}: // the level is not yet known
		case p.least < 0:
			row := slices.IndexFunc(s.points, func(s indicator.Sample) bool { return s.Pressure == p.least })
			kind := "below_zero"
			if b.reading.ReferenceAssumed {
				kind = "below_zero_assumed"
			}
			b.warn(kind, asQuantity(p.least, units.Pressure), asLine(int(s.lines[row])))
		case b.reading.ReferenceAssumed && b.file.SpeaksOfGauge:
			b.warn("title_gauge")
		}
	}
	return nil
}

// seemsAngle reports whether a position without a unit runs over one turn or two.
func (b *Builder) seemsAngle(x extent) bool {
	const slack = 30 // degrees
	return b.Against == "" && b.reading.Against == indicator.ByTravel && b.abscissa.Unit.Factor == 0 && b.abscissa.NamesPosition() &&
		x.span() > 360-slack && math.Abs(math.Remainder(x.span(), 360)) < slack
}

// seemsSwapped reports whether, of two columns without names, it is the second
// that runs from 0 to 1 or to 100.
func (b *Builder) seemsSwapped(n int, x, p extent) bool {
	if !b.isLoop() || b.Signal || b.X != (indicator.Column{}) || b.Pressures != nil || b.abscissa.Role != table.Unknown || b.file.Headings[b.PressureColumns[n]].Role != table.Unknown {
		return false
	}
	zero := b.scales[n].Absolute(0, b.Atmosphere)
	span := p.span() / b.scales[n].Factor
	return x.least != 0 && p.least == zero && (math.Abs(span-1) < 1e-9 || math.Abs(span-100) < 1e-7)
}

// spanTolerance is the share by which a card's span may differ from the cylinder's.
const spanTolerance = 0.05

// checkSpan warns if the span of the travel or the volume is not the cylinder's.
func (b *Builder) checkSpan(span float64) {
	h := b.abscissa
	is := func(got, want float64) bool { return math.Abs(got/want-1) <= spanTolerance }
	switch {
	case h.Unit == grid.Percent:
		if !is(span, 100) && !is(span, 1) { // a workbook holds per cent as shares
			b.warn("percent_span", asPercent(span/100))
		}
	case h.UnitRole == table.Volume:
		if b.SweptVolume > 0 && !is(span*h.Unit.Factor, b.SweptVolume) {
			b.warn("volume_span", asQuantity(span*h.Unit.Factor, units.Volume), asQuantity(b.SweptVolume, units.Volume))
		}
	case b.Spring.Rate != 0: // the paper has a length of its own
	case h.UnitRole == table.Travel && h.Unit.Factor != 0:
		if b.Stroke > 0 && !is(span*h.Unit.Factor, b.Stroke) {
			b.warn("travel_span", asQuantity(span*h.Unit.Factor, units.Length), asQuantity(b.Stroke, units.Length))
		}
	case b.reading.Against == indicator.ByVolume && b.SweptVolume > 0 && !is(span, 1) && !is(span, 100):
		for _, name := range []string{"cm³", "L", "m³", "mm³", "in³", "ft³"} {
			if unit, _ := units.Lookup(name, units.Volume); is(span*unit.Factor, b.SweptVolume) {
				return
			}
		}
		b.warn("volume_span_bare", asNumber(span), asQuantity(b.SweptVolume, units.Volume))
	}
}

// checkCycles looks for the signs that the rows were cut into the wrong cycles.
func (b *Builder) checkCycles(m *indicator.Measured) *refusal.Error {
	r := b.reading
	const (
		wideScatter   = 0.25 // of the mean pressure
		leastScatter  = 0.02 // of the range of the pressure, for a card that does little work
		leastLoopRows = 16
	)
	if r.Scatter > wideScatter*math.Abs(r.MeanPressure) && r.Scatter > leastScatter*finiteExtent(samples(m)).span() {
		if b.isLoop() && r.RowsUsed*len(r.PressureColumns) < leastLoopRows*r.Cycles {
			return refusal.OfKey("", "the rows do not follow a loop: the %s swings to and fro %d times in %d rows, each time with another work; "+
				"export them in the order of the loop, and check x_column", r.Against, r.Cycles, r.RowsUsed)
		}
		b.warn("scatter", asQuantity(r.Scatter, units.Pressure), asQuantity(r.MeanPressure, units.Pressure))
	}
	// Turns that follow one another without a break show that each one fires.
	apart := r.CyclesInFile <= len(r.PressureColumns) || b.wraps
	if b.Cycle == 0 && r.Cycle == 360 && (b.SingleActing || b.ActingOpen) && apart && b.looksFired(m) {
		b.warn("one_turn")
	}
	return nil
}

// isOneLoop reports whether the travel goes once there and back, with a level
// pressure somewhere. Such a card may start at its highest pressure and end at
// its lowest; a column of time, mistaken for the pressure, is never level.
func isOneLoop(points []indicator.Sample) bool {
	turns, last, level := 0, 0.0, false
	for i := 1; i < len(points); i++ {
		step := points[i].X - points[i-1].X
		if step*last < 0 {
			turns++
		}
		last = cmp.Or(step, last)
		level = level || points[i].Pressure == points[i-1].Pressure
	}
	return turns == 1 && level
}
