package render_test

import (
	"encoding/xml"
	"fmt"
	"image/color"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// element is an SVG element, or with no name, the characters between two.
type element struct {
	name     string
	attrs    []xml.Attr
	chars    string
	children []element
}

func (e *element) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	e.name, e.attrs = start.Name.Local, start.Attr
	for {
		token, err := d.Token()
		if err != nil {
			return err
		}
		var child element
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.CharData:
			child.chars = string(token)
		case xml.StartElement:
			if err := child.UnmarshalXML(d, token); err != nil {
				return err
			}
		}
		e.chars += child.chars
		e.children = append(e.children, child)
	}
}

func parseSVG(t *testing.T, file []byte) element {
	t.Helper()
	var root element
	check(t, xml.Unmarshal(file, &root))
	return root
}

func (e element) attr(name string) string {
	for _, a := range e.attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// number returns the value of an attribute, or the fallback.
func (e element) number(name string, fallback float64) float64 {
	if n := numbers(e.attr(name)); len(n) == 1 {
		return n[0]
	}
	return fallback
}

func (e element) color(name string) color.RGBA {
	c := color.RGBA{A: 0xff}
	if _, err := fmt.Sscanf(e.attr(name), "#%02x%02x%02x", &c.R, &c.G, &c.B); err != nil {
		return color.RGBA{}
	}
	return c
}

// all returns the elements with one of the names, in the order of the file.
func (e element) all(names ...string) (found []element) {
	for _, name := range names {
		if e.name == name {
			found = append(found, e)
		}
	}
	for _, child := range e.children {
		found = append(found, child.all(names...)...)
	}
	return found
}

var (
	numberPattern    = regexp.MustCompile(`-?[\d.]+`)
	commandPattern   = regexp.MustCompile(`[A-Z][^A-Z]*`)
	transformPattern = regexp.MustCompile(`\w+\(.*?\)`)
)

func numbers(s string) (values []float64) {
	for _, word := range numberPattern.FindAllString(s, -1) {
		if v, err := strconv.ParseFloat(word, 64); err == nil {
			values = append(values, v)
		}
	}
	return values
}

// place applies the element's transform.
func (e element) place(p geom.Point) geom.Point {
	steps := transformPattern.FindAllString(e.attr("transform"), -1)
	for i := len(steps) - 1; i >= 0; i-- {
		if n := numbers(steps[i]); strings.HasPrefix(steps[i], "rotate") {
			centre := geom.Pt(n[1], n[2])
			p = centre.Add(geom.UnitVector(p.Sub(centre).Angle() + n[0]).Mul(p.Dist(centre)))
		} else {
			p = applyMatrix(n, p)
		}
	}
	return p
}

func applyMatrix(m []float64, p geom.Point) geom.Point {
	return geom.Pt(m[0]*p.X+m[2]*p.Y+m[4], m[1]*p.X+m[3]*p.Y+m[5])
}

// readSVG reads the drawing back from a file.
func readSVG(t *testing.T, file []byte) drawing {
	root := parseSVG(t, file)
	d := drawing{size: geom.Pt(root.number("width", 0), root.number("height", 0))}
	for _, e := range root.all("path", "circle") {
		d.marks = append(d.marks, mark{
			lines: e.lines(), fill: e.color("fill"), stroke: e.color("stroke"),
			width: e.number("stroke-width", 0), dash: numbers(e.attr("stroke-dasharray")),
		})
	}
	for _, e := range root.all("text") {
		d.words = append(d.words, e.words()...)
	}
	return d
}

func (e element) lines() (lines [][]geom.Point) {
	if e.name == "circle" {
		points := sampleArc(geom.Pt(e.number("cx", 0), e.number("cy", 0)), e.number("r", 0), 0, 360)
		for i, p := range points {
			points[i] = e.place(p)
		}
		return append(lines, points)
	}
	for _, command := range commandPattern.FindAllString(e.attr("d"), -1) {
		if command[0] == 'M' {
			lines = append(lines, nil)
		}
		n, last := numbers(command), &lines[len(lines)-1]
		switch command[0] {
		case 'M', 'L':
			*last = append(*last, line(n...)...)
		case 'Z':
			*last = append(*last, (*last)[0])
		case 'A': // SVG 1.1, appendix F.6.5
			from, to, radius, turn := (*last)[len(*last)-1], geom.Pt(n[5], n[6]), n[0], 2*n[4]-1
			half := math.Asin(from.Dist(to) / 2 / radius)
			if n[3] == 1 {
				half = math.Pi - half
			}
			centre := from.Lerp(to, 0.5).Add(to.Sub(from).Unit().Perp().Mul(turn * radius * math.Cos(half)))
			*last = append(*last, sampleArc(centre, radius, from.Sub(centre).Angle(), turn*half*360/math.Pi)...)
		}
	}
	return lines
}

// words lays out a text element as a viewer does.
func (e element) words() (words []word) {
	pen := geom.Pt(e.number("x", 0), e.number("y", 0))
	for _, span := range e.children {
		face, em := typeface.Regular, span.number("font-size", e.number("font-size", 0))
		if span.attr("font-weight") == "bold" {
			face = typeface.Bold
		} else if span.attr("font-style") == "italic" && strings.Contains(span.attr("font-family"), "Liberation Serif") {
			face = typeface.Symbol
		}
		pen = geom.Pt(span.number("x", pen.X), span.number("y", pen.Y))
		words = append(words, word{text: span.chars, face: face, em: em, at: pen, color: e.color("fill")})
		for _, r := range span.chars {
			pen.X += em * face.Advance(r)
		}
	}
	for i, w := range words {
		words[i].at, words[i].along = e.place(w.at), e.place(w.at.Add(geom.Pt(1, 0))).Sub(e.place(w.at))
	}
	return words
}
