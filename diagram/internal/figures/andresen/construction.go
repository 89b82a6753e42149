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

// PistonDiagram describes Andresen's first figure, which shows the piston's travel and needs only the rod ratio.
func PistonDiagram(s *figure.Builder, crank kinematics.Crank, angle kinematics.Angle) (layout.Diagram, error) {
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
		PanelChoices: []layout.PanelChoice{
			layout.SinglePanel("construction", func() layout.Panel { return constructionPanel(s, crank, θ) }),
		},
		DefaultPanels: []string{"construction"},
		Intro:         []string{s.Phrase("andresen.piston_intro")},
	}, nil
}

// constructionPanel returns a drawing of the crank and the connecting rod that explains Andresen's circles (1916,
// fig. 1). If the crosshead's distance from the shaft is laid off along the crank, it always ends on one circle.
// That circle's centre is the point T_h, where the crank pin stands at the head-end dead centre.
func constructionPanel(s *figure.Builder, crank kinematics.Crank, θ kinematics.Angle) layout.Panel {
	return layout.Panel{
		Caption: s.Phrase("andresen.construction_caption"), MinSize: layout.Size{Width: 70, Height: 70}, Aspect: 1,
		Draw: func(box geom.Box) { drawConstruction(s, box, crank, θ) },
	}
}

// drawConstruction draws the contents of the constructionPanel into a box.
func drawConstruction(s *figure.Builder, box geom.Box, crank kinematics.Crank, θ kinematics.Angle) {
	const margin = 3 // the space between the outer circle and the edge of the box, in mm
	rod := 1 / crank.Lambda
	distance := crank.Pose(θ).Crosshead.Along
	d := dial.FitInBox(s, box, margin, dial.ConstantRadius(rod+1))
	d.GuideLine(s.Pens.CentreLine, "centre-line", d.PolarPoint(0, rod+1), d.PolarPoint(180, rod+1))
	outer := d.ConcentricCircle(rod+1, s.Pens.Construction, "outer-circle")
	mid := d.ConcentricCircle(rod, s.Pens.CentreLine, "mid-circle")
	pistonPen := ink.Pen(s.Pens.Green, 0.6, nil)
	centre := markCircleCentre(d, 0, 1, pistonPen, "piston-circle", "T_{h}")
	piston := d.Circle(centre, rod*d.Scale, pistonPen, "curve piston-circle")

	pointP, rim := d.PolarPoint(θ, distance), d.PolarPoint(θ, rod+1)
	d.Segment(d.Origin, pointP, canvas.ThinPen, "curve ray")
	rodLine := d.Segment(centre, pointP, ink.Pen(s.Pens.Green, canvas.ThinWidth, ink.Dashed), "curve rod")
	anglePen := ink.Pen(s.Pens.Vermilion, canvas.ThinWidth, nil)
	d.ArcArrow(d.Origin, distance*d.Scale, dial.PageAngle(0), θ.Signed().Degrees(), anglePen, "curve construction")
	pin, crosshead := d.DrawCrankTrain(crank, θ)
	d.Ring(pointP, canvas.Black, "point")

	// The same travel lies on the line of stroke and on the ray.
	travelPen := ink.Pen(s.Pens.Vermilion, 0.9, nil)
	travel := canvas.Label{Text: "*s* = " + s.Lang.Percent(crank.Share(θ), 1), ShortText: "*s*", Color: s.Pens.Vermilion}
	d.Segment(pointP, rim, travelPen, "curve travel")
	d.Segment(crosshead, d.PolarPoint(0, rod+1), travelPen, "curve travel")
	d.LabelPoint(pointP.Lerp(rim, 0.7), dial.Outwards(θ+60), travel)
	travel.Text, travel.Optional = "*s*", true
	awayFromCrank := math.Copysign(1, θ.Signed().Degrees()) // down the page, if the crank points up
	d.LabelPoint(crosshead.Lerp(d.PolarPoint(0, rod+1), 0.8), geom.Pt(0, awayFromCrank), travel)

	d.LabelPoint(pointP, dial.Outwards(θ+130), d.Label("P"))
	d.LabelPoint(d.Origin, geom.Pt(1, awayFromCrank), d.Label("O"))
	d.DimensionAngle(0, θ, max(1.6, 0.45*rod), "*θ*", θ)
	d.LabelPoint(pin.Lerp(crosshead, 0.6), geom.Pt(-0.2, -awayFromCrank), d.OptionalLabel("*l*"))
	d.LabelCurve(rodLine, 0.7, d.OptionalLabel("*l*"))
	// The names stand in the half that the ray leaves free.
	freeSide := kinematics.Angle(-awayFromCrank)
	d.LabelCircle(piston, 180-freeSide*30, d.Label(s.Phrase("andresen.piston_displacement")))
	d.LabelCircle(mid, 180+freeSide*15, d.Label(s.Phrase("andresen.mid")))
	d.LabelCircle(outer, 180-freeSide*45, d.Label(s.Phrase("andresen.outer_circle")))
	d.SetRayMarker(d.RimRadius)
}
