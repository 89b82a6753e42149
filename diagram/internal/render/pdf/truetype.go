package pdf

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math/bits"
	"slices"
)

// trueType holds the tables of a font file by their four-letter tags, as the OpenType specification describes
// them. Only the built-in fonts are read, so nothing is checked.
type trueType map[string][]byte

// bigEndian is the byte order of all numbers in a font file.
var bigEndian = binary.BigEndian

// These are sizes in a font file, and offsets of fields in its tables, in bytes. The name of an offset is the tag
// of its table followed by the field.
const (
	headerSize, recordSize = 12, 16 // of the file's header, and of each entry in its list of tables
	glyphHeaderSize        = 10     // of the contour count and bounding box that start a glyph

	// In the table "head": the font's checksum, its units per em, the box around all glyphs, and whether the table
	// "loca" has offsets of 32 bits.
	headChecksum, headUnitsPerEm, headBoundingBox, headLongOffsets = 8, 18, 36, 50
	// In "hhea": the font's reach above and below the baseline, and the number of glyphs that have a width.
	hheaAscent, hheaDescent, hheaMetricCount = 4, 6, 34
	maxpGlyphCount                           = 4  // in "maxp": the number of glyphs
	os2CapHeight                             = 88 // in "OS/2": the height of capital letters
	postItalicAngle                          = 4  // in "post": the slant of the letters
)

// readTrueType splits a font file into its tables.
func readTrueType(file []byte) trueType {
	font := trueType{}
	for i := range int(bigEndian.Uint16(file[4:])) {
		record := file[headerSize+i*recordSize:]
		tag, start, length := string(record[:4]), bigEndian.Uint32(record[8:]), bigEndian.Uint32(record[12:])
		font[tag] = file[start:][:length]
	}
	return font
}

// int16At returns the signed 16-bit number at a byte offset in a table.
func (t trueType) int16At(tag string, fieldOffset int) int {
	return int(int16(bigEndian.Uint16(t[tag][fieldOffset:])))
}

// descriptorMetrics returns the entries of a PDF font descriptor that give the font's bounding box, heights and
// slant. The lengths are scaled so that an em is unitsPerEm.
func (t trueType) descriptorMetrics(unitsPerEm int) string {
	length := func(tag string, fieldOffset int) int {
		return t.int16At(tag, fieldOffset) * unitsPerEm / t.int16At("head", headUnitsPerEm)
	}
	return fmt.Sprintf("/FontBBox [%d %d %d %d] /Ascent %d /Descent %d /CapHeight %d /ItalicAngle %d",
		length("head", headBoundingBox), length("head", headBoundingBox+2),
		length("head", headBoundingBox+4), length("head", headBoundingBox+6),
		length("hhea", hheaAscent), length("hhea", hheaDescent), length("OS/2", os2CapHeight),
		t.int16At("post", postItalicAngle))
}

// subset returns a font with the given glyphs, numbered in their order, and with only the tables that PDF needs. If
// a glyph is composed of other glyphs, those are added at the end.
func (t trueType) subset(glyphs []uint16) trueType {
	var outlines, offsets, metrics []byte
	for i := 0; i < len(glyphs); i++ {
		outline := slices.Clone(t.glyphOutline(int(glyphs[i])))
		for _, component := range componentGlyphFields(outline) {
			old := bigEndian.Uint16(component)
			if !slices.Contains(glyphs, old) {
				glyphs = append(glyphs, old)
			}
			bigEndian.PutUint16(component, uint16(slices.Index(glyphs, old)))
		}
		offsets = bigEndian.AppendUint32(offsets, uint32(len(outlines)))
		outlines = padToFourBytes(append(outlines, outline...))
		metrics = append(metrics, t["hmtx"][4*int(glyphs[i]):][:4]...) // the built-in fonts list every glyph's width
	}
	withField := func(tag string, fieldOffset, value int) []byte {
		table := slices.Clone(t[tag])
		bigEndian.PutUint16(table[fieldOffset:], uint16(value))
		return table
	}
	return trueType{
		"glyf":          outlines,
		"loca":          bigEndian.AppendUint32(offsets, uint32(len(outlines))),
		"hmtx":          metrics,
		"head":          withField("head", headLongOffsets, 1),
		"hhea":          withField("hhea", hheaMetricCount, len(glyphs)),
		"maxp":          withField("maxp", maxpGlyphCount, len(glyphs)),
		controlValueTag: t[controlValueTag], "fpgm": t["fpgm"], "prep": t["prep"], // for hinting
	}
}

// glyphOutline returns a glyph's part of the table "glyf".
func (t trueType) glyphOutline(glyph int) []byte {
	offset := func(i int) int {
		if t.int16At("head", headLongOffsets) == 1 {
			return int(bigEndian.Uint32(t["loca"][4*i:]))
		}
		return 2 * int(bigEndian.Uint16(t["loca"][2*i:]))
	}
	return t["glyf"][offset(glyph):offset(glyph+1)]
}

// componentGlyphFields returns the two-byte slices of an outline that hold the numbers of the glyphs that it is
// composed of, such as those of U and ¨ in Ü.
func componentGlyphFields(outline []byte) (fields [][]byte) {
	// These are the flags of a component. moreComponents says that another component follows. The others say what this
	// one holds: offsets of 16 bits, one scale factor, a factor each for x and y, or a 2 × 2 matrix.
	const wideOffsets, oneScale, moreComponents, twoScales, matrix = 0x01, 0x08, 0x20, 0x40, 0x80
	if len(outline) == 0 || int16(bigEndian.Uint16(outline)) >= 0 {
		return nil // it has contours of its own, or is blank
	}
	for rest := outline[glyphHeaderSize:]; ; {
		flags := bigEndian.Uint16(rest)
		fields = append(fields, rest[2:4])
		if flags&moreComponents == 0 {
			return fields
		}
		rest = rest[6:] // the flags, the glyph and two offsets of a byte each
		for flag, size := range map[uint16]int{wideOffsets: 2, oneScale: 2, twoScales: 4, matrix: 8} {
			if flags&flag != 0 {
				rest = rest[size:]
			}
		}
	}
}

// encode returns the font as the contents of a TrueType file.
func (t trueType) encode() []byte {
	// version is the number that starts a TrueType file, and wholeChecksum is the checksum that the whole file must
	// have.
	const version, wholeChecksum = 1, 0xb1b0afba
	count := len(t)
	log := bits.Len(uint(count)) - 1 // the header's last three numbers serve a binary search
	var file, tables []byte
	for _, n := range []int{version, 0, count, recordSize << log, log, recordSize*count - recordSize<<log} {
		file = bigEndian.AppendUint16(file, uint16(n))
	}
	clear(t["head"][headChecksum:][:4])
	starts := map[string]int{}
	for _, tag := range slices.Sorted(maps.Keys(t)) {
		table := padToFourBytes(slices.Clone(t[tag]))
		starts[tag] = headerSize + count*recordSize + len(tables)
		file = append(file, tag...)
		for _, n := range []uint32{checksum(table), uint32(starts[tag]), uint32(len(t[tag]))} {
			file = bigEndian.AppendUint32(file, n)
		}
		tables = append(tables, table...)
	}
	file = append(file, tables...)
	bigEndian.PutUint32(file[starts["head"]+headChecksum:], wholeChecksum-checksum(file))
	return file
}

// padToFourBytes appends zeros up to a multiple of four bytes.
func padToFourBytes(data []byte) []byte { return append(data, make([]byte, (4-len(data)%4)%4)...) }

// checksum returns the sum of the data's 32-bit words. The length of data must be a multiple of four bytes.
func checksum(data []byte) (sum uint32) {
	for word := range slices.Chunk(data, 4) {
		sum += bigEndian.Uint32(word)
	}
	return sum
}

// controlValueTag is the tag of the control value table, which is used in hinting. It ends in a space because every
// tag has four characters.
const controlValueTag = "cvt "
