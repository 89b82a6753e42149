package png

import (
	"image/color"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"
)

// noFilter is the byte that starts each row, and says that its pixels are stored as they are. Line drawings
// compress better so than as differences between pixels.
const noFilter = 0

// bandPainter turns a picture's outlines into pixels, one band of bandRows rows at a time.
type bandPainter struct {
	picture    *picture           // what is being painted
	rasteriser *raster.Rasterizer // finds how much of each pixel an outline covers
	channels   int                // bytes in a pixel: 1 for grey, 3 for colour
	stride     int                // bytes in a row, including the first, which names its filter
	pixels     []byte             // the rows of the current band, as the file has them
	color      color.RGBA         // of the area that is being painted
}

// newBandPainter returns a painter with the memory for one band of the picture.
func newBandPainter(p *picture) *bandPainter {
	b := &bandPainter{picture: p, rasteriser: raster.NewRasterizer(p.width, bandRows), channels: p.channels()}
	b.rasteriser.UseNonZeroWinding = true
	b.stride = 1 + p.width*b.channels
	b.pixels = make([]byte, bandRows*b.stride)
	return b
}

// paintBand paints the band with the given number and returns its rows. They are valid until the next call.
func (b *bandPainter) paintBand(number int) []byte {
	rows := min(bandRows, b.picture.height-number*bandRows)
	pixels := b.pixels[:rows*b.stride]
	pixels[0] = 0xff
	repeatPrefix(pixels, 1)
	for row := range rows {
		pixels[row*b.stride] = noFilter
	}
	top := fixed.I(number * bandRows)
	for _, i := range b.picture.areasByBand[number] {
		a := b.picture.areas[i]
		b.rasteriser.Clear()
		for _, e := range b.picture.edges[a.firstEdge:a.endEdge] {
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

// clampToBand returns the given end of the edge. If that lies above or below the band, it returns the point at
// which the edge enters the band. The edge's y must count from the band's top.
func (e edge) clampToBand(end fixed.Point26_6) fixed.Point26_6 {
	y := max(0, min(fixed.I(bandRows), end.Y))
	if y == end.Y {
		return end
	}
	shiftX := int64(e.to.X-e.from.X) * int64(y-e.from.Y) / int64(e.to.Y-e.from.Y)
	return fixed.Point26_6{X: e.from.X + fixed.Int26_6(shiftX), Y: y}
}

// Paint blends the current colour into the runs of pixels that the rasteriser has found. It implements
// raster.Painter.
func (b *bandPainter) Paint(spans []raster.Span, _ bool) {
	const fullAlpha = 0xffff // the Alpha of a span that covers its pixels fully
	c := b.color
	for _, s := range spans {
		row := b.pixels[s.Y*b.stride+1:]
		run := row[s.X0*b.channels : s.X1*b.channels]
		if s.Alpha == fullAlpha && c.A == 0xff && len(run) > 24 {
			run[0], run[1], run[2] = c.R, c.G, c.B
			repeatPrefix(run, 3)
			continue
		}
		backgroundWeight := fullAlpha - s.Alpha*uint32(c.A)/0xff
		red, green, blue := uint32(c.R)*s.Alpha+fullAlpha/2, uint32(c.G)*s.Alpha+fullAlpha/2, uint32(c.B)*s.Alpha+fullAlpha/2
		if b.channels == 1 {
			for i, old := range run {
				run[i] = byte((uint32(old)*backgroundWeight + red) / fullAlpha)
			}
			continue
		}
		for ; len(run) >= 3; run = run[3:] {
			run[0] = byte((uint32(run[0])*backgroundWeight + red) / fullAlpha)
			run[1] = byte((uint32(run[1])*backgroundWeight + green) / fullAlpha)
			run[2] = byte((uint32(run[2])*backgroundWeight + blue) / fullAlpha)
		}
	}
}

// repeatPrefix fills b with copies of its first n bytes.
func repeatPrefix(b []byte, n int) {
	for n < len(b) {
		n += copy(b[n:], b[:n])
	}
}
