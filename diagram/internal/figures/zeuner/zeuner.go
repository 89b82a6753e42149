// Package zeuner describes Zeuner's valve diagram, in which the valve's displacement is the chord of one of two
// circles through the shaft. Each end of the cylinder has a polar diagram of its own, called a dial, whose centre
// is the pole.
package zeuner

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
	"github.com/crankplot/crankplot/kinematics/engine"
)

// gearView draws a valve gear's motion as Zeuner's diagram.
type gearView struct {
	valvegear.HarmonicView
	showsExactCurve bool // the exact polar curve is drawn over the circles
}

// New describes the diagram of the chosen cylinder's valve. With compare, the
// exact polar curve lies over the circles.
func New(s *figure.Builder, a *engine.Analysis, compare bool) (layout.Diagram, error) {
	exact, name, err := valvegear.ChosenGear(s, a, "Zeuner")
	if err != nil {
		return layout.Diagram{}, err
	}
	g := gearView{exact.NewHarmonicView(s), compare}
	rimRadius, caption := g.Throw, s.Phrase("zeuner.dial_caption")
	if compare {
		rimRadius, caption = max(rimRadius, exact.Throw), caption+" "+s.Phrase("zeuner.compare_caption")
	}
	d := g.DialDiagram(a, "zeuner", name, caption, rimRadius, g.drawDialOfEnd)
	d.PanelChoices = append(d.PanelChoices, layout.PanelChoice{Name: "pole", Make: g.polePanels})
	// One large dial shows a small exhaust lap better than two, and the crank end's is much the same turned round.
	d.DefaultPanels = []string{"head"}
	if g.ExhaustLap.Head != 0 { // the labels then give both laps
		d.Data = slices.DeleteFunc(d.Data, func(fact string) bool { return fact == g.LapsFact() })
	}
	return d, nil
}

// diameterAngle returns the crank angle along which the diameter of a port's valve circle lies.
func (g gearView) diameterAngle(p valvegear.Port) kinematics.Angle {
	return 90*kinematics.Angle(p.Sign) - g.Advance
}

// drawDialOfEnd draws the circles, laps, openings and events of one end of the cylinder.
func (g gearView) drawDialOfEnd(d dial.Dial, end kinematics.End) {
	d.ConcentricCircle(d.RimRadius(0), g.Pens.Construction, "crank-circle")
	occupiedAngles := g.MarkEvents(d, end, func(p valvegear.Port, θ kinematics.Angle, l canvas.Label) {
		// The events' rays begin clearRadius from the pole, and their dots need a lap of minLapForDot. Both are in mm.
		// Nearer to the pole they would hide the arc of a small lap.
		const clearRadius, minLapForDot = 2.5, 6
		d.Segment(d.PolarPoint(θ, clearRadius/d.Scale), d.RimPoint(θ), canvas.HairPen, "event-ray")
		if math.Abs(p.Lap)*d.Scale > minLapForDot {
			d.Dot(d.PolarPoint(θ, math.Abs(p.Lap)), canvas.Black, "event")
		}
		d.LabelPoint(d.RimPoint(θ), dial.Outwards(θ), l)
	})
	for _, p := range g.PortsAt(end) {
		d.Circle(d.PolarPoint(g.diameterAngle(p), g.Radius/2), g.Radius/2*d.Scale, valvegear.ValvePen(), "curve valve-circle")
		g.drawLap(d, p, "lap-circle "+g.LapClasses(p), occupiedAngles...)
		fullyOpen := p.Lap + g.PortWidth // the displacement at which the whole port is uncovered
		if from, to, ever := p.FullyOpenBetween(g.Slide); ever && fullyOpen > 0 {
			limit := d.ConcentricArc(fullyOpen, from, to, g.HairLapPen(p), "port-limit")
			if p.Exhaust {
				d.LabelCurve(limit, 0.3, canvas.Label{Text: g.Phrase("zeuner.full_port"), AlwaysLeader: true})
			}
		}
		g.shadeOpening(d, p)
		if g.showsExactCurve {
			from, to := g.Exact.Beyond(p.Sign, 0)
			chord := func(θ kinematics.Angle) float64 { return math.Abs(g.Exact.Shift(θ)) }
			exactCurve := d.PolarTrack(from, dial.AngleBetween(from, to), chord)
			d.DrawTrack(exactCurve, ink.Pen(g.Pens.Green, ink.SecondaryWidth, ink.Dashed), "curve exact")
		}
	}
	deadCentre := end.DeadCentre()
	g.MarkLead(d.PolarPoint(deadCentre, g.SteamLap.At(end)), d.PolarPoint(deadCentre, end.Sign()*g.Shift(deadCentre)))
	if g.LabelsSharedParts(end) {
		g.markAdvance(d, deadCentre+270) // in the exhaust's circle, where no event lies
	}
}

// markAdvance dimensions the angle of advance δ, between a vertical ray and the ray through a circle's centre.
func (g gearView) markAdvance(d dial.Dial, upright kinematics.Angle) {
	// arcRadiusShare is the radius of the angle's arc, as a share of the eccentricity. centreRadius is the radius of
	// the dot at the circle's centre, in mm.
	const arcRadiusShare, centreRadius = 0.63, 0.3
	for _, θ := range []kinematics.Angle{upright, upright - g.Advance} {
		d.Segment(d.Origin, d.RimPoint(θ), g.Pens.CentreLine, "construction")
	}
	if g.ShowsPanel("table") { // like the lead, it is for those who ask for the detail
		d.Disc(d.PolarPoint(upright-g.Advance, g.Radius/2), centreRadius, canvas.Pen{}, canvas.Black, "valve-circle-centre")
	}
	d.LabelAngle(upright, -g.Advance, arcRadiusShare*g.Radius, d.Label("*δ*"))
}

// drawLap draws the arc of a port's lap, and dimensions its radius on a ray that is clear of the occupied angles.
func (g gearView) drawLap(d dial.Dial, p valvegear.Port, class string, occupiedAngles ...kinematics.Angle) {
	const minAngleApart = 15 // degrees that the ray should keep from the occupied angles
	const shortLine = 7      // mm, up to which the arrow points at the arc from outside
	from, to := p.LapArc(g.Slide)
	d.ConcentricArc(math.Abs(p.Lap), from, to, g.SolidLapPen(p), class)
	θ := dial.ClearestAngle(p.AnglesWhileOpen(g.Slide), minAngleApart,
		append(occupiedAngles, 0, 90, 180, 270, g.diameterAngle(p))...)
	tip := d.PolarPoint(θ, math.Abs(p.Lap))
	d.Segment(d.Origin, tip, canvas.HairPen, "curve dimension lap "+p.Classes())
	label := g.LengthLabel(p.End, g.LapLabel(p).Text, p.Lap)
	if p.Lap == 0 {
		return
	}
	if tip.Dist(d.Origin) > shortLine {
		d.Arrowhead(tip, dial.Outwards(θ), canvas.HairPen)
		d.LabelPoint(d.Origin.Lerp(tip, 0.6), geom.Point{}, label)
		return
	}
	tail := tip.Add(dial.Outwards(θ).Mul(shortLine))
	d.Arrow(tail, tip, canvas.HairPen, "extension")
	d.LabelPoint(tail, dial.Outwards(θ), label)
}

// shadeOpening shades a port's opening, which is the chord less the lap, as far as the dial's rim. A negative lap
// adds to the opening, which then reaches into the other circle.
func (g gearView) shadeOpening(d dial.Dial, p valvegear.Port) {
	inner := func(θ kinematics.Angle) float64 { return min(d.RimRadius(θ), max(p.Lap, -p.Sign*g.Shift(θ), 0)) }
	outer := func(θ kinematics.Angle) float64 {
		if p.Sign*g.Shift(θ) < 0 {
			return min(d.RimRadius(θ), -p.Lap)
		}
		return min(d.RimRadius(θ), max(0, p.Lap+p.Opening(g.Slide, θ)))
	}
	area := g.ShadeOpening(p, func(from, to kinematics.Angle) []geom.Point {
		return d.AreaBetween(from, to, inner, outer)
	})
	if area != nil {
		g.LabelArea(area, dial.Outwards(g.diameterAngle(p)),
			canvas.Label{Text: g.Phrase("valve." + p.Kind()), KeepClear: true})
	}
}

// polePanels magnifies the pole, which is the middle of each end's dial, where a small lap is hard to see.
func (g gearView) polePanels() []layout.Panel {
	const magnifiedShare = 1.0 / 3 // the radius that is shown, as a share of the eccentricity; the caption states it
	var panels []layout.Panel
	for _, end := range g.Train.Ends() {
		draw := func(d dial.Dial) { g.drawMagnifiedPole(d, end) }
		panels = append(panels, g.DialPanel(end, g.Phrase("zeuner.pole_caption"), magnifiedShare*g.Radius, draw))
	}
	return panels
}

// drawMagnifiedPole draws the parts of an end's circles, laps and openings that lie within a dial around the pole.
func (g gearView) drawMagnifiedPole(d dial.Dial, end kinematics.End) {
	// Each circle passes through the pole, and leaves the dial where its chord reaches the rim.
	sweep := 2 * kinematics.FromRadians(math.Asin(d.RimRadius(0)/g.Radius))
	for _, p := range g.PortsAt(end) {
		centre, start := d.PolarPoint(g.diameterAngle(p), g.Radius/2), dial.PageAngle(g.diameterAngle(p)+180-sweep)
		d.Arc(centre, g.Radius/2*d.Scale, start, 2*sweep.Degrees(), valvegear.ValvePen(), "curve pole-circle")
		if math.Abs(p.Lap) < d.RimRadius(0) {
			g.drawLap(d, p, "pole-lap "+p.Classes())
			g.shadeOpening(d, p)
		}
	}
}
