package diagram

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The net under the numbers of the crank train's figures: they are the report's and the table's.
func TestCrankFiguresPrintTheResults(t *testing.T) {
	english, err := words.Load("en")
	if err != nil {
		t.Fatal(err)
	}
	in := func(d units.Dimension, v, size float64) string {
		return english.Quantity(v, units.Systems()[0].For(d, size))
	}
	own := func(d units.Dimension, v float64) string { return in(d, v, v) }
	rigid := func(c *engine.Cylinder) {
		c.Vertical, c.Rod.Mass, c.Rod.CentreOfMass, c.Rod.RadiusOfGyration = true, 90, 0.4, 0.35
	}
	for _, a := range []*engine.Analysis{analyze(t, mill()), millWith(t, rigid), millFourStroke(t)} {
		train, c := a.Trains[0], a.Results().Cylinders[0]
		at := train.At(130)
		one := func(d units.Dimension, v float64) string {
			return strings.ReplaceAll(english.Quantity(v, a.Unit(units.Systems()[0], d)), "\u00a0", " ")
		}
		force := func(v float64) string { return one(units.Force, v) }
		mechanism := read(t)(Mechanism(a, MechanismOptions{Options: Options{Panels: "engine,geometry"}, Angle: 130}))
		mechanism.says("s = "+one(units.Length, at.Travel), "P = "+force(at.Net), "rod = "+force(at.Rod),
			"n = "+force(math.Abs(at.Side)), "T = "+force(at.Tangential), "R = "+force(at.Radial))
		if train.Rod.IsRigid() {
			mechanism.says("K = " + force(at.CrankPin))
		}
		read(t)(Piston(a, PistonOptions{Table: &PistonTable{Angles: []kinematics.Angle{130}}})).prints(
			own(units.Velocity, *c.GreatestSpeed)+" at "+english.Degrees(*c.GreatestSpeedAt, 1),
			own(units.Velocity, *c.MeanPistonSpeed),
			fmt.Sprintf("130° %.1f %.3f %s", 1000*at.Travel, at.Velocity, english.Fixed(at.Acceleration, 2)))
		read(t)(MassForce(a, MassForceOptions{})).prints("Mrω² = " + own(units.Force, train.At(0).Mass/(1+*c.Lambda)))
		read(t)(Rod(a, Options{Panels: "all"})).says(
			one(units.Torque, *c.Rod.WhipMoment), one(units.Stress, *c.Rod.WhipStress),
			one(units.Stress, *c.Rod.AllowedStress), one(units.Length, *c.Rod.WhipDiameter))
		read(t)(RodAt(a, RodOptions{Angle: 130})).says("X has " + one(units.Acceleration, -at.Acceleration))
	}
}

func TestNothingCollidesInTheCrankTrainsOptions(t *testing.T) {
	for n := 0; n < randomEngines; n += 3 {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			e, d := randomEngine(t, n)
			if c := &e.Cylinders[0]; c.SingleActing {
				c.PistonRod = 0
			}
			a, θ := analyze(t, e), kinematics.Angle(15*d.IntN(24))
			for name, draw := range map[string]drawer{
				"mechanism": func(o Options) (*Figure, error) { return Mechanism(a, MechanismOptions{Options: o, Angle: θ}) },
				"both-strokes": func(o Options) (*Figure, error) {
					return Mechanism(a, MechanismOptions{Options: o, Angle: θ, BothStrokes: true})
				},
				"geometry": func(o Options) (*Figure, error) {
					o.Panels = "geometry"
					return Mechanism(a, MechanismOptions{Options: o, Angle: θ})
				},
				"rod-angle": func(o Options) (*Figure, error) {
					o.Panels = "all"
					return RodAt(a, RodOptions{o, θ})
				},
				"log": func(o Options) (*Figure, error) {
					return Indicator(a, IndicatorOptions{Options: o, Against: AgainstLogVolume})
				},
				"piston-angle": func(o Options) (*Figure, error) {
					table := &PistonTable{[]kinematics.Angle{θ, 90}, []float64{-0.5}}
					return Piston(a, PistonOptions{Options: o, Against: Abscissa(1 + n%2), Table: table})
				},
			} {
				checkLayouts(t, fmt.Sprintf("%d-%s", n, name), draw)
			}
		})
	}
}
