package diagram

import (
	"math"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Exercise is a figure to be completed with ruler and compass.
type Exercise int

// The exercises.
const (
	MassForceExercise  Exercise = iota // the gas force, to which the mass force is added
	CrankExercise                      // the crank circle, on which CN is constructed
	TangentialExercise                 // empty axes for the tangential force
	ValveExercise                      // Andresen's circles, on which the events are found
)

// WorksheetOptions are the options of Worksheet. Width and Height are not
// used: the figure is 160 mm wide, and true to its scale only at that size.
type WorksheetOptions struct {
	Options
	Exercise Exercise
	// Angles are the crank angles at which the tangential force is wanted.
	Angles []kinematics.Angle
	// Answers draws the solution in.
	Answers bool
}

// Worksheet draws an exercise on one cylinder's first turn, at round scales
// that it states. The solution has the same scales and the same frame.
func Worksheet(a *engine.Analysis, o WorksheetOptions) (*Figure, error) {
	t, name, err := pick(a, o.Options)
	if err != nil {
		return nil, err
	}
	o.Width, o.Height = 0, 0
	w := worksheet{o, t}
	if o.Exercise == ValveExercise {
		if t.Valve == nil || t.Valve.RodLength == 0 {
			return nil, lacking("Andresen", "a valve with the length of its eccentric rod")
		}
		return compose(o.Options, "andresen.title", name, w.valve)
	}
	if !t.HasForces() {
		return nil, lacking("worksheet's", forceData)
	}
	switch o.Exercise {
	case CrankExercise:
		return compose(o.Options, "mechanism.title", name, w.crank)
	case TangentialExercise:
		return compose(o.Options, "tangential.title", name, w.tangential)
	default:
		return compose(o.Options, "overpressure.title", name, w.massForce)
	}
}

type worksheet struct {
	WorksheetOptions
	train *engine.Train
}

const centimetre = 10

// perCentimetre returns the least round value, in the unit, for a centimetre
// of paper with which a span fits into so many of them.
func perCentimetre(span float64, unit units.Unit, centimetres float64, multiples ...float64) float64 {
	return plate.RoundUp(max(span/unit.Factor, 1e-9)/centimetres, multiples...)
}

// trueAxis returns the axis with a tick at every centimetre, and its length.
func trueAxis(a plate.Axis, centimetres float64) (plate.Axis, float64) {
	a.Min, a.Max = min(0, a.Min), max(0, a.Max)
	a.Step, a.Exact = perCentimetre(a.Max-a.Min, a.Unit, centimetres-1, 1, 2, 2.5, 4, 5), true
	step := a.Step * a.Unit.Factor
	a.Min, a.Max = step*math.Floor(a.Min/step+1e-6), step*max(1, math.Ceil(a.Max/step-1e-6))
	return a, centimetre * (a.Max - a.Min) / step
}

func (s *sheet) scaleFact(name string, step float64, unit units.Unit) string {
	return s.say("worksheet.scale", name, s.lang.Given(step*unit.Factor, unit))
}

// trueChart draws a chart on a grid of centimetres, and states its scales.
func (s *sheet) trueChart(x plate.Axis, length float64, y plate.Axis, centimetres float64, marks []plate.Mark) plate.Chart {
	y, height := trueAxis(y, centimetres)
	s.state(s.scaleFact(x.Name, x.Step, x.Unit), s.scaleFact(y.Name, y.Step, y.Unit))
	return s.Charts(plate.Stack{X: x, Length: length, Panels: []plate.Panel{{Y: y, Height: height, Marks: marks}}})[0]
}

func (w worksheet) massForce(s *sheet) {
	t, d := w.train, newOverpressure(w.train)
	xs, ys := t.Crank().FliegnerBezier()
	x, length := trueAxis(s.axis("travel", units.Length, levels(t.Stroke)), 14)
	y := s.axis("force", units.Force, d.gas.Between(0, 360).Bounds(), d.mass.Bounds(), levels(ys[1]*t.MassForceScale()))
	c := s.trueChart(x, length, y, 13, s.endMarks(t.Stroke))
	d.withoutOuter = true
	d.nameStrokes(s, c, 0, d.strokes(s, c, 0))
	if !w.Answers {
		return
	}
	var corners []geom.Point
	for i := range xs {
		corners = append(corners, c.XY(xs[i]*t.Stroke, ys[i]*t.MassForceScale()))
	}
	reversals := t.Reversals()
	d.hatch(s, c, 0, reversals)
	c.Line(corners, plate.Fine, "curve tangent")
	c.Dot(corners[1], plate.Black, "point")
	c.LabelPoint(corners[1], geom.Pt(0, 1), c.Label("S"))
	c.LabelCurve(c.Plot(d.mass, s.pens.mass, "mass-force"), 0.25, c.Label(s.say("overpressure.mass")))
	d.markReversals(s, c, 0, reversals)
}

func (w worksheet) tangential(s *sheet) {
	t := w.train
	track := againstAngle(t.Cycle, t.Corners(), func(θ kinematics.Angle) float64 { return t.At(θ).Tangential }).Between(0, 360)
	x := s.angleAxis(kinematics.Turn)
	x.Step = 30
	c := s.trueChart(x, 12*centimetre, s.axis("tangential", units.Force, track.Bounds()), 9, s.deadCentreMarks(kinematics.Turn))
	if !w.Answers {
		return
	}
	c.Plot(track, s.pens.result, "tangential-force")
	for _, θ := range w.Angles {
		c.Ring(c.At(track.At(θ.Degrees())), plate.Black, "point")
	}
}

// drawingScale returns the millimetres of paper for a metre at which a length
// fits into so many centimetres, and states that scale.
func (s *sheet) drawingScale(length, centimetres float64) float64 {
	unit := s.units.For(units.Length, length/centimetres)
	step := perCentimetre(length, unit, centimetres, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
	s.state(s.scaleFact(s.say("worksheet.lengths"), step, unit))
	return centimetre / (step * unit.Factor)
}

func (w worksheet) crank(s *sheet) {
	t := w.train
	l := linkage{crank: t.Crank()}
	v := view{linkage: l, scale: t.Radius() * s.drawingScale(t.Rod.Length+t.Stroke, 14)}
	reach := v.scale * t.Crank().Motion(t.Crank().FastestAngle()).Velocity
	v.box = s.Take(2*reach + 14)
	v.origin = v.box.Centre().Add(geom.Pt(l.rod()*v.scale/2, 0))

	shaft, over := v.origin, 3/v.scale
	s.Guide(plate.Fine, "centre-line", v.at(place(l.rod()+1+over, 0)), v.at(place(-1-over, 0)))
	s.Guide(plate.Fine, "centre-line", shaft.Add(geom.Pt(0, reach+2)), shaft.Sub(geom.Pt(0, reach+2)))
	s.Circle(shaft, v.scale, pen(plate.Black, plate.Thin, nil), "curve crank-circle")
	s.Ring(shaft, plate.Black, "shaft")
	s.LabelPoint(shaft, geom.Pt(1, 1), v.label("C"))
	for i, letter := range [...]string{"A", "B"} {
		at := v.at(place(l.rod()+kinematics.End(i).Sign(), 0))
		s.Dot(at, plate.Black, "point")
		s.LabelPoint(at, geom.Pt(0, 1), v.label(letter))
	}
	for _, θ := range w.Angles {
		pose := t.Crank().Pose(θ)
		pin, n := v.at(pose.Pin), v.at(pose.Intercept)
		s.Dot(pin, plate.Black, "point")
		s.LabelPoint(pin, pin.Sub(shaft), v.label(s.setting(θ)))
		if w.Answers {
			crosshead, far := v.at(pose.Crosshead), pin
			if pose.Pin.Along > 0 {
				far = n
			}
			s.Guide(pen(s.pens.vermilion, plate.Thin, nil), "rod", crosshead, far)
			s.Disc(n, 0.4, plate.Pen{}, s.pens.vermilion, "intercept")
			s.Disc(crosshead, 0.4, plate.Pen{}, s.pens.vermilion, "crosshead")
		}
	}
}

func (w worksheet) valve(s *sheet) {
	g := gear{*w.train.Valve, w.train}
	rim := max(g.RodLength+g.Radius, g.pistonRadius(0))
	d := dial{sheet: s, scale: s.drawingScale(2*rim, 13.2)}
	rim += 2 / d.scale
	d.rim, d.box = constant(rim), s.Take(2*rim*d.scale+20)
	d.origin = d.box.Centre()

	// A protractor, to read the rays by.
	d.circle(rim, plate.Fine, "protractor")
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ++ {
		length := 0.8
		if int(θ)%5 == 0 {
			length = 1.4 + 0.7*float64(1-int(θ)%10/5)
		}
		tip := d.at(θ, rim+length/d.scale)
		d.Segment(d.at(θ, rim), tip, pen(plate.Black, 0.1, nil), "tick")
		if int(θ)%30 == 0 {
			d.LabelPoint(tip, outwards(θ), d.label(strconv.Itoa(int(θ))+"°"))
		}
	}
	// Flat crossings can be found only on hairlines.
	hair := func(p plate.Pen) plate.Pen { return pen(p.Color, plate.Hair, nil) }
	d.axes()
	d.LabelPoint(d.origin, geom.Pt(1, -1), d.label("O"))
	keys := []plate.Key{{Text: s.say("andresen.valve_circle"), Pen: pen(plate.Black, plate.Thin, nil)}, {Text: s.say("andresen.mid_circle"), Pen: midPen(s)}}
	d.displacementCircle(g.DeadPoint(g.Eccentric), g.Radius, g.RodLength, keys[0].Pen, "valve-circle", "T_{1}")
	d.circle(g.RodLength, midPen(s), "mid-circle")
	if λ := w.train.Crank().Lambda; λ > 0 {
		d.displacementCircle(0, λ*g.RodLength, g.RodLength, pistonPen(s), "piston-circle", "T")
		keys = append(keys, plate.Key{Text: s.say("andresen.piston_circle"), Pen: pistonPen(s)})
	}
	if w.Answers {
		for _, p := range g.ports() {
			from, to := p.open(g.Slide)
			edge := g.radius(p.sign * p.lap)
			p.shade(s, g.openingBand(d, p))
			d.circle(edge, hair(p.lapPen(s)), "lap-circle")
			for i, θ := range []kinematics.Angle{from, to} {
				d.Guide(s.pens.construction, "event-ray", d.origin, d.at(θ, rim))
				d.Dot(d.at(θ, edge), plate.Black, "event")
				inner := min(g.RodLength-g.Radius, g.pistonRadius(θ)) * (0.88 - 0.14*float64(p.end))
				d.LabelInside(d.at(θ, inner), geom.Point{}, d.eventLabel(p.events()[i], p.end, d.box, true))
			}
		}
		keys = append(keys, g.keys(s)[:2]...)
	}
	s.Legend(keys...)
}
