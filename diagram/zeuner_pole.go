package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

// smallLaps returns the ways whose laps are lost at the pole of Zeuner's diagram.
func smallLaps(g valvegear.Gear, s *figure.Builder) (small []valvegear.Port) {
	share := 0.15 // of the eccentricity: about 8 mm on paper
	if s.Brief {
		share = 0.25
	}
	for _, p := range g.Switching(g.Harmonic()) {
		if lap := math.Abs(p.Lap); lap > 1e-6*g.Radius && lap < share*g.Radius {
			small = append(small, p)
		}
	}
	return small
}

// zeunerPole dimensions the small laps in a round window on the pole, at a
// round multiple of the diagram's scale.
func zeunerPole(g valvegear.Gear, s *figure.Builder, small []valvegear.Port, scale float64) {
	const usualWindow, leastArc, margin, labelRoom = 13.0, 7.0, 1.2, 5.5 // mm
	v, largest := g.Harmonic(), 0.0
	for _, p := range small {
		largest = max(largest, math.Abs(p.Lap))
	}
	times := max(2, chart.RoundUp(leastArc/(largest*scale), 1, 1.5, 2, 3, 4, 5, 6, 8))
	if times*largest*scale+margin > usualWindow {
		times = 1.5
	}
	window := max(usualWindow, times*largest*scale+margin)
	reach := window / (times * scale)
	s.Y += 1.5
	s.Heading(s.Say("zeuner.pole", s.Lang.Short(times)))
	d := dial.Dial{Builder: s, Scale: times * scale, Rim: dial.Constant(reach), Box: s.Take(2 * (window + labelRoom))}
	d.Origin = d.Box.Centre()
	d.Circle(d.Origin, window, canvas.Fine, "window")
	for _, p := range g.Switching(v) {
		if p.Lap < reach {
			p.Shade(s, zeunerOpening(d, p, v))
		}
	}
	// Each circle passes through the pole, and leaves the window where its chord is the reach.
	sweep := kinematics.FromRadians(math.Asin(min(1, reach/g.Radius)))
	for _, θ := range []kinematics.Angle{90 - g.Advance, 270 - g.Advance} {
		d.Arc(d.At(θ, g.Radius/2), g.Radius/2*d.Scale, dial.Bearing(θ+180-2*sweep), 4*sweep.Degrees(), valvegear.ValvePen(), "curve pole-circle")
	}
	for i, p := range small {
		from, to := p.OpenBetween(v)
		d.ConcentricArc(math.Abs(p.Lap), from, to, p.LapPen(s), "pole-lap "+p.Classes())
		d.Dot(d.At(from, math.Abs(p.Lap)), canvas.Black, "event")
		d.Dot(d.At(to, math.Abs(p.Lap)), canvas.Black, "event")
		// The labels have room above and below the window.
		θ := dial.Clearest(p.Within(v), 90, 0, 180) + kinematics.Angle(i/2*25)
		l := g.LapLabel(s, p, d.Box, true)
		l.Short = ""
		end := d.At(θ, reach+0.5/d.Scale)
		d.Segment(lapRadius(d, p, θ), end, canvas.Fine, "leader")
		d.LabelPoint(end, dial.Outwards(θ), l)
	}
	d.Ring(d.Origin, canvas.Black, "shaft")
}
