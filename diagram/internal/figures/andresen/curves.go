package andresen

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// radiusOfShift returns the radius at which a displacement of the valve is drawn. A displacement towards the shaft
// counts inwards from the mid circle.
func (g gearView) radiusOfShift(shift float64) float64 { return g.midRadius - g.Side()*shift }

// valveRadius returns the radius of the main valve's curve at a crank angle.
func (g gearView) valveRadius(θ kinematics.Angle) float64 { return g.radiusOfShift(g.Shift(θ)) }

// lapRadius returns the radius of a port's lap circle, at which the port begins to open.
func (g gearView) lapRadius(p valvegear.Port) float64 { return g.radiusAtOpening(p, 0) }

// radiusAtOpening returns the radius at which a port is open by the given length.
func (g gearView) radiusAtOpening(p valvegear.Port, opening float64) float64 {
	return g.radiusOfShift(p.Sign * (p.Lap + opening))
}

// pistonRadius returns the radius of the piston's displacement circle at a crank angle, measured from the shaft. It
// is OP = l + r − s, with the rod's length l, the crank radius r and the travel s, all scaled so that l is the mid
// circle's radius (Andresen 1916, on fig. 3).
func (g gearView) pistonRadius(θ kinematics.Angle) float64 {
	crank := g.Train.Crank()
	return g.midRadius * (1 + crank.Lambda*(1-crank.Motion(θ).Travel))
}

// withMidRadius returns the view with one length taken off every radius, so that the radius of the mid circle is at
// most mid. Distances along a ray stay exact.
func (g gearView) withMidRadius(mid float64) gearView {
	g.midRadius = mid
	if g.HasSingleEccentric() {
		g.midRadius = min(mid, g.RodLength)
	}
	return g
}

// isTrueCircle reports whether the valve's curve is a true circle.
func (g gearView) isTrueCircle() bool { return g.HasSingleEccentric() && g.midRadius == g.RodLength }

// drawValveCurve draws the valve's displacement circle, or the oval that it becomes when withMidRadius has shortened
// all radii.
func (g gearView) drawValveCurve(d dial.Dial, pen canvas.Pen) canvas.Curve {
	if g.isTrueCircle() {
		return d.Circle(d.PolarPoint(g.DeadPoint(g.Eccentric), g.Radius), g.midRadius*d.Scale, pen, "curve valve-circle")
	}
	return d.ClosedCurve(g.valveRadius, pen, "valve-circle")
}

// effectiveOpening returns how far a port is open at a crank angle. Steam must pass any expansion valve too.
func (g gearView) effectiveOpening(p valvegear.Port, θ kinematics.Angle) float64 {
	if p.Exhaust {
		return g.ExhaustOpening(p.End, θ)
	}
	return g.Train.SteamOpening(p.End, θ)
}

// shadeOpening shades the area in which a port is open, and returns it.
func (g gearView) shadeOpening(d dial.Dial, p valvegear.Port) []geom.Point {
	return g.ShadeOpening(p, func(from, to kinematics.Angle) []geom.Point {
		if rider := g.Train.Rider; rider != nil && !p.Exhaust && !rider.Settings.At(p.End).Reopens {
			to = g.Train.Timing(p.End).Cutoff
		}
		return d.AreaBetween(from, to, dial.ConstantRadius(g.lapRadius(p)), func(θ kinematics.Angle) float64 {
			return g.radiusAtOpening(p, g.effectiveOpening(p, θ))
		})
	})
}

// markCircleCentre marks and labels the centre of a displacement circle, and returns its position on the page.
func markCircleCentre(
	d dial.Dial, θ kinematics.Angle, eccentricity float64, pen canvas.Pen, class, letter string,
) geom.Point {
	const radius = 0.42 // the radius of the dot, in mm
	at := d.PolarPoint(θ, eccentricity)
	d.Disc(at, radius, canvas.Pen{}, pen.Color, class+"-centre")
	d.LabelPoint(at, dial.Outwards(θ), canvas.Label{Text: letter, Color: pen.Color, Optional: true})
	return at
}

// drawPistonCircle draws the piston's displacement circle. The connecting rod's length must be known.
func (g gearView) drawPistonCircle(d dial.Dial, pen canvas.Pen) canvas.Curve {
	centre := markCircleCentre(d, 0, g.Train.Crank().Lambda*g.midRadius, pen, "piston-circle", "T_{h}")
	return d.Circle(centre, g.midRadius*d.Scale, pen, "curve piston-circle")
}

// dimensionDisplacement draws the ray that the user has asked for, and dimensions
// the valve's displacement on it.
func (g gearView) dimensionDisplacement(d dial.Dial, end kinematics.End) {
	θ := g.measuredAngle()
	d.Segment(d.PolarPoint(θ, max(g.midRadius, g.valveRadius(θ))), d.RimPoint(θ), canvas.HairPen, "ray")
	l := d.Label(g.displacementText(θ))
	where := g.Phrase("andresen.at_angle", dial.FormatTenths(g.Builder, θ), g.FormatPistonTravel(g.Builder, end, θ))
	l.CaptionNote, l.Text = g.EndName(end)+": "+l.Text+" "+where, l.Text+"\n"+where
	d.RadialDimension(θ, max(g.midRadius, g.valveRadius(θ)), min(g.midRadius, g.valveRadius(θ)), 0, l, "displacement")
}

// displacementText returns "ξ = …" with the valve's displacement at a crank angle.
func (g gearView) displacementText(θ kinematics.Angle) string {
	return "*ξ* = " + g.FormatComputedLength(g.Builder, g.Side()*g.Shift(θ))
}

// shortEventLabel returns the label of a valve event as an abbreviation, with a subscript for its end of the
// cylinder. It is for a polar diagram that shows both ends.
func (g gearView) shortEventLabel(end kinematics.End, kind indicator.EventKind, θ kinematics.Angle) canvas.Label {
	name := g.Phrase("event."+kind.String()+"_label") + g.EndSubscript(end)
	return canvas.Label{Text: name, CaptionNote: name + " " + g.FormatEventAngle(θ)}
}

// lapLabelWithValue returns the label of a lap: its symbol with its end's subscript, and its length.
func (g gearView) lapLabelWithValue(p valvegear.Port) canvas.Label {
	symbol := g.Phrase("valve."+p.Kind()+"_lap_symbol") + g.EndSubscript(p.End)
	return g.LengthLabel(p.End, symbol, p.Lap)
}
