package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// balanceExercise draws the cranks and their places along the shaft, from which
// the shaking and the counterweights are to be found. The solution adds both.
func balanceExercise(a *engine.Analysis, o WorksheetOptions) (*Figure, error) {
	o.Cylinder = 0 // the exercise is about the whole engine
	d, name, err := pickBalance(a, o.Options)
	if err != nil {
		return nil, err
	}
	return compose(o.Options, "balance.title", name, func(s *figure.Builder) {
		s.State(d.facts(s)...)
		var plan func()
		if d.hasPlan() {
			plan = func() { d.plan(s, o.Answers) }
		}
		d.starsBeside(s, o.Answers, plan)
		if o.Answers {
			d.table(s)
		}
	})
}
