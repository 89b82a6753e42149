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

type viewQuestion struct {
	Settings settings `json:"settings"`
	Places   []place  `json:"places"` // the diagrams to draw
}

// viewAnswer is all that the page shows. Its labels and notes are phrases in
// the notation of package words; titles and messages are plain text. It has no
// panels if there has been no good engine yet.
type viewAnswer struct {
	Problem     *problem  `json:"problem"`
	Name        string    `json:"name"`
	Units       string    `json:"units"`
	Cylinders   []option  `json:"cylinders"`
	Cylinder    int       `json:"cylinder"`
	Cycle       float64   `json:"cycle"`
	Sliders     []slider  `json:"sliders,omitempty"`
	Readings    []reading `json:"readings,omitempty"`
	Warnings    []string  `json:"warnings,omitempty"`
	Assumptions []string  `json:"assumptions,omitempty"`
	// MeanPressures are those of the cylinder's ends, and CardWarnings those
	// Warnings that bear on them.
	MeanPressures []reading `json:"meanPressures,omitempty"`
	CardWarnings  []string  `json:"cardWarnings,omitempty"`
	Panels        []panel   `json:"panels"`
}

// problem is a fault in the changes that were asked for.
type problem struct {
	Message string `json:"message"`
	Key     string `json:"key"`  // of the set at fault, if one is
	Line    int    `json:"line"` // of the engine's text, if one is at fault
}

// panel is one diagram. Without a place it has only its name and what it lacks.
type panel struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Lacking bool   `json:"lacking,omitempty"` // the engine has not the data for it
	Message string `json:"message,omitempty"` // in place of the figure
	Tag     string `json:"tag,omitempty"`
	SVG     string `json:"svg,omitempty"` // left out if the place has this Tag
	Marker  *line  `json:"marker,omitempty"`
	// Caption is a phrase. Shown and Available name the figure's own panels.
	Caption   string   `json:"caption,omitempty"`
	Shown     []string `json:"shown,omitempty"`
	Available []string `json:"available,omitempty"`
	// Track comes with the SVG, as those three do. It has the Marker at even steps through the cycle, from 0°.
	Track []line `json:"track,omitempty"`
	// Warnings are those that bear on this diagram.
	Warnings []string `json:"warnings,omitempty"`
}

func (s *Server) view(ctx context.Context, q viewQuestion) (viewAnswer, error) {
	c, err := s.newScene(q.Settings)
	if err != nil {
		return viewAnswer{}, err
	}
	if !c.isValid() {
		return viewAnswer{
			Problem:   c.problem(),
			Cylinders: []option{},
			Cycle:     kinematics.Turn.Degrees(),
			Panels:    []panel{},
		}, nil
	}
	written, err := s.study(c.snapshot, changes{Text: c.changes.Text, Cards: c.changes.Cards}, c.model)
	if err != nil {
		return viewAnswer{}, err
	}
	o, analysis := c.options, c.input.Analysis
	a := viewAnswer{
		Problem: c.problem(), Name: words.Plain(words.Escape(analysis.Engine.Name)),
		Units: o.Units.String(), Cylinder: o.Cylinder, Cycle: analysis.Cycle.Degrees(),
		Cylinders: []option{}, Sliders: c.sliders(written), Readings: c.readings(), MeanPressures: c.meanPressures(),
		Assumptions:  c.notes(engine.Assumption),
		Warnings:     c.notes(engine.Doubt),
		CardWarnings: analysis.Phrases(engine.Doubt, engine.DataPressure, o.Language, o.Units),
		Panels:       c.panels(ctx, q.Places),
	}
	for i, t := range analysis.Trains {
		number := strconv.Itoa(i + 1)
		a.Cylinders = append(a.Cylinders, option{number, cmp.Or(t.Name, number)})
	}
	return a, nil
}

func (c *scene) problem() *problem {
	if c.fault == nil {
		return nil
	}
	p := &problem{Message: c.fault.Error()}
	var fault *enginefile.Error
	if !errors.As(c.fault, &fault) {
		return p
	}
	if fault.Set != "" {
		p.Key, _, _ = strings.Cut(fault.Set, "=")
		p.Message = (&enginefile.Error{Reason: fault.Reason}).Error()
	} else if fault.File == c.snapshot.source.Name {
		p.Line = fault.Line
	}
	return p
}

// panels returns every diagram in the page's order, with those drawn that have
// a place.
func (c *scene) panels(ctx context.Context, places []place) []panel {
	entries := catalog.Entries()
	slices.SortStableFunc(entries, func(a, b catalog.Entry) int { return displayRank(a) - displayRank(b) })
	panels := make([]panel, len(entries))
	var drawing sync.WaitGroup
	for i, entry := range entries {
		p := &panels[i]
		p.Name, p.Title = entry.Name, words.Plain(c.phrase(entry.Name+".title"))
		if keys := c.missingKeys(entry); len(keys) > 0 {
			p.Lacking = true
			p.Message = words.Plain(c.phrase("page.lacks", words.Escape(strings.Join(keys, ", "))))
			continue
		}
		p.Warnings = c.input.Analysis.Phrases(engine.Doubt, entry.Needs, c.options.Language, c.options.Units)
		at := slices.IndexFunc(places, func(at place) bool { return at.Name == entry.Name })
		if at >= 0 && ctx.Err() == nil {
			drawing.Go(func() { c.fillPanel(p, entry, places[at]) })
		}
	}
	drawing.Wait()
	return panels
}

// missingKeys returns the keys that a diagram needs. It searches for them only if there can be any.
func (c *scene) missingKeys(entry catalog.Entry) []string {
	if c.train() != nil && c.input.Analysis.Knows(entry.Needs) {
		return nil
	}
	return entry.Lacks(c.input, c.defaultDrawing(entry))
}

func (c *scene) fillPanel(p *panel, entry catalog.Entry, at place) {
	shown := c.drawForPlace(entry, at)
	p.Tag = shown.tag
	if shown.err != nil {
		p.Message = shown.err.Error()
		return
	}
	p.Marker = c.marker(entry, shown, c.angle)
	if at.Tag != shown.tag {
		p.SVG, p.Track = shown.svg, c.cycleMarkers(entry, shown)
		p.Caption = shown.figure.CaptionPhrase()
		p.Shown, p.Available = shown.figure.Panels()
	}
}

// displayRank orders the diagrams. The main ones come first, and of these those that
// follow every slider, since they show forces.
func displayRank(entry catalog.Entry) int {
	switch {
	case entry.Main && entry.Needs&engine.DataPressure != 0:
		return 0
	case entry.Main:
		return 1
	}
	return 2
}
