package valve

import (
	"cmp"
	"math"
	"math/cmplx"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
)

// Stephenson is Stephenson's link motion. Two eccentrics rock a slotted link, in which slides the die, a
// block that drives the valve. The weighshaft, or reversing shaft, lifts the link past the die.
type Stephenson struct {
	Reverser
	// Eccentricity is the distance of each eccentric's centre from the shaft.
	Eccentricity float64
	// Advance is each eccentric's angle of advance δ.
	Advance Ways[kinematics.Angle]
	// RodLength is the length of each eccentric rod.
	RodLength Ways[float64]
	// Crossed says that the eccentric rods cross when both eccentrics point towards the link. Otherwise they are open.
	Crossed bool
	// PinSpacing is the distance between the rods' pins on the link.
	PinSpacing float64
	// LinkRadius is the radius of the slot's centre line. Zero means the rods' mean length plus PinSetback.
	LinkRadius float64
	// PinSetback is the offset of the eccentric rods' pins from the slot's centre line, towards its centre of
	// curvature. SuspensionSetback is the same offset for the pin from which the link hangs, and SuspensionHeight
	// is that pin's height above the link's middle.
	PinSetback, SuspensionSetback, SuspensionHeight float64
	// Inclination is the direction of the die's guide, which points at the
	// shaft. With a Rocker it has no meaning.
	Inclination kinematics.Angle
	// Rocker is the lever between the die and the valve, if there is one.
	Rocker Rocker
}

// Rocker is a lever that carries the die on one arm and drives the valve with the other. A zero DieArm means
// that the gear has no rocker.
type Rocker struct {
	// Pivot is the centre about which the rocker swings.
	Pivot Point
	// DieArm is the length of the arm that carries the die.
	DieArm float64
	// ValveArm is the length of the arm that drives the valve. Zero is as long as the DieArm.
	ValveArm float64
	// Together says that both arms stand on one side of the pivot, so that the
	// rocker does not reverse the motion.
	Together bool
}

// Name returns "stephenson".
func (Stephenson) Name() string { return "stephenson" }

// dereferenced returns the gear as a value, even if it was given by a pointer.
func (g Stephenson) dereferenced() LinkMotion { return g }

// leverRatio returns the valve's movement divided by the die's. It is negative if the rocker reverses the
// motion, and 1 if there is no rocker.
func (r Rocker) leverRatio() float64 {
	switch {
	case r.DieArm == 0:
		return 1
	case r.Together:
		return cmp.Or(r.ValveArm, r.DieArm) / r.DieArm
	}
	return -cmp.Or(r.ValveArm, r.DieArm) / r.DieArm
}

// LineOfMotion returns the direction in which the die moves: its guide, or the
// flatter tangent from the shaft to the circle of the rocker's die arm.
func (g Stephenson) LineOfMotion() kinematics.Angle {
	if g.Rocker.DieArm == 0 {
		return g.Inclination
	}
	pivot := g.Rocker.Pivot
	towards, aside := math.Atan2(pivot.Y, -pivot.X), math.Asin(g.Rocker.DieArm/magnitude(pivot.asComplex()))
	return kinematics.FromRadians(towards - math.Copysign(aside, towards))
}

// meanRodLength returns the mean length of the two eccentric rods.
func (g Stephenson) meanRodLength() float64 { return (g.RodLength.Forward + g.RodLength.Back) / 2 }

// linkRadiusOrDefault returns the slot's radius, which by default is the rods' length plus PinSetback.
func (g Stephenson) linkRadiusOrDefault() float64 {
	return cmp.Or(g.LinkRadius, g.meanRodLength()+g.PinSetback)
}

// check refuses dimensions with which the gear cannot be built.
func (g Stephenson) check() error {
	advance := func(key string, δ kinematics.Angle) error {
		return check.Within(key, δ.Degrees(), -89, 89,
			"lie between −90° and 90°: it counts from the right angle, whatever the rocker and the admission")
	}
	if err := check.All(
		g.Reverser.check(),
		checkNeededLength("eccentricity", g.Eccentricity),
		checkNeededLength("pin_spacing", g.PinSpacing),
		check.First(advance("advance.forward", g.Advance.Forward), advance("advance.back", g.Advance.Back)),
		check.First(
			checkNeededLength("rod_length.forward", g.RodLength.Forward),
			checkNeededLength("rod_length.back", g.RodLength.Back),
		),
		check.Length("link_radius", g.LinkRadius),
		checkOffset("pin_setback", g.PinSetback),
		checkOffset("suspension_setback", g.SuspensionSetback),
		checkOffset("suspension_height", g.SuspensionHeight),
		check.Within("inclination", g.Inclination.Degrees(), -60, 60,
			"lie between −60° and 60°: it counts from the cylinder's own axis"),
		checkPoint("rocker", g.Rocker.Pivot),
		check.Length("die_arm", g.Rocker.DieArm),
		check.Length("valve_arm", g.Rocker.ValveArm),
	); err != nil {
		return err
	}
	eccentricsApart := magnitude(polar(g.Eccentricity, 90+g.Advance.Forward) - polar(g.Eccentricity, -90-g.Advance.Back))
	switch {
	case g.LiftingLink == 0:
		return checkNeededLength("lifting_link", 0)
	case g.PinSpacing <= eccentricsApart:
		return check.Fault("pin_spacing", "the link does not reach: at every notch, near 90°, "+
			"its pins must lie farther apart than the two eccentrics' centres, and it is "+
			mmAndInches(eccentricsApart-g.PinSpacing)+
			" too short for that; an old drawing's throw is twice the eccentricity")
	case g.linkRadiusOrDefault()-g.PinSetback <= g.PinSpacing/2:
		return check.Fault("pin_spacing",
			"it must be less than twice the link's radius less pin_setback, "+
				mmAndInches(2*(g.linkRadiusOrDefault()-g.PinSetback)))
	case g.linkRadiusOrDefault()-g.SuspensionSetback <= math.Abs(g.SuspensionHeight):
		return check.Fault("suspension_setback",
			"with suspension_height it must be less than the link's radius, "+mmAndInches(g.linkRadiusOrDefault()))
	case g.Rocker.DieArm > 0 && (g.Rocker.Pivot.X >= 0 || g.Rocker.DieArm >= magnitude(g.Rocker.Pivot.asComplex())):
		return check.Fault("rocker",
			"the pivot must lie towards the cylinder, at a negative x, and farther from the shaft than die_arm")
	}
	return nil
}

// stephensonLoops holds the equations which say that each closed chain of the gear's links joins up, with the
// lengths and points that they need. Their unknowns are the x and y of the slot's middle, the link's tilt
// times half its pin spacing, and the die's place in the slot.
type stephensonLoops struct {
	Stephenson
	mounting
	// slotRadius is the radius of the slot's centre line.
	slotRadius float64
	// toLineOfMotion is the complex factor that turns the x axis into the line along which the die moves.
	toLineOfMotion complex128
	// sheaves are the centres of the two eccentrics, with the crank at 0°.
	sheaves Ways[complex128]
	// pins are the eccentric rods' pins, from the middle of a link that stands upright on the x axis.
	pins Ways[complex128]
	// suspension is the pin from which the link hangs, counted in the same way.
	suspension complex128
}

// mechanism checks the dimensions, and returns the gear's equations for this engine.
func (g Stephenson) mechanism(s mounting) (mechanism, error) {
	if err := g.check(); err != nil {
		return nil, err
	}
	γ, radius, sense := g.LineOfMotion(), g.linkRadiusOrDefault(), g.turningSign(1)
	m := &stephensonLoops{Stephenson: g, mounting: s, slotRadius: radius, toLineOfMotion: rotation(-γ.Radians())}

	// Each eccentric leads the line of motion by 90° + δ in its own sense of
	// running. Inside admission and a reversing rocker each turn it by 180°.
	throw := math.Copysign(g.Eccentricity, s.admissionSign*g.Rocker.leverRatio())
	m.sheaves.Forward = polar(throw, γ+sense*(90+g.Advance.Forward))
	m.sheaves.Back = polar(throw, γ-sense*(90+g.Advance.Back))

	behind := func(setback, height float64) complex128 {
		return complex(radius-math.Sqrt((radius-setback)*(radius-setback)-height*height), height)
	}
	// With open rods, the eccentric that runs clockwise takes the lower pin.
	height := -float64(sense) * g.PinSpacing / 2
	if g.Crossed {
		height = -height
	}
	m.pins = Ways[complex128]{behind(g.PinSetback, height), behind(g.PinSetback, -height)}
	m.suspension = behind(g.SuspensionSetback, g.SuspensionHeight)
	return m, nil
}

// referenceLength returns the length that the solver's steps and tolerances are multiples of. It is
// half the distance between the rods' pins on the link.
func (m *stephensonLoops) referenceLength() float64 { return m.PinSpacing / 2 }

// firstGuess returns the unknowns from which the solver starts. The link stands upright on the die's line of
// motion, with the die in its middle.
func (m *stephensonLoops) firstGuess() coordinates {
	middle := scaled(m.toLineOfMotion, -m.dieFromShaft())
	return coordinates{real(middle), imag(middle), 0, 0}
}

// dieFromShaft returns the die's nominal distance from the shaft, along its line of motion.
func (m *stephensonLoops) dieFromShaft() float64 {
	if m.Rocker.DieArm > 0 {
		return -real(relativeTo(m.Rocker.Pivot.asComplex(), m.toLineOfMotion))
	}
	return m.meanRodLength() + m.PinSetback
}

// evaluate returns by how much the two eccentric rods, the lifting link and the die's guide fail to fit
// at the coordinates q, and the valve spindle's position. It fills in the pose unless that is nil.
func (m *stephensonLoops) evaluate(q coordinates, d drive, p *Pose) (residual coordinates, spindle float64) {
	middle, tilt := complex(q[0], q[1]), m.toLineOfMotion*rotation(q[2]/m.referenceLength())
	centre := middle + scaled(tilt, m.slotRadius)
	die := centre - scaled(tilt*rotation(-q[3]/m.slotRadius), m.slotRadius)
	sheaves := Ways[complex128]{m.sheaves.Forward * d.crank, m.sheaves.Back * d.crank}
	pins := Ways[complex128]{middle + tilt*m.pins.Forward, middle + tilt*m.pins.Back}
	lifted, onLine := middle+tilt*m.suspension, die*cmplx.Conj(m.toLineOfMotion)

	residual = coordinates{
		magnitude(pins.Forward-sheaves.Forward) - m.RodLength.Forward,
		magnitude(pins.Back-sheaves.Back) - m.RodLength.Back,
		magnitude(lifted-d.armPin) - m.LiftingLink,
		imag(onLine),
	}
	valvePin := die
	if m.Rocker.DieArm > 0 {
		pivot := m.Rocker.Pivot.asComplex()
		residual[3] = magnitude(die-pivot) - m.Rocker.DieArm
		valvePin = pivot + scaled(die-pivot, m.Rocker.leverRatio())
	}
	if p != nil {
		p.Eccentrics = Ways[Point]{pointOf(sheaves.Forward), pointOf(sheaves.Back)}
		p.LinkPins = Ways[Point]{pointOf(pins.Forward), pointOf(pins.Back)}
		p.SlotCentre, p.SlotMiddle = pointOf(centre), pointOf(middle)
		p.Die, p.Lifted, p.Spindle = pointOf(die), pointOf(lifted), pointOf(valvePin)
	}
	return residual, m.Rocker.leverRatio() * real(onLine)
}

// members returns the links whose length may be at fault if the gear jams.
func (m *stephensonLoops) members() []member {
	arm, reach := m.armPin(0), m.dieFromShaft()
	lift := magnitude(m.toLineOfMotion*(m.suspension-complex(reach, 0)) - arm)
	if m.Rocker.DieArm == 0 {
		reach = -real(relativeTo(arm, m.toLineOfMotion)) + m.SuspensionSetback
	}
	members := []member{
		{"rod_length", "each eccentric rod", "pin_setback, weighshaft and any rocker",
			m.meanRodLength(), reach - m.PinSetback},
		{"lifting_link", "the lifting link", "weighshaft, arm and arm_angle", m.LiftingLink, lift},
	}
	if m.Rocker.DieArm == 0 {
		return members
	}
	dieArm := member{"die_arm", "the rocker's die arm", "rocker", m.Rocker.DieArm, math.Abs(m.Rocker.Pivot.Y)}
	return append(members, dieArm)
}

// lengthened returns a copy of the gear in which one rod or arm is longer by extraLength. key is the key of
// its length in an engine file.
func (g Stephenson) lengthened(key string, extraLength float64) LinkMotion {
	switch key {
	case "rod_length":
		g.RodLength.Forward += extraLength
		g.RodLength.Back += extraLength
	case "lifting_link":
		g.LiftingLink += extraLength
	case "die_arm":
		g.Rocker.DieArm += extraLength
	}
	return g
}
