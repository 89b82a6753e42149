package cycles

import (
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Warning is a phrase of the [card] table, without "warn_", and its values.
type Warning struct {
	Kind   string
	Values []words.Message
}

func (b *Builder) warn(kind string, values ...words.Message) { b.addWarning(Warning{kind, values}) }

// addWarning keeps the first warning of each kind.
func (b *Builder) addWarning(w Warning) {
	if !slices.ContainsFunc(b.warnings, func(other Warning) bool { return other.Kind == w.Kind }) {
		b.warnings = append(b.warnings, w)
	}
}

func asText(s string) words.Message {
	return func(*words.Language, units.System) string { return words.Escape(s) }
}

func asLine(n int) words.Message { return asText(strconv.Itoa(n)) }

func asCount(n int) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Fixed(float64(n), 0) }
}

func asNumber(v float64) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Short(v) }
}

func asAngle(v float64) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Degrees(v, 0) }
}

func asPercent(v float64) words.Message {
	return func(l *words.Language, _ units.System) string { return l.Percent(v, 0) }
}

func asQuantity(v float64, d units.Dimension) words.Message {
	return func(l *words.Language, sys units.System) string { return l.Quantity(v, sys.For(d, v)) }
}
