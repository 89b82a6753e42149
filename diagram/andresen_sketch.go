package diagram

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
)

// sketch draws a section of the valve at mid-travel on its ports, with the
// laps dimensioned. Lengths along the valve are to scale; heights are not.
func (g andresen) sketch(s *sheet.Sheet) {
	s.Y += 2
	s.Heading(s.Say("sketch.heading"))
	if g.Train.Rider != nil {
		s.Note(s.Say("sketch.plain"))
	}
	if g.Train.SingleActing {
		s.Note(s.Say("sketch.single"))
	}
	faces := g.Layout()
	// sorted returns two places in the order of their distance from the middle.
	sorted := func(a, b float64) (inner, outer float64) {
		if math.Abs(a) > math.Abs(b) {
			return b, a
		}
		return a, b
	}
	_, headFoot := sorted(faces.Head.SteamEdge, faces.Head.ExhaustEdge)
	_, crankFoot := sorted(faces.Crank.SteamEdge, faces.Crank.ExhaustEdge)
	bridge, port := sorted(faces.Head.SteamPort, faces.Head.ExhaustPort)
	half := max(headFoot, -crankFoot, port) + 0.6*g.Radius

	const wall, depth, cavity, back = 2.5, 6.0, 5.5, 8.5 // mm on the page
	box := s.Take(back + depth + 21)
	scale := min(s.Span()-4, 130) / (2 * half)
	at := func(place, up float64) geom.Point { return geom.Pt(box.Centre().X-place*scale, box.Min.Y+back+6-up) }
	block := func(from, to, top float64) []geom.Point {
		return []geom.Point{at(from, -depth), at(to, -depth), at(to, top), at(from, top)}
	}
	outline, within := ink.Pen(plate.Black, plate.Medium, nil), func(text string) plate.Label { return plate.Label{Text: text, Within: box} }

	// The face, with the two ports and the middle one between them.
	middle := bridge - min(0.5*bridge, 0.6*(port-bridge))
	for _, side := range []float64{1, -1} {
		s.Cut(block(side*port, side*half, 0), outline, s.Pens.Metal, "curve port-face")
		s.Cut(block(side*middle, side*bridge, 0), outline, s.Pens.Metal, "curve port-face")
	}
	headToe, _ := sorted(faces.Head.SteamEdge, faces.Head.ExhaustEdge)
	crankToe, _ := sorted(faces.Crank.SteamEdge, faces.Crank.ExhaustEdge)
	shoulder := func(toe, foot float64) float64 { return toe + math.Copysign(min(wall/scale, math.Abs(foot-toe)), foot) }
	shape := []geom.Point{
		at(headFoot, 0), at(headToe, 0), at(headToe, cavity), at(crankToe, cavity), at(crankToe, 0), at(crankFoot, 0),
		at(crankFoot, wall), at(shoulder(crankToe, crankFoot), wall), at(shoulder(crankToe, crankFoot), back),
		at(shoulder(headToe, headFoot), back), at(shoulder(headToe, headFoot), wall), at(headFoot, wall),
	}
	inside, outside := "valve.exhaust", "valve.steam"
	if g.Inside { // half of a piston valve, up to its spindle's axis
		shape = append(shape[:6], at(crankFoot, back), at(headFoot, back))
		s.Segment(at(half, back), at(-half, back), s.Pens.Centre, "centre-line")
		inside, outside = outside, inside
	}
	s.Cut(shape, outline, s.Pens.Hatch(plate.Black, 45, 0.7, nil), "curve valve")
	s.LabelArea(block(middle, -middle, cavity), geom.Point{}, plate.Label{Text: s.Say(inside), Within: box, Optional: true})

	for _, p := range g.Ports() {
		moving, fixed := g.edges(p)
		const row = -depth - 3
		s.Segment(at(moving, 0), at(moving, row-1), plate.Fine, "extension")
		s.Segment(at(fixed, -depth), at(fixed, row-1), plate.Fine, "extension")
		if p.Lap != 0 {
			s.Dimension(at(moving, row), at(fixed, row))
		}
		l := within(p.LapSymbol(s) + " = " + g.SpecifiedLength(s, p.Lap))
		l.Short = p.LapSymbol(s)
		s.LabelPoint(at((moving+fixed)/2, row-0.6), geom.Pt(0, 1), l)
	}
	for _, end := range kinematics.BothEnds() {
		side := end.Sign()
		s.Dimension(at(side*bridge, -depth/2-1.5), at(side*port, -depth/2-1.5))
		s.LabelArea(block(side*bridge, side*port, 0), geom.Point{}, plate.Label{Text: "*a*", Within: box, Optional: true})
		s.LabelPoint(at(side*(half-0.3*g.Radius), back+1), geom.Pt(0, -1), within(s.EndName(end)))
		s.LabelPoint(at(side*(half-0.3*g.Radius), 1), geom.Pt(0, -1), plate.Label{Text: s.Say(outside), Within: box, Optional: true})
	}
}
