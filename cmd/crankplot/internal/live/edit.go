package live

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// editQuestion asks for edits of the engine's text. The sliders' values are
// written into it first, so that what the form shows is what the text says.
type editQuestion struct {
	Settings settings `json:"settings"`
	// Mounts are applied before the Sets.
	Mounts []cardEdit `json:"mounts,omitempty"`
	Sets   []string   `json:"sets,omitempty"`
}

// cardEdit gives the chosen cylinder a card, in place of the pressure that it has.
type cardEdit struct {
	Card card   `json:"card"`
	End  string `json:"end"` // head or crank, or empty for both
	// Sets are of the keys within the card's table.
	Sets []string `json:"sets,omitempty"`
}

type editAnswer struct {
	Changes changes `json:"changes"`
	Table   string  `json:"table"` // the key of the last card's table
}

// draft is an engine's text that is being edited, with its values.
type draft struct {
	text   []byte
	values []enginefile.Value
}

// draft returns the text that a scene was asked for, with its sets written into it.
func (c *scene) draft() (draft, error) {
	d := draft{text: c.snapshot.text}
	if text := c.settings.Changes.Text; text != nil {
		d.text = []byte(*text)
	}
	if len(d.text) > enginefile.MaxSize {
		return d, c.fault
	}
	return d, d.apply(c.settings.Changes.Sets)
}

func (d *draft) apply(sets []string) error {
	text, values, err := enginefile.Edit(d.text, sets)
	if err != nil {
		return fmt.Errorf("fix this first: %w", err)
	}
	d.text, d.values = text, values
	return nil
}

// value returns what is written for a key, and whether anything is.
func (d *draft) value(key string) (enginefile.Value, bool) {
	if i := slices.IndexFunc(d.values, func(v enginefile.Value) bool { return v.Key == key }); i >= 0 {
		return d.values[i], true
	}
	return enginefile.Value{}, false
}

func (d *draft) has(key string) bool {
	_, written := d.value(key)
	return written
}

// cylinders returns the key of each cylinder's table, or of one that is yet to be written.
func (d *draft) cylinders() []string {
	var keys []string
	for n := 1; d.has(fmt.Sprint("cylinder.", n)); n++ {
		keys = append(keys, fmt.Sprint("cylinder.", n))
	}
	if keys == nil {
		return []string{"cylinder"}
	}
	return keys
}

func (s *Server) edit(_ context.Context, q editQuestion) (a editAnswer, err error) {
	if len(q.Sets) > maxSets || len(q.Mounts) > len(kinematics.BothEnds()) {
		return a, fmt.Errorf("at most %d keys and a card for each end can be set", maxSets)
	}
	c, err := s.newScene(q.Settings)
	if err != nil {
		return a, err
	}
	d, err := c.draft()
	if err != nil {
		return a, err
	}
	cards, before := slices.Clone(q.Settings.Changes.Cards), d.values
	for _, m := range q.Mounts {
		cylinders := d.cylinders()
		a.Table, err = d.setCard(m, cylinders[max(1, min(q.Settings.Cylinder, len(cylinders)))-1])
		if err != nil {
			return a, err
		}
		cards = append(slices.DeleteFunc(cards, func(old card) bool { return old.Name == m.Card.Name }), m.Card)
	}
	if err := d.apply(q.Sets); err != nil {
		return a, err
	}
	if q.Mounts != nil { // the cards that they displace make room for them
		cards = slices.DeleteFunc(cards, func(old card) bool {
			return isReferenced(old, before) && !isReferenced(old, d.values)
		})
	}
	a.Changes = changes{Sets: []string{}, Cards: cards}
	if text := string(d.text); text != string(c.snapshot.text) {
		a.Changes.Text = &text
	}
	_, err = s.applyChanges(c.snapshot, a.Changes)
	return a, err
}

// setCard writes a card into a cylinder, and returns the key of its table.
func (d *draft) setCard(m cardEdit, cylinder string) (string, error) {
	both := cylinder + ".card"
	table, other := both+"."+m.End, ""
	switch m.End {
	case "":
		table = both
	case kinematics.HeadEnd.String():
		other = both + "." + kinematics.CrankEnd.String()
	case kinematics.CrankEnd.String():
		other = both + "." + kinematics.HeadEnd.String()
	default:
		return "", fmt.Errorf("unknown end %q: write head or crank", m.End)
	}
	if len(m.Sets) > maxSets {
		return "", fmt.Errorf("at most %d keys can be set", maxSets)
	}
	// What is said of both ends is not true of the new card, and stays for the
	// other end alone. But one card for both ends is the head end's.
	sets := []string{table + "="}
	stays := other != "" && (d.has(other) || m.End == kinematics.CrankEnd.String())
	for _, v := range d.values {
		name, within := strings.CutPrefix(v.Key, both+".")
		if first, _, _ := strings.Cut(name, "."); !within || v.Table || isEnd(first) {
			continue
		}
		if stays && !d.has(other+"."+name) {
			sets = append(sets, other+"."+name+"="+v.Text)
		}
		sets = append(sets, v.Key+"=")
	}
	sets = append(sets, table+".file="+quoted(m.Card.Name))
	for _, set := range m.Sets {
		sets = append(sets, table+"."+set)
	}
	return table, d.apply(sets)
}

// isEnd reports whether a name is that of a cylinder's end, head or crank.
func isEnd(name string) bool {
	return name == kinematics.HeadEnd.String() || name == kinematics.CrankEnd.String()
}
