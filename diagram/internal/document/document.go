// Package document sets running text, tables and figures: in pages, as scenes,
// or as HTML.
package document

import "github.com/crankplot/crankplot/diagram/internal/scene"

// Document is what is to be set. Its texts are marked up.
type Document struct {
	Title, Subtitle string
	Language        string
	Width, Height   float64 // of a page, in mm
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
	// Main figures grow to fill their page, and shrink only to share it with
	// their own text. The others never grow, and shrink to share a page.
	Main bool
	// Redraw, if there is one, returns the picture at most so high, or nil
	// if it cannot be drawn so.
	Redraw func(height float64) *scene.Scene
}
