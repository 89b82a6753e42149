package plate

import (
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

func blank() *Plate { return New(Setup{Width: 80, Zoom: 1, Stretch: 1}) }

// distance measures by brute force, and shares nothing with the placer.
func distance(box geom.Box, line []geom.Point) float64 {
	least := math.Inf(1)
	geom.Walk(line, 0.02, func(at, _ geom.Point) { least = min(least, box.Nearest(at).Dist(at)) })
	return least
}

func TestLabelIsNeverNearerToAnotherCurve(t *testing.T) {
	for gap := 0.2; gap < 7; gap += 0.4 {
		for _, slope := range []float64{0, 0.03, 0.1, 0.4} {
			p := blank()
			box := p.Take(40)
			// The named curve runs along the foot, and the other fans out above it.
			own := []geom.Point{{X: 2, Y: 40}, {X: 78, Y: 40}}
			other := []geom.Point{{X: 2, Y: 40 - gap}, {X: 78, Y: 40 - gap - 76*slope}}
			p.Line(other, Fine, "curve")
			p.LabelCurve(p.Line(own, Fine, "curve"), 0.2, Label{Text: "exhaust stroke", Within: box})
			s := p.Scene(p.Close(), 0)
			text, limit := s.Texts[0], 2.0
			if text.Class == "legend" {
				continue
			}
			if !slices.ContainsFunc(s.Shapes, func(s scene.Shape) bool { return s.Class == "leader" }) {
				limit = distance(text.Box(), own)
			} else if text.Box().Min.Y > other[0].Lerp(other[1], (text.At.X-2)/76).Y {
				continue // between the two, and led to its own
			}
			if d := distance(text.Box(), other); d < limit {
				t.Errorf("gap %.1f, slope %g: the label is %.2f mm from the other curve, want %.2f or more", gap, slope, d, limit)
			}
		}
	}
}

func TestNeededLetterIsNotDropped(t *testing.T) {
	p := blank()
	at := p.Take(40).Centre()
	p.LabelPoint(at, geom.Point{}, Label{Text: "A", Within: geom.Bounds(at).Grow(1)})
	if s := p.Scene(p.Close(), 0); len(s.Texts) != 1 || p.Unplaced != nil {
		t.Errorf("%d texts are set, and %q left out", len(s.Texts), p.Unplaced)
	}
}
