package engine

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Whip is the bending of the connecting rod by its own inertia. The
// acceleration across the rod is linear along it, from a sin β at the
// crosshead to r ω² sin(θ+β) at the crank pin. The rod is a beam on two
// supports; its weight is left out.
type Whip struct {
	// Moment and Stress are the greatest bending moment and bending stress anywhere along the rod, at any crank
	// angle.
	Moment, Stress Extreme
	// AllowedStress is the bending stress for which the methods Diameter and Depth size the rod.
	AllowedStress float64

	// rod is the connecting rod that is bent.
	rod Rod
	// crank is the slider-crank that moves it.
	crank kinematics.Crank
	// pinAcceleration is the acceleration of the crank pin, r ω².
	pinAcceleration float64
	// crossheadMoments holds the bending moment at each station (one of the evenly spaced points along the rod) for
	// a unit acceleration across the rod at the crosshead.
	crossheadMoments []float64
	// pinMoments holds the same for a unit acceleration at the crank pin.
	pinMoments []float64
	// stressPerMoment holds the bending stress at each station for a unit moment.
	stressPerMoment []float64
}

// Extreme is the greatest value of a quantity in the rod.
type Extreme struct {
	// Value is the greatest moment or stress.
	Value float64
	// Angle is the crank angle at which it occurs on the forward stroke. The return stroke mirrors it.
	Angle kinematics.Angle
	// Share is its distance from the crosshead, as a share of the rod's length.
	Share float64
}

// Bending is the state of the rod at one place.
type Bending struct {
	// Load is the inertia force across the rod, per length.
	Load float64
	// Moment is the bending moment, and Stress is the bending stress in the outer fibre.
	Moment, Stress float64
}

// newWhip calculates the bending of a rod whose crank pin has the acceleration r ω².
func newWhip(rod Rod, crank kinematics.Crank, acceleration float64) *Whip {
	xs := stations()
	w := &Whip{rod: rod, crank: crank, pinAcceleration: acceleration, stressPerMoment: make([]float64, len(xs))}
	w.AllowedStress = cmp.Or(rod.AllowedStress, wroughtIronStress)
	crossheadLoad, pinLoad := make([]float64, len(xs)), make([]float64, len(xs))
	for i, x := range xs {
		p := rod.Profile(x)
		crossheadLoad[i], pinLoad[i] = rod.Density*p.Area*(1-x), rod.Density*p.Area*x
		w.stressPerMoment[i] = 1 / p.Modulus()
	}
	w.crossheadMoments, w.pinMoments = bendingMoments(crossheadLoad, rod.Length), bendingMoments(pinLoad, rod.Length)
	w.Moment, w.Stress = w.greatestInTurn(nil), w.greatestInTurn(w.stressPerMoment)
	return w
}

// accelerationsAcross returns the accelerations across the rod at its two ends.
func (w *Whip) accelerationsAcross(angle kinematics.Angle) (crosshead, pin float64) {
	β := w.crank.RodAngle(angle)
	sinβ, _ := β.Sincos()
	sin, _ := (angle + β).Sincos()
	return w.pinAcceleration * w.crank.Motion(angle).Acceleration * sinβ, w.pinAcceleration * sin
}

// Acceleration returns the size of the acceleration at a share of the rod's
// length from the crosshead, and its part across the rod. That part counts away
// from the side on which the crank pin stands at 90°.
func (w *Whip) Acceleration(angle kinematics.Angle, share float64) (size, across float64) {
	whole := w.crank.RodAcceleration(angle, share)
	crosshead, pin := w.accelerationsAcross(angle)
	return w.pinAcceleration * math.Hypot(whole.Along, whole.Across), crosshead*(1-share) + pin*share
}

// greatestAtAngle returns the greatest bending moment along the rod at a crank angle. If weights is not nil,
// each station's moment is first multiplied by its entry, so that stressPerMoment gives the greatest stress.
func (w *Whip) greatestAtAngle(angle kinematics.Angle, weights []float64) Extreme {
	e := Extreme{Angle: angle}
	crosshead, pin := w.accelerationsAcross(angle)
	for i := range w.pinMoments {
		v := math.Abs(crosshead*w.crossheadMoments[i] + pin*w.pinMoments[i])
		if weights != nil {
			v *= weights[i]
		}
		if v > e.Value {
			e.Value, e.Share = v, float64(i)/stationCount
		}
	}
	return e
}

// greatestInTurn returns the greatest result of greatestAtAngle at any crank angle, for the same weights.
func (w *Whip) greatestInTurn(weights []float64) Extreme {
	// steps is the number of intervals, of 5° each, in which half a turn is searched for the peak. The best angle
	// is then refined.
	const steps = 36
	value := func(θ float64) float64 { return w.greatestAtAngle(kinematics.Angle(θ), weights).Value }
	θ := solve.Peak(value, solve.Grid(0, 180, steps))
	return w.greatestAtAngle(kinematics.Angle(θ), weights)
}

// Peaks returns the greatest moment and stress along the rod at a crank angle.
func (w *Whip) Peaks(angle kinematics.Angle) (moment, stress Extreme) {
	return w.greatestAtAngle(angle, nil), w.greatestAtAngle(angle, w.stressPerMoment)
}

// Depth returns the depth that the most stressed section needs for whip alone,
// if the whole shank keeps its proportions. The load grows with the square of
// its size and the section modulus with the cube, so the stress falls as 1/size.
func (w *Whip) Depth() float64 {
	return w.rod.Profile(w.Stress.Share).Depth * w.Stress.Value / w.AllowedStress
}

// Diameter returns the diameter that whip alone requires of a plain round rod
// of this length and density. The triangular load gives 0.513 ρ l² r ω²/k.
func (w *Whip) Diameter() float64 {
	plain := Rod{Length: w.rod.Length, Density: w.rod.Density, Section: Round, Diameter: Sizes{1}}
	return newWhip(plain, w.crank, w.pinAcceleration).Stress.Value / w.AllowedStress
}

// At returns the bending at a crank angle and a share of the length from the
// crosshead.
func (w *Whip) At(angle kinematics.Angle, share float64) Bending {
	crosshead, pin := w.accelerationsAcross(angle)
	p := w.rod.Profile(share)
	moment := crosshead*Sizes(w.crossheadMoments).At(share) + pin*Sizes(w.pinMoments).At(share)
	return Bending{w.rod.Density * p.Area * (crosshead*(1-share) + pin*share), moment, moment / p.Modulus()}
}

// ClassicalShare is the place at which the moment of [Whip.Classical] is greatest, as a share of the rod's
// length from the crosshead: 1/√3.
const ClassicalShare = 0.5773502691896257

// Classical returns the textbooks' estimate of the bending at the share x of the length from the crosshead. It
// assumes a triangular load that rises to p = ρ A r ω² at the crank pin, so that M = p l² (x − x³)/6, at most
// 0.0642 p l². For a tapered rod it takes the section at ClassicalShare.
func (w *Whip) Classical(share float64) Bending {
	section := w.rod.Profile(ClassicalShare)
	p := w.rod.Density * section.Area * w.pinAcceleration
	moment := p * w.rod.Length * w.rod.Length * (share - share*share*share) / 6
	return Bending{p * share, moment, moment / section.Modulus()}
}
