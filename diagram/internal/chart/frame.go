package chart

import (
	"cmp"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

var framePen = canvas.ThinPen

// DrawFrame draws the grid, the frame, its upright scales and the marks above it.
func (c Chart) DrawFrame() {
	var grid, ticks [][]geom.Point
	for _, t := range c.X.ticks(c.Lang, c.Box.Width()) {
		foot := c.XY(t.At, c.Y.Min)
		grid = append(grid, []geom.Point{foot, c.XY(t.At, c.Y.Max)})
		ticks = append(ticks, []geom.Point{foot, foot.Add(geom.Pt(0, tickLength))})
	}
	for _, t := range c.left.ticks {
		grid = append(grid, []geom.Point{c.XY(c.X.Min, t.At), c.XY(c.X.Max, t.At)})
	}
	c.GridLines(grid)
	c.FrameLines(ticks, framePen, "tick")
	c.drawMinorTicks()
	c.FrameLines([][]geom.Point{append(c.Box.Corners(), c.Box.Min)}, framePen, "frame")
	if c.Y.Min < 0 && c.Y.Max > 0 && !c.Y.Log {
		c.Level(0, framePen, "base-line")
	}
	c.drawScale(c.left, c.Box.Min.X, -1)
	c.drawScale(c.right, c.Box.Max.X, +1)
	c.drawMarks()
}

// drawMinorTicks draws the ticks without numbers, below the frame and to its left.
func (c Chart) drawMinorTicks() {
	const length = 0.6 * tickLength
	var ticks [][]geom.Point
	for _, x := range c.X.minorTicks(c.Box.Width()) {
		foot := c.XY(x, c.Y.Min)
		ticks = append(ticks, []geom.Point{foot, foot.Add(geom.Pt(0, length))})
	}
	for _, y := range c.Y.minorTicks(c.Box.Height()) {
		foot := c.XY(c.X.Min, y)
		ticks = append(ticks, []geom.Point{foot, foot.Sub(geom.Pt(length, 0))})
	}
	c.FrameLines(ticks, canvas.HairPen, "minor-tick")
}

// drawScale draws an upright scale at x, outwards to the left (−1) or right (+1).
func (c Chart) drawScale(s scale, x, outwards float64) {
	leading := canvas.LineSpacing(canvas.TypeSize)
	anchor, titleLeft := scene.Start, x+s.numbersWidth+0.3
	if outwards < 0 {
		anchor, titleLeft = scene.End, x-s.numbersWidth-leading*float64(len(s.title))
	}
	var ticks [][]geom.Point
	for _, t := range s.ticks {
		y := c.XY(0, t.At).Y
		ticks = append(ticks, []geom.Point{{X: x, Y: y}, {X: x + outwards*tickLength, Y: y}})
		at := geom.Pt(x+outwards*tickGap, y+canvas.CapHeight(canvas.TypeSize)/2)
		c.DrawText(scene.Text{Line: c.Typeset(t.Text), At: at, Anchor: anchor, Class: "tick"})
	}
	c.FrameLines(ticks, framePen, "tick")
	for i, line := range s.title {
		at := geom.Pt(titleLeft+leading*float64(i)+line.Ascent(), c.Box.Centre().Y)
		c.DrawText(scene.Text{Line: line, At: at, Anchor: scene.Middle, Upwards: true, Class: "axis"})
	}
}

// DrawAbscissa numbers and names the x axis, beneath the chart.
func (c Chart) DrawAbscissa() {
	y := c.Box.Max.Y + tickGap + canvas.CapHeight(canvas.TypeSize) + 0.2
	ticks := c.X.ticks(c.Lang, c.Box.Width())
	for _, text := range c.rowOfNames(ticks, y, lastNumberRoom, "tick") {
		c.DrawText(text)
	}
	// Of a title that is too long for one line, the last has the symbol and the unit.
	lines := axisTitle(c.Canvas, c.X, c.Box.Width()+2*lastNumberRoom)
	at := geom.Pt(c.Box.Centre().X, y+canvas.LineSpacing(canvas.TypeSize)+0.4)
	c.DrawText(scene.Text{Line: lines[len(lines)-1], At: at, Anchor: scene.Middle, Class: "axis"})
}

func (c Chart) drawMarks() {
	const overhang = 1 // mm
	for _, text := range c.rowOfNames(c.marks, c.Box.Min.Y-tickGap-0.1, overhang, "mark") {
		c.DrawText(text)
	}
	for _, m := range c.marks {
		if top := c.XY(m.At, c.Y.Max); !m.Between {
			c.Segment(top.Sub(geom.Pt(0, tickLength)), top, framePen, "tick")
		}
	}
}

// rowOfNames sets the names of places along the x axis on one baseline: in their short
// forms if the long ones do not all fit, and then as many as have room. None
// reaches farther beyond the frame than the overhang.
func (c Chart) rowOfNames(marks []Mark, baseline, overhang float64, class string) []scene.Text {
	const nameGap = 1.5 // mm between two names
	var texts []scene.Text
	for _, short := range []bool{false, true} {
		texts = nil
		complete := true
		for _, m := range marks {
			if short {
				m.Text = cmp.Or(m.Short, m.Text)
			}
			line := c.Typeset(m.Text)
			inset := line.Width/2 - overhang
			x := max(c.Box.Min.X+inset, min(c.Box.Max.X-inset, c.XY(m.At, 0).X))
			text := scene.Text{Line: line, At: geom.Pt(x, baseline), Anchor: scene.Middle, Class: class}
			switch {
			case m.Text == "":
			case len(texts) == 0 || text.Box().Min.X > texts[len(texts)-1].Box().Max.X+nameGap:
				texts = append(texts, text)
			default:
				complete = false
			}
		}
		if complete {
			break
		}
	}
	return texts
}
