package layout

import (
	"cmp"
	"slices"
	"strings"
)

// captionWithoutData returns the first part of the caption: the sentences of the diagram and of its panels, and
// then the values whose labels found no room.
func (c content) captionWithoutData() string {
	s, d := c.builder, c.diagram
	sentences := slices.Clone(d.Intro)
	for _, p := range c.panels {
		sentences = append(sentences, p.Caption)
	}
	if notes := s.CaptionNotes(); len(notes) > 0 {
		sentences = append(sentences, s.Phrase(cmp.Or(d.CaptionNotesKey, "figure.asides"), s.JoinList(notes)))
	}
	return joinSentences(sentences)
}

// caption returns the whole caption. It is captionWithoutData, followed by the data and assumptions that the
// picture does not state.
func (c content) caption() string {
	s, d, sentences := c.builder, c.diagram, []string{c.captionWithoutData()}
	unstated := func(facts []string) []string {
		return slices.DeleteFunc(distinct(facts), func(fact string) bool { return slices.Contains(d.Data, fact) })
	}
	data, assumed := unstated(d.CaptionData), unstated(d.Assumptions)
	if c.NoData {
		data = distinct(slices.Concat(d.Data, data))
	}
	switch {
	case len(data) > 0 && len(assumed) > 0:
		sentences = append(sentences, s.Phrase("figure.data_and_assumed", s.JoinList(data), s.JoinList(assumed)))
	case len(data) > 0:
		sentences = append(sentences, s.Phrase("figure.data", s.JoinList(data)))
	case len(assumed) > 0:
		sentences = append(sentences, s.Phrase("figure.assumed", s.JoinList(assumed)))
	}
	return joinSentences(sentences)
}

// joinSentences joins sentences into one line, without those that are empty or repeated.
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
