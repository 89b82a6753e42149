package figure

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Assumptions returns a short text for each default value that the analysis assumed and that affects the kinds of
// data in need. It covers the crank train t of one cylinder, or the whole engine if t is nil.
func (s *Builder) Assumptions(a *engine.Analysis, t *engine.Train, need engine.Data) []string {
	if a == nil {
		return nil
	}
	var briefs []string
	for _, note := range a.Notes {
		concernsTrain := t == nil || note.Cylinder == 0 || a.Trains[note.Cylinder-1] == t
		if note.Kind == engine.Assumption && note.Brief != nil && concernsTrain && note.Bears(need) {
			briefs = append(briefs, note.Brief(s.Lang, s.Units))
		}
	}
	return briefs
}

// ForceAssumptions is like Assumptions, without those about the valve. It is for a figure that uses the indicator
// cards and does not show how they arise.
func (s *Builder) ForceAssumptions(a *engine.Analysis, t *engine.Train, need engine.Data) []string {
	ofValve := s.Assumptions(a, t, engine.DataValve)
	return slices.DeleteFunc(s.Assumptions(a, t, need), func(brief string) bool { return slices.Contains(ofValve, brief) })
}

// SpeedFact returns the engine's speed as a short statement for the line of data under the title, or "" if it is not
// known.
func (s *Builder) SpeedFact(a *engine.Analysis) string {
	if a.Engine.Speed == 0 {
		return ""
	}
	return s.Phrase("fact.speed", s.FormatGiven(units.RotarySpeed, a.Engine.Speed))
}

// LambdaFact returns the rod ratio λ = r/l as a short statement for the line of data under the title.
func (s *Builder) LambdaFact(c kinematics.Crank) string {
	return s.Phrase("fact.lambda", s.Lang.Ratio(c.Lambda))
}

// ListPerTrain returns a list of the texts that value gives for each cylinder's crank train, or just one text if all
// are the same.
func (s *Builder) ListPerTrain(trains []*engine.Train, value func(*engine.Train) string) string {
	const maxListed = 4 // a longer list is cut off after this many values, and ends in "…"
	var values []string
	for _, t := range trains {
		values = append(values, value(t))
	}
	switch {
	case slices.Min(values) == slices.Max(values):
		return values[0]
	case len(values) > maxListed:
		return strings.Join(append(values[:maxListed], "…"), ", ")
	}
	return s.JoinList(values)
}

// ModelName returns the translated name of a method of computing the reciprocating mass's inertia force, such as the
// exact one or Radinger's series.
func (s *Builder) ModelName(m kinematics.Model) string { return s.Phrase("model." + m.String()) }
