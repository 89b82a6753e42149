// Package cardfile reads measured indicator cards from the text files and
// workbooks of digitisers, loggers and spreadsheets.
//
// Call [Load] with the file's path and the cylinder, as in its example. It returns
// a [Card] for each working end, whose Measured field is the card that an
// [engine.Cylinder] takes. The zero [Options] are enough for a file whose header
// names its columns and their units. If the file leaves something open, the [Error]
// names the option that settles it. What was inferred is stated in the card's Reading.
//
// A program that loads an engine file does not need this package, since package enginefile calls it. [Reader],
// [Request], [Cache] and [Preview] exist for that package and for crankplot's web page. Use them only to read files
// that are not on disk, or a file for each end. [Reader.Torque] reads a table of torque.
package cardfile
