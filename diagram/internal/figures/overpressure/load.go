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

// The load is the force that the piston passes on: the height between the curves.

// shadings returns how a stroke's load is marked where it drives and where it
// resists. On one base line each stroke has a hatching of its own instead, as in Fliegner's figure.
func (v view) shadings(start float64) (drives, resists canvas.Shading) {
	const spacing = 1.8 // mm
	switch {
	case v.folded:
		hatching := v.Pens.Hatching(v.Pens.MidGrey, -45*v.startingEnd(start).Sign()*v.origin.Sign(), spacing, nil)
		return hatching, hatching
	case v.Pens.Mono:
		return v.Pens.Surplus, v.Pens.Hatching(canvas.Black, 90, spacing/3, nil)
	}
	return v.Pens.Surplus, v.Pens.Deficit
}

// shadeLoad shades the load, and returns the largest areas in which it acts with
// the motion and against it.
func (v view) shadeLoad(c chart.Chart, reversals []kinematics.Angle) (driving, resisting []geom.Point) {
	for _, start := range v.strokes() {
		cuts := []float64{start, start + 180}
		for _, θ := range reversals {
			if cut := v.trackAngle(θ); cut > start+1e-6 && cut < start+180-1e-6 {
				cuts = append(cuts, cut)
			}
		}
		slices.Sort(cuts)
		var with, against [][]geom.Point
		for k := 1; k < len(cuts); k++ {
			area := geom.PolygonBetween(c.Polyline(v.gas.Between(cuts[k-1], cuts[k])), c.Polyline(v.mass.Between(cuts[k-1], cuts[k])))
			if at := v.train.At(kinematics.Angle(cuts[k-1]+cuts[k]) / 2); at.Crosshead*at.Velocity > 0 {
				with, driving = append(with, area), largerArea(driving, area)
			} else {
				against, resisting = append(against, area), largerArea(resisting, area)
			}
		}
		drives, resists := v.shadings(start)
		c.Shade(drives, "hatch with-motion "+v.directionName(start), with...)
		c.Shade(resists, "hatch against-motion "+v.directionName(start), against...)
	}
	return driving, resisting
}

func largerArea(a, b []geom.Point) []geom.Point {
	if geom.Area(b) > geom.Area(a) {
		return b
	}
	return a
}

// nameArea writes the phrase with the key into a shaded area, if the strokes stand side by side.
func (v view) nameArea(c chart.Chart, area []geom.Point, key string) {
	const overhang = 3   // mm by which the label may reach into the next stroke
	const leastArea = 10 // mm², under which an area is a speck
	if v.folded || geom.Area(area) <= leastArea {
		return
	}
	l := canvas.Label{Text: v.Phrase(key), Within: c.Box, Optional: true, KeepClear: true}
	// A label over another stroke would seem to name that one's area.
	own := geom.Bounds(area...)
	l.Within.Min.X, l.Within.Max.X = own.Min.X, min(c.Box.Max.X, max(own.Max.X, own.Min.X+2*c.TextWidth(l.Text))+overhang)
	c.LabelArea(area, geom.Point{}, l)
}

func (v view) loadSymbol() string {
	text := v.symbol("gas") + " − " + v.symbol("mass")
	if v.showsWeight {
		text += " + " + v.symbol("weight")
	}
	return text
}

// dimensionedStroke returns the start of the stroke whose load is dimensioned.
func (v view) dimensionedStroke() float64 {
	if start, ok := v.train.PowerStroke(); ok || v.train.Combustion != nil {
		return v.trackAngle(start)
	}
	if v.folded {
		return v.firstAngle
	}
	return v.strokes()[v.strongestStroke(func(s engine.State) float64 { return s.Crosshead })]
}

// dimensionLoad shows how the load is read, at a quarter of a stroke.
func (v view) dimensionLoad(c chart.Chart) {
	const shortest, roomForLabel = 0.3, 24 // mm: for a line to be seen, and for a label beside the line
	const tail = 5                         // mm by which a line without that room is drawn on to its label
	θ := v.quarterAngle(v.dimensionedStroke())
	from, to := c.ToPage(v.mass.At(θ.Degrees())), c.ToPage(v.gas.At(θ.Degrees()))
	if from.Dist(to) < shortest {
		return
	}
	line := c.Dimension(from, to)
	value := v.Lang.Quantity(v.y(v.train.At(θ).Crosshead), c.Y.Unit)
	label := canvas.Label{Text: v.loadSymbol() + " = " + value, ShortText: v.loadSymbol() + "\n" + value}
	if from.Dist(to) < roomForLabel {
		beyond := to.Add(to.Sub(from).Unit().Mul(tail))
		c.Segment(to, beyond, canvas.HairPen, "extension")
		c.LabelPoint(beyond, to.Sub(from), label)
		return
	}
	// At its ends, the label would seem to name a curve.
	line.Points = []geom.Point{from.Lerp(to, 0.25), from.Lerp(to, 0.75)}
	c.LabelCurve(line, 0.5, label)
}

// readingSentence says how the load is read.
func (v view) readingSentence() string {
	start := v.dimensionedStroke()
	atQuarter := v.forceText(v.origin.Sign() * v.train.At(v.quarterAngle(start)).Crosshead)
	key := "overpressure.reading_side_by_side"
	if v.folded {
		key = "overpressure.reading_folded"
	}
	return v.Phrase(key, v.loadName(), atQuarter, v.ofStroke(start))
}

// ofStroke names a stroke in a sentence, with its turn if two strokes have that name.
func (v view) ofStroke(start float64) string {
	name := v.Phrase("overpressure.of_" + v.strokeName(start))
	switch {
	case v.train.Cycle == kinematics.Turn || forces.StrokeNames(v.train) != nil:
		return name
	case start < v.firstAngle+kinematics.Turn.Degrees():
		return v.Phrase("overpressure.in_first_turn", name)
	}
	return v.Phrase("overpressure.in_second_turn", name)
}

// mostReversals keeps a noisy card's many crossings from burying figure and caption.
const mostReversals = 8

func (v view) reversalSentence(reversals []kinematics.Angle) string {
	switch {
	case len(reversals) == 0:
		_, least := v.train.Peak(func(s engine.State) float64 { return -math.Abs(s.Crosshead) })
		return v.Phrase("overpressure.never_reverses", v.forceText(-least))
	case len(reversals) > mostReversals:
		return v.Phrase("overpressure.reverses_often", strconv.Itoa(len(reversals)))
	}
	var places []string
	for _, θ := range v.inOrder(reversals) {
		place := v.placeText(θ)
		if v.folded { // near a dead centre the piston hardly moves, so the angle says more
			place = v.Phrase("overpressure.with_angle", place, v.FormatAngle(kinematics.Angle(θ-v.firstAngle), 0))
		}
		places = append(places, place)
	}
	return v.Phrase("overpressure.reverses_at", v.JoinList(slices.Compact(places)))
}

// placeText says in which stroke a crank angle lies, and how far the piston has come.
func (v view) placeText(θ float64) string {
	const negligibleShare = 0.005 // of the stroke
	start := v.firstAngle + 180*math.Floor((θ-v.firstAngle)/180)
	stroke, share := v.ofStroke(start), v.startingEnd(start).Share(v.train.Crank().Share(kinematics.Angle(θ)))
	switch {
	case share < negligibleShare:
		return v.Phrase("overpressure.at_start", stroke)
	case share > 1-negligibleShare:
		return v.Phrase("overpressure.at_end", stroke)
	}
	return v.Phrase("overpressure.at_share", v.Lang.Percent(share, 0), stroke)
}

// inOrder returns crank angles as the tracks count them, in the order shown. One at
// a dead centre comes just before it, since a jump is drawn at the end of a stroke.
func (v view) inOrder(angles []kinematics.Angle) (shown []float64) {
	const tinyAngle = 1e-6 // degrees
	for _, θ := range angles {
		shown = append(shown, v.trackAngle(θ-tinyAngle))
	}
	slices.Sort(shown)
	return shown
}

// markReversals rings each place where the load reverses, and names one.
func (v view) markReversals(c chart.Chart, reversals []kinematics.Angle) {
	const mergeDistance = 1.2 // mm
	var rings []geom.Point
	for _, θ := range v.inOrder(reversals) {
		at := c.ToPage(v.mass.At(θ))
		if !slices.ContainsFunc(rings, func(other geom.Point) bool { return other.Dist(at) < mergeDistance }) {
			rings = append(rings, at)
			c.Ring(at, canvas.Black, "load-reversal")
		}
	}
	if rings != nil {
		text := v.Phrase("overpressure.reverses")
		c.LabelOneOf(rings, canvas.Label{Text: text, ShortText: strings.ReplaceAll(text, " ", "\n"), Optional: true, KeepClear: true})
	}
}
