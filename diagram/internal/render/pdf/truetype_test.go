package pdf

import (
	"slices"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// glyphOf returns a glyph's outline and width, as another reader of fonts finds them.
func glyphOf(t *testing.T, f *sfnt.Font, glyph int) (sfnt.Segments, fixed.Int26_6) {
	t.Helper()
	outline, err := f.LoadGlyph(nil, sfnt.GlyphIndex(glyph), fixed.I(100), nil)
	if err != nil {
		t.Fatal(err)
	}
	width, err := f.GlyphAdvance(nil, sfnt.GlyphIndex(glyph), fixed.I(100), font.HintingNone)
	if err != nil {
		t.Fatal(err)
	}
	return outline, width
}

func TestSubsetsKeepEveryGlyphOfEveryFace(t *testing.T) {
	const subsetSize = 100
	for face, name := range postScriptNames {
		whole, tables := typeface.Face(face).At(1).Face, readTrueType(typeface.Face(face).TTF())
		for first := 0; first < whole.NumGlyphs(); first += subsetSize {
			var glyphs []uint16
			for glyph := first; glyph < min(first+subsetSize, whole.NumGlyphs()); glyph++ {
				glyphs = append(glyphs, uint16(glyph))
			}
			cut := tables.subset(glyphs)
			// PDF needs none of these tables, but package sfnt does. Version 3 of "post" names no glyphs.
			cut["cmap"], cut["OS/2"] = tables["cmap"], tables["OS/2"]
			cut["post"] = append([]byte{0, 3, 0, 0}, make([]byte, 28)...)
			file := cut.encode()
			subset, err := sfnt.Parse(file)
			if err != nil || checksum(file) != 0xb1b0afba || subset.NumGlyphs() > 2*subsetSize {
				t.Fatalf("%s from glyph %d: error %v, checksum %x, or too many glyphs", name, first, err, checksum(file))
			}
			for i, glyph := range glyphs {
				got, gotWidth := glyphOf(t, subset, i)
				want, wantWidth := glyphOf(t, whole, int(glyph))
				if !slices.Equal(got, want) || gotWidth != wantWidth {
					t.Errorf("%s: glyph %d has changed", name, glyph)
				}
			}
		}
	}
}
