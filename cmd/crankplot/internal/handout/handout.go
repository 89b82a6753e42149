// Package handout puts an engine's figures and results together as a finished
// document, or as an exercise with its solution.
package handout

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/report"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Options say what the handout holds. The fields Width, Height and NoTitle of the embedded diagram.Options are ignored.
type Options struct {
	diagram.Options
	HTML  bool          // the file is HTML instead of PDF
	Paper diagram.Paper // the size of the pages
	// Only names the diagrams to include, in their order. If it is empty, the handout has all that the engine has
	// data for.
	Only []string
	// Short asks for a short handout. It has only the mechanism and the most important diagrams of one cylinder, and no
	// tables of results.
	Short bool
	// Intro is plain text to stand under the title. Empty lines separate its paragraphs.
	Intro string
	// Worksheet asks for exercises on the engine instead of a lecture handout, and Answers for their solution.
	Worksheet, Answers bool
}

// Write returns the contents of the handout's PDF or HTML file. For a PDF, it also returns the characters that the
// fonts lack.
func Write(in catalog.Input, o Options) (data []byte, missingGlyphs []rune, err error) {
	for _, name := range o.Only {
		if _, err := catalog.Find(name); err != nil {
			return nil, nil, err
		}
	}
	if len(in.Analysis.Trains) == 0 && (o.Worksheet || o.Answers) {
		return nil, nil, fmt.Errorf("%s gives only a torque, and a worksheet's exercises need a [[cylinder]]; "+
			"without --worksheet and --answers it gets a handout", in.File.Name)
	}
	if _, err := in.Analysis.Train(cmp.Or(o.Cylinder, 1)); err != nil && (o.Cylinder != 0 || o.Worksheet || o.Answers) {
		return nil, nil, err
	}
	h := &handout{Report: report.Report{Input: in, Language: o.Language, Units: o.Units}, Options: o}
	fill, subtitle := h.fillLecture, "handout.subtitle"
	switch {
	case o.Answers:
		fill, subtitle = h.fillWorksheets, "worksheet.answers"
	case o.Worksheet:
		fill, subtitle = h.fillWorksheets, "worksheet.subtitle"
	}
	title := cmp.Or(words.Escape(o.Title), words.Escape(in.Analysis.Engine.Name), h.phrase("mechanism.title"))
	h.doc = diagram.NewDocument(title, h.phrase(subtitle), o.Paper, o.Language)
	h.Width, h.Height, h.Title, h.NoTitle = 0, 0, "", true
	h.addIntro()
	if err := fill(); err != nil {
		return nil, nil, err
	}
	var b bytes.Buffer
	if o.HTML {
		err = h.doc.WriteHTML(&b)
	} else {
		missingGlyphs, err = h.doc.WritePDF(&b)
	}
	return b.Bytes(), missingGlyphs, err
}

// handout is a document that is being filled, with the results and options that it is made from.
type handout struct {
	Report report.Report // the engine and its results
	Options
	doc *diagram.Document // the document so far
	// sectionCount and figureCount are the numbers of the last heading and the last figure.
	sectionCount, figureCount int
}

// phrase looks up a text by its key in the handout's language, and puts the values in place of {1}, {2} and so on.
func (h *handout) phrase(key string, values ...string) string { return h.Language.Text(key, values...) }

// formatResult formats a computed result with its unit.
func (h *handout) formatResult(d units.Dimension, v float64) string {
	return h.Language.Quantity(v, h.Report.Unit(d))
}

// formatInput formats an input value with its unit.
func (h *handout) formatInput(d units.Dimension, v float64) string {
	return h.Language.Given(v, h.Report.Unit(d))
}

// addHeading starts a section, and puts the next number before its heading.
func (h *handout) addHeading(text string) {
	h.sectionCount++
	h.doc.Heading(strconv.Itoa(h.sectionCount) + "\u2002" + text)
}

// formulaGap matches the run of spaces that separates two formulas on one line.
var formulaGap = regexp.MustCompile(`[ \x{2002}\x{2003}]{2,}`)

// addDisplayFormula looks up a formula by its key in the language files, and adds it centred on a line of its own.
func (h *handout) addDisplayFormula(key string) {
	h.doc.Formula(formulaGap.ReplaceAllString(h.phrase(key), "\u2003 "))
}

// numberCaption counts a new figure, and returns its caption with the figure's number in front.
func (h *handout) numberCaption(text string) string {
	h.figureCount++
	return h.phrase("handout.figure", strconv.Itoa(h.figureCount), text)
}

// wantsDiagram reports whether Options.Only includes the diagram of this name. An empty list includes all.
func (h *handout) wantsDiagram(name string) bool {
	return len(h.Only) == 0 || slices.Contains(h.Only, name)
}

// withCylinderName appends the name of a cylinder to a heading, if the engine has several kinds of cylinder. The
// cylinder counts from 1, and 0 appends nothing.
func (h *handout) withCylinderName(heading string, cylinder int) string {
	trains := h.Report.Analysis.Trains
	if len(trains) == 1 || cylinder == 0 {
		return heading
	}
	return heading + " (" +
		cmp.Or(words.Escape(trains[cylinder-1].Name), h.phrase("figure.cylinder", strconv.Itoa(cylinder))) + ")"
}
