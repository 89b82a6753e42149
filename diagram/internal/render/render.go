// Package render writes a scene as SVG, PNG or PDF. Each format is a
// gonum/plot canvas in a package of its own, and all three are painted alike.
// [Draw] paints a scene on anyone else's canvas.
//
// A scene that cannot be drawn, such as one with a coordinate that is not a
// number, gives an error before anything is written.
package render

import (
	"errors"
	"io"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/render/pdf"
	"github.com/crankplot/crankplot/diagram/internal/render/png"
	"github.com/crankplot/crankplot/diagram/internal/render/svg"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// SVG writes the scene as an SVG document whose user unit is the millimetre.
func SVG(w io.Writer, s *scene.Scene) error {
	c, err := svg.New(s.Width, s.Height, metadataOf(s))
	if err != nil {
		return err
	}
	paintGroup(c.Canvas, s, "")
	for _, group := range s.Groups() {
		c.Group(group, func() { paintGroup(c.Canvas, s, group) })
	}
	return c.Finish(w)
}

// PNG writes the scene as a PNG picture with dpi pixels to the inch.
func PNG(w io.Writer, s *scene.Scene, dpi float64) error {
	c, err := png.New(s.Width, s.Height, dpi)
	if err != nil {
		return err
	}
	paintScene(c.Canvas, s)
	return c.Finish(w)
}

// PDF writes a document with one page for each scene. The first scene gives
// it its title and language.
func PDF(w io.Writer, pages ...*scene.Scene) error {
	if len(pages) == 0 {
		return errors.New("a PDF needs at least one page")
	}
	doc := pdf.New(metadataOf(pages[0]))
	for _, s := range pages {
		c, err := doc.AddPage(s.Width, s.Height)
		if err != nil {
			return err
		}
		c.Bookmarks = s.Bookmarks
		paintScene(c.Canvas, s)
	}
	return doc.Finish(w)
}

// metadataOf returns the title, description and language that a file records for a scene.
func metadataOf(s *scene.Scene) device.Metadata {
	return device.Metadata{Title: s.Title, Description: s.Desc, Language: s.Language}
}
