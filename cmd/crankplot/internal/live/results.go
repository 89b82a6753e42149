package live

import (
	"bytes"
	"cmp"
	"context"
	"fmt"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/report"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// resultsResponse is the engine's report, as the web page shows it. Its texts may hold markup, such as *F* for italics.
type resultsResponse struct {
	Sections []resultSection `json:"sections"`        // the tables of results
	Lists    []resultList    `json:"lists,omitempty"` // the warnings, the assumptions, and how pressure files were read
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

// results returns the report for the web page to show.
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

// notes returns the texts of the engine's notes of one kind, such as its warnings. They may hold markup.
func (page *pageState) notes(kind engine.NoteKind) []string {
	return page.input.Analysis.Phrases(kind, engine.AllData, page.options.Language, page.options.Units)
}

// reportRequest asks for the report, or the table of values, as a file.
type reportRequest struct {
	Settings pageSettings `json:"settings"` // the state of the web page
	Format   string       `json:"format"`   // txt or json for the report, and csv for the table
}

// reportFile returns the output of the command "report" or "table" as a file to save.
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
		const step = 1 // degrees of crank angle between two rows of the table
		name, err = "table", r.WriteTable(&b, page.options.Cylinder, step, page.options.Units)
	default:
		err = fmt.Errorf("unknown format %q: write txt, json or csv", format)
	}
	return replyFile{name: name + "." + format, data: b.Bytes(), isDownload: true}, err
}
