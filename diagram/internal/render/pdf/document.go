// Package pdf is a gonum/plot canvas that writes PDF through fpdf: vector
// graphics, and text that can be selected, in embedded subsets of the fonts.
package pdf

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"time"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Document is a PDF file in the making. Its pages are kept until Finish, when
// it is known which glyphs the fonts must hold.
type Document struct {
	about device.About
	pages []*Canvas
	fonts fonts
}

// Canvas is one page of a document.
type Canvas struct {
	*device.Canvas
	page      *page
	bookmarks []scene.Bookmark
}

// New returns a document without pages.
func New(about device.About) *Document { return &Document{about: about} }

// AddPage adds a white page of the given size in mm.
func (d *Document) AddPage(width, height float64) (*Canvas, error) {
	if err := device.CheckPage(width, height); err != nil {
		return nil, err
	}
	p := newPage(width, height, &d.fonts)
	c := &Canvas{Canvas: device.NewCanvas(p, width, height), page: p}
	d.pages = append(d.pages, c)
	return c, nil
}

// Bookmark lists a place, so many mm below the top of the page, in the
// document's contents.
func (c *Canvas) Bookmark(title string, y float64) {
	c.bookmarks = append(c.bookmarks, scene.Bookmark{Title: title, Y: y})
}

// Finish writes the document.
func (d *Document) Finish(w io.Writer) error {
	for _, c := range d.pages {
		if err := c.Err(); err != nil {
			return err
		}
	}
	f := fpdf.New("P", "pt", "A4", "")
	d.describe(f)
	d.fonts.embed(f)
	for _, c := range d.pages {
		c.page.writeTo(f)
		for _, b := range c.bookmarks {
			f.Bookmark(strings.Map(basicPlaneOnly, b.Title), 0, points(b.Y))
		}
	}
	var file bytes.Buffer
	if err := f.Output(&file); err != nil {
		return fmt.Errorf("cannot make the PDF: %w", err)
	}
	d.fonts.rename(file.Bytes())
	_, err := file.WriteTo(w)
	return err
}

// describe sets the metadata. The dates are fixed and the objects sorted, so
// that the same pages give the same bytes.
func (d *Document) describe(f *fpdf.Fpdf) {
	f.SetCatalogSort(true)
	f.SetCreationDate(time.Unix(0, 0).UTC())
	f.SetModificationDate(time.Unix(0, 0).UTC())
	f.SetCreator("crankplot", false)
	// fpdf's own conversion to UTF-16 garbles characters beyond U+FFFF.
	f.SetTitle(string(textString(d.about.Title)), false)
	f.SetSubject(string(textString(d.about.Desc)), false)
	f.SetLang(strings.Map(languageTagOnly, d.about.Language))
}

// textString returns s as PDF wants text outside pages: UTF-16 with a byte
// order mark.
func textString(s string) []byte {
	if s == "" {
		return nil
	}
	b := []byte{0xfe, 0xff}
	for _, u := range utf16.Encode([]rune(s)) {
		b = append(b, byte(u>>8), byte(u))
	}
	return b
}

// basicPlaneOnly replaces what fpdf's conversion to UTF-16 would garble.
func basicPlaneOnly(r rune) rune {
	if r > 0xffff {
		return device.StandIn
	}
	return r
}

// languageTagOnly drops what cannot be in a language tag, which fpdf writes
// unescaped.
func languageTagOnly(r rune) rune {
	if r == '-' || r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' {
		return r
	}
	return -1
}
