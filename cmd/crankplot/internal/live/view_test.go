package live

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/words"
)

func TestEveryDiagramIsDrawnOrSaysWhatItLacks(t *testing.T) {
	s := newServer(t, Config{})
	for _, origin := range catalog.Examples() {
		// The room on a phone, on a low laptop screen and on a projector.
		for _, size := range []diagramSlot{{Width: 80}, {Width: 125, Height: 60}, {Width: 360, Height: 200}} {
			q := viewRequest{Settings: with(origin)}
			for _, size.Name = range catalog.Names() {
				q.Slots = append(q.Slots, size)
			}
			a := ask[viewResponse](t, s, "view", q)
			for _, name := range catalog.Names() {
				p := a.panel(t, name)
				if p.LacksData == (p.SVG != "") || p.LacksData != strings.Contains(p.Message, "needs") {
					t.Errorf("%s of %s at %g mm: %d bytes, lacking %t, %q",
						name, origin, size.Width, len(p.SVG), p.LacksData, p.Message)
				}
				if strings.Contains(p.SVG, " style=") {
					t.Errorf("%s has a style attribute, which the content policy forbids", name)
				}
			}
		}
	}
}

func TestTheMainDiagramsComeFirst(t *testing.T) {
	var names []string
	for _, p := range viewOf(t, newServer(t, Config{}), with("mill")).Diagrams[:4] {
		names = append(names, p.Name)
	}
	if got, want := strings.Join(names, " "), "overpressure tangential massforce andresen"; got != want {
		t.Errorf("the page starts with %s, want %s", got, want)
	}
}

func TestAGivenTorqueIsShownWithoutCylinders(t *testing.T) {
	q := edited("own/shaft.toml", "speed = \"100 rpm\"\n[torque]\nmean = \"500 N m\"\nsin = { 2 = \"100 N m\" }\n")
	q.Angle = 45
	a := fullView(t, newServer(t, Config{}), q)
	showsTorque := len(a.Readouts) == 1 && strings.HasPrefix(a.Readouts[0].Value, "600")
	if a.Problem != nil || !showsTorque || a.panel(t, "flywheel").SVG == "" {
		t.Errorf("the problem is %v, and the readings are %v", a.Problem, a.Readouts)
	}
}

func TestEveryOptionIsOfferedAndChangesItsFigure(t *testing.T) {
	s := newServer(t, Config{})
	for _, d := range ask[setupResponse](t, s, "setup", setupRequest{}).Diagrams {
		entry, _ := catalog.Find(d.Name)
		for _, o := range entry.Options {
			isOffered := slices.ContainsFunc(d.Controls, func(c optionControl) bool { return c.Name == o.Name })
			if !isOffered && !onlyChoosesPanels(entry, o) {
				t.Errorf("%s does not offer %s", d.Name, o.Name)
			}
		}
		for _, c := range d.Controls {
			values := []string{cmp.Or(c.Example, "true")}
			for _, choice := range c.Choices {
				values = append(values, choice.Value)
			}
			changes := func(origin string) bool {
				plain := viewOf(t, s, with(origin), d.Name).panel(t, d.Name)
				return !plain.LacksData && slices.ContainsFunc(values, func(value string) bool {
					at := diagramSlot{Name: d.Name, Width: 160, Options: []string{c.Name + "=" + value}}
					svg := ask[viewResponse](t, s, "view", viewRequest{with(origin), []diagramSlot{at}}).panel(t, d.Name).SVG
					return svg != "" && svg != plain.SVG
				})
			}
			if !changes(defaultExample) && !slices.ContainsFunc(catalog.Examples(), changes) {
				t.Errorf("%s of %s changes no example's figure", c.Name, d.Name)
			}
		}
	}
}

func TestTurningRedrawsOnlyTheMechanism(t *testing.T) {
	s := newServer(t, Config{})
	q := viewRequest{Settings: with("mill")}
	before := fullView(t, s, q.Settings)
	for _, p := range before.Diagrams {
		q.Slots = append(q.Slots, diagramSlot{Name: p.Name, Width: 160, Tag: p.Tag})
	}
	q.Settings.Angle = 70
	after := ask[viewResponse](t, s, "view", q)
	for _, p := range after.Diagrams {
		if sent := p.SVG != ""; sent != (p.Name == "mechanism") {
			t.Errorf("%s is sent again: %t", p.Name, sent)
		}
	}
	for _, name := range []string{"overpressure", "tangential", "andresen"} {
		if from, to := before.panel(t, name).Marker, after.panel(t, name).Marker; from == nil || to == nil || *from == *to {
			t.Errorf("the marker of %s goes from %v to %v", name, from, to)
		}
	}
}

func TestTheSumIsMarkedAtTheEnginesAngle(t *testing.T) {
	s := newServer(t, Config{})
	marker := func(cylinder int, angle float64) markerLine {
		q := pageSettings{Origin: "compound", Cylinder: cylinder, Angle: angle}
		return *viewOf(t, s, q, "tangential").panel(t, "tangential").Marker
	}
	// The second crank follows the first by 90°.
	if first, second := marker(1, 30), marker(2, 300); math.Hypot(first.X2-second.X2, first.Y2-second.Y2) > 1e-6 {
		t.Errorf("one instant is marked at %v and at %v", first, second)
	}
}

func TestReadings(t *testing.T) {
	// Khurmi & Gupta, Theory of Machines, example 15.4: 4.1964 m/s at 40°.
	q := edited("mill", "speed = \"180 rpm\"\n[cylinder]\nstroke = \"0.6 m\"\nconnecting_rod.length = \"1.5 m\"\n")
	q.Angle, q.Lang = 40, "de"
	want := []readout{{"Kolbenweg *s*", "83\u00a0mm"}, {"Geschw. *v*", "4,20\u00a0m/s"}}
	if got := viewOf(t, newServer(t, Config{}), q).Readouts; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestBadInputKeepsTheLastGoodFigures(t *testing.T) {
	s := newServer(t, Config{})
	good := with("mill", "speed=200rpm")
	want := viewOf(t, s, good, "tangential").panel(t, "tangential").SVG
	for _, c := range []struct {
		name string
		q    pageSettings
		want problem
	}{
		{"no number", with("mill", "speed=fast"), problem{Message: "number", Key: "speed"}},
		{
			"impossible", with("mill", "cylinder.connecting_rod.length=1mm"),
			problem{Message: "longer than the crank", Key: "cylinder.connecting_rod.length"},
		},
		{"wrong unit in the text", edited("mill", "\nspeed = \"3 mm\"\n"), problem{Message: "mill.toml:2", Line: 2}},
		{"no text", edited("mill", ""), problem{Message: "no engine"}},
		{"too much text", edited("mill", strings.Repeat("#", enginefile.MaxSize+1)), problem{Message: "at most 1 MB"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.q.LastGood = good.Changes
			a := viewOf(t, s, c.q, "tangential")
			p := a.Problem
			if p == nil || p.Key != c.want.Key || p.Line != c.want.Line || !strings.Contains(p.Message, c.want.Message) {
				t.Errorf("the problem is %+v, want %+v", p, c.want)
			}
			if a.panel(t, "tangential").SVG != want {
				t.Error("the figure is not the last good one")
			}
		})
	}
}

func TestANameStaysText(t *testing.T) {
	const name = `<b style="x">*A* & B_{1}</b>`
	a := fullView(t, newServer(t, Config{}), with("mill", "name='"+name+"'"))
	if a.Name != name {
		t.Errorf("the name has become %q", a.Name)
	}
	for _, p := range a.Diagrams {
		text := ""
		for decoder := xml.NewDecoder(strings.NewReader(p.SVG)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%s: %v", p.Name, err)
			}
			if data, ok := token.(xml.CharData); ok {
				text += string(data)
			}
		}
		if !p.LacksData && !strings.Contains(text, name) {
			t.Errorf("the text of %s lacks the name", p.Name)
		}
	}
}

func TestEveryPanelHasALabel(t *testing.T) {
	for _, entry := range catalog.Entries() {
		for _, name := range entry.Panels {
			if !(*words.Language)(nil).Has("page_panel." + name) {
				t.Errorf("page.toml has no label for the panel %s of %s", name, entry.Name)
			}
		}
	}
}
