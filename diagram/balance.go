package diagram

import (
	"errors"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Balance draws what the moving masses do to the frame: the crank stars of the
// first and the second order, a plan of the shaft, the shaking force's path
// over a turn, and the forces and couples against the crank angle, each without
// and with the counterweights. What cancels is said to be balanced.
func Balance(a *engine.Analysis, o Options) (*Figure, error) {
	d, name, err := pickBalance(a, o)
	if err != nil {
		return nil, err
	}
	return compose(o, "balance.title", name, func(s *figure.Builder) {
		s.State(d.facts(s)...)
		s.StateAssumptions(d.analysis, nil, engine.DataBalance)
		plan, table, path, charts := func() { d.plan(s, true) }, func() { d.table(s) }, func() { d.path(s) }, func() { d.againstAngle(s) }
		// In one column, the plan and the couples leave no room for the path.
		if (!d.shakes(forceAlong) && !d.shakes(forceAcross)) || (s.Narrow && d.hasPlan() && d.shakes(coupleAlong)) {
			path = nil
		}
		switch {
		case isSlide(s):
			if !d.hasPlan() {
				plan = nil
			}
			s.Columns([]float64{1.35, 1}, func(i int) {
				if i == 0 {
					d.starsBeside(s, true, plan)
					sideBySide(s, nil, table)
				} else {
					charts()
				}
			})
		case d.hasPlan():
			d.starsBeside(s, true, plan)
			sideBySide(s, path, table)
			charts()
		default:
			d.starsBeside(s, true, table)
			sideBySide(s, path, charts)
		}
	})
}

// isSlide reports whether a wide and low figure has room for its curves beside
// the stars and the shaft.
func isSlide(s *figure.Builder) bool {
	const leastWidth = 170 // mm
	return s.Landscape && s.Width > leastWidth
}

// sideBySide sets a square part, which may be nil, beside a wider one, or above
// it on a narrow figure.
func sideBySide(s *figure.Builder, square, wide func()) {
	s.Y += 2
	switch {
	case square == nil:
		wide()
	case s.Narrow:
		square()
		s.Y += 2
		wide()
	default:
		s.Columns([]float64{1, 1.15}, func(i int) { []func(){square, wide}[i]() })
	}
}

// balance is an engine whose balance is drawn.
type balance struct {
	*engine.Balance
	analysis *engine.Analysis
}

func pickBalance(a *engine.Analysis, o Options) (d balance, name string, err error) {
	if a == nil {
		return d, "", errors.New("this diagram needs an engine")
	}
	name = words.Escape(a.Engine.Name)
	if o.Cylinder != 0 {
		t, own, err := figure.Pick(a, o.choice())
		if err != nil {
			return d, "", err
		}
		name = figure.OneOf(o.Language, t, own)
		if a, err = a.Alone(o.Cylinder); err != nil {
			return d, "", err
		}
	}
	if a.Balance == nil {
		return d, "", figure.Lacking("balance", "the speed, and each cylinder's stroke and reciprocating mass")
	}
	return balance{a.Balance, a}, name, nil
}

func (d balance) facts(s *figure.Builder) []string {
	const mostCranksListed = 6
	a := d.analysis
	facts := append(forces.MassFacts(s, a, a.Trains...),
		s.Say("balance.radius", s.PerTrain(a.Trains, func(t *engine.Train) string { return s.Specified(units.Length, t.Radius()) })))
	if d.Orders < 2 { // the rod ratio is not known
		facts = slices.Delete(facts, 1, 2)
	}
	if slices.ContainsFunc(a.Trains, func(t *engine.Train) bool { return t.MassAtPin() > 0 }) {
		facts = append(facts, s.Say("balance.rotating", s.PerTrain(a.Trains, func(t *engine.Train) string { return s.Specified(units.Mass, t.MassAtPin()) })))
	}
	if n := len(d.Cylinders); n > 1 && n <= mostCranksListed && !d.hasPlan() {
		var cranks []string
		for _, c := range d.Cylinders {
			cranks = append(cranks, s.SpecifiedAngle(c.Train.Cranks[0].Wrap(kinematics.Turn)))
		}
		facts = append(facts, s.Say("balance.dead_centres", strings.Join(cranks, s.Say("figure.list"))))
	}
	if w := a.Engine.Counterweights; w != nil {
		facts = append(facts, s.Say("balance.share", s.Lang.Percent(w.ReciprocatingShare, 0), s.Specified(units.Length, w.Radius)))
	}
	return facts
}

// component is a force or a couple, along the stroke or across it.
type component struct {
	name           string // of its phrases and its class
	couple, across bool
}

var (
	forceAlong, forceAcross   = component{"along", false, false}, component{"across", false, true}
	coupleAlong, coupleAcross = component{"couple_along", true, false}, component{"couple_across", true, true}
)

func (c component) of(s engine.Shaking) engine.Harmonic {
	if c.couple {
		return s.Couple
	}
	return s.Force
}

func (c component) pick(along, across float64) float64 {
	if c.across {
		return across
	}
	return along
}

func (c component) amplitude(s engine.Shaking) float64 { return c.pick(c.of(s).Amplitudes()) }

// track returns a component of the sum of some orders, against the crank angle.
// Along the stroke it counts as the page does: to the right, which is towards
// the shaft, or in a vertical engine upwards.
func (d balance) track(c component, orders ...engine.Shaking) geom.Track {
	sign := 1.0
	if !c.across && !d.upright() {
		sign = -1
	}
	return figure.AgainstAngle(kinematics.Turn, nil, func(θ kinematics.Angle) (sum float64) {
		for _, s := range orders {
			sum += sign * c.pick(c.of(s).At(θ))
		}
		return sum
	})
}

func (d balance) upright() bool { return d.analysis.Trains[0].Vertical }

func (c component) dimension() units.Dimension {
	if c.couple {
		return units.Torque
	}
	return units.Force
}

// components returns those that are known, and that can be other than zero.
func (d balance) components() []component {
	if d.HasCouples && d.hasPlan() {
		return []component{forceAlong, forceAcross, coupleAlong, coupleAcross}
	}
	return []component{forceAlong, forceAcross}
}

// shakes reports whether a component is not balanced, without the counterweights or with them.
func (d balance) shakes(c component) bool {
	return c.amplitude(d.Before[0])+c.amplitude(d.After[0])+c.amplitude(d.After[1]) > 0
}

// name returns a component's name; a locomotive has its own for two of them.
func (d balance) name(s *figure.Builder, c component) string {
	key := "balance." + c.name
	switch {
	case d.OnWheels && !c.across:
		key += "_wheels"
	case d.hasBanks():
		key += "_banks"
	case c == forceAlong && d.upright():
		key += "_upright"
	}
	return s.Say(key)
}

// table gives the greatest value of each component and order.
func (d balance) table(s *figure.Builder) {
	s.Heading(s.Say("balance.greatest"))
	t := canvas.Table{Head: []string{"", s.Say("balance.first"), s.Say("balance.second")}}
	orders := d.After[:]
	if d.Weights != nil {
		t.Head = []string{"", s.Say("balance.first_without"), s.Say("balance.first_with"), s.Say("balance.second")}
		orders = []engine.Shaking{d.Before[0], d.After[0], d.After[1]}
	}
	if d.Orders < 2 {
		t.Head, orders = t.Head[:len(t.Head)-1], orders[:len(orders)-1]
	}
	for _, c := range d.components() {
		greatest := 0.0
		for _, order := range orders {
			greatest = max(greatest, c.amplitude(order))
		}
		row := []string{s.Say("balance." + c.name + "_short")}
		for _, order := range orders {
			if v := c.amplitude(order); v == 0 {
				row = append(row, s.Say("balance.balanced"))
			} else {
				row = append(row, s.Lang.Quantity(v, s.Units.For(c.dimension(), greatest)))
			}
		}
		t.Rows = append(t.Rows, row)
	}
	s.Table(t)
	var remarks []string
	if d.Weights != nil && !s.Brief {
		remarks = append(remarks, s.Say("balance.with_without"))
	}
	if d.HammerBlow > 0 && !d.hasBanks() {
		remarks = append(remarks, s.Say("balance.hammer_blow", s.Computed(units.Force, d.HammerBlow)))
	}
	switch {
	case !d.HasCouples:
		remarks = append(remarks, s.Say("balance.no_positions"))
	case d.hasPlan():
		remarks = append(remarks, s.Say("balance.couples"))
	}
	if remarks != nil {
		s.Y++
		s.Paragraph(strings.Join(remarks, " "))
	}
}

// againstAngle draws each order of each component that is not balanced.
func (d balance) againstAngle(s *figure.Builder) {
	before, first, second := d.pens(s)
	type curve struct {
		order       engine.Shaking
		pen         canvas.Pen
		class, name string
	}
	curves := []curve{{d.After[0], first, "first-order", "first"}, {d.After[1], second, "second-order", "second"}}
	if d.Weights != nil {
		curves = append(curves, curve{d.Before[0], before, "first-order-before", "first_before"})
		curves[0].name = "first_after"
	}
	shown := slices.DeleteFunc(d.components(), func(c component) bool { return !d.shakes(c) })
	switch { // the table has the rest
	case isSlide(s) && len(shown) > 2:
		shown = slices.DeleteFunc(shown, func(c component) bool { return c.across })
	case s.Narrow && len(shown) > 3:
		shown = shown[:3]
	}
	reach := func(c component) (most float64) {
		for _, one := range curves {
			most = max(most, c.amplitude(one.order))
		}
		return most
	}
	d.charts(s, shown, reach, func(chart chart.Chart, c component) {
		for _, one := range curves {
			if c.amplitude(one.order) > 0 {
				chart.Plot(d.track(c, one.order), one.pen, "shaking "+c.class()+" "+one.class)
				s.Key(canvas.Key{Text: s.Say("balance." + one.name), Pen: one.pen})
			}
		}
		if s.Marker == nil {
			s.Marker = func(θ kinematics.Angle) (from, to geom.Point) {
				x := θ.Wrap(kinematics.Turn).Degrees()
				return chart.XY(x, chart.Y.Min), chart.XY(x, chart.Y.Max)
			}
		}
	})
}

func (c component) class() string { return strings.ReplaceAll(c.name, "_", "-") }

func (d balance) pens(s *figure.Builder) (before, first, second canvas.Pen) {
	return ink.Pen(s.Pens.Grey, ink.Light, ink.Dashed), ink.Pen(s.Pens.Vermilion, canvas.Heavy, nil), ink.Pen(s.Pens.Blue, ink.Firm, ink.DashDot)
}

// charts lays out a panel for each component, with the forces on one scale and
// the couples on another, and has draw fill each.
func (d balance) charts(s *figure.Builder, shown []component, reach func(component) float64, draw func(chart.Chart, component)) {
	var stacks [][]component
	for _, couples := range []bool{false, true} {
		if own := slices.DeleteFunc(slices.Clone(shown), func(c component) bool { return c.couple != couples }); len(own) > 0 {
			stacks = append(stacks, own)
		}
	}
	stack := func(i int) {
		const panelHeight, loneHeight = 28, 40 // mm
		most, height := 0.0, s.PanelHeight(panelHeight)
		for _, c := range stacks[i] {
			most = max(most, reach(c))
		}
		if len(shown) == 1 {
			height = s.PanelHeight(loneHeight)
		}
		var panels []figure.Panel
		for _, c := range stacks[i] {
			y := chart.Axis{Name: s.Say("balance.force"), Unit: s.Units.For(c.dimension(), most), Min: -most, Max: most}
			if c.couple {
				y.Name = s.Say("balance.couple")
			}
			panels = append(panels, figure.Panel{Y: y, Height: height, Heading: d.name(s, c)})
		}
		for k, chart := range s.Charts(figure.Stack{X: s.AngleAxis(kinematics.Turn), Panels: panels}) {
			draw(chart, stacks[i][k])
		}
	}
	if len(stacks) == 2 && !s.Narrow && !isSlide(s) {
		s.Columns(figure.Evenly(2), stack)
		return
	}
	for i := range stacks {
		stack(i)
	}
}
