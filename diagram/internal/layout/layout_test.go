package layout

import (
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// sample is a diagram of two drawings and two charts, which notes where each is drawn.
type sample struct {
	boxes map[string]geom.Box
	draws int
}

func (m *sample) diagram() Diagram {
	m.boxes = map[string]geom.Box{}
	drawing := func(name string) PanelChoice {
		return SinglePanel(name, func() Panel {
			return Panel{Caption: "A dial.", MinSize: Size{60, 60}, Aspect: 1, Draw: func(box geom.Box) {
				m.boxes[name] = box
				m.draws++
			}}
		})
	}
	plot := func(name string) PanelChoice {
		return SinglePanel(name, func() Panel {
			spec := &chart.Spec{X: chart.Axis{Max: 1}, Y: chart.Axis{Max: 1}}
			return Panel{MinSize: Size{60, 30}, Aspect: 3, Chart: spec, Plot: func(c chart.Chart) {
				m.boxes[name] = c.Box
				m.draws++
			}}
		})
	}
	return Diagram{
		Title: "Sample", Data: []string{"fast"}, Intro: []string{"It is a sample."}, Assumptions: []string{"fast", "dry"},
		PanelChoices: []PanelChoice{
			drawing("left"), drawing("right"), plot("upper"), plot("lower"), drawing("absent").OnlyIf(false, "luck"),
		},
		DefaultPanels: []string{"left", "right"},
	}
}

func (m *sample) compose(t *testing.T, o Request) *Drawing {
	t.Helper()
	d, err := Compose(figure.New(figure.Style{}), o, m.diagram())
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestPanelsStandSideBySideWhereTheyFit(t *testing.T) {
	for width, beside := range map[float64]bool{160: true, 80: false} {
		var m sample
		m.compose(t, Request{Width: width})
		left, right := m.boxes["left"], m.boxes["right"]
		if left.Overlaps(right) || (right.Min.X > left.Max.X) != beside {
			t.Errorf("at %g mm the panels are at %v and %v", width, left, right)
		}
	}
}

func TestChartsOfOneAbscissaAreStacked(t *testing.T) {
	var m sample
	m.compose(t, Request{Panels: "lower,upper"})
	first, second := m.boxes["lower"], m.boxes["upper"]
	if first.Min.X != second.Min.X || first.Max.X != second.Max.X || first.Max.Y >= second.Min.Y {
		t.Errorf("the charts are at %v and %v", first, second)
	}
}

func TestAFixedHeightIsMetInOneDrawing(t *testing.T) {
	for height, cramped := range map[float64]bool{70: true, 120: true, 200: false, 400: false} {
		var m sample
		d := m.compose(t, Request{Panels: "all", Height: height})
		if m.draws != 4 || d.Scene.Height != height || (d.HeightWarning != "") != cramped {
			t.Errorf("for %g mm: %d panels are drawn on %g mm, with the warning %q",
				height, m.draws, d.Scene.Height, d.HeightWarning)
		}
		for _, text := range d.Scene.Texts {
			if !geom.Rect(0, 0, d.Scene.Width, height).ContainsBox(text.Box()) {
				t.Errorf("for %g mm: %q runs off the page", height, text.Line)
			}
		}
	}
}

func TestTheCaptionSaysEachThingOnce(t *testing.T) {
	for noData, want := range map[bool]string{
		false: "It is a sample. A dial. The calculation assumes dry.",
		true:  "It is a sample. A dial. The main values are fast; the calculation assumes dry.",
	} {
		var m sample
		if d := m.compose(t, Request{NoData: noData}); d.Caption != want || d.Scene.Desc != want {
			t.Errorf("the caption is %q, and the description %q; want %q", d.Caption, d.Scene.Desc, want)
		}
	}
}
