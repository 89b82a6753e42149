package live

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// An engraving is small, as in a scanned book: it has one pixel for so many of a photograph.
const engravingShrink = 3

// engraving is a card in a book, with whatever else the engraver has drawn.
type engraving struct{ *image.Gray }

func inEngraving(p xy) xy {
	pixel := inPhoto(p)
	return xy{pixel.x / engravingShrink, pixel.y / engravingShrink}
}

// heightOf returns the height on the paper of a pressure in psi above the atmosphere.
func heightOf(psi float64) float64 { return psi / springRate }

// curve draws a curve whose parameter runs from 0 to 1. The pen's width is in pixels.
func (e engraving) curve(pen float64, at func(s float64) xy) {
	for s := 0.0; s <= 1; s += 1e-3 {
		centre := inEngraving(at(s))
		for y := int(centre.y) - 2; y <= int(centre.y)+2; y++ {
			for x := int(centre.x) - 2; x <= int(centre.x)+2; x++ {
				cover := min(1, (pen+1)/2-math.Hypot(float64(x)+0.5-centre.x, float64(y)+0.5-centre.y))
				e.SetGray(x, y, color.Gray{Y: max(e.GrayAt(x, y).Y, uint8(255*max(0, cover)))})
			}
		}
	}
}

func (e engraving) lines(pen float64, points ...xy) {
	for i, to := range points[1:] {
		from := points[i]
		e.curve(pen, func(s float64) xy { return xy{from.x + s*(to.x-from.x), from.y + s*(to.y-from.y)} })
	}
}

// word draws strokes like a line of letters.
func (e engraving) word(start xy) {
	const letters, size = 12, 0.08
	random := rand.New(rand.NewPCG(5, 6))
	for i := range letters {
		var strokes []xy
		for range 4 {
			strokes = append(strokes, xy{start.x + size*(float64(i)+random.Float64()), start.y + size*random.Float64()})
		}
		e.lines(1.3, strokes...)
	}
}

// engrave returns a PNG of the atmospheric line and whatever a function adds. A negative is white on black.
func engrave(t testing.TB, negative bool, draw func(engraving)) string {
	t.Helper()
	e := engraving{image.NewGray(image.Rect(0, 0, photoWidth/engravingShrink, photoHeight/engravingShrink))}
	e.lines(1.4, lineEnds[:]...)
	draw(e)
	for i, ink := range e.Pix {
		if !negative {
			e.Pix[i] = 255 - ink
		}
	}
	var b bytes.Buffer
	if err := png.Encode(&b, e); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func (e engraving) loop(l paperLoop) {
	for side := range 6 {
		e.curve(1.1, func(s float64) xy { return l.at(float64(side) + min(s, 0.9999)) })
	}
}

// traceEngraving drops an engraving, and takes its scale from the height of 80 psi.
func (p tab) traceEngraving(picture string, clicks ...xy) {
	p.Helper()
	p.drop("plate.png", picture)
	p.waitFor(`$("#tracer").open && $("#step-line.next")`)
	p.choose("#scale-by", "pressure")
	p.clickPixel(inEngraving(lineEnds[0]))
	p.clickPixel(inEngraving(lineEnds[1]))
	p.clickPixel(inEngraving(xy{-0.3, heightOf(80)}))
	p.enter("#known-pressure", "80")
	for _, click := range append(clicks, clicks[0]) {
		p.clickPixel(inEngraving(click))
	}
}

func (l paperLoop) corners() []xy { return []xy{l.at(0), l.at(1), l.at(2), l.at(3), l.at(4), l.at(5)} }

func testEngravings(t *testing.T, b chromium) {
	const accuracy = 0.015
	onTheLine := paperLoop{admission: 105, exhaust: atmospherePSI, cutoff: 0.35, compression: 0.2, clearance: 0.07}
	condensing := paperLoop{admission: 95, exhaust: 2.2, cutoff: 0.2, compression: 0.3, clearance: 0.03}
	top, vacuum := heightOf(100), heightOf(-atmospherePSI)
	for _, c := range []struct {
		name     string
		loop     paperLoop
		negative bool
		draw     func(engraving)
	}{
		{"ordinates, and back pressure on the atmospheric line", onTheLine, true, func(e engraving) {
			for x := 0.05 * cardLength; x < cardLength; x += 0.1 * cardLength {
				e.lines(1.4, xy{x, 0}, xy{x, top})
			}
		}},
		{"a frame, a scale and lettering", condensing, false, func(e engraving) {
			left, right := -0.06, cardLength+0.06
			e.lines(2, xy{left, vacuum}, xy{left, top}, xy{right, top}, xy{right, vacuum}, xy{left, vacuum})
			for psi := 0.0; psi < 100; psi += 10 {
				e.lines(1.4, xy{-0.3, heightOf(psi)}, xy{left, heightOf(psi)})
			}
			e.word(condensing.at(1.2))
			e.word(xy{1.5, condensing.at(3).y + 0.02})
		}},
		{"a grid", headLoop, false, func(e engraving) {
			for s := 0.03; s < 1; s += 0.07 {
				e.lines(0.8, xy{s * cardLength, vacuum}, xy{s * cardLength, top})
				e.lines(0.8, xy{0, s * top}, xy{cardLength, s * top})
			}
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := b.laptop(t, newServer(t, Config{}).handler(), "")
			picture := engrave(t, c.negative, func(e engraving) { e.loop(c.loop); c.draw(e) })
			p.traceEngraving(picture, c.loop.corners()...)
			got, _ := p.tracedPressure("")
			want := c.loop.meanPressure()
			t.Logf("the mean pressure is off by %+.2f %%", 100*(got/want-1))
			if !near(got, want, accuracy) {
				t.Errorf("the mean pressure is %.0f Pa, want %.0f", got, want)
			}
			if warning := p.text(`$("#trace-outcome ul").textContent`); warning != "" {
				t.Errorf("the card is warned of: %s", warning)
			}
		})
	}
}

// testDoubt traces a lens with a parabola on either side, whose mean height is two thirds of its greatest.
func testDoubt(t *testing.T, b chromium) {
	const middle, half = 1.0, 0.5
	arc := func(rise float64) func(float64) xy {
		return func(s float64) xy { return xy{s * cardLength, middle + 4*rise*s*(1-s)} }
	}
	lens := func(e engraving) {
		e.curve(1.2, arc(half))
		e.curve(1.2, arc(-1.5*half))
	}
	want := 2.0 / 3 * 2.5 * half * springRate * pascalsPerPSI
	clicks := []xy{arc(0)(0), arc(half)(0.5), arc(0)(1)}

	// The way back has no click, and the shorter ink is the loop's other branch.
	p := b.laptop(t, newServer(t, Config{}).handler(), "")
	p.traceEngraving(engrave(t, false, lens), clicks...)
	if got, _ := p.tracedPressure(""); !near(got, want, tracingAccuracy) {
		t.Errorf("the lens has a mean pressure of %.0f Pa, want %.0f", got, want)
	}

	// A line that is not the card's is as good a way back, until a click settles it.
	p = b.laptop(t, newServer(t, Config{}).handler(), "")
	p.traceEngraving(engrave(t, false, func(e engraving) { lens(e); e.curve(1.2, arc(-1.2*half)) }), clicks...)
	_, shown := p.tracedPressure("")
	p.waitFor(`!$("#trace-doubt").hidden && $("#step-loop.next")`)
	p.clickPixel(inEngraving(arc(-1.5 * half)(0.5)))
	if got, _ := p.tracedPressure(shown); !near(got, want, tracingAccuracy) {
		t.Errorf("after the click, the lens has a mean pressure of %.0f Pa, want %.0f", got, want)
	}
	p.waitFor(`$("#trace-doubt").hidden && $("#step-loop.taken")`)

	// A known pressure on the wrong side of the atmospheric line gives no card.
	p.enter("#known-pressure", "-80")
	p.waitFor(`!$("#mark-fault").hidden && $("#trace-outcome").hidden`)
	p.press("#trace-done", kb.Enter)
}
