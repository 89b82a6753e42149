package valvegear

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Switches reports whether a valve opens and shuts the way. Near mid gear a link
// motion may not, and the way then has no events.
func (p Port) Switches(v valve.Slide) bool { return v.Occurs(p.End, p.Events()[0]) }

// Switching returns the Ports that a valve opens and shuts.
func (g Gear) Switching(v valve.Slide) []Port {
	return slices.DeleteFunc(g.Ports(), func(p Port) bool { return !p.Switches(v) })
}

// takesSteam reports whether any end is ever open to steam, by the valve or by its equivalent.
func (g Gear) takesSteam() bool {
	return slices.ContainsFunc(g.Train.Ends(), func(end kinematics.End) bool { return max(g.PortOpening(end), g.Harmonic().PortOpening(end)) > 0 })
}

// NotchFact states a notch.
func NotchFact(s *figure.Builder, notch float64) string {
	return s.Say("link.notch_fact", figure.Signed(s.Lang.Fixed(notch, 2)))
}

// stateEquivalent states the eccentric that stands for a link motion, and how far off it is.
func (g Gear) stateEquivalent(s *figure.Builder) {
	s.State(s.Say("link.equivalent", g.ComputedLength(s, g.Radius), s.Degrees(g.Advance, 1)))
	s.Note(s.Say("link.equivalent_note", s.Degrees(g.HarmonicError(g.Train.Ends()...), 1)))
	if len(g.Switching(g.Harmonic())) != len(g.Switching(g.Slide)) {
		s.Note(s.Say("link.other_events"))
	}
}

// linkMotionFacts states a link motion.
func (g Gear) linkMotionFacts(s *figure.Builder) []string {
	if g.Link == nil {
		return nil
	}
	return []string{s.Say("gear." + g.Link.Name()), NotchFact(s, g.Notch), s.Say("gear.travel", g.ComputedLength(s, g.Travel()))}
}

// IdlePorts says which events a link motion lacks near mid gear, if any.
func (g Gear) IdlePorts(s *figure.Builder) string {
	var sentences []string
	for _, exhaust := range []bool{false, true} {
		idle := slices.DeleteFunc(g.Ports(), func(p Port) bool { return p.Exhaust != exhaust || p.Switches(g.Slide) })
		if len(idle) == 1 {
			sentences = append(sentences, s.Say("link.no_"+idle[0].Kind(), s.Say("link.at_end", s.EndName(idle[0].End))))
		} else if len(idle) > 1 {
			sentences = append(sentences, s.Say("link.no_"+idle[0].Kind(), s.Say("link.at_both")))
		}
	}
	return strings.Join(sentences, " ")
}
