package diagram

import (
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Tangential draws the tangential force against the crank angle, with its
// mean, the surplus and deficit of work, and ΔE. Several cylinders are drawn
// thin and their sum heavy; as torque if their crank radii differ. A sum that
// hardly leaves its mean is magnified in a second panel.
func Tangential(a *engine.Analysis, o Options) (*Figure, error) {
	a, name, err := forces.PickEffort(a, o.choice(), "tangential-force")
	if err != nil {
		return nil, err
	}
	d := tangential{Analysis: a, scale: forces.NewEffortScale(a)}
	d.total = d.scale.Track(a, func(t engine.Torques) float64 { return t.Total })
	d.gas = d.scale.Track(a, func(t engine.Torques) float64 { return t.Gas })
	d.masses = d.scale.Track(a, func(t engine.Torques) float64 { return t.Mass })
	d.whole, d.gasBounds, d.massBounds = d.total.Bounds(), d.gas.Bounds(), d.masses.Bounds()
	d.mean = a.Effort.MeanTorque / d.scale.Arm
	return compose(o, d.scale.Title(), name, d.draw)
}

type tangential struct {
	*engine.Analysis
	scale                        forces.EffortScale
	total, gas, masses           geom.Track
	whole, gasBounds, massBounds geom.Box // of these three
	mean                         float64
}

// thinCurve is a part of the sum. It has no label if it has no name.
type thinCurve struct {
	forces.NamedTrack
	bounds geom.Box
	pen    plate.Pen
	class  string
}

func (d tangential) draw(s *sheet.Sheet) {
	d.state(s)
	parts, bounds := d.parts(s), []geom.Box{d.whole}
	for _, part := range parts {
		bounds = append(bounds, part.bounds)
	}
	charts := s.Charts(plate.Stack{X: s.AngleAxis(d.Cycle), Panels: d.panels(s, bounds)})
	c, detail := charts[0], charts[len(charts)-1]

	var thin []plate.Curve
	for _, part := range parts {
		thin = append(thin, c.Plot(part.Track, part.pen, part.class))
	}
	meanLine := c.Level(d.mean, s.Pens.Mean, "curve mean-force")
	sum := c.Plot(d.total, s.Pens.Main, "tangential-force")
	if len(charts) > 1 {
		detail.Level(d.mean, s.Pens.Mean, "curve magnified mean-force")
		detail.Plot(d.total, s.Pens.Main, "magnified tangential-force")
	}
	dimensionFluctuation(s, detail, d.Effort, d.mean)
	c.LabelCurve(meanLine, 0.5, d.scale.MeanLabel(s, c, d.mean))
	shadeLoops(s, detail, d.Analysis, d.total, d.mean)
	if several := d.CylinderCount() > 1; several || !s.Brief {
		c.LabelCurve(sum, lastCrest(sum.Points), d.scale.SumLabel(s, c, several))
	}
	for i, part := range parts {
		switch {
		case part.Name == "":
		case s.Brief:
			s.Key(plate.Key{Text: part.Name, Pen: part.pen})
		default:
			c.LabelCurve(thin[i], (float64(i)+0.7)/float64(len(thin)+1), c.Label(part.Name))
		}
	}
	s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
		at := d.total.At(θ.Wrap(d.Cycle).Degrees())
		return c.XY(at.X, 0), c.At(at)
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

func (d tangential) state(s *sheet.Sheet) {
	s.State(forces.MachineFacts(s, d.Analysis)...)
	work, _ := d.Work()
	power, _ := d.Power()
	torque := "fact.mean_torque"
	if forces.HasFriction(d.Analysis) {
		torque = "fact.net_torque"
	}
	s.State(append(forces.WorkFacts(s, work, power), s.Say(torque, s.Computed(units.Torque, d.Effort.MeanTorque)))...)
}

// parts returns the single cylinders, then the gas alone and the masses alone.
// A small figure has room for only one of the two kinds.
func (d tangential) parts(s *sheet.Sheet) []thinCurve {
	var parts []thinCurve
	for i, cylinder := range d.scale.Cylinders(s, d.Analysis) {
		dash := [...][]float64{nil, ink.LongDash, ink.DashDotDot}[i%3]
		parts = append(parts, thinCurve{cylinder, cylinder.Track.Bounds(), ink.Pen(s.Pens.Grey, plate.Thin, dash), "cylinder-force"})
	}
	if s.Brief && parts != nil {
		return parts
	}
	const invisibleShare = 0.004 // of the plot's height: less than a line's width
	gas, masses := s.Say("tangential.gas"), s.Say("tangential.masses")
	if work, _ := d.Work(); work < 0 {
		gas = s.Say("tangential.pressure")
	}
	if d.massBounds.Height() < invisibleShare*d.whole.With(geom.Point{}).Height() {
		s.Note(s.Say("tangential.no_masses"))
		if masses = ""; !forces.HasFriction(d.Analysis) {
			gas = ""
		}
	}
	return append(parts,
		thinCurve{forces.NamedTrack{Track: d.gas, Name: gas}, d.gasBounds, ink.Pen(s.Pens.Blue, ink.Light, ink.Dashed), "gas-force"},
		thinCurve{forces.NamedTrack{Track: d.masses, Name: masses}, d.massBounds, ink.Pen(s.Pens.Vermilion, 0.3, ink.Dotted), "mass-force"})
}

// panels returns the panel for the given bounds, of which the first are the
// sum's, and one for the sum alone if it would be a sliver there. The last has
// room above its curves for the dimension of ΔE.
func (d tangential) panels(s *sheet.Sheet, bounds []geom.Box) []plate.Panel {
	const (
		room   = 6    // mm
		sliver = 0.15 // of the span, below which the sum is magnified
		noise  = 1e-5 // of the span, below which the sum is level
	)
	whole, sum := d.scale.Panel(s, d.Cycle, bounds...), bounds[0]
	span := max(0, whole.Y.Max) - min(0, whole.Y.Min)
	if sum.Height() > sliver*span || sum.Height() < noise*span {
		whole.Y.Max = max(0, whole.Y.Max) + span*room/whole.Height
		return []plate.Panel{whole}
	}
	whole.Height *= 0.7 // gives some of its room to the second panel
	y := whole.Y.Over(sum)
	y.Floating, y.Max = true, y.Max+sum.Height()*(room+3)/s.PanelHeight(26)
	return []plate.Panel{whole, forces.Magnified(s, y, s.PanelHeight(40), whole, "tangential.magnified")}
}
