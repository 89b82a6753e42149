package render_test

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"math"
	"testing"
)

func decode(t *testing.T, file []byte) *image.RGBA {
	t.Helper()
	m, err := png.Decode(bytes.NewReader(file))
	check(t, err)
	return toRGBA(m)
}

func toRGBA(m image.Image) *image.RGBA {
	rgba := image.NewRGBA(m.Bounds())
	draw.Draw(rgba, rgba.Rect, m, image.Point{}, draw.Src)
	return rgba
}

// ink returns the share of a pixel that black covers.
func ink(m *image.RGBA, x, y int) float64 { return 1 - float64(m.RGBAAt(x, y).R)/0xff }

// inkArea returns the area that black covers, in pixels.
func inkArea(m *image.RGBA) (area float64) {
	for y := range m.Rect.Dy() {
		for x := range m.Rect.Dx() {
			area += ink(m, x, y)
		}
	}
	return area
}

// comparePixels fails if the mean colour of any tile of 12 × 12 pixels, a
// square millimetre at 300 dpi, differs by more than the given share of the
// range. Tiles forgive another way of smoothing edges, but not a part that is
// missing or out of place.
func comparePixels(t *testing.T, got, want *image.RGBA, tolerance float64) {
	t.Helper()
	const tile = 12
	if !want.Rect.In(got.Rect) {
		t.Fatalf("the picture is %v, want %v", got.Rect, want.Rect)
	}
	worst, where := 0.0, image.Point{}
	for y := 0; y+tile <= want.Rect.Dy(); y += tile {
		for x := 0; x+tile <= want.Rect.Dx(); x += tile {
			var sums [4]float64
			for row := y; row < y+tile; row++ {
				g, w := got.Pix[got.PixOffset(x, row):], want.Pix[want.PixOffset(x, row):]
				for i := range 4 * tile {
					sums[i%4] += float64(g[i]) - float64(w[i])
				}
			}
			for _, sum := range sums {
				if d := math.Abs(sum) / (tile * tile * 0xff); d > worst {
					worst, where = d, image.Pt(x, y)
				}
			}
		}
	}
	t.Logf("the worst tile, at %v, differs by %.3f", where, worst)
	if worst > tolerance {
		t.Errorf("that is more than %g", tolerance)
	}
}
