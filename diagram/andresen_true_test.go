package diagram

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

func init() {
	readBack("Andresen", readBackTrueScale)
	readBack("Andresen", readBackSimplified)
	readBack("PistonCircles", readBackPistonCircles)
	readBack("Worksheet", readBackValveExercise)
}

// reducedPiston returns OP = l + r − s, scaled so that l has a length.
func reducedPiston(rod float64) func(θ float64) float64 {
	return func(θ float64) float64 { return (1350 - millTravel(θ)) * rod / 1050 }
}

// trueCircles reads the next true construction, whose ray is at θ.
func (r reader) trueCircles(v millValve, θ float64) polar {
	r.Helper()
	at, piston := dialOf(r.take("curve mid-circle").Arc, v.rodLength()), reducedPiston(v.rodLength())
	r.follows("curve valve-circle", 0, 360, at.of(v.radius))
	r.follows("curve piston-circle", 0, 360, at.of(piston))
	r.marks("valve-circle-centre", at(-30-90*v.side(), 50))
	r.marks("piston-circle-centre", at(0, 300*v.rodLength()/1050))
	r.follows("curve outer-circle", 0, math.Remainder(θ, 360), at.circle(piston(0)))
	r.joins("curve travel", at(θ, piston(0)), at(θ, piston(θ)))
	return at
}

// lapCircles reads the whole circles of the laps, with the events and openings on them.
func (r reader) lapCircles(v millValve, at polar) {
	r.Helper()
	whole := func(θ, radius float64) geom.Point {
		shaft := at(0, 1e4).Lerp(at(180, 1e4), 0.5)
		return shaft.Add(at(θ, 1e4).Sub(shaft).Mul(radius / 1e4))
	}
	for _, w := range millWays {
		r.follows("lap-circle "+w.classes, 0, 360, at.circle(v.radiusOf(w.sign*w.lap)))
		r.opening(v, at, w)
		from, to := v.beyond(w, 0)
		r.ray(whole, from)
		r.ray(whole, to)
	}
}

func (r reader) trueScale(v millValve) polar {
	r.Helper()
	at := r.trueCircles(v, 100)
	r.lapCircles(v, at)
	r.near("the ray", r.gap("displacement", at, always(v.rodLength()), v.radius), 100, 1e-6)
	for _, w := range millWays {
		lap := v.radiusOf(w.sign * w.lap)
		r.gap("lap "+w.classes, at, always(v.rodLength()), always(lap))
		if dead := w.end.DeadCentre().Degrees(); w.steam {
			r.joins("lead", at(dead, lap), at(dead, v.radius(dead)))
		}
	}
	r.tabulates(v)
	r.points(40, at(0, 0), at(40, v.radius(40)))
	return at
}

func readBackTrueScale(p proof) {
	for _, v := range []millValve{{}, {inside: true, rod: 1200}} {
		r := p.whole(Andresen(v.analyze(p), AndresenOptions{TrueScale: true, Angle: ray(100)}))
		r.trueScale(v)
		r.unrolled(v, nil)
	}
	x, piston := millRider(300), reducedPiston(300)
	r := p.whole(Andresen(x.analyze(p), AndresenOptions{TrueScale: true, NoUnrolled: true, Angle: ray(100)}))
	at := r.trueScale(millValve{rider: x})
	r.follows("curve expansion-circle", 0, 360, at.of(x.radius))
	for _, w := range millWays[:2] {
		θ, dead := x.cutoff(w), w.end.DeadCentre().Degrees()
		r.near("the gap's ray", r.gap("gap", at, millValve{}.radius, x.radius), θ, 1e-4)
		r.joins("travel", at(dead, piston(dead)), at(dead, piston(θ)))
		r.marks("point", at(θ, piston(θ)))
		// The arc stops within its arrow's head.
		arc := outlines(r.take("curve construction"))[0]
		r.near("the construction's arc", straying(arc, sampled(dead, θ, at.circle(piston(θ)))), 0, onPaper)
	}
}

func readBackSimplified(p proof) {
	for _, v := range []millValve{{}, {inside: true}, {rod: 1500}} {
		a := v.analyze(p)
		r := p.whole(Andresen(a, AndresenOptions{Simplified: true}))
		r.unrolled(v, nil)
		faces := a.Trains[0].Valve.Layout()
		cut := 0.0
		if v.rod > 0 { // it leaves 4 r₁ within the innermost edge, 93 mm from the middle, or a little less
			cut = 1210
			r.says("cut out: 1210 mm")
		}
		whole := dialOf(r.arc("lap-circle steam head-end"), v.rodLength()-cut+1000*faces.Head.SteamPort)
		at := whole.lessCut(cut)
		for _, w := range millWays {
			port := v.rodLength() + 1000*faces.At(w.end).ExhaustPort
			if w.steam {
				port = v.rodLength() + 1000*faces.At(w.end).SteamPort
			}
			// The valve's edge is a circle about T₁, whose radius differs by the lap.
			rod := port + v.side()*w.sign*w.lap
			edge := func(θ float64) float64 { return rodEnd(θ+30+90*v.side(), rod) }
			r.follows("lap-circle "+w.classes, 0, 360, at.circle(port))
			r.follows("valve-circle "+w.classes, 0, 360, at.of(edge))
			widest := 150 - 90*w.sign
			for _, shut := range []float64{widest - 180, widest + 180} {
				θ := crossing(func(θ float64) float64 { return edge(θ) - port }, shut, widest)
				r.marks("event", at(θ, port))
				r.ray(whole, θ)
			}
			for _, θ := range v.within(w) {
				r.spans("opening "+w.classes, at(θ, port), at(θ, max(port-millPort, min(port+millPort, edge(θ)))))
			}
		}
	}
}

func readBackPistonCircles(p proof) {
	for _, θ := range []float64{50, 130, 250} {
		r := p.whole(PistonCircles(kinematics.Crank{Lambda: millLambda}, kinematics.Angle(θ), Options{}))
		at := dialOf(r.take("crank-circle").Arc, 300)
		piston := at.of(func(θ float64) float64 { return 1350 - millTravel(θ) })
		r.follows("mid-circle", 0, 360, at.circle(1050))
		r.follows("outer-circle", 0, 360, at.circle(1350))
		r.follows("piston-circle", 0, 360, piston)
		r.joins("curve ray", at(0, 0), piston(θ))
		r.joins("curve rod", at(0, 300), piston(θ))
		r.joins("curve travel", piston(θ), at(θ, 1350))
		r.spans("travel", piston(θ), at(θ, 1350))
		r.says(strconv.FormatFloat(millTravel(θ)/300, 'g', 3, 64))
	}
}

// The exercise is solved as a student would: with a ruler, and the scales that it states.
func readBackValveExercise(p proof) {
	for v, perCentimetre := range map[millValve]float64{{}: 60, {rod: 2000}: 30, {rod: 3000, inside: true}: 30} {
		for _, answers := range []bool{false, true} {
			r := p.whole(Worksheet(v.analyze(p), WorksheetOptions{Exercise: ValveExercise, Answers: answers}))
			at, mid := r.cutDial(v), r.arc("mid-circle")
			r.says(fmt.Sprintf("1 cm = %g mm", perCentimetre))
			r.near("a centimetre", at(0, 0).Dist(at(0, perCentimetre)), 10, 1e-9)
			r.follows("curve valve-circle", 0, 360, at.of(v.radius))
			r.same("the protractor's centre", r.take("protractor").Arc.Centre, mid.Centre)

			piston, stroke := r.take("curve piston-circle").Arc, geom.Length(r.all("scale")[1].Lines[0])
			r.says(fmt.Sprintf("%.1f mm on paper", stroke))
			for _, w := range millWays[:2] {
				_, θ := v.beyond(w, 0)
				dead, op := r.take("dead-centre-circle "+w.end.String()+"-end").Arc.Radius, reach(mid.Centre, piston.Centre, piston.Radius, θ)
				r.near("the cut-off's share", math.Abs(dead-op)/stroke, w.end.Share(millTravel(θ)/600), 1e-6)
				if paper := dialOf(mid, mid.Radius); answers {
					r.joins("curve travel", paper(θ, dead), paper(θ, op))
				}
			}
			if answers {
				r.lapCircles(v, at)
			}
		}
	}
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
	r := read(t)(Andresen(analyze(t, mill()), AndresenOptions{TrueScale: true}))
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
	r.says("355.6°", "124.4°", "83.2", "lead 3.1 mm", "δ = 30°")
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
