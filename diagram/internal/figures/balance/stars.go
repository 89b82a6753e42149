package balance

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// hasBanks reports whether any cylinder's axis is turned away from the engine's 0°.
func (v balanceView) hasBanks() bool {
	return slices.ContainsFunc(v.Cylinders, func(c engine.Throw) bool { return !c.Bank.Coincides(0) })
}

// starPanels returns the crank star of each order, in which the cranks are arrows from the shaft. An engine with
// cylinder banks also gets the stars of the reverse cranks, which turn the other way, because these are then no
// mirror image of the others.
func (v balanceView) starPanels() []layout.Panel {
	var panels []layout.Panel
	for i := range v.Orders {
		panels = append(panels, v.starPanel(i, false))
		if v.hasBanks() {
			panels = append(panels, v.starPanel(i, true))
		}
	}
	return panels
}

// starPanel returns the crank star of one order at the engine's 0°, where i is 0 for the first order. Each arrow is
// as long as its force. With reverse, it shows the cranks that turn the other way.
func (v balanceView) starPanel(i int, reverse bool) layout.Panel {
	// side is the panel's least width and height, radius is that of the crank circle, and weightPlace is the distance
	// from the shaft to a counterweight's disc. All are in mm.
	const side, radius, weightPlace = 32, 10, 6.2
	name, turns, class := orderNames[i], i+1, "curve crank "
	pen := ink.Pen(v.orderPen(i).Color, ink.SecondaryWidth, nil)
	p := layout.Panel{
		Heading: v.Phrase("balance.cranks_" + name), Caption: v.Phrase("balance.stars_caption"),
		MinSize: layout.Size{Width: side, Height: side},
	}
	if reverse {
		turns, class, pen.Dash = -turns, "curve reverse-crank ", ink.ShortDash
		p.Heading, p.Caption = v.Phrase("balance.cranks_reverse", p.Heading), v.Phrase("balance.reverse_caption")
	}
	strongest := 0.0
	for _, c := range v.Cylinders {
		strongest = max(strongest, c.Forces[i])
	}
	pointAlike := func(a, b engine.Throw) bool { return a.Crank(turns).Coincides(b.Crank(turns)) }
	p.Draw = func(box geom.Box) {
		centre := box.Centre()
		v.Circle(centre, radius, v.Pens.Construction, "crank-circle")
		for _, crank := range v.groupCylinders(pointAlike) {
			arrow := v.pageDirection(crank.first.Crank(turns)).Mul(radius)
			if strongest > 0 {
				arrow = arrow.Mul(crank.first.Forces[i] / strongest)
			}
			v.Arrow(centre, centre.Add(arrow), pen, class+name+"-order")
			v.LabelPoint(centre.Add(arrow), arrow.Unit(), v.Label(crank.numbersText()))
		}
		if turns == 1 {
			for _, w := range v.visibleWeights() {
				v.drawWeightDisc(centre, centre.Add(v.pageDirection(w.Angle).Mul(weightPlace)))
			}
		}
	}
	return p
}

// drawWeightDisc draws a counterweight as a disc on an arm from the shaft.
func (v balanceView) drawWeightDisc(shaft, centre geom.Point) {
	const radius = 1.5 // the radius of the disc, in mm
	v.Segment(shaft, centre, thinPen, "curve weight-arm")
	v.Disc(centre, radius, thinPen, v.Pens.LightGrey, "counterweight")
}
