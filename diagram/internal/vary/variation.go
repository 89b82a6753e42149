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
	Key      string    // the name of the varied dimension in an engine file, such as "steam.cutoff"
	Variants []Variant // the engine with each of the values
}

// SelectTrains sets each variant's Train to the cylinder that the user chose, and returns that cylinder's name.
func (v Variation) SelectTrains(s *figure.Builder) (name string, err error) {
	for i, variant := range v.Variants {
		v.Variants[i].Train, name, err = s.ChosenTrain(variant.Analysis)
		if err != nil {
			return "", err
		}
	}
	return name, nil
}

// SelectEnginesWithForces narrows each variant's Analysis to the cylinder that the user chose, if any, and returns
// that cylinder's name. It returns an error that names the diagram if a variant's forces are not known.
func (v Variation) SelectEnginesWithForces(s *figure.Builder, diagram string) (name string, err error) {
	for i, variant := range v.Variants {
		v.Variants[i].Analysis, name, err = forces.ChosenEngineWithForces(s, variant.Analysis, diagram)
		if err != nil {
			return "", err
		}
	}
	return name, nil
}

// Name returns the name of the varied dimension in the figure's language. The Key may begin with the number of a
// cylinder.
func (v Variation) Name(s *figure.Builder) string {
	if number, key, _ := strings.Cut(v.Key, "."); strings.Trim(number, "0123456789") == "" && key != "" {
		return s.Phrase("vary.of_cylinder", Variation{Key: key}.Name(s), words.Escape(number))
	}
	if s.Lang.Has("dimension." + v.Key) {
		return s.Phrase("dimension." + v.Key)
	}
	return words.Escape(strings.NewReplacer(".", " ", "_", " ").Replace(v.Key))
}

// DataLine returns the items of the figure's line of data: what is varied, and then the facts that all variants share.
func (v Variation) DataLine(s *figure.Builder, facts func(Variant) []string) []string {
	return append([]string{s.Phrase("vary.fact", v.Name(s))}, v.CommonFacts(facts)...)
}

// CommonFacts returns the facts that all variants share. A fact is a phrase that states one value of the engine, such
// as its speed.
func (v Variation) CommonFacts(facts func(Variant) []string) []string {
	common := facts(v.Variants[0])
	for _, variant := range v.Variants[1:] {
		own := facts(variant)
		common = slices.DeleteFunc(common, func(fact string) bool { return !slices.Contains(own, fact) })
	}
	return common
}

// CoincidenceSentence returns a sentence for the caption if two variants have the same curve, and else "".
// The curves are in the order of the variants.
func (v Variation) CoincidenceSentence(s *figure.Builder, curves []geom.Track) string {
	cardIgnoresValve := func(t *engine.Train) bool { return t.Valve != nil && t.Steam != nil && !t.CardsFromValve() }
	for i, variant := range v.Variants {
		k := slices.IndexFunc(curves[:i], func(other geom.Track) bool { return Coincide(curves[i], other) })
		switch {
		case k < 0:
		case strings.Contains(v.Key, "valve") && slices.ContainsFunc(variant.Trains, cardIgnoresValve):
			return s.Phrase("vary.same_by_own_cutoff", v.Variants[k].Label, variant.Label)
		default:
			return s.Phrase("vary.same", v.Variants[k].Label, variant.Label)
		}
	}
	return ""
}

// Pen returns the pen for the curve of the ith variant.
func Pen(s *figure.Builder, i int) canvas.Pen { return s.Pens.ForNthCurve(i, ink.SecondaryWidth) }

// LegendEntries returns the entries of the legend, each with a variant's value and its result.
// The curves of one quantity cross too often to be labelled directly.
func (v Variation) LegendEntries(s *figure.Builder, result func(Variant) string) []canvas.LegendEntry {
	var keys []canvas.LegendEntry
	for i, variant := range v.Variants {
		keys = append(keys, canvas.LegendEntry{Text: variant.Label + ": " + result(variant), Pen: Pen(s, i)})
	}
	return keys
}
