package andresen

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// dialPanel shows one end's laps against the valve's curve.
func (g gear) dialPanel(end kinematics.End) layout.Panel {
	caption := g.Say("andresen.dial_caption")
	switch rider := g.Train.Rider; {
	case rider == nil:
	case rider.Settings.Head.Reopens || rider.Settings.Crank.Reopens:
		caption += " " + g.Say("andresen.dial_reopens")
	default:
		caption += " " + g.Say("andresen.dial_expansion")
	}
	return layout.Panel{
		Caption: caption, Least: valvegear.DialSize, Aspect: valvegear.DialAspect,
		Draw: func(box geom.Box) {
			g, d := g.roundDial(box, g.EndHeading(end), g.Throw)
			g.drawEnd(d, end)
		},
	}
}

// roundDial cuts the middle out, so that curves which stray so far from the mid
// circle fill a dial in the box. It draws the frame of that dial.
func (g gear) roundDial(box geom.Box, name string, reach float64) (gear, dial.Dial) {
	const (
		rimGap      = 0.9  // mm between the curves and the rim
		leastTravel = 15.2 // mm on paper
		// The reach takes a share of the radius that leaves room for the labels in the
		// hollow, and a greater share of what a dial has beyond the usual radius, in mm.
		usualShare, mostShare, usualRadius = 0.25, 0.36, 32
	)
	d := dial.Round(g.Builder, box)
	radius := d.Rim(0) - rimGap
	onPaper := usualShare*min(radius, usualRadius) + mostShare*max(0, radius-usualRadius)
	scale := max(onPaper/reach, min(mostShare*radius/reach, leastTravel/g.Zoom/g.Travel()))
	g = g.cutMiddleTo(radius/scale - reach)
	d = d.Scaled(radius / (g.midRadius + reach))
	g.FrameDial(d, name)
	return g, d
}

// drawEnd draws the dial of one end of the cylinder. The events are named in the
// hollow of the valve's curve, and the openings outside the rim.
func (g gear) drawEnd(d dial.Dial, end kinematics.End) {
	steam, exhaust := g.PortsOf(end)
	d.Concentric(g.midRadius, g.Pens.Centre, "mid-circle")
	g.drawLapAndOpening(d, steam)
	exhaustArea := g.drawLapAndOpening(d, exhaust)
	var edge canvas.Curve
	if g.Train.Rider != nil {
		edge = g.drawClosingEdge(d, steam)
	}
	g.drawValve(d, valvegear.ValvePen())

	busy := g.markEvents(d, end)
	if g.options.Angle != nil {
		g.measureDisplacement(d, end)
		busy = append(busy, g.measuredAngle())
	}
	busy = g.dimensionSteam(d, steam, busy)

	// What both dials have is named once, in the dial in which its leader need not cross a curve.
	opensInwards, isOnlyDial := g.Side()*steam.Sign > 0, !g.Shows((1 - end).String())
	if opensInwards || isOnlyDial {
		d.Rotation(g.nameExhaust(d, exhaust, exhaustArea, busy)...)
		g.nameMidCircle(d, end)
	}
	if !opensInwards || isOnlyDial {
		g.nameValves(d, exhaust, edge)
	}
	d.NumberRim()
}

// nameMidCircle names the mid circle where the port is shut, since no arc of a lap runs beside it there.
func (g gear) nameMidCircle(d dial.Dial, end kinematics.End) {
	between := func(from, to kinematics.Angle) geom.Point { return d.At(from+dial.Span(from, to)/2, g.midRadius) }
	timing := g.Timing(end)
	places := []geom.Point{between(timing.Compression, timing.Admission), between(timing.Cutoff, timing.Release)}
	d.LabelAny(places, canvas.Label{Text: g.Say("andresen.mid"), Led: true})
}

// nameValves names the valve's curve beside the exhaust, and the edge of an expansion valve if there is one.
func (g gear) nameValves(d dial.Dial, exhaust valvegear.Port, edge canvas.Curve) {
	if edge.Points != nil {
		d.LabelAny(edge.Points[len(edge.Points)/2:len(edge.Points)-1], canvas.Label{
			Text: g.Say("andresen.expansion_edge"), Ink: edge.Pen.Color, Led: true, KeepClear: true,
		})
	}
	var places []geom.Point
	for _, θ := range exhaust.Within(g.Slide) {
		places = append(places, d.At(θ, g.valveRadius(θ)))
	}
	d.LabelAny(places, canvas.Label{Text: g.Say("andresen.valve"), Led: true, KeepClear: true})
}

// drawLapAndOpening draws the arc of a way's lap with the opening beyond it, and returns that area.
func (g gear) drawLapAndOpening(d dial.Dial, p valvegear.Port) []geom.Point {
	from, to := p.LapBetween(g.Slide)
	d.ConcentricArc(g.lapRadius(p), from, to, g.SolidLapPen(p), "lap-circle "+p.Classes())
	// An expansion valve may have narrowed the way by the time that the port is uncovered.
	if from, to, ever := p.FullyOpen(g.Slide); ever && (p.Exhaust || g.Train.Rider == nil) {
		d.ConcentricArc(g.openRadius(p, g.PortWidth), from, to, g.FineLapPen(p), "port-limit")
	}
	return g.shadeOpening(d, p)
}

// markEvents draws a ray through each event of an end, names it in the hollow,
// and returns the angles. The cut-off is the one that really ends the admission.
func (g gear) markEvents(d dial.Dial, end kinematics.End) []kinematics.Angle {
	const overhang = 1 // mm
	var angles []kinematics.Angle
	mark := func(p valvegear.Port, kind indicator.EventKind, θ kinematics.Angle) {
		inner := d.At(θ, min(g.midRadius, g.valveRadius(θ), g.lapRadius(p))-overhang/d.Scale)
		d.Segment(inner, d.OnRim(θ), canvas.Fine, "event-ray")
		d.Dot(d.At(θ, g.lapRadius(p)), canvas.Black, "event")
		d.LabelEnd(inner, d.OnRim(θ), g.NameEvent(end, kind, θ))
		angles = append(angles, θ)
	}
	for _, p := range g.Ways(end) {
		for _, kind := range p.Events() {
			if θ := g.Train.Timing(end).At(kind); p.Switches(g.Slide) {
				mark(p, kind, θ)
			}
		}
	}
	if g.Train.Rider != nil {
		steam, _ := g.PortsOf(end)
		θ := g.Timing(end).Cutoff
		d.Ring(d.At(θ, g.lapRadius(steam)), canvas.Black, "event main-cutoff")
		angles = append(angles, θ)
	}
	return angles
}

// dimensionSteam dimensions the greatest opening to steam and the steam lap,
// each on a ray of its own. It adds those to the busy angles.
func (g gear) dimensionSteam(d dial.Dial, p valvegear.Port, busy []kinematics.Angle) []kinematics.Angle {
	const leastAngleApart = 20 // degrees
	θ, opening := g.Train.GreatestSteamOpening(p.End)
	if opening > 0 {
		g.dimensionOpening(d, p, θ, opening, "opening", "greatest-opening")
		busy = append(busy, θ)
	}
	θ = dial.Clearest(p.Within(g.Slide), leastAngleApart, busy...)
	d.Gap(θ, g.lapRadius(p), g.midRadius, g.dimensionLabel(p, "lap", p.Lap), "lap "+p.Classes())
	return append(busy, θ)
}

// dimensionOpening dimensions an opening on a ray, and draws its line on outwards
// until it has passed all curves. The name is that of dimensionLabel.
func (g gear) dimensionOpening(d dial.Dial, p valvegear.Port, θ kinematics.Angle, opening float64, name, class string) {
	const overshoot = 0.8 // mm
	a, b := g.lapRadius(p), g.openRadius(p, opening)
	tail := (max(a, b, g.midRadius, g.valveRadius(θ))-max(a, b))*d.Scale + overshoot
	label := g.dimensionLabel(p, name, opening)
	label.Ink = g.SolidLapPen(p).Color
	d.GapWithTail(θ, min(a, b), max(a, b), tail, label, class)
}

// nameExhaust names the exhaust's area: by the port's width as a dimension, if
// that limits the opening. It adds that ray to the busy angles.
func (g gear) nameExhaust(
	d dial.Dial, p valvegear.Port, area []geom.Point, busy []kinematics.Angle,
) []kinematics.Angle {
	const towardsCorner = 225 // degrees after the end's dead centre, where the panel has room for the label
	from, to, limited := p.FullyOpen(g.Slide)
	if !limited {
		if area != nil {
			d.LabelArea(area, geom.Point{}, canvas.Label{Text: g.Say("valve.exhaust"), Ink: g.SolidLapPen(p).Color})
		}
		return busy
	}
	θ := p.End.DeadCentre() + towardsCorner
	if dial.Span(from, θ) > dial.Span(from, to) {
		θ = from + dial.Span(from, to)/2
	}
	g.dimensionOpening(d, p, θ, g.PortWidth, "port", "port-width")
	return append(busy, θ)
}

// dimensionLabel returns the label of a length, whose name is "lap", "opening" or "port".
func (g gear) dimensionLabel(p valvegear.Port, name string, length float64) canvas.Label {
	label := g.NameValue(p.End, g.Say("andresen.dimension_"+name), g.Length(length))
	label.KeepClear = true
	return label
}
