package diagram

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
	"gonum.org/v1/plot/vg/vgeps"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
	"gonum.org/v1/plot/vg/vgtex"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// TeX's point is 1/72.27 in, so its page is rendered that much finer. It is
// put into an article, since the class that vgtex asks for is seldom installed.
const texPage = `\documentclass{article}\usepackage{pgf}` +
	`\pdfpagewidth=576pt\pdfpageheight=576pt\hoffset=-1in\voffset=-1in
\begin{document}\shipout\hbox{\input{page.pgf}}\end{document}`

// Each canvas gets a figure in the right one of two tiles. Through a viewer
// it must show what WritePNG shows there, and nothing in the left one. If
// CRANKPLOT_FAULTS names a folder, the pictures are written into it.
func TestDrawIsTrueOnGonumsCanvases(t *testing.T) {
	const width, height, dpi = 8 * vg.Inch, 8 * vg.Inch, 300
	// It has arcs, dashes, hatching, bold and turned type, Greek and minus signs.
	f := read(t)(Andresen(analyze(t, mill()), AndresenOptions{Options: Options{Width: 101.6, Height: 203.2}}))
	var own bytes.Buffer
	if err := f.WritePNG(&own, dpi); err != nil {
		t.Fatal(err)
	}
	want := decodePNG(t, own.Bytes())
	for _, c := range []struct {
		file     string
		canvas   vg.CanvasWriterTo
		commands []string
	}{
		{"seen.png", vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))}, nil},
		{"page.svg", vgsvg.New(width, height), []string{"rsvg-convert -b white -d 300 -p 300 -o seen.png page.svg"}},
		{"page.pdf", vgpdf.New(width, height), []string{"pdftoppm -r 300 -png -singlefile page.pdf seen"}},
		{"page.eps", vgeps.New(width, height), []string{
			"gs -q -dBATCH -dNOPAUSE -sDEVICE=pdfwrite -dDEVICEWIDTHPOINTS=576 -dDEVICEHEIGHTPOINTS=576 -o page.pdf page.eps",
			"pdftoppm -r 300 -png -singlefile page.pdf seen",
		}},
		{"page.pgf", vgtex.New(width, height), []string{
			"kpsewhich pgf.sty",
			"pdflatex -interaction=batchmode -halt-on-error page.tex",
			"pdftoppm -r 301.125 -png -singlefile page.pdf seen",
		}},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			page := draw.New(c.canvas)
			page.SetColor(color.White) // as a plot does; pgf takes its size from it
			page.Fill(page.Path())
			f.Draw(draw.Tiles{Rows: 1, Cols: 2}.At(page, 1, 0))
			var file bytes.Buffer
			if _, err := c.canvas.WriteTo(&file); err != nil || file.Len() < 10_000 {
				t.Fatalf("%d bytes, error %v", file.Len(), err)
			}
			seen := view(t, map[string][]byte{c.file: file.Bytes(), "page.tex": []byte(texPage)}, c.commands)
			if folder := os.Getenv("CRANKPLOT_FAULTS"); folder != "" {
				if err := os.WriteFile(filepath.Join(folder, c.file+".png"), seen, 0o666); err != nil {
					t.Error(err)
				}
			}
			got, half := decodePNG(t, seen), want.Bounds().Dx()
			const cell = 12 // pixels, a millimetre
			worst := 0.0
			for y := 0; y+cell < want.Bounds().Dy(); y += cell {
				for x := 0; x+cell < half; x += cell {
					square := image.Rect(x, y, x+cell, y+cell)
					if inked(got, square) > 0 {
						t.Fatalf("the neighbouring tile is painted at %v", square)
					}
					worst = max(worst, math.Abs(inked(got, square.Add(image.Pt(half, 0)))-inked(want, square)))
				}
			}
			// Viewers snap hairlines to pixels, and smooth edges in their own ways.
			if t.Logf("the worst square differs by %.3f", worst); worst > 0.1 {
				t.Error("that is too much")
			}
		})
	}
}

// view runs the commands on the files, and returns the picture that they make.
func view(t *testing.T, files map[string][]byte, commands []string) []byte {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, command := range commands {
		words := strings.Fields(command)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir = folder
		if output, err := cmd.CombinedOutput(); cmd.Err != nil || (err != nil && words[0] == "kpsewhich") {
			t.Skipf("not installed: %s", command)
		} else if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, output)
		}
	}
	seen, err := os.ReadFile(filepath.Join(folder, "seen.png"))
	if err != nil {
		t.Fatal(err)
	}
	return seen
}

func decodePNG(t *testing.T, file []byte) image.Image {
	t.Helper()
	m, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// inked returns how dark a part of a picture is, from 0 to 1.
func inked(m image.Image, part image.Rectangle) (share float64) {
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			share += 1 - float64(color.GrayModel.Convert(m.At(x, y)).(color.Gray).Y)/0xff
		}
	}
	return share / float64(part.Dx()*part.Dy())
}

func TestDrawShrinksIntoATileButDoesNotGrow(t *testing.T) {
	r := read(t)(Tangential(analyze(t, mill()), Options{Width: 160, Height: 120}))
	// drawn returns the bounds in mm of what a drawing puts on a canvas.
	drawn := func(paint func(vg.Canvas)) geom.Box {
		var c recorder.Canvas
		paint(&c)
		box := geom.Bounds()
		for _, action := range c.Actions {
			if stroke, ok := action.(*recorder.Stroke); ok {
				for _, part := range stroke.Path {
					if part.Type != vg.CloseComp {
						box = box.Including(geom.Pt(float64(part.Pos.X/vg.Millimeter), float64(part.Pos.Y/vg.Millimeter)))
					}
				}
			}
		}
		return box
	}
	tile := func(c vg.Canvas, size geom.Point) draw.Canvas {
		corner := vg.Point{X: 30 * vg.Millimeter, Y: 50 * vg.Millimeter}
		diagonal := vg.Point{X: vg.Length(size.X), Y: vg.Length(size.Y)}.Scale(vg.Millimeter)
		return draw.Canvas{Canvas: c, Rectangle: vg.Rectangle{Min: corner, Max: corner.Add(diagonal)}}
	}
	whole := drawn(r.Draw)
	scales := map[geom.Point]float64{
		{X: 160, Y: 120}: 1, {X: 400, Y: 400}: 1, {X: 80, Y: 120}: 0.5, {X: 160, Y: 30}: 0.25,
	}
	for size, scale := range scales {
		got := drawn(func(c vg.Canvas) { own := tile(c, size); r.Draw(&own) })
		r.near("bottom left", got.Min.Dist(whole.Min.Mul(scale).Add(geom.Pt(30, 50))), 0, 0.001)
		r.near("top right", got.Max.Dist(whole.Max.Mul(scale).Add(geom.Pt(30, 50))), 0, 0.001)
	}
	for _, size := range []geom.Point{{}, {X: -5, Y: 90}, {X: math.NaN(), Y: 90}} {
		var c recorder.Canvas
		if r.Draw(tile(&c, size)); len(c.Actions) > 0 {
			t.Errorf("a tile of %v is drawn on", size)
		}
	}
}

func TestAnEmptyFigureIsAnError(t *testing.T) {
	for _, f := range []*Figure{nil, {}} {
		var c recorder.Canvas
		f.Draw(&c)
		width, height := f.Size()
		_, _, ok := f.Marker(0)
		if ok || width != 0 || height != 0 || f.Title() != "" || f.MissingGlyphs() != nil || len(c.Actions) > 0 {
			t.Error("an empty figure has content")
		}
		d := NewDocument("Title", "", A4, nil)
		d.Figure(f, "Lost", nil)
		_, pdfErr := d.WritePDF(io.Discard)
		for _, err := range []error{
			f.WriteSVG(io.Discard), f.WritePNG(io.Discard, 100), f.WritePDF(io.Discard), pdfErr, d.WriteHTML(io.Discard),
		} {
			if err == nil || !strings.Contains(err.Error(), "figure is empty") {
				t.Errorf("error %v", err)
			}
		}
	}
}

func TestADocumentKeepsAFigureThatIsNotRedrawn(t *testing.T) {
	f := read(t)(Tangential(analyze(t, mill()), Options{Height: 140})).Figure
	d, asked := NewDocument("Title", "", A4, nil), false
	for range 3 {
		d.Figure(f, "Kept", func(float64) (*Figure, error) { asked = true; return nil, nil })
	}
	if _, err := d.WritePDF(io.Discard); err != nil || !asked {
		t.Errorf("error %v; asked to redraw: %t", err, asked)
	}
}
