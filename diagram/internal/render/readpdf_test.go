package render_test

import (
	"bytes"
	"compress/zlib"
	"image/color"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

const mmPerPoint = 25.4 / 72

var (
	pagePattern  = regexp.MustCompile(`(?s)/Type /Page (.*?)/Contents (\d+) 0 R`)
	boxPattern   = regexp.MustCompile(`/MediaBox \[0 0 .*?\]`)
	tokenPattern = regexp.MustCompile(`<[0-9A-F]*>|\S+`)
	blockPattern = regexp.MustCompile(`(?s)(\d+) beginbfchar(.*?)endbfchar`)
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

// units returns the 16-bit numbers of a string such as <00DC0062>.
func units(literal string) (numbers []uint16) {
	for digits := strings.Trim(literal, "<>"); len(digits) >= 4; digits = digits[4:] {
		n, _ := strconv.ParseUint(digits[:4], 16, 16)
		numbers = append(numbers, uint16(n))
	}
	return numbers
}

func fromUTF16(literal string) string { return string(utf16.Decode(units(literal))) }

// follow returns the object that the first entry with the key refers to.
func follow(file, from []byte, key string) []byte {
	return object(file, string(regexp.MustCompile(key + ` (\d+) 0 R`).FindSubmatch(from)[1]))
}

// readToUnicode returns the character for each code of a font.
func readToUnicode(t *testing.T, cmap []byte) map[uint16]string {
	characters := map[uint16]string{}
	for _, block := range blockPattern.FindAllStringSubmatch(string(cmap), -1) {
		fields := strings.Fields(block[2])
		if count := len(fields) / 2; count > 100 || strconv.Itoa(count) != block[1] {
			t.Errorf("a block of %s characters has %d, and may have 100", block[1], count)
		}
		for pair := range slices.Chunk(fields, 2) {
			characters[units(pair[0])[0]] = fromUTF16(pair[1])
		}
	}
	return characters
}

// readPDF reads the drawing on each page back from a file.
func readPDF(t *testing.T, file []byte) (pages []drawing) {
	for _, m := range pagePattern.FindAllSubmatch(file, -1) {
		size := numbers(string(boxPattern.Find(m[1])))
		r := pageReader{t: t, file: file, drawing: drawing{size: geom.Pt(size[2], size[3]).Mul(mmPerPoint)}}
		var operands []float64
		var other string // the last name or string
		for _, token := range tokenPattern.FindAllString(string(inflate(t, object(file, string(m[2])))), -1) {
			if v, err := strconv.ParseFloat(token, 64); err == nil {
				operands = append(operands, v)
			} else if strings.ContainsAny(token[:1], "/<") {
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
	t          *testing.T
	file       []byte
	characters map[uint16]string // of the current font
	mark       mark
	word       word
	matrix     []float64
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
		font := follow(r.file, r.file, other)
		r.characters = readToUnicode(r.t, inflate(r.t, follow(r.file, font, "/ToUnicode")))
		name := regexp.MustCompile(`/BaseFont /[A-Z]{6}\+(\S+)`).FindSubmatch(font)[1]
		r.word.em = n[0] * mmPerPoint
		r.word.face = map[string]typeface.Face{
			"LiberationSans-Bold":    typeface.Bold,
			"LiberationSerif-Italic": typeface.Symbol,
		}[string(name)]
	case "Td":
		r.word.at = r.place(n[0], n[1])
		r.word.along = r.place(n[0]+1, n[1]).Sub(r.word.at).Unit()
	case "Tj":
		r.word.text, r.word.color = "", r.mark.fill
		for _, code := range units(other) {
			r.word.text += r.characters[code]
		}
		r.words = append(r.words, r.word)
	}
}
