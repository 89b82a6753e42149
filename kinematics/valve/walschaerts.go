package valve

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Walschaerts is Walschaerts' gear, in German lands Heusinger's: a return crank
// rocks the link, and a combination lever adds the crosshead's motion to that
// of the radius rod. With no LiftingLink, the arm's pin slides along that rod.
type Walschaerts struct {
	Reverser
	// Eccentricity is the distance of the return crank's pin from the shaft.
	Eccentricity float64
	// ReturnCrank is the length of the return crank, from the crank pin to its own pin.
	ReturnCrank float64
	// Leading says that the return crank's pin runs ahead of the crank pin in forward gear. Otherwise it follows.
	Leading bool
	// Phase is the angle by which the return crank's pin is ahead of the crank. It is used only if ReturnCrank is zero.
	Phase kinematics.Angle
	// RodLength is the length of the eccentric rod, from the return crank to the link's tail pin.
	RodLength float64
	// Trunnion is the link's pivot. TailPin is the pin at which the eccentric rod drives the link, measured from
	// the Trunnion with the link upright.
	Trunnion, TailPin Point
	// RadiusRod is the length of the rod from the die, the block that slides in the link's slot, to the
	// combination lever.
	RadiusRod float64
	// LinkRadius is the radius of the slot's centre line. Zero is the RadiusRod's length.
	LinkRadius float64
	// LiftingPin is the distance along the radius rod from the die to the lifting link's pin, counted
	// towards the lever.
	LiftingPin float64
	// LeverShort is the distance on the combination lever from the radius rod's pin to the valve spindle's pin.
	// LeverLong is the distance from the radius rod's pin to the lever's foot, where the union link joins it.
	LeverShort, LeverLong float64
	// ValveHeight is the height of the valve spindle above the cylinder's axis.
	ValveHeight float64
	// UnionLink is the length of the link from the lever's foot to the crosshead's arm.
	UnionLink float64
	// CrossheadArm is the position of the union link's pin on the crosshead's arm, measured from the crosshead's pin.
	CrossheadArm Point
}

// Name returns "walschaerts".
func (Walschaerts) Name() string { return "walschaerts" }

// dereferenced returns the gear as a value, even if it was given by a pointer.
func (g Walschaerts) dereferenced() LinkMotion { return g }

// check refuses dimensions with which the gear cannot be built on this engine.
func (g Walschaerts) check(s mounting) error {
	if s.radius == 0 || s.rod == 0 {
		key := "connecting_rod.length"
		if s.radius == 0 {
			key = "stroke"
		}
		return check.Missing(outsideTableMark+key, "Walschaerts' gear takes a part of its motion from the crosshead")
	}
	if err := check.All(
		g.Reverser.check(),
		checkNeededLength("eccentricity", g.Eccentricity),
		check.Length("return_crank", g.ReturnCrank),
		check.Within("phase", g.Phase.Degrees(), -360, 360, "lie between −360° and 360°"),
		checkNeededLength("rod_length", g.RodLength),
		checkPoint("trunnion", g.Trunnion),
		checkPoint("tail_pin", g.TailPin),
		checkNeededLength("radius_rod", g.RadiusRod),
		check.Length("link_radius", g.LinkRadius),
		checkOffset("lifting_pin", g.LiftingPin),
		checkNeededLength("lever_short", g.LeverShort),
		checkNeededLength("lever_long", g.LeverLong),
		checkOffset("valve_height", g.ValveHeight),
		checkNeededLength("union_link", g.UnionLink),
		checkPoint("crosshead_arm", g.CrossheadArm),
	); err != nil {
		return err
	}
	least, most, tail := math.Abs(s.radius-g.Eccentricity), s.radius+g.Eccentricity, magnitude(g.TailPin.asComplex())
	switch {
	case g.ReturnCrank != 0 && (g.ReturnCrank <= least || g.ReturnCrank >= most):
		return check.Fault("return_crank", fmt.Sprintf(
			"the return crank does not reach from the crank pin to the eccentricity's circle: "+
				"at any notch and angle it is %s; it must lie between %s and %s",
			tooLongOrShort(max(least, min(most, g.ReturnCrank))-g.ReturnCrank), mmAndInches(least), mmAndInches(most)))
	case tail <= g.Eccentricity:
		return check.Fault("tail_pin", "the link's tail does not reach: at every notch, near the quarters, it is "+
			tooLongOrShort(g.Eccentricity-tail)+", for it must be longer than the eccentricity; it counts from the trunnion")
	case g.Trunnion.X >= 0:
		return check.Fault("trunnion.x", "the link must stand towards the cylinder, at a negative x")
	case g.LeverShort >= g.LeverLong:
		return check.Fault("lever_short", "it must be less than lever_long, "+mmAndInches(g.LeverLong))
	case math.Abs(g.ValveHeight-g.CrossheadArm.Y) < g.LeverShort:
		return check.Fault("valve_height",
			"the lever has no room: the spindle must lie above or below the pin of the crosshead's arm")
	}
	return nil
}

// walschaertsLoops holds the equations which say that each closed chain of the gear's links joins up, with the
// lengths that they need. Their unknowns are the link's tilt times its tail's length, the spindle's x, the
// lever's tilt times the tail's length, and the die's place in the slot.
type walschaertsLoops struct {
	Walschaerts
	mounting
	// slotRadius is the radius of the slot's centre line, and tailLength is the distance from the
	// trunnion to the tail pin.
	slotRadius, tailLength float64
	// returnPin is the return crank's pin, with the crank at 0°.
	returnPin      complex128
	leverDirection complex128 // the direction of an upright lever, towards its foot
}

// mechanism checks the dimensions, and returns the gear's equations for this engine.
func (g Walschaerts) mechanism(s mounting) (mechanism, error) {
	if err := g.check(s); err != nil {
		return nil, err
	}
	r, e, phase := s.radius, g.Eccentricity, g.Phase
	if g.ReturnCrank != 0 {
		phase = kinematics.FromRadians(math.Acos((r*r + e*e - g.ReturnCrank*g.ReturnCrank) / (2 * r * e)))
		if !g.Leading {
			phase = -phase
		}
	}
	return &walschaertsLoops{
		Walschaerts: g, mounting: s, slotRadius: cmp.Or(g.LinkRadius, g.RadiusRod),
		tailLength:     magnitude(g.TailPin.asComplex()),
		returnPin:      polar(e, g.turningSign(1)*phase),
		leverDirection: complex(0, math.Copysign(1, g.CrossheadArm.Y-g.ValveHeight)),
	}, nil
}

// referenceLength returns the length that the solver's steps and tolerances are multiples of. It is the distance
// from the trunnion to the tail pin.
func (m *walschaertsLoops) referenceLength() float64 { return m.tailLength }

// atMidStroke returns three points as they are meant to stand at mid-stroke, with the combination lever
// upright: the radius rod's pin on the lever, the lever's foot, and the pin of the crosshead's arm.
func (m *walschaertsLoops) atMidStroke() (pin, foot, arm complex128) {
	rise := m.ValveHeight + m.admissionSign*m.LeverShort*imag(m.leverDirection) - m.Trunnion.Y
	pin = m.Trunnion.asComplex() + complex(-math.Sqrt(max(0, m.RadiusRod*m.RadiusRod-rise*rise)), rise)
	return pin, pin + scaled(m.leverDirection, m.LeverLong), m.CrossheadArm.asComplex() - complex(m.rod, 0)
}

// firstGuess returns the unknowns from which the solver starts. The link stands upright with the die in its
// middle, and the combination lever is tilted as it is with the crosshead at the head end.
func (m *walschaertsLoops) firstGuess() coordinates {
	pin, _, _ := m.atMidStroke()
	tilt := imag(m.leverDirection) * math.Asin(min(m.radius/m.LeverLong, math.Sqrt2/2))
	return coordinates{0, real(pin - scaled(m.leverDirection*rotation(tilt), m.admissionSign*m.LeverShort)),
		tilt * m.tailLength, 0}
}

// evaluate returns by how much the eccentric rod, the radius rod, the union link and the lifting link
// fail to fit at the coordinates q, and the valve spindle's position. It fills in the pose unless that
// is nil.
func (m *walschaertsLoops) evaluate(q coordinates, d drive, p *Pose) (residual coordinates, spindle float64) {
	trunnion, tilt := m.Trunnion.asComplex(), rotation(q[0]/m.tailLength)
	returnPin, tailPin := m.returnPin*d.crank, trunnion+tilt*m.TailPin.asComplex()
	centre := trunnion - scaled(tilt, m.slotRadius)
	die := centre + scaled(tilt*rotation(q[3]/m.slotRadius), m.slotRadius)

	// With outside admission the spindle takes the lever's end, and with inside
	// admission it lies between the other two pins.
	valvePin, lever := complex(q[1], m.ValveHeight), m.leverDirection*rotation(q[2]/m.tailLength)
	pin := valvePin + scaled(lever, m.admissionSign*m.LeverShort)
	foot, arm, rod := pin+scaled(lever, m.LeverLong), complex(d.crossheadX, 0)+m.CrossheadArm.asComplex(), pin-die

	lifted, lift := d.armPin, imag(relativeTo(d.armPin-die, rod))
	if m.LiftingLink > 0 {
		lifted = die + scaled(rod, m.LiftingPin/magnitude(rod))
		lift = magnitude(lifted-d.armPin) - m.LiftingLink
	}
	if p != nil {
		p.Eccentrics.Forward, p.LinkPins.Forward = pointOf(returnPin), pointOf(tailPin)
		p.SlotCentre, p.SlotMiddle = pointOf(centre), m.Trunnion
		p.Die, p.Lifted, p.Spindle = pointOf(die), pointOf(lifted), pointOf(valvePin)
		p.LeverPin, p.LeverFoot, p.CrossheadArm = pointOf(pin), pointOf(foot), pointOf(arm)
	}
	return coordinates{
		magnitude(tailPin-returnPin) - m.RodLength,
		magnitude(rod) - m.RadiusRod,
		magnitude(foot-arm) - m.UnionLink,
		lift,
	}, q[1]
}

// members returns the links whose length may be at fault if the gear jams.
func (m *walschaertsLoops) members() []member {
	trunnion := m.Trunnion.asComplex()
	pin, foot, arm := m.atMidStroke()
	// A radius rod that would let the union link run ahead of the crosshead's arm.
	fitting := cmplx.Abs(complex(real(arm)-m.UnionLink, imag(pin)) - trunnion)
	members := []member{
		{"rod_length", "the eccentric rod", "trunnion, tail_pin and return_crank",
			m.RodLength, magnitude(trunnion + m.TailPin.asComplex() - m.returnPin)},
		{"union_link", "the union link", "radius_rod, lever_long, valve_height and crosshead_arm",
			m.UnionLink, magnitude(foot - arm)},
		{"radius_rod", "the radius rod", "union_link, trunnion and crosshead_arm",
			m.RadiusRod, fitting},
		{"lever_long", "the combination lever", "valve_height and crosshead_arm",
			m.LeverLong, math.Abs(imag(pin - arm))},
	}
	if m.LiftingLink == 0 {
		return members
	}
	lifted := trunnion + scaled(pin-trunnion, m.LiftingPin/magnitude(pin-trunnion))
	return append(members, member{"lifting_link", "the lifting link", "weighshaft, arm, arm_angle and lifting_pin",
		m.LiftingLink, magnitude(lifted - m.armPin(0))})
}

// lengthened returns a copy of the gear in which one rod or lever is longer by extraLength. key is the key of
// its length in an engine file.
func (g Walschaerts) lengthened(key string, extraLength float64) LinkMotion {
	switch key {
	case "rod_length":
		g.RodLength += extraLength
	case "union_link":
		g.UnionLink += extraLength
	case "radius_rod":
		g.RadiusRod += extraLength
	case "lever_long":
		g.LeverLong += extraLength
	case "lifting_link":
		g.LiftingLink += extraLength
	}
	return g
}
