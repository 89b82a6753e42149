package engine

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/solve"
)

// Buckling holds the buckling loads of the connecting rod, taken as Euler's strut with pins at both ends.
type Buckling struct {
	// InPlane and Across are the loads at which it buckles in the plane of
	// motion and across it.
	InPlane, Across float64
	// Slenderness is the rod's length over the radius of gyration of its section, about the weaker axis. For a
	// tapered rod it is the slenderness of a uniform rod with the same buckling load and the same mean area.
	Slenderness float64
	// LeastArea is the area of the smallest cross-section.
	LeastArea float64
}

// Load returns the smaller of the two loads.
func (b Buckling) Load() float64 { return min(b.InPlane, b.Across) }

// Safety returns the factor of safety against buckling: the smaller buckling load divided by the thrust.
func (b Buckling) Safety(thrust float64) float64 { return b.Load() / thrust }

// Stress returns the stress that a force along the rod gives in its smallest
// cross-section.
func (b Buckling) Stress(force float64) float64 { return force / b.LeastArea }

// newBuckling finds the buckling loads of a rod that has a length and a section.
func newBuckling(r Rod) *Buckling {
	xs := stations()
	inPlane, across, area := make([]float64, len(xs)), make([]float64, len(xs)), make([]float64, len(xs))
	for i, x := range xs {
		p := r.Profile(x)
		inPlane[i], across[i], area[i] = r.ElasticModulus*p.InPlane, r.ElasticModulus*p.Across, p.Area
	}
	b := &Buckling{InPlane: eulerLoad(inPlane, r.Length), Across: eulerLoad(across, r.Length), LeastArea: floats.Min(area)}
	b.Slenderness = math.Pi * math.Sqrt(r.ElasticModulus*floats.Sum(area)/float64(len(area))/b.Load())
	return b
}

// eulerLoad returns the buckling load of a pinned strut with the given bending stiffness E I at evenly spaced
// points along it. That is Euler's π² E I/l² if E I is constant. Vianello's iteration bends the strut by the
// moment of its own last shape until the shape repeats.
func eulerLoad(stiffness []float64, length float64) float64 {
	shape, curvature := stations(), make([]float64, len(stiffness))
	for i, x := range shape {
		shape[i] = math.Sin(math.Pi * x)
	}
	load := 0.0
	// maxIterations bounds the iteration, which converges in far fewer.
	const maxIterations = 50
	for range maxIterations {
		next := bendingMoments(floats.DivTo(curvature, shape, stiffness), length)
		last := load
		load = floats.Dot(curvature, shape) / floats.Dot(curvature, next)
		if math.Abs(load-last) < roundingNoise*load {
			break
		}
		floats.ScaleTo(shape, load, next)
	}
	return load
}

// RodLoads is the greatest forces along the connecting rod. Both are positive,
// or zero if the rod never carries such a force.
type RodLoads struct {
	// Tension is the greatest pull, and Thrust is the greatest push.
	Tension, Thrust float64
}

// RodLoads returns the greatest forces along the rod over a cycle.
func (t *Train) RodLoads() RodLoads {
	force := func(θ float64) float64 { return t.At(kinematics.Angle(θ)).Rod }
	leastAt, greatestAt := solve.Extremes(force, solve.Sides(t.searchGrid()))
	return RodLoads{Tension: max(0, -force(leastAt)), Thrust: max(0, force(greatestAt))}
}

// wroughtIronStress is the stress that Reuleaux's design rules allow in wrought iron, k = 6 kgf/mm², in Pa.
const wroughtIronStress = 6e6 * gravity

// Proportions are the diameters that the design rules of Reuleaux's time give for a wrought-iron connecting rod.
type Proportions struct {
	// Pin is the diameter of the rod's pin by Reuleaux, d = 1.13 √K, where K is the greatest force.
	Pin float64
	// Strut is the diameter in the middle of a round rod by Reuleaux, D = 0.21 d √(l/d).
	Strut float64
	// Tension is the diameter of a rod that only pulls, D = √(4K/πk) with k = 6 kgf/mm².
	Tension float64
}

// Reuleaux returns the diameters for the greatest force K on a rod of length
// l. The rules are written in millimetres and kilograms-force.
func Reuleaux(force, length float64) Proportions {
	k := force / gravity
	pin := 1.13 * math.Sqrt(k) / 1000
	return Proportions{
		Pin:     pin,
		Strut:   0.21 * math.Sqrt(pin*length),
		Tension: math.Sqrt(4 * force / (math.Pi * wroughtIronStress)),
	}
}
