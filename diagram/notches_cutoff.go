package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// cutoffStack is the cut-off, and beneath it how the ends differ in that and in
// the other events.
func (n notches) cutoffStack(s *figure.Builder, events ...notchQuantity) notchStack {
	cutoff, panel := events[0], sharePanel(s, "cutoff_axis", 46)
	panel.Y.Step = fineStep(100, panel.Height)
	panel.Marks = []chart.Mark{{At: -1, Text: s.Say("link.full_back")}, {At: 0, Text: s.Say("link.mid_gear")}, {At: 1, Text: s.Say("link.full_forward")}}
	if n.train.SingleActing {
		return notchStack{[]figure.Panel{panel}, func(charts []chart.Chart) {
			n.plotEnds(s, charts[0], cutoff, 0.55)
			n.graduate(s, charts[0], n.graduation(s, cutoff.at(kinematics.HeadEnd)))
		}}
	}
	if s.Brief {
		events = events[:1]
	}
	graduation := n.graduation(s, cutoff.weighed(0.5, 0.5))
	return notchStack{[]figure.Panel{panel, n.inequalityPanel(s, events, panel, graduation)}, func(charts []chart.Chart) {
		n.plotEnds(s, charts[0], cutoff, 0.8)
		n.graduate(s, charts[0], graduation)
		n.plotInequality(s, charts[1], events, graduation)
	}}
}

// fineStep returns the closest ticks that a span can have on so many mm.
func fineStep(span, height float64) float64 {
	const leastSpacing = 3.3
	return chart.RoundUp(span*leastSpacing/height, 1, 2, 5)
}

// graduation returns the notches at which the mean cut-off is a round one, as a
// reverser's scale has them, each with that cut-off.
func (n notches) graduation(s *figure.Builder, mean byNotch) []geom.Point {
	first, step := 2, 1 // in tenths of the stroke
	if !holdsTenths(s) {
		first, step = 3, 2
	}
	var marks []geom.Point
	for _, line := range n.lines(mean) {
		for tenths := first; tenths < 10; tenths += step {
			share := float64(tenths) / 10
			if i := slices.IndexFunc(line, func(p geom.Point) bool { return p.Y >= share }); i > 0 {
				marks = append(marks, geom.Pt(line[i-1].Lerp(line[i], (share-line[i-1].Y)/(line[i].Y-line[i-1].Y)).X, share))
			}
		}
	}
	slices.SortFunc(marks, func(a, b geom.Point) int { return int(math.Copysign(1, a.X-b.X)) })
	return marks
}

// graduate carries the round cut-offs down from their curves, with their notches.
func (notches) graduate(s *figure.Builder, c chart.Chart, graduation []geom.Point) {
	for _, mark := range graduation {
		at, foot := c.At(mark), c.XY(mark.X, 0)
		c.Guide(s.Pens.Construction, "extension", at, foot)
		c.Ring(at, canvas.Black, "point")
		// The numbers stand in two rows, so that each has room on its own line.
		// Each side's shortest cut-off has the lower one, since its curves run low.
		row := 0.0
		for _, other := range graduation {
			if other.X*mark.X > 0 && other.Y < mark.Y {
				row = 1 - row
			}
		}
		text := s.Lang.Fixed(mark.X, 2)
		middle, half := foot.Sub(geom.Pt(0, 2.2+4*row)), s.Measure(text)/2+0.5
		c.LabelInside(middle, geom.Point{}, canvas.Label{Text: text, Within: geom.Rect(middle.X-half, middle.Y-2, middle.X+half, middle.Y+2), Optional: true})
	}
	if graduation != nil {
		s.Key(canvas.Key{Text: s.Say("notches.graduation"), Mark: func(at geom.Point) { s.Ring(at, canvas.Black, "legend") }})
	}
}

// inequalityPanel is the panel of the ends' differences, at a round multiple of
// the scale of the cut-off's own panel.
func (n notches) inequalityPanel(s *figure.Builder, quantities []notchQuantity, above figure.Panel, graduation []geom.Point) figure.Panel {
	const leastSpan, air = 0.005, 1.15
	b := figure.Levels(0)
	for _, q := range quantities {
		for _, p := range slices.Concat(n.lines(q.weighed(1, -1))...) {
			b = b.With(p)
		}
	}
	p := figure.Panel{Height: s.PanelHeight(36)}
	unmagnified := p.Height / above.Height
	// These are the reciprocals of 10, 8, 6, 5, 4, 3, 2 and 1.5.
	times := 1 / chart.RoundUp(air*max(leastSpan, b.Height())/unmagnified, 1, 10.0/8, 10.0/6, 2, 2.5, 10.0/3, 5, 10/1.5)
	span := unmagnified / times
	p.Y = chart.Axis{Name: s.Say("notches.inequality_axis"), Unit: figure.Percent, Min: b.Centre().Y - span/2, Max: b.Centre().Y + span/2, Exact: true}
	p.Y.Step = fineStep(100*span, p.Height)
	p.Heading = s.Say("notches.inequality", s.Lang.Short(times))
	for _, mark := range graduation {
		p.Marks = append(p.Marks, chart.Mark{At: mark.X, Text: s.Lang.Percent(mark.Y, 0), Short: s.Lang.Fixed(100*mark.Y, 0)})
	}
	return p
}

func (n notches) plotInequality(s *figure.Builder, c chart.Chart, quantities []notchQuantity, graduation []geom.Point) {
	for _, mark := range graduation {
		c.Guide(s.Pens.Construction, "extension", c.XY(mark.X, c.Y.Min), c.XY(mark.X, c.Y.Max))
	}
	// Without an exhaust lap, one end's release is the other's compression, and their curves are one.
	united := len(quantities) == 3 && n.coincide(c, quantities[1].weighed(1, -1), quantities[2].weighed(1, -1))
	var last []canvas.Curve
	for i, q := range quantities {
		pen, name, where := q.pen, q.name, 0.3+0.25*float64(i)
		pen.Dash = [][]float64{nil, ink.Dotted, ink.DashDot}[i]
		if united && i > 0 {
			pen, name, where = ink.Pen(quantities[1].pen.Color, ink.Light, nil), "coinciding", 0.2
		}
		curves := n.plot(c, q.weighed(1, -1), pen, "inequality "+q.name)
		if curves == nil || united && i == 1 {
			last = curves
			continue
		}
		c.LabelCurve(s.Together(curves[len(curves)-1], last...), where, c.Label(s.Say("notches."+name)))
	}
}

// coincide reports whether two values' curves lie within a line's width of each other.
func (n notches) coincide(c chart.Chart, a, b byNotch) bool {
	return slices.EqualFunc(slices.Concat(n.lines(a)...), slices.Concat(n.lines(b)...), func(p, q geom.Point) bool {
		return c.At(p).Dist(c.At(q)) < ink.Light
	})
}
