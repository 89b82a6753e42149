// Package scene is a finished picture: shapes and lines of type at their
// places on the page, in the order of painting. Every format is written from
// the same scene, and tests read geometry back from it.
package scene

import (
	"image/color"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Scene is one page. Lengths are millimetres from its top left corner. The
// paper is white. Shapes are painted in order, then the texts over them.
// A scene is not changed once it is built, so it may be written concurrently.
type Scene struct {
	Width, Height float64
	Title, Desc   string // plain text
	Language      string // as "en"
	Shapes        []Shape
	Texts         []Text
	Outlined      bool // the texts are to be written as shapes, which need no fonts
	Bookmarks     []Bookmark
}

// Groups returns the parts of the picture, in the order of their texts.
func (s *Scene) Groups() []string {
	var groups []string
	note := func(group string) {
		if group != "" && !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
	}
	for _, t := range s.Texts {
		note(t.Group)
	}
	for _, sh := range s.Shapes {
		note(sh.Group)
	}
	return groups
}

// Bookmark names a place on a page, for a PDF viewer's list of contents.
type Bookmark struct {
	Title string // plain text
	Y     float64
}

// Pen says how a line is drawn. Lines have butt caps and round joins.
type Pen struct {
	Color color.RGBA // opaque
	Width float64    // zero draws no line
	Dash  []float64  // lengths on and off in turn; each polyline starts afresh
}

// Shape is a set of polylines or one arc. It is filled first, by the
// non-zero rule, and then stroked.
type Shape struct {
	Lines  [][]geom.Point
	Closed bool // each polyline returns to its first point
	Arc    Arc  // takes the place of Lines if it has a radius
	Pen    Pen
	Fill   color.RGBA // opaque, or zero for none
	Class  string     // SVG classes, parted by spaces
	Group  string     // the classes of the part of the picture that it belongs to, if any
}

// Arc is part of a circle. Angles are degrees, clockwise from the right;
// a sweep of 360 is the whole circle.
type Arc struct {
	Centre       geom.Point
	Radius       float64
	Start, Sweep float64
}

// Anchor says which point of a line of type stands at its place.
type Anchor int

// The anchors.
const (
	Start Anchor = iota
	Middle
	End
)

// Text is one line of type.
type Text struct {
	Line    typeface.Line
	At      geom.Point // on the baseline
	Anchor  Anchor
	Upwards bool // turned by a right angle, to be read from the right
	Color   color.RGBA
	Class   string
	Group   string // as a Shape's
}

// Lead returns the distance from the start of the line to its anchor.
func (t Text) Lead() float64 { return t.Line.Width * float64(t.Anchor) / 2 }

// Box returns the room that the text takes.
func (t Text) Box() geom.Box {
	from, to := -t.Lead(), t.Line.Width-t.Lead()
	if t.Upwards {
		return geom.Rect(t.At.X-t.Line.Ascent(), t.At.Y-to, t.At.X+t.Line.Descent(), t.At.Y-from)
	}
	return geom.Rect(t.At.X+from, t.At.Y-t.Line.Ascent(), t.At.X+to, t.At.Y+t.Line.Descent())
}
