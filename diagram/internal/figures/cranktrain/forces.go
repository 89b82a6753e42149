package cranktrain

import (
	"math"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// force is one of the arrows of the mechanism.
type force struct {
	name  string // of its symbol's phrase, and of its class
	value float64
	at    kinematics.Place
	// along and across are its components.
	along, across float64
}

// tip returns the end of the arrow, at so many crank radii for a unit of force.
func (f force) tip(scale float64) kinematics.Place {
	return place(f.at.Along+scale*f.along, f.at.Across+scale*f.across)
}

// resolution is a force and its two parts.
type resolution struct{ whole, first, second force }

func (l linkage) hasForces() bool { return l.train != nil && l.train.Knows(engine.DataForces) }

func (l linkage) hasRigidRod() bool { return l.hasForces() && l.train.Rod.IsRigid() }

// resolutions returns the piston force with its parts at the crosshead, and the
// rod's force with its parts at the crank pin. Without data the piston force is 1.
func (l linkage) resolutions() (crosshead, pin resolution) {
	s := engine.State{Net: 1, Resolved: l.crank.Resolve(1, l.angle)}
	if l.hasForces() {
		s = l.train.At(l.angle)
	}
	x, k := l.pose.Crosshead, l.pose.Pin
	sin, cos := l.crank.RodAngle(l.angle).Sincos()
	tangential := force{"tangential", s.Tangential, k, -s.Tangential * k.Across, s.Tangential * k.Along}
	radial := force{"radial", s.Radial, k, -s.Radial * k.Along, -s.Radial * k.Across}
	onPin := force{"rod", s.Rod, k, tangential.along + radial.along, tangential.across + radial.across}
	if l.hasRigidRod() { // whose own inertia turns this force out of its line
		onPin.name, onPin.value = "pin", s.CrankPin
	}
	return resolution{
		force{"net", s.Net, x, -s.Net, 0},
		force{"rod", s.Rod, x, -s.Rod * cos, s.Rod * sin},
		force{"side", math.Abs(s.Side), x, 0, -s.Side},
	}, resolution{onPin, tangential, radial}
}

// enginePanel shows the machine with its forces.
func (m mechanism) enginePanel() layout.Panel {
	// The longest arrow is so many crank radii, or a share of the whole machine.
	const leastArrow, arrowShare = 1.3, 0.15
	var (
		arrows   []force
		greatest float64
		scale    float64
	)
	for _, l := range m.framed {
		x, k := l.resolutions()
		arrows = append(arrows, x.whole, x.second, k.whole, k.first, k.second)
	}
	for _, f := range arrows {
		greatest = max(greatest, math.Abs(f.value))
	}
	parts := m.parts()
	if greatest > 0 {
		scale = max(leastArrow, arrowShare*parts.head) / greatest
	}
	places := parts.corners()
	for _, f := range arrows {
		places = append(places, f.tip(scale))
	}
	p := m.panel(places, func(v view) {
		const angleRadius, leastScaleForNames = 0.55, 8 // crank radii, and mm for one of them
		v.markCrankAngle(angleRadius)                   // first, so that the crank covers the end of its arc
		v.drawRotation(m.framed[0].sideAwayFromPin())
		v.drawMachine(parts)
		m.drawForces(v, scale)
		v.nameEnds(parts)
		if !m.isAnimated && v.scale > leastScaleForNames { // in a moving picture the names would jump about
			v.nameParts(parts)
		}
		if m.hasForces() && scale > 0 {
			v.ScaleBar(v.box, units.Force, scale*v.scale, "scale-bar")
		}
	})
	p.Caption = m.forcesSentences()
	return p
}

func (m mechanism) symbol(f force) string { return m.Say("mechanism." + f.name + "_symbol") }

// symbolWithValue returns a force's symbol with its value.
func (m mechanism) symbolWithValue(f force) string {
	switch {
	case m.hasForces():
		return m.withValue(m.symbol(f), m.Computed(units.Force, f.value))
	case f.name == "net":
		return m.symbol(f)
	}
	return m.withValue(m.symbol(f), m.Say("mechanism.times_p", m.Lang.Fixed(f.value, 3)))
}

func (m mechanism) forcesSentences() string {
	x, k := m.resolutions()
	guide, atPin := m.Say("mechanism.on_guide"), "mechanism.at_pin"
	if m.isTrunk() {
		guide = m.Say("mechanism.on_wall")
	}
	if m.hasRigidRod() {
		atPin = "mechanism.at_pin_rigid"
	}
	return m.Say("mechanism.at_crosshead",
		m.symbolWithValue(x.whole), m.symbolWithValue(x.first), m.symbolWithValue(x.second), guide) + " " +
		m.Say(atPin, m.symbolWithValue(k.first), m.symbolWithValue(k.second), m.symbolWithValue(k.whole))
}

// drawForces draws the arrows, at so many crank radii for a unit of force. One
// that is too short to be read is left to the caption, unless the reader has asked for
// the detail of the geometry too.
func (m mechanism) drawForces(v view, scale float64) {
	const boldWidth, shortestDrawn = 0.65, 3 // mm
	detailed := m.Shows("geometry")
	tip := func(f force) geom.Point { return v.at(f.tip(scale)) }
	draw := func(f force, pen canvas.Pen, text string, named, toward geom.Point) {
		from := v.at(f.at)
		length := from.Dist(tip(f))
		if length >= shortestDrawn || detailed && length > v.Tolerance() {
			v.Arrow(from, tip(f), pen, "curve force "+f.name+"-force")
		}
		if length >= shortestDrawn {
			v.LabelPoint(named, toward, canvas.Label{Text: text, Short: m.symbol(f), Ink: pen.Color})
		}
	}
	x, k := m.resolutions()
	v.Guide(dashedPen, "construction", tip(k.first), tip(k.whole), tip(k.second))
	rod, part := ink.Pen(m.Pens.Green, canvas.Heavy, nil), ink.Pen(m.Pens.Purple, canvas.Heavy, nil)
	pointing := func(f force) geom.Point { return v.pageStep(f.along, f.across).Unit() }
	const nearTip = 0.8 // The radial force lies on the crank, and is named from its side.
	draw(k.first, ink.Pen(canvas.Black, boldWidth, nil), m.symbolWithValue(k.first), tip(k.first), pointing(k.first))
	side := pointing(x.second)
	if detailed && m.hasRigidRod() { // whose force is not the same at its two ends
		draw(x.first, rod, m.symbol(x.first), tip(x.first), side.Mul(-1))
	}
	draw(x.whole, ink.Pen(m.Pens.Blue, boldWidth, nil), m.symbolWithValue(x.whole),
		tip(x.whole), pointing(x.whole).Add(side))
	draw(k.whole, rod, m.symbol(k.whole), tip(k.whole), pointing(k.whole))
	draw(k.second, part, m.symbol(k.second), v.pin().Lerp(tip(k.second), nearTip), pointing(k.first))
	draw(x.second, part, m.symbol(x.second), tip(x.second), side.Sub(pointing(x.whole)))
}
