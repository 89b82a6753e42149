package scene

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// Moved returns a copy of the scene in which every shape and text is shifted by shift, in mm. The page and
// everything on it are then scaled by factor.
func (s *Scene) Moved(shift geom.Point, factor float64) *Scene {
	move := func(p geom.Point) geom.Point { return p.Add(shift).Mul(factor) }
	out := *s
	out.Width, out.Height = s.Width*factor, s.Height*factor
	out.Shapes, out.Texts = slices.Clone(s.Shapes), slices.Clone(s.Texts)
	for i := range out.Shapes {
		sh := &out.Shapes[i]
		sh.Lines = slices.Clone(sh.Lines)
		for k, line := range sh.Lines {
			sh.Lines[k] = make([]geom.Point, len(line))
			for n, p := range line {
				sh.Lines[k][n] = move(p)
			}
		}
		sh.Arc.Centre, sh.Arc.Radius = move(sh.Arc.Centre), sh.Arc.Radius*factor
		sh.Pen.Width, sh.Pen.Dash = sh.Pen.Width*factor, slices.Clone(sh.Pen.Dash)
		for k := range sh.Pen.Dash {
			sh.Pen.Dash[k] *= factor
		}
	}
	for i := range out.Texts {
		t := &out.Texts[i]
		t.At = move(t.At)
		t.Line.Size, t.Line.Width, t.Line.Runs = t.Line.Size*factor, t.Line.Width*factor, slices.Clone(t.Line.Runs)
		for k := range t.Line.Runs {
			r := &t.Line.Runs[k]
			r.Size, r.X, r.Drop, r.Width = r.Size*factor, r.X*factor, r.Drop*factor, r.Width*factor
		}
	}
	return &out
}
