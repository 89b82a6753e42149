package diagram

import (
	"fmt"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Variation is one engine with several values of one of its dimensions. Its methods draw all the variants in one
// figure.
type Variation struct {
	// Name is the name of the varied dimension, as plain text. If it is a key of an engine file, such as
	// "steam.cutoff", the figure shows the language's own name for that key, if there is one.
	Name string
	// Variants holds the engine for each value. A figure takes from one to eight.
	Variants []Variant
}

// Variant is the engine with one of the values.
type Variant struct {
	Label    string           // the value, as plain text
	Analysis *engine.Analysis // the engine, analysed with that value
}

// newFigure returns a figure that compares the variants. The function describe supplies its title and panels.
func (v Variation) newFigure(
	o Options, describe func(*figure.Builder, vary.Variation) (layout.Diagram, error),
) (*Figure, error) {
	if len(v.Variants) == 0 || len(v.Variants) > maxVariants {
		return nil, fmt.Errorf("one figure compares from 1 to %d values, not %d", maxVariants, len(v.Variants))
	}
	varied := vary.Variation{Key: v.Name}
	for _, variant := range v.Variants {
		varied.Variants = append(varied.Variants, vary.Variant{
			Label: words.Escape(variant.Label), Analysis: variant.Analysis,
		})
	}
	return newFigure(v.Variants[0].Analysis, o, func(builder *figure.Builder) (layout.Diagram, error) {
		return describe(builder, varied)
	})
}

// maxVariants is the greatest number of variants that one figure compares.
const maxVariants = 8
