package diagram

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
)

// linkage is the crank train at one angle. Its lengths are crank radii.
type linkage struct {
	crank    kinematics.Crank
	angle    kinematics.Angle
	pose     kinematics.Pose
	vertical bool
	halfBore float64 // of a trunk piston; zero for a crosshead
}

func place(along, across float64) kinematics.Place {
	return kinematics.Place{Along: along, Across: across}
}

func (l linkage) rod() float64 { return 1 / l.crank.Lambda }

// step turns a step in the mechanism's plane into one on the page. The
// cylinder lies to the left or stands above, and the crank turns clockwise.
func (l linkage) step(along, across float64) geom.Point {
	if l.vertical {
		return geom.Pt(across, -along)
	}
	return geom.Pt(-along, -across)
}

// direction returns the direction on the page of the ray at a crank angle.
func (l linkage) direction(θ kinematics.Angle) float64 { return l.step(1, 0).Angle() + θ.Degrees() }

// linkageView is a linkage at its place and scale on the page.
type linkageView struct {
	linkage
	box    geom.Box
	origin geom.Point
	scale  float64 // mm for a crank radius
	// crankAlone says that the crosshead lies beyond the view.
	crankAlone bool
}

// view takes the room for a view that holds the places, at most so high.
func (l linkage) view(s *figure.Builder, height float64, places ...kinematics.Place) linkageView {
	const margin, mostRadius = 4.5, 23
	b := geom.Bounds()
	for _, p := range places {
		b = b.With(l.step(p.Along, p.Across))
	}
	v := linkageView{linkage: l, scale: min((s.Span()-2*margin)/b.Width(), s.Flex(mostRadius), s.Flex(height)/b.Height())}
	v.box = s.Take(b.Height()*v.scale + 2*margin)
	v.origin = v.box.Centre().Sub(b.Centre().Mul(v.scale))
	return v
}

func (v linkageView) at(p kinematics.Place) geom.Point {
	return v.origin.Add(v.step(p.Along, p.Across).Mul(v.scale))
}

func (v linkageView) label(text string) canvas.Label { return canvas.Label{Text: text, Within: v.box} }

// valued is a symbol with its value, where there is room for that.
func (v linkageView) valued(symbol, value string) canvas.Label {
	return canvas.Label{Text: symbol + " = " + value, Short: symbol, Within: v.box}
}

// linkWidth returns half the width of a link, in mm.
func (v linkageView) linkWidth() float64 { return max(0.4, min(1.2, 0.06*v.scale)) }

// beside returns a point on the edge of the link between two joints.
func (v linkageView) beside(from, to geom.Point, share, side float64) geom.Point {
	return from.Lerp(to, share).Add(v.step(0, side).Mul(v.linkWidth()))
}

func (v linkageView) rectangle(along0, along1, across0, across1 float64) []geom.Point {
	return []geom.Point{v.at(place(along0, across0)), v.at(place(along1, across0)), v.at(place(along1, across1)), v.at(place(along0, across1))}
}

// away returns the side of the line of stroke on which the crank pin is not.
func (l linkage) away() float64 {
	if l.pose.Pin.Across < 0 {
		return 1
	}
	return -1
}

// drawCrankCircle draws the centre lines, the pin's path and the sense of rotation.
// The line of stroke reaches so many crank radii from the shaft.
func (v linkageView) drawCrankCircle(s *figure.Builder, reach float64) {
	shaft, over := v.at(place(0, 0)), 2/v.scale
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(reach+over, 0)), v.at(place(-1-over, 0)))
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(0, 1+over)), v.at(place(0, -1-over)))
	s.Circle(shaft, v.scale, ink.Pen(canvas.Black, canvas.Hair, nil), "curve crank-circle")
	turning := kinematics.Angle(215)
	if v.angle > 180 {
		turning = 115
	}
	s.Sweep(shaft, v.scale+2, v.direction(turning), 30, ink.Pen(canvas.Black, canvas.Thin, nil), "rotation")
}

// drawParts draws the crosshead or the piston, the crank and the rod.
func (v linkageView) drawParts(s *figure.Builder) {
	shaft, pin, crosshead := v.at(place(0, 0)), v.at(v.pose.Pin), v.at(v.pose.Crosshead)
	outline := ink.Pen(canvas.Black, ink.Light, nil)
	v.drawCrankCircle(s, v.farEnd())
	v.drawSlider(s, outline, s.Pens.Body())
	s.Body(bar(shaft, pin, 1.2*v.linkWidth()), outline, s.Pens.Body(), "curve crank")
	s.Body(bar(crosshead, pin, v.linkWidth()), outline, s.Pens.Body(), "curve rod")
	v.drawJoints(s, outline, shaft, pin, crosshead)
}

// bar returns the corners of a link, which begin and end at from.
func bar(from, to geom.Point, halfWidth float64) []geom.Point {
	side := to.Sub(from).Unit().Perp().Mul(halfWidth)
	return []geom.Point{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}
}

func (v linkageView) drawJoints(s *figure.Builder, outline canvas.Pen, joints ...geom.Point) {
	for _, joint := range joints {
		s.Disc(joint, 1.2*v.linkWidth()+0.15, outline, canvas.White, "joint")
	}
}

// drawSkeleton draws the crank and the rod as lines.
func (v linkageView) drawSkeleton(s *figure.Builder) {
	shaft, pin, crosshead := v.at(place(0, 0)), v.at(v.pose.Pin), v.at(v.pose.Crosshead)
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(v.rod()+1.3, 0)), v.at(place(-1.3, 0)))
	s.Circle(shaft, v.scale, canvas.Fine, "curve crank-circle")
	s.Segment(shaft, pin, s.Pens.Main, "curve crank")
	s.Segment(pin, crosshead, s.Pens.Main, "curve rod")
	for _, joint := range []geom.Point{shaft, pin, crosshead} {
		s.Disc(joint, min(0.75, 0.2*v.scale), ink.Pen(canvas.Black, canvas.Thin, nil), canvas.White, "joint")
	}
}

// nameJoints letters the shaft O, the crank pin K and the crosshead X. Other
// points that fall on one of them share its label; the rest get their own.
func (v linkageView) nameJoints(s *figure.Builder, others ...letter) {
	shaft, pin := v.at(place(0, 0)), v.at(v.pose.Pin)
	outwards := pin.Sub(shaft).Unit()
	letters := []letter{{"K", pin, outwards}, {"O", shaft, outwards.Mul(-1)}}
	eyes := len(letters)
	if !v.crankAlone {
		letters = append(letters, letter{"X", v.at(v.pose.Crosshead), v.step(1, -v.away())})
	}
	for _, other := range others {
		const onePoint = 1.2 // mm
		if i := slices.IndexFunc(letters, func(l letter) bool { return l.at.Dist(other.at) < onePoint }); i >= 0 {
			letters[i].text += ", " + other.text
		} else {
			letters = append(letters, other)
		}
	}
	for i, l := range letters {
		if i < eyes { // from the edge of its eye
			l.at = l.at.Add(l.toward.Mul(0.8 * v.linkWidth()))
		}
		s.LabelPoint(l.at, l.toward, v.label(l.text))
	}
}

// letter names a point on the page, if it can from one side.
type letter struct {
	text       string
	at, toward geom.Point
}

// markCrank makes the crank of this view the figure's marker.
func (v linkageView) markCrank(s *figure.Builder) {
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return v.at(place(0, 0)), v.at(v.crank.Pose(θ).Pin) }
}
