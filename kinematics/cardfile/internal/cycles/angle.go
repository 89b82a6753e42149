package cycles

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Angles are in degrees.
const (
	// A step is a gap if it is wider than widestStep, or wider than narrowGap
	// and gapFactor times the steps beside it.
	widestStep = 60
	narrowGap  = 10
	gapFactor  = 5
	// A cycle whose last row lacks no more than closingSteps steps is whole.
	closingSteps = 2.5
	// A step over warnedGap and warnedFactor times those beside it gives a warning.
	warnedGap    = 4
	warnedFactor = 3.5
	// farthestAngle is beyond any log's, and keeps the digits of a sum.
	farthestAngle = 1e9
	// sameAngle is the distance within which two angles are one.
	sameAngle = 1e-9
)

func (b *Builder) againstAngle(all []series) (*indicator.Measured, error) {
	zero, wrapsAt, err := b.toRisingDegrees(all)
	if err != nil {
		return nil, err
	}
	b.reading.DeadCentre = zero
	if b.GasExchange != 0 {
		return b.withGasExchange(all, zero)
	}
	length := b.Cycle.Degrees()
	if length == 0 {
		length = 360
		if wrapsAt == 720 || turnsAlternate(all[0].points) {
			length = 720
		}
	}
	columns := make([][]cycle, len(all))
	for i, s := range all {
		columns[i] = b.cutAngles(s, length, wrapsAt)
	}
	cycles, err := b.pickCycles(columns)
	if err != nil {
		return nil, err
	}
	if length == 720 && firesInSecondTurn(cycles, zero+b.Space.End.DeadCentre().Degrees()) && !b.SharedX {
		switch {
		case wrapsAt == 360 || b.isMarked(): // the file does not tell the two turns apart
			zero += 360
		case !b.DeadCentre.Given:
			b.warn("fires_at_360")
		}
	}
	b.wraps = wrapsAt != 0
	for _, points := range cycles {
		for i := range points {
			points[i].X -= zero
		}
		b.peg(points, func(angle float64) float64 { return pressureInCycle(points, length, angle) })
	}
	return indicator.AgainstAngle(b.Space, kinematics.Angle(length), cycles)
}

// toRisingDegrees makes the abscissa degrees that rise from row to row. It returns
// the angle of the dead centre, and the range at which the file's angles start again.
func (b *Builder) toRisingDegrees(all []series) (zero, wrapsAt float64, err error) {
	if b.isMarked() {
		for i, s := range all {
			all[i] = s.within(b.timed)
		}
		return 0, 0, nil
	}
	if zero, err = b.toDegrees(all); err != nil {
		return 0, 0, err
	}
	for i, s := range all {
		modulus, err := b.unwrap(s)
		if err != nil {
			return 0, 0, err
		}
		spreadRepeats(s.points)
		if i == 0 {
			wrapsAt = modulus
		}
	}
	return zero, wrapsAt, nil
}

// toDegrees converts the angles, and returns that of the dead centre.
func (b *Builder) toDegrees(all []series) (float64, error) {
	factor := b.abscissa.Unit.Factor
	if factor == 0 {
		factor, b.reading.XUnit = 1, "°"
		if inRadians(all[0].points) {
			factor, b.reading.XUnit = 180/math.Pi, "rad"
		}
	}
	const twoTurns = 4*math.Pi + 0.1 // in radians, with room for rounding
	zero := b.DeadCentre.Angle.Degrees()
	bare := b.DeadCentre.Bare && zero != 0
	switch {
	case b.reading.XStep != 0 && bare:
		return 0, refusal.OfKey("dead_centre",
			`the angles are counted in steps, so a bare number is ambiguous: write "%g°" for step %g, or "%[2]g°"`,
			zero*factor, zero)
	case factor != 1 && bare && math.Abs(zero) <= twoTurns:
		return 0, refusal.OfKey("dead_centre",
			`the angles are radians, so a bare number is ambiguous: write "%g rad" or "%[1]g°"`, zero)
	case math.Abs(zero) > farthestAngle:
		return 0, refusal.OfKey("dead_centre", "no file has such an angle")
	}
	if b.abscissa.CountsDown() {
		factor, zero = -factor, -zero
	}
	for _, s := range all {
		for i := range s.points {
			s.points[i].X *= factor
		}
	}
	return zero, nil
}

// cutAngles cuts rising angles into whole cycles, counted from the first row.
func (b *Builder) cutAngles(s series, length, wrapsAt float64) []cycle {
	points, first := s.points, s.points[0].X
	written := func(angle float64) string { // as the file has it
		if wrapsAt > 0 && angle > b.wrapFrom+wrapsAt {
			angle = b.wrapFrom + math.Mod(angle-b.wrapFrom, wrapsAt)
		}
		return degrees(angle)
	}
	var cycles []cycle
	for from := 0; from < len(points); {
		end := first + length*(math.Floor((points[from].X-first+sameAngle)/length)+1)
		to := max(from+1, s.search(end-sameAngle))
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
		missing, beside := points[from].X+length-last, neighbourStep(c.points, c.rows-1, 0)
		whole := c.rows >= minPoints && missing <= widestStep
		switch {
		case to < len(points) && whole:
		case to == len(points) && len(cycles) > 0 && (!whole || missing > closingSteps*beside):
			return cycles // the rest is no whole cycle
		case c.fault == nil && b.checkGap(&c, missing, beside):
			start := points[from].X
			c.fault = refusal.OfKey("", "the cycle is incomplete: "+
				"the card runs from %s to %s, so of a cycle of %s the angles from %[2]s to %[4]s are missing",
				written(start), written(last), degrees(length), written(start+length))
			c.fault.Advice = b.incompleteHint(length, last-first) + angleGapAdvice(missing)
		}
		cycles, from = append(cycles, c), to
	}
	return cycles
}

func (b *Builder) incompleteHint(length, span float64) string {
	switch {
	case b.Step != 0:
		return " (check step)"
	case b.Cycle == 0 && length == 720:
		return " (its turns are unlike; for a cycle of one turn write cycle = 360)"
	case b.reading.Against == indicator.ByAngle && b.abscissa.Unit.Factor == 0 && span < 3*2*math.Pi: // three turns
		return ` (if these are radians, write x_unit = "rad")`
	}
	return ""
}

// These are the advice for a gap.
const (
	addPoints = ": add these points"
	allowLine = addPoints + ", or allow a straight line in their place with max_gap = "
)

// checkGap reports whether a step is too wide to be bridged. For a narrower gap it
// gives the cycle a warning. Beside is the longest of the steps near it.
func (b *Builder) checkGap(c *cycle, step, beside float64) bool {
	const rounding = 1e-6
	isGap := step > widestStep || (step > narrowGap && step > gapFactor*beside*(1+rounding))
	if isGap && step > b.MaxGap.Angle.Degrees()+sameAngle {
		return true
	}
	if isGap || (step > warnedGap && step > warnedFactor*beside) {
		c.bridged = cmp.Or(c.bridged, warning("bridged_angle", asAngle(step)))
	}
	return false
}

func angleGapAdvice(step float64) string {
	if step > 180 { // a line in place of a whole stroke makes no card
		return addPoints + ", or check x_column"
	}
	return fmt.Sprintf(allowLine+"%.0f", math.Ceil(step))
}

func degrees(angle float64) string {
	return strconv.FormatFloat(math.Round(10*angle)/10+0, 'f', -1, 64) + "°"
}
