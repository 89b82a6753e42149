package png

import (
	"image/color"
	"math"
	"slices"

	"golang.org/x/image/math/fixed"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// bandRows is the height of a band, which is the group of rows that are painted at a time. A band should fit into
// the processor's cache.
const bandRows = 32

// picture is a list of outlines to be filled in order, in pixels.
type picture struct {
	width, height int       // the size in pixels
	edges         []edge    // the sides of all outlines, in the order of the areas
	areas         []area    // in the order of painting
	areasByBand   [][]int32 // for each band, the indices of the areas that reach into it
	colored       bool      // some area is not grey, so the file needs three channels
}

// edge is a straight side of an outline, between the points from and to. It lies within the picture and is not
// horizontal.
type edge struct{ from, to fixed.Point26_6 }

// area is a region of one colour. Its outlines are filled by the non-zero winding rule.
type area struct {
	firstEdge, endEdge int32      // its outlines are picture.edges[firstEdge:endEdge]
	color              color.RGBA // premultiplied by its opacity
}

// newPicture returns an empty picture of the given size in pixels.
func newPicture(width, height int) *picture {
	return &picture{width: width, height: height, areasByBand: make([][]int32, (height+bandRows-1)/bandRows)}
}

// bounds returns the rectangle that the picture covers, in pixels.
func (p *picture) bounds() geom.Box { return geom.Rect(0, 0, float64(p.width), float64(p.height)) }

// addOutline adds a closed polygon to the area that the next fill paints.
func (p *picture) addOutline(polygon []geom.Point) {
	if len(polygon) < 3 {
		return
	}
	if cap(p.edges)-len(p.edges) < len(polygon) { // append's smaller steps leave more garbage
		p.edges = slices.Grow(p.edges, len(p.edges)+len(polygon))
	}
	box, from := p.bounds(), polygon[len(polygon)-1]
	for _, to := range polygon {
		if box.Contains(from) && box.Contains(to) {
			p.addEdge(from, to)
		} else {
			p.addOuterEdge(from, to)
		}
		from = to
	}
}

// addOuterEdge adds an edge that lies partly or wholly outside the picture. The part outside is moved onto the
// border, which changes no winding number inside.
func (p *picture) addOuterEdge(from, to geom.Point) {
	box := p.bounds()
	start := box.Nearest(from)
	if enter, leave, ok := box.ClipSegment(from, to); ok {
		a, b := box.Nearest(from.Lerp(to, enter)), box.Nearest(from.Lerp(to, leave))
		p.addBorderEdge(start, a, from.X)
		p.addEdge(a, b)
		p.addBorderEdge(b, box.Nearest(to), to.X)
		return
	}
	// The edge misses the picture. Its part at the picture's height decides on which side it passes.
	if end := box.Nearest(to); end.Y != start.Y {
		p.addBorderEdge(start, end, from.Lerp(to, ((start.Y+end.Y)/2-from.Y)/(to.Y-from.Y)).X)
	}
}

// addBorderEdge adds a vertical edge between the heights of two points. It lies on the left or the right border,
// whichever is nearer to x.
func (p *picture) addBorderEdge(from, to geom.Point, x float64) {
	side := 0.0
	if x > float64(p.width)/2 {
		side = float64(p.width)
	}
	p.addEdge(geom.Pt(side, from.Y), geom.Pt(side, to.Y))
}

// addEdge adds an edge that lies within the picture. It drops a horizontal one, which does not affect the filling.
func (p *picture) addEdge(from, to geom.Point) {
	if e := (edge{snapToGrid(from), snapToGrid(to)}); e.from.Y != e.to.Y {
		p.edges = append(p.edges, e)
	}
}

// snapToGrid rounds a point in the picture to the rasteriser's grid of 1/64 pixel.
func snapToGrid(p geom.Point) fixed.Point26_6 {
	return fixed.Point26_6{X: fixed.Int26_6(p.X*64 + 0.5), Y: fixed.Int26_6(p.Y*64 + 0.5)}
}

// fill makes an area of this colour from the outlines that were added since the last fill.
func (p *picture) fill(c color.RGBA) {
	a := area{endEdge: int32(len(p.edges)), color: c}
	if n := len(p.areas); n > 0 {
		a.firstEdge = p.areas[n-1].endEdge
	}
	if a.firstEdge == a.endEdge {
		return
	}
	top, bottom := fixed.Int26_6(math.MaxInt32), fixed.Int26_6(0)
	for _, e := range p.edges[a.firstEdge:] {
		top, bottom = min(top, e.from.Y, e.to.Y), max(bottom, e.from.Y, e.to.Y)
	}
	for band := top.Floor() / bandRows; band <= (bottom-1).Floor()/bandRows; band++ {
		p.areasByBand[band] = append(p.areasByBand[band], int32(len(p.areas)))
	}
	p.areas = append(p.areas, a)
	p.colored = p.colored || c.R != c.G || c.G != c.B
}

// channels returns the number of bytes in a pixel.
func (p *picture) channels() int {
	if p.colored {
		return 3
	}
	return 1
}
