package notches

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// endResults is what the valve does at one end of the cylinder, at one notch. A notch is a setting of the reverser,
// from −1 in full back gear to 1 in full forward gear.
type endResults = engine.ValveEndResults

// valueAtNotch picks one value from the results at a notch. It returns nil if the value does not exist there.
type valueAtNotch func(engine.NotchResults) *float64

// quantity is a value that each end has at a notch, such as its cut-off, with the way in which it is drawn.
type quantity struct {
	name  string                     // its SVG class; its label is the translated phrase "notches." + name
	pen   canvas.Pen                 // draws its curve
	value func(*endResults) *float64 // picks it from an end's results, or returns nil
}

// cutoff is the piston's travel at the cut-off, as a share of the stroke.
var cutoff = quantity{"cutoff", ink.Pen(canvas.Black, ink.SecondaryWidth, nil), func(e *endResults) *float64 {
	return e.CutoffShare
}}

// exhaustEvents returns the piston's travel at the release and at the compression.
func (v notchView) exhaustEvents() []quantity {
	return []quantity{
		{"release", ink.Pen(v.Pens.Green, ink.SecondaryWidth, nil), func(e *endResults) *float64 { return e.ReleaseShare }},
		{"compression", ink.Pen(v.Pens.Purple, ink.LightWidth, nil), func(e *endResults) *float64 {
			return e.CompressionShare
		}},
	}
}

// atEnd returns the function that picks the quantity for one end of the cylinder.
func (q quantity) atEnd(end kinematics.End) valueAtNotch {
	return func(r engine.NotchResults) *float64 {
		return q.value(kinematics.Ends[*endResults]{Head: r.Head, Crank: r.Crank}.At(end))
	}
}

// weightedSum returns the function that adds the quantity's values at the head end and the crank end, each
// multiplied by its weight.
func (q quantity) weightedSum(headWeight, crankWeight float64) valueAtNotch {
	return func(r engine.NotchResults) *float64 {
		atHead, atCrank := q.value(r.Head), q.value(r.Crank)
		if atHead == nil || atCrank == nil {
			return nil
		}
		return new(headWeight*(*atHead) + crankWeight*(*atCrank))
	}
}

// polylines returns a value against the notch, broken wherever it does not exist. The lines of back gear come
// first.
func (v notchView) polylines(valueAt valueAtNotch) (lines [][]geom.Point) {
	for _, results := range v.resultsByDirection {
		var line []geom.Point
		for _, row := range results {
			if value := valueAt(row); value != nil {
				line = append(line, geom.Pt(*row.Notch, *value))
			} else {
				lines, line = append(lines, line), nil
			}
		}
		lines = append(lines, line)
	}
	return slices.DeleteFunc(lines, func(line []geom.Point) bool { return len(line) < 2 })
}

// bounds returns the box around a value's polylines.
func (v notchView) bounds(valueAt valueAtNotch) geom.Box {
	return geom.Bounds(slices.Concat(v.polylines(valueAt)...)...)
}

// plot draws a value, and returns its curves.
func (v notchView) plot(c chart.Chart, valueAt valueAtNotch, pen canvas.Pen, class string) (curves []canvas.Curve) {
	for _, line := range v.polylines(valueAt) {
		for i, p := range line {
			line[i] = c.ToPage(p)
		}
		curves = append(curves, c.Line(line, pen, "curve "+class))
	}
	return curves
}

// labelCurves labels the curves of one quantity once, in forward gear.
func (v notchView) labelCurves(c chart.Chart, curves []canvas.Curve, name string) {
	if len(curves) > 0 {
		c.LabelCurve(c.MergeCurves(curves[len(curves)-1], curves...), 0.45, c.Label(v.Phrase("notches."+name)))
	}
}
