package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/figures/indicator"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// IndicatorOptions are the options of Indicator.
type IndicatorOptions struct {
	Options
	// Against is the quantity on the horizontal axis, by default the piston's travel. AgainstLogVolume shows the
	// panel "log" in place of the default ones.
	Against Abscissa
}

// horizontalAxis converts Against to the type that the internal package takes.
func (o IndicatorOptions) horizontalAxis() indicator.Abscissa {
	return map[Abscissa]indicator.Abscissa{
		AgainstAngle: indicator.Angle, AgainstVolume: indicator.Volume, AgainstLogVolume: indicator.LogVolume,
	}[o.Against]
}

// Indicator draws the pressure in a cylinder over its cycle. Its panels are:
//
//   - cards, the default: the cards of both ends, with the clearance. An ideal card shows the valve events, such as
//     the cut-off, and a measured card of several cycles shows how far they scatter.
//   - exchange: the intake and exhaust strokes, magnified. It is a default for a four-stroke card, unless the two
//     strokes have the same constant pressure.
//   - log: log p against log V for each end, with the exponents
func Indicator(a *engine.Analysis, o IndicatorOptions) (*Figure, error) {
	return newFigureWithOptions(a, o.Options, indicator.New, o.horizontalAxis())
}

// Indicator draws the indicator diagram of the cylinder's head end for each variant of the engine.
func (v Variation) Indicator(o IndicatorOptions) (*Figure, error) {
	return v.newFigure(o.Options, func(builder *figure.Builder, varied vary.Variation) (layout.Diagram, error) {
		return indicator.NewComparison(builder, varied, o.horizontalAxis())
	})
}
