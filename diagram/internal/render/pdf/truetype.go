package pdf

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math/bits"
	"slices"
)

// trueType is the tables of a font file by their tags, as the OpenType
// specification describes them. Only the built-in fonts are read, so nothing is checked.
type trueType map[string][]byte

var bigEndian = binary.BigEndian

// Sizes in a font file, and places in its tables, in bytes.
const (
	headerSize, recordSize = 12, 16 // of the list of tables
	glyphHeaderSize        = 10

	headChecksum, headUnitsPerEm, headBox, headLongOffsets = 8, 18, 36, 50
	hheaAscent, hheaDescent, hheaMetricCount               = 4, 6, 34
	maxpGlyphCount                                         = 4
	os2CapHeight                                           = 88
	postItalicAngle                                        = 4
)

func readTrueType(file []byte) trueType {
	font := trueType{}
	for i := range int(bigEndian.Uint16(file[4:])) {
		record := file[headerSize+i*recordSize:]
		tag, start, length := string(record[:4]), bigEndian.Uint32(record[8:]), bigEndian.Uint32(record[12:])
		font[tag] = file[start:][:length]
	}
	return font
}

// number returns the 16-bit number at a place in a table.
func (t trueType) number(tag string, place int) int {
	return int(int16(bigEndian.Uint16(t[tag][place:])))
}

// metrics returns the entries of a font descriptor that give the font's shape.
func (t trueType) metrics(unitsPerEm int) string {
	length := func(tag string, place int) int {
		return t.number(tag, place) * unitsPerEm / t.number("head", headUnitsPerEm)
	}
	return fmt.Sprintf("/FontBBox [%d %d %d %d] /Ascent %d /Descent %d /CapHeight %d /ItalicAngle %d",
		length("head", headBox), length("head", headBox+2), length("head", headBox+4), length("head", headBox+6),
		length("hhea", hheaAscent), length("hhea", hheaDescent), length("OS/2", os2CapHeight),
		t.number("post", postItalicAngle))
}

// subset returns a font with the given glyphs, numbered in their order, and
// with only the tables that PDF needs. The glyphs that they are composed of follow them.
func (t trueType) subset(glyphs []uint16) trueType {
	var outlines, offsets, metrics []byte
	for i := 0; i < len(glyphs); i++ {
		outline := slices.Clone(t.outline(int(glyphs[i])))
		for _, component := range components(outline) {
			old := bigEndian.Uint16(component)
			if !slices.Contains(glyphs, old) {
				glyphs = append(glyphs, old)
			}
			bigEndian.PutUint16(component, uint16(slices.Index(glyphs, old)))
		}
		offsets = bigEndian.AppendUint32(offsets, uint32(len(outlines)))
		outlines = padded(append(outlines, outline...))
		metrics = append(metrics, t["hmtx"][4*int(glyphs[i]):][:4]...) // the built-in fonts list every glyph's width
	}
	changed := func(tag string, place, value int) []byte {
		table := slices.Clone(t[tag])
		bigEndian.PutUint16(table[place:], uint16(value))
		return table
	}
	return trueType{
		"glyf":        outlines,
		"loca":        bigEndian.AppendUint32(offsets, uint32(len(outlines))),
		"hmtx":        metrics,
		"head":        changed("head", headLongOffsets, 1),
		"hhea":        changed("hhea", hheaMetricCount, len(glyphs)),
		"maxp":        changed("maxp", maxpGlyphCount, len(glyphs)),
		controlValues: t[controlValues], "fpgm": t["fpgm"], "prep": t["prep"], // for hinting
	}
}

// outline returns a glyph's part of the table "glyf".
func (t trueType) outline(glyph int) []byte {
	offset := func(i int) int {
		if t.number("head", headLongOffsets) == 1 {
			return int(bigEndian.Uint32(t["loca"][4*i:]))
		}
		return 2 * int(bigEndian.Uint16(t["loca"][2*i:]))
	}
	return t["glyf"][offset(glyph):offset(glyph+1)]
}

// components returns the places in an outline that hold the numbers of other
// glyphs, as those of U and ¨ in Ü.
func components(outline []byte) (places [][]byte) {
	const wideOffsets, oneScale, moreComponents, twoScales, matrix = 0x01, 0x08, 0x20, 0x40, 0x80 // a component's flags
	if len(outline) == 0 || int16(bigEndian.Uint16(outline)) >= 0 {
		return nil // it has contours of its own, or is blank
	}
	for rest := outline[glyphHeaderSize:]; ; {
		flags := bigEndian.Uint16(rest)
		places = append(places, rest[2:4])
		if flags&moreComponents == 0 {
			return places
		}
		rest = rest[6:] // the flags, the glyph and two offsets of a byte each
		for flag, size := range map[uint16]int{wideOffsets: 2, oneScale: 2, twoScales: 4, matrix: 8} {
			if flags&flag != 0 {
				rest = rest[size:]
			}
		}
	}
}

// bytes returns the font as a file.
func (t trueType) bytes() []byte {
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
		table := padded(slices.Clone(t[tag]))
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

// padded appends zeros up to a multiple of four bytes.
func padded(data []byte) []byte { return append(data, make([]byte, (4-len(data)%4)%4)...) }

func checksum(data []byte) (sum uint32) {
	for word := range slices.Chunk(data, 4) {
		sum += bigEndian.Uint32(word)
	}
	return sum
}

// controlValues is the tag of a table for hinting. Every tag has four characters.
const controlValues = "cvt "
