package handout

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/report"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// maxCylinderKinds is the number of [[cylinder]] tables that get figures of their own.
const maxCylinderKinds = 4

// maxShortPages is the most pages of a short handout.
const maxShortPages = 5

// cylindersToDraw returns the numbers of the cylinders that a diagram is drawn for.
func (h *handout) cylindersToDraw(entry catalog.Entry) []int {
	const dataPerCylinder = engine.DataPressure | engine.DataValve | engine.DataSection
	switch {
	case h.Cylinder != 0 || entry.WholeEngine:
		return []int{h.Cylinder}
	case entry.Needs&dataPerCylinder == 0 || h.Short:
		return []int{1}
	}
	var numbers []int
	for i := range min(maxCylinderKinds, len(h.Report.Analysis.Trains)) {
		numbers = append(numbers, i+1)
	}
	return numbers
}

var emptyLine = regexp.MustCompile(`\n\s*\n`)

// addIntro adds the teacher's own paragraphs.
func (h *handout) addIntro() {
	for _, paragraph := range emptyLine.Split(h.Intro, -1) {
		text := strings.Join(strings.Fields(paragraph), " ")
		if text != "" {
			h.doc.Paragraph(words.Escape(text))
		}
	}
}

// entries returns the diagrams that the handout is to have, in its order.
func (h *handout) entries() []catalog.Entry {
	entries := slices.DeleteFunc(lectureOrder(catalog.Entries()), func(e catalog.Entry) bool {
		return !h.wanted(e.Name) || (h.Short && !e.Main && e.Name != "mechanism")
	})
	slices.SortStableFunc(entries, func(a, b catalog.Entry) int {
		return slices.Index(h.Only, a.Name) - slices.Index(h.Only, b.Name)
	})
	return entries
}

// fillLecture fills the handout with a section for each figure.
func (h *handout) fillLecture() error {
	if h.Short {
		h.doc.LimitPages(maxShortPages)
	}
	h.heading(h.say("handout.data"))
	h.machineData()
	var need engine.Data // by all the figures
	for _, entry := range h.entries() {
		var lacking error
		before := h.figureCount
		for _, n := range h.cylindersToDraw(entry) {
			settings := catalog.Settings{Options: h.Options.Options, Angle: catalog.DefaultAngle, Clockwise: true}
			settings.Cylinder, settings.NoData = n, true // the first section has the data
			lacking = entry.Require(h.Report.Input, settings)
			if lacking != nil || h.hasNothingToShow(entry, n) {
				continue
			}
			if err := h.addDiagramSection(entry, settings); err != nil {
				return fmt.Errorf("%s: %w", entry.Name, err)
			}
			need |= entry.Needs | entry.Wants
		}
		if h.figureCount == before && len(h.Only) > 0 {
			return lacking
		}
	}
	if h.figureCount == 0 {
		return fmt.Errorf("%s has the data for no figure; \"crankplot all\" names the keys that each needs",
			h.Report.File.Name)
	}
	if h.wanted("mechanism") && h.Report.Analysis.Knows(engine.DataForces) {
		need |= engine.DataForces // it then shows the forces too
	}
	if !h.Short {
		h.addResults()
	}
	h.listSection("handout.assumptions", h.assumptions(need))
	if !h.Short {
		h.listSection("handout.sources", h.applicablePhrases("source", sources, need))
	}
	return nil
}

// machineData adds the tables of data, and the values that most formulas use.
func (h *handout) machineData() {
	const maxKindsInShortHandout = 2 // the tables of more would take too much of five pages
	a, only := h.Report.Analysis, 0
	if h.Short && len(a.Trains) > maxKindsInShortHandout {
		only = cmp.Or(h.Cylinder, 1)
	}
	h.dataTables(engine.AllData, only)
	h.calculate(a, h.Cylinder, workBasics)
}

// addResults adds the tables that belong to the wanted diagrams.
func (h *handout) addResults() {
	tables := slices.DeleteFunc(h.Report.Sections(), func(s report.Section) bool {
		return !slices.ContainsFunc(s.Diagrams, h.wanted)
	})
	if len(tables) > 0 {
		h.heading(h.say("handout.results"))
	}
	for _, s := range tables {
		h.doc.Table(append([]string{s.Title}, s.Head...), s.Rows)
	}
}

// hasNothingToShow reports whether a diagram has nothing to show, and so is left out
// unless it is asked for: one of a constant pressure, or the balance of no mass.
func (h *handout) hasNothingToShow(entry catalog.Entry, cylinder int) bool {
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

// addDiagramSection adds a figure, and beneath it its formulas with this machine's numbers.
func (h *handout) addDiagramSection(entry catalog.Entry, settings catalog.Settings) (err error) {
	a := h.Report.Analysis
	if entry.WholeEngine && settings.Cylinder != 0 {
		a, err = a.Alone(settings.Cylinder)
		if err != nil {
			return err
		}
	}
	h.heading(h.trainName(h.say(entry.Name+".title"), settings.Cylinder))
	if entry.Name == "andresen" && !h.Short {
		settings.Panels = "head,crank,openings" // its dials alone would leave half of its page empty
	}
	if err := h.addFigure(entry, settings); err != nil {
		return err
	}
	h.calculate(a, settings.Cylinder, formulas[entry.Name])
	return nil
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
	add(figure, h.numberCaption(figure.ReadingPhrase()), func(height float64) (*diagram.Figure, error) {
		other := settings
		other.Height = height
		return entry.Draw(h.Report.Input, other)
	})
	return nil
}
