package canvas

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// occupancy records which parts of the page have been drawn on, so that labels can keep clear of them.
type occupancy struct {
	solid           bitmap       // curves, marks and texts: no label may touch them
	faint           bitmap       // hatching, tints and guide lines, which a label may cover at a cost
	texts           []geom.Box   // the box of each text
	markedPoints    []geom.Point // the centres of dots and rings
	dataCurves      []dataCurve  // the curves that a label may seem to name
	curvesPerSquare []curveSet   // for each square millimetre, row by row, the curves that pass through it
	squaresPerRow   int          // the length of a row of curvesPerSquare
	curveCount      int          // how many solid lines have been recorded
}

// curveSet is a set of curves, with one bit for each. After 64 curves the bits are used again, which can only make
// a place look less ambiguous than it is.
type curveSet uint64

// newOccupancy returns the occupancy of an empty page of the given width in mm.
func newOccupancy(width float64) occupancy {
	wordsPerRow := int(width/cellSize)/64 + 1
	squaresPerRow := int(width) + 1
	// Memory is reserved for a page of this height in mm. That is enough for most figures, so the grids are seldom
	// copied as they grow.
	const height = 180
	blank := func() bitmap { return bitmap{wordsPerRow, make([]uint64, 0, wordsPerRow*(height/cellSize+growthRows))} }
	return occupancy{
		solid: blank(), faint: blank(),
		squaresPerRow: squaresPerRow, curvesPerSquare: make([]curveSet, 0, squaresPerRow*height),
	}
}

// clone returns a copy on which labels can be placed without changing the original.
func (r *occupancy) clone() occupancy {
	c := *r
	c.solid.bits, c.curvesPerSquare = slices.Clone(r.solid.bits), slices.Clone(r.curvesPerSquare)
	return c // labels leave faint as it is, and only append to the rest
}

// recordSolid records polylines that no label may touch as one curve, and returns the set of just that curve.
func (r *occupancy) recordSolid(lines ...[]geom.Point) curveSet {
	id := curveSet(1) << (r.curveCount % 64)
	r.curveCount++
	for _, line := range lines {
		geom.WalkAlong(line, cellSize, func(at geom.Point) {
			if !r.solid.set(at) || int(at.X) >= r.squaresPerRow {
				return
			}
			i := int(at.Y)*r.squaresPerRow + int(at.X)
			if i >= len(r.curvesPerSquare) {
				r.curvesPerSquare = append(r.curvesPerSquare, make([]curveSet, i+8*r.squaresPerRow-len(r.curvesPerSquare))...)
			}
			r.curvesPerSquare[i] |= id
		})
	}
	return id
}

// recordFaint records lines that a label may cover.
func (r *occupancy) recordFaint(lines [][]geom.Point) {
	for _, line := range lines {
		geom.WalkAlong(line, 1, func(at geom.Point) { r.faint.set(at) })
	}
}

// recordText records the box of a text, which no label may touch.
func (r *occupancy) recordText(box geom.Box) {
	r.texts = append(r.texts, box)
	// Two texts in a row need a gap that is wider than a space.
	r.solid.fill(geom.Rect(box.Min.X-0.7, box.Min.Y, box.Max.X+0.7, box.Max.Y))
}

// isNearerOtherPoint reports whether a label in the box, which is meant for the point own, would seem to name another
// dot or ring instead.
func (r *occupancy) isNearerOtherPoint(box geom.Box, own geom.Point) bool {
	reach, centre := box.Nearest(own).Dist(own)+0.6, box.Centre()
	return slices.ContainsFunc(r.markedPoints, func(p geom.Point) bool {
		return p.Dist(own) > 0.3 && box.Nearest(p).Dist(p) < reach && p.Dist(centre) < own.Dist(centre)+1
	})
}

// isNearText reports whether a text in the box would be read together with another.
func (r *occupancy) isNearText(box geom.Box) bool {
	row := geom.Rect(box.Min.X-textClearance, box.Min.Y, box.Max.X+textClearance, box.Max.Y)
	return slices.ContainsFunc(r.texts, row.Grow(textClearance).Overlaps)
}

// hasMarkNear reports whether a dot or ring lies within the given distance of a point.
func (r *occupancy) hasMarkNear(at geom.Point, within float64) bool {
	return slices.ContainsFunc(r.markedPoints, func(p geom.Point) bool { return p.Dist(at) < within })
}

// curvesIn returns the curves that pass the square millimetres of a box.
func (r *occupancy) curvesIn(box geom.Box) curveSet {
	var set curveSet
	for y := max(0, int(box.Min.Y)); y <= int(box.Max.Y); y++ {
		for x := max(0, int(box.Min.X)); x <= min(int(box.Max.X), r.squaresPerRow-1); x++ {
			if i := y*r.squaresPerRow + x; i < len(r.curvesPerSquare) {
				set |= r.curvesPerSquare[i]
			}
		}
	}
	return set
}

// cellSize is the side of the square that one bit of a bitmap stands for, in mm.
const cellSize = 0.2

// maxPageHeight is the greatest height that a bitmap covers, in mm.
const maxPageHeight = 5000

// growthRows is the number of rows by which a bitmap grows.
const growthRows = 64

// bitmap is one bit for each cell of the page. It grows downwards.
type bitmap struct {
	wordsPerRow int      // each word holds 64 cells
	bits        []uint64 // the rows, from top to bottom
}

// growToRow adds empty rows until the given row exists.
func (b *bitmap) growToRow(row int) {
	if need := (row + 1) * b.wordsPerRow; need > len(b.bits) {
		b.bits = append(b.bits, make([]uint64, need+growthRows*b.wordsPerRow-len(b.bits))...)
	}
}

// set marks the cell of a point, and reports whether that is on the page.
func (b *bitmap) set(p geom.Point) bool {
	x, y := int(p.X/cellSize), int(p.Y/cellSize)
	if !(p.X >= 0 && p.Y >= 0 && p.Y < maxPageHeight) || x >= 64*b.wordsPerRow {
		return false
	}
	b.growToRow(y)
	b.bits[y*b.wordsPerRow+x/64] |= 1 << (x % 64)
	return true
}

// scan calls visit with each 64-bit word of the bitmap that the box covers, and with a mask of the covered cells in
// that word. It stops as soon as visit returns true, and reports whether that happened.
func (b *bitmap) scan(box geom.Box, visit func(word *uint64, mask uint64) bool) bool {
	x0, x1 := max(0, int(box.Min.X/cellSize)), min(64*b.wordsPerRow-1, int(box.Max.X/cellSize))
	y0, y1 := max(0, int(box.Min.Y/cellSize)), min(len(b.bits)/b.wordsPerRow-1, int(box.Max.Y/cellSize))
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

// fill marks all cells that the box covers.
func (b *bitmap) fill(box geom.Box) {
	if b.wordsPerRow > 0 && box.Max.Y > 0 && box.Max.Y < maxPageHeight {
		b.growToRow(int(box.Max.Y / cellSize))
		b.scan(box, func(word *uint64, mask uint64) bool { *word |= mask; return false })
	}
}

// touches reports whether any cell that the box covers is marked.
func (b *bitmap) touches(box geom.Box) bool {
	return b.scan(box, func(word *uint64, mask uint64) bool { return *word&mask != 0 })
}
