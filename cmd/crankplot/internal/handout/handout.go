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

// Options say what the handout holds. Width, Height and NoTitle are not used.
type Options struct {
	diagram.Options
	HTML  bool // in place of PDF
	Paper diagram.Paper
	// Only picks diagrams by name, in its order. None means all that the engine has data for.
	Only []string
	// Short picks the mechanism and the main diagrams of one cylinder, and leaves out the tables of results.
	Short bool
	// Intro is plain text to stand under the title. Empty lines separate its paragraphs.
	Intro string
	// Worksheet sets the engine as an exercise, and Answers solves that.
	Worksheet, Answers bool
}

// Write returns the handout's file, and the characters that a PDF cannot show.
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
	title := cmp.Or(words.Escape(o.Title), words.Escape(in.Analysis.Engine.Name), h.say("mechanism.title"))
	h.doc = diagram.NewDocument(title, h.say(subtitle), o.Paper, o.Language)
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
	Report report.Report
	Options
	doc                       *diagram.Document
	sectionCount, figureCount int
}

// say returns the phrase of a key in the handout's language, with the values put in.
func (h *handout) say(key string, values ...string) string { return h.Language.Text(key, values...) }

// amount formats a computed result with its unit.
func (h *handout) amount(d units.Dimension, v float64) string {
	return h.Language.Quantity(v, h.Report.Unit(d))
}

// given formats an input value with its unit.
func (h *handout) given(d units.Dimension, v float64) string {
	return h.Language.Given(v, h.Report.Unit(d))
}

func (h *handout) heading(text string) {
	h.sectionCount++
	h.doc.Heading(strconv.Itoa(h.sectionCount) + "\u2002" + text)
}

// formulaGap is the run of spaces that parts two formulas of one line.
var formulaGap = regexp.MustCompile(`[ \x{2002}\x{2003}]{2,}`)

func (h *handout) formula(key string) {
	h.doc.Formula(formulaGap.ReplaceAllString(h.say(key), "\u2003 "))
}

// numberCaption numbers the next figure.
func (h *handout) numberCaption(text string) string {
	h.figureCount++
	return h.say("handout.figure", strconv.Itoa(h.figureCount), text)
}

// wanted reports whether --only allows the diagram of this name.
func (h *handout) wanted(name string) bool { return len(h.Only) == 0 || slices.Contains(h.Only, name) }

// trainName names the nth cylinder, if there are several kinds.
func (h *handout) trainName(text string, n int) string {
	trains := h.Report.Analysis.Trains
	if len(trains) == 1 || n == 0 {
		return text
	}
	return text + " (" + cmp.Or(words.Escape(trains[n-1].Name), h.say("figure.cylinder", strconv.Itoa(n))) + ")"
}
