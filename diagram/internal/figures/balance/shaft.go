package balance

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/units"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// stations returns the places along the shaft of all cylinders and weights, in order.
func (v view) stations() []float64 {
	var all []float64
	for _, c := range v.Cylinders {
		all = append(all, c.Position)
	}
	for _, w := range v.Weights {
		all = append(all, w.Position)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// shaftPanel shows the shaft from the side of the first cylinder, at the engine's
// 0°. Only the places along the shaft are to scale.
func (v view) shaftPanel() layout.Panel {
	const ( // mm
		throw, foot, head, reach = 4.0, 8.0, 14.0, 20.0 // from the shaft
		margin, widestHalfBore   = 10.0, 3.0
		weightSize               = 1.5
		perStation               = 19
	)
	stations := v.stations()
	// rise is how far a direction points to the top of the drawing.
	rise := func(angle kinematics.Angle) float64 { return v.towards(angle).Dot(v.towards(v.Cylinders[0].Bank)) }
	draw := func(box geom.Box) {
		scale := (box.Width() - 2*margin) / (stations[len(stations)-1] - stations[0])
		at := func(position, height float64) geom.Point {
			return geom.Pt(box.Min.X+margin+scale*(position-stations[0]), box.Centre().Y-height)
		}
		label := func(at geom.Point, side float64, text string) {
			v.LabelPoint(at, geom.Pt(0, -side), canvas.Label{Text: text, Within: box, Optional: true, Aside: text})
		}
		half := widestHalfBore
		for i, position := range stations[1:] {
			half = min(half, scale*(position-stations[i])/3)
			chain := v.Dimension(at(stations[i], -reach), at(position, -reach))
			label(figure.Middle(chain.Points), -1, v.Specified(units.Length, position-stations[i]))
		}
		shaft, web := []geom.Point{geom.Pt(box.Min.X, box.Centre().Y)}, geom.Pt(half/2, 0)
		for _, position := range stations {
			v.Guide(canvas.Fine, "extension", at(position, 1-reach), at(position, -1-reach))
			for _, side := range []float64{1, -1} {
				cylinders := v.cylindersAt(position, func(c engine.Throw) bool { return (rise(c.Bank) < opposed) == (side < 0) })
				if cylinders == nil {
					continue
				}
				crank, middle := v.Cylinders[cylinders[0]].Pin, at(position, 0)
				pin := at(position, throw*rise(crank))
				shaft = append(shaft, middle.Sub(web), pin.Sub(web), pin.Add(web), middle.Add(web))
				v.Segment(at(position, side*foot), pin, v.Pens.Centre, "curve line-of-stroke")
				v.Body(slab(middle, geom.Pt(0, -side), foot, head, half), thin, v.Pens.Body(), "cylinder")
				v.Ring(pin, canvas.Black, "crank-pin")
				label(at(position, side*head), side, v.Say("balance.cylinder", numbers(cylinders), v.SpecifiedAngle(crank)))
			}
		}
		v.Line(append(shaft, geom.Pt(box.Max.X, box.Centre().Y)), v.Pens.Main, "shaft")
		for _, w := range v.Weights {
			centre, text := at(w.Position, 0), "?"
			if !v.unsolved {
				centre = at(w.Position, throw*rise(w.Angle))
				text = v.Say("balance.weight_at", v.Computed(units.Mass, w.Mass), v.Degrees(w.Angle, 0))
			}
			v.Segment(at(w.Position, 0), centre, thin, "weight-arm")
			v.Disc(centre, weightSize, thin, v.Pens.Pale, "counterweight")
			label(centre.Add(geom.Pt(0, weightSize)), -1, text)
		}
	}
	return layout.Panel{
		Heading: v.Say("balance.plan"), Caption: v.Say("balance.shaft_caption"), Draw: draw,
		Least: layout.Size{Width: perStation * float64(len(stations)), Height: 2*reach + margin},
	}
}

// opposed is the cosine of 120°. A cylinder that is turned so far from the first
// is drawn on the other side of the shaft.
const opposed = -0.49

// cylindersAt returns those of the cylinders at a position that are wanted.
func (v view) cylindersAt(position float64, wanted func(engine.Throw) bool) (cylinders []int) {
	for i, c := range v.Cylinders {
		if c.Position == position && wanted(c) {
			cylinders = append(cylinders, i)
		}
	}
	return cylinders
}
