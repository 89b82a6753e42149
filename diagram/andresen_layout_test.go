package diagram

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
	"github.com/crankplot/crankplot/kinematics/words"
)

// oddValves are the mill engine's valve, changed in the ways that crowd a dial.
var oddValves = map[string]func(*engine.Cylinder){
	"rider":          func(*engine.Cylinder) {},
	"inside rider":   func(c *engine.Cylinder) { c.Valve.Inside = true },
	"long rider":     func(c *engine.Cylinder) { c.Valve.RodLength, c.Expansion.RodLength = 1.5, 1.4 },
	"short rod":      func(c *engine.Cylinder) { c.Valve.RodLength, c.Expansion = 0.15, nil },
	"vertical, long": func(c *engine.Cylinder) { c.Vertical, c.Valve.RodLength, c.Expansion = true, 3, nil },
	"negative lap":   func(c *engine.Cylinder) { c.Valve.ExhaustLap, c.Expansion = kinematics.Both(-0.008), nil },
	"single-acting":  func(c *engine.Cylinder) { c.SingleActing = true },
	"no lap": func(c *engine.Cylinder) {
		c.Valve.Advance, c.Expansion = 0, nil
		c.Valve.SteamLap, c.Valve.ExhaustLap = kinematics.Both(0.0), kinematics.Both(0.0)
	},
}

// andresenSizes are a page, a column and a slide.
var andresenSizes = []Options{{Width: 160}, {Width: 80}, {Width: 254, Height: 143}}

func TestAndresensOptionsDoNotCollide(t *testing.T) {
	for name, change := range oddValves {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a := millWith(t, change)
			for i, o := range []AndresenOptions{
				{}, {Sketch: true}, {Angle: ray(0)}, {Angle: ray(124)},
				{TrueScale: true}, {TrueScale: true, Angle: ray(178)}, {Simplified: true, Angle: ray(45)},
			} {
				if o.Simplified && name == "short rod" {
					continue // it is refused
				}
				for k, size := range andresenSizes {
					var err error
					if size.Language, err = words.Load([]string{"en", "de"}[(i+k)%2]); err != nil {
						t.Fatal(err)
					}
					checkLayout(t, fmt.Sprintf("%s-%d-%g", name, i, size.Width), func(size Options) (*Figure, error) {
						o.Options = size
						return Andresen(a, o)
					}, size)
				}
			}
			for _, answers := range []bool{false, true} {
				checkLayout(t, name+"-worksheet", func(Options) (*Figure, error) {
					return Worksheet(a, WorksheetOptions{Exercise: ValveExercise, Answers: answers})
				}, Options{Width: 160})
			}
		})
	}
}

func TestTheValvesCurveStandsOutInADial(t *testing.T) {
	const leastTravel = 15 // mm on paper
	machines := map[string]*engine.Analysis{
		"Stephenson": reversing(t, "stephenson"), "Walschaerts": reversing(t, "walschaerts", "notch=0.5"),
	}
	for name, change := range oddValves {
		machines[name] = millWith(t, change)
	}
	for name, a := range machines {
		for _, size := range andresenSizes {
			t.Run(fmt.Sprint(name, " ", size.Width), func(t *testing.T) {
				t.Parallel()
				whole := read(t)(Andresen(a, AndresenOptions{Options: size}))
				for _, end := range a.Trains[0].Ends() {
					r := whole.panel(end.String())
					curve, shaft := r.take("curve valve-circle"), r.arc("mid-circle").Centre
					if travel := radialSpread(outlines(curve)[0], shaft); travel < leastTravel {
						t.Errorf("%s end: the travel is %.1f mm on paper", end, travel)
					}
					for _, i := range r.unread("") {
						if other := r.scene.Shapes[i]; other.Pen.Width >= curve.Pen.Width {
							t.Errorf("%s end: %q is as heavy as the valve's curve", end, other.Class)
						}
					}
					r.says("admission\n", "cut-off\n", "release\n", "compression\n")
				}
			})
		}
	}
}

// radialSpread returns the difference of the greatest and the least distance from a centre.
func radialSpread(points []geom.Point, centre geom.Point) float64 {
	least, most := math.Inf(1), 0.0
	for _, p := range points {
		least, most = min(least, p.Dist(centre)), max(most, p.Dist(centre))
	}
	return most - least
}

// The mill engine's main valve shuts at 83 % and 73 %, long after its expansion valve.
func TestTheCutOffIsTheRealEndOfAdmission(t *testing.T) {
	v := millValve{rider: ownRider}
	whole := read(t)(Andresen(v.analyze(t), AndresenOptions{}))
	for _, w := range millWays[:2] {
		at, r, labels := whole.dial(w.end.String(), v), whole.panel(w.end.String()), 0
		_, mainShuts := v.beyond(w, 0)
		cutoff, ring := at(w.third(), v.lapRadius(w)), at(mainShuts, v.lapRadius(w))
		for _, text := range r.scene.Texts {
			if strings.HasPrefix(text.Line.String(), "cut-off") {
				labels++
				if centre := text.Box().Centre(); centre.Dist(cutoff) >= centre.Dist(ring) {
					t.Errorf("%s end: the label is nearer to where the main valve shuts", w.end)
				}
			}
		}
		r.near("the number of cut-offs", float64(labels), 1, 0)
		r.says("cut-off\n33 %")
	}
}

func TestAndresensOptionsChoosePanels(t *testing.T) {
	const all = "head crank expansion openings displacement construction table sketch circles sector simplified"
	withRider, single := analyze(t, mill()), millWith(t, oddValves["single-acting"])
	for _, c := range []struct {
		a    *engine.Analysis
		o    AndresenOptions
		want string
	}{
		{withRider, AndresenOptions{}, "head crank"},
		{single, AndresenOptions{}, "head"},
		{withRider, AndresenOptions{NoUnrolled: true, Angle: ray(45)}, "head crank"},
		{withRider, AndresenOptions{Sketch: true}, "head crank sketch"},
		{withRider, AndresenOptions{TrueScale: true}, "circles sector"},
		{withRider, AndresenOptions{Simplified: true}, "simplified"},
		{withRider, AndresenOptions{Simplified: true, TrueScale: true, Sketch: true}, "simplified sketch"},
		{withRider, AndresenOptions{Options: Options{Panels: "table,crank"}, Sketch: true}, "table crank sketch"},
		{withRider, AndresenOptions{Options: Options{Panels: "all"}}, all},
		{
			withRider, AndresenOptions{Options: Options{Panels: "all"}, NoUnrolled: true},
			strings.Replace(all, " openings displacement", "", 1),
		},
		{
			reversing(t, "stephenson"), AndresenOptions{Options: Options{Panels: "all"}},
			"head crank openings displacement construction table sketch",
		},
	} {
		if shown, _ := read(t)(Andresen(c.a, c.o)).Panels(); !slices.Equal(shown, strings.Fields(c.want)) {
			t.Errorf("%+v shows %q, want %q", c.o, shown, c.want)
		}
	}
}

func TestAndresenSaysWhatItLacks(t *testing.T) {
	link, plain := reversing(t, "stephenson"), millValve{}.analyze(t)
	for _, c := range []struct {
		a    *engine.Analysis
		o    AndresenOptions
		want string
	}{
		{link, AndresenOptions{TrueScale: true}, "one eccentric"},
		{link, AndresenOptions{Options: Options{Panels: "sector"}}, "one eccentric"},
		{plain, AndresenOptions{Options: Options{Panels: "expansion"}}, "an expansion valve"},
		{millValve{rod: 120}.analyze(t), AndresenOptions{Simplified: true}, "the rod is too short"},
		{plain, AndresenOptions{Angle: ray(kinematics.Angle(math.NaN()))}, "angle"},
	} {
		if _, err := Andresen(c.a, c.o); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: the error is %v, want one about %q", c.o, err, c.want)
		}
	}
}

func TestValveDiagramsPrintTheReportsResults(t *testing.T) {
	for name, change := range oddValves {
		t.Run(name, func(t *testing.T) {
			a := millWith(t, change)
			results := a.Results().Cylinders[0]
			table := read(t)(Andresen(a, AndresenOptions{Options: Options{Panels: "table"}}))
			ellipse := read(t)(Ellipse(a, Options{Panels: "table"}))
			for _, end := range []*engine.ValveEndResults{results.Valve.Head, results.Valve.Crank} {
				if end == nil {
					continue
				}
				for _, r := range []reader{table, ellipse} {
					for _, θ := range []float64{*end.Admission, *end.Release, *end.Compression} {
						r.says(fmt.Sprintf("%.1f°", θ))
					}
					r.says(fmt.Sprintf("%.1f°\n%.1f\n", *end.Cutoff, 100**end.CutoffShare))
				}
			}
			head := results.Valve.Head
			ellipse.says(printed("e = %g", 1000*head.SteamLap), printed("i = %g", 1000*head.ExhaustLap))
		})
	}
}

// On the model engine the leads are 0.00778 and 0.00338 in, and the eccentricity 0.125 in.
func TestALeadIsNoFinerThanTheEccentricity(t *testing.T) {
	const inch = 0.0254
	a := millWith(t, func(c *engine.Cylinder) {
		eccentric := valve.Eccentric{Radius: inch / 8, RodLength: 2.5 * inch, Advance: 33}
		c.Expansion, c.Valve = nil, &valve.Slide{Eccentric: eccentric, SteamLap: kinematics.Both(inch / 16)}
	})
	r := read(t)(Andresen(a, AndresenOptions{Options: Options{Units: units.Imperial}}))
	r.says("lead 0.008 in at the head end and 0.003 in at", "steam lap 0.0625 in")
}

func TestValveDiagramsFitAPage(t *testing.T) {
	const pageHeight, mostBytes = 235, 85_000 // mm, and of an SVG
	for _, name := range []string{"rider", "vertical, long", "single-acting"} {
		a := millWith(t, oddValves[name])
		for _, o := range []Options{{Width: 80}, {Width: 160}} {
			for _, r := range []reader{
				read(t)(Andresen(a, AndresenOptions{Options: o})),
				read(t)(Zeuner(a, ZeunerOptions{Options: o})),
				read(t)(Ellipse(a, o)),
			} {
				if _, height := r.Size(); height > pageHeight {
					t.Errorf("%s, %s: %.0f mm high at a width of %g", name, r.Title(), height, o.Width)
				}
			}
		}
		var svg strings.Builder
		if err := read(t)(Andresen(a, AndresenOptions{Sketch: true})).WriteSVG(&svg); err != nil || svg.Len() > mostBytes {
			t.Errorf("%s, with the sketch: %d bytes, %v", name, svg.Len(), err)
		}
	}
}
