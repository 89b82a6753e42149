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
	Height float64
	Draw   func(topLeft geom.Point)
}

// linesBlock sets lines of text one beneath the other.
func (c *Canvas) linesBlock(texts []string, face typeface.Face, size float64, class string) Block {
	var lines []scene.Text
	height := 0.0
	for _, text := range texts {
		line := typeface.Set(text, face, size)
		lines = append(lines, scene.Text{Line: line, At: geom.Pt(0, height+line.Ascent()), Class: class})
		height += max(Leading(size), line.Ascent()+line.Descent()+lineGap)
	}
	return Block{height, func(topLeft geom.Point) { c.putAll(lines, topLeft) }}
}

// putAll draws the texts of a block, whose places count from its corner.
func (c *Canvas) putAll(texts []scene.Text, topLeft geom.Point) {
	for _, text := range texts {
		text.At = text.At.Add(topLeft)
		c.Put(text)
	}
}

// mostHeadingLines keeps an endless name from pushing the figure off its page.
const mostHeadingLines = 3

// numberAndUnit finds a digit before a word that is short enough to be a unit.
var numberAndUnit = regexp.MustCompile(`(\pN) (\pL{1,3})(\PL|$)`)

// mixedNumber finds the space in a number such as 18 1/2.
var mixedNumber = regexp.MustCompile(`(\d) (\d+/\d|\p{No})`)

// boldBlock sets bold text, cut short if it is very long.
func (c *Canvas) boldBlock(text string, size, width float64, class string) Block {
	const ellipsisRoom = 4 // mm
	bold := c.face(true)
	if text == "" {
		return c.linesBlock(nil, bold, size, class)
	}
	texts := Wrap(text, bold, size, width)
	if len(texts) > 1 {
		text = strings.ReplaceAll(text, " × ", "\u00a0×\u00a0")
		text = numberAndUnit.ReplaceAllString(text, "$1\u00a0$2$3")
		texts = Wrap(mixedNumber.ReplaceAllString(text, "$1\u00a0$2"), bold, size, width)
	}
	if len(texts) > mostHeadingLines {
		last := Wrap(texts[mostHeadingLines-1], bold, size, width-ellipsisRoom)[0]
		texts = append(texts[:mostHeadingLines-1], last+"…")
	}
	return c.linesBlock(texts, bold, size, class)
}

// TitleBlock sets the figure's title.
func (c *Canvas) TitleBlock(text string, width float64) Block {
	return c.boldBlock(text, TypeSize+2, width, "title")
}

// HeadingBlock sets the name of a panel.
func (c *Canvas) HeadingBlock(text string, width float64) Block {
	return c.boldBlock(text, TypeSize, width, "heading")
}

// FactsBlock sets short statements in a row, and breaks the row only between them.
func (c *Canvas) FactsBlock(facts []string, width float64) Block {
	const separator = "\u2002·\u2002"
	var rows []string
	for _, fact := range facts {
		last := len(rows) - 1
		switch {
		case fact == "":
		case last >= 0 && c.Measure(rows[last]+separator+fact) <= width:
			rows[last] += separator + fact
		default:
			rows = append(rows, Wrap(fact, c.face(false), TypeSize, width)...)
		}
	}
	return c.linesBlock(rows, c.face(false), TypeSize, "facts")
}
