package indicator

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Sample is one point of a measured card.
type Sample struct {
	X float64 // a crank angle in degrees, or a share of the stroke
	// Pressure is the absolute pressure, in Pa.
	Pressure float64
}

// Measured is an indicator card (the pressure in one end of a cylinder over a cycle) from measured points. It
// is the mean of one or more cycles. Between the points, the pressure is linear in the crank angle or the
// piston's travel, whichever was measured. The zero value has no cycles: it is one turn at zero pressure.
type Measured struct {
	// axis converts between crank angles and positions. A position is the X of a point in meanTrace, low and
	// high: an angle in degrees, or the number of strokes that the piston has made.
	axis axis
	// meanTrace is the mean pressure of all cycles at each position.
	meanTrace trace
	// low and high are the least and the greatest pressure of all cycles at each position. They are nil
	// for one cycle.
	low, high trace
	// cycles is the number of cycles that were measured.
	cycles int

	// meanPressure is the mean of the cycles' mean effective pressures, and scatter is their standard
	// deviation.
	meanPressure, scatter float64
}

// AgainstAngle returns the card of cycles that are sampled against the crank
// angle θ. Each cycle's angles may start anywhere, must not fall, and must span
// no more than the cycle, 360° or 720°. Its last point is joined to its first.
func AgainstAngle(space Space, cycle kinematics.Angle, cycles [][]Sample) (*Measured, error) {
	if err := checkSamples(space, cycle, cycles); err != nil {
		return nil, err
	}
	a := axis{space: space, source: space, cycle: cycle}
	traces, means := make([]trace, len(cycles)), make([]float64, len(cycles))
	for i, samples := range cycles {
		span := samples[len(samples)-1].X - samples[0].X
		if !slices.IsSortedFunc(samples, byX) || span > cycle.Degrees()+samePositionWithin {
			return nil, check.Fault("card", "the angles of a cycle must rise, and span no more than the cycle")
		}
		traces[i] = newTrace(samples, a.period())
		means[i] = a.meanPressure(traces[i])
	}
	return newMeasured(a, traces, means), nil
}

// AgainstTravel returns the card of cycles that are sampled against the piston's travel, as a share of the
// stroke from the space's own end. Each of loops is one cycle. It is a list of 2 strokes, or of 4 for a cycle
// of 720°, and starts with the stroke that leaves this end. The travel may step back within a stroke: the
// work is the area that the points enclose as given.
func AgainstTravel(space Space, loops [][][]Sample) (*Measured, error) {
	if len(loops) == 0 {
		return nil, check.Fault("card", "it has no cycle")
	}
	a := axis{space: space, source: space, cycle: 180 * kinematics.Angle(len(loops[0])), isAgainstTravel: true}
	traces, means := make([]trace, len(loops)), make([]float64, len(loops))
	var unroller loopUnroller
	for i, strokes := range loops {
		if len(strokes) != len(loops[0]) {
			return nil, check.Fault("card", "every cycle must have the same number of strokes")
		}
		if err := checkSamples(space, a.cycle, strokes); err != nil {
			return nil, err
		}
		traces[i], means[i] = unroller.unroll(strokes), loopArea(strokes)
	}
	return newMeasured(a, traces, means), nil
}

// beyondMeasurement is the size from which a sample's angle, in degrees, or its pressure, in pascals, is
// refused as impossible.
const beyondMeasurement = 1e12

// checkSamples refuses a wrong cycle, lists that are too short, and numbers that no machine gives.
func checkSamples(space Space, cycle kinematics.Angle, lists [][]Sample) error {
	if cycle != kinematics.Turn && cycle != 2*kinematics.Turn {
		return check.Fault("card", "its cycle must be 360° or 720°")
	}
	if len(lists) == 0 {
		return check.Fault("card", "it has no cycle")
	}
	for _, samples := range lists {
		if len(samples) < 2 {
			return check.Fault("card", "it has too few points")
		}
		for _, s := range samples {
			if !(math.Abs(s.X) < beyondMeasurement && math.Abs(s.Pressure) < beyondMeasurement) {
				return check.Fault("card", "it holds a number that no machine can give")
			}
		}
	}
	return space.Crank.Check()
}

// newMeasured returns the card that is the average of the traces, each of which is the pressure curve of one
// cycle. meanPressures holds the mean effective pressure of each.
func newMeasured(a axis, traces []trace, meanPressures []float64) *Measured {
	m := &Measured{axis: a, meanTrace: traces[0], cycles: len(traces), meanPressure: meanPressures[0]}
	if len(traces) > 1 {
		m.meanTrace, m.low, m.high = average(traces, a)
		m.meanPressure, m.scatter = stat.MeanStdDev(meanPressures, nil)
	}
	return m
}

// Mirrored returns the card for the cylinder's other end: the same pressure
// at the same distance from its own end, and so the same mean pressure.
func (m *Measured) Mirrored() *Measured {
	other := *m
	other.axis.space.End = kinematics.CrankEnd - m.axis.space.End
	return &other
}

// Cycle returns the length of the cycle, 360° or 720°.
func (m *Measured) Cycle() kinematics.Angle { return cmp.Or(m.axis.cycle, kinematics.Turn) }

// Pressure returns the absolute pressure of the mean cycle at a crank angle.
func (m *Measured) Pressure(angle kinematics.Angle) float64 {
	if m.cycles == 0 {
		return 0
	}
	return m.meanTrace.pressureAt(m.axis.positionAt(angle))
}

// cornerStep is the angle, in degrees, within which Corners reports at most two points of a long card.
const cornerStep = 0.4

// Corners returns the angles of the card's points. Where more than two lie
// within 0.4°, those of the least and the greatest pressure represent them.
func (m *Measured) Corners() []kinematics.Angle {
	if m.cycles == 0 {
		return nil
	}
	var corners []kinematics.Angle
	points := m.meanTrace.innerPoints()
	for step := 1; len(points) > 0; step++ {
		limit := m.axis.positionAfter(kinematics.Angle(float64(step) * cornerStep))
		n, lowest, highest := 0, 0, 0
		for ; n < len(points) && points[n].X < limit; n++ {
			if points[n].Pressure < points[lowest].Pressure {
				lowest = n
			}
			if points[n].Pressure >= points[highest].Pressure {
				highest = n
			}
		}
		if n > 0 {
			corners = append(corners, m.axis.angleAt(points[lowest].X), m.axis.angleAt(points[highest].X))
		}
		points = points[n:]
	}
	slices.Sort(corners)
	return slices.Compact(corners)
}

// MeanPressure returns the mean effective pressure, which is the work of a cycle divided by the swept volume.
// It is the mean of the cycles, each integrated over all of its points.
func (m *Measured) MeanPressure() float64 { return m.meanPressure }

// Cycles returns the number of cycles of which the card is the mean.
func (m *Measured) Cycles() int { return m.cycles }

// Scatter returns the sample standard deviation of the cycles' mean pressure,
// which is zero for one cycle.
func (m *Measured) Scatter() float64 { return m.scatter }

// Spread returns the least and the greatest pressure of all cycles at each
// angle. Both are nil for one cycle.
func (m *Measured) Spread() (low, high Card) {
	if m.cycles <= 1 {
		return nil, nil
	}
	edge := func(t trace) Card {
		return &Measured{axis: m.axis, meanTrace: t, cycles: 1, meanPressure: m.axis.meanPressure(t)}
	}
	return edge(m.low), edge(m.high)
}
