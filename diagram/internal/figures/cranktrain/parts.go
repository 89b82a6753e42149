package cranktrain

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
)

// The schematic sizes of the parts, in crank radii.
const (
	wall          = 0.13 // of the cylinder and the guides
	clearance     = 0.16 // between the piston and a cover
	pistonHalf    = 0.13 // half the thickness of a piston on a rod
	pistonRodHalf = 0.055
	crossheadHalf = 0.27 // half its length
	gland         = 0.45 // from the guides to the inside of the cylinder
)

// parts holds the sizes of a machine's piston, cylinder and guides.
type parts struct {
	bore, guide float64 // from the line of stroke to the wall, and to the guides
	// The piston reaches from its skirt to its crown, which count from the joint X.
	skirt, crown float64
	// The inside of the cylinder reaches from its foot to its head, which count from the shaft.
	foot, head float64
	closed     bool // at the foot
}

// parts returns the sizes. The bore is to scale unless it is unknown, or would
// dwarf the crank or leave no room for the rod.
func (l linkage) parts() parts {
	const (
		usualBore, leastBore, mostBore = 0.8, 0.4, 2.5
		// At the guides' end the rod's axis swings out by up to about 1.65 λ.
		swing, rodClearance, widestGuide = 1.65, 0.14, 0.8
		// A trunk piston is as long as these shares of half its bore, but keeps clear of the crank.
		crownShare, skirtShare, leastSkirt, crankRoom = 0.75, 0.55, 0.2, 2.25
	)
	p := parts{bore: usualBore, closed: l.train == nil || !l.train.SingleActing}
	if l.train != nil && l.train.Bore > 0 {
		p.bore = max(leastBore, min(mostBore, l.train.Bore/l.train.Stroke))
	}
	if l.isTrunk() {
		p.skirt, p.crown = -max(leastSkirt, min(skirtShare*p.bore, l.rodLength()-crankRoom)), crownShare*p.bore
		p.foot = l.rodLength() - 1 + p.skirt/2
	} else {
		p.guide, p.foot = min(widestGuide, swing*l.crank.Lambda+rodClearance), l.rodLength()+1+crossheadHalf+gland
		p.skirt = p.foot + clearance - (l.rodLength() - 1)
		p.crown = p.skirt + 2*pistonHalf
	}
	p.head = l.rodLength() + 1 + p.crown + clearance
	return p
}

// corners returns those of the cylinder's outside.
func (p parts) corners() []kinematics.Place {
	side := p.bore + wall
	return []kinematics.Place{
		place(p.foot, side), place(p.foot, -side), place(p.head+wall, side), place(p.head+wall, -side),
	}
}

// mirroredOutline returns the outline of a part from one half of it, whose places
// count from a point of the line of stroke.
func (v view) mirroredOutline(from float64, half ...kinematics.Place) []geom.Point {
	var one, other []geom.Point
	for _, p := range half {
		one, other = append(one, v.xy(from+p.Along, p.Across)), append(other, v.xy(from+p.Along, -p.Across))
	}
	return geom.Band(one, other)
}

// link returns the outline of a bar with round ends, whose radii are in crank radii.
func (v view) link(from, to geom.Point, fromRadius, toRadius float64) []geom.Point {
	return geom.Bar(from, to, fromRadius*v.scale, toRadius*v.scale)
}

// drawCylinder draws it in section, and tints the spaces in which the pressure works.
func (v view) drawCylinder(p parts) {
	x, outside := v.pose.Crosshead.Along, p.bore+wall
	spaces := [][]geom.Point{v.mirroredOutline(0, place(x+p.crown, p.bore), place(p.head, p.bore))}
	foot := []kinematics.Place{place(p.foot, p.bore), place(p.foot, outside)}
	if p.closed {
		spaces = append(spaces, v.mirroredOutline(0, place(p.foot, p.bore), place(x+p.skirt, p.bore)))
		foot = []kinematics.Place{
			place(p.foot, p.bore), place(p.foot, pistonRodHalf),
			place(p.foot-wall, pistonRodHalf), place(p.foot-wall, outside),
		}
	}
	v.Shade(canvas.Shading{Tint: v.Pens.Band.Tint}, "working-space", spaces...)
	section := slices.Concat([]kinematics.Place{place(p.head, p.bore)}, foot,
		[]kinematics.Place{place(p.head+wall, outside)})
	v.Cut(v.mirroredOutline(0, section...), outlinePen, v.metalHatch(), "curve guide cylinder")
}

// metalHatch returns the hatching of a cut, which turns with the drawing.
func (v view) metalHatch() canvas.Shading {
	const spacing = 0.8 // mm
	return v.Pens.Hatch(canvas.Black, v.Pens.Metal.Angle+v.tilt.Degrees(), spacing, nil)
}

// drawTrunkPiston draws a hollow piston with a boss for its pin.
func (v view) drawTrunkPiston(p parts) {
	const bossRadius = 0.15
	inside, underside := 0.88*p.bore, 0.6*p.crown
	v.Body(v.mirroredOutline(v.pose.Crosshead.Along,
		place(p.crown, p.bore), place(p.skirt, p.bore), place(p.skirt, inside), place(underside/2, inside),
		place(underside, inside-bossRadius), place(underside, 2*bossRadius),
		place(-bossRadius/2, bossRadius), place(-bossRadius, bossRadius/2),
	), outlinePen, v.Pens.Body(), "curve crosshead piston")
}

// drawCrosshead draws it between its guides, with the piston rod and the piston.
func (v view) drawCrosshead(p parts) {
	const halfWaist = 0.14
	x, fill := v.pose.Crosshead.Along, v.Pens.Body()
	near, far := v.rodLength()-1-crossheadHalf, v.rodLength()+1+crossheadHalf
	for _, side := range []float64{1, -1} {
		face, back := side*p.guide, side*(p.guide+wall)
		guide := []geom.Point{v.xy(near, face), v.xy(far, face), v.xy(far, back), v.xy(near, back)}
		v.Cut(guide, outlinePen, v.metalHatch(), "curve guide")
	}
	v.Body(v.mirroredOutline(x, place(0, pistonRodHalf), place(p.skirt, pistonRodHalf)),
		outlinePen, fill, "curve piston-rod")
	v.Body(v.mirroredOutline(x, place(p.skirt, p.bore), place(p.crown, p.bore)), outlinePen, fill, "curve piston")
	v.Body(v.mirroredOutline(x,
		place(halfWaist, 0), place(crossheadHalf, p.guide), place(-crossheadHalf, p.guide), place(-halfWaist, 0),
	), outlinePen, fill, "curve crosshead")
}

// drawMachine draws all the parts.
func (v view) drawMachine(p parts) {
	const shaftBoss, pinBoss, bigEnd, smallEnd, pinRadius = 0.18, 0.13, 0.075, 0.065, 0.045
	v.drawCircle(p.head + 2*wall)
	v.drawCylinder(p)
	if v.isTrunk() {
		v.drawTrunkPiston(p)
	} else {
		v.drawCrosshead(p)
	}
	v.Body(v.link(v.shaft, v.pin(), shaftBoss, pinBoss), outlinePen, v.Pens.Body(), "curve crank")
	v.Body(v.link(v.crosshead(), v.pin(), smallEnd, bigEnd), outlinePen, v.Pens.Body(), "curve rod")
	for _, joint := range []geom.Point{v.shaft, v.pin(), v.crosshead()} {
		v.Disc(joint, pinRadius*v.scale, outlinePen, canvas.White, "joint")
	}
	v.markCrank()
}

// nameEnds marks where the piston turns back, on the outside of the cylinder.
func (v view) nameEnds(p parts) {
	const tick = 1.2 // mm
	marked := (p.skirt + p.crown) / 2
	if v.isTrunk() {
		marked = p.crown
	}
	for _, end := range kinematics.BothEnds() {
		foot := v.xy(v.rodLength()+end.Sign()+marked, p.bore+wall)
		tip := foot.Add(v.pageStep(0, tick))
		v.Segment(foot, tip, thinPen, "tick")
		v.labelPoint(tip, v.pageStep(0, 1), forces.EndName(v.Builder, v.train, end))
	}
}

// nameParts names those that move. A leader ends within each, since a name
// beside the piston would be taken for the cylinder's.
func (v view) nameParts(p parts) {
	const nearEdge, alongRod = 0.9, 0.68
	name := func(at geom.Point, side float64, key string) {
		v.LabelPoint(at, v.pageStep(0, side), canvas.Label{Text: v.Say(key), Optional: true, Led: true})
	}
	x := v.pose.Crosshead.Along
	name(v.xy(x+p.crown-pistonHalf, -nearEdge*p.bore), -1, "mechanism.piston")
	if !v.isTrunk() {
		name(v.xy(x, nearEdge*p.guide), 1, "mechanism.crosshead")
	}
	name(v.crosshead().Lerp(v.pin(), alongRod), -v.sideAwayFromPin(), "mechanism.connecting_rod")
}
