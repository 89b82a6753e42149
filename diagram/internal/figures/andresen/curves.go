package andresen

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// radiusOf returns the radius at which a shift of the valve is drawn: the
// displacement towards the shaft counts inwards from the mid circle.
func (g gear) radiusOf(shift float64) float64 { return g.midRadius - g.Side()*shift }

func (g gear) valveRadius(θ kinematics.Angle) float64 { return g.radiusOf(g.Shift(θ)) }

func (g gear) lapRadius(p valvegear.Port) float64 { return g.openRadius(p, 0) }

// openRadius returns the radius at which a way is open by so much.
func (g gear) openRadius(p valvegear.Port, opening float64) float64 {
	return g.radiusOf(p.Sign * (p.Lap + opening))
}

// pistonRadius returns OP = l + r − s, for a mechanism that is scaled so that
// its rod is the mid circle's radius (Andresen 1916, on fig. 3).
func (g gear) pistonRadius(θ kinematics.Angle) float64 {
	crank := g.Train.Crank()
	return g.midRadius * (1 + crank.Lambda*(1-crank.Motion(θ).Travel))
}

// cutMiddleTo takes one length off every radius, so that the mid circle is no larger
// than given. Distances along a ray stay exact.
func (g gear) cutMiddleTo(mid float64) gear {
	g.midRadius = mid
	if g.HasSingleEccentric() {
		g.midRadius = min(mid, g.RodLength)
	}
	return g
}

// isTrueCircle reports whether the valve's curve is a true circle.
func (g gear) isTrueCircle() bool { return g.HasSingleEccentric() && g.midRadius == g.RodLength }

// drawValve draws the valve's displacement circle, or the oval that is left of it.
func (g gear) drawValve(d dial.Dial, pen canvas.Pen) canvas.Curve {
	if g.isTrueCircle() {
		return d.Circle(d.PolarPoint(g.DeadPoint(g.Eccentric), g.Radius), g.midRadius*d.Scale, pen, "curve valve-circle")
	}
	return d.ClosedCurve(g.valveRadius, pen, "valve-circle")
}

// opening returns how far a way is open. Steam must pass any expansion valve too.
func (g gear) opening(p valvegear.Port, θ kinematics.Angle) float64 {
	if p.Exhaust {
		return g.ExhaustOpening(p.End, θ)
	}
	return g.Train.SteamOpening(p.End, θ)
}

// shadeOpening shades a way's opening, and returns that area.
func (g gear) shadeOpening(d dial.Dial, p valvegear.Port) []geom.Point {
	return g.ShadeOpening(p, func(from, to kinematics.Angle) []geom.Point {
		if rider := g.Train.Rider; rider != nil && !p.Exhaust && !rider.Settings.At(p.End).Reopens {
			to = g.Train.Timing(p.End).Cutoff
		}
		return d.AreaBetween(from, to, dial.ConstantRadius(g.lapRadius(p)), func(θ kinematics.Angle) float64 {
			return g.openRadius(p, g.opening(p, θ))
		})
	})
}

// markCentre marks the centre of a displacement circle, and returns it.
func markCentre(d dial.Dial, θ kinematics.Angle, throw float64, pen canvas.Pen, class, letter string) geom.Point {
	const radius = 0.42 // mm
	at := d.PolarPoint(θ, throw)
	d.Disc(at, radius, canvas.Pen{}, pen.Color, class+"-centre")
	d.LabelPoint(at, dial.Outwards(θ), canvas.Label{Text: letter, Color: pen.Color, Optional: true})
	return at
}

// drawPiston draws the piston's displacement circle, which needs the connecting rod.
func (g gear) drawPiston(d dial.Dial, pen canvas.Pen) canvas.Curve {
	centre := markCentre(d, 0, g.Train.Crank().Lambda*g.midRadius, pen, "piston-circle", "T_{h}")
	return d.Circle(centre, g.midRadius*d.Scale, pen, "curve piston-circle")
}

// measureDisplacement draws the ray that the user has asked for, and dimensions
// the valve's displacement on it.
func (g gear) measureDisplacement(d dial.Dial, end kinematics.End) {
	θ := g.measuredAngle()
	d.Segment(d.PolarPoint(θ, max(g.midRadius, g.valveRadius(θ))), d.RimPoint(θ), canvas.HairPen, "ray")
	l := d.Label(g.displacementAt(θ))
	at := g.Phrase("andresen.at_angle", dial.FormatTenths(g.Builder, θ), g.FormatTravel(g.Builder, end, θ))
	l.CaptionNote, l.Text = g.EndName(end)+": "+l.Text+" "+at, l.Text+"\n"+at
	d.RadialDimension(θ, max(g.midRadius, g.valveRadius(θ)), min(g.midRadius, g.valveRadius(θ)), l, "displacement")
}

// displacementAt states the valve's displacement at a crank angle.
func (g gear) displacementAt(θ kinematics.Angle) string {
	return "*ξ* = " + g.FormatComputedLength(g.Builder, g.Side()*g.Shift(θ))
}

// eventLetters labels an event where both ends share a dial.
func (g gear) eventLetters(end kinematics.End, kind indicator.EventKind, θ kinematics.Angle) canvas.Label {
	name := g.Phrase("event."+kind.String()+"_label") + g.EndSubscript(end)
	return canvas.Label{Text: name, CaptionNote: name + " " + g.FormatEventAngle(θ)}
}

// lapSymbol labels a lap by its letter, with that of its end.
func (g gear) lapSymbol(p valvegear.Port) canvas.Label {
	symbol := g.Phrase("valve."+p.Kind()+"_lap_symbol") + g.EndSubscript(p.End)
	return g.LengthLabel(p.End, symbol, p.Lap)
}
