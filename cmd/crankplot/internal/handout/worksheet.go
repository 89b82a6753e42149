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
)

// exercise is a task on one of the diagrams, whose needs it has.
type exercise struct {
	diagram string
	set     func(worksheet) error
	// ofEngine says that it is about all cylinders, not about one.
	ofEngine bool
	// alsoNeeds is what the exercise needs beyond its diagram.
	alsoNeeds engine.Data
}

var exercises = []exercise{
	{diagram: "overpressure", set: worksheet.massForce},
	{diagram: "tangential", set: worksheet.tangential},
	{diagram: "balance", set: worksheet.balance, ofEngine: true, alsoNeeds: engine.DataBalance},
	{diagram: "andresen", set: worksheet.valve},
}

// worksheet sets the exercises.
type worksheet struct {
	*handout
	train *engine.Train // of the exercises on one cylinder
}

// exercises fills the handout with the exercises that the engine has data for.
func (h *handout) exercises() error {
	h.Cylinder = cmp.Or(h.Cylinder, 1)
	chosen, need, err := h.chooseExercises()
	if err != nil {
		return err
	}
	rigid := h.Report.Analysis.Trains[h.Cylinder-1].Rod.IsRigid()
	if h.Report.Analysis, err = byHand(h.Report.Analysis, h.Report.Analysis.Model); err != nil {
		return err
	}
	w := worksheet{h, h.Report.Analysis.Trains[h.Cylinder-1]}

	if !h.Answers {
		h.doc.Paragraph(h.say("worksheet.name"))
	}
	h.doc.Paragraph(h.say("worksheet.print"))
	h.doc.Ruler()
	if slices.ContainsFunc(chosen, func(e exercise) bool { return e.ofEngine }) {
		h.dataTables(need, 0)
	} else {
		h.dataTables(need, h.Cylinder)
	}
	if rigid && need&engine.DataPressure != 0 {
		h.doc.Paragraph(h.say("worksheet.lumped"))
	}
	if need&engine.DataPressure != 0 && h.wanted("tangential") {
		if err := w.workedExample(); err != nil {
			return err
		}
	}
	for i, e := range chosen {
		title := h.say("worksheet." + e.diagram)
		if !e.ofEngine {
			title = h.trainName(title, h.Cylinder)
		}
		h.doc.Heading(h.say("worksheet.exercise", strconv.Itoa(i+1), title))
		if err := e.set(w); err != nil {
			return err
		}
	}
	return nil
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
		switch err := entry.Require(h.Report.Input, settings); {
		case !h.wanted(e.diagram):
		case err != nil:
			lacking = cmp.Or(lacking, fmt.Errorf("the exercise on %w", err))
		case !h.isIdle(entry, settings.Cylinder):
			chosen, need = append(chosen, e), need|entry.Needs
		}
	}
	if len(chosen) == 0 || len(h.Only) > 0 {
		return chosen, need, lacking
	}
	return chosen, need, nil
}

// byHand returns the engine as a student works it: with each rod lumped at its
// pins, and without the notes on its file.
func byHand(a *engine.Analysis, model kinematics.Model) (*engine.Analysis, error) {
	e := a.Engine
	e.Cylinders, e.Notes = slices.Clone(e.Cylinders), nil
	for i := range e.Cylinders {
		if rod := &e.Cylinders[i].Rod; rod.IsRigid() {
			rod.ReciprocatingShare, rod.CentreOfMass, rod.RadiusOfGyration = rod.CentreOfMass/rod.Length, 0, 0
		}
	}
	return engine.Analyze(e, model)
}

func (w worksheet) task(sentences ...string) { w.doc.Paragraph(strings.Join(sentences, " ")) }

func (w worksheet) figure(a *engine.Analysis, exercise diagram.Exercise, caption string) error {
	o := diagram.WorksheetOptions{Options: w.Options.Options, Exercise: exercise, Angles: angles, Answers: w.Answers}
	o.NoData = exercise == diagram.BalanceExercise // the others state their scales there
	figure, err := diagram.Worksheet(a, o)
	if err != nil {
		return err
	}
	w.doc.Figure(figure, w.caption(w.say(caption)+" "+figure.CaptionPhrase()), nil)
	return nil
}

// answers returns a row of a table: a name, and cells that only the solution fills.
func (w worksheet) answers(name string, cells ...string) []string {
	if !w.Answers {
		cells = make([]string, len(cells))
	}
	return append([]string{name}, cells...)
}
