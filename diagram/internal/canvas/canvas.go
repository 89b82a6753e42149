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

// Black and White are the colours that stand for no particular quantity.
var (
	Black = color.RGBA{0, 0, 0, 255}
	White = color.RGBA{255, 255, 255, 255}
)

// Margin is the white edge around a figure, in mm.
const Margin = 1.5

// Canvas is a picture that is being drawn. Text can be measured on it at any time, but nothing can be drawn before
// Start.
type Canvas struct {
	Lang    *words.Language // the language of all text and numbers
	Serif   bool            // the text is set in the serif font
	GridPen Pen             // draws the grid of a chart
	// Zoom is the factor by which the finished picture is enlarged, text and lines alike. Width is the picture's width
	// in mm before it is enlarged.
	Width, Zoom float64
	// UnplacedLabels lists the texts of the required labels for which no free place was found.
	UnplacedLabels []string

	shapes        []shape       // the lines and areas drawn so far
	texts         []scene.Text  // the texts drawn so far
	occupied      occupancy     // the parts of the page that the shapes and texts cover
	waitingLabels []queuedLabel // the labels that are placed at the end of the current DrawGroup
	captionNotes  []captionNote // the values that the caption gives in place of a label
	groupClass    string        // the SVG class of the part that DrawGroup is drawing
	groupBox      geom.Box      // the box that the labels of that part must stay in
}

// layer says when a shape is painted. A higher layer covers a lower one.
type layer int

const (
	gridLayer  layer = iota // the grid lines of charts
	tintLayer               // tinted areas
	guideLayer              // hatching and construction lines
	curveLayer              // curves, frames and machine parts
	markLayer               // dots and arrowheads
)

// shape is a shape of the scene, with the layer in which it is painted.
type shape struct {
	scene.Shape
	layer layer
}

// Start sets the width of the picture and its Zoom, after which it can be drawn on.
func (c *Canvas) Start(width, zoom float64) {
	c.Width, c.Zoom, c.occupied = width, zoom, newOccupancy(width)
}

// CurveTolerance returns how far a polyline may deviate from the curve that it approximates, in mm on the canvas.
// Together with the rounding of coordinates in the output file, the error stays within 0.02 mm on paper.
func (c *Canvas) CurveTolerance() float64 { return 0.012 / c.Zoom }

// addShape adds a shape to a layer, as part of the current group.
func (c *Canvas) addShape(toLayer layer, s scene.Shape) {
	s.Group = c.groupClass
	c.shapes = append(c.shapes, shape{s, toLayer})
}

// DrawGroup draws one part of the picture and places its labels, none of which
// leaves the box. In an SVG the part is a group with the class.
func (c *Canvas) DrawGroup(class string, box geom.Box, draw func()) {
	c.groupClass, c.groupBox = class, box
	draw()
	c.placeLabels()
	c.groupClass = ""
}

// fontFace returns the canvas's upright font, regular or bold.
func (c *Canvas) fontFace(bold bool) typeface.Face { return typeface.Upright(c.Serif, bold) }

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
		if sh.layer == gridLayer || sh.layer == guideLayer {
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
