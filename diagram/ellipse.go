package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Ellipse draws the valve's exact displacement against the piston's travel,
// for each end with the lap lines that it crosses at the events.
func Ellipse(a *engine.Analysis, o Options) (*Figure, error) {
	g, name, err := valvegear.Pick(a, o.choice(), "valve-ellipse")
	if err != nil {
		return nil, err
	}
	return compose(o, "ellipse.title", name, func(s *figure.Builder) {
		g.State(s)
		s.StateAssumptions(a, g.Train, engine.DataValve)
		if g.Train.Rider != nil {
			s.Note(s.Say("valve.main_only"))
		}
		s.Note(s.Say("ellipse.note"))
		var ends []func()
		for _, end := range g.Train.Ends() {
			ends = append(ends, func() { drawEllipse(s, g, end) })
		}
		panels := func() { valvegear.Beside(s, figure.Evenly(len(ends)), ends...) }
		if s.Landscape { // the two ends take the width
			panels()
			s.Legend(g.Keys(s)...)
			return
		}
		valvegear.Arrange(s, panels, g.EventTable(s, g.Timing, false), g.Keys(s))
	})
}

// ellipse is the chart of one end.
type ellipse struct {
	valvegear.Gear
	s     *figure.Builder
	chart chart.Chart
	end   kinematics.End
}

// value places a shift of the valve, as its displacement towards the shaft,
// over the piston's distance from this end.
func (e ellipse) value(θ kinematics.Angle, shift float64) geom.Point {
	return geom.Pt(e.Train.Space(e.end).Share(θ), e.Side()*shift)
}

func drawEllipse(s *figure.Builder, g valvegear.Gear, end kinematics.End) {
	const height, leastHeight = 86, 18 // mm, at the width of a page
	x := s.ShareAxis()
	x.Name, x.Step = s.Say("ellipse.from_"+end.String()), 20
	y := s.Axis("valve_shift", units.Length, figure.Levels(-g.Throw, g.Throw))
	c := s.Charts(figure.Stack{X: x, Panels: []figure.Panel{{
		Y: y, Height: max(leastHeight, s.PanelHeight(height)), Heading: s.Say("andresen." + end.String() + "_end"),
		Marks: []chart.Mark{{At: 0, Text: "*θ* = " + s.Degrees(end.DeadCentre(), 0)}, {At: 1, Text: s.Degrees(end.DeadCentre()+180, 0)}},
	}}})[0]
	e := ellipse{g, s, c, end}
	steam, exhaust := g.PortsOf(end)
	e.way(steam)
	e.way(exhaust)
	curve := c.Plot(figure.OverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point { return e.value(θ, g.Shift(θ)) }), s.Pens.Main, "valve-ellipse")
	c.Flow(curve, 0.2)
	c.Flow(curve, 0.7)

	if steam.Switches(g.Slide) {
		cutoff := e.value(g.Timing(end).Cutoff, steam.Sign*steam.Lap)
		c.Segment(c.At(cutoff), c.XY(cutoff.X, c.Y.Min), ink.Pen(canvas.Black, canvas.Thin, ink.ShortDash), "event-ray")
	}
	if s.Marker == nil {
		s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
			return c.At(e.value(θ, 0)), c.At(e.value(θ, g.Shift(θ)))
		}
	}
}

// way draws a way's lap line, with its dimension, its opening and its events.
func (e ellipse) way(p valvegear.Port) {
	s, c := e.s, e.chart
	from, to := p.OpenBetween(e.Slide)
	p.Shade(s, c.Trace(figure.OverCycle(0, nil, func(θ kinematics.Angle) geom.Point {
		return e.value(θ, p.Sign*(p.Lap+p.Opening(e.Slide, θ)))
	}).Between(from.Degrees(), (from+dial.Span(from, to)).Degrees())))
	lap := e.value(0, p.Sign*p.Lap).Y
	c.Level(lap, p.LapPen(s), "curve lap-line "+p.Classes())
	if from, to, ever := p.FullyOpen(e.Slide); ever {
		full := p.Sign * (p.Lap + e.PortWidth)
		c.Segment(c.At(e.value(from, full)), c.At(e.value(to, full)), valvegear.PortWidthPen(), "curve port-limit")
	}
	// The lap is dimensioned within the oval, and steam's short of the cut-off's line.
	short := 0.72
	if lap < 0 { // that line runs the other way, and the admission's label gets the room
		short = 0.92
	}
	across := min(0.36, short*e.value(to, 0).X)
	if p.Exhaust {
		across = 0.58
		if cutoff := e.value(e.Timing(p.End).Cutoff, 0).X; math.Abs(cutoff-across) < 0.15 { // clear of that line
			across = cutoff + math.Copysign(0.15, across-cutoff)
		}
	} else if !p.Switches(e.Slide) {
		across = 0.3
	}
	l := e.LapLabel(s, p, c.Box, false)
	if !p.Exhaust { // a narrow oval holds only the symbol; the data give the value
		l.Short = s.Say("valve.steam_lap_symbol")
	}
	side := geom.Pt(-1, 0)
	if room := c.XY(e.value(to, 0).X, 0).X - c.XY(across, 0).X; !p.Exhaust && room > s.Measure(l.Text)+3 {
		side.X = 1 // on the left it might be read with the compression's label
	}
	p.MarkLap(s, c.XY(across, 0), c.XY(across, lap), side, l)
	if !p.Switches(e.Slide) {
		return
	}
	for i, θ := range slices.Backward([]kinematics.Angle{from, to}) { // the cut-off has the first choice
		point := c.At(e.value(θ, p.Sign*p.Lap))
		c.Dot(point, canvas.Black, "event")
		l := e.EventLabel(s, p.Events()[i], p.End, θ, c.Box, false)
		l.Short, l.Aside = "", s.EndName(p.End)+": "+s.Say("event."+p.Events()[i].String()+"_label")+" "+e.Share(s, p.End, θ)
		toward := point.Sub(c.Box.Centre())
		switch p.Events()[i] {
		case indicator.Admission: // it lies at the frame, so its label stands inwards, and near
			const reach = 22 // mm
			toward.X, l.Within = math.Abs(toward.X), figure.Around(point, reach, c.Box)
		case indicator.Cutoff: // outside the oval
			toward = geom.Pt(1, math.Copysign(1, toward.Y))
		}
		c.LabelPoint(point, toward, l)
	}
}
