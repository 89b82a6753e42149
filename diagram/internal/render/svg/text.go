package svg

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

const (
	// sansFontFamily and serifFontFamily are values of the attribute font-family. In each list, the fallback fonts
	// have the same character widths as the first font.
	sansFontFamily  = "'Liberation Sans',Arial,Helvetica,sans-serif"
	serifFontFamily = "'Liberation Serif','Times New Roman',serif"

	// defaultTextAttributes make a viewer set text exactly as package typeface measures it. Kerning and ligatures
	// are turned off in a style, because SVG has no attributes for them.
	defaultTextAttributes = `font-family="` + sansFontFamily + `" font-style="normal" font-weight="normal"` +
		` text-anchor="start" text-rendering="geometricPrecision"` +
		` style="font-kerning:none;font-variant-ligatures:none;letter-spacing:normal;word-spacing:normal"`
)

// Text writes a line as one text element. Each run (a part in one font and size) that differs from the element's
// defaults gets a tspan. Every line is anchored at its start, and every run has its own position, because
// LibreOffice otherwise misplaces the line and draws its runs over one another.
func (w *writer) Text(t device.Text) {
	x, y := device.Round(t.At.X, coarseDecimals), device.Round(t.At.Y, coarseDecimals)
	start := t.At.X - scene.Text{Line: t.Line, Anchor: t.Anchor}.AnchorOffset()
	w.attrs.addText("class", t.Class)
	w.attrs.addColor("fill", t.Color)
	w.attrs.addNumbers("font-size", fontSizeInMM(t.Line.Size))
	if angle := device.Round(t.Angle, fineDecimals); angle != 0 {
		w.attrs.addText("transform", string(appendRotation(nil, angle, x, y)))
	}
	if losesSpaces(t.Line) {
		w.attrs.addText("xml:space", "preserve")
	}
	w.svg.Decimals = coarseDecimals
	w.svg.Textspan(device.Round(start, coarseDecimals), y, "", w.attrs.take()...)
	for i, run := range t.Line.Runs {
		if run.Text == "" {
			continue
		}
		w.addFontAttributes(run.Face)
		if run.Size != t.Line.Size {
			w.attrs.addNumbers("font-size", fontSizeInMM(run.Size))
		}
		if i > 0 || run.Drop != 0 {
			w.attrs.addNumbers("x", device.Round(start+run.X, coarseDecimals))
			w.attrs.addNumbers("y", device.Round(y+run.Drop, coarseDecimals))
		}
		w.svg.Span(run.Text, w.attrs.take()...)
	}
	w.svg.TextEnd()
}

// addFontAttributes adds the attributes that choose a font.
func (w *writer) addFontAttributes(f typeface.Face) {
	if f.HasSerifs() {
		w.attrs.begin("font-family")
		w.attrs.buffer = append(w.attrs.buffer, serifFontFamily+`"`...)
	}
	switch f {
	case typeface.Regular, typeface.Serif:
	case typeface.Bold, typeface.SerifBold:
		w.attrs.addText("font-weight", "bold")
	case typeface.Symbol:
		w.attrs.addText("font-style", "italic")
	}
}

// fontSizeInMM converts a size of type from points to mm. It rounds up to a thousandth, so that type of the least
// size allowed does not come out smaller than that size.
func fontSizeInMM(points float64) float64 {
	return math.Ceil(points*typeface.MMPerPoint*1000-1e-6) / 1000
}

// losesSpaces reports whether a viewer might drop spaces from the line.
func losesSpaces(line typeface.Line) bool {
	for _, r := range line.Runs {
		if strings.HasPrefix(r.Text, " ") || strings.HasSuffix(r.Text, " ") || strings.Contains(r.Text, "  ") {
			return true
		}
	}
	return false
}
