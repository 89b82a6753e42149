package output

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/crankplot/crankplot/diagram"
)

// Format is a kind of file, named by its ending.
type Format string

// The formats of a figure.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// DefaultDPI is the resolution of a PNG, in dots per inch, unless another is given.
const DefaultDPI = 300

// ParseFormat finds a format by its name.
func ParseFormat(name string) (Format, error) {
	f := Format(strings.ToLower(name))
	switch f {
	case SVG, PNG, PDF:
		return f, nil
	}
	return "", fmt.Errorf("unknown format %q: write svg, png or pdf", name)
}

// Encode returns the contents of the figure's file in this format. Only PNG uses the dpi.
func (f Format) Encode(figure *diagram.Figure, dpi float64) ([]byte, error) {
	var (
		b   bytes.Buffer
		err error
	)
	switch f {
	case PNG:
		err = figure.WritePNG(&b, dpi)
	case PDF:
		err = figure.WritePDF(&b)
	default:
		err = figure.WriteSVG(&b)
	}
	return b.Bytes(), err
}
