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
	turnSamples = 120
	sampleStep  = float64(kinematics.Turn) / turnSamples
)

// assembly is a link motion that has been put together in its engine.
type assembly struct {
	Reverser
	mounting
	link    LinkMotion
	midGear follower // in mid gear, at 0°
	// spindleZero is the spindle's place with the valve in its middle.
	spindleZero float64
	fullForward *Run // in full forward gear
}

// jam is where a gear stops.
type jam struct {
	notch float64
	angle kinematics.Angle
	// dieDistance is the die's distance from the slot's middle, if it has run out of the
	// link. At a dead point it is zero.
	dieDistance float64
}

// assemble puts a gear together, and turns it in both full gears and in mid
// gear. It starts from the pose that the gear is meant to have, whose residual it
// takes up little by little.
func assemble(link LinkMotion, m mechanism, s mounting) (*assembly, *jam) {
	a := &assembly{Reverser: link.reverser(), mounting: s, link: link, midGear: follower{mechanism: m, q: m.firstGuess()}}
	d := s.drive(0, a.armPin(0))
	residual, _ := m.place(a.midGear.q, d, nil)
	fitting := func(t float64) (drive, coordinates) {
		target := residual
		for i := range target {
			target[i] *= 1 - t
		}
		return d, target
	}
	if _, ok := a.midGear.follow(fitting, 0, 1, mostHalvings); !ok {
		return nil, &jam{}
	}
	for _, notch := range []float64{1, -1, 0} {
		r, stop := a.run(notch)
		if stop != nil {
			return nil, stop
		}
		if notch == 1 {
			// The valve is set in full forward gear, and never again.
			a.spindleZero, a.fullForward = (r.spindle[0]+r.spindle[turnSamples/2])/2-a.ValveOffset, r
		}
	}
	return a, nil
}

// Run is the Motion that a link motion gives at one notch. Its crank angles
// count in the sense of running, which is backwards at a negative notch.
type Run struct {
	*assembly
	notch     float64
	solutions [turnSamples]coordinates
	// spindle is the spindle's place through the turn, and slot is the die's place in the slot.
	spindle, slot   periodicCurve
	leastAt, mostAt float64 // the angles of the least and the greatest Shift
}

// run moves the reverser to a notch, and then the crank through a turn.
func (a *assembly) run(notch float64) (*Run, *jam) {
	f, r := a.midGear, &Run{assembly: a, notch: notch}
	reversing := func(n float64) (drive, coordinates) { return a.drive(0, a.armPin(n)), coordinates{} }
	if reached, ok := f.follow(reversing, 0, notch, mostHalvings); !ok {
		return nil, &jam{notch: reached}
	}
	turning := r.turningPath()
	for i := range turnSamples + 1 {
		θ := float64(i) * sampleStep
		d, _ := turning(θ)
		if i > 0 && !f.closeLoops(r.extrapolate(i), d, coordinates{}) {
			if reached, ok := f.follow(turning, θ-sampleStep, θ, mostHalvings); !ok {
				return nil, &jam{notch: notch, angle: kinematics.Angle(reached)}
			}
		}
		if !f.inSlot() {
			return nil, &jam{notch, kinematics.Angle(θ), math.Abs(f.q[3])}
		}
		if i < turnSamples {
			_, r.spindle[i] = f.place(f.q, d, nil)
			r.solutions[i], r.slot[i] = f.q, f.q[3]
		}
	}
	for i, q := range f.q {
		if math.Abs(q-r.solutions[0][i]) > differenceStep*f.size() { // it has come round to another pose
			return nil, &jam{notch: notch, angle: kinematics.Turn}
		}
	}
	r.leastAt, r.mostAt = r.spindle.extremes()
	if r.admissionSign < 0 {
		r.leastAt, r.mostAt = r.mostAt, r.leastAt
	}
	return r, nil
}

// turningPath returns the drive against the crank angle.
func (r *Run) turningPath() drivePath {
	arm, sense := r.armPin(r.notch), r.turningSign(r.notch)
	return func(θ float64) (drive, coordinates) { return r.drive(sense*kinematics.Angle(θ), arm), coordinates{} }
}

// extrapolate guesses a sample by the parabola through the three before it.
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
	f.q = r.solutions[i]
	θ, _ = f.follow(turning, float64(i)*sampleStep, θ, mostHalvings) // the run has passed here
	d, _ := turning(θ)
	p := Pose{
		CrankPin: point(scaled(d.crank, -r.radius)), Crosshead: Point{X: d.crosshead},
		ArmPin: point(d.armPin), Slot: f.q[3],
	}
	f.place(f.q, d, &p)
	return p
}

// Shift returns the valve's displacement from where it was set.
func (r *Run) Shift(angle kinematics.Angle) float64 { return r.shift(angle.Degrees()) }

func (r *Run) shift(θ float64) float64 { return r.admissionSign * (r.spindle.at(θ) - r.spindleZero) }

// Reach returns the least and the greatest Shift.
func (r *Run) Reach() (least, most float64) { return r.shift(r.leastAt), r.shift(r.mostAt) }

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
	excess := func(θ float64) float64 { return r.shift(θ) - shift }
	between := func(from, to float64) kinematics.Angle {
		to = from + kinematics.Angle(to-from).Wrap(kinematics.Turn).Degrees()
		return kinematics.Angle(solve.Root(excess, from, to)).Wrap(kinematics.Turn)
	}
	return between(r.leastAt, r.mostAt), between(r.mostAt, r.leastAt)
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
	return r.slot.at(most) - r.slot.at(least)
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

// periodicCurve is a smooth function of the crank angle, by its samples.
type periodicCurve [turnSamples]float64

// sampleBefore returns the last sample up to an angle within a turn.
func sampleBefore(θ float64) int { return max(0, min(turnSamples-1, int(θ/sampleStep))) }

// at is Lagrange's cubic through the four nearest samples.
func (p *periodicCurve) at(θ float64) float64 {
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
	negated := func(θ float64) float64 { return -p.at(θ) }
	return solve.Peak(negated, near(slices.Min(p[:]))), solve.Peak(p.at, near(slices.Max(p[:])))
}
