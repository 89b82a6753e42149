package diagram

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
)

// reader takes measurements from a finished figure, as a reader with a ruler would.
type reader struct {
	*testing.T
	*Figure
	seen map[int]bool // the shapes that have been held to the truth
}

func read(t *testing.T) func(*Figure, error) reader {
	return func(f *Figure, err error) reader {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return reader{t, f, map[int]bool{}}
	}
}

// all returns the shapes that have all of the classes. There must be one.
func (r reader) all(classes string) (found []scene.Shape) {
	r.Helper()
	for _, s := range r.scene.Shapes {
		if hasClasses(s, classes) {
			found = append(found, s)
		}
	}
	if found == nil {
		r.Fatalf("nothing has the classes %q", classes)
	}
	return found
}

func (r reader) line(classes string) []geom.Point { r.Helper(); return r.all(classes)[0].Lines[0] }
func (r reader) arc(classes string) scene.Arc     { r.Helper(); return r.all(classes)[0].Arc }

func (r reader) near(what string, got, want, tolerance float64) {
	r.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		r.Errorf("%s = %.7g, want %.7g ± %g", what, got, want, tolerance)
	}
}

// says checks that the picture or its caption holds each phrase.
func (r reader) says(phrases ...string) {
	r.Helper()
	var b strings.Builder
	for _, text := range r.scene.Texts {
		b.WriteString(text.Line.String() + "\n")
	}
	b.WriteString(r.Caption())
	for _, phrase := range phrases {
		if !strings.Contains(b.String(), phrase) {
			r.Errorf("the figure does not say %q, but:\n%s", phrase, &b)
		}
	}
}

// panel returns a reader of one panel alone, or of all that have its name. What
// it reads counts for the whole figure.
func (r reader) panel(name string) reader {
	r.Helper()
	part, whole := *r.scene, *r.Figure
	part.Texts = slices.DeleteFunc(slices.Clone(part.Texts), func(t scene.Text) bool { return t.Group != "panel "+name })
	part.Shapes = slices.Clone(part.Shapes)
	for i, s := range part.Shapes {
		if s.Group != "panel "+name {
			part.Shapes[i] = scene.Shape{}
		}
	}
	if len(part.Texts) == 0 {
		r.Fatalf("the figure has no panel %q", name)
	}
	whole.scene = &part
	return reader{r.T, &whole, r.seen}
}

// unread returns the numbers of the shapes with the classes that are not yet read.
func (r reader) unread(classes string) (numbers []int) {
	for i, s := range r.scene.Shapes {
		if !r.seen[i] && hasClasses(s, classes) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// take returns the next unread shape with the classes, for the caller to measure.
func (r reader) take(classes string) scene.Shape {
	r.Helper()
	unread := r.unread(classes)
	if unread == nil {
		r.Fatalf("no more shapes have the classes %q", classes)
	}
	r.seen[unread[0]] = true
	return r.scene.Shapes[unread[0]]
}

// onPaper is how far a curve may lie from the truth, less the half of the
// last place to which a file rounds it, in mm.
const onPaper = 0.02 - 0.005*math.Sqrt2

func (r reader) same(what string, got, want geom.Point) {
	r.Helper()
	r.near("distance of "+what+" from its place", got.Dist(want), 0, onPaper)
}

// follows checks that an unread shape with the classes is the truth from one
// parameter to another: all of it, and nothing more.
func (r reader) follows(classes string, from, to float64, truth func(float64) geom.Point) {
	r.Helper()
	r.matches(classes, sampled(from, to, truth))
}

// joins is follows for straight lines through the points.
func (r reader) joins(classes string, points ...geom.Point) { r.Helper(); r.matches(classes, points) }

func (r reader) matches(classes string, truth []geom.Point) {
	r.Helper()
	least := math.Inf(1)
	for _, i := range r.unread(classes) {
		line := outlines(r.scene.Shapes[i])[0]
		if least = min(least, max(straying(truth, line), straying(line, truth))); least <= onPaper {
			r.seen[i] = true
			return
		}
	}
	r.Errorf("%q lies %.4g mm from the truth", classes, least)
}

// sampled returns points of a curve, close together at its corners and jumps.
func sampled(from, to float64, at func(float64) geom.Point) []geom.Point {
	const steps, flat, mostHalvings = 720, 2e-4, 20
	points := []geom.Point{at(from)}
	var reach func(u, v float64, end geom.Point, halvings int)
	reach = func(u, v float64, end geom.Point, halvings int) {
		if middle := at((u + v) / 2); halvings < mostHalvings && middle.Dist(points[len(points)-1].Lerp(end, 0.5)) > flat {
			reach(u, (u+v)/2, middle, halvings+1)
			reach((u+v)/2, v, end, halvings+1)
		} else {
			points = append(points, end)
		}
	}
	for i, step := 0.0, (to-from)/steps; i < steps; i++ {
		reach(from+i*step, from+(i+1)*step, at(from+(i+1)*step), 0)
	}
	return points
}

// straying returns the greatest distance of the points from a line.
func straying(points, line []geom.Point) (worst float64) {
	last := 0 // the search starts where the point before was found
	for _, p := range points {
		nearest := math.Inf(1)
		for n, first := 0, last; n < len(line)-1 && nearest > max(worst, onPaper); n++ {
			k := (first + n) % (len(line) - 1)
			if d := p.DistToSegment(line[k], line[k+1]); d < nearest {
				nearest, last = d, k
			}
		}
		worst = max(worst, nearest)
	}
	return worst
}

// marks checks that a dot or ring with the classes stands at a point.
func (r reader) marks(classes string, at geom.Point) {
	r.Helper()
	nearest := math.Inf(1)
	for _, s := range r.all(classes) {
		nearest = min(nearest, s.Arc.Centre.Dist(at))
	}
	r.near("distance of the nearest "+classes+" from its place", nearest, 0, onPaper)
}

// arrow reads the next arrow with the classes. Its line stops within its head.
func (r reader) arrow(classes string) (from, tip geom.Point) {
	r.Helper()
	line := r.take(classes).Lines[0]
	for _, head := range r.all("arrow") {
		if p := head.Lines[0][0]; p.DistToSegment(line[1], line[1].Add(line[1].Sub(line[0]).Unit().Mul(3))) < 1e-6 {
			return line[0], p
		}
	}
	r.Fatalf("%q has no head", classes)
	return from, tip
}

// tinted reports whether a point lies in a filled area with the classes.
func (r reader) tinted(classes string, p geom.Point) bool {
	return slices.ContainsFunc(r.scene.Shapes, func(s scene.Shape) bool {
		return s.Closed && hasClasses(s, classes) && slices.ContainsFunc(s.Lines, func(area []geom.Point) bool {
			return geom.Inside(area, p)
		})
	})
}

// spans checks that an area reaches from one point to another, and no farther.
func (r reader) spans(classes string, from, to geom.Point) {
	r.Helper()
	const margin = 0.15 // mm
	if from.Dist(to) < 3*margin {
		return
	}
	in := to.Sub(from).Unit().Mul(margin)
	if !r.tinted(classes, from.Add(in)) || !r.tinted(classes, to.Sub(in)) ||
		r.tinted(classes, from.Sub(in)) || r.tinted(classes, to.Add(in)) {
		r.Errorf("%q does not reach just from %.2f to %.2f", classes, from, to)
	}
}

// axes gives the place on the page of a value, in the units of the axes.
type axes func(x, y float64) geom.Point

// of returns the graph of a function.
func (at axes) of(f func(float64) float64) func(float64) geom.Point {
	return func(x float64) geom.Point { return at(x, f(x)) }
}

// level checks a line across the nth frame.
func (r reader) level(classes string, n int, y float64) {
	r.Helper()
	frame, height := r.frame(n), r.scales(n)(0, y).Y
	r.joins(classes, geom.Pt(frame.Min.X, height), geom.Pt(frame.Max.X, height))
}

func (r reader) frame(n int) geom.Box { return geom.Bounds(r.all("frame")[n].Lines[0]...) }

// scales reads the nth frame by the numbers beneath it and to its left.
func (r reader) scales(n int) axes { return r.chart(n, scene.End) }

// rightScales is scales by the numbers to the right.
func (r reader) rightScales(n int) axes { return r.chart(n, scene.Start) }

func (r reader) chart(n int, side scene.Anchor) axes {
	frame := r.frame(n)
	var across, up []geom.Point // a tick's value, and its place
	row := 0.0                  // of the first numbers beneath the frame
	for _, text := range r.scene.Texts {
		v, err := strconv.ParseFloat(strings.NewReplacer("−", "-", "°", "").Replace(text.Line.String()), 64)
		switch y := text.Box().Centre().Y; {
		case text.Class != "tick" || err != nil:
		case text.Anchor == scene.Middle && y > frame.Max.Y && text.At.X > frame.Min.X-1 && text.At.X < frame.Max.X+1 &&
			(row == 0 || row == text.At.Y):
			across, row = append(across, geom.Pt(v, text.At.X)), text.At.Y
		case text.Anchor == side && y > frame.Min.Y-1 && y < frame.Max.Y+1:
			up = append(up, geom.Pt(v, r.tickNear(geom.Pt(text.At.X, y))))
		}
	}
	place := func(ticks []geom.Point, v float64) float64 {
		first, last := ticks[0], ticks[len(ticks)-1]
		return first.Y + (v-first.X)*(last.Y-first.Y)/(last.X-first.X)
	}
	return func(x, y float64) geom.Point { return geom.Pt(place(across, x), place(up, y)) }
}

// tickNear returns the height of the level tick that is nearest to a point.
func (r reader) tickNear(p geom.Point) float64 {
	best := geom.Pt(math.Inf(1), 0)
	for _, ticks := range r.all("tick") {
		for _, tick := range ticks.Lines {
			if tick[0].Y == tick[1].Y && tick[1].Dist(p) < best.Dist(p) {
				best = tick[1]
			}
		}
	}
	return best.Y
}

// polar gives the place on the page of a radius on the ray at a crank angle.
type polar func(θ, radius float64) geom.Point

// dialOf reads a dial by a circle about its shaft whose true radius is known.
// The head end lies to the left, and the crank turns clockwise.
func dialOf(circle scene.Arc, radius float64) polar {
	return func(θ, length float64) geom.Point {
		sin, cos := sincos(θ)
		return circle.Centre.Sub(geom.Pt(cos, sin).Mul(length * circle.Radius / radius))
	}
}

// of returns the polar curve of a function.
func (at polar) of(radius func(float64) float64) func(float64) geom.Point {
	return func(θ float64) geom.Point { return at(θ, radius(θ)) }
}

func (at polar) circle(radius float64) func(float64) geom.Point {
	return func(θ float64) geom.Point { return at(θ, radius) }
}

// points checks where the figure's marker stands at a crank angle.
func (r reader) points(θ float64, from, to geom.Point) {
	r.Helper()
	start, end, _ := r.Marker(kinematics.Angle(θ))
	r.same("the marker's start", geom.Point(start), from)
	r.same("the marker's end", geom.Point(end), to)
}

// variant is follows, from zero, for the ith variant of a Variation.
func (r reader) variant(classes string, i int, to float64, truth func(float64) geom.Point) {
	r.Helper()
	classes = "curve variant " + classes
	r.follows(classes, -hair, to-hair, truth)
	if straying(r.all(classes)[i].Lines[0], sampled(-hair, to-hair, truth)) > onPaper {
		r.Errorf("%q is not drawn as variant %d", classes, i+1)
	}
}
