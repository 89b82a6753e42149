package pdf

import (
	"bytes"
	"fmt"
	"unicode/utf16"

	"github.com/klauspost/compress/zlib"
)

// reference is the number of an object in a file, from 1.
type reference int

// String returns the reference in the syntax of PDF, such as "3 0 R".
func (r reference) String() string { return fmt.Sprintf("%d 0 R", int(r)) }

// file builds the structure of a PDF file (ISO 32000-1, 7.5): numbered objects, and a table of where each starts.
// It is kept in memory, so no write can fail.
type file struct {
	bytes.Buffer
	offsets    []int        // the byte at which each object starts, in the order of their numbers
	compressor *zlib.Writer // reused for each stream
}

// newFile returns a file that holds only the PDF header.
func newFile() *file {
	f := &file{}
	f.compressor, _ = zlib.NewWriterLevel(nil, zlib.BestSpeed) // the level is valid
	f.printf("%%PDF-1.4\n%%\xe2\xe3\xcf\xd3\n")                // the second line marks the file as binary
	return f
}

// printf appends formatted text to the file.
func (f *file) printf(format string, values ...any) { fmt.Fprintf(&f.Buffer, format, values...) }

// reserveObject returns the number for an object that others refer to before it is written.
func (f *file) reserveObject() reference {
	f.offsets = append(f.offsets, 0)
	return reference(len(f.offsets))
}

// defineObject writes the object that has a reserved number.
func (f *file) defineObject(object reference, format string, values ...any) {
	f.offsets[object-1] = f.Len()
	f.printf("%d 0 obj\n%s\nendobj\n", int(object), fmt.Sprintf(format, values...))
}

// addObject writes a new object with the formatted text as its body, and returns its number.
func (f *file) addObject(format string, values ...any) reference {
	object := f.reserveObject()
	f.defineObject(object, format, values...)
	return object
}

// addStream writes data as a new object that is a compressed stream, and returns its number. The text entries is
// added to the stream's dictionary.
func (f *file) addStream(data []byte, entries string) reference {
	var packed bytes.Buffer
	f.compressor.Reset(&packed)
	_, _ = f.compressor.Write(data)
	_ = f.compressor.Close()
	return f.addObject("<</Filter /FlateDecode /Length %d %s>>\nstream\n%s\nendstream",
		packed.Len(), entries, packed.Bytes())
}

// finish ends the file with the table of objects and the trailer. The object catalog is the root of the document,
// and info holds its title and description.
func (f *file) finish(catalog, info reference) {
	start, size := f.Len(), len(f.offsets)+1
	f.printf("xref\n0 %d\n0000000000 65535 f \n", size)
	for _, offset := range f.offsets {
		f.printf("%010d 00000 n \n", offset)
	}
	f.printf("trailer\n<</Size %d /Root %v /Info %v>>\nstartxref\n%d\n%%%%EOF\n", size, catalog, info, start)
}

// textString returns s as PDF wants text outside pages: UTF-16 with a byte
// order mark. It is written in hexadecimal, in which nothing needs escaping.
func textString(s string) string {
	digits := []byte("FEFF")
	for _, unit := range utf16.Encode([]rune(s)) {
		digits = fmt.Appendf(digits, "%04X", unit)
	}
	return "<" + string(digits) + ">"
}
