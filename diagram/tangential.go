package diagram

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/units"
	"github.com/crankplot/crankplot/diagram/words"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Tangential draws the tangential force against the crank angle, with its
// mean, the surplus and deficit of work, and ΔE. Several cylinders are drawn
// thin and their sum heavy; as torque if their crank radii differ.
func Tangential(a *engine.Analysis, o Options) (*Figure, error) {
	a, name, err := pickEffort(a, o, "tangential-force")
	if err != nil {
		return nil, err
	}
	e, scale := a.Effort, newEffortScale(a)
	total := scale.track(a, func(t engine.Torques) float64 { return t.Total })
	gas := scale.track(a, func(t engine.Torques) float64 { return t.Gas })
	masses := scale.track(a, func(t engine.Torques) float64 { return t.Mass })
	mean := e.MeanTorque / scale.arm

	return compose(o, scale.title(), name, func(s *sheet) {
		s.state(append(s.forceFacts(a, a.Trains...), s.cranksFact(a))...)
		work, _ := a.Work()
		power, _ := a.Power()
		s.state(append(s.workFacts(work, power), s.say("fact.mean_torque", s.result(units.Torque, e.MeanTorque)))...)

		cylinders := scale.cylinders(s, a)
		parts := !s.Brief || len(cylinders) == 0
		bounds := []geom.Box{total.Bounds()}
		if parts {
			bounds = append(bounds, gas.Bounds(), masses.Bounds())
		}
		for _, cylinder := range cylinders {
			bounds = append(bounds, cylinder.track.Bounds())
		}
		panel := scale.panel(s, a.Cycle, bounds...)
		// Above the curves there is room for the dimension of ΔE.
		panel.Y.Max = max(0, panel.Y.Max) + (max(0, panel.Y.Max)-min(0, panel.Y.Min))*6/panel.Height
		c := s.Charts(plate.Stack{X: s.angleAxis(a.Cycle), Panels: []plate.Panel{panel}})[0]

		var thin []namedCurve
		for i, cylinder := range cylinders {
			p := s.pens.grey
			dashes := [...][]float64{nil, longDash, dashDotDot}
			thin = append(thin, namedCurve{c.Plot(cylinder.track, pen(p, plate.Thin, dashes[i%len(dashes)]), "cylinder-force"), cylinder.name})
		}
		if parts {
			gasKey := "tangential.gas"
			if work < 0 {
				gasKey = "tangential.pressure"
			}
			thin = append(thin,
				namedCurve{c.Plot(gas, pen(s.pens.blue, 0.25, dashed), "gas-force"), s.say(gasKey)},
				namedCurve{c.Plot(masses, pen(s.pens.vermilion, 0.3, dotted), "mass-force"), s.say("tangential.masses")})
		}
		meanLine := c.Level(mean, s.pens.mean, "curve mean-force")
		sum := c.Plot(total, s.pens.result, "tangential-force")

		dimensionFluctuation(s, c, e, mean)
		c.LabelCurve(meanLine, 0.5, scale.meanLabel(s, c, mean))
		shadeLoops(s, c, a, total, mean)
		if !s.Brief || len(cylinders) > 0 {
			c.LabelCurve(sum, 0.3, scale.sumLabel(s, c, len(cylinders) > 0))
		}
		for i, curve := range thin {
			switch {
			case curve.name == "":
			case s.Brief:
				s.Key(plate.Key{Text: curve.name, Pen: curve.Pen})
			default:
				c.LabelCurve(curve.Curve, (float64(i)+0.7)/float64(len(thin)+1), c.Label(curve.name))
			}
		}
		s.marker = func(θ kinematics.Angle) (from, to geom.Point) {
			at := total.At(θ.Wrap(a.Cycle).Degrees())
			return c.XY(at.X, 0), c.At(at)
		}
	})
}

type namedCurve struct {
	plate.Curve
	name string
}

type namedTrack struct {
	track geom.Track
	name  string
}

// pickEffort returns the whole engine, or the one cylinder that the options
// ask for, and its name for a title.
func pickEffort(a *engine.Analysis, o Options, diagram string) (*engine.Analysis, string, error) {
	if a == nil {
		return nil, "", errors.New("this diagram needs an engine")
	}
	name := words.Escape(a.Engine.Name)
	if o.Cylinder != 0 {
		t, own, err := pick(a, o)
		if err != nil {
			return nil, "", err
		}
		name = oneOf(o.Language, t, own)
		if a, err = a.Alone(o.Cylinder); err != nil {
			return nil, "", err
		}
	}
	if a.Effort == nil {
		return nil, "", lacking(diagram, forceData)
	}
	return a, name, nil
}

func (s *sheet) cranksFact(a *engine.Analysis) string {
	n := a.CylinderCount()
	if n == 1 {
		return ""
	}
	if n > 6 {
		return s.say("fact.cylinders", strconv.Itoa(n))
	}
	list := ""
	for _, t := range a.Trains {
		for _, crank := range t.Cranks {
			if list != "" {
				list += s.say("figure.list")
			}
			list += s.setting(crank)
		}
	}
	return s.say("fact.cranks", list)
}

// effortScale says how torque is drawn: as the force at the crank pin if all
// cranks have one radius, and else as it is.
type effortScale struct {
	arm     float64 // the torque over what is drawn
	isForce bool
}

func newEffortScale(engines ...*engine.Analysis) effortScale {
	radius := engines[0].Trains[0].Radius()
	for _, a := range engines {
		for _, t := range a.Trains {
			if math.Abs(t.Radius()-radius) > 1e-9*radius {
				return effortScale{arm: 1}
			}
		}
	}
	return effortScale{radius, true}
}

func (e effortScale) title() string {
	if e.isForce {
		return "tangential.title"
	}
	return "tangential.torque_title"
}

func (e effortScale) track(a *engine.Analysis, part func(engine.Torques) float64) geom.Track {
	return againstAngle(a.Cycle, a.Effort.Corners(), func(θ kinematics.Angle) float64 { return part(a.Effort.At(θ)) / e.arm })
}

func (e effortScale) panel(s *sheet, cycle kinematics.Angle, bounds ...geom.Box) plate.Panel {
	p := plate.Panel{Y: s.axis("torque", units.Torque, bounds...), Height: s.tall(78), Marks: s.deadCentreMarks(cycle)}
	if e.isForce {
		torque := s.axis("torque", units.Torque, levels(p.Y.Min*e.arm, p.Y.Max*e.arm))
		p.Y, p.Right, p.Ratio = s.axis("tangential", units.Force, bounds...), &torque, e.arm
	}
	return p
}

// Beyond mostCylinders the single curves would be a grey band, and beyond
// mostNamed their names a crowd.
const mostCylinders, mostNamed = 12, 4

// cylinders returns the curve of each cylinder, if there are several.
func (e effortScale) cylinders(s *sheet, a *engine.Analysis) []namedTrack {
	count := a.CylinderCount()
	if count == 1 {
		return nil
	}
	var tracks []namedTrack
	for _, t := range a.Trains {
		for _, crank := range t.Cranks {
			var corners []kinematics.Angle
			for start := kinematics.Angle(0); start < a.Cycle; start += t.Cycle {
				for _, corner := range t.Corners() {
					corners = append(corners, (start + crank + corner).Wrap(a.Cycle))
				}
			}
			slices.Sort(corners)
			name := cylinderName(s.lang, t, len(tracks)+1)
			if len(t.Cranks) > 1 && t.Name != "" {
				name += " " + s.setting(crank)
			}
			if count > mostNamed && len(tracks) > 0 {
				name = ""
			}
			tracks = append(tracks, namedTrack{againstAngle(a.Cycle, corners,
				func(θ kinematics.Angle) float64 { return t.At(θ-crank).Torque / e.arm }), name})
			if count > mostCylinders {
				return tracks
			}
		}
	}
	return tracks
}

func (e effortScale) meanLabel(s *sheet, c plate.Chart, mean float64) plate.Label {
	key, value := "tangential.mean_torque", s.lang.Quantity(mean, c.Y.Unit)
	if e.isForce {
		key = "tangential.mean"
	}
	return s.briefly(c.Label(s.say(key, value)), s.say(key+"_short", value))
}

func (e effortScale) sumLabel(s *sheet, c plate.Chart, several bool) plate.Label {
	if several {
		return c.Label(s.say("tangential.sum"))
	}
	return plate.Label{Text: s.say("tangential.total"), Short: c.Y.Symbol, Within: c.Box}
}

// shadeLoops shades the surplus and the deficit, and writes in their work.
func shadeLoops(s *sheet, c plate.Chart, a *engine.Analysis, total geom.Track, mean float64) {
	loops := slices.Clone(a.Effort.Loops)
	slices.SortStableFunc(loops, func(a, b engine.Loop) int { return cmp.Compare(math.Abs(b.Work), math.Abs(a.Work)) })
	// Only the largest loops are labelled, and in a small figure only the large.
	cycle, mostLabels, leastShare := a.Cycle.Degrees(), 12, 0.005
	if s.Brief {
		mostLabels, leastShare = 4, 0.25
	}
	var surplus, deficit [][]geom.Point
	for i, loop := range loops {
		from, to := loop.From.Degrees(), loop.To.Degrees()
		// A loop over the cycle's end has two parts. The wider one is labelled.
		spans := [][2]float64{{from, min(to, cycle)}, {0, to - cycle}}
		if to-cycle > cycle-from {
			slices.Reverse(spans)
		}
		for part, span := range spans {
			if span[1]-span[0] < 1e-3 {
				continue
			}
			area := append(c.Trace(total.Between(span[0], span[1])), c.XY(span[1], mean), c.XY(span[0], mean))
			if loop.Work > 0 {
				surplus = append(surplus, area)
			} else {
				deficit = append(deficit, area)
			}
			if part == 0 && i < mostLabels && math.Abs(loop.Work) > leastShare*a.Effort.Fluctuation {
				l := c.Label(s.loopWork(loop.Work, a.Effort.Fluctuation))
				if l.Optional = s.Brief || i >= 8; !l.Optional {
					l.Aside = s.degrees(loop.From, 0) + "–" + s.degrees(loop.To.Wrap(a.Cycle), 0) + ": " + l.Text
				}
				c.LabelArea(area, geom.Point{}, l)
			}
		}
	}
	c.Shade(s.pens.surplus, "surplus", surplus...)
	c.Shade(s.pens.deficit, "deficit", deficit...)
	s.Key(plate.Key{Text: s.say("tangential.surplus"), Shadings: []plate.Shading{s.pens.surplus}})
	s.Key(plate.Key{Text: s.say("tangential.deficit"), Shadings: []plate.Shading{s.pens.deficit}})
}

// loopWork prints a loop's work to the same decimal place as ΔE, so that the
// loops add up.
func (s *sheet) loopWork(work, fluctuation float64) string {
	unit := s.units.For(units.Work, fluctuation)
	magnitude := func(v float64) int { return int(math.Floor(math.Log10(math.Abs(v/unit.Factor)) + 1e-9)) }
	place := magnitude(fluctuation) - 2
	if step := unit.Factor * math.Pow10(place); place < 0 {
		work = step * math.Round(work/step)
	}
	return signed(s.lang.QuantityTo(work, unit, max(1, magnitude(work)-place+1)))
}

// dimensionFluctuation marks the stretch from the least energy to the
// greatest, whose loops add up to ΔE.
func dimensionFluctuation(s *sheet, c plate.Chart, e *engine.Effort, mean float64) {
	if len(e.Loops) == 0 {
		return
	}
	y := c.Box.Min.Y + 5
	var ends []geom.Point
	for _, θ := range []kinematics.Angle{e.Slowest, e.Fastest} {
		foot := c.XY(θ.Degrees(), mean)
		ends = append(ends, geom.Pt(foot.X, y))
		c.Guide(s.pens.construction, "extension", foot, geom.Pt(foot.X, y-1))
		c.Dot(foot, plate.Black, "point")
	}
	c.Dimension(ends[0], ends[1])
	c.LabelPoint(ends[0].Lerp(ends[1], 0.5), geom.Pt(0, -1), c.Label(s.say("fact.fluctuation", s.result(units.Work, e.Fluctuation))))
}
