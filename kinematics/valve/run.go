package valve

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// A turn is solved at every third degree. The cubic through four such samples
// is within a millionth of the travel of the pose that is solved between them.
const (
	// turnSamples is the number of evenly spaced crank angles in a turn at which the gear's position is calculated.
	turnSamples = 120
	// sampleStep is the angle from one of these crank angles to the next, in degrees.
	sampleStep = float64(kinematics.Turn) / turnSamples
)

// assembly is a link motion (a reversing valve gear) that has been put together in its engine.
type assembly struct {
	Reverser
	mounting
	// link holds the gear's dimensions.
	link LinkMotion
	// midGear is the solver of the gear's equations. It holds the solution for mid gear at a crank angle of 0°,
	// from which every notch is reached.
	midGear follower
	// spindleZero is the position of the valve spindle at which Shift is zero, with the valve in its middle.
	spindleZero float64
	// fullForward is the gear's motion in full forward gear.
	fullForward *Run
}

// jam says where a gear locks and cannot be moved further.
type jam struct {
	// notch is the position of the reversing lever at that moment, from −1 (full back gear) to 1 (full forward gear).
	notch float64
	// angle is the crank angle at that moment.
	angle kinematics.Angle
	// dieDistance is the distance of the die (the sliding block) from the slot's middle, if the gear stops
	// because the die has run out of the link. It is zero if the gear locks at a dead point.
	dieDistance float64
}

// assemble puts a gear together, and turns it in both full gears and in mid gear. It returns the assembly, or
// else where the gear jams. It starts from a guess of the pose in mid gear, in which the links do not quite
// meet, and closes the gaps little by little.
func assemble(link LinkMotion, m mechanism, s mounting) (*assembly, *jam) {
	a := &assembly{
		Reverser: link.reverser(), mounting: s, link: link, midGear: follower{mechanism: m, solution: m.firstGuess()},
	}
	d := s.driveAt(0, a.armPin(0))
	residual, _ := m.evaluate(a.midGear.solution, d, nil)
	fitting := func(t float64) (drive, coordinates) {
		target := residual
		for i := range target {
			target[i] *= 1 - t
		}
		return d, target
	}
	if _, ok := a.midGear.follow(fitting, 0, 1, maxHalvings); !ok {
		return nil, &jam{}
	}
	for _, notch := range []float64{1, -1, 0} {
		r, jammed := a.solveTurn(notch)
		if jammed != nil {
			return nil, jammed
		}
		if notch == 1 {
			// The valve is set in full forward gear, and never again.
			a.spindleZero, a.fullForward = (r.spindle[0]+r.spindle[turnSamples/2])/2-a.ValveOffset, r
		}
	}
	return a, nil
}

// Run is the Motion that a link motion gives at one notch, or position of the reversing lever. Its crank
// angles count in the direction of running, which is backwards at a negative notch.
type Run struct {
	*assembly
	// notch is the reverser's position, from −1 to 1.
	notch float64
	// solutions holds the gear's coordinates at every sampleStep of the turn.
	solutions [turnSamples]coordinates
	// spindle is the spindle's place through the turn, and slot is the die's place in the slot.
	spindle, slot   periodicCurve
	leastAt, mostAt float64 // the angles of the least and the greatest Shift
}

// solveTurn moves the reverser to a notch, and then the crank through a turn. It returns the motion, or
// else where the gear jams.
func (a *assembly) solveTurn(notch float64) (*Run, *jam) {
	f, r := a.midGear, &Run{assembly: a, notch: notch}
	reversing := func(n float64) (drive, coordinates) { return a.driveAt(0, a.armPin(n)), coordinates{} }
	if reached, ok := f.follow(reversing, 0, notch, maxHalvings); !ok {
		return nil, &jam{notch: reached}
	}
	turning := r.turningPath()
	for i := range turnSamples + 1 {
		θ := float64(i) * sampleStep
		d, _ := turning(θ)
		if i > 0 && !f.closeLoops(r.extrapolate(i), d, coordinates{}) {
			if reached, ok := f.follow(turning, θ-sampleStep, θ, maxHalvings); !ok {
				return nil, &jam{notch: notch, angle: kinematics.Angle(reached)}
			}
		}
		if !f.inSlot() {
			return nil, &jam{notch, kinematics.Angle(θ), math.Abs(f.solution[3])}
		}
		if i < turnSamples {
			_, r.spindle[i] = f.evaluate(f.solution, d, nil)
			r.solutions[i], r.slot[i] = f.solution, f.solution[3]
		}
	}
	for i, q := range f.solution {
		if math.Abs(q-r.solutions[0][i]) > differenceStep*f.referenceLength() { // it has come round to another pose
			return nil, &jam{notch: notch, angle: kinematics.Turn}
		}
	}
	r.leastAt, r.mostAt = r.spindle.extremes()
	if r.admissionSign < 0 {
		r.leastAt, r.mostAt = r.mostAt, r.leastAt
	}
	return r, nil
}

// turningPath returns a function that gives the positions of crank, crosshead and lifting arm at each crank
// angle, in degrees, for the run's notch.
func (r *Run) turningPath() drivePath {
	arm, sense := r.armPin(r.notch), r.turningSign(r.notch)
	return func(θ float64) (drive, coordinates) {
		return r.driveAt(sense*kinematics.Angle(θ), arm), coordinates{}
	}
}

// extrapolate returns a guess of r.solutions[i], from the parabola through the three solutions before it.
func (r *Run) extrapolate(i int) coordinates {
	q := r.solutions[i-1]
	for k := 0; i >= 3 && k < len(q); k++ {
		q[k] = 3*(q[k]-r.solutions[i-2][k]) + r.solutions[i-3][k]
	}
	return q
}

// Clockwise reports whether the crank turns clockwise, with the cylinder on the left.
func (r *Run) Clockwise() bool { return r.turningSign(r.notch) > 0 }

// Pose returns the gear's pins at a crank angle.
func (r *Run) Pose(angle kinematics.Angle) Pose {
	θ, turning := angle.Wrap(kinematics.Turn).Degrees(), r.turningPath()
	f, i := r.midGear, sampleBefore(θ)
	f.solution = r.solutions[i]
	θ, _ = f.follow(turning, float64(i)*sampleStep, θ, maxHalvings) // the run has passed here
	d, _ := turning(θ)
	p := Pose{
		CrankPin: pointOf(scaled(d.crank, -r.radius)), Crosshead: Point{X: d.crossheadX},
		ArmPin: pointOf(d.armPin), Slot: f.solution[3],
	}
	f.evaluate(f.solution, d, &p)
	return p
}

// Shift returns the valve's displacement from the middle position to which it was set in full forward gear.
// It is positive in the direction that admits steam to the head end.
func (r *Run) Shift(angle kinematics.Angle) float64 { return r.shiftAtDegrees(angle.Degrees()) }

// shiftAtDegrees is Shift for an angle that is a plain number, as the root finders need it.
func (r *Run) shiftAtDegrees(θ float64) float64 {
	return r.admissionSign * (r.spindle.valueAt(θ) - r.spindleZero)
}

// Reach returns the least and the greatest Shift.
func (r *Run) Reach() (least, most float64) {
	return r.shiftAtDegrees(r.leastAt), r.shiftAtDegrees(r.mostAt)
}

// Crossings returns the angles at which Shift rises and falls through a value.
// For a value beyond its Reach, both are where it comes nearest.
func (r *Run) Crossings(shift float64) (rising, falling kinematics.Angle) {
	least, most := r.Reach()
	if shift <= least || shift >= most {
		nearest := kinematics.Angle(r.leastAt).Wrap(kinematics.Turn)
		if shift >= most {
			nearest = kinematics.Angle(r.mostAt).Wrap(kinematics.Turn)
		}
		return nearest, nearest
	}
	excess := func(θ float64) float64 { return r.shiftAtDegrees(θ) - shift }
	crossingBetween := func(from, to float64) kinematics.Angle {
		to = from + kinematics.Angle(to-from).Wrap(kinematics.Turn).Degrees()
		return kinematics.Angle(solve.Root(excess, from, to)).Wrap(kinematics.Turn)
	}
	return crossingBetween(r.leastAt, r.mostAt), crossingBetween(r.mostAt, r.leastAt)
}

// countCrossings counts how often in a turn Shift passes a value.
func (r *Run) countCrossings(shift float64) int {
	n, place := 0, r.spindleZero+r.admissionSign*shift
	for i, x := range r.spindle {
		if (x > place) != (r.spindle[(i+1)%turnSamples] > place) {
			n++
		}
	}
	return n
}

// Slip returns the range over which the die slides in its slot in a turn.
func (r *Run) Slip() float64 {
	least, most := r.slot.extremes()
	return r.slot.valueAt(most) - r.slot.valueAt(least)
}

// Equivalent returns the eccentric, on an infinitely long rod, whose motion is
// nearest to the gear's by least squares. With the first harmonic of Shift as
// P cos θ + Q sin θ, its radius is √(P² + Q²) and tan δ = P/Q.
func (r *Run) Equivalent() Eccentric {
	var p, q float64
	for i, x := range r.spindle {
		sin, cos := kinematics.Angle(float64(i) * sampleStep).Sincos()
		p += r.admissionSign * (x - r.spindleZero) * cos
		q += r.admissionSign * (x - r.spindleZero) * sin
	}
	return Eccentric{Radius: 2 * math.Hypot(p, q) / turnSamples, Advance: kinematics.FromRadians(math.Atan2(p, q))}
}

// periodicCurve is a smooth function of the crank angle, stored as its values at every sampleStep of a turn.
type periodicCurve [turnSamples]float64

// sampleBefore returns the index of the last sample at or before the angle θ, which is from 0 to 360 degrees.
func sampleBefore(θ float64) int { return max(0, min(turnSamples-1, int(θ/sampleStep))) }

// valueAt returns the value at an angle in degrees, by Lagrange's cubic through the four nearest
// samples.
func (p *periodicCurve) valueAt(θ float64) float64 {
	θ = kinematics.Angle(θ).Wrap(kinematics.Turn).Degrees()
	i := sampleBefore(θ)
	t := θ/sampleStep - float64(i)
	a, b, c, d := p[(i+turnSamples-1)%turnSamples], p[i], p[(i+1)%turnSamples], p[(i+2)%turnSamples]
	return b + t*((c-b)+(t-1)*((a-2*b+c)/2+(t+1)*(d-3*c+3*b-a)/6))
}

// extremes returns the angles of the least and the greatest value.
func (p *periodicCurve) extremes() (least, most float64) {
	near := func(value float64) []float64 {
		θ := float64(slices.Index(p[:], value)) * sampleStep
		return []float64{θ - sampleStep, θ, θ + sampleStep}
	}
	negated := func(θ float64) float64 { return -p.valueAt(θ) }
	return solve.Peak(negated, near(slices.Min(p[:]))), solve.Peak(p.valueAt, near(slices.Max(p[:])))
}
