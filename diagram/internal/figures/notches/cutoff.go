package notches

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// exampleCutoff is the cut-off, as a share of the stroke, with which the caption shows how to read the chart.
const exampleCutoff = 0.3

// notchesForCutoff returns the notches, which are the reverser's settings from −1 to 1, at which the mean cut-off
// of the cylinder's ends is the given share of the stroke. The notch in back gear comes first.
func (v notchView) notchesForCutoff(share float64) (notches []float64) {
	mean := cutoff.atEnd(kinematics.HeadEnd)
	if !v.gear.Train.SingleActing {
		mean = cutoff.weightedSum(0.5, 0.5)
	}
	for _, line := range v.polylines(mean) {
		if i := slices.IndexFunc(line, func(p geom.Point) bool { return p.Y >= share }); i > 0 {
			before, after := line[i-1], line[i]
			notches = append(notches, before.Lerp(after, (share-before.Y)/(after.Y-before.Y)).X)
		}
	}
	return notches
}

// cutoffPanel shows the cut-off against the notch, with every 10 % marked as on the scale of a reverser.
func (v notchView) cutoffPanel() layout.Panel {
	y := v.percentAxis("notches.cutoff_axis")
	y.Step = 10
	p := v.panelForBothEnds("cutoff", y, cutoff)
	p.MinSize.Height, p.Aspect = 44, 1.9
	plotEnds := p.Plot
	p.Plot = func(c chart.Chart) {
		plotEnds(c)
		v.markRoundCutoffs(c)
	}

	if example := v.notchesForCutoff(exampleCutoff); len(example) == 2 {
		share := v.Lang.Percent(exampleCutoff, 0)
		p.Caption += " " + v.Phrase("notches.example", share, v.FormatNotch(example[1]), v.FormatNotch(example[0]))
	}
	return p
}

// markRoundCutoffs draws a ring at every 10 % of cut-off, and writes the notch beside it.
func (v notchView) markRoundCutoffs(c chart.Chart) {
	const minWidthForAll = 100 // mm of width, below which every other ring is left out
	step := 1
	if c.Box.Width() < minWidthForAll {
		step = 2
	}
	for tenths := 1; tenths < 10; tenths += step {
		share := float64(tenths) / 10
		for _, notch := range v.notchesForCutoff(share) {
			at := c.PageXY(notch, share)
			c.Ring(at, v.Pens.Blue, "point")
			outwards := geom.Pt(math.Copysign(1, notch), 0.5)
			l := canvas.Label{Text: v.FormatNotch(notch), Color: v.Pens.Blue}
			c.LabelPoint(at.Add(outwards), outwards, l)
		}
	}
}
