package live

import (
	"net/http"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (p tab) fill(key, text string) {
	p.Helper()
	p.enter(`#form [data-field="`+key+`"] input`, text)
}

func (p tab) waitForText(part string) {
	p.Helper()
	p.until("the text has "+part, func() bool { return strings.Contains(p.text(`$("#text").value`), part) })
}

func testNewEngine(t *testing.T, b chromium) {
	p := b.laptop(t, newServer(t, Config{}).handler(), "")
	p.press("#new-engine", kb.Enter)
	p.press("#new-name", `Old "Bess"`)
	p.press("#kinds button", kb.Enter)
	p.waitFor(`field("cylinder.bore")?.value === "300" &&
		$("#origin").selectedOptions[0].text === 'Old "Bess"' && !wouldAsk()`)

	p.fill("speed", "80")
	p.waitForSpeed("tangential", 80)
	p.fill("cylinder.bore", "12 1/2 in")
	p.waitFor(`field("cylinder.bore").value === "12 1/2" && field("cylinder.bore").nextElementSibling.value === "in"`)
	p.fill("cylinder.steam.cutoff", "1/4")
	p.waitForText(`cutoff = "1/4"`)

	// A fault stands beside its field, and does not stop the next entry.
	p.fill("cylinder.connecting_rod.length", "100")
	p.waitFor(`$('#form [data-field="cylinder.connecting_rod.length"] .fault')
		.textContent.includes("longer than the crank")`)
	p.fill("cylinder.stroke", "400")
	p.waitForText(`stroke = "400 mm"`)
	p.fill("cylinder.connecting_rod.length", "1000")
	p.waitFor(`$("#stale").hidden`)

	// The rest comes on request.
	p.waitFor(`!field("cylinder.friction")`)
	p.press(`[data-table=cylinder] > .more`, kb.Enter)
	p.fill("cylinder.friction", "500")
	p.waitForText(`friction = "500 kN"`)
	p.choose(`[data-field="cylinder.friction"] .unit`, "N")
	p.waitForText(`friction = "500 N"`)
	p.press(`[data-field="cylinder.steam.cutoff"] .part`, kb.Enter)
	p.enter(`[data-field="cylinder.steam.cutoff"] .entry:last-child input`, "20")
	p.waitForText(`cutoff = { head = "1/4", crank = "20 %" }`)
	p.press("#undo", kb.Enter)
	p.waitForText(`cutoff = "1/4"`)

	// The form follows the text, whose comments stay.
	p.press("#show-editor", kb.Enter)
	p.waitFor(`$("#text").selectionStart = $("#text").selectionEnd = $("#text").value.indexOf('80 rpm"')`)
	p.press("#text", "1"+kb.End+" # by the plate")
	p.press("#show-form", kb.Enter)
	p.waitFor(`field("speed").value === "180"`)
	p.fill("speed", "90")
	p.waitForText(`speed = "90 rpm" # by the plate`)

	// A look at another engine loses nothing.
	p.choose("#origin", "mill")
	p.waitFor(`field("speed")?.value === "120"`)
	p.choose("#origin", "own/old-bess.toml")
	p.waitForSpeed("tangential", 90)
	if saved := p.download("#engine-file", "old-bess.toml"); saved != p.text(`$("#text").value`) {
		t.Errorf("the download is not the text:\n%s", saved)
	}
	p.waitFor(`!wouldAsk()`)
}

func testDroppedCard(t *testing.T, b chromium) {
	var server atomic.Pointer[Server]
	server.Store(newServer(t, Config{}))
	p := b.laptop(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		server.Load().handler().ServeHTTP(w, r)
	}), "")

	// An engine file whose card is missing shows no other engine's figures.
	path := filepath.Join(t.TempDir(), "test.toml")
	write(t, path, measured)
	p.do(chromedp.SetUploadFiles("#file", []string{path}))
	p.waitFor(`$('#form [data-field="cylinder.card.file"] .fault')?.textContent.includes("drop it") &&
		$("#stage").children.length === 0`)
	p.drop("Card.csv", goodCard(t))
	p.waitForSpeed("tangential", 100)

	// A card that it does not name has its columns picked. The triangle has a mean of 2 bar.
	p.drop("log.txt", "a;b;c\n1;0;4\n2;25;3\n3;50;2\n4;75;1\n5;100;0\n6;75;0\n7;50;0\n8;25;0\n9;0;0\n")
	p.waitFor(`$("#card").open && $("#preview tbody td") && $("#card-outcome").hidden`)
	p.choose("#preview td:nth-child(2) select", "x:travel")
	p.waitForText("x_column = 2")
	p.choose("#preview td:nth-child(3) select", "pressure")
	p.waitForText("pressure_column = 3")
	p.enter(`#card [data-field="cylinder.card.pressure_unit"] input`, "bar gauge")
	p.waitFor(`!$("#card-outcome").hidden && $("#card-outcome dd")?.textContent.startsWith("2.000")`)
	p.press("#card-done", kb.Enter)

	// Cancel puts back what was there.
	p.drop("other.csv", goodCard(t))
	p.waitForText("other.csv")
	p.press("#card-cancel", kb.Enter)
	p.waitForText("log.txt")

	// A server that has been started again is sent the card again.
	server.Store(newServer(t, Config{}))
	p.fill("speed", "110")
	p.waitForSpeed("tangential", 110)

	// The download runs, and can be opened again.
	archive := p.download("#engine-file", "test.zip")
	if got := meanPressures(t, archive).Head; !near(got, 2e5, 1e-3) {
		t.Errorf("the download has a mean pressure of %g Pa", got)
	}
	p.fill("speed", "120")
	p.waitForSpeed("tangential", 120)
	p.drop("test.zip", archive)
	p.waitFor(`$("#origin").value === "own/test-2.toml"`)
	p.waitForSpeed("tangential", 110)
}
