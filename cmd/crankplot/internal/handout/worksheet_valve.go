package handout

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// addValveExercise adds the exercise in which the student finds the crank angles of admission, cut-off, release and
// compression on Andresen's valve diagram.
func (w *worksheet) addValveExercise() error {
	t, l := w.train, w.Language
	task := []string{w.phrase("worksheet.valve_task")}
	if t.Rider != nil {
		task = append(task, w.phrase("worksheet.expansion_task"))
	}
	w.addInstructions(task...)
	w.addDisplayFormula("worksheet.share_formula")
	scale, err := w.addExerciseFigure(diagram.ValveExercise, valveTextHeight, "andresen.task_caption")
	if err != nil {
		return err
	}
	head := []string{"*θ*"}
	for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
		head = append(head, w.phrase("event."+kind.String()+"_label"))
	}
	var rows []answerRow
	for _, end := range t.Ends() {
		// Near a link motion's mid gear, a port may never open.
		cells := slices.Repeat([]answer{{value: noAnswer}}, len(head))
		for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
			if !t.Valve.Occurs(end, kind) {
				continue
			}
			θ, shift := t.Timing(end).At(kind), t.Valve.Shift
			if θ != t.Valve.Timing(end).At(kind) { // the expansion valve makes this event
				shift = func(θ kinematics.Angle) float64 { return t.Rider.Passage(end, θ) }
			}
			// The flatter the curve crosses its circle, the less certain is the angle.
			slope := math.Abs(shift(θ+0.5)-shift(θ-0.5)) / scale // mm on paper in a degree
			tolerance := min(maxValveEventError, math.Ceil(protractorError+rulerError/slope))
			cells[kind-indicator.Admission] = w.angleAnswer(θ, 1, tolerance)
			if kind == indicator.Cutoff {
				share := func(θ kinematics.Angle) float64 { return end.Share(t.Crank().Motion(θ).Travel / 2) }
				shareError := math.Abs(share(θ) - share(θ-kinematics.Angle(tolerance)))
				cells[len(cells)-1] = answer{value: l.Percent(share(θ), 1), tolerance: l.Percent(shareError, 1)}
			}
		}
		rows = append(rows, answerRow{name: w.phrase("end." + end.String()), cells: cells})
	}
	w.addAnswerTable(append(head, w.phrase("worksheet.cutoff_share")), rows...)
	return nil
}
