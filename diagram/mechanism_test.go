package diagram

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

func init() {
	readBack("Mechanism", readBackMechanism)
	readBack("Mechanism", readBackBothStrokes)
	readBack("Worksheet", readBackCrankExercise)
}

// linkageReader reads one view of the mill engine's crank train.
type linkageReader struct {
	reader
	at                    polar // in crank radii
	θ                     float64
	shaft, pin, crosshead geom.Point
}

func (r reader) nextView(θ float64, vertical bool) linkageReader {
	r.Helper()
	level := dialOf(r.take("crank-circle").Arc, 1)
	at := level
	if vertical {
		at = func(θ, radius float64) geom.Point { return level(θ+90, radius) }
	}
	return linkageReader{r, at, θ, at(0, 0), at(θ, 1), at(0, (1350-millTravel(θ))/300)}
}

// step returns a step on the page: along the stroke from the shaft, and across it.
func (v linkageReader) step(along, across float64) geom.Point {
	return v.at(0, along).Add(v.at(90, across)).Sub(v.shaft.Mul(2))
}

func (v linkageReader) parts() {
	v.Helper()
	link := func(classes string, from, to geom.Point) {
		corners := v.take(classes).Lines[0]
		v.same(classes, corners[0].Lerp(corners[3], 0.5), from)
		v.same(classes, corners[1].Lerp(corners[2], 0.5), to)
	}
	link("curve crank", v.shaft, v.pin)
	link("curve rod", v.crosshead, v.pin)
	rod := v.take("piston-rod").Lines[0]
	v.same("the piston rod", rod[0].Lerp(rod[3], 0.5), v.crosshead)
	v.same("the crosshead", geom.Bounds(v.take("curve crosshead").Lines[0]...).Centre(), v.crosshead)
	guides := slices.Concat(v.take("curve guide").Lines[0], v.take("curve guide").Lines[0])
	v.same("the middle of the guides", geom.Bounds(guides...).Centre(), v.at(0, 3.5))
}

func (v linkageReader) skeleton() {
	v.Helper()
	v.joins("curve crank", v.shaft, v.pin)
	v.joins("curve rod", v.pin, v.crosshead)
}

func (v linkageReader) geometry() {
	v.Helper()
	v.parts()
	v.joins("curve intercept", v.shaft, v.at(90, millLever(v.θ)))
	atCrank, radius, atCrosshead := v.take("dimension").Lines[0], v.take("dimension").Lines[0], v.take("dimension").Lines[0]
	v.same("the start of the radius", radius[0], v.shaft)
	for _, line := range [][]geom.Point{atCrank, atCrosshead} {
		v.near("the travel's dimension", line[0].Dist(line[1]), v.step(millTravel(v.θ)/300, 0).Len(), onPaper)
	}
	sin, _ := sincos(v.θ)
	v.follows("compass-arc", 0, math.Asin(millLambda*sin), func(β float64) geom.Point {
		return v.crosshead.Add(v.step(-3.5*math.Cos(β), 3.5*math.Sin(β)))
	})
}

// forces reads the arrows by the scale bar. The weight is in kN.
func (v linkageReader) forces(weight float64) {
	v.Helper()
	v.skeleton()
	bar, radiiPerKN := v.line("scale-bar"), 0.0
	for _, text := range v.scene.Texts {
		if kN, err := strconv.ParseFloat(strings.TrimSuffix(text.Line.String(), " kN"), 64); err == nil {
			radiiPerKN = bar[1].Dist(bar[2]) / kN / v.step(1, 0).Len()
		}
	}
	sin, cos := sincos(v.θ)
	net := radiiPerKN * (weight + millGasForce(v.θ) - millMassForce(v.θ) - math.Copysign(1.2, sin))
	side, tangential := net*math.Tan(math.Asin(millLambda*sin)), net*millLever(v.θ)
	force := func(classes string, start, want geom.Point) {
		v.Helper()
		from, tip := v.arrow(classes)
		v.same(classes, from, start)
		v.same(classes+"'s tip", tip, start.Add(want))
	}
	rod, along := v.step(-net, side), v.step(-tangential*sin, tangential*cos)
	force("net-force", v.crosshead, v.step(-net, 0))
	force("rod-force", v.crosshead, rod)
	force("side-force", v.crosshead, v.step(0, -side))
	force("rod-force", v.pin, rod)
	force("tangential-force", v.pin, along)
	force("radial-force", v.pin, rod.Sub(along))
}

// accelerationCentre returns the core's G at a crank angle.
func (v linkageReader) accelerationCentre(θ float64) geom.Point {
	g := kinematics.Crank{Lambda: millLambda}.Pose(kinematics.Angle(θ)).AccelerationCentre
	return v.shaft.Add(v.step(g.Along, g.Across))
}

func (v linkageReader) centres() {
	v.Helper()
	v.skeleton()
	_, cos := sincos(v.θ)
	instant := v.at(v.θ, (1350-millTravel(v.θ))/300/cos) // on the crank's line, square to the stroke at the crosshead
	for _, start := range []geom.Point{v.crosshead, v.shaft} {
		if math.Abs(cos) > 0.5 {
			v.joins("curve instant-centre", start, instant)
			continue
		}
		// I is too far away, and arrows point to it.
		from, tip := v.arrow("curve instant-centre")
		v.same("the arrow to I", from, start)
		v.near("its miss", tip.DistToSegment(start, instant), 0, onPaper)
	}
	circle := v.take("acceleration-circle").Arc
	for _, p := range []geom.Point{v.shaft, v.pin, v.crosshead, v.accelerationCentre(v.θ)} {
		v.near("distance from the circle's centre", p.Dist(circle.Centre), circle.Radius, 1e-6)
	}
	v.marks("acceleration-centre", v.accelerationCentre(v.θ))
	v.accelerations()
}

// accelerations reads the two arrows and E, and returns the place of the tip
// of the acceleration across the rod at a share of its length from X.
func (v linkageReader) accelerations() (across func(share float64) geom.Point) {
	v.Helper()
	_, a := massCurve("exact", millLambda, v.θ)
	ends := []geom.Point{v.step(-0.8*a, 0), v.shaft.Sub(v.pin).Mul(0.8)}
	for i, joint := range []geom.Point{v.crosshead, v.pin} {
		from, tip := v.arrow("curve acceleration")
		v.same("the acceleration's start", from, joint)
		v.same("its tip", tip, joint.Add(ends[i]))
	}
	normal := v.pin.Sub(v.crosshead).Unit().Perp()
	atX, atK := ends[0].Dot(normal), ends[1].Dot(normal)
	v.marks("unbent", v.crosshead.Lerp(v.pin, atX/(atX-atK)))
	return func(share float64) geom.Point {
		return v.crosshead.Lerp(v.pin, share).Add(normal.Mul(atX + share*(atK-atX)))
	}
}

func readBackBothStrokes(p proof) {
	r := p.whole(Mechanism(analyze(p, mill()), MechanismOptions{Angle: 50, BothStrokes: true}))
	for _, shown := range []float64{1, 0.45 * millLambda} { // of the rod
		at := dialOf(r.take("crank-circle").Arc, 1)
		for _, θ := range []float64{50, 230} {
			sin, cos := sincos(θ)
			v := linkageReader{r, at, θ, at(0, 0), at(θ, 1), at(0, (1350-millTravel(θ))/300)}
			r.joins("curve crank", v.shaft, v.pin)
			r.joins("curve rod", v.pin, v.pin.Lerp(v.crosshead, shown))
			r.joins("curve perpendicular", v.pin, at(0, cos))
			r.joins("curve error-segment", at(0, cos), at(0, 1-millTravel(θ)/300))
			r.follows("compass-arc", 0, math.Asin(millLambda*sin), func(β float64) geom.Point {
				return v.crosshead.Add(v.step(-3.5*math.Cos(β), 3.5*math.Sin(β)))
			})
		}
	}
	// Blau (21) and (22), for his example 31a.
	read(p.T)(Mechanism(nil, MechanismOptions{Lambda: 0.2, Angle: 45, BothStrokes: true})).
		prints("0.343 r 0.343 r 0.293 r", "0.243 r 0.243 r 0.293 r", "0.0503 r 0.0500 r 0 r")
}

func TestATrunkPistonHasNoCrosshead(t *testing.T) {
	a := millWith(t, func(c *engine.Cylinder) { c.SingleActing, c.PistonRod = true, 0 })
	r := read(t)(Mechanism(a, MechanismOptions{Angle: 50}))
	v := r.nextView(50, false)
	piston, cylinder := geom.Bounds(r.line("piston")...), geom.Bounds(r.line("cylinder")...)
	r.near("the bore", piston.Height(), v.step(400.0/300, 0).Len(), onPaper)
	if !piston.Has(v.crosshead) || !cylinder.Grow(onPaper).Holds(piston) || r.unread("piston-rod") != nil {
		t.Error("the piston does not hold its pin within the cylinder, or has a piston rod")
	}
	for _, r := range []reader{r, read(t)(Rod(a, Options{}))} {
		r.prints("piston pin X")
		if slices.ContainsFunc(r.scene.Texts, func(text scene.Text) bool { return strings.Contains(text.Line.String(), "crosshead") }) {
			t.Errorf("%s speaks of a crosshead", r.Title())
		}
	}
}

func TestMechanismKeepsItsLettersClearOfTheGuides(t *testing.T) {
	for _, a := range []*engine.Analysis{analyze(t, mill()), millWith(t, func(c *engine.Cylinder) { c.Vertical, c.SingleActing, c.PistonRod = true, true, 0 })} {
		for θ := kinematics.Angle(0); θ < 360; θ += 15 {
			for _, width := range []float64{160, 80} {
				r := read(t)(Mechanism(a, MechanismOptions{Options: Options{Width: width}, Angle: θ}))
				var letters []string
				for _, text := range r.scene.Texts {
					if text.Class == "label" {
						letters = append(letters, strings.Fields(strings.ReplaceAll(text.Line.String(), ",", ""))...)
					}
					if r.tinted("guide", text.Box().Centre()) {
						t.Errorf("at %g°, %q lies on a guide", θ, text.Line)
					}
				}
				for _, letter := range strings.Fields("O K X N P T") {
					if !slices.Contains(letters, letter) {
						t.Errorf("at %g° and %g mm, %s is lost", θ, width, letter)
					}
				}
			}
		}
	}
}

func readBackMechanism(p proof) {
	for _, θ := range []float64{50, 100, 130, 220, 310} {
		for _, vertical := range []bool{false, true} {
			a := millWith(p, func(c *engine.Cylinder) { c.Vertical = vertical })
			r := p.whole(Mechanism(a, MechanismOptions{Angle: kinematics.Angle(θ), InstantCentre: true, AccelerationCentre: true, Steady: θ == 130}))
			r.nextView(θ, vertical).geometry()
			r.nextView(θ, vertical).forces(a.Trains[0].Weight() / 1000)
			r.nextView(θ, vertical).centres()
			v := r.nextView(θ, vertical)
			v.skeleton()
			v.follows("acceleration-path", 0, 360, v.accelerationCentre)
		}
	}
}

func readBackCrankExercise(p proof) {
	r := p.whole(Worksheet(analyze(p, mill()), WorksheetOptions{Exercise: CrankExercise, Angles: []kinematics.Angle{60}, Answers: true}))
	r.says("1 cm = 150 mm")
	v := r.nextView(60, false)
	r.near("crank radius", v.pin.Dist(v.shaft), 20, 1e-9)
	for _, point := range []geom.Point{v.pin, v.at(0, 2.5), v.at(0, 4.5)} {
		r.marks("point", point)
	}
	r.marks("crosshead", v.crosshead)
	r.marks("intercept", v.at(90, millLever(60)))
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
		arrow := func(classes string) geom.Point {
			from, tip := r.arrow(classes)
			return tip.Sub(from)
		}
		net := millGasForce(θ) - millMassForce(θ) - math.Copysign(1.2, sin)
		r.near("T/P", arrow("tangential-force").Dot(geom.Pt(sin, -cos))/arrow("net-force").X, millTangentialForce(θ)/net, 1e-6)
		intercept := r.line("intercept")
		r.near("ON/r", (intercept[0].Y-intercept[1].Y)/circle.Radius, millTangentialForce(θ)/net, 1e-6)
	}
}
