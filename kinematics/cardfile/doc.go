// Package cardfile reads measured indicator cards from the files of
// digitisers, loggers and spreadsheets.
//
// A card passes these steps:
//
//   - A source (text.go, workbook.go) gives rows of cells.
//   - Its first rows show the layout: where the numbers start, and what the
//     header calls each column (layout.go, header.go, heading.go).
//   - The keys and the header choose the columns (choose.go), and only those are
//     read in full (table.go, column.go). A Cache keeps them.
//   - The points (series.go) are cut into whole cycles against angle (angle.go)
//     or against travel (loop.go), which package indicator integrates.
//
// What a file leaves open is refused with the key that settles it. What is
// inferred is stated in the card's Reading.
package cardfile
