package diagram

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Variation is one engine with several values of one of its dimensions.
type Variation struct {
	// Name is the dimension, as plain text. A key of an engine file, such as
	// "steam.cutoff", is put into words if the language has them.
	Name     string
	Variants []Variant
}

// Variant is the engine with one of the values.
type Variant struct {
	Label    string // the value, as plain text
	Analysis *engine.Analysis
}

const mostVariants = 8

// varied is a variant that is ready to be drawn.
type varied struct {
	label string
	// massForce says that the curve is a mass force among other forces,
	// which keeps its own ink.
	massForce bool
	*engine.Analysis
	train *engine.Train
}

// prepare picks what the options ask for from each variant: one cylinder, or
// the effort of all.
func (v Variation) prepare(o Options, diagram string, effort bool) (all []varied, name string, err error) {
	if len(v.Variants) == 0 || len(v.Variants) > mostVariants {
		return nil, "", fmt.Errorf("one figure compares from 1 to %d values, not %d", mostVariants, len(v.Variants))
	}
	for _, variant := range v.Variants {
		one := varied{label: words.Escape(variant.Label), Analysis: variant.Analysis}
		if effort {
			one.Analysis, name, err = pickEffort(variant.Analysis, o, diagram)
		} else {
			one.train, name, err = pick(variant.Analysis, o)
		}
		if err != nil {
			return nil, "", err
		}
		all = append(all, one)
	}
	return all, name, nil
}

// stateCommon states what is varied, and the facts that all variants share.
// It says so if two of their curves are one.
func (v Variation) stateCommon(s *sheet, all []varied, curves []geom.Track, facts func(varied) []string) {
	for i := range all {
		if k := slices.IndexFunc(curves[:i], func(other geom.Track) bool { return coincide(curves[i], other) }); k >= 0 {
			s.Note(s.say("vary.same", all[k].label, all[i].label))
			if t := all[i].Trains[0]; t.Valve != nil && t.Steam != nil && !t.CardsFromValve() {
				s.Note(s.say("vary.own_cutoff"))
			}
		}
	}
	common := facts(all[0])
	for _, one := range all[1:] {
		own := facts(one)
		common = slices.DeleteFunc(common, func(fact string) bool { return !slices.Contains(own, fact) })
	}
	name := words.Escape(v.Name)
	if s.lang.Has("dimension." + v.Name) {
		name = s.say("dimension." + v.Name)
	}
	s.state(append([]string{s.say("vary.fact", name)}, common...)...)
}

func coincide(a, b geom.Track) bool {
	scale, end := a.Bounds(), a.Breaks[len(a.Breaks)-1]
	for u := end / 202; u < end; u += end / 101 {
		if d := a.At(u).Sub(b.At(u)); math.Abs(d.X) > 1e-6*scale.Width() || math.Abs(d.Y) > 1e-6*scale.Height() {
			return false
		}
	}
	return true
}

func longestCycle(all []varied) kinematics.Angle {
	return slices.MaxFunc(all, func(a, b varied) int { return cmp.Compare(a.Cycle, b.Cycle) }).Cycle
}

func (v varied) pen(s *sheet, i int) plate.Pen {
	p := s.pens.nth(i, 0.4)
	if v.massForce {
		p.Color = s.pens.mass.Color
	}
	return p
}

// plotVariant draws and labels the ith variant's curve.
func (s *sheet) plotVariant(c plate.Chart, all []varied, i int, points []geom.Point, class string) {
	curve := c.Line(points, all[i].pen(s, i), "curve variant "+class)
	c.LabelCurve(curve, (float64(i)+0.5)/float64(len(all)), plate.Label{Text: all[i].label, Within: c.Box, Optional: true})
}

// keyVariant puts the ith variant's results into the legend.
func (s *sheet) keyVariant(all []varied, i int, results ...string) {
	text := all[i].label + ":"
	for k, result := range results {
		if k > 0 {
			text += s.say("figure.list")
		} else {
			text += " "
		}
		text += result
	}
	s.Key(plate.Key{Text: text, Pen: all[i].pen(s, i)})
}

func (s *sheet) effortFacts(one varied) []string {
	return s.machineFacts(one.Analysis)
}

// Tangential draws the tangential force of each variant.
func (v Variation) Tangential(o Options) (*Figure, error) {
	all, name, err := v.prepare(o, "tangential-force", true)
	if err != nil {
		return nil, err
	}
	var engines []*engine.Analysis
	for _, one := range all {
		engines = append(engines, one.Analysis)
	}
	scale := newEffortScale(engines...)
	tracks, bounds := traceAll(all, func(one varied) geom.Track {
		return scale.track(one.Analysis, func(t engine.Torques) float64 { return t.Total })
	})
	return compose(o, scale.title(), name, func(s *sheet) {
		v.stateCommon(s, all, tracks, s.effortFacts)
		cycle := longestCycle(all)
		c := s.Charts(plate.Stack{X: s.angleAxis(cycle), Panels: []plate.Panel{scale.panel(s, cycle, bounds...)}})[0]
		mean := all[0].Effort.MeanTorque
		sameMean := !slices.ContainsFunc(all, func(one varied) bool { return math.Abs(one.Effort.MeanTorque-mean) > 1e-6*math.Abs(mean) })
		for i, one := range all {
			s.plotVariant(c, all, i, c.Trace(tracks[i]), "tangential-force")
			results := []string{s.say("fact.fluctuation", s.result(units.Work, one.Effort.Fluctuation))}
			if !sameMean {
				results = append(results, scale.meanLabel(s, c, one.Effort.MeanTorque/scale.arm).Short)
			}
			s.keyVariant(all, i, results...)
		}
		if sameMean {
			line := c.Level(mean/scale.arm, pen(s.pens.grey, plate.Thin, dashDot), "curve mean-force")
			c.LabelCurve(line, 0.5, scale.meanLabel(s, c, mean/scale.arm))
		}
	})
}

func traceAll(all []varied, track func(varied) geom.Track) (tracks []geom.Track, bounds []geom.Box) {
	for _, one := range all {
		t := track(one)
		tracks, bounds = append(tracks, t), append(bounds, t.Bounds())
	}
	return tracks, bounds
}

// Flywheel draws the energy of each variant, and its speed as the deviation
// from its own mean.
func (v Variation) Flywheel(o Options) (*Figure, error) {
	all, name, err := v.prepare(o, "flywheel", true)
	if err != nil {
		return nil, err
	}
	withSpeed := true
	for _, one := range all {
		if err := checkTurning(one.Effort); err != nil {
			return nil, err
		}
		withSpeed = withSpeed && one.Effort.Flywheel.Inertia > 0
	}
	energies, energyBounds := traceAll(all, func(one varied) geom.Track { return energyTrack(one.Analysis) })
	speeds, speedBounds := traceAll(all, func(one varied) geom.Track {
		return speedTrack(one.Analysis).Map(func(p geom.Point) geom.Point { return geom.Pt(p.X, p.Y/one.Engine.Speed-1) })
	})
	return compose(o, "flywheel.title", name, func(s *sheet) {
		v.stateCommon(s, all, energies, s.effortFacts)
		y := s.plainAxis("speed_deviation", speedBounds...)
		y.Unit = percent
		charts := s.flywheelCharts(longestCycle(all), withSpeed, y, energyBounds...)
		for i, one := range all {
			s.plotVariant(charts[0], all, i, charts[0].Trace(energies[i]), "energy")
			if withSpeed {
				s.plotVariant(charts[1], all, i, charts[1].Trace(speeds[i]), "speed")
			}
			s.keyVariant(all, i, append([]string{s.say("fact.fluctuation", s.result(units.Work, one.Effort.Fluctuation))},
				s.flywheelFacts(one.Effort)...)...)
		}
	})
}

// Indicator draws the head end's card of each variant.
func (v Variation) Indicator(o IndicatorOptions) (*Figure, error) {
	all, name, err := v.prepare(o.Options, "indicator", false)
	if err != nil {
		return nil, err
	}
	for _, one := range all {
		if err := (cards{one.train, o.Against}).check(); err != nil {
			return nil, err
		}
	}
	tracks, bounds := traceAll(all, func(one varied) geom.Track {
		return cards{one.train, o.Against}.track(kinematics.HeadEnd, one.train.Cards.Head)
	})
	longest := slices.MaxFunc(all, func(a, b varied) int { return cmp.Compare(a.train.Stroke, b.train.Stroke) })
	return compose(o.Options, "indicator.title", name, func(s *sheet) {
		v.stateCommon(s, all, tracks, func(one varied) []string {
			return []string{s.say("vary.head_only"), cards{one.train, o.Against}.originFact(s), s.speedFact(one.Analysis)}
		})
		c := cards{longest.train, o.Against}.chart(s, longest.Engine.Atmosphere, bounds...)
		for i, one := range all {
			s.plotVariant(c, all, i, cards{one.train, o.Against}.loop(c, kinematics.HeadEnd), "pressure head-end")
			s.keyVariant(all, i, s.say("vary.card", s.result(units.Pressure, one.train.MeanPressure.Head), s.result(units.Work, one.train.Work.Head)))
		}
		s.atmosphere(c, longest.Engine.Atmosphere)
	})
}

// Overpressure draws the gas force once and the mass-force curve of each
// variant. The variants must differ only in what the mass force depends on.
func (v Variation) Overpressure(o Options) (*Figure, error) {
	all, name, err := v.prepare(o, "overpressure", false)
	if err != nil {
		return nil, err
	}
	t := all[0].train
	for i, one := range all {
		all[i].massForce = true
		if !one.train.HasForces() {
			return nil, lacking("overpressure", forceData)
		}
		if !sameGasForce(t, one.train) {
			return nil, fmt.Errorf("the overpressure diagram has one gas force, which %s changes: vary the speed or the reciprocating mass here, or use the indicator or tangential diagram", v.Name)
		}
	}
	d := newOverpressure(t)
	masses, bounds := traceAll(all, func(one varied) geom.Track { return newOverpressure(one.train).mass })
	return compose(o, "overpressure.title", name, func(s *sheet) {
		v.stateCommon(s, all, masses, func(one varied) []string { return s.forceFacts(one.Analysis, one.train) })
		if speed, ok := t.BalanceSpeed(kinematics.HeadEnd); ok && t.Mass() == all[len(all)-1].train.Mass() {
			s.state(s.say("vary.balance", s.result(units.RotarySpeed, speed)))
		}
		for turn, c := range s.Charts(plate.Stack{X: s.travelAxis(t.Stroke), Panels: d.panels(s, bounds...)}) {
			for i, one := range all {
				s.keyVariant(all, i, s.say("vary.mass_force", s.result(units.Force, one.train.At(0).Mass)))
			}
			strokes := d.strokes(s, c, turn)
			for i := range all {
				s.plotVariant(c, all, i, c.Trace(masses[i]), "mass-force")
			}
			d.nameStrokes(s, c, turn, strokes)
		}
	})
}

// sameGasForce reports whether two trains have one gas force against travel.
func sameGasForce(a, b *engine.Train) bool {
	if a.Stroke != b.Stroke || a.Cycle != b.Cycle {
		return false
	}
	for x := 0.005; x < 1; x += 0.01 {
		for _, end := range kinematics.BothEnds() {
			f, g := a.At(a.Crank().AngleLeaving(end, x)).Gas, b.At(b.Crank().AngleLeaving(end, x)).Gas
			if math.Abs(f-g) > 1e-6*(math.Abs(f)+math.Abs(g)) {
				return false
			}
		}
	}
	return true
}
