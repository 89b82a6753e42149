package png

import (
	"golang.org/x/image/font/sfnt"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Text adds each glyph as an area, unhinted and at its exact place.
func (t *tracer) Text(text device.Text) {
	origin, turn := text.At.Mul(t.scale), geom.Dir(text.Angle)
	for piece := range text.Pieces() {
		pen, em := piece.Offset.Mul(t.scale), piece.Size*typeface.MMPerPoint*t.scale
		for _, r := range piece.Text {
			for _, contour := range t.glyphs.outline(glyph{piece.Face, r, em}) {
				t.points = t.points[:0]
				for _, p := range contour {
					t.points = append(t.points, origin.Add(rotate(pen.Add(p), turn)))
				}
				t.picture.outline(t.points)
			}
			t.picture.fill(text.Color)
			pen.X += em * piece.Face.Advance(r)
		}
	}
}

// glyph is a character in one face and size.
type glyph struct {
	face typeface.Face
	char rune
	em   float64 // pixels
}

// glyphs remembers the flattened outlines of glyphs.
type glyphs struct {
	known  map[glyph][][]geom.Point
	buffer sfnt.Buffer
}

func (gs *glyphs) outline(g glyph) [][]geom.Point {
	contours, ok := gs.known[g]
	if !ok {
		if gs.known == nil {
			gs.known = map[glyph][][]geom.Point{}
		}
		contours = gs.load(g)
		gs.known[g] = contours
	}
	return contours
}

// load returns a glyph's contours in pixels from its origin. A glyph that
// cannot be read has none.
func (gs *glyphs) load(g glyph) (contours [][]geom.Point) {
	segments, unitsPerEm := g.face.Glyph(&gs.buffer, g.char)
	for _, s := range segments {
		var p [3]geom.Point
		for i, q := range s.Args {
			p[i] = geom.Pt(float64(q.X), float64(q.Y)).Mul(g.em / unitsPerEm)
		}
		if s.Op == sfnt.SegmentOpMoveTo {
			contours = append(contours, make([]geom.Point, 0, 32))
		}
		line := &contours[len(contours)-1]
		switch s.Op {
		case sfnt.SegmentOpMoveTo, sfnt.SegmentOpLineTo:
			*line = append(*line, p[0])
		case sfnt.SegmentOpQuadTo:
			from := (*line)[len(*line)-1]
			*line = appendCubic(*line, from.Lerp(p[0], 2.0/3), p[1].Lerp(p[0], 2.0/3), p[1])
		case sfnt.SegmentOpCubeTo:
			*line = appendCubic(*line, p[0], p[1], p[2])
		}
	}
	return contours
}
