package canvas

import (
	"cmp"
	"slices"
)

// request is a label that waits for its place.
type request struct {
	Label
	place func(Label) bool
}

func (p *Canvas) ask(l Label, place func(Label) bool) {
	l.Within = cmp.Or(l.Within, p.box)
	p.queue = append(p.queue, request{l, place})
}

// mostRounds bounds the attempts to find room for all labels.
const mostRounds = 8

// placeLabels places the waiting labels in turn. If some that must be there are
// hemmed in by earlier ones, it starts again with those first. In the last
// round such a label may stand anywhere in the group's box.
func (p *Canvas) placeLabels() {
	queue := p.queue
	if len(queue) == 0 {
		return
	}
	p.queue = nil
	blank := *p
	for round := 1; ; round++ {
		*p = blank
		p.room = blank.room.clone()
		var placed, failed []request
		for _, r := range queue {
			anywhere := r.Label
			anywhere.Within = p.box
			switch {
			case r.place(r.Label):
			case r.Optional || (r.Aside != "" && round == mostRounds):
				p.Aside(r.Rank, r.Aside)
			case round == mostRounds && r.place(anywhere):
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

// aside is a value that has no label in the picture.
type aside struct {
	rank float64
	text string
}

// Aside leaves a value to the caption, which lists them by their ranks.
func (p *Canvas) Aside(rank float64, text string) {
	if text != "" && !slices.ContainsFunc(p.asides, func(a aside) bool { return a.text == text }) {
		p.asides = append(p.asides, aside{rank, text})
	}
}

// Asides returns the values that are left to the caption.
func (p *Canvas) Asides() []string {
	slices.SortStableFunc(p.asides, func(a, b aside) int { return cmp.Compare(a.rank, b.rank) })
	var texts []string
	for _, a := range p.asides {
		texts = append(texts, a.text)
	}
	return texts
}
