package canvas

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// request is a label that waits for its place.
type request struct {
	Label
	place func(Label) bool
}

func (p *Canvas) ask(l Label, place func(Label) bool) { p.queue = append(p.queue, request{l, place}) }

// mostRounds bounds the attempts to find room for all labels.
const mostRounds = 8

// placeLabels places the labels in turn. If some that must be there are hemmed
// in by earlier ones, it starts again with those first.
func (p *Canvas) placeLabels() {
	blank, queue := *p, p.queue
	for round := 1; ; round++ {
		*p = blank
		p.room = blank.room.clone()
		var placed, failed []request
		for _, r := range queue {
			switch {
			case r.place(r.Label):
			case r.Optional || (r.Aside != "" && round == mostRounds):
				p.RankedFooter(r.Rank, r.Aside)
			case round == mostRounds && r.place(p.widened(r.Label)):
			default:
				failed = append(failed, r)
				p.Unplaced = append(p.Unplaced, r.Text)
				continue
			}
			placed = append(placed, r)
		}
		if failed == nil || round == mostRounds {
			return
		}
		slices.Reverse(failed)
		queue = slices.Concat(failed, placed)
	}
}

// widened lets a label that must be there stand beyond its bounds, rather than
// not at all.
func (p *Canvas) widened(l Label) Label {
	const reach = 10 // mm
	page, wide := geom.Rect(Margin, Margin, p.Width-Margin, p.Y), l.Within.Grow(reach)
	l.Within = geom.Bounds(page.Nearest(wide.Min), page.Nearest(wide.Max))
	return l
}
