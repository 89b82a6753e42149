package png

import (
	"image/color"
	"math"
	"slices"

	"golang.org/x/image/math/fixed"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// bandRows is the number of rows that are painted at a time. A band should
// fit into the processor's cache.
const bandRows = 32

// picture is a list of outlines to be filled in order, in pixels.
type picture struct {
	width, height int
	edges         []edge
	areas         []area
	bands         [][]int32 // for each band, the areas that reach into it
	colored       bool      // not all areas are grey
}

// edge is a side of an outline. It lies within the picture and is not level.
type edge struct{ from, to fixed.Point26_6 }

// area is the edges[first:end], filled by the non-zero rule.
type area struct {
	first, end int32
	color      color.RGBA
}

func newPicture(width, height int) *picture {
	return &picture{width: width, height: height, bands: make([][]int32, (height+bandRows-1)/bandRows)}
}

func (p *picture) bounds() geom.Box { return geom.Rect(0, 0, float64(p.width), float64(p.height)) }

// outline adds a closed polygon to the area that the next fill paints.
func (p *picture) outline(polygon []geom.Point) {
	if len(polygon) < 3 {
		return
	}
	if cap(p.edges)-len(p.edges) < len(polygon) { // append's smaller steps leave more garbage
		p.edges = slices.Grow(p.edges, len(p.edges)+len(polygon))
	}
	box, from := p.bounds(), polygon[len(polygon)-1]
	for _, to := range polygon {
		if box.Has(from) && box.Has(to) {
			p.addEdge(from, to)
		} else {
			p.addOuterEdge(from, to)
		}
		from = to
	}
}

// addOuterEdge adds an edge that leaves the picture. What lies outside is
// pressed flat against the border, which changes no winding number inside.
func (p *picture) addOuterEdge(from, to geom.Point) {
	box := p.bounds()
	at := box.Nearest(from)
	if enter, leave, ok := box.Cut(from, to); ok {
		a, b := box.Nearest(from.Lerp(to, enter)), box.Nearest(from.Lerp(to, leave))
		p.addBorderEdge(at, a, from.X)
		p.addEdge(a, b)
		p.addBorderEdge(b, box.Nearest(to), to.X)
		return
	}
	// Only the part of the edge level with the picture tells its side.
	if end := box.Nearest(to); end.Y != at.Y {
		p.addBorderEdge(at, end, from.Lerp(to, ((at.Y+end.Y)/2-from.Y)/(to.Y-from.Y)).X)
	}
}

// addBorderEdge adds the rise from one point to another on the left or right
// border, whichever is nearer to x.
func (p *picture) addBorderEdge(from, to geom.Point, x float64) {
	side := 0.0
	if x > float64(p.width)/2 {
		side = float64(p.width)
	}
	p.addEdge(geom.Pt(side, from.Y), geom.Pt(side, to.Y))
}

func (p *picture) addEdge(from, to geom.Point) {
	if e := (edge{snap(from), snap(to)}); e.from.Y != e.to.Y {
		p.edges = append(p.edges, e)
	}
}

// snap rounds a point in the picture to the rasteriser's grid.
func snap(p geom.Point) fixed.Point26_6 {
	return fixed.Point26_6{X: fixed.Int26_6(p.X*64 + 0.5), Y: fixed.Int26_6(p.Y*64 + 0.5)}
}

// fill paints the outlines that were added since the last fill.
func (p *picture) fill(c color.RGBA) {
	a := area{end: int32(len(p.edges)), color: c}
	if n := len(p.areas); n > 0 {
		a.first = p.areas[n-1].end
	}
	if a.first == a.end {
		return
	}
	top, bottom := fixed.Int26_6(math.MaxInt32), fixed.Int26_6(0)
	for _, e := range p.edges[a.first:] {
		top, bottom = min(top, e.from.Y, e.to.Y), max(bottom, e.from.Y, e.to.Y)
	}
	for band := top.Floor() / bandRows; band <= (bottom-1).Floor()/bandRows; band++ {
		p.bands[band] = append(p.bands[band], int32(len(p.areas)))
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
