package overpressure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// The load is the force that the piston passes on: the height between the curves of the gas force and the mass
// force. A stroke is identified by start, the crank angle in degrees at which it begins.

// loadShadings returns the shadings of a stroke's load where it drives the crank and where it resists. If the
// forward and the return stroke share one axis of travel, each has a hatching of its own instead, as in Fliegner's
// figure.
func (v forceView) loadShadings(start float64) (drives, resists canvas.Shading) {
	const spacing = 1.8 // mm between the hatch lines
	switch {
	case v.onOneBaseLine:
		hatching := v.Pens.Hatching(v.Pens.MidGrey, -45*v.startingEnd(start).Sign()*v.originEnd.Sign(), spacing, nil)
		return hatching, hatching
	case v.Pens.Mono:
		return v.Pens.Surplus, v.Pens.Hatching(canvas.Black, 90, spacing/3, nil)
	}
	return v.Pens.Surplus, v.Pens.Deficit
}

// shadeLoad shades the load, and returns the largest areas in which it acts with
// the motion and against it.
func (v forceView) shadeLoad(c chart.Chart, reversals []kinematics.Angle) (driving, resisting []geom.Point) {
	for _, start := range v.strokeStarts() {
		boundaries := []float64{start, start + 180}
		for _, θ := range reversals {
			if boundary := v.curveParameter(θ); boundary > start+1e-6 && boundary < start+180-1e-6 {
				boundaries = append(boundaries, boundary)
			}
		}
		slices.Sort(boundaries)
		var withMotion, againstMotion [][]geom.Point
		for k := 1; k < len(boundaries); k++ {
			area := geom.PolygonBetween(
				c.Polyline(v.gasCurve.Between(boundaries[k-1], boundaries[k])),
				c.Polyline(v.massCurve.Between(boundaries[k-1], boundaries[k])))
			if state := v.train.At(kinematics.Angle(boundaries[k-1]+boundaries[k]) / 2); state.Crosshead*state.Velocity > 0 {
				withMotion, driving = append(withMotion, area), largerArea(driving, area)
			} else {
				againstMotion, resisting = append(againstMotion, area), largerArea(resisting, area)
			}
		}
		// A line closes the shading at the dead centre, where it may lie outside the gas force's loop.
		c.Segment(c.ToPage(v.massCurve.At(start)), c.ToPage(v.gasCurve.At(start)), v.Pens.Construction, "extension")
		drives, resists := v.loadShadings(start)
		c.Shade(drives, "hatch with-motion "+v.directionName(start), withMotion...)
		c.Shade(resists, "hatch against-motion "+v.directionName(start), againstMotion...)
	}
	return driving, resisting
}

// largerArea returns whichever of two polygons has the larger area.
func largerArea(a, b []geom.Point) []geom.Point {
	if geom.Area(b) > geom.Area(a) {
		return b
	}
	return a
}

// labelLoadArea labels a shaded area, if the strokes stand side by side. The text is looked up by key among the
// translated phrases.
func (v forceView) labelLoadArea(c chart.Chart, area []geom.Point, key string) {
	const maxIntoNextStroke = 3 // mm by which the label may reach into the next stroke
	if v.onOneBaseLine || area == nil {
		return
	}
	l := c.OptionalLabel(v.Phrase(key + "_crank"))
	l.ShortText, l.KeepClear = v.Phrase(key), true
	// A label over another stroke would seem to name that one's area.
	bounds := geom.Bounds(area...)
	l.Within.Min.X = bounds.Min.X
	l.Within.Max.X = min(c.Box.Max.X, max(bounds.Max.X, bounds.Min.X+2*c.TextWidth(l.ShortText))+maxIntoNextStroke)
	c.LabelArea(area, geom.Point{}, l)
}

// loadSymbol returns the load as a formula of the gas force, the mass force and any weight.
func (v forceView) loadSymbol() string {
	text := v.forceSymbol("gas") + " − " + v.forceSymbol("mass")
	if v.showsWeight {
		text += " + " + v.forceSymbol("weight")
	}
	return text
}

// dimensionedStroke returns the start of the stroke whose load is dimensioned.
func (v forceView) dimensionedStroke() float64 {
	if start, ok := v.train.PowerStroke(); ok || v.train.Combustion != nil {
		return v.curveParameter(start)
	}
	if v.onOneBaseLine {
		return v.firstAngle
	}
	return v.strokeStarts()[v.strongestStroke(func(s engine.State) float64 { return s.Crosshead })]
}

// dimensionLoad draws the load as a labelled dimension between the two curves, at a quarter of one stroke.
func (v forceView) dimensionLoad(c chart.Chart) {
	// minVisibleLength is the shortest dimension that is drawn, and minLengthForLabel the shortest that has its label
	// beside it. Both are in mm.
	const minVisibleLength, minLengthForLabel = 0.3, 24
	const tail = 5 // mm by which a shorter dimension is extended to its label
	θ := v.angleAtQuarterStroke(v.dimensionedStroke())
	from, to := c.ToPage(v.massCurve.At(θ.Degrees())), c.ToPage(v.gasCurve.At(θ.Degrees()))
	if from.Dist(to) < minVisibleLength {
		return
	}
	line := c.Dimension(from, to)
	value := v.Lang.Quantity(v.chartY(v.train.At(θ).Crosshead), c.Y.Unit)
	label := canvas.Label{Text: v.loadSymbol() + " = " + value, ShortText: v.loadSymbol()}
	if from.Dist(to) < minLengthForLabel && !v.onOneBaseLine { // on one base line, the curve's own label is there
		beyond := to.Add(to.Sub(from).Unit().Mul(tail))
		c.Segment(to, beyond, canvas.HairPen, "extension")
		c.LabelPoint(beyond, to.Sub(from), label)
		return
	}
	// At its ends, the label would seem to name a curve.
	line.Points = []geom.Point{from.Lerp(to, 0.25), from.Lerp(to, 0.75)}
	c.LabelCurve(line, 0.9, label)
}

// readingSentence returns the caption's sentence that explains how to read the load, with its value at a quarter of
// one stroke.
func (v forceView) readingSentence() string {
	start := v.dimensionedStroke()
	atQuarter := v.forceText(v.originEnd.Sign() * v.train.At(v.angleAtQuarterStroke(start)).Crosshead)
	key := "overpressure.reading_side_by_side"
	if v.onOneBaseLine {
		key = "overpressure.reading_folded"
	}
	return v.Phrase(key, v.crossheadForceName(), atQuarter, v.strokePhrase(start))
}

// strokePhrase returns a stroke's name for use in a sentence. If two strokes of the cycle have that name, it adds
// whether this one is in the crank's first or second turn.
func (v forceView) strokePhrase(start float64) string {
	name := v.Phrase("overpressure.of_" + v.strokeName(start))
	switch {
	case v.train.Cycle == kinematics.Turn || forces.StrokeNames(v.train) != nil:
		return name
	case start < v.firstAngle+kinematics.Turn.Degrees():
		return v.Phrase("overpressure.in_first_turn", name)
	}
	return v.Phrase("overpressure.in_second_turn", name)
}

// maxReversals is the most reversals of the load that the caption lists, since a noisy card has very many.
const maxReversals = 8

// reversalSentence says where the load reverses, or how small it gets if it never does.
func (v forceView) reversalSentence(reversals []kinematics.Angle) string {
	switch {
	case len(reversals) == 0:
		_, least := v.train.Peak(func(s engine.State) float64 { return -math.Abs(s.Crosshead) })
		return v.Phrase("overpressure.never_reverses", v.forceText(-least))
	case len(reversals) > maxReversals:
		return v.Phrase("overpressure.reverses_often", strconv.Itoa(len(reversals)))
	}
	var places []string
	for _, θ := range v.sortedParameters(reversals) {
		place := v.positionPhrase(θ)
		if v.onOneBaseLine { // near a dead centre the piston hardly moves, so the angle says more
			place = v.Phrase("overpressure.with_angle", place, v.FormatAngle(kinematics.Angle(θ-v.firstAngle), 0))
		}
		places = append(places, place)
	}
	return v.Phrase("overpressure.reverses_at", v.JoinList(slices.Compact(places)))
}

// positionPhrase says in which stroke a crank angle lies, and how far the piston has come.
func (v forceView) positionPhrase(θ float64) string {
	const negligibleShare = 0.0005 // the share of the stroke within which the piston counts as at its start or its end
	start := v.firstAngle + 180*math.Floor((θ-v.firstAngle)/180)
	stroke, share := v.strokePhrase(start), v.startingEnd(start).Share(v.train.Crank().Share(kinematics.Angle(θ)))
	switch {
	case share < negligibleShare:
		return v.Phrase("overpressure.at_start", stroke)
	case share > 1-negligibleShare:
		return v.Phrase("overpressure.at_end", stroke)
	}
	return v.Phrase("overpressure.at_share", v.Lang.Percent(share, 1), stroke)
}

// sortedParameters converts crank angles to the curves' parameter, which is degrees within one cycle from
// firstAngle, and sorts them. An angle at a dead centre comes just before it, since a jump is drawn at the end of a
// stroke.
func (v forceView) sortedParameters(angles []kinematics.Angle) (shown []float64) {
	const tinyAngle = 1e-6 // degrees by which each angle is moved back
	for _, θ := range angles {
		shown = append(shown, v.curveParameter(θ-tinyAngle))
	}
	slices.Sort(shown)
	return shown
}

// markReversals draws a ring at each place where the load reverses, and labels one of them.
func (v forceView) markReversals(c chart.Chart, reversals []kinematics.Angle) {
	const mergeDistance = 1.2 // mm within which two reversals share one ring
	var rings []geom.Point
	for _, θ := range v.sortedParameters(reversals) {
		at := c.ToPage(v.massCurve.At(θ))
		if !slices.ContainsFunc(rings, func(other geom.Point) bool { return other.Dist(at) < mergeDistance }) {
			rings = append(rings, at)
			c.Ring(at, canvas.Black, "load-reversal")
		}
	}
	if rings != nil {
		text := v.Phrase("overpressure.reverses")
		c.LabelOneOf(rings, canvas.Label{
			Text: text, ShortText: strings.ReplaceAll(text, " ", "\n"), Optional: true, KeepClear: true,
		})
	}
}
