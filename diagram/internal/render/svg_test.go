package render_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

func TestSVGKeepsTextAsText(t *testing.T) {
	const odd = `"Müller" & Söhne's </text><b a="1"> ]]> 100%d 蒸気 🚂`
	s := page(90, 30, stroked(scene.Pen{Width: 1}, line(1, 1, 9, 9)))
	s.Title, s.Desc, s.Language, s.Shapes[0].Class = odd, odd+"\x00\xff", odd, odd
	s.Texts = []scene.Text{text(odd, 9, 5, 20, scene.Start)}
	s.Texts[0].Class = odd
	root := parseSVG(t, asSVG.bytes(t, s))
	for name, got := range map[string]string{
		"title": root.all("title")[0].chars, "language": root.attr("lang"), "text": root.all("text")[0].chars,
		"desc":       strings.TrimRight(root.all("desc")[0].chars, "\uFFFD"),
		"text class": root.all("text")[0].attr("class"), "path class": root.all("path")[0].attr("class"),
	} {
		if got != odd {
			t.Errorf("the %s reads %q", name, got)
		}
	}
}

func TestSVGCanStandInAWebPage(t *testing.T) {
	s := sampler()
	s.Shapes = append(s.Shapes, stroked(scene.Pen{Width: 1}, line(-0.001, 1e-7, 1.0/3, 2)))
	s.Texts = append(s.Texts, text("corner", 9, -0.001, 9, scene.Start))
	file := asSVG.bytes(t, s)
	if found := regexp.MustCompile(`<style|<script| id=|href|-0(\.0*)?[^.\d]|\de[-+]\d|\.\d{4}`).Find(file); found != nil {
		t.Errorf("the file holds %q", found)
	}
	root := parseSVG(t, file)
	got := root.attr("width") + " " + root.attr("height") + " " + root.attr("viewBox")
	if got != "127mm 101.6mm 0 0 127 101.6" {
		t.Errorf("size and view box are %q", got)
	}
	if circles, texts := len(root.all("circle")), len(root.all("text")); circles != 3 || texts != len(s.Texts) {
		t.Errorf("got %d circles and %d texts, want 3 and %d", circles, texts, len(s.Texts))
	}
}

func TestSVGTypeIsNeverSmallerThanAsked(t *testing.T) {
	for size := typeface.MinSize; size < 12; size += 0.5 {
		s := page(20, 20)
		s.Texts = []scene.Text{text("*x*_{0}", size, 5, 9, scene.Start)}
		got := parseSVG(t, asSVG.bytes(t, s)).all("text")[0].number("font-size", 0) / mmPerPoint
		if got < size-1e-9 || got > size+0.01 {
			t.Errorf("%g pt is written as %g pt", size, got)
		}
	}
}
