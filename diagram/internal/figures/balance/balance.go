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

// view is an engine whose balance is drawn.
type view struct {
	*figure.Builder
	*engine.Balance
	analysis *engine.Analysis
	name     string
	// hideWeights keeps the counterweights' masses and directions from a student.
	hideWeights bool
}

// pickView returns the whole engine, or the chosen cylinder as if it stood alone.
func pickView(s *figure.Builder, a *engine.Analysis) (view, error) {
	a, name, err := s.PickWhole(a)
	if err != nil {
		return view{}, err
	}
	if a.Balance == nil {
		return view{}, figure.Lacking("balance", "the speed, and each cylinder's stroke and reciprocating mass")
	}
	return view{Builder: s, Balance: a.Balance, analysis: a, name: name}, nil
}

// New describes the diagram of the whole engine, or of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	v, err := pickView(s, a)
	if err != nil {
		return layout.Diagram{}, err
	}
	return v.diagram(), nil
}

// Exercise describes the cranks and their places along the shaft, from which the
// shaking and the counterweights are to be found. The solution adds the weights.
func Exercise(s *figure.Builder, a *engine.Analysis, answers bool) (layout.Diagram, error) {
	v, err := pickView(s, a)
	if err != nil {
		return layout.Diagram{}, err
	}
	v.hideWeights = !answers
	d := v.diagram()
	d.Default, d.Intro, d.MoreData, d.Assumed = []string{"cylinders", "stars"}, nil, nil, nil
	if len(v.shaftPositions()) > 1 {
		d.Default = []string{"stars", "shaft"}
	}
	return d, nil
}

func (v view) diagram() layout.Diagram {
	offers := []layout.Offer{
		layout.One("cylinders", v.cylindersPanel),
		layout.One("orders", v.ordersPanel),
		{Name: "stars", Make: v.starPanels},
		layout.One("shaft", v.shaftPanel).If(len(v.shaftPositions()) > 1, "positions along the shaft"),
	}
	paths := []series{{v.Say("balance.sum_to_" + orderNames[v.Orders-1]), v.Pens.Main, "after", v.After[:]}}
	if v.Weights != nil {
		paths = append(paths, series{v.Say("balance.without"), v.orders()[0].pen, "before", v.Before[:]})
	}
	shown := []string{"cylinders"}
	if v.effectsInTable()[0].greatest(v.orders()...) > 0 { // or else the table has nothing but zeros
		shown = append(shown, "orders")
	}
	return layout.Diagram{
		Title: v.Say("balance.title"), Subject: v.name, Data: v.headlineFacts(),
		Offers: append(offers, v.curveOffers(paths, v.orders())...), Default: shown,
		Intro: []string{v.shakingSentence()}, MoreData: v.captionFacts(),
		Assumed: v.Assumptions(v.analysis, nil, engine.DataBalance),
	}
}

// series is the sum of some orders, as one curve or one row of bars shows it.
type series struct {
	name   string
	pen    canvas.Pen
	class  string
	orders []engine.Shaking
}

var orderNames = [...]string{"first", "second"}

func (v view) orderPen(i int) canvas.Pen {
	return [...]canvas.Pen{v.Pens.Mass, ink.Pen(v.Pens.Blue, ink.Firm, ink.DashDot)}[i]
}

// orders returns the orders that are known. If there are counterweights, the
// first order without them comes before these.
func (v view) orders() []series {
	var all []series
	for i, name := range orderNames[:v.Orders] {
		all = append(all, series{v.Say("balance." + name), v.orderPen(i), name + "-order", v.After[i : i+1]})
	}
	if v.Weights == nil {
		return all
	}
	all[0].name = v.Say("balance.first_weighted")
	grey := ink.Pen(v.Pens.Grey, ink.Light, ink.Dashed)
	return slices.Insert(all, 0, series{v.Say("balance.first_unweighted"), grey, "first-order-before", v.Before[:1]})
}

// effect is the force on the frame, or the couple.
type effect struct {
	name      string // of its phrases
	class     string // the start of its curves' classes
	dimension units.Dimension
	of        func(engine.Shaking) engine.Harmonic
}

var (
	force  = effect{"force", "", units.Force, func(s engine.Shaking) engine.Harmonic { return s.Force }}
	couple = effect{"couple", "couple-", units.Torque, func(s engine.Shaking) engine.Harmonic { return s.Couple }}
)

// effects returns the force, and the couple if that is known and has an arm.
func (v view) effects() []effect {
	if v.HasCouples && len(v.shaftPositions()) > 1 {
		return []effect{force, couple}
	}
	return []effect{force}
}

// greatest returns a size that the effect exceeds in none of the series. For a
// single order it is the greatest in a turn.
func (e effect) greatest(all ...series) (most float64) {
	for _, one := range all {
		sum := 0.0
		for _, order := range one.orders {
			sum += e.of(order).Greatest()
		}
		most = max(most, sum)
	}
	return most
}
