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
	Width, Height float64    // the size of the page
	Title, Desc   string     // the title and the description that the file records, as plain text
	Language      string     // a code such as "en"
	Shapes        []Shape    // the lines and areas
	Texts         []Text     // the labels and all other text
	Outlined      bool       // the texts are to be written as shapes, which need no fonts
	Bookmarks     []Bookmark // the headings on this page, for a PDF
}

// Groups returns the distinct values of the field Group among the texts and shapes, without "". The groups that
// have texts come first, and then those that have only shapes.
func (s *Scene) Groups() []string {
	var groups []string
	addGroup := func(group string) {
		if group != "" && !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
	}
	for _, t := range s.Texts {
		addGroup(t.Group)
	}
	for _, sh := range s.Shapes {
		addGroup(sh.Group)
	}
	return groups
}

// Bookmark names a place on a page, for a PDF viewer's list of contents.
type Bookmark struct {
	Title string  // what the list shows, as plain text
	Y     float64 // the distance from the top of the page
}

// Pen says how a line is drawn. Lines have butt caps and round joins.
type Pen struct {
	Color color.RGBA // it must be opaque
	Width float64    // in mm; zero draws no line
	Dash  []float64  // the lengths of dashes and gaps in turn; each polyline starts the pattern anew
}

// Shape is a set of polylines or one arc. It is filled first, by the
// non-zero rule, and then stroked.
type Shape struct {
	Lines  [][]geom.Point // the polylines, each a list of points
	Closed bool           // each polyline returns to its first point
	Arc    Arc            // takes the place of Lines if it has a radius
	Pen    Pen            // draws the outline
	Fill   color.RGBA     // the opaque colour of the inside, or zero for none
	Class  string         // the SVG classes, separated by spaces
	Group  string         // the SVG classes of the panel or other part that it belongs to, if any
}

// Arc is part of a circle. Angles are degrees, clockwise from the right;
// a sweep of 360 is the whole circle.
type Arc struct {
	Centre       geom.Point // of the circle
	Radius       float64    // in mm; zero means that there is no arc
	Start, Sweep float64    // the angle at which it begins, and the angle through which it runs
}

// Anchor says which point of a line of text lies at the text's position.
type Anchor int

// A line is anchored at its start, its middle or its end, in the direction of reading.
const (
	Start Anchor = iota
	Middle
	End
)

// Text is one line of text at its place on the page.
type Text struct {
	Line    typeface.Line // the characters with their fonts and sizes
	At      geom.Point    // the place of the anchor, on the baseline
	Anchor  Anchor        // whether At is the start, the middle or the end of the line
	Upwards bool          // turned by a right angle, to be read from the right
	Color   color.RGBA    // of the letters
	Class   string        // the SVG classes, separated by spaces
	Group   string        // the part of the picture that it belongs to, as in Shape
}

// AnchorOffset returns the distance from the start of the line to its anchor.
func (t Text) AnchorOffset() float64 { return t.Line.Width * float64(t.Anchor) / 2 }

// Box returns the rectangle that the text covers on the page.
func (t Text) Box() geom.Box {
	from, to := -t.AnchorOffset(), t.Line.Width-t.AnchorOffset()
	if t.Upwards {
		return geom.Rect(t.At.X-t.Line.Ascent(), t.At.Y-to, t.At.X+t.Line.Descent(), t.At.Y-from)
	}
	return geom.Rect(t.At.X+from, t.At.Y-t.Line.Ascent(), t.At.X+to, t.At.Y+t.Line.Descent())
}
