package balance

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
)

// curveOffers returns the panels that show the shaking over a turn: the paths of
// some series, and others against the crank angle.
func (v view) curveOffers(paths, curves []series) []layout.Offer {
	against := func(name string, e effect) layout.Offer {
		offer := layout.Offer{Name: name, Make: func() []layout.Panel { return v.charts(e, curves) }}
		return offer.If(e.greatest(curves...) > 0, "a "+e.name+" that does not cancel")
	}
	return []layout.Offer{
		layout.One("path", func() layout.Panel { return v.pathPanel(paths) }).
			If(force.greatest(paths...) > 0, "a force that does not cancel"),
		against("forces", force),
		against("couples", couple).If(v.HasCouples, "positions along the shaft"),
	}
}

// path returns the tip of an effect over a turn. Its x counts to the right of
// the end view, and its y upwards.
func (v view) path(e effect, s series) geom.Track {
	return figure.OverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) (sum geom.Point) {
		for _, order := range s.orders {
			along, across := e.of(order).At(θ)
			sum = sum.Add(v.pageDirection(0).Mul(along)).Add(v.pageDirection(90).Mul(across))
		}
		return geom.Pt(sum.X, -sum.Y)
	})
}

// axis returns an axis that holds the effect of all series, in any direction.
func (v view) axis(name string, e effect, all []series) chart.Axis {
	const headroom = 1.1
	reach := headroom * e.greatest(all...)
	return chart.Axis{Name: v.Say(name), Unit: v.UnitOf(e.dimension), Min: -reach, Max: reach, Exact: true}
}

func legendKeys(all []series) (list []canvas.Key) {
	for _, one := range all {
		list = append(list, canvas.Key{Text: one.name, Pen: one.pen})
	}
	return list
}

// pathPanel shows where the force points over a turn, with both directions to one scale.
func (v view) pathPanel(all []series) layout.Panel {
	const side, scaleRoom = 48, 17 // mm
	spec := &chart.Spec{X: v.axis("balance.to_right", force, all), Y: v.axis("balance.to_top", force, all), Length: side}
	return layout.Panel{
		Heading: v.Say("balance.force_path"), Caption: v.Say("balance.path_caption"), Keys: legendKeys(all),
		Least: layout.Size{Width: side + scaleRoom, Height: side}, Chart: spec,
		Plot: func(c chart.Chart) {
			for _, one := range all {
				c.Plot(v.path(force, one), one.pen, "shaking-path "+one.class)
			}
		},
	}
}

// charts shows an effect against the crank angle, along the 0° axis and across it.
// A direction in which everything cancels has no chart.
func (v view) charts(e effect, all []series) []layout.Panel {
	var panels []layout.Panel
	for i, class := range []string{"along", "across"} {
		heading, part := "_horizontal", geom.Pt(1, 0)
		if v.isVertical() == (i == 0) {
			heading, part = "_vertical", geom.Pt(0, 1)
		}
		p := layout.Panel{
			Heading: v.Say("balance." + e.name + heading), Caption: v.couplesSentence(), Keys: legendKeys(all),
			Least: layout.Size{Width: 75, Height: 20}, Aspect: 4.5,
			Chart: &chart.Spec{X: v.AngleAxis(kinematics.Turn), Y: v.axis("balance."+e.name, e, all)},
		}
		p.Plot = func(c chart.Chart) {
			for _, one := range all {
				path := v.path(e, one)
				value := func(θ kinematics.Angle) float64 { return path.At(θ.Degrees()).Dot(part) }
				c.Plot(figure.AgainstAngle(kinematics.Turn, nil, value), one.pen, "shaking "+e.class+class+" "+one.class)
			}
			v.MarkAngle(vary.Marker(c, kinematics.Turn))
		}
		if slices.ContainsFunc(all, func(one series) bool { return v.amplitudes(e, one).Dot(part) > 0 }) {
			panels = append(panels, p)
		}
	}
	return panels
}
