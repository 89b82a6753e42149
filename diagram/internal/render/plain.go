package render

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// plainCanvas makes a richCanvas of any canvas. It holds back the numbers on
// which gonum/plot's own canvases hang.
type plainCanvas struct {
	vg.Canvas
	width   vg.Length
	badDash bool
	lost    bool // the origin has been moved to no real place
}

func (c *plainCanvas) SetLineWidth(w vg.Length) {
	c.width = w
	if device.InRange(w) {
		c.Canvas.SetLineWidth(w)
	}
}

func (c *plainCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	if len(pattern)%2 == 1 { // vgimg would join the last dash to the first
		pattern = slices.Repeat(pattern, 2)
	}
	if c.badDash = device.CheckDash(pattern, offset) != nil; !c.badDash {
		c.Canvas.SetLineDash(pattern, offset)
	}
}

func (c *plainCanvas) Translate(to vg.Point) {
	if c.lost = !device.InRange(to.X, to.Y); !c.lost {
		c.Canvas.Translate(to)
	}
}

func (c *plainCanvas) Pop() {
	c.lost = false
	c.Canvas.Pop()
}

func (c *plainCanvas) FillStroke(p vg.Path, fill color.RGBA, _ string) {
	if c.badDash || !device.InRange(c.width) || device.CheckPath(p) != nil {
		return
	}
	if fill.A != 0 {
		c.Push()
		c.SetColor(fill)
		c.Fill(p)
		c.Pop()
	}
	if c.width > 0 {
		c.Stroke(p)
	}
}

func (c *plainCanvas) FillLine(line typeface.Line, at vg.Point, anchor scene.Anchor, _ string) {
	if c.lost || !device.InRange(at.X, at.Y) || device.CheckLine(line) != nil {
		return
	}
	lead := scene.Text{Line: line, Anchor: anchor}.Lead()
	for _, run := range line.Runs {
		step := vg.Point{X: device.Length(run.X - lead), Y: device.Length(-run.Drop)}
		c.FillString(run.Face.At(run.Size), at.Add(step), run.Text)
	}
}
