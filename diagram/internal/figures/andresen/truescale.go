package andresen

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

// The panels in this file show the circles at their true size, with nothing cut out of the middle. They need a
// valve that one eccentric drives.

// circlesPanel shows Andresen's own figure (1916, fig. 3): the circles of both
// ends, of the valves and of the piston in one picture.
func (g gearView) circlesPanel() layout.Panel {
	caption := g.Phrase("andresen.circles_caption")
	if g.Train.Crank().Lambda > 0 {
		caption += " " + g.Phrase("andresen.circles_piston", g.Lang.Number(g.RodLength/g.Train.Rod.Length, 3))
	}
	return layout.Panel{Caption: caption, MinSize: layout.Size{Width: 96, Height: 80}, Aspect: 1, Draw: g.drawCircles}
}

// outermostRadius returns the greatest radius of any of the true circles at a crank angle.
func (g gearView) outermostRadius(θ kinematics.Angle) float64 {
	reach := max(g.valveRadius(θ), g.pistonRadius(θ))
	for _, p := range g.Ports() {
		reach = max(reach, g.lapRadius(p))
	}
	if g.Train.Rider != nil {
		reach = max(reach, g.expansionValveRadius(θ))
	}
	for _, end := range g.Train.Ends() { // the arcs of drawTravelAtCutoff
		dead, cutoff := end.DeadCentre(), g.Train.Timing(end).Cutoff
		if dial.AngleBetween(dead, θ) <= dial.AngleBetween(dead, cutoff) {
			reach = max(reach, g.pistonRadius(cutoff))
		}
	}
	return reach
}

// drawCircles draws the contents of the circlesPanel into a box.
func (g gearView) drawCircles(box geom.Box) {
	const margin = 3 // the space between the outermost circle and the edge of the box, in mm
	d := dial.FitInBox(g.Builder, box, margin, g.outermostRadius)
	g.DrawScaleBarOnce(d)
	d.DrawCentreLines()
	d.ConcentricCircle(g.midRadius, g.Pens.CentreLine, "mid-circle")
	for _, p := range g.Ports() {
		if !p.Exhaust { // the exhaust would lie over the other end's steam
			g.shadeOpening(d, p)
		}
		d.ConcentricCircle(g.lapRadius(p), g.HairLapPen(p), "lap-circle "+p.Classes())
	}
	pen := ink.Pen(canvas.Black, ink.SecondaryWidth, nil)
	valve := g.drawValveCurve(d, pen)
	g.labelAllEvents(d)
	d.LabelPoint(d.Origin, geom.Pt(1, -1), d.Label("O"))
	markCircleCentre(d, g.DeadPoint(g.Eccentric), g.Radius, pen, "valve-circle", "T_{h1}")
	g.markAdvance(d)
	if g.options.Angle != nil {
		g.dimensionDisplacement(d, kinematics.HeadEnd)
	}
	if rider := g.Train.Rider; rider != nil {
		markCircleCentre(d, g.DeadPoint(rider.Eccentric), rider.Radius, g.expansionPen(), "expansion-circle", "T_{h2}")
		d.LabelCurve(g.drawExpansionValveCurve(d), 0.1, d.Label(g.Phrase("andresen.expansion_edge")))
	}
	if g.Train.Crank().Lambda > 0 {
		piston := g.drawPistonCircle(d, ink.Pen(g.Pens.Green, ink.LightWidth, nil))
		d.LabelCircle(piston, 325, d.Label(g.Phrase("andresen.piston")))
		for _, end := range g.Train.Ends() {
			g.drawTravelAtCutoff(d, end)
		}
	}
	d.LabelCurve(valve, 0.1, d.OptionalLabel(g.Phrase("andresen.valve")))
	if g.ShowsPanel("sector") {
		θ := g.magnifiedSector().middle
		d.Line(g.magnifiedSector().outline(d), canvas.ThinPen, "sector")
		d.LabelPoint(d.PolarPoint(θ, g.magnifiedSector().outer), dial.Outwards(θ), d.Label("X"))
	}
	d.SetRayMarker(g.valveRadius)
}

// drawTravelAtCutoff shows the piston's travel at an end's cut-off. An arc takes the radius of the piston's circle
// on that ray round to the dead centre, where the travel is marked.
func (g gearView) drawTravelAtCutoff(d dial.Dial, end kinematics.End) {
	θ, dead := g.Train.Timing(end).Cutoff, end.DeadCentre()
	radius := g.pistonRadius(θ)
	d.ConcentricArc(radius, dead, θ, ink.Pen(g.Pens.Green, canvas.HairWidth, nil), "construction")
	travelPen := ink.Pen(g.Pens.Green, ink.ExtraHeavyWidth, nil)
	d.Segment(d.PolarPoint(dead, g.pistonRadius(dead)), d.PolarPoint(dead, radius), travelPen, "curve travel")
	d.Dot(d.PolarPoint(θ, radius), g.Pens.Green, "point")
}

// labelAllEvents marks the events of both ends on rays, and labels them in the empty middle of the diagram.
func (g gearView) labelAllEvents(d dial.Dial) {
	innermostLap := math.Inf(1)
	for _, p := range g.Ports() {
		innermostLap = min(innermostLap, g.lapRadius(p))
	}
	for _, p := range slices.Backward(g.Ports()) {
		for _, kind := range p.Events() {
			θ := g.Train.Timing(p.End).At(kind)
			inner := d.PolarPoint(θ, min(innermostLap, g.valveRadius(θ), g.pistonRadius(θ))-1/d.Scale)
			d.Segment(inner, d.PolarPoint(θ, g.lapRadius(p)), g.Pens.Construction, "event-ray")
			d.Dot(d.PolarPoint(θ, g.lapRadius(p)), canvas.Black, "event")
			d.LabelPoint(inner, dial.Outwards(θ+180), g.shortEventLabel(p.End, kind, θ))
		}
	}
}

// markAdvance dimensions the angle of advance δ, between the vertical and the ray of the circle's centre.
func (g gearView) markAdvance(d dial.Dial) {
	const radius = 12 // the radius of the arc that marks the angle, in mm
	θ := g.DeadPoint(g.Eccentric)
	d.GuideLine(ink.Pen(canvas.Black, canvas.HairWidth, ink.Dashed), "construction",
		d.Origin, d.PolarPoint(θ, (radius+2)/d.Scale))
	d.DimensionAngle(θ+g.Advance, -g.Advance, radius/d.Scale, "*δ*", g.Advance)
}

// sector is the part of the true circles that is magnified. It lies around the head end's greatest opening.
type sector struct {
	middle, halfAngle kinematics.Angle // the crank angle of its middle, and half its width
	inner, outer      float64          // its two radii
}

// magnifiedSector returns the sector that the sectorPanel shows.
func (g gearView) magnifiedSector() sector {
	// throwMargin is how far the sector reaches beyond the curves, inwards and outwards, as a share of the valve's
	// greatest displacement.
	const throwMargin = 0.25
	steam, _ := g.SteamAndExhaust(kinematics.HeadEnd)
	middle, _ := g.Train.GreatestSteamOpening(kinematics.HeadEnd)
	near := g.radiusOfShift(steam.Sign * (min(0, steam.Lap) - throwMargin*g.Throw))
	far := g.radiusOfShift(steam.Sign * (1 + throwMargin) * g.Throw)
	inner, outer := min(near, far), max(near, far)
	return sector{middle, kinematics.FromRadians((outer - inner) / (outer + inner)), inner, outer}
}

// outline returns the closed outline of the sector on the page.
func (c sector) outline(d dial.Dial) []geom.Point {
	area := d.AreaBetween(c.middle-c.halfAngle, c.middle+c.halfAngle,
		dial.ConstantRadius(c.inner), dial.ConstantRadius(c.outer))
	return append(area, area[0])
}

// sectorPanel magnifies the sector, where the true circles run together.
func (g gearView) sectorPanel() layout.Panel {
	return layout.Panel{
		Heading: g.Phrase("andresen.sector_heading"), Caption: g.Phrase("andresen.sector_caption"),
		MinSize: layout.Size{Width: 46, Height: 50}, Aspect: 0.8, Draw: g.drawSector,
	}
}

// drawSector draws the contents of the sectorPanel into a box.
func (g gearView) drawSector(box geom.Box) {
	// The sector keeps margin from the sides of the box, and labelSpace from its top and bottom. It is at most maxSide
	// wide and high. All are in mm.
	const margin, labelSpace, maxSide = 1, 8, 70
	part := g.magnifiedSector()
	d := dial.Dial{Builder: g.Builder, Box: box, Scale: 1}
	corners := geom.Bounds(d.PolarPoint(part.middle, part.outer))
	for _, θ := range []kinematics.Angle{part.middle - part.halfAngle, part.middle + part.halfAngle} {
		corners = corners.Including(d.PolarPoint(θ, part.inner)).Including(d.PolarPoint(θ, part.outer))
	}
	d.Scale = min(box.Width()-2*margin, box.Height()-2*labelSpace, maxSide) / max(corners.Width(), corners.Height())
	d.Origin = box.Centre().Sub(corners.Centre().Mul(d.Scale))
	d.Box = figure.BoxNear(box.Centre(), max(corners.Width(), corners.Height())*d.Scale/2+labelSpace, box)
	g.DrawScaleBarOnce(d)
	d.Line(part.outline(d), g.Pens.Construction, "sector")

	steam, _ := g.SteamAndExhaust(kinematics.HeadEnd)
	lap := dial.ConstantRadius(g.lapRadius(steam))
	openRadius := func(θ kinematics.Angle) float64 { return g.radiusAtOpening(steam, g.effectiveOpening(steam, θ)) }
	steam.Shade(g.Builder, d.AreaBetween(part.middle-part.halfAngle, part.middle+part.halfAngle, lap, openRadius))
	drawArc := func(radius func(kinematics.Angle) float64, pen canvas.Pen, class string) canvas.Curve {
		return d.DrawTrack(d.PolarTrack(part.middle-part.halfAngle, 2*part.halfAngle, radius), pen, "curve magnified "+class)
	}
	mid := drawArc(dial.ConstantRadius(g.midRadius), g.Pens.CentreLine, "mid-circle")
	drawArc(lap, g.SolidLapPen(steam), "lap-circle "+steam.Classes())
	valve := drawArc(g.valveRadius, valvegear.ValvePen(), "valve-circle")

	_, opening := g.Train.GreatestSteamOpening(kinematics.HeadEnd)
	drawDimension := func(θ kinematics.Angle, fromRadius, toRadius float64, name string, length float64) {
		line := d.Dimension(d.PolarPoint(θ, fromRadius), d.PolarPoint(θ, toRadius))
		d.LabelCurve(line, 0.5, g.ValueLabel(steam.End, g.Phrase("andresen.dimension_"+name), g.FormatLength(length)))
	}
	drawDimension(part.middle, lap(0), openRadius(part.middle), "opening", opening)
	drawDimension(part.middle+part.halfAngle/2, g.midRadius, lap(0), "lap", steam.Lap)
	d.LabelCurve(valve, 0.8, d.OptionalLabel(g.Phrase("andresen.valve")))
	d.LabelCurve(mid, 0.2, d.OptionalLabel(g.Phrase("andresen.mid")))
}
