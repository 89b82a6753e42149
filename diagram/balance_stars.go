package diagram

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// endView is the engine seen along its shaft. The crank turns clockwise, and a
// bank of 0° points to the left, or upwards in a vertical engine.
type endView struct {
	*figure.Builder
	box    geom.Box
	centre geom.Point
	radius float64 // mm
	axis   float64 // the direction on the page of a bank of 0°
}

// endView takes the room for a circle of at most a radius, and for labels round it.
func (d balance) endView(s *figure.Builder, mostRadius float64) endView {
	const above, beside = 7, 8.5 // mm
	v := endView{Builder: s, axis: 180, radius: max(7, min(s.Flex(mostRadius), s.Span()/2-beside))}
	if d.upright() {
		v.axis = 270
	}
	v.box = s.Take(2 * (v.radius + above))
	v.centre = v.box.Centre()
	return v
}

func (v endView) towards(angle kinematics.Angle) geom.Point {
	return geom.Dir(v.axis + angle.Degrees())
}

// at returns the place at a share of the radius in a direction.
func (v endView) at(angle kinematics.Angle, share float64) geom.Point {
	return v.centre.Add(v.towards(angle).Mul(share * v.radius))
}

func (d balance) hasBanks() bool {
	return slices.ContainsFunc(d.Cylinders, func(c engine.Throw) bool { return c.Bank.Wrap(kinematics.Turn) != 0 })
}

// hasPlan reports whether anything lies apart along the shaft.
func (d balance) hasPlan() bool { return len(d.stations()) > 1 }

// starsBeside draws the two crank stars, with a further part beside them if
// there is room, and else beneath. That part may be nil.
func (d balance) starsBeside(s *figure.Builder, withWeights bool, further func()) {
	s.Y++
	parts := []func(){func() { d.star(s, 1, withWeights) }, func() { d.star(s, 2, withWeights) }, further}
	if further != nil && !s.Narrow && len(d.stations()) <= mostStationsBeside {
		s.Columns([]float64{1, 1, 1.9}, func(i int) { parts[i]() })
		return
	}
	if s.Columns(figure.Evenly(2), func(i int) { parts[i]() }); further != nil {
		further()
	}
}

// mostStationsBeside is how many places along the shaft have room beside the stars.
const mostStationsBeside = 4

// spoke is a direction, with the cylinders that share it.
type spoke struct {
	angle     kinematics.Angle
	cylinders []string
	length    float64 // the longest, as a share of the longest of all
}

// spokes gathers the cylinders by a direction of theirs.
func (d balance) spokes(direction func(engine.Throw) kinematics.Angle, size func(engine.Throw) float64) []spoke {
	var all []spoke
	longest := 0.0
	for i, c := range d.Cylinders {
		angle := direction(c).Wrap(kinematics.Turn)
		k := slices.IndexFunc(all, func(s spoke) bool { return s.angle.Coincides(angle) })
		if k < 0 {
			k, all = len(all), append(all, spoke{angle: angle})
		}
		all[k].cylinders, all[k].length = append(all[k].cylinders, strconv.Itoa(i+1)), max(all[k].length, size(c))
		longest = max(longest, size(c))
	}
	for i := range all {
		if all[i].length /= longest; longest == 0 {
			all[i].length = 1
		}
	}
	return all
}

// names lists the spoke's cylinders, or counts them where they are many.
func (sp spoke) names(s *figure.Builder, of int) string {
	const mostListed = 4
	switch n := len(sp.cylinders); {
	case n > mostListed && n == of:
		return s.Say("balance.all")
	case n > mostListed:
		return strings.Join(sp.cylinders[:2], ", ") + " …"
	}
	return strings.Join(sp.cylinders, ", ")
}

// star draws the cranks of an order at the engine's 0°, each as long as its
// force. Banks need the cranks that turn the other way as well, since these are
// then no mirror image of the others.
func (d balance) star(s *figure.Builder, order int, withWeights bool) {
	const starRadius, weightPlace, weightSize = 13, 0.62, 1.5
	if order > d.Orders {
		return
	}
	name := []string{"first", "second"}[order-1]
	s.Heading(s.Say("balance.star_" + name))
	v := d.endView(s, starRadius)
	v.Circle(v.centre, v.radius, s.Pens.Construction, "crank-circle")
	_, first, second := d.pens(s)
	pen := ink.Pen([]canvas.Pen{first, second}[order-1].Color, ink.Firm, nil)
	size := func(c engine.Throw) float64 { return c.Forces[order-1] }
	crowded := len(d.Cylinders) > 12

	direct := d.spokes(func(c engine.Throw) kinematics.Angle { return c.Crank(order) }, size)
	for _, sp := range direct {
		v.Arrow(v.centre, v.at(sp.angle, sp.length), pen, "curve crank "+name+"-order")
		if len(d.Cylinders) > 1 {
			v.LabelPoint(v.at(sp.angle, sp.length), v.towards(sp.angle), canvas.Label{Text: sp.names(s, len(d.Cylinders)), Ink: pen.Color, Within: v.box, Optional: crowded})
		}
	}
	if slices.ContainsFunc(direct, func(sp spoke) bool { return math.Abs(sp.length-direct[0].length) > 0.02 }) {
		s.Note(s.Say("balance.arrow_length"))
	}
	if d.hasBanks() {
		const shorter = 0.7 // so that one does not hide a direct crank
		back := ink.Pen(canvas.Black, canvas.Thin, ink.ShortDash)
		for _, sp := range d.spokes(func(c engine.Throw) kinematics.Angle { return c.Crank(-order) }, size) {
			v.Arrow(v.centre, v.at(sp.angle, shorter*sp.length), back, "curve reverse-crank "+name+"-order")
			v.LabelPoint(v.at(sp.angle, shorter*sp.length), v.towards(sp.angle+60), canvas.Label{Text: strings.ReplaceAll(sp.names(s, 0), ",", "′,") + "′", Within: v.box, Optional: true})
		}
		s.Note(s.Say("balance.reverse"))
	}
	d.cylinderAxes(v, order == 1)
	for _, w := range d.Weights {
		if order == 1 && withWeights && w.Mass > 0 {
			v.Segment(v.centre, v.at(w.Angle, weightPlace), ink.Pen(canvas.Black, canvas.Thin, nil), "curve weight-arm")
			v.Disc(v.at(w.Angle, weightPlace), weightSize, canvas.Fine, s.Pens.Grey, "counterweight")
		}
	}
	if order == 1 && withWeights && !d.hasPlan() {
		for _, w := range d.Weights {
			s.Note(s.Say("balance.weight", s.Computed(units.Mass, w.Mass), s.Degrees(w.Angle, 0)))
		}
	}
	v.Ring(v.centre, canvas.Black, "shaft")
	v.showRotation([]string{"*ω*", "2*ω*"}[order-1], direct)
}

// cylinderAxes draws the line of stroke of each bank, and may name them.
func (d balance) cylinderAxes(v endView, named bool) {
	const reach = 1.12
	for _, sp := range d.spokes(func(c engine.Throw) kinematics.Angle { return c.Bank }, func(engine.Throw) float64 { return 1 }) {
		if !d.hasBanks() {
			v.Guide(v.Pens.Centre, "centre-line", v.at(180, reach), v.at(0, reach))
			continue
		}
		v.Guide(v.Pens.Centre, "centre-line", v.centre, v.at(sp.angle, reach))
		if named && len(d.Cylinders) > 1 {
			v.LabelPoint(v.at(sp.angle, reach), v.towards(sp.angle), canvas.Label{Text: v.Say("balance.axis", sp.names(v.Builder, len(d.Cylinders))), Within: v.box, Optional: true})
		}
	}
}

// showRotation puts an arrow outside the circle, far from the spokes.
func (v endView) showRotation(symbol string, busy []spoke) {
	const sweep, gap = 28, 1.8 // degrees, mm
	free, widest := kinematics.Angle(0), -1.0
	for θ := kinematics.Angle(45); θ < 405; θ += 15 {
		room := 45.0
		for _, sp := range busy {
			room = min(room, math.Abs((θ - sp.angle).Signed().Degrees()))
		}
		if room > widest {
			free, widest = θ, room
		}
	}
	v.Sweep(v.centre, v.radius+gap, v.axis+free.Degrees()-sweep/2, sweep, ink.Pen(canvas.Black, canvas.Thin, nil), "rotation")
	v.LabelPoint(v.at(free, 1+gap/v.radius), v.towards(free), canvas.Label{Text: symbol, Within: v.box, Optional: true})
}
