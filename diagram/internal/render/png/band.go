package png

import (
	"image/color"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"
)

// noFilter starts each row. Line drawings compress better as they are than as
// differences between pixels.
const noFilter = 0

// band paints a picture bandRows rows at a time.
type band struct {
	picture    *picture
	rasteriser *raster.Rasterizer
	channels   int
	stride     int    // bytes in a row, with the one before it that names its filter
	pixels     []byte // the rows, as the file has them
	color      color.RGBA
}

func newBand(p *picture) *band {
	b := &band{picture: p, rasteriser: raster.NewRasterizer(p.width, bandRows), channels: p.channels()}
	b.rasteriser.UseNonZeroWinding = true
	b.stride = 1 + p.width*b.channels
	b.pixels = make([]byte, bandRows*b.stride)
	return b
}

// paint returns the rows of the band with the given number. They are valid
// until the next call.
func (b *band) paint(number int) []byte {
	rows := min(bandRows, b.picture.height-number*bandRows)
	pixels := b.pixels[:rows*b.stride]
	pixels[0] = 0xff
	repeat(pixels, 1)
	for row := range rows {
		pixels[row*b.stride] = noFilter
	}
	top := fixed.I(number * bandRows)
	for _, i := range b.picture.bands[number] {
		a := b.picture.areas[i]
		b.rasteriser.Clear()
		for _, e := range b.picture.edges[a.first:a.end] {
			e.from.Y, e.to.Y = e.from.Y-top, e.to.Y-top
			if max(e.from.Y, e.to.Y) > 0 && min(e.from.Y, e.to.Y) < fixed.I(bandRows) {
				b.rasteriser.Start(e.clampToBand(e.from))
				b.rasteriser.Add1(e.clampToBand(e.to))
			}
		}
		b.color = a.color
		b.rasteriser.Rasterize(b)
	}
	return pixels
}

// clampToBand moves an end of the edge along it into the band.
func (e edge) clampToBand(end fixed.Point26_6) fixed.Point26_6 {
	y := max(0, min(fixed.I(bandRows), end.Y))
	if y == end.Y {
		return end
	}
	run := int64(e.to.X-e.from.X) * int64(y-e.from.Y) / int64(e.to.Y-e.from.Y)
	return fixed.Point26_6{X: e.from.X + fixed.Int26_6(run), Y: y}
}

// Paint lays the colour over the spans that the rasteriser has found.
func (b *band) Paint(spans []raster.Span, _ bool) {
	const fullAlpha = 0xffff
	c := b.color
	for _, s := range spans {
		row := b.pixels[s.Y*b.stride+1:]
		run := row[s.X0*b.channels : s.X1*b.channels]
		if s.Alpha == fullAlpha && c.A == 0xff && len(run) > 24 {
			run[0], run[1], run[2] = c.R, c.G, c.B
			repeat(run, 3)
			continue
		}
		keep := fullAlpha - s.Alpha*uint32(c.A)/0xff
		red, green, blue := uint32(c.R)*s.Alpha+fullAlpha/2, uint32(c.G)*s.Alpha+fullAlpha/2, uint32(c.B)*s.Alpha+fullAlpha/2
		if b.channels == 1 {
			for i, old := range run {
				run[i] = byte((uint32(old)*keep + red) / fullAlpha)
			}
			continue
		}
		for ; len(run) >= 3; run = run[3:] {
			run[0] = byte((uint32(run[0])*keep + red) / fullAlpha)
			run[1] = byte((uint32(run[1])*keep + green) / fullAlpha)
			run[2] = byte((uint32(run[2])*keep + blue) / fullAlpha)
		}
	}
}

// repeat fills b with copies of its first n bytes.
func repeat(b []byte, n int) {
	for n < len(b) {
		n += copy(b[n:], b[:n])
	}
}
