package diagram

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// reader takes measurements from a finished figure, as a reader with a ruler would.
type reader struct {
	*testing.T
	*Figure
}

func read(t *testing.T) func(*Figure, error) reader {
	return func(f *Figure, err error) reader {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return reader{t, f}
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

func (r reader) says(phrases ...string) {
	r.Helper()
	var b strings.Builder
	for _, text := range r.scene.Texts {
		b.WriteString(text.Line.String() + "\n")
	}
	for _, phrase := range phrases {
		if !strings.Contains(b.String(), phrase) {
			r.Errorf("the figure does not say %q, but:\n%s", phrase, &b)
		}
	}
}

// scales returns the place on the page of a value, by the numbers on the axes
// of the nth frame from the top.
func (r reader) scales(n int) func(x, y float64) geom.Point {
	frame := geom.Bounds(r.all("frame")[n].Lines[0]...)
	var across, up []geom.Point // a tick's value, and its place
	for _, text := range r.scene.Texts {
		v, err := strconv.ParseFloat(strings.NewReplacer("−", "-", "°", "").Replace(text.Line.String()), 64)
		switch y := text.Box().Centre().Y; {
		case text.Class != "tick" || err != nil:
		case text.Anchor == scene.Middle:
			across = append(across, geom.Pt(v, text.At.X))
		case text.Anchor == scene.End && y > frame.Min.Y-1 && y < frame.Max.Y+1:
			up = append(up, geom.Pt(v, r.tickNear(y, frame.Min.X)))
		}
	}
	place := func(ticks []geom.Point, v float64) float64 {
		first, last := ticks[0], ticks[len(ticks)-1]
		return first.Y + (v-first.X)*(last.Y-first.Y)/(last.X-first.X)
	}
	return func(x, y float64) geom.Point { return geom.Pt(place(across, x), place(up, y)) }
}

func (r reader) tickNear(y, left float64) float64 {
	best := math.Inf(1)
	for _, ticks := range r.all("tick") {
		for _, tick := range ticks.Lines {
			if tick[1].X < left && math.Abs(tick[0].Y-y) < math.Abs(best-y) {
				best = tick[0].Y
			}
		}
	}
	return best
}

// onPaper is how far a curve may lie from the truth, less the half of the
// last place to which a file rounds it, in mm.
const onPaper = 0.02 - 0.005*math.Sqrt2

// follows checks that a line passes through the truth from one parameter to another.
func (r reader) follows(classes string, from, to float64, truth func(float64) geom.Point) {
	r.Helper()
	line, worst := r.line(classes), 0.0
	for i := range 500 {
		p, nearest := truth(from+(to-from)*(float64(i)+0.5)/500), math.Inf(1)
		for k := 1; k < len(line); k++ {
			nearest = min(nearest, p.DistToSegment(line[k-1], line[k]))
		}
		worst = max(worst, nearest)
	}
	r.near("greatest distance of "+classes+" from the truth", worst, 0, onPaper)
}
