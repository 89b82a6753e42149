package diagram

import (
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/dial"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/plate"
	"github.com/crankplot/crankplot/diagram/internal/sheet"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/kinematics"
)

func (w worksheet) valve(s *sheet.Sheet) {
	g := andresen{valvegear.Gear{Slide: *w.train.Valve, Train: w.train}}
	rim := max(g.RodLength+g.Radius, g.pistonRadius(0))
	d := dial.Dial{Sheet: s, Scale: s.DrawingScale(2*rim, 13.2)}
	rim += 2 / d.Scale
	d.Rim, d.Box = dial.Constant(rim), s.Take(2*rim*d.Scale+20)
	d.Origin = d.Box.Centre()

	// A protractor, to read the rays by.
	d.Concentric(rim, plate.Fine, "protractor")
	for θ := kinematics.Angle(0); θ < kinematics.Turn; θ++ {
		length := 0.8
		if int(θ)%5 == 0 {
			length = 1.4 + 0.7*float64(1-int(θ)%10/5)
		}
		tip := d.At(θ, rim+length/d.Scale)
		d.Segment(d.At(θ, rim), tip, ink.Pen(plate.Black, 0.1, nil), "tick")
		if int(θ)%30 == 0 {
			d.LabelPoint(tip, dial.Outwards(θ), d.Label(strconv.Itoa(int(θ))+"°"))
		}
	}
	// Flat crossings can be found only on hairlines.
	hair := func(p plate.Pen) plate.Pen { return ink.Pen(p.Color, plate.Hair, nil) }
	d.Axes()
	d.LabelPoint(d.Origin, geom.Pt(1, -1), d.Label("O"))
	keys := []plate.Key{{Text: s.Say("andresen.valve_circle"), Pen: ink.Pen(plate.Black, plate.Thin, nil)}, {Text: s.Say("andresen.mid_circle"), Pen: valvegear.MidPen(s)}}
	displacementCircle(d, g.DeadPoint(g.Eccentric), g.Radius, g.RodLength, keys[0].Pen, "valve-circle", "T_{1}")
	d.Concentric(g.RodLength, valvegear.MidPen(s), "mid-circle")
	if λ := w.train.Crank().Lambda; λ > 0 {
		displacementCircle(d, 0, λ*g.RodLength, g.RodLength, pistonPen(s), "piston-circle", "T")
		keys = append(keys, plate.Key{Text: s.Say("andresen.piston_circle"), Pen: pistonPen(s)})
	}
	if w.Answers {
		for _, p := range g.Ports() {
			from, to := p.OpenBetween(g.Slide)
			edge := g.radiusOf(p.Sign * p.Lap)
			p.Shade(s, g.openingBand(d, p))
			d.Concentric(edge, hair(p.LapPen(s)), "lap-circle")
			for i, θ := range []kinematics.Angle{from, to} {
				d.Guide(s.Pens.Construction, "event-ray", d.Origin, d.At(θ, rim))
				d.Dot(d.At(θ, edge), plate.Black, "event")
				inner := min(g.RodLength-g.Radius, g.pistonRadius(θ)) * (0.88 - 0.14*float64(p.End))
				d.LabelInside(d.At(θ, inner), geom.Point{}, d.EventLabel(p.Events()[i], p.End, d.Box, true))
			}
		}
		keys = append(keys, g.Keys(s)[:2]...)
	}
	s.Legend(keys...)
}
