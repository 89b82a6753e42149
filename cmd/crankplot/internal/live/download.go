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

// figureRequest asks for a figure as the command line draws it.
type figureRequest struct {
	Settings pageSettings `json:"settings"`          // the state of the web page
	Name     string       `json:"name"`              // the diagram's name in the catalog
	Format   string       `json:"format"`            // the file format; empty is SVG
	Width    string       `json:"width"`             // the name of the size: page, column or slide
	Options  []string     `json:"options,omitempty"` // the diagram's own options, each as NAME=VALUE
}

// figureJob is a figureRequest that has been checked, and is ready to be drawn.
type figureJob struct {
	*pageState
	entry         catalog.Entry    // the diagram
	format        output.Format    // the file format
	width         string           // the name of the size: page, column or slide
	chosenOptions []string         // the diagram's own options, each as NAME=VALUE
	inputToDraw   catalog.Input    // the engine, with its variants if the option "vary" is chosen
	drawSettings  catalog.Settings // the language, units, size and options of the figure
}

// newFigureJob checks a request, and computes its engine.
func (s *Server) newFigureJob(request figureRequest) (job figureJob, err error) {
	job.pageState, err = s.newValidPageState(request.Settings)
	if err != nil {
		return job, err
	}
	job.entry, err = catalog.Find(request.Name)
	if err != nil {
		return job, err
	}
	job.format, err = output.ParseFormat(cmp.Or(request.Format, string(output.SVG)))
	if err != nil {
		return job, err
	}
	job.inputToDraw, job.drawSettings, err = job.drawSettingsWith(job.entry, request.Options)
	if err != nil {
		return job, err
	}
	job.width, job.chosenOptions = cmp.Or(request.Width, "page"), request.Options
	if !job.drawSettings.SetNamedSize(job.width) {
		return job, fmt.Errorf("unknown width %q: write page, column or slide", request.Width)
	}
	return job, nil
}

// draw draws the figure.
func (job figureJob) draw() (*diagram.Figure, error) {
	return job.entry.Draw(job.inputToDraw, job.drawSettings)
}

// fileName returns the name under which the figure is saved, such as "zeuner.svg".
func (job figureJob) fileName() string { return job.entry.Name + "." + string(job.format) }

// figureFile returns the requested figure as a file to save.
func (s *Server) figureFile(_ context.Context, request figureRequest) (replyFile, error) {
	job, err := s.newFigureJob(request)
	if err != nil {
		return replyFile{}, err
	}
	figure, err := job.draw()
	if err != nil {
		return replyFile{}, err
	}
	data, err := job.format.Encode(figure, output.DefaultDPI)
	return replyFile{name: job.fileName(), data: data, isDownload: true}, err
}

// handoutRequest asks for a handout or a worksheet.
type handoutRequest struct {
	Settings pageSettings `json:"settings"`       // the state of the web page
	Format   string       `json:"format"`         // pdf or html
	Kind     string       `json:"kind,omitempty"` // "handout", "short" (a handout of five pages), "worksheet" or "answers"
	Only     []string     `json:"only,omitempty"` // the diagrams to keep; they come in the order of a lecture
}

// handoutFile returns the handout of the whole engine, or an exercise on the
// chosen cylinder.
func (s *Server) handoutFile(_ context.Context, request handoutRequest) (replyFile, error) {
	format := cmp.Or(request.Format, "pdf")
	if format != "pdf" && format != "html" {
		return replyFile{}, fmt.Errorf("unknown format %q: write pdf or html", format)
	}
	page, err := s.newValidPageState(request.Settings)
	if err != nil {
		return replyFile{}, err
	}
	options := handout.Options{Options: page.options, HTML: format == "html"}
	kind := cmp.Or(request.Kind, "handout")
	if !slices.Contains([]string{"handout", "short", "worksheet", "answers"}, kind) {
		return replyFile{}, fmt.Errorf("unknown kind %q: write handout, short, worksheet or answers", kind)
	}
	options.Short, options.Worksheet, options.Answers = kind == "short", kind == "worksheet", kind == "answers"
	options.Only = slices.SortedFunc(slices.Values(request.Only), func(a, b string) int {
		return slices.Index(catalog.Names(), a) - slices.Index(catalog.Names(), b)
	})
	if kind == "handout" || options.Cylinder == 1 {
		options.Cylinder = 0
	}
	data, _, err := handout.Write(page.input, options)
	return replyFile{name: kind + "." + format, data: data, isDownload: true}, err
}

// engineRequest is a request that needs nothing but the state of the web page.
type engineRequest struct {
	Settings pageSettings `json:"settings"`
}

// engineFile returns the engine file as a download, with the values that the user has overridden on the web page
// written into it.
func (s *Server) engineFile(_ context.Context, request engineRequest) (replyFile, error) {
	page, err := s.newValidPageState(request.Settings)
	if err != nil {
		return replyFile{}, err
	}
	return replyFile{name: page.engineFileName(), data: page.input.File.Text(), isDownload: true}, nil
}

// engineBaseName returns the name of the engine's file, without its folder and ending.
func (page *pageState) engineBaseName() string {
	if page.origin.id == givenEngineID && page.origin.path == "" {
		return "engine"
	}
	name := filepath.Base(page.snapshot.source.Name)
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// engineFileName returns the name under which the engine's file is saved. It differs from the original name if the
// text has been changed, so that both files can lie in one folder.
func (page *pageState) engineFileName() string {
	if asked := page.settings.Changes; !page.origin.isPageOnly() &&
		(asked.Text != nil || page.diskFileBroken || len(asked.Sets) > 0) {
		return page.engineBaseName() + "-edited.toml"
	}
	return page.engineBaseName() + ".toml"
}
