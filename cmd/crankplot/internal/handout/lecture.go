package handout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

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
	h.dataTables(engine.AllData, 0)
	var lacking error
	for _, entry := range lectureOrder(catalog.Entries()) {
		if !h.wanted(entry.Name) {
			continue
		}
		before := h.figures
		for _, n := range h.cylinders(entry) {
			settings := catalog.Settings{Options: h.Options.Options, Angle: catalog.DefaultAngle}
			settings.Cylinder, settings.NoData = n, true // the tables and the text have the data
			if lacking = entry.Require(h.Report.Input, settings); lacking == nil && !h.isIdle(entry, n) {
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
	h.listSection("handout.assumptions", h.assumptions())
	h.listSection("handout.sources", h.stated("source", sources))
	return nil
}

// isIdle reports whether a diagram has nothing to show, and so is left out
// unless it is asked for: one of a constant pressure, or the balance of no mass.
func (h *handout) isIdle(entry catalog.Entry, cylinder int) bool {
	a := h.Report.Analysis
	switch {
	case len(h.Only) > 0:
		return false
	case entry.Needs&engine.OnlyBalance != 0:
		return !slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.Mass()+t.Rod.Mass+t.RotatingMass > 0 })
	}
	t, err := a.Train(cylinder)
	return err == nil && t.Gauge != nil && entry.Needs&(engine.DataPressure|engine.DataMass) == engine.DataPressure
}

// lectureOrder moves a minor diagram that stands alone between two main ones in
// front of them, where it can share a page.
func lectureOrder(entries []catalog.Entry) []catalog.Entry {
	for i := 1; i+1 < len(entries); i++ {
		if entries[i-1].Main && !entries[i].Main && entries[i+1].Main {
			entries[i-1], entries[i] = entries[i], entries[i-1]
		}
	}
	return entries
}

func (h *handout) listSection(title string, items []string) {
	if len(items) > 0 {
		h.heading(h.say(title))
		h.doc.List(items...)
	}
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
	h.doc.Paragraph(strings.Join(entry.Quote(lesson), " "))
	h.formula(h.phrase(entry, "formula", lesson.Train))
	return h.addFigure(entry, settings)
}

// phrase returns the key of a diagram's reading, formula or caption. It may
// stand in the diagram's own table of words, or in the table of its kind; and
// with the ending of one of the machine's traits, it comes before the plain one.
func (h *handout) phrase(entry catalog.Entry, kind string, t *engine.Train) string {
	for _, trait := range append(traits(t), "") {
		for _, key := range []string{entry.Name + "." + kind + trait, kind + "." + entry.Name + trait} {
			if h.Language.Has(key) {
				return key
			}
		}
	}
	return entry.Name + "." + kind
}

// traits returns what sets a machine apart from a double-acting steam engine.
// Without a train, its torque is given.
func traits(t *engine.Train) []string {
	if t == nil {
		return []string{"_given"}
	}
	var list []string
	add := func(trait string, has bool) {
		if has {
			list = append(list, trait)
		}
	}
	add("_masses_alone", t.MassesAlone())
	add("_four_strokes", t.Cycle > kinematics.Turn)
	add("_single", t.SingleActing)
	add("_rigid_rod", t.Rod.IsRigid())
	return list
}

// addFigure adds a diagram whose height may give way to fill its page.
func (h *handout) addFigure(entry catalog.Entry, settings catalog.Settings) error {
	figure, err := entry.Draw(h.Report.Input, settings)
	if err != nil {
		return err
	}
	add := h.doc.Figure
	if entry.Main {
		add = h.doc.MainFigure
	}
	add(figure, h.caption(figure.CaptionPhrase()), func(height float64) (*diagram.Figure, error) {
		other := settings
		other.Height = height
		return entry.Draw(h.Report.Input, other)
	})
	return nil
}
