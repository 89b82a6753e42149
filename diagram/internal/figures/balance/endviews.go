package balance

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// pageDirection returns the direction on the page of an angle in an end view. The crank
// turns clockwise, and 0° points to the left, or upwards in a vertical engine.
func (v view) pageDirection(angle kinematics.Angle) geom.Point {
	if v.isVertical() {
		angle += 90
	}
	return geom.Dir(180 + angle.Degrees())
}

func (v view) isVertical() bool { return v.analysis.Trains[0].Vertical }

// spoke is a direction, with the cylinders that share it.
type spoke struct {
	angle     kinematics.Angle
	cylinders []int
}

// spokes gathers the cylinders by a direction of theirs.
func (v view) spokes(direction func(engine.Throw) kinematics.Angle) []spoke {
	var all []spoke
	for i, c := range v.Cylinders {
		k := slices.IndexFunc(all, func(s spoke) bool { return s.angle.Coincides(direction(c)) })
		if k < 0 {
			k, all = len(all), append(all, spoke{angle: direction(c)})
		}
		all[k].cylinders = append(all[k].cylinders, i)
	}
	return all
}

func (v view) banks() []spoke {
	return v.spokes(func(c engine.Throw) kinematics.Angle { return c.Bank })
}

// leastAngleBetween returns the least angle between two of the spokes.
func leastAngleBetween(spokes []spoke) kinematics.Angle {
	least := 180.0
	for i, a := range spokes {
		for _, b := range spokes[:i] {
			least = min(least, math.Abs((a.angle - b.angle).Signed().Degrees()))
		}
	}
	return kinematics.Angle(least)
}

// numbers lists the cylinders by their numbers.
func (s spoke) numbers() string {
	var list []string
	for _, i := range s.cylinders {
		list = append(list, strconv.Itoa(i+1))
	}
	return strings.Join(list, ", ")
}

// The proportions of the end view, in crank radii.
const (
	rodLength, halfPiston      = 3.0, 0.3
	cylinderFoot, cylinderHead = 1.65, 4.55
	widestHalfBore             = 0.8
	farthestWeight, halfWeight = 3.0, 0.22
	crankRoom                  = 1.3
)

// rotationArrowAngle is how far ahead of the first crank an arrow shows the sense of rotation.
const rotationArrowAngle = 150 // degrees

var thinPen = canvas.Plain

// cylindersPanel shows the engine along its shaft at its 0°, schematically.
func (v view) cylindersPanel() layout.Panel {
	const margin, leastCrank, largestCrank = 6, 6, 9.5 // mm
	banks := v.banks()
	// The cylinders of close banks are slimmer, so that they do not meet.
	sin, _ := (leastAngleBetween(banks) / 2).Sincos()
	halfBore := max(halfPiston, min(widestHalfBore, cylinderFoot*sin))
	extent := geom.Box{}.Grow(crankRoom)
	for _, bank := range banks {
		for _, corner := range slab(geom.Point{}, v.pageDirection(bank.angle), 0, cylinderHead, halfBore) {
			extent = extent.With(corner)
		}
	}
	for _, w := range v.knownWeights() {
		for _, corner := range v.weightOutline(w, geom.Point{}, 1) {
			extent = extent.With(corner)
		}
	}
	p := layout.Panel{
		Heading: v.Say("balance.end_view"), Caption: strings.TrimSpace(v.axisSentence() + " " + v.weightsSentence()),
		Least:  layout.Size{Width: 55, Height: min(42, 2*margin+leastCrank*extent.Height())},
		Aspect: max(1.3, extent.Width()/extent.Height()),
	}
	p.Draw = func(box geom.Box) {
		r := min(largestCrank, (box.Width()-2*margin)/extent.Width(), (box.Height()-2*margin)/extent.Height())
		shaft := box.Centre().Sub(extent.Centre().Mul(r))
		pin := func(angle kinematics.Angle) geom.Point { return shaft.Add(v.pageDirection(angle).Mul(r)) }
		number := func(at, toward geom.Point, s spoke) {
			if len(v.Cylinders) > 1 {
				v.LabelPoint(at, toward, v.Label(s.numbers()))
			}
		}
		first := v.Cylinders[0].Pin
		v.Circle(shaft, r, thinPen, "crank-circle")
		v.Head(pin(first+rotationArrowAngle), v.pageDirection(first+rotationArrowAngle).Perp(), thinPen)
		for _, w := range v.knownWeights() {
			v.Segment(shaft, shaft.Add(v.pageDirection(w.Angle).Mul(v.weightRadius()*r)), thinPen, "weight-arm")
			v.Cut(v.weightOutline(w, shaft, r), thinPen, v.Pens.Metal, "counterweight")
		}
		for _, bank := range banks {
			axis, crank := v.pageDirection(bank.angle).Mul(r), v.Cylinders[bank.cylinders[0]].Pin
			sin, cos := (crank - bank.angle).Sincos()
			piston := cos + math.Sqrt(rodLength*rodLength-sin*sin)
			pistonPin := shaft.Add(axis.Mul(piston))
			v.Body(slab(shaft, axis, piston-halfPiston, piston+halfPiston, halfBore), thinPen, v.Pens.Body(), "piston")
			v.Line(slab(shaft, axis, cylinderFoot, cylinderHead, halfBore), v.Pens.Main, "cylinder")
			v.Segment(pin(crank), pistonPin, v.Pens.Main, "curve connecting-rod")
			v.Ring(pistonPin, canvas.Black, "piston-pin")
			at, toward := shaft.Add(axis.Mul(cylinderHead)), axis
			if math.Abs(axis.Y) < halfPiston*r { // a lying cylinder has no room beyond its head
				toward = geom.Pt(0, -1)
				at = shaft.Add(axis.Mul(rodLength)).Add(toward.Mul(halfBore * r))
			}
			number(at, toward, bank)
		}
		cranks := v.spokes(func(c engine.Throw) kinematics.Angle { return c.Pin })
		for _, crank := range cranks {
			v.drawCrank(shaft, pin(crank.angle))
			if len(cranks) > 1 && len(banks) == 1 { // between banks there is no room
				number(pin(crank.angle), v.pageDirection(crank.angle), crank)
			}
		}
		v.Ring(shaft, canvas.Black, "shaft")
		v.MarkAngle(func(θ kinematics.Angle) (from, to geom.Point) { return shaft, pin(first + θ) })
	}
	return p
}

// weightRadius returns the counterweights' radius in crank radii, as far as the view has room.
func (v view) weightRadius() float64 {
	return min(farthestWeight, v.analysis.Engine.Counterweights.Radius/v.analysis.Trains[0].Radius())
}

// weightOutline returns a counterweight as a piece of a ring, where the crank's radius is r.
func (v view) weightOutline(w engine.Counterweight, shaft geom.Point, r float64) []geom.Point {
	radius := max(v.weightRadius(), halfWeight)
	spread := 50 / max(1, radius) // degrees
	from := v.pageDirection(w.Angle).Angle() - spread/2
	arc := func(radius float64) []geom.Point { return geom.Arc(shaft, radius*r, from, spread) }
	return geom.Band(arc(radius-halfWeight), arc(radius+halfWeight))
}

func (v view) drawCrank(shaft, pin geom.Point) {
	v.Segment(shaft, pin, ink.Pen(canvas.Black, ink.Measure, nil), "crank")
	v.Ring(pin, canvas.Black, "crank-pin")
}

func (v view) drawWeight(shaft, centre geom.Point) {
	const size = 1.5 // mm
	v.Segment(shaft, centre, thinPen, "curve weight-arm")
	v.Disc(centre, size, thinPen, v.Pens.Pale, "counterweight")
}

// slab returns the corners of a rectangle on an axis, with its foot open. Its
// measures are multiples of the axis's length.
func slab(origin, axis geom.Point, foot, head, halfWidth float64) []geom.Point {
	side, from, to := axis.Perp().Mul(halfWidth), origin.Add(axis.Mul(foot)), origin.Add(axis.Mul(head))
	return []geom.Point{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}
}

// knownWeights returns the counterweights that may be drawn.
func (v view) knownWeights() (known []engine.Counterweight) {
	for _, w := range v.Weights {
		if w.Mass > 0 && !v.hideWeights {
			known = append(known, w)
		}
	}
	return known
}

// starPanels shows the cranks of each order. Banks need the cranks that turn the
// other way as well, since these are then no mirror image of the others.
func (v view) starPanels() []layout.Panel {
	var panels []layout.Panel
	banked := slices.ContainsFunc(v.Cylinders, func(c engine.Throw) bool { return !c.Bank.Coincides(0) })
	for i := range v.Orders {
		panels = append(panels, v.starPanel(i, false))
		if banked {
			panels = append(panels, v.starPanel(i, true))
		}
	}
	return panels
}

// starPanel shows the cranks of the ith order at the engine's 0°, each as long as its force.
func (v view) starPanel(i int, reverse bool) layout.Panel {
	const side, radius, weightPlace = 34, 10, 6.2 // mm
	name, turns, class := orderNames[i], i+1, "curve crank "
	pen := ink.Pen(v.orderPen(i).Color, ink.Firm, nil)
	p := layout.Panel{
		Heading: v.Say("balance.cranks_" + name), Caption: v.Say("balance.stars_caption"),
		Least: layout.Size{Width: side, Height: side},
	}
	if reverse {
		turns, class, pen.Dash = -turns, "curve reverse-crank ", ink.ShortDash
		p.Heading, p.Caption = v.Say("balance.cranks_reverse", p.Heading), v.Say("balance.reverse_caption")
	}
	strongest := 0.0
	for _, c := range v.Cylinders {
		strongest = max(strongest, c.Forces[i])
	}
	p.Draw = func(box geom.Box) {
		centre := box.Centre()
		v.Circle(centre, radius, v.Pens.Construction, "crank-circle")
		for _, crank := range v.spokes(func(c engine.Throw) kinematics.Angle { return c.Crank(turns) }) {
			arrow := v.pageDirection(crank.angle).Mul(radius)
			if strongest > 0 {
				arrow = arrow.Mul(v.Cylinders[crank.cylinders[0]].Forces[i] / strongest)
			}
			v.Arrow(centre, centre.Add(arrow), pen, class+name+"-order")
			v.LabelPoint(centre.Add(arrow), arrow.Unit(), v.Label(crank.numbers()))
		}
		if turns == 1 {
			for _, w := range v.knownWeights() {
				v.drawWeight(centre, centre.Add(v.pageDirection(w.Angle).Mul(weightPlace)))
			}
		}
	}
	return p
}
