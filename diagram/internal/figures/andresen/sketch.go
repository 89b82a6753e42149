package andresen

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// The heights in the section of a valve, in mm on paper, above the port face.
const (
	sketchFace   = -7.0 // the foot of the cylinder's wall
	sketchWall   = 2.5
	sketchCavity = 5.5
	sketchBack   = 8.5
	sketchPlate  = 11.0 // the top of the expansion valve
)

// section is the drawing of a valve on its ports. Lengths along the valve are
// to scale; heights are not.
type section struct {
	gear
	box               geom.Box
	origin            geom.Point
	scale, halfLength float64 // mm for a metre; half of the face's length
}

// at returns the point on the page for a place along the valve, at a height in mm above the port face.
func (c section) at(place, up float64) geom.Point { return c.origin.Sub(geom.Pt(place*c.scale, up)) }

func (c section) block(from, to, bottom, top float64) []geom.Point {
	return []geom.Point{c.at(from, bottom), c.at(to, bottom), c.at(to, top), c.at(from, top)}
}

func (c section) drawCut(outline []geom.Point, hatch canvas.Shading, class string) {
	c.SectionedShape(outline, ink.Pen(canvas.Black, canvas.MediumWidth, nil), hatch, "curve "+class)
}

// innerFirst returns two places in the order of their distance from the middle.
func innerFirst(a, b float64) (inner, outer float64) {
	if math.Abs(a) > math.Abs(b) {
		return b, a
	}
	return a, b
}

// The room above and below the metal, in mm.
const sketchAbove, sketchBelow = 7.0, 14.0

// lapStagger is how much lower the exhaust laps stand than the steam laps, in
// mm, so that the letters of both have room.
const lapStagger = 8.5

// sketchPanel shows the valve at mid-travel on its ports (Andresen 1916, fig. 2),
// with its edges lettered and its laps dimensioned.
func (g gear) sketchPanel() layout.Panel {
	c, top, caption := section{gear: g}, sketchBack, "andresen.sketch_caption"
	for _, end := range kinematics.BothEnds() {
		f := g.Layout().At(end)
		c.halfLength = max(c.halfLength,
			math.Abs(f.SteamEdge), math.Abs(f.ExhaustEdge), math.Abs(f.SteamPort), math.Abs(f.ExhaustPort))
		if g.Train.Rider != nil {
			way := g.passage(end)
			c.halfLength = max(c.halfLength, math.Abs(way.end), math.Abs(way.plateEnd))
			top, caption = sketchPlate+5, "andresen.sketch_caption_expansion"
		}
	}
	c.halfLength += 0.45 * g.Throw
	return layout.Panel{
		Heading: g.Phrase("sketch.heading"), Caption: g.Phrase(caption),
		MinSize: layout.Size{Width: 100, Height: sketchAbove + top - sketchFace + sketchBelow + lapStagger},
		Draw: func(box geom.Box) {
			const mostWidth = 150 // mm
			c.box, c.scale = box, min(box.Width()-2, mostWidth)/(2*c.halfLength)
			c.origin = geom.Pt(box.Centre().X, box.Min.Y+sketchAbove+top)
			c.draw()
		},
	}
}

func (c section) draw() {
	c.drawPortFace()
	if c.Train.Rider != nil {
		c.drawMainValve()
	} else {
		c.drawPlainValve()
	}
	c.dimensionLaps()
	inside, outside := c.Label(c.Phrase("valve.exhaust")), c.Label(c.Phrase("valve.steam"))
	if c.Inside {
		inside, outside = outside, inside
	}
	inside.Optional, outside.Optional = true, true
	if c.Train.Rider == nil || !c.Inside {
		c.LabelInside(c.at(0, sketchCavity/2), geom.Point{}, inside)
	}
	for _, end := range kinematics.BothEnds() {
		name := c.EndName(end)
		c.CentredText(name,
			c.at(end.Sign()*(c.halfLength-c.TextWidth(name)/2/c.scale), sketchFace-sketchBelow-lapStagger+2), "label")
		if c.Train.Rider == nil || c.Inside {
			c.LabelPoint(c.at(end.Sign()*c.halfLength, sketchWall+1), geom.Pt(end.Sign(), -1), outside)
		}
	}
}

// drawPortFace draws the two ports and the middle one between them.
func (c section) drawPortFace() {
	bridge, port := innerFirst(c.Layout().Head.SteamPort, c.Layout().Head.ExhaustPort)
	middle := bridge - min(0.5*bridge, 0.6*(port-bridge))
	for _, side := range []float64{1, -1} {
		c.drawCut(c.block(side*port, side*c.halfLength, sketchFace, 0), c.Pens.Metal, "port-face")
		c.drawCut(c.block(side*middle, side*bridge, sketchFace, 0), c.Pens.Metal, "port-face")
		c.Dimension(c.at(side*bridge, sketchFace+1.2), c.at(side*port, sketchFace+1.2))
		at := c.at(side*(bridge+port)/2, -2.8)
		c.LabelInside(at, geom.Point{}, canvas.Label{Text: "*a*", Within: figure.BoxNear(at, 2, c.box), Optional: true})
	}
}

func (c section) valveHatch() canvas.Shading { return c.Pens.Hatching(canvas.Black, 45, 1, nil) }

// drawPlainValve draws a slide valve, or half of a piston valve up to its axis.
func (c section) drawPlainValve() {
	faces, at := c.Layout(), c.at
	headToe, headFoot := innerFirst(faces.Head.SteamEdge, faces.Head.ExhaustEdge)
	crankToe, crankFoot := innerFirst(faces.Crank.SteamEdge, faces.Crank.ExhaustEdge)
	shape := []geom.Point{
		at(headFoot, 0), at(headToe, 0), at(headToe, sketchCavity),
		at(crankToe, sketchCavity), at(crankToe, 0), at(crankFoot, 0),
	}
	if c.Inside {
		c.Segment(at(c.halfLength, sketchBack), at(-c.halfLength, sketchBack), c.Pens.CentreLine, "centre-line")
		c.drawCut(append(shape, at(crankFoot, sketchBack), at(headFoot, sketchBack)), c.valveHatch(), "valve")
		return
	}
	shoulder := func(toe, foot float64) float64 {
		return toe + math.Copysign(min(sketchWall/c.scale, math.Abs(foot-toe)), foot)
	}
	head, crank := shoulder(headToe, headFoot), shoulder(crankToe, crankFoot)
	c.drawCut(append(shape, at(crankFoot, sketchWall), at(crank, sketchWall), at(crank, sketchBack),
		at(head, sketchBack), at(head, sketchWall), at(headFoot, sketchWall)), c.valveHatch(), "valve")
}

// passage is the way through one end of a main valve, as places along it.
type passage struct {
	near, far       [2]float64 // its walls, at the face and on the back; near is the steam edge's
	end             float64    // of the metal beyond it
	plate, plateEnd float64    // the expansion valve's working edge, and its other one
}

// passage lays out an end's passage. The gap is the engine's; the widths are
// only such as would work. The passage is as wide as the port, the plate never
// runs over it, and it leans outwards where the two plates need the room.
func (g gear) passage(end kinematics.End) passage {
	face, rider := g.Layout().At(end), g.Train.Rider
	onwards, gap := end.Sign()*g.Side(), rider.Settings.At(end).Gap
	width, overrun := math.Abs(face.SteamPort-face.ExhaustPort), 0.0
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += figure.AngleStep {
		overrun = max(overrun, -rider.Passage(end, θ))
	}
	const wallShare = 0.3 // of the throw
	if g.Inside {
		width = min(width, (1-wallShare)*math.Abs(face.SteamEdge))
	}
	far := face.SteamEdge + onwards*width
	p := passage{near: [2]float64{face.SteamEdge, face.SteamEdge}, far: [2]float64{far, far}}
	if !g.Inside {
		lean := onwards * max(0, gap+width+overrun+wallShare*g.Throw-math.Abs(far))
		p.near[1], p.far[1] = p.near[1]+lean, far+lean
		p.end = p.far[1] + onwards*wallShare*g.Throw
	}
	p.plate = p.far[1] - onwards*gap
	p.plateEnd = p.plate - onwards*(width+overrun)
	return p
}

// drawMainValve draws a main valve with its passages, and the expansion valve's
// two plates on its back.
func (c section) drawMainValve() {
	faces, at := c.Layout(), c.at
	head, crank := c.passage(kinematics.HeadEnd), c.passage(kinematics.CrankEnd)
	if c.Inside {
		c.drawCut(c.block(head.far[0], crank.far[0], 0, sketchBack), c.valveHatch(), "valve")
	} else {
		b, cc := faces.Head.ExhaustEdge, faces.Crank.ExhaustEdge
		c.drawCut([]geom.Point{
			at(head.near[0], 0), at(b, 0), at(b, sketchCavity), at(cc, sketchCavity), at(cc, 0), at(crank.near[0], 0),
			at(crank.near[1], sketchBack), at(head.near[1], sketchBack),
		}, c.valveHatch(), "valve")
	}
	c.Segment(at(head.plateEnd, sketchPlate-1.2), at(crank.plateEnd, sketchPlate-1.2), c.Pens.CentreLine, "centre-line")
	for _, end := range kinematics.BothEnds() {
		p := c.passage(end)
		if c.Inside {
			c.drawCut(c.block(p.near[0], faces.At(end).ExhaustEdge, 0, sketchBack), c.valveHatch(), "valve")
		} else {
			outline := []geom.Point{at(p.far[0], 0), at(p.end, 0), at(p.end, sketchBack), at(p.far[1], sketchBack)}
			c.drawCut(outline, c.valveHatch(), "valve")
		}
		for i, height := range []float64{0, sketchBack} { // the passage's far side
			c.Segment(at(p.near[i], height), at(p.far[i], height), canvas.HairPen, "valve")
		}
		plateHatch := c.Pens.Hatching(c.Pens.Purple, -45, 0.8, nil)
		c.drawCut(c.block(p.plate, p.plateEnd, sketchBack, sketchPlate), plateHatch, "expansion-valve")
		if slices.Contains(c.Train.Ends(), end) {
			steam, _ := c.SteamAndExhaust(end)
			gap := c.LengthLabel(end, "*g*"+c.EndSubscript(end), c.Train.Rider.Settings.At(end).Gap)
			c.dimension([2]geom.Point{at(p.far[1], sketchBack), at(p.plate, sketchPlate)}, sketchPlate+5.2, -end.Sign()*c.Side(),
				[2]string{edgeLetter(steam) + "_{1}", edgeLetter(steam) + "_{2}"}, gap)
		}
	}
	onPlate := at((head.plate+head.plateEnd)/2, sketchPlate-1)
	c.LabelInside(onPlate, geom.Pt(1, -2), c.OptionalLabel(c.Phrase("expansion.circle")))
	c.LabelInside(at(faces.Crank.ExhaustEdge/2, sketchBack-1), geom.Pt(1, -2), c.OptionalLabel(c.Phrase("sketch.main")))
}

// dimensionLaps dimensions each lap between the valve's edge and the port's.
func (c section) dimensionLaps() {
	for _, p := range slices.Backward(c.Ports()) {
		moving, fixed := c.edges(p)
		height := sketchFace - 5.8
		if p.Exhaust {
			height -= lapStagger
		}
		c.dimension([2]geom.Point{c.at(moving, 0), c.at(fixed, sketchFace)}, height, -p.Sign*c.Side(),
			[2]string{edgeLetter(p), edgeLetter(p) + "′"}, c.lapSymbol(p))
	}
}

// dimension carries two edges to a height, letters them and dimensions their
// distance. side is where the first lies on paper if the two coincide.
func (c section) dimension(edges [2]geom.Point, height, side float64, letters [2]string, l canvas.Label) {
	y := c.at(0, height).Y
	away, a, b := math.Copysign(1, y-edges[0].Y), geom.Pt(edges[0].X, y), geom.Pt(edges[1].X, y)
	if a.Dist(b) > 1e-6 {
		side = math.Copysign(1, a.X-b.X)
		c.Dimension(a, b)
	}
	for i, edge := range edges {
		c.Segment(edge, geom.Pt(edge.X, y+away), canvas.HairPen, "extension")
		at := geom.Pt(edge.X, y-2.6*away)
		c.LabelPoint(at, geom.Pt(side, 0), canvas.Label{Text: letters[i], Within: figure.BoxNear(at, 12, c.box)})
		side = -side
	}
	c.LabelPoint(a.Lerp(b, 0.5).Add(geom.Pt(0, 0.7*away)), geom.Pt(0, away), l)
}
