package valve_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func apart(a, b valve.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// bend is positive if the way from a by b to c turns to the left.
func bend(a, b, c valve.Point) float64 { return (b.X-a.X)*(c.Y-b.Y) - (b.Y-a.Y)*(c.X-b.X) }

// holdsTogether measures a gear's poses through a turn: each link has its
// length, no pair of links folds over to its other branch, and the valve is
// where the spindle is.
func holdsTogether(t *testing.T, c engine.Cylinder, v valve.Slide) {
	t.Helper()
	var firstFolds []float64
	var first valve.Pose
	for θ := kinematics.Angle(0); θ < 365 && !t.Failed(); θ += 1.7 {
		p := v.Run().Pose(θ)
		has := func(what string, a, b valve.Point, length float64) { assert.Near(t, what, apart(a, b), length, 1e-8) }
		has("the slot's radius", p.SlotCentre, p.Die, apart(p.SlotCentre, p.SlotMiddle))
		var folds []float64
		var line kinematics.Angle
		switch g := v.Link.(type) {
		case valve.Stephenson:
			has("the forward rod", p.Eccentrics.Forward, p.LinkPins.Forward, g.RodLength.Forward)
			has("the back rod", p.Eccentrics.Back, p.LinkPins.Back, g.RodLength.Back)
			has("the link", p.LinkPins.Forward, p.LinkPins.Back, g.PinSpacing)
			has("the lifting link", p.ArmPin, p.Lifted, g.LiftingLink)
			has("the suspension's setback", p.SlotCentre, p.Lifted, apart(p.SlotCentre, p.SlotMiddle)-g.SuspensionSetback)
			line = g.LineOfMotion()
			if g.Rocker.DieArm > 0 {
				has("the die arm", g.Rocker.Pivot, p.Die, g.Rocker.DieArm)
				folds = append(folds, bend(g.Rocker.Pivot, p.Die, p.SlotCentre))
			}
		case valve.Walschaerts:
			has("the eccentric rod", p.Eccentrics.Forward, p.LinkPins.Forward, g.RodLength)
			has("the radius rod", p.Die, p.LeverPin, g.RadiusRod)
			has("the lever", p.LeverPin, p.LeverFoot, g.LeverLong)
			has("the lever's short arm", p.LeverPin, p.Spindle, g.LeverShort)
			has("the union link", p.LeverFoot, p.CrossheadArm, g.UnionLink)
			has("the connecting rod", p.CrankPin, p.Crosshead, c.Rod.Length)
			has("the lifting link", p.ArmPin, p.Lifted, g.LiftingLink)
			assert.Near(t, "the lifted pin's distance from the radius rod", bend(p.Die, p.LeverPin, p.Lifted), 0, 1e-8)
			folds = append(folds, bend(g.Trunnion, p.LinkPins.Forward, p.Eccentrics.Forward))
		}
		if θ == 0 {
			first, firstFolds = p, folds
		}
		for i := range folds {
			if folds[i]*firstFolds[i] <= 0 {
				t.Errorf("at %g° the gear has folded over", θ)
			}
		}
		// Near a dead point the cubic is less true than elsewhere; a jump would be far more.
		sin, cos := line.Sincos()
		moved := (p.Spindle.X-first.Spindle.X)*cos - (p.Spindle.Y-first.Spindle.Y)*sin
		assert.Near(t, "the valve's place", v.Side()*(v.Shift(θ)-v.Shift(0)), moved, 0.002*v.Travel())
	}
}

func TestShiftIsTheSpindlesPlace(t *testing.T) {
	for _, name := range gearNames {
		v := atNotch(t, gearedCylinder(t, name), -1)
		for θ := kinematics.Angle(0); θ < 360; θ += 1.3 {
			assert.Near(t, name, v.Side()*(v.Shift(θ)-v.Shift(0)),
				v.Run().Pose(θ).Spindle.X-v.Run().Pose(0).Spindle.X, 1e-6*v.Travel())
		}
	}
}

// numbers returns the lengths and angles within a gear.
func numbers(v reflect.Value) (all []reflect.Value) {
	if v.Kind() == reflect.Float64 {
		return []reflect.Value{v}
	}
	for i := 0; v.Kind() == reflect.Struct && i < v.NumField(); i++ {
		all = append(all, numbers(v.Field(i))...)
	}
	return all
}

// Typing errors, small and large: the gear works correctly, or is refused by a key.
func TestRandomChangesWorkOrAreRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(1842, 1844))
	works, refused := 0, 0
	for _, name := range gearNames {
		c := gearedCylinder(t, name)
		for range 150 {
			gear := reflect.New(reflect.TypeOf(c.Valve.Link))
			gear.Elem().Set(reflect.ValueOf(c.Valve.Link))
			all := numbers(gear.Elem())
			for range 1 + random.IntN(4) {
				factors := []float64{
					1 + 0.05*random.NormFloat64(), 1 + 0.3*random.NormFloat64(), math.Exp(random.NormFloat64()), -1, 0, 25.4,
				}
				number := all[random.IntN(len(all))]
				number.SetFloat(number.Float() * factors[random.IntN(len(factors))])
			}
			v := *c.Valve
			v.Link, v.Notch = gear.Interface().(valve.LinkMotion), 2*random.Float64()-1
			v, err := v.Assemble(c.Radius(), c.Rod.Length)
			var fault *kinematics.InputError
			if err == nil {
				works++
				holdsTogether(t, c, v)
			} else {
				refused++
				if !errors.As(err, &fault) || !strings.HasPrefix(fault.Key, "valve.") ||
					strings.Contains(fault.Reason, "NaN") || strings.Contains(fault.Reason, "Inf") {
					t.Errorf("refused with %v", err)
				}
			}
			if t.Failed() {
				t.Fatalf("notch %g of %+v", v.Notch, gear.Elem())
			}
		}
	}
	if works < 100 || refused < 100 {
		t.Errorf("%d gears work and %d are refused: the test needs many of each", works, refused)
	}
}
