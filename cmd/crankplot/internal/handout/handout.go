// Package handout puts an engine's figures and results together as a finished
// document, or as an exercise with its solution.
package handout

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/report"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Options say what the handout holds. Width, Height and NoTitle are not used.
type Options struct {
	diagram.Options
	HTML  bool // in place of PDF
	Paper diagram.Paper
	// Only picks diagrams by name. None means all that the engine has data for.
	Only []string
	// Worksheet sets the engine as an exercise, and Answers solves that.
	Worksheet, Answers bool
}

// Write returns the handout's file, and the characters that a PDF cannot show.
func Write(in catalog.Input, o Options) (data []byte, missingGlyphs []rune, err error) {
	for _, name := range o.Only {
		if _, err := catalog.Find(name); err != nil {
			return nil, nil, err
		}
	}
	if _, err := in.Analysis.Train(cmp.Or(o.Cylinder, 1)); err != nil && (o.Cylinder != 0 || o.Worksheet || o.Answers) {
		return nil, nil, err
	}
	h := &handout{Report: report.Report{Input: in, Language: o.Language, Units: o.Units}, Options: o}
	fill, subtitle := h.lecture, "handout.subtitle"
	switch {
	case o.Answers:
		fill, subtitle = h.exercises, "worksheet.answers"
	case o.Worksheet:
		fill, subtitle = h.exercises, "worksheet.subtitle"
	}
	title := cmp.Or(words.Escape(o.Title), words.Escape(in.Analysis.Engine.Name), h.say("mechanism.title"))
	h.doc = diagram.NewDocument(title, h.say(subtitle), o.Paper, o.Language)
	h.Width, h.Height, h.Title, h.NoTitle = 0, 0, "", true
	if err := fill(); err != nil {
		return nil, nil, err
	}
	var b bytes.Buffer
	if o.HTML {
		err = h.doc.WriteHTML(&b)
	} else {
		missingGlyphs, err = h.doc.WritePDF(&b)
	}
	return b.Bytes(), missingGlyphs, err
}

type handout struct {
	Report report.Report
	Options
	doc               *diagram.Document
	sections, figures int
}

func (h *handout) say(key string, values ...string) string { return h.Language.Text(key, values...) }

func (h *handout) amount(d units.Dimension, v float64) string {
	return h.Language.Quantity(v, h.Units.For(d, v))
}

func (h *handout) given(d units.Dimension, v float64) string {
	return h.Language.Given(v, h.Units.For(d, v))
}

func (h *handout) heading(text string) {
	h.sections++
	h.doc.Heading(strconv.Itoa(h.sections) + "\u2002" + text)
}

// caption numbers the next figure.
func (h *handout) caption(text string) string {
	h.figures++
	return h.say("handout.figure", strconv.Itoa(h.figures), text)
}

func (h *handout) wanted(name string) bool { return len(h.Only) == 0 || slices.Contains(h.Only, name) }

// trainName names the nth cylinder, if there are several kinds.
func (h *handout) trainName(text string, n int) string {
	trains := h.Report.Analysis.Trains
	if len(trains) == 1 || n == 0 {
		return text
	}
	return text + " (" + cmp.Or(words.Escape(trains[n-1].Name), h.say("figure.cylinder", strconv.Itoa(n))) + ")"
}

// mostKinds is the number of [[cylinder]] tables that get figures of their own.
const mostKinds = 4

// cylinders returns the numbers of the cylinders that a diagram is drawn for.
func (h *handout) cylinders(entry catalog.Entry) []int {
	const own = engine.DataPressure | engine.DataValve | engine.DataSection
	switch {
	case h.Cylinder != 0 || entry.WholeEngine:
		return []int{h.Cylinder}
	case entry.Needs&own == 0:
		return []int{1}
	}
	var numbers []int
	for i := range min(mostKinds, len(h.Report.Analysis.Trains)) {
		numbers = append(numbers, i+1)
	}
	return numbers
}

// lecture fills the handout with a section for each figure.
func (h *handout) lecture() error {
	h.heading(h.say("handout.data"))
	h.dataTables()
	var lacking error
	for _, entry := range catalog.Entries() {
		if !h.wanted(entry.Name) {
			continue
		}
		before := h.figures
		for _, n := range h.cylinders(entry) {
			settings := catalog.Settings{Options: h.Options.Options, Angle: catalog.DefaultAngle}
			settings.Cylinder = n
			if lacking = entry.Require(h.Report.Input, settings); lacking == nil {
				if err := h.section(entry, settings); err != nil {
					return fmt.Errorf("%s: %w", entry.Name, err)
				}
			}
		}
		if h.figures == before && len(h.Only) > 0 {
			return lacking
		}
	}
	if h.figures == 0 {
		return fmt.Errorf("%s has the data for no figure; \"crankplot all\" names the keys that each needs", h.Report.File.Name)
	}
	h.heading(h.say("handout.results"))
	for _, s := range h.Report.Sections() {
		h.doc.Table(append([]string{s.Title}, s.Head...), s.Rows)
	}
	h.doc.List(h.Report.Analysis.Phrases(engine.Doubt, engine.AllData, h.Language, h.Units)...)
	h.heading(h.say("handout.assumptions"))
	h.doc.List(h.assumptions()...)
	h.heading(h.say("handout.sources"))
	h.doc.List(strings.Split(h.say("handout.source_list"), "\n")...)
	return nil
}

// section adds a figure with its formula and its reading.
func (h *handout) section(entry catalog.Entry, settings catalog.Settings) (err error) {
	a := h.Report.Analysis
	if entry.WholeEngine && settings.Cylinder != 0 {
		if a, err = a.Alone(settings.Cylinder); err != nil {
			return err
		}
	}
	lesson := catalog.Lesson{Analysis: a, Language: h.Language, Units: h.Units}
	lesson.Train, _ = h.Report.Analysis.Train(cmp.Or(settings.Cylinder, 1)) // a given torque has none
	h.heading(h.trainName(h.say(entry.Name+".title"), settings.Cylinder))
	h.doc.Paragraph(strings.Join(append([]string{h.say(h.phrase(entry, "reading"))}, entry.Quote(lesson)...), " "))
	h.doc.Formula(h.say(h.phrase(entry, "formula")))
	return h.addFigure(entry, settings, h.phrase(entry, "caption"))
}

// phrase returns the key of a diagram's reading, formula or caption. It may
// stand in the diagram's own table of words, or in the table of its kind.
func (h *handout) phrase(entry catalog.Entry, kind string) string {
	if own := entry.Name + "." + kind; h.Language.Has(own) {
		return own
	}
	return kind + "." + entry.Name
}

// addFigure adds a diagram whose height may give way to fill its page.
func (h *handout) addFigure(entry catalog.Entry, settings catalog.Settings, caption string) error {
	figure, err := entry.Draw(h.Report.Input, settings)
	if err != nil {
		return err
	}
	h.doc.Figure(figure, h.caption(h.say(caption)), func(height float64) (*diagram.Figure, error) {
		other := settings
		other.Height = height
		return entry.Draw(h.Report.Input, other)
	})
	return nil
}

func (h *handout) assumptions() []string {
	a := h.Report.Analysis
	list := []string{h.say("assumption.rigid"), h.say("assumption.model", h.say("model."+a.Model.String())), h.say("assumption.convention")}
	add := func(key string, holds func(*engine.Train) bool) {
		if slices.ContainsFunc(a.Trains, holds) {
			list = append(list, h.say(key))
		}
	}
	add("assumption.steam", func(t *engine.Train) bool { return t.Steam != nil })
	add("assumption.pump", func(t *engine.Train) bool { return t.Pump != nil })
	add("assumption.friction", func(t *engine.Train) bool { return t.Knows(engine.DataForces) && t.Friction > 0 })
	add("assumption.weight", func(t *engine.Train) bool { return t.Vertical })
	add("assumption.valve", func(t *engine.Train) bool { return t.Valve != nil })
	add("assumption.rod", func(t *engine.Train) bool { return t.Buckling != nil })
	list = append(list, a.Phrases(engine.Assumption, engine.AllData, h.Language, h.Units)...)
	return append(list, a.Phrases(engine.Account, engine.AllData, h.Language, h.Units)...)
}
