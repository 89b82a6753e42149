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
	fonts      [len(postScriptNames)]usedCharacters // the characters that are used of each font
	usedAlphas [256]bool                            // which of the 256 opacities are used
}

// writeTo writes the fonts and opacities that are used, and returns the dictionary that names them.
func (r *resources) writeTo(f *file) reference {
	var fonts, states []byte
	for face, used := range r.fonts {
		if len(used) > 0 {
			fonts = fmt.Appendf(fonts, "/F%d %v ", face, writeFont(f, typeface.Face(face), used))
		}
	}
	for alpha, used := range r.usedAlphas {
		if used {
			states = fmt.Appendf(states, "/A%d <</ca %.3f /CA %.3[2]f>> ", alpha, float64(alpha)/0xff)
		}
	}
	return f.addObject("<</Font <<%s>> /ExtGState <<%s>>>>", fonts, states)
}

// page implements device.Device for a Canvas. It turns shapes and text into PDF's drawing operators.
type page struct {
	width, height float64    // the size of the page, in mm
	resources     *resources // shared with the other pages
	content       []byte     // the operators written so far
	alpha         uint8      // the current opacity, where 255 is opaque
}

// newPage returns a page of the given size in mm, painted white.
func newPage(width, height float64, shared *resources) *page {
	p := &page{width: width, height: height, resources: shared, alpha: 0xff}
	p.writeOperator("j", 1) // round joins
	p.writeOperator("g", 1)
	p.writeOperator("re f", 0, 0, mmToPoints(width), mmToPoints(height))
	return p
}

// mmToPoints converts millimetres to the unit of PDF, which is 1/72 inch.
func mmToPoints(mm float64) float64 { return mm / typeface.MMPerPoint }

// writeOperator writes an operator after its operands.
func (p *page) writeOperator(name string, operands ...float64) {
	p.writeNumbers(3, operands...)
	p.content = append(append(p.content, name...), '\n')
}

// writeNumbers writes operands, rounded to so many decimals.
func (p *page) writeNumbers(decimals int, values ...float64) {
	for _, v := range values {
		p.content = append(device.AppendNumber(p.content, v, decimals), ' ')
	}
}

// setColor sets the colour of fills and text ("rg") or of lines ("RG"), and
// the opacity of both.
func (p *page) setColor(operator string, c color.RGBA) {
	rgb, _ := device.Unpremultiply(c)
	p.writeOperator(operator, float64(rgb.R)/0xff, float64(rgb.G)/0xff, float64(rgb.B)/0xff)
	if c.A != p.alpha {
		p.alpha, p.resources.usedAlphas[c.A] = c.A, true
		p.writeOperator(fmt.Sprintf("/A%d gs", c.A))
	}
}
