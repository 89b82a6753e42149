package live

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/handout"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/diagram"
)

// figureQuestion asks for a figure as the command line draws it.
type figureQuestion struct {
	Settings settings `json:"settings"`
	Name     string   `json:"name"`
	Format   string   `json:"format"`
	Width    string   `json:"width"`             // one of the names that --width takes
	Options  []string `json:"options,omitempty"` // the diagram's own, each as NAME=VALUE
}

// figureJob is a figureQuestion that has been read.
type figureJob struct {
	*scene
	entry         catalog.Entry
	format        output.Format
	width         string
	chosenOptions []string      // the options
	inputToDraw   catalog.Input // with any variation
	drawSettings  catalog.Settings
}

func (s *Server) newFigureJob(q figureQuestion) (o figureJob, err error) {
	o.scene, err = s.newStrictScene(q.Settings)
	if err != nil {
		return o, err
	}
	o.entry, err = catalog.Find(q.Name)
	if err != nil {
		return o, err
	}
	o.format, err = output.ParseFormat(cmp.Or(q.Format, string(output.SVG)))
	if err != nil {
		return o, err
	}
	o.inputToDraw, o.drawSettings, err = o.drawingWith(o.entry, q.Options)
	if err != nil {
		return o, err
	}
	o.width, o.chosenOptions = cmp.Or(q.Width, "page"), q.Options
	if !o.drawSettings.SetNamedSize(o.width) {
		return o, fmt.Errorf("unknown width %q: write page, column or slide", q.Width)
	}
	return o, nil
}

func (o figureJob) draw() (*diagram.Figure, error) {
	return o.entry.Draw(o.inputToDraw, o.drawSettings)
}

func (o figureJob) fileName() string { return o.entry.Name + "." + string(o.format) }

func (s *Server) figureFile(_ context.Context, q figureQuestion) (attachment, error) {
	o, err := s.newFigureJob(q)
	if err != nil {
		return attachment{}, err
	}
	figure, err := o.draw()
	if err != nil {
		return attachment{}, err
	}
	data, err := o.format.Encode(figure, output.DefaultDPI)
	return attachment{name: o.fileName(), data: data, save: true}, err
}

type handoutQuestion struct {
	Settings settings `json:"settings"`
	Format   string   `json:"format"`
	Kind     string   `json:"kind,omitempty"` // handout, short, worksheet or answers
	Only     []string `json:"only,omitempty"` // the diagrams to keep; they come in the order of a lecture
}

// handoutFile returns the handout of the whole engine, or an exercise on the
// chosen cylinder.
func (s *Server) handoutFile(_ context.Context, q handoutQuestion) (attachment, error) {
	format := cmp.Or(q.Format, "pdf")
	if format != "pdf" && format != "html" {
		return attachment{}, fmt.Errorf("unknown format %q: write pdf or html", format)
	}
	c, err := s.newStrictScene(q.Settings)
	if err != nil {
		return attachment{}, err
	}
	o := handout.Options{Options: c.options, HTML: format == "html"}
	kind := cmp.Or(q.Kind, "handout")
	if !slices.Contains([]string{"handout", "short", "worksheet", "answers"}, kind) {
		return attachment{}, fmt.Errorf("unknown kind %q: write handout, short, worksheet or answers", kind)
	}
	o.Short, o.Worksheet, o.Answers = kind == "short", kind == "worksheet", kind == "answers"
	o.Only = slices.SortedFunc(slices.Values(q.Only), func(a, b string) int {
		return slices.Index(catalog.Names(), a) - slices.Index(catalog.Names(), b)
	})
	if kind == "handout" || o.Cylinder == 1 {
		o.Cylinder = 0
	}
	data, _, err := handout.Write(c.input, o)
	return attachment{name: kind + "." + format, data: data, save: true}, err
}

type engineQuestion struct {
	Settings settings `json:"settings"`
}

// engineFile returns the engine's text with the sets written into it.
func (s *Server) engineFile(_ context.Context, q engineQuestion) (attachment, error) {
	c, err := s.newStrictScene(q.Settings)
	if err != nil {
		return attachment{}, err
	}
	return attachment{name: c.engineFileName(), data: c.input.File.Text(), save: true}, nil
}

// engineBaseName returns the name of the engine's file, without its folder and ending.
func (c *scene) engineBaseName() string {
	if c.origin.id == givenEngineID && c.origin.path == "" {
		return "engine"
	}
	name := filepath.Base(c.snapshot.source.Name)
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// engineFileName differs from the origin's if the text does, so that both can
// lie in one folder.
func (c *scene) engineFileName() string {
	if asked := c.settings.Changes; !c.origin.isPageOnly() &&
		(asked.Text != nil || c.diskFileBroken || len(asked.Sets) > 0) {
		return c.engineBaseName() + "-edited.toml"
	}
	return c.engineBaseName() + ".toml"
}
