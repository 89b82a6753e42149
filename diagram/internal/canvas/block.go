package canvas

import (
	"regexp"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Block is text that has been measured for a width, and is yet to be drawn.
type Block struct {
	Height float64                  // in mm
	Draw   func(topLeft geom.Point) // draws the text with its top left corner at a point
}

// linesBlock lays out lines of text one beneath the other.
func (c *Canvas) linesBlock(texts []string, face typeface.Face, size float64, class string) Block {
	var lines []scene.Text
	height := 0.0
	for _, text := range texts {
		line := typeface.Set(text, face, size)
		lines = append(lines, scene.Text{Line: line, At: geom.Pt(0, height+line.Ascent()), Class: class})
		height += max(LineSpacing(size), line.Ascent()+line.Descent()+lineGap)
	}
	return Block{height, func(topLeft geom.Point) { c.drawTextsAt(lines, topLeft) }}
}

// drawTextsAt draws texts whose positions are relative to the point topLeft.
func (c *Canvas) drawTextsAt(texts []scene.Text, topLeft geom.Point) {
	for _, text := range texts {
		text.At = text.At.Add(topLeft)
		c.DrawText(text)
	}
}

// maxHeadingLines is the number of lines after which a title or heading is cut short, so that a very long name
// cannot push the figure off its page.
const maxHeadingLines = 3

// numberAndUnit matches a digit and a word after it that is short enough to be a unit, as in "5 mm". A heading is not
// broken between the two.
var numberAndUnit = regexp.MustCompile(`(\pN) (\pL{1,3})(\PL|$)`)

// mixedNumber matches the space in a number such as 18 1/2, at which a heading is not broken.
var mixedNumber = regexp.MustCompile(`(\d) (\d+/\d|\p{No})`)

// boldBlock lays out bold text, which is cut short if it is very long.
func (c *Canvas) boldBlock(text string, size, width float64, class string) Block {
	// ellipsisWidth is the room in mm for the "…" that ends a shortened text.
	const ellipsisWidth = 4
	bold := c.fontFace(true)
	if text == "" {
		return c.linesBlock(nil, bold, size, class)
	}
	texts := Wrap(text, bold, size, width)
	if len(texts) > 1 {
		text = strings.ReplaceAll(text, " × ", "\u00a0×\u00a0")
		text = numberAndUnit.ReplaceAllString(text, "$1\u00a0$2$3")
		texts = Wrap(mixedNumber.ReplaceAllString(text, "$1\u00a0$2"), bold, size, width)
	}
	if len(texts) > maxHeadingLines {
		last := Wrap(texts[maxHeadingLines-1], bold, size, width-ellipsisWidth)[0]
		texts = append(texts[:maxHeadingLines-1], last+"…")
	}
	return c.linesBlock(texts, bold, size, class)
}

// TitleBlock lays out the figure's title.
func (c *Canvas) TitleBlock(text string, width float64) Block {
	return c.boldBlock(text, TypeSize+2, width, "title")
}

// HeadingBlock lays out the heading of a panel.
func (c *Canvas) HeadingBlock(text string, width float64) Block {
	return c.boldBlock(text, TypeSize, width, "heading")
}

// FactsBlock lays out short statements such as "λ = 1/5" in a row, and breaks the row only between them.
func (c *Canvas) FactsBlock(facts []string, width float64) Block {
	// separator stands between two statements in a row. It is a middle dot between two en spaces.
	const separator = "\u2002·\u2002"
	var rows []string
	for _, fact := range facts {
		last := len(rows) - 1
		switch {
		case fact == "":
		case last >= 0 && c.TextWidth(rows[last]+separator+fact) <= width:
			rows[last] += separator + fact
		default:
			rows = append(rows, Wrap(fact, c.fontFace(false), TypeSize, width)...)
		}
	}
	return c.linesBlock(rows, c.fontFace(false), TypeSize, "facts")
}
