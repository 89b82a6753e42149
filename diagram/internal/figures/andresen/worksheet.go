package andresen

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Exercise describes a worksheet's figure: the valve's curve within a protractor, at a round scale. The student draws
// the laps and finds the events. An expansion valve adds the curve of the two valves' relative displacement. For that
// curve, the passages' openings at mid-travel (the gaps) take the place of the laps.
func Exercise(s *figure.Builder, t *engine.Train, maxSize layout.Size, withAnswers bool) layout.Diagram {
	const (
		// margin is the space outside the protractor for its numbers, and clearance is the space between the protractor and
		// the curves, in mm.
		margin, clearance = 7, 2
		// midRadiusInThrows is the radius of the mid circle, as a multiple of the greatest displacement. It is small, so
		// that the laps come out large.
		midRadiusInThrows = 1.75
	)
	g := newGearView(s, valvegear.GearOf(t), Options{})
	maxShift := g.Throw
	data := []string{
		g.LengthFact(s, s.Phrase("valve.steam_lap_symbol"), g.SteamLap),
		g.LengthFact(s, s.Phrase("valve.exhaust_lap_symbol"), g.ExhaustLap),
	}
	panel := layout.Panel{Legend: []canvas.LegendEntry{
		{Text: g.Phrase("andresen.valve_curve"), Pen: exerciseValvePen},
		{Text: g.Phrase("andresen.mid_circle"), Pen: s.Pens.CentreLine},
	}}
	sentences := []string{g.Phrase("andresen.laps_outside"), g.Phrase("andresen.small_laps"), g.MissingEventsSentence(s)}
	if g.Inside {
		sentences[0] = g.Phrase("andresen.laps_inside")
	}
	if rider := t.Rider; rider != nil {
		for θ := range 360 {
			maxShift = max(maxShift, math.Abs(g.relativeShift(kinematics.Angle(θ))))
		}
		gaps := kinematics.Ends[float64]{Head: rider.Settings.Head.Gap, Crank: rider.Settings.Crank.Gap}
		data = append(data, g.LengthFact(s, "*g*", gaps))
		panel.Legend = append(panel.Legend, canvas.LegendEntry{Text: g.Phrase("expansion.circle"), Pen: g.relativePen()})
		sentences = append(sentences, g.Phrase("andresen.gaps"))
	}
	g.midRadius = midRadiusInThrows * maxShift
	// The protractor's numbers are wider than they are high.
	data = append(data,
		s.SetExerciseLengthScale(2*(g.midRadius+maxShift), min(maxSize.Width-margin, maxSize.Height)-2*(margin+clearance)))
	rim := g.midRadius + maxShift + clearance*s.ExerciseScale
	panel.MinSize = layout.Size{Width: maxSize.Width, Height: 2 * (rim/s.ExerciseScale + margin)}
	panel.Draw = func(box geom.Box) {
		d := dial.Dial{
			Builder: s, Box: box, Origin: box.Centre(), Scale: 1 / s.ExerciseScale, RimRadius: dial.ConstantRadius(rim),
		}
		g.drawExercise(d, withAnswers)
	}
	d := layout.ExerciseDiagram(s.Phrase("andresen.title"), panel, data...)
	d.Intro = sentences
	return d
}

// exerciseValvePen draws the valve's curve. It is thin, because shallow crossings can be found only on thin lines.
var exerciseValvePen = ink.Pen(canvas.Black, canvas.ThinWidth, nil)

// relativePen returns the pen for the curve of the two valves' relative displacement.
func (g gearView) relativePen() canvas.Pen {
	return ink.Pen(g.Pens.Purple, ink.LightWidth, ink.LongDash)
}

// relativeShift returns the main valve's displacement relative to the expansion valve at a crank angle.
func (g gearView) relativeShift(θ kinematics.Angle) float64 {
	return g.Shift(θ) - g.Train.Rider.Shift(θ)
}

// relativeRadius returns the radius of the curve of the relative displacement at a crank angle.
func (g gearView) relativeRadius(θ kinematics.Angle) float64 {
	return g.radiusOfShift(g.relativeShift(θ))
}

// drawExercise draws what the student is given, and the laps and events too if withAnswers is set.
func (g gearView) drawExercise(d dial.Dial, withAnswers bool) {
	drawProtractor(d)
	d.DrawCentreLines()
	d.LabelPoint(d.Origin, geom.Pt(1, -1), d.Label("O"))
	d.ClosedCurve(g.valveRadius, exerciseValvePen, "valve-circle")
	d.ConcentricCircle(g.midRadius, g.Pens.CentreLine, "mid-circle")
	// A circle that lies too near the mid circle to be measured off is drawn for the student.
	drawLapCircle := func(shift float64, pen canvas.Pen, class string) {
		if withAnswers || shift != 0 && math.Abs(shift)*d.Scale < figure.MinMeasurableLength {
			d.ConcentricCircle(g.radiusOfShift(shift), ink.Pen(pen.Color, canvas.HairWidth, nil), class)
		}
	}
	if rider := g.Train.Rider; rider != nil {
		d.ClosedCurve(g.relativeRadius, g.relativePen(), "expansion-circle")
		for _, end := range g.Train.Ends() {
			drawLapCircle(end.Sign()*rider.Settings.At(end).Gap, g.relativePen(), "gap-circle "+end.String()+"-end")
		}
	}
	for _, p := range g.Ports() {
		drawLapCircle(p.Sign*p.Lap, p.LapPen(g.Builder), "lap-circle "+p.Classes())
		if withAnswers && p.OpensAndCloses(g.Slide) {
			g.drawEvents(d, p)
		}
	}
}

// drawProtractor draws a scale of degrees around a dial's rim, from which the angles of rays are read.
func drawProtractor(d dial.Dial) {
	rim := d.RimRadius(0)
	d.ConcentricCircle(rim, canvas.HairPen, "protractor")
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ++ {
		length := 0.8 // mm
		if θ.Wrap(10) == 0 {
			length = 2.1
		} else if θ.Wrap(5) == 0 {
			length = 1.4
		}
		tip := d.PolarPoint(θ, rim+length/d.Scale)
		d.Segment(d.PolarPoint(θ, rim), tip, ink.Pen(canvas.Black, 0.1, nil), "tick")
		if θ.Wrap(30) == 0 {
			d.LabelPoint(tip, dial.Outwards(θ), d.Label(d.FormatAngle(θ, 0)))
		}
	}
}

// drawEvents marks where a port opens and closes, and shades an opening to steam.
func (g gearView) drawEvents(d dial.Dial, p valvegear.Port) {
	for _, kind := range p.Events() {
		θ, radius := g.Train.Timing(p.End).At(kind), g.lapRadius(p)
		if θ != g.Timing(p.End).At(kind) { // the expansion valve makes this event
			radius = g.relativeRadius(θ)
		}
		d.Dot(d.PolarPoint(θ, radius), canvas.Black, "event")
		d.LabelledRay(θ, g.shortEventLabel(p.End, kind, θ))
	}
	if !p.Exhaust { // its shading would lie over the other end's steam
		g.shadeOpening(d, p)
	}
}
