package diagram

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/valve"
)

func init() {
	readBack("Andresen", readBackDials)
	readBack("Andresen", readBackLinkMotion)
	readBack("Andresen", readBackUnrolled)
	readBack("Andresen", readBackSketchAndTable)
}

// andresenValves are the valves on which each panel is read back.
var andresenValves = []millValve{
	{}, {inside: true}, {rod: 150}, {rod: 3000, inside: true},
	{rider: ownRider}, {rider: ownRider, inside: true}, {rider: ownRider, rod: 450},
	{rider: reopeningRider}, {rider: lateRider},
}

func ray(θ kinematics.Angle) *kinematics.Angle { return &θ }

// andresenPanels starts to read the named panels of a valve, with a ray at 250°.
func (p proof) andresenPanels(v millValve, panels string) reader {
	p.Helper()
	p.Logf("%s of %+v", panels, v)
	return p.whole(Andresen(v.analyze(p), AndresenOptions{Options: Options{Panels: panels}, Angle: ray(250)}))
}

// scaleOf returns the mm on paper for one of the valve. A panel without a bar
// of scale goes by the last one before it.
func (r reader) scaleOf(panel string) (scale float64) {
	r.Helper()
	shown, _ := r.Panels()
	for _, name := range shown[:slices.Index(shown, panel)+1] {
		part := r.panel(name)
		for _, text := range part.scene.Texts {
			number, isLength := strings.CutSuffix(text.Line.String(), " mm")
			length, err := strconv.ParseFloat(number, 64)
			if text.Class == "label scale" && isLength && err == nil {
				scale = geom.Bounds(part.line("scale")...).Width() / length
			}
		}
	}
	if scale == 0 {
		r.Fatalf("the panel %q has no bar of scale", panel)
	}
	return scale
}

// dial reads a panel by its mid circle and its bar of scale. In the result,
// radii are distances from the shaft as they are before the middle is cut out.
func (r reader) dial(panel string, v millValve) polar {
	r.Helper()
	circle := r.panel(panel).take("curve mid-circle").Arc
	mid := circle.Radius / r.scaleOf(panel)
	return dialOf(circle, mid).lessCut(v.rodLength() - mid)
}

// lessCut returns the dial in which radii are given as they are before a cut.
func (at polar) lessCut(cut float64) polar {
	return func(θ, radius float64) geom.Point { return at(θ, radius-cut) }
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
	θ := at.bearing(line[0].Lerp(line[1], 0.5))
	from, to := at(θ, a(θ)), at(θ, b(θ))
	if line[0].Dist(to) < line[0].Dist(from) {
		from, to = to, from
	}
	r.same("the foot of "+classes, line[0], from)
	r.same("the head of "+classes, line[1], to)
	return θ
}

func always(v float64) func(float64) float64 { return func(float64) float64 { return v } }

func printed(format string, values ...any) string {
	return strings.ReplaceAll(fmt.Sprintf(format, values...), "= -", "= −")
}

// shaded checks that a way is shaded by as much as both valves leave it open.
// place gives the point on the page of an opening at an angle.
func (r reader) shaded(v millValve, w way, place func(θ, opening float64) geom.Point) {
	r.Helper()
	from, to := v.beyond(w, 0)
	for _, θ := range append(v.within(w), from+0.04*(to-from), from+0.93*(to-from)) {
		open := v.through(w, θ)
		r.spans("opening "+w.classes, place(θ, 0), place(θ, open))
		if open == 0 && r.tinted("opening "+w.classes, place(θ, v.opening(w, θ)/2)) {
			r.Errorf("%s is shaded at %.0f°, where the passage is shut", w.classes, θ)
		}
	}
}

// shadedInDial is shaded for the area beyond a lap's circle.
func (r reader) shadedInDial(v millValve, at polar, w way) {
	r.Helper()
	r.shaded(v, w, func(θ, opening float64) geom.Point { return at(θ, v.openRadius(w, opening)) })
}

// eventsInDial checks the dots and the rays of a way's two events.
func (r reader) eventsInDial(v millValve, at polar, w way) {
	r.Helper()
	shaft := at(0, 1e4).Lerp(at(180, 1e4), 0.5)
	opens, shuts := v.events(w)
	for _, θ := range []float64{opens, shuts} {
		r.marks("event", at(θ, v.lapRadius(w)))
		r.ray(func(θ, radius float64) geom.Point { return shaft.Lerp(at(θ, 1e4), radius/1e4) }, θ)
	}
}

// displacement checks the dimension on the ray at 250°.
func (r reader) displacement(v millValve, at polar) {
	r.Helper()
	r.near("the ray", r.gap("displacement", at, always(v.rodLength()), v.radius), 250, 1e-6)
	r.says(printed("ξ = %.1f mm", v.rodLength()-v.radius(250)))
}

// endDials reads the dial of each end.
func (r reader) endDials(v millValve) {
	r.Helper()
	for _, steam := range millWays[:2] {
		at, exhaust := r.dial(steam.end.String(), v), millWays[2+steam.end]
		r := r.panel(steam.end.String())
		r.follows("curve valve-circle", 0, 360, at.of(v.radius))
		r.displacement(v, at)
		for _, w := range []way{steam, exhaust} {
			from, to := v.beyond(w, 0)
			r.follows("lap-circle "+w.classes, from, to, at.circle(v.lapRadius(w)))
			r.shadedInDial(v, at, w)
			r.eventsInDial(v, at, w)
			from, to = v.beyond(w, millPort)
			r.follows("port-limit", from, to, at.circle(v.openRadius(w, millPort)))
		}
		r.namesEvents(v, steam, exhaust)

		lap, most := always(v.lapRadius(steam)), v.widest(steam)
		r.gap("lap "+steam.classes, at, always(v.rodLength()), lap)
		θ := r.gap("greatest-opening", at, lap, always(v.openRadius(steam, most)))
		r.near("the opening on the ray of the greatest", v.through(steam, θ), most, 0.02)
		r.says("lap", fmt.Sprintf("opening\n%g mm", math.Round(10*most)/10))
		if (steam.end == kinematics.HeadEnd) != v.inside { // the dial whose exhaust lies outermost
			θ = r.gap("port-width", at, always(v.lapRadius(exhaust)), always(v.openRadius(exhaust, millPort)))
			r.near("the opening on the ray of the full port", v.opening(exhaust, θ), millPort, 0)
			r.says("full port\n24 mm")
		}
		if v.hasRider() {
			r.closingEdge(v, at, steam)
		}
	}
}

// namesEvents checks that all four events are named, each with its value.
func (r reader) namesEvents(v millValve, steam, exhaust way) {
	r.Helper()
	admission, cutoff := v.events(steam)
	release, compression := v.events(exhaust)
	when := fmt.Sprintf("%.0f°\n", steam.dead())
	switch late := math.Round(admission - steam.dead()); {
	case late < 0:
		when = fmt.Sprintf("%.0f° early", -late)
	case late > 0:
		when = fmt.Sprintf("%.0f° late", late)
	}
	r.says(
		"admission\n"+when,
		fmt.Sprintf("cut-off\n%.0f %%", steam.share(cutoff)),
		fmt.Sprintf("release\n%.0f %%", steam.share(release)),
		fmt.Sprintf("compression\n%.0f %%", steam.share(compression)),
	)
}

// closingEdge reads the expansion valve's edge in an end's dial. It is drawn
// on each side of the shut passage, as long as that is narrower than the port.
func (r reader) closingEdge(v millValve, at polar, w way) {
	r.Helper()
	passage := v.passage(w)
	edge := at.of(func(θ float64) float64 { return v.openRadius(w, passage(θ)) })
	wider := func(θ float64) float64 { return passage(θ) - v.opening(w, θ) }
	from, cutoff := v.events(w)
	if wider(from+hair) > 0 {
		from = crossing(wider, from, cutoff)
	}
	r.follows("curve passage-opening", from, cutoff, edge)

	_, shuts := v.beyond(w, 0)
	r.marks("main-cutoff", at(shuts, v.lapRadius(w)))
	θ := cutoff + 5 // where only the main valve is open
	r.spans("shut", at(θ, v.lapRadius(w)), at(θ, v.openRadius(w, v.opening(w, θ))))
	reopens := passage(shuts) > 0
	if reopens {
		from = crossing(passage, cutoff+hair, shuts)
		r.follows("curve passage-opening", from, crossing(wider, from, shuts), edge)
	}
	if reopens != (v.rider == reopeningRider) {
		r.Errorf("%s: the passage reopens: %t", w.classes, reopens)
	}
}

// expansionDial reads the expansion valve's curve against the main valve's.
func (r reader) expansionDial(v millValve) {
	r.Helper()
	at := r.dial("expansion", v)
	r = r.panel("expansion")
	r.follows("curve valve-circle", 0, 360, at.of(v.radius))
	r.follows("curve expansion-circle", 0, 360, at.of(v.riderRadius))
	for _, w := range millWays[:2] {
		gap := v.gap(w)
		edge := func(θ float64) float64 { return v.radius(θ) + w.sign*v.side()*gap }
		admission, cutoff := v.events(w)
		θ := (admission + cutoff) / 2
		r.follows("curve passage-edge", admission, cutoff, at.of(edge))
		r.spans("opening passage "+w.end.String()+"-end", at(θ, edge(θ)), at(θ, v.riderRadius(θ)))
		r.marks("event", at(cutoff, v.riderRadius(cutoff)))
		r.gap("gap", at, v.radius, edge)
		r.says(printed("g = %.1f mm", gap), "cut-off\n33 %")
	}
}

func readBackDials(p proof) {
	if !(millValve{rider: lateRider}).analyze(p).Trains[0].Rider.Settings.Head.Late {
		p.Error("no passage opens late")
	}
	for _, v := range andresenValves {
		if !v.hasRider() {
			p.andresenPanels(v, "").endDials(v)
			continue
		}
		r := p.andresenPanels(v, "head,crank,expansion")
		r.endDials(v)
		r.expansionDial(v)
	}
	for _, size := range []Options{{Width: 80}, {Width: 254, Height: 143}} {
		v := millValve{rod: 1200}
		p.whole(Andresen(v.analyze(p), AndresenOptions{Options: size, Angle: ray(250)})).endDials(v)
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
	draw := func(panels string) reader {
		return p.whole(Andresen(a, AndresenOptions{Options: Options{Panels: panels}, Angle: ray(250)}))
	}
	draw("").endDials(v)
	draw("openings,displacement").unrolled(v)
	r := draw("sketch,table")
	r.sketch(v)
	r.tabulates(v)
}

// inTurn calls a function for each part of a stretch of angles that lies between 0° and 360°.
func inTurn(from, to float64, part func(from, to float64)) {
	for _, turn := range []float64{-360, 0, 360} {
		if start, stop := max(0, from+turn), min(360, to+turn); start < stop {
			part(start, stop)
		}
	}
}

// unrolled reads the panels "openings" and "displacement", which share their abscissa.
func (r reader) unrolled(v millValve) {
	r.Helper()
	r.says("(mm)")
	for _, w := range millWays {
		r.openingChart(v, w)
	}
	at := r.scales(2)
	shift := at.of(func(θ float64) float64 { return v.rodLength() - v.radius(θ) })
	r.follows("curve displacement", 0, 360, shift)
	r.joins("curve ray", at(250, 0), shift(250))
	r.says(printed("ξ = %.1f mm", v.rodLength()-v.radius(250)))
	r.points(40, at(40, 0), shift(40))
	for _, w := range millWays {
		from, to := v.beyond(w, 0)
		lap := v.rodLength() - v.lapRadius(w)
		inTurn(from, to, func(from, to float64) { r.joins("curve lap "+w.classes, at(from, lap), at(to, lap)) })
	}
}

func (r reader) openingChart(v millValve, w way) {
	r.Helper()
	scales, up := r.scales(int(w.end)), w.sign*w.end.Sign()
	at := func(θ, opening float64) geom.Point { return scales(math.Mod(θ+360, 360), up*opening) }
	from, to := v.beyond(w, 0)
	opening := scales.of(func(θ float64) float64 { return up * v.opening(w, θ) })
	inTurn(from, to, func(from, to float64) { r.follows("curve opening "+w.classes, from, to, opening) })
	r.shaded(v, w, at)
	opens, shuts := v.events(w)
	r.marks("event", at(opens, 0))
	r.marks("event", at(shuts, 0))
	if !w.steam {
		return
	}
	if lead := v.opening(w, w.dead()); lead > 0 {
		r.joins("curve lead", at(w.dead(), 0), at(w.dead(), lead))
	}
	if v.hasRider() { // The frame's top may cut the passage's curve.
		graph, top := scales.of(v.passage(w)), r.frame(int(w.end)).Min.Y
		below := func(θ float64) float64 { return graph(θ).Y - top }
		inTurn(opens, shuts, func(from, to float64) {
			if below(from) < 0 && below(to) < 0 {
				return
			}
			if below(from) < 0 {
				from = crossing(below, from, to)
			}
			r.follows("curve passage", from, to, graph)
		})
	}
}

func readBackUnrolled(p proof) {
	for _, v := range andresenValves {
		p.andresenPanels(v, "openings,displacement").unrolled(v)
	}
}

// sketch measures the laps and the gaps on the section, by the width of its ports.
func (r reader) sketch(v millValve) {
	r.Helper()
	var blocks [4]geom.Box // the face and the bridge at the head end, then at the crank end
	for i := range blocks {
		blocks[i] = geom.Bounds(r.take("port-face").Lines[0]...)
	}
	mm := (blocks[1].Min.X - blocks[0].Max.X) / millPort
	r.near("the crank end's port", (blocks[2].Min.X-blocks[3].Max.X)/mm, millPort, 1e-6)

	// These are the valve's edges on the face, from the head end to the crank end.
	body := r.take("curve valve").Lines[0]
	var edges [4]float64
	if !v.inside || !v.hasRider() {
		edges = [4]float64{body[0].X, body[1].X, body[4].X, body[5].X}
	}
	if v.hasRider() {
		for _, w := range millWays[:2] {
			bar, plate := r.take("curve valve").Lines[0], r.take("curve expansion-valve").Lines[0]
			wall := bar[3].X // of the passage, on the valve's back
			if v.inside {
				wall = body[w.end].X
				edges[3*w.end], edges[1+w.end] = bar[1].X, bar[0].X
			}
			r.near("gap of "+w.classes, w.sign*v.side()*(plate[0].X-wall)/mm, v.gap(w), 1e-4)
		}
	}
	outer := []float64{blocks[0].Max.X - edges[0], edges[3] - blocks[2].Min.X}
	inner := []float64{edges[1] - blocks[1].Min.X, blocks[3].Max.X - edges[2]}
	for _, w := range millWays {
		laps := inner
		if w.steam != v.inside {
			laps = outer
		}
		r.near("lap of "+w.classes, laps[w.end]/mm, w.lap, 1e-6)
	}
	r.says("eH = 25 mm", "eC = 19 mm", "iH = 4 mm", "iC = 10 mm")
}

func readBackSketchAndTable(p proof) {
	for _, v := range andresenValves {
		r := p.andresenPanels(v, "sketch,table")
		r.sketch(v)
		row := func(name string, head, crank float64) {
			r.says(fmt.Sprintf("%s\n%.1f°\n%.1f\n%.1f°\n%.1f\n",
				name, math.Mod(head+360, 360), millWays[0].share(head), crank, millWays[1].share(crank)))
		}
		var opens, shuts, mainShuts [4]float64
		for i, w := range millWays {
			opens[i], shuts[i] = v.events(w)
			_, mainShuts[i] = v.beyond(w, 0)
		}
		row("admission", opens[0], opens[1])
		row("cut-off", shuts[0], shuts[1])
		row("release", opens[2], math.Mod(opens[3]+360, 360))
		row("compression", shuts[2], shuts[3])
		if v.hasRider() {
			row("main valve shuts", mainShuts[0], mainShuts[1])
		}
	}
}
