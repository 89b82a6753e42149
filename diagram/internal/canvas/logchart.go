package canvas

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Log returns the value in a LogChart of a point in SI.
func Log(v geom.Point) geom.Point { return geom.Pt(math.Log10(v.X), math.Log10(v.Y)) }

// logTicks marks the round values of an axis whose range is logarithms. Those
// that have no room for their numbers get only a line.
func (p *Canvas) logTicks(a Axis, length, spacing float64) []tick {
	decade := length / (a.Max - a.Min)  // mm
	if linear := a; a.Max-a.Min < 0.7 { // so short a range is almost linear
		linear.Min, linear.Max = math.Pow(10, a.Min), math.Pow(10, a.Max)
		linear.Step = linear.step(length, 1.8*spacing)
		ticks := p.ticks(linear)
		for i := range ticks {
			ticks[i].Value = math.Log10(ticks[i].Value)
		}
		return ticks
	}
	var ticks []tick
	unit := math.Log10(a.factor())
	for power := math.Floor(a.Min - unit); power <= a.Max-unit; power++ {
		for m := 1.0; m < 10; m++ {
			t := tick{Value: unit + power + math.Log10(m)}
			if m == 1 || ((m == 2 || m == 5) && decade*math.Log10(2) >= spacing) {
				t.Label = p.Language.Short(m * math.Pow(10, power))
			}
			if t.Value >= a.Min && t.Value <= a.Max {
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}

// LogChart draws a frame with two logarithmic scales at the top of the column.
// The ranges of its axes must be positive. Its values are those of Log.
func (p *Canvas) LogChart(x, y Axis, height float64) Chart {
	const air, leastAir = 0.06, 0.01 // of the range, and in decades
	for _, a := range []*Axis{&x, &y} {
		lo, hi := math.Log10(a.Min), math.Log10(a.Max)
		a.Min, a.Max = lo-max(leastAir, air*(hi-lo)), hi+max(leastAir, air*(hi-lo))
	}
	upright := side{p.logTicks(y, height, 4), p.title(y, height+1)}
	var left gutter
	left.hold(p, upright)
	p.Y += 2.5
	c := Chart{Canvas: p, X: x, Y: y, Box: geom.Rect(p.Left+left.ticks+left.title, p.Y, p.Right-3.5, p.Y+height)}

	var grid, ticks [][]geom.Point
	p.Y = c.Box.Max.Y + tickGap + capHeight(p.Small()) + 0.2
	for _, t := range p.logTicks(x, c.Box.Width(), 9) {
		foot := c.XY(t.Value, y.Min)
		grid, ticks = append(grid, []geom.Point{foot, c.XY(t.Value, y.Max)}), append(ticks, []geom.Point{foot, foot.Add(geom.Pt(0, tickLength))})
		p.put(scene.Text{Line: p.small(t.Label), At: geom.Pt(foot.X, p.Y), Anchor: scene.Middle, Class: "tick"})
	}
	for _, t := range upright.ticks {
		grid = append(grid, []geom.Point{c.XY(x.Min, t.Value), c.XY(x.Max, t.Value)})
	}
	pen := Pen{Color: Black, Width: Thin}
	p.add(grids, scene.Shape{Lines: grid, Pen: p.Grid, Class: "grid"})
	p.add(curves, scene.Shape{Lines: ticks, Pen: pen, Class: "tick"})
	p.Line(append(c.Box.Corners(), c.Box.Min), pen, "frame")
	c.scale(upright, c.Box.Min.X, -1, left)
	for _, line := range p.title(x, c.Box.Width()) {
		p.Y += leading(p.Size()) + 0.4
		p.put(scene.Text{Line: line, At: geom.Pt(c.Box.Centre().X, p.Y), Anchor: scene.Middle, Class: "axis"})
	}
	p.Y += 1.2
	return c
}
