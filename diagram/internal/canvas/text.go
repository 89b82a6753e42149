package canvas

import (
	"cmp"
	"image/color"
	"strings"
	"unicode/utf8"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// TypeSize is the font size of all text but the title, in points, before the picture is enlarged by Canvas.Zoom.
const TypeSize = 8.0

// LineSpacing returns the distance in mm from one baseline to the next, for a font size in points.
func LineSpacing(size float64) float64 { return 1.3 * size * typeface.MMPerPoint }

// CapHeight returns the height of a digit or capital letter in mm, for a font size in points.
func CapHeight(size float64) float64 { return 0.7 * size * typeface.MMPerPoint }

// Typeset turns a line of marked-up text into characters with their fonts and positions. It draws nothing.
func (c *Canvas) Typeset(text string) typeface.Line {
	return typeface.Set(text, c.fontFace(false), TypeSize)
}

// TextWidth returns the width of a line of marked-up text.
func (c *Canvas) TextWidth(text string) float64 { return c.Typeset(text).Width }

// DrawText draws a typeset line at its own position, t.At. The caller must keep that place free.
func (c *Canvas) DrawText(t scene.Text) {
	if t.Line.Width == 0 {
		return
	}
	t.Color, t.Group = cmp.Or(t.Color, Black), c.groupClass
	c.texts = append(c.texts, t)
	c.occupied.recordText(t.Box())
}

// CentredText writes a text in a colour, centred on a point.
func (c *Canvas) CentredText(ink color.RGBA, text string, centre geom.Point, class string) {
	baseline := centre.Add(geom.Pt(0, CapHeight(TypeSize)/2))
	c.DrawText(scene.Text{Line: c.Typeset(text), At: baseline, Anchor: scene.Middle, Color: ink, Class: class})
}

// lineGap is the least white space between two lines of text, in mm.
const lineGap = 0.75

// Wrap breaks marked-up text into lines no wider than the width: at spaces,
// and within a word only if that is too long by itself.
func Wrap(text string, face typeface.Face, size, width float64) []string {
	measure := func(s string) float64 { return typeface.Set(s, face, size).Width }
	if len(text) < 1000 && measure(text) <= width {
		return []string{text}
	}
	var lines []string
	line, used, space := "", 0.0, measure(" ")
	for word := range strings.SplitSeq(strings.ReplaceAll(text, " = ", "\u00a0=\u00a0"), " ") {
		for word != "" {
			part := fittingPrefix(word, width, measure)
			word = word[len(part):]
			if w := measure(part); line != "" && used+space+w <= width {
				line, used = line+" "+part, used+space+w
			} else {
				if line != "" {
					lines = append(lines, line)
				}
				line, used = part, w
			}
		}
	}
	return append(lines, line)
}

// fittingPrefix returns the longest start of a word that fits, one character at least.
func fittingPrefix(word string, width float64, measure func(string) float64) string {
	if len(word) < 200 && measure(word) <= width {
		return word
	}
	end, used := 0, 0.0
	for end < len(word) {
		next := end
		if word[next] == '\\' && next+1 < len(word) {
			next++ // an escape stays with its character
		}
		_, size := utf8.DecodeRuneInString(word[next:])
		used += measure(word[end : next+size])
		if used > width && end > 0 {
			break
		}
		end = next + size
	}
	return word[:end]
}
