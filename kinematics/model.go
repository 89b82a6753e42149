package kinematics

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Model is a formula, exact or approximate, for the piston's acceleration y in units of r ω². It gives the
// inertia force Q = M r ω² y of the reciprocating mass M. Whatever the model, the piston's position is exact.
type Model int

// The models.
const (
	// Exact is the true motion of the slider-crank, with no approximation.
	Exact Model = iota
	// Fliegner is Fliegner's approximation. It eliminates the crank angle θ from the two-term series for the
	// piston's travel and acceleration, and so gives the acceleration as a function of the travel.
	Fliegner
	// Radinger is the approximation y = cos θ + λ cos 2θ of today's textbooks, taken at the exact crank angle θ.
	// λ is the crank radius divided by the rod's length.
	Radinger
	// Parabola is the first step of Radinger's construction: his formula with cos θ = 1 − 2x, as for an
	// infinitely long rod, where x is the share of the stroke. It is a parabola in x.
	Parabola
	// Infinite is the motion with an infinitely long rod.
	Infinite
)

// modelNames holds the name of each Model, in the order of the constants.
var modelNames = [...]string{"exact", "fliegner", "radinger", "parabola", "infinite"}

// Models returns every model.
func Models() []Model { return []Model{Exact, Fliegner, Radinger, Parabola, Infinite} }

// String returns the name that ParseModel reads.
func (m Model) String() string {
	if m < 0 || int(m) >= len(modelNames) {
		return fmt.Sprintf("Model(%d)", int(m))
	}
	return modelNames[m]
}

// ParseModel finds a model by its name.
func ParseModel(name string) (Model, error) {
	for _, m := range Models() {
		if strings.EqualFold(strings.TrimSpace(name), m.String()) {
			return m, nil
		}
	}
	reason := fmt.Sprintf("unknown model %q: write %s", name, strings.Join(modelNames[:], ", "))
	return Exact, &InputError{Key: "model", Reason: reason}
}

// AtAngle returns y, the acceleration in units of r ω², at a crank angle.
func (m Model) AtAngle(c Crank, angle Angle) float64 {
	switch m {
	case Exact:
		return c.Motion(angle).Acceleration
	case Radinger:
		return c.Series(angle).Acceleration
	default:
		return m.AtShare(c, c.Share(angle))
	}
}

// AtShare returns y, the acceleration in units of r ω², at the share x of the stroke from the head end. It is
// the same on both strokes.
func (m Model) AtShare(c Crank, x float64) float64 {
	λ, cos := c.Lambda, 1-2*x
	switch m {
	case Infinite:
		return cos // Fliegner (12)
	case Fliegner:
		// Fliegner (14), counted from the head end and freed of its 1/λ.
		cos = (2 + λ - 4*x) / (1 + math.Sqrt((1+λ)*(1+λ)-4*λ*x))
	case Parabola:
	default:
		return m.AtAngle(c, c.AngleAt(x))
	}
	return cos + λ*(2*cos*cos-1) // Fliegner (15)
}

// Gap returns the share x of the stroke at which the accelerations of the models m and other differ most, and
// that difference, m − other, in units of r ω².
func (m Model) Gap(other Model, c Crank) (x, gap float64) {
	// The search runs over the angle: with a very short rod, the exact curve
	// has a spike near 90° that takes almost none of the stroke.
	difference := func(θ float64) float64 { return m.AtAngle(c, Angle(θ)) - other.AtAngle(c, Angle(θ)) }
	// steps is the number of steps, of 3° each, in which the crank angle is searched for the greatest difference.
	// The best angle is then refined.
	const steps = 60
	θ := solve.Peak(func(θ float64) float64 { return math.Abs(difference(θ)) }, solve.Grid(0, 180, steps))
	return c.Share(Angle(θ)), difference(θ)
}

// RadingerVertex returns the vertex of Radinger's upright parabola
// y = c + λ (2c² − 1), c = 1 − 2x, which follows from Fliegner (9) and (10). It
// lies beyond the crank end if λ < 1/4. The rod must be finite.
func (c Crank) RadingerVertex() (x, y float64) {
	λ := c.Lambda
	return 0.5 + 1/(8*λ), -λ - 1/(8*λ)
}

// FliegnerBezier returns Fliegner's curve as a quadratic Bézier in (x, y):
// its head end, the point where its two end tangents meet, and its crank end.
// x and y are both quadratic in cos θ, so the curve is an arc of a parabola
// with a slanted axis, and can be drawn with a ruler from these three points.
func (c Crank) FliegnerBezier() (x, y [3]float64) {
	λ := c.Lambda
	return [3]float64{0, (1 + λ) / 2, 1}, [3]float64{1 + λ, -3 * λ, λ - 1}
}

// MeanSpeed is the mean piston speed in units of r ω: Blau (24).
const MeanSpeed = 2 / math.Pi

// AnglesWith returns the crank angles of the forward stroke at which the model's acceleration is share times
// the acceleration at the head-end dead centre, as Blau's examples 33 to 35 ask. If λ is over about 1/4 there
// may be two.
func (m Model) AnglesWith(c Crank, share float64) []Angle {
	const (
		// steps is the number of intervals, of 1/4° each, that are searched for a root.
		steps = 720
		// rounding is the difference of two accelerations below which they are equal.
		rounding = 1e-12
		// sameRootWithin is the distance, in degrees, within which two roots count as one.
		sameRootWithin = 0.5
	)
	excess := func(θ float64) float64 { return m.AtAngle(c, Angle(θ)) - share*m.AtAngle(c, 0) }
	var angles []Angle
	for _, θ := range solve.Roots(excess, solve.Grid(0, 180, steps)) {
		angles = append(angles, Angle(θ))
	}
	// At a dead centre the acceleration may touch the value without crossing it.
	for _, deadCentre := range []Angle{0, 180} {
		if math.Abs(excess(deadCentre.Degrees())) < rounding {
			angles = slices.DeleteFunc(angles, func(θ Angle) bool {
				return math.Abs((θ - deadCentre).Degrees()) < sameRootWithin
			})
			angles = append(angles, deadCentre)
		}
	}
	slices.Sort(angles)
	return angles
}
