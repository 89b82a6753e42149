package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

// worksheetMid is the radius of a cut-out mid circle, in throws of the valve.
// An exercise has no dimensions in its hollow, and wants steep crossings.
const worksheetMid = 2.5

func (w worksheet) valve(s *figure.Builder) {
	const centimetres = 13.2 // that the protractor may take
	g := andresen{Gear: valvegear.Of(w.train)}
	g.State(s)
	g = g.cutOut(s, worksheetMid)
	rim := max(g.mid+g.Throw, g.pistonRadius(0))
	d := dial.Dial{Builder: s, Scale: s.DrawingScale(2*rim, centimetres)}
	rim += 2 / d.Scale
	d.Rim, d.Box = dial.Constant(rim), s.Take(2*rim*d.Scale+20)
	d.Origin = d.Box.Centre()
	protractor(d)
	d.Axes()
	d.LabelPoint(d.Origin, geom.Pt(1, -1), d.Label("O"))

	keys := g.curveKeys(s)
	keys[0].Pen.Width = canvas.Thin // flat crossings can be found only on thin lines
	g.valveCurve(d, keys[0].Pen)
	if g.uncut() {
		centre(d, g.DeadPoint(g.Eccentric), g.Radius, keys[0].Pen, "valve-circle", "T_{h1}")
	}
	d.Concentric(g.mid, valvegear.MidPen(s), "mid-circle")
	if g.Inside {
		s.Note(s.Say("andresen.laps_inside"))
	} else {
		s.Note(s.Say("andresen.laps_outside"))
	}
	if g.Train.Rider != nil {
		s.Note(s.Say("valve.main_only"))
		plain := *g.Train
		plain.Rider = nil
		g.Train = &plain
	}
	s.Columns(figure.Evenly(2), func(i int) {
		if i == 0 {
			s.Paragraph(s.Say("andresen.valve_scale"))
			d.LengthScale(s.Take(dial.ScaleHeight+1).Min.Add(geom.Pt(1, 0)), g.Unit(s))
		} else {
			keys = append(keys, g.strokeScale(d)...)
		}
	})
	if w.Answers {
		g.solve(d)
		keys = append(keys, g.Keys(s)...)
	}
	s.Legend(keys...)
}

// protractor graduates a dial's rim in degrees, to read the rays by.
func protractor(d dial.Dial) {
	rim := d.Rim(0)
	d.Concentric(rim, canvas.Fine, "protractor")
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ++ {
		length := 0.8 // mm
		if int(θ)%5 == 0 {
			length = 1.4 + 0.7*float64(1-int(θ)%10/5)
		}
		tip := d.At(θ, rim+length/d.Scale)
		d.Segment(d.At(θ, rim), tip, ink.Pen(canvas.Black, 0.1, nil), "tick")
		if int(θ)%30 == 0 {
			d.LabelPoint(tip, dial.Outwards(θ), d.Label(d.Degrees(θ, 0)))
		}
	}
}

// strokeScale draws the piston's circle between the circles of its two dead
// centres, with a scale of its own, and returns their legend.
func (g andresen) strokeScale(d dial.Dial) []canvas.Key {
	s := d.Builder
	if g.Train.Crank().Lambda == 0 {
		s.Note(s.Say("andresen.share_by_formula"))
		return nil
	}
	piston, dead := ink.Pen(s.Pens.Green, ink.Light, ink.LongDash), ink.Pen(s.Pens.Green, ink.Light, ink.Dotted)
	g.pistonCircle(d, piston)
	for _, end := range g.Train.Ends() {
		circle := d.Concentric(g.pistonRadius(end.DeadCentre()), dead, "dead-centre-circle "+end.String()+"-end")
		l := d.Label(s.Say("andresen.piston_at_" + end.String()))
		d.NameCircle(circle, 200+end.DeadCentre(), l)
	}
	stroke := (g.pistonRadius(0) - g.pistonRadius(180)) * d.Scale
	s.Note(s.Say("andresen.share_note", s.Lang.Fixed(stroke, 1)))
	s.Paragraph(s.Say("andresen.stroke_scale"))
	const leastPart = 0.9 // mm between ticks
	parts := 20
	if stroke < leastPart*float64(parts) {
		parts = 10
	}
	if room, last := s.Take(dial.ScaleHeight+1), s.Lang.Percent(1, 0); stroke > s.Measure(last) {
		dial.Bar(s, room.Min.Add(geom.Pt(1, 0)), stroke, parts, "0", last)
	}
	return []canvas.Key{{Text: s.Say("andresen.piston_circle"), Pen: piston}}
}

// solve draws the lap circles, the events and the travel at each cut-off.
func (g andresen) solve(d dial.Dial) {
	s := d.Builder
	for _, p := range g.Ports() {
		g.opening(d, p)
		pen := p.LapPen(s)
		pen.Width = canvas.Hair
		d.Concentric(g.lapRadius(p), pen, "lap-circle "+p.Classes())
		if !p.Switches(g.Slide) {
			continue
		}
		from, to := p.OpenBetween(g.Slide)
		for i, θ := range []kinematics.Angle{from, to} {
			d.Ray(θ, g.EventLabel(s, p.Events()[i], p.End, θ, d.Box, !g.Train.SingleActing))
		}
		if !p.Exhaust && g.Train.Crank().Lambda > 0 {
			d.Segment(d.At(to, g.pistonRadius(p.End.DeadCentre())), d.At(to, g.pistonRadius(to)), ink.Pen(s.Pens.Green, ink.Measure, nil), "curve travel")
		}
	}
}
