// Package zeuner describes Zeuner's valve diagram, in which the valve's
// displacement is the chord of one of two circles through the shaft.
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

// gear is a valve gear as Zeuner draws it.
type gear struct {
	valvegear.HarmonicView
	showsExact bool
}

// New describes the diagram of the chosen cylinder's valve. With compare, the
// exact polar curve lies over the circles.
func New(s *figure.Builder, a *engine.Analysis, compare bool) (layout.Diagram, error) {
	exact, name, err := valvegear.ChosenGear(s, a, "Zeuner")
	if err != nil {
		return layout.Diagram{}, err
	}
	g := gear{exact.NewHarmonicView(s), compare}
	remark := ""
	if slices.ContainsFunc(g.Ports(), func(p valvegear.Port) bool { return p.Lap != 0 && g.isTiny(p) }) {
		remark = s.Phrase("zeuner.tiny_lap")
	}
	reach, caption := g.Throw, s.Phrase("zeuner.dial_caption", remark)
	if compare {
		reach, caption = max(reach, exact.Throw), caption+" "+s.Phrase("zeuner.compare_caption")
	}
	d := g.DialDiagram(a, "zeuner", name, caption, reach, g.drawEnd)
	d.PanelChoices = append(d.PanelChoices, layout.PanelChoice{Name: "pole", Make: g.polePanels})
	return d, nil
}

// diameterAngle returns the ray of the diameter of a way's circle.
func (g gear) diameterAngle(p valvegear.Port) kinematics.Angle {
	return 90*kinematics.Angle(p.Sign) - g.Advance
}

func (g gear) drawEnd(d dial.Dial, end kinematics.End) {
	d.ConcentricCircle(d.RimRadius(0), g.Pens.Construction, "crank-circle")
	busy := g.MarkEvents(d, end, func(p valvegear.Port, θ kinematics.Angle, l canvas.Label) {
		const poleRoom = 2.5 // mm, within which the rays would bury the arc of a small lap
		d.Segment(d.PolarPoint(θ, poleRoom/d.Scale), d.RimPoint(θ), canvas.HairPen, "event-ray")
		if !g.isTiny(p) {
			d.Dot(d.PolarPoint(θ, math.Abs(p.Lap)), canvas.Black, "event")
		}
		d.LabelPoint(d.RimPoint(θ), dial.Outwards(θ), l)
	})
	for _, p := range g.PortsAt(end) {
		d.Circle(d.PolarPoint(g.diameterAngle(p), g.Radius/2), g.Radius/2*d.Scale, valvegear.ValvePen(), "curve valve-circle")
		// There is no room to name both a tiny lap and its opening, so the two dials share that.
		namesLap := !g.isTiny(p) || end == kinematics.CrankEnd
		g.drawLap(d, p, "lap-circle "+g.LapClasses(p), namesLap, busy...)
		g.shadeOpening(d, p, !g.isTiny(p) || !namesLap || p.Lap == 0)
		if from, to, ever := p.FullyOpenBetween(g.Slide); ever && p.Lap+g.PortWidth > 0 {
			d.ConcentricArc(p.Lap+g.PortWidth, from, to, g.HairLapPen(p), "port-limit")
		}
		if g.showsExact {
			from, to := g.Exact.Beyond(p.Sign, 0)
			chord := func(θ kinematics.Angle) float64 { return math.Abs(g.Exact.Shift(θ)) }
			lobe := d.PolarTrack(from, dial.AngleBetween(from, to), chord)
			d.DrawTrack(lobe, ink.Pen(g.Pens.Green, ink.SecondaryWidth, ink.Dashed), "curve exact")
		}
	}
	dead := end.DeadCentre()
	g.MarkLead(d.PolarPoint(dead, g.SteamLap.At(end)), d.PolarPoint(dead, end.Sign()*g.Shift(dead)))
	if g.LabelsSharedParts(end) && g.ShowsPanel("table") { // like the lead, it is for those who ask for the detail
		g.markAdvance(d, 270+dead) // in the exhaust's circle, where no event lies
	}
}

// markAdvance shows δ between an upright ray and that through a circle's centre.
// The lines keep clear of the pole, where the laps are.
func (g gear) markAdvance(d dial.Dial, upright kinematics.Angle) {
	const arcRadiusShare, centreRadius = 0.84, 0.3 // of the radius, and mm
	for _, θ := range []kinematics.Angle{upright, upright - g.Advance} {
		d.GuideLine(g.Pens.Construction, "construction", d.PolarPoint(θ, g.Radius/2), d.PolarPoint(θ, g.Radius))
	}
	d.Disc(d.PolarPoint(upright-g.Advance, g.Radius/2), centreRadius, canvas.Pen{}, canvas.Black, "valve-circle-centre")
	d.LabelAngle(upright, -g.Advance, arcRadiusShare*g.Radius, d.Label("*δ*"))
}

// drawLap draws the arc of a way's lap, and dimensions its radius on a ray that
// is clear of the busy angles.
func (g gear) drawLap(d dial.Dial, p valvegear.Port, class string, named bool, busy ...kinematics.Angle) {
	const (
		leastAngleApart       = 15     // degrees
		shortArrow, longArrow = 2.8, 9 // mm
	)
	from, to := p.LapArc(g.Slide)
	d.ConcentricArc(math.Abs(p.Lap), from, to, g.SolidLapPen(p), class)
	θ := dial.ClearestAngle(p.AnglesWhileOpen(g.Slide), leastAngleApart, append(busy, 0, 180)...)
	tip, outwards := d.PolarPoint(θ, math.Abs(p.Lap)), dial.Outwards(θ)
	radius := d.Segment(d.Origin, tip, canvas.HairPen, "curve dimension lap "+p.Classes())
	switch length := d.Origin.Dist(tip); {
	case p.Lap == 0 || !named:
	case length > longArrow:
		d.Arrowhead(tip, outwards, canvas.HairPen)
		d.LabelCurve(radius, 0.6, g.LapLabel(p))
	case length > shortArrow:
		d.Arrowhead(tip, outwards, canvas.HairPen)
		d.LabelPoint(tip, outwards, g.LapLabel(p))
	default: // the arrow points at the arc from outside
		tail := tip.Add(outwards.Mul(1.5 * shortArrow))
		d.Arrow(tail, tip, canvas.HairPen, "extension")
		d.LabelPoint(tail, outwards, canvas.Label{Text: g.Phrase("zeuner.lap", g.LapLabel(p).Text), ShortText: g.LapLabel(p).Text})
	}
}

// isTiny reports whether a way has an exhaust lap that is too small for an arrow and dots, which would bury its arc.
func (g gear) isTiny(p valvegear.Port) bool {
	const leastShare = 0.12 // of the eccentricity
	return p.Exhaust && math.Abs(p.Lap) < leastShare*g.Radius
}

// shadeOpening shades a way's opening within the dial's rim: the chord less the lap. A
// negative lap adds to it, and so reaches on into the other circle.
func (g gear) shadeOpening(d dial.Dial, p valvegear.Port, named bool) {
	inner := func(θ kinematics.Angle) float64 { return min(d.RimRadius(θ), max(p.Lap, -p.Sign*g.Shift(θ), 0)) }
	outer := func(θ kinematics.Angle) float64 {
		if p.Sign*g.Shift(θ) < 0 {
			return min(d.RimRadius(θ), -p.Lap)
		}
		return min(d.RimRadius(θ), max(0, p.Lap+p.Opening(g.Slide, θ)))
	}
	area := g.ShadeOpening(p, func(from, to kinematics.Angle) []geom.Point { return d.AreaBetween(from, to, inner, outer) })
	if area != nil && named { // A crescent may be too thin for its name, which then has a leader.
		g.LabelArea(area, dial.Outwards(g.diameterAngle(p)), d.Label(g.Phrase("valve."+p.Kind())))
	}
}

// polePanels magnifies the middle of each end's dial, where a small lap is lost.
func (g gear) polePanels() []layout.Panel {
	const magnifiedShare = 1.0 / 3 // of the eccentricity, as the caption says
	var panels []layout.Panel
	for _, end := range g.Train.Ends() {
		draw := func(d dial.Dial) { g.drawPole(d, end) }
		panels = append(panels, g.DialPanel(end, g.Phrase("zeuner.pole_caption"), magnifiedShare*g.Radius, draw))
	}
	return panels
}

func (g gear) drawPole(d dial.Dial, end kinematics.End) {
	// Each circle passes through the pole, and leaves the dial where its chord reaches the rim.
	sweep := 2 * kinematics.FromRadians(math.Asin(d.RimRadius(0)/g.Radius))
	for _, p := range g.PortsAt(end) {
		centre, start := d.PolarPoint(g.diameterAngle(p), g.Radius/2), dial.PageAngle(g.diameterAngle(p)+180-sweep)
		d.Arc(centre, g.Radius/2*d.Scale, start, 2*sweep.Degrees(), valvegear.ValvePen(), "curve pole-circle")
		if math.Abs(p.Lap) < d.RimRadius(0) {
			g.drawLap(d, p, "pole-lap "+p.Classes(), true)
			g.shadeOpening(d, p, true)
		}
	}
}
