package valvegear

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Switches reports whether a valve opens and shuts the way. Near mid gear a link
// motion may not, and the way then has no events.
func (p Port) Switches(v valve.Slide) bool { return v.Occurs(p.End, p.Events()[0]) }

// Switching returns the Ports that a valve opens and shuts.
func (g Gear) Switching(v valve.Slide) []Port {
	return slices.DeleteFunc(g.Ports(), func(p Port) bool { return !p.Switches(v) })
}

// NotchFact states a notch.
func NotchFact(s *figure.Builder, notch float64) string {
	return s.Phrase("link.notch_fact", figure.WithSign(s.Lang.Fixed(notch, 2)))
}

// IdlePorts says which events a link motion lacks near mid gear, if any.
func (g Gear) IdlePorts(s *figure.Builder) string {
	var sentences []string
	for _, exhaust := range []bool{false, true} {
		idle := slices.DeleteFunc(g.Ports(), func(p Port) bool { return p.Exhaust != exhaust || p.Switches(g.Slide) })
		if len(idle) == 1 {
			sentences = append(sentences, s.Phrase("link.no_"+idle[0].Kind(), s.Phrase("link.at_end", s.EndName(idle[0].End))))
		} else if len(idle) > 1 {
			sentences = append(sentences, s.Phrase("link.no_"+idle[0].Kind(), s.Phrase("link.at_both")))
		}
	}
	return strings.Join(sentences, " ")
}
