package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Notches draws what a link motion does at both ends against its notch, from full
// back gear to full forward gear: the cut-off, the ends' inequality magnified,
// release and compression, and the port opening and the lead.
func Notches(a *engine.Analysis, o Options) (*Figure, error) {
	t, name, err := pickLinkMotion(a, o, "notches", engine.DataCrank, "the stroke and the connecting rod")
	if err != nil {
		return nil, err
	}
	n := notches{train: t}
	for side, sign := range []float64{-1, 1} {
		if n.sides[side], err = n.sample(sign); err != nil {
			return nil, err
		}
	}
	return compose(o, "notches.title", name, n.draw)
}

type notches struct {
	train *engine.Train
	sides [2][]engine.NotchResults // back and forward, each from mid gear on
}

// byNotch is a value against the notch. It is nil where there is none.
type byNotch func(engine.NotchResults) *float64

// notchQuantity is something that each end has at a notch.
type notchQuantity struct {
	name string
	pen  canvas.Pen
	of   func(*engine.ValveEndResults) *float64
}

func (q notchQuantity) at(end kinematics.End) byNotch {
	return func(r engine.NotchResults) *float64 {
		return q.of(kinematics.Ends[*engine.ValveEndResults]{Head: r.Head, Crank: r.Crank}.At(end))
	}
}

// weighed returns a sum of the two ends' values.
func (q notchQuantity) weighed(head, crank float64) byNotch {
	return func(r engine.NotchResults) *float64 {
		if q.of(r.Head) == nil || q.of(r.Crank) == nil {
			return nil
		}
		return new(head**q.of(r.Head) + crank**q.of(r.Crank))
	}
}

// lines returns a value's unbroken runs, those of back gear first.
func (n notches) lines(of byNotch) [][]geom.Point {
	var lines [][]geom.Point
	for _, side := range n.sides {
		broken := true
		for _, row := range side {
			v := of(row)
			if v != nil && broken {
				lines = append(lines, nil)
			}
			if broken = v == nil; !broken {
				lines[len(lines)-1] = append(lines[len(lines)-1], geom.Pt(*row.Notch, *v))
			}
		}
	}
	return lines
}

func (n notches) bounds(quantities ...notchQuantity) geom.Box {
	points := []geom.Point{{}}
	for _, q := range quantities {
		for _, end := range n.train.Ends() {
			points = append(points, slices.Concat(n.lines(q.at(end))...)...)
		}
	}
	return geom.Bounds(points...)
}

func (n notches) draw(s *figure.Builder) {
	cutoff := notchQuantity{"cutoff", s.Pens.Main, func(e *engine.ValveEndResults) *float64 { return e.CutoffShare }}
	release := notchQuantity{"release", ink.Pen(s.Pens.Green, ink.Firm, nil), func(e *engine.ValveEndResults) *float64 { return e.ReleaseShare }}
	compression := notchQuantity{"compression", ink.Pen(s.Pens.Purple, ink.Light, nil), func(e *engine.ValveEndResults) *float64 { return e.CompressionShare }}
	opening := notchQuantity{"opening", ink.Pen(s.Pens.Blue, ink.Firm, nil), func(e *engine.ValveEndResults) *float64 { return &e.PortOpening }}
	lead := notchQuantity{"lead", ink.Pen(s.Pens.Vermilion, ink.Light, nil), func(e *engine.ValveEndResults) *float64 { return &e.Lead }}
	n.state(s)

	stacks := []func() notchStack{func() notchStack { return n.cutoffStack(s, cutoff, release, compression) }, func() notchStack {
		lengths := chart.Axis{Name: s.Say("notches.opening_axis")}.Over(n.bounds(opening, lead))
		lengths.Unit = s.Units.For(units.Length, lengths.Max)
		height := 28.0
		if s.Landscape {
			height = 58 // to stand as high as the stack beside it
		}
		return notchStack{[]figure.Panel{sharePanel(s, "exhaust_axis", height), {Y: lengths, Height: s.PanelHeight(height)}}, func(charts []chart.Chart) {
			for i, q := range []notchQuantity{release, compression, opening, lead} {
				n.plotEnds(s, charts[i/2], q, 0.55)
			}
		}}
	}}
	if s.Landscape {
		s.Columns([]float64{0.58, 0.42}, func(i int) { n.drawStacks(s, stacks[i]()) })
	} else {
		n.drawStacks(s, stacks[0](), stacks[1]())
	}
	s.Note(s.Say("notches.note"))
	if slices.ContainsFunc(slices.Concat(n.sides[:]...), func(r engine.NotchResults) bool {
		return occurring(r) != [4]bool{true, true, true, true}
	}) {
		s.Note(s.Say("notches.gap"))
	}
}

func sharePanel(s *figure.Builder, name string, height float64) figure.Panel {
	return figure.Panel{Y: chart.Axis{Name: s.Say("notches." + name), Unit: figure.Percent, Max: 1, Exact: true}, Height: s.PanelHeight(height)}
}

// holdsTenths reports whether the column is wide enough for every tenth of the stroke.
func holdsTenths(s *figure.Builder) bool { return s.Span() > figure.NarrowWidth }

// notchStack is panels over one scale of notches, and what is drawn in them.
type notchStack struct {
	panels []figure.Panel
	fill   func([]chart.Chart)
}

// drawStacks draws stacks one above the other with their frames in line, and
// marks the notch that is set.
func (n notches) drawStacks(s *figure.Builder, stacks ...notchStack) {
	x := chart.Axis{Name: s.Say("notches.axis"), Min: -1, Max: 1, Step: 0.2}
	if !holdsTenths(s) {
		x.Step = 0.5
	}
	left := s.Left
	var gutters []float64
	for _, stack := range stacks {
		draft := figure.New(figure.Style{Language: s.Lang, Serif: s.Serif})
		draft.Column = s.Column
		gutters = append(gutters, draft.Charts(figure.Stack{X: x, Panels: stack.panels})[0].Box.Min.X)
	}
	for i, stack := range stacks {
		s.Left = left + slices.Max(gutters) - gutters[i]
		charts := s.Charts(figure.Stack{X: x, Panels: stack.panels})
		s.Left = left
		stack.fill(charts)
		if notch := n.train.Valve.Notch; math.Abs(notch) < 1 {
			pen := ink.Pen(canvas.Black, canvas.Thin, ink.DashDot)
			for _, c := range charts {
				c.Guide(pen, "notch", c.XY(notch, c.Y.Min), c.XY(notch, c.Y.Max))
			}
			s.Key(canvas.Key{Text: s.Say("notches.present", valvegear.NotchFact(s, notch)), Pen: pen})
		}
	}
}

func (n notches) state(s *figure.Builder) {
	full := n.sides[1][len(n.sides[1])-1]
	laps := func(of kinematics.Ends[float64]) string {
		text := s.Specified(units.Length, of.Head)
		if of.Crank != of.Head && !n.train.SingleActing {
			text += " / " + s.Specified(units.Length, of.Crank)
		}
		return text
	}
	v := n.train.Valve
	s.State(s.Say("gear."+v.Link.Name()), s.Say("notches.steam_lap", laps(v.SteamLap)), s.Say("notches.exhaust_lap", laps(v.ExhaustLap)),
		s.Say("notches.travel", s.Computed(units.Length, full.Travel)), s.LambdaFact(n.train.Crank()))
}

// plot draws a value, and returns its curves.
func (n notches) plot(c chart.Chart, of byNotch, pen canvas.Pen, class string) []canvas.Curve {
	var curves []canvas.Curve
	for _, line := range n.lines(of) {
		for i, p := range line {
			line[i] = c.At(p)
		}
		if len(line) > 1 {
			curves = append(curves, c.Line(line, pen, "curve "+class))
		}
	}
	return curves
}

// plotEnds draws a quantity for each end, and names the pair in forward gear.
func (n notches) plotEnds(s *figure.Builder, c chart.Chart, q notchQuantity, where float64) {
	var last []canvas.Curve
	for _, end := range n.train.Ends() {
		pen := q.pen
		if end == kinematics.CrankEnd {
			pen.Dash = ink.Dashed
		}
		if curves := n.plot(c, q.at(end), pen, q.name+" "+end.String()+"-end"); curves != nil {
			last = append(last, curves[len(curves)-1])
		}
		if !n.train.SingleActing {
			s.Key(canvas.Key{Text: s.EndName(end), Pen: ink.Pen(canvas.Black, ink.Firm, pen.Dash)})
		}
	}
	if last != nil {
		c.LabelCurve(s.Together(last[0], last[1:]...), where, c.Label(s.Say("notches."+q.name)))
	}
}
