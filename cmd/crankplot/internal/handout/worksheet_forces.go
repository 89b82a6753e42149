package handout

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// angles are those at which the tangential force is to be constructed. Nearer
// the dead centres, the intercept is too short to be measured.
var angles = []kinematics.Angle{45, 75, 105, 135, 225, 255, 285, 315}

// workedExample shows the construction of the tangential force, at an angle
// that no exercise asks for.
func (w worksheet) workedExample() error {
	entry, err := catalog.Find("mechanism")
	if err != nil {
		return err
	}
	settings := catalog.Settings{Options: w.Options.Options, Angle: catalog.DefaultAngle}
	settings.NoData, entry.Main = true, true // it has the first page to itself
	settings.Panels = "engine,geometry"
	w.doc.Paragraph(w.say("worksheet.example_intro"))
	return w.addFigure(entry, settings)
}

// pin returns a phrase about the point at which this machine's rod begins.
func (w worksheet) pin(phrase string) string {
	if w.train.HasCrosshead() {
		return w.say("worksheet." + phrase + "_crosshead")
	}
	return w.say("worksheet." + phrase + "_piston_pin")
}

func (w worksheet) massForce() error {
	t, given := w.train, "worksheet.overpressure_given"
	if t.Cycle > kinematics.Turn {
		given = "worksheet.overpressure_given_four_strokes"
	}
	task := []string{w.say(given), w.say("worksheet.overpressure_task")}
	const negligible = 0.02 // of the least force that is read
	if math.Abs(t.Weight()) > negligible*w.leastReadable() {
		task = append(task, w.say("worksheet.lower", w.amount(units.Force, t.Weight())))
	}
	w.task(append(task, w.say("worksheet.hatch", w.pin("load")))...)
	w.formula("worksheet.overpressure_formula")
	if err := w.figure(w.Report.Analysis, diagram.MassForceExercise, "worksheet.overpressure_caption"); err != nil {
		return err
	}
	xs, ys := t.Crank().FliegnerBezier()
	unit := w.Report.Unit(units.Force)
	force := func(y float64) string { return w.Language.Quantity(y*t.MassForceScale(), unit) }
	w.doc.Table([]string{w.say("worksheet.quantity"), "*Mrω*²", "*Q*_{A}", "*Q*_{B}", "*s*_{S}", "*Q*_{S}"}, [][]string{
		w.answers(w.say("worksheet.value"), force(1), force(ys[0]), force(ys[2]), w.amount(units.Length, xs[1]*t.Stroke), force(ys[1])),
	})
	return nil
}

// leastReadable returns the least piston force that can be measured to 5 % in
// the first exercise: one that is 6 mm long there, at the coarsest round scale.
func (w worksheet) leastReadable() float64 {
	const shareOfAxis = 0.1
	low, high := 0.0, 0.0
	for θ := range 360 {
		s := w.train.At(kinematics.Angle(θ))
		low, high = min(low, s.Gas, s.Mass), max(high, s.Gas, s.Mass)
	}
	return shareOfAxis * (high - low)
}

func (w worksheet) tangential() error {
	t, least := w.train, math.Inf(1)
	task := []string{w.say("worksheet.tangential_task", w.pin("point"))}
	if w.wanted("overpressure") {
		least = w.leastReadable()
		task = append(task, w.say("worksheet.read_force", w.pin("load")))
		if t.Friction > 0 {
			task = append(task, w.say("worksheet.friction", w.given(units.Force, t.Friction)))
		}
		if slices.ContainsFunc(angles, func(θ kinematics.Angle) bool { return math.Abs(t.At(θ).Net) < least }) {
			task = append(task, w.say("worksheet.small_force"))
		}
	}
	w.task(append(task, w.say("worksheet.plot"))...)
	w.formula("worksheet.tangential_formula")
	if err := w.figure(w.Report.Analysis, diagram.CrankExercise, "worksheet.crank_caption"); err != nil {
		return err
	}
	w.tangentialTable(least)
	return w.figure(w.Report.Analysis, diagram.TangentialExercise, "worksheet.tangential_caption")
}

// tangentialTable gives the travel, and each piston force below the least.
func (w worksheet) tangentialTable(least float64) {
	t, l := w.train, w.Language
	length, force := w.Report.Unit(units.Length), w.Report.Unit(units.Force)
	in := func(symbol string, u units.Unit) []string { return []string{symbol + " (" + l.Symbol(u) + ")"} }
	head, travel, ratio, net, tangential := []string{"*θ*"}, in("*s*", length), []string{"ON/*r*"}, in("*P*", force), in("*T*", force)
	cell := func(given bool, text string) string {
		if given || w.Answers {
			return text
		}
		return ""
	}
	for _, θ := range angles {
		s := t.At(θ)
		head, travel = append(head, l.Degrees(θ.Degrees(), 0)), append(travel, l.Number(s.Travel/length.Factor, 3))
		ratio = append(ratio, cell(false, l.Fixed(t.Crank().Pose(θ).Intercept.Across, 2)))
		net = append(net, cell(math.Abs(s.Net) < least, l.Number(s.Net/force.Factor, 3)))
		tangential = append(tangential, cell(false, l.Number(s.Tangential/force.Factor, 3)))
	}
	w.doc.Table(head, [][]string{travel, ratio, net, tangential})
}
