// Package document sets running text, tables and figures: in pages, as scenes,
// or as HTML.
package document

import "github.com/crankplot/crankplot/diagram/internal/scene"

// Document is what is to be set. Its texts are marked up.
type Document struct {
	Title, Subtitle string
	Language        string
	Width, Height   float64 // of a page, in mm
	MostPages       int     // zero sets no limit
	Blocks          []Block
}

// Block is one part of a document. One of its fields is set.
type Block struct {
	Heading, Paragraph, Formula string
	List                        []string
	Table                       *Table
	Figure                      *Figure
	Ruler                       bool
	NewPage                     bool // goes with a Heading
}

// Figure is a picture with its caption.
type Figure struct {
	Scene   *scene.Scene
	Caption string
	Main    bool // it costs more to shrink
	// The picture may be lower by Shrink or higher by Grow, in mm, to fill its page.
	Shrink, Grow float64
	// Redraw returns the picture at another height. It is called once at most,
	// and may be nil if Shrink and Grow are zero.
	Redraw func(height float64) *scene.Scene
}

// picture returns the figure, shrunk or grown by a share, from −1 to 1, of what it may.
func (f *Figure) picture(give float64) *scene.Scene {
	change := min(give, 0)*f.Shrink + max(give, 0)*f.Grow
	if change == 0 {
		return f.Scene
	}
	return f.Redraw(f.Scene.Height + change)
}
