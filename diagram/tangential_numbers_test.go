package diagram

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The machines, and the checks, that the three diagrams of forces share.

// petrolEngine is a vertical four-stroke engine with a trunk piston.
func petrolEngine() engine.Engine {
	flywheel := engine.Flywheel{SpeedFluctuation: 0.01}
	return engine.Engine{Speed: 3000 * rpm, Flywheel: flywheel, Cylinders: []engine.Cylinder{{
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

// corliss is a slow condensing engine with an early cut-off, whose tangential
// force has a sharp peak just under that of the gas.
func corliss() engine.Engine {
	return engine.Engine{Speed: 65 * rpm, Cylinders: []engine.Cylinder{{
		Bore: 0.762, Stroke: 1.524, PistonRod: 0.127, Clearance: kinematics.Both(0.03), ReciprocatingMass: 2040,
		Rod: engine.Rod{Length: 4.19},
		Steam: &indicator.Steam{
			Admission: 7.9e5, Exhaust: 0.13e5, Exponent: 1.05,
			Cutoff: kinematics.Both(0.18), Release: kinematics.Both(0.97), Compression: kinematics.Both(0.1),
		},
	}}}
}

// saysNumber checks that the picture or its caption holds a phrase in which the
// value stands for "#", right to its last digit.
func (r reader) saysNumber(phrase string, value float64) {
	r.Helper()
	all := r.Caption()
	for _, text := range r.scene.Texts {
		all += "\n" + text.Line.String()
	}
	plain := strings.NewReplacer("\u00a0", " ", "\u202f", " ", "−", "-")
	pattern := strings.Replace(regexp.QuoteMeta(plain.Replace(phrase)), "#", `([-+]?[0-9]+\.?([0-9]*))`, 1)
	found := regexp.MustCompile(pattern).FindStringSubmatch(plain.Replace(all))
	if found == nil {
		r.Errorf("the figure does not say %q, but:\n%s", phrase, all)
		return
	}
	number, _ := strconv.ParseFloat(found[1], 64)
	r.near(phrase, number, value, 0.51*math.Pow10(-len(found[2])))
}

// tabulated returns the least and the greatest of a column of a fine table, and
// the angles at which it changes its sign.
func tabulated(
	cycle kinematics.Angle, column func(kinematics.Angle) float64,
) (least, greatest float64, changes []float64) {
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

func TestTangentialCaptionGivesTheExtremesAndTheAreas(t *testing.T) {
	r := read(t)(Tangential(analyze(t, mill()), Options{}))
	excess := func(θ kinematics.Angle) float64 { return millTangentialForce(θ.Degrees()) - millMeanForce }
	least, greatest, crossings := tabulated(360, excess)
	r.saysNumber("swings between # kN", millMeanForce+least)
	r.saysNumber("kN and # kN", millMeanForce+greatest)
	r.saysNumber("mean # kN", millMeanForce)
	r.saysNumber("mean torque # kN·m after friction", 0.3*millMeanForce)
	r.says(fmt.Sprintf("the turning parts gain energy (+) from %.0f° to %.0f° and from %.0f° to %.0f°",
		crossings[0], crossings[1], crossings[2], crossings[3]))

	const step = 0.01 // degrees
	var energy, lowest, highest, slowest, fastest float64
	for θ := step / 2; θ < 360; θ += step {
		energy += 0.3 * excess(kinematics.Angle(θ)) * step * math.Pi / 180
		if energy < lowest {
			lowest, slowest = energy, θ
		}
		if energy > highest {
			highest, fastest = energy, θ
		}
	}
	r.saysNumber("ΔE = # kJ", highest-lowest)
	r.marks("point", r.scales(0)(slowest, millMeanForce))
	r.marks("point", r.scales(0)(fastest, millMeanForce))
}

// The mill engine's last deficit runs over the end of the cycle, so that five areas are seen.
func TestEachVisibleAreaHasItsOwnWork(t *testing.T) {
	excess := func(θ kinematics.Angle) float64 { return millTangentialForce(θ.Degrees()) - millMeanForce }
	_, _, crossings := tabulated(360, excess)
	edges := slices.Concat([]float64{0}, crossings, []float64{360})
	wide := read(t)(Tangential(analyze(t, mill()), Options{}))
	narrow := read(t)(Tangential(analyze(t, mill()), Options{Width: 80}))
	for i, from := range edges[:5] {
		const step = 0.01 // degrees
		work := 0.0
		for θ := from + step/2; θ < edges[i+1]; θ += step {
			work += 0.3 * excess(kinematics.Angle(θ)) * step * math.Pi / 180
		}
		text := strings.ReplaceAll(fmt.Sprintf("%+.1f kJ", work), "-", "−")
		wide.prints(text)
		narrow.says(fmt.Sprintf("%s around %.0f°", text, (from+edges[i+1])/2))
	}
	narrow.prints("+", "−")
}

func TestOnlyTheFirstOfManyCylindersIsDrawnByDefault(t *testing.T) {
	a := millWith(t, func(c *engine.Cylinder) { c.Cranks = spaced(6, 360) })
	for panels, want := range map[string]int{"": 1, "all": 6} {
		if got := len(read(t)(Tangential(a, Options{Panels: panels})).all("cylinder-force")); got != want {
			t.Errorf("the panels %q have %d cylinders' curves, want %d", panels, got, want)
		}
	}
}

func TestFlywheelPrintsTheReportsNumbers(t *testing.T) {
	for _, e := range []engine.Engine{mill(), upright(), petrolEngine()} {
		a := analyze(t, e)
		report, slowest := a.Results(), a.Effort.SpeedFor(a.Effort.Energy(a.Effort.Slowest))
		_, _, crossings := tabulated(a.Cycle, func(θ kinematics.Angle) float64 {
			return a.Effort.At(θ).Total - *report.MeanTorque
		})
		read(t)(Flywheel(a, Options{})).printsOnly(map[string][]float64{
			"rpm": {*report.Speed / rpm, slowest / rpm, (slowest + *report.SpeedFluctuation**report.Speed) / rpm},
			"J":   {*report.Fluctuation}, "kg·m²": {*report.Inertia}, "°": crossings,
			"g": {1000 * *report.Cylinders[0].Mass}, "N": {a.Trains[0].Friction},
			"W": {*report.Power}, "N·m": {*report.MeanTorque},
		})
	}
}

// printedAmount finds a number with its unit.
var printedAmount = regexp.MustCompile(`([−+]?[0-9.]+)(?:\x{a0}| )?(k??)(N·m|N|J|W|rpm|kg·m²|g|°)`)

// printsOnly checks every amount on a figure, but for its scales, against the
// values that it may be, by unit.
func (r reader) printsOnly(values map[string][]float64) {
	r.Helper()
	count := 0
	for _, text := range r.scene.Texts {
		for _, m := range printedAmount.FindAllStringSubmatch(text.Line.String(), -1) {
			if text.Class == "tick" {
				continue
			}
			number, _ := strconv.ParseFloat(strings.ReplaceAll(m[1], "−", "-"), 64)
			_, decimals, _ := strings.Cut(m[1], ".")
			factor := 1.0
			if m[2] == "k" {
				factor = 1000
			}
			count++
			agrees := func(v float64) bool {
				return math.Abs(v/factor-number) <= max(0.51*math.Pow10(-len(decimals)), number/200)
			}
			if !slices.ContainsFunc(values[m[3]], agrees) {
				r.Errorf("%q in %q is none of %.5g", m[0], text.Line, values[m[3]])
			}
		}
	}
	if count < 6 {
		r.Errorf("only %d amounts are printed", count)
	}
}

// The sum of several cylinders may lie far from zero, and must not leave that room empty.
func TestTheSumFillsItsPanel(t *testing.T) {
	const leastShare = 0.6 // the rest holds the dimension of ΔE and the labels
	compressor, three := mill(), mill()
	c := &compressor.Cylinders[0]
	c.Steam, c.Valve, c.Expansion, c.Cranks = nil, nil, nil, []kinematics.Angle{0, 90}
	c.Pump = &indicator.Pump{Suction: 4e5, Delivery: 12e5, Exponent: 1.27}
	three.Cylinders[0].Cranks = spaced(3, 360)
	for i, e := range []engine.Engine{mill(), corliss(), compressor, three, varyingLoad(500)} {
		r := read(t)(Tangential(analyze(t, e), Options{})).panel("sum")
		if share := geom.Bounds(r.line("tangential-force")...).Height() / r.frame(0).Height(); share < leastShare {
			t.Errorf("machine %d: the sum fills %.2f of its panel", i, share)
		}
	}
}

// A leader may cross only the outline of the area that it names, and with it a
// curve that runs along that outline.
func TestNoLeaderCrossesAnotherCurve(t *testing.T) {
	const start = 0.7 // mm, within which a leader touches what it names
	for _, system := range units.Systems() {
		for _, o := range []Options{{Width: 80}, {Width: 160}, {Width: 254, Height: 143}} {
			o.Units = system
			together := 1.5 * max(1, o.Width/180) // mm, within which two curves run together; a slide is enlarged
			r := read(t)(Tangential(analyze(t, corliss()), o))
			for _, i := range r.unread("leader") {
				from, to := r.scene.Shapes[i].Lines[0][0], r.scene.Shapes[i].Lines[0][1]
				from = from.Add(to.Sub(from).Unit().Mul(start))
				inArea := r.tinted("surplus", from) || r.tinted("deficit", from)
				for _, curve := range r.all("curve") {
					outline := hasClasses(curve, "tangential-force") || hasClasses(curve, "mean-force")
					at, crosses := geom.FirstCrossing(from, to, curve.Lines[0])
					edge, leaves := geom.FirstCrossing(from, to, r.line("tangential-force"))
					outline = outline || (leaves && at.Dist(edge) < together)
					if crosses && (!inArea || !outline) {
						t.Errorf("%v, %g mm: the leader from %v to %v crosses %s at %v", system, o.Width, from, to, curve.Class, at)
					}
				}
			}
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
	punch.Torque = nil
	punch.Load = &engine.Torque{Points: []engine.TorquePoint{
		{}, {Angle: 140}, {Angle: 140, Torque: 900}, {Angle: 180}, {Angle: 360},
	}}
	vee.Cylinders[0].FiringOrder = []int{1, 4, 3, 6, 2, 5}
	vee.Cylinders[0].Banks = []kinematics.Angle{-30, -30, -30, 30, 30, 30}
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
			for i, o := range []Options{
				{Width: 160},
				{Width: 80},
				{Width: 80, Language: german, Theme: Mono},
				{Width: 254, Height: 143, Language: german},
			} {
				for name, draw := range figures {
					checkLayout(t, fmt.Sprintf("%d-%s-%d", n, name, i), draw, o)
				}
			}
		})
	}
}
