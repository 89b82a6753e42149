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

// shortestArrow is the least length of an acceleration that is drawn at the width of a page, in mm.
const shortestArrow = 1.2 * 8.5 / 8

// linkageReader reads one view of the mill engine's crank train.
type linkageReader struct {
	reader
	at                    polar // in crank radii
	θ                     float64
	shaft, pin, crosshead geom.Point
}

// nextView reads the next crank circle, whose cylinder is turned clockwise from the left by the tilt.
func (r reader) nextView(θ, tilt float64) linkageReader {
	r.Helper()
	level := dialOf(r.take("crank-circle").Arc, 1)
	at := func(θ, radius float64) geom.Point { return level(θ+tilt, radius) }
	return linkageReader{r, at, θ, at(0, 0), at(θ, 1), at(0, (1350-millTravel(θ))/300)}
}

// step returns a step on the page: along the stroke from the shaft, and across it.
func (v linkageReader) step(along, across float64) geom.Point {
	return v.at(0, along).Add(v.at(90, across)).Sub(v.shaft.Mul(2))
}

// extent returns the bounds of the next part with the classes, in crank radii
// along the stroke and across it.
func (v linkageReader) extent(classes string) geom.Box {
	v.Helper()
	b, along, across := geom.Bounds(), v.step(1, 0), v.step(0, 1)
	for _, p := range v.take(classes).Lines[0] {
		p = p.Sub(v.shaft).Mul(1 / along.Dot(along))
		b = b.Including(geom.Pt(p.Dot(along), p.Dot(across)))
	}
	return b
}

func (v linkageReader) parts() {
	v.Helper()
	link := func(classes string, joints ...geom.Point) {
		outline := v.take(classes).Lines[0]
		for _, joint := range joints {
			if v.marks("joint", joint); !geom.Inside(outline, joint) {
				v.Errorf("%q does not hold its joint", classes)
			}
		}
	}
	link("curve crank", v.shaft, v.pin)
	link("curve rod", v.crosshead, v.pin)
	const exact = 1e-9
	x := (1350 - millTravel(v.θ)) / 300
	cylinder, piston, rod := v.extent("curve cylinder"), v.extent("curve piston"), v.extent("piston-rod")
	v.near("the bore", piston.Height(), 400.0/300, exact)
	v.near("the piston rod's start", rod.Min.X, x, exact)
	v.near("the piston rod's end", rod.Max.X, piston.Min.X, exact)
	v.near("the crosshead", v.extent("curve crosshead").Centre().X, x, exact)
	for range 2 {
		v.near("the middle of a guide", v.extent("curve guide").Centre().X, 3.5, exact)
	}
	head, foot := v.all("working-space")[0].Lines[0], v.all("working-space")[0].Lines[1]
	gained := (math.Abs(geom.Area(head)) - math.Abs(geom.Area(foot))) / v.step(1, 0).Dot(v.step(1, 0))
	v.near("the head end's space less the crank end's", gained, 400.0/300*(2*millTravel(v.θ)-600)/300, 1e-6)
	if !cylinder.ContainsBox(piston) {
		v.Error("the piston has left the cylinder")
	}
}

func (v linkageReader) skeleton() {
	v.Helper()
	v.joins("curve crank", v.shaft, v.pin)
	v.joins("curve rod", v.pin, v.crosshead)
}

func (v linkageReader) geometry() {
	v.Helper()
	v.skeleton()
	v.joins("curve intercept", v.shaft, v.at(90, millLever(v.θ)))
	atCrank, atCrosshead := v.take("dimension").Lines[0], v.take("dimension").Lines[0]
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
	v.parts()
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
	force("rod-force", v.pin, rod)
	// The side force starts outside the guide, on its line of action through the crosshead.
	from, tip := v.arrow("side-force")
	v.same("side-force's tip", tip, from.Add(v.step(0, -side)))
	v.same("side-force's line of action", from, v.crosshead.Add(v.step(0, -side).Unit().Mul(from.Dist(v.crosshead))))
	force("tangential-force", v.pin, along)
	force("radial-force", v.pin, rod.Sub(along))
}

// accelerationCentre returns the core's G at a crank angle.
func (v linkageReader) accelerationCentre(θ float64) geom.Point {
	g := kinematics.Crank{Lambda: millLambda}.Pose(kinematics.Angle(θ)).AccelerationCentre
	return v.shaft.Add(v.step(g.Along, g.Across))
}

func (v linkageReader) instantCentre() {
	v.Helper()
	v.skeleton()
	_, cos := sincos(v.θ)
	instant := v.at(v.θ, (1350-millTravel(v.θ))/300/cos) // on the crank's line, square to the stroke at the crosshead
	for _, start := range []geom.Point{v.crosshead, v.shaft} {
		if math.Abs(cos) > 0.5 {
			v.joins("curve instant-centre", start, instant)
			continue
		}
		// I is too far away, and the rays stop short.
		ray := v.take("curve instant-centre").Lines[0]
		v.same("the ray to I", ray[0], start)
		v.near("its miss", ray[1].DistToSegment(start, instant), 0, onPaper)
	}
}

func (v linkageReader) accelerationCircle() {
	v.Helper()
	v.skeleton()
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
	for i, joint := range slices.Backward([]geom.Point{v.crosshead, v.pin}) {
		if ends[i].Len() < shortestArrow {
			continue
		}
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
	circle := r.take("crank-circle").Arc
	at := dialOf(circle, 1)
	for _, θ := range []float64{50, 230} {
		sin, cos := sincos(θ)
		v := linkageReader{r, at, θ, at(0, 0), at(θ, 1), at(0, (1350-millTravel(θ))/300)}
		v.skeleton()
		r.joins("curve perpendicular", v.pin, at(0, cos))
		r.joins("curve error-segment", at(0, cos), at(0, 1-millTravel(θ)/300))
		r.follows("compass-arc", 0, math.Asin(millLambda*sin), func(β float64) geom.Point {
			return v.crosshead.Add(v.step(-3.5*math.Cos(β), 3.5*math.Sin(β)))
		})
	}
	// Blau (21) and (22), for his example 31a.
	read(p.T)(Mechanism(nil, MechanismOptions{Options: Options{Panels: "table"}, Lambda: 0.2, Angle: 45})).
		prints("0.343 r 0.343 r 0.293 r", "0.243 r 0.243 r 0.293 r", "0.0503 r 0.0500 r 0 r")
}

func TestTheCaptionSaysWhenTheSideForceHasNoArrow(t *testing.T) {
	// With λ = 1/3.5, the side force is 5 % of the piston force at 10°, and 22 % at 50°.
	for θ, drawn := range map[kinematics.Angle]bool{10: false, 50: true} {
		r := read(t)(Mechanism(analyze(t, mill()), MechanismOptions{Angle: θ}))
		hasArrow, isSaid := r.unread("side-force") != nil, strings.Contains(r.Caption(), "too small to draw")
		if hasArrow != drawn || isSaid == drawn {
			t.Errorf("at %g° the arrow is %t, want %t, and the remark is %t", θ, hasArrow, drawn, isSaid)
		}
	}
}

func TestATrunkPistonHasNoCrosshead(t *testing.T) {
	a := millWith(t, func(c *engine.Cylinder) { c.SingleActing, c.PistonRod = true, 0 })
	r := read(t)(Mechanism(a, MechanismOptions{Angle: 50}))
	v := r.nextView(50, 0)
	piston, cylinder := geom.Bounds(r.line("piston")...), geom.Bounds(r.line("cylinder")...)
	r.near("the bore", piston.Height(), v.step(400.0/300, 0).Len(), onPaper)
	if !piston.Contains(v.crosshead) || !cylinder.Grow(onPaper).ContainsBox(piston) || r.unread("piston-rod") != nil {
		t.Error("the piston does not hold its pin within the cylinder, or has a piston rod")
	}
	r.says("TDC", "BDC")
	all := Options{Panels: "all"}
	for _, r := range []reader{read(t)(Mechanism(a, MechanismOptions{Options: all, Angle: 50})), read(t)(Rod(a, all))} {
		r.says("piston pin X")
		named := func(text scene.Text) bool { return strings.Contains(text.Line.String(), "crosshead") }
		if slices.ContainsFunc(r.scene.Texts, named) || strings.Contains(r.Caption(), "crosshead") {
			t.Errorf("%s speaks of a crosshead", r.Title())
		}
	}
}

func TestACylinderStandsAtItsAngleOrTheCaptionSaysSo(t *testing.T) {
	for _, c := range []struct {
		bank   kinematics.Angle
		steady bool
		tilt   float64
		says   string
	}{
		{bank: -45, tilt: 45},
		{bank: 45, tilt: 135},
		{bank: 90, says: "stands at 180° to the horizontal"},
		{steady: true, says: "is drawn lying; in truth its cylinder stands at 90°"},
	} {
		a := millWith(t, func(one *engine.Cylinder) { one.Vertical, one.Banks = true, []kinematics.Angle{c.bank} })
		r := read(t)(Mechanism(a, MechanismOptions{Angle: 50, Steady: c.steady}))
		r.nextView(50, c.tilt).parts()
		r.says(c.says)
	}
}

func TestASteadyMechanismStandsStill(t *testing.T) {
	rigid := millWith(t, func(c *engine.Cylinder) {
		c.Rod.Mass, c.Rod.CentreOfMass, c.Rod.RadiusOfGyration = 90, 0.4, 0.35
	})
	for _, a := range []*engine.Analysis{rigid, millFourStroke(t)} {
		for _, o := range []Options{{Width: 160, Height: 60}, {Width: 80}, {Width: 160, Panels: "all"}} {
			first := read(t)(Mechanism(a, MechanismOptions{Options: o, Steady: true}))
			for θ := kinematics.Angle(1); θ < a.Cycle; θ += 37 {
				r := read(t)(Mechanism(a, MechanismOptions{Options: o, Angle: θ, Steady: true}))
				r.near("the height", r.scene.Height, first.scene.Height, 0)
				r.joins("scale-bar", first.line("scale-bar")...)
				for i, circle := range r.all("crank-circle") {
					if circle.Arc != first.all("crank-circle")[i].Arc {
						t.Errorf("at %g°, crank circle %d has moved", θ, i+1)
					}
				}
				if faults := append(layoutFaults(r.scene), r.unplacedLabels...); faults != nil {
					t.Errorf("at %g° and %g mm: %q", θ, o.Width, faults)
				}
			}
		}
	}
}

func readBackMechanism(p proof) {
	for _, θ := range []float64{50, 100, 130, 220, 310} {
		for _, tilt := range []float64{0, 90} {
			a := millWith(p, func(c *engine.Cylinder) { c.Vertical = tilt == 90 })
			r := p.whole(Mechanism(a, MechanismOptions{
				Options: Options{Panels: "engine,geometry", Height: 400}, Angle: kinematics.Angle(θ),
				InstantCentre: true, AccelerationCentre: true, Steady: θ == 130 && tilt == 0,
			}))
			v := r.panel("engine").nextView(θ, tilt)
			v.forces(a.Trains[0].Weight() / 1000)
			r.points(θ+10, v.shaft, v.at(θ+10, 1))
			r.panel("geometry").nextView(θ, tilt).geometry()
			r.panel("instant").nextView(θ, tilt).instantCentre()
			r.panel("acceleration").nextView(θ, tilt).accelerationCircle()
			v = r.panel("path").nextView(θ, tilt)
			v.skeleton()
			v.follows("acceleration-path", 0, 360, v.accelerationCentre)
		}
	}
}

func readBackCrankExercise(p proof) {
	options := WorksheetOptions{Exercise: CrankExercise, Angles: []kinematics.Angle{60}, Answers: true}
	r := p.whole(Worksheet(analyze(p, mill()), options))
	r.says("r = 21 mm", "l = 73.5 mm") // 5.5 radii in 116 mm
	v := r.nextView(60, 90)
	r.near("crank radius", v.pin.Dist(v.shaft), 21, 1e-9)
	for _, point := range []geom.Point{v.pin, v.at(0, 2.5), v.at(0, 4.5)} {
		r.marks("point", point)
	}
	r.marks("crosshead", v.crosshead)
	r.marks("intercept", v.at(90, millLever(60)))
}

func TestMechanismIsToScaleInEveryQuadrant(t *testing.T) {
	for θ := 0.0; θ < 360; θ += 15 {
		r := read(t)(Mechanism(analyze(t, mill()),
			MechanismOptions{Options: Options{Panels: "engine,geometry"}, Angle: kinematics.Angle(θ)}))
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
		ratio := arrow("tangential-force").Dot(geom.Pt(sin, -cos)) / arrow("net-force").X
		r.near("T/P", ratio, millTangentialForce(θ)/net, 1e-6)
		intercept, circle := r.line("intercept"), r.panel("geometry").arc("crank-circle")
		r.near("ON/r", (intercept[0].Y-intercept[1].Y)/circle.Radius, millTangentialForce(θ)/net, 1e-6)
	}
}
