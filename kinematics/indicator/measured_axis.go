package indicator

import (
	"math"

	"github.com/crankplot/crankplot/kinematics"
)

// axis converts between the crank angle and the position on a trace, which is the measured pressure curve of
// one cycle. If the pressure was measured against the crank angle, the position is that angle in degrees, for
// the end that was measured. If it was measured against the piston's travel, the position is the number of
// strokes made since the piston left the end's dead centre, such as 1.5.
type axis struct {
	// space is the end of the cylinder at which the measured pressures are used.
	space Space
	// source is the end of the cylinder at which they were measured.
	source Space
	// cycle is 360°, or 720° for four strokes.
	cycle kinematics.Angle
	// isAgainstTravel says that positions count strokes, and not degrees.
	isAgainstTravel bool
}

// period returns the length of a cycle in the unit of the positions: 360 or 720 degrees, or 2 or 4 strokes.
func (a axis) period() float64 {
	if a.isAgainstTravel {
		return a.cycle.Degrees() / 180
	}
	return a.cycle.Degrees()
}

// strokesMade returns how many strokes the piston has made at a crank angle, since it left this end's dead
// centre at the start of the cycle. Halfway back on the return stroke, that is 1.5.
func (s Space) strokesMade(angle, cycle kinematics.Angle) float64 {
	stroke := math.Floor((angle - s.End.DeadCentre()).Wrap(cycle).Degrees() / 180)
	share := s.Share(angle)
	if int(stroke)%2 == 1 {
		share = 1 - share
	}
	// So near the dead centre that the share rounds to 1, the stroke is not yet over.
	return min(stroke+share, math.Nextafter(stroke+1, 0))
}

// angleAfterStrokes returns the crank angle at which the piston has made path strokes. It is the inverse of
// strokesMade.
func (s Space) angleAfterStrokes(path float64, cycle kinematics.Angle) kinematics.Angle {
	stroke, share := math.Modf(path)
	from := (s.End + kinematics.End(stroke)) % 2
	since := s.Crank.AngleLeaving(from, share) - from.DeadCentre()
	return (s.End.DeadCentre() + 180*kinematics.Angle(stroke) + since).Wrap(cycle)
}

// positionAt returns the position on a trace that belongs to a crank angle.
func (a axis) positionAt(angle kinematics.Angle) float64 {
	switch {
	case a.isAgainstTravel:
		return a.space.strokesMade(angle, a.cycle)
	case a.space != a.source:
		return a.source.angleAfterStrokes(a.space.strokesMade(angle, a.cycle), a.cycle).Degrees()
	}
	return angle.Wrap(a.cycle).Degrees()
}

// angleAt returns the crank angle that belongs to a position on a trace.
func (a axis) angleAt(position float64) kinematics.Angle {
	switch {
	case a.isAgainstTravel:
		return a.space.angleAfterStrokes(position, a.cycle)
	case a.space != a.source:
		return a.space.angleAfterStrokes(a.source.strokesMade(kinematics.Angle(position), a.cycle), a.cycle)
	}
	return kinematics.Angle(position).Wrap(a.cycle)
}

// positionAfter returns the position on a trace after the crank has turned through an angle from position 0.
// From a whole cycle on, it is +Inf.
func (a axis) positionAfter(turned kinematics.Angle) float64 {
	switch {
	case turned >= a.cycle:
		return math.Inf(1)
	case a.isAgainstTravel:
		return a.space.strokesMade(a.space.End.DeadCentre()+turned, a.cycle)
	}
	return turned.Degrees()
}

// meanPressure returns the mean effective pressure of a trace. It integrates by parts: over a closed
// cycle ∮ p du = −∮ u dp, and dp is constant from one point to the next.
func (a axis) meanPressure(t trace) float64 {
	sum := 0.0
	for i := 2; i < len(t); i++ {
		rise := t[i].Pressure - t[i-1].Pressure
		if rise != 0 {
			sum -= rise * a.meanShare(t[i-1].X, t[i].X)
		}
	}
	return sum
}

// meanShare returns the piston's distance from the measured end, as a share of the stroke, averaged over the
// positions between from and to. For angles it uses the two-point Gauss rule on pieces of at most 2°.
func (a axis) meanShare(from, to float64) float64 {
	if a.isAgainstTravel {
		return math.Abs(math.Remainder((from+to)/2, 2))
	}
	pieces := math.Floor((to-from)/2) + 1
	step, sum := (to-from)/pieces, 0.0
	gaussOffset := step / (2 * math.Sqrt(3))
	for i := 0.5; i < pieces; i++ {
		middle := from + i*step
		sum += a.source.Share(kinematics.Angle(middle-gaussOffset)) + a.source.Share(kinematics.Angle(middle+gaussOffset))
	}
	return sum / (2 * pieces)
}
