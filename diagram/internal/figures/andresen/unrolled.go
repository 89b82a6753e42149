package andresen

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// The panels of this file show the valve against the crank angle.

// minAngleChartSize is the least size of a chart against the crank angle.
var minAngleChartSize = layout.Size{Width: 70, Height: 26}

// openingTrack returns the curve of a port's opening by the main valve. Steam counts upwards and exhaust
// downwards.
func (g gearView) openingTrack(p valvegear.Port) geom.Track {
	from, to := p.OpenBetween(g.Slide)
	corners := []kinematics.Angle{from, to}
	if from, to, ever := p.FullyOpenBetween(g.Slide); ever {
		corners = append(corners, from, to)
	}
	slices.Sort(corners)
	return figure.TrackAgainstAngle(kinematics.Turn, corners, func(θ kinematics.Angle) float64 {
		return p.Sign * p.End.Sign() * p.Opening(g.Slide, θ)
	})
}

// openingPanels returns a chart for each end of the cylinder, which shows its port's openings to steam and exhaust
// against the crank angle. The charts have the same scale.
func (g gearView) openingPanels() []layout.Panel {
	var (
		bounds []geom.Box
		panels []layout.Panel
	)
	for _, p := range g.Ports() {
		bounds = append(bounds, g.openingTrack(p).Bounds())
	}
	for _, end := range g.Train.Ends() {
		panels = append(panels, layout.Panel{
			Heading: g.EndHeading(end), Caption: g.Phrase("andresen.openings_caption"),
			MinSize: minAngleChartSize, Aspect: 4.5,
			Chart: &chart.Spec{X: g.AngleAxis(kinematics.Turn), Y: g.Axis("opening", units.Length, bounds...)},
			Plot:  func(c chart.Chart) { g.plotOpenings(c, end) },
		})
	}
	return panels
}

// plotOpenings draws an end's openings to steam and exhaust, with its events, its lead and any expansion valve's
// passage.
func (g gearView) plotOpenings(c chart.Chart, end kinematics.End) {
	const maxLabelDistance = 24 // the greatest distance from an event's dot to its name, in mm
	pen := ink.Pen(canvas.Black, canvas.MediumWidth, nil)
	for _, p := range g.PortsAt(end) {
		if !p.OpensAndCloses(g.Slide) {
			c.Plot(g.openingTrack(p), pen, "opening "+p.Classes())
			continue
		}
		sign := p.Sign * end.Sign()
		openingCurve := figure.TrackAgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 {
			return sign * g.effectiveOpening(p, θ)
		})
		openingCurve.Step = 2 // degrees; with an expansion valve its corners are not known beforehand
		for _, part := range intervalsWithinTurn(p.OpenBetween(g.Slide)) {
			p.Shade(g.Builder,
				append(c.Polyline(openingCurve.Between(part[0], part[1])), c.PageXY(part[1], 0), c.PageXY(part[0], 0)))
			c.Plot(g.openingTrack(p).Between(part[0], part[1]), pen, "opening "+p.Classes())
		}
		for _, kind := range p.Events() {
			θ := g.Train.Timing(end).At(kind)
			at, name := c.PageXY(θ.Degrees(), 0), g.Phrase("andresen.event_"+kind.String())
			c.Dot(at, canvas.Black, "event")
			note := g.EndName(end) + ": " + name + " " + g.FormatEventAngle(θ)
			c.LabelPoint(at, geom.Pt(0, sign), canvas.Label{
				Text: name, CaptionNote: note, Within: figure.BoxNear(at, maxLabelDistance, c.Box),
			})
		}
	}
	if lead := g.Lead(end); lead > 0 {
		x := end.DeadCentre().Degrees()
		leadPen := ink.Pen(canvas.Black, ink.ExtraHeavyWidth, nil)
		line := c.Segment(c.PageXY(x, 0), c.PageXY(x, g.SteamOpening(end, end.DeadCentre())), leadPen, "curve dimension lead")
		c.LabelPoint(line.Points[1], geom.Pt(-1, -1), c.OptionalLabel(g.Phrase("valve.lead", g.FormatLength(lead))))
	}
	if rider := g.Train.Rider; rider != nil {
		passage := figure.TrackAgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 {
			return rider.Passage(end, θ)
		})
		for _, part := range intervalsWithinTurn(rider.Settings.At(end).Admission, rider.Settings.At(end).Cutoff) {
			for _, visible := range geom.Clip(c.Polyline(passage.Between(part[0], part[1])), c.Box) {
				c.LabelCurve(c.Line(visible, g.expansionPen(), "curve passage"), 0.1, c.OptionalLabel(g.Phrase("expansion.circle")))
			}
		}
	}
}

// intervalsWithinTurn returns the angles from one onwards to another, as one or two intervals between 0° and 360°.
func intervalsWithinTurn(from, to kinematics.Angle) [][2]float64 {
	parts := [][2]float64{{from.Degrees(), to.Degrees()}}
	if to < from {
		parts = [][2]float64{{from.Degrees(), 360}, {0, to.Degrees()}}
	}
	return slices.DeleteFunc(parts, func(p [2]float64) bool { return p[1]-p[0] < 1e-6 })
}

// displacementPanel shows the valve's displacement, with the laps that it passes.
func (g gearView) displacementPanel() layout.Panel {
	shift := figure.TrackAgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 {
		return g.Side() * g.Shift(θ)
	})
	y := g.Axis("valve_shift", units.Length, shift.Bounds(), figure.BoundsOfY(-g.Throw, g.Throw))
	y.Name = ""
	return layout.Panel{
		Heading: g.Phrase("axis.valve_shift"), Caption: g.Phrase("andresen.displacement_caption"),
		MinSize: minAngleChartSize, Aspect: 3.5,
		Chart: &chart.Spec{X: g.AngleAxis(kinematics.Turn), Y: y},
		Plot: func(c chart.Chart) {
			c.Plot(shift, valvegear.ValvePen(), "displacement")
			for _, p := range g.WorkingPorts(g.Slide) {
				g.plotLap(c, p)
			}
			θ := g.measuredAngle()
			at := c.ToPage(shift.At(θ.Degrees()))
			c.Segment(c.PageXY(θ.Degrees(), 0), at, canvas.HairPen, "curve dimension displacement ray")
			c.Dot(at, canvas.Black, "point")
			value := g.displacementText(θ)
			where := g.Phrase("andresen.at_angle",
				dial.FormatTenths(g.Builder, θ), g.FormatPistonTravel(g.Builder, kinematics.HeadEnd, θ))
			l := c.Label(value + " " + where)
			l.ShortText, l.CaptionNote = value, l.Text
			c.LabelPoint(at, at.Sub(c.PageXY(θ.Degrees(), 0)), l)
			g.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
				x := θ.Wrap(kinematics.Turn).Degrees()
				return c.PageXY(x, 0), c.ToPage(shift.At(x))
			})
		},
	}
}

// plotLap draws a lap as a horizontal line, over the angles at which the valve is beyond it.
func (g gearView) plotLap(c chart.Chart, p valvegear.Port) {
	level := g.Side() * p.Sign * p.Lap
	var longest canvas.Curve
	for _, part := range intervalsWithinTurn(p.OpenBetween(g.Slide)) {
		line := c.Segment(c.PageXY(part[0], level), c.PageXY(part[1], level),
			g.SolidLapPen(p), "curve dimension lap "+p.Classes())
		if geom.Length(line.Points) >= geom.Length(longest.Points) {
			longest = line
		}
	}
	l := g.lapLabelWithValue(p)
	l.Optional = true
	c.LabelCurve(longest, 0.75, l)
}
