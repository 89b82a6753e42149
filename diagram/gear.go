package diagram

import (
	"errors"
	"math"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// GearOptions are the options of Gear.
type GearOptions struct {
	Options
	// Angle is the crank angle, in the sense of running.
	Angle kinematics.Angle
	// Dimensions gives each dimension under its key in an engine file, in place
	// of the parts' names.
	Dimensions bool
	// Steady leaves out the text that changes with the angle, for a moving picture.
	Steady bool
}

// Gear draws a link motion to scale at its notch and at a crank angle, with its
// parts named and the path of its die.
func Gear(a *engine.Analysis, o GearOptions) (*Figure, error) {
	if !(math.Abs(o.Angle.Degrees()) < 1e6) {
		return nil, errors.New("the crank angle must be a finite number of degrees")
	}
	t, name, err := pickLinkMotion(a, o.Options, "gear", engine.DataStroke, "the stroke")
	if err != nil {
		return nil, err
	}
	title := "gear." + t.Valve.Link.Name()
	if o.Dimensions {
		title += "_keys"
	}
	g, err := newLinkGear(t, o.Angle.Wrap(kinematics.Turn))
	if err != nil {
		return nil, err
	}
	return compose(o.Options, title, name, func(s *figure.Builder) {
		if o.Dimensions {
			g.dimensioned(s)
			return
		}
		g.state(s, o.Steady)
		detailed := s.Narrow && o.Height == 0
		g.general(s, detailed)
		if detailed {
			g.dieDetail(s)
		} else if !s.Brief && !s.Landscape {
			s.Y++
			s.Columns([]float64{0.36, 0.64}, func(i int) { []func(*figure.Builder){g.dieDetail, g.slip}[i](s) })
		}
	})
}

// pickLinkMotion returns the chosen train, which must have a link motion and the
// data that are so named.
func pickLinkMotion(a *engine.Analysis, o Options, diagram string, need engine.Data, needed string) (*engine.Train, string, error) {
	t, name, err := figure.Pick(a, o.choice())
	if err == nil && (t.Valve == nil || t.Valve.Run() == nil || !t.Knows(need)) {
		err = figure.Lacking(diagram, "a link motion and "+needed)
	}
	return t, name, err
}

// linkGear is a link motion at one notch and crank angle.
type linkGear struct {
	valve.Slide
	train *engine.Train
	kind  gearKind
	angle kinematics.Angle
	pose  valve.Pose
	// turn is the poses through a turn, and quadrant those of full back gear,
	// mid gear and full forward gear.
	turn     []valve.Pose
	quadrant [3]valve.Pose
	// slotReach is how far the die goes from the slot's middle in any notch.
	slotReach float64
}

// gearKind is what is drawn differently for each kind of gear.
type gearKind interface {
	reverser() valve.Reverser
	// outline returns points that hold the drawing of a pose.
	outline(g linkGear, p valve.Pose) []valve.Point
	// draw draws the parts, and returns them for naming.
	draw(v gearView) []gearPart
	// dimension dimensions a view of the whole gear.
	dimension(v gearView)
	// details returns the enlarged views of what is too small for that.
	details(g linkGear, s *figure.Builder) []func()
}

func newLinkGear(t *engine.Train, angle kinematics.Angle) (linkGear, error) {
	v := *t.Valve
	g := linkGear{Slide: v, train: t, angle: angle, pose: v.Run().Pose(angle)}
	switch link := v.Link.(type) {
	case valve.Stephenson:
		g.kind = stephensonGear{link}
	case valve.Walschaerts:
		g.kind = walschaertsGear{link}
	}
	const step = 15
	for i := range g.quadrant {
		w, err := v.AtNotch(float64(i - 1))
		if err != nil {
			return g, err
		}
		g.quadrant[i] = w.Run().Pose(angle)
		for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += step {
			g.slotReach = max(g.slotReach, math.Abs(w.Run().Pose(θ).Slot))
		}
	}
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += step {
		g.turn = append(g.turn, v.Run().Pose(θ))
	}
	return g, nil
}

// rocker returns the gear's rocker, which is zero if it has none.
func (g linkGear) rocker() valve.Rocker {
	link, _ := g.Link.(valve.Stephenson)
	return link.Rocker
}

func (g linkGear) state(s *figure.Builder, steady bool) {
	facts := []string{valvegear.NotchFact(s, g.Notch)}
	if !steady {
		facts = append(facts, "*θ* = "+s.SpecifiedAngle(g.angle))
	}
	if g.train.Knows(engine.DataCrank) {
		for _, end := range g.train.Ends() {
			if share := g.Cutoff(g.train.Crank(), end); share > 0 {
				facts = append(facts, s.Say("gear.cutoff", s.EndName(end), s.Lang.Percent(share, 1)))
			}
		}
	}
	s.State(append(facts, s.Say("gear.travel", s.Computed(units.Length, g.Travel())), s.Say("gear.slip", s.Computed(units.Length, g.Run().Slip())))...)
}

// whole takes the room for a view of the whole gear, which holds it at any angle.
func (g linkGear) whole(s *figure.Builder, upright bool, height, margin float64) gearView {
	var points []valve.Point
	for _, p := range g.turn {
		points = append(points, g.kind.outline(g, p)...)
	}
	r := g.train.Radius()
	points = append(points, valve.Point{X: r, Y: r}, valve.Point{X: -r, Y: -r}, g.kind.reverser().Weighshaft)
	for _, p := range g.quadrant {
		points = append(points, p.ArmPin)
	}
	return g.view(s, upright, height, margin, points...)
}

// general draws the general arrangement. It leaves the die's path to a narrow
// figure's detail, if one follows.
func (g linkGear) general(s *figure.Builder, detailed bool) {
	margin := 11.0
	if s.Brief {
		margin = 6
	}
	v := g.whole(s, g.train.Vertical, 115, margin)
	swing := v.armSwing()
	parts := g.kind.draw(v)
	if !detailed {
		v.diePath()
	}
	s.Key(canvas.Key{Text: s.Say("gear.die_path"), Pen: v.diePen()})
	s.Key(canvas.Key{Text: s.Say("gear.arm_swing"), Pen: swing.Pen})
	v.scaleBar()
	if s.Brief {
		v.number(parts)
		return
	}
	for _, p := range parts {
		l := v.label(s.Say("gear." + p.name))
		if p.length > 0 {
			l.Text, l.Short = l.Text+"\n"+exactly(s, p.length), l.Text
		}
		v.point(p, l)
	}
	for i, name := range []string{"full_back", "", "full_forward"} {
		if at := v.swingMark(g.quadrant[i]); name != "" {
			s.LabelInside(at, at.Sub(v.swingMark(g.quadrant[1])), canvas.Label{Text: s.Say("link." + name), Ink: s.Pens.Green, Within: v.box})
		}
	}
}

// diePath draws where the die's pin goes in a turn.
func (v gearView) diePath() canvas.Curve {
	path := figure.OverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point { return v.at(v.Run().Pose(θ).Die) })
	return v.s.Line(path.Trace(v.s.Tolerance()), v.diePen(), "curve die-path")
}

func (v gearView) diePen() canvas.Pen { return ink.Pen(v.s.Pens.Vermilion, canvas.Medium, nil) }

// dieDetail draws the link alone, with the die's path and the link's swing.
func (g linkGear) dieDetail(s *figure.Builder) {
	height := 63.0
	if s.Narrow {
		height = 44
	}
	s.Y += 2
	s.Heading(s.Say("gear.die_detail"))
	var points []valve.Point
	for _, p := range g.turn {
		points = append(points, g.linkOutline(p)...)
	}
	v := g.view(s, g.train.Vertical, height, 4.5, points...)
	v.link()
	v.swing()
	die := v.die()
	v.scaleBar()
	v.point(die, v.label(s.Say("gear.die")))
	s.LabelCurve(v.diePath(), 0.3, canvas.Label{Text: s.Say("gear.die_path"), Within: v.box, Optional: true})
	s.Key(canvas.Key{Text: s.Say("gear.extremes"), Pen: v.phantom()})
}

// number names the parts by numbers, with a list at the foot.
func (v gearView) number(parts []gearPart) {
	for i, p := range parts {
		number := strconv.Itoa(i + 1)
		v.point(p, v.label(number))
		v.s.Footer(number + "\u00a0" + v.s.Say("gear."+p.name))
	}
}

// slip draws how the die slides in its slot, which the drawing is too small to show.
func (g linkGear) slip(s *figure.Builder) {
	track := figure.AgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return g.Run().Pose(θ).Slot })
	bounds := track.Bounds()
	y := chart.Axis{Name: s.Say("gear.slot_axis"), Symbol: "*k*", Unit: s.Units.For(units.Length, g.slotReach), Floating: true}.Over(bounds)
	if least := g.slotReach / 100; y.Max-y.Min < least { // a die that hardly slips
		y.Min, y.Max = y.Min-least, y.Max+least
	}
	c := s.Charts(figure.Stack{X: s.AngleAxis(kinematics.Turn), Panels: []figure.Panel{{Y: y, Height: s.PanelHeight(40), Heading: s.Say("gear.slip_heading")}}})[0]
	c.Plot(track, ink.Pen(canvas.Black, ink.Firm, nil), "die-slip")
	c.Ring(c.XY(g.angle.Degrees(), g.pose.Slot), canvas.Black, "point")
	s.Key(canvas.Key{Text: s.Say("gear.as_drawn"), Mark: func(at geom.Point) { s.Ring(at, canvas.Black, "legend") }})
}
