package diagram

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics/units"
)

// stations returns the places along the shaft of all cylinders and weights, in order.
func (d balance) stations() []float64 {
	var all []float64
	for _, c := range d.Cylinders {
		all = append(all, c.Position)
	}
	for _, w := range d.Weights {
		all = append(all, w.Position)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// The plan from the top down, in mm from the shaft. Only the places along the
// shaft are to scale.
const (
	planTop, cylinderTop, cylinderFoot = -20.0, -15.5, -9.0
	throwLength                        = 4.0
	weightLength, chainDepth, planFoot = 4.5, 19.0, 20.5
	planMargin                         = 9 // beside the outermost station
)

// plan draws the shaft with each cylinder and its throw at the engine's 0°, the
// counterweights, and the distances between them all.
func (d balance) plan(s *figure.Builder, withWeights bool) {
	s.Heading(s.Say("balance.plan"))
	box, stations := s.Take(planFoot-planTop), d.stations()
	left, right := box.Min.X+planMargin, box.Max.X-planMargin
	scale := (right - left) / (stations[len(stations)-1] - stations[0])
	at := func(position, depth float64) geom.Point {
		return geom.Pt(left+scale*(position-stations[0]), box.Min.Y-planTop+depth)
	}
	label := func(text string) canvas.Label {
		return canvas.Label{Text: text, Within: box, Optional: len(stations) > 8}
	}

	half, last := 3.0, math.Inf(-1) // of a cylinder's width
	shaft := []geom.Point{at(stations[0], 0).Sub(geom.Pt(planMargin-2, 0))}
	for i := 1; i < len(stations); i++ {
		half = min(half, 0.35*scale*(stations[i]-stations[i-1]))
	}
	for _, position := range stations {
		var numbers, cranks []string
		rise := 0.0
		for i, c := range d.Cylinders {
			if c.Position == position {
				_, cos := c.Pin.Sincos()
				numbers, rise = append(numbers, strconv.Itoa(i+1)), throwLength*cos
				if crank := s.SpecifiedAngle(c.Pin); !slices.Contains(cranks, crank) {
					cranks = append(cranks, crank)
				}
			}
		}
		s.Guide(canvas.Fine, "extension", at(position, chainDepth-2), at(position, chainDepth+1))
		if !math.IsInf(last, 0) {
			chain := s.Dimension(at(last, chainDepth), at(position, chainDepth))
			distance := label(s.Lang.Given(position-last, d.lengthUnit(s)))
			distance.Short = s.Lang.Short((position - last) / d.lengthUnit(s).Factor)
			s.LabelPoint(figure.Middle(chain.Points), geom.Pt(0, -1), distance)
		}
		if last = position; numbers == nil {
			continue
		}
		pin, side := at(position, -rise), geom.Pt(half*0.6, 0)
		shaft = append(shaft, at(position, 0).Sub(side), pin.Sub(side), pin.Add(side), at(position, 0).Add(side))
		cylinder := geom.Bounds(at(position, cylinderTop).Sub(geom.Pt(half, 0)), at(position, cylinderFoot).Add(geom.Pt(half, 0)))
		s.Segment(at(position, cylinderFoot), pin, s.Pens.Centre, "curve line-of-stroke")
		s.Body(cylinder.Corners(), ink.Pen(canvas.Black, ink.Light, nil), s.Pens.Body(), "cylinder")
		s.Ring(pin, canvas.Black, "crank-pin")
		name := spoke{cylinders: numbers}.names(s, 0)
		s.LabelPoint(at(position, cylinderTop), geom.Pt(0, -1), canvas.Label{Text: s.Say("balance.cylinder", name, strings.Join(cranks, ", ")), Short: name, Within: box, Optional: len(stations) > 8})
	}
	s.Line(append(shaft, at(last, 0).Add(geom.Pt(planMargin-2, 0))), s.Pens.Main, "shaft")

	for _, w := range d.Weights {
		_, cos := w.Angle.Sincos()
		depth := -weightLength * cos
		s.Segment(at(w.Position, 0), at(w.Position, depth), ink.Pen(canvas.Black, canvas.Thin, nil), "weight-arm")
		s.Disc(at(w.Position, depth), min(1.5, half), canvas.Fine, s.Pens.Grey, "counterweight")
		text := "?"
		if withWeights {
			text = s.Say("balance.weight_at", s.Computed(units.Mass, w.Mass), s.Degrees(w.Angle, 0))
		}
		s.LabelPoint(at(w.Position, depth+1.2), geom.Pt(0, 1), canvas.Label{Text: text, Within: box, Optional: withWeights, Aside: text})
	}
	s.Note(s.Say("balance.plan_note"))
	if d.Weights != nil {
		s.Note(s.Say("balance.discs"))
	}
}

func (d balance) lengthUnit(s *figure.Builder) units.Unit {
	stations := d.stations()
	return s.Units.For(units.Length, stations[len(stations)-1]-stations[0])
}
