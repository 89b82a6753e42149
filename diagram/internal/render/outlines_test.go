package render_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOutlinesShowTheSamePictureWithoutFonts(t *testing.T) {
	for _, c := range []struct {
		viewer, args, font string
		format             format
	}{
		{"pdftoppm", "-r 300 -png -singlefile figure.pdf seen", "/FontFile", asPDF},
		{"rsvg-convert", "-d 300 -p 300 -o seen.png figure.svg", "<text", asSVG},
	} {
		t.Run(c.format.name, func(t *testing.T) {
			plain, outlined := sampler(), sampler()
			outlined.Outlined = true
			if !bytes.Contains(c.format.bytes(t, plain), []byte(c.font)) ||
				bytes.Contains(c.format.bytes(t, outlined), []byte(c.font)) {
				t.Errorf("%s must stand in the plain file alone", c.font)
			}
			dir, _ := view(t, c.format, outlined, c.viewer, strings.Fields(c.args)...)
			seen, err := os.ReadFile(filepath.Join(dir, "seen.png"))
			check(t, err)
			comparePixels(t, decode(t, seen), decode(t, asPNG(300).bytes(t, plain)), 0.25)
		})
	}
}

func TestOutlinesKeepTheClassAndWhatTheFontsLack(t *testing.T) {
	s := labelled("蒸気")
	s.Outlined, s.Texts = true, append(s.Texts, sampler().Texts[0])
	s.Texts[1].Class = "title"
	root := parseSVG(t, asSVG.bytes(t, s))
	texts, paths := root.all("text"), root.all("path")
	if len(texts) != 1 || texts[0].chars != "蒸気" || paths[len(paths)-1].attr("class") != "title" {
		t.Errorf("got the texts %v and %d paths", texts, len(paths))
	}
}
