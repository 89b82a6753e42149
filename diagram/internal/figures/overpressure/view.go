package overpressure

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// forceView holds the forces on one cylinder's piston as curves in the chart's coordinates. Their parameter is the
// crank angle in degrees, which runs over one cycle from the first stroke shown. The methods identify a stroke by
// start, the value of that parameter at which it begins.
type forceView struct {
	*figure.Builder
	train     *engine.Train  // the cylinder whose forces are shown
	originEnd kinematics.End // the end from which travel and angles count
	perArea   bool           // the forces are divided by the piston's area
	// onOneBaseLine draws the forward and the return stroke over the same axis of travel, as Fliegner does. Otherwise
	// the strokes stand side by side, and the x axis counts strokes.
	onOneBaseLine bool
	firstAngle    float64 // the crank angle at which the first stroke shown begins, in degrees
	// showsWeight says that the weight of the reciprocating parts is large enough to be seen, so that the labels name it.
	showsWeight bool
	// gasCurve is the gas force, and massCurve is the mass force less the weight.
	gasCurve, massCurve geom.Track
}

// newForceView chooses how the strokes are laid out, and returns the view with its curves.
func newForceView(s *figure.Builder, t *engine.Train, o Options) forceView {
	v := forceView{Builder: s, train: t, perArea: o.PerArea, onOneBaseLine: o.Design || suitsOneBaseLine(t)}
	if o.FromCrankEnd {
		v.originEnd = kinematics.CrankEnd
	}
	// An engine's firing dead centre stands in the middle.
	firingAngle, fourStrokes := t.PowerStroke()
	switch {
	case o.FromCrankEnd:
		v.firstAngle = 180
	case fourStrokes || t.Combustion != nil:
		v.firstAngle = (firingAngle + t.Cycle/2).Wrap(t.Cycle).Degrees()
	}
	return v.withCurves()
}

// suitsOneBaseLine reports whether the areas of the two strokes lie on opposite sides of
// the mass force, as in a double-acting steam engine or pump for liquids.
func suitsOneBaseLine(t *engine.Train) bool {
	opposite := pumpsLiquid(t) || t.Work.Head+t.Work.Crank > 0
	return !t.SingleActing && t.Cycle == kinematics.Turn && t.Gauge == nil && opposite
}

// pumpsLiquid reports whether the cylinder is a pump for a liquid, which cannot be compressed.
func pumpsLiquid(t *engine.Train) bool { return t.Pump != nil && t.Pump.Exponent == 0 }

// withCurves returns the view with gasCurve, massCurve and showsWeight set.
func (v forceView) withCurves() forceView {
	v.gasCurve = v.curveWithJumps(func(_ kinematics.Angle, s engine.State) float64 { return s.Gas })
	v.massCurve = v.smoothCurve(func(θ kinematics.Angle) float64 { return v.train.At(θ).MassLessWeight })
	const noticeableShare = 0.003 // of the curves' ranges, which the weight must exceed to be seen
	ranges := v.gasCurve.Bounds().Height() + v.massCurve.Bounds().Height()
	v.showsWeight = math.Abs(v.chartY(v.train.Weight())) > noticeableShare*ranges
	return v
}

// strokeStarts returns the angles at which the strokes begin, in the order shown.
func (v forceView) strokeStarts() (starts []float64) {
	for start := v.firstAngle; start < v.firstAngle+v.train.Cycle.Degrees(); start += 180 {
		starts = append(starts, start)
	}
	return starts
}

// curveParameter returns a crank angle as the curves count it: in degrees, within one cycle from firstAngle.
func (v forceView) curveParameter(θ kinematics.Angle) float64 {
	return v.firstAngle + (θ - kinematics.Angle(v.firstAngle)).Wrap(v.train.Cycle).Degrees()
}

// curveWithJumps returns the curve of a force that may jump where the pressure in the cylinder does.
func (v forceView) curveWithJumps(force func(kinematics.Angle, engine.State) float64) geom.Track {
	track := v.smoothCurve(func(θ kinematics.Angle) float64 { return force(θ, v.train.At(θ)) })
	for _, corner := range v.train.Corners() {
		track.Breaks = append(track.Breaks, v.curveParameter(corner))
	}
	slices.Sort(track.Breaks)
	return track
}

// smoothCurve returns the curve of a force that has no jump within a stroke.
func (v forceView) smoothCurve(force func(kinematics.Angle) float64) geom.Track {
	breaks := append(v.strokeStarts(), v.firstAngle+v.train.Cycle.Degrees())
	return geom.Track{Breaks: breaks, Step: figure.AngleStep, At: func(θ float64) geom.Point {
		return geom.Pt(v.chartX(θ), v.chartY(force(kinematics.Angle(θ))))
	}}
}

// massCurveDrawnOnce returns massCurve without the return stroke, if that would be drawn on top of the forward
// stroke.
func (v forceView) massCurveDrawnOnce() geom.Track { return v.withoutRepeat(v.massCurve) }

// withoutRepeat returns only the first stroke of a curve if both strokes lie on one base line, and else all of it.
func (v forceView) withoutRepeat(track geom.Track) geom.Track {
	if v.onOneBaseLine {
		return track.Between(v.firstAngle, v.firstAngle+180)
	}
	return track
}

// chartX returns the chart's x at a crank angle in degrees.
func (v forceView) chartX(θ float64) float64 {
	share := v.train.Crank().Share(kinematics.Angle(θ))
	if v.onOneBaseLine {
		return v.travelFromOrigin(share)
	}
	strokesBefore := math.Floor((θ - v.firstAngle) / 180)
	return strokesBefore + v.startingEnd(v.firstAngle+180*strokesBefore).Share(share)
}

// travelFromOrigin turns a share of the stroke from the head end into the travel from the origin.
func (v forceView) travelFromOrigin(share float64) float64 {
	return v.originEnd.Share(share) * v.train.Stroke
}

// chartY turns a force towards the shaft into the chart's y.
func (v forceView) chartY(force float64) float64 { return v.originEnd.Sign() * force / v.divisor() }

// startingEnd returns the end at which a stroke begins.
func (v forceView) startingEnd(start float64) kinematics.End {
	return kinematics.End(kinematics.Angle(start+90).Wrap(kinematics.Turn) / 180)
}

// directionName names a stroke "forward" if it leaves the origin, and else "return".
func (v forceView) directionName(start float64) string {
	if v.startingEnd(start) == v.originEnd {
		return "forward"
	}
	return "return"
}

// divisor returns the piston's area if the forces are shown as pressures, and else 1.
func (v forceView) divisor() float64 {
	if v.perArea {
		return v.train.Area(kinematics.HeadEnd)
	}
	return 1
}

// forceDimension returns the physical dimension in which forces are shown, which is pressure if they are per area.
func (v forceView) forceDimension() units.Dimension {
	if v.perArea {
		return units.Pressure
	}
	return units.Force
}

// forceText formats a force in the chart's unit. It does not change the sign to suit the originEnd.
func (v forceView) forceText(force float64) string {
	return v.FormatResult(v.forceDimension(), force/v.divisor())
}

// forceSymbol returns the symbol of a force. The argument is "gas", "mass" or "weight".
func (v forceView) forceSymbol(force string) string {
	if v.perArea {
		return v.Phrase("overpressure." + force + "_per_area_symbol")
	}
	return v.Phrase("overpressure." + force + "_symbol")
}

// gasName returns the label of the gas force's curve, with its symbol.
func (v forceView) gasName() string {
	switch {
	case v.perArea:
		return v.Phrase("overpressure.pressure_curve", v.forceSymbol("gas"))
	case pumpsLiquid(v.train):
		return v.Phrase("overpressure.liquid_curve", v.forceSymbol("gas"))
	}
	return v.Phrase("overpressure.gas_curve", v.forceSymbol("gas"))
}

// massSymbol returns the symbol of the mass force, with that of the weight taken off if the weight shows.
func (v forceView) massSymbol() string {
	if v.showsWeight {
		return v.forceSymbol("mass") + " − " + v.forceSymbol("weight")
	}
	return v.forceSymbol("mass")
}

// massName returns the label of the mass force's curve, with its symbol.
func (v forceView) massName() string {
	if v.showsWeight {
		return v.Phrase("overpressure.mass_less_weight_curve", v.massSymbol())
	}
	return v.Phrase("overpressure.mass_curve", v.massSymbol())
}

// crossheadForceName returns the name of the gas force less the mass force. It is called the force at the
// crosshead, or at the piston pin if the machine has no crosshead.
func (v forceView) crossheadForceName() string {
	if v.train.HasCrosshead() {
		return v.Phrase("overpressure.at_crosshead")
	}
	return v.Phrase("overpressure.at_piston_pin")
}

// travelAxis returns the axis of the piston's travel from the originEnd.
func (v forceView) travelAxis() chart.Axis {
	x := v.TravelAxis(v.train.Stroke)
	if v.originEnd == kinematics.CrankEnd {
		x.Name = v.Phrase("overpressure.travel_from_crank_end")
	}
	return x
}

// xAxis returns the axis of the travel, or else one of strokes side by side with a grid line at each quarter.
func (v forceView) xAxis() chart.Axis {
	// margin is the share of the axis that is added at each end, so that a jump there is not lost in the frame.
	const margin = 0.012
	if v.onOneBaseLine {
		return v.travelAxis()
	}
	count := len(v.strokeStarts())
	x := figure.WithMargins(chart.Axis{Name: v.Phrase("overpressure.stroke_by_stroke"), Max: float64(count)}, margin)
	for quarter := range 4*count + 1 {
		mark := chart.Mark{At: float64(quarter) / 4}
		if quarter%4 == 0 {
			mark = forces.EndMark(v.Builder, v.train, v.startingEnd(v.firstAngle+180*mark.At), mark.At)
		}
		x.NamedTicks = append(x.NamedTicks, mark)
	}
	return x
}

// forceAxis returns the y axis for forces within the bounds.
func (v forceView) forceAxis(bounds ...geom.Box) chart.Axis {
	y, key := v.Axis("force", v.forceDimension(), bounds...), "overpressure.force_from_"
	if v.perArea {
		key = "overpressure.pressure_from_"
	}
	y.Name, y.Symbol = v.Phrase(key+v.originEnd.String()), v.forceSymbol("gas")+", "+v.massSymbol()
	return y
}

// marksAboveChart returns the names that are written above the chart: those of the stroke's two ends with
// onOneBaseLine, and otherwise those of the strokes.
func (v forceView) marksAboveChart() (marks []chart.Mark) {
	if v.onOneBaseLine {
		return forces.EndMarks(v.Builder, v.train, v.originEnd, v.train.Stroke)
	}
	for i, start := range v.strokeStarts() {
		marks = append(marks, forces.StrokeMark(v.Builder, v.strokeName(start), float64(i)+0.5))
	}
	return marks
}

// strokeName returns the name of a stroke, such as "power" or "forward". Its translation is the phrase
// "stroke_name." + name.
func (v forceView) strokeName(start float64) string {
	if names := forces.StrokeNames(v.train); names != nil {
		return names[int(kinematics.Angle(start+90).Wrap(v.train.Cycle)/180)]
	}
	return v.directionName(start)
}
