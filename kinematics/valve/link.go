package valve

import (
	"math"
	"math/cmplx"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// LinkMotion holds the dimensions of a reversing valve gear. It is a Stephenson or a Walschaerts.
//
// A gear is seen with the shaft at the origin, x to the right, y upwards and
// the cylinder on the left. Directions count as the crank angle does: 0° points
// to the cylinder and 90° upwards.
type LinkMotion interface {
	// Name returns "stephenson" or "walschaerts".
	Name() string
	// mechanism checks the dimensions, and returns the gear's equations for an engine with the given crank,
	// connecting rod and kind of admission.
	mechanism(mounting) (mechanism, error)
	// reverser returns the part that both kinds of gear have.
	reverser() Reverser
	// dereferenced returns the gear itself, where it was given by a pointer.
	dereferenced() LinkMotion
}

// Point is a place in the plane of a link motion.
type Point struct {
	// X counts to the right and Y upwards, in metres.
	X, Y float64
}

// Ways holds a value for running forward and one for running back.
type Ways[T any] struct {
	// Forward and Back are the values for the two senses of running.
	Forward, Back T
}

// Reverser holds the dimensions that Stephenson's and Walschaerts' gear share: the arm that lifts the link or
// the radius rod, and the adjustment of the valve spindle. The arm's position is called the notch. It runs
// from −1, full back gear, through 0, mid gear, to 1, full forward gear.
type Reverser struct {
	// Anticlockwise says that the crank turns anticlockwise in forward gear, as on a locomotive that is seen from
	// its left side.
	Anticlockwise bool
	// Weighshaft is the centre of the reversing shaft.
	Weighshaft Point
	// Arm is the length of the weighshaft's lifting arm.
	Arm float64
	// ArmAngle is the arm's direction in full gear, and MidAngle that in mid
	// gear. Between them it turns in proportion to the notch.
	ArmAngle Ways[kinematics.Angle]
	MidAngle kinematics.Angle
	// LiftingLink is the length of the link that hangs from the arm's pin.
	LiftingLink float64
	// ValveOffset moves the valve towards the shaft, from where it gives equal
	// leads with equal laps in full forward gear.
	ValveOffset float64
}

// reverser returns the Reverser itself, for the gears that embed it.
func (r Reverser) reverser() Reverser { return r }

// armPin returns the position of the pin at the end of the lifting arm at a notch, as x + iy.
func (r Reverser) armPin(notch float64) complex128 {
	full := r.ArmAngle.Forward
	if notch < 0 {
		full = r.ArmAngle.Back
	}
	return r.Weighshaft.asComplex() + polar(r.Arm, r.MidAngle+kinematics.Angle(math.Abs(notch))*(full-r.MidAngle))
}

// turningSign returns +1 if the crank turns clockwise at a notch, and else −1.
func (r Reverser) turningSign(notch float64) kinematics.Angle {
	if r.Anticlockwise != (notch < 0) {
		return -1
	}
	return 1
}

// check refuses dimensions that no reverser can have.
func (r Reverser) check() error {
	forward, back := r.ArmAngle.Forward-r.MidAngle, r.ArmAngle.Back-r.MidAngle
	var swing error
	if !(forward*back < 0 && math.Abs(float64(forward-back)) < 180) {
		swing = check.Fault("arm_angle", "forward and back must differ by less than 180°, with mid between them; "+
			"for an arm that points away from the cylinder write, say, 198° and 162°, not −162°")
	}
	return check.All(checkPoint("weighshaft", r.Weighshaft), checkNeededLength("arm", r.Arm), swing,
		check.Length("lifting_link", r.LiftingLink), checkOffset("valve_offset", r.ValveOffset))
}

// checkNeededLength refuses a length that is zero or that no machine can have.
func checkNeededLength(key string, v float64) error {
	if v == 0 {
		return check.Missing(key, "it must be more than zero")
	}
	return check.Length(key, v)
}

// checkOffset refuses a distance that no machine can have. It may be zero or have either sign.
func checkOffset(key string, v float64) error { return check.Size(key, math.Abs(v), 0, 1000, "m") }

// checkPoint refuses a point whose coordinates no machine can have.
func checkPoint(key string, p Point) error {
	return check.All(checkOffset(key+".x", p.X), checkOffset(key+".y", p.Y))
}

// Pose holds the positions of a link motion's pins at one notch and crank angle. The pins that its kind of
// gear lacks are zero.
type Pose struct {
	// CrankPin is the centre of the crank pin.
	CrankPin Point
	// Crosshead is the centre of the crosshead's pin. It is zero if the stroke or the connecting rod is not known.
	Crosshead Point
	// Eccentrics are the centres of Stephenson's sheaves, and LinkPins the
	// other ends of their rods. Walschaerts' gear has only the Forward ones:
	// the return crank's pin and the link's tail pin.
	Eccentrics, LinkPins Ways[Point]
	// SlotCentre is the centre of curvature of the link's slot, and SlotMiddle is the middle of the slot itself.
	// In Walschaerts' gear, SlotMiddle is the trunnion on which the link swings.
	SlotCentre, SlotMiddle Point
	// Die is the centre of the block that slides in the link's slot.
	Die Point
	// Slot is the die's distance along the slot from its middle, upwards.
	Slot float64
	// ArmPin is the end of the weighshaft's lifting arm. Lifted is the pin, on the slotted link or on the radius
	// rod, that this arm holds up.
	ArmPin, Lifted Point
	// Spindle is the pin that moves the valve.
	Spindle Point
	// LeverPin is the joint of the radius rod with the combination lever, and LeverFoot is the lever's far end.
	// CrossheadArm is the pin on the crosshead's arm, which the union link joins to LeverFoot.
	LeverPin, LeverFoot, CrossheadArm Point
}

// Within this package a point is the complex number x + iy, and a turn is a
// product with a number of size one.

// asComplex returns the point as x + iy.
func (p Point) asComplex() complex128 { return complex(p.X, p.Y) }

// pointOf returns the Point of the complex number x + iy.
func pointOf(z complex128) Point { return Point{real(z), imag(z)} }

// polar returns the point at a distance from the origin, in a direction that counts as the crank angle does:
// 0° is to the left, and 90° upwards.
func polar(distance float64, direction kinematics.Angle) complex128 {
	sin, cos := direction.Sincos()
	return complex(-distance*cos, distance*sin)
}

// rotation returns the factor that turns a point anticlockwise through so many radians.
func rotation(radians float64) complex128 {
	sin, cos := math.Sincos(radians)
	return complex(cos, sin)
}

// scaled returns z times a real factor.
func scaled(z complex128, factor float64) complex128 { return complex(real(z)*factor, imag(z)*factor) }

// magnitude returns |z|. It is cmplx.Abs without the guard against overflow, which costs time.
func magnitude(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }

// relativeTo returns z with its real part along a direction, and its imaginary part
// to the left of that.
func relativeTo(z, direction complex128) complex128 {
	return scaled(z*cmplx.Conj(direction), 1/magnitude(direction))
}
