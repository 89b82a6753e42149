package diagram

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Andresen", readBackTrueScale)
	readBack("Andresen", readBackSimplified)
	readBack("Andresen", readBackConstruction)
	readBack("PistonCircles", readBackPistonCircles)
	readBack("Worksheet", readBackValveExercise)
}

// reducedPiston returns OP = l + r − s, scaled so that l has a length.
func reducedPiston(rod float64) func(θ float64) float64 {
	return func(θ float64) float64 { return (1350 - millTravel(θ)) * rod / 1050 }
}

// lapCircles reads the whole circles of the laps, with their events and the openings to steam.
func (r reader) lapCircles(v millValve, at polar) {
	r.Helper()
	for _, w := range millWays {
		r.follows("lap-circle "+w.classes, 0, 360, at.circle(v.lapRadius(w)))
		r.eventsInDial(v, at, w)
		if w.steam {
			r.shadedInDial(v, at, w)
		}
	}
}

// trueCircles reads the panel "circles", and returns its dial.
func (r reader) trueCircles(v millValve) polar {
	r.Helper()
	at, piston := r.dial("circles", v), reducedPiston(v.rodLength())
	r = r.panel("circles")
	r.same("the shaft", r.arc("shaft").Centre, at(0, 0))
	r.follows("curve valve-circle", 0, 360, at.of(v.radius))
	r.follows("curve piston-circle", 0, 360, at.of(piston))
	r.marks("valve-circle-centre", at(-30-90*v.side(), 50))
	r.marks("piston-circle-centre", at(0, 300*v.rodLength()/1050))
	if v.hasRider() {
		r.follows("curve expansion-circle", 0, 360, at.of(v.riderRadius))
	}
	r.lapCircles(v, at)
	r.displacement(v, at)
	for _, w := range millWays[:2] {
		_, cutoff := v.events(w)
		r.marks("point", at(cutoff, piston(cutoff)))
		r.follows("curve construction", w.dead(), cutoff, at.circle(piston(cutoff)))
		r.joins("curve travel", at(w.dead(), piston(w.dead())), at(w.dead(), piston(cutoff)))
	}
	r.says(fmt.Sprintf("= %#.3g,", v.rodLength()/1050))
	r.points(40, at(0, 0), at(40, v.radius(40)))
	return at
}

// sector reads the magnified sector, over the angles that its outline has in the true circles.
func (r reader) sector(v millValve, circles polar) {
	r.Helper()
	from, to := math.Inf(1), math.Inf(-1)
	for _, p := range r.panel("circles").line("sector") {
		θ := math.Remainder(circles.bearing(p), 360)
		from, to = min(from, θ), max(to, θ)
	}
	scale, w := r.scaleOf("sector"), millWays[0]
	r = r.panel("sector")
	// The start of the mid circle's arc shows where the shaft lies.
	start := r.line("magnified mid-circle")[0]
	at := polar(func(θ, radius float64) geom.Point {
		return start.Add(geom.UnitVector(from).Mul(v.rodLength() * scale)).Sub(geom.UnitVector(θ).Mul(radius * scale))
	})
	r.follows("magnified mid-circle", from, to, at.circle(v.rodLength()))
	r.follows("magnified lap-circle", from, to, at.circle(v.lapRadius(w)))
	r.follows("magnified valve-circle", from, to, at.of(v.radius))
	middle, most := (from+to)/2, v.widest(w)
	r.near("the opening in the sector's middle", v.through(w, middle), most, 0.02)
	r.dimensions(at(middle, v.lapRadius(w)), at(middle, v.openRadius(w, v.through(w, middle))))
	θ := (middle + to) / 2
	r.dimensions(at(θ, v.rodLength()), at(θ, v.lapRadius(w)))
	r.spans("opening", at(θ, v.lapRadius(w)), at(θ, v.openRadius(w, v.through(w, θ))))
	r.says("lap\n25 mm", fmt.Sprintf("opening\n%g mm", math.Round(10*most)/10))
}

func readBackTrueScale(p proof) {
	for _, v := range andresenValves {
		r := p.andresenPanels(v, "circles,sector")
		r.sector(v, r.trueCircles(v))
	}
}

func readBackSimplified(p proof) {
	for _, v := range []millValve{{}, {inside: true}, {rod: 1500}, {rider: ownRider}} {
		a := v.analyze(p)
		r := p.whole(Andresen(a, AndresenOptions{Simplified: true}))
		faces := a.Trains[0].Valve.Layout()
		circle := r.arc("lap-circle steam head-end")
		radius := circle.Radius / r.scaleOf("simplified")
		whole, cut := dialOf(circle, radius), v.rodLength()+1000*faces.Head.SteamPort-radius
		if v.rod > 0 {
			r.says(fmt.Sprintf("cut out: %.1f mm", cut))
		} else {
			r.near("the cut", cut, 0, 1e-6)
		}
		if v.hasRider() {
			r.says("The circles are the main valve’s.")
		}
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

// construction reads Andresen's first figure for the mill engine at a crank angle.
func (r reader) construction(θ float64) {
	r.Helper()
	at, op := dialOf(r.take("crank-circle").Arc, 300), reducedPiston(1050)
	p, pin, crosshead := at(θ, op(θ)), at(θ, 300), at(0, op(θ))
	r.follows("mid-circle", 0, 360, at.circle(1050))
	r.follows("outer-circle", 0, 360, at.circle(1350))
	r.follows("piston-circle", 0, 360, at.of(op))
	r.joins("curve crank", at(0, 0), pin)
	r.joins("curve connecting-rod", pin, crosshead)
	r.joins("curve ray", at(0, 0), p)
	r.joins("curve rod", at(0, 300), p)
	r.joins("curve travel", p, at(θ, 1350))
	r.joins("curve travel", crosshead, at(0, 1350))
	// The arc from the crosshead to P stops within its arrow's head.
	arc := outlines(r.take("curve construction"))[0]
	if math.Remainder(θ, 360) < 0 { // An arc is always stored clockwise.
		slices.Reverse(arc)
	}
	r.same("the arc's start", arc[0], crosshead)
	r.near("the arc's distance from P", arc[len(arc)-1].Dist(p), 0, 2)
	r.near("the arc", straying(arc, sampled(0, math.Remainder(θ, 360), at.circle(op(θ)))), 0, onPaper)
	r.says(fmt.Sprintf("%.1f %%", millTravel(θ)/6))
}

func readBackConstruction(p proof) {
	p.andresenPanels(millValve{}, "construction").construction(250)
	p.whole(Andresen(analyze(p, mill()), AndresenOptions{Options: Options{Panels: "construction"}})).construction(60)
}

func readBackPistonCircles(p proof) {
	for _, θ := range []float64{50, 130, 250} {
		r := p.whole(PistonCircles(kinematics.Crank{Lambda: millLambda}, kinematics.Angle(θ), Options{}))
		r.construction(θ)
		r.says(strconv.FormatFloat(millTravel(θ)/300, 'g', 3, 64))
	}
}

// The exercise is read as a student would: with a ruler, and the scale that it states.
func readBackValveExercise(p proof) {
	const scale = 10.0 / 25 // 5.5 throws of 50 mm fit into 112 mm of paper
	for _, v := range []millValve{{}, {rod: 2000}, {rod: 3000, inside: true}, {rider: ownRider}} {
		for _, answers := range []bool{false, true} {
			r := p.whole(Worksheet(v.analyze(p), WorksheetOptions{Exercise: ValveExercise, Answers: answers}))
			r.says("1 cm = 25 mm")
			r.near("the scale", r.Scale(), 0.001/scale, 1e-12)
			mid := r.take("curve mid-circle").Arc
			at := dialOf(mid, mid.Radius/scale).lessCut(v.rodLength() - mid.Radius/scale)
			r.follows("curve valve-circle", 0, 360, at.of(v.radius))
			r.same("the protractor's centre", r.take("protractor").Arc.Centre, mid.Centre)
			if v.hasRider() {
				r.gapCircles(v, at, answers)
			} else if answers {
				r.lapCircles(v, at)
			}
			for _, w := range millWays {
				if w.lap*scale < 5 && !answers || v.hasRider() && answers {
					r.follows("lap-circle "+w.classes, 0, 360, at.circle(v.lapRadius(w)))
				}
			}
			if left := r.unread("lap-circle"); len(left) > 0 {
				p.Errorf("%d laps are drawn that the student could lay off", len(left))
			}
		}
	}
}

// gapCircles reads the expansion valve on a worksheet: its curve crosses the
// circle of each gap at a third of the stroke.
func (r reader) gapCircles(v millValve, at polar, answers bool) {
	r.Helper()
	r.follows("curve expansion-circle", 0, 360, at.of(func(θ float64) float64 {
		return v.rodLength() + v.radius(θ) - v.riderRadius(θ)
	}))
	for _, w := range millWays[:2] {
		r.says(fmt.Sprintf("%.1f mm", v.gap(w)))
		if answers {
			radius := v.radiusOf(w.sign * v.gap(w))
			r.follows("gap-circle "+w.end.String()+"-end", 0, 360, at.circle(radius))
			r.marks("event", at(w.third(), radius))
			r.shadedInDial(v, at, w)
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

func TestTheSectorHoldsANegativeLap(t *testing.T) {
	a := millWith(t, func(c *engine.Cylinder) {
		c.Valve.SteamLap, c.Valve.ExhaustLap, c.Expansion = kinematics.Both(-0.02), kinematics.Both(0.02), nil
	})
	r := read(t)(Andresen(a, AndresenOptions{TrueScale: true})).panel("sector")
	if lap := r.line("lap-circle"); !geom.Inside(r.line("sector"), lap[0].Lerp(lap[1], 0.5)) {
		t.Error("the lap's arc lies outside the sector")
	}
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
	r.says("lead 3.1 mm at the head end and 2.9 mm at the crank end", "δ = 30°")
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

// dimensions checks that the next dimension line measures from one point to another. A short one has its arrowheads
// outside, and so reaches equally far beyond both.
func (r reader) dimensions(from, to geom.Point) {
	r.Helper()
	line := r.take("dimension").Lines[0]
	beyond := line[0].Dist(from)
	if beyond > onPaper && from.Dist(to) > canvas.ShortDimension {
		r.Errorf("a long dimension starts %.2f mm from its place", beyond)
	}
	r.same("a dimension's end", line[1], to.Add(to.Sub(from).Unit().Mul(beyond)))
}
