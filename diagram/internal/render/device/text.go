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

// Text is a line of type on the page.
type Text struct {
	Line   typeface.Line
	At     geom.Point // on the baseline
	Anchor scene.Anchor
	Angle  float64 // degrees, clockwise about At
	Color  color.RGBA
	Class  string
}

// StandIn is shown for a character that a face lacks, by the formats that
// cannot leave it to a viewer's fonts.
const StandIn = '□'

// Piece is a stretch of a line that its face has all the glyphs for.
type Piece struct {
	Text    string
	Missing string // the character for which Text is the StandIn, if it is
	Face    typeface.Face
	Size    float64    // points
	Offset  geom.Point // of its start from the line's At, before turning
}

// Pieces returns the line's runs, split at each character that the face lacks.
func (t Text) Pieces() iter.Seq[Piece] {
	return func(yield func(Piece) bool) {
		lead := scene.Text{Line: t.Line, Anchor: t.Anchor}.Lead()
		for _, run := range t.Line.Runs {
			x, em := run.X-lead, run.Size*typeface.MMPerPoint
			for rest := run.Text; rest != ""; {
				n, width := drawablePrefix(run.Face, rest)
				p := Piece{Text: rest[:n], Face: run.Face, Size: run.Size, Offset: geom.Pt(x, run.Drop)}
				if n == 0 {
					var r rune
					r, n = utf8.DecodeRuneInString(rest)
					width = run.Face.Advance(r)
					p.Text, p.Missing = string(StandIn), string(r)
					p.Offset.X += em * (width - run.Face.Advance(StandIn)) / 2
				}
				if !yield(p) {
					return
				}
				x, rest = x+em*width, rest[n:]
			}
		}
	}
}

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
func drawablePrefix(face typeface.Face, s string) (n int, width float64) {
	for i, r := range s {
		if r == utf8.RuneError || r > 0xffff || !face.Has(r) {
			return i, width
		}
		width += face.Advance(r)
	}
	return len(s), width
}

func enlarge(line typeface.Line, k float64) typeface.Line {
	line.Size, line.Width, line.Runs = k*line.Size, k*line.Width, slices.Clone(line.Runs)
	for i := range line.Runs {
		r := &line.Runs[i]
		r.Size, r.X, r.Drop, r.Width = k*r.Size, k*r.X, k*r.Drop, k*r.Width
	}
	return line
}
