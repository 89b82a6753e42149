// Package cranktrain describes the diagrams that draw the crank and its
// connecting rod: the mechanism, the rod's whip, and the worksheet's crank.
// Lengths in the plane of the mechanism are in crank radii.
package cranktrain

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// linkage is the crank and its connecting rod at one crank angle.
type linkage struct {
	*figure.Builder
	// train is the crank train of the cylinder that is drawn, or nil if only a rod ratio is given.
	train *engine.Train
	// crank holds the rod ratio λ, which is the crank radius over the rod's length.
	crank kinematics.Crank
	// angle is the crank angle θ.
	angle kinematics.Angle
	// pose holds the places of the joints and centres at that angle.
	pose kinematics.Pose
	// tilt is the angle by which the drawing is turned clockwise. At zero, the cylinder lies to the left of the shaft.
	tilt kinematics.Angle
}

// horizontalLinkage returns the linkage of a cylinder's crank train, drawn with the cylinder to the left of the
// shaft.
func horizontalLinkage(s *figure.Builder, t *engine.Train) linkage {
	return linkage{Builder: s, train: t, crank: t.Crank()}
}

// turnedTo returns the linkage at a crank angle.
func (l linkage) turnedTo(θ kinematics.Angle) linkage {
	l.angle, l.pose = θ, l.crank.Pose(θ)
	return l
}

// trueTilt returns the angle between the cylinder's axis and the horizontal in the real engine, counted like
// linkage.tilt. If t stands for several equal cylinders, it takes the first.
func trueTilt(t *engine.Train) kinematics.Angle {
	bank := t.Placed()[0].Banks[0]
	if t.Vertical {
		bank += 90
	}
	return bank.Wrap(kinematics.Turn)
}

// turnedSentence returns the caption's sentence that gives the cylinder's true angle to the horizontal, or "" if the
// drawing shows it at that angle.
func (l linkage) turnedSentence() string {
	if l.train == nil || trueTilt(l.train) == l.tilt {
		return ""
	}
	return l.Phrase("mechanism.laid", l.FormatGivenAngle(trueTilt(l.train)))
}

// placeAt returns the place at distances from the shaft along the line of stroke and across it.
func placeAt(along, across float64) kinematics.Place {
	return kinematics.Place{Along: along, Across: across}
}

// rodLength returns the connecting rod's length in crank radii.
func (l linkage) rodLength() float64 { return 1 / l.crank.Lambda }

// hasTrunkPiston reports whether the rod is pinned to the piston itself, without a crosshead.
func (l linkage) hasTrunkPiston() bool { return l.train != nil && !l.train.HasCrosshead() }

// smallEndName returns the translated name of the joint X at the rod's small end: the crosshead or the piston pin.
func (l linkage) smallEndName() string {
	if l.hasTrunkPiston() {
		return l.Phrase("mechanism.piston_pin")
	}
	return l.Phrase("mechanism.crosshead")
}

// sideAwayFromPin returns the side of the line of stroke on which the crank pin is not, as +1 or −1. It is the sign
// of a place's Across on that side.
func (l linkage) sideAwayFromPin() float64 {
	if l.pose.Pin.Across < 0 {
		return 1
	}
	return -1
}

// pageBearing returns the direction on the page of the ray at a crank angle, in degrees.
func (l linkage) pageBearing(θ kinematics.Angle) float64 { return dial.PageAngle(l.tilt + θ) }

// pageStep returns the vector on the page for a vector with components along the line of stroke and across it. It
// only turns the vector, and does not scale it.
func (l linkage) pageStep(along, across float64) geom.Point {
	return geom.Pt(along, across).Turned(geom.UnitVector(l.pageBearing(0)))
}

// linkageView is a linkage at its place and scale on the page.
type linkageView struct {
	linkage
	// box is the part of the page that the panel may use.
	box geom.Box
	// shaft is the point on the page about which the crank turns.
	shaft geom.Point
	// mmPerRadius is the length of the crank on the page.
	mmPerRadius float64
}

// labelMargin is the room for labels around a view, in mm.
const labelMargin = 4.5

// drawingPanel returns a panel whose scale is chosen so that the crank circle and the given places fit into it. The
// function draw draws its contents.
func (l linkage) drawingPanel(places []kinematics.Place, draw func(linkageView)) layout.Panel {
	const (
		usualSize = 75 // the panel's assumed longer side in mm, for estimating the share that the margins take
		// A panel whose width over its height is above wideAspect gets a wide least size, and one below tallAspect gets a
		// tall one.
		wideAspect, tallAspect = 1.7, 0.6
	)
	b := geom.Rect(-1, -1, 1, 1)
	for _, p := range places {
		b = b.Including(l.pageStep(p.Along, p.Across))
	}
	border := 2 * labelMargin * max(b.Width(), b.Height()) / usualSize
	p := layout.Panel{MinSize: layout.Size{Width: 62, Height: 40}, Aspect: (b.Width() + border) / (b.Height() + border)}
	if p.Aspect > wideAspect {
		p.MinSize = layout.Size{Width: 100, Height: 26}
	} else if p.Aspect < tallAspect {
		p.MinSize = layout.Size{Width: 36, Height: 50}
	}
	p.Draw = func(box geom.Box) {
		scale, shaft := b.FitInto(box.Grow(-labelMargin))
		const sideRoom = 26 // mm beside a narrow drawing, within which its labels and its scale bar stay
		box.Min.X = max(box.Min.X, shaft.X+scale*b.Min.X-sideRoom)
		draw(linkageView{l, box, shaft, scale})
	}
	return p
}

// beyondStrokeEnd returns a place on the line of stroke, just beyond the crosshead's farthest position from the
// shaft.
func (l linkage) beyondStrokeEnd() kinematics.Place { return placeAt(l.rodLength()+1.15, 0) }

// pageAt returns the point on the page at distances from the shaft along the line of stroke and across it.
func (v linkageView) pageAt(along, across float64) geom.Point {
	return v.shaft.Add(v.pageStep(along, across).Mul(v.mmPerRadius))
}

// pagePoint returns the point on the page of a place in the mechanism.
func (v linkageView) pagePoint(p kinematics.Place) geom.Point { return v.pageAt(p.Along, p.Across) }

// pinOnPage returns the point on the page of the crank pin K.
func (v linkageView) pinOnPage() geom.Point { return v.pagePoint(v.pose.Pin) }

// crossheadOnPage returns the point on the page of the joint X, which is the crosshead or the piston pin.
func (v linkageView) crossheadOnPage() geom.Point { return v.pagePoint(v.pose.Crosshead) }

// labelIfRoom labels a point, unless there is no room near it.
func (v linkageView) labelIfRoom(at, toward geom.Point, text string) {
	v.LabelPoint(at, toward, v.OptionalLabel(text))
}

// drawCrankCircleAndAxis draws the crank pin's path, and the line of stroke up to a distance
// from the shaft.
func (v linkageView) drawCrankCircleAndAxis(reach float64) {
	// overhang is how far the line reaches past the crank circle, on the side away from the cylinder, in mm.
	const overhang = 1.5
	v.GuideLine(v.Pens.CentreLine, "centre-line", v.pageAt(reach, 0), v.pageAt(-1-overhang/v.mmPerRadius, 0))
	v.Circle(v.shaft, v.mmPerRadius, v.Pens.Construction, "curve crank-circle")
}

// drawRotation shows the sense of rotation, on one side of the line of stroke.
func (v linkageView) drawRotation(side float64) {
	// The arrow spans sweep degrees, and lies gap mm outside the crank circle.
	const sweep, gap = 35, 1.8
	v.ArcArrow(v.shaft, v.mmPerRadius+gap, v.pageBearing(kinematics.Angle(90*side)), sweep, thinPen, "rotation")
}

// useCrankAsMarker makes the finished figure mark any crank angle by the line from this view's shaft to its crank
// pin.
func (v linkageView) useCrankAsMarker() {
	v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) { return v.shaft, v.pagePoint(v.crank.Pose(θ).Pin) })
}

// drawLinks draws the crank and the rod as lines.
func (v linkageView) drawLinks(pen canvas.Pen, rodClass string) {
	v.Segment(v.shaft, v.pinOnPage(), pen, "curve crank")
	v.Segment(v.pinOnPage(), v.crossheadOnPage(), pen, "curve "+rodClass)
	for _, joint := range []geom.Point{v.shaft, v.pinOnPage(), v.crossheadOnPage()} {
		v.Ring(joint, canvas.Black, "joint")
	}
}

// drawSkeleton draws the crank circle and the links.
func (v linkageView) drawSkeleton() {
	v.drawCrankCircleAndAxis(v.beyondStrokeEnd().Along)
	v.drawLinks(v.Pens.MainCurve, "rod")
	v.useCrankAsMarker()
}

// The pens of outlines and of construction lines.
var (
	outlinePen = ink.Pen(canvas.Black, ink.LightWidth, nil)
	thinPen    = canvas.ThinPen
	dashedPen  = ink.Pen(canvas.Black, canvas.HairWidth, ink.ShortDash)
)

// nameJoints letters the shaft O, the crank pin K and the crosshead X.
func (v linkageView) nameJoints() {
	v.LabelPoint(v.pinOnPage(), v.pinOnPage().Sub(v.shaft), v.Label("K"))
	v.LabelPoint(v.shaft, v.pageStep(-1, v.sideAwayFromPin()), v.Label("O"))
	v.LabelPoint(v.crossheadOnPage(), v.pageStep(0, -v.sideAwayFromPin()), v.Label("X"))
}

// markAngle draws the arc of an angle, and names it.
func (v linkageView) markAngle(vertex geom.Point, radius float64, from, sweep kinematics.Angle, text string) {
	// The label stands at labelShare of the sweep. That is short of the middle, and keeps it clear of a broad crank.
	const labelShare = 0.4
	v.Arc(vertex, radius*v.mmPerRadius, v.pageBearing(from), sweep.Degrees(), canvas.HairPen, "angle")
	towards := geom.UnitVector(v.pageBearing(from + labelShare*sweep))
	v.labelIfRoom(vertex.Add(towards.Mul(radius*v.mmPerRadius)), towards, text)
}

// shadeCrankAngle marks the angle θ as a sector of the crank circle, which can be seen however small the crank is.
func (v linkageView) shadeCrankAngle() {
	// The letter stands at these shares of the crank's radius and of the angle, clear of the broad crank.
	const radiusShare, angleShare = 0.72, 0.38
	θ := v.angle.Wrap(kinematics.Turn)
	v.Shade(v.Pens.Surplus, "angle", append(geom.Arc(v.shaft, v.mmPerRadius, v.pageBearing(0), θ.Degrees()), v.shaft))
	sin, cos := (angleShare * θ).Sincos()
	v.CentredTextIfFree(v.pageAt(radiusShare*cos, radiusShare*sin), canvas.Black, "*θ*", "label")
}
