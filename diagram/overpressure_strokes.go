package diagram

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// oneLine is the distance in mm within which two curves share a label.
const oneLine = 1.0

// way names the ith stroke of a pair: "forward" from A to B, and "return".
func (d overpressure) way(i int) string {
	return [...]string{"forward", "return"}[(i+int(d.origin))%2]
}

// strokeKey returns the key of the words for the ith stroke of a pair.
func (d overpressure) strokeKey(pair strokePair, i int) string {
	if names := forces.StrokeNames(d.train); names != nil {
		return "stroke_name." + names[int(pair[i]/180)]
	}
	return "stroke_name." + d.way(i)
}

// nameEnds marks A and B, the ends of the base line. The ring of a reversal
// that would half cover the dot of one stands for that dot.
func (d overpressure) nameEnds(c canvas.Chart, reversals ...kinematics.Angle) {
	const touching = 1.5 // mm
	for i, letter := range [...]string{"A", "B"} {
		at := c.XY(float64(i)*d.train.Stroke, 0)
		if !slices.ContainsFunc(reversals, func(θ kinematics.Angle) bool { return c.At(d.mass.At(θ.Degrees())).Dist(at) < touching }) {
			c.Dot(at, canvas.Black, "point")
		}
		c.LabelPoint(at, geom.Pt(float64(2*i-1), float64(1-2*i)), canvas.Label{Text: letter, Within: figure.Around(at, 9, c.Box)})
	}
}

// plotGas draws the gas force of both strokes.
func (d overpressure) plotGas(s *figure.Builder, c canvas.Chart, pair strokePair) (curves [2]canvas.Curve) {
	for i, start := range pair {
		var hidden canvas.Curve
		if !d.withoutOuter {
			hidden = d.plotBehind(s, c, start, i)
		}
		jumps := d.jumps(pair, start)
		points := slices.Concat([]geom.Point{c.At(jumps[0])}, c.Trace(d.gas.Between(start, start+180)), []geom.Point{c.At(jumps[1])})
		curves[i] = c.Together(c.Line(points, d.gasPen(s, i), "curve gas-force "+d.way(i)), hidden)
		// Short of mid-stroke, so that the arrows of two strokes on one line stay apart.
		c.Flow(canvas.Curve{Points: d.midStroke(c, start), Pen: s.Pens.Gas}, 0.3)
	}
	return curves
}

// plotBehind draws the force of the pressure behind the piston over a stroke. It
// returns the curve if the gas force hides it.
func (d overpressure) plotBehind(s *figure.Builder, c canvas.Chart, start float64, i int) (hidden canvas.Curve) {
	const ownLine = 2.5 // mm from the gas force, at which it has room for an arrow
	pen := ink.Pen(s.Pens.Blue, canvas.Thin, ink.Dashed)
	behind := c.Plot(d.behind.Between(start, start+180), pen, "pressure-behind "+d.way(i))
	s.Key(canvas.Key{Text: s.Say("overpressure.behind"), Pen: pen})
	own, net := d.behind.At(start+90), d.gas.At(start+90)
	gap := c.At(own).Dist(c.At(net))
	if gap < canvas.Heavy/2 {
		return behind
	}
	if gap > ownLine {
		c.Flow(canvas.Curve{Points: c.Trace(d.behind.Between(start+20, start+60)), Pen: pen}, 0.5)
	}
	if ahead := (net.Y - own.Y) * d.origin.Sign() * kinematics.End(i).Sign(); ahead > 0 && gap > oneLine {
		s.Note(s.Say("overpressure.vacuum", d.symbol(s, "gas")))
	}
	return canvas.Curve{}
}

// gasPen returns the pen of a pair's ith stroke. In an engine with named strokes
// both lie on one side of the base line, and so the second is broken.
func (d overpressure) gasPen(s *figure.Builder, i int) canvas.Pen {
	if forces.StrokeNames(d.train) == nil || d.train.Pump != nil {
		return s.Pens.Gas
	}
	pen := s.Pens.Gas
	if i == 1 {
		pen.Dash = ink.Dashed
	}
	var strokes []string
	for _, pair := range d.pairs {
		strokes = append(strokes, s.Say(d.strokeKey(pair, i)))
	}
	s.Key(canvas.Key{Text: s.Say("overpressure.gas_short", d.symbol(s, "gas"), strings.Join(strokes, s.Say("stroke_name.or"))), Pen: pen})
	return pen
}

// midStroke returns the gas force away from the dead centres, where a label or
// an arrow would seem to belong to the other stroke.
func (d overpressure) midStroke(c canvas.Chart, start float64) []geom.Point {
	return c.Trace(d.gas.Between(start+35, start+140))
}

// nameStrokes labels the gas force: once, if both strokes lie on one line.
func (d overpressure) nameStrokes(s *figure.Builder, c canvas.Chart, pair strokePair, gas [2]canvas.Curve) {
	force, symbol := "overpressure.gas_force", d.symbol(s, "gas")
	if pump := d.train.Pump; d.perArea || (pump != nil && pump.Exponent == 0) {
		force = "overpressure.overpressure"
	}
	if s.Brief { // the labels may be bare letters
		s.Note(s.Say(force+"_letters", symbol, d.symbol(s, "mass")))
	}
	label := func(curve canvas.Curve, start float64, stroke, short string) {
		curve.Points = d.midStroke(c, start)
		l := s.WithShortForm(c.Label(s.Say(force, symbol, stroke)), s.Say("overpressure.gas_short", symbol, short))
		l.Optional = gas[1].Pen.Dash != nil // the legend has them
		l.Aloof = true
		c.LabelCurve(curve, 0.5, l)
	}
	keys := [2]string{d.strokeKey(pair, 0), d.strokeKey(pair, 1)}
	widest := 0.0
	for θ := 35.0; θ < 120; θ += 12 {
		widest = max(widest, c.At(d.gas.At(pair[0]+θ)).Dist(c.At(d.gas.At(pair[1]+180-θ))))
	}
	if widest < oneLine {
		both := s.Say("stroke_name.both", s.Say(keys[0]), s.Say(keys[1]))
		label(c.Together(gas[0], gas[1]), pair[0], both, both)
		return
	}
	for i, key := range keys {
		label(gas[i], pair[i], s.Say(key+"_stroke"), s.Say(key))
	}
}
