package render_test

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// drawing is what a page shows, in mm and in no format's terms.
type drawing struct {
	size  geom.Point
	marks []mark
	words []word
}

type mark struct {
	lines        [][]geom.Point // a closed one ends with its first point
	fill, stroke color.RGBA
	width        float64
	dash         []float64
}

type word struct {
	text      string
	face      typeface.Face
	em        float64
	at, along geom.Point
	color     color.RGBA
}

func sampleArc(centre geom.Point, radius, start, sweep float64) (points []geom.Point) {
	for i := 0.0; i <= 360; i++ {
		points = append(points, centre.Add(geom.UnitVector(start+sweep*i/360).Mul(radius)))
	}
	return points
}

// intended returns the drawing that a scene asks for.
func intended(s *scene.Scene) drawing {
	d := drawing{size: geom.Pt(s.Width, s.Height)}
	for _, shape := range s.Shapes {
		m := mark{fill: shape.Fill, stroke: shape.Pen.Color, width: shape.Pen.Width, dash: shape.Pen.Dash}
		if len(m.dash)%2 == 1 {
			m.dash = slices.Repeat(m.dash, 2)
		}
		if a := shape.Arc; a.Radius > 0 {
			m.lines = append(m.lines, sampleArc(a.Centre, a.Radius, a.Start, a.Sweep))
		}
		for _, l := range shape.Lines {
			if shape.Closed {
				l = append(slices.Clone(l), l[0])
			}
			m.lines = append(m.lines, l)
		}
		d.marks = append(d.marks, m)
	}
	for _, t := range s.Texts {
		along := geom.Pt(1, 0)
		if t.Upwards {
			along = geom.Pt(0, -1)
		}
		for _, r := range t.Line.Runs {
			at := t.At.Add(along.Mul(r.X - t.AnchorOffset())).Add(along.Perp().Mul(r.Drop))
			d.words = append(d.words, word{r.Text, r.Face, r.Size * mmPerPoint, at, along, t.Color})
		}
	}
	return d
}

// walk returns the point at the share t of a polyline's length.
func walk(line []geom.Point, t float64) geom.Point {
	left := 0.0
	for i := 1; i < len(line); i++ {
		left += t * line[i-1].Dist(line[i])
	}
	for i := 1; i < len(line); i++ {
		step := line[i-1].Dist(line[i])
		if left < step {
			return line[i-1].Lerp(line[i], left/step)
		}
		left -= step
	}
	return line[len(line)-1]
}

// sameWay reports whether two polylines are run through alike, as they must
// be for their dashes to fall alike.
func sameWay(a, b []geom.Point) bool {
	for i := 0.0; i <= 50; i++ {
		if !(walk(a, i/50).Dist(walk(b, i/50)) < 0.05) {
			return false
		}
	}
	for _, p := range b {
		nearest := math.Inf(1)
		for i := 1; i < len(a); i++ {
			nearest = min(nearest, p.DistToSegment(a[i-1], a[i]))
		}
		if !(nearest <= 0.005*math.Sqrt2) {
			return false
		}
	}
	return true
}

func near(a, b float64) bool { return math.Abs(a-b) <= 0.002 }

func compareDrawings(t *testing.T, got, want drawing) {
	t.Helper()
	if got.size.Dist(want.size) > 0.003 || len(got.marks) != len(want.marks) || len(got.words) != len(want.words) {
		t.Fatalf("got %v mm, %d shapes and %d runs of text; want %v, %d and %d",
			got.size, len(got.marks), len(got.words), want.size, len(want.marks), len(want.words))
	}
	for i, w := range want.marks {
		g := got.marks[i]
		if !slices.EqualFunc(g.lines, w.lines, sameWay) {
			t.Errorf("shape %d takes another way", i)
		}
		if g.fill != w.fill || g.stroke != w.stroke || !near(g.width, w.width) || !slices.EqualFunc(g.dash, w.dash, near) {
			g.lines, w.lines = nil, nil
			t.Errorf("shape %d is painted %v, want %v", i, g, w)
		}
	}
	for i, w := range want.words {
		g := got.words[i]
		if g.text != w.text || g.face != w.face || g.color != w.color || !near(g.em, w.em) ||
			g.at.Dist(w.at) > 0.02 || g.along.Dist(w.along) > 1e-4 {
			t.Errorf("got %+v, want %+v", g, w)
		}
	}
}

func TestVectorFormatsHoldTheScenesGeometry(t *testing.T) {
	for name, s := range map[string]*scene.Scene{"chart": chart(), "sampler": sampler()} {
		t.Run(name+".svg", func(t *testing.T) { compareDrawings(t, readSVG(t, asSVG.bytes(t, s)), intended(s)) })
		t.Run(name+".pdf", func(t *testing.T) { compareDrawings(t, readPDF(t, asPDF.bytes(t, s))[0], intended(s)) })
	}
}
