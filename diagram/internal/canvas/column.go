package canvas

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// Column is the state of a figure that is drawn from the top down, without
// panels. The diagrams that package layout arranges do not use this file.
type Column struct {
	TopDown bool
	// Stretch multiplies every height that Flex returns.
	Stretch float64
	// Brief asks for the smallest type, and for less detail.
	Brief bool
	// Draft leaves out curves, labels and hatching, to find the height quickly.
	Draft bool
	// Left and Right bound the column, and Y is its top: all that lies
	// above is taken.
	Left, Right, Y float64

	keys      []Key
	explained []Key // in a legend that is set already
	notes     []string
}

// Size returns the size of ordinary type, in points.
func (p *Canvas) Size() float64 {
	if p.Brief {
		return 7
	}
	return TypeSize
}

// Small returns the size of type for ticks, notes and tables.
func (p *Canvas) Small() float64 {
	if p.TopDown {
		return max(7, p.Size()-0.5)
	}
	return TypeSize
}

// Span returns the width of the column.
func (p *Canvas) Span() float64 { return p.Right - p.Left }

// Flex returns a height that gives way when the figure's height is fixed.
func (p *Canvas) Flex(height float64) float64 { return height * p.Stretch }

// Take reserves the next stretch of the column, and returns it.
func (p *Canvas) Take(height float64) geom.Box {
	p.Y += height
	return geom.Rect(p.Left, p.Y-height, p.Right, p.Y)
}

// Columns parts the column in the given proportions, and calls fill for each
// part in turn.
func (p *Canvas) Columns(shares []float64, fill func(i int)) {
	const gutter = 3
	left, right, top, bottom := p.Left, p.Right, p.Y, p.Y
	sum, room := 0.0, p.Span()-gutter*float64(len(shares)-1)
	for _, s := range shares {
		sum += s
	}
	x := left
	for i, s := range shares {
		p.Left, p.Right, p.Y = x, x+room*s/sum, top
		fill(i)
		x, bottom = p.Right+gutter, max(bottom, p.Y)
	}
	p.Left, p.Right, p.Y = left, right, bottom
}

func (p *Canvas) append(b Block) { b.Draw(p.Take(b.Height).Min) }

// Title sets the figure's title.
func (p *Canvas) Title(text string) {
	p.append(p.TitleBlock(text, p.Span()))
	p.Y += 0.5
}

// Heading names a panel.
func (p *Canvas) Heading(text string) { p.append(p.HeadingBlock(text, p.Span())) }

// Facts sets short statements in a row.
func (p *Canvas) Facts(facts ...string) { p.append(p.FactsBlock(facts, p.Span())) }

// Legend sets keys at the top of the column.
func (p *Canvas) Legend(keys ...Key) {
	p.append(p.LegendBlock(keys, p.Span()))
	p.explained = append(p.explained, keys...)
}

// Table sets a table at the top of the column.
func (p *Canvas) Table(t Table) { p.append(p.TableBlock(t, p.Span())) }

// Paragraph sets running text in small type.
func (p *Canvas) Paragraph(text string) {
	p.append(p.linesBlock(Wrap(text, p.face(false), p.Small(), p.Span()), p.face(false), p.Small(), "note"))
}

// Key adds an entry to the legend at the foot of the figure, once.
func (p *Canvas) Key(k Key) {
	if !slices.ContainsFunc(slices.Concat(p.keys, p.explained), func(old Key) bool { return old.Text == k.Text }) {
		p.keys = append(p.keys, k)
	}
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
		p.Aside(0, fact)
	}
}

// Close places the labels, and sets the legend and the notes below all else.
// It returns the figure's height.
func (p *Canvas) Close() float64 {
	if !p.Draft {
		p.placeLabels(geom.Rect(Margin, Margin, p.Width-Margin, p.Y))
	}
	p.Legend(p.keys...)
	if len(p.asides) > 0 {
		p.Y += 1.5
		p.Facts(p.Asides()...)
	}
	if len(p.notes) > 0 {
		p.Y += 1.2
		p.Paragraph(strings.Join(p.notes, " "))
	}
	return p.Y + Margin
}

// LabelLed is LabelPoint for a label that is Led.
func (p *Canvas) LabelLed(at, toward geom.Point, l Label) {
	l.Led = true
	p.LabelPoint(at, toward, l)
}
