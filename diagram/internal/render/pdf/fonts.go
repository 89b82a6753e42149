package pdf

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// postScriptNames holds the name by which a PDF file calls each font.
var postScriptNames = [...]string{
	typeface.Regular:   "LiberationSans",
	typeface.Bold:      "LiberationSans-Bold",
	typeface.Symbol:    "LiberationSerif-Italic",
	typeface.Serif:     "LiberationSerif",
	typeface.SerifBold: "LiberationSerif-Bold",
}

// usedCharacters lists the characters that a document uses of one font. A character's place in the list, counted
// from 1, is both its code on the pages and the number of its glyph in the embedded subset.
type usedCharacters []rune

// code returns a character's code, and adds the character if it is new.
func (c *usedCharacters) code(r rune) int {
	if i := slices.Index(*c, r); i >= 0 {
		return i + 1
	}
	*c = append(*c, r)
	return len(*c)
}

// writeFont embeds a subset of the face as a composite font (ISO 32000-1, 9.7).
func writeFont(f *file, face typeface.Face, used usedCharacters) reference {
	const (
		unitsPerEm   = 1000 // a font's dictionaries give lengths in thousandths of an em
		symbolicFlag = 4    // the flag for a font with more than the standard Latin characters
		stemWidth    = 80   // the thickness of upright strokes; only a viewer that replaces the font uses it
	)
	name := subsetTag(used) + "+" + postScriptNames[face]
	font := readTrueType(face.TTF())
	glyphs, widths := []uint16{0}, []string{} // glyph 0 is always that for a missing character
	for _, r := range used {
		glyph, _ := face.At(1).Face.GlyphIndex(nil, r) // the face has it
		glyphs = append(glyphs, uint16(glyph))
		widths = append(widths, fmt.Sprintf("%.0f", unitsPerEm*face.Advance(r)))
	}
	fontFile := font.subset(glyphs).encode()
	descriptor := f.addObject("<</Type /FontDescriptor /FontName /%s /Flags %d /StemV %d %s /FontFile2 %v>>",
		name, symbolicFlag, stemWidth, font.descriptorMetrics(unitsPerEm),
		f.addStream(fontFile, fmt.Sprint("/Length1 ", len(fontFile))))
	descendant := f.addObject("<</Type /Font /Subtype /CIDFontType2 /BaseFont /%s /FontDescriptor %v /W [1 %v]\n"+
		"/CIDToGIDMap /Identity /CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>>>>",
		name, descriptor, widths)
	return f.addObject("<</Type /Font /Subtype /Type0 /BaseFont /%s /Encoding /Identity-H\n"+
		"/DescendantFonts [%v] /ToUnicode %v>>", name, descendant, f.addStream(toUnicodeMap(used), ""))
}

// subsetTag returns the six capitals that mark a font as a subset, as in
// KQXBTA+LiberationSans. Print shops check for them, and they keep apart the
// subsets of several figures in one report.
func subsetTag(used usedCharacters) string {
	sum := sha256.Sum256([]byte(string(used)))
	tag := sum[:6]
	for i, b := range tag {
		tag[i] = 'A' + b%26
	}
	return string(tag)
}

// toUnicodeMap returns the map by which a viewer finds and copies text (ISO 32000-1, 9.10.3).
// No character is beyond U+FFFF, since [device.Text.Pieces] replaces those.
func toUnicodeMap(used usedCharacters) []byte {
	const maxBlockEntries = 100 // the most characters that PDF allows in one block of the map
	cmap := []byte(`/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <FFFF> endcodespacerange
`)
	for block := range slices.Chunk(used, maxBlockEntries) {
		cmap = fmt.Appendf(cmap, "%d beginbfchar\n", len(block))
		for _, r := range block {
			cmap = fmt.Appendf(cmap, "<%04X> <%04X>\n", used.code(r), r)
		}
		cmap = append(cmap, "endbfchar\n"...)
	}
	return append(cmap, "endcmap CMapName currentdict /CMap defineresource pop end end"...)
}
