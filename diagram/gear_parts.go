package diagram

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// gearView is a link motion, or a part of one, at its place and scale on the
// page. The pins are to scale; the parts' widths are only usual ones.
type gearView struct {
	linkGear
	s       *figure.Builder
	box     geom.Box
	origin  geom.Point
	scale   float64 // mm for a metre
	upright bool    // the cylinder stands above the shaft
}

// gearPart is a part that has been drawn, and a point on it to name it by.
type gearPart struct {
	name       string
	at, toward geom.Point
	length     float64 // between its pins, if it has one
}

// view takes the room for a view that holds the points, at most so high, with a
// margin for the labels above and below.
func (g linkGear) view(s *figure.Builder, upright bool, height, margin float64, points ...valve.Point) gearView {
	const sideMargin = 4
	v, b := gearView{linkGear: g, s: s, upright: upright}, geom.Bounds()
	for _, p := range points {
		b = b.With(v.step(p))
	}
	v.scale = min((s.Span()-2*sideMargin)/b.Width(), s.PanelHeight(height)/b.Height())
	v.box = s.Take(b.Height()*v.scale + 2*margin)
	v.origin = v.box.Centre().Sub(b.Centre().Mul(v.scale))
	return v
}

// step turns a step in the gear's plane into one on the page.
func (v gearView) step(p valve.Point) geom.Point {
	if v.upright {
		return geom.Pt(p.Y, p.X)
	}
	return geom.Pt(p.X, -p.Y)
}

func (v gearView) at(p valve.Point) geom.Point { return v.origin.Add(v.step(p).Mul(v.scale)) }

// heading returns the step on the page in a direction of the gear.
func (v gearView) heading(direction kinematics.Angle) geom.Point {
	sin, cos := direction.Sincos()
	return v.step(valve.Point{X: -cos, Y: sin})
}

func (v gearView) label(text string) canvas.Label { return canvas.Label{Text: text, Within: v.box} }

// point names a part by a leader that ends in a dot on it.
func (v gearView) point(p gearPart, l canvas.Label) {
	v.s.Disc(p.at, 0.28, canvas.Pen{}, canvas.Black, "leader-dot")
	v.s.LabelInside(p.at, p.toward, l)
}

// width returns half the width of a rod, in mm.
func (v gearView) width() float64 { return max(0.42, min(1.1, 0.09*v.slotReach*v.scale)) }

func (gearView) edge() canvas.Pen { return ink.Pen(canvas.Black, canvas.Thin, nil) }

func (v gearView) phantom() canvas.Pen { return ink.Pen(v.s.Pens.Blue, canvas.Hair, ink.Dashed) }

// tint returns the fill of the parts that an ink marks.
func (v gearView) tint(c color.RGBA) color.RGBA {
	if v.s.Pens.Mono {
		return canvas.White
	}
	pale := func(channel uint8) uint8 { return 255 - (255-channel)/4 }
	return color.RGBA{pale(c.R), pale(c.G), pale(c.B), 255}
}

// bar draws a bar with round ends about two pins, so many mm in half width at each.
func (v gearView) bar(from, to geom.Point, first, last float64, fill color.RGBA, class string) {
	along := to.Sub(from).Angle()
	v.s.Body(slices.Concat(geom.Arc(from, first, along+90, 180), geom.Arc(to, last, along-90, 180)), v.edge(), fill, class)
}

// rod draws a link between two pins. It is named at a share of its length, from
// the side toward.
func (v gearView) rod(name string, from, to valve.Point, fill color.RGBA, share float64, toward geom.Point) gearPart {
	a, b := v.at(from), v.at(to)
	v.bar(a, b, v.width(), v.width(), fill, "curve "+className(name))
	v.pins(a, b)
	side := b.Sub(a).Unit().Perp()
	if side.Dot(toward) < 0 {
		side = side.Mul(-1)
	}
	return gearPart{name, a.Lerp(b, share), side, a.Dist(b) / v.scale}
}

// className returns the class of a part's shape.
func className(name string) string { return strings.ReplaceAll(name, "_", "-") }

// pins draws joints, which later parts may hide.
func (v gearView) pins(at ...geom.Point) {
	for _, p := range at {
		v.s.Body(geom.Arc(p, 0.7*v.width()+0.1, 0, 360), v.edge(), canvas.White, "joint")
	}
}

// pivot marks a pin that is fixed in the frame, by a ring round a dot.
func (v gearView) pivot(at geom.Point) {
	v.s.Disc(at, 1.1*v.width()+0.4, v.edge(), canvas.White, "joint")
	v.s.Disc(at, 0.55*v.width()+0.2, canvas.Pen{}, canvas.Black, "pivot")
	v.s.Note(v.s.Say("gear.fixed"))
}

// pivotBehind is pivot for one that later parts may hide.
func (v gearView) pivotBehind(at geom.Point) {
	v.s.Body(geom.Arc(at, 1.1*v.width()+0.4, 0, 360), v.edge(), canvas.White, "joint")
	v.s.Body(geom.Arc(at, 0.55*v.width()+0.2, 0, 360), canvas.Pen{}, canvas.Black, "pivot")
}

// crankCircle draws the shaft's centre lines, the crank pin's circle and the
// sense of running.
func (v gearView) crankCircle(reach float64) {
	const over = 2 // mm
	s, r := v.s, v.train.Radius()*v.scale
	s.Guide(s.Pens.Centre, "centre-line", v.origin.Add(v.heading(0).Mul(reach*v.scale)), v.origin.Add(v.heading(180).Mul(r+over)))
	s.Guide(s.Pens.Centre, "centre-line", v.origin.Add(v.heading(90).Mul(r+over)), v.origin.Add(v.heading(270).Mul(r+over)))
	s.Circle(v.origin, r, canvas.Fine, "curve crank-circle")
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) { return v.origin, v.at(v.Run().Pose(θ).CrankPin) }
	sweep := 40.0
	if !v.Run().Clockwise() {
		sweep = -sweep
	}
	s.Sweep(v.origin, r+1.6, v.heading(135).Angle()-sweep/2, sweep, v.edge(), "rotation")
}

// crank draws the crank's web, about a shaft of this radius in mm.
func (v gearView) crank(shaft float64) gearPart {
	pin := v.at(v.pose.CrankPin)
	v.bar(v.origin, pin, shaft, min(shaft, 1.8*v.width()), v.s.Pens.Body(), "curve crank")
	v.pins(pin)
	v.pivot(v.origin)
	return gearPart{"crank", v.origin.Lerp(pin, 0.72), pin.Sub(v.origin), v.train.Radius()}
}

// alongSlot returns the point so many mm along a pose's slot from its middle, and
// so many out from its centre line.
func (v gearView) alongSlot(p valve.Pose, along, out float64) geom.Point {
	centre := v.at(p.SlotCentre)
	radius := v.at(p.SlotMiddle).Sub(centre)
	turn := math.Copysign(along/radius.Len()*180/math.Pi, radius.Perp().Dot(v.heading(90))*along)
	return centre.Add(geom.Dir(radius.Angle() + turn).Mul(radius.Len() + out))
}

// slotLine returns a line that runs with a pose's slot, to so many mm on each side.
func (v gearView) slotLine(p valve.Pose, half, out float64) []geom.Point {
	const steps = 16
	points := make([]geom.Point, steps+1)
	for i := range points {
		points[i] = v.alongSlot(p, half*(2*float64(i)/steps-1), out)
	}
	return points
}

// slotSize returns half the slot's length and half its width, in mm.
func (v gearView) slotSize() (length, width float64) {
	width = max(0.6, 0.14*v.slotReach*v.scale)
	return v.slotReach*v.scale + 1.7*width, width
}

// link draws the slotted link.
func (v gearView) link() gearPart {
	length, width := v.slotSize()
	band := func(length, width float64) []geom.Point {
		return geom.Band(v.slotLine(v.pose, length, width), v.slotLine(v.pose, length, -width))
	}
	v.s.Body(band(length+width, 2*width), v.edge(), v.tint(v.s.Pens.Blue), "link")
	v.s.Body(band(length, width), v.edge(), canvas.White, "curve slot")
	end := -math.Copysign(1, v.pose.Slot) // the one away from the die
	at := v.alongSlot(v.pose, end*(length+width/2), 0)
	return gearPart{"link", at, at.Sub(v.at(v.pose.SlotMiddle)), 0}
}

// swing draws the slot's centre line where the link is tilted most each way.
func (v gearView) swing() {
	tilt := func(a, b valve.Pose) int {
		lean := func(p valve.Pose) float64 {
			return (p.SlotCentre.Y - p.SlotMiddle.Y) / (p.SlotCentre.X - p.SlotMiddle.X)
		}
		return int(math.Copysign(1, lean(a)-lean(b)))
	}
	length, _ := v.slotSize()
	for _, p := range []valve.Pose{slices.MinFunc(v.turn, tilt), slices.MaxFunc(v.turn, tilt)} {
		v.s.Line(v.slotLine(p, length, 0), v.phantom(), "swing")
	}
}

// die draws the block that slides in the slot.
func (v gearView) die() gearPart {
	_, width := v.slotSize()
	// In a small view it is wider than its slot and in full ink, or it would be lost.
	const leastWidth = 0.9 // mm
	fill := v.tint(v.s.Pens.Vermilion)
	if width < leastWidth {
		width, fill = leastWidth, v.s.Pens.Vermilion
	}
	place, half := v.pose.Slot*v.scale, 1.5*width
	corner := func(along, out float64) geom.Point { return v.alongSlot(v.pose, place+along, out) }
	v.s.Body([]geom.Point{corner(-half, -width), corner(-half, width), corner(half, width), corner(half, -width)}, v.edge(), fill, "curve die")
	v.pins(v.at(v.pose.Die))
	// It is named at the end that a rocker's arm leaves free.
	end := -1.0
	if r := v.rocker(); r.DieArm > 0 && r.Pivot.Y < v.pose.Die.Y {
		end = 1
	}
	return gearPart{"die", corner(0.72*end*half, 0), v.heading(kinematics.Angle(20 * end)), 0}
}

// reversing draws the weighshaft's arm, and the lifting link if there is one.
func (v gearView) reversing() []gearPart {
	shaft, fill := v.kind.reverser().Weighshaft, v.tint(v.s.Pens.Green)
	centre := v.at(shaft)
	outwards := centre.Sub(v.at(v.pose.SlotMiddle))
	var parts []gearPart
	if v.kind.reverser().LiftingLink > 0 {
		parts = append(parts, v.rod("lifting_link", v.pose.ArmPin, v.pose.Lifted, fill, 0.3, outwards))
	}
	parts = append(parts, v.rod("arm", shaft, v.pose.ArmPin, fill, 0.72, outwards))
	v.pivot(centre)
	return append(parts, gearPart{"weighshaft", centre, centre.Sub(v.at(v.pose.ArmPin)), 0})
}

// swingShare is how far along the lifting arm its swing is drawn: its pin's own
// arc would lie on the parts that it lifts.
const swingShare = 0.55

// swingMark returns where the swing's arc meets the arm in a pose.
func (v gearView) swingMark(p valve.Pose) geom.Point {
	return v.at(v.kind.reverser().Weighshaft).Lerp(v.at(p.ArmPin), swingShare)
}

// armSwing draws the sector that the arm sweeps from one full gear to the other.
// The parts are drawn over it.
func (v gearView) armSwing() canvas.Curve {
	centre, pen := v.at(v.kind.reverser().Weighshaft), ink.Pen(v.s.Pens.Green, canvas.Thin, ink.ShortDash)
	back, forward := v.swingMark(v.quadrant[0]).Sub(centre), v.swingMark(v.quadrant[2]).Sub(centre)
	v.s.Line([]geom.Point{centre.Add(back), centre, centre.Add(forward)}, pen, "quadrant-mark")
	return v.s.Arc(centre, back.Len(), back.Angle(), kinematics.Angle(forward.Angle()-back.Angle()).Signed().Degrees(), pen, "curve quadrant")
}

// spindle draws the valve's spindle from its pin, so many metres in a direction.
func (v gearView) spindle(direction kinematics.Angle, length float64) gearPart {
	from, along := v.at(v.pose.Spindle), v.heading(direction)
	to, side := from.Add(along.Mul(length*v.scale)), along.Perp().Mul(0.7*v.width())
	v.s.Body([]geom.Point{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}, v.edge(), v.s.Pens.Body(), "curve spindle")
	v.pins(from)
	return gearPart{"spindle", from.Lerp(to, 0.7), v.heading(direction + 90), 0}
}

// guides draws two fixed guides along a line, with so many mm from it to each.
func (v gearView) guides(from, to geom.Point, gap float64) {
	for _, side := range []float64{1, -1} {
		out := to.Sub(from).Unit().Perp().Mul(side)
		near, far := out.Mul(gap), out.Mul(gap+1.2)
		v.s.Shade(v.s.Pens.Metal, "guide", []geom.Point{from.Add(near), to.Add(near), to.Add(far), from.Add(far)})
		v.s.Segment(from.Add(near), to.Add(near), v.edge(), "guide")
	}
}

// scaleBar draws a round length in the view's lower left corner.
func (v gearView) scaleBar() {
	const about = 12 // mm
	s := v.s
	unit := s.Units.For(units.Length, about/v.scale)
	length := chart.RoundUp(about/v.scale/unit.Factor, 1, 2, 5) * unit.Factor
	from := geom.Pt(v.box.Min.X+0.5, v.box.Max.Y-1.6)
	to, tick := from.Add(geom.Pt(length*v.scale, 0)), geom.Pt(0, -1)
	s.Line([]geom.Point{from.Add(tick), from, to, to.Add(tick)}, v.edge(), "curve scale-bar")
	s.LabelPoint(to.Add(tick.Mul(0.4)), geom.Pt(1, 0), v.label(s.Lang.Given(length, unit)))
}

// moved returns the point so far from another in a direction of the gear.
func moved(p valve.Point, direction kinematics.Angle, distance float64) valve.Point {
	sin, cos := direction.Sincos()
	return valve.Point{X: p.X - distance*cos, Y: p.Y + distance*sin}
}

// linkOutline returns points that hold a pose's link.
func (g linkGear) linkOutline(p valve.Pose) []valve.Point {
	lean := kinematics.FromRadians(math.Atan((p.SlotMiddle.Y - p.SlotCentre.Y) / (p.SlotCentre.X - p.SlotMiddle.X)))
	const beyond = 1.45 // of the die's reach, to the link's very end
	return []valve.Point{moved(p.SlotMiddle, lean+90, beyond*g.slotReach), moved(p.SlotMiddle, lean-90, beyond*g.slotReach)}
}
