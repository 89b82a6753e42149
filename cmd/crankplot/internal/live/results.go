package live

import (
	"bytes"
	"cmp"
	"context"
	"fmt"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/report"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// resultsAnswer is the report, as the page shows it. All of it is phrases.
type resultsAnswer struct {
	Sections []resultSection `json:"sections"`
	Lists    []resultList    `json:"lists,omitempty"`
}

type resultSection struct {
	Title string     `json:"title"`
	Head  []string   `json:"head,omitempty"`
	Rows  [][]string `json:"rows,omitempty"`
}

type resultList struct {
	Title string   `json:"title"`
	Items []string `json:"items"`
}

func (c *scene) report() report.Report {
	return report.Report{Input: c.input, Language: c.options.Language, Units: c.options.Units}
}

func (s *Server) results(_ context.Context, q engineQuestion) (resultsAnswer, error) {
	c, err := s.newStrictScene(q.Settings)
	if err != nil {
		return resultsAnswer{}, err
	}
	a := resultsAnswer{Sections: []resultSection{}}
	for _, section := range c.report().Sections() {
		a.Sections = append(a.Sections, resultSection{section.Title, section.Head, section.Rows})
	}
	list := func(title string, kind engine.NoteKind) {
		if items := c.notes(kind); items != nil {
			a.Lists = append(a.Lists, resultList{c.phrase(title), items})
		}
	}
	list("page.warnings", engine.Doubt)
	list("page.assumptions", engine.Assumption)
	list("report.cards", engine.Account)
	return a, nil
}

// notes returns the engine's notes of a kind, as phrases.
func (c *scene) notes(kind engine.NoteKind) []string {
	return c.input.Analysis.Phrases(kind, engine.AllData, c.options.Language, c.options.Units)
}

type reportQuestion struct {
	Settings settings `json:"settings"`
	Format   string   `json:"format"`
}

// reportFile returns what the commands report and table print.
func (s *Server) reportFile(_ context.Context, q reportQuestion) (attachment, error) {
	c, err := s.newStrictScene(q.Settings)
	if err != nil {
		return attachment{}, err
	}
	var b bytes.Buffer
	format, name := cmp.Or(q.Format, "txt"), "report"
	switch r := c.report(); format {
	case "txt":
		err = r.WriteText(&b)
	case "json":
		err = r.WriteJSON(&b)
	case "csv":
		const step = 1 // degree
		name, err = "table", r.WriteTable(&b, c.options.Cylinder, step, c.options.Units)
	default:
		err = fmt.Errorf("unknown format %q: write txt, json or csv", format)
	}
	return attachment{name: name + "." + format, data: b.Bytes(), save: true}, err
}
