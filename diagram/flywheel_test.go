package diagram

import (
	"fmt"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Flywheel", readBackFlywheel)
	readBack("Flywheel", readBackGivenFlywheel)
	readBack("Variation.Flywheel", readBackVariedFlywheel)
}

// energyAndSpeed returns the core's energy in kJ, and its speed over the mean.
func energyAndSpeed(a *engine.Analysis) (energy, speed func(float64) float64) {
	energy = func(θ float64) float64 { return a.Effort.Energy(kinematics.Angle(θ)) / 1000 }
	return energy, func(θ float64) float64 { return a.Effort.SpeedFor(1000*energy(θ)) / a.Engine.Speed }
}

func readBackFlywheel(p proof) {
	a := analyze(p, mill())
	r := p.whole(Flywheel(a, Options{}))
	energy, speed := energyAndSpeed(a)
	upper, lower := r.scales(0), r.scales(1)
	r.follows("curve energy", 0, 360, upper.of(energy))
	r.follows("curve speed", 0, 360, lower.of(func(θ float64) float64 { return 120 * speed(θ) }))
	r.level("mean-speed", 1, 120)
	fastest, slowest := a.Effort.Fastest.Degrees(), a.Effort.Slowest.Degrees()
	ends := r.line("dimension")
	r.near("the foot of ΔE", ends[0].Y, upper(0, energy(slowest)).Y, onPaper)
	r.near("the head of ΔE", ends[1].Y, upper(0, energy(fastest)).Y, onPaper)
	r.marks("point", upper(slowest, energy(slowest)))
	r.marks("point", lower(fastest, 120*speed(fastest)))
	r.says("ΔE = 11.7 kJ", fmt.Sprintf("%.1f rpm", 120*speed(fastest)), fmt.Sprintf("%.1f rpm", 120*speed(slowest)))
	r.points(400, upper(40, 0), upper(40, energy(40)))
}

// With E = 300 (1 − cos 2θ) − 500 (1 − cos θ), whose mean is −200 J, the speed
// is far from even about its mean.
func readBackGivenFlywheel(p proof) {
	r := p.whole(Flywheel(analyze(p, varyingLoad(500)), Options{}))
	energy := func(θ float64) float64 {
		_, first := sincos(θ)
		_, second := sincos(2 * θ)
		return 300*(1-second) - 500*(1-first)
	}
	r.follows("curve energy", 0, 360, r.scales(0).of(energy))
	r.follows("curve speed", 0, 360, r.scales(1).of(func(θ float64) float64 {
		return 150 + (energy(θ)+200)/(80*150*rpm)/rpm
	}))
	r.level("mean-speed", 1, 150)
}

func readBackVariedFlywheel(p proof) {
	v := millSpeeds(p)
	r := p.whole(v.Flywheel(Options{}))
	for i, variant := range v.Variants {
		energy, speed := energyAndSpeed(variant.Analysis)
		r.variant("energy", i, 360, r.scales(0).of(energy))
		r.variant("speed", i, 360, r.scales(1).of(func(θ float64) float64 { return 100 * (speed(θ) - 1) }))
	}
}
