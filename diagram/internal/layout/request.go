package layout

import (
	"cmp"
	"fmt"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
)

// Request is the size of a figure and the choice of its parts, as the user gives them in diagram.Options.
type Request struct {
	Width, Height   float64 // in mm; zero leaves it to the figure
	FontSize        float64 // in points; zero chooses it by the width
	Panels          string  // the names of the chosen panels, separated by commas or spaces
	Title           string  // replaces the diagram's own title
	NoTitle, NoData bool    // leave out the title, and the line of data under it
}

// The limits of a figure's size, in millimetres.
const (
	defaultWidth = 160
	minWidth     = 70
	maxSize      = 5000 // the greatest width, and the greatest height
	// minCanvasWidth is the least width that a figure needs for type of 8 pt. Larger type needs more in proportion,
	// which limits the font size that may be asked for.
	minCanvasWidth = 60
)

// The sizes of type, in points, and the widths to which they belong, in mm.
const (
	// pageTypeSize and columnTypeSize are the default sizes of type in a figure as wide as a page, and in one as
	// narrow as a journal's column.
	pageTypeSize, columnTypeSize = 8.5, 8.0
	maxColumnWidth               = 115 // a narrower figure counts as one column of a journal
	enlargeAboveWidth            = 190 // in a wider figure, the type grows with the width
	minFontSize                  = 6   // the smallest type that may be asked for
)

// check returns an error if the width, the height or the font size is not possible.
func (r Request) check() error {
	switch {
	case r.Width != 0 && !(r.Width >= minWidth && r.Width <= maxSize):
		return fmt.Errorf("a width of %g mm is not possible: "+
			"it must lie between %d mm, the least in which the labels fit, and %d mm",
			r.Width, minWidth, maxSize)
	case !(r.Height >= 0 && r.Height <= maxSize):
		return fmt.Errorf("a height of %g mm is not possible: it must be more than 0 and at most %d mm", r.Height, maxSize)
	}
	width := cmp.Or(r.Width, defaultWidth)
	largest := math.Floor(2*canvas.TypeSize*width/minCanvasWidth) / 2
	if r.FontSize != 0 && !(r.FontSize >= minFontSize && r.FontSize <= largest) {
		return fmt.Errorf("a font size of %g pt is not possible: at a width of %g mm it must lie between %d and %g pt",
			r.FontSize, width, minFontSize, largest)
	}
	return nil
}

// typeSize returns the size of the labels, and the least to which a fixed height
// may bring it down without a warning.
func (r Request) typeSize() (size, minSize float64) {
	switch {
	case r.FontSize != 0:
		return r.FontSize, r.FontSize
	case r.Width < maxColumnWidth:
		return columnTypeSize, columnTypeSize
	}
	return pageTypeSize * max(1, r.Width/enlargeAboveWidth), columnTypeSize
}
