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

func (c *Canvas) queueLabel(l Label, place func(Label) bool) {
	l.Within = cmp.Or(l.Within, c.groupBox)
	c.waitingLabels = append(c.waitingLabels, request{l, place})
}

// mostRounds bounds the attempts to find room for all labels.
const mostRounds = 8

// placeLabels places the waiting labels in turn. If some that must be there are
// hemmed in by earlier ones, it starts again with those first. In the last
// round such a label may stand anywhere in the group's box.
func (c *Canvas) placeLabels() {
	queue := c.waitingLabels
	if len(queue) == 0 {
		return
	}
	c.waitingLabels = nil
	blank := *c
	for round := 1; ; round++ {
		*c = blank
		c.room = blank.room.clone()
		var placed, failed []request
		for _, r := range queue {
			anywhere := r.Label
			anywhere.Within = c.groupBox
			switch {
			case r.place(r.Label):
			case r.Optional || (r.Aside != "" && round == mostRounds):
				c.Aside(r.Rank, r.Aside)
			case round == mostRounds && r.place(anywhere):
			default:
				failed = append(failed, r)
				c.Unplaced = append(c.Unplaced, r.Text)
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
func (c *Canvas) Aside(rank float64, text string) {
	if text != "" && !slices.ContainsFunc(c.asides, func(a aside) bool { return a.text == text }) {
		c.asides = append(c.asides, aside{rank, text})
	}
}

// Asides returns the values that are left to the caption.
func (c *Canvas) Asides() []string {
	slices.SortStableFunc(c.asides, func(a, b aside) int { return cmp.Compare(a.rank, b.rank) })
	var texts []string
	for _, a := range c.asides {
		texts = append(texts, a.text)
	}
	return texts
}
