package render_test

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/render"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

func labelled(marked string) *scene.Scene {
	s := page(150, 20)
	s.Texts = []scene.Text{text(marked, 12, 5, 12, scene.Start)}
	return s
}

func TestPDFHasAPageForEachScene(t *testing.T) {
	scenes := []*scene.Scene{sampler(), page(210, 297), chart(), sampler()}
	scenes[0].Title = "Überdruck (λ) 🚂"
	var b bytes.Buffer
	check(t, render.PDF(&b, scenes...))
	pages := readPDF(t, b.Bytes())
	if len(pages) != len(scenes) {
		t.Fatalf("got %d pages", len(pages))
	}
	for i, s := range scenes {
		compareDrawings(t, pages[i], intended(s))
	}
	_, info, _ := strings.Cut(b.String(), "/Title ")
	if title := fromUTF16(tokenPattern.FindString(info)); title != "\uFEFF"+scenes[0].Title {
		t.Errorf("the title is %q", title)
	}
	if !strings.Contains(b.String(), "/Lang <FEFF00640065>") {
		t.Error("the language is not that of the first page")
	}
	if render.PDF(io.Discard) == nil {
		t.Error("a document without pages is accepted")
	}
}

func TestPDFOffsetsPointAtTheirObjects(t *testing.T) {
	file := asPDF.bytes(t, sampler())
	entries := regexp.MustCompile(`(\d{10}) 00000 n`).FindAllSubmatch(file, -1)
	if len(entries) == 0 {
		t.Fatal("no table of offsets")
	}
	for i, entry := range entries {
		at, err := strconv.Atoi(string(entry[1]))
		check(t, err)
		if !bytes.HasPrefix(file[at:], fmt.Appendf(nil, "%d 0 obj", i+1)) {
			t.Errorf("object %d is not at %d", i+1, at)
		}
	}
}

func TestPDFEmbedsOnlyTheFacesUsed(t *testing.T) {
	for marked, want := range map[string][]string{
		"":          nil,
		"kN":        {"LiberationSans"},
		"*λ*":       {"LiberationSerif-Italic"},
		"*F* in kN": {"LiberationSans", "LiberationSerif-Italic"},
	} {
		var got []string
		fontName := regexp.MustCompile(`/FontName /(?:[A-Z]{6}\+)?(\S+)`)
		for _, m := range fontName.FindAllSubmatch(asPDF.bytes(t, labelled(marked)), -1) {
			got = append(got, string(m[1]))
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("%q embeds %v, want %v", marked, got, want)
		}
	}
}

func TestPDFMapsEachCodeToItsCharacter(t *testing.T) {
	var many []rune // more than one block of the map holds
	for r := rune(0xc0); r < 0x460; r += 2 {
		if typeface.Regular.Has(r) {
			many = append(many, r)
		}
	}
	if got := readPDF(t, asPDF.bytes(t, labelled(string(many))))[0].words[0].text; got != string(many) {
		t.Errorf("the line reads %q", got)
	}
}

func TestPDFHasNoDate(t *testing.T) {
	if file := asPDF.bytes(t, sampler()); bytes.Contains(file, []byte("Date")) {
		t.Error("the file has a date")
	}
}

func TestPDFShowsABoxForAMissingCharacter(t *testing.T) {
	s := labelled("0蒸🚂\xff0")
	words := readPDF(t, asPDF.bytes(t, s))[0].words
	var shown string
	for _, w := range words {
		shown += w.text
	}
	if shown != "0□□□0" {
		t.Fatalf("the line reads %q", shown)
	}
	const digit = 1139.0 / 2048 * 12 * mmPerPoint
	if got, want := words[len(words)-1].at.X, s.Texts[0].Box().Max.X-digit; !near(got, want) {
		t.Errorf("the last digit is at %g mm, want %g", got, want)
	}
}
