package engine_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

// longRod returns a rod of 2 m on a crank of 0.1 mm, whose pin has the
// acceleration 1 m/s².
func longRod(t *testing.T, rod engine.Rod) *engine.Train {
	rod.Length = 2
	return analyze(t, kinematics.Exact, 100, engine.Cylinder{Stroke: 2e-4, Rod: rod}).Trains[0]
}

func TestWhipBecomesClassicalWithALongRod(t *testing.T) {
	w := longRod(t, engine.Rod{Section: engine.Round, Diameter: engine.Sizes{0.08}}).Whip
	p := 7850 * math.Pi * 0.04 * 0.04
	assert.Near(t, "M/pl²", w.Moment.Value/(p*4), 0.0642, 0.00006)
	assert.Close(t, "M", w.Moment.Value, p*4/(9*math.Sqrt(3)), 1e-5)
	assert.Near(t, "place", w.Moment.Share, 0.577, 0.001)
	assert.Near(t, "angle", w.Moment.Angle.Degrees(), 90, 0.01)
	assert.Close(t, "stress", w.Stress.Value, w.Moment.Value/(math.Pi/32*512e-6), 1e-9)
	assert.Close(t, "classical moment", w.Classical(engine.ClassicalShare).Moment, p*4/(9*math.Sqrt(3)), 1e-12)
	assert.Close(t, "load at the pin", w.At(90, 1).Load, p, 1e-6)
	assert.Near(t, "load at the crosshead", w.At(90, 0).Load, 0, 1e-6*p)
}

// An area that grows in proportion to x carries the load p x², so that
// M = p l² (x − x⁴)/12, greatest at x = ∛(1/4).
func TestWhipOfAWedge(t *testing.T) {
	w := longRod(t, engine.Rod{Section: engine.Rectangle, Height: engine.Sizes{0.1}, Width: engine.Sizes{1e-6, 0.05}}).Whip
	x := math.Cbrt(0.25)
	assert.Close(t, "M", w.Moment.Value, 7850*0.1*0.05*4*(x-x*x*x*x)/12, 1e-4)
	assert.Near(t, "place", w.Moment.Share, x, 0.001)
}

func TestEulerLoads(t *testing.T) {
	const euler = math.Pi * math.Pi * 210e9 / 4
	size := func(sizes ...float64) engine.Sizes { return sizes }
	round := math.Pi / 64 * math.Pow(0.08, 4)
	for name, c := range map[string]struct {
		rod             engine.Rod
		inPlane, across float64 // second moments of area
	}{
		"round": {engine.Rod{Section: engine.Round, Diameter: size(0.08)}, round, round},
		"rectangle": {engine.Rod{Section: engine.Rectangle, Height: size(0.1), Width: size(0.05)}, 0.05 * 1e-3 / 12,
			0.1 * 125e-6 / 12},
		// The usual section of 5t by 4t has 419/12 and 131/12 t⁴.
		"I": {engine.Rod{Section: engine.IBeam, Height: size(0.05), Width: size(0.04), Web: size(0.01), Flange: size(0.01)},
			419e-8 / 12, 131e-8 / 12},
		// A cone buckles like a cylinder with the geometric mean of its ends' moments.
		"cone": {engine.Rod{Section: engine.Round, Diameter: size(0.04, 0.08)}, round / 4, round / 4},
	} {
		b := longRod(t, c.rod).Buckling
		assert.Close(t, name+" in the plane", b.InPlane, euler*c.inPlane, 1e-4)
		assert.Close(t, name+" across", b.Across, euler*c.across, 1e-4)
		assert.Close(t, name+" on the weaker axis", b.Load(), euler*min(c.inPlane, c.across), 1e-4)
	}
	assert.Close(t, "slenderness",
		longRod(t, engine.Rod{Section: engine.Round, Diameter: size(0.1)}).Buckling.Slenderness, 80, 1e-4)
}

func TestRodLoads(t *testing.T) {
	c := engine.Cylinder{Bore: 0.2, PistonRod: 0.1, Stroke: 0.3, Rod: engine.Rod{Length: 0.25}, Steam: fullSteam(5e5, 0)}
	loads, force := analyze(t, kinematics.Exact, 10, c).Trains[0].RodLoads(), 5e5*math.Pi*0.01
	assert.Close(t, "thrust", loads.Thrust, force/0.8, 1e-9)
	assert.Close(t, "tension", loads.Tension, 0.75*force/0.8, 1e-9)
}

func TestReuleauxsRules(t *testing.T) {
	p := engine.Reuleaux(10000*9.80665, 1.808)
	assert.Close(t, "pin", p.Pin, 0.113, 1e-12)
	assert.Close(t, "strut", p.Strut, 0.21*0.113*4, 1e-12)
	assert.Near(t, "tension", p.Tension, 0.046, 0.0005)
}
