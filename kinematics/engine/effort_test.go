package engine_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/assert"
)

// quarters is a 720° card that does so many joules of work in each 90° of a
// cylinder of one litre, whose rod is so long that 90° is half of the stroke.
type quarters [8]float64

func (q quarters) Cycle() kinematics.Angle { return 720 }

func (q quarters) Corners() []kinematics.Angle { return []kinematics.Angle{90, 270, 450, 630} }

func (q quarters) MeanPressure() (p float64) {
	for _, work := range q {
		p += work / 1e-3
	}
	return p
}

func (q quarters) Pressure(θ kinematics.Angle) float64 {
	i := int(θ.Wrap(720) / 90)
	return engine.StandardAtmosphere + q[i]/0.5e-3*float64(1-i&2)
}

func (q quarters) cylinder() engine.Cylinder {
	return engine.Cylinder{
		Bore: math.Sqrt(0.04 / math.Pi), Stroke: 0.1, SingleActing: true,
		Rod: engine.Rod{Length: 1000}, Cards: kinematics.Ends[indicator.Card]{Head: q},
	}
}

// The energy runs 0, 10, −10, 20, 10, 40, 15, 20, 0: its extremes have three
// loops between them, and no loop is larger than 30 J.
func TestFluctuationSpansSeveralLoops(t *testing.T) {
	e := engine.Engine{
		Speed: 10, Flywheel: engine.Flywheel{SpeedFluctuation: 0.02, RadiusOfGyration: 0.5},
		Cylinders: []engine.Cylinder{quarters{10, -20, 30, -10, 30, -25, 5, -20}.cylinder()},
	}
	a, err := engine.Analyze(e, kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	effort := a.Effort
	assert.Close(t, "ΔE", effort.Fluctuation, 50, 1e-4)
	assert.Near(t, "slowest", effort.Slowest.Degrees(), 180, 1e-6)
	assert.Near(t, "fastest", effort.Fastest.Degrees(), 450, 1e-6)
	assert.Close(t, "inertia", effort.Flywheel.Inertia, 25, 1e-4)
	assert.Close(t, "mass", effort.Flywheel.Mass(), 100, 1e-4)
	speed := func(θ kinematics.Angle) float64 { return effort.SpeedFor(effort.Energy(θ)) }
	assert.Close(t, "range of the speed", speed(450)-speed(180), 0.02*10, 1e-4)
	mean := 0.0
	for θ := kinematics.Angle(0.25); θ < 720; θ += 0.5 {
		mean += speed(θ) / 1440
	}
	assert.Close(t, "mean speed", mean, 10, 1e-6)

	e.Flywheel = engine.Flywheel{Inertia: 2}
	if a, err = engine.Analyze(e, kinematics.Exact); err != nil {
		t.Fatal(err)
	}
	assert.Close(t, "δ", a.Effort.Flywheel.SpeedFluctuation, 0.25, 1e-4)
	wantWarnings(t, a, engine.UnevenSpeed)
}

// A constant force F on a long rod gives the torque F r |sin θ|, whose
// excess over the mean 2 F r/π has a closed form.
func TestFluctuationOfAConstantForce(t *testing.T) {
	c := engine.Cylinder{Bore: 0.2, Stroke: 0.02, Rod: engine.Rod{Length: 1000}, Steam: fullSteam(5e5, 0)}
	crossing := math.Asin(2 / math.Pi)
	want := 5e5 * math.Pi * 0.01 * 0.01 * (2*math.Cos(crossing) - 2/math.Pi*(math.Pi-2*crossing))
	assert.Close(t, "ΔE", analyze(t, kinematics.Exact, 10, c).Effort.Fluctuation, want, 1e-4)
}

func TestEvenlySpacedCylindersRepeat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, n := anyCylinder(t), rapid.IntRange(2, 8).Draw(t, "n")
		step := kinematics.Turn / kinematics.Angle(n)
		for i := range n {
			c.Cranks = append(c.Cranks, step*kinematics.Angle(i))
		}
		a := analyze(t, kinematics.Exact, 15, c)
		θ, tolerance := kinematics.Angle(assert.Between(t, "θ", 0, 360)), 1e-7*9e5*c.SweptVolume(kinematics.HeadEnd)
		assert.Near(t, "torque", a.Effort.At(θ+step).Total, a.Effort.At(θ).Total, tolerance)
		assert.Near(t, "energy", a.Effort.Energy(θ+step), a.Effort.Energy(θ), 100*tolerance)
		alone, err := a.Alone(1)
		if err != nil {
			t.Fatal(err)
		}
		assert.Close(t, "mean torque", a.Effort.MeanTorque, float64(n)*alone.Effort.MeanTorque, 1e-12)
	})
}

func TestALaterCrankFollows(t *testing.T) {
	c := engine.Cylinder{
		Bore: 0.2, Stroke: 0.3, SingleActing: true, Cranks: []kinematics.Angle{90}, Rod: engine.Rod{Length: 0.6},
		Steam: fullSteam(5e5, 0),
	}
	e := analyze(t, kinematics.Exact, 10, c).Effort
	assert.Close(t, "torque 90° after the cylinder's start", e.At(180).Total, 5e5*math.Pi*0.01*0.15, 1e-12)
	assert.Near(t, "torque before its start", e.At(45).Total, 0, 1e-9)
}

func TestATwoStrokeCylinderWorksTwiceInAFourStrokeCycle(t *testing.T) {
	steam := quarters{}.cylinder()
	steam.Cards.Head, steam.Steam = nil, fullSteam(1e5, 0)
	a := analyze(t, kinematics.Exact, 10, quarters{30, 20}.cylinder(), steam)
	work, _ := a.Work()
	power, _ := a.Power()
	assert.Close(t, "work", work, 50+2*100, 1e-6)
	assert.Close(t, "power", power, 250*10/(4*math.Pi), 1e-6)
}
