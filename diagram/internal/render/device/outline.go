package device

import (
	"iter"

	"golang.org/x/image/font/sfnt"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Outlines returns each glyph of the line as a path on the page, to be filled.
func (t Text) Outlines() iter.Seq[Path] {
	return func(yield func(Path) bool) {
		var buffer sfnt.Buffer
		along := geom.Dir(t.Angle)
		for piece := range t.Pieces() {
			pen, em := piece.Offset, piece.Size*typeface.MMPerPoint
			for _, r := range piece.Text {
				segments, unitsPerEm := piece.Face.Glyph(&buffer, r)
				path := glyphPath(segments, func(p geom.Point) geom.Point {
					p = pen.Add(p.Mul(em / unitsPerEm))
					return t.At.Add(along.Mul(p.X)).Add(along.Perp().Mul(p.Y))
				})
				if len(path) > 0 && !yield(path) {
					return
				}
				pen.X += em * piece.Face.Advance(r)
			}
		}
	}
}

// glyphPath returns a glyph's contours, given the place on the page of a point
// in font units.
func glyphPath(segments sfnt.Segments, place func(geom.Point) geom.Point) Path {
	var (
		path Path
		at   geom.Point
	)
	for _, s := range segments {
		var p [3]geom.Point
		for i, q := range s.Args {
			p[i] = place(geom.Pt(float64(q.X), float64(q.Y)))
		}
		var next Segment
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			next = Segment{Op: Move, To: p[0]}
		case sfnt.SegmentOpLineTo:
			next = Segment{Op: Line, To: p[0]}
		case sfnt.SegmentOpQuadTo:
			next = Segment{Op: Cubic, A: at.Lerp(p[0], 2.0/3), B: p[1].Lerp(p[0], 2.0/3), To: p[1]}
		case sfnt.SegmentOpCubeTo:
			next = Segment{Op: Cubic, A: p[0], B: p[1], To: p[2]}
		}
		path, at = append(path, next), next.To
	}
	return path
}
