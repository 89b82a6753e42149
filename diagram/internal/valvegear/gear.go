// Package valvegear holds what the valve diagrams share: the steam and exhaust ports at both ends of the cylinder,
// the valve's data, the labels and the table of events.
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
	// Train is the cylinder that the valve serves, with its piston, connecting rod and crank.
	Train *engine.Train
	// Throw is the valve's greatest displacement in either direction, or the greatest lap if that is more.
	Throw float64
}

// GearOf returns the valve gear of the cylinder t, which must have a valve.
func GearOf(t *engine.Train) Gear {
	_, forwards := t.Valve.Extreme(1)
	_, backwards := t.Valve.Extreme(-1)
	g := Gear{*t.Valve, t, max(forwards, backwards)}
	for _, p := range g.Ports() {
		g.Throw = max(g.Throw, math.Abs(p.Lap))
	}
	return g
}

// HasSingleEccentric reports whether one eccentric drives the valve. Only then do Radius,
// RodLength and Advance describe its motion.
func (g Gear) HasSingleEccentric() bool { return g.Gear == nil }

// ChosenGear returns the valve gear and the name of the cylinder that the user chose. If that cylinder has no
// valve, it returns an error that names the diagram.
func ChosenGear(s *figure.Builder, a *engine.Analysis, diagram string) (Gear, string, error) {
	t, name, err := s.ChosenTrain(a)
	if err != nil {
		return Gear{}, "", err
	}
	if t.Valve == nil {
		return Gear{}, "", figure.MissingDataError(diagram, "a valve")
	}
	return GearOf(t), name, nil
}

// eventKinds are the four events that a valve gives to each end of the cylinder.
var eventKinds = []indicator.EventKind{indicator.Admission, indicator.Cutoff, indicator.Release, indicator.Compression}

// LengthUnit returns the unit in which the figure shows the valve's lengths.
func (g Gear) LengthUnit(s *figure.Builder) units.Unit { return s.UnitOf(units.Length) }

// FormatGivenLength formats a length that the user gave, with its unit and without trailing zeros. If the length is
// not a round number, because it was calculated or converted, FormatComputedLength formats it instead.
func (g Gear) FormatGivenLength(s *figure.Builder, length float64) string {
	unit := g.LengthUnit(s)
	value := length / unit.Factor
	isWhole := func(v float64) bool { return math.Abs(v-math.Round(v)) < 1e-6 }
	switch {
	case isWhole(10 * value * math.Pow10(g.decimals(unit))):
		return s.Lang.Given(length, unit)
	case unit.Symbol == "in" && isWhole(64*value): // a fraction of an inch
		return s.Lang.Quantity(length, unit)
	}
	return g.FormatComputedLength(s, length)
}

// decimals returns the number of decimals that gives the valve's throw three significant figures. Inches are given
// to a thousandth, as in a workshop.
func (g Gear) decimals(unit units.Unit) int {
	if unit.Symbol == "in" {
		return 3
	}
	return max(0, 2-int(math.Floor(math.Log10(g.Throw/unit.Factor)+1e-9)))
}

// FormatComputedLength formats a length with as many decimals as the valve's throw has.
func (g Gear) FormatComputedLength(s *figure.Builder, length float64) string {
	unit := g.LengthUnit(s)
	return s.Lang.Fixed(length/unit.Factor, g.decimals(unit)) + "\u00a0" + s.Lang.Symbol(unit)
}

// LengthLabel returns the label "symbol = length". If a drawing has no room for it, it goes to the caption.
func (g View) LengthLabel(end kinematics.End, symbol string, length float64) canvas.Label {
	text := symbol + " = " + g.FormatLength(length)
	return canvas.Label{Text: text, CaptionNote: g.EndName(end) + ": " + text}
}

// LengthFact returns the statement "symbol = length" for each end of the cylinder. It returns only one statement if
// the lengths are equal, or the cylinder is single-acting.
func (g Gear) LengthFact(s *figure.Builder, symbol string, lengths kinematics.Ends[float64]) string {
	if lengths.Head == lengths.Crank || g.Train.SingleActing {
		return symbol + " = " + g.FormatGivenLength(s, lengths.Head)
	}
	return symbol + s.EndSubscript(kinematics.HeadEnd) + " = " + g.FormatGivenLength(s, lengths.Head) +
		s.Phrase("figure.list") +
		symbol + s.EndSubscript(kinematics.CrankEnd) + " = " + g.FormatGivenLength(s, lengths.Crank)
}

// TimingOfEnd returns the crank angles of the events at one end of the cylinder.
type TimingOfEnd func(kinematics.End) indicator.Timing

// EventTablePanel returns a table with the crank angle and the piston's travel at each valve event.
// The function timing gives the events. If they are approximate, the table adds how far each lies from the exact one.
func (g View) EventTablePanel(timing TimingOfEnd, approximate bool) layout.Panel {
	s := g.Builder
	t := canvas.Table{Header: []string{""}}
	for _, kind := range eventKinds {
		t.Rows = append(t.Rows, []string{s.Phrase("event." + kind.String())})
	}
	for _, end := range g.Train.Ends() {
		t.GroupHeadings = append(t.GroupHeadings, s.EndName(end))
		t.Header = append(t.Header, "*θ*", "*s* (%)")
		if approximate {
			t.Header = append(t.Header, "Δ*θ*", "Δ*s* (%)")
		}
		share := g.Train.Space(end).Share
		for i, kind := range eventKinds {
			θ, exact := timing(end).At(kind), g.Timing(end).At(kind)
			addCells := func(occurs bool, cells ...string) {
				if !occurs {
					cells = []string{"–", "–"}
				}
				t.Rows[i] = append(t.Rows[i], cells...)
			}
			occurs := g.Occurs(end, kind)
			if approximate {
				occurs = g.Harmonic().Occurs(end, kind)
			}
			addCells(occurs, s.FormatEventAngle(θ), s.Lang.Fixed(100*share(θ), 1))
			if approximate {
				addCells(occurs && g.Occurs(end, kind),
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

// FormatPistonTravel formats the piston's distance from an end at a crank angle, in per cent of the stroke.
func (g Gear) FormatPistonTravel(s *figure.Builder, end kinematics.End, θ kinematics.Angle) string {
	share := g.Train.Space(end).Share(θ)
	if math.Round(1000*share) == 1000 { // three figures
		return s.Lang.Percent(1, 0)
	}
	return s.Lang.Percent(share, 1)
}
