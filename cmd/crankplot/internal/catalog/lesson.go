package catalog

import (
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Lesson is an engine of which a handout quotes results beside a figure. The
// rest of that text is in the diagram's phrases: its title, reading, formula
// and caption.
type Lesson struct {
	Analysis *engine.Analysis // of all that the figure shows
	Train    *engine.Train    // nil where a torque is given in place of cylinders
	Language *words.Language
	Units    units.System
}

func (l Lesson) say(key string, values ...string) string { return l.Language.Text(key, values...) }

func (l Lesson) quote(key string, values ...string) string { return l.say("quote."+key, values...) }

func (l Lesson) unit(d units.Dimension) units.Unit { return l.Analysis.Unit(l.Units, d) }

func (l Lesson) amount(d units.Dimension, v float64) string {
	return l.Language.Quantity(v, l.unit(d))
}

func (l Lesson) given(d units.Dimension, v float64) string {
	return l.Language.Given(v, l.unit(d))
}

func (l Lesson) angle(θ kinematics.Angle) string {
	if l.Train == nil {
		return AngleIn(l.Language, θ, l.Analysis.Cycle, 1)
	}
	return AngleIn(l.Language, θ, l.Train.Cycle, 1)
}

// AngleIn prints an angle within a cycle. One that would be rounded to the end of
// the cycle is printed as its start.
func AngleIn(l *words.Language, θ, cycle kinematics.Angle, decimals int) string {
	text := l.Degrees(θ.Degrees(), decimals)
	if text != l.Degrees(cycle.Degrees(), decimals) {
		return text
	}
	return l.Degrees(0, decimals)
}

func (l Lesson) percent(share float64) string { return l.Language.Percent(share, 1) }
