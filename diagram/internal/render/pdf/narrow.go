package pdf

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// narrowed returns a copy of the face's file whose character map holds only
// the given characters, which must be sorted and in the face. fpdf reads the
// whole map twice into Go maps before it cuts its subset, which for the 2,300
// characters of a Liberation font takes longer than all else in a figure.
func narrowed(face typeface.Face, characters []rune) []byte {
	file := slices.Clone(face.TTF())
	font := face.At(1).Face
	glyphs := make([]uint16, len(characters))
	for i, r := range characters {
		glyph, err := font.GlyphIndex(nil, r)
		if err != nil {
			return file
		}
		glyphs[i] = uint16(glyph)
	}
	// Hundreds of scattered characters need more room than the old map has,
	// and then it stays.
	if old, narrow := table(file, "cmap"), characterMap(characters, glyphs); len(narrow) <= len(old) {
		copy(old, narrow)
	}
	return file
}

// table returns the table of a TrueType file that has the tag, or nil.
func table(file []byte, tag string) []byte {
	const header, record = 12, 16
	be := binary.BigEndian
	for i := range int(be.Uint16(file[4:])) {
		if entry := file[header+i*record:]; string(entry[:4]) == tag {
			return file[be.Uint32(entry[8:]):][:be.Uint32(entry[12:])]
		}
	}
	return nil
}

// characterMap returns a cmap table with one subtable of format 4, in which
// each character is a segment of its own.
func characterMap(characters []rune, glyphs []uint16) []byte {
	var codes, deltas []uint16
	for i, r := range characters {
		codes, deltas = append(codes, uint16(r)), append(deltas, glyphs[i]-uint16(r))
	}
	codes, deltas = append(codes, 0xffff), append(deltas, 1) // the closing segment
	n := uint16(len(codes))
	log := uint16(bits.Len16(n) - 1)
	words := slices.Concat(
		[]uint16{0, 1, 3, 1, 0, 12},                  // version; one subtable, for Windows Unicode; its offset
		[]uint16{4, 16 + 8*n, 0},                     // format, length, language
		[]uint16{2 * n, 2 << log, log, 2*n - 2<<log}, // for a binary search
		codes, []uint16{0}, codes, // the segments' ends, padding, their starts
		deltas,
		make([]uint16, n), // no segment uses a list of glyphs
	)
	var b []byte
	for _, w := range words {
		b = binary.BigEndian.AppendUint16(b, w)
	}
	return b
}
