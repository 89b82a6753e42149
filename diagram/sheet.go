package diagram

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// sheet is a plate with the words, units and pens that all diagrams share.
type sheet struct {
	*plate.Plate
	lang  *words.Language
	units units.System
	pens  pens

	narrow, landscape bool

	title  string
	stated []string // the facts, for the file's description
	height float64
	marker func(kinematics.Angle) (from, to geom.Point)
}

func (s *sheet) say(key string, values ...string) string { return s.lang.Text(key, values...) }

// result prints a computed value in the unit that suits it.
func (s *sheet) result(d units.Dimension, v float64) string {
	return s.lang.Quantity(v, s.units.For(d, v))
}

// given prints a dimension of the engine.
func (s *sheet) given(d units.Dimension, v float64) string { return s.lang.Given(v, s.units.For(d, v)) }

// signed puts a plus before a printed value that is more than zero.
func signed(text string) string {
	if !strings.HasPrefix(text, "−") && strings.ContainsAny(text, "123456789") {
		return "+" + text
	}
	return text
}

func (s *sheet) degrees(a kinematics.Angle, decimals int) string {
	return s.lang.Degrees(a.Degrees(), decimals)
}

// setting prints an angle that was given, or set by design.
func (s *sheet) setting(a kinematics.Angle) string {
	return s.lang.Short(math.Round(100*a.Degrees())/100) + "°"
}

func (s *sheet) endName(end kinematics.End) string { return s.say("end." + end.String()) }

// briefly gives a label its short form, which a small figure uses alone.
func (s *sheet) briefly(l plate.Label, short string) plate.Label {
	if l.Short = short; s.Brief {
		l.Text = short
	}
	return l
}

// around returns the part of a box within so many millimetres of a point, for
// a label that would mislead from farther away.
func around(at geom.Point, reach float64, box geom.Box) geom.Box {
	near := geom.Bounds(at).Grow(reach)
	return geom.Bounds(box.Nearest(near.Min), box.Nearest(near.Max))
}

// state sets a row of facts under the title.
func (s *sheet) state(facts ...string) {
	s.Facts(facts...)
	for _, fact := range facts {
		if fact != "" {
			s.stated = append(s.stated, fact)
		}
	}
}

func (s *sheet) speedFact(a *engine.Analysis) string {
	if a.Engine.Speed == 0 {
		return ""
	}
	return s.say("fact.speed", s.given(units.RotarySpeed, a.Engine.Speed))
}

func (s *sheet) lambdaFact(c kinematics.Crank) string {
	return s.say("fact.lambda", s.lang.Ratio(c.Lambda))
}

// forceFacts returns the data on which the mass force of the trains depends.
func (s *sheet) forceFacts(a *engine.Analysis, trains ...*engine.Train) []string {
	lambdas := s.each(trains, func(t *engine.Train) string { return s.lang.Ratio(t.Crank().Lambda) })
	masses := s.each(trains, func(t *engine.Train) string { return s.given(units.Mass, t.Mass()) })
	return []string{s.speedFact(a), s.say("fact.lambda", lambdas), s.say("fact.mass", masses), s.say("fact.model", s.modelName(a.Model))}
}

// each lists a value for each train, or gives it once if all agree.
func (s *sheet) each(trains []*engine.Train, value func(*engine.Train) string) string {
	first, list, same := value(trains[0]), "", true
	for i, t := range trains {
		same = same && value(t) == first
		if i == 4 {
			list += "…"
		} else if i < 4 {
			list += value(t)
		}
		if i < min(4, len(trains)-1) {
			list += s.say("figure.list")
		}
	}
	if same {
		return first
	}
	return list
}

func (s *sheet) modelName(m kinematics.Model) string { return s.say("model." + m.String()) }

// workFacts returns the indicated work and power, in an engine's or a pump's words.
func (s *sheet) workFacts(work, power float64) []string {
	workKey, powerKey := "fact.work", "fact.power"
	if work < 0 {
		workKey, powerKey = "fact.work_absorbed", "fact.power_absorbed"
	}
	return []string{s.say(workKey, s.result(units.Work, math.Abs(work))), s.say(powerKey, s.result(units.Power, math.Abs(power)))}
}

// axis returns an upright axis, named by the words "name" and "name_symbol",
// over the given bounds and in the unit that suits them.
func (s *sheet) axis(name string, d units.Dimension, bounds ...geom.Box) plate.Axis {
	a := s.plainAxis(name, bounds...)
	a.Unit = s.units.For(d, max(math.Abs(a.Min), math.Abs(a.Max)))
	return a
}

// plainAxis is axis for a pure number.
func (s *sheet) plainAxis(name string, bounds ...geom.Box) plate.Axis {
	return plate.Axis{Name: s.say("axis." + name), Symbol: s.say("axis." + name + "_symbol")}.Over(bounds...)
}

// levels returns bounds that hold the given values of y.
func levels(ys ...float64) geom.Box {
	b := geom.Bounds()
	for _, y := range ys {
		b = b.With(geom.Pt(0, y))
	}
	return b
}

func (s *sheet) angleAxis(cycle kinematics.Angle) plate.Axis {
	return s.axis("angle", units.Angle, levels(0, cycle.Degrees()))
}

// strokeInset is the share of the stroke left free at each end of a travel
// axis, so that what happens at a dead centre is not lost in the frame.
const strokeInset = 0.04

func (s *sheet) travelAxis(stroke float64) plate.Axis {
	return inset(s.axis("travel", units.Length, levels(0, stroke)), strokeInset)
}

// inset gives an axis from zero a margin without ticks at each end, as a
// share of its range.
func inset(a plate.Axis, share float64) plate.Axis {
	a.Last, a.Min, a.Max = a.Max, -share*a.Max, (1+share)*a.Max
	return a
}

// shareAxis is the travel in per cent of the stroke.
func (s *sheet) shareAxis() plate.Axis {
	a := inset(s.plainAxis("share", levels(0, 1)), strokeInset)
	a.Unit = percent
	return a
}

var percent = units.Unit{Symbol: "%", Factor: 0.01}

// endMarks names the ends of a travel axis.
func (s *sheet) endMarks(stroke float64) []plate.Mark {
	return []plate.Mark{{At: 0, Text: s.say("end.head")}, {At: stroke, Text: s.say("end.crank")}}
}

// deadCentreMarks names the dead centres on an angle axis.
func (s *sheet) deadCentreMarks(cycle kinematics.Angle) []plate.Mark {
	var marks []plate.Mark
	for dead, end := kinematics.Angle(0), kinematics.HeadEnd; dead <= cycle; dead, end = dead+180, 1-end {
		mark := plate.Mark{At: dead.Degrees(), Text: s.say("end." + end.String() + "_dead_centre"), Short: s.endName(end)}
		if cycle > kinematics.Turn && s.narrow {
			mark.Short = s.say("end." + end.String() + "_word")
		}
		marks = append(marks, mark)
	}
	return marks
}

// tall returns the height of a panel, given as that of a figure 160 mm wide.
func (s *sheet) tall(height float64) float64 {
	return max(12, s.Flex(height*math.Pow(min(1.15, s.Span()/157), 0.5)))
}

// overCycle returns the track of a function of the crank angle.
func overCycle(cycle kinematics.Angle, corners []kinematics.Angle, at func(kinematics.Angle) geom.Point) geom.Track {
	breaks := append(make([]float64, 0, len(corners)+2), 0)
	for _, c := range corners {
		breaks = append(breaks, c.Degrees())
	}
	return geom.Track{At: func(θ float64) geom.Point { return at(kinematics.Angle(θ)) }, Breaks: append(breaks, cycle.Degrees()), Step: 6}
}

// againstAngle returns the track of a value against the crank angle.
func againstAngle(cycle kinematics.Angle, corners []kinematics.Angle, value func(kinematics.Angle) float64) geom.Track {
	return overCycle(cycle, corners, func(θ kinematics.Angle) geom.Point { return geom.Pt(θ.Degrees(), value(θ)) })
}

// overShare returns the track of a smooth function on 0 to 1.
func overShare(at func(x float64) geom.Point) geom.Track {
	return geom.Track{At: at, Breaks: []float64{0, 1}, Step: 1.0 / 24}
}

// pick returns the train that the options ask for, and its name for a title.
func pick(a *engine.Analysis, o Options) (*engine.Train, string, error) {
	if a == nil {
		return nil, "", errors.New("this diagram needs an engine")
	}
	n := o.Cylinder
	if n == 0 {
		n = 1
	}
	t, err := a.Train(n)
	if err != nil {
		return nil, "", err
	}
	name := words.Escape(a.Engine.Name)
	if len(a.Trains) > 1 {
		if name != "" {
			name += ", "
		}
		name += cylinderName(o.Language, t, n)
	}
	return t, name, nil
}

// oneOf adds to a name that the figure shows only one of several equal cylinders.
func oneOf(lang *words.Language, t *engine.Train, name string) string {
	if len(t.Cranks) == 1 {
		return name
	}
	return strings.TrimSpace(lang.Text("tangential.one_cylinder", name))
}

func cylinderName(lang *words.Language, t *engine.Train, n int) string {
	if name := words.Escape(t.Name); name != "" {
		return name
	}
	return lang.Text("figure.cylinder", strconv.Itoa(n))
}

// lacking is the error for an engine without the data for a diagram.
func lacking(diagram, data string) error { return fmt.Errorf("the %s diagram needs %s", diagram, data) }

const forceData = "the speed, and the cylinder's bore, stroke, rod length and pressure"
