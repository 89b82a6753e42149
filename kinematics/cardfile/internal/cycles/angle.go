package cycles

import (
	"cmp"

	"math"
	"strconv"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// A step is the change of the crank angle from one row to the next. All angles are in degrees.
const (
	// A step is a gap if it is wider than widestStep, or wider than narrowestGap
	// and gapFactor times the steps beside it.
	widestStep   = 60
	narrowestGap = 10
	gapFactor    = 5
	// The last cycle of a file counts as whole if its last row is at most closingSteps steps short of the cycle's end.
	closingSteps = 2.5
	// A step that is no gap still gives a warning if it is wider than warnedGap and than warnedFactor times the steps
	// beside it.
	warnedGap    = 4
	warnedFactor = 3.5
	// farthestAngle is the greatest size allowed for the option DeadCentre. It is more than the angle in any real
	// file, and small enough that subtracting it loses no needed digits.
	farthestAngle = 1e9
	// sameAngle is the difference up to which two angles count as equal.
	sameAngle = 1e-9
)

// cardAgainstAngle makes the indicator card from pressures that are recorded against the crank angle. The slice all
// holds the points of each column of pressure.
func (b *builder) cardAgainstAngle(all []series) (*indicator.Measured, error) {
	if err := b.toRisingDegrees(all); err != nil {
		return nil, err
	}
	deadCentreAngle := b.reading.DeadCentre
	if b.GasExchange != 0 {
		return b.withGasExchange(all, deadCentreAngle)
	}
	length := b.Cycle.Degrees()
	if length == 0 {
		length = 360
		if b.wrapsAt == 720 || turnsAlternate(all[0].points) {
			length = 720
		}
	}
	columns := make([][]cycle, len(all))
	for i, s := range all {
		columns[i] = b.cutAngles(s, length)
	}
	cycles, err := b.pickCycles(columns)
	if err != nil {
		return nil, err
	}
	if length == 720 && firesInSecondTurn(cycles, deadCentreAngle+b.Space.End.DeadCentre().Degrees()) && !b.SharedX {
		switch {
		case b.wrapsAt == 360 || b.hasPulses(): // the file does not tell the two turns apart
			deadCentreAngle += 360
		case !b.DeadCentre.Given:
			b.warn("fires_at_360")
		}
	}

	for _, points := range cycles {
		for i := range points {
			points[i].X -= deadCentreAngle
		}
		b.shiftToPeg(points, func(angle float64) float64 { return pressureInCycle(points, length, angle) })
	}
	return indicator.AgainstAngle(b.Space, kinematics.Angle(length), cycles)
}

// toRisingDegrees converts the abscissa of each column's points, in place, to degrees that rise from row to row.
func (b *builder) toRisingDegrees(all []series) error {
	if b.hasPulses() {
		for i, s := range all {
			all[i] = s.within(b.pulseSpan)
		}
		return nil
	}
	factor, err := b.findAngleScale(all[0].points)
	if err != nil {
		return err
	}
	for n, s := range all {
		for i := range s.points {
			s.points[i].X *= factor
		}
		wrapsAt, err := b.unwrap(s)
		if err != nil {
			return err
		}
		spreadRepeats(s.points)
		if n == 0 {
			b.wrapsAt = wrapsAt
		}
	}
	return nil
}

// findAngleScale returns the degrees in one unit of the abscissa, and notes the angle of the dead centre.
func (b *builder) findAngleScale(points []point) (float64, error) {
	factor := b.abscissa.Unit.Factor
	if factor == 0 {
		factor, b.reading.XUnit = 1, "°"
		if inRadians(points) {
			factor, b.reading.XUnit = 180/math.Pi, "rad"
		}
	}
	// twoTurns is 720° in radians, with room for rounding. A DeadCentre without a unit may be meant as radians up to
	// this size.
	const twoTurns = 4*math.Pi + 0.1
	zero := b.DeadCentre.Angle.Degrees()
	bare := b.DeadCentre.Bare && zero != 0
	switch {
	case b.reading.XStep != 0 && bare:
		return 0, refusal.OfOption("DeadCentre",
			`the angles are counted in steps, so a bare number is ambiguous: write "%g°" for step %g, or "%[2]g°"`,
			zero*factor, zero)
	case factor != 1 && bare && math.Abs(zero) <= twoTurns:
		return 0, refusal.OfOption("DeadCentre",
			`the angles are radians, so a bare number is ambiguous: write "%g rad" or "%[1]g°"`, zero)
	case math.Abs(zero) > farthestAngle:
		return 0, refusal.OfOption("DeadCentre", "no file has such an angle")
	}
	if b.abscissa.CountsDown() {
		factor, zero = -factor, -zero
	}
	b.reading.DeadCentre = zero
	return factor, nil
}

// cutAngles cuts points with rising angles into whole cycles of length degrees, counted from the first row.
func (b *builder) cutAngles(s series, length float64) []cycle {
	points, first := s.points, s.points[0].X
	written := func(angle float64) string { // as the file has it
		if b.wrapsAt > 0 && angle > b.wrapFrom+b.wrapsAt {
			angle = b.wrapFrom + math.Mod(angle-b.wrapFrom, b.wrapsAt)
		}
		return degreesText(angle)
	}
	var cycles []cycle
	for from := 0; from < len(points); {
		end := first + length*(math.Floor((points[from].X-first+sameAngle)/length)+1)
		to := max(from+1, s.firstRowFrom(end-sameAngle))
		// A point on the border closes this cycle, unless the next one needs it.
		onBorder := to < len(points) && points[to].X <= end+sameAngle/2
		if onBorder && (to+1 == len(points) || points[to+1].X <= end+sameAngle) {
			to++
		}
		c := cycle{points: points[from:to:to], rows: to - from}
		for i := from; i < to && i+1 < len(points) && c.fault == nil; i++ {
			step := stepX(points, i+1)
			if step > warnedGap && b.checkGap(&c, step, neighbourStep(points, i, i+1)) {
				c.fault = s.refuseAt(i+1, "the card has a gap: the angles between %s and %s are missing",
					written(points[i].X), written(points[i+1].X))
				c.fault.Advice = angleGapAdvice(step)
			}
		}
		last := points[to-1].X
		missing, nearbyStep := points[from].X+length-last, neighbourStep(c.points, c.rows-1, 0)
		whole := c.rows >= minPoints && missing <= widestStep
		switch {
		case to < len(points) && whole:
		case to == len(points) && len(cycles) > 0 && (!whole || missing > closingSteps*nearbyStep):
			return cycles // the rest is no whole cycle
		case c.fault == nil && b.checkGap(&c, missing, nearbyStep):
			start := points[from].X
			c.fault = refusal.OfOption("", "the cycle is incomplete: "+
				"the card runs from %s to %s, so of a cycle of %s the angles from %[2]s to %[4]s are missing",
				written(start), written(last), degreesText(length), written(start+length))
			c.fault.Advice = refusal.Textf(b.incompleteHint(length, last-first)+"%s", angleGapAdvice(missing))
		}
		cycles, from = append(cycles, c), to
	}
	return cycles
}

// incompleteHint returns a guess, in brackets, at why a cycle of this length is incomplete, or "". The
// span is the range of the file's angles. The text is a format for refusal.Textf.
func (b *builder) incompleteHint(length, span float64) string {
	switch {
	case b.Step != 0:
		return " (check $Step)"
	case b.Cycle == 0 && length == 720:
		return " (its turns differ; for a cycle of one turn write $Cycle = 360)"
	case b.reading.Against == indicator.ByAngle && b.abscissa.Unit.Factor == 0 && span < 3*2*math.Pi: // three turns
		return ` (if these are radians, write $XUnit = "rad")`
	}
	return ""
}

// These are the advice for a gap.
const (
	// addPoints is the advice for a gap that no straight line can bridge.
	addPoints = ": add these points"
	// addPointsOrAllowLine is the advice for a smaller gap. The option and its value follow it.
	addPointsOrAllowLine = addPoints + ", or allow a straight line in their place with "
)

// checkGap reports whether a step of the angle is too wide to be bridged by a straight line. For a narrower gap it
// gives the cycle a warning. nearbyStep is the longest of the steps near it, with which it is compared.
func (b *builder) checkGap(c *cycle, step, nearbyStep float64) bool {
	// rounding is the relative error that a step may have from the rounding of the angles.
	const rounding = 1e-6
	isGap := step > widestStep || (step > narrowestGap && step > gapFactor*nearbyStep*(1+rounding))
	if isGap && step > b.MaxGap.Degrees()+sameAngle {
		return true
	}
	if isGap || (step > warnedGap && step > warnedFactor*nearbyStep) {
		c.gapWarning = cmp.Or(c.gapWarning, newWarning("bridged_angle", asAngle(step)))
	}
	return false
}

// angleGapAdvice returns the advice that an error gives for a gap of step degrees.
func angleGapAdvice(step float64) refusal.Text {
	if step > 180 { // a line in place of a whole stroke makes no card
		return refusal.Textf(addPoints + ", or check $X")
	}
	return refusal.Textf(addPointsOrAllowLine+"$MaxGap = %.0f", math.Ceil(step))
}

// degreesText formats an angle for an error message, to a tenth of a degree.
func degreesText(angle float64) string {
	return strconv.FormatFloat(math.Round(10*angle)/10+0, 'f', -1, 64) + "°"
}
