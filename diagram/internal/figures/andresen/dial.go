package andresen

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// dialPanel returns the polar diagram for one end of the cylinder, which shows that end's laps against the valve's
// curve.
func (g gearView) dialPanel(end kinematics.End) layout.Panel {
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
			g, d := g.newRoundDial(box, g.EndHeading(end), g.Throw)
			g.drawDialOfEnd(d, end)
		},
	}
}

// newRoundDial draws the frame of a round polar diagram (a dial) in the box. It takes one length off every radius, so
// that curves within maxShift of the mid circle fill the dial. It returns the view with the shortened radii, and the
// dial.
func (g gearView) newRoundDial(box geom.Box, name string, maxShift float64) (gearView, dial.Dial) {
	const (
		rimGap = 0.9 // the space between the curves and the rim, in mm
		// These are the least lengths on paper of the valve's travel and of its opening to steam, in mm, as far as
		// maxShare allows.
		minTravel, minOpening = 15.2, 1.75
		// The greatest displacement takes usualShare of the dial's radius up to usualRadius mm, which leaves room for the
		// labels in the middle. Of any radius beyond that it takes maxShare. To reach those lengths, it may take up to
		// maxShare of the whole radius.
		usualShare, maxShare, usualRadius = 0.25, 0.36, 32
	)
	d := dial.NewRound(g.Builder, box)
	radius := d.RimRadius(0) - rimGap
	shiftOnPaper := usualShare*min(radius, usualRadius) + maxShare*max(0, radius-usualRadius)
	wanted := max(minTravel/g.Travel(), minOpening/(g.Throw-g.SteamLap.Head)) / g.Zoom
	scale := max(shiftOnPaper/maxShift, min(maxShare*radius/maxShift, wanted))
	g = g.withMidRadius(radius/scale - maxShift)
	d = d.WithScale(radius / (g.midRadius + maxShift))
	g.DrawDialFrame(d, name)
	return g, d
}

// drawDialOfEnd draws the dial of one end of the cylinder. Some labels stand in the empty middle of the valve's
// curve, and the others outside the rim.
func (g gearView) drawDialOfEnd(d dial.Dial, end kinematics.End) {
	steam, exhaust := g.SteamAndExhaust(end)
	mid := d.ConcentricCircle(g.midRadius, g.Pens.CentreLine, "mid-circle")
	g.drawLapAndOpening(d, steam)
	exhaustArea := g.drawLapAndOpening(d, exhaust)
	valveKey := "andresen.valve"
	if g.Train.Rider != nil {
		valveKey = "sketch.main"
		g.drawShutPart(d, steam)
	}
	valve := g.drawValveCurve(d, valvegear.ValvePen())

	occupiedAngles := g.markEvents(d, end)
	if g.options.Angle != nil {
		g.dimensionDisplacement(d, end)
		occupiedAngles = append(occupiedAngles, g.measuredAngle())
	}
	occupiedAngles = g.dimensionSteam(d, steam, occupiedAngles)

	// What both dials have is named once, in the dial in which its leader need not cross a curve.
	// A dial opens inwards if the valve's curve lies inside the mid circle while its end takes steam.
	opensInwards, isOnlyDial := g.Side()*end.Sign() > 0, !g.ShowsPanel((1 - end).String())
	if opensInwards || isOnlyDial {
		d.DrawRotationArrow(g.labelExhaust(d, exhaust, exhaustArea, occupiedAngles)...)
	}
	if !opensInwards || isOnlyDial {
		// The mid circle is labelled midAngle degrees after the end's dead centre, and the valve's curve valveAngle degrees
		// after it. There the two lie far apart.
		const midAngle, valveAngle = 30, 250
		if g.Train.Rider != nil {
			g.labelShutPart(d, steam)
		}
		label := canvas.Label{Text: g.Phrase("andresen.mid"), AlwaysLeader: true, KeepClear: true}
		d.LabelCircle(mid, end.DeadCentre()+midAngle, label)
		// Outside the rim, this label would be taken for an event's.
		label.Text, label.Within = g.Phrase(valveKey), geom.Bounds(d.Origin).Grow(g.midRadius*d.Scale)
		d.LabelCurve(valve, (end.DeadCentre()+valveAngle).Wrap(kinematics.Turn).Degrees()/360, label)
	}
	d.AddRimNumbers()
}

// drawLapAndOpening draws the arc of a port's lap with the opening beyond it, and returns the area of the opening.
func (g gearView) drawLapAndOpening(d dial.Dial, p valvegear.Port) []geom.Point {
	from, to := p.LapArc(g.Slide)
	d.ConcentricArc(g.lapRadius(p), from, to, g.SolidLapPen(p), "lap-circle "+p.Classes())
	if from, to, ever := p.FullyOpenBetween(g.Slide); ever {
		d.ConcentricArc(g.radiusAtOpening(p, g.PortWidth), from, to, g.HairLapPen(p), "port-limit")
	}
	return g.shadeOpening(d, p)
}

// markEvents draws a ray through each event of an end, labels it, and returns the angles. The cut-off is the one
// that really ends the admission.
func (g gearView) markEvents(d dial.Dial, end kinematics.End) []kinematics.Angle {
	// rayExtension is how far a ray reaches inwards beyond the innermost curve, in mm.
	const rayExtension = 1
	var angles []kinematics.Angle
	mark := func(p valvegear.Port, kind indicator.EventKind, θ kinematics.Angle) {
		inner := d.PolarPoint(θ, min(g.midRadius, g.valveRadius(θ), g.lapRadius(p))-rayExtension/d.Scale)
		d.Segment(inner, d.RimPoint(θ), canvas.HairPen, "event-ray")
		d.Dot(d.PolarPoint(θ, g.lapRadius(p)), canvas.Black, "event")
		first, second := inner, d.RimPoint(θ)
		// The events are named outside the rim, except the admission, for which there is no room beside the dial.
		if kind != indicator.Admission {
			first, second = second, first
		}
		d.LabelLineEnd(first, second, g.EventLabel(end, kind, θ))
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

// dimensionSteam dimensions the greatest opening to steam and the steam lap, each on a ray of its own. It returns
// the occupied angles with those two rays added.
func (g gearView) dimensionSteam(d dial.Dial, p valvegear.Port, occupiedAngles []kinematics.Angle) []kinematics.Angle {
	// minAngleApart is how many degrees the lap's ray keeps away from the occupied angles, if it can.
	const minAngleApart = 20
	widestAt, opening := g.Train.GreatestSteamOpening(p.End)
	if opening > 0 {
		g.dimensionOpening(d, p, widestAt, opening, "opening", "greatest-opening")
	}
	// The lap follows the opening, so that its label keeps away from the admission's.
	_, closesAt := p.LapArc(g.Slide)
	untilClosing := dial.AngleBetween(widestAt, closesAt)
	θ := dial.ClearestAngle([]kinematics.Angle{widestAt + untilClosing/2, widestAt + untilClosing*0.7},
		minAngleApart, occupiedAngles...)
	// The line of data has the lap's value.
	d.RadialDimension(θ, g.lapRadius(p), g.midRadius, 0,
		canvas.Label{Text: g.Phrase("andresen.dimension_lap"), KeepClear: true}, "lap "+p.Classes())
	return append(occupiedAngles, widestAt, θ)
}

// dimensionOpening draws the dimension line of a port's opening on the ray at θ, and extends it past the valve's
// curve. The name, "opening" or "port", chooses the words of the label.
func (g gearView) dimensionOpening(
	d dial.Dial, p valvegear.Port, θ kinematics.Angle, opening float64, name, class string,
) {
	const overshoot = 0.8 // mm by which the line passes the valve's curve
	atLap, atOpening := g.lapRadius(p), g.radiusAtOpening(p, opening)
	label := g.ValueLabel(p.End, g.Phrase("andresen.dimension_"+name), g.FormatLength(opening))
	label.Color = g.SolidLapPen(p).Color
	d.RadialDimension(θ, atLap, atOpening, math.Abs(g.valveRadius(θ)-atOpening)*d.Scale+overshoot, label, class)
}

// labelExhaust labels the exhaust's area. If the port's width limits the opening, it dimensions that width
// instead, and adds that ray to the occupied angles, which it returns.
func (g gearView) labelExhaust(
	d dial.Dial, p valvegear.Port, area []geom.Point, occupiedAngles []kinematics.Angle,
) []kinematics.Angle {
	const towardsCorner = 225 // degrees after the end's dead centre, where the panel has room for the label
	from, to, limited := p.FullyOpenBetween(g.Slide)
	if !limited {
		if area != nil {
			d.LabelArea(area, geom.Point{}, canvas.Label{Text: g.Phrase("valve.exhaust"), Color: g.SolidLapPen(p).Color})
		}
		return occupiedAngles
	}
	θ := p.End.DeadCentre() + towardsCorner
	if dial.AngleBetween(from, θ) > dial.AngleBetween(from, to) {
		θ = from + dial.AngleBetween(from, to)/2
	}
	g.dimensionOpening(d, p, θ, g.PortWidth, "port", "port-width")
	return append(occupiedAngles, θ)
}
