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

// view holds a train's forces as tracks in the chart's values. Their parameter
// is the crank angle, which runs over one cycle from the first stroke shown.
type view struct {
	*figure.Builder
	train   *engine.Train
	origin  kinematics.End // from which travel and angles count
	perArea bool
	// folded lays both strokes on one base line, as Fliegner does. Otherwise
	// they stand side by side, and the abscissa counts strokes.
	folded     bool
	firstAngle float64 // degrees
	// showsWeight says that the weight moves the curve of the mass force visibly.
	showsWeight bool
	// mass is the mass force less the weight.
	gas, mass geom.Track
}

func newView(s *figure.Builder, t *engine.Train, o Options) view {
	v := view{Builder: s, train: t, perArea: o.PerArea, folded: o.Design || foldsWell(t)}
	if o.FromCrankEnd {
		v.origin = kinematics.CrankEnd
	}
	// An engine's firing dead centre stands in the middle.
	fires, fourStrokes := t.PowerStroke()
	switch {
	case o.FromCrankEnd:
		v.firstAngle = 180
	case fourStrokes || t.Combustion != nil:
		v.firstAngle = (fires + t.Cycle/2).Wrap(t.Cycle).Degrees()
	}
	return v.withTracks()
}

// foldsWell reports whether the areas of the two strokes lie on opposite sides of
// the mass force, as in a double-acting steam engine or pump for liquids.
func foldsWell(t *engine.Train) bool {
	opposite := pumpsLiquid(t) || t.Work.Head+t.Work.Crank > 0
	return !t.SingleActing && t.Cycle == kinematics.Turn && t.Gauge == nil && opposite
}

func pumpsLiquid(t *engine.Train) bool { return t.Pump != nil && t.Pump.Exponent == 0 }

func (v view) withTracks() view {
	v.gas = v.track(func(_ kinematics.Angle, s engine.State) float64 { return s.Gas })
	v.mass = v.smoothTrack(func(θ kinematics.Angle) float64 { return v.train.At(θ).MassLessWeight })
	const visibleShare = 0.02 // of the range of the mass force
	v.showsWeight = math.Abs(v.y(v.train.Weight())) > visibleShare*v.mass.Bounds().Height()
	return v
}

// strokes returns the angles at which the strokes begin, in the order shown.
func (v view) strokes() (starts []float64) {
	for start := v.firstAngle; start < v.firstAngle+v.train.Cycle.Degrees(); start += 180 {
		starts = append(starts, start)
	}
	return starts
}

// trackAngle returns a crank angle as the tracks count it.
func (v view) trackAngle(θ kinematics.Angle) float64 {
	return v.firstAngle + (θ - kinematics.Angle(v.firstAngle)).Wrap(v.train.Cycle).Degrees()
}

// track returns the track of a force that may jump where the cards do.
func (v view) track(force func(kinematics.Angle, engine.State) float64) geom.Track {
	track := v.smoothTrack(func(θ kinematics.Angle) float64 { return force(θ, v.train.At(θ)) })
	for _, corner := range v.train.Corners() {
		track.Breaks = append(track.Breaks, v.trackAngle(corner))
	}
	slices.Sort(track.Breaks)
	return track
}

func (v view) smoothTrack(force func(kinematics.Angle) float64) geom.Track {
	breaks := append(v.strokes(), v.firstAngle+v.train.Cycle.Degrees())
	return geom.Track{Breaks: breaks, Step: figure.AngleStep, At: func(θ float64) geom.Point {
		return geom.Pt(v.x(θ), v.y(force(kinematics.Angle(θ))))
	}}
}

// massOnce returns the mass force without the stroke that repeats it on the same line.
func (v view) massOnce() geom.Track { return v.withoutRepeat(v.mass) }

func (v view) withoutRepeat(track geom.Track) geom.Track {
	if v.folded {
		return track.Between(v.firstAngle, v.firstAngle+180)
	}
	return track
}

// x returns the abscissa at a crank angle.
func (v view) x(θ float64) float64 {
	share := v.train.Crank().Share(kinematics.Angle(θ))
	if v.folded {
		return v.travel(share)
	}
	before := math.Floor((θ - v.firstAngle) / 180)
	return before + v.startingEnd(v.firstAngle+180*before).Share(share)
}

// travel turns a share of the stroke from the head end into the travel from the origin.
func (v view) travel(share float64) float64 { return v.origin.Share(share) * v.train.Stroke }

// y turns a force towards the shaft into the chart's value.
func (v view) y(force float64) float64 { return v.origin.Sign() * force / v.divisor() }

// startingEnd returns the end at which a stroke begins.
func (v view) startingEnd(start float64) kinematics.End {
	return kinematics.End(kinematics.Angle(start+90).Wrap(kinematics.Turn) / 180)
}

// directionName names a stroke "forward" if it leaves the origin, and else "return".
func (v view) directionName(start float64) string {
	if v.startingEnd(start) == v.origin {
		return "forward"
	}
	return "return"
}

// divisor returns the piston's area if the forces are shown as pressures, and else 1.
func (v view) divisor() float64 {
	if v.perArea {
		return v.train.Area(kinematics.HeadEnd)
	}
	return 1
}

func (v view) dimension() units.Dimension {
	if v.perArea {
		return units.Pressure
	}
	return units.Force
}

// forceText prints a force as the chart has it, but for the convention's sign.
func (v view) forceText(force float64) string {
	return v.FormatResult(v.dimension(), force/v.divisor())
}

// symbol returns the letter of the force "gas", "mass" or "weight".
func (v view) symbol(force string) string {
	if v.perArea {
		return v.Phrase("overpressure." + force + "_per_area_symbol")
	}
	return v.Phrase("overpressure." + force + "_symbol")
}

func (v view) gasName() string {
	switch {
	case v.perArea:
		return v.Phrase("overpressure.pressure_curve", v.symbol("gas"))
	case pumpsLiquid(v.train):
		return v.Phrase("overpressure.liquid_curve", v.symbol("gas"))
	}
	return v.Phrase("overpressure.gas_curve", v.symbol("gas"))
}

func (v view) massSymbol() string {
	if v.showsWeight {
		return v.symbol("mass") + " − " + v.symbol("weight")
	}
	return v.symbol("mass")
}

func (v view) massName() string {
	if v.showsWeight {
		return v.Phrase("overpressure.mass_less_weight_curve", v.massSymbol())
	}
	return v.Phrase("overpressure.mass_curve", v.massSymbol())
}

// loadName names the force between the curves by the joint that this machine has.
func (v view) loadName() string {
	if v.train.HasCrosshead() {
		return v.Phrase("overpressure.at_crosshead")
	}
	return v.Phrase("overpressure.at_piston_pin")
}

func (v view) travelAxis() chart.Axis {
	x := v.TravelAxis(v.train.Stroke)
	if v.origin == kinematics.CrankEnd {
		x.Name = v.Phrase("overpressure.travel_from_crank_end")
	}
	return x
}

// abscissa is the travel, or the strokes with a line of the grid at each quarter.
func (v view) abscissa() chart.Axis {
	const margin = 0.012 // of the axis, so that a jump at either end is not lost in the frame
	if v.folded {
		return v.travelAxis()
	}
	count := len(v.strokes())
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

func (v view) forceAxis(bounds ...geom.Box) chart.Axis {
	y, key := v.Axis("force", v.dimension(), bounds...), "overpressure.force_from_"
	if v.perArea {
		key = "overpressure.pressure_from_"
	}
	y.Name, y.Symbol = v.Phrase(key+v.origin.String()), v.symbol("gas")+", "+v.massSymbol()
	return y
}

// marks names the ends of the base line, or the strokes.
func (v view) marks() (marks []chart.Mark) {
	if v.folded {
		return []chart.Mark{
			forces.EndMark(v.Builder, v.train, v.origin, 0), forces.EndMark(v.Builder, v.train, 1-v.origin, v.train.Stroke),
		}
	}
	for i, start := range v.strokes() {
		marks = append(marks, forces.StrokeMark(v.Builder, v.strokeName(start), float64(i)+0.5))
	}
	return marks
}

// strokeName returns a stroke's key in the table of words "stroke_name".
func (v view) strokeName(start float64) string {
	if names := forces.StrokeNames(v.train); names != nil {
		return names[int(kinematics.Angle(start+90).Wrap(v.train.Cycle)/180)]
	}
	return v.directionName(start)
}
