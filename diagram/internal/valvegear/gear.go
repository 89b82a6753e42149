// Package valvegear is what only the valve diagrams share: the four ways
// through the valve, their data, their labels and the table of events.
package valvegear

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Gear is a cylinder's valve gear, with what all valve diagrams share.
type Gear struct {
	valve.Slide
	Train *engine.Train
	Throw float64 // the valve's greatest displacement, either way, or a lap that it does not reach
}

// Of returns the gear of a train that has a valve.
func Of(t *engine.Train) Gear {
	_, forth := t.Valve.Extreme(1)
	_, back := t.Valve.Extreme(-1)
	g := Gear{*t.Valve, t, max(forth, back)}
	for _, p := range g.Ports() {
		g.Throw = max(g.Throw, math.Abs(p.Lap))
	}
	return g
}

// Plain reports whether one eccentric drives the valve. Only then do Radius,
// RodLength and Advance describe its motion.
func (g Gear) Plain() bool { return g.Gear == nil }

// Pick returns the chosen cylinder's gear and its name, for the named diagram.
func Pick(s *figure.Builder, a *engine.Analysis, diagram string) (Gear, string, error) {
	t, name, err := s.ChosenTrain(a)
	if err != nil {
		return Gear{}, "", err
	}
	if t.Valve == nil {
		return Gear{}, "", figure.MissingDataError(diagram, "a valve")
	}
	return Of(t), name, nil
}

// events are the four that a valve gives to each end.
var events = []indicator.EventKind{indicator.Admission, indicator.Cutoff, indicator.Release, indicator.Compression}

// Unit returns the unit of the valve's lengths.
func (g Gear) Unit(s *figure.Builder) units.Unit { return s.UnitOf(units.Length) }

// SpecifiedLength prints a dimension as it was given. One that is not round,
// since it was designed or converted, is printed as a ComputedLength.
func (g Gear) SpecifiedLength(s *figure.Builder, length float64) string {
	unit := g.Unit(s)
	value := length / unit.Factor
	whole := func(v float64) bool { return math.Abs(v-math.Round(v)) < 1e-6 }
	switch {
	case whole(10 * value * math.Pow10(g.decimals(unit))):
		return s.Lang.Given(length, unit)
	case unit.Symbol == "in" && whole(64*value): // a fraction of an inch
		return s.Lang.Quantity(length, unit)
	}
	return g.ComputedLength(s, length)
}

// decimals returns those that give the valve's throw three figures. Inches are
// given to a thousandth, as in a workshop.
func (g Gear) decimals(unit units.Unit) int {
	if unit.Symbol == "in" {
		return 3
	}
	return max(0, 2-int(math.Floor(math.Log10(g.Throw/unit.Factor)+1e-9)))
}

// ComputedLength prints a length no finer than the valve's throw.
func (g Gear) ComputedLength(s *figure.Builder, length float64) string {
	unit := g.Unit(s)
	return s.Lang.Fixed(length/unit.Factor, g.decimals(unit)) + "\u00a0" + s.Lang.Symbol(unit)
}

// NameLength returns the label of a dimension. Where a drawing has no room for
// it, it goes to the foot of the figure.
func (g View) NameLength(end kinematics.End, symbol string, length float64) canvas.Label {
	text := symbol + " = " + g.Length(length)
	return canvas.Label{Text: text, CaptionNote: g.EndName(end) + ": " + text}
}

// LengthAtEnds states a length that the two ends have, once if it is the same.
func (g Gear) LengthAtEnds(s *figure.Builder, symbol string, v kinematics.Ends[float64]) string {
	if v.Head == v.Crank || g.Train.SingleActing {
		return symbol + " = " + g.SpecifiedLength(s, v.Head)
	}
	return symbol + s.EndSubscript(kinematics.HeadEnd) + " = " + g.SpecifiedLength(s, v.Head) + s.Phrase("figure.list") +
		symbol + s.EndSubscript(kinematics.CrankEnd) + " = " + g.SpecifiedLength(s, v.Crank)
}

// Timings gives the events of each end.
type Timings func(kinematics.End) indicator.Timing

// TablePanel lists the events. If they are an approximation, it adds how far each
// lies from the exact one.
func (g View) TablePanel(shown Timings, approximate bool) layout.Panel {
	s := g.Builder
	t := canvas.Table{Header: []string{""}}
	for _, kind := range events {
		t.Rows = append(t.Rows, []string{s.Phrase("event." + kind.String())})
	}
	for _, end := range g.Train.Ends() {
		t.GroupHeadings = append(t.GroupHeadings, s.EndName(end))
		t.Header = append(t.Header, "*θ*", "*s* (%)")
		if approximate {
			t.Header = append(t.Header, "Δ*θ*", "Δ*s* (%)")
		}
		share := g.Train.Space(end).Share
		for i, kind := range events {
			θ, exact := shown(end).At(kind), g.Timing(end).At(kind)
			add := func(occurs bool, cells ...string) {
				if !occurs {
					cells = []string{"–", "–"}
				}
				t.Rows[i] = append(t.Rows[i], cells...)
			}
			occurs := g.Occurs(end, kind)
			if approximate {
				occurs = g.Harmonic().Occurs(end, kind)
			}
			add(occurs, s.FormatEventAngle(θ), s.Lang.Fixed(100*share(θ), 1))
			if approximate {
				add(occurs && g.Occurs(end, kind),
					figure.WithSign(s.FormatAngle((θ-exact).Signed(), 1)),
					figure.WithSign(s.Lang.Fixed(100*(share(θ)-share(exact)), 1)))
			}
		}
	}
	caption := s.Phrase("andresen.table_caption")
	if approximate {
		caption += " " + s.Phrase("valve.difference_note")
	}
	return layout.Panel{Table: &t, Caption: caption}
}

// Share prints the piston's distance from an end, as a share of the stroke.
func (g Gear) Share(s *figure.Builder, end kinematics.End, θ kinematics.Angle) string {
	share := g.Train.Space(end).Share(θ)
	if math.Round(1000*share) == 1000 { // three figures
		return s.Lang.Percent(1, 0)
	}
	return s.Lang.Percent(share, 1)
}
