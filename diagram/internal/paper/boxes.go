package paper

import (
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// column is the width of the text, in mm.
const column = 160

// The sizes of type, in points.
const titleSize, headingSize, bodySize, smallSize = 17, 11.5, 9.5, 8.5

// box is a piece that is never split between pages. It is drawn from (0, 0).
type box struct {
	scene.Scene
	above  float64 // the space before it, except at the top of a page
	parted float64 // the cost of a page break before it
	// figure stands at the top of the box, and may shrink or grow by so much.
	figure       *Figure
	shrink, grow float64
}

// never is the cost of a break that is taken only if nothing else will do.
const never = 1e6

func (b *box) height() float64 {
	if b.figure == nil {
		return b.Height
	}
	return b.Height + b.figure.Scene.Height
}

// text sets wrapped text from the height y on, and returns the height below it.
func (b *box) text(text string, face typeface.Face, size, left, width, y float64, anchor scene.Anchor) float64 {
	for _, wrapped := range plate.Wrap(text, face, size, width) {
		line := typeface.Set(wrapped, face, size)
		at := geom.Pt(left+width*float64(anchor)/2, y+size*typeface.MMPerPoint)
		b.Texts = append(b.Texts, scene.Text{Line: line, At: at, Anchor: anchor, Color: plate.Black})
		y += 1.36 * size * typeface.MMPerPoint
	}
	b.Height = max(b.Height, y)
	return y
}

func (b *box) line(from, to geom.Point, width float64) {
	b.Shapes = append(b.Shapes, scene.Shape{Lines: [][]geom.Point{{from, to}}, Pen: scene.Pen{Color: plate.Black, Width: width}})
}

func (b *box) rule(width float64) { b.line(geom.Pt(0, b.Height), geom.Pt(column, b.Height), width) }

// mostTitleLines keeps an endless name from taking the first page.
const mostTitleLines = 4

func (d *Document) boxes() []*box {
	top := &box{}
	title := plate.Wrap(d.Title, typeface.Bold, titleSize, column)
	for _, line := range title[:min(len(title), mostTitleLines)] {
		top.text(line, typeface.Bold, titleSize, 0, column+0.01, top.Height, scene.Start)
	}
	top.text(d.Subtitle, typeface.Regular, headingSize, 0, column, top.Height, scene.Start)
	top.Height += 2
	top.rule(plate.Medium)

	boxes := []*box{top}
	for i, block := range d.Blocks {
		own := block.boxes()
		if i == 0 || d.Blocks[i-1].Heading != "" {
			own[0].parted = never
		}
		boxes = append(boxes, own...)
	}
	return boxes
}

func (block Block) boxes() []*box {
	b := &box{above: 2, parted: 0.3}
	switch {
	case block.Heading != "":
		b.above, b.parted = 6, 0
		b.text(block.Heading, typeface.Bold, headingSize, 0, column, 0, scene.Start)
	case block.Formula != "":
		b.parted = 3
		for line := range strings.SplitSeq(block.Formula, "\n") {
			b.Height = b.text(line, typeface.Regular, bodySize, 0, column, b.Height, scene.Middle) + 0.6
		}
	case block.List != nil:
		return listBoxes(block.List)
	case block.Table != nil:
		b.above, b.parted = 4.5, 0.03
		b.table(block.Table)
	case block.Figure != nil:
		b.above, b.parted = 3, 2
		b.setFigure(block.Figure)
	case block.Ruler:
		b.parted = never
		b.ruler()
	default:
		b.text(block.Paragraph, typeface.Regular, bodySize, 0, column, 0, scene.Start)
	}
	return []*box{b}
}

func listBoxes(items []string) []*box {
	var boxes []*box
	for i, item := range items {
		b := &box{above: 1, parted: 0.1}
		if i == 0 {
			b.above = 2
		}
		b.text("•", typeface.Regular, smallSize, 1, 3, 0, scene.Start)
		b.text(item, typeface.Regular, smallSize, 5, column-5, 0, scene.Start)
		boxes = append(boxes, b)
	}
	return boxes
}

func (b *box) setFigure(f *Figure) {
	b.figure = f
	b.text(f.Caption, typeface.Regular, smallSize, 0, column, 1, scene.Start)
	if f.Redraw == nil {
		return
	}
	natural := f.Scene.Height
	if taller := f.Redraw(1.2 * natural); taller != nil {
		b.grow = max(0, taller.Height-natural)
	}
	for _, share := range []float64{0.36, 0.25, 0.14} {
		if f.Redraw((1-share)*natural) != nil {
			b.shrink = share * natural
			return
		}
	}
}

func (b *box) table(t *Table) {
	n := t.columns()
	names, padding := 0.52*column, 0.45
	if n > 3 {
		names = 0.24 * column
	}
	if t.Form() {
		padding = 1.5
	}
	width := (column - names) / float64(max(2, n-1))
	row := func(cells []string, face typeface.Face) {
		top := b.Height + padding
		for i, cell := range cells {
			left, room := names+width*float64(i-1)+1.5, width-2
			if i == 0 {
				left, room = 0, names-1
			} else if i == len(cells)-1 {
				room = column - left
			}
			b.text(cell, face, smallSize, left, room, top, scene.Start)
		}
		b.Height += padding
	}
	b.rule(plate.Thin)
	if len(t.Head) > 0 {
		row(t.Head[:1], typeface.Bold)
		below := b.Height
		b.Height = 0
		row(append([]string{""}, t.Head[1:]...), typeface.Regular)
		b.Height = max(b.Height, below)
	}
	for i, cells := range t.Rows {
		if t.Form() || (i == 0 && len(t.Head) > 0) {
			b.rule(plate.Hair)
		}
		row(cells, typeface.Regular)
	}
	b.rule(plate.Thin)
	for i := 1; i < n && t.Form(); i++ {
		x := names + width*float64(i-1)
		b.line(geom.Pt(x, 0), geom.Pt(x, b.Height), plate.Hair)
	}
}

// ruler draws a scale of 10 cm.
func (b *box) ruler() {
	const left, foot = 2, 2.5
	b.line(geom.Pt(left, foot), geom.Pt(left+100, foot), plate.Thin)
	for cm := range 11 {
		x, text := left+10*float64(cm), strconv.Itoa(cm)
		b.line(geom.Pt(x, 0.5), geom.Pt(x, foot), plate.Thin)
		b.text(text, typeface.Regular, typeface.MinSize, x-5, 10, foot+0.3, scene.Middle)
	}
	b.text("cm", typeface.Regular, typeface.MinSize, left+103, 10, foot+0.3, scene.Start)
	b.Width = column
}
