package live

import (
	"cmp"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	speedSlider = "[data-key=speed] [type=range]"
	speedField  = "[data-key=speed] [type=text]"
	speedFault  = `$("[data-key=speed] .fault").textContent`
)

func TestInChromium(t *testing.T) {
	b := startChromium(t)
	for _, c := range []struct {
		name string
		test func(*testing.T, chromium)
	}{
		{"slider, bad input and download", testLecture},
		{"crank", testCrank},
		{"late answer", testLateAnswer},
		{"figures changed in place", testPatching},
		{"address", testAddress},
		{"editor and saved file", testEditing},
		{"users' text", testUsersText},
		{"phone", testPhone},
		{"lecture hall", testHall},
		{"options and report", testOptions},
		{"panels and caption", testPanels},
		{"new engine", testNewEngine},
		{"dropped card", testDroppedCard},
		{"paper card", testPaperCard},
		{"paper card of both ends", testBothEnds},
		{"unit of the paper", testPaperUnit},
		{"engravings", testEngravings},
		{"doubt", testDoubt},
		{"keeping", testKeeping},
		{"edited example", testEditedExample},
		{"no storage", testNoStorage},
		{"released archive and address", testReleased},
		{"first screen", testFirstScreen},
		{"warnings", testWarnings},
		{"static site", testSite},
	} {
		t.Run(c.name, func(t *testing.T) { c.test(t, b) })
	}
}

// laptop opens an address, or without one the mill engine.
func (b chromium) laptop(t testing.TB, h http.Handler, fragment string, expected ...string) tab {
	t.Helper()
	return b.open(t, h, cmp.Or(fragment, "engine=mill"), 1280, 720, expected...)
}

func (p tab) waitForSpeed(diagram string, rpm int) {
	p.Helper()
	p.waitFor(fmt.Sprintf(`figure(%q).includes("n = %d rpm")`, diagram, rpm))
}

func testLecture(t *testing.T, b chromium) {
	s := newServer(t, Config{})
	p := b.laptop(t, s.handler(), "")
	p.waitForSpeed("tangential", 120)
	const curve = `svg("overpressure").querySelector(".curve.mass-force").getAttribute("d")`
	before := p.text(curve)

	p.press(speedSlider, kb.End)
	p.waitForSpeed("overpressure", 360)
	if p.text(curve) == before {
		t.Error("the mass-force curve has not moved")
	}
	p.waitForSpeed("rod", 360) // it is outside the window

	p.enter(speedField, "fast")
	p.waitFor(speedFault + `.includes("number")`)
	p.waitForSpeed("overpressure", 360)
	if got := p.text(`$("` + speedField + `").value`); got != "fast" {
		t.Errorf("the field has become %q", got)
	}
	p.enter(speedField, "1,2,3")
	p.waitFor(speedFault + `.includes("decimal sign")`)
	p.enter(speedField, "200")
	p.waitForSpeed("overpressure", 200)
	p.waitFor(speedFault + ` === ""`)

	p.press("[data-name=tangential] .save", kb.Enter)
	const command = "crankplot example mill | crankplot tangential - --set speed=200rpm -o tangential.svg"
	p.waitFor(`$("#command").textContent === "` + command + `"`)
	want := post(t, s, "figure", figureRequest{Settings: with("mill", "speed=200rpm"), Name: "tangential"}).Body.String()
	if p.download("#save-figure", "tangential.svg") != want {
		t.Error("the download is not the figure")
	}
	p.press("#save-close", kb.Enter)
	if !strings.HasPrefix(p.download("#handout-pdf", "handout.pdf"), "%PDF") {
		t.Error("the handout is no PDF")
	}
	if short := p.download("#short-html", "short.html"); strings.Count(short, "<figure>") != 5 {
		t.Error("the short handout is not the mechanism with the four main diagrams")
	}
	p.waitFor(`$("#handout-sections [value=zeuner]").checked = true`)
	if chosen := p.download("#handout-html", "handout.html"); strings.Count(chosen, "<figure>") != 1 {
		t.Error("the handout is not limited to the ticked section")
	}
	if text := p.download("#engine-file", "mill-edited.toml"); !strings.Contains(text, `speed = "200`) {
		t.Errorf("the engine file lacks the new speed:\n%s", text)
	}
	p.press("#reset", kb.Enter)
	p.waitForSpeed("tangential", 120)
}

func testCrank(t *testing.T, b chromium) {
	const address = "engine=mill&figures=mechanism,andresen,overpressure,tangential"
	p := b.open(t, newServer(t, Config{}).handler(), address, 1920, 1200)
	p.waitFor(`marker("andresen") && marker("overpressure") && marker("tangential")`)
	moving := []string{
		`marker("overpressure")`, `marker("tangential")`, `marker("andresen")`,
		`svg("mechanism").innerHTML`, `$("#readings").textContent`,
	}
	var before []string
	for _, expression := range moving {
		before = append(before, p.text(expression))
	}
	p.enter("#angle-field", "-180")
	p.waitFor(`$("#readings dd").textContent === "600\u00a0mm" && $("#angle").value === "180"`)
	for i, expression := range moving {
		p.until(expression+" changes", func() bool { return p.text(expression) != before[i] })
	}
	p.enter("#angle-field", "top")
	p.waitFor(`!$("#angle-fault").hidden`)

	p.press("#play", " ")
	p.waitFor(`$("#readings dd").textContent !== "600\u00a0mm" && $("#angle-fault").hidden`)
	p.press("#play", " ")
	stopped := p.text(`$("#angle").value`)
	later := evaluate[string](p, `new Promise((done) => setTimeout(() => done($("#angle").value), 200))`)
	if later != stopped {
		t.Errorf("the crank has gone on from %s° to %s°", stopped, later)
	}
}

// testPatching compares figures that have been through other engines with those of a new page.
func testPatching(t *testing.T, b chromium) {
	const shown = `["mechanism", "overpressure", "tangential"]
		.map((name) => svg(name)?.outerHTML + $("[data-name=" + name + "] figcaption").innerHTML)
		+ $("#readings").innerHTML`
	h := newServer(t, Config{}).handler()
	fresh := b.laptop(t, h, "engine=simple&set=speed=360rpm")
	fresh.waitForSpeed("rod", 360)
	want := fresh.text(shown)

	p := b.laptop(t, h, "engine=car")
	p.choose("#origin", "model")
	p.waitForSpeed("tangential", 600)
	p.choose("#origin", "simple")
	p.waitForSpeed("tangential", 120)
	p.press(speedSlider, kb.End)
	p.waitForSpeed("rod", 360)
	if got := p.text(shown); got != want {
		t.Errorf("the page shows\n%s\nwant\n%s", got, want)
	}
}

func testLateAnswer(t *testing.T, b chromium) {
	// Once hold is set, the answer to the next view is kept back.
	var hold atomic.Bool
	held, released := make(chan struct{}), make(chan struct{})
	release := sync.OnceFunc(func() { close(released) })
	defer release()
	h := newServer(t, Config{}).handler()
	p := b.laptop(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/api/view" && hold.CompareAndSwap(true, false) {
			close(held)
			<-released
		}
		h.ServeHTTP(w, r)
	}), "")
	p.waitForSpeed("rod", 120) // the page has come to rest
	p.waitFor(`window.speeds = [],
		new MutationObserver(() => speeds.push(Number(/n = (\d+)/.exec(figure("tangential"))[1])))
		.observe(svg("tangential").parentNode, {childList: true, characterData: true, subtree: true}), true`)

	hold.Store(true)
	p.press(speedSlider, kb.ArrowRight)
	<-held
	p.press(speedSlider, kb.ArrowRight+kb.ArrowRight)
	time.Sleep(time.Second) // time for a newer answer to overtake it
	release()
	p.waitForSpeed("rod", 135)
	time.Sleep(time.Second / 2) // and for the old one to be shown
	p.waitForSpeed("tangential", 135)
	if speeds := evaluate[[]float64](p, "speeds"); !slices.IsSorted(speeds) || len(speeds) == 0 {
		t.Errorf("the figure has shown the speeds %v", speeds)
	}
	if got := p.text(`$("` + speedSlider + `").value`); got != "135" {
		t.Errorf("the slider has gone back to %s", got)
	}
}

func testAddress(t *testing.T, b chromium) {
	p := b.laptop(t, newServer(t, Config{}).handler(), "engine=compound&cylinder=2&lang=de&model=nonsense")
	p.waitFor(`document.documentElement.lang === "de" && $("[data-key=speed] label").textContent === "Drehzahl n"`)
	p.enter(`[data-key="cylinder.2.steam.admission"] [type=text]`, "2,5")
	p.press("#theme", kb.ArrowDown)
	p.press("[data-name=indicator] .enlarge", kb.Enter)
	const hash = "#engine=compound&set=cylinder.2.steam.admission=2.5bar+abs" +
		"&cylinder=2&angle=50&model=exact&lang=de&theme=mono&figure=indicator"
	p.waitFor(`location.hash === "` + hash + `"`)

	p.do(chromedp.Reload())
	p.waitFor(`figure("indicator").includes("LP") && $("#stage").children.length === 1 && $("#theme").value === "mono"`)
	p.waitFor(`$('[data-key="cylinder.2.steam.admission"] [type=text]').value === "2,5"`)
	p.press("[data-name=indicator] .enlarge", kb.Escape)
	p.waitFor(`$("#stage").children.length === 3 && !location.hash.includes("figure=")`)

	// Back closes an enlarged figure, and keeps what was done to it.
	p.press("[data-name=tangential] .enlarge", kb.Enter)
	p.waitFor(`$("#stage").children.length === 1`)
	p.enter(speedField, "300")
	p.waitFor(`figure("tangential").includes("300 U/min")`)
	p.waitFor(`history.back(), true`)
	p.waitFor(`$("#stage").children.length === 3 && figure("overpressure").includes("300 U/min")`)
	p.waitFor(`location.hash.includes("speed=300")`)
}

func testEditing(t *testing.T, b chromium) {
	mill := example(t, "mill")
	c := given(t, filepath.Join(t.TempDir(), "mill.toml"), mill)
	p := b.laptop(t, newServer(t, c).handler(), "engine=file")
	save := func(speed string) { write(t, c.Path, strings.Replace(mill, "120 rpm", speed, 1)) }

	p.press(speedSlider, kb.ArrowRight)
	p.waitForSpeed("tangential", 125)
	save("150 rpm")
	p.waitForSpeed("tangential", 150) // the file's new value takes the place of the slider's
	save("fast")
	p.waitFor(`!$("#broken").hidden && $("#broken").textContent.includes("fast")`)
	p.waitForSpeed("tangential", 150)
	save("160 rpm")
	p.waitFor(`$("#broken").hidden && $("#text").value.includes("160 rpm")`)

	p.press("#show-editor", kb.Enter)
	p.waitFor(`$("#text").selectionStart = $("#text").selectionEnd = $("#text").value.indexOf("160 rpm")`)
	p.press("#text", "x")
	p.waitFor(`$("#text-fault").textContent.includes("x160 rpm")`)
	p.press("#go-to-line", kb.Enter)
	p.waitFor(`$("#text").value.slice($("#text").selectionStart, $("#text").selectionEnd).startsWith('speed = "x160')`)
	p.waitFor(`$("#text").selectionStart = $("#text").selectionEnd = $("#text").value.indexOf("160 rpm")`)
	p.press("#text", kb.Backspace+"1")
	p.waitForSpeed("tangential", 1160)
	save("170 rpm")
	p.waitFor(`!$("#superseded").hidden`)
	p.press("#discard", kb.Enter)
	p.press("#ask-yes", kb.Enter)
	p.waitForSpeed("tangential", 170)
}

func testUsersText(t *testing.T, b chromium) {
	const name = `<b id=made>*A*</b>`
	text := strings.NewReplacer("Compound engine", name, `"HP"`, `"`+name+`"`).Replace(example(t, "compound"))
	c := given(t, filepath.Join(t.TempDir(), "engine.toml"), text)
	p := b.laptop(t, newServer(t, c).handler(), "engine=file&set=<b+id=made>")
	for _, place := range []string{`document.title`, `$("#cylinder").textContent`, `figure("tangential")`} {
		if !strings.Contains(p.text(place), name) {
			t.Errorf("%s lacks the name as it is written", place)
		}
	}
	p.waitFor(`$("#other-sets code").textContent === "<b id=made>" && $("#other-sets .fault").textContent`)
	if evaluate[bool](p, `Boolean($("#made") ?? svg("tangential").querySelector("#made"))`) {
		t.Error("text has become an element")
	}
}
