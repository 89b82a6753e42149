// Package cardfile reads measured indicator cards from the files of
// digitisers, loggers and spreadsheets.
//
// What a file leaves open is refused with the key that settles it. What is
// inferred is stated in the card's Reading.
package cardfile
