package balance

import (
	"math"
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
func (v balanceView) pageDirection(angle kinematics.Angle) geom.Point {
	if v.isVertical() {
		angle += 90
	}
	return geom.UnitVector(180 + angle.Degrees())
}

// isVertical reports whether the engine's 0° points upwards.
func (v balanceView) isVertical() bool { return v.analysis.Trains[0].Vertical }

// The proportions of an end view, in crank radii.
const (
	// rodLength is the length of a connecting rod, and pistonHalfLength is half the length of a piston.
	rodLength        = 3.0
	pistonHalfLength = 0.25
	// cylinderFoot and cylinderHead are the distances from the shaft to the open and the closed end of a cylinder.
	cylinderFoot, cylinderHead = 1.75, 4.55
	halfBore                   = 0.6 // half the width of a cylinder and of its piston
	// viewMargin is the room around a view, for the cylinders' numbers and the arrow of rotation.
	viewMargin = 0.7
)

// thinPen draws outlines and the rules of the table.
var thinPen = canvas.ThinPen

// cylindersPanel shows the engine along its shaft at its 0°, schematically.
func (v balanceView) cylindersPanel() layout.Panel {
	const leastWidth, leastRadius = 50, 11 // the panel's least width, which its heading needs, and the crank's, in mm
	frame := geom.Box{}.Grow(1)
	for _, c := range v.Cylinders {
		frame = frame.Including(v.pageDirection(c.Bank).Mul(cylinderHead))
	}
	frame = frame.Grow(viewMargin)
	p := layout.Panel{
		Heading: v.Phrase("balance.end_view"), Caption: v.weightsSentence(),
		MinSize: layout.Size{Width: max(leastWidth, leastRadius*frame.Width()), Height: leastRadius * frame.Height()},
	}
	if len(v.banks()) < len(v.Cylinders) {
		p.Caption = strings.TrimSpace(v.Phrase("balance.hidden_cylinders") + " " + p.Caption)
	}
	p.Draw = func(box geom.Box) {
		radius, shaft := frame.FitInto(box)
		v.drawEndView(shaft, radius)
	}
	return p
}

// drawEndView draws the foremost cylinder of each bank with its piston and rod, every crank, and the counterweights.
// The crank's radius is in mm.
func (v balanceView) drawEndView(shaft geom.Point, radius float64) {
	const (
		// The arrow of rotation starts arrowStart degrees from the first cylinder's axis, and spans arrowSweep degrees.
		arrowStart, arrowSweep = 195, 35
		arrowGap               = 1.6 // the distance from the crank circle to that arrow, in mm
	)
	pinAt := func(angle kinematics.Angle) geom.Point { return shaft.Add(v.pageDirection(angle).Mul(radius)) }
	v.Circle(shaft, radius, v.Pens.Construction, "crank-circle")
	v.ArcArrow(shaft, radius+arrowGap, v.pageDirection(v.Cylinders[0].Bank+arrowStart).Angle(), arrowSweep,
		thinPen, "rotation")
	cranks := v.groupCylinders(func(a, b engine.Throw) bool { return a.Pin.Coincides(b.Pin) })
	for _, crank := range cranks { // in grey, as seen behind the others
		pin := pinAt(crank.first.Pin)
		v.Segment(shaft, pin, ink.Pen(v.Pens.MidGrey, canvas.HeavyWidth, nil), "crank")
		v.Ring(pin, v.Pens.MidGrey, "crank-pin")
		if len(v.banks()) < len(v.Cylinders) {
			v.LabelPoint(pin, pin.Sub(shaft), v.Label(crank.numbersText()))
		}
	}
	v.drawWeights(shaft, radius)
	for _, bank := range v.banks() {
		c := bank.first
		axis := v.pageDirection(c.Bank).Mul(radius)
		sin, cos := (c.Pin - c.Bank).Sincos()
		reach := cos + math.Sqrt(rodLength*rodLength-sin*sin)
		piston := rectangleOnAxis(shaft, axis, reach-pistonHalfLength, reach+pistonHalfLength, halfBore)
		pistonPin := shaft.Add(axis.Mul(reach))
		v.FilledShape(piston, thinPen, v.Pens.PartFill(), "piston")
		v.Line(rectangleOnAxis(shaft, axis, cylinderFoot, cylinderHead, halfBore), v.Pens.MainCurve, "cylinder")
		v.Segment(pinAt(c.Pin), pistonPin, ink.Pen(canvas.Black, canvas.MediumWidth, nil), "curve connecting-rod")
		v.Ring(pistonPin, canvas.Black, "piston-pin")
		v.drawCrank(shaft, pinAt(c.Pin))
		if len(v.Cylinders) > 1 {
			v.LabelPoint(shaft.Add(axis.Mul(cylinderHead)), axis, v.Label(bank.numbersText()))
		}
	}
	v.Ring(shaft, canvas.Black, "shaft")
	v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) { return shaft, pinAt(v.Cylinders[0].Pin + θ) })
}

// drawWeights draws the counterweights as sectors about the shaft. If each crank has its own, only the first is
// drawn, since together they would fill the circle.
func (v balanceView) drawWeights(shaft geom.Point, radius float64) {
	const weightRadius, weightSpread = 0.8, 70 // the sector's radius in crank radii, and its angle in degrees
	for i, w := range v.visibleWeights() {
		if i == 0 || len(v.analysis.Engine.Counterweights.Planes) > 0 {
			rim := geom.Arc(shaft, weightRadius*radius, v.pageDirection(w.Angle-weightSpread/2).Angle(), weightSpread)
			v.SectionedShape(append(rim, shaft), thinPen, v.Pens.Metal, "counterweight")
		}
	}
}

// drawCrank draws a crank as a heavy line, with its pin.
func (v balanceView) drawCrank(shaft, pin geom.Point) {
	v.Segment(shaft, pin, ink.Pen(canvas.Black, ink.ExtraHeavyWidth, nil), "crank")
	v.Ring(pin, canvas.Black, "crank-pin")
}

// rectangleOnAxis returns the corners of a rectangle that is centred on an axis through origin, and reaches along it
// from the distance foot to the distance head. Drawn as a polyline, it is open at the foot. The distances and
// halfWidth are multiples of the length of the vector axis.
func rectangleOnAxis(origin, axis geom.Point, foot, head, halfWidth float64) []geom.Point {
	side, from, to := axis.Perp().Mul(halfWidth), origin.Add(axis.Mul(foot)), origin.Add(axis.Mul(head))
	return []geom.Point{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}
}

// visibleWeights returns the counterweights that may be drawn.
func (v balanceView) visibleWeights() (known []engine.Counterweight) {
	for _, w := range v.Weights {
		if w.Mass > 0 && !v.hideWeights {
			known = append(known, w)
		}
	}
	return known
}
