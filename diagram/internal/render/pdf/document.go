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
	about     device.About
	pages     []*Canvas
	resources resources
}

// Canvas is one page of a document.
type Canvas struct {
	*device.Canvas
	Bookmarks []scene.Bookmark // the page's entries in the document's contents
	page      *page
}

// New returns a document without pages.
func New(about device.About) *Document { return &Document{about: about} }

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
	tree, resources := f.reserve(), d.resources.writeTo(f)
	var pages, bookmarks []string
	for _, c := range d.pages {
		if err := c.Err(); err != nil {
			return err
		}
		page := f.add("<</Type /Page /Parent %v /Resources %v /MediaBox [0 0 %.2f %.2f] /Contents %v>>",
			tree, resources, points(c.page.width), points(c.page.height), f.addStream(c.page.content, ""))
		pages = append(pages, page.String())
		for _, b := range c.Bookmarks {
			title, top := textString(b.Title), points(c.page.height-b.Y)
			bookmarks = append(bookmarks, fmt.Sprintf("/Title %s /Dest [%v /XYZ 0 %.2f null]", title, page, top))
		}
	}
	f.define(tree, "<</Type /Pages /Count %d /Kids [%s]>>", len(pages), strings.Join(pages, " "))
	catalog := fmt.Sprintf("/Type /Catalog /Pages %v /Lang %s", tree, textString(d.about.Language))
	if len(bookmarks) > 0 {
		catalog += " /PageMode /UseOutlines /Outlines " + writeOutline(f, bookmarks).String()
	}
	info := f.add("<</Creator (crankplot) /Title %s /Subject %s>>", textString(d.about.Title), textString(d.about.Desc))
	f.finish(f.add("<<%s>>", catalog), info)
	_, err := f.WriteTo(w)
	return err
}

// writeOutline writes the bookmarks as a list that is linked both ways.
func writeOutline(f *file, bookmarks []string) reference {
	root := f.reserve()
	for i, entries := range bookmarks {
		item := f.reserve()
		if i > 0 {
			entries += " /Prev " + (item - 1).String()
		}
		if i < len(bookmarks)-1 {
			entries += " /Next " + (item + 1).String()
		}
		f.define(item, "<</Parent %v %s>>", root, entries)
	}
	count := len(bookmarks)
	f.define(root, "<</Type /Outlines /Count %d /First %v /Last %v>>", count, root+1, root+reference(count))
	return root
}
