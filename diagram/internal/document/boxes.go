package document

import (
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
	"github.com/crankplot/crankplot/kinematics/words"
)

// column is the width of the text, in mm.
const column = 160

// The sizes of type, in points.
const titleSize, headingSize, bodySize, smallSize = 17, 11.5, 9.5, 8.5

// box is a piece that is never split between pages. It is drawn from (0, 0).
type box struct {
	scene.Scene
	spaceAbove float64 // the space before it, except at the top of a page
	breakCost  float64 // the cost of a page break before it
	heading    string  // plain text, for a bookmark
	figure     *Figure // stands above the rest of the box
}

// Costs of a page break.
const (
	forbiddenBreak = 1e6 // it is taken only if nothing else will do
	withinText     = 3
	betweenBlocks  = 0.3
)

// text sets wrapped text from the height y on, and returns the height below it.
func (b *box) text(text string, face typeface.Face, size, left, width, y float64, anchor scene.Anchor) float64 {
	for _, wrapped := range canvas.Wrap(text, face, size, width) {
		line := typeface.Set(wrapped, face, size)
		at := geom.Pt(left+width*float64(anchor)/2, y+size*typeface.MMPerPoint)
		b.Texts = append(b.Texts, scene.Text{Line: line, At: at, Anchor: anchor, Color: canvas.Black})
		y += 1.36 * size * typeface.MMPerPoint
	}
	b.Height = max(b.Height, y)
	return y
}

func (b *box) line(from, to geom.Point, width float64) {
	pen := scene.Pen{Color: canvas.Black, Width: width}
	b.Shapes = append(b.Shapes, scene.Shape{Lines: [][]geom.Point{{from, to}}, Pen: pen})
}

// rule draws a line across the column, below what the box holds so far.
func (b *box) rule(width float64) { b.line(geom.Pt(0, b.Height), geom.Pt(column, b.Height), width) }

// mostTitleLines keeps an endless name from taking the first page.
const mostTitleLines = 4

// boxes sets the title and all sections as pieces that are never split between pages.
func (d *Document) boxes() []*box {
	top := &box{}
	title := canvas.Wrap(d.Title, typeface.Bold, titleSize, column)
	for _, line := range title[:min(len(title), mostTitleLines)] {
		top.text(line, typeface.Bold, titleSize, 0, column+0.01, top.Height, scene.Start)
	}
	top.text(d.Subtitle, typeface.Regular, headingSize, 0, column, top.Height, scene.Start)
	top.Height += 2
	top.rule(canvas.Medium)

	boxes := []*box{top}
	for _, section := range d.sections() {
		boxes = append(boxes, sectionBoxes(section)...)
	}
	return boxes
}

// sections parts the blocks before each heading.
func (d *Document) sections() [][]Block {
	var sections [][]Block
	for i, block := range d.Blocks {
		if i == 0 || block.Heading != "" {
			sections = append(sections, nil)
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], block)
	}
	return sections
}

// sectionBoxes sets a section. A heading stays with what follows it, and a
// figure with the text that leads up to it.
func sectionBoxes(blocks []Block) []*box {
	var boxes []*box
	lead := 0 // the first box of the text before the next figure
	for i, block := range blocks {
		own := block.boxes()
		if i > 0 && blocks[i-1].Heading != "" {
			own[0].breakCost = forbiddenBreak
		}
		boxes = append(boxes, own...)
		if block.Figure != nil {
			for _, b := range boxes[lead+1:] {
				b.breakCost = forbiddenBreak
			}
		}
		if block.Figure != nil || block.Table != nil || block.Ruler {
			lead = len(boxes)
		}
	}
	return boxes
}

func (block Block) boxes() []*box {
	b := &box{spaceAbove: 2, breakCost: betweenBlocks}
	switch {
	case block.Heading != "":
		b.spaceAbove, b.breakCost, b.heading = 6, 0, words.Plain(block.Heading)
		if block.NewPage {
			b.breakCost = -forbiddenBreak
		}
		b.text(block.Heading, typeface.Bold, headingSize, 0, column, 0, scene.Start)
	case block.Formula != "":
		b.breakCost = 3
		for line := range strings.SplitSeq(block.Formula, "\n") {
			b.Height = b.text(line, typeface.Regular, bodySize, 0, column, b.Height, scene.Middle) + 0.6
		}
	case block.List != nil:
		return listBoxes(block.List)
	case block.Table != nil:
		return block.Table.boxes()
	case block.Figure != nil:
		b.spaceAbove, b.figure = 3, block.Figure
		b.text(b.figure.Caption, typeface.Regular, smallSize, 0, column, 1, scene.Start)
	case block.Ruler:
		b.breakCost = forbiddenBreak
		b.ruler()
	case block.Paragraph != "":
		// Each line is a box, so that a long paragraph can run on to the next page.
		var lines []*box
		for _, line := range canvas.Wrap(block.Paragraph, typeface.Regular, bodySize, column) {
			b.text(line, typeface.Regular, bodySize, 0, column+0.01, 0, scene.Start)
			lines, b = append(lines, b), &box{breakCost: withinText}
		}
		return lines
	}
	return []*box{b}
}

func listBoxes(items []string) []*box {
	var boxes []*box
	for _, item := range items {
		b := &box{spaceAbove: 1.3, breakCost: withinText}
		b.text("•", typeface.Regular, smallSize, 1, 3, 0, scene.Start)
		y := 0.0
		for line := range strings.SplitSeq(item, "\n") {
			y = b.text(line, typeface.Regular, smallSize, 5, column-5, y, scene.Start)
		}
		boxes = append(boxes, b)
	}
	return boxes
}

// ruler draws a scale of 10 cm.
func (b *box) ruler() {
	const left, foot = 2, 2.5
	b.line(geom.Pt(left, foot), geom.Pt(left+100, foot), canvas.Thin)
	for cm := range 11 {
		x, text := left+10*float64(cm), strconv.Itoa(cm)
		b.line(geom.Pt(x, 0.5), geom.Pt(x, foot), canvas.Thin)
		b.text(text, typeface.Regular, typeface.MinSize, x-5, 10, foot+0.3, scene.Middle)
	}
	b.text("cm", typeface.Regular, typeface.MinSize, left+103, 10, foot+0.3, scene.Start)
	b.Width = column
}
