package valvegear

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// DialSize is the least size of a round dial.
var DialSize = layout.Size{Width: 68, Height: 66}

// DialAspect leaves room for labels above and below a dial, since there is none beside it.
const DialAspect = 0.88

// ValvePen draws the valve's motion.
func ValvePen() canvas.Pen { return ink.Pen(canvas.Black, 0.6, nil) }

// MidPen draws the valve's mid-position.
func MidPen(s *figure.Builder) canvas.Pen { return s.Pens.CentreLine }

// SolidLapPen draws a lap that its shading tells from the other.
func (g View) SolidLapPen(p Port) canvas.Pen {
	pen := p.LapPen(g.Builder)
	pen.Dash = nil
	return pen
}

// FineLapPen is SolidLapPen as a hairline, as for where a port is fully open.
func (g View) FineLapPen(p Port) canvas.Pen {
	return ink.Pen(g.SolidLapPen(p).Color, canvas.HairWidth, nil)
}

// FrameDial draws a round dial's rim and scale, and its name in a corner, where
// that takes no height.
func (g View) FrameDial(d dial.Dial, name string) {
	d.HeadingBlock(name, d.Box.Width()).Draw(d.Box.Min)
	d.DrawRim()
	g.ScaleBar(d)
	d.SetRayMarker(d.RimRadius)
}

// ScaleBar gives a dial its bar of scale, unless the last one serves it too.
func (g View) ScaleBar(d dial.Dial) {
	if math.Abs(*g.barScale/d.Scale-1) > 1e-9 {
		*g.barScale = d.Scale
		d.DrawScaleBar(g.Unit(g.Builder))
	}
}

// NameEvent returns the label of an end's event at an angle.
func (g View) NameEvent(end kinematics.End, kind indicator.EventKind, θ kinematics.Angle) canvas.Label {
	return g.NameValue(end, g.Phrase("andresen.event_"+kind.String()), g.EventValue(end, kind, θ))
}

// NameValue returns a label of two lines, which goes to the caption if it finds no room.
func (g View) NameValue(end kinematics.End, name, value string) canvas.Label {
	return canvas.Label{Text: name + "\n" + value, CaptionNote: name + " " + value + " (" + g.EndName(end) + ")"}
}

// EventValue gives the admission by its angle from the dead centre, where the
// piston hardly moves, and the other events by the piston's travel.
func (g View) EventValue(end kinematics.End, kind indicator.EventKind, θ kinematics.Angle) string {
	if kind != indicator.Admission {
		return g.Lang.Percent(g.Train.Space(end).Share(θ), 0)
	}
	switch late := (θ - end.DeadCentre()).Signed(); {
	case late <= -0.5:
		return g.Phrase("andresen.early", g.FormatAngle(-late, 0))
	case late >= 0.5:
		return g.Phrase("andresen.late", g.FormatAngle(late, 0))
	}
	return g.FormatAngle(end.DeadCentre(), 0)
}

// LapLetter labels a way's lap by its symbol. The line of data gives the value.
func (g View) LapLetter(p Port) canvas.Label {
	return canvas.Label{Text: g.Phrase("valve." + p.Kind() + "_lap_symbol"), Color: canvas.Black}
}

// MarkLap dimensions a lap between two points, with its letter beside a long line
// and beyond the end of a short one. A lap of nothing has no arrows and no letter.
func (g View) MarkLap(p Port, from, to geom.Point) {
	const longLine = 6.5 // mm
	line := g.Segment(from, to, canvas.HairPen, "curve dimension lap "+p.Classes())
	if p.Lap == 0 {
		return
	}
	arrows := g.Dimension(from, to)
	if from.Dist(to) > longLine {
		g.LabelCurve(g.MergeCurves(arrows, line), 0.5, g.LapLetter(p))
	} else {
		g.LabelPoint(arrows.Points[1], to.Sub(from), g.LapLetter(p))
	}
}

// ShadeOpening shades a way's opening, and returns that area if the way ever opens.
// The function gives the area from the angle at which it opens to that at which it shuts.
func (g View) ShadeOpening(p Port, between func(from, to kinematics.Angle) []geom.Point) []geom.Point {
	from, to := p.OpenBetween(g.Slide)
	if !p.Switches(g.Slide) { // It is always shut, or always open.
		if p.Opening(g.Slide, from) == 0 {
			return nil
		}
		from, to = 0, kinematics.Turn-1e-6
	}
	area := between(from, to)
	p.Shade(g.Builder, area)
	return area
}

// ShadeSegment is ShadeOpening where the lap is a straight line, and names the area if there
// is room. The function gives the place on the page of a shift of the valve at an angle.
func (g View) ShadeSegment(p Port, place func(θ kinematics.Angle, shift float64) geom.Point) {
	edge := figure.TrackOverCycle(0, nil, func(θ kinematics.Angle) geom.Point {
		return place(θ, p.Sign*(p.Lap+p.Opening(g.Slide, θ)))
	})
	area := g.ShadeOpening(p, func(from, to kinematics.Angle) []geom.Point {
		return edge.Between(from.Degrees(), (from + dial.AngleBetween(from, to)).Degrees()).Polyline(g.CurveTolerance())
	})
	if area != nil {
		label := canvas.Label{Text: g.Phrase("valve." + p.Kind()), Optional: true, KeepClear: true}
		g.LabelArea(area, geom.Point{}, label)
	}
}
