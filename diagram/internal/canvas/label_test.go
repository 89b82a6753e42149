package canvas

import (
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

var box = geom.Rect(1.5, 1.5, 78.5, 41.5)

func blank() *Canvas {
	p := &Canvas{}
	p.Start(80, 1)
	return p
}

// finished places the labels, and returns the picture.
func finished(p *Canvas) *scene.Scene {
	p.DrawGroup("", box, func() {})
	return p.Scene(43)
}

// distance measures by brute force, and shares nothing with the placer.
func distance(box geom.Box, line []geom.Point) float64 {
	least := math.Inf(1)
	geom.WalkAlong(line, 0.02, func(at geom.Point) { least = min(least, box.Nearest(at).Dist(at)) })
	return least
}

func TestLabelIsNeverNearerToAnotherCurve(t *testing.T) {
	for gap := 0.2; gap < 7; gap += 0.4 {
		for _, slope := range []float64{0, 0.03, 0.1, 0.4} {
			p := blank()
			// The named curve runs along the foot, and the other fans out above it.
			own := []geom.Point{{X: 2, Y: 40}, {X: 78, Y: 40}}
			other := []geom.Point{{X: 2, Y: 40 - gap}, {X: 78, Y: 40 - gap - 76*slope}}
			p.Line(other, HairPen, "curve")
			p.LabelCurve(p.Line(own, HairPen, "curve"), 0.2, Label{Text: "exhaust stroke", Within: box, Optional: true})
			s := finished(p)
			if len(s.Texts) == 0 { // the two curves cannot be told apart
				continue
			}
			text, limit := s.Texts[0], 2.0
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
	at := box.Centre()
	p.LabelPoint(at, geom.Point{}, Label{Text: "A", Within: geom.Bounds(at).Grow(1)})
	if s := finished(p); len(s.Texts) != 1 || p.UnplacedLabels != nil {
		t.Errorf("%d texts are set, and %q left out", len(s.Texts), p.UnplacedLabels)
	}
}

func TestArrowsKeepOffHiddenStretchesAndDots(t *testing.T) {
	for share := 0.0; share <= 1; share += 0.1 {
		p := blank()
		dot := geom.Pt(55, 20)
		p.Segment(geom.Pt(2, 20), geom.Pt(40, 20), HairPen, "curve")
		p.Dot(dot, Black, "event")
		dashed := Pen{Color: Black, Width: ThinWidth, Dash: []float64{1, 1}}
		p.ArrowOnCurve(p.Segment(geom.Pt(2, 20), geom.Pt(78, 20), dashed, "curve"), share)
		head := p.shapes[len(p.shapes)-1]
		if b := geom.Bounds(head.Lines[0]...); head.Class != "arrow" || b.Min.X < 41 || b.Grow(2).Contains(dot) {
			t.Errorf("share %.1f: the last shape is %q at %v", share, head.Class, b)
		}
	}
}

func TestAsidesAreInTheOrderOfRank(t *testing.T) {
	p := blank()
	p.AddCaptionNote(2, "c")
	p.LabelPoint(geom.Point{}, geom.Point{}, Label{Text: "no room", Optional: true, CaptionNote: "b", NoteRank: 1})
	p.AddCaptionNote(0, "a")
	finished(p)
	if got := p.CaptionNotes(); !slices.Equal(got, []string{"a", "b", "c"}) {
		t.Errorf("the asides are %q", got)
	}
}

func TestAnOptionalLabelIsNotLedAcrossACurve(t *testing.T) {
	p := blank()
	p.Circle(box.Centre(), 3, HairPen, "curve")
	p.LabelPoint(box.Centre(), geom.Point{}, Label{Text: "max. 55 kN", Optional: true, Within: box})
	if s := finished(p); len(s.Texts) != 0 {
		t.Errorf("the label stands at %v", s.Texts[0].At)
	}
}
