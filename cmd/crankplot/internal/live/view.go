package live

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/words"
)

type viewQuestion struct {
	Settings settings `json:"settings"`
	Places   []place  `json:"places"` // the diagrams to draw
}

// viewAnswer is all that the page shows. Its labels and warnings are phrases
// in the notation of package words; titles and messages are plain text.
type viewAnswer struct {
	Problem   *problem  `json:"problem"`
	Name      string    `json:"name"`
	Units     string    `json:"units"`
	Cylinders []option  `json:"cylinders"`
	Cylinder  int       `json:"cylinder"`
	Cycle     float64   `json:"cycle"`
	Sliders   []slider  `json:"sliders,omitempty"`
	Readings  []reading `json:"readings,omitempty"`
	Warnings  []string  `json:"warnings,omitempty"`
	Panels    []panel   `json:"panels"`
}

func (a viewAnswer) write(w http.ResponseWriter) { writeJSON(w, a) }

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
}

func (s *Server) view(ctx context.Context, q viewQuestion) (viewAnswer, error) {
	c, err := s.open(q.Settings)
	if err != nil {
		return viewAnswer{}, err
	}
	o, analysis := c.options, c.input.Analysis
	a := viewAnswer{
		Problem: c.problem(), Name: words.Plain(words.Escape(analysis.Engine.Name)),
		Units: o.Units.String(), Cylinder: o.Cylinder, Cycle: analysis.Cycle.Degrees(),
		Sliders:  c.sliders(s.studies.get(c.edition, changes{Text: c.changes.Text}, c.model)),
		Readings: c.readings(),
		Warnings: analysis.Phrases(engine.Doubt, engine.AllData, o.Language, o.Units),
		Panels:   c.panels(ctx, q.Places),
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
	} else if fault.File == c.edition.source.Name {
		p.Line = fault.Line
	}
	return p
}

// panels returns every diagram in the page's order, with those drawn that have
// a place.
func (c *scene) panels(ctx context.Context, places []place) []panel {
	entries := c.ordered()
	panels := make([]panel, len(entries))
	var drawing sync.WaitGroup
	for i, entry := range entries {
		p := &panels[i]
		p.Name, p.Title = entry.Name, words.Plain(c.say(entry.Name+".title"))
		if keys := entry.Lacks(c.input, c.drawing(entry)); len(keys) > 0 {
			p.Lacking = true
			p.Message = words.Plain(c.say("page.lacks", words.Escape(strings.Join(keys, ", "))))
			continue
		}
		at := slices.IndexFunc(places, func(at place) bool { return at.Name == entry.Name })
		if at >= 0 && ctx.Err() == nil {
			drawing.Go(func() { c.fill(p, entry, places[at]) })
		}
	}
	drawing.Wait()
	return panels
}

func (c *scene) fill(p *panel, entry catalog.Entry, at place) {
	shown := c.show(entry, at)
	if p.Tag = shown.tag; shown.err != nil {
		p.Message = shown.err.Error()
		return
	}
	p.Marker = c.marker(entry, shown)
	if at.Tag != shown.tag {
		p.SVG = shown.svg
	}
}

// ordered returns the diagrams with those first that share the screen with the
// crank control, and those last that the engine has no data for. The indicator
// diagram is the first to stand in for one of the former.
func (c *scene) ordered() []catalog.Entry {
	first := []string{"mechanism", "andresen", "overpressure", "tangential"}
	lacking := func(e catalog.Entry) bool { return len(e.Lacks(c.input, c.drawing(e))) > 0 }
	var front, middle, back []catalog.Entry
	for _, e := range catalog.Entries() {
		switch {
		case lacking(e):
			back = append(back, e)
		case slices.Contains(first, e.Name):
			front = append(front, e)
		case e.Name == "indicator":
			middle = slices.Insert(middle, 0, e)
		default:
			middle = append(middle, e)
		}
	}
	var all []catalog.Entry
	for _, name := range first {
		if i := slices.IndexFunc(front, func(e catalog.Entry) bool { return e.Name == name }); i >= 0 {
			all = append(all, front[i])
		} else if len(middle) > 0 {
			all, middle = append(all, middle[0]), middle[1:]
		}
	}
	return slices.Concat(all, middle, back)
}
