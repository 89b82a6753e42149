package pdf

import (
	"fmt"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// Text writes a line of text. The replacement glyph for a character that the fonts lack is marked with that
// character, which is what a reader then copies.
func (p *page) Text(t device.Text) {
	p.setColor("rg", t.Color)
	origin := t.At
	if t.Angle != 0 {
		turn := geom.UnitVector(-t.Angle)
		p.writeOperator("q")
		p.writeNumbers(5, turn.X, turn.Y, -turn.Y, turn.X)
		p.writeOperator("cm", mmToPoints(t.At.X), mmToPoints(p.height-t.At.Y))
		origin = geom.Pt(0, p.height)
	}
	for piece := range t.Pieces() {
		if piece.Missing != "" {
			p.writeOperator("/Span <</ActualText " + textString(piece.Missing) + ">> BDC")
		}
		p.writePiece(piece, origin.Add(piece.Offset))
		if piece.Missing != "" {
			p.writeOperator("EMC")
		}
	}
	if t.Angle != 0 {
		p.writeOperator("Q")
	}
}

// writePiece writes a piece of text in one font, starting at a point on its baseline.
func (p *page) writePiece(piece device.Piece, start geom.Point) {
	p.content = fmt.Appendf(p.content, "BT /F%d %.2f Tf ", piece.Face, piece.Size)
	p.writePointOperator("Td", start)
	p.content = append(p.content, '<')
	for _, r := range piece.Text {
		p.content = fmt.Appendf(p.content, "%04X", p.resources.fonts[piece.Face].code(r))
	}
	p.writeOperator("> Tj ET")
}
