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

// maxCylinderKinds is the greatest number of kinds of cylinder that get figures of their own. Each [[cylinder]] table
// of the engine file is one kind.
const maxCylinderKinds = 4

// maxShortPages is the greatest number of pages that a short handout should have.
const maxShortPages = 5

// cylindersToDraw returns the numbers of the cylinders that a diagram is drawn for. They count from 1, and 0 stands for
// the whole engine.
func (h *handout) cylindersToDraw(entry catalog.Entry) []int {
	// A diagram that needs any of these data is drawn for each kind of cylinder.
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

// emptyLine matches the gap between two paragraphs of the introduction.
var emptyLine = regexp.MustCompile(`\n\s*\n`)

// addIntro adds the text of Options.Intro, which the user wrote to stand under the title, as paragraphs.
func (h *handout) addIntro() {
	for _, paragraph := range emptyLine.Split(h.Intro, -1) {
		text := strings.Join(strings.Fields(paragraph), " ")
		if text != "" {
			h.doc.Paragraph(words.Escape(text))
		}
	}
}

// chosenDiagrams returns the diagrams that the handout is to have, in its order.
func (h *handout) chosenDiagrams() []catalog.Entry {
	entries := slices.DeleteFunc(lectureOrder(catalog.Entries()), func(e catalog.Entry) bool {
		return !h.wantsDiagram(e.Name) || (h.Short && !e.Main && e.Name != "mechanism")
	})
	slices.SortStableFunc(entries, func(a, b catalog.Entry) int {
		return slices.Index(h.Only, a.Name) - slices.Index(h.Only, b.Name)
	})
	return entries
}

// fillLecture fills in a lecture handout: the engine's data, a section for each figure, and the assumptions. Unless the
// handout is short, it also adds the tables of results and the sources.
func (h *handout) fillLecture() error {
	if h.Short {
		h.doc.LimitPages(maxShortPages)
	}
	h.addHeading(h.phrase("handout.data"))
	h.addMachineData()
	var need engine.Data // by all the figures
	for _, entry := range h.chosenDiagrams() {
		var missingDataErr error
		figuresBefore := h.figureCount
		for _, cylinder := range h.cylindersToDraw(entry) {
			settings := catalog.Settings{Options: h.Options.Options, Angle: catalog.DefaultAngle, Clockwise: true}
			settings.Cylinder, settings.NoData = cylinder, true // the first section has the data
			missingDataErr = entry.Require(h.Report.Input, settings)
			if missingDataErr != nil || h.hasNothingToShow(entry, cylinder) {
				continue
			}
			if err := h.addDiagramSection(entry, settings); err != nil {
				return fmt.Errorf("%s: %w", entry.Name, err)
			}
			need |= entry.Needs | entry.Wants
		}
		if h.figureCount == figuresBefore && len(h.Only) > 0 {
			return missingDataErr
		}
	}
	if h.figureCount == 0 {
		return fmt.Errorf("%s has the data for no figure; \"crankplot all\" names the keys that each needs",
			h.Report.File.Name)
	}
	if h.wantsDiagram("mechanism") && h.Report.Analysis.Knows(engine.DataForces) {
		need |= engine.DataForces // it then shows the forces too
	}
	if !h.Short {
		h.addResults()
	}
	h.addListSection("handout.assumptions", h.assumptionPhrases(need))
	if !h.Short {
		h.addListSection("handout.sources", h.applicablePhrases("source", sourceStatements, need))
	}
	return nil
}

// addMachineData adds the tables of the engine's input data, and works out the angular speed and the rod ratio.
func (h *handout) addMachineData() {
	// maxKindsInShortHandout is the most kinds of cylinder whose data a short handout lists. If the engine has more, only
	// one is listed, to save room.
	const maxKindsInShortHandout = 2
	a, onlyCylinder := h.Report.Analysis, 0
	if h.Short && len(a.Trains) > maxKindsInShortHandout {
		onlyCylinder = cmp.Or(h.Cylinder, 1)
	}
	h.addDataTables(engine.AllData, onlyCylinder)
	h.addWorkedFormulas(a, h.Cylinder, addBasicFormulas)
}

// addResults adds the tables of results that belong to the wanted diagrams.
func (h *handout) addResults() {
	tables := slices.DeleteFunc(h.Report.Sections(), func(s report.Section) bool {
		return !slices.ContainsFunc(s.Diagrams, h.wantsDiagram)
	})
	if len(tables) > 0 {
		h.addHeading(h.phrase("handout.results"))
	}
	for _, s := range tables {
		h.doc.Table(append([]string{s.Title}, s.Head...), s.Rows)
	}
}

// hasNothingToShow reports whether a diagram would be pointless for this engine: a diagram of a pressure that is
// constant, or the balance of an engine without masses. It is false for diagrams that are asked for by name.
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

// lectureOrder reorders the entries so that no minor diagram stands alone between two main ones. It moves such a
// diagram one place earlier, where it can share a page.
func lectureOrder(entries []catalog.Entry) []catalog.Entry {
	for i := 1; i+1 < len(entries); i++ {
		if entries[i-1].Main && !entries[i].Main && entries[i+1].Main {
			entries[i-1], entries[i] = entries[i], entries[i-1]
		}
	}
	return entries
}

// addListSection adds a numbered heading and a list with bullets, unless there are no items.
func (h *handout) addListSection(titleKey string, items []string) {
	if len(items) > 0 {
		h.addHeading(h.phrase(titleKey))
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
	h.addHeading(h.withCylinderName(h.phrase(entry.Name+".title"), settings.Cylinder))
	if entry.Name == "andresen" && !h.Short {
		settings.Panels = "head,crank,openings" // its dials alone would leave half of its page empty
	}
	if err := h.addFigure(entry, settings); err != nil {
		return err
	}
	h.addWorkedFormulas(a, settings.Cylinder, formulasByDiagram[entry.Name])
	return nil
}

// addFigure draws a diagram and adds it with its caption. The document may redraw it at another height to fill its
// page.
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
