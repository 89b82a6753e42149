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

// dimensionOffset is how far the travel's dimension stands from the line of stroke.
const dimensionOffset = 0.45

// geometryPanel shows the lengths and angles, the compass arc and the length ON.
func (m mechanism) geometryPanel() layout.Panel {
	needs := func(l linkage) []kinematics.Place { return []kinematics.Place{l.pose.Intercept} }
	p := m.panel(m.frame(needs), m.drawGeometry)
	ratio := m.Say("mechanism.tangential_symbol")
	if m.hasRigidRod() {
		ratio = m.Say("mechanism.rigid_part")
	}
	p.Heading = m.Say("mechanism.geometry")
	p.Caption = m.Say("mechanism.constructions", m.smallEnd(), m.valued("*s*", m.length(m.crank.Motion(m.angle).Travel)),
		m.valued("*β*", m.Degrees(m.crank.RodAngle(m.angle), 1)),
		m.valued("ON/*r*", m.Lang.Fixed(m.pose.Intercept.Across, 3)), ratio)
	return p
}

func (m mechanism) drawGeometry(v view) {
	const angleRadius, slantShare = 0.33, 0.68
	n, away := v.at(m.pose.Intercept), m.away()
	v.drawSkeleton()
	v.drawRotation(away)
	v.drawCompassArc()
	v.Guide(dashed, "construction", v.pin(), n)
	v.Segment(v.shaft, n, ink.Pen(m.Pens.Purple, ink.Measure, nil), "curve intercept")
	v.Dot(n, m.Pens.Purple, "point")
	v.nameJoints(letter{"N", n, n.Sub(v.shaft)})
	v.markCrankAngle(angleRadius)
	v.markAngle(v.crosshead(), slantShare*(m.pose.Crosshead.Along-angleRadius), 180, -m.crank.RodAngle(m.angle), "*β*")
	// The same travel at the crank and at the crosshead.
	v.dimension(1, m.pose.Crosshead.Along-m.rod(), away, "*s*")
	v.dimension(m.rod()+1, m.pose.Crosshead.Along, away, "*s*")
	v.name(v.crosshead().Lerp(v.pin(), 0.45), v.step(0, -away), "*l*")
	v.name(v.shaft.Lerp(v.pin(), 0.65), geom.Dir(v.bearing(m.angle+kinematics.Angle(90*away))), "*r*")
	v.nameDeadCentres(-away)
}

// nameDeadCentres marks the ends of the crosshead's travel, and names them from a side.
func (v view) nameDeadCentres(side float64) {
	for _, end := range kinematics.BothEnds() {
		at := v.xy(v.rod()+end.Sign(), 0)
		v.Dot(at, canvas.Black, "point")
		v.name(at, v.step(0, side), forces.EndName(v.Builder, v.train, end))
	}
}

// drawCompassArc draws Blau's arc about the crosshead, which carries the crank
// pin down to the line of stroke.
func (v view) drawCompassArc() {
	pen := ink.Pen(v.Pens.Green, ink.Light, nil)
	v.Arc(v.crosshead(), v.rod()*v.scale, v.bearing(180), -v.crank.RodAngle(v.angle).Degrees(), pen, "curve compass-arc")
}

// dimension measures a stretch of the line of stroke, on one side of it.
func (v view) dimension(from, to, side float64, text string) {
	const shortest = 0.3 // mm
	if math.Abs(to-from)*v.scale < shortest {
		return
	}
	offset := side * dimensionOffset
	for _, along := range []float64{from, to} {
		v.Guide(v.Pens.Construction, "extension", v.xy(along, 0), v.xy(along, offset).Add(v.step(0, side)))
	}
	v.Dimension(v.xy(from, offset), v.xy(to, offset))
	v.name(v.xy((from+to)/2, offset), v.step(0, side), text)
}

// strokesPanel shows Blau's figure 9: the crank at the same angle from each dead centre.
func (m mechanism) strokesPanel() layout.Panel {
	p := m.panel([]kinematics.Place{m.strokeEnd()}, func(v view) {
		v.drawCircle(m.strokeEnd().Along)
		v.markCrank()
		for _, from := range kinematics.BothEnds() {
			v.linkage = m.turnedTo(m.angle.Wrap(180) + from.DeadCentre())
			v.drawStroke(from)
		}
		v.name(v.shaft, v.step(-1, 1), "O")
		v.nameDeadCentres(1)
	})
	exact := m.travels(m.crank.Motion)
	p.Caption = m.Say("mechanism.strokes_caption",
		m.smallEnd(), m.valued("*s*", exact[0]), m.valued("*s*′", exact[1]), m.valued("fd = f′d′", exact[2]))
	return p
}

// drawStroke draws the links on their way from one end, with the compass arc, the
// perpendicular, and the error segment between their feet.
func (v view) drawStroke(from kinematics.End) {
	const segmentWidth = 1 // mm
	pen, prime, side := ink.Pen(canvas.Black, ink.Firm, nil), "", from.Sign()
	if from == kinematics.CrankEnd {
		pen.Dash, prime = ink.Dashed, "′"
	}
	f, d := v.xy(v.pose.Pin.Along, 0), v.xy(v.pose.Crosshead.Along-v.rod(), 0)
	v.drawLinks(pen, "rod")
	v.drawCompassArc()
	v.Segment(v.pin(), f, canvas.Fine, "curve perpendicular")
	v.Segment(f, d, ink.Pen(v.Pens.Vermilion, segmentWidth, nil), "curve error-segment")
	v.name(v.pin(), v.pin().Sub(v.shaft), "K"+prime)
	v.name(v.crosshead(), v.step(0, side), "X"+prime)
	v.name(f, v.step(1, -side), "f"+prime)
	v.name(d, v.step(-1, -side), "d"+prime)
	v.dimension(v.rod()+side, v.pose.Crosshead.Along, -side, "*s*"+prime)
}

// travels returns the travel on the forward and on the return stroke, and the
// error segment, by a law of motion.
func (m mechanism) travels(motion func(kinematics.Angle) kinematics.Motion) []string {
	θ := m.angle.Wrap(180)
	forward := motion(θ).Travel
	return []string{
		m.length(forward), m.length(2 - motion(θ+180).Travel), m.length(forward - kinematics.Crank{}.Motion(θ).Travel),
	}
}

// tablePanel gives the travels exactly, by the series, and for an infinite rod.
func (m mechanism) tablePanel() layout.Panel {
	table := canvas.Table{Head: []string{"", m.Say("mechanism.exact"), m.Say("mechanism.series"), "*l* = ∞"}}
	exact, series, infinite := m.travels(m.crank.Motion), m.travels(m.crank.Series), m.travels(kinematics.Crank{}.Motion)
	for i, name := range []string{"forward", "back", "segment"} {
		table.Rows = append(table.Rows, []string{m.Say("mechanism." + name), exact[i], series[i], infinite[i]})
	}
	return layout.Panel{Table: &table}
}
