// Package balance describes what the moving masses do to an engine's frame, and
// what the counterweights change.
package balance

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// balanceView holds an engine's shaking forces and couples, and the figure in which they are drawn.
type balanceView struct {
	*figure.Builder
	*engine.Balance
	// analysis is that of the whole engine, or of the chosen cylinder alone.
	analysis *engine.Analysis
	// subjectName is the machine's name in the title and the caption.
	subjectName string
	// hideWeights leaves out the counterweights' masses and directions, for an exercise in which they are to be found.
	hideWeights bool
	// isVaried says that the curves compare variants of the engine, which a legend names.
	isVaried bool
}

// pickView returns the balanceView of the whole engine, or of the chosen cylinder as if it stood alone.
func pickView(s *figure.Builder, a *engine.Analysis) (balanceView, error) {
	a, name, err := s.ChosenEngine(a)
	if err != nil {
		return balanceView{}, err
	}
	if a.Balance == nil {
		return balanceView{}, figure.MissingDataError("balance",
			"the speed, and each cylinder's stroke and reciprocating mass")
	}
	return balanceView{Builder: s, Balance: a.Balance, analysis: a, subjectName: name}, nil
}

// New describes the diagram of the whole engine, or of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	v, err := pickView(s, a)
	if err != nil {
		return layout.Diagram{}, err
	}
	return v.describe(), nil
}

// Exercise describes a worksheet's figure: the cranks and their places along the shaft, from which the shaking forces
// and the counterweights are to be found. With answers, it shows the counterweights too.
func Exercise(s *figure.Builder, a *engine.Analysis, answers bool) (layout.Diagram, error) {
	v, err := pickView(s, a)
	if err != nil {
		return layout.Diagram{}, err
	}
	v.hideWeights = !answers
	d := v.describe()
	d.DefaultPanels, d.Intro, d.CaptionData, d.Assumptions = []string{"cylinders", "stars"}, nil, nil, nil
	if len(v.shaftPositions()) > 1 {
		d.DefaultPanels = []string{"stars", "shaft"}
	}
	return d, nil
}

// describe returns the diagram with all its panels and its caption.
func (v balanceView) describe() layout.Diagram {
	offers := []layout.PanelChoice{
		layout.SinglePanel("cylinders", v.cylindersPanel),
		layout.SinglePanel("orders", func() layout.Panel { return v.barsPanel(v.seriesByOrder()) }),
		{Name: "stars", Make: v.starPanels},
		layout.SinglePanel("shaft", v.shaftPanel).OnlyIf(len(v.shaftPositions()) > 1, "positions along the shaft"),
	}
	paths := []orderSeries{{v.Phrase("balance.sum_to_" + orderNames[v.Orders-1]), v.Pens.MainCurve, "after", v.After[:]}}
	if v.Weights != nil {
		paths = append(paths, orderSeries{v.Phrase("balance.without"), v.seriesByOrder()[0].pen, "before", v.Before[:]})
	}
	shown := []string{"cylinders"}
	// The end view hides the planes of the weights, and the offset of two banks that makes their couple.
	if v.hasWeightsInPlanes() || v.hasBanks() && len(v.knownEffects()) > 1 && len(v.shaftPositions()) == 2 {
		shown = append(shown, "shaft")
	}
	switch left := v.uncancelledEffects(v.seriesByOrder()); {
	case len(left) == 1 && left[0].wordKey == forceEffect.wordKey:
		shown = append(shown, "forces")
	case len(left) > 0:
		shown = append(shown, "orders")
	case !v.hasBanks(): // the table would have nothing but zeros, whereas two stars show why
		shown = append(shown, "stars")
	}
	return layout.Diagram{
		Title: v.Phrase("balance.title"), Subject: v.subjectName, Data: v.headlineFacts(),
		PanelChoices: append(offers, v.curveOffers(paths, v.seriesByOrder())...), DefaultPanels: shown,
		Intro: []string{v.shakingSentence(), v.weightsSentence()}, CaptionData: v.captionFacts(),
		Assumptions: v.Assumptions(v.analysis, nil, engine.DataBalance),
	}
}

// orderSeries is what one curve or one row of bars shows: the shaking forces and couples of one order, or the sum of
// several orders. The first order varies at the crank's speed, and the second at twice that speed.
type orderSeries struct {
	// label names the series in the legend or the table.
	label string
	// pen draws its curve, and gives its bars their colour.
	pen canvas.Pen
	// class is the SVG class of its curves.
	class string
	// addedOrders are the orders that it adds up.
	addedOrders []engine.Shaking
}

// orderNames are the names of the first and second order in SVG classes and in translation keys.
var orderNames = [...]string{"first", "second"}

// orderPen returns the pen of an order, where 0 is the first.
func (v balanceView) orderPen(i int) canvas.Pen {
	return [...]canvas.Pen{v.Pens.Mass, ink.Pen(v.Pens.Blue, ink.SecondaryWidth, ink.DashDot)}[i]
}

// seriesByOrder returns a series for each known order. If there are counterweights, the first order without them
// comes before these.
func (v balanceView) seriesByOrder() []orderSeries {
	var all []orderSeries
	for i, name := range orderNames[:v.Orders] {
		all = append(all, orderSeries{v.Phrase("balance." + name), v.orderPen(i), name + "-order", v.After[i : i+1]})
	}
	if v.Weights == nil {
		return all
	}
	all[0].label = v.Phrase("balance.first_weighted")
	grey := ink.Pen(v.Pens.Grey, ink.LightWidth, ink.Dashed)
	return slices.Insert(all, 0,
		orderSeries{v.Phrase("balance.first_unweighted"), grey, "first-order-before", v.Before[:1]})
}

// frameEffect is one of the two ways in which the masses shake the frame: the force, or the couple.
type frameEffect struct {
	// wordKey is "force" or "couple". It is the part of a translation key that names the effect.
	wordKey string
	// classPrefix starts the SVG classes of its curves.
	classPrefix string
	// dimension is the effect's physical dimension, which decides the unit in which it is given.
	dimension units.Dimension
	// harmonicOf picks the effect from one order of the shaking.
	harmonicOf func(engine.Shaking) engine.Harmonic
}

// The two effects on the frame.
var (
	forceEffect  = frameEffect{"force", "", units.Force, func(s engine.Shaking) engine.Harmonic { return s.Force }}
	coupleEffect = frameEffect{
		"couple", "couple-", units.Torque, func(s engine.Shaking) engine.Harmonic { return s.Couple },
	}
)

// knownEffects returns the effects that can be shown. The force is always one. The couple is the other, if it is
// known and the cylinders and counterweights are not all at one place along the shaft.
func (v balanceView) knownEffects() []frameEffect {
	if v.HasCouples && len(v.shaftPositions()) > 1 {
		return []frameEffect{forceEffect, coupleEffect}
	}
	return []frameEffect{forceEffect}
}

// upperBound returns a magnitude that the effect exceeds in none of the series. For a series of a single order, it is
// the greatest magnitude in a turn.
func (e frameEffect) upperBound(all ...orderSeries) (most float64) {
	for _, one := range all {
		sum := 0.0
		for _, order := range one.addedOrders {
			sum += e.harmonicOf(order).Greatest()
		}
		most = max(most, sum)
	}
	return most
}
