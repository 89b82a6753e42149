package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// The four strokes of a card, counted from its firing dead centre.
const (
	powerStroke = iota
	exhaustStroke
	intakeStroke
	compressionStroke
)

// onStroke returns the crank angle so many degrees into a stroke of an end.
func (d cards) onStroke(end kinematics.End, stroke int, degrees kinematics.Angle) kinematics.Angle {
	return d.train.Space(end).Firing(d.train.Cards.At(end)) + 180*kinematics.Angle(stroke) + degrees
}

// hasExchangeLoop reports whether exhaust and intake enclose an area.
func (d cards) hasExchangeLoop() bool {
	gross, pumping, ok := d.train.GrossMeanPressure(kinematics.HeadEnd)
	return ok && math.Abs(pumping) > 1e-6*math.Abs(gross)
}

// exchangePanel holds the pressures of exhaust and intake, and lets the other
// two strokes run out at its top. So does a blow-down that would flatten the rest.
func (d cards) exchangePanel(s *figure.Builder, atmosphere float64, above figure.Panel) figure.Panel {
	const blowDown = 60 // degrees of the exhaust stroke, in which the pressure is still high
	b, crest := geom.Bounds(), 0.0
	for _, end := range d.train.Ends() {
		for θ := d.onStroke(end, exhaustStroke, blowDown); θ < d.onStroke(end, compressionStroke, 0); θ++ {
			b = b.With(geom.Pt(0, d.train.Cards.At(end).Pressure(θ)))
		}
		for θ := kinematics.Angle(1e-6); θ < blowDown; θ++ {
			crest = max(crest, d.train.Cards.At(end).Pressure(d.onStroke(end, exhaustStroke, θ)))
		}
	}
	if b.Grow(b.Height()).Has(geom.Pt(0, atmosphere)) { // a supercharged engine's lies far below
		b = b.With(geom.Pt(0, atmosphere))
	}
	y, heading := above.Y.Over(b), "indicator.exchange"
	y.Floating, y.Min, y.Max = true, y.Min-0.25*b.Height(), y.Max+0.5*b.Height() // with room for the labels
	const tallest = 5                                                            // times the range without the blow-down
	height := 36.0
	switch grown := (crest - y.Min) / (y.Max - y.Min); {
	case grown > tallest:
		s.Note(s.Say("indicator.blow_down", s.Lang.Quantity(crest, y.Unit)))
	case grown > 1:
		const label = 4.5 // mm beneath the intake stroke
		height = min(56, height*grown)
		air := (crest - y.Max) * min(0.3, label/s.PanelHeight(height))
		y.Min, y.Max = y.Min-air, crest+air/2
	}
	if s.Narrow {
		heading = "indicator.exchange_short"
	}
	return forces.Magnified(s, y, s.PanelHeight(height), above, heading)
}

func (d cards) drawExchange(s *figure.Builder, c chart.Chart) {
	for _, end := range d.train.Ends() {
		d.shadeClearance(s, c, end)
		for _, part := range geom.Clip(d.loop(c, end), c.Box) {
			c.Line(part, s.Pens.End(end), "curve gas-exchange "+end.String()+"-end")
		}
	}
	d.nameStroke(s, c, exhaustStroke, d.clearOfOtherStroke(c, exhaustStroke, 110))
	d.nameStroke(s, c, intakeStroke, d.clearOfOtherStroke(c, intakeStroke, 100))
	// Compression is named above the pumping loop, if the panel reaches so high.
	compression := kinematics.Angle(80)
	if !c.Box.Has(d.headPoint(c, compressionStroke, compression+12)) {
		compression = 40
	}
	d.nameStroke(s, c, compressionStroke, compression)
	_, pumping, _ := d.train.GrossMeanPressure(kinematics.HeadEnd)
	d.nameLoop(s, c, exhaustStroke, "indicator.pumping", pumping)
}

// nameWorkingStrokes names compression and power stroke, and their loop.
func (d cards) nameWorkingStrokes(s *figure.Builder, c chart.Chart) {
	d.nameStroke(s, c, powerStroke, 60)
	d.nameStroke(s, c, compressionStroke, 135)
	gross, _, _ := d.train.GrossMeanPressure(kinematics.HeadEnd)
	d.nameLoop(s, c, compressionStroke, "indicator.gross", gross)
	if !d.hasExchangeLoop() {
		s.Note(s.Say("indicator.no_exchange"))
	}
}

// swept returns the part of a chart that is not clearance.
func (d cards) swept(c chart.Chart) geom.Box {
	box := c.Box
	if _, to, ok := d.clearance(kinematics.HeadEnd); ok {
		box.Min.X = c.XY(to, 0).X
	}
	if _, to, ok := d.clearance(kinematics.CrankEnd); ok && !d.train.SingleActing {
		box.Max.X = c.XY(to, 0).X
	}
	return box
}

// headPoint returns the head end's place in a chart, so far into a stroke.
func (d cards) headPoint(c chart.Chart, stroke int, degrees kinematics.Angle) geom.Point {
	θ := d.onStroke(kinematics.HeadEnd, stroke, degrees)
	return c.XY(d.x(kinematics.HeadEnd, θ), d.train.Cards.Head.Pressure(θ))
}

// clearOfOtherStroke returns the angle nearest to the wanted one at which a
// stroke can be told from the other of its loop, or else the wanted one.
func (d cards) clearOfOtherStroke(c chart.Chart, stroke int, wanted kinematics.Angle) kinematics.Angle {
	const apart = 1.5 // mm
	for _, shift := range []kinematics.Angle{0, -15, 15, -30, 30, -45, -60} {
		degrees := wanted + shift
		if d.headPoint(c, stroke, degrees+pastArrow).Dist(d.headPoint(c, compressionStroke-stroke, 180-degrees-pastArrow)) > apart {
			return degrees
		}
	}
	return wanted
}

// pastArrow is the degrees from a stroke's arrow to the end of its leader.
const pastArrow = 8

// nameStroke names a stroke of the head end, with an arrow for its sense.
func (d cards) nameStroke(s *figure.Builder, c chart.Chart, stroke int, degrees kinematics.Angle) {
	at := d.headPoint(c, stroke, degrees)
	if !c.Box.Has(at) || !c.Box.Has(d.headPoint(c, stroke, degrees+pastArrow)) {
		return
	}
	if d.against != AgainstAngle {
		c.Head(at, at.Sub(d.headPoint(c, stroke, degrees-3)), s.Pens.Gas)
	}
	// Its label stands away from the other stroke of its loop.
	other := d.headPoint(c, compressionStroke-stroke, 180-degrees)
	at, toward := d.headPoint(c, stroke, degrees+pastArrow), geom.Pt(0, at.Y-other.Y)
	l := canvas.Label{Text: s.Say("stroke_name." + forces.FourStrokes[stroke] + "_stroke"), Ink: s.Pens.Blue, Within: d.swept(c), Optional: true}
	if stroke == compressionStroke && d.against != AgainstAngle { // a leader across the power stroke would mislead
		l.Short, l.Within.Min.Y = s.Say("indicator.compression"), max(l.Within.Min.Y, at.Y-4)
	}
	c.LabelLed(at, toward, l)
}

// nameLoop shades the head end's loop of a stroke and the next, and gives its mean pressure.
func (d cards) nameLoop(s *figure.Builder, c chart.Chart, stroke int, key string, mean float64) {
	text := s.Say(key, s.Lang.Quantity(mean, c.Y.Unit))
	if !d.train.SingleActing {
		text = s.Say("figure.title", s.EndName(kinematics.HeadEnd), text)
	}
	if d.against == AgainstAngle { // there is no loop
		s.Footer(text)
		return
	}
	var loop []geom.Point
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ++ {
		for _, side := range []kinematics.Angle{1e-6, 1 - 1e-6} { // of a jump at a dead centre
			loop = append(loop, c.Box.Nearest(d.headPoint(c, stroke, θ+side)))
		}
	}
	shading := s.Pens.Surplus
	if mean < 0 {
		shading = s.Pens.Deficit
	}
	shading.Angle = 45 // across the clearance's hatching
	c.Shade(shading, "loop", geom.Thin(loop, c.Tolerance()))
	s.Key(canvas.Key{Text: text, Shadings: []canvas.Shading{shading}})
}

func fourStroke(t *engine.Train) bool { return t.Cycle > kinematics.Turn }
