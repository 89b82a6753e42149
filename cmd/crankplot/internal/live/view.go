package live

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/words"
)

// viewRequest asks for all that the web page shows.
type viewRequest struct {
	Settings pageSettings  `json:"settings"` // the state of the page
	Slots    []diagramSlot `json:"places"`   // the diagrams to draw
}

// viewResponse is all that the web page shows. Its labels and notes may hold markup, such as *F* for italics; titles
// and messages are plain text. It has no Diagrams if there has been no valid engine yet.
type viewResponse struct {
	Problem     *problem        `json:"problem"`               // nil if the changes make a valid engine
	Name        string          `json:"name"`                  // the engine's name
	Units       string          `json:"units"`                 // the name of the system of units
	Cylinders   []labelledValue `json:"cylinders"`             // the cylinders to choose from
	Cylinder    int             `json:"cylinder"`              // the chosen cylinder, counted from 1
	Cycle       float64         `json:"cycle"`                 // the angle of a working cycle, in degrees
	Sliders     []slider        `json:"sliders,omitempty"`     // the sliders of the chosen cylinder
	Readouts    []readout       `json:"readings,omitempty"`    // the values at the crank angle
	Warnings    []string        `json:"warnings,omitempty"`    // doubts about the input or the results
	Assumptions []string        `json:"assumptions,omitempty"` // the defaults that were taken
	// MeanPressures are the mean effective pressures at the ends of the chosen cylinder. CardWarnings are those of the
	// Warnings that concern the cylinder pressures (the indicator cards).
	MeanPressures []readout      `json:"meanPressures,omitempty"`
	CardWarnings  []string       `json:"cardWarnings,omitempty"`
	Diagrams      []diagramState `json:"panels"` // every diagram, in the page's order
}

// problem is an error in the changes that the user has made to the engine.
type problem struct {
	Message string `json:"message"` // the error, as plain text
	Key     string `json:"key"`     // the key of the KEY=VALUE override that is wrong, or empty
	Line    int    `json:"line"`    // the line of the engine file that is wrong, or 0
}

// diagramState is what the web page shows of one diagram. The figure and the fields that describe it are filled in only
// if the request has a slot, which is a space on the page, for the diagram.
type diagramState struct {
	Name      string      `json:"name"`              // the diagram's name in the catalog
	Title     string      `json:"title"`             // its name in the user's language
	LacksData bool        `json:"lacking,omitempty"` // the engine does not have the data for it
	Message   string      `json:"message,omitempty"` // is shown in place of the figure
	Tag       string      `json:"tag,omitempty"`     // identifies the picture; an equal tag means an equal figure
	SVG       string      `json:"svg,omitempty"`     // left out if the slot already has this Tag
	Marker    *markerLine `json:"marker,omitempty"`  // the line at the present crank angle
	// Caption is the figure's caption, with markup. Shown names the panels (the charts, drawings and tables) that the
	// figure has now, and Available names all that it could have.
	Caption   string   `json:"caption,omitempty"`
	Shown     []string `json:"shown,omitempty"`
	Available []string `json:"available,omitempty"`
	// CycleMarkers has the Marker at even steps through the cycle, from 0°. Like the three fields above, it is
	// sent only with the SVG.
	CycleMarkers []markerLine `json:"track,omitempty"`
	// Warnings are those that bear on this diagram.
	Warnings []string `json:"warnings,omitempty"`
}

// view returns the figures, sliders, values and notes for the page's settings.
func (s *Server) view(ctx context.Context, request viewRequest) (viewResponse, error) {
	page, err := s.newPageState(request.Settings)
	if err != nil {
		return viewResponse{}, err
	}
	if !page.isValid() {
		return viewResponse{
			Problem:   page.problem(),
			Cylinders: []labelledValue{},
			Cycle:     kinematics.Turn.Degrees(),
			Diagrams:  []diagramState{},
		}, nil
	}
	written, err := s.computeEngine(page.snapshot,
		engineChanges{Text: page.changes.Text, Cards: page.changes.Cards}, page.model)
	if err != nil {
		return viewResponse{}, err
	}
	o, analysis := page.options, page.input.Analysis
	response := viewResponse{
		Problem: page.problem(), Name: words.Plain(words.Escape(analysis.Engine.Name)),
		Units: o.Units.String(), Cylinder: o.Cylinder, Cycle: analysis.Cycle.Degrees(),
		Cylinders: []labelledValue{}, Sliders: page.sliders(written),
		Readouts: page.readouts(), MeanPressures: page.meanPressures(),
		Assumptions:  page.notes(engine.Assumption),
		Warnings:     page.notes(engine.Doubt),
		CardWarnings: analysis.Phrases(engine.Doubt, engine.DataPressure, o.Language, o.Units),
		Diagrams:     page.diagramStates(ctx, request.Slots),
	}
	for i, t := range analysis.Trains {
		number := strconv.Itoa(i + 1)
		response.Cylinders = append(response.Cylinders, labelledValue{number, cmp.Or(t.Name, number)})
	}
	return response, nil
}

// problem returns the error in the user's changes, with its key or line, or nil if there is none.
func (page *pageState) problem() *problem {
	if page.fault == nil {
		return nil
	}
	p := &problem{Message: page.fault.Error()}
	var fault *enginefile.Error
	if !errors.As(page.fault, &fault) {
		return p
	}
	if fault.Set != "" {
		p.Key, _, _ = strings.Cut(fault.Set, "=")
		p.Message = (&enginefile.Error{Reason: fault.Reason}).Error()
	} else if fault.File == page.snapshot.source.Name {
		p.Line = fault.Line
	}
	return p
}

// diagramStates returns every diagram in the page's order, and draws those that have a slot.
func (page *pageState) diagramStates(ctx context.Context, slots []diagramSlot) []diagramState {
	entries := catalog.Entries()
	slices.SortStableFunc(entries, func(a, b catalog.Entry) int { return displayRank(a) - displayRank(b) })
	panels := make([]diagramState, len(entries))
	var drawing sync.WaitGroup
	for i, entry := range entries {
		state := &panels[i]
		state.Name, state.Title = entry.Name, words.Plain(page.phrase(entry.Name+".title"))
		if keys := page.missingKeys(entry); len(keys) > 0 {
			state.LacksData = true
			state.Message = words.Plain(page.phrase("page.lacks", words.Escape(strings.Join(keys, ", "))))
			continue
		}
		state.Warnings = page.input.Analysis.Phrases(engine.Doubt, entry.Needs, page.options.Language, page.options.Units)
		at := slices.IndexFunc(slots, func(at diagramSlot) bool { return at.Name == entry.Name })
		if at >= 0 && ctx.Err() == nil {
			drawing.Go(func() { page.drawDiagram(state, entry, slots[at]) })
		}
	}
	drawing.Wait()
	return panels
}

// missingKeys returns the keys that a diagram needs and the engine file lacks.
func (page *pageState) missingKeys(entry catalog.Entry) []string {
	if page.chosenTrain() != nil && page.input.Analysis.Knows(entry.Needs) {
		return nil
	}
	return entry.Lacks(page.input, page.defaultDrawSettings(entry))
}

// drawDiagram draws a diagram for its slot, and fills in its state. It leaves out the picture if the slot has it
// already.
func (page *pageState) drawDiagram(state *diagramState, entry catalog.Entry, slot diagramSlot) {
	shown := page.drawForSlot(entry, slot)
	state.Tag = shown.tag
	if shown.err != nil {
		state.Message = shown.err.Error()
		return
	}
	state.Marker = page.angleMarker(entry, shown, page.angle)
	if slot.Tag != shown.tag {
		state.SVG, state.CycleMarkers = shown.svg, page.cycleMarkers(entry, shown)
		state.Caption = shown.figure.CaptionPhrase()
		state.Shown, state.Available = shown.figure.Panels()
	}
}

// displayRank returns a diagram's rank on the web page, where lower ranks come first. The main diagrams that show
// forces have rank 0, since they respond to every slider. The other main diagrams have 1, and the rest 2.
func displayRank(entry catalog.Entry) int {
	switch {
	case entry.Main && entry.Needs&engine.DataPressure != 0:
		return 0
	case entry.Main:
		return 1
	}
	return 2
}
