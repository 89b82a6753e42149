package diagram

import (
	"fmt"
	"math"
	"strings"
	"testing"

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
		c.Valve.Advance, c.Valve.SteamLap, c.Valve.ExhaustLap, c.Expansion = 0, kinematics.Both(0.0), kinematics.Both(0.0), nil
	},
}

func TestAndresensOptionsDoNotCollide(t *testing.T) {
	for name, change := range oddValves {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a := millWith(t, change)
			for i, o := range []AndresenOptions{
				{Sketch: true}, {Angle: ray(0)}, {Angle: ray(60), NoUnrolled: true}, {Angle: ray(124)},
				{TrueScale: true}, {TrueScale: true, Angle: ray(178)}, {Simplified: true, Angle: ray(45)},
			} {
				if o.Simplified && name == "short rod" {
					continue // it is refused
				}
				for k, size := range []Options{{Width: 160}, {Width: 80}, {Width: 254, Height: 143}} {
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

func TestValveDiagramsPrintTheReportsResults(t *testing.T) {
	for name, change := range oddValves {
		t.Run(name, func(t *testing.T) {
			a := millWith(t, change)
			results := a.Results().Cylinders[0]
			dials, ellipse := read(t)(Andresen(a, AndresenOptions{})), read(t)(Ellipse(a, Options{}))
			for _, end := range []*engine.ValveEndResults{results.Valve.Head, results.Valve.Crank} {
				if end == nil {
					continue
				}
				for _, r := range []reader{dials, ellipse} {
					for _, θ := range []float64{*end.Admission, *end.Release, *end.Compression} {
						r.says(fmt.Sprintf("%.1f°", θ))
					}
					r.says(fmt.Sprintf("%.1f°\n%.1f\n", *end.Cutoff, 100**end.CutoffShare), printed("e = %g", 1000*end.SteamLap), printed("i = %g", 1000*end.ExhaustLap))
				}
				dials.says(strings.ReplaceAll(fmt.Sprintf("lead %.1f", 1000*end.Lead), "-", "−"))
			}
		})
	}
}

// On the model engine the lead is 0.00775 in, and the eccentricity 0.125 in.
func TestALeadIsNoFinerThanTheEccentricity(t *testing.T) {
	const inch = 0.0254
	a := millWith(t, func(c *engine.Cylinder) {
		c.Expansion, c.Valve = nil, &valve.Slide{Eccentric: valve.Eccentric{Radius: inch / 8, RodLength: 2.5 * inch, Advance: 33}, SteamLap: kinematics.Both(inch / 16)}
	})
	read(t)(Andresen(a, AndresenOptions{Options: Options{Units: units.Imperial}, TrueScale: true})).says("lead 0.008 in", "e = 0.0625 in")
}

func TestARayMustBeANumber(t *testing.T) {
	if _, err := Andresen(analyze(t, mill()), AndresenOptions{Angle: ray(kinematics.Angle(math.NaN()))}); err == nil {
		t.Error("an angle that is no number is drawn")
	}
}

func TestValveDiagramsFitAPage(t *testing.T) {
	const pageHeight, mostBytes = 235, 85_000 // mm, and of an SVG
	for _, name := range []string{"rider", "vertical, long", "single-acting"} {
		a := millWith(t, oddValves[name])
		for _, o := range []Options{{Width: 80}, {Width: 160}} {
			for _, r := range []reader{read(t)(Andresen(a, AndresenOptions{Options: o})), read(t)(Zeuner(a, ZeunerOptions{Options: o})), read(t)(Ellipse(a, o))} {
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
