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

type endResults = engine.ValveEndResults

// byNotch is a value against the notch. It is nil where there is none.
type byNotch func(engine.NotchResults) *float64

// quantity is something that each end has at a notch.
type quantity struct {
	name string
	pen  canvas.Pen
	of   func(*endResults) *float64
}

var cutoff = quantity{"cutoff", ink.Pen(canvas.Black, ink.SecondaryWidth, nil), func(e *endResults) *float64 {
	return e.CutoffShare
}}

func (v view) exhaustEvents() []quantity {
	return []quantity{
		{"release", ink.Pen(v.Pens.Green, ink.SecondaryWidth, nil), func(e *endResults) *float64 { return e.ReleaseShare }},
		{"compression", ink.Pen(v.Pens.Purple, ink.LightWidth, nil), func(e *endResults) *float64 {
			return e.CompressionShare
		}},
	}
}

func (q quantity) at(end kinematics.End) byNotch {
	return func(r engine.NotchResults) *float64 {
		return q.of(kinematics.Ends[*endResults]{Head: r.Head, Crank: r.Crank}.At(end))
	}
}

// weightedSum returns a sum of the two ends' values.
func (q quantity) weightedSum(head, crank float64) byNotch {
	return func(r engine.NotchResults) *float64 {
		atHead, atCrank := q.of(r.Head), q.of(r.Crank)
		if atHead == nil || atCrank == nil {
			return nil
		}
		return new(head*(*atHead) + crank*(*atCrank))
	}
}

// lines returns a value's unbroken runs, those of back gear first.
func (v view) lines(of byNotch) (lines [][]geom.Point) {
	for _, side := range v.sides {
		var line []geom.Point
		for _, row := range side {
			if value := of(row); value != nil {
				line = append(line, geom.Pt(*row.Notch, *value))
			} else {
				lines, line = append(lines, line), nil
			}
		}
		lines = append(lines, line)
	}
	return slices.DeleteFunc(lines, func(line []geom.Point) bool { return len(line) < 2 })
}

func (v view) bounds(of byNotch) geom.Box { return geom.Bounds(slices.Concat(v.lines(of)...)...) }

// plot draws a value, and returns its curves.
func (v view) plot(c chart.Chart, of byNotch, pen canvas.Pen, class string) (curves []canvas.Curve) {
	for _, line := range v.lines(of) {
		for i, p := range line {
			line[i] = c.ToPage(p)
		}
		curves = append(curves, c.Line(line, pen, "curve "+class))
	}
	return curves
}

// label names curves once, in forward gear.
func (v view) label(c chart.Chart, curves []canvas.Curve, name string) {
	if len(curves) > 0 {
		c.LabelCurve(c.MergeCurves(curves[len(curves)-1], curves...), 0.45, c.Label(v.Phrase("notches."+name)))
	}
}
