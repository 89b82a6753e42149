package canvas

import (
	"image/color"
	"math"

	"golang.org/x/image/font/sfnt"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Engrave sets small type centred on a point. The caller keeps that place free.
func (p *Canvas) Engrave(text string, centre geom.Point, class string) {
	p.put(scene.Text{Line: p.small(text), At: centre.Add(geom.Pt(0, capHeight(p.Small())/2)), Anchor: scene.Middle, Class: class})
}

// Ticks draws the strokes of a scale as one Guide.
func (p *Canvas) Ticks(strokes [][]geom.Point) { p.strokes(strokes, Fine, "tick") }

// TintAround tints a band of a width along an arc.
func (p *Canvas) TintAround(arc scene.Arc, width float64, tint color.RGBA, class string) {
	if tint.A != 0 {
		p.add(tints, scene.Shape{Arc: arc, Pen: Pen{Color: tint, Width: width}, Class: class})
	}
}

// letterTolerance is how far a bent letter's outline may stray, in mm: under a
// dot at 600 dpi. Finer outlines would double the size of a file.
const letterTolerance = 0.03

// EngraveAround bends a plain word along a circle, with its middle at a bearing
// and its feet downwards. A scene's texts are straight, so its letters are shapes.
func (p *Canvas) EngraveAround(word string, centre geom.Point, radius, bearing float64, class string) {
	if p.Draft {
		return
	}
	const halfHeight = 0.27 // of a small letter, in ems
	em, up := p.Small()*typeface.MMPerPoint, 1.0
	if geom.Dir(bearing).Y > 0 {
		up = -1
	}
	var (
		buffer   sfnt.Buffer
		contours [][]geom.Point
	)
	x := -p.Measure(word) / 2
	for _, r := range word {
		width := typeface.Regular.Advance(r) * em
		outwards := geom.Dir(bearing + up*(x+width/2)/radius*180/math.Pi)
		foot, above := centre.Add(outwards.Mul(radius-up*halfHeight*em)), outwards.Mul(up)
		segments, unitsPerEm := typeface.Regular.Glyph(&buffer, r)
		for _, contour := range flattened(segments) {
			for i, q := range contour {
				q = q.Mul(em / unitsPerEm)
				contour[i] = foot.Add(above.Perp().Mul(q.X - width/2)).Sub(above.Mul(q.Y))
			}
			contours = append(contours, geom.Thin(contour, letterTolerance))
		}
		x += width
	}
	p.add(marks, scene.Shape{Lines: contours, Closed: true, Fill: Black, Class: class})
}

// flattened returns the contours of a TrueType glyph as polygons.
func flattened(segments sfnt.Segments) (contours [][]geom.Point) {
	const chords = 3 // to a curve, which is under a millimetre long
	for _, s := range segments {
		arg := func(i int) geom.Point { return geom.Pt(float64(s.Args[i].X), float64(s.Args[i].Y)) }
		if s.Op == sfnt.SegmentOpMoveTo {
			contours = append(contours, nil)
		}
		line := &contours[len(contours)-1]
		if s.Op != sfnt.SegmentOpQuadTo {
			*line = append(*line, arg(0))
			continue
		}
		start := (*line)[len(*line)-1]
		for i := 1.0; i <= chords; i++ {
			*line = append(*line, start.Lerp(arg(0), i/chords).Lerp(arg(0).Lerp(arg(1), i/chords), i/chords))
		}
	}
	return contours
}
