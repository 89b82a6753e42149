package balance

import (
	"math"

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
	// pistonHalfLength and halfBore are half the length and half the width of a piston. A crosshead is half as wide.
	pistonHalfLength, halfBore = 0.25, 0.6
	// cylinderHalfLength is half the length of a cylinder, and pistonRodLength is that of the rod from a crosshead.
	cylinderHalfLength, pistonRodLength = 1.45, 3.0
	// viewMargin is the room around a view, for the cylinders' numbers and the arrow of rotation.
	viewMargin = 0.7
)

// rodLengths returns the length of a cylinder's connecting rod, and that of its piston rod, which is zero for a trunk
// piston. Both are in crank radii. A connecting rod that is very long, or unknown, is shortened.
func rodLengths(c engine.Throw) (connecting, piston float64) {
	const leastLambda = 0.1
	if c.Train.HasCrosshead() {
		piston = pistonRodLength
	}
	return 1 / max(leastLambda, c.Train.Crank().Lambda), piston
}

// thinPen draws outlines and the rules of the table.
var thinPen = canvas.ThinPen

// cylindersPanel shows the engine along its shaft at its 0°, schematically.
func (v balanceView) cylindersPanel() layout.Panel {
	// The panel is just large enough for a drawing that is fitted into a box of this width and height. It is at least
	// leastWidth wide, for its heading, and leastHeight high, for a long engine that has a row to itself. All are in mm.
	const width, height, leastWidth, leastHeight = 76, 66, 50, 32
	frame := geom.Box{}.Grow(1)
	for _, c := range v.Cylinders {
		rod, pistonRod := rodLengths(c)
		frame = frame.Including(v.pageDirection(c.Bank).Mul(rod + pistonRod + cylinderHalfLength))
	}
	frame = frame.Grow(viewMargin)
	leastRadius, _ := frame.FitInto(geom.Rect(0, 0, width, height))
	p := layout.Panel{
		Heading: v.Phrase("balance.end_view"),
		MinSize: layout.Size{
			Width: max(leastWidth, leastRadius*frame.Width()), Height: max(leastHeight, leastRadius*frame.Height()),
		},
	}
	if len(v.banks()) < len(v.Cylinders) {
		p.Caption = v.Phrase("balance.hidden_cylinders")
	}
	p.Draw = func(box geom.Box) {
		radius, shaft := frame.FitInto(box)
		v.drawEndView(shaft, radius)
	}
	return p
}

// drawEndView draws the foremost cylinder of each bank with its piston and rod, every crank, and the first crank's
// counterweight. The crank's radius is in mm.
func (v balanceView) drawEndView(shaft geom.Point, radius float64) {
	const (
		// A counterweight is a sector with a radius of weightRadius crank radii and an angle of weightSpread degrees.
		weightRadius, weightSpread = 0.8, 70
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
	if weights := v.visibleWeights(); weights != nil && !v.hasWeightsInPlanes() { // all would fill the circle
		rim := geom.Arc(shaft, weightRadius*radius, v.pageDirection(weights[0].Angle-weightSpread/2).Angle(), weightSpread)
		v.SectionedShape(append(rim, shaft), thinPen, v.Pens.Metal, "counterweight")
		v.LabelPoint(rim[0], rim[0].Sub(shaft), canvas.Label{Text: v.Phrase("balance.first_weight"), AlwaysLeader: true})
	}
	for _, bank := range v.banks() {
		v.drawCylinder(bank, shaft, radius)
	}
	v.Ring(shaft, canvas.Black, "shaft")
	v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) { return shaft, pinAt(v.Cylinders[0].Pin + θ) })
}

// drawCylinder draws the first cylinder of a bank with its crank train. The crank's radius is in mm.
func (v balanceView) drawCylinder(bank cylinderGroup, shaft geom.Point, radius float64) {
	c := bank.first
	axis, pin := v.pageDirection(c.Bank).Mul(radius), shaft.Add(v.pageDirection(c.Pin).Mul(radius))
	part := func(middle, halfLength, halfWidth float64) []geom.Point {
		return rectangleOnAxis(shaft, axis, middle-halfLength, middle+halfLength, halfWidth)
	}
	rod, pistonRod := rodLengths(c)
	sin, cos := (c.Pin - c.Bank).Sincos()
	reach := cos + math.Sqrt(rod*rod-sin*sin)
	smallEnd, rodPen := shaft.Add(axis.Mul(reach)), ink.Pen(canvas.Black, canvas.MediumWidth, nil)
	walls := part(rod+pistonRod, cylinderHalfLength, halfBore)
	if pistonRod > 0 {
		walls = append(walls, walls[0])
		v.Line(part(rod, 1+pistonHalfLength, halfBore/2), thinPen, "guide")
		v.Segment(smallEnd, smallEnd.Add(axis.Mul(pistonRod)), rodPen, "piston-rod")
		v.FilledShape(part(reach, pistonHalfLength, halfBore/2), thinPen, v.Pens.PartFill(), "crosshead")
	}
	v.FilledShape(part(reach+pistonRod, pistonHalfLength, halfBore), thinPen, v.Pens.PartFill(), "piston")
	v.Line(walls, v.Pens.MainCurve, "cylinder")
	v.Segment(pin, smallEnd, rodPen, "curve connecting-rod")
	v.Ring(smallEnd, canvas.Black, "piston-pin")
	v.drawCrank(shaft, pin)
	if len(v.banks()) > 1 {
		v.LabelPoint(walls[1].Lerp(walls[2], 0.5), axis, v.Label(bank.numbersText()))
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

// hasWeightsInPlanes reports whether the counterweights lie in two planes of their own, and not at each crank.
func (v balanceView) hasWeightsInPlanes() bool {
	return v.Weights != nil && len(v.analysis.Engine.Counterweights.Planes) > 0
}
