package live

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func testHall(t *testing.T, b chromium) {
	p := b.laptop(t, newServer(t, Config{}).handler(),
		"engine=mill&set=cylinder.steam.cutoff.head=10%25&figures=overpressure,tangential")
	p.waitForSpeed("rod", 120)
	const staged = `[...$("#stage").children].map((f) => svg(f.dataset.name))`
	check := func() {
		t.Helper()
		sizes := evaluate[[]float64](p, staged+`.flatMap((s) => [...s.querySelectorAll("text")].map(
			(text) => text.getAttribute("font-size") * s.getBoundingClientRect().width / s.viewBox.baseVal.width))`)
		if least := slices.Min(sizes); least < 12 {
			t.Errorf("the least type has %.1f px", least)
		}
	}
	check()
	p.waitFor(`[...` + staged + `, $("#warnings li")].every((e) => {
		const box = e.getBoundingClientRect();
		return box.height > 0 && box.bottom <= innerHeight;
	})`)

	// At no angle does a marker touch a text.
	for angle := 5; angle < 360; angle += 45 {
		before := p.text(`marker("tangential")`)
		p.enter("#angle-field", strconv.Itoa(angle))
		p.waitFor(`marker("tangential") !== "` + before + `"`)
		hidden := p.text(`[...$("#stage").children].flatMap((f) => {
			const [path, points] = [f.querySelector(".marker path"), []];
			for (let s = 0; s < path.getTotalLength(); s += 0.3) {
				points.push(DOMPoint.fromPoint(path.getPointAtLength(s)).matrixTransform(path.getScreenCTM()));
			}
			return [...svg(f.dataset.name).querySelectorAll("text")].filter((text) => {
				const box = text.getBoundingClientRect();
				return points.some(({x, y}) => x > box.left && x < box.right && y > box.top && y < box.bottom);
			}).map((text) => text.textContent);
		}).join("; ")`)
		if hidden != "" {
			t.Errorf("at %d° the marker runs through %s", angle, hidden)
		}
	}

	p.press("#choose-figures", kb.Enter)
	p.press("#chooser [value=andresen]", " ")
	p.waitFor(`$("#stage").children.length === 3`)
	p.press("#chooser [value=overpressure]", " ")
	p.waitFor(`location.hash.includes("figures=tangential,andresen") &&
		$("#stage").lastChild.dataset.name === "andresen" && marker("andresen")`)
	check()
}

func testOptions(t *testing.T, b chromium) {
	p := b.laptop(t, newServer(t, Config{}).handler(), "")
	p.press("[data-name=overpressure] .show-options", kb.Enter)
	p.press("[data-name=overpressure] [value=radinger]", " ")
	p.waitFor(`figure("overpressure").includes("Radinger")`)
	p.press("[data-name=tangential] .show-options", kb.Enter)
	p.choose("[data-name=tangential] [data-option=vary] select", "speed")
	p.waitFor(`figure("tangential").includes("170 rpm")`)
	p.enter("[data-name=tangential] [data-option=vary] input", "90, 210")
	p.waitFor(`figure("tangential").includes("210 rpm") &&
		location.hash.includes("option=tangential.vary=speed=90rpm,210rpm")`)
	p.press("[data-name=tangential] .save", kb.Enter)
	p.waitFor(`$("#command").textContent.includes("--vary=speed=90rpm,210rpm")`)
	p.press("#save-close", kb.Enter)

	p.press("#show-report", kb.Enter)
	p.waitFor(`/power\s*133\.\d\skW/i.test($("#results").textContent)`)
	p.press("#report-close", kb.Enter)
	if !strings.HasPrefix(p.download("#worksheet-pdf", "worksheet.pdf"), "%PDF") {
		t.Error("the worksheet is no PDF")
	}
}

func testPanels(t *testing.T, b chromium) {
	const causes = `svg("tangential")?.querySelector(".panel.causes")`
	p := b.laptop(t, newServer(t, Config{}).handler(), "engine=bourne")
	p.waitFor(`$("[data-name=tangential] figcaption").textContent
		.startsWith(svg("tangential").querySelector("desc").textContent.slice(0, 40))`)
	p.press("[data-name=tangential] .show-options", kb.Enter)
	p.waitFor(`$("[data-option=panels] [value=sum]")?.checked`)
	p.waitFor(`!$("[data-option=panels] [value=cylinders]").checkVisibility()`)
	p.press("[data-option=panels] [value=causes]", " ")
	p.waitFor(causes)

	p.press("[data-name=tangential] .save", kb.Enter)
	p.waitFor(`$("#command").textContent.includes("--panels=sum,causes")`)
	if !strings.Contains(p.download("#save-figure", "tangential.svg"), `class="panel causes"`) {
		t.Error("the download lacks the chosen panel")
	}
	p.press("#save-close", kb.Enter)

	archive := p.download("#engine-file", "bourne.zip")
	p = b.laptop(t, newServer(t, Config{}).handler(), "")
	p.drop("bourne.zip", archive)
	p.waitFor(causes)
}
