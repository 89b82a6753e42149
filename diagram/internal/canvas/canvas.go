// Package canvas is the surface on which a figure is drawn: lines first, and
// then each label where there is room for it. It knows nothing of engines. The
// result is a scene.
//
// Lengths on a canvas are called millimetres, and are so for type of 8 pt. For
// another size of type the finished picture is enlarged as a whole.
package canvas

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The inks that mean nothing in themselves.
var (
	Black = color.RGBA{0, 0, 0, 255}
	White = color.RGBA{255, 255, 255, 255}
)

// Margin is the white edge around a figure, in mm.
const Margin = 1.5

// Canvas is a picture in the making. Text can be measured on it at any time,
// but nothing can be drawn before Start.
type Canvas struct {
	Lang  *words.Language
	Serif bool
	Grid  Pen
	// Zoom enlarges the finished picture, type and lines alike. Width is the
	// width before that.
	Width, Zoom float64
	// Unplaced lists the labels that had to be there but found no room.
	Unplaced []string

	shapes        []shape
	texts         []scene.Text
	room          room
	waitingLabels []request
	asides        []aside
	group         string
	groupBox      geom.Box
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

// shape is a shape of the scene, with the layer in which it is painted.
type shape struct {
	scene.Shape
	layer layer
}

// Start fixes the size of the picture.
func (c *Canvas) Start(width, zoom float64) {
	c.Width, c.Zoom, c.room = width, zoom, newRoom(width)
}

// Tolerance returns how far a polyline may stray from its curve, so that with
// the rounding in a file it stays within 0.02 mm on paper.
func (c *Canvas) Tolerance() float64 { return 0.012 / c.Zoom }

func (c *Canvas) add(l layer, s scene.Shape) {
	s.Group = c.group
	c.shapes = append(c.shapes, shape{s, l})
}

// Group draws one part of the picture and places its labels, none of which
// leaves the box. In an SVG the part is a group with the class.
func (c *Canvas) Group(class string, box geom.Box, draw func()) {
	c.group, c.groupBox = class, box
	draw()
	c.placeLabels()
	c.group = ""
}

func (c *Canvas) face(bold bool) typeface.Face { return typeface.Upright(c.Serif, bold) }

// Scene returns the picture on a page of the given height, enlarged by the
// Zoom. Grids, hatching and guides stop short of every text.
func (c *Canvas) Scene(height float64) *scene.Scene {
	const textGap = 0.35 // mm between a text and the lines that stop short of it
	boxes := make([]geom.Box, len(c.texts))
	for i, t := range c.texts {
		boxes[i] = t.Box().Grow(textGap)
	}
	slices.SortStableFunc(c.shapes, func(a, b shape) int { return cmp.Compare(a.layer, b.layer) })
	s := &scene.Scene{Width: c.Width, Height: height, Texts: c.texts, Language: c.Lang.Code()}
	for _, sh := range c.shapes {
		if sh.layer == grids || sh.layer == guides {
			var lines [][]geom.Point
			for _, line := range sh.Lines {
				lines = append(lines, geom.PartsOutside(line, boxes)...)
			}
			sh.Lines = lines
		}
		if len(sh.Lines) > 0 || sh.Arc.Radius > 0 {
			s.Shapes = append(s.Shapes, sh.Shape)
		}
	}
	if c.Zoom != 1 {
		s = s.Moved(geom.Point{}, c.Zoom)
	}
	return s
}
