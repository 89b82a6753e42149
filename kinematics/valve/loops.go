package valve

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/crankplot/crankplot/kinematics"
)

// coordinates are the four lengths that place a gear's free parts. The last is the
// die's place in the slot.
type coordinates [4]float64

// mounting is what a link motion takes from its engine.
type mounting struct {
	radius, rod   float64 // of the crank and the connecting rod; zero if not known
	admissionSign float64 // +1 for outside admission, −1 for inside admission
}

// drive is the places of the parts that move a gear.
type drive struct {
	crank     complex128 // the crank's turn from 0°
	crosshead float64    // its x
	armPin    complex128 // the pin of the weighshaft's arm
}

// drive returns the drive with the crank pointing in a direction.
func (s mounting) drive(direction kinematics.Angle, arm complex128) drive {
	sin, cos := direction.Sincos()
	d := drive{crank: complex(cos, -sin), armPin: arm}
	if s.rod > s.radius {
		d.crosshead = -s.radius*cos - math.Sqrt(s.rod*s.rod-s.radius*s.radius*sin*sin)
	}
	return d
}

// mechanism is a link motion as four loops that must close.
type mechanism interface {
	// size is the length from the slot's middle to a rod's pin on the link.
	size() float64
	// firstGuess is near the place in mid gear at 0°, and so chooses the branch.
	firstGuess() coordinates
	// place returns by how much each loop fails to close, and the spindle's
	// place towards the shaft. It fills in the pose, if there is one.
	place(q coordinates, d drive, p *Pose) (residual coordinates, spindle float64)
	// members are the links whose length may be at fault if it does not go together.
	members() []member
	// lengthened returns the gear with the member of a key longer by so much.
	lengthened(key string, more float64) LinkMotion
}

// The solver's lengths are in sizes of the mechanism.
const (
	closedTolerance = 1e-10 // the residual of a loop that counts as closed
	differenceStep  = 1e-7  // of the Jacobian's differences
	longestStep     = 0.25  // a longer step might land on another branch
	longestSlot     = 1.5   // no link's slot reaches farther from its middle
	mostIterations  = 12    // of Newton's method, which needs three where the gear moves freely
	mostHalvings    = 8     // of a step, before the gear counts as locked
)

// follower follows one branch of a mechanism as its drive moves.
type follower struct {
	mechanism
	// q is the pose that was last solved.
	q coordinates
	// branchSign is the sign of the Jacobian's determinant, which changes only
	// through a dead point. It is zero before the first step.
	branchSign float64

	jacobian [16]float64
	step     coordinates
	pivots   [4]int
}

// closeLoops moves to the pose, near a guess, in which the loops' residual is the
// target. It stays where it is if there is none on its branch.
//
// It is Newton's method with one Jacobian, by differences, for as long as that
// gains a digit in each try.
func (f *follower) closeLoops(guess coordinates, d drive, target coordinates) bool {
	size, q, before := f.size(), guess, 0.0
	lu := blas64.General{Rows: 4, Cols: 4, Stride: 4, Data: f.jacobian[:]}
	for try := range mostIterations {
		residual, _ := f.place(q, d, nil)
		worst, distance := 0.0, 0.0
		for i := range residual {
			f.step[i] = target[i] - residual[i]
			worst, distance = max(worst, math.Abs(f.step[i])), max(distance, math.Abs(q[i]-f.q[i]))
		}
		switch {
		case !(distance < longestStep*size) || math.IsNaN(worst):
			return false
		case worst < closedTolerance*size && try > 0:
			f.q = q
			return true
		case worst > before/10 || try == 0: // it has not gained a digit
			if !f.factorJacobian(lu, q, d, residual) {
				return false
			}
		}
		lapack64.Getrs(blas.NoTrans, lu, blas64.General{Rows: 4, Cols: 1, Stride: 1, Data: f.step[:]}, f.pivots[:])
		for i := range q {
			q[i] += f.step[i]
		}
		before = worst
	}
	return false
}

// factorJacobian factors the Jacobian at q, and reports whether that lies on the branch.
func (f *follower) factorJacobian(lu blas64.General, q coordinates, d drive, residual coordinates) bool {
	h := differenceStep * f.size()
	for j := range q {
		moved := q
		moved[j] += h
		near, _ := f.place(moved, d, nil)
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

// drivePath gives the drive, and the residual to aim for, against a parameter.
type drivePath func(t float64) (drive, coordinates)

// follow moves along a path from one value of its parameter to another, in
// steps that it halves where it must. It returns how far it got.
func (f *follower) follow(along drivePath, from, to float64, halvings int) (reached float64, ok bool) {
	d, target := along(to)
	if f.closeLoops(f.q, d, target) {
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

// inSlot reports whether the die is still within any slot that the link may have.
func (f *follower) inSlot() bool { return math.Abs(f.q[3]) <= longestSlot*f.size() }
