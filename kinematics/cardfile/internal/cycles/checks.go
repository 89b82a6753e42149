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

// checkSeries returns an error if the points of a column cannot be an indicator card. It also warns of spikes, and
// of pressures below absolute zero.
func (b *builder) checkSeries(all []series) error {
	const (
		// minSpan is the range of the abscissa up to which it counts as constant, because dividing by it would overflow.
		minSpan = 1e-200
		// If the abscissa rises, or falls, in at most fewSteps steps, sorted pressures may be chance and are no error.
		fewSteps = 3
	)
	for n, s := range all {
		x, p := extents(s.points)
		name, xName := b.file.Describe(b.PressureColumns[n]), b.file.Describe(b.XColumns[n])
		rises, falls := directions(s.points)
		byTravel := b.isLoop() && min(rises, falls) == 0 // such rows leap between the branches
		spike := findSpike(s.points, x, p)
		if spike > 0 && !byTravel {
			b.warn("spike", asPressure(s.points[spike].Pressure), asLine(s.lines[spike]))
		}
		sorted := slices.IsSortedFunc(s.points, byPressure) ||
			slices.IsSortedFunc(s.points, func(a, b point) int { return byPressure(b, a) })
		switch {
		case !(x.span() > minSpan):
			return refusal.OfOption("X", "%s has the same value in every row: check $X", xName)
		case p.span() == 0 && len(all) == 1 && b.SingleActing:
			return refusal.OfOption("Pressures", "%s has the same value in every row: check $Pressures", name)
		case sorted && p.span() > 0 && min(rises, falls) > fewSteps && !isSingleLoop(s.points):
			return refusal.OfOption("Pressures", "%s only rises or only falls, "+
				"so it is not a pressure in the order of the cycle: check $X and $Pressures, "+
				"and that the rows are not sorted by pressure", name)
		case b.seemsSwapped(n, x, p):
			return refusal.OfOption("X", "%s runs exactly over a stroke and %s does not, so they may be swapped: "+
				"in $Options write $X and $Pressures",
				name, xName)
		case b.seemsAngle(x):
			return refusal.OfOption("Against", `%s spans %.0f, and may be the position of the crank or of the piston: `+
				`in $Options write $Against = "angle" or "travel"`,
				xName, x.span())
		case b.isPegged(): // the level is not yet known
		case p.min < 0:
			row := slices.IndexFunc(s.points, func(s point) bool { return s.Pressure == p.min })
			kind := "below_zero"
			if b.reading.ReferenceAssumed {
				kind = "below_zero_assumed"
			}
			b.warn(kind, asPressure(p.min), asLine(s.lines[row]))
		case b.reading.ReferenceAssumed && b.file.MentionsGauge:
			b.warn("title_gauge")
		}
	}
	return nil
}

// seemsAngle reports whether a column that is headed as a position without a unit, and was taken for the piston's
// travel, may be the crank angle. It may if its range x is near a multiple of 360.
func (b *builder) seemsAngle(x extent) bool {
	// turnTolerance is how far, in degrees, the range may differ from whole turns.
	const turnTolerance = 30
	guessed := b.Against == "" && b.reading.Against == indicator.ByTravel && b.abscissa.Unit.Factor == 0
	return guessed && b.abscissa.NamesPosition() &&
		x.span() > 360-turnTolerance && math.Abs(math.Remainder(x.span(), 360)) < turnTolerance
}

// seemsSwapped reports whether the abscissa and the nth column of pressure may have been mistaken for each other.
// That is so if neither has a known name, and the supposed pressure runs from 0 to 1 or to 100 as a travel does. x
// and p are their ranges.
func (b *builder) seemsSwapped(n int, x, p extent) bool {
	hasKey := b.Signal || b.X != (indicator.Column{}) || b.Pressures != nil
	unnamed := b.abscissa.Role == table.Unknown && b.file.Headings[b.PressureColumns[n]].Role == table.Unknown
	span := p.span() / b.pressureUnits[n].Factor
	overStroke := p.min == b.pressureUnits[n].Absolute(0, b.Atmosphere) &&
		(math.Abs(span-1) < sameShare || math.Abs(span-100) < 100*sameShare)
	return b.isLoop() && !hasKey && unnamed && x.min != 0 && overStroke
}

// spanTolerance is the share by which the range of a card's travel or volume may differ from the cylinder's stroke
// or swept volume without a warning.
const spanTolerance = 0.05

// checkSpan warns if span, the range of the file's travel or volume, differs from the cylinder's stroke or swept
// volume.
func (b *builder) checkSpan(span float64) {
	h := b.abscissa
	isClose := func(got, want float64) bool { return math.Abs(got/want-1) <= spanTolerance }
	isShare := isClose(span, 1) || isClose(span, 100) // a workbook holds per cent as shares
	compare := func(kind string, want float64, d units.Dimension) {
		got := span * h.Unit.Factor
		if want > 0 && !isClose(got, want) {
			b.warn(kind, asQuantity(got, d), asQuantity(want, d))
		}
	}
	switch {
	case h.InPercent():
		if !isShare {
			b.warn("percent_span", asPercent(span/100))
		}
	case h.UnitRole == table.Volume:
		compare("volume_span", b.SweptVolume, units.Volume)
	case b.Spring != 0: // the paper has a length of its own
	case h.UnitRole == table.Travel && h.Unit.Factor != 0:
		compare("travel_span", b.Stroke, units.Length)
	case b.reading.Against == indicator.ByVolume && b.SweptVolume > 0 && !isShare:
		for _, name := range []string{"cm³", "L", "m³", "mm³", "in³", "ft³"} {
			unit, _ := units.Lookup(name, units.Volume)
			if isClose(span*unit.Factor, b.SweptVolume) {
				return
			}
		}
		b.warn("volume_span_bare", asNumber(span), asQuantity(b.SweptVolume, units.Volume))
	}
}

// checkCycles warns, or returns an error, if the rows seem to have been cut into the wrong cycles. fired says that
// the card looks like a combustion engine's.
func (b *builder) checkCycles(m *indicator.Measured, fired bool) error {
	r := b.reading
	const (
		// The cycles differ too widely if the scatter of their mean pressures exceeds the share wideScatter of the mean.
		wideScatter = 0.25
		// minScatter is the share of the pressure's range that the scatter must also exceed, for a card
		// that does little work.
		minScatter = 0.02
		// minLoopRows is the fewest rows per cycle with which widely differing cycles against travel or volume give only
		// a warning. With fewer they give an error.
		minLoopRows = 16
	)
	if r.Scatter > wideScatter*math.Abs(r.MeanPressure) && r.Scatter > minScatter*finiteExtent(samplePressures(m)).span() {
		if b.isLoop() && r.RowsUsed*len(r.PressureColumns) < minLoopRows*r.Cycles {
			return refusal.OfOption("",
				"the rows do not follow a loop: the %s swings to and fro %d times in %d rows, each time with another work; "+
					"export them in the order of the loop, and check $X", r.Against, r.Cycles, r.RowsUsed)
		}
		b.warn("scatter", asPressure(r.Scatter), asPressure(r.MeanPressure))
	}
	// Turns that follow one another without a break show that each one fires.
	turnsAreSeparate := r.CyclesInFile <= len(r.PressureColumns) || b.wrapsAt != 0
	if b.Cycle == 0 && r.Cycle == 360 && (b.SingleActing || b.ActingOpen) && turnsAreSeparate && fired {
		b.warn("one_turn")
	}
	return nil
}

// isSingleLoop reports whether the travel goes once there and back, and the pressure stays constant over at least
// one step. Such a card may start at its highest pressure and end at its lowest. A column of time that is mistaken
// for the pressure is never constant.
func isSingleLoop(points []point) bool {
	turns, last, level := 0, 0.0, false
	for i := 1; i < len(points); i++ {
		step := stepX(points, i)
		if step*last < 0 {
			turns++
		}
		last = cmp.Or(step, last)
		level = level || pressureStep(points, i) == 0
	}
	return turns == 1 && level
}

// findSpike returns the index of the first point whose pressure jumps away from its neighbours and back, as a
// mistyped number or a logger's 9999 does, or 0 if there is none. x and p are the ranges of the abscissa and the
// pressure.
func findSpike(points []point, x, p extent) int {
	const (
		// minLeap is the least height of a spike, as a share of the pressure's range.
		minLeap = 0.4
		// shortStep is the longest step to a spike, as a share of the abscissa's range.
		shortStep = 0.1
		// quietRatio is how many times higher a spike is than the steps beside it.
		quietRatio = 5
	)
	for i := 2; i+2 < len(points); i++ {
		leap := min(pressureStep(points, i), pressureStep(points, i+1))
		across := math.Abs(points[i+1].Pressure - points[i-1].Pressure)
		if leap > minLeap*p.span() && math.Abs(stepX(points, i)) < shortStep*x.span() &&
			max(pressureStep(points, i-1), pressureStep(points, i+2), across) < leap/quietRatio {
			return i
		}
	}
	return 0
}
