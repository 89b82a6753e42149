package balance

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// starPanels shows the cranks of each order. Banks need the cranks that turn the
// other way as well, since these are then no mirror image of the others.
func (v view) starPanels() []layout.Panel {
	var panels []layout.Panel
	banked := slices.ContainsFunc(v.Cylinders, func(c engine.Throw) bool { return !c.Bank.Coincides(0) })
	for i := range v.Orders {
		panels = append(panels, v.star(i, false))
		if banked {
			panels = append(panels, v.star(i, true))
		}
	}
	return panels
}

// star shows the cranks of the ith order at the engine's 0°, each as long as its force.
func (v view) star(i int, reverse bool) layout.Panel {
	const margin, weightPlace, weightSize = 7, 0.62, 1.5 // mm, of the radius, mm
	name, turns, class := orderNames[i], i+1, "curve crank "
	pen := ink.Pen(v.orderPen(i).Color, ink.Firm, nil)
	p := layout.Panel{
		Heading: v.Say("balance.cranks_" + name), Caption: v.Say("balance.stars_caption"),
		Least: layout.Size{Width: 34, Height: 34},
	}
	if reverse {
		turns, class, pen.Dash = -turns, "curve reverse-crank ", ink.ShortDash
		p.Heading, p.Caption = v.Say("balance.cranks_reverse"), v.Say("balance.reverse_caption")
	}
	strongest := func(cylinders ...int) (most float64) {
		for _, k := range cylinders {
			most = max(most, v.Cylinders[k].Forces[i])
		}
		return most
	}
	cranks := v.spokes(func(c engine.Throw) kinematics.Angle { return c.Crank(turns) })
	longest := 0.0
	for _, crank := range cranks {
		longest = max(longest, strongest(crank.cylinders...))
	}
	p.Draw = func(box geom.Box) {
		centre, radius := box.Centre(), p.Least.Height/2-margin
		v.Circle(centre, radius, v.Pens.Construction, "crank-circle")
		for _, crank := range cranks {
			arrow := v.towards(crank.angle).Mul(radius)
			if longest > 0 {
				arrow = arrow.Mul(strongest(crank.cylinders...) / longest)
			}
			v.Arrow(centre, centre.Add(arrow), pen, class+name+"-order")
			v.LabelPoint(centre.Add(arrow), arrow.Unit(), canvas.Label{Text: numbers(crank.cylinders), Within: box})
		}
		if turns == 1 {
			for _, w := range v.knownWeights() {
				at := centre.Add(v.towards(w.Angle).Mul(weightPlace * radius))
				v.Segment(centre, at, thin, "curve weight-arm")
				v.Disc(at, weightSize, thin, v.Pens.Pale, "counterweight")
			}
		}
		v.Ring(centre, canvas.Black, "shaft")
	}
	return p
}
