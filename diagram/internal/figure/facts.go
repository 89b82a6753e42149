package figure

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Assumptions names the defaults that were taken, that matter, and that bear on
// a figure which needs the data. It is about the train, or about the whole
// engine if that is nil.
func (s *Builder) Assumptions(a *engine.Analysis, t *engine.Train, need engine.Data) []string {
	if a == nil {
		return nil
	}
	var briefs []string
	for _, n := range a.Notes {
		own := t == nil || n.Cylinder == 0 || a.Trains[n.Cylinder-1] == t
		if n.Kind == engine.Assumption && n.Brief != nil && own && n.Bears(need) {
			briefs = append(briefs, n.Brief(s.Lang, s.Units))
		}
	}
	return briefs
}

// ForceAssumptions is Assumptions for a figure that takes the cards as they come,
// and so has nothing to say of the valve.
func (s *Builder) ForceAssumptions(a *engine.Analysis, t *engine.Train, need engine.Data) []string {
	ofValve := s.Assumptions(a, t, engine.DataValve)
	return slices.DeleteFunc(s.Assumptions(a, t, need), func(brief string) bool { return slices.Contains(ofValve, brief) })
}

// SpeedFact states the speed, if it is known.
func (s *Builder) SpeedFact(a *engine.Analysis) string {
	if a.Engine.Speed == 0 {
		return ""
	}
	return s.Say("fact.speed", s.Specified(units.RotarySpeed, a.Engine.Speed))
}

// LambdaFact states the rod ratio.
func (s *Builder) LambdaFact(c kinematics.Crank) string {
	return s.Say("fact.lambda", s.Lang.Ratio(c.Lambda))
}

// PerTrain lists a value for each train, or gives it once if all agree.
func (s *Builder) PerTrain(trains []*engine.Train, value func(*engine.Train) string) string {
	const mostListed = 4
	var values []string
	for _, t := range trains {
		values = append(values, value(t))
	}
	switch {
	case slices.Min(values) == slices.Max(values):
		return values[0]
	case len(values) > mostListed:
		return strings.Join(append(values[:mostListed], "…"), ", ")
	}
	return s.Join(values)
}

// ModelName names a model of the mass force.
func (s *Builder) ModelName(m kinematics.Model) string { return s.Say("model." + m.String()) }
