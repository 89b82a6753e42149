package cranktrain

import (
	"cmp"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// forceArrow is one of the forces that the mechanism shows.
type forceArrow struct {
	// wordKey names the force, such as "radial", in the translation key of its symbol and in its SVG class.
	wordKey string
	// value is the force with its sign, in newtons or as a share of the piston force.
	value float64
	// origin is the joint at which the arrow starts.
	origin kinematics.Place
	// along and across are its components along the line of stroke and across it.
	along, across float64
}

// tip returns the place of the arrow's tip. The scale is the arrow's length in crank radii for one unit of force.
func (f forceArrow) tip(scale float64) kinematics.Place {
	return placeAt(f.origin.Along+scale*f.along, f.origin.Across+scale*f.across)
}

// forceResolution is a force and the two components into which it is resolved. At the crosshead, firstPart is the
// rod's force and secondPart the side force. At the crank pin, they are the tangential and the radial force.
type forceResolution struct{ whole, firstPart, secondPart forceArrow }

// hasForces reports whether the engine's data give real forces, rather than shares of a unit force.
func (l linkage) hasForces() bool { return l.train != nil && l.train.Knows(engine.DataForces) }

// hasRigidRod reports whether the forces include the rod's own inertia as a rigid body.
func (l linkage) hasRigidRod() bool { return l.hasForces() && l.train.Rod.IsRigid() }

// forceResolutions returns the piston force with its parts at the crosshead, and the
// rod's force with its parts at the crank pin. Without data the piston force is 1.
func (l linkage) forceResolutions() (crosshead, pin forceResolution) {
	s := engine.State{Net: 1, Resolved: l.crank.Resolve(1, l.angle)}
	if l.hasForces() {
		s = l.train.At(l.angle)
	}
	x, k := l.pose.Crosshead, l.pose.Pin
	sin, cos := l.crank.RodAngle(l.angle).Sincos()
	tangential := forceArrow{"tangential", s.Tangential, k, -s.Tangential * k.Across, s.Tangential * k.Along}
	radial := forceArrow{"radial", s.Radial, k, -s.Radial * k.Along, -s.Radial * k.Across}
	onPin := forceArrow{"rod", s.Rod, k, tangential.along + radial.along, tangential.across + radial.across}
	if l.hasRigidRod() { // whose own inertia turns this force out of its line
		onPin.wordKey, onPin.value = "pin", s.CrankPin
	}
	// The side force is drawn outside the guide or the cylinder's wall that takes it, where nothing hides a short arrow.
	parts := l.partSizes()
	outside := placeAt(x.Along, math.Copysign(cmp.Or(parts.guideDistance, parts.halfBore)+wallThickness, -s.Side))
	return forceResolution{
		forceArrow{"net", s.Net, x, -s.Net, 0},
		forceArrow{"rod", s.Rod, x, -s.Rod * cos, s.Rod * sin},
		forceArrow{"side", math.Abs(s.Side), outside, 0, -s.Side},
	}, forceResolution{onPin, tangential, radial}
}

// enginePanel shows the machine with its forces.
func (m mechanism) enginePanel() layout.Panel {
	// The longest arrow is arrowShare of the distance from the shaft to the cylinder's head, but at least leastArrow
	// crank radii.
	const leastArrow, arrowShare = 1.4, 0.18
	const withLabel = 1.15 // an arrow with its label needs this many times the arrow's own length
	var (
		arrows []forceArrow
		scale  float64
	)
	for _, l := range m.framedLinkages {
		x, k := l.forceResolutions()
		arrows = append(arrows, x.whole, x.secondPart, k.whole, k.firstPart, k.secondPart)
	}
	for _, f := range arrows {
		m.greatestForce = max(m.greatestForce, math.Abs(f.value))
	}
	parts := m.partSizes()
	if m.greatestForce > 0 {
		scale = max(leastArrow, arrowShare*parts.head) / m.greatestForce
	}
	// The radial force's arrow lies on the crank, and its head must not cover the shaft. If it would be longer than
	// beforeShaft, it is made at least beyondShaft long. Both are in crank radii.
	const beforeShaft, beyondShaft = 0.7, 1.5
	crosshead, pin := m.forceResolutions()
	if !m.isAnimated && scale*pin.secondPart.value > beforeShaft {
		scale = max(scale, beyondShaft/pin.secondPart.value)
	}
	places := parts.cylinderCorners()
	for _, f := range arrows {
		places = append(places, f.tip(withLabel*scale))
	}
	p := m.drawingPanel(places, func(v linkageView) {
		const leastScaleForNames = 8 // the length of the crank on paper, in mm, above which the parts are named
		v.shadeCrankAngle()
		v.drawRotation(m.framedLinkages[0].sideAwayFromPin())
		v.drawMachine(parts)
		m.drawForces(v, scale)
		v.nameStrokeEnds(parts)
		if !m.isAnimated && v.mmPerRadius > leastScaleForNames { // in a moving picture the names would jump about
			v.nameParts(parts, -math.Copysign(1, crosshead.secondPart.across))
		}
		if m.hasForces() && scale > 0 {
			v.DrawScaleBar(v.box, units.Force, scale*v.mmPerRadius, "scale-bar")
		}
	})
	p.Caption = m.forcesSentences()
	return p
}

// hasArrow reports whether a force is drawn. One whose arrow would be a mere stub is not,
// unless the reader has asked for the detail of the geometry too.
func (m mechanism) hasArrow(f forceArrow) bool {
	leastShare := 0.06 // of the greatest force
	if m.ShowsPanel("geometry") {
		leastShare = 0.001
	}
	return math.Abs(f.value) > leastShare*m.greatestForce
}

// forceSymbol returns the letter by which a force is labelled.
func (m mechanism) forceSymbol(f forceArrow) string {
	return m.Phrase("mechanism." + f.wordKey + "_symbol")
}

// symbolWithValue returns a force's symbol with its value, for the caption. If the force is too small to get an
// arrow, the text says so.
func (m mechanism) symbolWithValue(f forceArrow) string {
	value := m.Phrase("mechanism.times_p", m.Lang.Fixed(f.value, 3))
	if m.hasForces() {
		value = m.FormatResult(units.Force, f.value)
	} else if f.wordKey == "net" {
		return m.forceSymbol(f)
	}
	if !m.hasArrow(f) {
		value = m.Phrase("mechanism.without_arrow", value)
	}
	return m.withValueIfStill(m.forceSymbol(f), value)
}

// forcesSentences returns the caption's sentences that follow the force from the piston to the crank, with the value
// of each arrow.
func (m mechanism) forcesSentences() string {
	x, k := m.forceResolutions()
	return m.Phrase("mechanism.to_"+k.whole.wordKey+"_force", m.symbolWithValue(x.whole), m.symbolWithValue(k.whole)) +
		" " + m.Phrase("mechanism.at_pin", m.symbolWithValue(k.firstPart), m.symbolWithValue(k.secondPart)) +
		" " + m.Phrase("mechanism.side_force", m.symbolWithValue(x.secondPart), m.smallEndName())
}

// drawForces draws the arrows of the forces. The scale is an arrow's length in crank radii for one unit of force.
func (m mechanism) drawForces(v linkageView, scale float64) {
	const boldWidth = 0.65 // the line width of the piston force and the tangential force, in mm
	tip := func(f forceArrow) geom.Point { return v.pagePoint(f.tip(scale)) }
	draw := func(f forceArrow, pen canvas.Pen, toward geom.Point) {
		if m.hasArrow(f) {
			v.Arrow(v.pagePoint(f.origin), tip(f), pen, "curve force "+f.wordKey+"-force")
			v.LabelPoint(tip(f), toward, canvas.Label{Text: m.forceSymbol(f)}) // a coloured leader would lengthen the arrow
		}
	}
	x, k := m.forceResolutions()
	if m.hasArrow(k.firstPart) && m.hasArrow(k.secondPart) {
		v.Line([]geom.Point{tip(k.firstPart), tip(k.whole), tip(k.secondPart)}, dashedPen, "construction")
	}
	rod, part := ink.Pen(m.Pens.Green, canvas.HeavyWidth, nil), ink.Pen(m.Pens.Purple, canvas.HeavyWidth, nil)
	pointing := func(f forceArrow) geom.Point { return v.pageStep(f.along, f.across).Unit() }
	side := pointing(x.secondPart)
	draw(k.firstPart, ink.Pen(canvas.Black, boldWidth, nil), pointing(k.firstPart))
	if m.ShowsPanel("geometry") && m.hasRigidRod() { // whose force is not the same at its two ends
		draw(x.firstPart, rod, side.Mul(-1))
		v.AddCaptionNote(0, m.symbolWithValue(x.firstPart))
	}
	draw(x.whole, ink.Pen(m.Pens.Blue, boldWidth, nil), pointing(x.whole).Add(side))
	draw(k.whole, rod, pointing(k.whole))
	draw(k.secondPart, part, pointing(k.firstPart)) // it lies on the crank, and is named from the side
	draw(x.secondPart, part, side)
}
