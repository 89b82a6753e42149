package andresen

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// Piston describes Andresen's first figure, which needs only the rod ratio.
func Piston(s *figure.Builder, crank kinematics.Crank, angle kinematics.Angle) (layout.Diagram, error) {
	if err := cmp.Or(figure.CheckFiniteRod(crank), figure.CheckAngle(angle)); err != nil {
		return layout.Diagram{}, err
	}
	θ := angle.Wrap(kinematics.Turn)
	travel := s.Phrase("piston.in_travel", s.Lang.Number(crank.Motion(θ).Travel, 3))
	return layout.Diagram{
		Title: s.Phrase("andresen.piston_title"),
		Data: []string{
			s.LambdaFact(crank),
			"*θ* = " + dial.FormatTenths(s, θ),
			s.Phrase("andresen.travel", travel, s.Lang.Percent(crank.Share(θ), 1)),
		},
		PanelChoices:  []layout.PanelChoice{layout.SinglePanel("construction", func() layout.Panel { return constructionPanel(s, crank, θ) })},
		DefaultPanels: []string{"construction"},
		Intro:         []string{s.Phrase("andresen.piston_intro")},
	}, nil
}

// constructionPanel shows the principle on the crank train itself (Andresen
// 1916, fig. 1): the crosshead's distance from the shaft, carried round to the
// crank's ray, ends on a circle about the dead centre T_h.
func constructionPanel(s *figure.Builder, crank kinematics.Crank, θ kinematics.Angle) layout.Panel {
	return layout.Panel{
		Caption: s.Phrase("andresen.construction_caption"), MinSize: layout.Size{Width: 70, Height: 70}, Aspect: 1,
		Draw: func(box geom.Box) { drawConstruction(s, box, crank, θ) },
	}
}

func drawConstruction(s *figure.Builder, box geom.Box, crank kinematics.Crank, θ kinematics.Angle) {
	const margin = 3 // mm
	rod := 1 / crank.Lambda
	distance := crank.Pose(θ).Crosshead.Along
	d := dial.FitInBox(s, box, margin, dial.ConstantRadius(rod+1))
	d.GuideLine(s.Pens.CentreLine, "centre-line", d.PolarPoint(0, rod+1), d.PolarPoint(180, rod+1))
	outer := d.ConcentricCircle(rod+1, s.Pens.Construction, "outer-circle")
	mid := d.ConcentricCircle(rod, s.Pens.CentreLine, "mid-circle")
	green := ink.Pen(s.Pens.Green, 0.6, nil)
	centre := markCentre(d, 0, 1, green, "piston-circle", "T_{h}")
	piston := d.Circle(centre, rod*d.Scale, green, "curve piston-circle")

	p, rim := d.PolarPoint(θ, distance), d.PolarPoint(θ, rod+1)
	d.Segment(d.Origin, p, canvas.ThinPen, "curve ray")
	radius := d.Segment(centre, p, ink.Pen(s.Pens.Green, canvas.ThinWidth, ink.Dashed), "curve rod")
	anglePen := ink.Pen(s.Pens.Vermilion, canvas.ThinWidth, nil)
	d.ArcArrow(d.Origin, distance*d.Scale, dial.PageAngle(0), θ.Signed().Degrees(), anglePen, "curve construction")
	pin, crosshead := d.DrawCrankTrain(crank, θ)
	d.Ring(p, canvas.Black, "point")

	// The same travel lies on the line of stroke and on the ray.
	travelPen := ink.Pen(s.Pens.Vermilion, 0.9, nil)
	travel := canvas.Label{Text: "*s* = " + s.Lang.Percent(crank.Share(θ), 1), ShortText: "*s*", Color: s.Pens.Vermilion}
	d.Segment(p, rim, travelPen, "curve travel")
	d.Segment(crosshead, d.PolarPoint(0, rod+1), travelPen, "curve travel")
	d.LabelPoint(p.Lerp(rim, 0.7), dial.Outwards(θ+60), travel)
	travel.Text, travel.Optional = "*s*", true
	away := math.Copysign(1, θ.Signed().Degrees()) // down the page, if the crank points up
	d.LabelPoint(crosshead.Lerp(d.PolarPoint(0, rod+1), 0.8), geom.Pt(0, away), travel)

	d.LabelPoint(p, dial.Outwards(θ+130), d.Label("P"))
	d.LabelPoint(d.Origin, geom.Pt(1, away), d.Label("O"))
	d.DimensionAngle(0, θ, max(1.6, 0.45*rod), "*θ*", θ)
	d.LabelPoint(pin.Lerp(crosshead, 0.6), geom.Pt(-0.2, -away), d.OptionalLabel("*l*"))
	d.LabelCurve(radius, 0.7, d.OptionalLabel("*l*"))
	// The names stand in the half that the ray leaves free.
	side := kinematics.Angle(-away)
	d.LabelCircle(piston, 180-side*30, d.Label(s.Phrase("andresen.piston_displacement")))
	d.LabelCircle(mid, 180+side*15, d.Label(s.Phrase("andresen.mid")))
	d.LabelCircle(outer, 180-side*45, d.Label(s.Phrase("andresen.outer_circle")))
	d.SetRayMarker(d.RimRadius)
}
