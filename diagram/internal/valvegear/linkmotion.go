package valvegear

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// OpensAndCloses reports whether a valve both opens and closes the port. Near mid gear a link motion may not, and
// the port then has no events.
func (p Port) OpensAndCloses(v valve.Slide) bool { return v.Occurs(p.End, p.Events()[0]) }

// WorkingPorts returns those Ports that a valve both opens and closes.
func (g Gear) WorkingPorts(v valve.Slide) []Port {
	return slices.DeleteFunc(g.Ports(), func(p Port) bool { return !p.OpensAndCloses(v) })
}

// NotchFact returns a short statement of the notch, which is the position of the reversing lever. It is meant for
// the figure's line of engine data.
func NotchFact(s *figure.Builder, notch float64) string {
	return s.Phrase("link.notch_fact", s.FormatNotch(notch))
}

// MissingEventsSentence returns the sentences that say which valve events a link motion lacks near mid gear, or ""
// if none is missing.
func (g Gear) MissingEventsSentence(s *figure.Builder) string {
	var sentences []string
	for _, exhaust := range []bool{false, true} {
		idle := slices.DeleteFunc(g.Ports(), func(p Port) bool { return p.Exhaust != exhaust || p.OpensAndCloses(g.Slide) })
		if len(idle) == 1 {
			sentences = append(sentences, s.Phrase("link.no_"+idle[0].Kind(), s.Phrase("link.at_end", s.EndName(idle[0].End))))
		} else if len(idle) > 1 {
			sentences = append(sentences, s.Phrase("link.no_"+idle[0].Kind(), s.Phrase("link.at_both")))
		}
	}
	return strings.Join(sentences, " ")
}
