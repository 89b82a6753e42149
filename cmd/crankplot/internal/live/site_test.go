package live

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const siteFolder = "/lectures/steam/"

// buildSite runs cranksite, and returns a web space's folder with the site in a
// sub-folder, and the bytes that a visitor loads.
func buildSite(t testing.TB) (root string, size int64) {
	t.Helper()
	root = t.TempDir()
	folder := filepath.Join(root, siteFolder)
	if out, err := exec.Command("go", "run", "../../../cranksite", "-o", folder).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "*", "*"))
	for _, path := range append(paths, filepath.Join(folder, "index.html")) {
		name := filepath.Base(path)
		if info, err := os.Stat(path); err == nil && name != "licences.txt" && !strings.Contains(name, "workbooks") {
			size += info.Size()
		}
	}
	return root, size
}

// replaceVersion updates a site as an upload does that deletes the old files.
func replaceVersion(t *testing.T, folder string) {
	t.Helper()
	const next = "crankplot-000000000000"
	entries, _ := os.ReadDir(folder)
	if len(entries) != 2 {
		t.Fatalf("the site holds %v, want the page and one version", entries)
	}
	old, index := entries[0].Name(), filepath.Join(folder, "index.html")
	if err := os.Rename(filepath.Join(folder, old), filepath.Join(folder, next)); err != nil {
		t.Fatal(err)
	}
	write(t, index, strings.ReplaceAll(read(t, index), old, next))
}

func (b chromium) visitSite(t testing.TB, h http.Handler, fragment string) tab {
	t.Helper()
	server := httptest.NewServer(h)
	t.Cleanup(server.Close)
	return b.visit(t, server.URL+siteFolder+"#lang=en&"+fragment, 1280, 720, "404")
}

// stalling holds back all but the start of a file until it is released.
type stalling struct {
	http.ResponseWriter
	released <-chan struct{}
	written  int
}

func (w *stalling) Write(data []byte) (int, error) {
	if w.written += len(data); w.written > 1<<20 {
		<-w.released
	}
	return w.ResponseWriter.Write(data)
}

func testSite(t *testing.T, b chromium) {
	root, size := buildSite(t)
	files := http.FileServer(http.Dir(root))
	t.Logf("a visitor loads %.2f MB", float64(size)/1e6)
	released := make(chan struct{})
	release := sync.OnceFunc(func() { close(released) })
	defer release()
	var needsWorkbooks atomic.Bool
	p := b.visitSite(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		tooEarly := strings.Contains(r.URL.Path, "workbooks") && !needsWorkbooks.Load()
		if r.Method != http.MethodGet || !strings.HasPrefix(r.URL.Path, siteFolder) || tooEarly {
			t.Errorf("the site asks for %s %s", r.Method, r.URL)
		}
		files.ServeHTTP(&stalling{ResponseWriter: w, released: released}, r)
	}), "engine=mill")
	p.waitFor(`(bar => bar.checkVisibility() && bar.value > 0 && bar.value < 0.5)($("#splash progress")) &&
		$("#splash output").textContent.endsWith("MB")`)
	release()
	p.waitForSpeed("tangential", 120)
	p.waitFor(`!$("#splash").checkVisibility() && $("meta[http-equiv]").content.startsWith("default-src 'none'")`)

	p.enter(speedField, "200")
	p.waitForSpeed("overpressure", 200)
	p.press("[data-name=tangential] .save", kb.Enter)
	if svg := p.download("#save-figure", "tangential.svg"); !strings.Contains(svg, "= 200 rpm") {
		t.Errorf("the download is not the figure: %.400s", svg)
	}
	p.press("#save-close", kb.Enter)

	// The page goes on drawing while the program is busy.
	p.waitFor(`window.busyFrames = 0, (function count() {
		busyFrames += $("#handout-pdf.busy") ? 1 : 0;
		requestAnimationFrame(count);
	})(), true`)
	if !strings.HasPrefix(p.download("#handout-pdf", "handout.pdf"), "%PDF") {
		t.Error("the handout is no PDF")
	}
	p.waitFor(`busyFrames > 2`)

	p.enter(speedField, "fast")
	p.waitFor(speedFault + `.includes("number")`)
	p.press("#reset", kb.Enter)
	p.drop("card.csv", triangleText(2))
	p.waitFor(`!$("#card-outcome").hidden && $("#card-outcome dd").textContent.startsWith("1.000")`)
	p.press("#card-done", kb.Enter)
	needsWorkbooks.Store(true)

	// After an update, the open page cannot load the reader of workbooks, but still saves. A reload loses nothing.
	replaceVersion(t, filepath.Join(root, siteFolder))
	p.drop("card.xlsx", workbook(t))
	p.waitFor(`$("#file-fault").textContent.includes("may have been updated")`)
	if got := meanPressures(t, p.download("#engine-file", "mill-edited.zip")).Head; !near(got, 1e5, 1e-3) {
		t.Errorf("after the update, the download has a mean pressure of %g Pa", got)
	}
	p.reload()
	p.waitForSpeed("tangential", 120)
	p.waitForText("card.csv")

	p.drop("card.xlsx", workbook(t))
	p.choose("#card-sheet", "Second")
	p.waitFor(`!$("#card-outcome").hidden && $("#card-outcome dd").textContent.startsWith("3.000")`)
	p.press("#card-done", kb.Enter)
	if got := meanPressures(t, p.download("#engine-file", "mill-edited.zip")).Head; !near(got, 3e5, 1e-3) {
		t.Errorf("the download has a mean pressure of %g Pa", got)
	}

	// The workbook is kept too, and brings its reader.
	p.reload()
	p.waitForSpeed("tangential", 120)
	p.waitFor(`$("#text").value.includes("card.xlsx") && $("#notice").textContent === ""`)

	// From a folder the browser refuses the scripts, which is no fault of the page.
	ctx, closeTab := chromedp.NewContext(b.ctx)
	defer closeTab()
	p = tab{t, ctx}
	address := "file://" + filepath.ToSlash(filepath.Join(root, siteFolder, "index.html"))
	if err := chromedp.Do(ctx, chromedp.Navigate(address)); err != nil {
		t.Fatal(err)
	}
	p.waitFor(`$("#unstarted").checkVisibility({visibilityProperty: true, opacityProperty: true})`)
}

// BenchmarkSliderToFigure times, in the browser, from a slider's input event to
// the end of the first frame that is painted with the new figures. It fails if
// one of the three figures in view, or its caption, lacks the new speed by then.
func BenchmarkSliderToFigure(b *testing.B) {
	b.Run("served", func(b *testing.B) {
		timeSlider(b, startChromium(b).laptop(b, newServer(b, Config{}).handler(), "engine="+defaultExample))
	})
	b.Run("static", func(b *testing.B) {
		root, size := buildSite(b)
		timeSlider(b, startChromium(b).visitSite(b, http.FileServer(http.Dir(root)), "engine="+defaultExample))
		b.ReportMetric(float64(size)/1e6, "MB")
	})
}

func timeSlider(b *testing.B, p tab) {
	b.Helper()
	p.waitForSpeed("rod", 120)
	var times []float64
	for b.Loop() {
		// Each of 68 speeds comes in turn, which is more than the server keeps.
		times = append(times, evaluate[[]float64](p, fmt.Sprintf(`new Promise((done, fail) => setTimeout(() => {
			const slider = $(%q), speed = %d, start = performance.now();
			const isNew = (name) => (figure(name) + $("[data-name=" + name + "] figcaption").textContent)
				.replaceAll("\u00a0", " ").includes("n = " + speed + " rpm");
			const observer = new MutationObserver(() => {
				observer.disconnect();
				const report = () => {
					const time = performance.now() - start;
					if (["mechanism", "overpressure", "tangential"].every(isNew)) done([time]);
					else fail(new Error("a figure is out of date"));
				};
				requestAnimationFrame(() => scheduler.postTask(report, {priority: "user-blocking"}));
			});
			observer.observe(svg("tangential").parentNode, {childList: true, characterData: true, subtree: true});
			slider.value = speed;
			slider.dispatchEvent(new Event("input"));
		}, 100))`, speedSlider, 25+5*(len(times)%68)))...)
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "ms-median")
	b.ReportMetric(times[len(times)*95/100], "ms-p95")
}
