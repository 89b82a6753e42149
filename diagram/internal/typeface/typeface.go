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
	Regular Face = iota
	Bold
	Symbol
	Serif
	SerifBold
)

// Upright returns the face for ordinary letters.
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
	symbolScale = 1.12 // brings the serif's x-height up to the sans's
	scriptScale = 0.82 // keeps the subscripts of 8 pt type at 6.5 pt
	leastScript = 6.0  // points
	subDrop     = 0.2  // in ems
	superRise   = 0.36
)

type parsedFont struct {
	face   font.Face
	widths sync.Map // rune → float64, in ems; negative for a missing glyph
}

var faces = [...]func() *parsedFont{
	load(Regular, font.Font{Typeface: "Liberation", Variant: "Sans"}),
	load(Bold, font.Font{Typeface: "Liberation", Variant: "Sans", Weight: xfont.WeightBold}),
	load(Symbol, font.Font{Typeface: "Liberation", Variant: "Serif", Style: xfont.StyleItalic}),
	load(Serif, font.Font{Typeface: "Liberation", Variant: "Serif"}),
	load(SerifBold, font.Font{Typeface: "Liberation", Variant: "Serif", Weight: xfont.WeightBold}),
}

func load(f Face, name font.Font) func() *parsedFont {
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
	face := faces[f]().face
	face.Font.Size = font.Points(size)
	return face
}

// Glyph returns the outline of r in font units, with y downwards. It is valid
// until the buffer is used again. A glyph that cannot be read has none.
func (f Face) Glyph(buffer *sfnt.Buffer, r rune) (outline sfnt.Segments, unitsPerEm float64) {
	sf := faces[f]().face.Face
	em := fixed.Int26_6(sf.UnitsPerEm()) // at this size, coordinates are font units
	if index, err := sf.GlyphIndex(buffer, r); err == nil {
		outline, _ = sf.LoadGlyph(buffer, index, em, nil) // nil with an error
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

func (f Face) advanceIfPresent(r rune) float64 {
	l := faces[f]()
	if w, ok := l.widths.Load(r); ok {
		return w.(float64)
	}
	w, sf := -1.0, l.face.Face
	if glyph, err := sf.GlyphIndex(nil, r); err == nil && glyph != 0 {
		em := fixed.Int26_6(sf.UnitsPerEm())
		if units, err := sf.GlyphAdvance(nil, glyph, em, xfont.HintingNone); err == nil {
			w = float64(units) / float64(em)
		}
	}
	l.widths.Store(r, w)
	return w
}

// Run is a stretch of a line in one face and size.
type Run struct {
	Text  string
	Face  Face
	Size  float64 // points
	X     float64 // mm from the start of the line
	Drop  float64 // mm below the baseline
	Width float64 // mm
}

// Line is a line of type.
type Line struct {
	Runs  []Run
	Size  float64 // points, of its ordinary letters
	Width float64 // mm
}

// Set sets marked-up text, with its ordinary letters in the given face and
// size in points. The line will not be broken, so its spaces are all plain.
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
		script := max(run.Size*scriptScale, min(size, leastScript))
		switch span.Level {
		case markup.Sub:
			run.Size, run.Drop = script, subDrop*size*MMPerPoint
		case markup.Super:
			run.Size, run.Drop = script, -superRise*size*MMPerPoint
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

// Ascent returns how far the line's ink may rise above the baseline, in mm.
func (l Line) Ascent() float64 { return 0.8 * l.Size * MMPerPoint }

// Descent returns how far the line's ink may fall below the baseline, in mm.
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
