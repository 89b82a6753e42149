package layout

import (
	"cmp"
	"fmt"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
)

// Request is the size of a figure and the choice of its parts. The fields are
// those of diagram.Options.
type Request struct {
	Width, Height   float64
	FontSize        float64
	Panels          string
	Title           string
	NoTitle, NoData bool
}

// The limits of a figure's size, in millimetres.
const (
	defaultWidth = 160
	leastWidth   = 70
	mostSize     = 5000
	// leastCanvas is the least width for type of 8 pt, where the size of the
	// type is given.
	leastCanvas = 60
)

// The sizes of type, in points, and the widths to which they belong, in mm.
const (
	pageType, columnType = 8.5, 8.0
	columnWidth          = 115 // a figure is a column up to here
	enlargedWidth        = 190 // above it, the type grows with the figure
	leastAskedType       = 6
)

func (o Request) check() error {
	switch {
	case o.Width != 0 && !(o.Width >= leastWidth && o.Width <= mostSize):
		return fmt.Errorf("a width of %g mm is not possible: "+
			"it must lie between %d mm, the least in which the labels fit, and %d mm",
			o.Width, leastWidth, mostSize)
	case !(o.Height >= 0 && o.Height <= mostSize):
		return fmt.Errorf("a height of %g mm is not possible: it must be more than 0 and at most %d mm", o.Height, mostSize)
	}
	width := cmp.Or(o.Width, defaultWidth)
	largest := math.Floor(2*canvas.TypeSize*width/leastCanvas) / 2
	if o.FontSize != 0 && !(o.FontSize >= leastAskedType && o.FontSize <= largest) {
		return fmt.Errorf("a font size of %g pt is not possible: at a width of %g mm it must lie between %d and %g pt",
			o.FontSize, width, leastAskedType, largest)
	}
	return nil
}

// typeSize returns the size of the labels, and the least to which a fixed height
// may bring it down without a warning.
func (o Request) typeSize() (size, least float64) {
	switch {
	case o.FontSize != 0:
		return o.FontSize, o.FontSize
	case o.Width < columnWidth:
		return columnType, columnType
	}
	return pageType * max(1, o.Width/enlargedWidth), columnType
}
