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
		direction := geom.UnitVector(t.Angle)
		for piece := range t.Pieces() {
			position, mmPerEm := piece.Offset, piece.Size*typeface.MMPerPoint
			for _, r := range piece.Text {
				segments, unitsPerEm := piece.Face.Glyph(&buffer, r)
				path := glyphPath(segments, func(p geom.Point) geom.Point {
					p = position.Add(p.Mul(mmPerEm / unitsPerEm))
					return t.At.Add(p.Turned(direction))
				})
				if len(path) > 0 && !yield(path) {
					return
				}
				position.X += mmPerEm * piece.Face.Advance(r)
			}
		}
	}
}

// glyphPath returns a glyph's contours as a path. The function toPage converts a point in font units to its place
// on the page.
func glyphPath(segments sfnt.Segments, toPage func(geom.Point) geom.Point) Path {
	var (
		path    Path
		current geom.Point
	)
	for _, s := range segments {
		var p [3]geom.Point
		for i, q := range s.Args {
			p[i] = toPage(geom.Pt(float64(q.X), float64(q.Y)))
		}
		var next Segment
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			next = Segment{Op: Move, To: p[0]}
		case sfnt.SegmentOpLineTo:
			next = Segment{Op: Line, To: p[0]}
		case sfnt.SegmentOpQuadTo:
			next = Segment{Op: Cubic, A: current.Lerp(p[0], 2.0/3), B: p[1].Lerp(p[0], 2.0/3), To: p[1]}
		case sfnt.SegmentOpCubeTo:
			next = Segment{Op: Cubic, A: p[0], B: p[1], To: p[2]}
		}
		path, current = append(path, next), next.To
	}
	return path
}
