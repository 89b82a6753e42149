package handout

import (
	"math"
	"strconv"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// The millimetres of a page's height that the texts, tables and scales of each
// construction take, in the longer of the two languages.
const massForceTextHeight, crankTextHeight, tangentialTextHeight, valveTextHeight = 101, 46, 118, 104

// workedExample shows the construction of the tangential force.
func (w *worksheet) workedExample() error {
	entry, err := catalog.Find("mechanism")
	if err != nil {
		return err
	}
	settings := catalog.Settings{Options: w.Options.Options, Angle: catalog.DefaultAngle}
	settings.NoData, entry.Main = true, false // it gives way to the data above it
	settings.Panels = "engine,geometry"
	w.doc.Paragraph(w.say("worksheet.example_intro", w.Language.Degrees(settings.Angle.Degrees(), 0)))
	return w.addFigure(entry, settings)
}

// smallEndPhrase returns a phrase about the point at which this machine's rod begins.
func (w *worksheet) smallEndPhrase(phrase string) string {
	if w.train.HasCrosshead() {
		return w.say("worksheet." + phrase + "_crosshead")
	}
	return w.say("worksheet." + phrase + "_piston_pin")
}

func (w *worksheet) massForceExercise() (err error) {
	t := w.train
	w.addInstructions(w.say("worksheet.overpressure_task"), w.say("worksheet.hatch", w.smallEndPhrase("load")))
	w.formula("worksheet.overpressure_formula")
	xs, ys := t.Crank().FliegnerBezier()
	force := func(y float64) answer { return w.calculated(units.Force, y*t.MassForceScale()) }
	w.addAnswerTable([]string{w.say("worksheet.quantity"), "*Mrω*²", "*Q*_{A}", "*Q*_{B}", "*s*_{S}", "*Q*_{S}"}, formRow{
		name:  w.say("worksheet.calculated"),
		cells: []answer{force(1), force(ys[0]), force(ys[2]), w.calculated(units.Length, xs[1]*t.Stroke), force(ys[1])},
	})
	w.forceScale, err = w.figure(diagram.MassForceExercise, massForceTextHeight, "worksheet.overpressure_caption")
	return err
}

// anglesWithPeaks returns eight crank angles. In each stroke, the whole degree at
// which the tangential force is greatest replaces the nearest of the usual four.
func anglesWithPeaks(t *engine.Train) (angles []kinematics.Angle) {
	for _, start := range []kinematics.Angle{0, 180} {
		peak, greatest := kinematics.Angle(45), 0.0
		for θ := kinematics.Angle(1); θ < 180; θ++ {
			size := math.Abs(t.At(start + θ).Tangential)
			if size > greatest {
				peak, greatest = θ, size
			}
		}
		stroke := []kinematics.Angle{start + 45, start + 75, start + 105, start + 135}
		nearest := min(max(int(peak-30)/30, 0), 3)
		stroke[nearest] = start + peak
		angles = append(angles, stroke...)
	}
	return angles
}

// tangentialExercise has two pages: one for the intercepts, and one for the curve.
func (w *worksheet) tangentialExercise() error {
	w.angles = anglesWithPeaks(w.train)
	w.addInstructions(w.say("worksheet.intercept_task", w.smallEndPhrase("point")))
	scale, err := w.figure(diagram.CrankExercise, crankTextHeight, "worksheet.crank_caption")
	if err != nil {
		return err
	}

	w.startPage(w.say("worksheet.tangential_curve"))
	var task []string
	if w.forceScale > 0 {
		task = append(task, w.say("worksheet.read_force", w.smallEndPhrase("load")))
		if w.train.Friction > 0 {
			task = append(task, w.say("worksheet.friction", w.given(units.Force, w.train.Friction)))
		}
	}
	w.addInstructions(append(task, w.say("worksheet.plot"))...)
	w.formula("worksheet.tangential_formula")
	w.tangentialForm(w.train.Radius() / scale)
	_, err = w.figure(diagram.TangentialExercise, tangentialTextHeight, "worksheet.tangential_caption")
	return err
}

// tangentialForm gives the travel, and each value that is too small to be
// measured. The radius is the crank's on paper.
func (w *worksheet) tangentialForm(radius float64) {
	t, l := w.train, w.Language
	head := []string{w.say("worksheet.pin")}
	var angle, travel, ratio, net, tangential []answer
	for i, θ := range w.angles {
		s, lever := t.At(θ), t.Crank().Pose(θ).Intercept.Across
		leverError := 2 * rulerError / radius
		// The share stands for the reading of a steep curve, and for Fliegner's approximation.
		netError := 2*rulerError*w.forceScale + roundingError*max(math.Abs(s.Net), t.MassForceScale())
		intercept := answer{value: l.Fixed(lever, 2), tolerance: l.Fixed(leverError, 2)}
		intercept.given = math.Abs(lever)*radius < diagram.LeastMeasured
		force := w.withTolerance(units.Force, s.Net, netError)
		// The stroke is longer than 100 mm on paper, so a twentieth of it can be laid off.
		force.given = w.forceScale == 0 || s.Travel < t.Stroke/20 ||
			math.Abs(s.Crosshead) < diagram.LeastMeasured*w.forceScale

		head = append(head, "K_{"+strconv.Itoa(i+1)+"}")
		angle = append(angle, answer{value: l.Degrees(θ.Degrees(), 0), given: true})
		travel = append(travel, answer{value: w.amount(units.Length, s.Travel), given: true})
		ratio, net = append(ratio, intercept), append(net, force)
		productError := math.Hypot(netError*lever, leverError*s.Net)
		tangential = append(tangential, w.withTolerance(units.Force, s.Tangential, productError))
	}
	w.addAnswerTable(head, formRow{name: "*θ*", cells: angle}, formRow{name: "*s*", cells: travel, unlisted: true},
		formRow{name: "ON/*r*", cells: ratio}, formRow{name: "*P*", cells: net}, formRow{name: "*T*", cells: tangential})
}
