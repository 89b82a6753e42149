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

// Label is a text for which the canvas finds a free place at the end of DrawGroup. Labels are placed in the order in
// which they were added, except that one which would then find no room goes first.
type Label struct {
	Text string // a newline starts another line
	// ShortText is used instead of Text if there is no good place for Text.
	ShortText string
	Color     color.RGBA // the colour of the text; zero is black
	Within    geom.Box   // the box that the label must stay in; zero means the box given to DrawGroup
	// Optional labels are left out rather than put far away.
	Optional bool
	// CaptionNote is added to the caption if the label is left out.
	CaptionNote string
	NoteRank    float64 // where the CaptionNote comes among the caption's notes; the lowest rank is first
	// AlwaysLeader gives the label a leader line however near it stands to what it names. It is for crowded
	// places.
	AlwaysLeader bool
	// KeepClear keeps the label away from other text, with which it might be read.
	KeepClear bool
}

// Label returns a label with the given text and default settings. It draws nothing.
func (c *Canvas) Label(text string) Label { return Label{Text: text} }

// OptionalLabel returns a label that is left out if there is no room for it.
func (c *Canvas) OptionalLabel(text string) Label {
	return Label{Text: text, Within: c.groupBox, Optional: true}
}

// anchor is a point that a label may name, with the cost of choosing it.
type anchor struct {
	at     geom.Point // the point on the page
	cost   float64    // what choosing this point adds to the cost of a position
	toward geom.Point // the direction in which the label should lie; zero for any
}

// target is the point, curve or area that a label names.
type target struct {
	anchors     []anchor     // the points that the label may be attached to
	sideWeight  float64      // raises the cost of straying from an anchor's direction; 0 is usual, and 1 doubles it
	curve       curveSet     // the named curve, if any; the label must not seem to name another
	curvePoints []geom.Point // the polyline of that curve
	isOptional  bool         // the curve's label may be left out
	keepClear   bool         // the label keeps away from other text
	isEnclosed  bool         // the target is an area, so its leader is spared one dataCrossingCost for the outline
	needsLeader bool         // a leader is needed however near the label is
}

// placement is a possible position of a label.
type placement struct {
	box    geom.Box     // what the text would cover
	leader []geom.Point // the line from the anchor to the text, or nil
	cost   float64      // how bad the position is; the cheapest one is chosen
}

// These are the costs of a label's position. Each is given as the distance in mm that is just as bad.
const (
	leaderCost       = 5.0  // the label needs a leader
	crossingCost     = 3.5  // for each line that a leader crosses
	dataCrossingCost = 25.0 // is added if that line is a data curve, which has the SVG class "curve"
	crowdedCost      = 7.0  // another curve runs as near as the named one
	ambiguousCost    = 12.0 // the label may seem to name something else
	coversGuideCost  = 3.0  // the label covers hatching or a guide
	shortTextCost    = 7.0  // the short text replaces the full one
	maxOptionalCost  = 24.0 // an optional label is left out if every position costs more
)

// maxPaleness is the greatest paleness, counted as red plus twice green, that the colour of a label may have. A
// paler colour is darkened to darkenedPaleness.
const maxPaleness, darkenedPaleness = 445, 330

// markClearance is the distance in mm within which a leader's end or an arrowhead seems to belong to a dot or ring.
// textClearance is the distance in mm within which two texts are read as one. For texts side by side, twice the
// textClearance is used.
const markClearance, textClearance = 2.2, 3.5

// labelPadding is the white space around a label, in mm.
const labelPadding = 0.7

// labelGaps are the distances in mm that are tried between a label and its anchor. The first two need no leader line.
var labelGaps = [...]float64{1.25, 1.8, 3.5, 5.5, 8, 11, 15, 20, 27, 35}

// LabelPoint labels a point. The label lies in the direction toward if there is room there.
func (c *Canvas) LabelPoint(at, toward geom.Point, l Label) {
	c.labelAnchors(l, anchor{at, 0, toward.Unit()})
}

// labelAnchors labels whichever of the anchors gives the cheapest position.
func (c *Canvas) labelAnchors(l Label, anchors ...anchor) {
	c.queueLabel(l, func(l Label) bool { return c.placeAtLeastCost(l, target{anchors: anchors}) })
}

// LabelOneOf labels whichever of several equivalent points has the most room.
func (c *Canvas) LabelOneOf(points []geom.Point, l Label) {
	var anchors []anchor
	for _, at := range points {
		anchors = append(anchors, anchor{at: at})
	}
	c.labelAnchors(l, anchors...)
}

// LabelLineEnd labels a straight line beyond its first end, or else beyond its second.
func (c *Canvas) LabelLineEnd(first, second geom.Point, l Label) {
	const secondEndCost = 8 // makes the first end the preferred one
	along := second.Sub(first).Unit()
	c.labelAnchors(l, anchor{first, 0, along.Mul(-1)}, anchor{second, secondEndCost, along})
}

// CentredTextIfFree writes a text centred on a point, if the labels before it leave that place free.
func (c *Canvas) CentredTextIfFree(centre geom.Point, ink color.RGBA, text, class string) {
	c.queueLabel(Label{Optional: true}, func(Label) bool {
		box := c.typesetLabel(text).boxAround(centre)
		// textGap is the least distance from this text to any other, in mm.
		const textGap = 2.0
		if c.occupied.solid.touches(box.Grow(0.1)) || slices.ContainsFunc(c.occupied.texts, box.Grow(textGap).Overlaps) ||
			box.Min.X < 0 || box.Max.X > c.Width {
			return false
		}
		c.CentredText(ink, text, centre, class)
		return true
	})
}

// LabelInside labels the area around a point. The text is centred on the point if it fits there, and else it gets
// a leader to the point.
func (c *Canvas) LabelInside(at, toward geom.Point, l Label) {
	c.queueLabel(l, func(l Label) bool {
		b := c.typesetLabel(l.Text)
		if box := b.boxAround(at); l.Within.ContainsBox(box) && !c.occupied.solid.touches(box.Grow(labelPadding)) {
			c.drawLabel(b, placement{box: box}, l.Color)
			return true
		}
		return c.placeAtLeastCost(l, target{anchors: []anchor{{at, 0, toward.Unit()}}, needsLeader: true})
	})
}

// LabelCurve labels a curve. The share says where the label should stand if there is room, from 0 at the curve's
// start to 1 at its end.
func (c *Canvas) LabelCurve(curve Curve, share float64, l Label) {
	c.queueLabel(l, func(l Label) bool {
		t := target{curve: curve.id, curvePoints: curve.Points, isOptional: l.Optional}
		length, walked := geom.Length(curve.Points), 0.0
		spacing := max(min(1.5, length/8), length/70, 1e-3)
		geom.WalkAlong(curve.Points, spacing, func(at geom.Point) {
			cost := 6 * math.Abs(walked/length-share)
			walked += spacing
			if l.Within.Grow(0.1).Contains(at) {
				if c.occupied.hasMarkNear(at, markClearance) {
					cost += crowdedCost
				}
				if c.occupied.isSharedPoint(at, curve.id) {
					cost += ambiguousCost
				}
				t.anchors = append(t.anchors, anchor{at: at, cost: cost})
			}
		})
		l.Color = cmp.Or(l.Color, curve.Pen.Color)
		return c.placeAtLeastCost(l, t)
	})
}

// LabelArea labels an area, from inside if the text or its short form fits. Otherwise the label gets a leader, and
// lies in the direction toward if that is not zero.
func (c *Canvas) LabelArea(polygon []geom.Point, toward geom.Point, l Label) {
	c.queueLabel(l, func(l Label) bool {
		interior := geom.InteriorPoint(polygon)
		if c.placeInsideArea(polygon, interior, l.Text, l) ||
			(l.ShortText != "" && c.placeInsideArea(polygon, interior, l.ShortText, l)) {
			return true
		}
		return c.placeAtLeastCost(l,
			target{anchors: []anchor{{interior, 0, toward.Unit()}}, sideWeight: 4, needsLeader: true, isEnclosed: true})
	})
}

// placeInsideArea puts a text inside a polygon, as near to the interior point as it fits, and reports whether it
// fits.
func (c *Canvas) placeInsideArea(polygon []geom.Point, interior geom.Point, text string, l Label) bool {
	// steps is the number of positions tried in each direction from the interior point. They lie farther apart with the
	// distance, and the last is half the polygon's width or height away.
	const steps = 10.0
	bounds, b := geom.Bounds(polygon...), c.typesetLabel(text)
	best := placement{cost: math.Inf(1)}
	for dy := -steps; dy <= steps; dy++ {
		for dx := -steps; dx <= steps; dx++ {
			step := geom.Pt(dx*math.Abs(dx)*bounds.Width(), dy*math.Abs(dy)*bounds.Height()).Mul(0.5 / steps / steps)
			box := b.boxAround(interior.Add(step))
			free := step.Len() < best.cost && l.Within.ContainsBox(box) && !c.occupied.solid.touches(box.Grow(labelPadding))
			if free && geom.Inside(polygon, box.Min) && geom.Inside(polygon, box.Max) &&
				(!l.KeepClear || !c.occupied.isNearText(box)) {
				best = placement{box: box, cost: step.Len()}
			}
		}
	}
	if math.IsInf(best.cost, 1) {
		return false
	}
	c.drawLabel(b, best, l.Color)
	return true
}

// placeAtLeastCost draws a label at its cheapest position, and reports whether there is one.
func (c *Canvas) placeAtLeastCost(l Label, t target) bool {
	limit := math.Inf(1)
	if l.Optional {
		limit = maxOptionalCost
	}
	t.keepClear, t.needsLeader = l.KeepClear, t.needsLeader || l.AlwaysLeader
	b := c.typesetLabel(l.Text)
	best, found := c.cheapestPlacement(b, l.Within, t, limit)
	if l.ShortText != "" && l.ShortText != l.Text {
		short := c.typesetLabel(l.ShortText)
		if found {
			limit = best.cost - shortTextCost
		}
		if s, ok := c.cheapestPlacement(short, l.Within, t, limit); ok {
			b, best, found = short, s, true
		}
	}
	if found {
		c.drawLabel(b, best, l.Color)
	}
	return found
}

// labelDirections holds the directions in which a label may lie from its anchor.
var labelDirections = func() (dirs [16]geom.Point) {
	for i := range dirs {
		dirs[i] = geom.UnitVector(22.5 * float64(i))
	}
	return dirs
}()

// cheapestPlacement returns the cheapest position for a text, and whether it costs less than the limit.
func (c *Canvas) cheapestPlacement(text labelText, within geom.Box, t target, limit float64) (placement, bool) {
	best, directionStep := placement{cost: limit}, 1
	if t.curve != 0 {
		directionStep = 2
	}
	for n, gap := range labelGaps {
		hasLeader, gapCost := n >= 2, 0.6*gap
		if hasLeader {
			gapCost += leaderCost
		} else if t.needsLeader {
			continue
		}
		for _, a := range t.anchors {
			for i := 0; i < len(labelDirections) && gapCost+a.cost < best.cost; i += directionStep {
				dir := labelDirections[i]
				candidate := placement{cost: gapCost + a.cost}
				if a.toward != (geom.Point{}) {
					candidate.cost += 2.5 * (1 + t.sideWeight) * (1 - dir.Dot(a.toward))
				} else if hasLeader && i%4 == 0 {
					candidate.cost++ // a slanted leader is not mistaken for a line of the figure
				}
				edge := dir.Mul(0.5 / max(math.Abs(dir.X), math.Abs(dir.Y)))
				centre := a.at.Add(dir.Mul(gap)).Add(geom.Pt(edge.X*text.width, edge.Y*text.height))
				if math.Abs(dir.Y) > math.Abs(dir.X) { // above or below its anchor, it may slide away from a side
					centre.X = max(within.Min.X+text.width/2+labelPadding, min(within.Max.X-text.width/2-labelPadding, centre.X))
				}
				candidate.box = text.boxAround(centre)
				if candidate.cost >= best.cost || !within.ContainsBox(candidate.box) ||
					c.occupied.solid.touches(candidate.box.Grow(labelPadding)) {
					continue
				}
				if c.addSurroundingCosts(&candidate, a.at, t, hasLeader); candidate.cost < best.cost {
					best = candidate
				}
			}
		}
	}
	return best, best.cost < limit
}

// addSurroundingCosts adds to the candidate's cost for nearby texts, curves and points, and for whatever its leader
// line crosses. With hasLeader, it also sets the leader, which starts at the point from.
func (c *Canvas) addSurroundingCosts(candidate *placement, from geom.Point, t target, hasLeader bool) {
	if c.occupied.faint.touches(candidate.box) {
		candidate.cost += coversGuideCost
	}
	if t.keepClear && c.occupied.isNearText(candidate.box) {
		candidate.cost += ambiguousCost
	}
	if !hasLeader {
		if t.curve != 0 && c.occupied.curvesIn(candidate.box.Grow(1.5))&^t.curve != 0 {
			candidate.cost += crowdedCost
		}
		if t.curve != 0 {
			candidate.cost += c.occupied.ambiguityWithoutLeader(candidate.box, from, t)
		}
		if t.curve == 0 && c.occupied.isNearerOtherPoint(candidate.box, from) {
			candidate.cost += ambiguousCost
		}
		return
	}
	// The leader ends at the label's side, not at its very corner.
	to := candidate.box.Grow(0.4).Nearest(from.Lerp(candidate.box.Centre(), 0.15))
	for _, text := range c.occupied.texts {
		if _, _, hit := text.Grow(0.3).ClipSegment(from, to); hit {
			candidate.cost = math.Inf(1)
			return
		}
	}
	candidate.leader = []geom.Point{from, to}
	var crossed curveSet
	geom.WalkAlong(candidate.leader, 0.7, func(at geom.Point) {
		if at.Dist(from) > 1.2 && c.occupied.solid.touches(geom.Bounds(at).Grow(0.3)) {
			crossed |= c.occupied.curvesIn(geom.Bounds(at))
			candidate.cost += 0.4
		}
	})
	candidate.cost += crossingCost * float64(min(3, bits.OnesCount64(uint64(crossed))))
	liesOnLeader := func(point geom.Point) bool {
		return point.Dist(from) > mergeDistance && point.DistToSegment(from, to) < mergeDistance
	}
	if slices.ContainsFunc(c.occupied.markedPoints, liesOnLeader) { // it would seem to name that point
		candidate.cost += ambiguousCost
	}
	crossings := c.occupied.countCrossings(from, to)
	if t.isEnclosed {
		crossings--
	}
	candidate.cost += dataCrossingCost * float64(max(0, crossings))
	if t.curve != 0 {
		candidate.cost += c.occupied.ambiguityWithLeader(*candidate, t)
	}
}

// drawLabel draws the lines of a label at the chosen position, with its leader.
func (c *Canvas) drawLabel(text labelText, chosen placement, ink color.RGBA) {
	// A pale colour is darkened, so that it is legible and still tells which curve the label belongs to.
	if paleness := int(ink.R) + 2*int(ink.G); paleness > maxPaleness {
		darken := func(v uint8) uint8 { return uint8(int(v) * darkenedPaleness / paleness) }
		ink.R, ink.G, ink.B = darken(ink.R), darken(ink.G), darken(ink.B)
	}
	y := chosen.box.Min.Y
	for _, line := range text.lines {
		at := geom.Pt(chosen.box.Centre().X, y+line.Ascent())
		c.DrawText(scene.Text{Line: line, At: at, Anchor: scene.Middle, Color: ink, Class: "label"})
		y += line.Ascent() + line.Descent() + gapBelow(line)
	}
	if chosen.leader != nil {
		c.Line(chosen.leader, Pen{Color: cmp.Or(ink, Black), Width: HairWidth}, "leader")
	}
}

// labelText is the typeset lines of a label, centred one above the other.
type labelText struct {
	lines         []typeface.Line // from top to bottom
	width, height float64         // the size of all lines together, in mm
}

// typesetLabel typesets and measures the lines of a label.
func (c *Canvas) typesetLabel(text string) labelText {
	var b labelText
	for part := range strings.SplitSeq(text, "\n") {
		line := c.Typeset(part)
		b.lines = append(b.lines, line)
		b.width = max(b.width, line.Width+2*italicOverhang(line))
		b.height += line.Ascent() + line.Descent() + gapBelow(line)
	}
	b.height -= gapBelow(b.lines[len(b.lines)-1])
	return b
}

// gapBelow returns the white space beneath a line of a label. It is small, so that two labels above each other are
// seen to be two, unless a subscript needs more.
func gapBelow(line typeface.Line) float64 {
	// gapWithoutSubscript is the white space in mm beneath a line that has no subscript.
	const gapWithoutSubscript = 0.2
	if slices.ContainsFunc(line.Runs, func(r typeface.Run) bool { return r.Drop > 0 }) {
		return lineGap
	}
	return gapWithoutSubscript
}

// italicOverhang returns how far, in mm, an italic letter at either end of a line may lean out beyond the line's
// width.
func italicOverhang(line typeface.Line) float64 {
	if n := len(line.Runs); n > 1 && (line.Runs[0].Face == typeface.Symbol || line.Runs[n-1].Face == typeface.Symbol) {
		return 0.3
	}
	return 0
}

// boxAround returns the box that the text covers when it is centred on a point.
func (b labelText) boxAround(centre geom.Point) geom.Box {
	half := geom.Pt(b.width/2, b.height/2)
	return geom.Box{Min: centre.Sub(half), Max: centre.Add(half)}
}
