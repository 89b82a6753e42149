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

// view holds an engine's effort as tracks in the chart's values.
type view struct {
	*figure.Builder
	*engine.Analysis
	scale               forces.TorqueScale
	total, load         geom.Track // without a given load, that is the mean
	curveBounds         geom.Box   // holds these two
	mean                float64
	leastAt, greatestAt kinematics.Angle // of the total
	// loops are the areas of surplus and deficit within one period, after which they repeat.
	loops  []engine.Loop
	period kinematics.Angle
}

// New describes the diagram of the whole engine, or of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis) (layout.Diagram, error) {
	a, name, err := forces.ChosenEngineWithForces(s, a, "tangential-force")
	if err != nil {
		return layout.Diagram{}, err
	}
	v := view{Builder: s, Analysis: a, scale: forces.NewTorqueScale(a)}
	v.total = v.scale.Track(a, func(t engine.Torques) float64 { return t.Total })
	v.mean = a.Effort.MeanTorque / v.scale.LeverArm
	v.load = figure.TrackAgainstAngle(a.Cycle, nil, func(kinematics.Angle) float64 { return v.mean })
	if a.Engine.Load != nil {
		v.load = v.scale.Track(a, func(t engine.Torques) float64 { return t.Load })
	}
	v.leastAt, v.greatestAt = a.Effort.Extremes()
	v.loops, v.period = onePeriod(a)
	v.curveBounds = v.load.Bounds().Including(v.total.At(v.leastAt.Degrees())).Including(v.total.At(v.greatestAt.Degrees()))

	const cylinder = "a cylinder, not a given torque"
	d := layout.Diagram{
		Title: s.Phrase(v.scale.TitleKey()), Subject: name, Data: headlineFacts(s, a),
		PanelChoices: []layout.PanelChoice{
			layout.SinglePanel("sum", func() layout.Panel { return v.sumPanel(name) }),
			layout.SinglePanel("cylinders", v.cylindersPanel).OnlyIf(a.CylinderCount() > 1, "several cylinders"),
			layout.SinglePanel("causes", v.causesPanel).OnlyIf(len(a.Trains) > 0, cylinder),
			layout.SinglePanel("construction", v.constructionPanel).
				OnlyIf(len(a.Trains) > 0 && figure.CheckFiniteRod(a.Trains[0].Crank()) == nil,
					cylinder+", and a connecting rod of finite length"),
		},
		DefaultPanels: []string{"sum"}, CaptionNotesKey: "tangential.unlabelled",
		CaptionData: v.captionFacts(), Assumptions: s.ForceAssumptions(a, nil, engine.DataForces),
	}
	if a.CylinderCount() > 1 {
		d.DefaultPanels = append(d.DefaultPanels, "cylinders")
	}
	return d, nil
}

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

func (v view) captionFacts() []string {
	facts := append(forces.MachineFacts(v.Builder, v.Analysis), forces.MeasuredCardFact(v.Builder, v.Trains...))
	key := "fact.mean_torque"
	if forces.HasFriction(v.Analysis) {
		key = "tangential.net_torque"
	}
	return append(facts, v.Phrase(key, v.FormatResult(units.Torque, v.Effort.MeanTorque)))
}

// intro says what is drawn, and between which values it swings.
func (v view) intro(name string) string {
	quantity := "tangential.the_torque"
	switch {
	case v.scale.IsForce() && v.CylinderCount() > 1:
		quantity = "tangential.the_forces"
	case v.scale.IsForce():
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

// extremeText prints the total at one of its extremes, as finely as the other
// extreme, and finely enough to tell the two apart.
func (v view) extremeText(θ kinematics.Angle) string {
	const roundingShare = 1e-6
	least, greatest := v.total.At(v.leastAt.Degrees()).Y, v.total.At(v.greatestAt.Degrees()).Y
	size := max(-least, greatest)
	if greatest-least > roundingShare*size {
		size = min(size, 10*(greatest-least))
	}
	return v.printLike(v.total.At(θ.Degrees()).Y, size, v.scale.ChartSpec(v.Builder, v.Cycle, v.curveBounds).Y.Unit)
}

// isEven reports whether drive and load differ by nothing but rounding.
func (v view) isEven() bool { return forces.HasEvenTorque(v.Analysis) }

// isFarFromZero reports whether zero lies beyond the room that the labels take
// above and below the curves.
func (v view) isFarFromZero() bool {
	const above, below = 0.45, 0.2 // of the curves' range, in the lowest panel
	return v.curveBounds.Max.Y < -above*v.curveBounds.Height() || v.curveBounds.Min.Y > below*v.curveBounds.Height()
}

// isThin reports whether curves would fill under half of a chart that holds zero.
func isThin(curves geom.Box) bool { return curves.Height() < curves.Including(geom.Point{}).Height()/2 }

// onlyLoad reports whether a given load is driven by nothing but its own mean.
func onlyLoad(a *engine.Analysis) bool { return len(a.Trains) == 0 && a.Engine.Torque == nil }

// sumPanel shows the drive against the load. A single cylinder's causes are thin
// lines in it, unless they have their own panel or would leave the sum little room.
func (v view) sumPanel(name string) layout.Panel {
	const above, below = 11.5, 5.5 // mm, for ΔE and the names of the extremes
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
	spec.Y.SpaceAbove, spec.Y.SpaceBelow, spec.Y.MayOmitZero = above, below, !v.isEven()
	if !v.showsExtremes(causes) {
		spec.Y.SpaceAbove, spec.Y.SpaceBelow = dimensionDepth+below/2, below/2
	}
	spec.Marks = forces.EngineMarks(v.Builder, v.Analysis)
	p := layout.Panel{MinSize: layout.Size{Width: 100, Height: 42}, Aspect: 1.9, Chart: spec}
	sentences := []string{
		v.intro(name), v.flywheelSentence(), v.causesSentence(causes), forces.LoadShiftSentence(v.Builder, v.Analysis),
	}
	p.Caption = strings.TrimSpace(strings.Join(sentences, " "))
	if v.ShowsPanel("cylinders") {
		p.Aspect = 2.4
	}
	p.Plot = func(c chart.Chart) {
		thin := v.plotCauses(c, causes)
		load, sum := v.plotSum(c)
		v.dimensionFluctuation(c)
		if v.showsExtremes(causes) {
			v.markExtremes(c)
		}
		v.shadeLoops(c)
		v.nameSum(c, load, sum)
		v.nameCauses(c, causes, thin)
		v.SetAngleMarker(func(θ kinematics.Angle) (from, to geom.Point) {
			at := v.total.At(θ.Wrap(v.Cycle).Degrees())
			return c.PageXY(at.X, max(c.Y.Min, min(c.Y.Max, 0))), c.ToPage(at)
		})
	}
	return p
}

// plotSum draws the load, or the mean in its place, and the drive over it.
func (v view) plotSum(c chart.Chart) (load, drive canvas.Curve) {
	class := ""
	if isThin(v.curveBounds) && !v.isEven() {
		class = "magnified "
	}
	if v.Engine.Load == nil {
		load = c.HorizontalLine(v.mean, v.Pens.Mean, "curve "+class+"mean-force")
	} else {
		load = c.Plot(v.load, ink.Pen(v.Pens.Purple, ink.SecondaryWidth, ink.DashDot), class+"load")
	}
	return load, c.Plot(v.total, v.Pens.MainCurve, class+"tangential-force")
}

// nameSum labels the drive and the load, or else the mean.
func (v view) nameSum(c chart.Chart, load, sum canvas.Curve) {
	if v.Engine.Load != nil {
		c.LabelCurve(load, lastCrest(load.Points), c.Label(v.Phrase("tangential.load")))
		c.LabelCurve(sum, lastCrest(sum.Points), c.Label(v.Phrase("tangential.drive")))
		return
	}
	mean := v.Phrase("tangential.mean_torque", v.Lang.Quantity(v.mean, c.Y.Unit))
	l := canvas.Label{Text: mean, ShortText: strings.Replace(mean, " ", "\n", 1), Optional: true, KeepClear: true}
	c.LabelCurve(load, 0.5, l)
}

// lastCrest returns the share of a curve's length at which its second half is
// highest. Near there a label is likely to stand clear of the shading.
func lastCrest(points []geom.Point) float64 {
	crest := len(points) / 2
	for i := crest; i < len(points); i++ {
		if points[i].Y < points[crest].Y {
			crest = i
		}
	}
	return geom.Length(points[:crest+1]) / geom.Length(points)
}

// showsExtremes reports whether the greatest and the least of the drive are marked. They are left to the
// caption if the drive is level, or if its peak lies within a cause's curve, which a leader would have to cross.
func (v view) showsExtremes(causes []cause) bool {
	peak := v.total.At(v.greatestAt.Degrees())
	if v.mean < 0 {
		peak = v.total.At(v.leastAt.Degrees())
	}
	covers := func(part cause) bool { return part.track.At(peak.X).Y/peak.Y > 1 }
	return v.extremeText(v.leastAt) != v.extremeText(v.greatestAt) && !slices.ContainsFunc(causes, covers)
}

// markExtremes marks the greatest and the least of the drive.
func (v view) markExtremes(c chart.Chart) {
	mark := func(key string, θ kinematics.Angle, side geom.Point) {
		l := c.OptionalLabel(v.Phrase(key, v.extremeText(θ)))
		l.Within.Min.Y += dimensionDepth
		if v.period < v.Cycle { // in a late period, away from ΔE and the labels of the areas
			const lateShare = 0.7 // of the cycle
			θ += v.period * kinematics.Angle(math.Round(float64((lateShare*v.Cycle-θ)/v.period)))
		}
		const onZeroLine = 1.5 // mm, within which an extreme is plain to see
		at := c.ToPage(v.total.At(θ.Degrees()))
		if math.Abs(at.Y-c.PageXY(0, 0).Y) > onZeroLine {
			c.Dot(at, canvas.Black, "point extreme")
			c.LabelPoint(at, side, l)
		}
	}
	mark("tangential.greatest", v.greatestAt, geom.Pt(0, -1))
	mark("tangential.least", v.leastAt, geom.Pt(0, 1))
}
