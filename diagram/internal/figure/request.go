package figure

import (
	"fmt"
)

// Request is the size and manner of a figure. The fields are those of diagram.Options.
type Request struct {
	Width, Height float64
	Style
	Title           string
	NoTitle, NoData bool
}

// The limits of a figure's size, in millimetres.
const (
	defaultWidth = 160
	leastWidth   = 70
	mostSize     = 5000
)

func (o Request) check() error {
	if o.Width != 0 && !(o.Width >= leastWidth && o.Width <= mostSize) {
		return fmt.Errorf("a width of %g mm is not possible: it must lie between %d mm, the least in which 7 pt type fits, and %d mm",
			o.Width, leastWidth, mostSize)
	}
	if !(o.Height >= 0 && o.Height <= mostSize) {
		return fmt.Errorf("a height of %g mm is not possible: it must be more than 0 and at most %d mm", o.Height, mostSize)
	}
	return nil
}
