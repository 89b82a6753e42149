package live

import (
	"context"
	"encoding/base64"
	"fmt"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// patience is how long a step may take. Only a failing test waits that long.
const patience = time.Minute

// prelude gives the expressions of the tests their short names.
const prelude = `
	const $ = (selector) => document.querySelector(selector);
	const svg = (name) => $("[data-name=" + name + "] .drawing")?.shadowRoot.firstElementChild;
	const figure = (name) => svg(name)?.textContent.replaceAll("\u00a0", " ") ?? "";
	const marker = (name) => $("[data-name=" + name + "] .marker circle").getAttribute("cx");
	const field = (key) => $("#form [data-field='" + key + "'] input");
	const wouldAsk = () => !dispatchEvent(new Event("beforeunload", {cancelable: true}));
`

// findChromium skips a test unless it is asked for, since the browser's tests take minutes.
func findChromium(t testing.TB) string {
	t.Helper()
	if _, isTest := t.(*testing.T); isTest && os.Getenv("CRANKPLOT_REQUIRE_BROWSER") == "" {
		t.Skip("set CRANKPLOT_REQUIRE_BROWSER=1 to run the tests in Chromium")
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatal("there is no Chromium or Chrome on PATH")
	return ""
}

// chromium is a running browser.
type chromium struct{ ctx context.Context }

// startChromium starts a browser that ends with the test.
func startChromium(t testing.TB) chromium {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findChromium(t)), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // as root it does not start otherwise
	)
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopAllocator)
	ctx, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return chromium{ctx}
}

// tab is the live page in a browser.
type tab struct {
	testing.TB
	ctx context.Context
}

// open serves the page and opens it.
func (b chromium) open(t testing.TB, h http.Handler, fragment string, width, height int64, expected ...string) tab {
	t.Helper()
	server := httptest.NewServer(h)
	t.Cleanup(server.Close)
	p := b.visit(t, server.URL+"/#"+fragment, width, height, expected...)
	p.waitFor(`figure("tangential") !== ""`)
	return p
}

// visit opens an address. Any error in the browser's console, such as a breach
// of the content policy, fails the test, but for an expected status.
func (b chromium) visit(t testing.TB, address string, width, height int64, expected ...string) tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(b.ctx)
	messages, heard := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(heard)
		for m, err := range messages {
			if err != nil {
				return
			}
			isStatus := func(status string) bool { return strings.Contains(m.String(), "status of "+status) }
			if (m.IsException() || m.Type == "error") && !isStatus("410") && !slices.ContainsFunc(expected, isStatus) {
				t.Errorf("the console says: %s", m)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-heard
	})
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(width, height), chromedp.Navigate(address))
	return p
}

// show brings a tab to the front. One that is behind another is not drawn.
func (p tab) show() {
	p.Helper()
	if _, err := chromedp.Call(p.ctx, page.BringToFront, struct{}{}); err != nil {
		p.Fatal(err)
	}
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

// evaluate returns the value of an expression, or of the promise that it gives.
func evaluate[T string | bool | []float64](p tab, expression string) T {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T]("{"+prelude+expression+"}", chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (p tab) text(expression string) string {
	p.Helper()
	return evaluate[string](p, "String("+expression+")")
}

func (p tab) until(what string, holds func() bool) {
	p.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("this did not come true: %s", what)
		}
	}
}

func (p tab) waitFor(expression string) {
	p.Helper()
	p.until(expression, func() bool { return evaluate[bool](p, "!!("+expression+")") })
}

// press gives an element the focus and presses keys. Unlike a click at a place,
// this cannot miss while the page is laid out anew.
func (p tab) press(selector, keys string) {
	p.Helper()
	p.waitFor(fmt.Sprintf(`$(%q)?.focus(), document.activeElement === $(%[1]q)`, selector))
	p.do(chromedp.KeyEvent(keys))
}

// enter types over a field's text.
func (p tab) enter(selector, text string) {
	p.Helper()
	p.waitFor(fmt.Sprintf(`$(%q)?.select(), $(%[1]q)`, selector))
	p.press(selector, text+kb.Enter)
}

// choose picks an entry of a list.
func (p tab) choose(selector, value string) {
	p.Helper()
	p.waitFor(fmt.Sprintf(`(list => list && (list.value = %q, list.value === %[1]q) &&
		list.dispatchEvent(new Event("change", {bubbles: true})))($(%q))`, value, selector))
}

// drop drops a file on the page.
func (p tab) drop(name, content string) {
	p.Helper()
	evaluate[bool](p, fmt.Sprintf(`const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([Uint8Array.from(atob(%q), (c) => c.charCodeAt(0))], %q, {type: %q}));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))`,
		base64.StdEncoding.EncodeToString([]byte(content)), name, mime.TypeByExtension(filepath.Ext(name))))
}

// download presses a button, and returns the file that it saves.
func (p tab) download(selector, name string) string {
	p.Helper()
	folder := p.TempDir()
	behavior := browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder}
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, behavior); err != nil {
		p.Fatal(err)
	}
	p.press(selector, kb.Enter)
	path := filepath.Join(folder, name)
	p.until(name+" is saved", func() bool {
		info, err := os.Stat(path) // the file gets its name when it is whole
		return err == nil && info.Size() > 0
	})
	return read(p, path)
}
