// Package document lays out running text, tables and figures, either as pages, each of which is a scene, or as
// HTML.
package document

import "github.com/crankplot/crankplot/diagram/internal/scene"

// Document is the content to be laid out. Its texts may use markup: *F* is an italic symbol, _{m} a subscript and
// ^{2} a superscript.
type Document struct {
	Title, Subtitle string  // printed at the top of the first page
	Language        string  // a code such as "en"
	Width, Height   float64 // the size of a page, in mm
	MaxPages        int     // figures shrink to keep to this number of pages; zero sets no limit
	Blocks          []Block // the content, in the order of reading
}

// Block is one part of a document. Only one of its fields is set, except that NewPage goes with a Heading.
type Block struct {
	// Heading starts a section, Paragraph is running text, and Formula is centred line by line.
	Heading, Paragraph, Formula string
	List                        []string // the items of a list with bullets
	Table                       *Table   // rows of cells under a head
	Figure                      *Figure  // a picture with its caption
	Ruler                       bool     // the block is a ruler 10 cm long, for checking the size of a print
	NewPage                     bool     // the Heading starts a new page
}

// Figure is a picture with its caption.
type Figure struct {
	Scene   *scene.Scene // the picture at its natural height
	Caption string       // printed beneath the picture
	Main    bool         // the figure is important, so page breaks avoid shrinking it
	// MaxShrink and MaxGrow are the millimetres of height that the picture may lose or gain to fill its page.
	MaxShrink, MaxGrow float64
	// Redraw returns the picture at another height. It is called once at most, and may be nil if MaxShrink and
	// MaxGrow are zero.
	Redraw func(height float64) *scene.Scene
}

// stretchedPicture returns the picture at a changed height. A stretch of −1 shrinks it by MaxShrink, 0 keeps it as
// it is, and 1 enlarges it by MaxGrow.
func (f *Figure) stretchedPicture(stretch float64) *scene.Scene {
	change := min(stretch, 0)*f.MaxShrink + max(stretch, 0)*f.MaxGrow
	if change == 0 {
		return f.Scene
	}
	return f.Redraw(f.Scene.Height + change)
}
