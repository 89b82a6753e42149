package handout

import (
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func (w worksheet) valve() error {
	t, l := w.train, w.Language
	w.task(w.say("andresen.task"))
	if t.Crank().Lambda > 0 {
		w.formula("worksheet.andresen_check")
	}
	if err := w.figure(w.Report.Analysis, diagram.ValveExercise, "andresen.task_caption"); err != nil {
		return err
	}
	head := []string{"*θ*"}
	for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
		head = append(head, w.say("event."+kind.String()+"_label"))
	}
	var rows [][]string
	for _, end := range t.Ends() {
		var cells []string
		for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
			cells = append(cells, l.Degrees(t.Valve.Timing(end).At(kind).Degrees(), 1))
		}
		cells = append(cells, l.Percent(t.Space(end).Share(t.Valve.Timing(end).Cutoff), 1))
		rows = append(rows, w.answers(w.say("end."+end.String()), cells...))
	}
	w.doc.Table(append(head, w.say("worksheet.cutoff_share")), rows)
	return nil
}
