// Package tangential describes the tangential-force diagram: what turns the
// shaft, against the crank angle, and the work that the flywheel must store.
package tangential

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// torqueView holds an engine's torque, or its tangential force, as curves in the chart's coordinates.
type torqueView struct {
	*figure.Builder
	*engine.Analysis
	scale forces.TorqueScale // says whether force or torque is drawn
	// driveCurve is the drive, which is the sum of all that turns the shaft. loadCurve is the load that resists it, or
	// the drive's mean if no load is given.
	driveCurve, loadCurve geom.Track
	curveBounds           geom.Box         // the box around these two curves
	mean                  float64          // the drive's mean, as the chart's y
	leastAt, greatestAt   kinematics.Angle // the crank angles of the drive's extremes
	unit                  units.Unit       // that of the chart's y axis
	isEven                bool             // drive and load differ by nothing but rounding
	// loops are the areas of surplus and deficit between drive and load, within one period.
	loops []engine.Loop
	// period is the angle after which the loops repeat.
	period kinematics.Angle
}

// New describes the diagram of the whole engine, or of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	a, name, err := forces.ChosenEngineWithForces(s, a, "tangential-force")
	if err != nil {
		return layout.Diagram{}, err
	}
	v := torqueView{Builder: s, Analysis: a, scale: forces.NewTorqueScale(a), isEven: forces.HasEvenTorque(a)}
	v.driveCurve = v.scale.Track(a, func(t engine.Torques) float64 { return t.Total })
	v.mean = a.Effort.MeanTorque / v.scale.LeverArm
	v.loadCurve = figure.TrackAgainstAngle(a.Cycle, nil, func(kinematics.Angle) float64 { return v.mean })
	if a.Engine.Load != nil {
		v.loadCurve = v.scale.Track(a, func(t engine.Torques) float64 { return t.Load })
	}
	v.leastAt, v.greatestAt = a.Effort.Extremes()
	v.loops, v.period = loopsOfOnePeriod(a)
	v.curveBounds = v.loadCurve.Bounds().
		Including(v.driveCurve.At(v.leastAt.Degrees())).
		Including(v.driveCurve.At(v.greatestAt.Degrees()))
	v.unit = v.scale.ChartSpec(s, a.Cycle).Y.Unit

	const needsCylinder = "a cylinder, not a given torque" // what some panels need, for the error message
	d := layout.Diagram{
		Title: s.Phrase(v.scale.TitleKey()), Subject: name, Data: headlineFacts(s, a),
		PanelChoices: []layout.PanelChoice{
			layout.SinglePanel("sum", func() layout.Panel { return v.sumPanel(name) }),
			layout.SinglePanel("cylinders", v.cylindersPanel).OnlyIf(a.CylinderCount() > 1, "several cylinders"),
			layout.SinglePanel("causes", v.causesPanel).OnlyIf(len(a.Trains) > 0, needsCylinder),
			layout.SinglePanel("construction", v.constructionPanel).
				OnlyIf(len(a.Trains) > 0 && figure.CheckFiniteRod(a.Trains[0].Crank()) == nil,
					needsCylinder+", and a connecting rod of finite length"),
		},
		DefaultPanels: []string{"sum"}, CaptionNotesKey: "tangential.unlabelled",
		CaptionData: v.captionFacts(), Assumptions: s.ForceAssumptions(a, nil, engine.DataForces),
	}
	if a.CylinderCount() > 1 {
		d.DefaultPanels = append(d.DefaultPanels, "cylinders")
	}
	return d, nil
}

// headlineFacts returns the facts for the line of data under the title.
func headlineFacts(s *figure.Builder, a *engine.Analysis) []string {
	var facts []string
	if n := a.CylinderCount(); n > 1 {
		facts = append(facts, s.Phrase("fact.cylinders", strconv.Itoa(n)))
	}
	facts = append(append(facts, forces.KindFacts(s, a.Trains...)...), s.SpeedFact(a), forces.ModelFact(s, a))
	power, _ := a.Power()
	if len(a.Trains) == 0 {
		return append(facts, s.Phrase("fact.shaft_power", s.FormatResult(units.Power, power)))
	}
	return append(facts, forces.PowerFact(s, power))
}

// captionFacts returns the data that the caption lists, which end with the mean torque.
func (v torqueView) captionFacts() []string {
	key := "fact.mean_torque"
	if forces.HasFriction(v.Analysis) {
		key = "tangential.net_torque"
	}
	return append(forces.MachineFacts(v.Builder, v.Analysis),
		v.Phrase(key, v.FormatResult(units.Torque, v.Effort.MeanTorque)))
}

// introSentence says what is drawn, and between which values it swings.
func (v torqueView) introSentence(name string) string {
	quantity := "tangential.the_torque"
	switch {
	case v.scale.IsForce && v.CylinderCount() > 1:
		quantity = "tangential.the_forces"
	case v.scale.IsForce:
		quantity = "tangential.the_force"
	}
	least, greatest := v.extremeText(v.leastAt), v.extremeText(v.greatestAt)
	if least == greatest {
		return v.Phrase("tangential.intro_constant", v.MachinePhrase(name), v.Phrase(quantity), least)
	}
	remarks := ""
	if v.isFarFromZero() {
		remarks += v.Phrase("tangential.without_zero")
	}
	if work, _ := v.Work(); work < 0 {
		remarks += v.Phrase("tangential.negative_resists")
	}
	return v.Phrase("tangential.intro", v.MachinePhrase(name), v.Phrase(quantity), least, greatest, remarks)
}

// extremeText formats the drive at one of its extremes, as finely as the other extreme, and finely enough to tell
// the two apart.
func (v torqueView) extremeText(θ kinematics.Angle) string {
	const roundingShare = 1e-6 // a range under this share of the drive's size is rounding noise
	least, greatest := v.driveCurve.At(v.leastAt.Degrees()).Y, v.driveCurve.At(v.greatestAt.Degrees()).Y
	size := max(-least, greatest)
	if greatest-least > roundingShare*size {
		size = min(size, 10*(greatest-least))
	}
	return v.formatToSamePlace(v.driveCurve.At(θ.Degrees()).Y, size,
		v.unit)
}

// isFarFromZero reports whether zero lies beyond the room that the labels take
// above and below the curves.
func (v torqueView) isFarFromZero() bool {
	// above and below are the heights that the labels take in a panel of the least height, as shares of the curves'
	// range.
	const above, below = 0.45, 0.2
	return v.curveBounds.Max.Y < -above*v.curveBounds.Height() || v.curveBounds.Min.Y > below*v.curveBounds.Height()
}

// isSmallRipple reports whether curves with these bounds would fill less than half the height of a chart that
// includes zero.
func isSmallRipple(curves geom.Box) bool {
	return curves.Height() < curves.Including(geom.Point{}).Height()/2
}

// sumPanel shows the drive and the load against the crank angle. For a single cylinder it adds the parts of the
// drive, such as the gas force's, as thin lines, unless they have their own panel or a load is given.
func (v torqueView) sumPanel(name string) layout.Panel {
	const spaceAbove, spaceBelow = 11.5, 5.5 // mm kept free for the labels of the energy fluctuation ΔE and the extremes
	bounds := []geom.Box{v.curveBounds}
	var causes []cause
	if v.CylinderCount() == 1 && v.Engine.Load == nil && !v.ShowsPanel("causes") {
		causes = v.causesBesideSum()
	}
	for _, c := range causes {
		bounds = append(bounds, c.bounds)
	}
	if !v.isFarFromZero() { // or else the line of zero would run through the labels above the curves
		bounds = append(bounds, figure.BoundsOfY(0))
	}
	spec := v.scale.ChartSpec(v.Builder, v.Cycle, bounds...)
	spec.Y.SpaceAbove, spec.Y.SpaceBelow, spec.Y.MayOmitZero = spaceAbove, spaceBelow, !v.isEven
	spec.Marks = forces.EngineMarks(v.Builder, v.Analysis)
	p := layout.Panel{MinSize: layout.Size{Width: 100, Height: 42}, Aspect: 1.7, Chart: spec}
	sentences := []string{
		v.introSentence(name), v.flywheelSentence(), v.causesSentence(causes),
		forces.LoadShiftSentence(v.Builder, v.Analysis),
	}
	p.Caption = strings.TrimSpace(strings.Join(sentences, " "))
	if v.ShowsPanel("cylinders") {
		p.Aspect = 2.25
	}
	p.Plot = func(c chart.Chart) {
		causeCurves := v.plotCauses(c, causes)
		load, sum := v.plotSum(c)
		v.bracketFluctuation(c)
		if v.showsExtremes(causes) && !isNarrow(c) {
			v.markExtremes(c)
		}
		v.shadeLoops(c)
		v.labelSum(c, load, sum)
		v.labelCauses(c, causes, causeCurves)
		v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
			at := v.driveCurve.At(θ.Wrap(v.Cycle).Degrees())
			return c.PageXY(at.X, max(c.Y.Min, min(c.Y.Max, 0))), c.ToPage(at)
		})
	}
	return p
}

// plotSum draws the load, or the mean in its place, and the drive over it.
func (v torqueView) plotSum(c chart.Chart) (load, drive canvas.Curve) {
	class := ""
	if isSmallRipple(v.curveBounds) && !v.isEven {
		class = "magnified "
	}
	if v.Engine.Load == nil {
		load = c.HorizontalLine(v.mean, v.Pens.Mean, "curve "+class+"mean-force")
	} else {
		load = c.Plot(v.loadCurve, ink.Pen(v.Pens.Purple, ink.SecondaryWidth, ink.DashDot), class+"load")
	}
	return load, c.Plot(v.driveCurve, v.Pens.MainCurve, class+"tangential-force")
}

// labelSum labels the drive and the load, or else the mean.
func (v torqueView) labelSum(c chart.Chart, load, sum canvas.Curve) {
	if v.Engine.Load != nil {
		c.LabelCurve(load, 0.9, c.Label(v.Phrase("tangential.load")))
		c.LabelCurve(sum, 0.6, c.Label(v.Phrase("tangential.drive")))
		return
	}
	mean := v.Phrase("tangential.mean_torque", v.Lang.Quantity(v.mean, c.Y.Unit))
	c.LabelCurve(load, 0.5,
		canvas.Label{Text: mean, ShortText: strings.Split(mean, " ")[0], Optional: true, KeepClear: true})
}

// showsExtremes reports whether the greatest and the least of the drive are marked. They are left to the caption if
// the drive is constant, or if the curve of one of its parts reaches beyond its peak, so that the label's leader
// would have to cross that curve.
func (v torqueView) showsExtremes(causes []cause) bool {
	peak := v.driveCurve.At(v.greatestAt.Degrees())
	if v.mean < 0 {
		peak = v.driveCurve.At(v.leastAt.Degrees())
	}
	covers := func(part cause) bool { return part.track.At(peak.X).Y/peak.Y > 1 }
	return v.extremeText(v.leastAt) != v.extremeText(v.greatestAt) && !slices.ContainsFunc(causes, covers)
}

// markExtremes marks the greatest and the least of the drive.
func (v torqueView) markExtremes(c chart.Chart) {
	mark := func(key string, θ kinematics.Angle, side geom.Point) {
		l := c.OptionalLabel(v.Phrase(key, v.extremeText(θ)))
		l.ShortText = strings.Replace(l.Text, " ", "\n", 1)
		l.Within.Min.Y += fluctuationLabelHeight
		if v.period < v.Cycle { // in a late period, away from ΔE and the labels of the areas
			const lateShare = 0.7 // the extreme is marked in the period nearest to this share of the cycle
			θ += v.period * kinematics.Angle(math.Round(float64((lateShare*v.Cycle-θ)/v.period)))
		}
		const minDistanceFromZero = 4 // mm from the line of zero, within which an extreme is not marked
		at := c.ToPage(v.driveCurve.At(θ.Degrees()))
		if math.Abs(at.Y-c.PageXY(0, 0).Y) > minDistanceFromZero {
			c.Dot(at, canvas.Black, "point extreme")
			c.LabelPoint(at, side, l)
		}
	}
	mark("tangential.greatest", v.greatestAt, geom.Pt(0, -1))
	mark("tangential.least", v.leastAt, geom.Pt(0, 1))
}
