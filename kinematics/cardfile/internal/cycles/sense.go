package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// bar is one bar in pascals.
const bar = 1e5

// CheckSense returns warnings for what makes no physical sense in a finished indicator card. It checks the height
// and the crank angle of the peak, the sign of the work, whether the peak is cut off, and the speed during the
// recording. speed is the engine's stated speed in rad/s, or 0 if it is not known.
func (c Card) CheckSense(in Input, speed float64) []Note {
	s := newShape(c, in)
	var notes []Note
	for _, n := range []*Note{
		s.checkPressureLevel(), s.checkPeakAngle(), s.checkSignOfWork(), s.checkClippedTop(), s.checkSpeed(speed),
	} {
		if n != nil {
			notes = append(notes, *n)
		}
	}
	return notes
}

// cardShape is a finished card with the main features of its curve.
type cardShape struct {
	Card
	Input
	// pressureRange is the least and the greatest pressure of the cycle.
	pressureRange extent
	firingAngle   kinematics.Angle // the dead centre at which the working stroke begins
	peakAngle     kinematics.Angle // the first angle at which the pressure is near its highest
	// isCombustion says that the card is a combustion engine's, wherever its peak lies.
	isCombustion bool
}

// shapeStep is the crank angle, in degrees, between the samples that are taken of a card's pressure.
const shapeStep = 0.25

// samplePressures returns the pressure at each shapeStep of a cycle, from 0°.
func samplePressures(card indicator.Card) []float64 {
	pressures := make([]float64, int(card.Cycle()/shapeStep))
	for i := range pressures {
		pressures[i] = card.Pressure(kinematics.Angle(i) * shapeStep)
	}
	return pressures
}

// newShape finds a finished card's range of pressure, its peak, and whether it is a combustion engine's.
func newShape(c Card, in Input) cardShape {
	const (
		// nearPeak is the share of the pressure's range within which a pressure counts as the peak.
		nearPeak = 0.01
		// usualLag is the usual angle from the dead centre to the peak, in degrees.
		usualLag = 10
		// highestSteam is the peak pressure above which a cycle of one turn may be a two-stroke engine's. A uniflow steam
		// engine compresses in the same way, but stays below it.
		highestSteam = 16 * bar
		// At longBefore degrees before its peak, a combustion engine's pressure has made less than the share earlyRise of
		// its whole rise. That tells it from the smooth wave of a Stirling engine.
		longBefore, earlyRise = 75, 0.3
	)
	m, pressures := c.Measured, samplePressures(c.Measured)
	s := cardShape{Card: c, Input: in, pressureRange: finiteExtent(pressures), firingAngle: in.Space.Firing(m)}
	highest := kinematics.Angle(floats.MaxIdx(pressures)) * shapeStep
	s.peakAngle = startOfStretch(m, highest, s.pressureRange.max-nearPeak*s.pressureRange.span())
	twoStroke := m.MeanPressure() > 0 && s.pressureRange.max > highestSteam
	s.isCombustion = in.Kind != Pump && (m.Cycle() > kinematics.Turn || twoStroke) &&
		showsCompression(m, s.peakAngle-usualLag, -180) &&
		m.Pressure(s.peakAngle-longBefore)-s.pressureRange.min < earlyRise*s.pressureRange.span()
	return s
}

// startOfStretch returns the first angle, within a quarter turn before the given
// one, at which the pressure is above a level.
func startOfStretch(card indicator.Card, end kinematics.Angle, level float64) kinematics.Angle {
	angle := end - kinematics.Turn/4
	for angle < end && card.Pressure(angle) < level {
		angle += shapeStep
	}
	return angle
}

// checkPressureLevel returns a warning if the pressures are so high or low that the unit, the gain or the zero
// seems wrong, or else nil.
func (s cardShape) checkPressureLevel() *Note {
	const (
		// highestEngine is the highest pressure that is believed of an engine.
		highestEngine = 300 * bar
		// highestPump is the highest pressure that is believed of any machine.
		highestPump = 1000 * bar
		// lowestFired is the lowest peak that is believed of a combustion engine.
		lowestFired = 5 * bar
		// nearVacuum is the share of the atmosphere that any card's peak must exceed.
		nearVacuum = 0.05
	)
	p, delivers := s.pressureRange, s.Reading.MeanPressure > 0 && s.Kind != Pump
	switch {
	case hasNote(s.Notes, "warn_spike"): // the extremes are an outlier, whose line has been named
	case p.max > highestPump || (p.max > highestEngine && (delivers || s.isCombustion)):
		return newWarning("too_high", asPressure(p.max))
	case p.min < 0 && s.isPegged():
		return newWarning("below_zero_pegged", asPressure(p.min))
	case p.min < 0: // the line of such a row has been named
	case p.max < nearVacuum*s.Atmosphere || (p.max < lowestFired && s.isCombustion && delivers):
		return newWarning("too_low", asPressure(p.max))
	}
	return nil
}

// checkPeakAngle returns a warning if the pressure peaks at an unlikely crank angle, or else nil.
func (s cardShape) checkPeakAngle() *Note {
	// A combustion engine's peak is expected between earliestPeak and latestPeak, in degrees after the dead centre.
	// Only a late ignition puts it beyond latePeak.
	const earliestPeak, latePeak, latestPeak = -8, 22, 50
	if s.highestAtFarEnd() {
		return newWarning("far_end", s.deadCentreKey())
	}
	// Against travel the dead centres are certain, and a spike is no peak.
	if !s.isCombustion || isLoop(s.Reading.Against) || hasNote(s.Notes, "warn_spike") {
		return nil
	}
	lag := s.sinceDeadCentre(s.peakAngle)
	switch {
	case lag < earliestPeak && s.flatTopWidth() == 0:
		return newWarning("peak_early", asAngle(-lag), s.deadCentreKey())
	case lag > latestPeak || (lag > latePeak && !s.levelsOff()):
		return newWarning("peak_late", asAngle(lag), s.deadCentreKey())
	}
	return nil
}

// sinceDeadCentre returns how many degrees an angle lies after the nearest dead centre of the card's end of the
// cylinder. It is negative before that dead centre.
func (s cardShape) sinceDeadCentre(angle kinematics.Angle) float64 {
	return math.Remainder((angle - s.firingAngle).Degrees(), 360)
}

// highestAtFarEnd reports whether the mean pressure is clearly higher in the half
// of the stroke that is far from this end.
func (s cardShape) highestAtFarEnd() bool {
	const (
		// strokeSamples is the number of places along the stroke at which the pressure is taken.
		strokeSamples = 40
		// minFarExcess is the share of the pressure's range by which the far half must be higher.
		minFarExcess = 0.1
	)
	m, excess := s.Measured, 0.0
	for i := range strokeSamples {
		share := (float64(i) + 0.5) / strokeSamples
		out := s.Space.Crank.AngleLeaving(s.Space.End, share)
		for turn := kinematics.Angle(0); turn < m.Cycle(); turn += kinematics.Turn {
			excess += math.Copysign(1, share-0.5) * (m.Pressure(turn+out) + m.Pressure(turn-out))
		}
	}
	return excess/(strokeSamples*s.Reading.Cycle/360) > minFarExcess*s.pressureRange.span() && s.pressureRange.span() > 0
}

// levelsOff reports whether the pressure rises more slowly just before the dead
// centre than 15° earlier. Compression does, since the piston comes to rest. If the
// pressure does not, fuel already burns, or the dead centre is not the true one.
func (s cardShape) levelsOff() bool {
	// The rise is measured over angleWindow degrees, which end lateAngle or earlyAngle degrees before
	// the dead centre.
	const lateAngle, earlyAngle, angleWindow = 3, 18, 6
	rise := func(before kinematics.Angle) float64 {
		return s.Measured.Pressure(s.firingAngle-before) - s.Measured.Pressure(s.firingAngle-before-angleWindow)
	}
	return rise(lateAngle) < rise(earlyAngle)
}

// checkSignOfWork returns a warning if the sign of the card's work contradicts the option Kind, or if the card
// absorbs work and Kind is not given. Otherwise it returns nil.
func (s cardShape) checkSignOfWork() *Note {
	// rounding is the share of the highest pressure within which a mean pressure counts as zero.
	const rounding = 1e-6
	mean, loop := s.Reading.MeanPressure, isLoop(s.Reading.Against)
	absorbs := s.Kind == "" && mean < -rounding*s.pressureRange.max
	switch {
	case absorbs && loop:
		return newWarning("absorbs_travel")
	case absorbs:
		return newWarning("absorbs", s.deadCentreKey())
	case !loop && s.Kind != "" && (mean > 0) != (s.Kind == Engine):
		return newWarning("kind_differs", asText(s.Kind), s.deadCentreKey())
	}
	return nil
}

// SpeedFigures is the number of significant figures with which messages show the speed found from a recording.
const SpeedFigures = 4

// checkSpeed returns a warning if the speed found from the recording differs from the engine's stated speed, in
// rad/s, or else nil.
func (s cardShape) checkSpeed(speed float64) *Note {
	// tolerance is the share by which the two speeds may differ.
	const tolerance = 0.05
	logged := s.Reading.Speed
	if logged == 0 || speed <= 0 || math.Abs(logged/speed-1) <= tolerance {
		return nil
	}
	given := func(l *words.Language, sys units.System) string {
		return l.Given(speed, sys.For(units.RotarySpeed, speed))
	}
	measured := func(l *words.Language, sys units.System) string {
		return l.QuantityTo(logged, sys.For(units.RotarySpeed, speed), SpeedFigures)
	}
	if s.Step != 0 {
		return newWarning("step_speed", measured, given)
	}
	return newWarning("speed", measured, given)
}

// deadCentreKey returns, for use in a warning, the name of the engine file's option that sets where this card's
// dead centres lie.
func (s cardShape) deadCentreKey() words.Message {
	switch {
	case isLoop(s.Reading.Against):
		return asText("travel_from")
	case s.Reading.Against == indicator.ByTime:
		return asText("mark_angle")
	}
	return asText("dead_centre")
}

// checkClippedTop returns a warning if the peak seems cut off at the limit of an instrument, or else nil.
func (s cardShape) checkClippedTop() *Note {
	width := s.flatTopWidth()
	if width == 0 {
		return nil
	}
	return newWarning("flat_top", asAngle(width))
}

// flatTopWidth returns the degrees for which a combustion card stays level at its
// highest pressure, or 0 for a round peak. Of many cycles it looks at the highest.
//
// The samples near the peak are sorted, which puts noise at the two ends of the
// list. Between its first and third fifth a round peak falls by a third of the
// depth, and a level top hardly at all.
func (s cardShape) flatTopWidth() float64 {
	const (
		// topDepth is the share of the pressure's range below the peak that is looked at.
		topDepth = 0.08
		// levelTolerance is the share of the pressure's range within which the top counts as level.
		levelTolerance = 0.004
		// minRows is the fewest rows on a level top. Two may stand on either side of a round peak.
		minRows = 3
	)
	if !s.isCombustion {
		return 0
	}
	var card indicator.Card = s.Measured
	_, high := s.Measured.Spread()
	if high != nil {
		card = high
	}
	top := samplePressures(card)
	p := finiteExtent(top)
	top = slices.DeleteFunc(top, func(v float64) bool { return v < p.max-topDepth*p.span() })
	slices.Sort(top)
	slices.Reverse(top)
	upper, lower := top[len(top)/5], top[3*len(top)/5]
	floor := upper - levelTolerance*p.span()
	if lower < floor {
		return 0
	}
	rows := slices.DeleteFunc(card.Corners(), func(at kinematics.Angle) bool { return card.Pressure(at) < floor })
	if len(rows) < minRows || s.isIdeal() {
		return 0
	}
	return shapeStep * float64(len(slices.DeleteFunc(top, func(v float64) bool { return v < floor })))
}

// isIdeal reports whether a level top is that of an ideal Diesel or dual cycle. It
// starts at the dead centre, where the compression levels off. And the pressure drops
// all at once at the end of the stroke, whereas a real engine lets it out earlier.
func (s cardShape) isIdeal() bool {
	const (
		// nearDeadCentre is how far from the dead centre, in degrees, the top may start.
		nearDeadCentre = 5
		// The drop at the end of the stroke is compared with that earlierAngle degrees before it. Each
		// is measured over angleWindow degrees to either side.
		earlierAngle, angleWindow = 24, 6
		// suddenDropRatio is how many times the earlier drop a sudden one is.
		suddenDropRatio = 4
	)
	drop := func(about kinematics.Angle) float64 {
		return s.Measured.Pressure(about-angleWindow) - s.Measured.Pressure(about+angleWindow)
	}
	end := s.firingAngle + kinematics.Turn/2
	return math.Abs(s.sinceDeadCentre(s.peakAngle)) <= nearDeadCentre && s.levelsOff() &&
		drop(end) > suddenDropRatio*drop(end-earlierAngle)
}
