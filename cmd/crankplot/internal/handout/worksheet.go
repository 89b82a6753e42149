package handout

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// angles are those at which the tangential force is to be constructed.
var angles = []kinematics.Angle{30, 60, 90, 120, 150, 210, 270, 330}

// worksheet sets the exercises on one cylinder.
type worksheet struct {
	*handout
	train *engine.Train
}

// exercises fills the handout with the exercises that the engine has data for.
func (h *handout) exercises() error {
	h.Cylinder = cmp.Or(h.Cylinder, 1)
	w := worksheet{h, h.Report.Analysis.Trains[h.Cylinder-1]}
	names := []string{"overpressure", "tangential", "andresen"}
	for _, name := range h.Only {
		if !slices.Contains(names, name) {
			return fmt.Errorf("the worksheet has no exercise on %s: pick from overpressure, tangential, andresen", name)
		}
	}
	if !h.Answers {
		h.doc.Paragraph(h.say("worksheet.name"))
	}
	h.doc.Paragraph(h.say("worksheet.print"))
	h.doc.Ruler()
	h.dataTables(engine.DataForces|engine.DataValve, h.Cylinder)
	if h.wanted("tangential") && w.train.Knows(engine.DataForces) {
		if err := w.workedExample(); err != nil {
			return err
		}
	}
	var first error
	for i, set := range []func() error{w.massForce, w.tangential, w.valve} {
		if !h.wanted(names[i]) {
			continue
		}
		entry, err := catalog.Find(names[i])
		if err != nil {
			return err
		}
		if err := entry.Require(h.Report.Input, catalog.Settings{Options: h.Options.Options}); err != nil {
			if first = cmp.Or(first, fmt.Errorf("the exercise on %w", err)); len(h.Only) > 0 {
				return first
			}
			continue
		}
		h.sections++
		h.doc.Heading(h.say("worksheet.exercise", strconv.Itoa(h.sections), h.say("worksheet."+names[i])))
		if err := set(); err != nil {
			return err
		}
	}
	if h.sections == 0 {
		return first
	}
	return nil
}

// workedExample shows the construction of the tangential force, at an angle
// that no exercise asks for.
func (w worksheet) workedExample() error {
	entry, err := catalog.Find("mechanism")
	if err != nil {
		return err
	}
	return w.addFigure(entry, catalog.Settings{Options: w.Options.Options, Angle: catalog.DefaultAngle}, "worksheet.example_caption")
}

func (w worksheet) figure(exercise diagram.Exercise, caption string) error {
	figure, err := diagram.Worksheet(w.Report.Analysis, diagram.WorksheetOptions{
		Options: w.Options.Options, Exercise: exercise, Angles: angles, Answers: w.Answers,
	})
	if err == nil {
		w.doc.Figure(figure, w.caption(w.say(caption)), nil)
	}
	return err
}

// answers returns a row of a table: a name, and cells that only the solution fills.
func (w worksheet) answers(name string, cells ...string) []string {
	if !w.Answers {
		cells = make([]string, len(cells))
	}
	return append([]string{name}, cells...)
}

func (w worksheet) massForce() error {
	t := w.train
	w.doc.Paragraph(w.say("worksheet.overpressure_task"))
	w.doc.Formula(w.say("worksheet.overpressure_formula"))
	if err := w.figure(diagram.MassForceExercise, "worksheet.overpressure_caption"); err != nil {
		return err
	}
	xs, ys := t.Crank().FliegnerBezier()
	force := func(y float64) string { return w.amount(units.Force, y*t.MassForceScale()) }
	w.doc.Table([]string{w.say("worksheet.quantity"), "*Mrω*²", "*Q*_{A}", "*Q*_{B}", "*s*_{S}", "*Q*_{S}"}, [][]string{
		w.answers(w.say("worksheet.value"), force(1), force(ys[0]), force(ys[2]), w.amount(units.Length, xs[1]*t.Stroke), force(ys[1])),
	})
	return nil
}

func (w worksheet) tangential() error {
	t, l := w.train, w.Language
	task := w.say("worksheet.tangential_task")
	if len(w.Only) > 0 && !w.wanted("overpressure") {
		task = w.say("worksheet.tangential_task_alone")
	} else {
		if t.Vertical {
			task += " " + w.say("worksheet.weight", w.amount(units.Force, t.Weight()))
		}
		if t.Friction > 0 {
			task += " " + w.say("worksheet.friction", w.given(units.Force, t.Friction))
		}
	}
	w.doc.Paragraph(task)
	w.doc.Formula(w.say("worksheet.tangential_formula"))
	if err := w.figure(diagram.CrankExercise, "worksheet.crank_caption"); err != nil {
		return err
	}
	_, greatest := t.Peak(func(s engine.State) float64 { return math.Abs(s.Net) })
	length, force := w.Units.For(units.Length, t.Stroke), w.Units.For(units.Force, greatest)
	head := []string{"*θ*"}
	var travel, net, ratio, tangential []string
	for _, θ := range angles {
		s := t.At(θ)
		head = append(head, l.Degrees(θ.Degrees(), 0))
		travel, net = append(travel, l.Number(s.Travel/length.Factor, 3)), append(net, l.Number(s.Net/force.Factor, 3))
		ratio = append(ratio, l.Fixed(t.Crank().Pose(θ).Intercept.Across, 3))
		tangential = append(tangential, l.Number(s.Tangential/force.Factor, 3))
	}
	in := func(symbol string, u units.Unit) string { return symbol + " (" + l.Symbol(u) + ")" }
	rows := [][]string{w.answers(in("*s*", length), travel...), w.answers(in("*P*", force), net...), w.answers("CN/*r*", ratio...), w.answers(in("*T*", force), tangential...)}
	if !w.wanted("overpressure") { // there is no diagram to read P from
		copy(rows[1][1:], net)
	}
	w.doc.Table(head, rows)
	return w.figure(diagram.TangentialExercise, "worksheet.tangential_caption")
}

// flatRod is the length of an eccentric rod, in eccentricities, above which
// the circles cross too flatly to be read to a degree.
const flatRod = 12

func (w worksheet) valve() error {
	t, l := w.train, w.Language
	task := w.say("worksheet.andresen_task")
	if t.Valve.RodLength > flatRod*t.Valve.Radius {
		task += " " + w.say("worksheet.flat")
	}
	w.doc.Paragraph(task)
	if t.Valve.Inside {
		w.doc.Formula(w.say("worksheet.inside_formula"))
	} else {
		w.doc.Formula(w.say("worksheet.outside_formula"))
	}
	if err := w.figure(diagram.ValveExercise, "worksheet.andresen_caption"); err != nil {
		return err
	}
	head := []string{"*θ*"}
	var rows [][]string
	for _, end := range t.Ends() {
		var cells []string
		head = head[:1]
		for kind := indicator.Admission; kind <= indicator.Compression; kind++ {
			head = append(head, w.say("event."+kind.String()+"_label"))
			cells = append(cells, l.Degrees(t.Valve.Timing(end).At(kind).Degrees(), 1))
		}
		cells = append(cells, l.Percent(t.Space(end).Share(t.Valve.Timing(end).Cutoff), 1))
		rows = append(rows, w.answers(w.say("end."+end.String()), cells...))
	}
	w.doc.Table(append(head, w.say("worksheet.cutoff_share")), rows)
	return nil
}
