package valve

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/crankplot/crankplot/kinematics"
)

// coordinates are the four unknown lengths that fix where the moving parts of a link motion are. The first
// three depend on the kind of gear. The last is the distance of the die (the sliding block) from the middle
// of the link's slot. The type also holds the residuals of the gear's four equations.
type coordinates [4]float64

// mounting holds the data of the engine and its valve that a link motion's equations need.
type mounting struct {
	// radius is the crank's radius, and rod is the connecting rod's length. They are zero if not known.
	radius, rod   float64
	admissionSign float64 // +1 for outside admission, −1 for inside admission
}

// drive holds the positions of the three parts that move a gear: crank, crosshead and reverser.
type drive struct {
	// crank is the factor that turns a point on the crank from 0° to the present angle.
	crank complex128
	// crossheadX is the x coordinate of the crosshead's pin.
	crossheadX float64
	armPin     complex128 // the pin of the weighshaft's arm
}

// driveAt returns the drive with the crank pointing in a direction, and the pin of the weighshaft's arm
// at a point.
func (s mounting) driveAt(direction kinematics.Angle, arm complex128) drive {
	sin, cos := direction.Sincos()
	d := drive{crank: complex(cos, -sin), armPin: arm}
	if s.rod > s.radius {
		d.crossheadX = -s.radius*cos - math.Sqrt(s.rod*s.rod-s.radius*s.radius*sin*sin)
	}
	return d
}

// mechanism is a link motion as four closed chains of links, or loops. Each loop gives one equation for
// the four coordinates.
type mechanism interface {
	// referenceLength returns the distance from the slot's middle to a rod's pin on the link. The
	// solver's steps and tolerances are multiples of it.
	referenceLength() float64
	// firstGuess returns coordinates near those of mid gear at 0°. They choose among the several ways,
	// or branches, in which the links could be put together.
	firstGuess() coordinates
	// evaluate returns by how much each loop fails to close at the coordinates q, and the valve
	// spindle's position towards the shaft. It fills in the pose unless that is nil.
	evaluate(q coordinates, d drive, p *Pose) (residual coordinates, spindle float64)
	// members returns the rods and levers whose length may be at fault if the gear jams.
	members() []member
	// lengthened returns a copy of the gear in which one rod or lever is longer by more. key is the key of its
	// length in an engine file, such as "rod_length".
	lengthened(key string, more float64) LinkMotion
}

// These constants control the solver. The first four are lengths, in multiples of the mechanism's referenceLength.
const (
	// closedTolerance is the residual below which a loop counts as closed.
	closedTolerance = 1e-10
	// differenceStep is the step of the finite differences that give the Jacobian.
	differenceStep = 1e-7
	// longestStep is the longest move from one solution to the next. A longer one might land on another
	// branch.
	longestStep = 0.25
	// longestSlot is the farthest that the die may be from the slot's middle. Beyond it, the die counts as having
	// run out of the link.
	longestSlot = 1.5
	// maxIterations bounds Newton's method, which needs three iterations where the gear moves freely.
	maxIterations = 12
	// maxHalvings is the most times that follow halves a step before the gear counts as locked.
	maxHalvings = 8
)

// follower solves a mechanism step by step as its drive moves, and stays on one branch of the solution.
type follower struct {
	mechanism
	// solution holds the coordinates that were last solved.
	solution coordinates
	// branchSign is the sign of the Jacobian's determinant, which changes only
	// through a dead point. It is zero before the first step.
	branchSign float64

	// jacobian is the buffer for the 4 × 4 Jacobian and its LU factors.
	jacobian [16]float64
	// step is the buffer for one step of Newton's method.
	step coordinates
	// pivots holds the row exchanges of the LU factors.
	pivots [4]int
}

// closeLoops solves the gear's equations for the drive d, starting from guess, so that their residuals equal
// target. It stores the result in f.solution, and reports whether it found one. If there is none nearby on
// the same branch, f.solution stays as it is.
//
// It uses Newton's method. The Jacobian comes from finite differences, and is reused for as long as each
// iteration cuts the error to a tenth.
func (f *follower) closeLoops(guess coordinates, d drive, target coordinates) bool {
	size, q, previousWorst := f.referenceLength(), guess, 0.0
	lu := blas64.General{Rows: 4, Cols: 4, Stride: 4, Data: f.jacobian[:]}
	for try := range maxIterations {
		residual, _ := f.evaluate(q, d, nil)
		worst, distance := 0.0, 0.0
		for i := range residual {
			f.step[i] = target[i] - residual[i]
			worst, distance = max(worst, math.Abs(f.step[i])), max(distance, math.Abs(q[i]-f.solution[i]))
		}
		switch {
		case !(distance < longestStep*size) || math.IsNaN(worst):
			return false
		case worst < closedTolerance*size && try > 0:
			f.solution = q
			return true
		case worst > previousWorst/10 || try == 0: // it has not gained a digit
			if !f.factorJacobian(lu, q, d, residual) {
				return false
			}
		}
		lapack64.Getrs(blas.NoTrans, lu, blas64.General{Rows: 4, Cols: 1, Stride: 1, Data: f.step[:]}, f.pivots[:])
		for i := range q {
			q[i] += f.step[i]
		}
		previousWorst = worst
	}
	return false
}

// factorJacobian calculates the Jacobian at q, and stores its LU factors in lu. It reports whether q lies on
// the follower's branch, which it does if the determinant has the sign branchSign.
func (f *follower) factorJacobian(lu blas64.General, q coordinates, d drive, residual coordinates) bool {
	h := differenceStep * f.referenceLength()
	for j := range q {
		moved := q
		moved[j] += h
		near, _ := f.evaluate(moved, d, nil)
		for i := range near {
			lu.Data[4*i+j] = (near[i] - residual[i]) / h
		}
	}
	if !lapack64.Getrf(lu, f.pivots[:]) {
		return false
	}
	sign := 1.0
	for i, pivot := range f.pivots {
		if (lu.Data[4*i+i] < 0) != (pivot != i) {
			sign = -sign
		}
	}
	if f.branchSign == 0 {
		f.branchSign = sign
	}
	return sign == f.branchSign
}

// drivePath describes a movement of the gear, such as a turn of the crank. For each value of a parameter t,
// it returns the drive, and the residuals that the equations are to have there.
type drivePath func(t float64) (drive, coordinates)

// follow solves the gear along a path, from one value of its parameter to another. It halves a step that
// fails, at most halvings times over. It returns the value that it reached, and whether it came to the end.
func (f *follower) follow(along drivePath, from, to float64, halvings int) (reached float64, ok bool) {
	d, target := along(to)
	if f.closeLoops(f.solution, d, target) {
		return to, true
	}
	if halvings == 0 {
		return from, false
	}
	mid := (from + to) / 2
	if reached, ok = f.follow(along, from, mid, halvings-1); !ok {
		return reached, false
	}
	return f.follow(along, mid, to, halvings-1)
}

// inSlot reports whether the die is no farther from the slot's middle than longestSlot allows.
func (f *follower) inSlot() bool { return math.Abs(f.solution[3]) <= longestSlot*f.referenceLength() }
