package diagram

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

func init() {
	readBack("Overpressure", readBackOverpressure)
	readBack("Overpressure", readBackFourStrokeOverpressure)
	readBack("Variation.Overpressure", readBackVariedOverpressure)
	readBack("Worksheet", readBackMassForceExercise)
}

// againstTravel returns the curve of one of the mill engine's forces.
func (at chart) againstTravel(force func(float64) float64) func(float64) geom.Point {
	return func(θ float64) geom.Point { return at(millTravel(θ), force(θ)) }
}

// gasForce reads both strokes of a turn, each with the jump at its start.
func (r reader) gasForce(start float64, gas func(float64) geom.Point) {
	r.Helper()
	r.follows("curve gas-force forward", start-hair, start+180-hair, gas)
	r.follows("curve gas-force return", start+180-hair, start+360-hair, gas)
}

func (r reader) pressureBehind(at chart) {
	r.Helper()
	r.follows("pressure-behind forward", hair, 180-hair, at.againstTravel(func(θ float64) float64 {
		return (millCard(kinematics.HeadEnd, θ) - 101.325) * math.Pi / 4 * 0.16
	}))
	r.follows("pressure-behind return", 180+hair, 360-hair, at.againstTravel(func(θ float64) float64 {
		return -(millCard(kinematics.CrankEnd, θ) - 101.325) * math.Pi / 4 * (0.16 - 0.0049)
	}))
}

// hatching checks that the hatching lies between gas and mass force, and
// says rightly whether their difference acts with the motion.
func (r reader) hatching(at chart) {
	r.Helper()
	for stroke, start := range map[string]float64{"forward": 0, "return": 180} {
		for class, drives := range map[string]bool{"with-motion": true, "against-motion": false} {
			for _, line := range r.all("hatch " + class + " " + stroke)[0].Lines {
				p := line[0].Lerp(line[1], 0.5)
				θ := crossing(func(θ float64) float64 { return at(millTravel(θ), 0).X - p.X }, start, start+180)
				gas, mass := at(0, millGasForce(θ)).Y, at(0, millMassForce(θ)).Y
				if line[0].Dist(line[1]) > 0.5 && ((p.Y-gas)*(p.Y-mass) > 0 || (gas < mass) != (drives == (start == 0))) {
					r.Errorf("the hatching %s %s is out of place at %.0f°", class, stroke, θ)
				}
			}
		}
	}
}

func readBackOverpressure(p proof) {
	for _, width := range []float64{80, 160, 400} {
		r := p.whole(Overpressure(analyze(p, mill()), OverpressureOptions{Options{Width: width}, []kinematics.Model{kinematics.Radinger, kinematics.Fliegner}}))
		at := r.scales(0)
		r.gasForce(0, at.againstTravel(millGasForce))
		r.pressureBehind(at)
		r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
		r.hatching(at)
		const scale = 212 * 0.3 * 16 * math.Pi * math.Pi // M r ω², in N
		for _, model := range []string{"radinger", "fliegner"} {
			r.model("curve mass-force", model, millLambda, func(x, y float64) geom.Point { return at(600*x, scale*y/1000) })
		}
		lower := r.scales(1)
		r.deviations(millLambda, func(x, y float64) geom.Point { return lower(600*x, scale*y) })
		r.points(400, at(millTravel(40), millMassForce(40)), at(millTravel(40), millGasForce(40)))
		greatest := 0.0
		for θ := hair; θ < 360; θ += 0.1 {
			greatest = max(greatest, math.Abs(millGasForce(θ)-millMassForce(θ)))
		}
		r.says(fmt.Sprintf("%.1f kN", greatest))
		cutoff := at(200, millGasForce(1))
		if !slices.ContainsFunc(r.line("gas-force forward"), func(p geom.Point) bool { return p.Dist(cutoff) < 1e-4 }) {
			p.Error("the cut-off is not a point of the curve")
		}
	}
}

func readBackFourStrokeOverpressure(p proof) {
	a := millFourStroke(p)
	r := p.whole(Overpressure(a, OverpressureOptions{}))
	gas := func(θ float64) float64 { return a.Trains[0].At(kinematics.Angle(θ)).Gas / 1000 }
	for turn := range 2 {
		at := r.scales(turn)
		r.gasForce(360*float64(turn), at.againstTravel(gas))
		r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
	}
	r.points(400, r.scales(1)(millTravel(40), millMassForce(40)), r.scales(1)(millTravel(40), gas(400)))
}

func readBackVariedOverpressure(p proof) {
	r := p.whole(millSpeeds(p).Overpressure(Options{}))
	at := r.scales(0)
	r.gasForce(0, at.againstTravel(millGasForce))
	r.pressureBehind(at)
	for i, k := range speedFactors {
		r.variant("mass-force", i, 180, at.againstTravel(func(θ float64) float64 { return k * k * millMassForce(θ) }))
	}
}

func readBackMassForceExercise(p proof) {
	for _, answers := range []bool{false, true} {
		r := p.whole(Worksheet(analyze(p, mill()), WorksheetOptions{Options: Options{Width: 80}, Answers: answers}))
		r.says("1 cm = 50 mm", "1 cm = 20 kN")
		at := r.scales(0)
		r.near("a centimetre each way", at(50, 20).Dist(at(0, 0).Add(geom.Pt(10, -10))), 0, 1e-9)
		r.gasForce(0, at.againstTravel(millGasForce))
		if answers {
			r.follows("curve mass-force", 0, 180, at.againstTravel(millMassForce))
			r.joins("curve tangent", fliegnersTangents(millLambda, func(x, y float64) geom.Point { return at(600*x, y*millMassForce(0)/(1+millLambda)) })...)
			r.hatching(at)
		}
	}
}

func TestOverpressureIsHatchedAsFliegnerDoes(t *testing.T) {
	r := read(t)(Overpressure(analyze(t, mill()), OverpressureOptions{}))
	slope := func(classes string) float64 {
		line := r.line(classes)
		return (line[1].Y - line[0].Y) / (line[1].X - line[0].X)
	}
	r.near("product of the slopes", slope("hatch with-motion forward")*slope("hatch with-motion return"), -1, 1e-6)
	if r.all("hatch with-motion")[0].Pen.Dash != nil || r.all("hatch against-motion")[0].Pen.Dash == nil {
		t.Error("the hatching must be solid with the motion, and dashed against it")
	}
	θ := 90.0
	for millGasForce(θ) > millMassForce(θ) {
		θ += 0.001
	}
	r.near("load reversal", r.arc("load-reversal").Centre.Dist(r.scales(0)(millTravel(θ), millMassForce(θ))), 0, onPaper)
}
