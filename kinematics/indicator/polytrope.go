package indicator

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Firing returns the crank angle of the dead centre at which this end's working stroke begins. In a
// four-stroke cycle the piston comes to this end twice, and Firing takes the time with the higher pressure.
func (s Space) Firing(card Card) kinematics.Angle {
	deadCentre := s.End.DeadCentre()
	if card.Pressure(deadCentre+kinematics.Turn) > card.Pressure(deadCentre) && card.Cycle() > kinematics.Turn {
		return deadCentre + kinematics.Turn
	}
	return deadCentre
}

// Polytrope is a line p Vⁿ = const that is fitted to a part of a stroke. Its
// volumes include the clearance, and are shares of the swept volume.
type Polytrope struct {
	// Exponent is n in p Vⁿ = const.
	Exponent float64
	// Constant is the pressure at the volume 1.
	Constant float64
	// From and To are the least and the greatest volume of the part of the stroke to which the line is fitted.
	From, To float64
}

// Pressure returns the line's pressure at a volume.
func (p Polytrope) Pressure(volume float64) float64 { return p.Constant / math.Pow(volume, p.Exponent) }

// Compression fits a polytrope to the card's pressures on the stroke before the Firing dead centre. It takes
// the longest stretch that is straight in log p against log V, which leaves out admission, burning, release
// and delivery. ok is false if there is no such stretch, as with a liquid, or if the space has no clearance.
func (s Space) Compression(card Card) (p Polytrope, ok bool) { return s.fitStroke(card, -1) }

// Expansion is like Compression, but fits the stroke after the Firing dead centre.
func (s Space) Expansion(card Card) (p Polytrope, ok bool) { return s.fitStroke(card, +1) }

const (
	// fitSteps is the number of steps, equal in log V, at which the pressure along a stroke is sampled for the fit.
	fitSteps = 80
	// minExponent and maxExponent bound the exponent of a stretch that counts as compression or expansion. Where
	// the exponent lies outside them, a valve is open or fuel burns.
	minExponent, maxExponent = 0.5, 2.1
	// minVolumeRatio is the least ratio of the greatest to the smallest volume of a stretch that is fitted. A
	// shorter stretch gives no reliable exponent.
	minVolumeRatio = 1.2
	// exactlyStraight is how far ln p may deviate from the fitted line on a stretch that counts as straight, for
	// an ideal card. nearlyStraight is the same limit for a measured card.
	exactlyStraight, nearlyStraight = 1e-7, 0.04
	// trimmedShare is the share that is left out at each end of a nearly straight stretch, since the
	// ends already bend.
	trimmedShare = 0.15
)

// fitStroke fits a polytrope to the stroke before the firing dead centre if sense is −1, or to the
// stroke after it if sense is +1.
func (s Space) fitStroke(card Card, sense kinematics.Angle) (Polytrope, bool) {
	if !(s.Clearance > 0) {
		return Polytrope{}, false
	}
	// The dead centres are left out, since the pressure may jump there.
	lnV := solve.Grid(math.Log(s.Clearance), math.Log(1+s.Clearance), fitSteps)[1:fitSteps]
	lnP, firing := make([]float64, len(lnV)), s.Firing(card)
	for i, x := range lnV {
		turned := s.angleLeaving(math.Exp(x)-s.Clearance) - s.End.DeadCentre()
		lnP[i] = math.Log(card.Pressure(firing + sense*turned))
	}
	from, to := longestStraight(lnV, lnP, exactlyStraight)
	_, ideal := card.(*Ideal)
	if !ideal || from == to {
		from, to = longestStraight(lnV, lnP, nearlyStraight)
		trim := int(trimmedShare * float64(to-from))
		from, to = from+trim, to-trim
	}
	if from == to {
		return Polytrope{}, false
	}
	level, slope := fitLine(lnV[from:to], lnP[from:to])
	return Polytrope{Exponent: -slope, Constant: math.Exp(level), From: math.Exp(lnV[from]), To: math.Exp(lnV[to-1])}, true
}

// fitLine returns the intercept and the slope of the line of least squares through the points.
func fitLine(x, y []float64) (intercept, slope float64) {
	n, sumX, sumY := float64(len(x)), floats.Sum(x), floats.Sum(y)
	slope = (n*floats.Dot(x, y) - sumX*sumY) / (n*floats.Dot(x, x) - sumX*sumX)
	return (sumY - slope*sumX) / n, slope
}

// longestStraight returns the longest run of points x[from:to] that keeps within tolerance of its line of
// least squares, and whose slope gives an exponent from minExponent to maxExponent. x is ln V, and y is ln p.
// If there is no such run, from equals to.
func longestStraight(x, y []float64, tolerance float64) (from, to int) {
	// fewestPoints is the least number of points that a line is fitted to.
	const fewestPoints = 4
	for n := len(x); n >= fewestPoints && x[n-1]-x[0] >= math.Log(minVolumeRatio); n-- {
		for from = 0; from+n <= len(x); from++ {
			xs, ys := x[from:from+n], y[from:from+n]
			level, slope := fitLine(xs, ys)
			straight := -slope >= minExponent && -slope <= maxExponent
			for i := 0; i < n && straight; i++ {
				straight = math.Abs(level+slope*xs[i]-ys[i]) <= tolerance
			}
			if straight {
				return from, from + n
			}
		}
	}
	return 0, 0
}
