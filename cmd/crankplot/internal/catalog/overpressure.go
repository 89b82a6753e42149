package catalog

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

var (
	compareModels = Option{Name: "compare", Help: "overlay a comma list of models", Choices: Spellings(kinematics.Models()), List: true, Unvaried: true}
	perArea       = Option{Name: "per-area", Help: "divide the forces by the piston's area, and so draw pressures", Unvaried: true}
	countedFrom   = Option{Name: "convention", Help: "count from the head end, or as Fliegner does", Choices: []string{"head", "fliegner"}, Unvaried: true}
	designLayout  = Option{Name: "design", Help: "draw Fliegner's layout for designing, with the back-pressure lines and the hyperbolas' centres", Unvaried: true}
)

var overpressure = Entry{
	Name: "overpressure", Summary: "The gas force and the inertia force on the piston, after Fliegner",
	Examples: []string{
		"locomotive.toml", "locomotive.toml --compare radinger,fliegner", "locomotive.toml --per-area --convention fliegner",
		"mill.toml --design", "mill.toml --vary speed=100rpm,200rpm,300rpm",
	},
	Needs: engine.DataForces, Main: true, Flags: FlagVary, Options: []Option{compareModels, perArea, countedFrom, designLayout}, Quote: quoteOverpressure,
	Panels: []string{"forces", "detail", "deviation", "cards"},
	draw: func(in Input, s Settings) (*diagram.Figure, error) {
		if in.Variation != nil {
			return in.Variation.Overpressure(s.Options)
		}
		o := diagram.OverpressureOptions{
			Options: s.Options, PerArea: perArea.On(s), FromCrankEnd: countedFrom.Value(s) == "fliegner", Design: designLayout.On(s),
		}
		for _, name := range compareModels.Values(s) {
			o.Compare = append(o.Compare, kinematics.Models()[slices.Index(compareModels.Choices, name)])
		}
		return diagram.Overpressure(in.Analysis, o)
	},
}

func quoteOverpressure(l Lesson) []string {
	t, list := l.Train, quoteDeadCentre(l)
	if t.Weight() != 0 {
		list = append(list, l.say("overpressure.quote_weight", l.amount(units.Force, t.Weight())))
	}
	load := "overpressure.at_piston_pin"
	if t.HasCrosshead() {
		load = "overpressure.at_crosshead"
	}
	_, greatest := t.Peak(func(s engine.State) float64 { return math.Abs(s.Crosshead) })
	list = append(list, l.say("overpressure.quote_greatest", l.say(load), l.amount(units.Force, greatest)))
	if reversals := t.Reversals(); len(reversals) == 2 {
		list = append(list, l.quote("reversals", l.Language.Degrees(reversals[0].Degrees(), 0), l.Language.Degrees(reversals[1].Degrees(), 0)))
	}
	return list
}

// quoteDeadCentre sets the gas force against the mass force at the head end.
func quoteDeadCentre(l Lesson) []string {
	t := l.Train
	gas := func(θ kinematics.Angle) string { return l.amount(units.Force, t.At(θ).Gas) }
	mass := l.amount(units.Force, t.At(0).Mass)
	if fires, ok := t.PowerStroke(); ok {
		return []string{l.say("overpressure.quote_four_strokes", gas(fires), mass, gas(fires+kinematics.Turn))}
	}
	list := []string{l.say("overpressure.quote_start", gas(0), mass)}
	// Of four strokes, the crank drags the piston into one at any speed.
	if speed, ok := t.BalanceSpeed(kinematics.HeadEnd); ok && t.Work.Head > 0 && t.Cycle == kinematics.Turn {
		key := "overpressure.quote_balance"
		if t.Weight() != 0 {
			key = "overpressure.quote_balance_upright"
		}
		list = append(list, l.say(key, l.amount(units.RotarySpeed, speed)))
	}
	return list
}
