package layout

import (
	"cmp"
	"slices"
	"strings"
)

// captionWithoutData joins the sentences of the diagram and of its panels, and the values
// whose labels found no room.
func (c content) captionWithoutData() string {
	s, d := c.s, c.diagram
	sentences := slices.Clone(d.Intro)
	for _, p := range c.panels {
		sentences = append(sentences, p.Caption)
	}
	if asides := s.CaptionNotes(); len(asides) > 0 {
		sentences = append(sentences, s.Say(cmp.Or(d.AsidesKey, "figure.asides"), s.Join(asides)))
	}
	return joinSentences(sentences)
}

// caption adds to the reading the data that the picture does not state.
func (c content) caption() string {
	s, d, sentences := c.s, c.diagram, []string{c.captionWithoutData()}
	unstated := func(facts []string) []string {
		return slices.DeleteFunc(distinct(facts), func(fact string) bool { return slices.Contains(d.Data, fact) })
	}
	data, assumed := unstated(d.MoreData), unstated(d.Assumed)
	if c.NoData {
		data = distinct(slices.Concat(d.Data, data))
	}
	switch {
	case len(data) > 0 && len(assumed) > 0:
		sentences = append(sentences, s.Say("figure.data_and_assumed", s.Join(data), s.Join(assumed)))
	case len(data) > 0:
		sentences = append(sentences, s.Say("figure.data", s.Join(data)))
	case len(assumed) > 0:
		sentences = append(sentences, s.Say("figure.assumed", s.Join(assumed)))
	}
	return joinSentences(sentences)
}

func joinSentences(sentences []string) string {
	return strings.ReplaceAll(strings.Join(distinct(sentences), " "), "\n", " ")
}

// distinct returns the texts without those that are empty or repeated.
func distinct(texts []string) []string {
	var list []string
	for _, text := range texts {
		if text != "" && !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}
