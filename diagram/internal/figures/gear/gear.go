// Package gear describes the drawing of a link motion, which is Stephenson's or Walschaerts' reversing valve gear.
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

// Options choose how the gear is drawn. They are filled in from diagram.GearOptions.
type Options struct {
	// Angle is the crank angle at which the gear is drawn.
	Angle kinematics.Angle
	// Dimensions labels the gear's dimensions with their names in the engine file. Steady leaves the crank angle out
	// of the text, for an animation. Clockwise shows the gear from the side on which its crank turns clockwise.
	Dimensions, Steady, Clockwise bool
}

// linkMotion is a reversing valve gear at one crank angle and one notch. The notch is the setting of the reverser,
// from −1 in full back gear to 1 in full forward gear.
type linkMotion struct {
	*figure.Builder
	// gear is the valve and its drive.
	gear valvegear.Gear
	// kind draws what differs between Stephenson's and Walschaerts' gear.
	kind gearKind
	// reverser holds the dimensions of the weighshaft, its arm and the lifting link.
	reverser valve.Reverser
	// pose holds the places of the pins at the crank angle that is drawn.
	pose valve.Pose
	// fullGearPoses hold the places of the pins at steps through one turn in full back gear, and then through one in
	// full forward gear.
	fullGearPoses []valve.Pose
	// slotReach is the farthest that the die block slides from the middle of the link's slot, in metres.
	slotReach float64
	// liftingGearShift is how far the weighshaft, its arm and the lifting link are drawn from their true places, so
	// that they do not hide the slotted link.
	liftingGearShift valve.Point
	// mirrored shows the gear from its other side, with the cylinder on the right.
	mirrored bool
}

// gearKind is what is drawn differently for each kind of gear.
type gearKind interface {
	// boundingPoints returns points whose bounding box contains this kind's own parts, when the pins are at p.
	boundingPoints(p valve.Pose) []valve.Point
	// drawParts draws the parts, from the farthest to the nearest.
	drawParts(v *gearView)
	// captionKey returns the key by which the caption is looked up among the translated phrases. The caption says
	// which part drives which.
	captionKey() string
	// drawDimensions adds the dimensions to a view of the whole gear.
	drawDimensions(v *gearView)
	// detailPanel enlarges the part whose dimensions are too small for the view of the whole gear.
	detailPanel(m linkMotion) layout.Panel
	// undrawnSettings returns the settings of the engine file that no dimension shows.
	undrawnSettings(m linkMotion) []fileSetting
}

// New describes the diagram of the chosen cylinder.
func New(s *figure.Builder, a *engine.Analysis, o Options) (layout.Diagram, error) {
	if err := figure.CheckAngle(o.Angle); err != nil {
		return layout.Diagram{}, err
	}
	t, name, err := s.ChosenTrain(a)
	if err != nil {
		return layout.Diagram{}, err
	}
	if t.Valve == nil || t.Valve.Run() == nil || !t.Knows(engine.DataStroke) {
		return layout.Diagram{}, figure.MissingDataError("gear", "a link motion and the stroke")
	}
	angle := o.Angle.Wrap(kinematics.Turn)
	m, err := newLinkMotion(s, t, angle)
	if err != nil {
		return layout.Diagram{}, err
	}
	m.mirrored = o.Clockwise && !m.gear.Run().Clockwise()
	title := "gear." + t.Valve.Link.Name()
	d := layout.Diagram{
		Title: s.Phrase(title), Subject: name, Data: []string{valvegear.NotchFact(s, t.Valve.Notch)},
		PanelChoices: []layout.PanelChoice{
			layout.SinglePanel("parts", m.partsPanel),
			layout.SinglePanel("die", m.diePanel),
			layout.SinglePanel("slip", m.slipPanel),
			layout.SinglePanel("dimensions", m.dimensionsPanel),
			{Name: "details", Make: m.detailPanels},
		},
		DefaultPanels: []string{"parts"}, Intro: []string{s.Phrase("gear.intro", s.MachinePhrase(name))},
		CaptionData: m.cutoffFacts(),
	}
	if m.mirrored {
		d.Intro = append(d.Intro, s.Phrase("gear.other_side"))
	}
	if !o.Steady {
		d.Data = append(d.Data, s.Phrase("gear.angle", s.FormatGivenAngle(angle)))
	}
	d.Data = append(d.Data, s.Phrase("gear.travel", s.FormatResult(units.Length, m.gear.Travel())))
	if o.Dimensions {
		d.Title, d.DefaultPanels, d.AddedPanels = s.Phrase(title+"_keys"), nil, []string{"dimensions", "details"}
	}
	return d, nil
}

// newLinkMotion returns a cylinder's link motion at a crank angle. It also samples the places of the pins through a
// turn in full back gear and in full forward gear.
func newLinkMotion(s *figure.Builder, t *engine.Train, angle kinematics.Angle) (linkMotion, error) {
	const step = 15 // degrees of crank angle between two samples
	m := linkMotion{Builder: s, gear: valvegear.GearOf(t), pose: t.Valve.Run().Pose(angle)}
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

// poseAt returns the places of the gear's pins at a crank angle, in the present notch.
func (m linkMotion) poseAt(θ kinematics.Angle) valve.Pose { return m.gear.Run().Pose(θ) }

// cutoffFacts returns a phrase for each end of the cylinder that gives its cut-off.
func (m linkMotion) cutoffFacts() (facts []string) {
	t := m.gear.Train
	if !t.Knows(engine.DataCrank) {
		return nil
	}
	for _, end := range t.Ends() {
		if share := m.gear.Cutoff(t.Crank(), end); share > 0 {
			facts = append(facts, m.Phrase("gear.cutoff", m.EndName(end), m.Lang.Percent(share, 1)))
		}
	}
	return facts
}

// uprightTurn returns the angle by which the drawing is turned clockwise, in degrees: 90 for a vertical engine, so
// that it stands upright, and otherwise 0.
func (m linkMotion) uprightTurn() float64 {
	if m.gear.Train.Vertical {
		return 90
	}
	return 0
}

// withLiftingGearShift returns p moved by liftingGearShift.
func (m linkMotion) withLiftingGearShift(p valve.Point) valve.Point {
	return valve.Point{X: p.X + m.liftingGearShift.X, Y: p.Y + m.liftingGearShift.Y}
}

// wholeGearPanel returns a panel that is large enough for the whole gear at any crank angle and notch. The gear is
// turned clockwise by turn degrees, and draw draws it.
func (m linkMotion) wholeGearPanel(turn float64, draw func(*gearView)) layout.Panel {
	r := m.gear.Train.Radius()
	points := []valve.Point{{X: r, Y: r}, {X: -r, Y: -r}, m.withLiftingGearShift(m.reverser.Weighshaft)}
	for _, p := range append(m.fullGearPoses, m.poseAt(0)) {
		points = slices.Concat(points, m.kind.boundingPoints(p), m.linkEnds(p), []valve.Point{p.ArmPin})
	}
	return m.drawingPanel(turn, points, draw)
}

// partsPanel shows the whole gear and names its parts. In a narrow box the names would have no room, so there the
// parts are numbered, with a list beneath.
func (m linkMotion) partsPanel() layout.Panel {
	// In a panel narrower than narrowWidth the parts are numbered, and listHeight is kept free for their list. Both
	// are in mm.
	const narrowWidth, listHeight = 100, 21
	if g, ok := m.kind.(stephenson); ok {
		m.liftingGearShift = g.shiftClearOfLink(m)
	}
	var list geom.Box
	p := m.wholeGearPanel(m.uprightTurn(), func(v *gearView) {
		m.kind.drawParts(v)
		v.DrawScaleBar(v.box, units.Length, v.mmPerMetre, "curve scale-bar")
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
	p.Caption = m.Phrase(m.kind.captionKey())
	return p
}

// diePanel shows the slotted link alone, with the path of the die block that slides in it.
func (m linkMotion) diePanel() layout.Panel {
	return m.enlargedPanel("gear.die_detail", m.uprightTurn(), m.linkEnds(m.pose), func(v *gearView) {
		v.drawSlottedLink()
		v.drawDie()
		v.DrawScaleBar(v.box, units.Length, v.mmPerMetre, "curve scale-bar")
		track := figure.TrackOverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point {
			return v.pagePoint(m.poseAt(θ).Die)
		})
		path := v.DrawTrack(track, v.Pens.MainCurve, "curve die-path")
		v.LabelCurve(path, 0, v.Label(m.Phrase("gear.die_path")))
		v.nameParts(false)
	})
}

// slipPanel shows how the die slides in its slot, which a drawing is too small to show.
func (m linkMotion) slipPanel() layout.Panel {
	track := figure.TrackAgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) float64 { return m.poseAt(θ).Slot })
	y := chart.Axis{Name: m.Phrase("gear.slot_axis"), Symbol: "*k*", Unit: m.UnitOf(units.Length), MayOmitZero: true}
	return layout.Panel{
		Heading: m.Phrase("gear.slip_title"),
		Caption: m.Phrase("gear.slip_caption", m.FormatResult(units.Length, m.gear.Run().Slip())),
		MinSize: layout.Size{Width: 80, Height: 28}, Aspect: 2.6,
		Chart: &chart.Spec{X: m.AngleAxis(kinematics.Turn), Y: y.Spanning(track.Bounds())},
		Plot:  func(c chart.Chart) { c.Plot(track, m.Pens.MainCurve, "die-slip") },
	}
}
