package live

import (
	"fmt"
	"math/rand/v2"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// stored is an expression for the version of the browser's store, and how many engines and files it holds.
const stored = `new Promise((done) => indexedDB.open("crankplot").onsuccess = ({target: {result: database}}) => {
	const transaction = database.transaction(["engines", "files"]);
	const counts = ["engines", "files"].map((name) => transaction.objectStore(name).count());
	transaction.oncomplete = () => done([database.version, ...counts.map((count) => count.result)].join(" "));
})`

func (p tab) waitForStore(engines, files int) {
	p.Helper()
	want := fmt.Sprint(1, engines, files)
	p.until("the store has "+want, func() bool { return evaluate[string](p, stored) == want })
}

// reload loads the page again, once the work is kept and the address names it.
func (p tab) reload() {
	p.Helper()
	p.waitFor(`!wouldAsk() && new URLSearchParams(location.hash.slice(1)).get("text") === $("#text").value`)
	p.do(chromedp.Reload())
}

func (p tab) copyLink() string {
	p.Helper()
	p.press("#copy-link", kb.Enter)
	p.waitFor(`$("#link-notes li")`)
	p.press("#link-close", kb.Enter)
	_, fragment, _ := strings.Cut(p.text(`$("#link-address").value`), "#")
	return fragment
}

func testKeeping(t *testing.T, b chromium) {
	// Each server has a port of its own, and so a storage of its own.
	elsewhere := func(fragment string) tab { return b.laptop(t, newServer(t, Config{}).handler(), fragment) }
	p := elsewhere("")
	p.press("#new-engine", kb.Enter)
	p.press("#new-name", "Bess")
	p.press("#kinds button", kb.Enter)
	p.waitFor(`field("cylinder.bore")?.value === "300"`)
	p.fill("speed", "80")
	p.waitForSpeed("tangential", 80)
	p.traceEngraving(engrave(t, false, func(e engraving) { e.loop(headLoop) }), headLoop.corners()...)
	want, shown := p.tracedPressure("")
	p.press("#trace-done", kb.Enter)

	p.reload()
	p.waitForSpeed("tangential", 80)
	p.waitForStore(1, 2)
	p.press("#trace-card", kb.Enter)
	if _, again := p.tracedPressure(""); again != shown {
		t.Errorf("the tracing gave %s, and gives %s after a reload", shown, again)
	}
	p.press("#trace-done", kb.Enter)

	// A link carries the card.
	fragment := p.copyLink()
	linked := elsewhere(fragment)
	linked.waitForSpeed("tangential", 80)
	if got := meanPressures(t, linked.download("#engine-file", "bess.zip")).Head; !near(got, want, 1e-3) {
		t.Errorf("the link has a mean pressure of %.0f Pa, want %.0f", got, want)
	}
	cut := b.laptop(t, newServer(t, Config{}).handler(), fragment[:len(fragment)-100], "422")
	cut.waitFor(`!$("#bad-link").hidden`)

	// An archive carries the picture and its points, so that the trace can be corrected.
	p.show()
	archive := p.download("#engine-file", "bess.zip")
	other := elsewhere("")
	other.drop("bess.zip", archive)
	other.waitForSpeed("tangential", 80)
	other.press("#trace-card", kb.Enter)
	other.tracedPressure("")
	other.enter("#known-pressure", "160")
	if got, _ := other.tracedPressure(shown); !near(got, 2*want, 1e-3) {
		t.Errorf("at twice the scale the mean pressure is %.0f Pa, want %.0f", got, 2*want)
	}
	other.press("#trace-done", kb.Enter)

	other.press("#forget", kb.Enter)
	other.press("#ask-yes", kb.Enter)
	other.waitFor(`!$("#origin").textContent.includes("Bess")`)
	other.waitForStore(0, 0)
}

// testEditedExample also has two windows change the same work.
func testEditedExample(t *testing.T, b chromium) {
	p := b.laptop(t, newServer(t, Config{}).handler(), "")
	p.press("#show-form", kb.Enter)
	p.fill("speed", "90")
	p.waitForSpeed("tangential", 90)
	p.reload()
	p.waitForSpeed("tangential", 90)

	second := b.visit(t, p.text(`location.origin`)+"/#engine=mill", 1280, 720)
	second.waitForSpeed("tangential", 120) // a bookmark shows the example as it is
	second.choose("#origin", second.text(`$("#origin").options[0].value`))
	second.press("#show-form", kb.Enter)
	second.waitFor(`field("speed")?.value === "90"`)
	second.fill("speed", "70")
	second.waitForSpeed("tangential", 70)
	second.waitFor(`!wouldAsk()`)

	p.show()
	p.enter(speedField, "95")
	p.waitForStore(2, 0)
}

func testNoStorage(t *testing.T, b chromium) {
	p := b.laptop(t, newServer(t, Config{}).handler(), "")
	p.waitFor(`IDBObjectStore.prototype.put = () => { throw new DOMException("full", "QuotaExceededError") }`)
	p.press("#show-form", kb.Enter)
	p.fill("speed", "90")
	p.waitForSpeed("tangential", 90)
	p.waitFor(`$("#not-kept").checkVisibility() && wouldAsk()`)
	p.download("#engine-file", "mill-edited.toml")
	p.waitFor(`!wouldAsk()`)

	// A card of noise does not fit into a link.
	random := rand.New(rand.NewPCG(7, 8))
	card := "angle [deg],pressure [bar abs]\n"
	for i := range 7200 {
		card += fmt.Sprintf("%.2f,%.6f\n", float64(i)/20, 2+random.Float64())
	}
	p.drop("noise.csv", card)
	p.press("#card-done", kb.Enter)
	p.waitForText("noise.csv")
	p.press("#copy-link", kb.Enter)
	p.waitFor(`$("#link-fault").textContent.includes("too large for a link") && $("#link-address").hidden`)
}

// testReleased opens an archive that a release has saved, as if it were dropped on the program, and a released address.
func testReleased(t *testing.T, b chromium) {
	var c Config
	if err := c.AddStartFile(filepath.Join("testdata", "released-format-1.zip")); err != nil {
		t.Fatal(err)
	}
	p := b.open(t, newServer(t, c).handler(), "", 1280, 720)
	p.waitForSpeed("tangential", 85)
	const want = (2 + 1.5 + 1.4) / 4 * springRate * pascalsPerPSI // the card's three trapezia, over its length
	if got := meanPressures(t, p.download("#engine-file", "old-bess.zip")).Head; !near(got, want, 1e-3) {
		t.Errorf("the archive has a mean pressure of %.0f Pa, want %.0f", got, want)
	}

	address := "engine=own/mine.toml&set=speed=200rpm&angle=90&model=exact&lang=en&theme=color" +
		"&figures=tangential,overpressure&option=overpressure.compare=radinger&text="
	p = b.laptop(t, newServer(t, Config{}).handler(), address+url.QueryEscape(example(t, "mill")))
	p.waitForSpeed("tangential", 200)
	p.waitFor(`$("#origin").value === "own/mine.toml" && $("#angle").value === "90"`)
	p.waitFor(`figure("overpressure").includes("Radinger")`)
	p.waitFor(`[...$("#stage").children].map((f) => f.dataset.name).join() === "tangential,overpressure"`)
}
