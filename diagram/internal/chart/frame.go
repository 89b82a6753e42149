package chart

import (
	"cmp"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// framePen draws the frame, its numbered ticks and the line of zero.
var framePen = canvas.ThinPen

// DrawFrame draws the grid, the frame, its y scales, and the named places of the x axis above it.
func (c Chart) DrawFrame() {
	var grid, ticks [][]geom.Point
	for _, t := range c.X.ticks(c.Lang, c.Box.Width()) {
		foot := c.PageXY(t.At, c.Y.Min)
		grid = append(grid, []geom.Point{foot, c.PageXY(t.At, c.Y.Max)})
		ticks = append(ticks, []geom.Point{foot, foot.Add(geom.Pt(0, tickLength))})
	}
	for _, t := range c.leftScale.ticks {
		grid = append(grid, []geom.Point{c.PageXY(c.X.Min, t.At), c.PageXY(c.X.Max, t.At)})
	}
	c.GridLines(grid)
	c.FrameLines(ticks, framePen, "tick")
	c.drawMinorTicks()
	c.FrameLines([][]geom.Point{append(c.Box.Corners(), c.Box.Min)}, framePen, "frame")
	if c.Y.Min < 0 && c.Y.Max > 0 && !c.Y.Log {
		c.HorizontalLine(0, framePen, "base-line")
	}
	c.drawScale(c.leftScale, c.Box.Min.X, -1)
	c.drawScale(c.rightScale, c.Box.Max.X, +1)
	c.drawMarks()
}

// drawMinorTicks draws the ticks without numbers, below the frame and to its left.
func (c Chart) drawMinorTicks() {
	const length = 0.6 * tickLength // the length of a tick without a number, in mm
	var ticks [][]geom.Point
	for _, x := range c.X.minorTicks(c.Box.Width()) {
		foot := c.PageXY(x, c.Y.Min)
		ticks = append(ticks, []geom.Point{foot, foot.Add(geom.Pt(0, length))})
	}
	for _, y := range c.Y.minorTicks(c.Box.Height()) {
		foot := c.PageXY(c.X.Min, y)
		ticks = append(ticks, []geom.Point{foot, foot.Sub(geom.Pt(length, 0))})
	}
	c.FrameLines(ticks, canvas.HairPen, "minor-tick")
}

// drawScale draws a y scale at the position x on the page. It faces left if outwards is −1, and right if it is +1.
func (c Chart) drawScale(s verticalScale, x, outwards float64) {
	lineSpacing := canvas.LineSpacing(canvas.TypeSize)
	anchor, titleLeft := scene.Start, x+s.numbersWidth+0.3
	if outwards < 0 {
		anchor, titleLeft = scene.End, x-s.numbersWidth-lineSpacing*float64(len(s.title))
	}
	var ticks [][]geom.Point
	for _, t := range s.ticks {
		y := c.PageXY(0, t.At).Y
		ticks = append(ticks, []geom.Point{{X: x, Y: y}, {X: x + outwards*tickLength, Y: y}})
		at := geom.Pt(x+outwards*tickGap, y+canvas.CapHeight(canvas.TypeSize)/2)
		c.DrawText(scene.Text{Line: c.Typeset(t.Text), At: at, Anchor: anchor, Class: "tick"})
	}
	c.FrameLines(ticks, framePen, "tick")
	for i, line := range s.title {
		at := geom.Pt(titleLeft+lineSpacing*float64(i)+line.Ascent(), c.Box.Centre().Y)
		c.DrawText(scene.Text{Line: line, At: at, Anchor: scene.Middle, Upwards: true, Class: "axis"})
	}
}

// DrawXAxis draws the numbers and the title of the x axis, beneath the chart.
func (c Chart) DrawXAxis() {
	y := c.Box.Max.Y + tickGap + canvas.CapHeight(canvas.TypeSize) + 0.2
	ticks := c.X.ticks(c.Lang, c.Box.Width())
	for _, text := range c.rowOfNames(ticks, y, lastNumberOverhang, "tick") {
		c.DrawText(text)
	}
	// Of a title that is too long for one line, the last has the symbol and the unit.
	lines := axisTitle(c.Canvas, c.X, c.Box.Width()+2*lastNumberOverhang)
	at := geom.Pt(c.Box.Centre().X, y+canvas.LineSpacing(canvas.TypeSize)+0.4)
	c.DrawText(scene.Text{Line: lines[len(lines)-1], At: at, Anchor: scene.Middle, Class: "axis"})
}

// drawMarks draws the names and ticks of the special places along the x axis, above the frame.
func (c Chart) drawMarks() {
	// maxBeyondFrame is how far a name may reach past the left or right side of the frame, in mm.
	const maxBeyondFrame = 1
	for _, text := range c.rowOfNames(c.marks, c.Box.Min.Y-tickGap-0.1, maxBeyondFrame, "mark") {
		c.DrawText(text)
	}
	for _, m := range c.marks {
		if top := c.PageXY(m.At, c.Y.Max); !m.NamesInterval {
			c.Segment(top.Sub(geom.Pt(0, tickLength)), top, framePen, "tick")
		}
	}
}

// rowOfNames lays out the names of places along the x axis on one baseline. If they do not all fit, it takes their
// short forms, and then as many as have room. None reaches more than maxBeyondFrame mm beyond the frame.
func (c Chart) rowOfNames(marks []Mark, baseline, maxBeyondFrame float64, class string) []scene.Text {
	const nameGap = 1.5 // mm between two names
	var texts []scene.Text
	for _, short := range []bool{false, true} {
		texts = nil
		allFit := true
		for _, m := range marks {
			if short {
				m.Text = cmp.Or(m.ShortText, m.Text)
			}
			line := c.Typeset(m.Text)
			inset := line.Width/2 - maxBeyondFrame
			x := max(c.Box.Min.X+inset, min(c.Box.Max.X-inset, c.PageXY(m.At, 0).X))
			text := scene.Text{Line: line, At: geom.Pt(x, baseline), Anchor: scene.Middle, Class: class}
			switch {
			case m.Text == "":
			case len(texts) == 0 || text.Box().Min.X > texts[len(texts)-1].Box().Max.X+nameGap:
				texts = append(texts, text)
			default:
				allFit = false
			}
		}
		if allFit {
			break
		}
	}
	return texts
}
