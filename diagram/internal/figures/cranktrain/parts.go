package cranktrain

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// The schematic sizes of the parts, in crank radii.
const (
	// wallThickness is that of the cylinder and of the guides.
	wallThickness = 0.13
	// pistonClearance is the gap between the piston and a cover at a dead centre.
	pistonClearance = 0.16
	// pistonHalfThickness is half the thickness of a piston on a piston rod.
	pistonHalfThickness = 0.13
	// pistonRodRadius is half the thickness of the piston rod.
	pistonRodRadius = 0.055
	// crossheadHalfLength is half the length of the crosshead's shoes.
	crossheadHalfLength = 0.27
	// glandLength is the distance from the end of the guides to the inside of the cylinder.
	glandLength = 0.45
)

// partSizes holds the sizes of a machine's piston, cylinder and guides.
type partSizes struct {
	// halfBore is the distance from the line of stroke to the cylinder's wall, and guideDistance is the distance from
	// that line to a crosshead guide.
	halfBore, guideDistance float64
	// skirt and crown are the places of the piston's near and far end, measured away from the shaft from the rod's small
	// end.
	skirt, crown float64
	// foot and head are the distances from the shaft to the near and the far end of the cylinder's inside.
	foot, head float64
	// isClosedAtFoot says that the cylinder has a cover at the crank end too.
	isClosedAtFoot bool
}

// partSizes returns the sizes of this machine's parts. The bore is to scale unless it is unknown, or would dwarf
// the crank or leave no room for the rod.
func (l linkage) partSizes() partSizes {
	const (
		// These are half the bore in crank radii: usualBore if the bore is unknown, and else from leastBore to mostBore.
		usualBore, leastBore, mostBore = 0.8, 0.4, 2.5
		// At the guides' end, the rod's axis swings out from the line of stroke by up to about swing times λ. A guide lies
		// rodClearance farther out, but at most widestGuide from that line. All are in crank radii.
		swing, rodClearance, widestGuide = 1.65, 0.14, 0.8
		// A trunk piston's crown and skirt reach crownShare and skirtShare of half the bore from its pin. To keep clear of
		// the crank, the skirt is at most the rod's length less crankRoom, but it is at least leastSkirt. These two are in
		// crank radii.
		crownShare, skirtShare, leastSkirt, crankRoom = 0.75, 0.55, 0.2, 2.25
	)
	p := partSizes{halfBore: usualBore, isClosedAtFoot: l.train == nil || !l.train.SingleActing}
	if l.train != nil && l.train.Bore > 0 {
		p.halfBore = max(leastBore, min(mostBore, l.train.Bore/l.train.Stroke))
	}
	if l.hasTrunkPiston() {
		p.skirt, p.crown = -max(leastSkirt, min(skirtShare*p.halfBore, l.rodLength()-crankRoom)), crownShare*p.halfBore
		p.foot = l.rodLength() - 1 + p.skirt/2
	} else {
		p.guideDistance = min(widestGuide, swing*l.crank.Lambda+rodClearance)
		p.foot = l.rodLength() + 1 + crossheadHalfLength + glandLength
		p.skirt = p.foot + pistonClearance - (l.rodLength() - 1)
		p.crown = p.skirt + 2*pistonHalfThickness
	}
	p.head = l.rodLength() + 1 + p.crown + pistonClearance
	return p
}

// cylinderCorners returns the four corners of the cylinder's outside.
func (p partSizes) cylinderCorners() []kinematics.Place {
	side := p.halfBore + wallThickness
	return []kinematics.Place{
		placeAt(p.foot, side), placeAt(p.foot, -side),
		placeAt(p.head+wallThickness, side), placeAt(p.head+wallThickness, -side),
	}
}

// mirroredOutline returns the outline on the page of a part that is symmetric about the line of stroke, given one
// half of it. The half's places count from the point on that line that is from crank radii away from the shaft.
func (v linkageView) mirroredOutline(from float64, half ...kinematics.Place) []geom.Point {
	var one, other []geom.Point
	for _, p := range half {
		one, other = append(one, v.pageAt(from+p.Along, p.Across)), append(other, v.pageAt(from+p.Along, -p.Across))
	}
	return geom.PolygonBetween(one, other)
}

// drawCylinder draws the cylinder in section, and tints the spaces in which the pressure works.
func (v linkageView) drawCylinder(p partSizes) {
	x, outside := v.pose.Crosshead.Along, p.halfBore+wallThickness
	spaces := [][]geom.Point{v.mirroredOutline(0, placeAt(x+p.crown, p.halfBore), placeAt(p.head, p.halfBore))}
	foot := []kinematics.Place{placeAt(p.foot, p.halfBore), placeAt(p.foot, outside)}
	if p.isClosedAtFoot {
		spaces = append(spaces, v.mirroredOutline(0, placeAt(p.foot, p.halfBore), placeAt(x+p.skirt, p.halfBore)))
		foot = []kinematics.Place{
			placeAt(p.foot, p.halfBore), placeAt(p.foot, pistonRodRadius),
			placeAt(p.foot-wallThickness, pistonRodRadius), placeAt(p.foot-wallThickness, outside),
		}
	}
	v.Shade(canvas.Shading{Tint: v.Pens.Band.Tint}, "working-space", spaces...)
	section := slices.Concat([]kinematics.Place{placeAt(p.head, p.halfBore)}, foot,
		[]kinematics.Place{placeAt(p.head+wallThickness, outside)})
	v.SectionedShape(v.mirroredOutline(0, section...), outlinePen, v.metalHatch(), "curve guide cylinder")
}

// metalHatch returns the hatching for metal in section, turned by the same angle as the drawing.
func (v linkageView) metalHatch() canvas.Shading {
	hatch := v.Pens.Metal
	hatch.Angle += v.tilt.Degrees()
	return hatch
}

// drawTrunkPiston draws a hollow piston with a boss for its pin.
func (v linkageView) drawTrunkPiston(p partSizes) {
	const bossRadius = 0.15 // the radius of the boss around the piston pin, in crank radii
	inside, underside := 0.88*p.halfBore, 0.6*p.crown
	v.FilledShape(v.mirroredOutline(v.pose.Crosshead.Along,
		placeAt(p.crown, p.halfBore), placeAt(p.skirt, p.halfBore), placeAt(p.skirt, inside), placeAt(underside/2, inside),
		placeAt(underside, inside-bossRadius), placeAt(underside, 2*bossRadius),
		placeAt(-bossRadius/2, bossRadius), placeAt(-bossRadius, bossRadius/2),
	), outlinePen, v.Pens.PartFill(), "curve crosshead piston")
}

// drawCrosshead draws the crosshead between its guides, with the piston rod and the piston.
func (v linkageView) drawCrosshead(p partSizes) {
	const halfWaist = 0.14 // half the crosshead's length on the line of stroke, where it is shortest, in crank radii
	x, fill := v.pose.Crosshead.Along, v.Pens.PartFill()
	near, far := v.rodLength()-1-crossheadHalfLength, v.rodLength()+1+crossheadHalfLength
	for _, side := range []float64{1, -1} {
		face, back := side*p.guideDistance, side*(p.guideDistance+wallThickness)
		guide := []geom.Point{v.pageAt(near, face), v.pageAt(far, face), v.pageAt(far, back), v.pageAt(near, back)}
		v.SectionedShape(guide, outlinePen, v.metalHatch(), "curve guide")
	}
	v.FilledShape(v.mirroredOutline(x, placeAt(0, pistonRodRadius), placeAt(p.skirt, pistonRodRadius)),
		outlinePen, fill, "curve piston-rod")
	v.FilledShape(v.mirroredOutline(x, placeAt(p.skirt, p.halfBore), placeAt(p.crown, p.halfBore)),
		outlinePen, fill, "curve piston")
	v.FilledShape(v.mirroredOutline(x,
		placeAt(halfWaist, 0), placeAt(crossheadHalfLength, p.guideDistance),
		placeAt(-crossheadHalfLength, p.guideDistance), placeAt(-halfWaist, 0),
	), outlinePen, fill, "curve crosshead")
}

// drawMachine draws all the parts.
func (v linkageView) drawMachine(p partSizes) {
	// These are radii, in crank radii. shaftBoss and pinBoss round the crank's ends at the shaft and at the crank pin.
	// bigEnd and smallEnd round the connecting rod's ends, and pinRadius is that of the pin in each joint.
	const shaftBoss, pinBoss, bigEnd, smallEnd, pinRadius = 0.18, 0.13, 0.075, 0.065, 0.045
	v.drawCrankCircleAndAxis(p.head + 2*wallThickness)
	v.drawCylinder(p)
	if v.hasTrunkPiston() {
		v.drawTrunkPiston(p)
	} else {
		v.drawCrosshead(p)
	}
	v.FilledShape(geom.LinkOutline(v.shaft, v.pinOnPage(), shaftBoss*v.mmPerRadius, pinBoss*v.mmPerRadius),
		outlinePen, v.Pens.PartFill(), "curve crank")
	v.FilledShape(geom.LinkOutline(v.crossheadOnPage(), v.pinOnPage(), smallEnd*v.mmPerRadius, bigEnd*v.mmPerRadius),
		outlinePen, v.Pens.PartFill(), "curve rod")
	for _, joint := range []geom.Point{v.shaft, v.pinOnPage(), v.crossheadOnPage()} {
		v.Disc(joint, pinRadius*v.mmPerRadius, outlinePen, canvas.White, "joint")
	}
	v.useCrankAsMarker()
}

// nameStrokeEnds marks where the piston turns back, on the outside of the cylinder.
func (v linkageView) nameStrokeEnds(p partSizes) {
	const tick = 1.2 // the length of the tick at each end of the stroke, in mm
	marked := (p.skirt + p.crown) / 2
	if v.hasTrunkPiston() {
		marked = p.crown
	}
	for _, end := range kinematics.BothEnds() {
		foot := v.pageAt(v.rodLength()+end.Sign()+marked, p.halfBore+wallThickness)
		tip := foot.Add(v.pageStep(0, tick))
		v.Segment(foot, tip, thinPen, "tick")
		name := v.Phrase("stroke_name." + end.String() + "_dead_centre")
		if v.hasTrunkPiston() {
			name = v.Phrase("mechanism.crown_at", name)
		}
		if p.isClosedAtFoot { // only then is there a crank end
			name = v.EndName(end)
		}
		v.labelIfRoom(tip, v.pageStep(0, 1), name)
	}
}

// nameParts names the parts that move. A leader ends within each, since a name beside the piston would be taken
// for the cylinder's. The crosshead is named on one side of the line of stroke, +1 or −1.
func (v linkageView) nameParts(p partSizes, crossheadSide float64) {
	const (
		fromEdge   = 0.1 // how far inside the piston's or crosshead's edge a leader ends, in crank radii
		alongRod   = 0.6 // where the rod's leader ends, as a share of the rod's length from its small end
		labelReach = 16  // half the side of the square beside a part in which its label must stay, in mm
	)
	name := func(at geom.Point, side float64, key string) {
		outside := figure.BoxNear(at.Add(v.pageStep(0, side*labelReach)), labelReach, v.box)
		v.LabelPoint(at, v.pageStep(0, side),
			canvas.Label{Text: v.Phrase(key), AlwaysLeader: true, KeepClear: true, Within: outside})
	}
	x := v.pose.Crosshead.Along
	name(v.pageAt(x+p.crown-pistonHalfThickness, fromEdge-p.halfBore), -1, "mechanism.piston")
	if !v.hasTrunkPiston() {
		name(v.pageAt(x, crossheadSide*(p.guideDistance-fromEdge)), crossheadSide, "mechanism.crosshead")
	}
	name(v.crossheadOnPage().Lerp(v.pinOnPage(), alongRod), -v.sideAwayFromPin(), "mechanism.connecting_rod")
}
