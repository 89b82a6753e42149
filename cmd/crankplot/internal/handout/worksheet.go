package handout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// exercise is one task of a worksheet. It is based on one diagram, and needs the engine data that the diagram needs.
type exercise struct {
	diagramName string                 // the diagram's name in the catalog
	addToSheet  func(*worksheet) error // adds the instructions, the figures and the tables to fill in
	// wholeEngine says that the exercise is about all cylinders, not about one.
	wholeEngine bool
	// alsoNeeds is the engine data that the exercise needs in addition to those of its diagram.
	alsoNeeds engine.Data
}

// allExercises lists the exercises in the order in which a worksheet has them.
var allExercises = []exercise{
	{diagramName: "overpressure", addToSheet: (*worksheet).addMassForceExercise},
	{diagramName: "tangential", addToSheet: (*worksheet).addTangentialExercise},
	{
		diagramName: "balance", addToSheet: (*worksheet).addBalanceExercise,
		wholeEngine: true, alsoNeeds: engine.DataBalance,
	},
	{diagramName: "andresen", addToSheet: (*worksheet).addValveExercise},
}

// worksheet holds the state of one sheet of exercises while it is added to the document.
type worksheet struct {
	*handout
	train       *engine.Train // the cylinder of those exercises that are about only one
	answerKey   *answerKey    // collects the answers of all sheets
	sheetNumber int           // counts from 1, and is the sheet's column in the answer key
	// headingPrefix starts each heading with the sheet's name. It is empty if there is only one sheet.
	headingPrefix string
	angles        []kinematics.Angle // the crank angles at which the tangential force is asked for
	// exerciseNumber is the number of the current exercise, as it is printed.
	exerciseNumber string
	// forceScale is the force, in N, that a millimetre stands for in the chart of the gas and inertia forces (the
	// overpressure diagram). It is zero if the sheet has no such chart.
	forceScale float64
}

// fillWorksheets fills the handout with a sheet of exercises for the engine, or with one sheet for each value of
// --vary. The solution of several sheets is only the table of their answers.
func (h *handout) fillWorksheets() error {
	h.Cylinder = cmp.Or(h.Cylinder, 1)
	variants := []diagram.Variant{{Analysis: h.Report.Analysis}}
	if v := h.Report.Variation; v != nil {
		variants = v.Variants
	}
	key := &answerKey{head: slices.Repeat([]string{h.phrase("worksheet.value")}, 1+len(variants))}
	key.head[0] = h.phrase("worksheet.quantity")
	for i, variant := range variants {
		sheetHandout := *h
		sheetHandout.Report.Analysis = variant.Analysis
		w := &worksheet{handout: &sheetHandout, answerKey: key, sheetNumber: i + 1}
		if len(variants) > 1 {
			name := h.phrase("worksheet.sheet", strconv.Itoa(w.sheetNumber))
			w.headingPrefix, key.head[w.sheetNumber] = name+" · ", name+": "+words.Escape(variant.Label)
			if h.Answers {
				w.doc = diagram.NewDocument("", "", h.Paper, h.Language) // which is never written
			}
			w.doc.PageHeading(name)
		}
		if err := w.fillSheet(); err != nil {
			return err
		}
	}
	if h.Answers {
		h.doc.PageHeading(h.phrase("worksheet.key"))
		h.doc.Paragraph(h.phrase("worksheet.tolerance"))
		h.doc.Table(key.head, key.rows)
	}
	return nil
}

// fillSheet adds the engine's data, and then each exercise that the engine has data for.
func (w *worksheet) fillSheet() error {
	chosen, need, err := w.chooseExercises()
	if err != nil {
		return err
	}
	rigid := w.Report.Analysis.Trains[w.Cylinder-1].Rod.IsRigid()
	w.Report.Analysis, err = simplifyForHandWork(w.Report.Analysis, w.Report.Analysis.Model)
	if err != nil {
		return err
	}
	w.train = w.Report.Analysis.Trains[w.Cylinder-1]

	if !w.Answers {
		w.doc.Paragraph(w.phrase("worksheet.name"))
	}
	w.addInstructions(w.phrase("worksheet.units_"+w.Units.String()), w.phrase("worksheet.print"))
	w.doc.Ruler()
	if need&engine.OnlyBalance != 0 {
		w.addDataTables(need, 0)
	} else {
		w.addDataTables(need, w.Cylinder)
	}
	if rigid && need&engine.DataPressure != 0 {
		w.doc.Paragraph(w.phrase("worksheet.lumped"))
	}
	if need&engine.DataPressure != 0 && w.wantsDiagram("tangential") {
		if err := w.addWorkedExample(); err != nil {
			return err
		}
	}
	for i, e := range chosen {
		title := w.phrase("worksheet." + e.diagramName)
		if !e.wholeEngine {
			title = w.withCylinderName(title, w.Cylinder)
		}
		w.exerciseNumber = strconv.Itoa(i + 1)
		w.startPage(title)
		if err := e.addToSheet(w); err != nil {
			return err
		}
	}
	return nil
}

// startPage starts a page of the current exercise.
func (w *worksheet) startPage(title string) {
	w.doc.PageHeading(w.headingPrefix + w.phrase("worksheet.exercise", w.exerciseNumber, title))
}

// chooseExercises returns the exercises that are wanted and that the engine has data for, with the data that they need.
// It returns an error if an exercise that was asked for by name lacks data, or if every exercise does.
func (h *handout) chooseExercises() (chosen []exercise, need engine.Data, err error) {
	var names []string
	for _, e := range allExercises {
		names = append(names, e.diagramName)
	}
	for _, name := range h.Only {
		if !slices.Contains(names, name) {
			return nil, 0, fmt.Errorf("the worksheet has no exercise on %s: pick from %s", name, strings.Join(names, ", "))
		}
	}
	var missingDataErr error
	for _, e := range allExercises {
		entry, err := catalog.Find(e.diagramName)
		if err != nil {
			return nil, 0, err
		}
		entry.Needs |= e.alsoNeeds
		settings := catalog.Settings{Options: h.Options.Options}
		if e.wholeEngine {
			settings.Cylinder = 0
		}
		err = entry.Require(h.Report.Input, settings)
		switch {
		case !h.wantsDiagram(e.diagramName):
		case err != nil:
			missingDataErr = cmp.Or(missingDataErr, fmt.Errorf("the exercise on %w", err))
		case !h.hasNothingToShow(entry, settings.Cylinder):
			chosen, need = append(chosen, e), need|entry.Needs
		}
	}
	if len(chosen) == 0 || len(h.Only) > 0 {
		return chosen, need, missingDataErr
	}
	return chosen, need, nil
}

// simplifyForHandWork analyses the engine again as a student would by hand. Each connecting rod becomes two point
// masses at its pins, and the notes about the engine file are dropped. The model is the formula for the inertia force.
func simplifyForHandWork(a *engine.Analysis, model kinematics.Model) (*engine.Analysis, error) {
	e := a.Engine
	e.Cylinders, e.Notes = slices.Clone(e.Cylinders), nil
	for i := range e.Cylinders {
		if rod := &e.Cylinders[i].Rod; rod.IsRigid() {
			rod.ReciprocatingShare, rod.CentreOfMass, rod.RadiusOfGyration = rod.CentreOfMass/rod.Length, 0, 0
		}
	}
	return engine.Analyze(e, model)
}

// addInstructions adds the sentences of a task as one paragraph.
func (w *worksheet) addInstructions(sentences ...string) {
	w.doc.Paragraph(strings.Join(sentences, " "))
}

// addExerciseFigure adds the figure of an exercise. It returns the figure's scale: the force in N, or the length in m,
// that a millimetre on paper stands for. The figure is as large as the page allows, after textHeight millimetres have
// been kept for text.
func (w *worksheet) addExerciseFigure(
	exercise diagram.Exercise, textHeight float64, captionKey string,
) (float64, error) {
	o := diagram.WorksheetOptions{Options: w.Options.Options, Exercise: exercise, Angles: w.angles, Answers: w.Answers}
	o.Width, o.Height = w.doc.Room()
	o.Height -= textHeight
	figure, err := diagram.Worksheet(w.Report.Analysis, o)
	if err != nil {
		return 0, err
	}
	w.doc.Figure(figure, w.numberCaption(w.phrase(captionKey)+" "+figure.CaptionPhrase()), nil)
	return figure.Scale(), nil
}
