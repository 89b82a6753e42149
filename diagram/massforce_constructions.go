package diagram

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// radingerStep is the angle between the points that are shifted, in degrees.
const radingerStep = 30

// rulerParts returns into how many parts Fliegner's end tangents are divided. In
// a narrow or a low figure, more joining lines would merge with the curve.
func rulerParts(s *figure.Builder) int {
	if s.Narrow || s.Landscape {
		return 4
	}
	return 6
}

// instructions says how to redo the construction with a ruler.
func (d massForce) instructions(s *figure.Builder) string {
	key := "massforce.radinger_note"
	steps := s.Say(key)
	if d.Construction == FliegnerConstruction {
		key = "massforce.fliegner_note"
		steps = s.Say(key, strconv.Itoa(rulerParts(s)))
	}
	if d.FromCrankEnd {
		return s.Say(key+"_from_crank") + " " + steps
	}
	return s.Say(key+"_from_head") + " " + steps
}

// coordinates is the table of a construction's points.
func (d massForce) coordinates(s *figure.Builder, crank kinematics.Crank) canvas.Table {
	travel, force := s.Say("axis.share_symbol"), s.Say("axis.mass_ratio_symbol")
	if d.Construction == FliegnerConstruction {
		table := canvas.Table{Head: []string{s.Say("massforce.point"), travel, force}}
		for k := range rulerParts(s) + 1 {
			_, _, p := ruling(d.tangents(crank), k, rulerParts(s))
			table.Rows = append(table.Rows, []string{strconv.Itoa(k), s.Lang.Fixed(p.X, 3), s.Lang.Fixed(p.Y, 3)})
		}
		return table
	}
	table := canvas.Table{Head: []string{s.Say("axis.angle_symbol"), force, travel, s.Say("massforce.shifted")}}
	for counted := kinematics.Angle(0); counted <= 180; counted += radingerStep {
		from, to := d.shift(crank, counted)
		table.Rows = append(table.Rows, []string{s.Degrees(counted, 0), s.Lang.Fixed(from.Y, 3), s.Lang.Fixed(from.X, 3), s.Lang.Fixed(to.X, 3)})
	}
	return table
}

// transposed returns a table with its rows as columns.
func transposed(t canvas.Table) canvas.Table {
	rows := make([][]string, len(t.Head))
	for _, row := range slices.Concat([][]string{t.Head}, t.Rows) {
		for i, cell := range row {
			rows[i] = append(rows[i], cell)
		}
	}
	return canvas.Table{Head: rows[0], Rows: rows[1:]}
}

// namePoint marks a point from which a construction starts, with its
// coordinates. They go to the foot of a panel that has no room for them.
func namePoint(s *figure.Builder, c canvas.Chart, name string, p, toward geom.Point) {
	c.Dot(c.At(p), canvas.Black, "point given")
	text := strings.TrimSpace(name + " " + pointText(s, p))
	if s.Narrow && name != "" && c.Measure(text) > c.Box.Width()/3 { // it would crowd out the labels around it
		s.Footer(text)
		text = name
	}
	c.LabelPoint(c.At(p), toward, canvas.Label{Text: text, Aside: text, Within: c.Box})
}

func pointText(s *figure.Builder, p geom.Point) string {
	thousandths := func(v float64) string { return s.Lang.Short(math.Round(1000*v) / 1000) }
	return s.Say("massforce.coordinates", thousandths(p.X), thousandths(p.Y))
}

// vertex returns the vertex of Radinger's parabola, and whether it is near
// enough to be drawn without squeezing the stroke.
func (d massForce) vertex(crank kinematics.Crank) (at geom.Point, near bool) {
	const farthest = 1.8 // strokes from the head end: λ = 1/10 is still within it
	x, y := crank.RadingerVertex()
	return d.value(x, y), x <= farthest
}

// shift returns a point of Radinger's parabola, and where he moves it, at an
// angle that is counted as the convention has it.
func (d massForce) shift(crank kinematics.Crank, θ kinematics.Angle) (from, to geom.Point) {
	if d.FromCrankEnd {
		θ = 180 - θ
	}
	y := kinematics.Radinger.AtAngle(crank, θ)
	return d.value(kinematics.Crank{}.Share(θ), y), d.value(crank.Share(θ), y)
}

// shiftParabola is Radinger's construction: the parabola over the travel of
// an infinite rod, and each of its points moved by the finite rod's shift.
func (d massForce) shiftParabola(s *figure.Builder, c canvas.Chart, crank kinematics.Crank) {
	vertex, near := d.vertex(crank)
	reach, outwards := 1.0, c.At(d.value(1, 1)).Sub(c.At(d.value(1, 0)))
	if near {
		x, _ := crank.RadingerVertex()
		reach = max(1, x)
		namePoint(s, c, s.Say("massforce.vertex"), vertex, outwards.Mul(-1))
	} else {
		s.Note(s.Say("massforce.far_vertex", s.LambdaFact(crank), pointText(s, vertex)))
	}
	track := figure.OverShare(func(u float64) geom.Point { return d.value(u*reach, kinematics.Parabola.AtShare(crank, u*reach)) })
	parabola := c.Plot(track, s.Pens.Model(kinematics.Parabola), "parabola")
	radinger := c.Plot(d.curve(crank, kinematics.Radinger), ink.Pen(s.Pens.Green, canvas.Heavy, nil), "radinger")
	for _, θ := range []kinematics.Angle{0, 180} {
		if end := d.at(crank, kinematics.Radinger, θ); end.Dist(vertex) > 1e-9 {
			namePoint(s, c, "", end, outwards)
		}
	}
	for θ := kinematics.Angle(radingerStep); θ < 180; θ += radingerStep {
		start, end := d.shift(crank, θ)
		from, to := c.At(start), c.At(end)
		const shortestArrow, blot = 2.5, 1.5 // mm
		if near && min(from.Dist(c.At(vertex)), to.Dist(c.At(vertex))) < blot {
			s.Note(s.Say("massforce.at_vertex", s.Degrees(θ, 0)))
			continue
		}
		if from.Dist(to) > shortestArrow {
			c.Arrow(from, to, canvas.Fine, "shift")
		} else {
			c.Segment(from, to, canvas.Fine, "shift")
		}
		c.Disc(from, 0.4, canvas.Pen{}, s.Pens.Grey, "point")
		c.Dot(to, s.Pens.Green, "point")
		// Slanted, since a leader in line with the arrow would lengthen it.
		c.LabelPoint(from, from.Sub(to).Unit().Sub(outwards.Unit()), canvas.Label{Text: s.Degrees(θ, 0), Within: figure.Around(from, 14, c.Box), Optional: true})
	}
	c.LabelCurve(radinger, 0.35, c.Label(s.ModelName(kinematics.Radinger)))
	c.LabelCurve(parabola, 0.4/reach, c.Label(s.ModelName(kinematics.Parabola)))
}

// tangents returns the end at which Fliegner's curve starts in the chosen
// convention, the point S where its end tangents meet, and its other end.
func (d massForce) tangents(crank kinematics.Crank) []geom.Point {
	xs, ys := crank.FliegnerBezier()
	p := []geom.Point{d.value(xs[0], ys[0]), d.value(xs[1], ys[1]), d.value(xs[2], ys[2])}
	if d.FromCrankEnd {
		slices.Reverse(p)
	}
	return p
}

// ruling returns the line that joins the kth divisions of two tangents, and
// the point at which it touches their parabola.
func ruling(tangents []geom.Point, k, parts int) (from, to, touch geom.Point) {
	share := float64(k) / float64(parts)
	from, to = tangents[0].Lerp(tangents[1], share), tangents[1].Lerp(tangents[2], share)
	return from, to, from.Lerp(to, share)
}

// ruleParabola is the ruler construction of Fliegner's curve: both end
// tangents are divided evenly, and the lines that join like numbers touch it.
func (d massForce) ruleParabola(s *figure.Builder, c canvas.Chart, crank kinematics.Crank) {
	given := d.tangents(crank)
	p := []geom.Point{c.At(given[0]), c.At(given[1]), c.At(given[2])}
	tangents := c.Line(p, ink.Pen(canvas.Black, canvas.Thin, nil), "curve tangent")
	outwards := geom.Pt(0, p[1].Y-p[0].Lerp(p[2], 0.5).Y)
	for k := 1; k < rulerParts(s); k++ {
		from, to, touch := ruling(p, k, rulerParts(s))
		c.Segment(from, to, s.Pens.Construction, "ruling")
		c.Dot(touch, s.Pens.Purple, "point")
		for i, at := range []geom.Point{from, to} {
			c.Disc(at, 0.4, canvas.Fine, canvas.White, "point")
			// Every number stands on the side of its tangent that is away from the curve.
			side := p[i+1].Sub(p[i]).Unit().Perp()
			side = side.Mul(math.Copysign(1, side.Dot(outwards)))
			c.LabelPoint(at, side, canvas.Label{Text: strconv.Itoa(k), Within: figure.Around(at.Add(side.Mul(4)), 5, c.Box), Optional: true})
		}
	}
	// Each end is named from within the bend, and S from the side of the steeper tangent.
	namePoint(s, c, "S", given[1], outwards.Unit().Add(geom.Pt(c.At(d.value(0, 0)).X-p[1].X, 0).Unit()))
	for _, end := range []int{0, 2} {
		namePoint(s, c, "", given[end], outwards.Mul(-1))
	}
	curve := c.Plot(d.curve(crank, kinematics.Fliegner), ink.Pen(s.Pens.Purple, ink.Firm, nil), "fliegner")
	c.LabelCurve(curve, 0.5, canvas.Label{Text: s.ModelName(kinematics.Fliegner), Within: c.Box, Aloof: true})
	if !s.Narrow {
		c.LabelCurve(tangents, 0.3, canvas.Label{Text: s.Say("massforce.tangent"), Within: c.Box, Optional: true, Aloof: true})
	}
}
