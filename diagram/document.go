package diagram

import (
	"cmp"
	"fmt"
	"io"

	"github.com/crankplot/crankplot/diagram/internal/document"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Paper is the size of a Document's pages.
type Paper int

// The sizes of paper, all upright. Letter is 8.5 × 11 in.
const (
	A4 Paper = iota
	Letter
	A3
)

// Document is running text with tables and figures, in a column as wide as a figure is by default. Its texts may use
// the markup of package words: *F* is an italic symbol, _{m} a subscript and ^{2} a superscript.
type Document struct {
	content document.Document // the title, the page size and the blocks that have been added
	err     error             // the first error in adding a figure, which writing the document returns
}

// NewDocument starts an empty document with a title, for pages of the given size.
func NewDocument(title, subtitle string, size Paper, lang *words.Language) *Document {
	d := document.Document{Title: title, Subtitle: subtitle, Language: lang.Code(), Width: 210, Height: 297}
	switch size {
	case Letter:
		d.Width, d.Height = 215.9, 279.4
	case A3:
		d.Width, d.Height = 297, 420
	}
	return &Document{content: d}
}

// addBlock appends a block to the end of the document.
func (d *Document) addBlock(b document.Block) { d.content.Blocks = append(d.content.Blocks, b) }

// Heading starts a section, which gets a bookmark.
func (d *Document) Heading(text string) { d.addBlock(document.Block{Heading: text}) }

// PageHeading is like Heading, but starts a new page. If it is the first thing in the document, it stays on the first
// page, under the title.
func (d *Document) PageHeading(text string) {
	d.addBlock(document.Block{Heading: text, NewPage: d.content.Blocks != nil})
}

// Room returns the width and the height, in mm, that a page has for a figure
// and its texts. A figure that is wider than the column reaches into both margins.
func (d *Document) Room() (width, height float64) { return d.content.Room() }

// Paragraph adds running text.
func (d *Document) Paragraph(text string) { d.addBlock(document.Block{Paragraph: text}) }

// Formula adds a centred line for each line of the text.
func (d *Document) Formula(text string) { d.addBlock(document.Block{Formula: text}) }

// List adds a list with bullets.
func (d *Document) List(items ...string) {
	if len(items) > 0 {
		d.addBlock(document.Block{List: items})
	}
}

// Table adds a table whose first column holds the names of the rows. The head holds the column headings, and may be
// empty. If any cell is empty, the table gets lines between all its cells, to be filled in by hand.
func (d *Document) Table(head []string, rows [][]string) {
	if len(rows) > 0 {
		d.addBlock(document.Block{Table: &document.Table{Head: head, Rows: rows}})
	}
}

// Ruler adds a ruler 10 cm long, for checking that the page was printed at its true size.
func (d *Document) Ruler() { d.addBlock(document.Block{Ruler: true}) }

// Figure adds a figure with its caption. If redraw is not nil, it draws the
// same figure at another height, and the figure's charts are then made lower or
// higher to fill its page. With a nil or zero figure, writing the document gives an error.
func (d *Document) Figure(f *Figure, caption string, redraw func(height float64) (*Figure, error)) {
	d.addFigure(f, caption, false, redraw)
}

// MainFigure is like Figure, for an important figure. Its height is reduced only as a last resort.
func (d *Document) MainFigure(f *Figure, caption string, redraw func(height float64) (*Figure, error)) {
	d.addFigure(f, caption, true, redraw)
}

// LimitPages asks for a PDF of at most so many pages. If it would have more, its figures are made less tall
// wherever that saves a page. Nothing is left out.
func (d *Document) LimitPages(maxPages int) { d.content.MaxPages = maxPages }

// addFigure adds a figure with its caption, as Figure does. With isMain, it adds it as MainFigure does.
func (d *Document) addFigure(f *Figure, caption string, isMain bool, redraw func(float64) (*Figure, error)) {
	if f.isEmpty() {
		d.err = cmp.Or(d.err, fmt.Errorf("caption %q: %w", caption, errEmptyFigure))
		return
	}
	figure := &document.Figure{Scene: f.scene, Caption: caption, Main: isMain}
	if redraw != nil {
		figure.MaxShrink, figure.MaxGrow = f.maxShrink, f.maxGrow
		figure.Redraw = func(height float64) *scene.Scene {
			redrawn, err := redraw(height)
			if err != nil || redrawn.isEmpty() {
				return f.scene.Moved(geom.Point{}, min(1, height/f.scene.Height))
			}
			return redrawn.scene
		}
	}
	d.addBlock(document.Block{Figure: figure})
}

// WritePDF breaks the document into pages and writes it as PDF. No figure is split, or separated from its caption
// or from the text that leads up to it. It returns the characters that the built-in fonts lack.
func (d *Document) WritePDF(w io.Writer) (missing []rune, err error) {
	if d.err != nil {
		return nil, d.err
	}
	pages := d.content.Pages()
	return missingGlyphs(pages...), render.PDF(w, pages...)
}

// WriteHTML writes the document as one page that refers to no other file.
func (d *Document) WriteHTML(w io.Writer) error {
	if d.err != nil {
		return d.err
	}
	return d.content.WriteHTML(w)
}
