package diagram

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() { readBack("Piston", readBackPiston) }

// millMotion returns travel, velocity and acceleration in r, r ω and r ω².
func millMotion(class string, θ float64) [3]float64 {
	const λ = millLambda
	sin, cos := sincos(θ)
	switch class {
	case "exact":
		_, acceleration := massCurve("exact", λ, θ)
		return [3]float64{millTravel(θ) / 300, millLever(θ), acceleration}
	case "series":
		return [3]float64{1 - cos + λ/2*sin*sin, sin + λ*sin*cos, cos + λ*(cos*cos-sin*sin)}
	}
	return [3]float64{1 - cos, sin, cos}
}

func readBackPiston(p proof) {
	const ω = 4 * math.Pi
	// The scales are in mm, m/s and m/s², or pure numbers without an engine.
	for a, scale := range map[*engine.Analysis][3]float64{
		analyze(p, mill()): {300, 0.3 * ω, 0.3 * ω * ω},
		nil:                {1, 1, 1},
	} {
		for _, against := range []Abscissa{AgainstAngle, AgainstTravel} {
			r := p.whole(Piston(a, PistonOptions{Options: Options{Panels: "all"}, Lambda: millLambda, Against: against}))
			x := func(class string, θ float64) float64 {
				if against == AgainstTravel {
					return scale[0] * millMotion(class, θ)[0]
				}
				return θ
			}
			errors := r.scales(3)
			for i, part := range []string{"travel", "velocity", "acceleration"} {
				at, last := r.scales(i), 360.0
				if against == AgainstTravel && part != "velocity" {
					last = 180
				}
				point := func(class string, θ float64) geom.Point {
					if against == AgainstTravel && part == "travel" {
						return at(x(class, θ), θ)
					}
					return at(x(class, θ), scale[i]*millMotion(class, θ)[i])
				}
				for _, class := range []string{"exact", "series", "infinite"} {
					r.follows("curve "+part+" "+class, 0, last, func(θ float64) geom.Point { return point(class, θ) })
				}
				r.follows("deviation "+part, 0, last, func(θ float64) geom.Point {
					return errors(x("exact", θ), 100*(millMotion("series", θ)[i]-millMotion("exact", θ)[i]))
				})
				r.marks("point", point("exact", crossing(millMassForce, 0, 180)))
			}
			r.level("mean-speed", 1, scale[1]*2/math.Pi)
		}
	}
}

// At the dead centres the acceleration is r ω² (1 + λ) and −r ω² (1 − λ), with r ω² = 47.37 m/s².
func TestPistonShowsItsMotionWithoutTheSeries(t *testing.T) {
	r := read(t)(Piston(analyze(t, mill()), PistonOptions{}))
	r.panel("acceleration").says("60.9 m/s² at 0°", "−33.8 m/s² at 180°", "infinite rod")
	r.panel("velocity").prints("mean piston speed 2.40 m/s")
	if r.unread("series") != nil {
		t.Error("the series is drawn without the panel of its error")
	}
	r.points(450, r.scales(0)(90, 0), r.scales(0)(90, 0.3*4*math.Pi))
}

// Blau (1905), examples 31 to 35. His 0.356 for 0.3554 and his 79°20′ and 0.911
// for 79.27° and 0.9104 are rounded by hand.
func TestPistonPrintsBlausExamples(t *testing.T) {
	series := func(λ float64, o PistonTable, columns ...int) (cells []string) {
		var table []string
		for _, text := range read(t)(Piston(nil, PistonOptions{Lambda: λ, Table: &o})).scene.Texts {
			if text.Class == "table" {
				table = append(table, text.Line.String())
			}
		}
		const groups = 2
		rows := len(o.Angles) + len(o.Accelerations)
		for row := range slices.Chunk(table[groups:], (len(table)-groups)/(rows+1)) {
			for _, column := range columns {
				cells = append(cells, row[column])
			}
		}
		return cells[len(columns):]
	}
	angles := PistonTable{Angles: []kinematics.Angle{45, 90, 135}}
	for want, got := range map[string][]string{
		"0.343 1.100 1.757":       series(0.2, angles, 4),
		"0.355 1.125 1.770":       series(0.25, angles, 4),
		"79.3° 0.910":             series(0.2, PistonTable{Accelerations: []float64{0}}, 3, 4),
		"77.0° 0.894":             series(0.25, PistonTable{Accelerations: []float64{0}}, 3, 4),
		"69.5° 0.737 90.0° 1.100": series(0.2, PistonTable{Accelerations: []float64{1.0 / 6, -1.0 / 6}}, 3, 4),
	} {
		if strings.Join(got, " ") != want {
			t.Errorf("the series gives %v, want %s", got, want)
		}
	}
}

func TestPistonRefusesWhatItCannotList(t *testing.T) {
	for cause, o := range map[string]PistonTable{
		"never 2 times": {Accelerations: []float64{2}}, "never NaN": {Accelerations: []float64{math.NaN()}},
		"finite": {Angles: []kinematics.Angle{1e300}}, "at most": {Angles: make([]kinematics.Angle, 14)},
	} {
		if _, err := Piston(nil, PistonOptions{Table: &o}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", cause, err)
		}
	}
}
