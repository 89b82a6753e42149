package andresen

import (
	"slices"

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

// Exercise describes the main valve's circles within a protractor, at a round
// scale. The student draws the laps and finds the events.
func Exercise(s *figure.Builder, t *engine.Train, answers bool) layout.Diagram {
	const (
		centimetres = 13.2 // that the protractor may take
		margin      = 10   // mm above and below it
		// An exercise has no labels in its hollow, and wants steep crossings.
		longestUncut, hollow = 8, 2.5 // throws
	)
	mainValve := *t
	mainValve.Rider = nil
	g := newGear(s, valvegear.Of(&mainValve), Options{})
	if !g.Plain() || g.RodLength > longestUncut*g.Radius*(1+1e-9) {
		g = g.cutTo(hollow * g.Throw)
	}
	rim := max(g.mid+g.Throw, g.pistonRadius(0))
	scale, scaleFact := s.DrawingScale(2*rim, centimetres)
	rim += 2 / scale

	panel := layout.Panel{Least: layout.Size{Width: 2*rim*scale + 2*margin, Height: 2*rim*scale + 2*margin}, Keys: g.exerciseKeys(answers)}
	panel.Draw = func(box geom.Box) {
		g.drawExercise(dial.Dial{Builder: s, Box: box, Origin: box.Centre(), Scale: scale, Rim: dial.Constant(rim)}, answers)
	}
	laps := []string{
		g.LengthAtEnds(s, s.Say("valve.steam_lap_symbol"), g.SteamLap), g.LengthAtEnds(s, s.Say("valve.exhaust_lap_symbol"), g.ExhaustLap),
	}
	return layout.Diagram{
		Title: s.Say("andresen.title"), Data: slices.Concat(g.DriveFacts(s), laps, []string{scaleFact}),
		Offers: []layout.Offer{layout.One("exercise", func() layout.Panel { return panel })}, Default: []string{"exercise"},
		Intro: g.instructions(scale, t.Rider != nil),
	}
}

func (g gear) instructions(scale float64, hasRider bool) []string {
	sentences := []string{g.Say("andresen.laps_outside"), g.Say("andresen.share_by_formula")}
	if g.Inside {
		sentences[0] = g.Say("andresen.laps_inside")
	}
	if g.Train.Crank().Lambda > 0 {
		sentences[1] = g.Say("andresen.share_note", g.Lang.Fixed((g.pistonRadius(0)-g.pistonRadius(180))*scale, 1))
	}
	if !g.uncut() {
		sentences = append(sentences, g.Say("andresen.no_circle"))
	}
	if hasRider {
		sentences = append(sentences, g.Say("valve.main_only"))
	}
	return append(sentences, g.IdlePorts(g.Builder))
}

// Flat crossings can be found only on thin lines.
var exerciseValvePen = ink.Pen(canvas.Black, canvas.Thin, nil)

func (g gear) exercisePistonPen() canvas.Pen { return ink.Pen(g.Pens.Green, ink.Light, ink.LongDash) }

func (g gear) exerciseKeys(answers bool) []canvas.Key {
	keys := []canvas.Key{
		{Text: g.Say("andresen.valve_curve"), Pen: exerciseValvePen},
		{Text: g.Say("andresen.mid_circle"), Pen: valvegear.MidPen(g.Builder)},
	}
	if g.Train.Crank().Lambda > 0 {
		keys = append(keys, canvas.Key{Text: g.Say("andresen.piston_circle"), Pen: g.exercisePistonPen()})
	}
	if answers {
		steam, exhaust := g.PortsOf(kinematics.HeadEnd)
		keys = append(keys, canvas.Key{Text: g.Say("valve.steam_lap"), Pen: steam.LapPen(g.Builder)},
			canvas.Key{Text: g.Say("valve.exhaust_lap"), Pen: exhaust.LapPen(g.Builder)})
	}
	return keys
}

func (g gear) drawExercise(d dial.Dial, answers bool) {
	drawProtractor(d)
	d.Axes()
	d.FootScale(g.Unit(g.Builder))
	d.LabelPoint(d.Origin, geom.Pt(1, -1), d.Label("O"))
	g.drawValve(d, exerciseValvePen)
	if g.uncut() {
		markCentre(d, g.DeadPoint(g.Eccentric), g.Radius, exerciseValvePen, "valve-circle", "T_{h1}")
	}
	d.Concentric(g.mid, valvegear.MidPen(g.Builder), "mid-circle")
	if g.Train.Crank().Lambda > 0 {
		g.drawPiston(d, g.exercisePistonPen())
		for _, end := range g.Train.Ends() {
			pen := ink.Pen(g.Pens.Green, ink.Light, ink.Dotted)
			circle := d.Concentric(g.pistonRadius(end.DeadCentre()), pen, "dead-centre-circle "+end.String()+"-end")
			d.NameCircle(circle, 200+end.DeadCentre(), d.Label(g.Say("andresen.piston_at_"+end.String())))
		}
	}
	if answers {
		g.drawAnswers(d)
	}
}

// drawProtractor graduates a dial's rim in degrees, to read the rays by.
func drawProtractor(d dial.Dial) {
	rim := d.Rim(0)
	d.Concentric(rim, canvas.Fine, "protractor")
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ++ {
		length := 0.8 // mm
		if θ.Wrap(10) == 0 {
			length = 2.1
		} else if θ.Wrap(5) == 0 {
			length = 1.4
		}
		tip := d.At(θ, rim+length/d.Scale)
		d.Segment(d.At(θ, rim), tip, ink.Pen(canvas.Black, 0.1, nil), "tick")
		if θ.Wrap(30) == 0 {
			d.LabelPoint(tip, dial.Outwards(θ), d.Label(d.Degrees(θ, 0)))
		}
	}
}

// drawAnswers draws the lap circles, the events and the travel at each cut-off.
func (g gear) drawAnswers(d dial.Dial) {
	for _, p := range g.Ports() {
		pen := p.LapPen(g.Builder)
		pen.Width = canvas.Hair
		d.Concentric(g.lapRadius(p), pen, "lap-circle "+p.Classes())
		if !p.Switches(g.Slide) {
			continue
		}
		for _, kind := range p.Events() {
			θ := g.Timing(p.End).At(kind)
			l := d.Label(g.Say("event."+kind.String()+"_label") + g.EndSubscript(p.End))
			l.Aside = l.Text + " " + g.EventAngle(θ)
			d.Dot(d.At(θ, g.lapRadius(p)), canvas.Black, "event")
			d.Ray(θ, l)
		}
		if p.Exhaust { // its shading would lie over the other end's steam
			continue
		}
		g.shadeOpening(d, p)
		if cutoff := g.Timing(p.End).Cutoff; g.Train.Crank().Lambda > 0 {
			from, to := d.At(cutoff, g.pistonRadius(p.End.DeadCentre())), d.At(cutoff, g.pistonRadius(cutoff))
			d.Segment(from, to, ink.Pen(g.Pens.Green, ink.Measure, nil), "curve travel")
		}
	}
}
