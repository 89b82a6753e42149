package diagram

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func init() {
	readBack("Andresen", readBackDials)
	readBack("Andresen", readBackExpansion)
	readBack("Andresen", readBackLinkMotion)
}

// dialByScale reads the next dial by its bar of scale,
// and returns its mid circle's radius.
func (r reader) dialByScale() (at polar, mid float64) {
	r.Helper()
	bar, circle := r.all("scale")[0].Lines[0], r.take("curve mid-circle").Arc
	for _, text := range r.scene.Texts {
		if text.Class == "scale" && text.At.Dist(bar[1]) < 4 {
			length, err := strconv.ParseFloat(strings.TrimSuffix(text.Line.String(), " mm"), 64)
			if err != nil {
				r.Fatal(err)
			}
			mid = circle.Radius * length / bar[0].Dist(bar[1])
		}
	}
	return dialOf(circle, mid), mid
}

// lessCut returns the dial in which radii are given as they are before a cut.
func (at polar) lessCut(cut float64) polar {
	return func(θ, radius float64) geom.Point { return at(θ, radius-cut) }
}

// cutDial is dialByScale, with the length that is said to be cut out put back.
func (r reader) cutDial(v millValve) polar {
	r.Helper()
	at, mid := r.dialByScale()
	if cut := v.rodLength() - mid; v.rodLength() > 8*50 || v.shared {
		r.says(fmt.Sprintf("cut out: %.0f mm", cut))
		r.near("the cut", cut, math.Round(cut), 1e-6)
		return at.lessCut(cut)
	}
	r.near("the mid circle", mid, v.rodLength(), 1e-6)
	return at
}

// bearing returns the crank angle of a point in a dial.
func (at polar) bearing(p geom.Point) float64 {
	return math.Mod(p.Sub(at(0, 1e4).Lerp(at(180, 1e4), 0.5)).Angle()+540, 360)
}

// gap checks that the next dimension with the classes lies on a ray, between
// the two radii that are true there, and returns its angle.
func (r reader) gap(classes string, at polar, a, b func(θ float64) float64) float64 {
	r.Helper()
	line := r.take("curve dimension " + classes).Lines[0]
	θ := at.bearing(line[1])
	r.same("the foot of "+classes, line[0], at(θ, min(a(θ), b(θ))))
	r.same("the head of "+classes, line[1], at(θ, max(a(θ), b(θ))))
	return θ
}

func always(v float64) func(float64) float64 { return func(float64) float64 { return v } }

func printed(format string, values ...any) string {
	return strings.ReplaceAll(fmt.Sprintf(format, values...), "= -", "= −")
}

// opening checks a way's events, its shaded opening and the port's limit.
func (r reader) opening(v millValve, at polar, w way) {
	r.Helper()
	lap := v.radiusOf(w.sign * w.lap)
	from, to := v.beyond(w, 0)
	r.marks("event", at(from, lap))
	r.marks("event", at(to, lap))
	for _, θ := range v.within(w) {
		open := v.opening(w, θ)
		if v.rider != 0 && w.steam {
			open = max(0, min(open, v.rider.passage(w, θ)))
		}
		r.spans("opening "+w.classes, at(θ, lap), at(θ, v.radiusOf(w.sign*(w.lap+open))))
		if open == 0 && r.tinted("opening "+w.classes, at(θ, v.radiusOf(w.sign*(w.lap+v.opening(w, θ)/2)))) {
			r.Errorf("%s is shaded at %.0f°, after the cut-off", w.classes, θ)
		}
	}
	from, to = v.beyond(w, millPort)
	r.follows("port-limit", from, to, at.circle(v.radiusOf(w.sign*(w.lap+millPort))))
}

// endDials reads the dial of each end, whose ray is at θ.
func (r reader) endDials(v millValve, θ float64) {
	r.Helper()
	for _, steam := range millWays[:2] {
		at, exhaust, mid := r.cutDial(v), millWays[2+steam.end], always(v.rodLength())
		r.follows("curve valve-circle", 0, 360, at.of(v.radius))
		if travel := at(0, 0).Dist(at(0, 100)); (v.rodLength() > 8*50 || v.shared) && travel < 8 {
			r.Errorf("the valve's travel is %.1f mm on paper", travel)
		}
		for _, w := range []way{steam, exhaust} {
			from, to := v.beyond(w, 0)
			lap := v.radiusOf(w.sign * w.lap)
			r.opening(v, at, w)
			r.follows("lap-circle "+w.classes, from-7, to+7, at.circle(lap))
			r.gap("lap "+w.classes, at, mid, always(lap))
			r.says(fmt.Sprintf("%.1f %%", 100*w.end.Share(millTravel(to)/600)), fmt.Sprintf(" = %g\n", w.lap))
		}
		lap, dead := always(v.radiusOf(steam.sign*steam.lap)), steam.end.DeadCentre().Degrees()
		r.near("the ray", r.gap("displacement", at, mid, v.radius), θ, 1e-6)
		r.near("the lead's ray", math.Remainder(r.gap("lead", at, lap, v.radius)-dead, 360), 0, 1e-6)
		through, most := func(θ float64) float64 { return v.opening(steam, θ) }, float64(millPort)
		if x := v.rider; x != 0 {
			through = func(θ float64) float64 { return min(v.opening(steam, θ), x.passage(steam, θ)) }
			narrower := crossing(func(θ float64) float64 { return v.opening(steam, θ) - x.passage(steam, θ) }, dead, x.cutoff(steam))
			most = through(narrower)
			r.follows("curve passage-opening", narrower, x.cutoff(steam), at.of(func(θ float64) float64 {
				return v.radiusOf(steam.sign * (steam.lap + x.passage(steam, θ)))
			}))
		}
		widest := r.gap("greatest-opening", at, lap, always(v.radiusOf(steam.sign*(steam.lap+most))))
		r.near("the greatest opening", through(widest), most, 0.05)
		r.says(printed("ξ = %.1f", v.side()*v.shift(θ)), printed("s = %.1f %%", 100*steam.end.Share(millTravel(θ)/600)), fmt.Sprintf("omax = %.3g", most),
			strings.ReplaceAll(fmt.Sprintf("lead %.1f", steam.sign*v.shift(dead)-steam.lap), "-", "−"))
		r.phases(v, at, steam, exhaust)
	}
}

// phases checks that the rim is tinted for each phase between its events.
func (r reader) phases(v millValve, at polar, steam, exhaust way) {
	r.Helper()
	admission, _ := v.beyond(steam, 0)
	release, compression := v.beyond(exhaust, 0)
	ends := func(phase string) (from, to float64) {
		arc := outlines(r.take("phase " + phase + "-phase"))[0]
		return at.bearing(arc[0]), at.bearing(arc[len(arc)-1])
	}
	admitted, _ := ends("admission")
	released, exhausted := ends("exhaust")
	compressing, compressed := ends("compression")
	for _, pair := range [][2]float64{{admitted, admission}, {released, release}, {exhausted, compression}, {compressing, compression}, {compressed, admission}} {
		r.near("a phase's end, less its event", math.Remainder(pair[0]-pair[1], 360), 0, 1e-4)
	}
}

// unrolled reads the openings against the crank angle, of which the
// expansion valve may leave only so much to the steam.
func (r reader) unrolled(v millValve, passage func(way, float64) float64) {
	r.Helper()
	r.says("(mm)")
	for _, w := range millWays {
		at, up := r.column(int(w.end)).scales(0), w.sign*w.end.Sign()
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

func ray(θ kinematics.Angle) *kinematics.Angle { return &θ }

func readBackDials(p proof) {
	for _, v := range []millValve{{}, {inside: true}, {rod: 150}, {rod: 405}, {rod: 3000, inside: true}} {
		r := p.whole(Andresen(v.analyze(p), AndresenOptions{Angle: ray(250)}))
		r.endDials(v, 250)
		r.trueCircles(v, 250)
		r.unrolled(v, nil)
		r.follows("curve displacement", 0, 360, r.scales(2).of(func(θ float64) float64 { return v.side() * v.shift(θ) }))
		r.tabulates(v)
		r.says(fmt.Sprintf("= %#.3g.", v.rodLength()/1050))

		r = p.whole(Andresen(v.analyze(p), AndresenOptions{Sketch: true, Angle: ray(250)}))
		r.endDials(v, 250)
		r.trueCircles(v, 250)
		r.sketch(v)

		r = p.whole(Andresen(v.analyze(p), AndresenOptions{Options: Options{Width: 80}, Angle: ray(100)}))
		r.endDials(v, 100)
		r.trueCircles(v, 100)
	}
}

// millRider is the mill engine's expansion valve, with a rod of that length.
type millRider float64

func (x millRider) radius(θ float64) float64 { return rodEnd(θ+180, float64(x)) - float64(x) + 300 }

func (x millRider) cutoff(w way) float64 {
	dead := w.end.DeadCentre().Degrees()
	return crossing(func(θ float64) float64 { return w.end.Share(millTravel(θ)/600) - 1.0/3 }, dead, dead+180)
}

// offset returns the gap, as a difference of radii.
func (x millRider) offset(w way) float64 {
	return x.radius(x.cutoff(w)) - millValve{}.radius(x.cutoff(w))
}

func (x millRider) analyze(t testing.TB) *engine.Analysis {
	return millWith(t, func(c *engine.Cylinder) { c.Expansion.RodLength = float64(x) / 1000 })
}

// With a rod of another length, the expansion valve's curve is no circle.
func readBackExpansion(p proof) {
	for _, x := range []millRider{300, 450} {
		v := millValve{rider: x}
		x.readColumn(p)
		for _, sketch := range []bool{false, true} {
			r := p.whole(Andresen(x.analyze(p), AndresenOptions{Sketch: sketch, Angle: ray(250)}))
			r.endDials(v, 250)
			at := r.cutDial(v)
			r.follows("curve valve-circle", 0, 360, at.of(v.radius))
			r.follows("curve expansion-circle", 0, 360, at.of(x.radius))
			for _, w := range millWays[:2] {
				dead := w.end.DeadCentre().Degrees()
				admission, _ := v.beyond(w, 0)
				edge := at.of(func(θ float64) float64 { return v.radius(θ) + x.offset(w) })
				r.follows("curve passage-edge", admission, x.cutoff(w), edge)
				r.spans("opening passage", edge(dead+20), at(dead+20, x.radius(dead+20)))
				r.gap("gap", at, v.radius, func(θ float64) float64 { return v.radius(θ) + x.offset(w) })
				r.says(fmt.Sprintf(" = %.1f mm", w.sign*x.offset(w)), "cut-off2\n33.3 %")
			}
			if sketch {
				r.riderSketch(x)
			} else {
				r.follows("curve expansion-circle", 0, 360, r.trueCircles(v, 250).of(x.radius))
				r.unrolledRider(x)
			}
		}
	}
}

// In a column, each end's dial holds the expansion valve's closing edge.
func (x millRider) readColumn(p proof) {
	v := millValve{rider: x, shared: true}
	r := p.whole(Andresen(x.analyze(p), AndresenOptions{Options: Options{Width: 80}, Angle: ray(290)}))
	r.endDials(v, 290)
	for _, w := range millWays[:2] {
		r.says(fmt.Sprintf(" = %.1f mm", w.sign*x.offset(w)))
	}
	r.follows("curve expansion-circle", 0, 360, r.trueCircles(v, 290).of(x.radius))
}

// passage returns how far the expansion valve leaves a way's passage open.
func (x millRider) passage(w way, θ float64) float64 {
	return w.sign * (millValve{}.radius(θ) + x.offset(w) - x.radius(θ))
}

func (r reader) unrolledRider(x millRider) {
	r.Helper()
	var v millValve
	r.unrolled(v, x.passage)
	for _, w := range millWays[:2] { // the edge comes in through the top of its frame
		graph := r.column(int(w.end)).scales(0).of(func(θ float64) float64 { return x.passage(w, θ) })
		top := r.frame(int(w.end)).Min.Y
		r.follows("curve passage", crossing(func(θ float64) float64 { return graph(θ).Y - top }, w.end.DeadCentre().Degrees(), x.cutoff(w)), x.cutoff(w), graph)
	}
}

// riderSketch measures the laps and the gaps on the section of a main valve.
func (r reader) riderSketch(x millRider) {
	r.Helper()
	var blocks [4]geom.Box
	for i := range blocks {
		blocks[i] = geom.Bounds(r.take("port-face").Lines[0]...)
	}
	body, mm := r.take("curve valve").Lines[0], (blocks[1].Min.X-blocks[0].Max.X)/millPort
	for i, lap := range []float64{blocks[0].Max.X - body[0].X, body[5].X - blocks[2].Min.X, body[1].X - blocks[1].Min.X, blocks[3].Max.X - body[4].X} {
		r.near("lap of "+millWays[i].classes, lap/mm, millWays[i].lap, 1e-6)
	}
	for _, w := range millWays[:2] {
		bar, plate := r.take("curve valve").Lines[0], r.take("curve expansion-valve").Lines[0]
		r.near("gap of "+w.classes, (plate[0].X-bar[3].X)/mm, x.offset(w), 1e-4)
	}
}

// otherGear moves a valve as the mill engine's eccentric would on a rod of 3 m,
// and tells a diagram nothing else.
type otherGear struct{ valve.Slide }

func (otherGear) Reach() (least, most float64) { return -0.05, 0.05 }

func (g otherGear) Crossings(shift float64) (rising, falling kinematics.Angle) {
	return g.Beyond(1, shift)
}

func readBackLinkMotion(p proof) {
	v := millValve{rod: 3000}
	a := v.analyze(p)
	slide := a.Trains[0].Valve
	slide.Gear, slide.Eccentric = otherGear{*slide}, valve.Eccentric{}
	r := p.whole(Andresen(a, AndresenOptions{NoUnrolled: true}))
	for _, steam := range millWays[:2] {
		at, mid := r.dialByScale()
		at = at.lessCut(3000 - mid)
		r.follows("curve valve-circle", 0, 360, at.of(v.radius))
		r.gap("displacement", at, always(3000), v.radius)
		for _, w := range []way{steam, millWays[2+steam.end]} {
			from, to := v.beyond(w, 0)
			r.opening(v, at, w)
			r.follows("lap-circle "+w.classes, from-7, to+7, at.circle(v.radiusOf(w.sign*w.lap)))
			r.gap("lap "+w.classes, at, always(3000), always(v.radiusOf(w.sign*w.lap)))
		}
		lap := always(v.radiusOf(steam.sign * steam.lap))
		r.gap("lead", at, lap, v.radius)
		r.gap("greatest-opening", at, lap, always(v.radiusOf(steam.sign*(steam.lap+millPort))))
	}
	r.tabulates(v)
	if _, err := Andresen(a, AndresenOptions{TrueScale: true}); err == nil {
		p.Error("a gear without an eccentric is drawn in true circles")
	}
}
