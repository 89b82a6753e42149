package canvas

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// room remembers where there is ink.
type room struct {
	solid  bitmap // curves, marks and texts: no label may touch them
	faint  bitmap // hatching and guides: they give way to a label
	texts  []geom.Box
	points []geom.Point // the marked ones
	data   []dataCurve
	owners []owner // for each square millimetre, the curves that pass
	across int     // squares in a row of owners
	curves int
}

// owner is a set of curves. After 64 curves the bits are used again, which
// can only make a place look less ambiguous than it is.
type owner uint64

func newRoom(width float64) room {
	words := int(width/cell)/64 + 1
	across := int(width) + 1
	const height = 180 // mm: enough for most figures, so that nothing is copied as it grows
	blank := func() bitmap { return bitmap{words, make([]uint64, 0, words*(height/cell+growth))} }
	return room{solid: blank(), faint: blank(), across: across, owners: make([]owner, 0, across*height)}
}

func (r *room) clone() room {
	c := *r
	c.solid.bits, c.owners = slices.Clone(r.solid.bits), slices.Clone(r.owners)
	return c // labels leave faint as it is, and only append to the rest
}

// trace notes a solid line, and returns its identity.
func (r *room) trace(lines ...[]geom.Point) owner {
	id := owner(1) << (r.curves % 64)
	r.curves++
	for _, line := range lines {
		geom.Walk(line, cell, func(at, _ geom.Point) {
			if !r.solid.set(at) || int(at.X) >= r.across {
				return
			}
			i := int(at.Y)*r.across + int(at.X)
			if i >= len(r.owners) {
				r.owners = append(r.owners, make([]owner, i+8*r.across-len(r.owners))...)
			}
			r.owners[i] |= id
		})
	}
	return id
}

// shade notes faint lines.
func (r *room) shade(lines [][]geom.Point) {
	for _, line := range lines {
		geom.Walk(line, 1, func(at, _ geom.Point) { r.faint.set(at) })
	}
}

// write notes a text.
func (r *room) write(box geom.Box) {
	r.texts = append(r.texts, box)
	// Two texts in a row need a gap that is wider than a space.
	r.solid.fill(geom.Rect(box.Min.X-0.7, box.Min.Y, box.Max.X+0.7, box.Max.Y))
}

// rival reports whether a label in the box would seem to name another marked
// point than its own.
func (r *room) rival(box geom.Box, own geom.Point) bool {
	reach, centre := box.Nearest(own).Dist(own)+0.6, box.Centre()
	return slices.ContainsFunc(r.points, func(p geom.Point) bool {
		return p.Dist(own) > 0.3 && box.Nearest(p).Dist(p) < reach && p.Dist(centre) < own.Dist(centre)+1
	})
}

// nearText reports whether a text in the box would be read together with another.
func (r *room) nearText(box geom.Box) bool {
	row := geom.Rect(box.Min.X-clearRoom, box.Min.Y, box.Max.X+clearRoom, box.Max.Y)
	return slices.ContainsFunc(r.texts, row.Grow(clearRoom).Meets)
}

// marked reports whether a marked point lies within a distance.
func (r *room) marked(at geom.Point, within float64) bool {
	return slices.ContainsFunc(r.points, func(p geom.Point) bool { return p.Dist(at) < within })
}

// near returns the curves that pass the square millimetres of a box.
func (r *room) near(box geom.Box) owner {
	var set owner
	for y := max(0, int(box.Min.Y)); y <= int(box.Max.Y); y++ {
		for x := max(0, int(box.Min.X)); x <= min(int(box.Max.X), r.across-1); x++ {
			if i := y*r.across + x; i < len(r.owners) {
				set |= r.owners[i]
			}
		}
	}
	return set
}

// cell is the side of a bitmap's square, in mm.
const cell = 0.2

// tallest bounds the page that a bitmap covers, in mm.
const tallest = 5000

// growth is the number of rows by which a bitmap grows.
const growth = 64

// bitmap is one bit for each cell of the page. It grows downwards.
type bitmap struct {
	words int // in a row
	bits  []uint64
}

func (b *bitmap) grow(row int) {
	if need := (row + 1) * b.words; need > len(b.bits) {
		b.bits = append(b.bits, make([]uint64, need+growth*b.words-len(b.bits))...)
	}
}

// set marks the cell of a point, and reports whether that is on the page.
func (b *bitmap) set(p geom.Point) bool {
	x, y := int(p.X/cell), int(p.Y/cell)
	if !(p.X >= 0 && p.Y >= 0 && p.Y < tallest) || x >= 64*b.words {
		return false
	}
	b.grow(y)
	b.bits[y*b.words+x/64] |= 1 << (x % 64)
	return true
}

// scan calls visit with each word that the box covers and the mask of its
// cells there, until visit returns true.
func (b *bitmap) scan(box geom.Box, visit func(word *uint64, mask uint64) bool) bool {
	x0, x1 := max(0, int(box.Min.X/cell)), min(64*b.words-1, int(box.Max.X/cell))
	y0, y1 := max(0, int(box.Min.Y/cell)), min(len(b.bits)/b.words-1, int(box.Max.Y/cell))
	for w := x0 / 64; w <= x1/64 && x0 <= x1; w++ {
		mask := ^uint64(0) << max(0, x0-64*w) & (^uint64(0) >> max(0, 64*w+63-x1))
		for y := y0; y <= y1; y++ {
			if visit(&b.bits[y*b.words+w], mask) {
				return true
			}
		}
	}
	return false
}

func (b *bitmap) fill(box geom.Box) {
	if b.words > 0 && box.Max.Y > 0 && box.Max.Y < tallest {
		b.grow(int(box.Max.Y / cell))
		b.scan(box, func(word *uint64, mask uint64) bool { *word |= mask; return false })
	}
}

func (b *bitmap) touches(box geom.Box) bool {
	return b.scan(box, func(word *uint64, mask uint64) bool { return *word&mask != 0 })
}
