// Package typeface holds the fonts of the figures and sets a line of
// marked-up text in them. Nothing is kerned, so that every format gives a
// line the same width.
package typeface

import (
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"

	"github.com/crankplot/crankplot/diagram/internal/markup"
)

// Face is one of the fonts.
type Face int

// The faces. Symbols are set in a serif italic, in which l, I and 1 differ.
const (
	Regular   Face = iota // Liberation Sans, for ordinary text
	Bold                  // Liberation Sans Bold
	Symbol                // Liberation Serif Italic, for mathematical symbols
	Serif                 // Liberation Serif, for ordinary text with serifs
	SerifBold             // Liberation Serif Bold
)

// Upright returns the face that is not italic, with or without serifs, and bold or regular.
func Upright(serif, bold bool) Face {
	switch {
	case serif && bold:
		return SerifBold
	case serif:
		return Serif
	case bold:
		return Bold
	}
	return Regular
}

// HasSerifs reports whether the face is one of Liberation Serif.
func (f Face) HasSerifs() bool { return f >= Symbol }

// MMPerPoint converts type sizes to lengths on the page.
const MMPerPoint = 25.4 / 72

// MinSize is the smallest type, in points, that a figure may hold, apart
// from subscripts and superscripts.
const MinSize = 7.0

const (
	symbolScale     = 1.12 // enlarges symbols in sans-serif text, so that both have equally tall small letters
	scriptScale     = 0.82 // shrinks subscripts and superscripts; those of 8 pt type keep 6.5 pt
	minScriptSize   = 6.0  // subscripts and superscripts are not shrunk below this size, in points
	subscriptDrop   = 0.2  // how far a subscript lies below the baseline, in ems
	superscriptRise = 0.36 // how far a superscript lies above the baseline, in ems
)

// parsedFont is a font file that has been parsed, with a cache of the widths of its characters.
type parsedFont struct {
	face   font.Face // the font, as gonum/plot describes it
	widths sync.Map  // maps a rune to its width in ems, a float64 that is negative for a missing glyph
}

// fontLoaders holds, for each Face, a function that returns its parsed font.
var fontLoaders = [...]func() *parsedFont{
	parseOnFirstUse(Regular, font.Font{Typeface: "Liberation", Variant: "Sans"}),
	parseOnFirstUse(Bold, font.Font{Typeface: "Liberation", Variant: "Sans", Weight: xfont.WeightBold}),
	parseOnFirstUse(Symbol, font.Font{Typeface: "Liberation", Variant: "Serif", Style: xfont.StyleItalic}),
	parseOnFirstUse(Serif, font.Font{Typeface: "Liberation", Variant: "Serif"}),
	parseOnFirstUse(SerifBold, font.Font{Typeface: "Liberation", Variant: "Serif", Weight: xfont.WeightBold}),
}

// parseOnFirstUse returns a function that parses a face's font file when it is first called, and then keeps the
// result.
func parseOnFirstUse(f Face, name font.Font) func() *parsedFont {
	return sync.OnceValue(func() *parsedFont {
		parsed, err := sfnt.Parse(f.TTF())
		if err != nil {
			panic("typeface: an embedded font is damaged: " + err.Error())
		}
		return &parsedFont{face: font.Face{Font: name, Face: parsed}}
	})
}

// TTF returns the font file, which must not be changed.
func (f Face) TTF() []byte {
	return [...][]byte{
		Regular: liberationsansregular.TTF, Bold: liberationsansbold.TTF, Symbol: liberationserifitalic.TTF,
		Serif: liberationserifregular.TTF, SerifBold: liberationserifbold.TTF,
	}[f]
}

// At returns the face at a size in points, as gonum/plot describes fonts.
func (f Face) At(size float64) font.Face {
	face := fontLoaders[f]().face
	face.Font.Size = font.Points(size)
	return face
}

// Glyph returns the outline of r in font units, with y downwards. It is valid
// until the buffer is used again. A glyph that cannot be read has none.
func (f Face) Glyph(buffer *sfnt.Buffer, r rune) (outline sfnt.Segments, unitsPerEm float64) {
	fontFile := fontLoaders[f]().face.Face
	em := fixed.Int26_6(fontFile.UnitsPerEm()) // at this size, coordinates are font units
	if index, err := fontFile.GlyphIndex(buffer, r); err == nil {
		outline, _ = fontFile.LoadGlyph(buffer, index, em, nil) // nil with an error
	}
	return outline, float64(em)
}

// Has reports whether the face has a glyph for r.
func (f Face) Has(r rune) bool { return f.advanceIfPresent(r) >= 0 }

// Advance returns the width of r in ems. A missing glyph counts as one em,
// the most that a viewer's fallback font is likely to need.
func (f Face) Advance(r rune) float64 {
	if w := f.advanceIfPresent(r); w >= 0 {
		return w
	}
	return 1
}

// advanceIfPresent returns the width of r in ems, or −1 if the face has no glyph for it.
func (f Face) advanceIfPresent(r rune) float64 {
	parsed := fontLoaders[f]()
	if width, ok := parsed.widths.Load(r); ok {
		return width.(float64)
	}
	width, fontFile := -1.0, parsed.face.Face
	if glyph, err := fontFile.GlyphIndex(nil, r); err == nil && glyph != 0 {
		em := fixed.Int26_6(fontFile.UnitsPerEm())
		if units, err := fontFile.GlyphAdvance(nil, glyph, em, xfont.HintingNone); err == nil {
			width = float64(units) / float64(em)
		}
	}
	parsed.widths.Store(r, width)
	return width
}

// Run is a stretch of a line in one face and size.
type Run struct {
	Text  string  // the characters, without any markup
	Face  Face    // the font that they are set in
	Size  float64 // of the type, in points
	X     float64 // the distance from the start of the line to the start of the run, in mm
	Drop  float64 // how far it lies below the line's baseline, in mm; negative for a superscript
	Width float64 // of all its characters, in mm
}

// Line is a line of text whose fonts, sizes and widths have been worked out.
type Line struct {
	Runs  []Run   // its parts, from left to right
	Size  float64 // the size of its ordinary letters, in points
	Width float64 // of the whole line, in mm
}

// Set lays out marked-up text as one line, with its ordinary letters in the given face and size in points. The
// line will not be broken, so its non-breaking spaces become plain ones.
func Set(text string, face Face, size float64) Line {
	line := Line{Size: size}
	for _, span := range markup.Parse(strings.ReplaceAll(text, "\u00a0", " ")) {
		run := Run{Text: span.Text, Face: face, Size: size, X: line.Width}
		if span.Italic {
			run.Face = Symbol
		}
		if span.Italic && !face.HasSerifs() {
			run.Size *= symbolScale
		}
		scriptSize := max(run.Size*scriptScale, min(size, minScriptSize))
		switch span.Level {
		case markup.Sub:
			run.Size, run.Drop = scriptSize, subscriptDrop*size*MMPerPoint
		case markup.Super:
			run.Size, run.Drop = scriptSize, -superscriptRise*size*MMPerPoint
		case markup.Base:
		}
		for _, r := range span.Text {
			run.Width += run.Face.Advance(r) * run.Size * MMPerPoint
		}
		line.Width += run.Width
		line.Runs = append(line.Runs, run)
	}
	return line
}

// Ascent returns how far the line's letters may rise above the baseline, in mm.
func (l Line) Ascent() float64 { return 0.8 * l.Size * MMPerPoint }

// Descent returns how far the line's letters may fall below the baseline, in mm.
func (l Line) Descent() float64 {
	d := 0.22 * l.Size * MMPerPoint
	for _, r := range l.Runs {
		d = max(d, r.Drop+0.15*r.Size*MMPerPoint)
	}
	return d
}

// String returns the line's characters.
func (l Line) String() string {
	s := ""
	for _, r := range l.Runs {
		s += r.Text
	}
	return s
}
