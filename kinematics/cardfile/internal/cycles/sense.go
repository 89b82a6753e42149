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

// CheckSense returns warnings for what makes no physical sense in a finished card:
// the size of its peak, its place, a flat top, and the speed of its log. The
// engine's speed is in rad/s, and 0 if it is not known.
func (c Card) CheckSense(in Input, speed float64) []Note {
	s := newShape(c, in)
	var notes []Note
	for _, n := range []*Note{s.checkSize(), s.checkPlace(), s.checkSign(), s.checkTop(), s.checkSpeed(speed)} {
		if n != nil {
			notes = append(notes, *n)
		}
	}
	return notes
}

// shape is a finished card with the main features of its curve.
type shape struct {
	Card
	Input
	pressure extent
	firing   kinematics.Angle // the dead centre at which the working stroke begins
	peak     kinematics.Angle // the first angle at which the pressure is near its highest
	// combustion says that the card is a combustion engine's, wherever its peak lies.
	combustion bool
}

// shapeStep is the angle, in degrees, between the samples of a card's shape.
const shapeStep = 0.25

// samplePressures returns the pressure at each shapeStep of a cycle, from 0°.
func samplePressures(card indicator.Card) []float64 {
	pressures := make([]float64, int(card.Cycle()/shapeStep))
	for i := range pressures {
		pressures[i] = card.Pressure(kinematics.Angle(i) * shapeStep)
	}
	return pressures
}

func newShape(c Card, in Input) shape {
	const (
		nearPeak = 0.01 // of the range of the pressure
		usualLag = 10   // degrees from the dead centre to the peak
		// A uniflow steam engine compresses as a two-stroke engine does, but stays below this pressure.
		highestSteam = 16 * bar
		// Long before its peak a combustion card has made less than this share of its rise,
		// which tells it from the wave of a Stirling engine.
		longBefore, earlyRise = 75, 0.3
	)
	m, pressures := c.Measured, samplePressures(c.Measured)
	s := shape{Card: c, Input: in, pressure: finiteExtent(pressures), firing: in.Space.Firing(m)}
	highest := kinematics.Angle(floats.MaxIdx(pressures)) * shapeStep
	s.peak = startOfStretch(m, highest, s.pressure.max-nearPeak*s.pressure.span())
	twoStroke := m.MeanPressure() > 0 && s.pressure.max > highestSteam
	s.combustion = in.Kind != Pump && (m.Cycle() > kinematics.Turn || twoStroke) &&
		compresses(m, s.peak-usualLag, -180) &&
		m.Pressure(s.peak-longBefore)-s.pressure.min < earlyRise*s.pressure.span()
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

// checkSize finds the signs of a wrong unit, gain or zero.
func (s shape) checkSize() *Note {
	const (
		highestEngine = 300 * bar
		highestPump   = 1000 * bar
		lowestFired   = 5 * bar
		nearVacuum    = 0.05 // of the atmosphere
	)
	p, delivers := s.pressure, s.Reading.MeanPressure > 0 && s.Kind != Pump
	switch {
	case hasNote(s.Notes, "warn_spike"): // the extremes are an outlier, whose line has been named
	case p.max > highestPump || (p.max > highestEngine && (delivers || s.combustion)):
		return warning("too_high", asPressure(p.max))
	case p.min < 0 && s.isPegged():
		return warning("below_zero_pegged", asPressure(p.min))
	case p.min < 0: // the line of such a row has been named
	case p.max < nearVacuum*s.Atmosphere || (p.max < lowestFired && s.combustion && delivers):
		return warning("too_low", asPressure(p.max))
	}
	return nil
}

// checkPlace finds a peak that lies where no machine has it.
func (s shape) checkPlace() *Note {
	// These are degrees after the dead centre. Only a late ignition puts the peak beyond latePeak.
	const earliestPeak, latePeak, latestPeak = -8, 22, 50
	if s.highestAtFarEnd() {
		return warning("far_end", s.deadCentreKey())
	}
	// Against travel the dead centres are certain, and a spike is no peak.
	if !s.combustion || isLoop(s.Reading.Against) || hasNote(s.Notes, "warn_spike") {
		return nil
	}
	lag := s.sinceDeadCentre(s.peak)
	switch {
	case lag < earliestPeak && s.flatTop() == 0:
		return warning("peak_early", asAngle(-lag), s.deadCentreKey())
	case lag > latestPeak || (lag > latePeak && !s.levelsOff()):
		return warning("peak_late", asAngle(lag), s.deadCentreKey())
	}
	return nil
}

// sinceDeadCentre returns the degrees from this end's nearest dead centre.
func (s shape) sinceDeadCentre(angle kinematics.Angle) float64 {
	return math.Remainder((angle - s.firing).Degrees(), 360)
}

// highestAtFarEnd reports whether the mean pressure is clearly higher in the half
// of the stroke that is far from this end.
func (s shape) highestAtFarEnd() bool {
	const (
		strokeSamples = 40
		minFarExcess  = 0.1 // of the range of the pressure
	)
	m, excess := s.Measured, 0.0
	for i := range strokeSamples {
		share := (float64(i) + 0.5) / strokeSamples
		out := s.Space.Crank.AngleLeaving(s.Space.End, share)
		for turn := kinematics.Angle(0); turn < m.Cycle(); turn += kinematics.Turn {
			excess += math.Copysign(1, share-0.5) * (m.Pressure(turn+out) + m.Pressure(turn-out))
		}
	}
	return excess/(strokeSamples*s.Reading.Cycle/360) > minFarExcess*s.pressure.span() && s.pressure.span() > 0
}

// levelsOff reports whether the pressure rises more slowly just before the dead
// centre than 15° earlier. Compression does, since the piston comes to rest. If the
// pressure does not, fuel already burns, or the dead centre is not the true one.
func (s shape) levelsOff() bool {
	const lateAngle, earlyAngle, angleWindow = 3, 18, 6 // degrees
	rise := func(before kinematics.Angle) float64 {
		return s.Measured.Pressure(s.firing-before) - s.Measured.Pressure(s.firing-before-angleWindow)
	}
	return rise(lateAngle) < rise(earlyAngle)
}

// checkSign finds work of the wrong sign.
func (s shape) checkSign() *Note {
	const rounding = 1e-6 // of the highest pressure
	mean, loop := s.Reading.MeanPressure, isLoop(s.Reading.Against)
	absorbs := s.Kind == "" && mean < -rounding*s.pressure.max
	switch {
	case absorbs && loop:
		return warning("absorbs_travel")
	case absorbs:
		return warning("absorbs", s.deadCentreKey())
	case !loop && s.Kind != "" && (mean > 0) != (s.Kind == Engine):
		return warning("kind_differs", asText(s.Kind), s.deadCentreKey())
	}
	return nil
}

// SpeedFigures is the number of significant figures with which a log's speed is told.
const SpeedFigures = 4

// checkSpeed finds a log that ran at another speed than the engine's.
func (s shape) checkSpeed(speed float64) *Note {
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
		return warning("step_speed", measured, given)
	}
	return warning("speed", measured, given)
}

// deadCentreKey names the key that moves the card's dead centres.
func (s shape) deadCentreKey() words.Message {
	switch {
	case isLoop(s.Reading.Against):
		return asText("travel_from")
	case s.Reading.Against == indicator.ByTime:
		return asText("mark_angle")
	}
	return asText("dead_centre")
}

// checkTop finds a signal that was cut off at the limit of an instrument.
func (s shape) checkTop() *Note {
	width := s.flatTop()
	if width == 0 {
		return nil
	}
	return warning("flat_top", asAngle(width))
}

// flatTop returns the degrees for which a combustion card stays level at its
// highest pressure, or 0 for a round peak. Of many cycles it looks at the highest.
//
// The samples near the peak are sorted, which puts noise at the two ends of the
// list. Between its first and third fifth a round peak falls by a third of the
// depth, and a level top hardly at all.
func (s shape) flatTop() float64 {
	const (
		topDepth       = 0.08  // of the range of the pressure
		levelTolerance = 0.004 // of the same
		minRows        = 3     // two may stand on either side of a round peak
	)
	if !s.combustion {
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
func (s shape) isIdeal() bool {
	const (
		nearDeadCentre            = 5 // degrees, as are the next two
		earlierAngle, angleWindow = 24, 6
		suddenDropRatio           = 4 // times the earlier drop
	)
	drop := func(about kinematics.Angle) float64 {
		return s.Measured.Pressure(about-angleWindow) - s.Measured.Pressure(about+angleWindow)
	}
	end := s.firing + kinematics.Turn/2
	return math.Abs(s.sinceDeadCentre(s.peak)) <= nearDeadCentre && s.levelsOff() &&
		drop(end) > suddenDropRatio*drop(end-earlierAngle)
}
