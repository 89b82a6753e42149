package live

import (
	"bufio"
	"context"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/words"
)

// TestWithTheProgram builds crankplot, and runs it as a user would.
func TestWithTheProgram(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no POSIX shell on PATH")
	}
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", bin, "../..").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Run("the command draws the download", testCommands)
	t.Run("the handout is the command's", testHandout)
	t.Run("serve prints its address, and opens it", testServe)
}

func shell(t *testing.T, line string) {
	t.Helper()
	if out, err := exec.Command("sh", "-c", line).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v: %s", line, err, out)
	}
}

func downloadName(t *testing.T, w *httptest.ResponseRecorder) string {
	t.Helper()
	kind, parameters, err := mime.ParseMediaType(w.Header().Get("Content-Disposition"))
	if err != nil || kind != "attachment" {
		t.Fatalf("it is no download: %q, %v", kind, err)
	}
	return parameters["filename"]
}

// checkCommand runs a figure's command in the working folder, and compares its
// file with the download.
func checkCommand(t *testing.T, s *Server, q figureRequest) {
	t.Helper()
	a := ask[commandResponse](t, s, "command", q)
	if a.NeedsEngine {
		engine := post(t, s, "engine", engineRequest{q.Settings})
		write(t, downloadName(t, engine), engine.Body.String())
	}
	shell(t, a.Command)
	figure := post(t, s, "figure", q)
	name := downloadName(t, figure)
	if read(t, name) != figure.Body.String() {
		t.Errorf("the download differs from the file of: %s", a.Command)
	}
	if err := os.Remove(name); err != nil {
		t.Fatal(err)
	}
}

func testCommands(t *testing.T) {
	mill, card := example(t, "mill"), goodCard(t)
	t.Chdir(t.TempDir())
	s := newServer(t, Config{})
	for _, name := range catalog.Names() {
		checkCommand(t, s, figureRequest{Settings: pageSettings{Origin: exampleWith(t, s, name), Angle: 123.5}, Name: name})
	}
	everything := pageSettings{
		Origin: "compound", Cylinder: 2, Angle: 400,
		Model: "radinger", Units: "technical", Lang: "de", Theme: "mono",
	}
	everything.Changes.Sets = []string{"cylinder.2.steam.admission=3.1bar abs", `name=It's "$HOME"; *big* & Ölig \ !`}
	both := edited("mill", strings.Replace(mill, "400 mm", "16 in", 1))
	both.Changes.Sets = []string{"cylinder.steam.cutoff.head=25%"}
	for _, q := range []figureRequest{
		{everything, "mechanism", "png", "column", []string{"centres=instant"}},
		{everything, "tangential", "pdf", "slide", []string{"vary=speed=100rpm; 200,5rpm"}},
		{with("bourne", "speed=40rpm"), "indicator", "svg", "page", []string{"against=volume"}},
		{both, "overpressure", "svg", "page", []string{"compare=radinger,fliegner"}},
		{both, "andresen", "svg", "page", []string{"simplified=true", "sketch=true"}},
		{both, "massforce", "svg", "page", []string{"lambda=1/4, 1/5"}},
	} {
		checkCommand(t, s, q)
	}

	write(t, "card.csv", card)
	c := given(t, "-Tom's engine.toml", measured)
	c.LanguageFile = "my words.toml"
	write(t, c.LanguageFile, "[language]\ncode = \"nl\"\n[indicator]\ntitle = \"Indicateurdiagram\"\n")
	var err error
	if c.Language, err = words.Parse([]byte(read(t, c.LanguageFile))); err != nil {
		t.Fatal(err)
	}
	s = newServer(t, c)
	checkCommand(t, s, figureRequest{Settings: s.startSettings(), Name: "indicator"})
	checkCommand(t, s, figureRequest{Settings: edited(givenEngineID, measured+"# a remark\n"), Name: "indicator"})
	write(t, c.Path, "broken")
	checkCommand(t, s, figureRequest{Settings: with(givenEngineID), Name: "indicator"})
	if read(t, c.Path) != "broken" {
		t.Error("the download has the name of the file on disk")
	}

	piped, err := enginefile.Read("-", strings.NewReader(mill))
	if err != nil {
		t.Fatal(err)
	}
	checkCommand(t, newServer(t, Config{Given: &piped, Path: "-"}),
		figureRequest{Settings: with(givenEngineID), Name: "rod"})
}

func testHandout(t *testing.T) {
	t.Chdir(t.TempDir())
	s := newServer(t, Config{})
	q := with("compound", "speed=200rpm")
	q.Cylinder, q.Lang = 2, "de"
	for _, format := range []string{"pdf", "html"} {
		shell(t, "crankplot example compound | crankplot handout - --set speed=200rpm --lang de --format "+format)
		w := post(t, s, "handout", handoutRequest{Settings: q, Format: format})
		if read(t, downloadName(t, w)) != w.Body.String() {
			t.Errorf("the %s differs", format)
		}
	}
	for _, kind := range []string{"worksheet", "answers"} {
		shell(t, "crankplot example mill | crankplot handout - --"+kind)
		w := post(t, s, "handout", handoutRequest{Settings: with("mill"), Kind: kind})
		if read(t, downloadName(t, w)) != w.Body.String() {
			t.Errorf("the %s differs", kind)
		}
	}
	for format, command := range map[string]string{"txt": "report -", "json": "report - --json", "csv": "table -"} {
		shell(t, "crankplot example mill | crankplot "+command+" > printed")
		if post(t, s, "report", reportRequest{with("mill"), format}).Body.String() != read(t, "printed") {
			t.Errorf("the download differs from what %s prints", command)
		}
	}
}

func testServe(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mill.toml")
	write(t, path, example(t, "mill"))
	// This stands in for the system's way to open a browser.
	tools := t.TempDir()
	for _, name := range []string{"xdg-open", "open"} {
		if err := os.WriteFile(filepath.Join(tools, name), []byte("#!/bin/sh\necho \"opened $1\" >&2\n"), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", tools+string(os.PathListSeparator)+os.Getenv("PATH"))
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, "crankplot", "serve", path, "--port", "0", "--open")
	stderr, err := cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewReader(stderr)
	first, _ := lines.ReadString('\n')
	if !regexp.MustCompile(`^http://127\.0\.0\.1:\d+/\n$`).MatchString(first) {
		t.Fatalf("the first line is %q", first)
	}
	for line := ""; line != "opened "+first; {
		if line, err = lines.ReadString('\n'); err != nil {
			t.Fatalf("no browser is opened: %v", err)
		}
	}
	response, err := http.Get(strings.TrimSpace(first))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		t.Errorf("the page has status %d", response.StatusCode)
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Skipf("this system cannot send Ctrl-C: %v", err)
	}
	if err := cmd.Wait(); err != nil {
		t.Errorf("Ctrl-C ends it with %v", err)
	}
}
