// Package pdf is a gonum/plot canvas that writes PDF: vector graphics, and text
// that can be selected, in embedded subsets of the fonts. A file has no date,
// so the same pages give the same bytes.
package pdf

import (
	"fmt"
	"io"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// Document is a PDF file in the making. Its pages are kept until Finish, when
// it is known which glyphs the fonts must hold.
type Document struct {
	metadata  device.Metadata // the title, description and language
	pages     []*Canvas       // in the order in which they were added
	resources resources       // the fonts and opacities that all pages share
}

// Canvas is one page of a document.
type Canvas struct {
	*device.Canvas
	Bookmarks []scene.Bookmark // the headings on this page, for the viewer's table of contents
	page      *page            // holds the drawing operators until Finish
}

// New returns a document without pages.
func New(about device.Metadata) *Document { return &Document{metadata: about} }

// AddPage adds a white page of the given size in mm.
func (d *Document) AddPage(width, height float64) (*Canvas, error) {
	if err := device.CheckPage(width, height); err != nil {
		return nil, err
	}
	p := newPage(width, height, &d.resources)
	c := &Canvas{Canvas: device.NewCanvas(p, width, height), page: p}
	d.pages = append(d.pages, c)
	return c, nil
}

// Finish writes the document.
func (d *Document) Finish(w io.Writer) error {
	f := newFile()
	pageTree, resources := f.reserveObject(), d.resources.writeTo(f)
	var pages, bookmarks []string
	for _, c := range d.pages {
		if err := c.Err(); err != nil {
			return err
		}
		page := f.addObject("<</Type /Page /Parent %v /Resources %v /MediaBox [0 0 %.2f %.2f] /Contents %v>>",
			pageTree, resources, mmToPoints(c.page.width), mmToPoints(c.page.height), f.addStream(c.page.content, ""))
		pages = append(pages, page.String())
		for _, b := range c.Bookmarks {
			title, top := textString(b.Title), mmToPoints(c.page.height-b.Y)
			bookmarks = append(bookmarks, fmt.Sprintf("/Title %s /Dest [%v /XYZ 0 %.2f null]", title, page, top))
		}
	}
	f.defineObject(pageTree, "<</Type /Pages /Count %d /Kids [%s]>>", len(pages), strings.Join(pages, " "))
	catalog := fmt.Sprintf("/Type /Catalog /Pages %v /Lang %s", pageTree, textString(d.metadata.Language))
	if len(bookmarks) > 0 {
		catalog += " /PageMode /UseOutlines /Outlines " + writeOutline(f, bookmarks).String()
	}
	info := f.addObject("<</Creator (crankplot) /Title %s /Subject %s>>",
		textString(d.metadata.Title), textString(d.metadata.Description))
	f.finish(f.addObject("<<%s>>", catalog), info)
	_, err := f.WriteTo(w)
	return err
}

// writeOutline writes the bookmarks, which PDF calls the outline, as a list that is linked both ways. Each is
// given as the entries of its dictionary. It returns the root of the list.
func writeOutline(f *file, bookmarks []string) reference {
	root := f.reserveObject()
	for i, entries := range bookmarks {
		item := f.reserveObject()
		if i > 0 {
			entries += " /Prev " + (item - 1).String()
		}
		if i < len(bookmarks)-1 {
			entries += " /Next " + (item + 1).String()
		}
		f.defineObject(item, "<</Parent %v %s>>", root, entries)
	}
	count := len(bookmarks)
	f.defineObject(root, "<</Type /Outlines /Count %d /First %v /Last %v>>", count, root+1, root+reference(count))
	return root
}
