package render_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/render"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// pixelDPI makes a pixel a millimetre.
const pixelDPI = 25.4

func TestPNGShowsWhatTheStockCanvasShows(t *testing.T) {
	s := sampler()
	// The stock canvas does not join the ends of a closed line.
	s.Shapes[1].Pen.Width = 0.13
	size := vgimg.UseWH(vg.Length(s.Width)*vg.Millimeter, vg.Length(s.Height)*vg.Millimeter)
	stock := vgimg.NewWith(size, vgimg.UseDPI(300))
	render.Draw(stock, s, vg.Point{}, 1)
	comparePixels(t, decode(t, asPNG(300).bytes(t, s)), toRGBA(stock.Image()), 0.2)
}

func TestPNGIsNotMuchLargerThanTheStockEncoders(t *testing.T) {
	mono := sampler()
	for i := range mono.Shapes {
		mono.Shapes[i].Pen.Color, mono.Shapes[i].Fill = black, grey
	}
	for i := range mono.Texts {
		mono.Texts[i].Color = black
	}
	for name, file := range map[string][]byte{
		"chart": asPNG(300).bytes(t, chart()), "sampler": asPNG(300).bytes(t, sampler()),
		"mono": asPNG(300).bytes(t, mono), "sampler at 900 dpi": asPNG(900).bytes(t, sampler()),
	} {
		var stock bytes.Buffer
		check(t, png.Encode(&stock, decode(t, file)))
		if ratio := float64(len(file)) / float64(stock.Len()); ratio > 1.2 {
			t.Errorf("%s is %.2f times as large", name, ratio)
		}
	}
}

func TestPNGCarriesItsResolution(t *testing.T) {
	file := asPNG(300).bytes(t, page(160, 110))
	if got, want := decode(t, file).Rect.Max, image.Pt(1890, 1299); got != want {
		t.Errorf("got %v pixels, want %v", got, want)
	}
	_, chunk, _ := bytes.Cut(file, []byte("pHYs"))
	x, y, unit := binary.BigEndian.Uint32(chunk), binary.BigEndian.Uint32(chunk[4:]), chunk[8]
	if x != 11811 || y != 11811 || unit != 1 {
		t.Errorf("got %d × %d pixels in unit %d, want 11811 in a metre", x, y, unit)
	}
}

func TestPNGRefusesResolutions(t *testing.T) {
	for _, c := range []struct {
		width, height, dpi float64
		advice             string
	}{
		{160, 110, 0, "above zero"}, {160, 110, -300, "above zero"},
		{160, 110, math.NaN(), "finite"}, {160, 110, math.Inf(1), "finite"},
		{160, 110, 0.1, "raise the dpi"},
		{160, 110, 2710, "201 megapixels"}, {160, 110, 1e308, "lower the dpi"}, {1e5, 1, 300, "lower the dpi"},
	} {
		var b bytes.Buffer
		err := render.PNG(&b, page(c.width, c.height), c.dpi)
		if err == nil || !strings.Contains(err.Error(), c.advice) || b.Len() > 0 {
			t.Errorf("%+v: error %v, %d bytes written", c, err, b.Len())
		}
	}
}

func TestPNGNeedsNoFrameBuffer(t *testing.T) {
	s := chart()
	s.Height = 200 // 71 megapixels at 1200 dpi
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	check(t, render.PNG(io.Discard, s, 1200))
	runtime.ReadMemStats(&after)
	if mb := (after.TotalAlloc - before.TotalAlloc) >> 20; mb > 40 {
		t.Errorf("allocated %d MB in all", mb)
	}
}

func TestPNGInksTheTrueArea(t *testing.T) {
	pen := func(width float64, dash ...float64) scene.Pen {
		return scene.Pen{Color: black, Width: width, Dash: dash}
	}
	circle := func(r float64) scene.Arc { return scene.Arc{Centre: geom.Pt(20.013, 20.037), Radius: r, Sweep: 360} }
	var hatch [][]geom.Point
	for i := range 200 {
		x, y := 2+0.61*float64(i%50), 2+9.01*float64(i/50)
		hatch = append(hatch, line(x, y, x+3, y+4))
	}
	for name, c := range map[string]struct {
		shape scene.Shape
		area  float64 // mm²
	}{
		"butt caps":       {stroked(pen(3), line(5, 5, 29, 23)), 30 * 3},
		"round join":      {stroked(pen(8), line(5, 10, 15, 10, 15, 20)), 2*10*8 - 16 + math.Pi*16/4},
		"turning back":    {stroked(pen(8), line(5, 20, 25, 20, 15, 20)), 20*8 + math.Pi*16/2},
		"hatching":        {stroked(pen(0.13), hatch...), 200 * 5 * 0.13},
		"dense thin line": {stroked(pen(0.13), sampleArc(geom.Pt(20, 20), 2, 0, 270)), 3 * math.Pi * 0.13},
		"dashes":          {stroked(pen(1, 3, 1), line(2, 5, 33, 5), line(2, 9, 33, 9)), 2 * 8 * 3},
		"endless dashes":  {stroked(pen(1, 0.3, 0.1), line(-1e6, 5, 1e6, 5)), 40 * 0.75},
		"ring":            {scene.Shape{Arc: circle(15), Pen: pen(0.25)}, 30 * math.Pi * 0.25},
		"disc":            {scene.Shape{Arc: circle(15), Fill: black}, 225 * math.Pi},
		"ring too thick":  {scene.Shape{Arc: circle(2), Pen: pen(10)}, 49 * math.Pi},
		"beyond the page": {scene.Shape{Lines: [][]geom.Point{line(-1e5, -1e5, 1e5, 1e5, -1e5, 1e5)}, Fill: black}, 800},
		"around the page": {scene.Shape{Arc: circle(1e4), Fill: black}, 1600},
	} {
		got := inkArea(decode(t, asPNG(254).bytes(t, page(40, 40, c.shape)))) / 100
		if math.Abs(got/c.area-1) > 0.01 {
			t.Errorf("%s: %.3f mm² are inked, want %.3f", name, got, c.area)
		}
	}
}

// TestPNGFollowsTheDefinitions draws random closed polylines, which cross
// themselves and the page's border. With round joins, the stroke is the points
// within half its width of the line, and the fill is those it winds about.
func TestPNGFollowsTheDefinitions(t *testing.T) {
	const size, rim = 100, 0.8 // a pixel reaches √½ from its centre
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		reach := []float64{2, 10, 60, 300}[trial%4]
		points := []geom.Point{geom.Pt(size*random.Float64(), size*random.Float64())}
		for range 2 + random.IntN(10) {
			points = append(points, points[len(points)-1].Add(geom.UnitVector(360*random.Float64()).Mul(reach*random.Float64())))
		}
		half, filled := 1+8*random.Float64(), trial%3 == 0
		shape := scene.Shape{Lines: [][]geom.Point{points}, Closed: true, Pen: scene.Pen{Color: black, Width: 2 * half}}
		if filled {
			shape.Pen, shape.Fill, half = scene.Pen{}, black, 0
		}
		m := decode(t, asPNG(pixelDPI).bytes(t, page(size, size, shape)))
		for i := range size * size {
			x, y := i%size, i/size
			distance, winding := survey(points, geom.Pt(float64(x)+0.5, float64(y)+0.5))
			want := 0.0
			if distance < half || filled && winding != 0 {
				want = 1
			}
			if got := ink(m, x, y); math.Abs(distance-half) > rim && math.Abs(got-want) > 0.02 {
				t.Fatalf("trial %d: pixel (%d, %d) has ink %.2f, want %g, for %+v", trial, x, y, got, want, shape)
			}
		}
	}
}

// survey returns a point's distance from a polygon's sides, and how often they
// wind about it.
func survey(polygon []geom.Point, p geom.Point) (distance float64, winding int) {
	distance, angle := math.Inf(1), 0.0
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		distance = min(distance, p.DistToSegment(a, b))
		angle += math.Atan2(a.Sub(p).Perp().Dot(b.Sub(p)), a.Sub(p).Dot(b.Sub(p)))
	}
	return distance, int(math.Round(angle / (2 * math.Pi)))
}

func TestPNGPlacesGlyphsBetweenPixels(t *testing.T) {
	centre := func(shift float64) (c geom.Point) {
		s := page(60, 60)
		s.Texts = []scene.Text{text("H", 80, 10+shift, 40+shift, scene.Start)}
		m := decode(t, asPNG(pixelDPI).bytes(t, s))
		for i := range 60 * 60 {
			c = c.Add(geom.Pt(float64(i%60), float64(i/60)).Mul(ink(m, i%60, i/60)))
		}
		return c.Mul(1 / inkArea(m))
	}
	if moved := centre(0.3).Sub(centre(0)); moved.Dist(geom.Pt(0.3, 0.3)) > 0.08 {
		t.Errorf("a glyph moved by 0.3 pixels each way has moved by %v", moved)
	}
}
