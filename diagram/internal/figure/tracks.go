package figure

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// Middle returns the point half-way through a line's points.
func Middle(points []geom.Point) geom.Point {
	return points[(len(points)-1)/2].Lerp(points[len(points)/2], 0.5)
}

// AngleStep is the degrees between the first points of a track, which tracing
// then refines until the line is true on paper.
const AngleStep = 6

// OverCycle returns the track of a function of the crank angle.
func OverCycle(cycle kinematics.Angle, corners []kinematics.Angle, at func(kinematics.Angle) geom.Point) geom.Track {
	breaks := append(make([]float64, 0, len(corners)+2), 0)
	for _, c := range corners {
		breaks = append(breaks, c.Degrees())
	}
	return geom.Track{
		At:     func(θ float64) geom.Point { return at(kinematics.Angle(θ)) },
		Breaks: append(breaks, cycle.Degrees()),
		Step:   AngleStep,
	}
}

// AgainstAngle returns the track of a value against the crank angle.
func AgainstAngle(cycle kinematics.Angle, corners []kinematics.Angle, value func(kinematics.Angle) float64) geom.Track {
	return OverCycle(cycle, corners, func(θ kinematics.Angle) geom.Point { return geom.Pt(θ.Degrees(), value(θ)) })
}

// OverShare returns the track of a smooth function on 0 to 1.
func OverShare(at func(x float64) geom.Point) geom.Track {
	return geom.Track{At: at, Breaks: []float64{0, 1}, Step: 1.0 / 24}
}

// OneLine is the distance in mm within which two curves look like one.
const OneLine = 1.0
