package handout

import (
	"slices"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// addBalanceExercise adds an exercise that asks for the counterweights if the engine has some, and else for its shaking
// forces. The answers use the approximation cos θ + λ cos 2θ for the inertia force, as the exercise tells the student
// to.
func (w *worksheet) addBalanceExercise() error {
	a, err := simplifyForHandWork(w.Report.Analysis, kinematics.Radinger)
	if err != nil {
		return err
	}
	if a.Engine.Counterweights != nil {
		w.askForCounterweights(a.Balance)
	} else {
		w.askForShakingForces(a.Balance)
	}
	_, err = w.addExerciseFigure(diagram.BalanceExercise, 0, "worksheet.balance_caption")
	if !w.Answers {
		w.doc.Paragraph(w.phrase("worksheet.working"))
	}
	return err
}

// askForCounterweights adds the task of finding each counterweight's mass and angle, and the table for its
// answers.
func (w *worksheet) askForCounterweights(b *engine.Balance) {
	pins := joinList(w.Language, b.Cylinders, func(c engine.Throw) string {
		return w.formatInput(units.Angle, c.Pin.Degrees())
	})
	task := []string{w.phrase("worksheet.weights_task")}
	if len(w.Report.Analysis.Engine.Counterweights.Planes) > 0 {
		task = append(task, w.phrase("worksheet.weights_planes"))
	} else if len(b.Weights) < len(b.Cylinders) {
		task = append(task, w.phrase("worksheet.weights_shared"))
	}
	task = append(task, w.phrase("worksheet.weights_direction", pins))
	if b.OnWheels {
		task = append(task, w.phrase("worksheet.hammer_blow_task"))
	}
	w.addInstructions(task...)
	w.addDisplayFormula("worksheet.weights_formula")

	var rows []answerRow
	for _, weight := range b.Weights {
		name, direction := w.phrase("worksheet.weight"), w.angleAnswer(weight.Angle, 0, 2*protractorError)
		if len(b.Weights) > 1 {
			name = w.phrase("report.weight_at", w.formatInput(units.Length, weight.Position))
		}
		if weight.Mass == 0 {
			direction = answer{value: noAnswer}
		}
		rows = append(rows, answerRow{name: name, cells: []answer{w.calculatedAnswer(units.Mass, weight.Mass), direction}})
	}
	w.addAnswerTable(
		[]string{w.phrase("report.counterweights"), w.phrase("report.weight_mass"), w.phrase("report.weight_angle")}, rows...)
	if b.OnWheels {
		w.addAnswerTable([]string{w.phrase("worksheet.greatest"), w.phrase("worksheet.force")},
			answerRow{name: w.phrase("report.hammer_blow"), cells: []answer{w.calculatedAnswer(units.Force, b.HammerBlow)}})
	}
}

// askForShakingForces adds the task of finding the greatest primary and secondary shaking forces and couples, and the
// table for its answers.
func (w *worksheet) askForShakingForces(b *engine.Balance) {
	var rows []answerRow
	addRow := func(name string, d units.Dimension, size func(engine.Shaking) float64) {
		var cells []answer
		for _, order := range b.Before {
			v := size(order)
			if v == 0 {
				cells = append(cells, answer{value: w.phrase("report.balanced")})
			} else {
				cells = append(cells, w.calculatedAnswer(d, v))
			}
		}
		rows = append(rows, answerRow{name: w.phrase("worksheet." + name), cells: cells})
	}
	amplitudeAlong := func(h engine.Harmonic) float64 { v, _ := h.Amplitudes(); return v }
	taskKey, formulaKey := "shaking_in_line", "shaking_formula"
	size, forceKey, coupleKey := amplitudeAlong, "force_along", "couple_along"
	switch {
	case slices.ContainsFunc(b.Cylinders, func(c engine.Throw) bool { return c.Bank != 0 }):
		taskKey, formulaKey = "shaking_banks", "shaking_banks_formula"
		size, forceKey, coupleKey = engine.Harmonic.Greatest, "force", "couple"
	case len(b.Cylinders) == 1:
		taskKey = "shaking_one"
	}
	sentences := []string{w.phrase("worksheet." + taskKey)}
	addRow(forceKey, units.Force, func(s engine.Shaking) float64 { return size(s.Force) })
	if hasCouples(b) {
		sentences = append(sentences, w.phrase("worksheet.shaking_couples"))
		addRow(coupleKey, units.Torque, func(s engine.Shaking) float64 { return size(s.Couple) })
	}
	w.addInstructions(sentences...)
	w.addDisplayFormula("worksheet." + formulaKey)
	w.addAnswerTable(
		[]string{w.phrase("worksheet.greatest"), w.phrase("report.first_order"), w.phrase("report.second_order")}, rows...)
}

// hasCouples reports whether the cylinders are known to stand at different positions along the shaft, so that their
// inertia forces can form couples.
func hasCouples(b *engine.Balance) bool {
	return b.HasCouples && slices.ContainsFunc(b.Cylinders, func(c engine.Throw) bool { return c.Position != b.Middle })
}
