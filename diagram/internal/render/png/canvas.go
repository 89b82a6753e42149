// Package png is a gonum/plot canvas that writes an anti-aliased PNG picture.
//
// Drawing only turns shapes and glyphs into outlines. Finish then paints and
// compresses the picture strip by strip, so that it is never whole in memory.
package png

import (
	"fmt"
	"io"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

const (
	mmPerInch = 25.4    // millimetres in an inch
	maxPixels = 200e6   // the greatest number of pixels in a picture
	maxSide   = 100_000 // the greatest width or height in pixels, for the rasteriser's 32-bit arithmetic
	maxDPI    = 1e6     // the greatest resolution; the PNG file must be able to record it
)

// Canvas is a drawing surface for one PNG picture.
type Canvas struct {
	*device.Canvas
	picture *picture // the outlines that have been drawn
	dpi     float64  // the resolution, in pixels per inch
}

// New returns a white picture of the given size in mm.
func New(width, height, dpi float64) (*Canvas, error) {
	if err := device.CheckPage(width, height); err != nil {
		return nil, err
	}
	if !(dpi > 0) || math.IsInf(dpi, 0) {
		return nil, fmt.Errorf("the dpi must be a finite number above zero, such as 300, not %g", dpi)
	}
	scale := dpi / mmPerInch
	columns, rows := math.Round(width*scale), math.Round(height*scale)
	size := fmt.Sprintf("%.5g × %.5g mm at %g dpi", width, height, dpi)
	switch {
	case columns < 1 || rows < 1:
		return nil, fmt.Errorf("%s is less than one pixel: raise the dpi", size)
	case dpi > maxDPI:
		return nil, fmt.Errorf("%s is too fine for a PNG: lower the dpi", size)
	case columns*rows > maxPixels:
		return nil, fmt.Errorf(
			"%s is %.0f megapixels, and a PNG may have %.0f: lower the dpi or the size, or write SVG or PDF",
			size, math.Ceil(columns*rows/1e6), maxPixels/1e6)
	case max(columns, rows) > maxSide:
		return nil, fmt.Errorf("%s is %.0f pixels long, and a PNG may be %d: lower the dpi or the size, or write SVG or PDF",
			size, max(columns, rows), maxSide)
	}
	p := newPicture(int(columns), int(rows))
	return &Canvas{device.NewCanvas(&tracer{picture: p, scale: scale}, width, height), p, dpi}, nil
}

// Finish writes the picture.
func (c *Canvas) Finish(w io.Writer) error {
	if err := c.Err(); err != nil {
		return err
	}
	return encode(w, c.picture, c.dpi)
}
