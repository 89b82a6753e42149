package canvas

import (
	"cmp"
	"image/color"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// Label is a text that the placer finds room for once its group is drawn.
// Labels are placed in the order in which they were asked for, except that one
// which would then find no room goes first.
type Label struct {
	Text string // a newline parts lines
	// Short stands in for Text where that has no good place.
	Short  string
	Ink    color.RGBA // zero is black
	Within geom.Box   // zero is the box of the group
	// Optional labels are left out rather than put far away.
	Optional bool
	// Aside goes to the caption if the label is left out.
	Aside string
	Rank  float64 // orders the Asides
	// Led gives the label a leader however near it stands, where other things are close by.
	Led bool
	// KeepClear keeps the label away from other text, with which it might be read.
	KeepClear bool
}

// Label returns a plain label within the box of the group.
func (c *Canvas) Label(text string) Label { return Label{Text: text, Within: c.groupBox} }

// OptionalLabel is Label for one that is left out where there is no room.
func (c *Canvas) OptionalLabel(text string) Label {
	return Label{Text: text, Within: c.groupBox, Optional: true}
}

// anchor is a point that a label may name, with the cost of choosing it.
type anchor struct {
	at     geom.Point
	cost   float64
	toward geom.Point // the side that the label likes; zero for any
}

// target is what a label names.
type target struct {
	anchors     []anchor
	sideWeight  float64      // how much more than usual it likes an anchor's side
	curve       curveSet     // for a curve: the label must not seem to name another
	line        []geom.Point // of that curve
	isOptional  bool         // the curve needs no name
	keepClear   bool         // as in Label
	enclosed    bool         // the leader must cross the one curve that bounds an area
	needsLeader bool         // a leader is needed however near the label is
}

// spot is a place for a label.
type spot struct {
	box    geom.Box
	leader []geom.Point
	cost   float64
}

// The costs of a place, in the millimetres of distance they are worth.
const (
	leaderCost    = 5.0
	crossingCost  = 3.5  // for each line that a leader crosses
	curveCost     = 25.0 // more, if that line is a data curve
	crowdedCost   = 7.0  // another curve runs as near as the named one
	ambiguousCost = 12.0 // the label may seem to name something else
	faintCost     = 3.0  // the label covers hatching or a guide
	shortCost     = 7.0  // the short text replaces the full one
	optionalLimit = 24.0 // an optional label is left out rather than put at a dearer place
)

// palestInk is the most red plus twice green that an ink for small type may have.
// A paler one is darkened to darkenedInk.
const palestInk, darkenedInk = 445, 330

// markRoom is the distance within which a leader's end or an arrow's head
// seems to belong to a marked point, and clearRoom that within which two texts
// are read together, in mm. In a row it is twice as much.
const markRoom, clearRoom = 2.2, 3.5

// clearance is the white space around a label.
const clearance = 0.7

// labelGaps are the distances tried between a label and its anchor. The first two
// need no leader.
var labelGaps = [...]float64{1.25, 1.8, 3.5, 5.5, 8, 11, 15, 20, 27, 35}

// LabelPoint names a point, from the side toward if there is room.
func (c *Canvas) LabelPoint(at, toward geom.Point, l Label) {
	c.queueLabel(l, func(l Label) bool { return c.place(l, target{anchors: []anchor{{at, 0, toward.Unit()}}}) })
}

// LabelAny names whichever of several like points has most room.
func (c *Canvas) LabelAny(points []geom.Point, l Label) {
	var t target
	for _, at := range points {
		t.anchors = append(t.anchors, anchor{at: at})
	}
	c.queueLabel(l, func(l Label) bool { return c.place(l, t) })
}

// LabelEnd names a straight line beyond its first end, or else beyond its second.
func (c *Canvas) LabelEnd(first, second geom.Point, l Label) {
	const secondCost = 8
	along := second.Sub(first).Unit()
	c.queueLabel(l, func(l Label) bool {
		return c.place(l, target{anchors: []anchor{{first, 0, along.Mul(-1)}, {second, secondCost, along}}})
	})
}

// LabelAt writes a text just at a point, if the labels before it leave that place free.
func (c *Canvas) LabelAt(centre geom.Point, ink color.RGBA, text, class string) {
	c.queueLabel(Label{Optional: true}, func(Label) bool {
		box := c.block(text).boxAround(centre)
		const textGap = 2.0 // mm to other text
		if c.room.solid.touches(box.Grow(0.1)) || slices.ContainsFunc(c.room.texts, box.Grow(textGap).Overlaps) ||
			box.Min.X < 0 || box.Max.X > c.Width {
			return false
		}
		c.EngraveIn(ink, text, centre, class)
		return true
	})
}

// LabelInside names the area around a point: right there if the text fits,
// and else with a leader to the point.
func (c *Canvas) LabelInside(at, toward geom.Point, l Label) {
	c.queueLabel(l, func(l Label) bool {
		b := c.block(l.Text)
		if box := b.boxAround(at); l.Within.ContainsBox(box) && !c.room.solid.touches(box.Grow(clearance)) {
			c.drawLabel(b, spot{box: box}, l.Ink)
			return true
		}
		return c.place(l, target{anchors: []anchor{{at, 0, toward.Unit()}}, needsLeader: true})
	})
}

// LabelCurve names a curve, near a share of its length if there is room.
func (c *Canvas) LabelCurve(curve Curve, share float64, l Label) {
	c.queueLabel(l, func(l Label) bool {
		t := target{curve: curve.id, line: curve.Points, isOptional: l.Optional}
		length, gone := geom.Length(curve.Points), 0.0
		spacing := max(min(1.5, length/8), length/70, 1e-3)
		geom.WalkAlong(curve.Points, spacing, func(at, _ geom.Point) {
			cost := 6 * math.Abs(gone/length-share)
			gone += spacing
			if l.Within.Grow(0.1).Contains(at) {
				if c.room.hasMarkNear(at, markRoom) {
					cost += crowdedCost
				}
				if c.room.isSharedPoint(at, curve.id) {
					cost += ambiguousCost
				}
				t.anchors = append(t.anchors, anchor{at: at, cost: cost})
			}
		})
		l.Ink = cmp.Or(l.Ink, curve.Pen.Color)
		return c.place(l, t)
	})
}

// LabelArea names an area: from within if the text or its short form fits, else
// with a leader from the side toward, if that is not zero.
func (c *Canvas) LabelArea(polygon []geom.Point, toward geom.Point, l Label) {
	c.queueLabel(l, func(l Label) bool {
		heart := geom.InteriorPoint(polygon)
		if c.placeWithin(polygon, heart, l.Text, l) || (l.Short != "" && c.placeWithin(polygon, heart, l.Short, l)) {
			return true
		}
		return c.place(l,
			target{anchors: []anchor{{heart, 0, toward.Unit()}}, sideWeight: 2, needsLeader: true, enclosed: true})
	})
}

// placeWithin puts a text inside an area, as near to its heart as it fits, and
// reports whether it does.
func (c *Canvas) placeWithin(polygon []geom.Point, heart geom.Point, text string, l Label) bool {
	const steps = 10.0 // tried in each direction; they lengthen with the distance, and reach half of the area's size
	bounds, b := geom.Bounds(polygon...), c.block(text)
	best := spot{cost: math.Inf(1)}
	for dy := -steps; dy <= steps; dy++ {
		for dx := -steps; dx <= steps; dx++ {
			step := geom.Pt(dx*math.Abs(dx)*bounds.Width(), dy*math.Abs(dy)*bounds.Height()).Mul(0.5 / steps / steps)
			box := b.boxAround(heart.Add(step))
			free := step.Len() < best.cost && l.Within.ContainsBox(box) && !c.room.solid.touches(box.Grow(clearance))
			if free && geom.Inside(polygon, box.Min) && geom.Inside(polygon, box.Max) &&
				(!l.KeepClear || !c.room.nearText(box)) {
				best = spot{box: box, cost: step.Len()}
			}
		}
	}
	if math.IsInf(best.cost, 1) {
		return false
	}
	c.drawLabel(b, best, l.Ink)
	return true
}

// place puts a label at its cheapest spot, and reports whether there is one.
func (c *Canvas) place(l Label, t target) bool {
	limit := math.Inf(1)
	if l.Optional {
		limit = optionalLimit
	}
	t.keepClear, t.needsLeader = l.KeepClear, t.needsLeader || l.Led
	b := c.block(l.Text)
	best, found := c.cheapestSpot(b, l.Within, t, limit)
	if l.Short != "" && l.Short != l.Text {
		short := c.block(l.Short)
		if found {
			limit = best.cost - shortCost
		}
		if s, ok := c.cheapestSpot(short, l.Within, t, limit); ok {
			b, best, found = short, s, true
		}
	}
	if found {
		c.drawLabel(b, best, l.Ink)
	}
	return found
}

// compass holds the directions in which a label may lie from its anchor.
var compass = func() (dirs [16]geom.Point) {
	for i := range dirs {
		dirs[i] = geom.UnitVector(22.5 * float64(i))
	}
	return dirs
}()

// cheapestSpot returns the cheapest spot that costs less than the limit.
func (c *Canvas) cheapestSpot(b block, within geom.Box, t target, limit float64) (spot, bool) {
	best, stride := spot{cost: limit}, 1
	if t.curve != 0 {
		stride = 2
	}
	for n, gap := range labelGaps {
		led, base := n >= 2, 0.6*gap
		if led {
			base += leaderCost
		} else if t.needsLeader {
			continue
		}
		for _, a := range t.anchors {
			for i := 0; i < len(compass) && base+a.cost < best.cost; i += stride {
				dir := compass[i]
				s := spot{cost: base + a.cost}
				if a.toward != (geom.Point{}) {
					s.cost += 2.5 * (1 + t.sideWeight) * (1 - dir.Dot(a.toward))
				} else if led && i%4 == 0 {
					s.cost++ // a slanted leader is not mistaken for a line of the figure
				}
				edge := dir.Mul(0.5 / max(math.Abs(dir.X), math.Abs(dir.Y)))
				centre := a.at.Add(dir.Mul(gap)).Add(geom.Pt(edge.X*b.width, edge.Y*b.height))
				if math.Abs(dir.Y) > math.Abs(dir.X) { // above or below its anchor, it may slide away from a side
					centre.X = max(within.Min.X+b.width/2+clearance, min(within.Max.X-b.width/2-clearance, centre.X))
				}
				s.box = b.boxAround(centre)
				if s.cost >= best.cost || !within.ContainsBox(s.box) || c.room.solid.touches(s.box.Grow(clearance)) {
					continue
				}
				if c.addSurroundingCosts(&s, a.at, t, led); s.cost < best.cost {
					best = s
				}
			}
		}
	}
	return best, best.cost < limit
}

// addSurroundingCosts adds the cost of what lies around a free spot, and its leader.
func (c *Canvas) addSurroundingCosts(s *spot, from geom.Point, t target, led bool) {
	if c.room.faint.touches(s.box) {
		s.cost += faintCost
	}
	if t.keepClear && c.room.nearText(s.box) {
		s.cost += ambiguousCost
	}
	if !led {
		if t.curve != 0 && c.room.curvesIn(s.box.Grow(1.5))&^t.curve != 0 {
			s.cost += crowdedCost
		}
		if t.curve != 0 {
			s.cost += c.room.ambiguityBeside(s.box, from, t)
		}
		if t.curve == 0 && c.room.nearerOtherPoint(s.box, from) {
			s.cost += ambiguousCost
		}
		return
	}
	// The leader ends at the label's side, not at its very corner.
	to := s.box.Grow(0.4).Nearest(from.Lerp(s.box.Centre(), 0.15))
	for _, text := range c.room.texts {
		if _, _, hit := text.Grow(0.3).ClipSegment(from, to); hit {
			s.cost = math.Inf(1)
			return
		}
	}
	s.leader = []geom.Point{from, to}
	var crossed curveSet
	geom.WalkAlong(s.leader, 0.7, func(at, _ geom.Point) {
		if at.Dist(from) > 1.2 && c.room.solid.touches(geom.Bounds(at).Grow(0.3)) {
			crossed |= c.room.curvesIn(geom.Bounds(at))
			s.cost += 0.4
		}
	})
	s.cost += crossingCost * float64(min(3, bits.OnesCount64(uint64(crossed))))
	passes := func(point geom.Point) bool {
		return point.Dist(from) > mergeDistance && point.DistToSegment(from, to) < mergeDistance
	}
	if slices.ContainsFunc(c.room.markedPoints, passes) { // it would seem to name that point
		s.cost += ambiguousCost
	}
	crossings := c.room.crossings(from, to)
	if t.enclosed {
		crossings--
	}
	s.cost += curveCost * float64(max(0, crossings))
	if t.curve != 0 {
		s.cost += c.room.ambiguityWithLeader(*s, t)
	}
}

func (c *Canvas) drawLabel(b block, s spot, ink color.RGBA) {
	// A pale ink is darkened, and so still tells whose label it is.
	if pallor := int(ink.R) + 2*int(ink.G); pallor > palestInk {
		darken := func(v uint8) uint8 { return uint8(int(v) * darkenedInk / pallor) }
		ink.R, ink.G, ink.B = darken(ink.R), darken(ink.G), darken(ink.B)
	}
	y := s.box.Min.Y
	for _, line := range b.lines {
		at := geom.Pt(s.box.Centre().X, y+line.Ascent())
		c.Put(scene.Text{Line: line, At: at, Anchor: scene.Middle, Color: ink, Class: "label"})
		y += line.Ascent() + line.Descent() + gapBelow(line)
	}
	if s.leader != nil {
		c.Line(s.leader, Pen{Color: cmp.Or(ink, Black), Width: Hair}, "leader")
	}
}

// block is a label's lines, centred one above the other.
type block struct {
	lines         []typeface.Line
	width, height float64
}

// block sets and measures the lines of a label.
func (c *Canvas) block(text string) block {
	var b block
	for part := range strings.SplitSeq(text, "\n") {
		line := c.Set(part)
		b.lines = append(b.lines, line)
		b.width = max(b.width, line.Width+2*overhang(line))
		b.height += line.Ascent() + line.Descent() + gapBelow(line)
	}
	b.height -= gapBelow(b.lines[len(b.lines)-1])
	return b
}

// gapBelow returns the white beneath a line of a label. It is small, so that
// two labels above each other are seen to be two, unless a subscript needs more.
func gapBelow(line typeface.Line) float64 {
	const tightGap = 0.2 // mm
	if slices.ContainsFunc(line.Runs, func(r typeface.Run) bool { return r.Drop > 0 }) {
		return lineGap
	}
	return tightGap
}

// overhang returns how far an italic letter at an end of a line may lean out.
func overhang(line typeface.Line) float64 {
	if n := len(line.Runs); n > 1 && (line.Runs[0].Face == typeface.Symbol || line.Runs[n-1].Face == typeface.Symbol) {
		return 0.3
	}
	return 0
}

func (b block) boxAround(centre geom.Point) geom.Box {
	half := geom.Pt(b.width/2, b.height/2)
	return geom.Box{Min: centre.Sub(half), Max: centre.Add(half)}
}
