// Package plate lays out one figure, from the top down, as an engraver would:
// lines first, then each label where there is room for it. It knows nothing of
// engines. The result is a scene.
package canvas

import (
	"cmp"
	"image/color"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The inks that mean nothing in themselves.
var (
	Black = color.RGBA{0, 0, 0, 255}
	White = color.RGBA{255, 255, 255, 255}
)

// Margin is the white edge around a figure, in mm.
const Margin = 1.5

// Setup is what a plate is started with.
type Setup struct {
	Width float64
	// Zoom enlarges the finished figure, type and lines alike, as for a
	// slide. Width is the width before that.
	Zoom float64
	// Stretch multiplies every height that Flex returns.
	Stretch float64
	// Brief asks for the smallest type, and for less detail.
	Brief bool
	// Draft leaves out curves, labels and hatching, to find the height quickly.
	Draft    bool
	Grid     Pen
	Language *words.Language
}

// Canvas is a figure in the making.
type Canvas struct {
	Setup
	// Left and Right bound the column, and Y is its top: all that lies
	// above is taken.
	Left, Right, Y float64
	// Unplaced lists the labels that had to be there but found no room.
	Unplaced []string

	shapes    []shape
	texts     []scene.Text
	room      room
	queue     []request
	keys      []Key
	explained []Key // in a legend that is set already
	footer    []footnote
	notes     []string
}

// layer orders the painting.
type layer int

const (
	grids layer = iota
	tints
	guides
	curves
	marks
)

type shape struct {
	scene.Shape
	layer layer
}

// New starts a plate.
func New(s Setup) *Canvas {
	p := &Canvas{Setup: s, Left: Margin, Right: s.Width - Margin, Y: Margin}
	if !s.Draft {
		p.room = newRoom(s.Width)
	}
	return p
}

// Span returns the width of the column.
func (p *Canvas) Span() float64 { return p.Right - p.Left }

// Flex returns a height that gives way when the figure's height is fixed.
func (p *Canvas) Flex(height float64) float64 { return height * p.Stretch }

// Size returns the size of ordinary type, in points.
func (p *Canvas) Size() float64 {
	if p.Brief {
		return 7
	}
	return 8
}

// Small returns the size of type for ticks, notes and tables.
func (p *Canvas) Small() float64 { return max(7, p.Size()-0.5) }

// Tolerance returns how far a polyline may stray from its curve, so that with
// the rounding in a file it stays within 0.02 mm on paper.
func (p *Canvas) Tolerance() float64 { return 0.012 / p.Zoom }

// Take reserves the next stretch of the column, and returns it.
func (p *Canvas) Take(height float64) geom.Box {
	p.Y += height
	return geom.Rect(p.Left, p.Y-height, p.Right, p.Y)
}

// Columns parts the column in the given proportions, and calls fill for each
// part in turn.
func (p *Canvas) Columns(shares []float64, fill func(i int)) {
	const gutter = 3
	left, right, top, bottom := p.Left, p.Right, p.Y, p.Y
	sum, room := 0.0, p.Span()-gutter*float64(len(shares)-1)
	for _, s := range shares {
		sum += s
	}
	x := left
	for i, s := range shares {
		p.Left, p.Right, p.Y = x, x+room*s/sum, top
		fill(i)
		x, bottom = p.Right+gutter, max(bottom, p.Y)
	}
	p.Left, p.Right, p.Y = left, right, bottom
}

func (p *Canvas) add(l layer, s scene.Shape) { p.shapes = append(p.shapes, shape{s, l}) }

// Close places the labels, and sets the legend and the notes below all else.
// It returns the figure's height.
func (p *Canvas) Close() float64 {
	if !p.Draft {
		p.placeLabels()
	}
	p.Legend(p.keys...)
	if len(p.footer) > 0 {
		p.Y += 1.5
		slices.SortStableFunc(p.footer, func(a, b footnote) int { return cmp.Compare(a.rank, b.rank) })
		var facts []string
		for _, f := range p.footer {
			facts = append(facts, f.text)
		}
		p.Facts(facts...)
	}
	if len(p.notes) > 0 {
		p.Y += 1.2
		p.Paragraph(strings.Join(p.notes, " "))
	}
	return p.Y + Margin
}

// Scene returns the closed plate, lowered by a blank strip and enlarged by
// its Zoom. Grids, hatching and guides stop short of every text.
func (p *Canvas) Scene(height, lower float64) *scene.Scene {
	boxes := make([]geom.Box, len(p.texts))
	for i, t := range p.texts {
		boxes[i] = t.Box().Grow(0.35)
	}
	slices.SortStableFunc(p.shapes, func(a, b shape) int { return cmp.Compare(a.layer, b.layer) })
	s := &scene.Scene{Width: p.Width, Height: height, Texts: p.texts, Language: p.Language.Code()}
	for _, sh := range p.shapes {
		if sh.layer == grids || sh.layer == guides {
			var lines [][]geom.Point
			for _, line := range sh.Lines {
				lines = append(lines, geom.Avoid(line, boxes)...)
			}
			sh.Lines = lines
		}
		if len(sh.Lines) > 0 || sh.Arc.Radius > 0 {
			s.Shapes = append(s.Shapes, sh.Shape)
		}
	}
	if lower != 0 || p.Zoom != 1 {
		s = s.Moved(geom.Pt(0, lower), p.Zoom)
	}
	return s
}
