package pdf

import (
	"fmt"

	"codeberg.org/go-pdf/fpdf"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// Text writes a line of type. The stand-in for a character that the fonts
// lack is marked with that character, which is what a reader then copies.
func (p *page) Text(t device.Text) {
	p.setColor("rg", t.Color)
	origin := t.At
	if t.Angle != 0 {
		turn := geom.Dir(-t.Angle)
		p.op("q")
		p.numbers(5, turn.X, turn.Y, -turn.Y, turn.X)
		p.op("cm", points(t.At.X), points(p.height-t.At.Y))
		origin = geom.Pt(0, p.height)
	}
	for piece := range t.Pieces() {
		if piece.Missing != "" {
			p.op(fmt.Sprintf("/Span <</ActualText <%x>>> BDC", textString(piece.Missing)))
		}
		p.fonts.use(piece.Face, piece.Text)
		at := origin.Add(piece.Offset)
		p.later(func(f *fpdf.Fpdf) {
			f.SetFont(family(piece.Face), "", piece.Size)
			f.Text(points(at.X), points(at.Y), piece.Text)
		})
		if piece.Missing != "" {
			p.op("EMC")
		}
	}
	if t.Angle != 0 {
		p.op("Q")
	}
}
