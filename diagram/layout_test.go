package diagram

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

type drawer func(Options) (*Figure, error)

// everyFigure returns each diagram that the engine has data for, plain and
// with some of its options.
func everyFigure(t testing.TB, e engine.Engine, d dice) map[string]drawer {
	a := analyze(t, e)
	λ, θ := a.Trains[0].Crank().Lambda, kinematics.Angle(15*d.IntN(24))
	against, construction, fromCrankEnd := AgainstAngle+Abscissa(d.IntN(2)), Construction(1+d.IntN(2)), d.oneIn(2)
	speeds := Variation{Name: "speed"}
	for _, share := range []float64{0.5, 1, 2} {
		other := e
		other.Speed *= share
		speeds.Variants = append(speeds.Variants, Variant{fmt.Sprintf("%.0f rpm", other.Speed/rpm), analyze(t, other)})
	}
	figures := map[string]drawer{
		"mechanism": func(o Options) (*Figure, error) { return Mechanism(a, MechanismOptions{Options: o, Angle: θ}) },
		"mechanism-centres": func(o Options) (*Figure, error) {
			return Mechanism(a, MechanismOptions{Options: o, Angle: 7*θ + 3, InstantCentre: true, AccelerationCentre: true})
		},
		"piston": func(o Options) (*Figure, error) { return Piston(a, PistonOptions{Options: o}) },
		"piston-travel": func(o Options) (*Figure, error) {
			return Piston(a, PistonOptions{Options: o, Against: AgainstTravel})
		},
		"piston-circle": func(o Options) (*Figure, error) { return PistonCircles(kinematics.Crank{Lambda: λ}, θ, o) },
		"massforce":     func(o Options) (*Figure, error) { return MassForce(a, MassForceOptions{Options: o}) },
		"massforce-construction": func(o Options) (*Figure, error) {
			return MassForce(a, MassForceOptions{Options: o, Construction: construction, FromCrankEnd: fromCrankEnd})
		},
		"massforce-several": func(o Options) (*Figure, error) {
			return MassForce(nil, MassForceOptions{Options: o, Lambdas: []float64{λ, λ / 1.5, λ / 2}})
		},
		"indicator":         func(o Options) (*Figure, error) { return Indicator(a, IndicatorOptions{Options: o}) },
		"indicator-against": func(o Options) (*Figure, error) { return Indicator(a, IndicatorOptions{o, against}) },
		"indicator-vary":    func(o Options) (*Figure, error) { return speeds.Indicator(IndicatorOptions{Options: o}) },
		"overpressure":      func(o Options) (*Figure, error) { return Overpressure(a, OverpressureOptions{Options: o}) },
		"overpressure-compare": func(o Options) (*Figure, error) {
			models := []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}
			return Overpressure(a, OverpressureOptions{Options: o, Compare: models})
		},
		"overpressure-vary": speeds.Overpressure,
		"tangential":        func(o Options) (*Figure, error) { return Tangential(a, o) },
		"tangential-vary":   speeds.Tangential,
		"flywheel":          func(o Options) (*Figure, error) { return Flywheel(a, o) },
		"flywheel-vary":     speeds.Flywheel,
		"balance":           func(o Options) (*Figure, error) { return Balance(a, o) },
		"balance-vary":      speeds.Balance,
		"rod":               func(o Options) (*Figure, error) { return Rod(a, o) },
	}
	if a.Trains[0].Valve == nil {
		return figures
	}
	figures["andresen"] = func(o Options) (*Figure, error) { return Andresen(a, AndresenOptions{Options: o}) }
	figures["andresen-sketch"] = func(o Options) (*Figure, error) {
		return Andresen(a, AndresenOptions{Options: o, NoUnrolled: true, Sketch: true})
	}
	figures["andresen-simplified"] = func(o Options) (*Figure, error) {
		return Andresen(a, AndresenOptions{Options: o, Simplified: true})
	}
	figures["zeuner"] = func(o Options) (*Figure, error) { return Zeuner(a, ZeunerOptions{o, fromCrankEnd}) }
	figures["reuleaux"] = func(o Options) (*Figure, error) { return Reuleaux(a, o) }
	figures["ellipse"] = func(o Options) (*Figure, error) { return Ellipse(a, o) }
	return figures
}

// If CRANKPLOT_FAULTS names a folder, the figures that fail are written into it.
func TestNothingCollides(t *testing.T) {
	for n := range randomEngines {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			e, d := randomEngine(t, n)
			figures := everyFigure(t, e, d)
			for i, o := range []Options{{Width: 160}, {Width: 160}, {Width: 80}, {Width: 80}, {Width: 254, Height: 143}} {
				if o.Height != 0 && n%7 != 0 {
					continue // a fixed height takes several drawings
				}
				var err error
				if o.Language, err = words.Load([]string{"en", "de"}[(n+i)%2]); err != nil {
					t.Fatal(err)
				}
				o.Units, o.Theme = units.Systems()[(n+i)%3], Theme(d.IntN(2))
				for name, draw := range figures {
					checkLayout(t, fmt.Sprintf("%d-%s-%s-%g", n, name, o.Language.Code(), o.Width), draw, o)
				}
			}
		})
	}
}

func TestEverySizeIsMetOrRefused(t *testing.T) {
	sizes := []Options{
		{Width: 70, Height: 1}, {Width: 80, Height: 50}, {Width: 116, Height: 70},
		{Width: 70, Height: 900}, {Width: 900, Height: 90},
	}
	for n, o := range sizes {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			e, d := randomEngine(t, n)
			for name, draw := range everyFigure(t, e, d) {
				f, err := draw(o)
				width, height := f.Size()
				if err == nil && math.Hypot(width-o.Width, height-o.Height) > 1e-9 ||
					err != nil && !strings.Contains(err.Error(), "too low") {
					t.Errorf("%s at %g × %g mm: %g × %g mm, error %v", name, o.Width, o.Height, width, height, err)
				}
			}
		})
	}
}

func checkLayout(t *testing.T, name string, draw drawer, o Options) {
	f, err := draw(o)
	if err != nil {
		t.Errorf("%s: %v", name, err)
		return
	}
	faults := layoutFaults(f.scene)
	for _, label := range f.unplacedLabels {
		faults = append(faults, fmt.Sprintf("no room for %q", label))
	}
	if width, height := f.Size(); math.Abs(width-o.Width) > 1e-9 || (o.Height != 0 && math.Abs(height-o.Height) > 1e-9) {
		faults = append(faults, fmt.Sprintf("the size is %g × %g mm", width, height))
	}
	if faults == nil {
		return
	}
	t.Errorf("%s: %s", name, strings.Join(faults, "; "))
	if folder := os.Getenv("CRANKPLOT_FAULTS"); folder != "" {
		var png strings.Builder
		if err := f.WritePNG(&png, 200); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, name+".png"), []byte(png.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func hasClasses(s scene.Shape, classes string) bool {
	own := strings.Fields(s.Class)
	return !slices.ContainsFunc(strings.Fields(classes), func(c string) bool { return !slices.Contains(own, c) })
}

// outlines returns a shape as polylines.
func outlines(s scene.Shape) [][]geom.Point {
	if s.Arc.Radius > 0 {
		return [][]geom.Point{geom.Arc(s.Arc.Centre, s.Arc.Radius, s.Arc.Start, s.Arc.Sweep)}
	}
	lines := slices.Clone(s.Lines)
	for i, line := range lines {
		if s.Closed {
			lines[i] = append(slices.Clone(line), line[0])
		}
	}
	return lines
}

// layoutFaults lists what a reader would trip over. It looks at the finished
// picture alone, and shares nothing with the placer.
func layoutFaults(s *scene.Scene) (faults []string) {
	page, boxes := geom.Rect(0, 0, s.Width, s.Height), make([]geom.Box, len(s.Texts))
	fault := func(text scene.Text, what string) { faults = append(faults, fmt.Sprintf("%q %s", text.Line, what)) }
	for i, text := range s.Texts {
		boxes[i] = text.Box().Grow(-0.1)
		if !page.ContainsBox(boxes[i]) {
			fault(text, "runs off the page")
		}
		if text.Line.Size < 7-1e-9 {
			fault(text, "is under 7 pt")
		}
		plain := text.Line.String()
		if strings.ContainsAny(plain, "‹{}") || strings.Contains(plain, "NaN") || strings.Contains(plain, "Inf ") {
			fault(text, "is not finished")
		}
		for k, other := range s.Texts[:i] {
			if boxes[i].Overlaps(boxes[k]) {
				fault(text, fmt.Sprintf("overlaps %q", other.Line))
			}
		}
	}
	if missing := missingGlyphs(s); missing != nil {
		faults = append(faults, fmt.Sprintf("the fonts lack %q", string(missing)))
	}
	for _, shape := range s.Shapes {
		for _, line := range outlines(shape) {
			bounds := geom.Bounds(line...)
			if !page.ContainsBox(bounds) {
				faults = append(faults, shape.Class+" runs off the page")
			}
			for i, box := range boxes {
				if shape.Pen.Width > 0 && box.Overlaps(bounds.Grow(0.01)) && crosses(line, box) {
					fault(s.Texts[i], "is crossed by "+shape.Class)
				}
			}
		}
	}
	return slices.Compact(faults)
}

func crosses(line []geom.Point, box geom.Box) bool {
	for i := 1; i < len(line); i++ {
		if _, _, hit := box.ClipSegment(line[i-1], line[i]); hit {
			return true
		}
	}
	return false
}
