package svg

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

const (
	// The fallback fonts have the same widths as the first.
	sans  = "'Liberation Sans',Arial,Helvetica,sans-serif"
	serif = "'Liberation Serif','Times New Roman',serif"

	// typeDefaults makes a viewer set type as package typeface measures it.
	// Kerning and ligatures have no presentation attributes.
	typeDefaults = `font-family="` + sans + `" font-style="normal" font-weight="normal"` +
		` text-anchor="start" text-rendering="geometricPrecision"` +
		` style="font-kerning:none;font-variant-ligatures:none;letter-spacing:normal;word-spacing:normal"`
)

// Text writes one text element, with a tspan for each run that differs from
// it. Every line is anchored at its start, and every run has its own place:
// LibreOffice misplaces any other line, and prints its runs over one another.
func (w *writer) Text(t device.Text) {
	x, y := device.Round(t.At.X, coarse), device.Round(t.At.Y, coarse)
	start := t.At.X - scene.Text{Line: t.Line, Anchor: t.Anchor}.Lead()
	w.attrs.text("class", t.Class)
	w.attrs.paint("fill", t.Color)
	w.attrs.numbers("font-size", fontSize(t.Line.Size))
	if angle := device.Round(t.Angle, fine); angle != 0 {
		w.attrs.text("transform", string(appendRotation(nil, angle, x, y)))
	}
	if losesSpaces(t.Line) {
		w.attrs.text("xml:space", "preserve")
	}
	w.svg.Decimals = coarse
	w.svg.Textspan(device.Round(start, coarse), y, "", w.attrs.take()...)
	for i, run := range t.Line.Runs {
		if run.Text == "" {
			continue
		}
		w.face(run.Face)
		if run.Size != t.Line.Size {
			w.attrs.numbers("font-size", fontSize(run.Size))
		}
		if i > 0 || run.Drop != 0 {
			w.attrs.numbers("x", device.Round(start+run.X, coarse))
			w.attrs.numbers("y", device.Round(y+run.Drop, coarse))
		}
		w.svg.Span(run.Text, w.attrs.take()...)
	}
	w.svg.TextEnd()
}

// face adds the attributes that choose a font.
func (w *writer) face(f typeface.Face) {
	if f.HasSerifs() {
		w.attrs.open("font-family")
		w.attrs.b = append(w.attrs.b, serif+`"`...)
	}
	switch f {
	case typeface.Regular, typeface.Serif:
	case typeface.Bold, typeface.SerifBold:
		w.attrs.text("font-weight", "bold")
	case typeface.Symbol:
		w.attrs.text("font-style", "italic")
	}
}

// fontSize converts points to mm. It rounds up, so that type of the least
// size allowed does not come out below it.
func fontSize(points float64) float64 { return math.Ceil(points*typeface.MMPerPoint*1000-1e-6) / 1000 }

// losesSpaces reports whether a viewer might drop spaces from the line.
func losesSpaces(line typeface.Line) bool {
	for _, r := range line.Runs {
		if strings.HasPrefix(r.Text, " ") || strings.HasSuffix(r.Text, " ") || strings.Contains(r.Text, "  ") {
			return true
		}
	}
	return false
}
