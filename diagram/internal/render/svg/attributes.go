package svg

import (
	"bytes"
	"encoding/hex"
	"encoding/xml"
	"image/color"

	"github.com/crankplot/crankplot/diagram/internal/render/device"
)

// attributes collects the attributes of one element in a buffer, as the raw text that svgo takes.
type attributes struct{ buffer []byte }

// begin starts an attribute: it writes the name, the equals sign and the first quotation mark.
func (a *attributes) begin(name string) {
	if len(a.buffer) > 0 {
		a.buffer = append(a.buffer, ' ')
	}
	a.buffer = append(append(a.buffer, name...), '=', '"')
}

// addText adds an attribute with an escaped value, unless the value is empty.
func (a *attributes) addText(name, value string) {
	if value == "" {
		return
	}
	a.begin(name)
	buf := bytes.NewBuffer(a.buffer)
	xml.Escape(buf, []byte(value))
	a.buffer = append(buf.Bytes(), '"')
}

// addNumbers adds an attribute whose value is a list of numbers.
func (a *attributes) addNumbers(name string, values ...float64) {
	a.begin(name)
	a.buffer = append(appendNumbers(a.buffer, fineDecimals, values...), '"')
}

// addColor adds the attribute "fill" or "stroke", with its opacity. It adds nothing for a fully transparent
// colour.
func (a *attributes) addColor(name string, c color.RGBA) {
	if c.A == 0 {
		return
	}
	rgb, opacity := device.Unpremultiply(c)
	a.begin(name)
	a.buffer = append(hex.AppendEncode(append(a.buffer, '#'), []byte{rgb.R, rgb.G, rgb.B}), '"')
	if opacity < 1 {
		a.addNumbers(name+"-opacity", opacity)
	}
}

// take returns the attributes as a list of one string, to be passed to svgo, or nil if there are none. It empties
// the buffer for the next element.
func (a *attributes) take() []string {
	if len(a.buffer) == 0 {
		return nil
	}
	s := string(a.buffer)
	a.buffer = a.buffer[:0]
	return []string{s}
}

// appendNumbers appends the values, rounded to so many decimals and separated by spaces.
func appendNumbers(b []byte, decimals int, values ...float64) []byte {
	for i, v := range values {
		if i > 0 {
			b = append(b, ' ')
		}
		b = device.AppendNumber(b, v, decimals)
	}
	return b
}
