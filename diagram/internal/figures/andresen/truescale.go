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

// The panels of this file cut nothing out, and presume a plain eccentric.

// circlesPanel shows Andresen's own figure (1916, fig. 3): the circles of both
// ends, of the valves and of the piston in one picture.
func (g gear) circlesPanel() layout.Panel {
	caption := g.Phrase("andresen.circles_caption")
	if g.Train.Crank().Lambda > 0 {
		caption += " " + g.Phrase("andresen.circles_piston", g.Lang.Number(g.RodLength/g.Train.Rod.Length, 3))
	}
	return layout.Panel{Caption: caption, MinSize: layout.Size{Width: 96, Height: 80}, Aspect: 1, Draw: g.drawCircles}
}

// trueReach returns how far the true circles reach from the shaft.
func (g gear) trueReach(θ kinematics.Angle) float64 {
	reach := max(g.valveRadius(θ), g.pistonRadius(θ))
	for _, p := range g.Ports() {
		reach = max(reach, g.lapRadius(p))
	}
	if g.Train.Rider != nil {
		reach = max(reach, g.riderRadius(θ))
	}
	for _, end := range g.Train.Ends() { // the arcs of carryTravel
		dead, cutoff := end.DeadCentre(), g.Train.Timing(end).Cutoff
		if dial.AngleBetween(dead, θ) <= dial.AngleBetween(dead, cutoff) {
			reach = max(reach, g.pistonRadius(cutoff))
		}
	}
	return reach
}

func (g gear) drawCircles(box geom.Box) {
	const margin = 3 // mm
	d := dial.FitInBox(g.Builder, box, margin, g.trueReach)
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
	valve := g.drawValve(d, pen)
	g.nameAllEvents(d, g.Train.Timing, g.lapRadius)
	d.LabelPoint(d.Origin, geom.Pt(1, -1), d.Label("O"))
	markCentre(d, g.DeadPoint(g.Eccentric), g.Radius, pen, "valve-circle", "T_{h1}")
	g.markAdvance(d)
	if g.options.Angle != nil {
		g.measureDisplacement(d, kinematics.HeadEnd)
	}
	if rider := g.Train.Rider; rider != nil {
		markCentre(d, g.DeadPoint(rider.Eccentric), rider.Radius, g.expansionPen(), "expansion-circle", "T_{h2}")
		d.LabelCurve(g.drawRider(d), 0.1, d.Label(g.Phrase("andresen.expansion_edge")))
	}
	if g.Train.Crank().Lambda > 0 {
		piston := g.drawPiston(d, ink.Pen(g.Pens.Green, ink.LightWidth, nil))
		d.LabelCircle(piston, 325, d.Label(g.Phrase("andresen.piston")))
		for _, end := range g.Train.Ends() {
			g.carryTravel(d, end)
		}
	}
	d.LabelCurve(valve, 0.1, d.OptionalLabel(g.Phrase("andresen.valve")))
	if g.ShowsPanel("sector") {
		θ := g.sector().middle
		d.Line(g.sector().outline(d), canvas.ThinPen, "sector")
		d.LabelPoint(d.PolarPoint(θ, g.sector().outer), dial.Outwards(θ), d.Label("X"))
	}
	d.SetRayMarker(g.valveRadius)
}

// carryTravel shows the piston's travel at an end's cut-off: on that ray, it is
// the distance of the piston's circle from an arc through the dead centre.
func (g gear) carryTravel(d dial.Dial, end kinematics.End) {
	θ, dead := g.Train.Timing(end).Cutoff, end.DeadCentre()
	radius := g.pistonRadius(θ)
	d.ConcentricArc(radius, dead, θ, ink.Pen(g.Pens.Green, canvas.HairWidth, nil), "construction")
	travelPen := ink.Pen(g.Pens.Green, ink.ExtraHeavyWidth, nil)
	d.Segment(d.PolarPoint(dead, g.pistonRadius(dead)), d.PolarPoint(dead, radius), travelPen, "curve travel")
	d.Dot(d.PolarPoint(θ, radius), g.Pens.Green, "point")
}

// nameAllEvents marks the events of both ends on rays, and names them in the hollow.
func (g gear) nameAllEvents(d dial.Dial, timing valvegear.TimingOfEnd, radius func(valvegear.Port) float64) {
	hollow := math.Inf(1)
	for _, p := range g.Ports() {
		hollow = min(hollow, radius(p))
	}
	for _, p := range slices.Backward(g.Ports()) {
		for _, kind := range p.Events() {
			θ := timing(p.End).At(kind)
			inner := d.PolarPoint(θ, min(hollow, g.valveRadius(θ), g.pistonRadius(θ))-1/d.Scale)
			d.Segment(inner, d.PolarPoint(θ, radius(p)), g.Pens.Construction, "event-ray")
			d.Dot(d.PolarPoint(θ, radius(p)), canvas.Black, "event")
			d.LabelPoint(inner, dial.Outwards(θ+180), g.eventLetters(p.End, kind, θ))
		}
	}
}

// markAdvance shows δ between the upright and the ray of the circle's centre.
func (g gear) markAdvance(d dial.Dial) {
	const radius = 12 // mm
	θ := g.DeadPoint(g.Eccentric)
	d.GuideLine(ink.Pen(canvas.Black, canvas.HairWidth, ink.Dashed), "construction", d.Origin, d.PolarPoint(θ, (radius+2)/d.Scale))
	d.DimensionAngle(θ+g.Advance, -g.Advance, radius/d.Scale, "*δ*", g.Advance)
}

// sector is the part of the true circles about the head end's greatest opening.
type sector struct {
	middle, halfAngle kinematics.Angle
	inner, outer      float64
}

func (g gear) sector() sector {
	const throwMargin = 0.25 // of the throw
	steam, _ := g.SteamAndExhaust(kinematics.HeadEnd)
	middle, _ := g.Train.GreatestSteamOpening(kinematics.HeadEnd)
	near := g.radiusOf(steam.Sign * (min(0, steam.Lap) - throwMargin*g.Throw))
	far := g.radiusOf(steam.Sign * (1 + throwMargin) * g.Throw)
	inner, outer := min(near, far), max(near, far)
	return sector{middle, kinematics.FromRadians((outer - inner) / (outer + inner)), inner, outer}
}

func (c sector) outline(d dial.Dial) []geom.Point {
	area := d.AreaBetween(c.middle-c.halfAngle, c.middle+c.halfAngle, dial.ConstantRadius(c.inner), dial.ConstantRadius(c.outer))
	return append(area, area[0])
}

// sectorPanel magnifies the sector, where the true circles run together.
func (g gear) sectorPanel() layout.Panel {
	return layout.Panel{
		Heading: g.Phrase("andresen.sector_heading"), Caption: g.Phrase("andresen.sector_caption"),
		MinSize: layout.Size{Width: 46, Height: 50}, Aspect: 0.8, Draw: g.drawSector,
	}
}

func (g gear) drawSector(box geom.Box) {
	const margin, labelRoom, largestSide = 1, 8, 70 // mm
	c := g.sector()
	d := dial.Dial{Builder: g.Builder, Box: box, Scale: 1}
	corners := geom.Bounds(d.PolarPoint(c.middle, c.outer))
	for _, θ := range []kinematics.Angle{c.middle - c.halfAngle, c.middle + c.halfAngle} {
		corners = corners.Including(d.PolarPoint(θ, c.inner)).Including(d.PolarPoint(θ, c.outer))
	}
	d.Scale = min(box.Width()-2*margin, box.Height()-2*labelRoom, largestSide) / max(corners.Width(), corners.Height())
	d.Origin = box.Centre().Sub(corners.Centre().Mul(d.Scale))
	d.Box = figure.BoxNear(box.Centre(), max(corners.Width(), corners.Height())*d.Scale/2+labelRoom, box)
	g.DrawScaleBarOnce(d)
	d.Line(c.outline(d), g.Pens.Construction, "sector")

	steam, _ := g.SteamAndExhaust(kinematics.HeadEnd)
	lap := dial.ConstantRadius(g.lapRadius(steam))
	open := func(θ kinematics.Angle) float64 { return g.openRadius(steam, g.opening(steam, θ)) }
	steam.Shade(g.Builder, d.AreaBetween(c.middle-c.halfAngle, c.middle+c.halfAngle, lap, open))
	arc := func(radius func(kinematics.Angle) float64, pen canvas.Pen, class string) canvas.Curve {
		return d.DrawTrack(d.PolarTrack(c.middle-c.halfAngle, 2*c.halfAngle, radius), pen, "curve magnified "+class)
	}
	mid := arc(dial.ConstantRadius(g.midRadius), g.Pens.CentreLine, "mid-circle")
	arc(lap, g.SolidLapPen(steam), "lap-circle "+steam.Classes())
	valve := arc(g.valveRadius, valvegear.ValvePen(), "valve-circle")

	_, opening := g.Train.GreatestSteamOpening(kinematics.HeadEnd)
	beside := func(θ kinematics.Angle, a, b float64, name string, length float64) {
		line := d.DimensionWithin(d.PolarPoint(θ, a), d.PolarPoint(θ, b), "dimension")
		d.LabelCurve(line, 0.5, g.dimensionLabel(steam, name, length))
	}
	beside(c.middle, lap(0), open(c.middle), "opening", opening)
	beside(c.middle+c.halfAngle/2, g.midRadius, lap(0), "lap", steam.Lap)
	d.LabelCurve(valve, 0.8, d.OptionalLabel(g.Phrase("andresen.valve")))
	d.LabelCurve(mid, 0.2, d.OptionalLabel(g.Phrase("andresen.mid")))
}
