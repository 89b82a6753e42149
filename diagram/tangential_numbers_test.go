package diagram

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The machines, and the checks, that the three diagrams of forces share.

// petrolEngine is a vertical four-stroke engine with a trunk piston.
func petrolEngine() engine.Engine {
	return engine.Engine{Speed: 3000 * rpm, Flywheel: engine.Flywheel{SpeedFluctuation: 0.01}, Cylinders: []engine.Cylinder{{
		Bore: 0.086, Stroke: 0.086, Vertical: true, Clearance: kinematics.Both(0.08), ReciprocatingMass: 0.5,
		Rod: engine.Rod{Length: 0.145}, Combustion: &indicator.Combustion{Intake: 0.9e5, Exhaust: 1.1e5, Peak: 90e5},
	}}}
}

// heavyRod is Khurmi and Gupta's example 15.20: a rigid rod, and no pressure.
func heavyRod() engine.Engine {
	return engine.Engine{Speed: 125 * rpm, Cylinders: []engine.Cylinder{{
		Stroke: 0.6, ReciprocatingMass: 300, Gauge: &ends{},
		Rod: engine.Rod{Length: 1.5, Mass: 250, CentreOfMass: 0.5, RadiusOfGyration: 0.65},
	}}}
}

// varyingLoad is their example 16.12, if the load's amplitude is 500 N·m.
func varyingLoad(amplitude float64) engine.Engine {
	return engine.Engine{
		Speed: 150 * rpm, Flywheel: engine.Flywheel{Inertia: 80},
		Torque: &engine.Torque{Mean: 5000, Orders: []engine.TorqueOrder{{Order: 2, Sin: 600}}},
		Load:   &engine.Torque{Mean: 5000, Orders: []engine.TorqueOrder{{Order: 1, Sin: amplitude}}},
	}
}

// magnifies checks that a heading states a round ratio of two frames' scales,
// and the true one. The two must have one unit.
func (r reader) magnifies(heading string, n, other int) {
	r.Helper()
	scale := func(n int) float64 { return r.scales(n)(0, 0).Y - r.scales(n)(0, 1).Y }
	times := scale(n) / scale(other)
	if times < 1+1e-6 {
		r.near("the ratio of the scales", times, 1, 1e-6)
		return
	}
	round := strconv.FormatFloat(times, 'g', 2, 64)
	stated, _ := strconv.ParseFloat(round, 64)
	r.near("the magnification", times, stated, 1e-6*times)
	form := "%s, magnified %g times"
	if other > n {
		form = "%s, at %g times the scale below"
	}
	r.says(fmt.Sprintf(form, heading, stated))
}

// printedAmount finds a number with its unit, and the angle that it may be given at.
var printedAmount = regexp.MustCompile(`([−+]?[0-9.]+)(?: (k??)(N·m|N|J|W|rpm|kg·m²|g)|(°))(?: at ([0-9]+)°)?`)

// printsOnly checks every amount on a figure, but for its scales, against the
// values that it may be, by unit. One at an angle must be the load there.
func (r reader) printsOnly(values map[string][]float64, load func(kinematics.Angle) float64) {
	r.Helper()
	count := 0
	for _, text := range r.scene.Texts {
		for _, m := range printedAmount.FindAllStringSubmatch(text.Line.String(), -1) {
			if text.Class == "tick" {
				continue
			}
			number, _ := strconv.ParseFloat(strings.ReplaceAll(m[1], "−", "-"), 64)
			_, decimals, _ := strings.Cut(m[1], ".")
			factor, allowed := 1.0, values[m[3]+m[4]]
			if m[2] == "k" {
				factor = 1000
			}
			if θ, err := strconv.Atoi(m[5]); err == nil {
				allowed = []float64{load(kinematics.Angle(θ))}
			}
			count++
			if !slices.ContainsFunc(allowed, func(v float64) bool { return math.Abs(v/factor-number) <= 0.51*math.Pow10(-len(decimals)) }) {
				r.Errorf("%q in %q is none of %.5g", m[0], text.Line, allowed)
			}
		}
	}
	if count < 6 {
		r.Errorf("only %d amounts are printed", count)
	}
}

// tabulated returns the least and the greatest of a column of a fine table, and
// the angles at which it changes its sign.
func tabulated(cycle kinematics.Angle, column func(kinematics.Angle) float64) (least, greatest float64, changes []float64) {
	const step = 0.01
	last := column(-step / 2)
	least, greatest = last, last
	for θ := kinematics.Angle(step / 2); θ < cycle; θ += step {
		v := column(θ)
		if (v > 0) != (last > 0) {
			changes = append(changes, θ.Degrees())
		}
		least, greatest, last = min(least, v), max(greatest, v), v
	}
	return least, greatest, changes
}

func TestForceDiagramsPrintTheReportsNumbers(t *testing.T) {
	twin := mill()
	twin.Cylinders[0].Cranks = []kinematics.Angle{0, 90}
	for name, e := range map[string]engine.Engine{"mill": mill(), "upright": upright(), "four-stroke": petrolEngine(), "twin": twin} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a := analyze(t, e)
			report, train, n := a.Results(), a.Trains[0], float64(a.CylinderCount())
			common := func() map[string][]float64 {
				return map[string][]float64{"rpm": {*report.Speed / rpm}, "g": {1000 * *report.Cylinders[0].Mass}, "N": {train.Friction}}
			}

			values, load := common(), func(θ kinematics.Angle) float64 { return train.At(θ).Crosshead }
			least, greatest, reversals := tabulated(a.Cycle, load)
			values["N"] = append(values["N"], max(-least, greatest), 9.80665**report.Cylinders[0].Mass)
			values["J"], values["W"], values["°"] = []float64{*report.Work / n}, []float64{*report.Power / n}, reversals
			read(t)(Overpressure(a, OverpressureOptions{})).printsOnly(values, load)

			values, radius := common(), train.Radius()
			least, greatest, crossings := tabulated(a.Cycle, func(θ kinematics.Angle) float64 { return a.Effort.At(θ).Total - *report.MeanTorque })
			for _, excess := range []float64{least, 0, greatest} {
				values["N"] = append(values["N"], (excess+*report.MeanTorque)/radius)
			}
			values["J"], values["W"], values["N·m"] = []float64{*report.Work, *report.Fluctuation}, []float64{*report.Power}, []float64{*report.MeanTorque}
			for _, loop := range a.Effort.Loops {
				values["J"] = append(values["J"], loop.Work)
			}
			values["°"] = append(crossings, 0, 90) // with the cranks
			read(t)(Tangential(a, Options{})).printsOnly(values, nil)

			slowest := a.Effort.SpeedFor(a.Effort.Energy(a.Effort.Slowest))
			values["rpm"] = append(values["rpm"], slowest/rpm, (slowest+*report.SpeedFluctuation**report.Speed)/rpm)
			values["J"], values["kg·m²"] = []float64{*report.Fluctuation}, []float64{*report.Inertia}
			read(t)(Flywheel(a, Options{})).printsOnly(values, nil)
		})
	}
}

func TestTrunkPistonHasNoCrosshead(t *testing.T) {
	r := read(t)(Overpressure(analyze(t, petrolEngine()), OverpressureOptions{}))
	r.says("force at the piston pin")
	for _, text := range r.scene.Texts {
		if strings.Contains(text.Line.String(), "crosshead") {
			t.Errorf("the figure says %q", text.Line)
		}
	}
}

func TestForceOptionsDoNotCollide(t *testing.T) {
	german, err := words.Load("de")
	if err != nil {
		t.Fatal(err)
	}
	loaded, punch, vee, twoStroke := mill(), varyingLoad(0), petrolEngine(), petrolEngine()
	loaded.Load = &engine.Torque{Mean: 9000, Orders: []engine.TorqueOrder{{Order: 0.5, Sin: 4000}}}
	punch.Torque, punch.Load = nil, &engine.Torque{Points: []engine.TorquePoint{{}, {Angle: 140}, {Angle: 140, Torque: 900}, {Angle: 180}, {Angle: 360}}}
	vee.Cylinders[0].FiringOrder, vee.Cylinders[0].Banks = []int{1, 4, 3, 6, 2, 5}, []kinematics.Angle{-30, -30, -30, 30, 30, 30}
	twoStroke.Cylinders[0].Combustion.TwoStroke = true
	machines := []engine.Engine{upright(), petrolEngine(), heavyRod(), varyingLoad(500), loaded, punch, vee, twoStroke}
	for n := 2; n < randomEngines; n += 6 {
		e, _ := randomEngine(t, n)
		machines = append(machines, e)
	}
	for n, e := range machines {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			a := analyze(t, e)
			figures := map[string]drawer{
				"tangential": func(o Options) (*Figure, error) { return Tangential(a, o) },
				"flywheel":   func(o Options) (*Figure, error) { return Flywheel(a, o) },
			}
			if len(a.Trains) > 0 {
				figures["overpressure"] = func(o Options) (*Figure, error) {
					return Overpressure(a, OverpressureOptions{Options: o, PerArea: a.Trains[0].Bore > 0, FromCrankEnd: true})
				}
			}
			if len(a.Trains) > 0 && a.Trains[0].Steam != nil {
				figures["design"] = func(o Options) (*Figure, error) {
					return Overpressure(a, OverpressureOptions{Options: o, Design: true, FromCrankEnd: n%2 == 1})
				}
			}
			for i, o := range []Options{{Width: 160}, {Width: 80}, {Width: 80, Language: german, Theme: Mono}, {Width: 254, Height: 143, Language: german}} {
				for name, draw := range figures {
					checkLayout(t, fmt.Sprintf("%d-%s-%d", n, name, i), draw, o)
				}
			}
		})
	}
}
