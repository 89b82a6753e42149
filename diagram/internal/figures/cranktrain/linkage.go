// Package cranktrain describes the diagrams that draw the crank and its
// connecting rod: the mechanism, the rod's whip, and the worksheet's crank.
// Lengths in the plane of the mechanism are in crank radii.
package cranktrain

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// linkage is the crank train at one angle.
type linkage struct {
	*figure.Builder
	train *engine.Train // nil with a rod ratio alone
	crank kinematics.Crank
	angle kinematics.Angle
	pose  kinematics.Pose
	// tilt turns the drawing clockwise, from where the cylinder lies to the left.
	tilt kinematics.Angle
}

// horizontalLinkage returns the linkage of a train, with its cylinder to the left.
func horizontalLinkage(s *figure.Builder, t *engine.Train) linkage {
	return linkage{Builder: s, train: t, crank: t.Crank()}
}

// turnedTo returns the linkage at a crank angle.
func (l linkage) turnedTo(θ kinematics.Angle) linkage {
	l.angle, l.pose = θ, l.crank.Pose(θ)
	return l
}

// elevation returns the true tilt of a train's first cylinder.
func elevation(t *engine.Train) kinematics.Angle {
	bank := t.Placed()[0].Banks[0]
	if t.Vertical {
		bank += 90
	}
	return bank.Wrap(kinematics.Turn)
}

// turnedSentence says how the drawing is turned, if it is.
func (l linkage) turnedSentence() string {
	if l.train == nil || elevation(l.train) == l.tilt {
		return ""
	}
	return l.Say("mechanism.laid", l.SpecifiedAngle(elevation(l.train)))
}

func place(along, across float64) kinematics.Place {
	return kinematics.Place{Along: along, Across: across}
}

func (l linkage) rodLength() float64 { return 1 / l.crank.Lambda }

func (l linkage) isTrunk() bool { return l.train != nil && !l.train.HasCrosshead() }

// smallEndName names the joint X.
func (l linkage) smallEndName() string {
	if l.isTrunk() {
		return l.Say("mechanism.piston_pin")
	}
	return l.Say("mechanism.crosshead")
}

// sideAwayFromPin returns the side of the line of stroke on which the crank pin is not.
func (l linkage) sideAwayFromPin() float64 {
	if l.pose.Pin.Across < 0 {
		return 1
	}
	return -1
}

// bearing returns the direction on the page of the ray at a crank angle.
func (l linkage) bearing(θ kinematics.Angle) float64 { return dial.Bearing(l.tilt + θ) }

// pageStep turns a step in the mechanism's plane into one on the page.
func (l linkage) pageStep(along, across float64) geom.Point {
	axis := geom.Dir(l.bearing(0))
	return axis.Mul(along).Add(axis.Perp().Mul(across))
}

// view is a linkage at its place and scale on the page.
type view struct {
	linkage
	box   geom.Box
	shaft geom.Point
	scale float64 // mm for a crank radius
}

// margin is the room for labels around a view, in mm.
const margin = 4.5

// panel returns a drawing that holds the crank circle and the places.
func (l linkage) panel(places []kinematics.Place, draw func(view)) layout.Panel {
	const (
		usualSize              = 75 // mm along the longer side
		wideAspect, tallAspect = 1.7, 0.6
	)
	b := geom.Rect(-1, -1, 1, 1)
	for _, p := range places {
		b = b.With(l.pageStep(p.Along, p.Across))
	}
	border := 2 * margin * max(b.Width(), b.Height()) / usualSize
	p := layout.Panel{Least: layout.Size{Width: 62, Height: 40}, Aspect: (b.Width() + border) / (b.Height() + border)}
	if p.Aspect > wideAspect {
		p.Least = layout.Size{Width: 100, Height: 26}
	} else if p.Aspect < tallAspect {
		p.Least = layout.Size{Width: 36, Height: 50}
	}
	p.Draw = func(box geom.Box) {
		scale, shaft := b.Fit(box.Grow(-margin))
		draw(view{l, box, shaft, scale})
	}
	return p
}

// strokeEnd returns a place just beyond the crosshead's farthest.
func (l linkage) strokeEnd() kinematics.Place { return place(l.rodLength()+1.15, 0) }

func (v view) xy(along, across float64) geom.Point {
	return v.shaft.Add(v.pageStep(along, across).Mul(v.scale))
}

func (v view) at(p kinematics.Place) geom.Point { return v.xy(p.Along, p.Across) }
func (v view) pin() geom.Point                  { return v.at(v.pose.Pin) }
func (v view) crosshead() geom.Point            { return v.at(v.pose.Crosshead) }

// labelPoint labels a point, unless there is no room near it.
func (v view) labelPoint(at, toward geom.Point, text string) {
	v.LabelPoint(at, toward, v.OptionalLabel(text))
}

// drawCircle draws the crank pin's path, and the line of stroke up to a distance
// from the shaft.
func (v view) drawCircle(reach float64) {
	const overhang = 1.5 // mm
	v.Guide(v.Pens.Centre, "centre-line", v.xy(reach, 0), v.xy(-1-overhang/v.scale, 0))
	v.Circle(v.shaft, v.scale, v.Pens.Construction, "curve crank-circle")
}

// drawRotation shows the sense of rotation, on one side of the line of stroke.
func (v view) drawRotation(side float64) {
	const sweep, gap = 35, 1.8 // degrees and mm
	v.Sweep(v.shaft, v.scale+gap, v.bearing(kinematics.Angle(90*side)), sweep, thinPen, "rotation")
}

// markCrank makes the crank of this view the figure's marker.
func (v view) markCrank() {
	v.MarkAngle(func(θ kinematics.Angle) (from, to geom.Point) { return v.shaft, v.at(v.crank.Pose(θ).Pin) })
}

// drawLinks draws the crank and the rod as lines.
func (v view) drawLinks(pen canvas.Pen, rodClass string) {
	v.Segment(v.shaft, v.pin(), pen, "curve crank")
	v.Segment(v.pin(), v.crosshead(), pen, "curve "+rodClass)
	for _, joint := range []geom.Point{v.shaft, v.pin(), v.crosshead()} {
		v.Ring(joint, canvas.Black, "joint")
	}
}

// drawSkeleton draws the crank circle and the links.
func (v view) drawSkeleton() {
	v.drawCircle(v.strokeEnd().Along)
	v.drawLinks(v.Pens.Main, "rod")
	v.markCrank()
}

// The pens of outlines and of construction lines.
var (
	outlinePen = ink.Pen(canvas.Black, ink.Light, nil)
	thinPen    = canvas.Plain
	dashedPen  = ink.Pen(canvas.Black, canvas.Hair, ink.ShortDash)
)

// letter names a point on the page, if it can from one side.
type letter struct {
	text       string
	at, toward geom.Point
}

// nameJoints letters the shaft O, the crank pin K, the crosshead X and other
// points. Those that fall together share a label.
func (v view) nameJoints(others ...letter) {
	const mergeDistance = 1.2 // mm
	letters := []letter{
		{"K", v.pin(), v.pin().Sub(v.shaft)},
		{"O", v.shaft, v.pageStep(-1, v.sideAwayFromPin())},
		{"X", v.crosshead(), v.pageStep(0, -v.sideAwayFromPin())},
	}
	for _, other := range others {
		i := slices.IndexFunc(letters, func(l letter) bool { return l.at.Dist(other.at) < mergeDistance })
		if i >= 0 {
			letters[i].text += ", " + other.text
		} else {
			letters = append(letters, other)
		}
	}
	for _, l := range letters {
		v.LabelPoint(l.at, l.toward, v.Label(l.text))
	}
}

// markAngle draws the arc of an angle, and names it.
func (v view) markAngle(vertex geom.Point, radius float64, from, sweep kinematics.Angle, text string) {
	const labelShare = 0.4 // of the sweep, which keeps the name clear of a broad crank
	v.Arc(vertex, radius*v.scale, v.bearing(from), sweep.Degrees(), canvas.Fine, "angle")
	towards := geom.Dir(v.bearing(from + labelShare*sweep))
	v.labelPoint(vertex.Add(towards.Mul(radius*v.scale)), towards, text)
}

func (v view) markCrankAngle(radius float64) {
	v.markAngle(v.shaft, radius, 0, v.angle.Wrap(kinematics.Turn), "*θ*")
}

// shortestArrow is the least length at which an arrow shows beyond its joint, in mm.
const shortestArrow = 1.2
