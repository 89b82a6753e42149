package engine_test

import (
	"math"
	"testing"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

func TestGivenTorquesAndLoads(t *testing.T) {
	sine := func(mean, order, size float64) *engine.Torque {
		return &engine.Torque{Mean: mean, Orders: []engine.TorqueOrder{{Order: order, Sin: size}}}
	}
	// A triangle of 100 N·m over a period P stands above its mean by 100 P/8.
	triangle := func(period kinematics.Angle) *engine.Torque {
		return &engine.Torque{Points: []engine.TorquePoint{{Angle: 0}, {Angle: period / 2, Torque: 100}, {Angle: period}}}
	}
	for name, c := range map[string]struct {
		torque, load      *engine.Torque
		cycle             kinematics.Angle
		mean, fluctuation float64
		warnings          []engine.WarningKind
	}{
		"a half order": {sine(50, 0.5, 10), nil, 720, 50, 2 * 10 / 0.5, nil},
		"a load alone": {nil, sine(50, 3, 30), 360, 50, 2 * 30.0 / 3, nil},
		"a load like the drive": {sine(50, 1, 30), sine(60, 1, 20), 360, 50, 2 * 10,
			[]engine.WarningKind{engine.MeansDiffer}},
		"points of half a turn": {triangle(180), nil, 360, 50, 100 * math.Pi / 8, nil},
		"points of three turns": {triangle(1080), sine(50, 0.5, 0), 2160, 50, 100 * 6 * math.Pi / 8, nil},
	} {
		a, err := engine.Analyze(engine.Engine{Speed: 10, Torque: c.torque, Load: c.load}, kinematics.Exact)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		wantWarnings(t, a, c.warnings...)
		assert.Near(t, name+": cycle", a.Cycle.Degrees(), c.cycle.Degrees(), 0)
		assert.Close(t, name+": power", *a.Results().Power, 10*c.mean, 1e-12)
		assert.Close(t, name+": ΔE", a.Effort.Fluctuation, c.fluctuation, 1e-6)
	}
	rows := &engine.Torque{} // of a period of 90°, one step short
	for θ := kinematics.Angle(0); θ < 90; θ += 10 {
		rows.Points = append(rows.Points, engine.TorquePoint{Angle: θ, Torque: 50 + 30*math.Sin(4*θ.Radians())})
	}
	assert.Near(t, "a period later", rows.At(110), rows.At(20), 1e-9)
	_, err := engine.Analyze(engine.Engine{Torque: triangle(100)}, kinematics.Exact)
	assert.Refused(t, err, "torque.points", "whole angle")
}

// Otto's cycle has the work (p₃ − p₂) c (1 − ε^(1−n))/(n − 1) for each swept volume.
func TestOttosCycle(t *testing.T) {
	c := engine.Cylinder{
		Clearance: kinematics.Both(1.0 / 7), Stroke: 0.1, Rod: engine.Rod{Length: 0.2},
		Combustion: &indicator.Combustion{Intake: 0.9e5, Exhaust: 1.1e5, Peak: 50e5},
	}
	gross := (50e5 - 0.9e5*math.Pow(8, 1.4)) / 7 * (1 - math.Pow(8, -0.4)) / 0.4
	head := analyze(t, kinematics.Exact, 100, c).Results().Cylinders[0].Head
	assert.Close(t, "gross mean pressure", *head.GrossPressure, gross, 1e-7)
	assert.Close(t, "pumping mean pressure", *head.PumpingPressure, -0.2e5, 1e-6)
	assert.Close(t, "peak", *head.PeakPressure, 50e5, 1e-12)
	c.Combustion.TwoStroke = true
	a := analyze(t, kinematics.Exact, 100, c)
	assert.Close(t, "two strokes' mean pressure", a.Trains[0].MeanPressure.Head, gross, 1e-7)
	assert.Near(t, "their cycle", a.Cycle.Degrees(), 360, 0)
}

func TestVolumetricEfficiency(t *testing.T) {
	c := engine.Cylinder{
		Clearance: kinematics.Both(0.05), Pump: &indicator.Pump{Suction: 1e5, Delivery: 8e5, Exponent: 1.5},
	}
	assert.Close(t, "efficiency",
		*analyze(t, kinematics.Exact, 10, c).Results().Cylinders[0].Head.VolumetricEfficiency, 0.85, 1e-12)
}

func TestAReceiverRaisesNoPressure(t *testing.T) {
	stage := func(bore, admission, exhaust float64) engine.Cylinder {
		return engine.Cylinder{
			Bore: bore, Steam: &indicator.Steam{Admission: admission, Exhaust: exhaust, Cutoff: kinematics.Both(0.6)},
		}
	}
	wantWarnings(t, analyze(t, kinematics.Exact, 10, stage(0.2, 12e5, 3e5), stage(0.4, 4e5, 1e5)), engine.AboveReceiver)
	wantWarnings(t, analyze(t, kinematics.Exact, 10, stage(0.2, 12e5, 4e5), stage(0.4, 4e5, 1e5)))
	wantWarnings(t, analyze(t, kinematics.Exact, 10, stage(0.2, 12e5, 1e5), stage(0.4, 4e5, 1e5)))
}
