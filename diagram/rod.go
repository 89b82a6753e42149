package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Rod draws the connecting rod's outline, and beneath it the whip load, the
// bending moment and the stress at the crank angle of the greatest stress,
// each beside the classical estimate.
func Rod(a *engine.Analysis, o Options) (*Figure, error) {
	t, name, err := sheet.Pick(a, o.choice())
	if err != nil {
		return nil, err
	}
	if t.Whip == nil {
		return nil, sheet.Lacking("rod", "the speed, the stroke, and the rod's length and section")
	}
	w, length := t.Whip, t.Rod.Length
	θ := w.Stress.Angle
	parts := []struct {
		name      string
		dimension units.Dimension
		of        func(engine.Bending) float64
	}{
		{"load", units.LineLoad, func(b engine.Bending) float64 { return b.Load }},
		{"moment", units.Torque, func(b engine.Bending) float64 { return b.Moment }},
		{"stress", units.Stress, func(b engine.Bending) float64 { return b.Stress }},
	}
	var exact, classical []geom.Track
	for _, part := range parts {
		exact = append(exact, sheet.OverShare(func(x float64) geom.Point { return geom.Pt(x*length, part.of(w.At(θ, x))) }))
		classical = append(classical, sheet.OverShare(func(x float64) geom.Point { return geom.Pt(x*length, part.of(w.Classical(x))) }))
	}
	shank := newShank(t.Rod)

	return compose(o, "rod.title", name, func(s *sheet.Sheet) {
		s.State(s.SpeedFact(a), s.LambdaFact(t.Crank()), s.Say("rod.length", s.Specified(units.Length, length)),
			s.Say("rod.density", s.Specified(units.Density, t.Rod.Density)), s.Say("rod.angle", s.Degrees(θ, 1)))
		margin := max(sheet.StrokeInset*length, 1.1*shank.eye) // the heads stay within the frame's width
		outline := s.Take(2*shank.eye*(s.Span()-12)/(length+2*margin) + 11)

		stack := plate.Stack{X: sheet.Inset(s.Axis("rod_place", units.Length, sheet.Levels(0, length)), margin/length)}
		for i, part := range parts {
			y := s.Axis(part.name, part.dimension, exact[i].Bounds(), classical[i].Bounds())
			y.Max *= 1.15 // room for the peak's label
			stack.Panels = append(stack.Panels, plate.Panel{Y: y, Height: s.PanelHeight(28)})
		}
		stack.Panels[0].Marks = []plate.Mark{{At: 0, Text: s.Say("rod.crosshead")}, {At: length, Text: s.Say("rod.pin")}}
		charts := s.Charts(stack)
		shank.draw(s, outline, charts[0], w.Stress.Share)

		estimate := ink.Pen(s.Pens.Grey, ink.Light, ink.Dashed)
		for i, c := range charts {
			c.Plot(classical[i], estimate, "classical "+parts[i].name)
			curve := c.Plot(exact[i], s.Pens.Mass, "whip-"+parts[i].name)
			if i == 0 {
				c.Shade(s.Pens.Hatch(s.Pens.Vermilion, 90, 2, nil), "load", append(curve.Points, c.XY(length, 0), c.XY(0, 0)))
				end := exact[0].At(1)
				c.LabelPoint(c.At(end), geom.Pt(-1, -1), c.Label(s.Computed(units.LineLoad, end.Y)))
				continue
			}
			share := shareOfPeak(exact[i])
			peak := exact[i].At(share)
			c.Dot(c.At(peak), s.Pens.Vermilion, "point")
			l := c.Label(s.Say("rod.peak", s.Computed(parts[i].dimension, peak.Y), s.Lang.Fixed(share, 3)))
			l.Ink = s.Pens.Vermilion
			c.LabelPoint(c.At(peak), geom.Pt(0, -1), l)
		}
		s.Key(plate.Key{Text: s.Say("rod.exact"), Pen: s.Pens.Mass})
		s.Key(plate.Key{Text: s.Say("rod.classical", s.Computed(units.Torque, w.Classical(engine.ClassicalShare).Moment)), Pen: estimate})
	})
}

// shareOfPeak returns the share at which a track over 0 to 1 is highest.
func shareOfPeak(t geom.Track) float64 {
	best, top := 0.0, math.Inf(-1)
	for i := range 1001 {
		if y := t.At(float64(i) / 1000).Y; y > top {
			best, top = float64(i)/1000, y
		}
	}
	return best
}

// shank is the drawing of a connecting rod.
type shank struct {
	engine.Rod
	eye float64 // the radius of the larger head, which is only schematic
}

// eyeSize is the radius of a head over the depth of the shank there.
const eyeSize = 0.75

func newShank(r engine.Rod) shank {
	depth := sheet.OverShare(func(x float64) geom.Point { return geom.Pt(x, r.Profile(x).Depth) })
	return shank{r, eyeSize * depth.Bounds().Max.Y}
}

// draw draws the rod to scale above a chart, with its section turned into the
// plane of the paper at a share of its length.
func (r shank) draw(s *sheet.Sheet, room geom.Box, c plate.Chart, share float64) {
	scale, axis := c.XY(1, 0).X-c.XY(0, 0).X, room.Centre().Y+3
	at := func(x, y float64) geom.Point { return geom.Pt(c.XY(x*r.Length, 0).X, axis-y*scale) }
	edge := func(side, less float64) []geom.Point {
		return sheet.OverShare(func(x float64) geom.Point {
			return at(x, side*(r.Profile(x).Depth/2-less*r.Flange.At(x)))
		}).Trace(s.Tolerance())
	}
	outline := ink.Pen(plate.Black, plate.Medium, nil)
	s.Body(geom.Band(edge(1, 0), edge(-1, 0)), outline, s.Pens.Body(), "curve rod")
	if r.Section == engine.IBeam {
		s.Line(edge(1, 1), plate.Fine, "flange")
		s.Line(edge(-1, 1), plate.Fine, "flange")
	}
	s.Segment(at(0, 0), at(1, 0), s.Pens.Centre, "centre-line")
	for _, x := range []float64{0, 1} {
		radius := eyeSize * r.Profile(x).Depth * scale
		s.Disc(at(x, 0), radius, outline, s.Pens.Body(), "rod-head")
		s.Disc(at(x, 0), 0.55*radius, ink.Pen(plate.Black, plate.Thin, nil), plate.White, "rod-head")
	}

	centre, h := at(share, 0), r.Profile(share).Depth*scale/2
	sizeText := func(sizes engine.Sizes) string { return s.Computed(units.Length, sizes.At(share)) }
	var section []geom.Point
	text := s.Say("rod.round", sizeText(r.Diameter))
	if r.Section == engine.Round {
		section = geom.Arc(centre, h, 0, 360)
	} else {
		b := r.Width.At(share) * scale / 2
		web, inner := b, h
		text = s.Say("rod.rectangle", sizeText(r.Height), sizeText(r.Width))
		if r.Section == engine.IBeam {
			web, inner = r.Web.At(share)*scale/2, h-r.Flange.At(share)*scale
			text = s.Say("rod.i_beam", sizeText(r.Height), sizeText(r.Width))
		}
		for _, side := range []float64{1, -1} {
			for _, p := range []geom.Point{{X: b, Y: -h}, {X: b, Y: -inner}, {X: web, Y: -inner}, {X: web, Y: inner}, {X: b, Y: inner}, {X: b, Y: h}} {
				section = append(section, centre.Add(p.Mul(side)))
			}
		}
	}
	s.Cut(section, ink.Pen(plate.Black, plate.Thin, nil), s.Pens.Hatch(plate.Black, -45, 0.7, nil), "section")
	s.LabelPoint(centre.Sub(geom.Pt(0, h)), geom.Pt(0, -1), plate.Label{Text: text, Within: room})
	for _, x := range []float64{0, 1} {
		if depth := r.Profile(x).Depth; math.Abs(depth-2*h/scale) > 0.005*depth {
			s.LabelPoint(at(x, eyeSize*depth), geom.Pt(0, -1), plate.Label{Text: s.Say("rod.depth", s.Specified(units.Length, depth)), Within: room, Optional: true})
		}
	}
}
