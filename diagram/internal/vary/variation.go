package vary

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Variation is one engine with several values of one of its dimensions.
type Variation struct {
	Key      string // of the dimension, as the engine file has it
	Variants []Variant
}

// PickTrain gives each variant the chosen cylinder, and returns its name.
func (v Variation) PickTrain(s *figure.Builder) (name string, err error) {
	for i, one := range v.Variants {
		v.Variants[i].Train, name, err = s.Pick(one.Analysis)
		if err != nil {
			return "", err
		}
	}
	return name, nil
}

// PickEffort leaves each variant the chosen cylinder or all, as forces.PickEffort does.
func (v Variation) PickEffort(s *figure.Builder, diagram string) (name string, err error) {
	for i, one := range v.Variants {
		v.Variants[i].Analysis, name, err = forces.PickEffort(s, one.Analysis, diagram)
		if err != nil {
			return "", err
		}
	}
	return name, nil
}

// Name puts the dimension into words. A key may begin with its cylinder's number.
func (v Variation) Name(s *figure.Builder) string {
	if number, key, _ := strings.Cut(v.Key, "."); strings.Trim(number, "0123456789") == "" && key != "" {
		return s.Say("vary.of_cylinder", Variation{Key: key}.Name(s), words.Escape(number))
	}
	if s.Lang.Has("dimension." + v.Key) {
		return s.Say("dimension." + v.Key)
	}
	return words.Escape(strings.NewReplacer(".", " ", "_", " ").Replace(v.Key))
}

// Data returns the line of data: what is varied, and the Common facts.
func (v Variation) Data(s *figure.Builder, facts func(Variant) []string) []string {
	return append([]string{s.Say("vary.fact", v.Name(s))}, v.Common(facts)...)
}

// Common returns the facts that all variants share.
func (v Variation) Common(facts func(Variant) []string) []string {
	common := facts(v.Variants[0])
	for _, one := range v.Variants[1:] {
		own := facts(one)
		common = slices.DeleteFunc(common, func(fact string) bool { return !slices.Contains(own, fact) })
	}
	return common
}

// Coincidence returns a sentence that says so, if two of the variants' curves are one.
func (v Variation) Coincidence(s *figure.Builder, curves []geom.Track) string {
	ownCutoff := func(t *engine.Train) bool { return t.Valve != nil && t.Steam != nil && !t.CardsFromValve() }
	for i, one := range v.Variants {
		k := slices.IndexFunc(curves[:i], func(other geom.Track) bool { return Coincide(curves[i], other) })
		switch {
		case k < 0:
		case strings.Contains(v.Key, "valve") && slices.ContainsFunc(one.Trains, ownCutoff):
			return s.Say("vary.same_by_own_cutoff", v.Variants[k].Label, one.Label)
		default:
			return s.Say("vary.same", v.Variants[k].Label, one.Label)
		}
	}
	return ""
}

// Pen returns the pen of the ith variant.
func Pen(s *figure.Builder, i int) canvas.Pen { return s.Pens.Nth(i, ink.Firm) }

// Keys returns the legend. Curves of one quantity cross too often to be
// labelled, so each value stands there, with its result.
func (v Variation) Keys(s *figure.Builder, result func(Variant) string) []canvas.Key {
	var keys []canvas.Key
	for i, one := range v.Variants {
		keys = append(keys, canvas.Key{Text: one.Label + ": " + result(one), Pen: Pen(s, i)})
	}
	return keys
}
