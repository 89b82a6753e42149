package handout

import (
	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

func (w worksheet) valve() error {
	t, l := w.train, w.Language
	w.task(w.say("andresen.task"))
	if t.Crank().Lambda > 0 {
		w.formula("worksheet.andresen_check")
	}
	head := []string{"*θ*"}
	for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
		head = append(head, w.say("event."+kind.String()+"_label"))
	}
	// Near a link motion's mid gear, a port may never open.
	ifOccurs := func(end kinematics.End, kind indicator.EventKind, answer string) string {
		if t.Valve.Occurs(end, kind) {
			return answer
		}
		return "–"
	}
	var rows [][]string
	for _, end := range t.Ends() {
		var cells []string
		for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
			angle := catalog.AngleIn(l, t.Valve.Timing(end).At(kind), kinematics.Turn, 1)
			cells = append(cells, ifOccurs(end, kind, angle))
		}
		cells = append(cells, ifOccurs(end, indicator.Cutoff, l.Percent(t.Valve.Cutoff(t.Crank(), end), 1)))
		rows = append(rows, w.answers(w.say("end."+end.String()), cells...))
	}
	w.doc.Table(append(head, w.say("worksheet.cutoff_share")), rows)
	// The figure comes last, since it may need a page to itself.
	return w.figure(w.Report.Analysis, diagram.ValveExercise, "andresen.task_caption")
}
