package valve

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/crankplot/crankplot/kinematics"
)

// freedoms are the four lengths that place a gear's free parts. The last is the
// die's place in the slot.
type freedoms [4]float64

// setting is what a link motion takes from its engine.
type setting struct {
	radius, rod float64 // of the crank and the connecting rod; zero if not known
	side        float64 // +1 for outside admission, −1 for inside admission
}

// drive is the places of the parts that move a gear.
type drive struct {
	crank     complex128 // the crank's turn from 0°
	crosshead float64    // its x
	arm       complex128 // the pin of the weighshaft's arm
}

// drive returns the drive with the crank pointing in a direction.
func (s setting) drive(direction kinematics.Angle, arm complex128) drive {
	sin, cos := direction.Sincos()
	d := drive{crank: complex(cos, -sin), arm: arm}
	if s.rod > s.radius {
		d.crosshead = -s.radius*cos - math.Sqrt(s.rod*s.rod-s.radius*s.radius*sin*sin)
	}
	return d
}

// mechanism is a link motion as four loops that must close.
type mechanism interface {
	// size is the length from the slot's middle to a rod's pin on the link.
	size() float64
	// start is near the place in mid gear at 0°, and so chooses the branch.
	start() freedoms
	// place returns by how much each loop fails to close, and the spindle's
	// place towards the shaft. It fills in the pose, if there is one.
	place(q freedoms, d drive, p *Pose) (misfit freedoms, spindle float64)
	// members are the links whose length may be at fault if it does not go together.
	members() []member
}

// The solver's lengths are in sizes of the mechanism.
const (
	closed     = 1e-10 // the misfit of a loop that counts as closed
	nudge      = 1e-7  // the step of the Jacobian's differences
	mostLeap   = 0.25  // a longer step might land on another branch
	mostSlot   = 1.5   // no link's slot reaches farther from its middle
	mostTries  = 12    // of Newton's method, which needs three where the gear moves freely
	mostHalves = 8     // of a step, before the gear counts as locked
)

// follower follows one branch of a mechanism as its drive moves.
type follower struct {
	mechanism
	q freedoms
	// branch is the sign of the Jacobian's determinant, which changes only
	// through a dead point. It is zero before the first step.
	branch float64

	jacobian [16]float64
	step     freedoms
	pivots   [4]int
}

// close moves to the pose, near a guess, in which the loops' misfit is the
// slack. It stays where it is if there is none on its branch.
//
// It is Newton's method with one Jacobian, by differences, for as long as that
// gains a digit in each try.
func (f *follower) close(guess freedoms, d drive, slack freedoms) bool {
	size, q, before := f.size(), guess, 0.0
	lu := blas64.General{Rows: 4, Cols: 4, Stride: 4, Data: f.jacobian[:]}
	for try := range mostTries {
		misfit, _ := f.place(q, d, nil)
		worst, leap := 0.0, 0.0
		for i := range misfit {
			f.step[i] = slack[i] - misfit[i]
			worst, leap = max(worst, math.Abs(f.step[i])), max(leap, math.Abs(q[i]-f.q[i]))
		}
		switch {
		case !(leap < mostLeap*size) || math.IsNaN(worst):
			return false
		case worst < closed*size && try > 0:
			f.q = q
			return true
		case worst > before/10 || try == 0:
			if !f.factor(lu, q, d, misfit) {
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

// factor factors the Jacobian at q, and reports whether that lies on the branch.
func (f *follower) factor(lu blas64.General, q freedoms, d drive, misfit freedoms) bool {
	h := nudge * f.size()
	for j := range q {
		moved := q
		moved[j] += h
		near, _ := f.place(moved, d, nil)
		for i := range near {
			lu.Data[4*i+j] = (near[i] - misfit[i]) / h
		}
	}
	if !lapack64.Getrf(lu, f.pivots[:]) {
		return false
	}
	sign := 1.0
	for i, pivot := range f.pivots {
		if (lu.Data[5*i] < 0) != (pivot != i) {
			sign = -sign
		}
	}
	if f.branch == 0 {
		f.branch = sign
	}
	return sign == f.branch
}

// follow moves along a path from one value of its parameter to another, in
// steps that it halves where it must. It returns how far it got.
func (f *follower) follow(path func(t float64) (drive, freedoms), from, to float64, halves int) (reached float64, ok bool) {
	if d, slack := path(to); f.close(f.q, d, slack) {
		return to, true
	}
	if halves == 0 {
		return from, false
	}
	mid := (from + to) / 2
	if reached, ok = f.follow(path, from, mid, halves-1); !ok {
		return reached, false
	}
	return f.follow(path, mid, to, halves-1)
}

// inSlot reports whether the die is still within any slot that the link may have.
func (f *follower) inSlot() bool { return math.Abs(f.q[3]) <= mostSlot*f.size() }
