package curves_test

import (
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"

	"github.com/crankplot/crankplot/diagram/curves"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func analyze(t *testing.T, c engine.Cylinder) *engine.Analysis {
	t.Helper()
	a, err := engine.Analyze(engine.Engine{Speed: 10, Cylinders: []engine.Cylinder{c}}, kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func integral(points plotter.XYs) (sum float64) {
	for i := 1; i < len(points); i++ {
		sum += (points[i].X - points[i-1].X) * (points[i].Y + points[i-1].Y) / 2
	}
	return sum
}

func TestCurvesOfAHyperbolicCard(t *testing.T) {
	a := analyze(t, engine.Cylinder{
		Bore: 0.4, Stroke: 0.6, ReciprocatingMass: 200, Rod: engine.Rod{Length: 1.2},
		Steam: &indicator.Steam{Admission: 8e5, Exhaust: 1e5, Cutoff: kinematics.Both(0.25), Release: kinematics.Both(1.0)},
		Valve: &valve.Slide{Eccentric: valve.Eccentric{Radius: 0.05, Advance: 30}, SteamLap: kinematics.Both(0.02)},
	})
	train := a.Trains[0]
	mean := 8e5*0.25*(1+math.Log(4)) - 1e5
	work := 2 * mean * math.Pi * 0.04 * 0.6
	head, mass, energy := curves.Pressure(train, kinematics.HeadEnd), curves.MassForce(train), curves.Energy(a)
	for name, c := range map[string]struct{ got, want float64 }{
		"work of the torque":           {integral(curves.Torque(a)) * math.Pi / 180, work},
		"work of the tangential force": {integral(curves.TangentialForce(train)) * 0.3 * math.Pi / 180, work},
		"work of the gas":              {integral(curves.GasForce(train)), work},
		"head end's card":              {integral(head), 0.6 * mean},
		"crank end's card":             {integral(curves.Pressure(train, kinematics.CrankEnd)), -0.6 * mean},
		"mass force at the head end":   {mass[0].Y, 200 * 0.3 * 100 * 1.25},
		"mass force at the crank end":  {mass[len(mass)-1].Y, -200 * 0.3 * 100 * 0.75},
		"end of the stroke":            {mass[len(mass)-1].X, 0.6},
		"end of the cycle":             {energy[len(energy)-1].X, 360},
		"valve at the dead centre":     {curves.ValveShift(train)[0].Y, 0.025},
		"energy at the cut-off": {
			energy[slices.IndexFunc(energy, func(p plotter.XY) bool {
				return p.X > train.Crank().AngleAt(0.25).Degrees()-1e-6
			})].Y,
			7e5*math.Pi*0.04*0.15 - 100*math.Pow(train.At(train.Crank().AngleAt(0.25)).Velocity, 2) -
				work*train.Crank().AngleAt(0.25).Degrees()/360,
		},
	} {
		if !(math.Abs(c.got/c.want-1) < 1e-4) {
			t.Errorf("%s = %g, want %g", name, c.got, c.want)
		}
	}
	corners := []plotter.XY{{X: 0, Y: 8e5}, {X: 0.15, Y: 8e5}, {X: 0.6, Y: 2e5}, {X: 0.6, Y: 1e5}, {X: 0, Y: 1e5}}
	for _, corner := range corners {
		atCorner := func(p plotter.XY) bool { return math.Abs(p.X-corner.X) < 1e-9 && math.Abs(p.Y-corner.Y) < 0.01 }
		if !slices.ContainsFunc(head, atCorner) {
			t.Errorf("the corner %v is not a point of the card", corner)
		}
	}
	if head[0] != head[len(head)-1] {
		t.Error("the card is not closed")
	}
}

func TestCurvesWithoutDataAreEmpty(t *testing.T) {
	bare := analyze(t, engine.Cylinder{Bore: 0.1})
	for a, train := range map[*engine.Analysis]*engine.Train{nil: nil, bare: bare.Trains[0]} {
		if points := slices.Concat(curves.Torque(a), curves.Energy(a), curves.TangentialForce(train), curves.GasForce(train),
			curves.MassForce(train), curves.Pressure(train, kinematics.CrankEnd), curves.ValveShift(train)); len(points) > 0 {
			t.Errorf("%d points without data", len(points))
		}
	}
}

// Package plotter would make every run of the command slower to start.
func TestTheCommandDoesNotLinkPlotter(t *testing.T) {
	packages, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "../../cmd/crankplot").Output()
	if err != nil {
		t.Skipf("go list: %v", err)
	}
	if slices.Contains(strings.Fields(string(packages)), "gonum.org/v1/plot/plotter") {
		t.Error("the command imports gonum's plotter")
	}
}
