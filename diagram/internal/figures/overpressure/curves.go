package overpressure

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// stroke returns the gas force over a stroke, with any jump at its end.
func (v view) stroke(c chart.Chart, start float64) []geom.Point {
	const tinyAngle = 1e-8 // degrees
	points := c.Polyline(v.gas.Between(start, start+180))
	return append(points, geom.Pt(points[len(points)-1].X, c.ToPage(v.gas.At(start+180+tinyAngle)).Y))
}

// midStroke returns the gas force away from the dead centres, where a label or
// an arrow would seem to belong to another stroke.
func (v view) midStroke(c chart.Chart, start float64) []geom.Point {
	return c.Polyline(v.gas.Between(start+30, start+140))
}

// plotGas draws the gas force of each stroke. On one base line, arrows show the motion.
func (v view) plotGas(c chart.Chart) (curves []canvas.Curve) {
	for _, start := range v.strokes() {
		if v.showsBehind() {
			c.Plot(v.forceBehindPiston().Between(start, start+180), v.behindPen(), "pressure-behind "+v.directionName(start))
		}
		curves = append(curves, c.Line(v.stroke(c, start), v.Pens.Gas, "curve gas-force "+v.directionName(start)))
		if v.folded {
			c.ArrowOnCurve(canvas.Curve{Points: v.midStroke(c, start), Pen: v.Pens.Gas}, 0.45)
		}
	}
	v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
		return c.ToPage(v.mass.At(v.trackAngle(θ))), c.ToPage(v.gas.At(v.trackAngle(θ)))
	})
	return curves
}

// nameGas labels the gas force: on one base line for each stroke, and else once,
// where it is great.
func (v view) nameGas(c chart.Chart, curves []canvas.Curve) {
	if !v.folded {
		strongest := curves[v.strongestStroke(func(s engine.State) float64 { return s.Gas })]
		c.LabelCurve(strongest, 0.4, canvas.Label{Text: v.gasName(), ShortText: v.symbol("gas"), KeepClear: true})
		return
	}
	for i, start := range v.strokes() {
		curve, key := curves[i], "stroke_name."+v.directionName(start)
		curve.Points = v.midStroke(c, start)
		c.LabelCurve(curve, 0.5, canvas.Label{
			Text: v.gasName() + ", " + v.Phrase(key+"_stroke"), ShortText: v.symbol("gas") + ", " + v.Phrase(key),
		})
	}
}

// quarterAngle returns the crank angle at a quarter of a stroke.
func (v view) quarterAngle(start float64) kinematics.Angle {
	end := v.startingEnd(start)
	return kinematics.Angle(start) + (v.train.Crank().AngleLeaving(end, 0.25) - end.DeadCentre()).Wrap(kinematics.Turn)
}

// strongestStroke returns the number of the stroke in which a force is greatest
// at a quarter of the way. An earlier stroke wins unless a later one is clearly stronger.
func (v view) strongestStroke(force func(engine.State) float64) (strongest int) {
	const strongerFactor = 1.3
	greatest := 0.0
	for i, start := range v.strokes() {
		if size := math.Abs(force(v.train.At(v.quarterAngle(start)))); size > strongerFactor*greatest {
			strongest, greatest = i, size
		}
	}
	return strongest
}

func (v view) nameMass(c chart.Chart, mass canvas.Curve) {
	share := 0.7
	if !v.folded {
		share = 0.2
	}
	c.LabelCurve(mass, share, canvas.Label{Text: v.massName(), ShortText: v.massSymbol(), KeepClear: true})
}

// showsBehind reports whether the pressure behind the piston is drawn, which ties
// a double-acting cylinder's diagram to its cards.
func (v view) showsBehind() bool { return v.ShowsPanel("cards") && !v.train.SingleActing }

// forceBehindPiston returns the force of the pressure behind the piston alone.
func (v view) forceBehindPiston() geom.Track {
	return v.track(func(θ kinematics.Angle, s engine.State) float64 {
		return s.EndForce.At(v.startingEnd(θ.Degrees() - 90))
	})
}

func (v view) behindPen() canvas.Pen { return ink.Pen(v.Pens.Blue, canvas.ThinWidth, ink.Dashed) }

// nameBaseLine letters A and B, the ends of the base line.
func (v view) nameBaseLine(c chart.Chart) {
	const reach = 9 // mm
	for i, letter := range [...]string{"A", "B"} {
		at := c.PageXY(float64(i)*v.train.Stroke, 0)
		c.Dot(at, canvas.Black, "point")
		outwards := geom.Pt(float64(2*i-1), float64(1-2*i))
		c.LabelPoint(at, outwards, canvas.Label{Text: letter, Within: figure.BoxNear(at, reach, c.Box)})
	}
}
