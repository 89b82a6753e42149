package diagram

import (
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Tangential draws the tangential force against the crank angle, with its mean
// or the given load, the surplus and deficit of work between them, and ΔE. It
// is drawn as torque if the crank radii differ, or if there are no cylinders.
// The sum of several cylinders has a panel of its own, above those of its
// parts, and is magnified if it hardly leaves its mean.
func Tangential(a *engine.Analysis, o Options) (*Figure, error) {
	a, name, err := forces.PickEffort(a, o.choice(), "tangential-force")
	if err != nil {
		return nil, err
	}
	d := tangential{Analysis: a, scale: forces.NewEffortScale(a), fixedHeight: o.Height}
	d.total = d.scale.Track(a, func(t engine.Torques) float64 { return t.Total })
	d.mean = a.Effort.MeanTorque / d.scale.Arm
	d.load = figure.AgainstAngle(a.Cycle, nil, func(kinematics.Angle) float64 { return d.mean })
	if a.Engine.Load != nil {
		d.load = d.scale.Track(a, func(t engine.Torques) float64 { return t.Load })
	}
	d.least, d.greatest = a.Effort.Extremes()
	d.band = d.load.Bounds().With(d.total.At(d.least.Degrees())).With(d.total.At(d.greatest.Degrees()))
	d.causes = d.findCauses()
	d.cylinders = d.findCylinders()
	return compose(o, d.scale.Title(), name, d.draw)
}

type tangential struct {
	*engine.Analysis
	scale           forces.EffortScale
	total, load     geom.Track // without a given load, that is the mean
	band            geom.Box   // holds these two
	mean            float64
	fixedHeight     float64          // of the figure, or zero
	least, greatest kinematics.Angle // of the total
	causes          []cause
	cylinders       []cylinderPart // none if there is only one
}

// span returns the height of a chart that holds the band and zero.
func (d tangential) span() float64 { return d.band.With(geom.Point{}).Height() }

// level reports whether drive and load differ by nothing but rounding.
func (d tangential) level() bool { return forces.Even(d.Analysis) }

// thin reports whether drive and load would be a thin band over an empty plot.
func (d tangential) thin() bool { return isThinBand(d.band) && !d.level() }

// isThinBand reports whether curves fill under half of a chart that holds zero.
func isThinBand(curves geom.Box) bool { return curves.Height() < curves.With(geom.Point{}).Height()/2 }

func (d tangential) draw(s *figure.Builder) {
	d.state(s)
	plan := d.arrange(s)
	charts := s.Charts(canvas.Stack{X: s.AngleAxis(d.Cycle), Panels: plan.panels})
	c := charts[0]

	// The parts are drawn first, so that they lie under the sum, and named last.
	nameCauses := d.plotCauses(s, charts, plan.causesIn)
	magnified := ""
	if d.thin() {
		magnified = "magnified "
	}
	load, sum := d.plotSum(s, c, magnified)
	d.dimensionFluctuation(s, c)
	d.markExtremes(s, c)
	d.shadeLoops(s, c)
	d.nameCrossings(s, c)
	d.nameSum(s, c, load, sum)
	switch {
	case len(charts) == 1:
	case d.cylinders != nil:
		d.plotCylinders(s, charts[1])
	case d.thin():
		d.plotSum(s, charts[1], "")
	}
	nameCauses()
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
		at := d.total.At(θ.Wrap(d.Cycle).Degrees())
		return c.XY(at.X, max(c.Y.Min, min(c.Y.Max, 0))), c.At(at)
	}
}

// onlyLoad reports whether a given load is driven by nothing but its own mean.
func onlyLoad(a *engine.Analysis) bool { return len(a.Trains) == 0 && a.Engine.Torque == nil }

// plotSum draws the load, or the mean in its place, and the drive over it.
func (d tangential) plotSum(s *figure.Builder, c canvas.Chart, class string) (load, drive canvas.Curve) {
	if d.Engine.Load == nil {
		load = c.Level(d.mean, s.Pens.Mean, "curve "+class+"mean-force")
	} else {
		load = c.Plot(d.load, ink.Pen(s.Pens.Purple, ink.Firm, ink.DashDot), class+"load")
	}
	return load, c.Plot(d.total, s.Pens.Main, class+"tangential-force")
}

func (d tangential) nameSum(s *figure.Builder, c canvas.Chart, load, sum canvas.Curve) {
	switch mean := d.scale.MeanLabel(s, c, d.mean); {
	case d.Engine.Load != nil:
		c.LabelCurve(load, lastCrest(load.Points), c.Label(s.Say("tangential.load")))
	case crowded(s, d.Effort):
		s.Key(canvas.Key{Text: mean.Text, Pen: load.Pen})
	default:
		mean.Aloof = true
		c.LabelCurve(load, 0.5, mean)
	}
	switch {
	case onlyLoad(d.Analysis):
		c.LabelCurve(sum, 0.5, c.Label(s.Say("tangential.constant_drive", s.Lang.Quantity(d.mean, c.Y.Unit))))
	case d.Engine.Load != nil || len(d.Trains) == 0:
		c.LabelCurve(sum, lastCrest(sum.Points), c.Label(s.Say("tangential.drive")))
	case d.cylinders != nil: // the heading names it
	case s.Brief:
		s.Key(canvas.Key{Text: s.Say("tangential.total"), Pen: sum.Pen})
	default:
		// Lower down it would stand in a loop, and be read with that loop's work.
		const belowCrest = 6 // mm
		l := c.Label(s.Say("tangential.total"))
		l.Aloof = true
		l.Within.Max.Y = min(l.Within.Max.Y, geom.Bounds(sum.Points[len(sum.Points)/2:]...).Min.Y+belowCrest)
		c.LabelCurve(sum, lastCrest(sum.Points), l)
	}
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

// markExtremes gives the greatest and the least of the drive, unless it is level.
func (d tangential) markExtremes(s *figure.Builder, c canvas.Chart) {
	top, bottom := d.total.At(d.greatest.Degrees()), d.total.At(d.least.Degrees())
	if c.At(bottom).Y-c.At(top).Y < 1 {
		return
	}
	for i, at := range []geom.Point{top, bottom} {
		if math.Abs(at.Y) < 1e-6*d.span() { // at a dead centre, where it is zero
			at.Y = 0
		}
		at.X = d.clearRepetition(c, at)
		c.Dot(c.At(at), canvas.Black, "point extreme")
		value := s.Lang.QuantityTo(at.Y, c.Y.Unit, figuresToTellApart(at.Y, top.Y-bottom.Y))
		l := c.Label(s.Say([...]string{"tangential.greatest", "tangential.least"}[i], value))
		l.Aside, l.Short = l.Text, strings.Replace(l.Text, " ", "\n", 1)
		l.Within.Min.Y += dimensionDepth
		c.LabelPoint(c.At(at), geom.Pt(0, float64(2*i-1)), l)
	}
}

// clearRepetition returns the angle of a point of the drive: that of a later one
// like it, if the point lies where the dimension of ΔE leaves no room.
func (d tangential) clearRepetition(c canvas.Chart, at geom.Point) float64 {
	from, to := min(d.Effort.Slowest, d.Effort.Fastest).Degrees(), max(d.Effort.Slowest, d.Effort.Fastest).Degrees()
	if !d.narrowDimension(c) || at.X < from || at.X > to {
		return at.X
	}
	cycle := d.Cycle.Degrees()
	for n := 2.0; n <= mostCylinders; n++ { // the middle one of n repetitions
		if θ := math.Mod(at.X+math.Floor(n/2)/n*cycle, cycle); math.Abs(d.total.At(θ).Y-at.Y) < 1e-6*d.span() {
			return θ
		}
	}
	return at.X
}

// figuresToTellApart returns the significant figures that a value needs among
// others that lie within a range of it.
func figuresToTellApart(value, within float64) int {
	const usual, most = 3, 8
	figures := usual
	for share := math.Abs(within / value); share < 0.1 && figures < most; share *= 10 {
		figures++
	}
	return figures
}

func (d tangential) state(s *figure.Builder) {
	s.State(append(forces.MachineFacts(s, d.Analysis), forces.MeasuredFact(s, d.Trains...))...)
	work, _ := d.Work()
	power, _ := d.Power()
	facts, torque := forces.WorkFacts(s, work, power), "fact.mean_torque"
	if len(d.Trains) == 0 {
		facts = []string{s.Say("fact.shaft_power", s.Computed(units.Power, power))}
	}
	if forces.HasFriction(d.Analysis) {
		torque = "fact.net_torque"
	}
	s.State(append(facts, s.Say(torque, s.Computed(units.Torque, d.Effort.MeanTorque)))...)
	s.StateAssumptions(d.Analysis, nil, engine.DataForces)
	if work < 0 {
		s.Note(s.Say("tangential.absorbs"))
	}
	forces.NoteLoadShift(s, d.Analysis)
}
