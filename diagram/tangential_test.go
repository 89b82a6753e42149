package diagram

import (
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Tangential", readBackTangential)
	readBack("Tangential", readBackUnlikeCylinders)
	readBack("Variation.Tangential", readBackVariedTangential)
	readBack("Worksheet", readBackTangentialExercise)
}

func readBackTangential(p proof) {
	// The second engine's cranks are uneven, so that a lead cannot pass for a lag.
	for _, cranks := range [][]kinematics.Angle{{0}, {0, 70}, spaced(13, 360)} {
		a := millWith(p, func(c *engine.Cylinder) { c.Cranks = cranks })
		r := p.whole(Tangential(a, Options{}))
		sum := func(force func(float64) float64) func(float64) float64 {
			return func(θ float64) (total float64) {
				for _, crank := range cranks {
					total += force(θ - crank.Degrees())
				}
				return total
			}
		}
		at, total, mean := r.scales(0), sum(millTangentialForce), millMeanForce*float64(len(cranks))
		r.follows("curve tangential-force", 0, 360, at.of(total))
		r.follows("curve gas-force", 0, 360, at.of(sum(func(θ float64) float64 { return millGasForce(θ) * millLever(θ) })))
		r.follows("curve mass-force", 0, 360, at.of(sum(func(θ float64) float64 { return -millMassForce(θ) * millLever(θ) })))
		r.level("curve mean-force", 0, mean)
		r.same("the torque's scale", r.rightScales(0)(0, 0.3*mean), at(0, mean))
		r.points(400, at(40, 0), at(40, total(40)))
		switch len(cranks) {
		case 1:
			r.says("ΔE = 11.7 kJ", "34.7 kN", "head-end dead centre", "Torque") // from a separate computation
		case 2:
			r.follows("cylinder-force", 0, 360, at.of(millTangentialForce))
			r.follows("cylinder-force", 0, 360, at.of(func(θ float64) float64 { return millTangentialForce(θ - 70) }))
		default: // one cylinder stands for all, and the sum is magnified
			r.follows("cylinder-force", 0, 360, at.of(millTangentialForce))
			at, mean = r.scales(1), a.Effort.MeanTorque/300
			r.follows("magnified tangential-force", 0, 360, at.of(total))
			r.level("magnified mean-force", 1, mean)
		}
		for _, loop := range a.Effort.Loops {
			θ, class := ((loop.From + loop.To) / 2).Wrap(360).Degrees(), "surplus"
			if total(θ) < mean {
				class = "deficit"
			}
			// A steep curve is near the point above the mean, so only the middle is probed.
			if !r.tinted(class, at(θ, (mean+total(θ))/2)) {
				p.Errorf("no %s at %.0f°", class, θ)
			}
		}
		r.marks("point", at(a.Effort.Slowest.Degrees(), mean))
		r.marks("point", at(a.Effort.Fastest.Degrees(), mean))
	}
}

// Unlike cranks are drawn as torque; one of them alone is a force again.
func readBackUnlikeCylinders(p proof) {
	e := mill()
	e.Cylinders = append(e.Cylinders, millFourStroke(p).Engine.Cylinders[0])
	e.Cylinders[1].Stroke, e.Cylinders[1].Cranks = 0.5, []kinematics.Angle{100}
	a := analyze(p, e)
	r := p.whole(Tangential(a, Options{Width: 80}))
	at := r.scales(0)
	first := func(θ float64) float64 { return 0.3 * millTangentialForce(θ) }
	second := func(θ float64) float64 { return a.Trains[1].At(kinematics.Angle(θ-100)).Torque / 1000 }
	r.follows("cylinder-force", 0, 720, at.of(first))
	r.follows("cylinder-force", 0, 720, at.of(second))
	r.follows("tangential-force", 0, 720, at.of(func(θ float64) float64 { return first(θ) + second(θ) }))
	r.level("mean-force", 0, a.Effort.MeanTorque/1000)

	r = read(p.T)(Tangential(a, Options{Cylinder: 1}))
	r.follows("tangential-force", 0, 360, r.scales(0).of(millTangentialForce))
}

func readBackVariedTangential(p proof) {
	r := p.whole(millSpeeds(p).Tangential(Options{}))
	for i, k := range speedFactors {
		r.variant("tangential-force", i, 360, r.scales(0).of(func(θ float64) float64 {
			return millTangentialForce(θ) - (k*k-1)*millMassForce(θ)*millLever(θ)
		}))
	}
	r.level("mean-force", 0, millMeanForce)
}

func readBackTangentialExercise(p proof) {
	o := WorksheetOptions{Exercise: TangentialExercise, Angles: []kinematics.Angle{30, 240}}
	blank := p.whole(Worksheet(analyze(p, mill()), o))
	o.Answers = true
	r := p.whole(Worksheet(analyze(p, mill()), o))
	at := r.scales(0)
	r.says("1 cm = 30°", "1 cm = 20 kN")
	r.same("a centimetre each way", at(30, 20), blank.scales(0)(0, 0).Add(geom.Pt(10, -10)))
	r.follows("tangential-force", 0, 360, at.of(millTangentialForce))
	r.marks("point", at(240, millTangentialForce(240)))
}

func TestMarkerFollowsTheCurve(t *testing.T) {
	r := read(t)(Tangential(analyze(t, mill()), Options{Width: 254, Height: 200}))
	_, to, ok := r.Marker(400)
	if !ok {
		t.Fatal("no marker")
	}
	r.near("marker", geom.Point(to).Dist(r.scales(0)(40, millTangentialForce(40))), 0, 1e-3)
}
