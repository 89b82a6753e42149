// Package grid is the first stage of the card reader: it turns the bytes of a
// text file or a workbook into rows of cells, and a cell into a number.
package grid
