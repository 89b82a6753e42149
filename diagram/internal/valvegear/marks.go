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
	"github.com/crankplot/crankplot/kinematics/units"
)

// MinDialSize is the least size, in mm, of the panel of a dial, which is a polar chart over the crank angle.
var MinDialSize = layout.Size{Width: 68, Height: 66}

// DialAspect is the ratio of width to height of a dial's panel. It leaves room for labels above and below the
// dial, since there is none beside it.
const DialAspect = 0.88

// ValvePen returns the pen for the curve of the valve's motion.
func ValvePen() canvas.Pen { return ink.Pen(canvas.Black, 0.6, nil) }

// SolidLapPen returns the pen of a port's lap without dashes, for a picture in which the shading tells steam from
// exhaust.
func (g View) SolidLapPen(p Port) canvas.Pen {
	pen := p.LapPen(g.Builder)
	pen.Dash = nil
	return pen
}

// HairLapPen returns a hairline pen in the colour of a port's lap. It is used, for example, for the line at which
// the port is fully open.
func (g View) HairLapPen(p Port) canvas.Pen {
	return ink.Pen(g.SolidLapPen(p).Color, canvas.HairWidth, nil)
}

// DrawDialFrame draws a round dial's rim and scale bar. It writes name in the top left corner, so that the heading
// needs no line of its own.
func (g View) DrawDialFrame(d dial.Dial, name string) {
	d.HeadingBlock(name, d.Box.Width()).Draw(d.Box.Min)
	d.DrawRim()
	g.DrawScaleBarOnce(d)
	d.SetRayMarker(d.RimRadius)
}

// DrawScaleBarOnce draws a dial's scale bar, unless the previous dial had the same scale.
func (g View) DrawScaleBarOnce(d dial.Dial) {
	if math.Abs(*g.lastBarScale/d.Scale-1) > 1e-9 {
		*g.lastBarScale = d.Scale
		d.DrawScaleBar(d.Box, units.Length, d.Scale, "scale")
	}
}

// EventLabel returns the label of a valve event that happens at the crank angle θ, at one end of the cylinder.
func (g View) EventLabel(end kinematics.End, kind indicator.EventKind, θ kinematics.Angle) canvas.Label {
	return g.ValueLabel(end, g.Phrase("andresen.event_"+kind.String()), g.FormatEvent(end, kind, θ))
}

// ValueLabel returns a label with a name above a value, which goes to the caption if it finds no room.
func (g View) ValueLabel(end kinematics.End, name, value string) canvas.Label {
	return canvas.Label{Text: name + "\n" + value, CaptionNote: name + " " + value + " (" + g.EndName(end) + ")"}
}

// FormatEvent formats when an event happens. The admission is given by its angle from the dead centre, where the
// piston hardly moves, and the other events by the piston's travel.
func (g View) FormatEvent(end kinematics.End, kind indicator.EventKind, θ kinematics.Angle) string {
	travel, late := g.Lang.Percent(g.Train.Space(end).Share(θ), 0), (θ - end.DeadCentre()).Signed()
	switch {
	case kind == indicator.Release: // some books count it from the other end, so a language may have to say more
		return g.Phrase("andresen.release_at", travel)
	case kind != indicator.Admission:
		return travel
	case late <= -0.5:
		return g.Phrase("andresen.early", g.FormatAngle(-late, 0))
	case late >= 0.5:
		return g.Phrase("andresen.late", g.FormatAngle(late, 0))
	}
	return g.FormatAngle(end.DeadCentre(), 0)
}

// LapLabel returns a label with the symbol of a port's lap. It has no value, since the figure lists that with the
// valve's data.
func (g View) LapLabel(p Port) canvas.Label {
	return canvas.Label{Text: g.Phrase("valve." + p.Kind() + "_lap_symbol"), Color: canvas.Black}
}

// DimensionLap dimensions a lap between two points, with its letter beside a long line and beyond the first point of
// a short one. A lap of zero has no arrows and no letter.
func (g View) DimensionLap(p Port, from, to geom.Point) {
	// minLongLine is the length on the page, in mm, above which the letter goes beside the dimension line.
	const minLongLine = 5
	g.Segment(from, to, canvas.HairPen, "curve dimension lap "+p.Classes())
	if p.Lap == 0 {
		return
	}
	arrows := g.Dimension(from, to)
	if from.Dist(to) > minLongLine {
		g.LabelPoint(from.Lerp(to, 0.5), geom.Point{}, g.LapLabel(p))
	} else {
		g.LabelPoint(arrows.Points[0], from.Sub(to), g.LapLabel(p))
	}
}

// ShadeOpening shades the area in which a port is open and returns it, or nil if the port never opens. The
// function areaBetween returns the outline from the angle at which the port opens to that at which it closes.
func (g View) ShadeOpening(p Port, areaBetween func(from, to kinematics.Angle) []geom.Point) []geom.Point {
	from, to := p.OpenBetween(g.Slide)
	if !p.OpensAndCloses(g.Slide) { // It is always shut, or always open.
		if p.Opening(g.Slide, from) == 0 {
			return nil
		}
		from, to = 0, kinematics.Turn-1e-6
	}
	area := areaBetween(from, to)
	p.Shade(g.Builder, area)
	return area
}

// ShadeBeyondLapLine shades the area between the valve's curve and a port's lap, in a diagram in which the lap is a
// straight line. It labels the area too. The function toPage returns the position on the page for a
// displacement of the valve at an angle.
func (g View) ShadeBeyondLapLine(p Port, toPage func(θ kinematics.Angle, shift float64) geom.Point) {
	edge := figure.TrackOverCycle(0, nil, func(θ kinematics.Angle) geom.Point {
		return toPage(θ, p.Sign*(p.Lap+p.Opening(g.Slide, θ)))
	})
	area := g.ShadeOpening(p, func(from, to kinematics.Angle) []geom.Point {
		return edge.Between(from.Degrees(), (from + dial.AngleBetween(from, to)).Degrees()).Polyline(g.CurveTolerance())
	})
	if area != nil {
		g.LabelArea(area, geom.Point{}, canvas.Label{Text: g.Phrase("valve." + p.Kind()), Optional: true, KeepClear: true})
	}
}
