package png

import (
	"golang.org/x/image/font/sfnt"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Text adds each glyph of a line of text to the picture as a filled outline. The glyphs are not hinted or moved to
// whole pixels.
func (t *tracer) Text(text device.Text) {
	origin, direction := text.At.Mul(t.scale), geom.UnitVector(text.Angle)
	for piece := range text.Pieces() {
		position, pixelsPerEm := piece.Offset.Mul(t.scale), piece.Size*typeface.MMPerPoint*t.scale
		for _, r := range piece.Text {
			for _, contour := range t.glyphs.outline(glyph{piece.Face, r, pixelsPerEm}) {
				t.points = t.points[:0]
				for _, p := range contour {
					t.points = append(t.points, origin.Add(position.Add(p).Turned(direction)))
				}
				t.picture.addOutline(t.points)
			}
			t.picture.fill(text.Color)
			position.X += pixelsPerEm * piece.Face.Advance(r)
		}
	}
}

// glyph is a character in one face and size.
type glyph struct {
	face        typeface.Face // the font that it is taken from
	char        rune          // the character that it shows
	pixelsPerEm float64       // the size of the type
}

// glyphCache remembers the outlines of glyphs as polygons.
type glyphCache struct {
	contours map[glyph][][]geom.Point // the polygons of each glyph that has been loaded
	buffer   sfnt.Buffer              // working memory for reading the font
}

// outline returns a glyph's contours, and loads them if they are not in the cache.
func (cache *glyphCache) outline(g glyph) [][]geom.Point {
	contours, ok := cache.contours[g]
	if !ok {
		if cache.contours == nil {
			cache.contours = map[glyph][][]geom.Point{}
		}
		contours = cache.load(g)
		cache.contours[g] = contours
	}
	return contours
}

// load returns a glyph's contours in pixels from its origin. A glyph that
// cannot be read has none.
func (cache *glyphCache) load(g glyph) (contours [][]geom.Point) {
	segments, unitsPerEm := g.face.Glyph(&cache.buffer, g.char)
	for _, s := range segments {
		var p [3]geom.Point
		for i, q := range s.Args {
			p[i] = geom.Pt(float64(q.X), float64(q.Y)).Mul(g.pixelsPerEm / unitsPerEm)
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
