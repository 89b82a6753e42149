package cranktrain

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
)

// dimensionOffset is the distance from the line of stroke to the dimension line of the piston's travel, in crank
// radii.
const dimensionOffset = 0.45

// geometryPanel shows the mechanism's lengths and angles, and the compass arc that marks off the piston's travel. It
// also shows the point N, where the rod's line cuts the perpendicular to the stroke through the shaft O.
func (m mechanism) geometryPanel() layout.Panel {
	needs := func(l linkage) []kinematics.Place { return []kinematics.Place{l.pose.Intercept} }
	p := m.drawingPanel(m.placesToFit(needs), m.drawGeometry)
	ratio := m.Phrase("mechanism.tangential_symbol")
	if m.hasRigidRod() {
		ratio = m.Phrase("mechanism.rigid_part")
	}
	p.Heading = m.Phrase("mechanism.geometry")
	p.Caption = m.Phrase("mechanism.constructions", m.smallEndName(),
		m.withValueIfStill("*s*", m.lengthText(m.crank.Motion(m.angle).Travel)),
		m.withValueIfStill("*β*", m.FormatAngle(m.crank.RodAngle(m.angle), 1)),
		m.withValueIfStill("ON/*r*", m.Lang.Fixed(m.pose.Intercept.Across, 3)), ratio)
	return p
}

// drawGeometry draws the contents of the geometryPanel, with the crank and the rod as plain lines.
func (m mechanism) drawGeometry(v linkageView) {
	// angleRadius is the radius of the arc that marks the crank angle θ, in crank radii. The arc for the rod's angle β
	// lies rodAngleArcShare of the way from the crosshead to the arc for θ.
	const angleRadius, rodAngleArcShare = 0.33, 0.68
	n, away := v.pagePoint(m.pose.Intercept), m.sideAwayFromPin()
	v.drawSkeleton()
	v.drawRotation(away)
	v.drawCompassArc()
	v.GuideLine(dashedPen, "construction", v.pinOnPage(), n)
	v.Segment(v.shaft, n, ink.Pen(m.Pens.Purple, ink.ExtraHeavyWidth, nil), "curve intercept")
	v.Dot(n, m.Pens.Purple, "point")
	v.nameJoints()
	v.LabelPoint(n, n.Sub(v.shaft), v.Label("N"))
	v.markAngle(v.shaft, angleRadius, 0, v.angle.Wrap(kinematics.Turn), "*θ*")
	v.markAngle(v.crossheadOnPage(), rodAngleArcShare*(m.pose.Crosshead.Along-angleRadius),
		180, -m.crank.RodAngle(m.angle), "*β*")
	// The same travel at the crank and at the crosshead.
	v.drawTravelDimension(1, m.pose.Crosshead.Along-m.rodLength(), away, "*s*")
	v.drawTravelDimension(m.rodLength()+1, m.pose.Crosshead.Along, away, "*s*")
	v.labelIfRoom(v.crossheadOnPage().Lerp(v.pinOnPage(), 0.45), v.pageStep(0, -away), "*l*")
	v.labelIfRoom(v.shaft.Lerp(v.pinOnPage(), 0.65),
		geom.UnitVector(v.pageBearing(m.angle+kinematics.Angle(90*away))), "*r*")
	v.nameDeadCentres(-away)
}

// nameDeadCentres marks and labels the ends of the crosshead's travel. The side, +1 or −1, says on which side of the
// line of stroke the labels stand.
func (v linkageView) nameDeadCentres(side float64) {
	for _, end := range kinematics.BothEnds() {
		at := v.pageAt(v.rodLength()+end.Sign(), 0)
		v.Dot(at, canvas.Black, "point")
		v.labelIfRoom(at, v.pageStep(0, side), forces.EndMark(v.Builder, v.train, end, 0).Text)
	}
}

// drawCompassArc draws Blau's arc about the crosshead, which carries the crank
// pin down to the line of stroke.
func (v linkageView) drawCompassArc() {
	pen := ink.Pen(v.Pens.Green, ink.LightWidth, nil)
	v.Arc(v.crossheadOnPage(), v.rodLength()*v.mmPerRadius, v.pageBearing(180), -v.crank.RodAngle(v.angle).Degrees(),
		pen, "curve compass-arc")
}

// drawTravelDimension draws a dimension line between two places on the line of stroke, which are given in crank radii
// from the shaft. The side, +1 or −1, says on which side of the line of stroke it stands.
func (v linkageView) drawTravelDimension(from, to, side float64, text string) {
	const shortest = 0.3 // the shortest dimension that is drawn, in mm
	if math.Abs(to-from)*v.mmPerRadius < shortest {
		return
	}
	offset := side * dimensionOffset
	for _, along := range []float64{from, to} {
		v.GuideLine(v.Pens.Construction, "extension", v.pageAt(along, 0), v.pageAt(along, offset).Add(v.pageStep(0, side)))
	}
	v.Dimension(v.pageAt(from, offset), v.pageAt(to, offset))
	v.labelIfRoom(v.pageAt((from+to)/2, offset), v.pageStep(0, side), text)
}

// strokesPanel shows Blau's figure 9: the crank at the same angle from each dead centre.
func (m mechanism) strokesPanel() layout.Panel {
	p := m.drawingPanel([]kinematics.Place{m.beyondStrokeEnd()}, func(v linkageView) {
		v.drawCrankCircleAndAxis(m.beyondStrokeEnd().Along)
		v.useCrankAsMarker()
		for _, from := range kinematics.BothEnds() {
			v.linkage = m.turnedTo(m.angle.Wrap(180) + from.DeadCentre())
			v.drawStroke(from)
		}
		v.labelIfRoom(v.shaft, v.pageStep(-1, 1), "O")
		v.nameDeadCentres(1)
	})
	exact := m.travelTexts(m.crank.Motion)
	p.Caption = m.Phrase("mechanism.strokes_caption",
		m.smallEndName(), m.withValueIfStill("*s*", exact[0]), m.withValueIfStill("*s*′", exact[1]),
		m.withValueIfStill("fd = f′d′", exact[2]))
	return p
}

// drawStroke draws the crank and the rod on the stroke that starts at the given end of the cylinder. It adds the
// compass arc and the perpendicular from the crank pin to the line of stroke. Between their feet lies the error
// segment, by which the travel differs from that with an infinitely long rod.
func (v linkageView) drawStroke(from kinematics.End) {
	const segmentWidth = 1 // the line width of the error segment, in mm
	pen, prime, side := ink.Pen(canvas.Black, ink.SecondaryWidth, nil), "", from.Sign()
	if from == kinematics.CrankEnd {
		pen.Dash, prime = ink.Dashed, "′"
	}
	f, d := v.pageAt(v.pose.Pin.Along, 0), v.pageAt(v.pose.Crosshead.Along-v.rodLength(), 0)
	v.drawLinks(pen, "rod")
	v.drawCompassArc()
	v.Segment(v.pinOnPage(), f, canvas.HairPen, "curve perpendicular")
	v.Segment(f, d, ink.Pen(v.Pens.Vermilion, segmentWidth, nil), "curve error-segment")
	v.labelIfRoom(v.pinOnPage(), v.pinOnPage().Sub(v.shaft), "K"+prime)
	v.labelIfRoom(v.crossheadOnPage(), v.pageStep(0, side), "X"+prime)
	v.labelIfRoom(f, v.pageStep(1, -side), "f"+prime)
	v.labelIfRoom(d, v.pageStep(-1, -side), "d"+prime)
	v.drawTravelDimension(v.rodLength()+side, v.pose.Crosshead.Along, -side, "*s*"+prime)
}

// travelTexts returns three formatted lengths for the given law of motion: the travel on the forward stroke, the
// travel at the same angle of the return stroke, and the error segment.
func (m mechanism) travelTexts(motion func(kinematics.Angle) kinematics.Motion) []string {
	θ := m.angle.Wrap(180)
	forward := motion(θ).Travel
	return []string{
		m.lengthText(forward), m.lengthText(2 - motion(θ+180).Travel),
		m.lengthText(forward - kinematics.Crank{}.Motion(θ).Travel),
	}
}

// tablePanel returns the table of the travelTexts. Its columns are for the exact motion, for the two-term series of
// the textbooks, and for an infinitely long rod.
func (m mechanism) tablePanel() layout.Panel {
	table := canvas.Table{Header: []string{"", m.Phrase("mechanism.exact"), m.Phrase("mechanism.series"), "*l* = ∞"}}
	exact, series := m.travelTexts(m.crank.Motion), m.travelTexts(m.crank.Series)
	infinite := m.travelTexts(kinematics.Crank{}.Motion)
	for i, name := range []string{"forward", "back", "segment"} {
		table.Rows = append(table.Rows, []string{m.Phrase("mechanism." + name), exact[i], series[i], infinite[i]})
	}
	return layout.Panel{Table: &table}
}
