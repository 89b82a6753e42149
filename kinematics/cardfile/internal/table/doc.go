// Package table is the second stage of the card reader: it turns cells into
// named columns of numbers.
//
// A file's first rows show where the numbers start (layout.go) and what the
// header calls each column (header.go, heading.go, vocabulary.go). The user's
// keys and the header choose the columns (choose.go), and only those are read
// in full (table.go, numbers.go).
package table
