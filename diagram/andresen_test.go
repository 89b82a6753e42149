package diagram

import (
	"math"
	"strconv"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Andresen", readBackAndresen)
	readBack("Andresen", readBackExpansion)
	readBack("Andresen", readBackSimplified)
	readBack("PistonCircles", readBackPistonCircles)
	readBack("Worksheet", readBackValveExercise)
}

// reducedPiston is OP = l + r − s, reduced so that l is the eccentric rod.
func reducedPiston(θ float64) float64 { return (1350 - millTravel(θ)) * 300 / 1050 }

// baseCircles reads the next dial's mid, valve and piston circles.
func (r reader) baseCircles(v millValve) polar {
	r.Helper()
	at := dialOf(r.take("mid-circle").Arc, 300)
	r.follows("curve valve-circle", 0, 360, at.of(v.radius))
	r.follows("curve piston-circle", 0, 360, at.of(reducedPiston))
	r.marks("valve-circle-centre", at(-30-90*v.side(), 50))
	return at
}

// lapCircles reads the laps, with the events and openings on them.
func (r reader) lapCircles(v millValve, at polar) {
	r.Helper()
	for _, w := range millWays {
		lap := v.radiusOf(w.sign * w.lap)
		r.follows("lap-circle", 0, 360, at.circle(lap))
		from, to := v.beyond(w, 0)
		for _, θ := range []float64{from, to} {
			r.marks("event", at(θ, lap))
			r.ray(at, θ)
		}
		for _, θ := range v.within(w) {
			r.spans("opening "+w.classes, at(θ, lap), at(θ, v.radiusOf(w.sign*(w.lap+v.opening(w, θ)))))
		}
	}
}

func (r reader) mainDial(v millValve) {
	r.Helper()
	at := r.baseCircles(v)
	r.lapCircles(v, at)
	for _, w := range millWays {
		from, to := v.beyond(w, 0)
		r.follows("port-limit", from, to, at.circle(v.radiusOf(w.sign*(w.lap+millPort))))
		if dead := w.end.DeadCentre().Degrees(); w.steam {
			r.joins("lead", at(dead, v.radiusOf(w.sign*w.lap)), at(dead, v.radius(dead)))
		}
	}
	r.tabulates(v)
	r.points(40, at(0, 0), at(40, v.radius(40)))
}

// unrolled reads the openings against the crank angle, of which the
// expansion valve may leave only so much to the steam.
func (r reader) unrolled(v millValve, passage func(way, float64) float64) {
	r.Helper()
	r.says("(mm)")
	for _, w := range millWays {
		at, up := r.scales(int(w.end)), w.sign*w.end.Sign()
		opening := at.of(func(θ float64) float64 { return up * v.opening(w, θ) })
		from, to := v.beyond(w, 0)
		r.marks("event", at(math.Mod(from+360, 360), 0))
		r.marks("event", at(math.Mod(to, 360), 0))
		for _, turn := range []float64{-360, 0, 360} {
			if start, stop := max(0, from+turn), min(360, to+turn); start < stop {
				r.follows("curve opening "+w.classes, start, stop, opening)
			}
		}
		for _, θ := range v.within(w) {
			open := v.opening(w, θ)
			if passage != nil && w.steam {
				open = max(0, min(open, passage(w, θ)))
			}
			r.spans("opening "+w.classes, at(math.Mod(θ+360, 360), 0), at(math.Mod(θ+360, 360), up*open))
		}
	}
}

// sketch measures the laps on the section, by the width of its ports.
func (r reader) sketch(v millValve) {
	r.Helper()
	var blocks [4]geom.Box // the face and the bridge at the head end, then at the crank end
	for i := range blocks {
		blocks[i] = geom.Bounds(r.take("port-face").Lines[0]...)
	}
	valve, mm := r.take("curve valve").Lines[0], (blocks[1].Min.X-blocks[0].Max.X)/millPort
	r.near("the crank end's port", (blocks[2].Min.X-blocks[3].Max.X)/mm, millPort, 1e-6)
	outer, inner := []float64{blocks[0].Max.X - valve[0].X, valve[5].X - blocks[2].Min.X}, []float64{valve[1].X - blocks[1].Min.X, blocks[3].Max.X - valve[4].X}
	for _, w := range millWays {
		laps := inner
		if w.steam != v.inside {
			laps = outer
		}
		r.near("lap of "+w.classes, laps[w.end]/mm, w.lap, 1e-6)
	}
}

func readBackAndresen(p proof) {
	for _, v := range bothAdmissions {
		r := p.whole(Andresen(v.analyze(p), AndresenOptions{Sketch: true}))
		r.mainDial(v)
		r.unrolled(v, nil)
		r.sketch(v)
		p.whole(Andresen(v.analyze(p), AndresenOptions{Options: Options{Width: 80}, NoUnrolled: true})).mainDial(v)
	}
}

// With a rod of another length, the expansion valve's curve is no circle.
func readBackExpansion(p proof) {
	for _, rod := range []float64{300, 450} {
		a := millWith(p, func(c *engine.Cylinder) { c.Expansion.RodLength = rod / 1000 })
		p.whole(Andresen(a, AndresenOptions{})).expansion(rod)
	}
}

func (r reader) expansion(rod float64) {
	var v millValve
	r.mainDial(v)
	at := r.baseCircles(v)
	rider := func(θ float64) float64 { return rodEnd(θ+180, rod) - rod + 300 }
	r.follows("curve expansion-circle", 0, 360, at.of(rider))
	cutoff := func(w way) float64 {
		dead := w.end.DeadCentre().Degrees()
		return crossing(func(θ float64) float64 { return w.end.Share(millTravel(θ)/600) - 1.0/3 }, dead, dead+180)
	}
	gap := func(w way) float64 { return rider(cutoff(w)) - v.radius(cutoff(w)) }
	passage := func(w way, θ float64) float64 { return w.sign * (v.radius(θ) + gap(w) - rider(θ)) }
	r.unrolled(v, passage)
	for _, w := range millWays[:2] {
		θ, dead := cutoff(w), w.end.DeadCentre().Degrees()
		admission, _ := v.beyond(w, 0)
		edge := at.of(func(θ float64) float64 { return v.radius(θ) + gap(w) })
		r.follows("curve passage-edge", admission, θ, edge)
		r.spans("opening passage", edge(dead+20), at(dead+20, rider(dead+20)))
		r.says(strconv.FormatFloat(θ, 'f', 1, 64) + "°\n33.3\n")
		r.joins("gap", at(θ, v.radius(θ)), at(θ, rider(θ)))
		r.joins("travel", at(dead, reducedPiston(dead)), at(dead, reducedPiston(θ)))
		r.marks("point", at(θ, reducedPiston(θ)))
		r.ray(at, θ)
		// The arc stops within its arrow's head.
		arc := outlines(r.take("curve construction"))[0]
		r.near("the construction's arc", straying(arc, sampled(dead, θ, at.circle(reducedPiston(θ)))), 0, onPaper)

		// The unrolled edge comes in through the top of its frame.
		graph := r.scales(int(w.end)).of(func(θ float64) float64 { return passage(w, θ) })
		top := r.frame(int(w.end)).Min.Y
		r.follows("curve passage", crossing(func(θ float64) float64 { return graph(θ).Y - top }, dead, θ), θ, graph)
	}
}

func readBackSimplified(p proof) {
	for _, v := range bothAdmissions {
		a := v.analyze(p)
		r := p.whole(Andresen(a, AndresenOptions{Simplified: true}))
		r.unrolled(v, nil)
		faces := a.Trains[0].Valve.Layout()
		at := dialOf(r.arc("lap-circle steam head-end"), 300+1000*faces.Head.SteamPort)
		for _, w := range millWays {
			port := 300 + 1000*faces.At(w.end).ExhaustPort
			if w.steam {
				port = 300 + 1000*faces.At(w.end).SteamPort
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
				r.ray(at, θ)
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
		r.says(strconv.FormatFloat(millTravel(θ)/300, 'f', 3, 64))
	}
}

func readBackValveExercise(p proof) {
	var v millValve
	for _, answers := range []bool{false, true} {
		r := p.whole(Worksheet(v.analyze(p), WorksheetOptions{Exercise: ValveExercise, Answers: answers}))
		r.says("1 cm = 60 mm")
		r.near("mid circle", r.arc("mid-circle").Radius, 50, 1e-9)
		at := r.baseCircles(v)
		r.same("the protractor's centre", r.take("protractor").Arc.Centre, at(0, 0))
		if answers {
			r.lapCircles(v, at)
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
