package catalog

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/words"
)

// FormatCycleAngle formats the crank angle θ in degrees. The cycle is the angle of one working cycle, such as 360°. An
// angle that would be rounded to the end of the cycle is written as 0°.
func FormatCycleAngle(l *words.Language, θ, cycle kinematics.Angle, decimals int) string {
	text := l.Degrees(θ.Degrees(), decimals)
	if text != l.Degrees(cycle.Degrees(), decimals) {
		return text
	}
	return l.Degrees(0, decimals)
}
