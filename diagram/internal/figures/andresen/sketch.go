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

// These are the heights in the sketch of a valve, in mm on paper above the port face.
const (
	wallBottomHeight = -7.0 // the bottom of the cylinder's wall
	flangeHeight     = 2.5  // the top of the flange at each end of the valve
	cavityHeight     = 5.5  // the roof of the cavity under the valve
	valveBackHeight  = 8.5  // the top of the main valve
	plateTopHeight   = 11.0 // the top of the expansion valve
)

// valveSketch is the drawing of a valve on its ports, in section. Lengths along the valve are to scale, but
// heights are not.
type valveSketch struct {
	gearView
	box    geom.Box   // the panel on the page
	origin geom.Point // the middle of the port face on the page
	// scale is the millimetres on the page for a metre, and halfLength is half the length of the port face.
	scale, halfLength float64
}

// toPage returns the point on the page for a position along the valve, at a height in mm above the port face.
func (v valveSketch) toPage(position, height float64) geom.Point {
	return v.origin.Sub(geom.Pt(position*v.scale, height))
}

// rectangle returns the corners on the page of a rectangle between two positions along the valve and two heights.
func (v valveSketch) rectangle(from, to, bottom, top float64) []geom.Point {
	return []geom.Point{v.toPage(from, bottom), v.toPage(to, bottom), v.toPage(to, top), v.toPage(from, top)}
}

// drawHatchedPart draws the outline of a part in section, with its hatching.
func (v valveSketch) drawHatchedPart(outline []geom.Point, hatch canvas.Shading, class string) {
	v.SectionedShape(outline, ink.Pen(canvas.Black, canvas.MediumWidth, nil), hatch, "curve "+class)
}

// innerFirst returns two positions along the valve in the order of their distance from its middle.
func innerFirst(a, b float64) (inner, outer float64) {
	if math.Abs(a) > math.Abs(b) {
		return b, a
	}
	return a, b
}

// These are the spaces for labels above and below the metal, in mm.
const spaceAboveSketch, spaceBelowSketch = 7.0, 14.0

// exhaustLapDrop is how much lower the exhaust laps are dimensioned than the steam laps, in mm, so that the
// letters of both have room.
const exhaustLapDrop = 8.5

// sketchPanel shows the valve at mid-travel on its ports (Andresen 1916, fig. 2),
// with its edges lettered and its laps dimensioned.
func (g gearView) sketchPanel() layout.Panel {
	sketch, top, caption := valveSketch{gearView: g}, valveBackHeight, "andresen.sketch_caption"
	for _, end := range kinematics.BothEnds() {
		face := g.Layout().At(end)
		sketch.halfLength = max(sketch.halfLength,
			math.Abs(face.SteamEdge), math.Abs(face.ExhaustEdge), math.Abs(face.SteamPort), math.Abs(face.ExhaustPort))
		if g.Train.Rider != nil {
			passage := g.layOutPassage(end)
			sketch.halfLength = max(sketch.halfLength, math.Abs(passage.valveEnd), math.Abs(passage.plateEnd))
			top, caption = plateTopHeight+5, "andresen.sketch_caption_expansion"
		}
	}
	sketch.halfLength += 0.45 * g.Throw
	return layout.Panel{
		Heading: g.Phrase("sketch.heading"), Caption: g.Phrase(caption),
		MinSize: layout.Size{
			Width: 100, Height: spaceAboveSketch + top - wallBottomHeight + spaceBelowSketch + exhaustLapDrop,
		},
		Draw: func(box geom.Box) {
			// maxWidth is the greatest width of the sketch on paper, in mm.
			const maxWidth = 150
			sketch.box, sketch.scale = box, min(box.Width()-2, maxWidth)/(2*sketch.halfLength)
			sketch.origin = geom.Pt(box.Centre().X, box.Min.Y+spaceAboveSketch+top)
			sketch.draw()
		},
	}
}

// draw draws the port face, the valve, the laps and the labels.
func (v valveSketch) draw() {
	v.drawPortFace()
	if v.Train.Rider != nil {
		v.drawMainValve()
	} else {
		v.drawPlainValve()
	}
	v.dimensionLaps()
	inside, outside := v.Label(v.Phrase("valve.exhaust")), v.Label(v.Phrase("valve.steam"))
	if v.Inside {
		inside, outside = outside, inside
	}
	inside.Optional, outside.Optional = true, true
	if v.Train.Rider == nil || !v.Inside {
		v.LabelInside(v.toPage(0, cavityHeight/2), geom.Point{}, inside)
	}
	for _, end := range kinematics.BothEnds() {
		name := v.EndName(end)
		v.CentredText(canvas.Black, name,
			v.toPage(end.Sign()*(v.halfLength-v.TextWidth(name)/2/v.scale),
				wallBottomHeight-spaceBelowSketch-exhaustLapDrop+2),
			"label")
		if v.Train.Rider == nil || v.Inside {
			v.LabelPoint(v.toPage(end.Sign()*v.halfLength, flangeHeight+1), geom.Pt(end.Sign(), -1), outside)
		}
	}
}

// drawPortFace draws the cylinder's wall on which the valve slides, with the port to each end of the cylinder and the
// middle port between them.
func (v valveSketch) drawPortFace() {
	portInner, portOuter := innerFirst(v.Layout().Head.SteamPort, v.Layout().Head.ExhaustPort)
	middlePortEdge := portInner - min(0.5*portInner, 0.6*(portOuter-portInner))
	for _, side := range []float64{1, -1} {
		v.drawHatchedPart(v.rectangle(side*portOuter, side*v.halfLength, wallBottomHeight, 0), v.Pens.Metal, "port-face")
		v.drawHatchedPart(v.rectangle(side*middlePortEdge, side*portInner, wallBottomHeight, 0), v.Pens.Metal, "port-face")
		v.Dimension(v.toPage(side*portInner, wallBottomHeight+1.2), v.toPage(side*portOuter, wallBottomHeight+1.2))
		at := v.toPage(side*(portInner+portOuter)/2, -2.8)
		v.LabelInside(at, geom.Point{}, canvas.Label{Text: "*a*", Within: figure.BoxNear(at, 2, v.box), Optional: true})
	}
}

// valveHatch returns the hatching of the valve, which slants the other way than that of the cylinder.
func (v valveSketch) valveHatch() canvas.Shading { return v.Pens.Hatching(canvas.Black, 45, 1, nil) }

// drawPlainValve draws a slide valve, or half of a piston valve up to its axis.
func (v valveSketch) drawPlainValve() {
	faces, toPage := v.Layout(), v.toPage
	headInner, headOuter := innerFirst(faces.Head.SteamEdge, faces.Head.ExhaustEdge)
	crankInner, crankOuter := innerFirst(faces.Crank.SteamEdge, faces.Crank.ExhaustEdge)
	shape := []geom.Point{
		toPage(headOuter, 0), toPage(headInner, 0), toPage(headInner, cavityHeight),
		toPage(crankInner, cavityHeight), toPage(crankInner, 0), toPage(crankOuter, 0),
	}
	if v.Inside {
		v.Segment(toPage(v.halfLength, valveBackHeight), toPage(-v.halfLength, valveBackHeight),
			v.Pens.CentreLine, "centre-line")
		v.drawHatchedPart(append(shape, toPage(crankOuter, valveBackHeight), toPage(headOuter, valveBackHeight)),
			v.valveHatch(), "valve")
		return
	}
	shoulder := func(inner, outer float64) float64 {
		return inner + math.Copysign(min(flangeHeight/v.scale, math.Abs(outer-inner)), outer)
	}
	head, crank := shoulder(headInner, headOuter), shoulder(crankInner, crankOuter)
	v.drawHatchedPart(append(shape,
		toPage(crankOuter, flangeHeight), toPage(crank, flangeHeight), toPage(crank, valveBackHeight),
		toPage(head, valveBackHeight), toPage(head, flangeHeight), toPage(headOuter, flangeHeight)), v.valveHatch(), "valve")
}

// steamPassage is the steam passage through one end of a main valve. All its fields are positions along the valve.
type steamPassage struct {
	// nearWall and farWall are the passage's two walls. Index 0 is a wall's position at the port face, and index 1 its
	// position on the valve's back. The near wall is at the valve's steam edge.
	nearWall, farWall [2]float64
	// valveEnd is where the main valve ends, beyond the far wall.
	valveEnd float64
	// plateEdge is the working edge of the expansion valve's plate, and plateEnd is its other edge.
	plateEdge, plateEnd float64
}

// layOutPassage returns the steam passage for one end of the cylinder. Only its opening at mid-travel (the gap) comes
// from the engine's data, and the other sizes are chosen so that the valve would work. The passage is as wide as the
// port, and the plate's other edge never uncovers it. It leans outwards if the two plates need the room.
func (g gearView) layOutPassage(end kinematics.End) steamPassage {
	face, rider := g.Layout().At(end), g.Train.Rider
	onwards, gap := end.Sign()*g.Side(), rider.Settings.At(end).Gap
	width, overrun := math.Abs(face.SteamPort-face.ExhaustPort), 0.0
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += figure.AngleStep {
		overrun = max(overrun, -rider.Passage(end, θ))
	}
	// wallShare is the thickness of the metal beside the passage, as a share of the valve's greatest displacement. With
	// inside admission, it is a share of the steam edge's distance from the valve's middle.
	const wallShare = 0.3
	if g.Inside {
		width = min(width, (1-wallShare)*math.Abs(face.SteamEdge))
	}
	far := face.SteamEdge + onwards*width
	p := steamPassage{nearWall: [2]float64{face.SteamEdge, face.SteamEdge}, farWall: [2]float64{far, far}}
	if !g.Inside {
		lean := onwards * max(0, gap+width+overrun+wallShare*g.Throw-math.Abs(far))
		p.nearWall[1], p.farWall[1] = p.nearWall[1]+lean, far+lean
		p.valveEnd = p.farWall[1] + onwards*wallShare*g.Throw
	}
	p.plateEdge = p.farWall[1] - onwards*gap
	p.plateEnd = p.plateEdge - onwards*(width+overrun)
	return p
}

// drawMainValve draws a main valve with its passages, and the expansion valve's
// two plates on its back.
func (v valveSketch) drawMainValve() {
	faces, toPage := v.Layout(), v.toPage
	head, crank := v.layOutPassage(kinematics.HeadEnd), v.layOutPassage(kinematics.CrankEnd)
	if v.Inside {
		v.drawHatchedPart(v.rectangle(head.farWall[0], crank.farWall[0], 0, valveBackHeight), v.valveHatch(), "valve")
	} else {
		headExhaustEdge, crankExhaustEdge := faces.Head.ExhaustEdge, faces.Crank.ExhaustEdge
		v.drawHatchedPart([]geom.Point{
			toPage(head.nearWall[0], 0),
			toPage(headExhaustEdge, 0), toPage(headExhaustEdge, cavityHeight),
			toPage(crankExhaustEdge, cavityHeight), toPage(crankExhaustEdge, 0),
			toPage(crank.nearWall[0], 0),
			toPage(crank.nearWall[1], valveBackHeight), toPage(head.nearWall[1], valveBackHeight),
		}, v.valveHatch(), "valve")
	}
	v.Segment(toPage(head.plateEnd, plateTopHeight-1.2), toPage(crank.plateEnd, plateTopHeight-1.2),
		v.Pens.CentreLine, "centre-line")
	for _, end := range kinematics.BothEnds() {
		p := v.layOutPassage(end)
		if v.Inside {
			v.drawHatchedPart(v.rectangle(p.nearWall[0], faces.At(end).ExhaustEdge, 0, valveBackHeight), v.valveHatch(), "valve")
		} else {
			outline := []geom.Point{
				toPage(p.farWall[0], 0), toPage(p.valveEnd, 0),
				toPage(p.valveEnd, valveBackHeight), toPage(p.farWall[1], valveBackHeight),
			}
			v.drawHatchedPart(outline, v.valveHatch(), "valve")
		}
		for i, height := range []float64{0, valveBackHeight} { // the passage's far side
			v.Segment(toPage(p.nearWall[i], height), toPage(p.farWall[i], height), canvas.HairPen, "valve")
		}
		plateHatch := v.Pens.Hatching(v.Pens.Purple, -45, 0.8, nil)
		v.drawHatchedPart(v.rectangle(p.plateEdge, p.plateEnd, valveBackHeight, plateTopHeight),
			plateHatch, "expansion-valve")
		if slices.Contains(v.Train.Ends(), end) {
			steam, _ := v.SteamAndExhaust(end)
			gap := v.LengthLabel(end, "*g*"+v.EndSubscript(end), v.Train.Rider.Settings.At(end).Gap)
			v.dimensionEdges([2]geom.Point{toPage(p.farWall[1], valveBackHeight), toPage(p.plateEdge, plateTopHeight)},
				plateTopHeight+5.2, -end.Sign()*v.Side(),
				[2]string{edgeLetter(steam) + "_{1}", edgeLetter(steam) + "_{2}"}, gap)
		}
	}
	onPlate := toPage((head.plateEdge+head.plateEnd)/2, plateTopHeight-1)
	v.LabelInside(onPlate, geom.Pt(1, -2), v.OptionalLabel(v.Phrase("expansion.circle")))
	v.LabelInside(toPage(faces.Crank.ExhaustEdge/2, valveBackHeight-1), geom.Pt(1, -2),
		v.OptionalLabel(v.Phrase("sketch.main")))
}

// dimensionLaps dimensions each lap between the valve's edge and the port's.
func (v valveSketch) dimensionLaps() {
	for _, p := range slices.Backward(v.Ports()) {
		moving, fixed := v.edgePositions(p)
		height := wallBottomHeight - 5.8
		if p.Exhaust {
			height -= exhaustLapDrop
		}
		v.dimensionEdges([2]geom.Point{v.toPage(moving, 0), v.toPage(fixed, wallBottomHeight)}, height, -p.Sign*v.Side(),
			[2]string{edgeLetter(p), edgeLetter(p) + "′"}, v.lapLabelWithValue(p))
	}
}

// dimensionEdges draws extension lines from two edges to a height, letters them and dimensions their distance. If
// the two coincide, side says whether the first one's letter stands to the left (−1) or the right (+1).
func (v valveSketch) dimensionEdges(edges [2]geom.Point, height, side float64, letters [2]string, l canvas.Label) {
	y := v.toPage(0, height).Y
	away, a, b := math.Copysign(1, y-edges[0].Y), geom.Pt(edges[0].X, y), geom.Pt(edges[1].X, y)
	if a.Dist(b) > 1e-6 {
		side = math.Copysign(1, a.X-b.X)
		v.Dimension(a, b)
	}
	for i, edge := range edges {
		v.Segment(edge, geom.Pt(edge.X, y+away), canvas.HairPen, "extension")
		at := geom.Pt(edge.X, y-2.6*away)
		v.LabelPoint(at, geom.Pt(side, 0), canvas.Label{Text: letters[i], Within: figure.BoxNear(at, 12, v.box)})
		side = -side
	}
	v.LabelPoint(a.Lerp(b, 0.5).Add(geom.Pt(0, 0.7*away)), geom.Pt(0, away), l)
}
