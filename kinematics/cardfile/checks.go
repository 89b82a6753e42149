package cardfile

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// checkSeries refuses columns that cannot be a card, and warns of pressures
// below absolute zero.
func (b *builder) checkSeries(all []series) *Error {
	for n, s := range all {
		x, p := extents(s.points)
		name := b.file.describe(b.pressures[n])
		byPressure := func(a, b indicator.Sample) int { return cmp.Compare(a.Pressure, b.Pressure) }
		oneWay := slices.IsSortedFunc(s.points, byPressure) || slices.IsSortedFunc(s.points, func(a, b indicator.Sample) int { return byPressure(b, a) })
		rises, falls := directions(s.points)
		byTravel := b.reading.Against != Angle && min(rises, falls) == 0 // such rows leap between the branches
		if row := loneSpike(s.points, x, p); row > 0 && !byTravel {
			b.warn("spike", quantity(s.points[row].Pressure, units.Pressure), whole(int(s.lines[row])))
		}
		switch {
		case !(x.span() > 1e-200):
			return keyFault("x_column", "%s has the same value in every row: check x_column", b.file.describe(b.x))
		case p.span() == 0 && len(all) == 1 && b.single:
			return keyFault("pressure_column", "%s has the same value in every row: check pressure_column", name)
		case oneWay && p.span() > 0 && min(rises, falls) > 3 && !isOneLoop(s.points):
			return keyFault("pressure_column", "%s only rises or only falls, so it is not a pressure in the order of the cycle: check x_column and pressure_column, "+
				"and that the rows are not sorted by pressure", name)
		case b.seemsSwapped(n, x, p):
			return keyFault("x_column", "%s runs exactly over a stroke and %s does not, so they may be swapped: in [cylinder.card] write x_column and pressure_column",
				name, b.file.describe(b.x))
		case b.seemsAngle(x):
			return keyFault("against", `%s spans %.0f, and may be the position of the crank or of the piston: in [cylinder.card] write against = "angle" or "travel"`,
				b.file.describe(b.x), x.span())
		case p.least < 0:
			row := slices.IndexFunc(s.points, func(s indicator.Sample) bool { return s.Pressure == p.least })
			kind := "below_zero"
			if b.reading.ReferenceAssumed {
				kind = "below_zero_assumed"
			}
			b.warn(kind, quantity(p.least, units.Pressure), whole(int(s.lines[row])))
		case p.most < 0.05*b.atmosphere:
			b.warn("too_low", quantity(p.most, units.Pressure))
		case b.reading.ReferenceAssumed && b.file.speaksOfGauge:
			b.warn("title_gauge")
		}
	}
	return nil
}

// seemsAngle reports whether a position without a unit runs over one turn or two.
func (b *builder) seemsAngle(x extent) bool {
	return b.Against == "" && b.reading.Against == Travel && b.abscissa.unit.Factor == 0 && positionTerms.in(b.abscissa.words) &&
		x.span() > 330 && math.Abs(math.Remainder(x.span(), 360)) < 30
}

// seemsSwapped reports whether, of two columns without names, it is the second
// that runs from 0 to 1 or to 100.
func (b *builder) seemsSwapped(n int, x, p extent) bool {
	if b.reading.Against == Angle || b.X != (Column{}) || b.Pressures != nil || b.abscissa.role != unknownRole || b.file.headings[b.pressures[n]].role != unknownRole {
		return false
	}
	zero := b.scales[n].Absolute(0, b.atmosphere)
	span := p.span() / b.scales[n].Factor
	return x.least != 0 && p.least == zero && (math.Abs(span-1) < 1e-9 || math.Abs(span-100) < 1e-7)
}

// spanTolerance is the share by which a card's span may differ from the cylinder's.
const spanTolerance = 0.05

// checkSpan warns if the span of the travel or the volume is not the cylinder's.
func (b *builder) checkSpan(span float64) {
	h := b.abscissa
	is := func(got, want float64) bool { return math.Abs(got/want-1) <= spanTolerance }
	switch {
	case h.unit == percent:
		if !is(span, 100) && !is(span, 1) { // a workbook holds per cent as shares
			b.warn("percent_span", share(span/100))
		}
	case h.measures == volumeRole:
		if b.swept > 0 && !is(span*h.unit.Factor, b.swept) {
			b.warn("volume_span", quantity(span*h.unit.Factor, units.Volume), quantity(b.swept, units.Volume))
		}
	case b.Spring.Rate != 0: // the paper has a length of its own
	case h.measures == travelRole && h.unit.Factor != 0:
		if b.stroke > 0 && !is(span*h.unit.Factor, b.stroke) {
			b.warn("travel_span", quantity(span*h.unit.Factor, units.Length), quantity(b.stroke, units.Length))
		}
	case b.reading.Against == Volume && b.swept > 0 && !is(span, 1) && !is(span, 100):
		for _, name := range []string{"cm³", "L", "m³", "mm³", "in³", "ft³"} {
			if unit, _ := units.Lookup(name, units.Volume); is(span*unit.Factor, b.swept) {
				return
			}
		}
		b.warn("volume_span_bare", plain(span), quantity(b.swept, units.Volume))
	}
}

// checkCard looks at the finished card for the signs of a wrong key.
func (b *builder) checkCard(m *indicator.Measured) *Error {
	r := b.reading
	const stations = 40
	var halves [2]float64 // the mean pressure in the near and in the far half of the stroke
	first := m.Pressure(0)
	p := extent{first, first}
	for i := range stations {
		u := (float64(i) + 0.5) / stations
		out := b.space.Crank.AngleLeaving(b.space.End, u)
		for turn := kinematics.Angle(0); turn < m.Cycle(); turn += kinematics.Turn {
			for _, at := range []kinematics.Angle{turn + out, turn - out} {
				pressure := m.Pressure(at)
				halves[2*i/stations] += pressure / (stations * r.Cycle / 360)
				p = p.with(pressure)
			}
		}
	}
	if scattered := r.Scatter > 0.25*math.Abs(r.MeanPressure) && r.Scatter > 0.02*p.span(); scattered {
		if r.Against != Angle && r.RowsUsed*len(r.PressureColumns) < 16*r.Cycles {
			return keyFault("", "the rows do not follow a loop: the %s swings to and fro %d times in %d rows, each time with another work; "+
				"export them in the order of the loop, and check x_column", r.Against, r.Cycles, r.RowsUsed)
		}
		b.warn("scatter", quantity(r.Scatter, units.Pressure), quantity(r.MeanPressure, units.Pressure))
	}
	if halves[1]-halves[0] > 0.1*p.span() && p.span() > 0 {
		if r.Against == Angle {
			b.warn("far_end_angle")
		} else {
			b.warn("far_end_travel")
		}
	}
	if b.Kind == "" && r.MeanPressure < -1e-6*p.most {
		if r.Against == Angle {
			b.warn("absorbs_angle")
		} else {
			b.warn("absorbs_loop")
		}
	}
	if r.Against == Angle && b.Kind != "" && (r.MeanPressure > 0) != (b.Kind == Engine) {
		b.warn("kind_differs", text(string(b.Kind)))
	}
	// Only combustion gives such a peak over so low a mean.
	if b.Cycle == 0 && r.Cycle == 360 && b.single && r.CyclesInFile <= len(r.PressureColumns) && r.MeanPressure > 0 && p.most > 15e5 && p.most > 2.5*r.MeanPressure {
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
