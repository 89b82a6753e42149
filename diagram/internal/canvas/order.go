package canvas

import (
	"cmp"
	"slices"
)

// queuedLabel is a label that is waiting to be placed.
type queuedLabel struct {
	Label
	tryToPlace func(Label) bool // draws the label if it finds a free place, and reports whether it did
}

// queueLabel adds a label to those that are placed at the end of the current DrawGroup.
func (c *Canvas) queueLabel(l Label, tryToPlace func(Label) bool) {
	l.Within = cmp.Or(l.Within, c.groupBox)
	c.waitingLabels = append(c.waitingLabels, queuedLabel{l, tryToPlace})
}

// maxRounds is the greatest number of attempts to place all the labels of one DrawGroup.
const maxRounds = 8

// placeLabels places the waiting labels in turn. If earlier labels leave no room for some required ones, it starts
// again with those first. In the last round such a label may stand anywhere in the group's box.
func (c *Canvas) placeLabels() {
	queue := c.waitingLabels
	if len(queue) == 0 {
		return
	}
	c.waitingLabels = nil
	withoutLabels := *c
	for round := 1; ; round++ {
		*c = withoutLabels
		c.occupied = withoutLabels.occupied.clone()
		var placed, failed []queuedLabel
		for _, queued := range queue {
			anywhere := queued.Label
			anywhere.Within = c.groupBox
			switch {
			case queued.tryToPlace(queued.Label):
			case queued.Optional || (queued.CaptionNote != "" && round == maxRounds):
				c.AddCaptionNote(queued.NoteRank, queued.CaptionNote)
			case round == maxRounds && queued.tryToPlace(anywhere):
			default:
				failed = append(failed, queued)
				c.UnplacedLabels = append(c.UnplacedLabels, queued.Text)
				continue
			}
			placed = append(placed, queued)
		}
		if failed == nil || round == maxRounds {
			return
		}
		slices.Reverse(failed)
		queue = slices.Concat(failed, placed)
	}
}

// captionNote is a value that the caption gives, because it has no label in the picture.
type captionNote struct {
	rank float64 // the notes are listed by rising rank
	text string  // the value with its name
}

// AddCaptionNote adds a text to the caption, for a value that has no label in the picture. The notes are listed by
// rising rank. An empty or repeated text is ignored.
func (c *Canvas) AddCaptionNote(rank float64, text string) {
	if text != "" && !slices.ContainsFunc(c.captionNotes, func(a captionNote) bool { return a.text == text }) {
		c.captionNotes = append(c.captionNotes, captionNote{rank, text})
	}
}

// CaptionNotes returns the texts that were added with AddCaptionNote, in the order of their ranks.
func (c *Canvas) CaptionNotes() []string {
	slices.SortStableFunc(c.captionNotes, func(a, b captionNote) int { return cmp.Compare(a.rank, b.rank) })
	var texts []string
	for _, a := range c.captionNotes {
		texts = append(texts, a.text)
	}
	return texts
}
