package enginefile

import (
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
)

// angleList writes so many angles as a TOML list.
func angleList(count int, angle func(i int) kinematics.Angle) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = strconv.FormatFloat(angle(i).Degrees(), 'g', 6, 64)
	}
	return "[" + strings.Join(parts, ", ") + "]"
}
