package diagram

import (
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// pathChart is a chart of the force along the stroke and across it. The
// stroke lies level or stands upright, as the engine's does.
type pathChart struct {
	chart.Chart
	upright bool
}

// pathChart takes the room for some paths, with both directions to one scale.
func (d balance) pathChart(s *figure.Builder, heading string, paths ...geom.Track) pathChart {
	const (
		mostSide, scaleRoom = 56, 19 // mm
		air, leastAspect    = 1.15, 0.6
	)
	var reach geom.Point
	for _, path := range paths {
		b := path.Bounds()
		reach = geom.Pt(max(reach.X, air*b.Max.X, -air*b.Min.X), max(reach.Y, air*b.Max.Y, -air*b.Min.Y))
	}
	most := max(reach.X, reach.Y)
	axis := func(name string, reach float64) chart.Axis {
		reach = max(reach, leastAspect*most)
		return chart.Axis{Name: s.Say(name), Unit: s.Units.For(units.Force, most), Min: -reach, Max: reach, Exact: true}
	}
	x, y := axis("balance.to_shaft", reach.X), axis("balance.to_side", reach.Y)
	if d.upright() {
		x, y = y, axis("balance.upwards", reach.X)
	}
	x.Step = chart.RoundUp(x.Max/x.Unit.Factor/2.6, 1, 2, 5) // at least one number on each side
	side := max(30, min(s.Flex(mostSide), s.Span()-scaleRoom))
	s.Heading(s.Say(heading))
	c := s.Charts(figure.Stack{X: x, Length: side * x.Max / most, Panels: []figure.Panel{{Y: y, Height: side * y.Max / most}}})[0]
	c.Guide(ink.Pen(canvas.Black, canvas.Thin, nil), "base-line", c.XY(0, y.Min), c.XY(0, y.Max))
	return pathChart{c, d.upright()}
}

// forcePath returns the tip of the force of some orders together, as its parts
// along and across the stroke.
func (d balance) forcePath(orders ...engine.Shaking) geom.Track {
	along, across := d.track(forceAlong, orders...), d.track(forceAcross, orders...)
	return figure.OverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point {
		return geom.Pt(along.At(θ.Degrees()).Y, across.At(θ.Degrees()).Y)
	})
}

// isBalanced reports whether a path stays at the middle.
func isBalanced(path geom.Track) bool { return path.Bounds() == geom.Box{} }

func (c pathChart) place(force geom.Point) geom.Point {
	if c.upright {
		return c.XY(force.Y, force.X)
	}
	return c.At(force)
}

func (c pathChart) trace(path geom.Track) []geom.Point { return path.Map(c.place).Trace(c.Tolerance()) }

// path draws where the shaking force points over a turn, with both orders together.
func (d balance) path(s *figure.Builder) {
	before, after := d.forcePath(d.Before[:]...), d.forcePath(d.After[:]...)
	heading := "balance.path"
	if d.Orders < 2 {
		heading = "balance.path_first"
	}
	f := d.pathChart(s, heading, before, after)
	middle := f.XY(0, 0)
	thin, _, _ := d.pens(s)
	var keys []canvas.Key
	defer func() {
		if keys != nil {
			s.Legend(keys...)
		}
	}()
	if d.Weights != nil && !isBalanced(before) {
		f.Line(f.trace(before), thin, "curve shaking-path before")
		keys = append(keys, canvas.Key{Text: s.Say("balance.without"), Pen: thin})
	}
	if isBalanced(after) {
		f.Dot(middle, canvas.Black, "point")
		f.LabelPoint(middle, geom.Pt(1, -1), f.Label(s.Say("balance.balanced")))
		return
	}
	f.Line(f.trace(after), s.Pens.Main, "curve shaking-path after")
	if d.Weights != nil {
		keys = append(keys, canvas.Key{Text: s.Say("balance.with"), Pen: s.Pens.Main})
	}
	// Angles that fall on one point share its label.
	const samePoint = 1.5 // mm
	var points []geom.Point
	var angles [][]string
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ += 90 {
		at := f.place(after.At(θ.Degrees()))
		i := slices.IndexFunc(points, func(p geom.Point) bool { return p.Dist(at) < samePoint })
		if i < 0 {
			i, points, angles = len(points), append(points, at), append(angles, nil)
		}
		angles[i] = append(angles[i], s.Degrees(θ, 0))
	}
	for i, at := range points {
		f.Dot(at, canvas.Black, "point")
		f.LabelPoint(at, at.Sub(middle).Unit().Add(geom.Pt(math.Copysign(1, at.X-middle.X), 0)), canvas.Label{Text: strings.Join(angles[i], ", "), Within: figure.Around(at, 16, f.Box), Optional: true})
	}
}
