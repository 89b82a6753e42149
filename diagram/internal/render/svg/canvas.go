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

// These are the numbers of decimals that millimetres are rounded to.
const (
	coarseDecimals = 2 // for coordinates
	fineDecimals   = 3 // for widths and sizes, and for arcs, whose errors are magnified
)

// Canvas is a drawing surface for one SVG document.
type Canvas struct {
	*device.Canvas
	out *writer // holds the document's text until Finish
}

// writer implements device.Device for a Canvas. It turns shapes and text into SVG elements.
type writer struct {
	document bytes.Buffer // the text written so far
	svg      *svgo.SVG    // writes elements into document
	attrs    attributes   // the attributes of the next element
	pathData []byte       // a buffer that is reused for each path
}

// New returns a white page of the given size in mm.
func New(width, height float64, about device.Metadata) (*Canvas, error) {
	if err := device.CheckPage(width, height); err != nil {
		return nil, err
	}
	w := &writer{}
	w.document.Grow(32 << 10)
	w.svg = svgo.New(&w.document)
	widthText, heightText := string(device.AppendNumber(nil, width, fineDecimals)),
		string(device.AppendNumber(nil, height, fineDecimals))
	w.attrs.addText("width", widthText+"mm")
	w.attrs.addText("height", heightText+"mm")
	w.attrs.addText("viewBox", "0 0 "+widthText+" "+heightText)
	w.attrs.addText("role", "img")
	w.attrs.addText("xml:lang", about.Language)
	w.svg.Startraw(w.attrs.take()...)
	w.svg.Title(about.Title)
	w.svg.Desc(about.Description)
	w.svg.Decimals = fineDecimals
	w.svg.Rect(0, 0, width, height, `fill="#fff"`)
	w.svg.Group(`fill="none" stroke-linejoin="round"`, defaultTextAttributes)
	return &Canvas{device.NewCanvas(w, width, height), w}, nil
}

// Group calls draw, and puts everything that it draws into one <g> element with the given SVG class.
func (c *Canvas) Group(class string, draw func()) {
	c.out.attrs.addText("class", class)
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
	_, err := c.out.document.WriteTo(w)
	return err
}
