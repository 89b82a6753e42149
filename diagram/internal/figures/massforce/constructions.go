package massforce

import (
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

const (
	// radingerStep is the crank angle between two points of Radinger's construction, in degrees.
	radingerStep = 30
	// tangentDivisions is the number of parts into which Fliegner's end tangents are divided.
	tangentDivisions = 4
)

// constructionPanel returns an empty panel for Radinger's or Fliegner's construction. Both have the same axes.
// The frame is no wider than it is high, so that it holds half of the crank circle above the stroke.
func (v massForceView) constructionPanel(m kinematics.Model) layout.Panel {
	const spaceAbove, spaceBelow = 4, 6 // mm above the curve, and below the tangent with its numbers
	spec := v.chartSpec(func(c kinematics.Crank) []geom.Box {
		return []geom.Box{v.modelCurve(c, kinematics.Radinger).Bounds(), geom.Bounds(v.tangentCorners(c)...)}
	})
	spec.X.Unit = units.Unit{} // plain numbers, as in the formulas
	spec.Square, spec.Y.SpaceAbove, spec.Y.SpaceBelow = true, spaceAbove, spaceBelow
	return layout.Panel{
		Heading: v.Phrase("massforce." + m.String() + "_heading"), Chart: spec, NeverStacked: true,
		MinSize: layout.Size{Width: 70, Height: 56}, Aspect: 1.4,
	}
}

// radingerShift returns the point of Radinger's parabola for a crank angle, at the travel with an infinitely long
// rod, and the same point shifted to the piston's true travel.
func (v massForceView) radingerShift(crank kinematics.Crank, θ kinematics.Angle) (from, to geom.Point) {
	y := kinematics.Radinger.AtAngle(crank, θ)
	return v.chartPoint(kinematics.Crank{}.Share(θ), y), v.chartPoint(crank.Share(θ), y)
}

// conventionalAngle returns a crank angle counted from the end that the user has chosen.
func (v massForceView) conventionalAngle(θ kinematics.Angle) kinematics.Angle {
	if v.FromCrankEnd {
		return 180 - θ
	}
	return θ
}

// radingerPanel is Radinger's construction: the parabola over the travel of an
// infinite rod, and each of its points moved by the shift that the rod's arc gives.
func (v massForceView) radingerPanel(crank kinematics.Crank) layout.Panel {
	p := v.constructionPanel(kinematics.Radinger)
	p.Caption = v.Phrase("massforce.radinger_caption")
	p.Plot = func(c chart.Chart) {
		headEnd, crankEnd := c.ToPage(v.chartPoint(0, 0)), c.ToPage(v.chartPoint(1, 0))
		// The crank circle stands on the stroke, on the side where the curve begins.
		centre, startAngle := headEnd.Lerp(crankEnd, 0.5), headEnd.Sub(crankEnd).Angle()
		radius := headEnd.Dist(centre)
		circle := c.Arc(centre, radius, startAngle, 180, v.Pens.Construction, "curve crank-circle")
		for θ := kinematics.Angle(radingerStep); θ < 180; θ += radingerStep {
			v.drawShiftedPoint(c, crank, θ,
				centre.Add(geom.UnitVector(startAngle+θ.Degrees()).Mul(radius)), centre, radius/crank.Lambda)
		}
		parabola := figure.TrackFromZeroToOne(func(x float64) geom.Point {
			return v.chartPoint(x, kinematics.Parabola.AtShare(crank, x))
		})
		unshifted := c.Plot(parabola, v.Pens.ForModel(kinematics.Parabola), "parabola")
		radinger := c.Plot(v.modelCurve(crank, kinematics.Radinger),
			ink.Pen(v.Pens.Green, canvas.HeavyWidth, nil), "radinger")
		c.LabelCurve(radinger, 0.1, c.Label(v.ModelName(kinematics.Radinger)))
		c.LabelCurve(unshifted, 0.75, c.Label(v.Phrase("massforce.parabola")))
		c.LabelCurve(circle, 0.75, c.OptionalLabel(v.Phrase("massforce.crank_circle")))
	}
	return p
}

// drawShiftedPoint draws Radinger's construction for one position of the crank pin. The pin is projected onto the
// stroke twice: straight down, which gives the parabola's point, and along the arc of the rod, which gives the
// shifted point.
func (v massForceView) drawShiftedPoint(
	c chart.Chart, crank kinematics.Crank, θ kinematics.Angle, pin, centre geom.Point, rodLength float64,
) {
	// A shift longer than minArrowLength gets an arrowhead. maxLabelDistance is how far the angle's label may stand
	// from the pin. Both are in mm.
	const minArrowLength, maxLabelDistance = 2.5, 12
	start, end := v.radingerShift(crank, θ)
	from, to, foot := c.ToPage(start), c.ToPage(end), c.PageXY(end.X, 0)
	towardsHead := c.ToPage(v.chartPoint(0, 0)).Sub(centre).Unit()
	crosshead := foot.Add(towardsHead.Mul(rodLength))
	rodPen := ink.Pen(v.Pens.Green, canvas.ThinWidth, nil)
	c.Arc(crosshead, rodLength, pin.Sub(crosshead).Angle(), crank.RodAngle(θ).Degrees(), rodPen, "curve rod-arc")
	c.GuideLine(rodPen, "construction", foot, to)
	c.GuideLine(v.Pens.Construction, "construction", pin, c.PageXY(start.X, 0), from)
	if from.Dist(to) > minArrowLength {
		c.Arrow(from, to, canvas.HairPen, "shift")
	} else {
		c.Segment(from, to, canvas.HairPen, "shift")
	}
	c.Disc(pin, 0.4, canvas.Pen{}, canvas.Black, "point")
	c.Disc(from, 0.4, canvas.Pen{}, v.Pens.Grey, "point")
	c.Dot(to, v.Pens.Green, "point")
	c.LabelPoint(pin, pin.Sub(centre), canvas.Label{
		Text: v.FormatAngle(v.conventionalAngle(θ), 0), Within: figure.BoxNear(pin, maxLabelDistance, c.Box), Optional: true,
	})
}

// tangentCorners returns three points in the chart's coordinates: the start of Fliegner's curve, the point S where
// its end tangents meet, and its other end.
func (v massForceView) tangentCorners(crank kinematics.Crank) []geom.Point {
	xs, ys := crank.FliegnerBezier()
	p := []geom.Point{v.chartPoint(xs[0], ys[0]), v.chartPoint(xs[1], ys[1]), v.chartPoint(xs[2], ys[2])}
	if v.FromCrankEnd {
		slices.Reverse(p)
	}
	return p
}

// envelopeLine returns the line that joins division number k of the two tangents, and the point at which it
// touches their parabola.
func envelopeLine(corners []geom.Point, k int) (from, to, touch geom.Point) {
	share := float64(k) / tangentDivisions
	from, to = corners[0].Lerp(corners[1], share), corners[1].Lerp(corners[2], share)
	return from, to, from.Lerp(to, share)
}

// fliegnerPanel shows how Fliegner's curve is constructed with a ruler. Both end tangents are divided evenly, and
// the lines that join divisions of the same number touch the curve.
func (v massForceView) fliegnerPanel(crank kinematics.Crank) layout.Panel {
	p := v.constructionPanel(kinematics.Fliegner)
	p.Caption = v.Phrase("massforce.fliegner_caption_from_head")
	if v.FromCrankEnd {
		p.Caption = v.Phrase("massforce.fliegner_caption_from_crank")
	}
	p.Plot = func(c chart.Chart) {
		const maxLabelDistance = 6 // mm from a division to its number
		cornerValues := v.tangentCorners(crank)
		corners := []geom.Point{c.ToPage(cornerValues[0]), c.ToPage(cornerValues[1]), c.ToPage(cornerValues[2])}
		tangents := c.Line(corners, canvas.ThinPen, "curve tangent")
		curve := c.Plot(v.modelCurve(crank, kinematics.Fliegner), ink.Pen(v.Pens.Purple, canvas.HeavyWidth, nil), "fliegner")
		outwards := geom.Pt(0, corners[1].Y-corners[0].Lerp(corners[2], 0.5).Y).Unit()
		for _, corner := range corners {
			c.Dot(corner, canvas.Black, "point given")
		}
		c.LabelPoint(corners[1], outwards, c.Label("S"))
		for k := 1; k < tangentDivisions; k++ {
			from, to, touch := envelopeLine(corners, k)
			c.Segment(from, to, v.Pens.Construction, "ruling")
			c.Dot(touch, v.Pens.Purple, "point")
			for i, at := range []geom.Point{from, to} {
				c.Disc(at, 0.4, canvas.HairPen, canvas.White, "point")
				// Every number stands on the side of its tangent that is away from the curve.
				side := corners[i+1].Sub(corners[i]).Unit().Perp()
				side = side.Mul(math.Copysign(1, side.Dot(outwards)))
				c.LabelPoint(at, side, canvas.Label{
					Text: strconv.Itoa(k), Within: figure.BoxNear(at, maxLabelDistance, c.Box), Optional: true,
				})
			}
		}
		c.LabelCurve(curve, 0.3, c.Label(v.ModelName(kinematics.Fliegner)))
		c.LabelCurve(tangents, 0.35, canvas.Label{Text: v.Phrase("massforce.tangent"), Optional: true, KeepClear: true})
	}
	return p
}

// tablePanels returns tables of the points of each construction that is shown, or of both if neither is shown.
func (v massForceView) tablePanels() (panels []layout.Panel) {
	for i, λ := range v.Lambdas {
		crank := kinematics.Crank{Lambda: λ}
		add := func(m kinematics.Model, table canvas.Table) {
			heading := v.ModelName(m) + ", " + v.LambdaFact(crank)
			panels = append(panels, layout.Panel{Heading: heading, Table: &table, Series: i})
		}
		if v.ShowsPanel("radinger") || !v.ShowsPanel("fliegner") {
			add(kinematics.Radinger, v.radingerTable(crank))
		}
		if v.ShowsPanel("fliegner") || !v.ShowsPanel("radinger") {
			add(kinematics.Fliegner, v.fliegnerTable(crank))
		}
	}
	return panels
}

// tableRow returns the cells of a row: its name, and the values with three decimals.
func (v massForceView) tableRow(name string, values ...float64) []string {
	cells := []string{name}
	for _, value := range values {
		cells = append(cells, v.Lang.Fixed(value, 3))
	}
	return cells
}

// radingerTable lists the points of Radinger's construction before and after the shift, and the parabola's vertex.
func (v massForceView) radingerTable(crank kinematics.Crank) canvas.Table {
	table := canvas.Table{Header: []string{
		v.Phrase("axis.angle_symbol"), v.Phrase("axis.mass_ratio_symbol"),
		v.Phrase("axis.share_symbol"), v.Phrase("massforce.shifted"),
	}}
	for θ := kinematics.Angle(0); θ <= 180; θ += radingerStep {
		from, to := v.radingerShift(crank, v.conventionalAngle(θ))
		table.Rows = append(table.Rows, v.tableRow(v.FormatAngle(θ, 0), from.Y, from.X, to.X))
	}
	vertex := v.chartPoint(crank.RadingerVertex())
	table.Rows = append(table.Rows, v.tableRow(v.Phrase("massforce.vertex"), vertex.Y, vertex.X))
	return table
}

// fliegnerTable lists the points at which the lines of Fliegner's construction touch the curve, and the point S.
func (v massForceView) fliegnerTable(crank kinematics.Crank) canvas.Table {
	table := canvas.Table{Header: []string{
		v.Phrase("massforce.point"), v.Phrase("axis.mass_ratio_symbol"), v.Phrase("axis.share_symbol"),
	}}
	tangents := v.tangentCorners(crank)
	for k := range tangentDivisions + 1 {
		_, _, p := envelopeLine(tangents, k)
		table.Rows = append(table.Rows, v.tableRow(strconv.Itoa(k), p.Y, p.X))
	}
	table.Rows = append(table.Rows, v.tableRow("S", tangents[1].Y, tangents[1].X))
	return table
}
