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

// exampleCutoff is the one by which the caption shows how to read the chart.
const exampleCutoff = 0.3

// notchesFor returns the notches that give a mean cut-off, that of back gear first.
func (v view) notchesFor(share float64) (notches []float64) {
	mean := cutoff.at(kinematics.HeadEnd)
	if !v.gear.Train.SingleActing {
		mean = cutoff.weightedSum(0.5, 0.5)
	}
	for _, line := range v.lines(mean) {
		if i := slices.IndexFunc(line, func(p geom.Point) bool { return p.Y >= share }); i > 0 {
			before, after := line[i-1], line[i]
			notches = append(notches, before.Lerp(after, (share-before.Y)/(after.Y-before.Y)).X)
		}
	}
	return notches
}

// cutoffPanel shows the cut-off, graduated as a reverser's scale is.
func (v view) cutoffPanel() layout.Panel {
	y := v.shareAxis("notches.cutoff_axis")
	y.Step = 10
	p := v.endsPanel("cutoff", y, cutoff)
	p.MinSize.Height, p.Aspect = 44, 1.9
	plotEnds := p.Plot
	p.Plot = func(c chart.Chart) {
		plotEnds(c)
		v.markRoundCutoffs(c)
	}

	if example := v.notchesFor(exampleCutoff); len(example) == 2 {
		share := v.Lang.Percent(exampleCutoff, 0)
		p.Caption += " " + v.Phrase("notches.example", share, v.notchText(example[1]), v.notchText(example[0]))
	}
	return p
}

// markRoundCutoffs rings the round cut-offs, and writes its notch beside each ring.
func (v view) markRoundCutoffs(c chart.Chart) {
	const roomForAll = 100 // mm of width, below which every other ring is left out
	step := 1
	if c.Box.Width() < roomForAll {
		step = 2
	}
	for tenths := 1; tenths < 10; tenths += step {
		share := float64(tenths) / 10
		for _, notch := range v.notchesFor(share) {
			at := c.PageXY(notch, share)
			c.Ring(at, v.Pens.Blue, "point")
			outwards := geom.Pt(math.Copysign(1, notch), 0.5)
			l := canvas.Label{Text: v.notchText(notch), Color: v.Pens.Blue}
			c.LabelPoint(at.Add(outwards), outwards, l)
		}
	}
}
