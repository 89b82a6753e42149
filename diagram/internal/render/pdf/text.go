package pdf

import (
	"fmt"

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
			p.op("/Span <</ActualText " + textString(piece.Missing) + ">> BDC")
		}
		p.writePiece(piece, origin.Add(piece.Offset))
		if piece.Missing != "" {
			p.op("EMC")
		}
	}
	if t.Angle != 0 {
		p.op("Q")
	}
}

func (p *page) writePiece(piece device.Piece, at geom.Point) {
	p.content = fmt.Appendf(p.content, "BT /F%d %.2f Tf ", piece.Face, piece.Size)
	p.segment("Td", at)
	p.content = append(p.content, '<')
	for _, r := range piece.Text {
		p.content = fmt.Appendf(p.content, "%04X", p.resources.fonts[piece.Face].code(r))
	}
	p.op("> Tj ET")
}
