package cycles

import (
	"cmp"
	"fmt"
	"math"
	"sort"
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
	// A step over noticedGap and noticedFactor times those beside it is warned of.
	noticedGap    = 4
	noticedFactor = 3.5
	// farthestAngle is beyond any log's, and keeps the digits of a sum.
	farthestAngle = 1e9
	// sameAngle is the distance within which two angles are one.
	sameAngle = 1e-9
)

func (b *Builder) againstAngle(all []series) (*indicator.Measured, *refusal.Error) {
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
		if length = 360; wrapsAt == 720 || turnsAlternate(all[0].points) {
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
	return passOn(indicator.AgainstAngle(b.Space, kinematics.Angle(length), cycles))
}

// toRisingDegrees makes the abscissa degrees that rise from row to row. It returns
// the angle of the dead centre, and the range at which the file's angles start again.
func (b *Builder) toRisingDegrees(all []series) (zero, wrapsAt float64, err *refusal.Error) {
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
		if spreadRepeats(s.points); i == 0 {
			wrapsAt = modulus
		}
	}
	return zero, wrapsAt, nil
}

// toDegrees converts the angles, and returns that of the dead centre.
func (b *Builder) toDegrees(all []series) (float64, *refusal.Error) {
	factor := b.abscissa.Unit.Factor
	if factor == 0 {
		if factor, b.reading.XUnit = 1, "°"; inRadians(all[0].points) {
			factor, b.reading.XUnit = 180/math.Pi, "rad"
		}
	}
	zero := b.DeadCentre.Angle.Degrees()
	switch {
	case b.reading.XStep != 0 && b.DeadCentre.Bare && zero != 0:
		return 0, refusal.OfKey("dead_centre", `the angles are counted in steps, so a bare number is ambiguous: write "%g°" for step %g, or "%[2]g°"`, zero*factor, zero)
	case factor != 1 && b.DeadCentre.Bare && zero != 0 && math.Abs(zero) <= 4*math.Pi+0.1:
		return 0, refusal.OfKey("dead_centre", `the angles are radians, so a bare number is ambiguous: write "%g rad" or "%[1]g°"`, zero)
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
		to := from + max(1, sort.Search(len(points)-from, func(i int) bool { return points[from+i].X >= end-sameAngle }))
		// A point on the border closes this cycle, unless the next one needs it.
		if to < len(points) && points[to].X <= end+sameAngle/2 && (to+1 == len(points) || points[to+1].X <= end+sameAngle) {
			to++
		}
		c := cycle{points: points[from:to:to], rows: to - from}
		for i := from; i < to && i+1 < len(points) && c.fault == nil; i++ {
			if step := points[i+1].X - points[i].X; step > noticedGap {
				b.judgeGap(&c, step, neighbourStep(points, i, i+1), func() *refusal.Error {
					return refusal.AtLine(int(s.lines[i+1]), "the card has a gap: the angles between %s and %s are missing",
						written(points[i].X), written(points[i+1].X))
				})
			}
		}
		last := points[to-1].X
		missing, beside := points[from].X+length-last, neighbourStep(c.points, c.rows-1, 0)
		switch {
		case to < len(points) && c.rows >= leastPoints && missing <= widestStep:
		case to == len(points) && len(cycles) > 0 && (c.rows < leastPoints || missing > closingSteps*beside || missing > widestStep):
			return cycles // the rest is no whole cycle
		case c.fault == nil:
			b.judgeGap(&c, missing, beside, func() *refusal.Error {
				return refusal.OfKey("", "the cycle is incomplete: the card runs from %s to %s, so of a cycle of %s the angles from %[2]s to %[4]s are missing",
					written(points[from].X), written(last), degrees(length), written(points[from].X+length))
			})
			if c.fault != nil {
				c.fault.Cure = b.incompleteHint(length, last-first) + c.fault.Cure
			}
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
	case b.reading.Against == indicator.ByAngle && b.abscissa.Unit.Factor == 0 && span < 6*math.Pi:
		return ` (if these are radians, write x_unit = "rad")`
	}
	return ""
}

// judgeGap refuses a cycle for a wide gap, and warns of a narrow one.
func (b *Builder) judgeGap(c *cycle, step, beside float64, fault func() *refusal.Error) {
	isGap := step > widestStep || (step > narrowGap && step > gapFactor*beside*(1+1e-6))
	switch {
	case isGap && step > b.MaxGap.Angle.Degrees()+sameAngle:
		c.fault = fault()
		if c.fault.Cure = ": add these points"; step <= kinematics.Turn.Degrees()/2 {
			c.fault.Cure += fmt.Sprintf(", or allow a straight line in their place with max_gap = %.0f", math.Ceil(step))
		} else { // a line in place of a whole stroke makes no card
			c.fault.Cure += ", or check x_column"
		}
	case isGap || (step > noticedGap && step > noticedFactor*beside):
		c.bridged = cmp.Or(c.bridged, warning("bridged_angle", asAngle(step)))
	}
}

func degrees(angle float64) string {
	return strconv.FormatFloat(math.Round(10*angle)/10+0, 'f', -1, 64) + "°"
}
