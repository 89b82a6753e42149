package diagram

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/valve"
)

type ends = kinematics.Ends[float64]

const rpm = math.Pi / 30

// mill returns a horizontal engine with short rods and an expansion valve.
func mill() engine.Engine {
	return engine.Engine{
		Name: "Mill engine", Speed: 120 * rpm, Flywheel: engine.Flywheel{SpeedFluctuation: 0.02},
		Cylinders: []engine.Cylinder{{
			Bore: 0.4, Stroke: 0.6, PistonRod: 0.07, Clearance: kinematics.Both(0.06), ReciprocatingMass: 212, Friction: 1200,
			Rod: engine.Rod{Length: 1.05, Section: engine.Round, Diameter: engine.Sizes{0.08}},
			Steam: &indicator.Steam{
				Admission: 8e5, Exhaust: 1.15e5,
				Cutoff: kinematics.Both(1.0 / 3), Release: kinematics.Both(0.95), Compression: kinematics.Both(0.12),
			},
			Valve: &valve.Slide{
				Eccentric: valve.Eccentric{Radius: 0.05, RodLength: 0.3, Advance: 30},
				SteamLap:  ends{Head: 0.025, Crank: 0.019}, ExhaustLap: ends{Head: 0.004, Crank: 0.01}, PortWidth: 0.024,
			},
			Expansion: &valve.Expansion{
				Eccentric: valve.Eccentric{Radius: 0.05, RodLength: 0.3, Advance: 90},
				Cutoff:    kinematics.Both(1.0 / 3),
			},
		}},
	}
}

func analyze(t testing.TB, e engine.Engine) *engine.Analysis {
	t.Helper()
	a, err := engine.Analyze(e, kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

type dice struct{ *rand.Rand }

func (d dice) between(least, most float64) float64 { return least + (most-least)*d.Float64() }
func (d dice) oneIn(n int) bool                    { return d.IntN(n) == 0 }

// randomEngines is how many machines randomEngine spreads over its bores.
const randomEngines = 50

// randomEngine returns the nth of a fixed series of machines, whose bores
// rise from 15 mm to 1.2 m: steam engines, compounds, pumps and four-strokes.
func randomEngine(t testing.TB, n int) (engine.Engine, dice) {
	d := dice{rand.New(rand.NewPCG(1916, uint64(n)))}
	bore := 0.015 * math.Pow(80, float64(n%randomEngines)/(randomEngines-1))
	c := d.cylinder(bore)
	e := engine.Engine{Name: "Machine", Speed: d.between(1, 5) * math.Pi / c.Stroke}
	if d.oneIn(4) {
		e.Name = "Liegende Einzylinder-Dampfmaschine mit Kondensation, Baujahr 1898, nach der Überholung"
	}
	if !d.oneIn(4) {
		e.Flywheel = engine.Flywheel{SpeedFluctuation: 1 / d.between(8, 300), RadiusOfGyration: 2 * c.Stroke}
	}
	switch n % 5 {
	case 0:
		c.Pump = &indicator.Pump{Suction: 0.8e5, Delivery: d.between(2e5, 8e5), Exponent: 1.3 * float64(n/5%2)}
		c.SingleActing, c.Cranks = d.oneIn(2), spaced(1+d.IntN(5), 360)
	case 1:
		c.SingleActing, c.Cranks = true, spaced(1+d.IntN(6), 720)
		c.Cards.Head = d.fourStroke(t, c.Space(kinematics.HeadEnd))
	default:
		d.steam(&c)
		c.SingleActing = d.oneIn(8)
		if d.oneIn(3) {
			c.Cranks = spaced(2, 180)
		}
	}
	e.Cylinders = append(e.Cylinders, c)
	if n%10 == 2 {
		low := d.cylinder(1.7 * bore)
		low.Name, low.Cranks = "LP", []kinematics.Angle{90}
		d.steam(&low)
		e.Cylinders = append(e.Cylinders, low)
	}
	return e, d
}

func spaced(n int, cycle kinematics.Angle) []kinematics.Angle {
	cranks := make([]kinematics.Angle, n)
	for i := range cranks {
		cranks[i] = cycle * kinematics.Angle(i) / kinematics.Angle(n)
	}
	return cranks
}

func (d dice) cylinder(bore float64) engine.Cylinder {
	c := engine.Cylinder{
		Bore: bore, Stroke: bore * d.between(0.8, 2), PistonRod: bore / 6, Vertical: d.oneIn(3),
		Clearance: kinematics.Both(d.between(0.04, 0.14)), ReciprocatingMass: d.between(1000, 4000) * bore * bore * bore,
	}
	c.Rod.Length = c.Radius() * d.between(3, 8)
	if d.oneIn(3) {
		c.Friction = 1e4 * bore * bore
	}
	size := func(shares ...float64) (sizes engine.Sizes) {
		for _, share := range shares {
			sizes = append(sizes, share*bore)
		}
		return sizes
	}
	switch c.Rod.Section = engine.Round + engine.Section(d.IntN(3)); c.Rod.Section {
	case engine.Round:
		c.Rod.Diameter = size(0.17, d.between(0.17, 0.25), 0.19)
	case engine.Rectangle:
		c.Rod.Height, c.Rod.Width = size(d.between(0.15, 0.25), 0.25), size(0.11)
	default:
		c.Rod.Height, c.Rod.Width, c.Rod.Web, c.Rod.Flange = size(0.25), size(0.2), size(0.05), size(0.05)
	}
	return c
}

func (d dice) steam(c *engine.Cylinder) {
	c.Steam = &indicator.Steam{Admission: d.between(2.5e5, 14e5), Exhaust: d.between(0.2e5, 1.3e5)}
	r, advance := c.Stroke*d.between(0.06, 0.13), d.between(15, 50)
	lap := r * (math.Sin(advance*math.Pi/180) - d.between(-0.03, 0.1))
	v := &valve.Slide{
		Eccentric: valve.Eccentric{
			Radius: r, RodLength: r * 6 * math.Pow(7, d.Float64()), Advance: kinematics.Angle(advance),
		},
		SteamLap: ends{Head: lap, Crank: lap * d.between(0.85, 1)}, ExhaustLap: kinematics.Both(r * d.between(-0.08, 0.2)),
		Inside: d.oneIn(4),
	}
	if !d.oneIn(4) {
		v.PortWidth = r * d.between(0.35, 0.9)
	}
	c.Valve = v
	switch d.IntN(5) {
	case 0: // Release and compression of the two ends all but coincide.
		v.ExhaustLap = kinematics.Both(r * d.between(0, 0.004))
	case 1: // With hardly any lap, all eight events crowd at the dead centres.
		v.Advance, v.SteamLap, v.ExhaustLap = kinematics.Angle(d.between(0, 4)), kinematics.Both(r*d.between(0, 0.03)), ends{}
	case 2:
		c.Expansion = &valve.Expansion{
			Eccentric: valve.Eccentric{Radius: r, RodLength: v.RodLength, Advance: 90},
			Cutoff:    kinematics.Both(d.between(0.15, 0.4)),
		}
	default:
		c.Steam.Cutoff, c.Steam.Release = kinematics.Both(d.between(0.15, 0.8)), kinematics.Both(d.between(0.85, 1))
		c.Steam.Compression = kinematics.Both(d.between(0, 0.3))
	}
}

// fourStroke returns three noisy cycles that fire at 0°.
func (d dice) fourStroke(t testing.TB, space indicator.Space) indicator.Card {
	cycles := make([][]indicator.Sample, 3)
	for i := range cycles {
		heat := d.between(2.6, 3)
		for θ := 0.0; θ < 720; θ++ {
			p := 1e5 * math.Pow((1+space.Clearance)/(space.Share(kinematics.Angle(θ))+space.Clearance), 1.3)
			switch {
			case θ < 180:
				p *= 1 + (heat-1)*min(1, θ/15, (180-θ)/30)
			case θ < 540:
				p = 1.2e5 - 0.3e5*math.Floor(θ/360)
			}
			cycles[i] = append(cycles[i], indicator.Sample{X: θ, Pressure: p + d.between(-3e3, 3e3)})
		}
	}
	card, err := indicator.AgainstAngle(space, 720, cycles)
	if err != nil {
		t.Fatal(err)
	}
	return card
}
