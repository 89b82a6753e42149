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
	typeDefaults = `font-family="` + sans + `" font-style="normal" font-weight="normal" text-rendering="geometricPrecision"` +
		` style="font-kerning:none;font-variant-ligatures:none;letter-spacing:normal;word-spacing:normal"`
)

// Text writes one text element, with a tspan for each run that differs from
// it. Scripts are shifted by dy, as not all viewers know baseline-shift.
func (w *writer) Text(t device.Text) {
	x, y := device.Round(t.At.X, coarse), device.Round(t.At.Y, coarse)
	w.attrs.text("class", t.Class)
	w.attrs.paint("fill", t.Color)
	w.attrs.numbers("font-size", fontSize(t.Line.Size))
	switch t.Anchor {
	case scene.Start:
		w.attrs.text("text-anchor", "start")
	case scene.Middle:
		w.attrs.text("text-anchor", "middle")
	case scene.End:
		w.attrs.text("text-anchor", "end")
	}
	if angle := device.Round(t.Angle, fine); angle != 0 {
		w.attrs.text("transform", string(appendRotation(nil, angle, x, y)))
	}
	if losesSpaces(t.Line) {
		w.attrs.text("xml:space", "preserve")
	}
	w.svg.Decimals = coarse
	w.svg.Textspan(x, y, "", w.attrs.take()...)
	drop := 0.0
	for _, run := range t.Line.Runs {
		if run.Text == "" {
			continue
		}
		w.face(run.Face)
		if run.Size != t.Line.Size {
			w.attrs.numbers("font-size", fontSize(run.Size))
		}
		if to := device.Round(run.Drop, fine); to != drop {
			w.attrs.numbers("dy", to-drop)
			drop = to
		}
		w.svg.Span(run.Text, w.attrs.take()...)
	}
	w.svg.TextEnd()
}

func (w *writer) face(f typeface.Face) {
	switch f {
	case typeface.Regular:
	case typeface.Bold:
		w.attrs.text("font-weight", "bold")
	case typeface.Symbol:
		w.attrs.open("font-family")
		w.attrs.b = append(w.attrs.b, serif+`"`...)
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
