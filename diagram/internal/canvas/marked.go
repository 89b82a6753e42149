package canvas

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// MarkedLegend is Legend for keys that are all lines. It calls mark with the
// middle of each one's sample, for curves that carry marks.
func (p *Canvas) MarkedLegend(keys []Key, mark func(i int, at geom.Point)) {
	first := len(p.shapes)
	p.Legend(keys...)
	p.explained = append(p.explained, keys...)
	for i, sample := range slices.Clone(p.shapes[first:]) {
		mark(i, geom.Bounds(sample.Lines[0]...).Centre())
	}
}

// LabelLed is LabelPoint with a leader however near the label is, for a point
// that has others close by.
func (p *Canvas) LabelLed(at, toward geom.Point, l Label) {
	p.ask(l, func(l Label) bool {
		return p.place(l, target{anchors: []anchor{{at, 0}}, toward: toward.Unit(), lead: true})
	})
}
