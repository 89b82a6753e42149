package pdf

import (
	"bytes"
	"image/color"

	"codeberg.org/go-pdf/fpdf"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// page is the device of a Canvas. It writes the operators for shapes itself,
// since fpdf formats numbers slowly and rounds line widths coarsely, and
// leaves to fpdf what needs the document's resources: fonts and opacity.
type page struct {
	width, height float64 // mm
	fonts         *fonts
	content       []byte
	calls         []call
	opacity       float64
}

// call is work for fpdf, to be done after so many bytes of the content.
type call struct {
	after int
	do    func(*fpdf.Fpdf)
}

func newPage(width, height float64, fonts *fonts) *page {
	p := &page{width: width, height: height, fonts: fonts, opacity: 1}
	p.op("j", 1) // round joins
	p.op("g", 1)
	p.op("re f", 0, 0, points(width), points(height))
	return p
}

func points(mm float64) float64 { return mm / typeface.MMPerPoint }

// op writes an operator after its operands.
func (p *page) op(name string, operands ...float64) {
	p.numbers(3, operands...)
	p.content = append(append(p.content, name...), '\n')
}

func (p *page) numbers(decimals int, values ...float64) {
	for _, v := range values {
		p.content = append(device.AppendNumber(p.content, v, decimals), ' ')
	}
}

func (p *page) later(do func(*fpdf.Fpdf)) { p.calls = append(p.calls, call{len(p.content), do}) }

// setColor sets the colour of fills and text ("rg") or of lines ("RG"), and
// the opacity of both.
func (p *page) setColor(operator string, c color.RGBA) {
	rgb, opacity := device.Straight(c)
	p.op(operator, float64(rgb.R)/0xff, float64(rgb.G)/0xff, float64(rgb.B)/0xff)
	if opacity != p.opacity {
		p.opacity = opacity
		p.later(func(f *fpdf.Fpdf) { f.SetAlpha(opacity, "Normal") })
	}
}

func (p *page) writeTo(f *fpdf.Fpdf) {
	f.AddPageFormat("P", fpdf.SizeType{Wd: points(p.width), Ht: points(p.height)})
	done := 0
	upTo := func(end int) {
		if end > done {
			f.RawWriteBuf(bytes.NewReader(p.content[done : end-1])) // fpdf ends the line
			done = end
		}
	}
	for _, c := range p.calls {
		upTo(c.after)
		c.do(f)
	}
	upTo(len(p.content))
}
