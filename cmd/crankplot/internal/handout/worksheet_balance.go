package handout

import (
	"slices"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// balanceExercise asks for the counterweights if the engine has some, and else for its
// shaking. The answers are those of the two-term series, as the task gives it.
func (w *worksheet) balanceExercise() error {
	a, err := simplifyForHandWork(w.Report.Analysis, kinematics.Radinger)
	if err != nil {
		return err
	}
	if a.Engine.Counterweights != nil {
		w.askForCounterweights(a.Balance)
	} else {
		w.askForShakingForces(a.Balance)
	}
	_, err = w.figure(diagram.BalanceExercise, 0, "worksheet.balance_caption")
	if !w.Answers {
		w.doc.Paragraph(w.say("worksheet.working"))
	}
	return err
}

// askForCounterweights sets the task and the table for its answers.
func (w *worksheet) askForCounterweights(b *engine.Balance) {
	pins := joinList(w.Language, b.Cylinders, func(c engine.Throw) string { return w.given(units.Angle, c.Pin.Degrees()) })
	task := []string{w.say("worksheet.weights_task")}
	if len(w.Report.Analysis.Engine.Counterweights.Planes) > 0 {
		task = append(task, w.say("worksheet.weights_planes"))
	} else if len(b.Weights) < len(b.Cylinders) {
		task = append(task, w.say("worksheet.weights_shared"))
	}
	task = append(task, w.say("worksheet.weights_direction", pins))
	if b.OnWheels {
		task = append(task, w.say("worksheet.hammer_blow_task"))
	}
	w.addInstructions(task...)
	w.formula("worksheet.weights_formula")

	var rows []formRow
	for _, weight := range b.Weights {
		name, direction := w.say("worksheet.weight"), w.direction(weight.Angle, 0, 2*protractorError)
		if len(b.Weights) > 1 {
			name = w.say("report.weight_at", w.given(units.Length, weight.Position))
		}
		if weight.Mass == 0 {
			direction = answer{value: noAnswer}
		}
		rows = append(rows, formRow{name: name, cells: []answer{w.calculated(units.Mass, weight.Mass), direction}})
	}
	w.addAnswerTable(
		[]string{w.say("report.counterweights"), w.say("report.weight_mass"), w.say("report.weight_angle")}, rows...)
	if b.OnWheels {
		w.addAnswerTable([]string{w.say("worksheet.greatest"), w.say("worksheet.force")},
			formRow{name: w.say("report.hammer_blow"), cells: []answer{w.calculated(units.Force, b.HammerBlow)}})
	}
}

// askForShakingForces sets the task and the table for its answers.
func (w *worksheet) askForShakingForces(b *engine.Balance) {
	var rows []formRow
	add := func(name string, d units.Dimension, size func(engine.Shaking) float64) {
		var cells []answer
		for _, order := range b.Before {
			v := size(order)
			if v == 0 {
				cells = append(cells, answer{value: w.say("report.balanced")})
			} else {
				cells = append(cells, w.calculated(d, v))
			}
		}
		rows = append(rows, formRow{name: w.say("worksheet." + name), cells: cells})
	}
	along := func(h engine.Harmonic) float64 { v, _ := h.Amplitudes(); return v }
	task, formula := "shaking_in_line", "shaking_formula"
	size, force, couple := along, "force_along", "couple_along"
	switch {
	case slices.ContainsFunc(b.Cylinders, func(c engine.Throw) bool { return c.Bank != 0 }):
		task, formula = "shaking_banks", "shaking_banks_formula"
		size, force, couple = engine.Harmonic.Greatest, "force", "couple"
	case len(b.Cylinders) == 1:
		task = "shaking_one"
	}
	sentences := []string{w.say("worksheet." + task)}
	add(force, units.Force, func(s engine.Shaking) float64 { return size(s.Force) })
	if hasCouples(b) {
		sentences = append(sentences, w.say("worksheet.shaking_couples"))
		add(couple, units.Torque, func(s engine.Shaking) float64 { return size(s.Couple) })
	}
	w.addInstructions(sentences...)
	w.formula("worksheet." + formula)
	w.addAnswerTable(
		[]string{w.say("worksheet.greatest"), w.say("report.first_order"), w.say("report.second_order")}, rows...)
}

// hasCouples reports whether the cylinders are known to stand in several planes.
func hasCouples(b *engine.Balance) bool {
	return b.HasCouples && slices.ContainsFunc(b.Cylinders, func(c engine.Throw) bool { return c.Position != b.Middle })
}
