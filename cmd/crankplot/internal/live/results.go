package live

import (
	"bytes"
	"cmp"
	"context"
	"fmt"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/report"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// resultsResponse is the report, as the page shows it. All its texts are in the notation of package words.
type resultsResponse struct {
	Sections []resultSection `json:"sections"`        // the tables of results
	Lists    []resultList    `json:"lists,omitempty"` // the warnings, assumptions and notes on cards
}

// resultSection is one table of the report, with its title and its row of headings.
type resultSection struct {
	Title  string     `json:"title"`
	Header []string   `json:"head,omitempty"`
	Rows   [][]string `json:"rows,omitempty"`
}

// resultList is a list of notes under a title.
type resultList struct {
	Title string   `json:"title"`
	Items []string `json:"items"`
}

// report returns the engine's report, in the chosen language and units.
func (page *pageState) report() report.Report {
	return report.Report{Input: page.input, Language: page.options.Language, Units: page.options.Units}
}

// results returns the report for the page to show.
func (s *Server) results(_ context.Context, request engineRequest) (resultsResponse, error) {
	page, err := s.newValidPageState(request.Settings)
	if err != nil {
		return resultsResponse{}, err
	}
	response := resultsResponse{Sections: []resultSection{}}
	for _, section := range page.report().Sections() {
		response.Sections = append(response.Sections, resultSection{section.Title, section.Head, section.Rows})
	}
	list := func(title string, kind engine.NoteKind) {
		if items := page.notes(kind); items != nil {
			response.Lists = append(response.Lists, resultList{page.phrase(title), items})
		}
	}
	list("page.warnings", engine.Doubt)
	list("page.assumptions", engine.Assumption)
	list("report.cards", engine.Account)
	return response, nil
}

// notes returns the engine's notes of a kind, in the notation of package words.
func (page *pageState) notes(kind engine.NoteKind) []string {
	return page.input.Analysis.Phrases(kind, engine.AllData, page.options.Language, page.options.Units)
}

// reportRequest asks for the report, or the table of values, as a file.
type reportRequest struct {
	Settings pageSettings `json:"settings"` // the state of the page
	Format   string       `json:"format"`   // txt or json for the report, and csv for the table
}

// reportFile returns what the commands report and table print.
func (s *Server) reportFile(_ context.Context, request reportRequest) (replyFile, error) {
	page, err := s.newValidPageState(request.Settings)
	if err != nil {
		return replyFile{}, err
	}
	var b bytes.Buffer
	format, name := cmp.Or(request.Format, "txt"), "report"
	switch r := page.report(); format {
	case "txt":
		err = r.WriteText(&b)
	case "json":
		err = r.WriteJSON(&b)
	case "csv":
		const step = 1 // degree
		name, err = "table", r.WriteTable(&b, page.options.Cylinder, step, page.options.Units)
	default:
		err = fmt.Errorf("unknown format %q: write txt, json or csv", format)
	}
	return replyFile{name: name + "." + format, data: b.Bytes(), isDownload: true}, err
}
