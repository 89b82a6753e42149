package diagram

import (
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

// This file holds the true construction, which presumes a plain eccentric.

func pistonPen(s *figure.Builder) canvas.Pen { return ink.Pen(s.Pens.Green, 0.3, ink.DashDotDot) }

// pistonRadius returns OP = l + r − s, for a mechanism that is scaled so that
// its rod is the mid circle's radius (Andresen 1916, on fig. 3).
func (g andresen) pistonRadius(θ kinematics.Angle) float64 {
	crank := g.Train.Crank()
	return g.mid * (1 + crank.Lambda*(1-crank.Motion(θ).Travel))
}

// centre marks and names the centre of a displacement circle.
func centre(d dial.Dial, θ kinematics.Angle, throw float64, p canvas.Pen, class, letter string) geom.Point {
	at := d.At(θ, throw)
	d.Disc(at, 0.42, canvas.Pen{}, p.Color, class+"-centre")
	if letter != "" {
		d.LabelPoint(at, dial.Outwards(θ), canvas.Label{Text: letter, Ink: p.Color, Within: d.Box})
	}
	return at
}

// onShaft reports whether a centre at a throw is too near the shaft to be told from it.
func onShaft(d dial.Dial, throw float64) bool {
	const leastApart = 1.1 // mm, for two dots with air between
	return throw*d.Scale < leastApart
}

// pistonCircle draws the piston's displacement circle, which needs the connecting rod.
func (g andresen) pistonCircle(d dial.Dial, pen canvas.Pen) {
	d.Circle(centre(d, 0, g.Train.Crank().Lambda*g.mid, pen, "piston-circle", "T_{h}"), g.mid*d.Scale, pen, "curve piston-circle")
}

// reducedCrank says how the piston's circle is scaled.
func (g andresen) reducedCrank(s *figure.Builder) string {
	phrase, ratio := "andresen.reduced", g.RodLength/g.Train.Rod.Length
	if ratio > 1 {
		phrase = "andresen.enlarged"
	}
	return s.Say(phrase, s.Lang.Number(ratio, 3))
}

// trueReach returns how far the true circles reach from the shaft.
func (g andresen) trueReach(θ kinematics.Angle) float64 {
	reach := max(g.mid, g.valveRadius(θ), g.pistonRadius(θ))
	if g.Train.Rider != nil {
		reach = max(reach, g.expansion().riderRadius(θ))
	}
	// The travel is measured from an arc between the dead centre and the ray.
	if ray := g.rays.Head.Signed(); θ.Signed() > min(0, ray)-figure.AngleStep && θ.Signed() < max(0, ray)+figure.AngleStep {
		reach = max(reach, g.pistonRadius(0))
	}
	return reach
}

// trueCircles draws the mid circle and the displacement circles with their
// centres, and measures the piston's travel on the ray. It returns that ray's end.
func (g andresen) trueCircles(d dial.Dial, valvePen canvas.Pen) geom.Point {
	d.Concentric(g.mid, valvegear.MidPen(d.Builder), "mid-circle")
	dead := g.DeadPoint(g.Eccentric)
	var merged []string
	own := func(letter string, throw float64) string { // or else it joins the shaft's label
		if !onShaft(d, throw) {
			return letter
		}
		merged = append(merged, " ≈ "+letter)
		return ""
	}
	centre(d, dead, g.Radius, valvePen, "valve-circle", own("T_{h1}", g.Radius))
	g.valveCurve(d, valvePen)
	if g.Train.Rider != nil {
		x := g.expansion()
		centre(d, x.DeadPoint(x.rider.Eccentric), x.rider.Radius, expansionPen(d.Builder), "expansion-circle", own("T_{h2}", x.rider.Radius))
		x.riderCurve(d)
	}
	tip := max(g.mid, g.valveRadius(g.rays.Head))
	if g.Train.Crank().Lambda > 0 {
		g.pistonCircle(d, pistonPen(d.Builder))
		tip = max(tip, g.pistonRadius(0))
		from, to := d.At(g.rays.Head, g.pistonRadius(0)), d.At(g.rays.Head, g.pistonRadius(g.rays.Head))
		d.Arc(d.Origin, g.pistonRadius(0)*d.Scale, dial.Bearing(0), g.rays.Head.Signed().Degrees(), ink.Pen(d.Pens.Green, canvas.Hair, nil), "curve outer-circle")
		d.Segment(from, to, ink.Pen(d.Pens.Green, ink.Measure, nil), "curve travel")
		d.Dot(to, d.Pens.Green, "point")
		l := valvegear.Dimension(d.Builder, kinematics.HeadEnd, "*s*", g.Share(d.Builder, kinematics.HeadEnd, g.rays.Head), d.Box)
		l.Short, l.Ink = "*s*", d.Pens.Green
		d.LabelPoint(from, dial.Outwards(g.rays.Head), l)
	}
	d.LabelPoint(d.Origin, dial.Outwards(dead+170), canvas.Label{Text: "O" + strings.Join(merged, "\n"), Within: d.Box})
	return d.At(g.rays.Head, tip)
}

// markAdvance shows δ between the upright and the ray of the circle's centre.
func (g andresen) markAdvance(d dial.Dial, radius float64) {
	θ := g.DeadPoint(g.Eccentric)
	d.Guide(ink.Pen(canvas.Black, canvas.Hair, ink.Dashed), "construction", d.Origin, d.At(θ, 1.15*radius))
	d.AngleMark(θ+g.Advance, -g.Advance, radius, "*δ*", g.Advance)
}

// smallConstruction draws the true construction, at most so many mm high, and
// returns the sentences that explain it. It has no centre lines, so that the
// centres and their letters have room.
func (g andresen) smallConstruction(s *figure.Builder, height float64) string {
	const margin, labelRoom = 1.5, 3.0 // mm
	g.mid = g.RodLength
	d := dial.Dial{Builder: s, Scale: 1, Rim: g.trueReach}
	b := d.Track(0, kinematics.Turn, g.trueReach).Bounds()
	d.Scale = min((s.Span()-2*margin)/b.Width(), height/b.Height())
	d.Box = s.Take(b.Height()*d.Scale + 2*margin + labelRoom)
	d.Origin = d.Box.Centre().Sub(b.Centre().Mul(d.Scale)).Add(geom.Pt(0, math.Copysign(labelRoom/2, g.rays.Head.Signed().Degrees())))
	d.Disc(d.Origin, 0.42, canvas.Fine, canvas.White, "shaft")
	d.Segment(d.Origin, g.trueCircles(d, ink.Pen(canvas.Black, canvas.Medium, nil)), rayPen(), "ray")
	if !s.Brief {
		g.keyAdvance(d)
	}
	text, offset := s.Say("andresen.key_note"), "andresen.small_offset"
	if g.Train.Rider != nil {
		text, offset = s.Say("expansion.key_note"), "expansion.small_offset"
	}
	if onShaft(d, g.Radius) {
		text += " " + s.Say(offset, s.Lang.Fixed(g.RodLength/g.Radius, 0))
	}
	if g.Train.Crank().Lambda > 0 {
		text += " " + g.reducedCrank(s) + " " + s.Say("andresen.key_travel")
	}
	return text
}

// keyAdvance shows δ between the upright and the line through the valve's centre,
// on the side of the shaft that the measuring ray leaves free.
func (g andresen) keyAdvance(d dial.Dial) {
	const arc, legs = 0.5, 0.6 // of the mid circle's radius
	dead := g.DeadPoint(g.Eccentric)
	θ := dial.Clearest([]kinematics.Angle{dead, dead + 180}, 180, g.rays.Head)
	d.Line([]geom.Point{d.At(θ, legs*g.mid), d.Origin, d.At(θ+g.Advance, legs*g.mid)}, canvas.Fine, "construction")
	mark := d.Sweep(d.Origin, arc*g.mid*d.Scale, dial.Bearing(θ+g.Advance), -g.Advance.Degrees(), canvas.Fine, "angle")
	d.LabelPoint(figure.Middle(mark.Points), dial.Outwards(θ+g.Advance/2), d.OptionalLabel("*δ*"))
}

// key draws the true construction in small, with a few words beside or beneath it.
func (g andresen) key(s *figure.Builder) {
	if !g.Plain() {
		return
	}
	const width, height, leastText = 45.0, 35.0, 26.0 // mm
	s.Y += 1.5
	s.Heading(s.Say("andresen.key"))
	var text string
	drawing := func() { text = g.smallConstruction(s, height) }
	words := func() { s.Y++; s.Paragraph(text); s.Y += 1.5 }
	if s.Span() < width+leastText {
		valvegear.InTurn(drawing, words)()
		return
	}
	valvegear.Beside(s, []float64{width, s.Span() - width}, drawing, words)
}

// keyBeside sets a column's legend, with the key beside it if that is wanted.
// The key's words join the notes.
func (g andresen) keyBeside(s *figure.Builder, legend []canvas.Key, wanted bool) {
	const height = 26 // mm
	if !g.Plain() || !wanted {
		s.Legend(legend...)
		return
	}
	s.Columns(figure.Evenly(2), func(i int) {
		if i == 0 {
			s.Heading(s.Say("andresen.key"))
			s.Note(g.smallConstruction(s, height))
		} else {
			s.Legend(legend...)
		}
	})
}

// wholeWidth is the diameter of a dial that fills a page, in mm.
const wholeWidth = 135

// beneath lays out a dial of the whole width with its table, its legend and
// the unrolled openings.
func (g andresen) beneath(s *figure.Builder, drawing func(), table canvas.Table, keys []canvas.Key, unrolled bool) {
	if unrolled && s.Landscape && !s.Narrow {
		valvegear.Beside(s, figure.Evenly(2), drawing, func() { s.Table(table); g.unroll(s, false) })
		s.Legend(keys...)
		return
	}
	valvegear.Arrange(s, drawing, table, keys)
	if unrolled {
		s.Y++
		g.unrollSideBySide(s)
	}
}

// trueScale draws Andresen's own figure: all circles in one picture, uncut.
func (g andresen) trueScale(s *figure.Builder, unrolled bool) {
	keys := append(g.curveKeys(s), g.OverlapKeys(s)...)
	if g.Train.Crank().Lambda > 0 {
		keys = append(keys, canvas.Key{Text: s.Say("andresen.piston_circle"), Pen: pistonPen(s)})
		s.Note(g.reducedCrank(s))
	}
	if g.Train.Rider != nil {
		keys = append(keys, g.expansion().keys(s)[0])
	}
	g.beneath(s, func() { g.allCircles(s) }, g.eventTable(s), keys, unrolled)
}

func (g andresen) allCircles(s *figure.Builder) {
	widest := 0.0
	for _, p := range g.Ports() {
		widest = max(widest, g.lapRadius(p))
	}
	corner := s.Take(dial.ScaleHeight - 2)
	d := dial.New(s, func(θ kinematics.Angle) float64 { return max(widest, g.trueReach(θ)) }, wholeWidth)
	d.CornerScale(corner, g.Unit(s))
	for _, p := range g.Ports() {
		g.opening(d, p)
		pen := p.LapPen(s)
		pen.Width = canvas.Hair
		d.Concentric(g.lapRadius(p), pen, "lap-circle "+p.Classes())
	}
	busy := append(g.EventRays(d, g.Timing), g.rays.Head)
	if g.Train.Rider != nil {
		busy = append(busy, g.expansion().construct(d)...)
	}
	d.Axes()
	d.NameAxes(busy...)
	d.Guide(rayPen(), "ray", d.Origin, g.trueCircles(d, ink.Pen(canvas.Black, canvas.Medium, nil)))
	g.markAdvance(d, 0.4*g.mid)
	ξ := d.Label("*θ* = " + dial.Tenths(s, g.rays.Head) + "\n*ξ* = " + g.ComputedLength(s, g.Side()*g.Shift(g.rays.Head)))
	ξ.Short = "*ξ*"
	d.Gap(g.rays.Head, g.mid, g.valveRadius(g.rays.Head), ξ, "displacement")
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return d.Origin, d.At(θ, g.valveRadius(θ)) }
	if s.Brief { // the data give the laps
		return
	}
	for _, p := range slices.Backward(g.Ports()) {
		const enough = 25 // degrees
		θ := dial.Clearest(p.Within(g.Slide), enough, append(busy, 90, 270)...)
		busy = append(busy, θ)
		d.Gap(θ, g.mid, g.lapRadius(p), g.LapLabel(s, p, d.Box, true), "lap "+p.Classes())
	}
	for _, end := range g.Train.Ends() {
		steam, _ := g.PortsOf(end)
		θ := end.DeadCentre()
		g.MarkLead(d, end, g.Lead(end), d.At(θ, g.lapRadius(steam)), d.At(θ, g.valveRadius(θ)), 200)
	}
}
