package render_test

import (
	"bytes"
	"image"
	"image/color"
	"io"
	"math"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/render/pdf"
	"github.com/crankplot/crankplot/diagram/internal/render/png"
	"github.com/crankplot/crankplot/diagram/internal/render/svg"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// painted returns the formats that ignore the scene and let paint draw on
// their canvas, two inches square.
func painted(paint func(vg.Canvas)) (asSVG, asPNG, asPDF format) {
	const side = 50.8
	run := func(c vg.Canvas, err error, finish func() error) error {
		if err != nil {
			return err
		}
		paint(c)
		return finish()
	}
	return format{"svg", func(w io.Writer, _ *scene.Scene) error {
			c, err := svg.New(side, side, device.Metadata{})
			return run(c, err, func() error { return c.Finish(w) })
		}}, format{"png", func(w io.Writer, _ *scene.Scene) error {
			c, err := png.New(side, side, 300)
			return run(c, err, func() error { return c.Finish(w) })
		}}, format{"pdf", func(w io.Writer, _ *scene.Scene) error {
			doc := pdf.New(device.Metadata{})
			c, err := doc.AddPage(side, side)
			return run(c, err, func() error { return doc.Finish(w) })
		}}
}

// beyondScenes uses the parts of a canvas that scenes do not.
func beyondScenes(c vg.Canvas) {
	pt := func(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }
	var p vg.Path
	p.Move(pt(0, 0))
	p.QuadTo(pt(20, 40), pt(40, 0))
	p.CubeTo(pt(60, -20), pt(20, -40), pt(0, -20))
	p.Close()
	c.Push()
	c.Translate(pt(40, 60))
	c.Rotate(math.Pi / 6)
	c.Scale(1.5, 1.5)
	c.SetColor(blue)
	c.Fill(p)
	c.Pop()
	c.SetColor(color.NRGBA{R: 0xff, A: 0x80})
	c.Fill(vg.Rectangle{Min: pt(10, 10), Max: pt(70, 70)}.Path())
	c.SetColor(black)
	c.SetLineWidth(3)
	c.Translate(pt(20, 115))
	c.Stroke(p)
	c.FillString(typeface.Bold.At(14), pt(60, 10), "high")
	c.FillString(typeface.Symbol.At(14), pt(70, -10), "ω")
}

func TestCanvasesServeGonumPlot(t *testing.T) {
	stock := vgimg.NewWith(vgimg.UseWH(2*vg.Inch, 2*vg.Inch), vgimg.UseDPI(300))
	beyondScenes(stock)
	asSVG, asPNG, asPDF := painted(beyondScenes)
	ours := decode(t, asPNG.bytes(t, nil))
	t.Run("png", func(t *testing.T) { comparePixels(t, ours, toRGBA(stock.Image()), 0.2) })
	t.Run("pdf", func(t *testing.T) {
		_, seen := view(t, asPDF, nil, "pdftoppm", "-r", "300", "-png", "figure.pdf")
		comparePixels(t, decode(t, []byte(seen)), ours, 0.2)
	})
	t.Run("svg", func(t *testing.T) {
		if !hasLiberation() {
			t.Skip("the Liberation fonts are not installed")
		}
		_, seen := view(t, asSVG, nil, "rsvg-convert", "-d", "300", "-p", "300", "figure.svg")
		comparePixels(t, decode(t, []byte(seen)), ours, 0.2)
	})
}

func TestCanvasesStartDashesAtTheOffset(t *testing.T) {
	asSVG, asPNG, _ := painted(func(c vg.Canvas) {
		c.SetLineWidth(vg.Inch / 10)
		c.SetLineDash([]vg.Length{vg.Inch / 2}, -vg.Inch/4)
		c.Stroke(vg.Path{
			{Type: vg.MoveComp, Pos: vg.Point{Y: vg.Inch}},
			{Type: vg.LineComp, Pos: vg.Point{X: 2 * vg.Inch, Y: vg.Inch}},
		})
	})
	m := decode(t, asPNG.bytes(t, nil))
	for x, want := range map[int]float64{73: 0, 76: 1, 223: 1, 226: 0, 373: 0, 376: 1} {
		if got := ink(m, x, 300); got != want {
			t.Errorf("pixel %d has ink %g, want %g", x, got, want)
		}
	}
	if got := parseSVG(t, asSVG.bytes(t, nil)).all("path")[0].number("stroke-dashoffset", 0); got != 19.05 {
		t.Errorf("the SVG's offset is %g mm, want three quarters of an inch", got)
	}
}

func TestCanvasesReportWhatTheyRefuse(t *testing.T) {
	for name, paint := range map[string]func(vg.Canvas){
		"distortion":   func(c vg.Canvas) { c.Scale(1, 2) },
		"lone Pop":     func(c vg.Canvas) { c.Pop() },
		"image":        func(c vg.Canvas) { c.DrawImage(vg.Rectangle{}, image.Black) },
		"bare curve":   func(c vg.Canvas) { c.Stroke(vg.Path{{Type: vg.CurveComp}}) },
		"unknown part": func(c vg.Canvas) { c.Fill(vg.Path{{Type: -1}}) },
	} {
		asSVG, asPNG, asPDF := painted(paint)
		for _, f := range []format{asSVG, asPNG, asPDF} {
			var b bytes.Buffer
			if err := f.write(&b, nil); err == nil || b.Len() > 0 {
				t.Errorf("%s as %s: error %v, %d bytes written", name, f.name, err, b.Len())
			}
		}
	}
}
