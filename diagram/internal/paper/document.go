// Package paper sets running text, tables and figures: in pages, as scenes,
// or as HTML.
package paper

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
}

// Table is rows of cells, the first of which is a name.
type Table struct {
	Head []string
	Rows [][]string
}

// Figure is a picture with its caption.
type Figure struct {
	Scene   *scene.Scene
	Caption string
	// Redraw, if there is one, returns the picture at most so high, or nil
	// if it cannot be drawn so.
	Redraw func(height float64) *scene.Scene
}

// columns returns the number of cells in the longest row.
func (t *Table) columns() int {
	n := len(t.Head)
	for _, row := range t.Rows {
		n = max(n, len(row))
	}
	return n
}

// Form reports whether the table has cells to be filled in by hand.
func (t *Table) Form() bool {
	for _, row := range t.Rows {
		for _, cell := range row {
			if cell == "" {
				return true
			}
		}
	}
	return false
}
