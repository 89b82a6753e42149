package diagram

import (
	"math"
	"slices"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// The mill engine from first principles, with θ in degrees, in mm and kN.

const millLambda = 1 / 3.5

func sincos(θ float64) (sin, cos float64) { return math.Sincos(θ * math.Pi / 180) }

func millTravel(θ float64) float64 {
	sin, cos := sincos(θ)
	return 1350 - 300*cos - math.Sqrt(1050*1050-300*300*sin*sin)
}

func millMassForce(θ float64) float64 {
	const h = 0.02
	return 212e-6 * 720 * 720 * (millTravel(θ+h) - 2*millTravel(θ) + millTravel(θ-h)) / (h * h)
}

// millPressure is in kPa, at a share u of the stroke from the end.
func millPressure(u float64, working bool) float64 {
	expanded := func(u float64) float64 { return 800 * min(1, (1.0/3+0.06)/(u+0.06)) }
	switch {
	case !working:
		return 115 * max(1, 0.18/(u+0.06))
	case u > 0.95:
		return 115 + (expanded(0.95)-115)*(1-u)/0.05
	}
	return expanded(u)
}

func millGasForce(θ float64) float64 {
	x := millTravel(θ) / 600
	return math.Pi / 4 * ((millPressure(x, θ < 180)-101.325)*0.16 - (millPressure(1-x, θ > 180)-101.325)*(0.16-0.0049))
}

func millTangentialForce(θ float64) float64 {
	sin, _ := sincos(θ)
	β := math.Asin(millLambda * sin)
	return (millGasForce(θ) - millMassForce(θ) - math.Copysign(1.2, sin)) * math.Sin(θ*math.Pi/180+β) / math.Cos(β)
}

func TestOverpressureIsDrawnTrue(t *testing.T) {
	for _, width := range []float64{80, 160, 400} {
		r := read(t)(Overpressure(analyze(t, mill()), OverpressureOptions{Options: Options{Width: width}}))
		at := r.scales(0)
		gas := func(θ float64) geom.Point { return at(millTravel(θ), millGasForce(θ)) }
		r.follows("curve gas-force forward", 0, 180, gas)
		r.follows("curve gas-force return", 180, 360, gas)
		r.follows("curve mass-force", 0, 360, func(θ float64) geom.Point { return at(millTravel(θ), millMassForce(θ)) })
		if n := len(r.all("curve mass-force")); n != 1 {
			t.Errorf("the mass force is drawn %d times", n)
		}
		forward := r.line("gas-force forward")
		r.near("slant of the jump at the dead centre", forward[0].X, forward[1].X, 1e-6)
		cutoff := at(200, millGasForce(1))
		if !slices.ContainsFunc(forward, func(p geom.Point) bool { return p.Dist(cutoff) < 1e-4 }) {
			t.Error("the cut-off is not a point of the curve")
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

// The mean torque and ΔE are from a separate numerical computation.
func TestTangentialIsDrawnTrue(t *testing.T) {
	r := read(t)(Tangential(analyze(t, mill()), Options{}))
	at := r.scales(0)
	r.follows("curve tangential-force", 0, 360, func(θ float64) geom.Point { return at(θ, millTangentialForce(θ)) })
	r.follows("curve mean-force", 0, 360, func(θ float64) geom.Point { return at(θ, 10.4086/0.3) })
	r.says("ΔE = 11.7 kJ", "34.7 kN", "head-end dead centre", "Torque")
}

func TestIndicatorIsDrawnTrue(t *testing.T) {
	r := read(t)(Indicator(analyze(t, mill()), IndicatorOptions{}))
	at := r.scales(0)
	for _, working := range []bool{true, false} {
		r.follows("pressure head-end", 0, 1, func(u float64) geom.Point { return at(600*u, millPressure(u, working)/100) })
		r.follows("pressure crank-end", 0, 1, func(u float64) geom.Point { return at(600-600*u, millPressure(u, working)/100) })
	}
	r.follows("atmosphere", 0, 600, func(s float64) geom.Point { return at(s, 1.01325) })
}

func TestFliegnersCurveLiesAsInHisPaper(t *testing.T) {
	const λ = 0.2
	r := read(t)(MassForce(nil, MassForceOptions{Lambdas: []float64{λ}, FromCrankEnd: true}))
	at := r.scales(0)
	r.follows("curve fliegner", 0, 1, func(x float64) geom.Point {
		return at(100*x, 4-λ-3/λ-8*x+3/λ*math.Sqrt((1-λ)*(1-λ)+4*λ*x)) // Fliegner (16)
	})
	r.follows("curve infinite", 0, 1, func(x float64) geom.Point { return at(100*x, 1-2*x) })
	lower := r.scales(1)
	for model, percent := range map[string]float64{"fliegner": 0.311, "radinger": 0.412} {
		b, zero := geom.Bounds(r.line("curve deviation "+model)...), lower(0, 0).Y
		r.near(model+"'s greatest deviation", max(zero-b.Min.Y, b.Max.Y-zero)/(zero-lower(0, 1).Y), percent, 0.001)
	}
	r.says("0.311 %", "0.412 %", "0.106 %")
}

// reach returns where the ray at a crank angle leaves a circle.
func reach(origin, centre geom.Point, radius, θ float64) float64 {
	sin, cos := sincos(θ)
	off := centre.Sub(origin)
	along := -off.X*cos - off.Y*sin
	return along + math.Sqrt(radius*radius-off.Dot(off)+along*along)
}

// The events are from a separate numerical computation.
func TestAndresensCirclesCrossAtTheEvents(t *testing.T) {
	r := read(t)(Andresen(analyze(t, mill()), AndresenOptions{}))
	mid, valve, piston := r.arc("mid-circle"), r.arc("curve valve-circle"), r.arc("curve piston-circle")
	mm := mid.Radius / 300
	for lap, events := range map[string][]float64{
		"steam head-end": {355.583, 124.417}, "exhaust head-end": {159.306, 320.694},
		"steam crank-end": {176.555, 303.445}, "exhaust crank-end": {336.733, 143.267},
	} {
		for _, θ := range events {
			r.near(lap, reach(mid.Centre, valve.Centre, valve.Radius, θ), r.arc("lap-circle "+lap).Radius, 0.001*mm)
		}
	}
	r.near("eccentricity", valve.Centre.Dist(mid.Centre), 50*mm, 1e-9)
	for θ := 0.0; θ < 360; θ += 7 {
		r.near("OP", reach(mid.Centre, piston.Centre, piston.Radius, θ)*1050/mid.Radius, 1050+300-millTravel(θ), 1e-6)
	}
	r.says("355.6°", "124.4°", "83.2", "lead 3.14 mm", "δ = 30°")
}

func TestOPIsTheRodAndTheCrankLessTheTravel(t *testing.T) {
	for n := range randomEngines {
		e, d := randomEngine(t, n)
		crank, θ := e.Cylinders[0].Crank(), d.between(0, 360)
		r := read(t)(PistonCircles(crank, kinematics.Angle(θ), Options{}))
		mid, piston := r.arc("mid-circle"), r.arc("curve piston-circle")
		op := reach(mid.Centre, piston.Centre, piston.Radius, θ) / piston.Centre.Dist(mid.Centre)
		r.near("OP/r", op, 1/crank.Lambda+1-crank.Motion(kinematics.Angle(θ)).Travel, 1e-9)
	}
}

func TestMechanismIsToScaleInEveryQuadrant(t *testing.T) {
	for θ := 0.0; θ < 360; θ += 15 {
		r := read(t)(Mechanism(analyze(t, mill()), MechanismOptions{Angle: kinematics.Angle(θ)}))
		joints, circle := r.all("joint"), r.arc("crank-circle")
		mm := circle.Radius / 300
		sin, cos := sincos(θ)
		r.near("crank pin", joints[1].Arc.Centre.Dist(circle.Centre.Add(geom.Pt(-cos, -sin).Mul(300*mm))), 0, 1e-9)
		r.near("crosshead", joints[2].Arc.Centre.Dist(circle.Centre.Add(geom.Pt(millTravel(θ)-1350, 0).Mul(mm))), 0, 1e-9)
		if math.Mod(θ, 180) == 0 {
			continue
		}
		// An arrow's tip is that of the head which is nearest to its line's end.
		arrow := func(classes string) geom.Point {
			line, tip := r.line(classes), geom.Pt(math.Inf(1), 0)
			for _, head := range r.all("arrow") {
				if p := head.Lines[0][0]; p.DistToSegment(line[1], line[1].Add(line[1].Sub(line[0]).Unit().Mul(3))) < 1e-6 {
					tip = p
				}
			}
			return tip.Sub(line[0])
		}
		net := millGasForce(θ) - millMassForce(θ) - math.Copysign(1.2, sin)
		r.near("T/P", arrow("tangential-force").Dot(geom.Pt(sin, -cos))/arrow("net-force").X, millTangentialForce(θ)/net, 1e-6)
		intercept := r.line("intercept")
		r.near("CN/r", (intercept[0].Y-intercept[1].Y)/circle.Radius, millTangentialForce(θ)/net, 1e-6)
	}
}

func TestWorksheetIsTrueToItsScales(t *testing.T) {
	exercise := func(e Exercise) reader {
		return read(t)(Worksheet(analyze(t, mill()), WorksheetOptions{Options: Options{Width: 80}, Exercise: e}))
	}
	r := exercise(MassForceExercise)
	r.says("1 cm = 50 mm", "1 cm = 20 kN")
	at := r.scales(0)
	r.near("a centimetre each way", at(50, 20).Dist(at(0, 0).Add(geom.Pt(10, -10))), 0, 1e-9)
	r.follows("gas-force forward", 0, 180, func(θ float64) geom.Point { return at(millTravel(θ), millGasForce(θ)) })

	r = exercise(CrankExercise)
	r.says("1 cm = 150 mm")
	r.near("crank radius", r.arc("crank-circle").Radius, 20, 1e-9)

	r = exercise(ValveExercise)
	r.says("1 cm = 60 mm")
	r.near("mid circle", r.arc("mid-circle").Radius, 50, 1e-9)
}

func TestMarkerFollowsTheCurve(t *testing.T) {
	r := read(t)(Tangential(analyze(t, mill()), Options{Width: 254, Height: 200}))
	_, to, ok := r.Marker(400)
	if !ok {
		t.Fatal("no marker")
	}
	r.near("marker", geom.Point(to).Dist(r.scales(0)(40, millTangentialForce(40))), 0, 1e-3)
}
