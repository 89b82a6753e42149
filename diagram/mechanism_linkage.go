package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
)

// linkage is the crank train at one angle. Its lengths are crank radii.
type linkage struct {
	crank    kinematics.Crank
	angle    kinematics.Angle
	pose     kinematics.Pose
	vertical bool
}

// overhang is how far the crosshead, and so its guides, reach beyond its pin.
const overhang = 0.32

// pistonRodStub is how far the piston rod is drawn beyond the guides.
const pistonRodStub = 0.35

// guideGap returns the distance of each guide from the line of stroke, which
// lets the rod of a usual engine swing clear.
func (l linkage) guideGap() float64 { return max(0.2, min(0.55, 1.35*l.crank.Lambda+0.08)) }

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
}

// view takes the room for a view that holds the places, at most so high.
func (l linkage) view(s *sheet.Sheet, height float64, places ...kinematics.Place) linkageView {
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

func (v linkageView) label(text string) plate.Label { return plate.Label{Text: text, Within: v.box} }

// valued is a symbol with its value, where there is room for that.
func (v linkageView) valued(symbol, value string) plate.Label {
	return plate.Label{Text: symbol + " = " + value, Short: symbol, Within: v.box}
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

// drawParts draws the guides, the crosshead, the crank and the rod.
func (v linkageView) drawParts(s *sheet.Sheet) {
	shaft, pin, crosshead := v.at(place(0, 0)), v.at(v.pose.Pin), v.at(v.pose.Crosshead)
	outline, over := ink.Pen(plate.Black, ink.Light, nil), 2/v.scale
	far := v.rod() + 1 + overhang
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(far+pistonRodStub+over, 0)), v.at(place(-1-over, 0)))
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(0, 1+over)), v.at(place(0, -1-over)))
	s.Circle(shaft, v.scale, ink.Pen(plate.Black, plate.Hair, nil), "curve crank-circle")
	turning := kinematics.Angle(215)
	if v.angle > 180 {
		turning = 115
	}
	s.Sweep(shaft, v.scale+2, v.direction(turning), 30, ink.Pen(plate.Black, plate.Thin, nil), "rotation")

	for _, side := range []float64{1, -1} {
		guide := v.rectangle(v.rod()-1-overhang, far, side*v.guideGap(), side*(v.guideGap()+0.12))
		s.Shade(s.Pens.Metal, "guide", guide)
		s.Line(guide[:2], outline, "curve guide")
	}
	o := v.pose.Crosshead.Along
	s.Body(v.rectangle(o, far+pistonRodStub, -0.05, 0.05), outline, s.Pens.Body(), "curve piston-rod")
	var block []geom.Point
	for _, side := range []float64{1, -1} {
		shoe, waist := v.guideGap(), 0.5*overhang
		for _, p := range []kinematics.Place{
			place(overhang, shoe), place(overhang, shoe-0.06), place(waist, 0.12),
			place(waist, -0.12), place(overhang, 0.06-shoe), place(overhang, -shoe),
		} {
			block = append(block, v.at(place(o+side*p.Along, side*p.Across)))
		}
	}
	s.Body(block, outline, s.Pens.Body(), "curve crosshead")
	link := func(from, to geom.Point, width float64, class string) {
		side := to.Sub(from).Unit().Perp().Mul(width)
		s.Body([]geom.Point{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}, outline, s.Pens.Body(), class)
	}
	link(shaft, pin, 1.2*v.linkWidth(), "curve crank")
	link(crosshead, pin, v.linkWidth(), "curve rod")
	for _, joint := range []geom.Point{shaft, pin, crosshead} {
		s.Disc(joint, 1.2*v.linkWidth()+0.15, outline, plate.White, "joint")
	}
}

// drawSkeleton draws the crank and the rod as lines.
func (v linkageView) drawSkeleton(s *sheet.Sheet) {
	shaft, pin, crosshead := v.at(place(0, 0)), v.at(v.pose.Pin), v.at(v.pose.Crosshead)
	s.Guide(s.Pens.Centre, "centre-line", v.at(place(v.rod()+1.3, 0)), v.at(place(-1.3, 0)))
	s.Circle(shaft, v.scale, plate.Fine, "curve crank-circle")
	s.Segment(shaft, pin, s.Pens.Main, "curve crank")
	s.Segment(pin, crosshead, s.Pens.Main, "curve rod")
	for _, joint := range []geom.Point{shaft, pin, crosshead} {
		s.Disc(joint, min(0.75, 0.2*v.scale), ink.Pen(plate.Black, plate.Thin, nil), plate.White, "joint")
	}
}

// nameJoints letters the shaft C, the crank pin B and the crosshead O.
func (v linkageView) nameJoints(s *sheet.Sheet) {
	shaft, pin := v.at(place(0, 0)), v.at(v.pose.Pin)
	outwards := pin.Sub(shaft).Unit()
	s.LabelPoint(pin.Add(outwards.Mul(0.8*v.linkWidth())), outwards, v.label("B"))
	s.LabelPoint(shaft.Sub(outwards.Mul(0.8*v.linkWidth())), outwards.Mul(-1), v.label("C"))
	s.LabelPoint(v.at(v.pose.Crosshead), v.step(0, v.pose.Pin.Across+1e-9), v.label("O"))
}
