package figure

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// Midpoint returns the point half-way through a line's points.
func Midpoint(points []geom.Point) geom.Point {
	return points[(len(points)-1)/2].Lerp(points[len(points)/2], 0.5)
}

// AngleStep is the interval in degrees at which a curve is first sampled. More points are then added until the
// polyline cannot be told from the curve on paper.
const AngleStep = 6

// TrackOverCycle returns the parametric curve of the function at, as the crank angle runs from zero to cycle. The
// corners are the angles at which it may have a kink or a jump.
func TrackOverCycle(
	cycle kinematics.Angle, corners []kinematics.Angle, at func(kinematics.Angle) geom.Point,
) geom.Track {
	breaks := []float64{0}
	for _, c := range corners {
		breaks = append(breaks, c.Degrees())
	}
	return geom.Track{
		At:     func(θ float64) geom.Point { return at(kinematics.Angle(θ)) },
		Breaks: append(breaks, cycle.Degrees()),
		Step:   AngleStep,
	}
}

// TrackAgainstAngle returns the curve of a value (y) against the crank angle in degrees (x).
func TrackAgainstAngle(
	cycle kinematics.Angle, corners []kinematics.Angle, value func(kinematics.Angle) float64,
) geom.Track {
	return TrackOverCycle(cycle, corners, func(θ kinematics.Angle) geom.Point { return geom.Pt(θ.Degrees(), value(θ)) })
}

// TrackFromZeroToOne returns the parametric curve of a smooth function whose argument runs from 0 to 1.
func TrackFromZeroToOne(at func(x float64) geom.Point) geom.Track {
	return geom.Track{At: at, Breaks: []float64{0, 1}, Step: 1.0 / 24}
}
