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
	caption := g.Phrase("andresen.dial_caption")
	switch rider := g.Train.Rider; {
	case rider == nil:
	case rider.Settings.Head.Reopens || rider.Settings.Crank.Reopens:
		caption += " " + g.Phrase("andresen.dial_reopens")
	default:
		caption += " " + g.Phrase("andresen.dial_expansion")
	}
	return layout.Panel{
		Caption: caption, MinSize: valvegear.MinDialSize, Aspect: valvegear.DialAspect,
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
	d := dial.NewRound(g.Builder, box)
	radius := d.RimRadius(0) - rimGap
	onPaper := usualShare*min(radius, usualRadius) + mostShare*max(0, radius-usualRadius)
	scale := max(onPaper/reach, min(mostShare*radius/reach, leastTravel/g.Zoom/g.Travel()))
	g = g.cutMiddleTo(radius/scale - reach)
	d = d.WithScale(radius / (g.midRadius + reach))
	g.DrawDialFrame(d, name)
	return g, d
}

// drawEnd draws the dial of one end of the cylinder. The labels are shared
// between the hollow of the valve's curve and the room outside the rim.
func (g gear) drawEnd(d dial.Dial, end kinematics.End) {
	steam, exhaust := g.SteamAndExhaust(end)
	mid := d.ConcentricCircle(g.midRadius, g.Pens.CentreLine, "mid-circle")
	g.drawLapAndOpening(d, steam)
	exhaustArea := g.drawLapAndOpening(d, exhaust)
	valveKey := "andresen.valve"
	if g.Train.Rider != nil {
		valveKey = "sketch.main"
		g.drawClosingEdge(d, steam)
	}
	valve := g.drawValve(d, valvegear.ValvePen())

	busy := g.markEvents(d, end)
	if g.options.Angle != nil {
		g.measureDisplacement(d, end)
		busy = append(busy, g.measuredAngle())
	}
	busy = g.dimensionSteam(d, steam, busy)

	// What both dials have is named once, in the dial in which its leader need not cross a curve.
	opensInwards, isOnlyDial := g.opensInwards(end), !g.ShowsPanel((1 - end).String())
	namingAngle := end.DeadCentre() + 30 // after the admission, where the two curves lie far apart
	nameInHollow := func(key string) canvas.Label {
		hollow := geom.Bounds(d.Origin).Grow(g.midRadius * d.Scale)
		return canvas.Label{Text: g.Phrase(key), Within: hollow, AlwaysLeader: true, KeepClear: true}
	}
	if opensInwards || isOnlyDial {
		d.DrawRotationArrow(g.nameExhaust(d, exhaust, exhaustArea, busy)...)
		d.LabelCurve(valve, namingAngle.Degrees()/360, nameInHollow(valveKey))
	}
	if !opensInwards || isOnlyDial {
		d.LabelCircle(mid, namingAngle, nameInHollow("andresen.mid"))
	}
	d.AddRimNumbers()
}

// opensInwards reports whether the valve's curve lies inside the mid circle while an end takes steam.
func (g gear) opensInwards(end kinematics.End) bool { return g.Side()*end.Sign() > 0 }

// drawLapAndOpening draws the arc of a way's lap with the opening beyond it, and returns that area.
func (g gear) drawLapAndOpening(d dial.Dial, p valvegear.Port) []geom.Point {
	from, to := p.LapArc(g.Slide)
	d.ConcentricArc(g.lapRadius(p), from, to, g.SolidLapPen(p), "lap-circle "+p.Classes())
	// An expansion valve may have narrowed the way by the time that the port is uncovered.
	if from, to, ever := p.FullyOpenBetween(g.Slide); ever && (p.Exhaust || g.Train.Rider == nil) {
		d.ConcentricArc(g.openRadius(p, g.PortWidth), from, to, g.HairLapPen(p), "port-limit")
	}
	return g.shadeOpening(d, p)
}

// markEvents draws a ray through each event of an end, names it,
// and returns the angles. The cut-off is the one that really ends the admission.
func (g gear) markEvents(d dial.Dial, end kinematics.End) []kinematics.Angle {
	const overhang = 1 // mm
	var angles []kinematics.Angle
	mark := func(p valvegear.Port, kind indicator.EventKind, θ kinematics.Angle) {
		inner := d.PolarPoint(θ, min(g.midRadius, g.valveRadius(θ), g.lapRadius(p))-overhang/d.Scale)
		d.Segment(inner, d.RimPoint(θ), canvas.HairPen, "event-ray")
		d.Dot(d.PolarPoint(θ, g.lapRadius(p)), canvas.Black, "event")
		label, first, second := g.EventLabel(end, kind, θ), inner, d.RimPoint(θ)
		if kind == indicator.Cutoff && g.Train.Rider != nil { // it has the ink of the edge that makes it
			label.Color = g.expansionPen().Color
		}
		// The hollow has no room for four labels, and beside the dial there is none for the admission's.
		if p.Exhaust || (kind == indicator.Cutoff && !g.opensInwards(end)) {
			first, second = second, first
		}
		d.LabelLineEnd(first, second, label)
		angles = append(angles, θ)
	}
	for _, p := range g.PortsAt(end) {
		for _, kind := range p.Events() {
			if θ := g.Train.Timing(end).At(kind); p.OpensAndCloses(g.Slide) {
				mark(p, kind, θ)
			}
		}
	}
	if g.Train.Rider != nil {
		steam, _ := g.SteamAndExhaust(end)
		θ := g.Timing(end).Cutoff
		d.Ring(d.PolarPoint(θ, g.lapRadius(steam)), canvas.Black, "event main-cutoff")
		angles = append(angles, θ)
	}
	return angles
}

// dimensionSteam dimensions the greatest opening to steam and the steam lap,
// each on a ray of its own. It adds those to the busy angles.
func (g gear) dimensionSteam(d dial.Dial, p valvegear.Port, busy []kinematics.Angle) []kinematics.Angle {
	const leastAngleApart = 20 // degrees
	widest, opening := g.Train.GreatestSteamOpening(p.End)
	if opening > 0 {
		g.dimensionOpening(d, p, widest, opening, "opening", "greatest-opening")
	}
	// The lap follows the opening, so that its label keeps away from the admission's.
	_, shuts := p.LapArc(g.Slide)
	rest := dial.AngleBetween(widest, shuts)
	θ := dial.ClearestAngle([]kinematics.Angle{widest + rest/2, widest + rest*0.7}, leastAngleApart, busy...)
	label := g.dimensionLabel(p, "lap", p.Lap)
	label.KeepClear = θ-widest < leastAngleApart
	d.RadialDimension(θ, g.lapRadius(p), g.midRadius, label, "lap "+p.Classes())
	return append(busy, widest, θ)
}

// dimensionOpening dimensions an opening on a ray, and draws its line on outwards
// until it has passed all curves. The name is that of dimensionLabel.
func (g gear) dimensionOpening(d dial.Dial, p valvegear.Port, θ kinematics.Angle, opening float64, name, class string) {
	const overshoot = 0.8 // mm
	a, b := g.lapRadius(p), g.openRadius(p, opening)
	tail := (max(a, b, g.midRadius, g.valveRadius(θ))-max(a, b))*d.Scale + overshoot
	label := g.dimensionLabel(p, name, opening)
	label.Color = g.SolidLapPen(p).Color
	d.RadialDimensionWithTail(θ, min(a, b), max(a, b), tail, label, class)
}

// nameExhaust names the exhaust's area: by the port's width as a dimension, if
// that limits the opening. It adds that ray to the busy angles.
func (g gear) nameExhaust(
	d dial.Dial, p valvegear.Port, area []geom.Point, busy []kinematics.Angle,
) []kinematics.Angle {
	const towardsCorner = 225 // degrees after the end's dead centre, where the panel has room for the label
	from, to, limited := p.FullyOpenBetween(g.Slide)
	if !limited {
		if area != nil {
			d.LabelArea(area, geom.Point{}, canvas.Label{Text: g.Phrase("valve.exhaust"), Color: g.SolidLapPen(p).Color})
		}
		return busy
	}
	θ := p.End.DeadCentre() + towardsCorner
	if dial.AngleBetween(from, θ) > dial.AngleBetween(from, to) {
		θ = from + dial.AngleBetween(from, to)/2
	}
	g.dimensionOpening(d, p, θ, g.PortWidth, "port", "port-width")
	return append(busy, θ)
}

// dimensionLabel returns the label of a length, whose name is "lap", "opening" or "port".
func (g gear) dimensionLabel(p valvegear.Port, name string, length float64) canvas.Label {
	return g.ValueLabel(p.End, g.Phrase("andresen.dimension_"+name), g.FormatLength(length))
}
