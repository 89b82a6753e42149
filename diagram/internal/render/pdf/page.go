package pdf

import (
	"fmt"
	"image/color"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// resources are what the pages of a document refer to by name: a face as /F0,
// and an opacity as /A0 to /A255.
type resources struct {
	fonts  [len(postScriptNames)]characters
	alphas [256]bool
}

func (r *resources) writeTo(f *file) reference {
	var fonts, states []byte
	for face, used := range r.fonts {
		if len(used) > 0 {
			fonts = fmt.Appendf(fonts, "/F%d %v ", face, writeFont(f, typeface.Face(face), used))
		}
	}
	for alpha, used := range r.alphas {
		if used {
			states = fmt.Appendf(states, "/A%d <</ca %.3f /CA %.3[2]f>> ", alpha, float64(alpha)/0xff)
		}
	}
	return f.add("<</Font <<%s>> /ExtGState <<%s>>>>", fonts, states)
}

// page is the device of a Canvas. It turns shapes and text into operators.
type page struct {
	width, height float64 // mm
	resources     *resources
	content       []byte
	alpha         uint8
}

func newPage(width, height float64, shared *resources) *page {
	p := &page{width: width, height: height, resources: shared, alpha: 0xff}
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

// setColor sets the colour of fills and text ("rg") or of lines ("RG"), and
// the opacity of both.
func (p *page) setColor(operator string, c color.RGBA) {
	rgb, _ := device.Straight(c)
	p.op(operator, float64(rgb.R)/0xff, float64(rgb.G)/0xff, float64(rgb.B)/0xff)
	if c.A != p.alpha {
		p.alpha, p.resources.alphas[c.A] = c.A, true
		p.op(fmt.Sprintf("/A%d gs", c.A))
	}
}
