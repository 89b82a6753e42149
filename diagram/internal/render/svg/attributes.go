package svg

import (
	"bytes"
	"encoding/hex"
	"encoding/xml"
	"image/color"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// attributes collects the attributes of one element, which svgo takes as raw
// text.
type attributes struct{ b []byte }

// open starts an attribute: it writes the name, the equals sign and the first quotation mark.
func (a *attributes) open(name string) {
	if len(a.b) > 0 {
		a.b = append(a.b, ' ')
	}
	a.b = append(append(a.b, name...), '=', '"')
}

// text adds an attribute with an escaped value, unless the value is empty.
func (a *attributes) text(name, value string) {
	if value == "" {
		return
	}
	a.open(name)
	buf := bytes.NewBuffer(a.b)
	xml.Escape(buf, []byte(value))
	a.b = append(buf.Bytes(), '"')
}

func (a *attributes) numbers(name string, values ...float64) {
	a.open(name)
	a.b = append(appendNumbers(a.b, fine, values...), '"')
}

// paint adds "fill" or "stroke", unless the colour is zero.
func (a *attributes) paint(name string, c color.RGBA) {
	if c.A == 0 {
		return
	}
	rgb, opacity := device.Straight(c)
	a.open(name)
	a.b = append(hex.AppendEncode(append(a.b, '#'), []byte{rgb.R, rgb.G, rgb.B}), '"')
	if opacity < 1 {
		a.numbers(name+"-opacity", opacity)
	}
}

// take returns the attributes as svgo wants them, and starts afresh.
func (a *attributes) take() []string {
	if len(a.b) == 0 {
		return nil
	}
	s := string(a.b)
	a.b = a.b[:0]
	return []string{s}
}

func appendNumbers(b []byte, decimals int, values ...float64) []byte {
	for i, v := range values {
		if i > 0 {
			b = append(b, ' ')
		}
		b = device.AppendNumber(b, v, decimals)
	}
	return b
}
