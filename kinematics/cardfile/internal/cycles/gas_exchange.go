package cycles

import (
	"cmp"
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// These are degrees after the dead centre at which a four-stroke engine fires.
const (
	// exchangeStart is where the gas exchange (the exhaust and intake strokes) begins, at the end of expansion.
	exchangeStart = 180
	// exchangeEnd is where it ends, at the start of compression.
	exchangeEnd = 540
	// The rows of a cycle must reach minReachAngle both before and after firing. If they reach less than
	// fairReachAngle, a warning is given.
	minReachAngle  = 60
	fairReachAngle = 100
)

// withGasExchange makes the indicator card of a four-stroke cycle from points that lack its gas exchange. Their
// angles must rise, and zero is the angle that they have at the head end's dead centre.
func (b *builder) withGasExchange(all []series, zero float64) (*indicator.Measured, error) {
	endDeadCentre := b.Space.End.DeadCentre().Degrees()
	columns := make([][]cycle, len(all))
	for i, s := range all {
		centres := firingCentres(s.points, zero+endDeadCentre)
		if centres == nil {
			return nil, refusal.OfOption("DeadCentre", "$GasExchange completes a record of compression and expansion, "+
				"but this one is at no dead centre above its least pressure: "+
				"in $Options write the file's angle at firing as $DeadCentre")
		}
		firesAt := endDeadCentre
		if b.SharedX { // the two ends keep their turns
			firesAt = centres[0] - zero
		}
		for _, r := range cutRecords(s, centres, b.isLoop()) {
			columns[i] = append(columns[i], b.completeRecord(r, firesAt))
		}
	}
	cycles, err := b.pickCycles(columns)
	if err != nil {
		return nil, err
	}
	return indicator.AgainstAngle(b.Space, 2*kinematics.Turn, cycles)
}

// completeRecord makes a whole cycle of the recorded part r, with its firing at the crank angle firesAt. It shifts
// the pressures to the option PegPressure, if that is given, and fills the gap with the pressure GasExchange. The
// pressure falls in a straight line from the last row to the end of the stroke, and rises likewise from the start
// of compression to the first row.
func (b *builder) completeRecord(r record, firesAt float64) cycle {
	c := cycle{points: r.points, rows: len(r.points)}
	last, next := r.stepAngles(r.gapAt)
	reach := min(last, 720-next)
	pegged := wrapDegrees(b.PegAngle.Degrees()-firesAt, 720)
	switch {
	case r.gap == 0:
	case reach < minReachAngle:
		c.fault = refusal.OfOption("GasExchange",
			"the rows run only from %s before firing to %s after it, and the rest is more than a gas exchange: "+
				"add the points of compression and expansion, or check $DeadCentre",
			degreesText(math.Abs(720-next)), degreesText(last))
		return c
	case b.isPegged() && pegged > last+pegWindow && pegged < next-pegWindow:
		c.fault = refusal.OfOption("PegAngle", "nothing is recorded at this angle: the rows run from %s to %s",
			degreesText(firesAt+next-720), degreesText(firesAt+last))
		return c
	case reach < fairReachAngle:
		c.gapWarning = newWarning("short_record", asAngle(720-next), asAngle(last))
	}
	for i := range r.points {
		from, to := r.stepAngles(i)
		step := to - from
		if step > warnedGap && c.fault == nil && !r.isGap(i) && b.checkGap(&c, step, r.stepBeside(i)) {
			c.fault = r.refuseAt(i, "the card has a gap: the angles between %s and %s after firing are missing",
				degreesText(from), degreesText(to))
			c.fault.Advice = angleGapAdvice(step)
		}
	}
	b.shiftToPeg(r.points, func(angle float64) float64 { return r.recordedPressure(wrapDegrees(angle-firesAt, 720)) })
	if r.gap > 0 {
		margin := min(1, r.gap/4) // a row within the gas exchange is left at once
		from := max(exchangeStart, last+margin)
		to := max(from, min(exchangeEnd, next-margin))
		fill := b.GasExchange
		c.points = slices.Insert(r.points, r.gapAt+1, point{X: from, Pressure: fill}, point{X: to, Pressure: fill})
		if b.reading.FilledTo-b.reading.FilledFrom < r.gap {
			b.reading.GasExchange, b.reading.FilledFrom, b.reading.FilledTo = fill, last, next
		}
	}
	for i := range c.points {
		c.points[i].X += firesAt
	}
	return c
}

// lacksGasExchange reports whether the rows seem to be a four-stroke cycle without its gas exchange. It finds out
// by building the card with the option GasExchange set. Unless DeadCentre is given, it tries firing at either dead
// centre.
func (b builder) lacksGasExchange() bool {
	b.Cycle, b.PegPressure, b.GasExchange = 0, 0, math.Inf(1)
	for n, column := range b.PressureColumns {
		for _, value := range b.data.Columns[column].Values {
			p := b.pressureUnits[n].Absolute(value, b.Atmosphere)
			if p < b.GasExchange {
				b.GasExchange = p
			}
		}
	}
	b.GasExchange = cmp.Or(b.GasExchange, 1)
	turned := b
	card, err := b.build()
	if err != nil && refusal.From(err).Option == "DeadCentre" && !b.DeadCentre.Given {
		turned.DeadCentre.Angle = 180
		card, err = turned.build()
	}
	return err == nil && card.Reading.FilledTo-card.Reading.FilledFrom > widestStep &&
		showsCompression(card.Measured, b.Space.End.DeadCentre(), card.Reading.FilledTo-720)
}

// showsCompression reports whether the pressure rises through the whole stroke before the dead centre,
// ever faster. A combustion engine's does, and that of a steam engine with a slide valve does not. The
// test holds for any zero of the pressure. recordedFrom is the angle, from the dead centre, at which the
// record starts.
func showsCompression(m *indicator.Measured, deadCentre kinematics.Angle, recordedFrom float64) bool {
	const (
		// These limits on the rise of pressure hold for compression ratios from 4 to 22. The rise at 60° before the dead
		// centre is at least minShareOfPeak times the rise at 15° after it. The rise at 100° before is at least
		// earlyShare times, and that at 20° before at least lateGrowth times, the rise at 60° before.
		minShareOfPeak = 0.02
		earlyShare     = 0.1
		lateGrowth     = 1.8
	)
	// The rise counts from 150° before the dead centre, where the intake is about to close.
	rise := func(angle kinematics.Angle) float64 { return m.Pressure(deadCentre+angle) - m.Pressure(deadCentre-150) }
	middle := rise(-60)
	risesEarly := recordedFrom > -130 || rise(-100) > earlyShare*middle // a record from 130° on cannot show it
	return middle > max(0, minShareOfPeak*rise(15)) && risesEarly && rise(-20) > lateGrowth*middle
}

// strokeAsWritten returns the stroke in the unit of the abscissa, or 0 if that is
// not known.
func (b *builder) strokeAsWritten() float64 {
	unit := b.abscissa.Unit
	switch {
	case unit.Factor == 0 || b.Spring != 0 || b.abscissa.InPercent():
		return 0
	case b.abscissa.UnitRole == table.Volume:
		return b.SweptVolume / unit.Factor
	}
	return b.Stroke / unit.Factor
}

// sharesToAngles replaces each point's travel, a share of the stroke, by the crank angle in degrees at which the
// piston is there.
func (b *builder) sharesToAngles(s series) {
	b.orientLoops([][]point{s.points})
	path := newPath(s.points)
	angles, reached := make([]float64, len(s.points)), math.Inf(-1)
	for row := range angles {
		strokes, share := math.Modf(path.strokesAt(row) + 2) // the path may start before 0
		from := (b.Space.End + kinematics.End(strokes)) % 2
		since := b.Space.Crank.AngleLeaving(from, share) - from.DeadCentre()
		reached = max(reached, (b.Space.End.DeadCentre()+since).Degrees()+180*strokes)
		angles[row] = reached
	}
	for row, angle := range angles {
		s.points[row].X = angle
	}
	if b.strokeAsWritten() == 0 && netX(s.points) < 360-narrowestGap {
		b.warn("unscaled")
	}
}
