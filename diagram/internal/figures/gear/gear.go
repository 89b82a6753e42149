// Package gear describes the drawing of a link motion.
package gear

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Options are those of diagram.GearOptions.
type Options struct {
	Angle kinematics.Angle
	// Dimensions labels the gear with the keys of the engine file. Steady leaves the angle out of the text, for a
	// moving picture. Clockwise shows the gear from the side on which it runs clockwise.
	Dimensions, Steady, Clockwise bool
}

// motion is a link motion at one notch and crank angle.
type motion struct {
	*figure.Builder
	gear     valvegear.Gear
	kind     kind
	reverser valve.Reverser
	pose     valve.Pose
	// fullGearPoses are the poses through a turn in full back gear, and then in full forward gear.
	fullGearPoses []valve.Pose
	// slotReach is how far the die goes from the slot's middle in any notch.
	slotReach float64
	// liftingGearShift is how far the plane of the lifting gear is drawn from its true place.
	liftingGearShift valve.Point
	// mirrored shows the gear from its other side, with the cylinder on the right.
	mirrored bool
}

// kind is what is drawn differently for each kind of gear.
type kind interface {
	// outline returns points that hold the parts of this kind in a pose.
	outline(p valve.Pose) []valve.Point
	// draw draws the parts, from the farthest to the nearest.
	draw(v *view)
	// caption is the key of the sentences that say what drives what.
	caption() string
	// dimension dimensions a view of the whole gear.
	dimension(v *view)
	// detail dimensions what is too small for that, and settings returns the other keys.
	detail(m motion) layout.Panel
	settings(m motion) []setting
}

// New describes the diagram of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis, o Options) (layout.Diagram, error) {
	if err := figure.CheckAngle(o.Angle); err != nil {
		return layout.Diagram{}, err
	}
	t, name, err := s.Pick(a)
	if err != nil {
		return layout.Diagram{}, err
	}
	if t.Valve == nil || t.Valve.Run() == nil || !t.Knows(engine.DataStroke) {
		return layout.Diagram{}, figure.Lacking("gear", "a link motion and the stroke")
	}
	angle := o.Angle.Wrap(kinematics.Turn)
	m, err := newMotion(s, t, angle)
	if err != nil {
		return layout.Diagram{}, err
	}
	m.mirrored = o.Clockwise && !m.gear.Run().Clockwise()
	title := "gear." + t.Valve.Link.Name()
	d := layout.Diagram{
		Title: s.Say(title), Subject: name, Data: []string{valvegear.NotchFact(s, t.Valve.Notch)},
		Offers: []layout.Offer{
			layout.One("parts", m.partsPanel),
			layout.One("die", m.diePanel),
			layout.One("slip", m.slipPanel),
			layout.One("dimensions", m.dimensionsPanel),
			{Name: "details", Make: m.detailPanels},
		},
		Default: []string{"parts"}, Intro: []string{s.Say("gear.intro", s.Machine(name))}, MoreData: m.cutoffFacts(),
	}
	if m.mirrored {
		d.Intro = append(d.Intro, s.Say("gear.other_side"))
	}
	if !o.Steady {
		d.Data = append(d.Data, s.Say("gear.angle", s.SpecifiedAngle(angle)))
	}
	d.Data = append(d.Data, s.Say("gear.travel", s.Computed(units.Length, m.gear.Travel())))
	if o.Dimensions {
		d.Title, d.Default, d.Added = s.Say(title+"_keys"), nil, []string{"dimensions", "details"}
	}
	return d, nil
}

func newMotion(s *figure.Builder, t *engine.Train, angle kinematics.Angle) (motion, error) {
	const step = 15 // degrees
	m := motion{Builder: s, gear: valvegear.Of(t), pose: t.Valve.Run().Pose(angle)}
	switch link := t.Valve.Link.(type) {
	case valve.Stephenson:
		m.kind, m.reverser = stephenson{link}, link.Reverser
	case valve.Walschaerts:
		m.kind, m.reverser = walschaerts{link}, link.Reverser
	}
	for _, notch := range []float64{-1, 1} {
		full, err := t.Valve.AtNotch(notch)
		if err != nil {
			return m, err
		}
		for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += step {
			p := full.Run().Pose(θ)
			m.fullGearPoses, m.slotReach = append(m.fullGearPoses, p), max(m.slotReach, math.Abs(p.Slot))
		}
	}
	return m, nil
}

func (m motion) poseAt(θ kinematics.Angle) valve.Pose { return m.gear.Run().Pose(θ) }

func (m motion) cutoffFacts() (facts []string) {
	t := m.gear.Train
	if !t.Knows(engine.DataCrank) {
		return nil
	}
	for _, end := range t.Ends() {
		if share := m.gear.Cutoff(t.Crank(), end); share > 0 {
			facts = append(facts, m.Say("gear.cutoff", m.EndName(end), m.Lang.Percent(share, 1)))
		}
	}
	return facts
}

// uprightTurn returns the turn of the page that stands a vertical engine upright.
func (m motion) uprightTurn() float64 {
	if m.gear.Train.Vertical {
		return 90
	}
	return 0
}

// wholeGearPanel returns a panel that holds the whole gear at any angle and notch.
func (m motion) wholeGearPanel(turn float64, draw func(*view)) layout.Panel {
	r := m.gear.Train.Radius()
	weighshaft := valve.Point{
		X: m.reverser.Weighshaft.X + m.liftingGearShift.X, Y: m.reverser.Weighshaft.Y + m.liftingGearShift.Y,
	}
	points := []valve.Point{{X: r, Y: r}, {X: -r, Y: -r}, weighshaft}
	for _, p := range append(m.fullGearPoses, m.poseAt(0)) {
		points = slices.Concat(points, m.kind.outline(p), m.linkEnds(p), []valve.Point{p.ArmPin})
	}
	return m.drawingPanel(turn, points, draw)
}

// partsPanel names the parts. In a narrow box their names would have no room, so
// there they are numbered, with a list beneath.
func (m motion) partsPanel() layout.Panel {
	const narrowWidth, listHeight = 100, 21 // mm
	if g, ok := m.kind.(stephenson); ok && g.hasRocker() {
		m.liftingGearShift = g.clearOfRocker(m)
	}
	var list geom.Box
	p := m.wholeGearPanel(m.uprightTurn(), func(v *view) {
		m.kind.draw(v)
		v.ScaleBar(v.box, units.Length, v.scale, "curve scale-bar")
		numbered := list.Width() < narrowWidth
		if names := v.nameParts(numbered); numbered {
			v.FactsBlock(names, list.Width()).Draw(list.Min)
		}
	})
	draw := p.Draw
	p.Draw = func(box geom.Box) {
		list = box
		if box.Width() < narrowWidth {
			box.Max.Y -= listHeight
			list.Min.Y = box.Max.Y
		}
		draw(box)
	}
	p.Caption = m.Say("gear.conventions") + " " + m.Say(m.kind.caption())
	return p
}

// diePanel shows the link alone, with the die's path.
func (m motion) diePanel() layout.Panel {
	return m.enlargedPanel("gear.die_detail", m.uprightTurn(), m.linkEnds(m.pose), func(v *view) {
		v.link()
		v.die()
		v.ScaleBar(v.box, units.Length, v.scale, "curve scale-bar")
		track := figure.OverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point {
			return v.at(m.poseAt(θ).Die)
		})
		path := v.Follow(track, v.Pens.Main, "curve die-path")
		v.LabelCurve(path, 0, v.Label(m.Say("gear.die_path")))
		v.nameParts(false)
	})
}

// slipPanel shows how the die slides in its slot, which a drawing is too small to show.
func (m motion) slipPanel() layout.Panel {
	track := figure.AgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return m.poseAt(θ).Slot })
	y := chart.Axis{Name: m.Say("gear.slot_axis"), Symbol: "*k*", Unit: m.UnitOf(units.Length), Floating: true}
	return layout.Panel{
		Heading: m.Say("gear.slip_title"),
		Caption: m.Say("gear.slip_caption", m.Computed(units.Length, m.gear.Run().Slip())),
		Least:   layout.Size{Width: 80, Height: 28}, Aspect: 2.6,
		Chart: &chart.Spec{X: m.AngleAxis(kinematics.Turn), Y: y.Over(track.Bounds())},
		Plot:  func(c chart.Chart) { c.Plot(track, m.Pens.Main, "die-slip") },
	}
}
