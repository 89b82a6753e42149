package canvas

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// leading returns the distance between lines of type of a size, in mm.
func leading(size float64) float64 { return 1.3 * size * typeface.MMPerPoint }

// lineGap is the least white between two lines, in mm.
const lineGap = 0.75

// capHeight returns the height of a digit, in mm.
func capHeight(size float64) float64 { return 0.7 * size * typeface.MMPerPoint }

func (p *Canvas) put(t scene.Text) {
	if t.Line.Width == 0 {
		return
	}
	t.Color = cmp.Or(t.Color, Black)
	p.texts = append(p.texts, t)
	p.room.write(t.Box())
}

func (p *Canvas) small(text string) typeface.Line {
	return typeface.Set(text, typeface.Regular, p.Small())
}

// Measure returns the width of a text in small type.
func (p *Canvas) Measure(text string) float64 { return p.small(text).Width }

// lines sets wrapped text at the top of the column.
func (p *Canvas) lines(texts []string, face typeface.Face, size float64, class string) {
	for _, text := range texts {
		line := typeface.Set(text, face, size)
		p.put(scene.Text{Line: line, At: geom.Pt(p.Left, p.Y+line.Ascent()), Class: class})
		p.Y += max(leading(size), line.Ascent()+line.Descent()+lineGap)
	}
}

// mostHeadingLines keeps an endless name from pushing the figure off its page.
const mostHeadingLines = 3

// numberAndUnit finds a digit before a word that is short enough to be a unit.
var numberAndUnit = regexp.MustCompile(`(\pN) (\pL{1,3})(\PL|$)`)

// mixedNumber finds the space in a number such as 18 1/2.
var mixedNumber = regexp.MustCompile(`(\d) (\d+/\d|\p{No})`)

// heading sets bold text, cut short if it is very long.
func (p *Canvas) heading(text string, size float64, class string) {
	texts := Wrap(text, typeface.Bold, size, p.Span())
	if len(texts) > 1 {
		bound := numberAndUnit.ReplaceAllString(strings.ReplaceAll(text, " × ", "\u00a0×\u00a0"), "$1\u00a0$2$3")
		texts = Wrap(mixedNumber.ReplaceAllString(bound, "$1\u00a0$2"), typeface.Bold, size, p.Span())
	}
	if len(texts) > mostHeadingLines {
		texts = append(texts[:mostHeadingLines-1], Wrap(texts[mostHeadingLines-1], typeface.Bold, size, p.Span()-4)[0]+"…")
	}
	p.lines(texts, typeface.Bold, size, class)
}

// Title sets the figure's title.
func (p *Canvas) Title(text string) {
	p.heading(text, p.Size()+2, "title")
	p.Y += 0.5
}

// Heading names a panel.
func (p *Canvas) Heading(text string) { p.heading(text, p.Small(), "heading") }

// Paragraph sets running text in small type.
func (p *Canvas) Paragraph(text string) {
	p.lines(Wrap(text, typeface.Regular, p.Small(), p.Span()), typeface.Regular, p.Small(), "note")
}

// Note adds a sentence to the Paragraph at the foot of the figure, once.
func (p *Canvas) Note(text string) {
	if !slices.Contains(p.notes, text) {
		p.notes = append(p.notes, text)
	}
}

// Footer adds Facts to the foot of the figure.
func (p *Canvas) Footer(facts ...string) {
	for _, fact := range facts {
		p.RankedFooter(0, fact)
	}
}

// footnote is a fact at the foot of the figure.
type footnote struct {
	rank float64
	text string
}

// RankedFooter adds a fact to the Footer, after all that have no higher rank.
func (p *Canvas) RankedFooter(rank float64, fact string) {
	if fact != "" {
		p.footer = append(p.footer, footnote{rank, fact})
	}
}

// Facts sets short statements in a row, and breaks the row only between them.
func (p *Canvas) Facts(facts ...string) {
	const between = "\u2002·\u2002"
	var rows []string
	for _, fact := range facts {
		switch last := len(rows) - 1; {
		case fact == "":
		case last >= 0 && p.Measure(rows[last]+between+fact) <= p.Span():
			rows[last] += between + fact
		default:
			rows = append(rows, Wrap(fact, typeface.Regular, p.Small(), p.Span())...)
		}
	}
	p.lines(rows, typeface.Regular, p.Small(), "facts")
}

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
			part := fitting(word, width, measure)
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

// fitting returns the longest start of a word that fits, one character at least.
func fitting(word string, width float64, measure func(string) float64) string {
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
		if used += measure(word[end : next+size]); used > width && end > 0 {
			break
		}
		end = next + size
	}
	return word[:end]
}
