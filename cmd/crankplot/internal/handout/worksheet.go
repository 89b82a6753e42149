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

// exercise is a task on one of the diagrams, whose needs it has.
type exercise struct {
	diagram    string
	addToSheet func(*worksheet) error
	// ofEngine says that it is about all cylinders, not about one.
	ofEngine bool
	// alsoNeeds is what the exercise needs beyond its diagram.
	alsoNeeds engine.Data
}

var exercises = []exercise{
	{diagram: "overpressure", addToSheet: (*worksheet).massForceExercise},
	{diagram: "tangential", addToSheet: (*worksheet).tangentialExercise},
	{diagram: "balance", addToSheet: (*worksheet).balanceExercise, ofEngine: true, alsoNeeds: engine.DataBalance},
	{diagram: "andresen", addToSheet: (*worksheet).valveExercise},
}

// worksheet sets the exercises of one sheet.
type worksheet struct {
	*handout
	train *engine.Train // of the exercises on one cylinder
	key   *answerKey
	sheet int // counts from 1, and is the sheet's column in the key
	// prefix names the sheet in its headings, if there are several.
	prefix string
	angles []kinematics.Angle // at which the tangential force is wanted
	// exercise is the number of the current exercise.
	exercise string
	// forceScale is the force that a millimetre stands for in the overpressure
	// diagram. It is zero if the sheet has none.
	forceScale float64
}

// fillWorksheets fills the handout with a sheet for the engine, or for each of its
// variants. The solution of several sheets is only the table of their answers.
func (h *handout) fillWorksheets() error {
	h.Cylinder = cmp.Or(h.Cylinder, 1)
	variants := []diagram.Variant{{Analysis: h.Report.Analysis}}
	if v := h.Report.Variation; v != nil {
		variants = v.Variants
	}
	key := &answerKey{head: slices.Repeat([]string{h.say("worksheet.value")}, 1+len(variants))}
	key.head[0] = h.say("worksheet.quantity")
	for i, variant := range variants {
		own := *h
		own.Report.Analysis = variant.Analysis
		w := &worksheet{handout: &own, key: key, sheet: i + 1}
		if len(variants) > 1 {
			name := h.say("worksheet.sheet", strconv.Itoa(w.sheet))
			w.prefix, key.head[w.sheet] = name+" · ", name+": "+words.Escape(variant.Label)
			if h.Answers {
				w.doc = diagram.NewDocument("", "", h.Paper, h.Language) // which is never written
			}
			w.doc.PageHeading(name)
		}
		if err := w.fill(); err != nil {
			return err
		}
	}
	if h.Answers {
		h.doc.PageHeading(h.say("worksheet.key"))
		h.doc.Paragraph(h.say("worksheet.tolerance"))
		h.doc.Table(key.head, key.rows)
	}
	return nil
}

// fill sets the data, and then each exercise that the engine has data for.
func (w *worksheet) fill() error {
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
		w.doc.Paragraph(w.say("worksheet.name"))
	}
	w.addInstructions(w.say("worksheet.units_"+w.Units.String()), w.say("worksheet.print"))
	w.doc.Ruler()
	if need&engine.OnlyBalance != 0 {
		w.dataTables(need, 0)
	} else {
		w.dataTables(need, w.Cylinder)
	}
	if rigid && need&engine.DataPressure != 0 {
		w.doc.Paragraph(w.say("worksheet.lumped"))
	}
	if need&engine.DataPressure != 0 && w.wanted("tangential") {
		if err := w.workedExample(); err != nil {
			return err
		}
	}
	for i, e := range chosen {
		title := w.say("worksheet." + e.diagram)
		if !e.ofEngine {
			title = w.trainName(title, w.Cylinder)
		}
		w.exercise = strconv.Itoa(i + 1)
		w.startPage(title)
		if err := e.addToSheet(w); err != nil {
			return err
		}
	}
	return nil
}

// startPage starts a page of the current exercise.
func (w *worksheet) startPage(title string) {
	w.doc.PageHeading(w.prefix + w.say("worksheet.exercise", w.exercise, title))
}

// chooseExercises returns those that are wanted and possible, with the data that
// they need. One that is asked for by name must be possible.
func (h *handout) chooseExercises() (chosen []exercise, need engine.Data, err error) {
	var names []string
	for _, e := range exercises {
		names = append(names, e.diagram)
	}
	for _, name := range h.Only {
		if !slices.Contains(names, name) {
			return nil, 0, fmt.Errorf("the worksheet has no exercise on %s: pick from %s", name, strings.Join(names, ", "))
		}
	}
	var lacking error
	for _, e := range exercises {
		entry, err := catalog.Find(e.diagram)
		if err != nil {
			return nil, 0, err
		}
		entry.Needs |= e.alsoNeeds
		settings := catalog.Settings{Options: h.Options.Options}
		if e.ofEngine {
			settings.Cylinder = 0
		}
		err = entry.Require(h.Report.Input, settings)
		switch {
		case !h.wanted(e.diagram):
		case err != nil:
			lacking = cmp.Or(lacking, fmt.Errorf("the exercise on %w", err))
		case !h.hasNothingToShow(entry, settings.Cylinder):
			chosen, need = append(chosen, e), need|entry.Needs
		}
	}
	if len(chosen) == 0 || len(h.Only) > 0 {
		return chosen, need, lacking
	}
	return chosen, need, nil
}

// simplifyForHandWork returns the engine as a student works it: with each rod lumped at its
// pins, and without the notes on its file.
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

func (w *worksheet) addInstructions(sentences ...string) {
	w.doc.Paragraph(strings.Join(sentences, " "))
}

// figure adds the figure of an exercise, and returns its scale. It is as large
// as a page allows that has so many millimetres of text besides.
func (w *worksheet) figure(exercise diagram.Exercise, text float64, caption string) (float64, error) {
	o := diagram.WorksheetOptions{Options: w.Options.Options, Exercise: exercise, Angles: w.angles, Answers: w.Answers}
	o.Width, o.Height = w.doc.Room()
	o.Height -= text
	figure, err := diagram.Worksheet(w.Report.Analysis, o)
	if err != nil {
		return 0, err
	}
	w.doc.Figure(figure, w.numberCaption(w.say(caption)+" "+figure.CaptionPhrase()), nil)
	return figure.Scale(), nil
}
