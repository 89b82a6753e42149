package live

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"io"
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// The paper card, in inches, and its photograph.
const (
	cardLength      = 3.5
	lineOverhang    = 0.2 // of the atmospheric line, at each end
	springRate      = 40  // psi to the inch
	pixelsPerInch   = 300
	photoWidth      = 1500
	photoHeight     = 1050
	pascalsPerPSI   = 6894.757
	atmospherePSI   = 14.7
	photoTilt       = 3 * math.Pi / 180
	clickingError   = 3 // at most, in the photograph's pixels
	tracingAccuracy = 0.01
)

type xy struct{ x, y float64 }

// paperLoop is an ideal steam card with hyperbolas, in psi absolute and shares of the stroke.
type paperLoop struct {
	admission, exhaust, cutoff, compression, clearance float64
	crankEnd                                           bool // it is drawn from the right
}

// meanPressure is the closed form, in Pa.
func (l paperLoop) meanPressure() float64 {
	c := l.clearance
	forward := l.admission * (l.cutoff + (l.cutoff+c)*math.Log((1+c)/(l.cutoff+c)))
	back := l.exhaust * (1 - l.compression + (l.compression+c)*math.Log((l.compression+c)/c))
	return (forward - back) * pascalsPerPSI
}

// at returns the place on the paper. The loop has six sides, and t runs from 0 to 6.
func (l paperLoop) at(t float64) xy {
	side, s := math.Modf(t)
	expanded := func(x float64) xy { return xy{x, l.admission * (l.cutoff + l.clearance) / (x + l.clearance)} }
	compressed := func(x float64) xy { return xy{x, l.exhaust * (l.compression + l.clearance) / (x + l.clearance)} }
	p := []xy{
		{s * l.cutoff, l.admission},
		expanded(l.cutoff + s*(1-l.cutoff)),
		{1, (1-s)*expanded(1).y + s*l.exhaust},
		{1 - s*(1-l.compression), l.exhaust},
		compressed((1 - s) * l.compression),
		{0, (1-s)*compressed(0).y + s*l.admission},
	}[int(side)]
	if l.crankEnd {
		p.x = 1 - p.x
	}
	return xy{p.x * cardLength, (p.y - atmospherePSI) / springRate}
}

// inPhoto returns the pixel of a place on the paper.
func inPhoto(p xy) xy {
	x, y := (p.x-cardLength/2)*pixelsPerInch, (1.1-p.y)*pixelsPerInch
	sin, cos := math.Sincos(photoTilt)
	return xy{photoWidth/2 + x*cos - y*sin, photoHeight/2 + x*sin + y*cos}
}

var lineEnds = [2]xy{{-lineOverhang, 0}, {cardLength + lineOverhang, 0}}

// photograph returns a JPEG of a card: yellowed, unevenly lit, noisy and specked,
// with a line that swells and fades.
func photograph(t testing.TB, loops ...paperLoop) string {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	ink := make([]float64, photoWidth*photoHeight)
	dab := func(at xy, radius, depth float64) {
		for y := max(0, int(at.y)-5); y < min(photoHeight, int(at.y)+6); y++ {
			for x := max(0, int(at.x)-5); x < min(photoWidth, int(at.x)+6); x++ {
				cover := min(1, radius+0.5-math.Hypot(float64(x)+0.5-at.x, float64(y)+0.5-at.y))
				ink[y*photoWidth+x] = max(ink[y*photoWidth+x], depth*cover)
			}
		}
	}
	for s := 0.0; s < 1; s += 1e-4 {
		dab(inPhoto(xy{lineEnds[0].x + s*(lineEnds[1].x-lineEnds[0].x), 0}), 1.5, 0.6)
		for _, l := range loops {
			for side := range 6 {
				dab(inPhoto(l.at(float64(side)+s)), 1.6, 0.5+0.2*math.Sin(11*(float64(side)+s)))
			}
		}
	}
	for range 150 {
		dab(xy{random.Float64() * photoWidth, random.Float64() * photoHeight}, 1+3*random.Float64(), 0.5*random.Float64())
	}
	photo := image.NewRGBA(image.Rect(0, 0, photoWidth, photoHeight))
	for i, depth := range ink {
		x, y := i%photoWidth, i/photoWidth
		light := (1-0.25*float64(x)/photoWidth-0.06*math.Sin(float64(x+2*y)/170))*(1-depth) + 0.05*random.NormFloat64()
		shade := func(paper float64) uint8 { return uint8(max(0, min(255, paper*light))) }
		photo.SetRGBA(x, y, color.RGBA{shade(232), shade(212), shade(158), 255})
	}
	var b bytes.Buffer
	if err := jpeg.Encode(&b, photo, &jpeg.Options{Quality: 75}); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// onScreen returns where the page shows a pixel of the photograph.
func (p tab) onScreen(pixel xy) xy {
	p.Helper()
	at := evaluate[[]float64](p, fmt.Sprintf(`const frame = $("#easel").getBoundingClientRect();
		const {x, y} = new DOMMatrix($("#easel").dataset.view).transformPoint({x: %g, y: %g});
		[frame.left + x, frame.top + y]`, pixel.x, pixel.y))
	return xy{at[0], at[1]}
}

func (p tab) clickPixel(pixel xy) {
	p.Helper()
	at := p.onScreen(pixel)
	p.do(chromedp.MouseClickXY(at.x, at.y))
}

// clickRound clicks near a loop, as a hand does.
func (p tab) clickRound(l paperLoop, places []float64) {
	p.Helper()
	random := rand.New(rand.NewPCG(3, 4))
	off := func() float64 { return clickingError * (2*random.Float64() - 1) }
	for _, t := range places {
		pixel := inPhoto(l.at(t))
		p.clickPixel(xy{pixel.x + off(), pixel.y + off()})
	}
}

// startTracing drops a photograph, marks its atmospheric line, and gives its scale.
func (p tab) startTracing(photo string) {
	p.Helper()
	p.drop("Card 7.jpg", photo)
	p.waitFor(`$("#tracer").open && $("#step-line.next")`)
	p.clickPixel(inPhoto(lineEnds[1]))
	p.clickPixel(inPhoto(lineEnds[0]))
	if left, right := p.onScreen(inPhoto(lineEnds[0])), p.onScreen(inPhoto(lineEnds[1])); math.Abs(left.y-right.y) > 2 {
		p.Errorf("the line is not level: it runs from %v to %v", left, right)
	}
	p.choose("#line-unit", "in")
	p.enter("#line-length", fmt.Sprint(cardLength+2*lineOverhang))
	p.enter("#spring", fmt.Sprint(springRate))
}

// tracedPressure waits for the mean pressure that the dialog shows, in Pa.
func (p tab) tracedPressure(other string) (pascals float64, shown string) {
	p.Helper()
	p.waitFor(fmt.Sprintf(`!$("#trace-outcome").hidden && $("#trace-outcome dd").textContent !== %q`, other))
	shown = p.text(`$("#trace-outcome dd").textContent`)
	psi, err := strconv.ParseFloat(strings.TrimSuffix(shown, "\u00a0psi"), 64)
	if err != nil {
		p.Fatal(err)
	}
	return psi * pascalsPerPSI, shown
}

var headLoop = paperLoop{admission: 105, exhaust: 17.5, cutoff: 0.25, compression: 0.15, clearance: 0.07}

func testPaperCard(t *testing.T, b chromium) {
	photo, h := photograph(t, headLoop), newServer(t, Config{}).handler()
	p := b.laptop(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		if len(body) > len(photo)/2 && r.URL.Path != "/api/bundle" {
			t.Errorf("%s is sent %d bytes, which may be the picture", r.URL, len(body))
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		h.ServeHTTP(w, r)
	}), "")
	before := p.text(`figure("overpressure")`)
	p.startTracing(photo)

	// With those on the line, and the one that closes the loop, these are twenty clicks.
	p.clickRound(headLoop, []float64{0, 0.5, 1, 1.15, 1.4, 1.7, 2, 3, 3.25, 3.5, 3.75, 4, 4.5, 4.8, 5, 5.3, 5.65, 0})
	want := headLoop.meanPressure()
	got, shown := p.tracedPressure("")
	if t.Logf("the mean pressure is off by %+.2f %%", 100*(got/want-1)); !near(got, want, tracingAccuracy) {
		t.Errorf("the mean pressure is %.0f Pa, want %.0f", got, want)
	}
	p.waitFor(fmt.Sprintf(`figure("overpressure") !== %q && !$("#magnifier").hidden && !$("#trace-outcome li")`, before))

	// A point can be dragged, and that undone.
	from, to := p.onScreen(inPhoto(headLoop.at(1.4))), p.onScreen(inPhoto(xy{3, 2}))
	p.drag(from, to)
	if dragged, _ := p.tracedPressure(shown); dragged < 1.02*got {
		t.Errorf("a point that is dragged outwards takes the mean pressure from %.0f to %.0f Pa", got, dragged)
	}
	p.press("#trace-undo", kb.Enter)
	p.waitFor(fmt.Sprintf(`$("#trace-outcome dd").textContent === %q`, shown))

	p.press("#trace-done", kb.Enter)
	p.waitFor(`svg("indicator")?.getBoundingClientRect().bottom <= innerHeight && $("#stage [data-name=indicator]")`)
	saved := meanPressures(t, p.download("#engine-file", "mill-edited.zip"))
	if !near(saved.Head, want, tracingAccuracy) || !near(saved.Crank, want, tracingAccuracy) {
		t.Errorf("the saved card has %v Pa, want %.0f", saved, want)
	}
}

// testBothEnds clicks only the corners, so the rest must follow the ink, also
// where the loops cross. One is clicked against the pencil's way.
func testBothEnds(t *testing.T, b chromium) {
	crankLoop := paperLoop{admission: 98, exhaust: 19.5, cutoff: 0.2, compression: 0.2, clearance: 0.07, crankEnd: true}
	p := b.laptop(t, newServer(t, Config{}).handler(), "")
	p.startTracing(photograph(t, headLoop, crankLoop))
	places := []float64{0, 1, 2, 3.02, 3.5, 4, 5, 0}
	p.clickRound(headLoop, places)
	p.press("#loop-crank", " ")
	slices.Reverse(places)
	p.clickRound(crankLoop, places)
	p.waitForText("Card-7-crank.csv")
	p.press("#trace-done", kb.Enter)

	a := analyse(t, p.download("#engine-file", "mill-edited.zip"))
	got, train := a.Trains[0].MeanPressure, a.Trains[0]
	wantHead, wantCrank := headLoop.meanPressure(), crankLoop.meanPressure()
	t.Logf("the mean pressures are off by %+.2f and %+.2f %%", 100*(got.Head/wantHead-1), 100*(got.Crank/wantCrank-1))
	if !near(got.Head, wantHead, tracingAccuracy) || !near(got.Crank, wantCrank, tracingAccuracy) {
		t.Errorf("the mean pressures are %v Pa, want %.0f and %.0f", got, wantHead, wantCrank)
	}
	if forward, back := train.At(30).Gas, train.At(210).Gas; forward < 3*train.At(150).Gas || back > 3*train.At(330).Gas {
		t.Errorf("an end does not take steam at its own dead centre: the gas force is %.0f N at 30° and %.0f N at 210°",
			forward, back)
	}
}

func testPaperUnit(t *testing.T, b chromium) {
	for example, want := range map[string]string{"model": "in", "simple": "mm"} {
		p := b.laptop(t, newServer(t, Config{}).handler(), "engine="+example)
		p.press("#trace-card", kb.Enter)
		if got := p.text(`$("#line-unit").value`); got != want {
			t.Errorf("the length of %s's card is in %s, want %s", example, got, want)
		}
	}
}
