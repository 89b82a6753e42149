package tangential

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
)

// constructionAngle is the crank angle at which constructionPanel draws the crank, in degrees.
const constructionAngle = 50

// constructionPanel shows how the tangential force T is constructed from the piston force P. The connecting rod's
// line cuts the length ON off the perpendicular to the stroke through the shaft O, and T/P = ON/r for the crank
// radius r.
func (v torqueView) constructionPanel() layout.Panel {
	const margin = 6 // mm kept free for labels beside and above the drawing
	crank := v.Trains[0].Crank()
	length, ratio := 1/crank.Lambda+2, crank.Pose(constructionAngle).Intercept.Across
	return layout.Panel{
		Heading: v.Phrase("tangential.construction_heading"),
		Caption: v.Phrase("tangential.construction_caption", v.FormatGivenAngle(constructionAngle), v.Lang.Fixed(ratio, 3)),
		MinSize: layout.Size{Width: 100, Height: 34}, Aspect: max(2.6, length/2.6),
		Draw: func(box geom.Box) {
			d := dial.Dial{Builder: v.Builder, Box: box, Scale: min((box.Width()-2*margin)/length, (box.Height()-margin)/2.2)}
			d.Origin = box.Centre().Add(geom.Pt((length/2-1)*d.Scale, margin/4))
			d.GuideLine(v.Pens.CentreLine, "centre-line", d.PolarPoint(0, length-1), d.PolarPoint(180, 1.1))
			d.GuideLine(v.Pens.CentreLine, "centre-line", d.PolarPoint(90, 1.1), d.PolarPoint(270, 1.1))
			pin, crosshead := d.DrawCrankTrain(crank, constructionAngle)
			pointN := d.PolarPoint(90, ratio)
			d.Segment(pin, pointN, ink.Pen(canvas.Black, canvas.ThinWidth, ink.ShortDash), "curve construction")
			d.Segment(d.Origin, pointN, ink.Pen(v.Pens.Green, 0.9, nil), "curve intercept")
			d.Dot(pointN, v.Pens.Green, "point")
			tail := crosshead.Sub(geom.Pt(min(12, crosshead.X-box.Min.X-1), 0))
			d.Arrow(tail, crosshead.Sub(geom.Pt(2.4, 0)), v.Pens.Gas, "force")
			d.LabelPoint(tail.Add(geom.Pt(1, 0)), geom.Pt(0, -1), d.Label("*P*"))
			d.LabelPoint(pointN, geom.Pt(1, -1), d.Label("N"))
			d.LabelPoint(d.Origin, geom.Pt(1, 1), d.Label("O"))
			d.LabelPoint(d.Origin.Lerp(pin, 0.6), geom.Pt(-1, 1), d.OptionalLabel("*r*"))
		},
	}
}
