package render_test

import (
	"context"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// view writes the scene to figure.svg or figure.pdf in a new folder and runs a
// viewer there. It returns the folder and what the viewer printed.
func view(t *testing.T, f format, s *scene.Scene, viewer string, args ...string) (dir, output string) {
	t.Helper()
	if _, err := exec.LookPath(viewer); err != nil {
		t.Skipf("%s is not installed", viewer)
	}
	dir = t.TempDir()
	check(t, os.WriteFile(filepath.Join(dir, "figure."+f.name), f.bytes(t, s), 0o600))
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, viewer, args...)
	var messages strings.Builder
	cmd.Dir, cmd.Stderr = dir, &messages
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", viewer, err, &messages)
	}
	return dir, string(out)
}

// hasLiberation reports whether viewers of SVG will find the fonts.
func hasLiberation() bool {
	families, err := exec.Command("fc-list", ":", "family").Output()
	return err == nil && strings.Contains(string(families), "Liberation Sans") &&
		strings.Contains(string(families), "Liberation Serif")
}

func TestViewersShowWhatThePNGShows(t *testing.T) {
	for _, c := range []struct {
		viewer, args string
		format       format
		kerns        bool // whatever the file says
		tolerance    float64
	}{
		{"pdftoppm", "-r 300 -png -singlefile figure.pdf seen", asPDF, false, 0.2},
		{"rsvg-convert", "-d 300 -p 300 -o seen.png figure.svg", asSVG, true, 0.25},
		{"chromium", "--headless --no-sandbox --disable-gpu --no-first-run --disable-background-networking " +
			"--disable-component-update --user-data-dir=profile --hide-scrollbars --force-device-scale-factor=3.125 " +
			"--window-size=600,600 --screenshot=seen.png figure.svg", asSVG, false, 0.25},
	} {
		t.Run(c.viewer, func(t *testing.T) {
			s := sampler()
			if c.kerns {
				s.Texts = s.Texts[:1] // without pairs to kern
			}
			if c.format.name == asSVG.name && !hasLiberation() {
				t.Log("the Liberation fonts are not installed: comparing the shapes only")
				s.Texts = nil
			}
			dir, _ := view(t, c.format, s, c.viewer, strings.Fields(c.args)...)
			seen, err := os.ReadFile(filepath.Join(dir, "seen.png"))
			check(t, err)
			comparePixels(t, decode(t, seen), decode(t, asPNG(300).bytes(t, s)), c.tolerance)
		})
	}
}

func TestPDFTextCanBeCopied(t *testing.T) {
	const want = "Überdruck −3,5 (groß) λ ω Δ 蒸気 🚂 Ende"
	_, got := view(t, asPDF, labelled(want), "pdftotext", "-enc", "UTF-8", "figure.pdf", "-")
	if strings.Join(strings.Fields(got), "") != strings.ReplaceAll(want, " ", "") {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLibreOfficePutsEveryRunInItsPlace(t *testing.T) {
	if _, err := exec.LookPath("pdftotext"); err != nil || !hasLiberation() {
		t.Skip("pdftotext or the Liberation fonts are not installed")
	}
	s := page(160, 40)
	s.Texts = []scene.Text{
		text("gas force *F* on the forward stroke", 8, 80, 10, scene.Middle),
		text("0123456789", 7, 150, 30, scene.End),
	}
	profile := "-env:UserInstallation=file://" + filepath.ToSlash(t.TempDir())
	dir, _ := view(t, asSVG, s, "soffice", profile, "--headless", "--convert-to", "pdf", "figure.svg")
	seen, err := exec.CommandContext(t.Context(), "pdftotext", "-bbox", filepath.Join(dir, "figure.pdf"), "-").Output()
	if err != nil {
		t.Skip("LibreOffice Draw is not installed")
	}
	for word, want := range map[string]float64{
		"gas":        s.Texts[0].Box().Min.X,
		"F":          s.Texts[0].Box().Min.X + s.Texts[0].Line.Runs[1].X,
		"0123456789": s.Texts[1].Box().Min.X,
	} {
		found := regexp.MustCompile(`xMin="([\d.]+)"[^>]*>` + word + `<`).FindSubmatch(seen)
		if found == nil || math.Abs(numbers(string(found[1]))[0]*mmPerPoint-want) > 0.3 {
			t.Errorf("%q should start at %.1f mm, but is at %q pt", word, want, found)
		}
	}
}
