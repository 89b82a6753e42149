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

// gasPolyline returns the gas force over one stroke as a polyline on the page, with any jump at its end. Here and
// below, start is the crank angle at which the stroke begins, in degrees.
func (v forceView) gasPolyline(c chart.Chart, start float64) []geom.Point {
	const tinyAngle = 1e-8 // degrees past the stroke's end, at which the force after a jump is read
	points := c.Polyline(v.gasCurve.Between(start, start+180))
	return append(points, geom.Pt(points[len(points)-1].X, c.ToPage(v.gasCurve.At(start+180+tinyAngle)).Y))
}

// midStrokePolyline returns the gas force away from the dead centres, where a label or
// an arrow would seem to belong to another stroke.
func (v forceView) midStrokePolyline(c chart.Chart, start float64) []geom.Point {
	return c.Polyline(v.gasCurve.Between(start+30, start+140))
}

// plotGas draws the gas force, and returns its curve for each stroke. If the forward and the return stroke share
// one axis of travel, arrows show the direction of motion.
func (v forceView) plotGas(c chart.Chart) (curves []canvas.Curve) {
	for _, start := range v.strokeStarts() {
		if v.showsForceBehind() {
			c.Plot(v.forceBehindPiston().Between(start, start+180),
				v.forceBehindPen(), "pressure-behind "+v.directionName(start))
		}
		curves = append(curves, c.Line(v.gasPolyline(c, start), v.Pens.Gas, "curve gas-force "+v.directionName(start)))
		if v.onOneBaseLine {
			c.ArrowOnCurve(canvas.Curve{Points: v.midStrokePolyline(c, start), Pen: v.Pens.Gas}, 0.45)
		}
	}
	v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
		return c.ToPage(v.massCurve.At(v.curveParameter(θ))), c.ToPage(v.gasCurve.At(v.curveParameter(θ)))
	})
	return curves
}

// labelGas labels the gas force. If the strokes share one axis of travel, each stroke's curve gets a label. If they
// stand side by side, only the one that strongestStroke picks does.
func (v forceView) labelGas(c chart.Chart, curves []canvas.Curve) {
	if !v.onOneBaseLine {
		strongest := curves[v.strongestStroke(func(s engine.State) float64 { return s.Gas })]
		c.LabelCurve(strongest, 0.45, canvas.Label{Text: v.gasName(), ShortText: v.forceSymbol("gas")})
		return
	}
	for i, start := range v.strokeStarts() {
		curve, key := curves[i], "stroke_name."+v.directionName(start)
		curve.Points = v.midStrokePolyline(c, start)
		c.LabelCurve(curve, 0.5, canvas.Label{
			Text: v.gasName() + ", " + v.Phrase(key+"_stroke"), ShortText: v.forceSymbol("gas") + ", " + v.Phrase(key),
		})
	}
}

// angleAtQuarterStroke returns the crank angle at which the piston has travelled a quarter of the stroke that
// begins at start.
func (v forceView) angleAtQuarterStroke(start float64) kinematics.Angle {
	end := v.startingEnd(start)
	return kinematics.Angle(start) + (v.train.Crank().AngleLeaving(end, 0.25) - end.DeadCentre()).Wrap(kinematics.Turn)
}

// strongestStroke returns the number of the stroke in which a force is greatest
// at a quarter of the way. An earlier stroke wins unless a later one is clearly stronger.
func (v forceView) strongestStroke(force func(engine.State) float64) (strongest int) {
	const strongerFactor = 1.3 // by which a later stroke must exceed an earlier one
	greatest := 0.0
	for i, start := range v.strokeStarts() {
		if size := math.Abs(force(v.train.At(v.angleAtQuarterStroke(start)))); size > strongerFactor*greatest {
			strongest, greatest = i, size
		}
	}
	return strongest
}

// labelMass labels the curve of the mass force.
func (v forceView) labelMass(c chart.Chart, mass canvas.Curve) {
	share := 0.7
	if !v.onOneBaseLine {
		share = 0.2
	}
	c.LabelCurve(mass, share, canvas.Label{Text: v.massName(), ShortText: v.massSymbol(), KeepClear: true})
}

// showsForceBehind reports whether the force of the pressure behind the piston is drawn too. It is drawn for a
// double-acting cylinder whose indicator diagrams are shown, so that the two panels can be compared.
func (v forceView) showsForceBehind() bool { return v.ShowsPanel("cards") && !v.train.SingleActing }

// forceBehindPiston returns the force of the pressure behind the piston alone.
func (v forceView) forceBehindPiston() geom.Track {
	return v.curveWithJumps(func(θ kinematics.Angle, s engine.State) float64 {
		return s.EndForce.At(v.startingEnd(θ.Degrees() - 90))
	})
}

// forceBehindPen returns the pen for the force of the pressure behind the piston.
func (v forceView) forceBehindPen() canvas.Pen {
	return ink.Pen(v.Pens.Blue, canvas.ThinWidth, ink.Dashed)
}

// labelBaseLine marks the two ends of the stroke on the line of zero force, and labels them A and B.
func (v forceView) labelBaseLine(c chart.Chart) {
	const maxLabelDistance = 9 // mm from a point to its letter
	for i, letter := range [...]string{"A", "B"} {
		at := c.PageXY(float64(i)*v.train.Stroke, 0)
		c.Dot(at, canvas.Black, "point")
		outwards := geom.Pt(float64(2*i-1), float64(1-2*i))
		c.LabelPoint(at, outwards, canvas.Label{Text: letter, Within: figure.BoxNear(at, maxLabelDistance, c.Box)})
	}
}
