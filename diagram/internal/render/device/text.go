package device

import (
	"image/color"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Text is a line of text at its place on the page.
type Text struct {
	Line   typeface.Line // the characters with their fonts and sizes
	At     geom.Point    // the place of the anchor, on the baseline
	Anchor scene.Anchor  // whether At is the start, the middle or the end of the line
	Angle  float64       // the rotation about At, in degrees clockwise
	Color  color.RGBA    // premultiplied by its opacity
	Class  string        // the SVG classes, separated by spaces
}

// ReplacementGlyph is drawn in place of a character that a font lacks. Only SVG can leave such a character to the
// viewer's own fonts.
const ReplacementGlyph = '□'

// Piece is a part of a line that can be drawn in one font and size, with no glyph missing.
type Piece struct {
	Text    string        // the characters to draw
	Missing string        // if Text is the ReplacementGlyph, the character that it replaces
	Face    typeface.Face // the font to draw them in
	Size    float64       // of the type, in points
	Offset  geom.Point    // from the line's At to the piece's start, in mm, before the line is rotated
}

// Pieces returns the parts of the line in order. A new piece starts wherever the font or the size changes, and each
// character that its font lacks is a piece of its own.
func (t Text) Pieces() iter.Seq[Piece] {
	return func(yield func(Piece) bool) {
		anchorOffset := scene.Text{Line: t.Line, Anchor: t.Anchor}.AnchorOffset()
		for _, run := range t.Line.Runs {
			x, mmPerEm := run.X-anchorOffset, run.Size*typeface.MMPerPoint
			for rest := run.Text; rest != ""; {
				byteCount, width := drawablePrefix(run.Face, rest)
				p := Piece{Text: rest[:byteCount], Face: run.Face, Size: run.Size, Offset: geom.Pt(x, run.Drop)}
				if byteCount == 0 {
					var r rune
					r, byteCount = utf8.DecodeRuneInString(rest)
					width = run.Face.Advance(r)
					p.Text, p.Missing = string(ReplacementGlyph), string(r)
					p.Offset.X += mmPerEm * (width - run.Face.Advance(ReplacementGlyph)) / 2
				}
				if !yield(p) {
					return
				}
				x, rest = x+mmPerEm*width, rest[byteCount:]
			}
		}
	}
}

// lacksGlyphs reports whether the line has a character that its font lacks.
func (t Text) lacksGlyphs() bool {
	for piece := range t.Pieces() {
		if piece.Missing != "" {
			return true
		}
	}
	return false
}

// drawablePrefix returns the length, in bytes and in ems, of the start of s that
// the face has glyphs for.
func drawablePrefix(face typeface.Face, s string) (byteCount int, width float64) {
	for i, r := range s {
		if r == utf8.RuneError || r > 0xffff || !face.Has(r) {
			return i, width
		}
		width += face.Advance(r)
	}
	return len(s), width
}

// scaleLine returns a copy of a line of text with all its sizes and distances multiplied by the factor.
func scaleLine(line typeface.Line, factor float64) typeface.Line {
	line.Size, line.Width, line.Runs = factor*line.Size, factor*line.Width, slices.Clone(line.Runs)
	for i := range line.Runs {
		r := &line.Runs[i]
		r.Size, r.X, r.Drop, r.Width = factor*r.Size, factor*r.X, factor*r.Drop, factor*r.Width
	}
	return line
}
