package live

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// waitToSee waits until an element lies wholly in the window, and nothing covers its top or its bottom.
func (p tab) waitToSee(selector string) {
	p.Helper()
	p.waitFor(fmt.Sprintf(`((element, {x, width, top, bottom} = element.getBoundingClientRect()) =>
		[top + 3, bottom - 3].every((y) => element.contains(document.elementFromPoint(x + width / 2, y)))
	)($(%q))`, selector))
}

func testFirstScreen(t *testing.T, b chromium) {
	p := b.open(t, newServer(t, Config{}).handler(), "", 1280, 720)
	for _, name := range []string{"mechanism", "overpressure", "tangential"} {
		p.waitToSee("[data-name=" + name + "] .picture:not(.blank)")
	}
	before := p.text(`svg("mechanism").innerHTML`)
	p.until("the mechanism turns", func() bool { return p.text(`svg("mechanism").innerHTML`) != before })
	p.waitFor(`!$(".warnings li")`)

	// Dragging to where a marker has been brings the crank back to that angle.
	for _, name := range []string{"tangential", "overpressure", "mechanism"} {
		var dots []xy
		for _, angle := range []string{"70", "250"} {
			p.enter("#angle-field", angle)
			p.waitForMarkers(angle)
			at := evaluate[[]float64](p, fmt.Sprintf(`
				const box = $("[data-name=%s] .marker circle").getBoundingClientRect();
				[box.x + box.width / 2, box.y + box.height / 2]`, name))
			dots = append(dots, xy{at[0], at[1]})
		}
		p.drag(dots[1], dots[0])
		if got, _ := strconv.ParseFloat(p.text(`$("#angle").value`), 64); math.Abs(got-70) > 2 {
			t.Errorf("dragging in %s turns the crank to %g°, want 70°", name, got)
		}
		p.enter("#angle-field", "20")
		p.waitFor(`location.hash.includes("angle=20&")`)
	}
}

// waitForMarkers waits until the markers stand at a crank angle, since an answer for an earlier angle may come first.
// They all move together, and that of a horizontal mechanism lies along its crank.
func (p tab) waitForMarkers(degrees string) {
	p.Helper()
	p.waitFor(fmt.Sprintf(`(([line, pin], from = line.getPointAtLength(0)) =>
		Math.round(180 + Math.atan2(pin.cy.baseVal.value - from.y, pin.cx.baseVal.value - from.x) * 180 / Math.PI) === %s
	)($("[data-name=mechanism] .marker").children) && location.hash.includes("angle=%[1]s&")`, degrees))
}

func (p tab) drag(from, to xy) {
	p.Helper()
	p.do(chromedp.MouseEvent(chromedp.MousePressed, from.x, from.y, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(chromedp.MouseMoved, to.x, to.y, chromedp.ButtonLeft),
		chromedp.MouseEvent(chromedp.MouseReleased, to.x, to.y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

func testPhone(t *testing.T, b chromium) {
	for lang, speed := range map[string]string{"en": "125\u00a0rpm", "de": "125\u00a0U/min"} {
		p := b.open(t, newServer(t, Config{}).handler(), "lang="+lang, 390, 844)
		p.press(speedSlider, kb.ArrowRight)
		p.waitFor(`$("[data-name=overpressure] figcaption").textContent.includes("` + speed + `")`)
		p.waitToSee(speedSlider)
		p.waitToSee("[data-name=mechanism] .picture")
		p.waitToSee("[data-name=overpressure] .picture")
		if evaluate[bool](p, `[document.documentElement, $("#controls")].some((e) => e.scrollWidth > e.clientWidth)`) {
			t.Error("the page is wider than the phone")
		}
	}
}

func testWarnings(t *testing.T, b chromium) {
	// The mill's stocky rod bears on the rod's diagram alone, and its flywheel on the forces.
	p := b.laptop(t, newServer(t, Config{}).handler(), "engine=mill&set=flywheel.speed_fluctuation=1/3")
	p.waitFor(`$("[data-name=rod] .warnings").textContent.includes("Euler")`)
	p.waitFor(`!$("#warnings").textContent.includes("Euler")`)
	p.waitFor(`$("#warnings").textContent.includes("“Speed fluctuation”")`)

	p.waitFor(`$("#other-sets code").textContent === "Flywheel › Speed fluctuation: 1/3"`)

	// No key's name is in sight, nor in a fault.
	const keys = `/\w_\w|\[\w|cylinder\.\w|\bcutoff\b|\b[a-z]{3,} = ["“]/`
	p.press("#show-form", kb.Enter)
	p.fill("cylinder.valve.steam_lap", "90")
	p.waitFor(`!$("#stale").hidden`)
	for lang, rod := range map[string]string{"de": "Schubstange", "en": "rod"} {
		p.choose("#lang", lang)
		p.waitFor(fmt.Sprintf(`$("[data-name=rod] .warnings").textContent.includes(%q)`, rod))
		lines := p.text(`document.body.innerText.split("\n").filter((line) => ` + keys + `.test(line)).join("\n")`)
		if lines != "" {
			t.Errorf("the page names keys:\n%s", lines)
		}
	}
}
