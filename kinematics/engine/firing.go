package engine

import (
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// setFiring sets t.Cranks from the FiringOrder, to the angle at which each cylinder's cycle starts. A cylinder
// whose pressure is not known is taken to have four strokes.
func (t *Train) setFiring() error {
	order, throws := t.FiringOrder, t.Cranks
	if len(order) == 0 {
		return nil
	}
	cycle := t.Cycle
	if t.Cards.Head == nil || t.Gauge != nil {
		cycle = 2 * kinematics.Turn
	}
	t.Cranks = make([]kinematics.Angle, len(order))
	if len(throws) == 0 {
		for i, n := range order {
			t.Cranks[n-1] = cycle * kinematics.Angle(i) / kinematics.Angle(len(order))
		}
		return nil
	}
	pauses, sum := make([]kinematics.Angle, len(order)), kinematics.Angle(0)
	for i, n := range order {
		step := throws[order[(i+1)%len(order)]-1] - throws[n-1]
		pauses[i] = step.Wrap(kinematics.Turn)
		if step.Coincides(0) { // cylinders on one throw fire together, or a turn apart if they have four strokes
			pauses[i] = step.Signed() + cycle - kinematics.Turn
		}
		sum += pauses[i]
	}
	// rounding is the error, in degrees, that the sum of the intervals between the firings may have.
	const rounding = 1e-6
	if sum > cycle+rounding {
		return check.Fault("firing_order", fmt.Sprintf(
			"with these throws the cylinders cannot fire in this order within %g°: it would take %.6g°. "+
				"A throw is the angle by which its dead centre comes after the engine's 0°",
			cycle, sum))
	}
	if sum < cycle-rounding { // a turn is left over: it goes where the firing is then most even
		pauses[slices.Index(pauses, slices.Min(pauses))] += kinematics.Turn
	}
	fires := throws[order[0]-1].Wrap(kinematics.Turn)
	for i, n := range order {
		t.Cranks[n-1] = fires.Wrap(cycle)
		fires += pauses[i]
	}
	return nil
}

// checkListLengths refuses a FiringOrder, Positions or Banks that does not fit the number of cylinders, or that
// has an impossible entry.
func (c Cylinder) checkListLengths() error {
	var errs []error
	sorted := slices.Sorted(slices.Values(c.FiringOrder))
	for i, n := range sorted {
		if n != i+1 {
			return check.Fault("firing_order", fmt.Sprintf("it must name each of the cylinders 1 to %d once", len(sorted)))
		}
	}
	if len(sorted) > 0 && len(c.Cranks) > 0 && len(sorted) != len(c.Cranks) {
		return check.Fault("firing_order",
			fmt.Sprintf("it names %d cylinders, but there are %d cranks", len(sorted), len(c.Cranks)))
	}
	checkCount := func(key string, entries int) {
		if entries > 1 && entries != c.cylinderCount() {
			errs = append(errs, check.Fault(key, fmt.Sprintf(
				"it has %d entries, but the cranks or the firing order give %d cylinder(s)", entries, c.cylinderCount())))
		}
	}
	checkCount("positions", len(c.Positions))
	checkCount("banks", len(c.Banks))
	for _, position := range c.Positions {
		errs = append(errs, check.Within("positions", position, -1000, 1000, "hold lengths between −1000 m and 1000 m"))
	}
	for _, bank := range c.Banks {
		errs = append(errs, check.Within("banks", bank.Degrees(), -360, 360, "hold angles between −360° and 360°"))
	}
	return check.All(errs...)
}

// Placed splits a Train that describes several equal cylinders into one Train for each. Each has only its own
// crank, its own position along the shaft and its own bank angle, which decides how its weight acts.
func (t *Train) Placed() []*Train {
	all := make([]*Train, len(t.Cranks))
	for i, crank := range t.Cranks {
		one := *t
		one.Cranks, one.FiringOrder, one.Banks = []kinematics.Angle{crank}, nil,
			[]kinematics.Angle{valueForCylinder(t.Banks, i)}
		if len(t.Positions) > 0 {
			one.Positions = []float64{valueForCylinder(t.Positions, i)}
		}
		all[i] = &one
	}
	return all
}

// placedCylinders returns one Train for each single cylinder of the engine.
func (a *Analysis) placedCylinders() []*Train {
	var all []*Train
	for _, t := range a.Trains {
		all = append(all, t.Placed()...)
	}
	return all
}

// isCombustion reports whether the cylinder is known to be a combustion engine's.
func (t *Train) isCombustion() bool { return t.Combustion != nil || t.Cycle > kinematics.Turn }

// firingSequence says when the cylinders of a combustion engine fire.
type firingSequence struct {
	// cycle is 360° for two strokes, and 720° for four.
	cycle kinematics.Angle
	// firingAngles are the angles of firing within the cycle, in order. pauses holds the angle from each
	// to the next.
	firingAngles, pauses []kinematics.Angle
}

// firingSequence returns when the cylinders fire. It is empty unless all are combustion cylinders with
// the same cycle.
func (a *Analysis) firingSequence() firingSequence {
	f := firingSequence{cycle: a.Trains[0].Cycle}
	for _, t := range a.Trains {
		if !t.isCombustion() || t.Cycle != f.cycle {
			return firingSequence{}
		}
		for _, crank := range t.Cranks {
			f.firingAngles = append(f.firingAngles, crank.Wrap(f.cycle))
		}
	}
	slices.Sort(f.firingAngles)
	for i, next := range slices.Concat(f.firingAngles[1:], []kinematics.Angle{f.firingAngles[0] + f.cycle}) {
		f.pauses = append(f.pauses, next-f.firingAngles[i])
	}
	return f
}

// evenPause returns the crank angle from one firing to the next if the cylinders fired at equal intervals.
func (f firingSequence) evenPause() kinematics.Angle {
	return f.cycle / kinematics.Angle(len(f.firingAngles))
}

// exceeds reports whether an angle is greater than a limit by more than rounding.
// Unlike two directions, two pauses that are a turn apart are not the same.
func exceeds(angle, limit kinematics.Angle) bool {
	return angle > limit+180 || (angle > limit && !angle.Coincides(limit))
}

// isEven reports whether all pauses are equal, but for rounding.
func (f firingSequence) isEven() bool {
	return len(f.pauses) > 0 && !exceeds(slices.Max(f.pauses), f.evenPause())
}

// warnings returns a warning if the firing is less even than that of any usual engine. A V engine with shared
// crank pins may fire unevenly, but never pauses for more than twice the even interval.
func (f firingSequence) warnings() []Warning {
	if len(f.pauses) == 0 {
		return nil
	}
	shortest, longest := slices.Min(f.pauses), slices.Max(f.pauses)
	fourStrokes := f.cycle > kinematics.Turn
	usual := kinematics.Turn
	if len(f.pauses) == 2 {
		usual += 180 // a twin with opposite throws pauses for 540° in either order
	}
	switch {
	case fourStrokes && !exceeds(shortest, 0):
		return []Warning{{Kind: FireTogether, Value: f.firingAngles[slices.Index(f.pauses, shortest)].Degrees()}}
	case fourStrokes && exceeds(longest, usual):
		return []Warning{{Kind: FireInOneTurn, Value: longest.Degrees()}}
	case exceeds(longest, 2*f.evenPause()):
		return []Warning{{Kind: fireUnevenly, Value: longest.Degrees(), Limit: f.evenPause().Degrees()}}
	}
	return nil
}
