// Package device is what the three formats share. Its [Canvas] takes
// gonum/plot's drawing calls, checks them, and hands them to a [Device] in
// the terms of the page: millimetres from the top left corner.
package device

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// Device draws in one format. All that it is given is finite and in range. It
// must not keep the slices.
type Device interface {
	Shape(Path, Style)
	Text(Text)
}

// Style says how a path is painted: filled by the non-zero rule, then stroked
// with butt caps and round joins. Colours are premultiplied, and zero paints
// nothing.
type Style struct {
	Fill, Stroke color.RGBA
	Width        float64
	Dash         []float64 // an even number of lengths, or none
	DashOffset   float64   // within the first period
	Class        string
}

// About describes a document, in plain text.
type About struct{ Title, Desc, Language string }

// Length converts millimetres to the unit of a canvas.
func Length(mm float64) vg.Length { return vg.Length(mm) * vg.Millimeter }

func millimetres(l vg.Length) float64 { return float64(l / vg.Millimeter) }

// Straight returns a colour without its premultiplication, and its opacity.
func Straight(c color.RGBA) (color.NRGBA, float64) {
	return color.NRGBAModel.Convert(c).(color.NRGBA), float64(c.A) / 0xff
}
