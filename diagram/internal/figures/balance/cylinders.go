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

// towards returns the direction on the page of an angle in an end view. The crank
// turns clockwise, and 0° points to the left, or upwards in a vertical engine.
func (v view) towards(angle kinematics.Angle) geom.Point {
	if v.upright() {
		angle += 90
	}
	return geom.Dir(180 + angle.Degrees())
}

func (v view) upright() bool { return v.analysis.Trains[0].Vertical }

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

// closest returns the least angle between two of the spokes.
func closest(spokes []spoke) kinematics.Angle {
	least := kinematics.Turn / 2
	for i, a := range spokes {
		for _, b := range spokes[:i] {
			least = min(least, (a.angle - b.angle).Wrap(kinematics.Turn), (b.angle - a.angle).Wrap(kinematics.Turn))
		}
	}
	return least
}

// numbers lists cylinders by their numbers, and a long run by its first and last.
func numbers(cylinders []int) string {
	const mostListed = 3
	var list []string
	for _, i := range cylinders {
		list = append(list, strconv.Itoa(i+1))
	}
	if n := len(list); n > mostListed && cylinders[n-1]-cylinders[0] == n-1 {
		return list[0] + "–" + list[n-1]
	}
	return strings.Join(list, ", ")
}

// The proportions of the end view, in crank radii.
const (
	rodLength, halfPiston      = 3.0, 0.3
	cylinderFoot, cylinderHead = 1.65, 4.55
	widestHalfBore             = 0.8
	weightRadius               = 0.8
	crankRoom                  = 1.3
)

var (
	thin    = ink.Pen(canvas.Black, canvas.Thin, nil)
	outline = ink.Pen(canvas.Black, canvas.Medium, nil)
)

// cylindersPanel shows the engine along its shaft at its 0°, schematically.
func (v view) cylindersPanel() layout.Panel {
	const margin, largestCrank = 6, 9.5 // mm
	banks := v.banks()
	// The cylinders of close banks are slimmer, so that they do not meet.
	sin, _ := (closest(banks) / 2).Sincos()
	halfBore := max(halfPiston, min(widestHalfBore, cylinderFoot*sin))
	extent := geom.Box{}.Grow(crankRoom)
	for _, bank := range banks {
		for _, corner := range slab(geom.Point{}, v.towards(bank.angle), 0, cylinderHead, halfBore) {
			extent = extent.With(corner)
		}
	}
	p := layout.Panel{
		Heading: v.Say("balance.end_view"), Caption: v.Say("balance.end_view_caption"),
		Least: layout.Size{Width: 58, Height: 36}, Aspect: max(1.1, extent.Width()/extent.Height()),
	}
	if len(banks) < len(v.Cylinders) {
		p.Caption = v.Say("balance.end_view_rows")
	}
	p.Draw = func(box geom.Box) {
		r := min(largestCrank, (box.Width()-2*margin)/extent.Width(), (box.Height()-2*margin)/extent.Height())
		shaft := box.Centre().Sub(extent.Centre().Mul(r))
		pin := func(angle kinematics.Angle) geom.Point { return shaft.Add(v.towards(angle).Mul(r)) }
		number := func(at geom.Point, s spoke) {
			if len(v.Cylinders) > 1 {
				v.LabelPoint(at, v.towards(s.angle), canvas.Label{Text: numbers(s.cylinders), Within: box})
			}
		}
		v.Circle(shaft, r, v.Pens.Construction, "crank-circle")
		for _, w := range v.knownWeights() {
			const spread = 56 // degrees
			sector := geom.Arc(shaft, weightRadius*r, v.towards(w.Angle).Angle()-spread/2, spread)
			v.Body(append(sector, shaft), thin, v.Pens.Pale, "counterweight")
		}
		for _, bank := range banks {
			axis, end := v.towards(bank.angle).Mul(r), pin(v.Cylinders[bank.cylinders[0]].Pin)
			sin, cos := (v.Cylinders[bank.cylinders[0]].Pin - bank.angle).Sincos()
			piston := cos + math.Sqrt(rodLength*rodLength-sin*sin)
			v.Guide(v.Pens.Centre, "centre-line", shaft, shaft.Add(axis.Mul(cylinderHead)))
			v.Body(slab(shaft, axis, piston-halfPiston, piston+halfPiston, halfBore), thin, v.Pens.Body(), "piston")
			v.Line(slab(shaft, axis, cylinderFoot, cylinderHead, halfBore), v.Pens.Main, "cylinder")
			v.Segment(end, shaft.Add(axis.Mul(piston)), outline, "connecting-rod")
			v.Ring(shaft.Add(axis.Mul(piston)), canvas.Black, "piston-pin")
			number(shaft.Add(axis.Mul(cylinderHead)), bank)
		}
		cranks := v.spokes(func(c engine.Throw) kinematics.Angle { return c.Pin })
		for _, crank := range cranks {
			v.Segment(shaft, pin(crank.angle), ink.Pen(canvas.Black, ink.Measure, nil), "crank")
			v.Ring(pin(crank.angle), canvas.Black, "crank-pin")
			if len(cranks) > 1 {
				number(pin(crank.angle), crank)
			}
		}
		v.Ring(shaft, canvas.Black, "shaft")
		v.showRotation(shaft, r, slices.Concat(banks, cranks))
		v.MarkAngle(func(θ kinematics.Angle) (from, to geom.Point) { return shaft, pin(v.Cylinders[0].Pin + θ) })
	}
	if v.knownWeights() != nil {
		p.Keys = []canvas.Key{{Text: v.Say("balance.counterweight"), Shadings: []canvas.Shading{{Tint: v.Pens.Pale}}}}
	}
	return p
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
		if w.Mass > 0 && !v.unsolved {
			known = append(known, w)
		}
	}
	return known
}

// showRotation puts an arrow outside a circle, as far from the spokes as it can.
func (v view) showRotation(centre geom.Point, radius float64, busy []spoke) {
	const sweep, step, gap = 40, 15, 1.4 // degrees, degrees, mm
	var free, widest kinematics.Angle
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += step {
		room := kinematics.Turn
		for _, s := range busy {
			room = min(room, closest([]spoke{s, {angle: θ}}))
		}
		if room > widest {
			free, widest = θ, room
		}
	}
	v.Sweep(centre, radius+gap, v.towards(free).Angle()-sweep/2, sweep, thin, "rotation")
}
