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

// These are the heights, in mm, that the texts, tables and scales take on a page of exercises, in the language that
// needs the most room. The figure gets the rest of the page. They are for the pages on the inertia force, the
// construction at the crank, the curve of the tangential force, and the valve.
const massForceTextHeight, crankTextHeight, tangentialTextHeight, valveTextHeight = 101, 46, 118, 104

// addWorkedExample adds a figure of the mechanism that shows how the tangential force is constructed.
func (w *worksheet) addWorkedExample() error {
	entry, err := catalog.Find("mechanism")
	if err != nil {
		return err
	}
	settings := catalog.Settings{Options: w.Options.Options, Angle: catalog.DefaultAngle}
	settings.NoData, entry.Main = true, false // it may shrink to fit below the tables of data
	settings.Panels = "engine,geometry"
	w.doc.Paragraph(w.phrase("worksheet.example_intro", w.Language.Degrees(settings.Angle.Degrees(), 0)))
	return w.addFigure(entry, settings)
}

// smallEndPhrase returns the text with this key from the language files, in the version that suits this machine: its
// connecting rod's small end is either at a crosshead or at a piston pin.
func (w *worksheet) smallEndPhrase(key string) string {
	if w.train.HasCrosshead() {
		return w.phrase("worksheet." + key + "_crosshead")
	}
	return w.phrase("worksheet." + key + "_piston_pin")
}

// addMassForceExercise adds the exercise in which the student constructs the curve of the inertia force (mass force) by
// Fliegner's method, on the chart of the gas force.
func (w *worksheet) addMassForceExercise() (err error) {
	t := w.train
	w.addInstructions(w.phrase("worksheet.overpressure_task"), w.phrase("worksheet.hatch", w.smallEndPhrase("load")))
	w.addDisplayFormula("worksheet.overpressure_formula")
	controlX, controlY := t.Crank().FliegnerBezier()
	force := func(y float64) answer { return w.calculatedAnswer(units.Force, y*t.MassForceScale()) }
	w.addAnswerTable([]string{
		w.phrase("worksheet.quantity"), "*Mrω*²", "*Q*_{A}", "*Q*_{B}", "*s*_{S}", "*Q*_{S}",
	}, answerRow{
		name: w.phrase("worksheet.calculated"),
		cells: []answer{
			force(1), force(controlY[0]), force(controlY[2]),
			w.calculatedAnswer(units.Length, controlX[1]*t.Stroke), force(controlY[1]),
		},
	})
	w.forceScale, err = w.addExerciseFigure(diagram.MassForceExercise, massForceTextHeight,
		"worksheet.overpressure_caption")
	return err
}

// anglesWithPeaks returns the eight crank angles at which the student finds the tangential force. They lie 45°, 75°,
// 105° and 135° into each of the first two strokes. In each stroke, the whole degree at which the force is greatest
// replaces the nearest of these four.
func anglesWithPeaks(t *engine.Train) (angles []kinematics.Angle) {
	for _, start := range []kinematics.Angle{0, 180} {
		peak, greatest := kinematics.Angle(45), 0.0
		for θ := kinematics.Angle(1); θ < 180; θ++ {
			size := math.Abs(t.At(start + θ).Tangential)
			if size > greatest {
				peak, greatest = θ, size
			}
		}
		strokeAngles := []kinematics.Angle{start + 45, start + 75, start + 105, start + 135}
		nearest := min(max(int(peak-30)/30, 0), 3)
		strokeAngles[nearest] = start + peak
		angles = append(angles, strokeAngles...)
	}
	return angles
}

// addTangentialExercise adds the exercise on the tangential force T. On its first page the student constructs the
// distance ON from the shaft's centre O to the point N where the rod's line cuts the perpendicular to the line of
// stroke. Then T = P · ON/r, for the net piston force P and the crank radius r. On the second page the student plots T.
func (w *worksheet) addTangentialExercise() error {
	w.angles = anglesWithPeaks(w.train)
	w.addInstructions(w.phrase("worksheet.intercept_task", w.smallEndPhrase("point")))
	scale, err := w.addExerciseFigure(diagram.CrankExercise, crankTextHeight, "worksheet.crank_caption")
	if err != nil {
		return err
	}

	w.startPage(w.phrase("worksheet.tangential_curve"))
	var task []string
	if w.forceScale > 0 {
		task = append(task, w.phrase("worksheet.read_force", w.smallEndPhrase("load")))
		if w.train.Friction > 0 {
			task = append(task, w.phrase("worksheet.friction", w.formatInput(units.Force, w.train.Friction)))
		}
	}
	w.addInstructions(append(task, w.phrase("worksheet.plot"))...)
	w.addDisplayFormula("worksheet.tangential_formula")
	w.addTangentialTable(w.train.Radius() / scale)
	_, err = w.addExerciseFigure(diagram.TangentialExercise, tangentialTextHeight, "worksheet.tangential_caption")
	return err
}

// addTangentialTable adds the table in which the student works out the tangential force at each angle. The piston's
// travel is already filled in, and so is each value that is too small to be measured. The radius is that of the crank
// on paper, in mm.
func (w *worksheet) addTangentialTable(radius float64) {
	t, l := w.train, w.Language
	head := []string{w.phrase("worksheet.pin")}
	var angle, travel, ratio, net, tangential []answer
	for i, θ := range w.angles {
		state, lever := t.At(θ), t.Crank().Pose(θ).Intercept.Across
		leverError := 2 * rulerError / radius
		// The second term allows for reading a steep curve, and for Fliegner's approximation.
		netError := 2*rulerError*w.forceScale + roundingError*max(math.Abs(state.Net), t.MassForceScale())
		intercept := answer{value: l.Fixed(lever, 2), tolerance: l.Fixed(leverError, 2)}
		intercept.given = math.Abs(lever)*radius < diagram.LeastMeasured
		force := w.answerWithTolerance(units.Force, state.Net, netError)
		// The stroke is longer than 100 mm on paper, so a twentieth of it can be laid off.
		force.given = w.forceScale == 0 || state.Travel < t.Stroke/20 ||
			math.Abs(state.Crosshead) < diagram.LeastMeasured*w.forceScale

		head = append(head, "K_{"+strconv.Itoa(i+1)+"}")
		angle = append(angle, answer{value: l.Degrees(θ.Degrees(), 0), given: true})
		travel = append(travel, answer{value: w.formatResult(units.Length, state.Travel), given: true})
		ratio, net = append(ratio, intercept), append(net, force)
		productError := math.Hypot(netError*lever, leverError*state.Net)
		tangential = append(tangential, w.answerWithTolerance(units.Force, state.Tangential, productError))
	}
	w.addAnswerTable(head, answerRow{name: "*θ*", cells: angle}, answerRow{name: "*s*", cells: travel, omitFromKey: true},
		answerRow{name: "ON/*r*", cells: ratio},
		answerRow{name: "*P*", cells: net},
		answerRow{name: "*T*", cells: tangential})
}
