package render_test

import (
	"bytes"
	"compress/zlib"
	"image/color"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

const mmPerPoint = 25.4 / 72

var (
	pagePattern  = regexp.MustCompile(`(?s)/Type /Page\n(.*?)/Contents (\d+) 0 R`)
	boxPattern   = regexp.MustCompile(`/MediaBox \[0 0 .*?\]`)
	tokenPattern = regexp.MustCompile(`(?s)\((?:\\.|[^\\)])*\)|\S+`)
	unescaper    = strings.NewReplacer(`\\`, `\`, `\(`, "(", `\)`, ")", `\r`, "\r")
)

// object returns the file from the start of the object with the given number.
func object(file []byte, number string) []byte {
	_, rest, _ := bytes.Cut(file, []byte("\n"+number+" 0 obj\n"))
	return rest
}

func inflate(t *testing.T, object []byte) []byte {
	t.Helper()
	_, stream, _ := bytes.Cut(object, []byte("stream\n"))
	r, err := zlib.NewReader(bytes.NewReader(stream))
	check(t, err)
	data, err := io.ReadAll(r)
	check(t, err)
	return data
}

func fromUTF16(literal string) string {
	var units []uint16
	for s := unescaper.Replace(literal[1 : len(literal)-1]); len(s) >= 2; s = s[2:] {
		units = append(units, uint16(s[0])<<8|uint16(s[1]))
	}
	return string(utf16.Decode(units))
}

// readPDF reads the drawing on each page back from a file.
func readPDF(t *testing.T, file []byte) (pages []drawing) {
	for _, m := range pagePattern.FindAllSubmatch(file, -1) {
		box := boxPattern.Find(m[1])
		if box == nil { // inherited from the root of the pages
			box = boxPattern.Find(object(file, "1"))
		}
		size := numbers(string(box))
		r := pageReader{file: file, drawing: drawing{size: geom.Pt(size[2], size[3]).Mul(mmPerPoint)}}
		var operands []float64
		var other string // the last name or string
		for _, token := range tokenPattern.FindAllString(string(inflate(t, object(file, string(m[2])))), -1) {
			if v, err := strconv.ParseFloat(token, 64); err == nil {
				operands = append(operands, v)
			} else if strings.ContainsAny(token[:1], "/(") {
				other = token
			} else if token != "[" && token != "]" {
				r.paths(token, operands)
				r.texts(token, operands, other)
				operands = nil
			}
		}
		pages = append(pages, r.drawing)
	}
	return pages
}

// pageReader carries out the operators of a page.
type pageReader struct {
	drawing
	file   []byte
	mark   mark
	word   word
	matrix []float64
}

func (r *pageReader) place(x, y float64) geom.Point {
	p := geom.Pt(x, y)
	if r.matrix != nil {
		p = applyMatrix(r.matrix, p)
	}
	return geom.Pt(p.X*mmPerPoint, r.size.Y-p.Y*mmPerPoint)
}

func rgb(n []float64) color.RGBA {
	return color.RGBA{uint8(math.Round(n[0] * 255)), uint8(math.Round(n[1] * 255)), uint8(math.Round(n[2] * 255)), 0xff}
}

func (r *pageReader) paths(operator string, n []float64) {
	m := &r.mark
	extend := func(p geom.Point) { m.lines[len(m.lines)-1] = append(m.lines[len(m.lines)-1], p) }
	switch operator {
	case "rg":
		m.fill = rgb(n)
	case "RG":
		m.stroke = rgb(n)
	case "w":
		m.width = n[0] * mmPerPoint
	case "d":
		m.dash = nil
		for _, d := range n[:len(n)-1] {
			m.dash = append(m.dash, d*mmPerPoint)
		}
	case "m":
		m.lines = append(m.lines, []geom.Point{r.place(n[0], n[1])})
	case "l":
		extend(r.place(n[0], n[1]))
	case "h":
		extend(m.lines[len(m.lines)-1][0])
	case "c":
		last := m.lines[len(m.lines)-1]
		a, b, c, d := last[len(last)-1], r.place(n[0], n[1]), r.place(n[2], n[3]), r.place(n[4], n[5])
		for i := 1.0; i <= 64; i++ {
			t, u := i/64, 1-i/64
			extend(a.Mul(u * u * u).Add(b.Mul(3 * u * u * t)).Add(c.Mul(3 * u * t * t)).Add(d.Mul(t * t * t)))
		}
	case "f", "S", "B":
		painted := *m
		if operator == "f" {
			painted.stroke, painted.width, painted.dash = color.RGBA{}, 0, nil
		}
		if operator == "S" {
			painted.fill = color.RGBA{}
		}
		if m.lines != nil { // not the paper's rectangle
			r.marks = append(r.marks, painted)
		}
		m.lines = nil
	}
}

func (r *pageReader) texts(operator string, n []float64, other string) {
	switch operator {
	case "cm":
		r.matrix = n
	case "Q":
		r.matrix = nil
	case "Tf":
		number := regexp.MustCompile(other + ` (\d+) 0 R`).FindSubmatch(r.file)[1]
		name := regexp.MustCompile(`/BaseFont /[A-Z]{6}\+(\S+)`).FindSubmatch(object(r.file, string(number)))[1]
		r.word.em = n[0] * mmPerPoint
		r.word.face = map[string]typeface.Face{"LiberationSans-Bold": typeface.Bold, "LiberationSerif-Italic": typeface.Symbol}[string(name)]
	case "Td":
		r.word.at = r.place(n[0], n[1])
		r.word.along = r.place(n[0]+1, n[1]).Sub(r.word.at).Unit()
	case "Tj":
		r.word.text, r.word.color = fromUTF16(other), r.mark.fill
		r.words = append(r.words, r.word)
	}
}
