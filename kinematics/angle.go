package kinematics

import "math"

// Angle is an angle in degrees. Dead centres and crank settings are whole
// numbers of degrees, and so stay exact under addition.
type Angle float64

// Turn is one revolution.
const Turn Angle = 360

// FromRadians converts radians to an Angle.
func FromRadians(radians float64) Angle { return Angle(radians * 180 / math.Pi) }

// Degrees returns the angle as a plain number.
func (a Angle) Degrees() float64 { return float64(a) }

// Radians returns the angle in radians.
func (a Angle) Radians() float64 { return float64(a) * math.Pi / 180 }

// Wrap adds or subtracts whole cycles, and returns the angle for which 0 ≤ angle < cycle.
func (a Angle) Wrap(cycle Angle) Angle {
	if a > 0 && a < cycle {
		return a
	}
	a -= cycle * Angle(math.Floor(float64(a/cycle)))
	if a >= cycle || a <= 0 {
		return 0
	}
	return a
}

// Signed returns the same direction, with −180° ≤ angle < 180°.
func (a Angle) Signed() Angle { return (a + 180).Wrap(Turn) - 180 }

// Coincides reports whether two angles give the same direction apart from rounding, as 51° and 360°/7 do. That is
// so if the directions differ by less than a degree.
func (a Angle) Coincides(b Angle) bool {
	// rounding is the greatest difference, in degrees, that still counts as rounding.
	const rounding = 0.99
	return math.Abs((a - b).Signed().Degrees()) < rounding
}

// Sincos returns the sine and cosine. Both are exact at multiples of 90°.
func (a Angle) Sincos() (sin, cos float64) {
	a = a.Wrap(Turn)
	switch a {
	case 90:
		return 1, 0
	case 180:
		return 0, -1
	case 270:
		return -1, 0
	}
	return math.Sincos(a.Radians())
}
