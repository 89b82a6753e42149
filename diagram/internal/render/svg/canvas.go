// Package svg is a gonum/plot canvas that writes SVG through svgo.
//
// The user unit is the millimetre. All styling is in attributes and there are
// no ids, so that any number of figures can stand in one web page.
package svg

import (
	"bytes"
	"io"

	svgo "github.com/ajstarks/svgo/float"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// The decimals that millimetres are rounded to.
const (
	coarse = 2 // for places
	fine   = 3 // for widths and sizes, and for arcs, whose errors are magnified
)

// Canvas is one SVG document.
type Canvas struct {
	*device.Canvas
	out *writer
}

// writer is the device of a Canvas.
type writer struct {
	buf      bytes.Buffer
	svg      *svgo.SVG
	attrs    attributes // scratch
	pathData []byte     // scratch
}

// New returns a white page of the given size in mm.
func New(width, height float64, about device.About) (*Canvas, error) {
	if err := device.CheckPage(width, height); err != nil {
		return nil, err
	}
	w := &writer{}
	w.buf.Grow(32 << 10)
	w.svg = svgo.New(&w.buf)
	wide, high := string(device.AppendNumber(nil, width, fine)), string(device.AppendNumber(nil, height, fine))
	w.attrs.text("width", wide+"mm")
	w.attrs.text("height", high+"mm")
	w.attrs.text("viewBox", "0 0 "+wide+" "+high)
	w.attrs.text("role", "img")
	w.attrs.text("xml:lang", about.Language)
	w.svg.Startraw(w.attrs.take()...)
	w.svg.Title(about.Title)
	w.svg.Desc(about.Desc)
	w.svg.Decimals = fine
	w.svg.Rect(0, 0, width, height, `fill="#fff"`)
	w.svg.Group(`fill="none" stroke-linejoin="round"`, typeDefaults)
	return &Canvas{device.NewCanvas(w, width, height), w}, nil
}

// Group puts all that draw draws into a group with the class.
func (c *Canvas) Group(class string, draw func()) {
	c.out.attrs.text("class", class)
	c.out.svg.Group(c.out.attrs.take()...)
	draw()
	c.out.svg.Gend()
}

// Finish ends the document and writes it. Nothing may be drawn afterwards.
func (c *Canvas) Finish(w io.Writer) error {
	if err := c.Err(); err != nil {
		return err
	}
	c.out.svg.Gend()
	c.out.svg.End()
	_, err := c.out.buf.WriteTo(w)
	return err
}
