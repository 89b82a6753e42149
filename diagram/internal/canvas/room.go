package canvas

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// room remembers where there is ink.
type room struct {
	solid        bitmap // curves, marks and texts: no label may touch them
	faint        bitmap // hatching and guides: they give way to a label
	texts        []geom.Box
	markedPoints []geom.Point // the marked ones
	dataCurves   []dataCurve
	owners       []curveSet // for each square millimetre, the curves that pass
	ownersPerRow int        // squares in a row of owners
	curveCount   int
}

// curveSet is a set of curves. After 64 curves the bits are used again, which
// can only make a place look less ambiguous than it is.
type curveSet uint64

func newRoom(width float64) room {
	words := int(width/cell)/64 + 1
	across := int(width) + 1
	const height = 180 // mm: enough for most figures, so that nothing is copied as it grows
	blank := func() bitmap { return bitmap{words, make([]uint64, 0, words*(height/cell+growthRows))} }
	return room{solid: blank(), faint: blank(), ownersPerRow: across, owners: make([]curveSet, 0, across*height)}
}

func (r *room) clone() room {
	c := *r
	c.solid.bits, c.owners = slices.Clone(r.solid.bits), slices.Clone(r.owners)
	return c // labels leave faint as it is, and only append to the rest
}

// recordSolid notes a solid line, and returns its identity.
func (r *room) recordSolid(lines ...[]geom.Point) curveSet {
	id := curveSet(1) << (r.curveCount % 64)
	r.curveCount++
	for _, line := range lines {
		geom.WalkAlong(line, cell, func(at, _ geom.Point) {
			if !r.solid.set(at) || int(at.X) >= r.ownersPerRow {
				return
			}
			i := int(at.Y)*r.ownersPerRow + int(at.X)
			if i >= len(r.owners) {
				r.owners = append(r.owners, make([]curveSet, i+8*r.ownersPerRow-len(r.owners))...)
			}
			r.owners[i] |= id
		})
	}
	return id
}

// recordFaint notes faint lines.
func (r *room) recordFaint(lines [][]geom.Point) {
	for _, line := range lines {
		geom.WalkAlong(line, 1, func(at, _ geom.Point) { r.faint.set(at) })
	}
}

// recordText notes a text.
func (r *room) recordText(box geom.Box) {
	r.texts = append(r.texts, box)
	// Two texts in a row need a gap that is wider than a space.
	r.solid.fill(geom.Rect(box.Min.X-0.7, box.Min.Y, box.Max.X+0.7, box.Max.Y))
}

// nearerOtherPoint reports whether a label in the box would seem to name another marked
// point than its own.
func (r *room) nearerOtherPoint(box geom.Box, own geom.Point) bool {
	reach, centre := box.Nearest(own).Dist(own)+0.6, box.Centre()
	return slices.ContainsFunc(r.markedPoints, func(p geom.Point) bool {
		return p.Dist(own) > 0.3 && box.Nearest(p).Dist(p) < reach && p.Dist(centre) < own.Dist(centre)+1
	})
}

// nearText reports whether a text in the box would be read together with another.
func (r *room) nearText(box geom.Box) bool {
	row := geom.Rect(box.Min.X-clearRoom, box.Min.Y, box.Max.X+clearRoom, box.Max.Y)
	return slices.ContainsFunc(r.texts, row.Grow(clearRoom).Overlaps)
}

// hasMarkNear reports whether a marked point lies within a distance.
func (r *room) hasMarkNear(at geom.Point, within float64) bool {
	return slices.ContainsFunc(r.markedPoints, func(p geom.Point) bool { return p.Dist(at) < within })
}

// curvesIn returns the curves that pass the square millimetres of a box.
func (r *room) curvesIn(box geom.Box) curveSet {
	var set curveSet
	for y := max(0, int(box.Min.Y)); y <= int(box.Max.Y); y++ {
		for x := max(0, int(box.Min.X)); x <= min(int(box.Max.X), r.ownersPerRow-1); x++ {
			if i := y*r.ownersPerRow + x; i < len(r.owners) {
				set |= r.owners[i]
			}
		}
	}
	return set
}

// cell is the side of a bitmap's square, in mm.
const cell = 0.2

// tallestPage bounds the page that a bitmap covers, in mm.
const tallestPage = 5000

// growthRows is the number of rows by which a bitmap grows.
const growthRows = 64

// bitmap is one bit for each cell of the page. It grows downwards.
type bitmap struct {
	wordsPerRow int // in a row
	bits        []uint64
}

func (b *bitmap) grow(row int) {
	if need := (row + 1) * b.wordsPerRow; need > len(b.bits) {
		b.bits = append(b.bits, make([]uint64, need+growthRows*b.wordsPerRow-len(b.bits))...)
	}
}

// set marks the cell of a point, and reports whether that is on the page.
func (b *bitmap) set(p geom.Point) bool {
	x, y := int(p.X/cell), int(p.Y/cell)
	if !(p.X >= 0 && p.Y >= 0 && p.Y < tallestPage) || x >= 64*b.wordsPerRow {
		return false
	}
	b.grow(y)
	b.bits[y*b.wordsPerRow+x/64] |= 1 << (x % 64)
	return true
}

// scan calls visit with each word that the box covers and the mask of its
// cells there, until visit returns true.
func (b *bitmap) scan(box geom.Box, visit func(word *uint64, mask uint64) bool) bool {
	x0, x1 := max(0, int(box.Min.X/cell)), min(64*b.wordsPerRow-1, int(box.Max.X/cell))
	y0, y1 := max(0, int(box.Min.Y/cell)), min(len(b.bits)/b.wordsPerRow-1, int(box.Max.Y/cell))
	for w := x0 / 64; w <= x1/64 && x0 <= x1; w++ {
		mask := ^uint64(0) << max(0, x0-64*w) & (^uint64(0) >> max(0, 64*w+63-x1))
		for y := y0; y <= y1; y++ {
			if visit(&b.bits[y*b.wordsPerRow+w], mask) {
				return true
			}
		}
	}
	return false
}

func (b *bitmap) fill(box geom.Box) {
	if b.wordsPerRow > 0 && box.Max.Y > 0 && box.Max.Y < tallestPage {
		b.grow(int(box.Max.Y / cell))
		b.scan(box, func(word *uint64, mask uint64) bool { *word |= mask; return false })
	}
}

func (b *bitmap) touches(box geom.Box) bool {
	return b.scan(box, func(word *uint64, mask uint64) bool { return *word&mask != 0 })
}
