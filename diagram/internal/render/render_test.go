package render_test

import (
	"bytes"
	"errors"
	"image/color"
	"io"
	"math"
	"runtime"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

type format struct {
	name  string
	write func(io.Writer, *scene.Scene) error
}

var (
	asSVG   = format{"svg", render.SVG}
	asPDF   = format{"pdf", func(w io.Writer, s *scene.Scene) error { return render.PDF(w, s) }}
	formats = []format{asSVG, asPNG(300), asPDF}
)

func asPNG(dpi float64) format {
	return format{"png", func(w io.Writer, s *scene.Scene) error { return render.PNG(w, s, dpi) }}
}

func (f format) bytes(t *testing.T, s *scene.Scene) []byte {
	t.Helper()
	var b bytes.Buffer
	check(t, f.write(&b, s))
	return b.Bytes()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestSameBytesOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, f := range append([]format{asPNG(400)}, formats...) { // which is compressed another way
		first := f.bytes(t, chart())
		for _, cores := range []int{1, 2, 3, 16} {
			runtime.GOMAXPROCS(cores)
			if !bytes.Equal(f.bytes(t, chart()), first) {
				t.Errorf("%s differs on %d cores", f.name, cores)
			}
		}
	}
}

func TestScenesCanBeWrittenAtTheSameTime(t *testing.T) {
	scenes := []*scene.Scene{chart(), sampler()}
	var writers sync.WaitGroup
	for _, f := range formats {
		for _, s := range scenes {
			alone := f.bytes(t, s)
			for range 2 {
				writers.Go(func() {
					var b bytes.Buffer
					if err := f.write(&b, s); err != nil || !bytes.Equal(b.Bytes(), alone) {
						t.Errorf("%s of %q differs, with the error %v", f.name, s.Title, err)
					}
				})
			}
		}
	}
	writers.Wait()
}

var errFull = errors.New("disk full")

// disk takes so many bytes.
type disk struct{ room int }

func (d *disk) Write(b []byte) (int, error) {
	n := min(len(b), d.room)
	if d.room -= n; n < len(b) {
		return n, errFull
	}
	return n, nil
}

func TestWriteErrorsAreReported(t *testing.T) {
	s := sampler()
	for _, f := range formats {
		size := len(f.bytes(t, s))
		for _, room := range []int{0, size / 2, size - 1} {
			if err := f.write(&disk{room}, s); !errors.Is(err, errFull) {
				t.Errorf("%s with room for %d of %d bytes: got %v", f.name, room, size, err)
			}
		}
	}
}

// unsound returns scenes, by name, whose one shape or text cannot be drawn.
func unsound() map[string]*scene.Scene {
	nan, inf := math.NaN(), math.Inf(1)
	to := func(x float64) *scene.Scene { return page(50, 50, stroked(scene.Pen{Width: 1}, line(1, 1, x, 9))) }
	with := func(pen scene.Pen) *scene.Scene { return page(50, 50, stroked(pen, line(1, 1, 40, 40))) }
	dashed := func(dash ...float64) *scene.Scene { return with(scene.Pen{Width: 1, Dash: dash}) }
	arc := func(a scene.Arc) *scene.Scene { return page(50, 50, scene.Shape{Arc: a, Fill: blue}) }
	label := func(size, x float64, upwards bool) *scene.Scene {
		s := page(50, 50)
		s.Texts = []scene.Text{text("x", size, x, 9, scene.Start)}
		s.Texts[0].Upwards = upwards
		return s
	}
	return map[string]*scene.Scene{
		"NaN point": to(nan), "infinite point": to(-inf), "huge point": to(1e300),
		"NaN width": with(scene.Pen{Width: nan}), "infinite width": with(scene.Pen{Width: inf}),
		"zero dashes": dashed(0, 0), "negative dash": dashed(2, -1), "NaN dash": dashed(1, nan),
		"infinite dash": dashed(inf, 1), "minute dashes": dashed(1e-9, 1e-9),
		"NaN radius": arc(scene.Arc{Radius: nan, Sweep: 90}), "negative radius": arc(scene.Arc{Radius: -1, Sweep: 90}),
		"infinite sweep": arc(scene.Arc{Radius: 1, Sweep: inf}),
		"NaN centre":     arc(scene.Arc{Centre: geom.Pt(nan, 0), Radius: 1, Sweep: 9}),
		"text at NaN":    label(9, nan, false), "turned text at NaN": label(9, nan, true),
		"NaN type size": label(nan, 9, false), "zero type size": label(0, 9, false),
	}
}

func TestUnsoundScenesAreRefused(t *testing.T) {
	scenes := unsound()
	scenes["no width"] = page(0, 9)
	scenes["NaN height"] = page(9, math.NaN())
	scenes["infinite page"] = page(math.Inf(1), 9)
	for name, s := range scenes {
		for _, f := range formats {
			var b bytes.Buffer
			if err := f.write(&b, s); err == nil || b.Len() > 0 {
				t.Errorf("%s as %s: error %v, %d bytes written", name, f.name, err, b.Len())
			}
		}
	}
}

func TestDrawKeepsUnsoundPartsFromOtherCanvases(t *testing.T) {
	for name, s := range unsound() {
		var c recorder.Canvas
		render.Draw(&c, s, vg.Point{}, 1)
		for _, a := range c.Actions {
			switch a.(type) {
			case *recorder.Stroke, *recorder.Fill, *recorder.FillString:
				t.Errorf("%s: %s", name, a.Call())
			}
		}
	}
}

func TestDrawOutlinesTypeFromTheBottomLeft(t *testing.T) {
	s := page(50.8, 25.4) // 144 × 72 pt
	s.Texts = []scene.Text{text("H", 10, 25.4, 6.35, scene.End)}
	var c recorder.Canvas
	render.Draw(&c, s, vg.Point{X: 100, Y: 200}, 0.5)
	got := geom.Bounds()
	for _, a := range c.Actions {
		if f, ok := a.(*recorder.Fill); ok {
			for _, part := range f.Path {
				got = got.Including(geom.Pt(part.Pos.X.Points(), part.Pos.Y.Points()))
			}
		}
	}
	// Liberation Sans's H is 1409 units high, and ends 166 before its advance.
	want := geom.Pt(136-5*166.0/2048, 227+5*1409.0/2048)
	if got.Max.Dist(want) > 0.02 || got.Min.Y != 227 {
		t.Errorf("the letter covers %v, want it to stand on 227 and reach %v", got, want)
	}
}

func TestShapesWithoutExtentLeaveThePaperWhite(t *testing.T) {
	pen := scene.Pen{Color: black, Width: 1}
	s := page(20, 20,
		stroked(pen), stroked(pen, nil, line(5, 5), line(7, 7, 7, 7)), stroked(scene.Pen{Color: black}, line(1, 1, 9, 9)),
		scene.Shape{Arc: scene.Arc{Centre: geom.Pt(9, 9), Radius: 5}, Pen: pen, Fill: color.RGBA{A: 0xff}})
	s.Texts = []scene.Text{text("", 9, 5, 5, scene.Start), text(" ", 9, 5, 5, scene.Start)}
	for _, f := range []format{asSVG, asPDF} {
		if file := string(f.bytes(t, s)); strings.Contains(file, "NaN") {
			t.Errorf("%s holds a NaN", f.name)
		}
	}
	if area := inkArea(decode(t, asPNG(300).bytes(t, s))); area != 0 {
		t.Errorf("%g pixels are inked", area)
	}
}
