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
	viewMargin = 0.9
)

// thinPen draws outlines and the rules of the table.
var thinPen = canvas.ThinPen

// cylindersPanel shows the engine along its shaft at its 0°, schematically. Cylinders that would
// hide each other get views of their own, and so do cranks that have counterweights.
func (v balanceView) cylindersPanel() layout.Panel {
	const (
		// The panel's least size has room for cranks of the radius largestCrank, or for smaller ones if all rows of views
		// together would be higher than greatestHeight. Both are in mm. In a larger panel the cranks are drawn larger.
		largestCrank, greatestHeight = 7.0, 64.0
		leastWidth                   = 50 // the panel's least width in mm, which its heading needs
		closestBanks                 = 38 // the angle in degrees between two cylinders at which they would touch in one view
		widestRow                    = 26 // the width in crank radii beyond which the views are split into more rows
		// Views that are more than lyingAspect times as wide as high are stacked, in at most mostLyingRows rows.
		lyingAspect, mostLyingRows = 1.8, 4
	)
	views := v.groupCylinders(func(a, b engine.Throw) bool {
		onOnePin := a.Pin == b.Pin && math.Abs(a.Position-b.Position) < a.Train.Radius()
		return angleBetweenBanks(a, b) > closestBanks && (v.Weights == nil || onOnePin)
	})
	frame := geom.Box{}.Grow(1)
	for _, c := range v.Cylinders {
		frame = frame.Including(v.pageDirection(c.Bank).Mul(cylinderHead))
	}
	frame = frame.Grow(viewMargin)
	count := float64(len(views))
	rows := math.Ceil(count * frame.Width() / widestRow)
	if frame.Width() > lyingAspect*frame.Height() { // lying cylinders are drawn one beneath the other
		rows = math.Ceil(count / math.Ceil(count/mostLyingRows))
	}
	columns := math.Ceil(count / rows)
	radius := min(largestCrank, greatestHeight/(rows*frame.Height()))
	p := layout.Panel{
		Heading: v.Phrase("balance.end_view"), Caption: v.weightsSentence(),
		MinSize: layout.Size{Width: max(leastWidth, radius*columns*frame.Width()), Height: radius * rows * frame.Height()},
	}
	if len(views) > 1 {
		p.Caption = strings.TrimSpace(v.Phrase("balance.end_views_caption") + " " + p.Caption)
	}
	p.Draw = func(box geom.Box) {
		width, height := box.Width()/columns, box.Height()/rows
		fitted, firstShaft := frame.FitInto(geom.Box{Min: box.Min, Max: box.Min.Add(geom.Pt(width, height))})
		for i, group := range views {
			row, column := math.Floor(float64(i)/columns), math.Mod(float64(i), columns)
			v.drawEndView(group, firstShaft.Add(geom.Pt(column*width, row*height)), fitted)
		}
	}
	return p
}

// drawEndView draws some cylinders with their cranks and counterweights. The crank's radius is in mm.
func (v balanceView) drawEndView(group cylinderGroup, shaft geom.Point, radius float64) {
	const (
		// A counterweight is drawn as a sector with a radius of weightRadius crank radii and an angle of weightSpread
		// degrees.
		weightRadius, weightSpread = 0.85, 90
		// The arrow of rotation starts arrowStart degrees from the first cylinder's axis, and spans arrowSweep degrees.
		arrowStart, arrowSweep = 215, 50
		arrowGap               = 1.6 // the distance from the crank circle to that arrow, in mm
	)
	pinAt := func(angle kinematics.Angle) geom.Point { return shaft.Add(v.pageDirection(angle).Mul(radius)) }
	v.Circle(shaft, radius, v.Pens.Construction, "crank-circle")
	if group.indices[0] == 0 {
		v.ArcArrow(shaft, radius+arrowGap, v.pageDirection(group.first.Bank+arrowStart).Angle(), arrowSweep,
			thinPen, "rotation")
	}
	for _, w := range v.visibleWeights() {
		if slices.Contains(group.indices, v.cylinderNearest(w)) {
			rim := geom.Arc(shaft, weightRadius*radius, v.pageDirection(w.Angle-weightSpread/2).Angle(), weightSpread)
			v.SectionedShape(append(rim, shaft), thinPen, v.Pens.Metal, "counterweight")
		}
	}
	for _, i := range group.indices {
		c := v.Cylinders[i]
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
			v.LabelPoint(shaft.Add(axis.Mul(cylinderHead)), axis, v.Label(strconv.Itoa(i+1)))
		}
	}
	v.Ring(shaft, canvas.Black, "shaft")
	v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) { return shaft, pinAt(group.first.Pin + θ) })
}

// cylinderNearest returns the index of the cylinder that is nearest to a counterweight along the shaft.
// Of several at one place, it is the one whose crank lies opposite the weight.
func (v balanceView) cylinderNearest(w engine.Counterweight) int {
	// tieBreaker is a tiny length in metres, which favours the crank that lies opposite the weight.
	const tieBreaker = 1e-6
	var distances []float64
	for _, c := range v.Cylinders {
		_, cos := (c.Pin - w.Angle).Sincos()
		distances = append(distances, math.Abs(c.Position-w.Position)+tieBreaker*cos)
	}
	return slices.Index(distances, slices.Min(distances))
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
