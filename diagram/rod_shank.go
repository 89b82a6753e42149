package diagram

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// shank is the drawing of a connecting rod.
type shank struct {
	engine.Rod
	eye float64 // the radius of the larger head, which is only schematic
}

// eyeSize is the radius of a head over the depth of the shank there.
const eyeSize = 0.75

func newShank(r engine.Rod) shank {
	depth := figure.OverShare(func(x float64) geom.Point { return geom.Pt(x, r.Profile(x).Depth) })
	return shank{r, eyeSize * depth.Bounds().Max.Y}
}

// margin returns the length that holds a head beyond each end.
func (r shank) margin() float64 { return max(figure.StrokeInset*r.Length, 1.1*r.eye) }

// take reserves the room for the rod, drawn over so many mm with its margins.
func (r shank) take(s *figure.Builder, width float64) geom.Box {
	const labels = 12 // mm, above and below
	return s.Take(2*r.eye*width/(r.Length+2*r.margin()) + labels)
}

// drawAcross draws the rod over the whole column.
func (r shank) drawAcross(s *figure.Builder, share float64) {
	room, inset := r.take(s, s.Span()), s.Span()*r.margin()/(r.Length+2*r.margin())
	r.draw(s, room, room.Min.X+inset, room.Max.X-inset, share)
}

// draw draws the rod to scale from left to right on the page, with its section turned into the
// plane of the paper at a share of its length.
func (r shank) draw(s *figure.Builder, room geom.Box, left, right, share float64) {
	scale, axis := (right-left)/r.Length, room.Centre().Y
	at := func(x, y float64) geom.Point { return geom.Pt(left+x*(right-left), axis-y*scale) }
	edge := func(side, less float64) []geom.Point {
		return figure.OverShare(func(x float64) geom.Point {
			return at(x, side*(r.Profile(x).Depth/2-less*r.Flange.At(x)))
		}).Trace(s.Tolerance())
	}
	outline := ink.Pen(canvas.Black, canvas.Medium, nil)
	s.Body(geom.Band(edge(1, 0), edge(-1, 0)), outline, s.Pens.Body(), "curve rod")
	if r.Section == engine.IBeam {
		s.Line(edge(1, 1), canvas.Fine, "flange")
		s.Line(edge(-1, 1), canvas.Fine, "flange")
	}
	s.Segment(at(0, 0), at(1, 0), s.Pens.Centre, "centre-line")
	for _, x := range []float64{0, 1} {
		radius := eyeSize * r.Profile(x).Depth * scale
		s.Disc(at(x, 0), radius, outline, s.Pens.Body(), "rod-head")
		s.Disc(at(x, 0), 0.55*radius, ink.Pen(canvas.Black, canvas.Thin, nil), canvas.White, "rod-head")
	}

	centre, h := at(share, 0), r.Profile(share).Depth*scale/2
	sizeText := func(sizes engine.Sizes) string { return s.Computed(units.Length, sizes.At(share)) }
	var section []geom.Point
	text := s.Say("rod.round", sizeText(r.Diameter))
	if r.Section == engine.Round {
		section = geom.Arc(centre, h, 0, 360)
	} else {
		b := r.Width.At(share) * scale / 2
		web, inner := b, h
		text = s.Say("rod.rectangle", sizeText(r.Height), sizeText(r.Width))
		if r.Section == engine.IBeam {
			web, inner = r.Web.At(share)*scale/2, h-r.Flange.At(share)*scale
			text = s.Say("rod.i_beam", sizeText(r.Height), sizeText(r.Width))
		}
		for _, side := range []float64{1, -1} {
			for _, p := range []geom.Point{{X: b, Y: -h}, {X: b, Y: -inner}, {X: web, Y: -inner}, {X: web, Y: inner}, {X: b, Y: inner}, {X: b, Y: h}} {
				section = append(section, centre.Add(p.Mul(side)))
			}
		}
	}
	s.Cut(section, ink.Pen(canvas.Black, canvas.Thin, nil), s.Pens.Hatch(canvas.Black, -45, 0.7, nil), "section")
	s.LabelLed(centre.Add(geom.Pt(0, h)), geom.Pt(0, 1), canvas.Label{Text: text, Aside: text, Within: room})

	// Above the rod stand its depths at the ends, and at a belly between them.
	name := func(x float64, joint string) {
		if depth := r.Profile(x).Depth; math.Abs(depth-2*h/scale) > 0.005*depth {
			// A leader ends on the shank beside a head, lest it seem to size the head.
			size, inset := s.Specified(units.Length, depth), 1.3*eyeSize*depth/r.Length
			if joint != "" {
				size = s.Say("rod.at_joint", size, joint)
			}
			x = max(inset, min(1-inset, x))
			l := canvas.Label{Text: s.Say("rod.depth", size), Short: size, Within: room, Optional: true}
			l.Within.Max.Y = at(x, eyeSize*depth).Y
			s.LabelLed(at(x, r.Profile(x).Depth/2), geom.Pt(0, -1), l)
		}
	}
	depths := r.Height
	if r.Section == engine.Round {
		depths = r.Diameter
	}
	if i := slices.Index(depths, slices.Max(depths)); i > 0 && i < len(depths)-1 {
		name(float64(i)/float64(len(depths)-1), "")
	}
	name(0, "X")
	name(1, "K")
}
