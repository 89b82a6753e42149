// Package device is what the SVG, PDF and PNG writers share. Its [Canvas] takes gonum/plot's drawing calls, checks
// them, and hands them to a [Device] in the terms of the page: millimetres from the top left corner.
package device

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// Device draws in one file format. All the numbers that it is given are finite and small enough to draw. It must
// not keep the slices in its arguments after a call returns.
type Device interface {
	// Shape fills and strokes a path.
	Shape(Path, Style)
	// Text draws a line of text.
	Text(Text)
}

// Style says how a path is painted: filled by the non-zero rule, then stroked
// with butt caps and round joins. Colours are premultiplied, and zero paints
// nothing.
type Style struct {
	Fill, Stroke color.RGBA // the colours of the inside and of the line
	Width        float64    // of the line, in mm
	Dash         []float64  // the lengths of dashes and gaps in turn, in mm; an even number of them, or none
	DashOffset   float64    // how far into the pattern the line starts; less than one period
	Class        string     // the SVG classes, separated by spaces
}

// Metadata holds a document's title, its description and the code of its language, as plain text.
type Metadata struct{ Title, Description, Language string }

// Length converts millimetres to a vg.Length, which counts typographic points.
func Length(mm float64) vg.Length { return vg.Length(mm) * vg.Millimeter }

// millimetres converts a vg.Length to millimetres.
func millimetres(l vg.Length) float64 { return float64(l / vg.Millimeter) }

// Unpremultiply returns a colour whose channels are not multiplied by its alpha, and its opacity from 0 to 1.
func Unpremultiply(c color.RGBA) (color.NRGBA, float64) {
	return color.NRGBAModel.Convert(c).(color.NRGBA), float64(c.A) / 0xff
}
