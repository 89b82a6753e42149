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

// textWidth is the width of the column of text, in mm.
const textWidth = 160

// These are the font sizes in points of the title, the headings, the running text, and the small text of captions,
// lists and tables.
const titleSize, headingSize, bodySize, smallSize = 17, 11.5, 9.5, 8.5

// box is a piece of the document that is never split between pages. Its scene has its top left corner at (0, 0).
type box struct {
	scene.Scene
	spaceAbove float64 // the white space above the box, in mm; it is dropped at the top of a page
	breakCost  float64 // the cost of a page break before it; a negative one forces the break
	heading    string  // the heading that the box holds, if any, as plain text for a bookmark
	figure     *Figure // a picture that goes above the box's scene, which then holds the caption; it may be nil
}

// These are the costs of a page break before a box.
const (
	forbiddenBreakCost     = 1e6 // such a break is taken only if nothing else will do
	breakInTextCost        = 3   // between the lines of a paragraph, or before an item of a list
	breakBetweenBlocksCost = 0.3 // before a paragraph or a figure
)

// addText wraps text to a width and adds its lines, with their top at y. It returns the y below the last line, and
// makes the box tall enough to hold it.
func (b *box) addText(text string, face typeface.Face, size, left, width, y float64, anchor scene.Anchor) float64 {
	for _, wrapped := range canvas.Wrap(text, face, size, width) {
		line := typeface.Set(wrapped, face, size)
		at := geom.Pt(left+width*float64(anchor)/2, y+size*typeface.MMPerPoint)
		b.Texts = append(b.Texts, scene.Text{Line: line, At: at, Anchor: anchor, Color: canvas.Black})
		y += 1.36 * size * typeface.MMPerPoint
	}
	b.Height = max(b.Height, y)
	return y
}

// addLine draws a straight black line of the given width in mm.
func (b *box) addLine(from, to geom.Point, width float64) {
	pen := scene.Pen{Color: canvas.Black, Width: width}
	b.Shapes = append(b.Shapes, scene.Shape{Lines: [][]geom.Point{{from, to}}, Pen: pen})
}

// addRule draws a line across the column, below what the box holds so far.
func (b *box) addRule(width float64) {
	b.addLine(geom.Pt(0, b.Height), geom.Pt(textWidth, b.Height), width)
}

// maxTitleLines is the number of lines at which the title is cut off, so that it cannot fill the first page.
const maxTitleLines = 4

// layOut returns the title and all sections as boxes, in order.
func (d *Document) layOut() []*box {
	top := &box{}
	title := canvas.Wrap(d.Title, typeface.Bold, titleSize, textWidth)
	for _, line := range title[:min(len(title), maxTitleLines)] {
		top.addText(line, typeface.Bold, titleSize, 0, textWidth+0.01, top.Height, scene.Start)
	}
	top.addText(d.Subtitle, typeface.Regular, headingSize, 0, textWidth, top.Height, scene.Start)
	top.Height += 2
	top.addRule(canvas.MediumWidth)

	boxes := []*box{top}
	for _, section := range d.sections() {
		boxes = append(boxes, layOutSection(section)...)
	}
	return boxes
}

// sections splits the blocks into sections. Each heading starts a new one.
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

// layOutSection returns a section as boxes. It forbids page breaks after a heading, and between a figure and the
// text that leads up to it.
func layOutSection(blocks []Block) []*box {
	var boxes []*box
	leadInStart := 0 // the first box of the text before the next figure
	for i, block := range blocks {
		blockBoxes := block.layOut()
		if i > 0 && blocks[i-1].Heading != "" {
			blockBoxes[0].breakCost = forbiddenBreakCost
		}
		boxes = append(boxes, blockBoxes...)
		if block.Figure != nil {
			for _, b := range boxes[leadInStart+1:] {
				b.breakCost = forbiddenBreakCost
			}
		}
		if block.Figure != nil || block.Table != nil || block.Ruler {
			leadInStart = len(boxes)
		}
	}
	return boxes
}

// layOut returns the block as one box, or as several if a page may break within it.
func (block Block) layOut() []*box {
	b := &box{spaceAbove: 2, breakCost: breakBetweenBlocksCost}
	switch {
	case block.Heading != "":
		b.spaceAbove, b.breakCost, b.heading = 6, 0, words.Plain(block.Heading)
		if block.NewPage {
			b.breakCost = -forbiddenBreakCost
		}
		b.addText(block.Heading, typeface.Bold, headingSize, 0, textWidth, 0, scene.Start)
	case block.Formula != "":
		b.breakCost = 3
		for line := range strings.SplitSeq(block.Formula, "\n") {
			b.Height = b.addText(line, typeface.Regular, bodySize, 0, textWidth, b.Height, scene.Middle) + 0.6
		}
	case block.List != nil:
		return layOutList(block.List)
	case block.Table != nil:
		return block.Table.layOut()
	case block.Figure != nil:
		b.spaceAbove, b.figure = 3, block.Figure
		b.addText(b.figure.Caption, typeface.Regular, smallSize, 0, textWidth, 1, scene.Start)
	case block.Ruler:
		b.breakCost = forbiddenBreakCost
		b.addRuler()
	case block.Paragraph != "":
		// Each line is a box, so that a long paragraph can run on to the next page.
		var lines []*box
		for _, line := range canvas.Wrap(block.Paragraph, typeface.Regular, bodySize, textWidth) {
			b.addText(line, typeface.Regular, bodySize, 0, textWidth+0.01, 0, scene.Start)
			lines, b = append(lines, b), &box{breakCost: breakInTextCost}
		}
		return lines
	}
	return []*box{b}
}

// layOutList returns a box with a bullet for each item of a list.
func layOutList(items []string) []*box {
	var boxes []*box
	for _, item := range items {
		b := &box{spaceAbove: 1.3, breakCost: breakInTextCost}
		b.addText("•", typeface.Regular, smallSize, 1, 3, 0, scene.Start)
		y := 0.0
		for line := range strings.SplitSeq(item, "\n") {
			y = b.addText(line, typeface.Regular, smallSize, 5, textWidth-5, y, scene.Start)
		}
		boxes = append(boxes, b)
	}
	return boxes
}

// addRuler draws a ruler 10 cm long, for checking the size of a print.
func (b *box) addRuler() {
	// The ruler's zero is left mm from the box's left edge, and its line is baseline mm below the box's top.
	const left, baseline = 2, 2.5
	b.addLine(geom.Pt(left, baseline), geom.Pt(left+100, baseline), canvas.ThinWidth)
	for cm := range 11 {
		x, text := left+10*float64(cm), strconv.Itoa(cm)
		b.addLine(geom.Pt(x, 0.5), geom.Pt(x, baseline), canvas.ThinWidth)
		b.addText(text, typeface.Regular, typeface.MinSize, x-5, 10, baseline+0.3, scene.Middle)
	}
	b.addText("cm", typeface.Regular, typeface.MinSize, left+103, 10, baseline+0.3, scene.Start)
	b.Width = textWidth
}
