package render_test

import (
	"fmt"
	"image/color"
	"math"

	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

var (
	black  = color.RGBA{0, 0, 0, 0xff}
	grey   = color.RGBA{0xd0, 0xd0, 0xd0, 0xff}
	blue   = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	orange = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	green  = color.RGBA{0x00, 0x9e, 0x73, 0xff}
	tint   = color.RGBA{0xe0, 0xee, 0xf6, 0xff}
)

// line returns a polyline from x and y in turn.
func line(xy ...float64) (points []geom.Point) {
	for i := 0; i < len(xy); i += 2 {
		points = append(points, geom.Pt(xy[i], xy[i+1]))
	}
	return points
}

func stroked(pen scene.Pen, lines ...[]geom.Point) scene.Shape {
	return scene.Shape{Lines: lines, Pen: pen}
}

func text(marked string, size, x, y float64, anchor scene.Anchor) scene.Text {
	return scene.Text{Line: typeface.Set(marked, typeface.Regular, size), At: geom.Pt(x, y), Anchor: anchor, Color: black}
}

func page(width, height float64, shapes ...scene.Shape) *scene.Scene {
	return &scene.Scene{Width: width, Height: height, Shapes: shapes}
}

// chart is as much work as a full diagram: a grid, a tinted area, 400 hatch
// lines, four curves of 200 points and 50 texts.
func chart() *scene.Scene {
	const left, right, top, bottom, zero = 18.0, 154.0, 14.0, 94.0, 62.0
	height := func(k int, x float64) float64 {
		a := (x - left) / (right - left) * 2 * math.Pi
		return zero - []float64{
			40 * math.Abs(math.Sin(a)) * (0.8 + 0.3*math.Sin(2*a)),
			-22 * (math.Sin(2*a) + 0.2*math.Sin(3*a)),
			30 * math.Cos(a),
			18 + 6*math.Sin(4*a),
		}[k]
	}
	curve := func(k int) (points []geom.Point) {
		for i := range 200 {
			x := left + (right-left)*float64(i)/199
			points = append(points, geom.Pt(x, height(k, x)))
		}
		return points
	}
	s := page(160, 110, scene.Shape{Lines: [][]geom.Point{curve(0)}, Closed: true, Fill: tint})
	s.Title, s.Desc, s.Language = "Tangential force", "Four curves over one turn", "en"
	var grid, hatch [][]geom.Point
	for i := range 13 {
		x := left + (right-left)*float64(i)/12
		grid = append(grid, line(x, top, x, bottom))
		s.Texts = append(s.Texts, text(fmt.Sprintf("%d°", 30*i), 8, x, bottom+4, scene.Middle))
	}
	for i := range 11 {
		y := top + 8*float64(i)
		grid = append(grid, line(left, y, right, y))
		s.Texts = append(s.Texts, text(fmt.Sprint(60-10*i), 8, left-1.5, y+1, scene.End))
	}
	for i := range 400 {
		k, x := i%2, left+(right-left)*float64(i/2)/200
		from := geom.Pt(x, height(k, x))
		hatch = append(hatch, []geom.Point{from, from.Add(geom.Pt(0.3, 1).Mul((zero - from.Y) / 2))})
	}
	s.Shapes = append(s.Shapes,
		stroked(scene.Pen{Color: grey, Width: 0.13}, grid...),
		stroked(scene.Pen{Color: blue, Width: 0.13}, hatch...),
		scene.Shape{
			Lines:  [][]geom.Point{geom.Rect(left, top, right, bottom).Corners()},
			Closed: true,
			Pen:    scene.Pen{Color: black, Width: 0.25},
		})
	for k, pen := range []scene.Pen{
		{Color: blue, Width: 0.5}, {Color: orange, Width: 0.35, Dash: []float64{2, 1}},
		{Color: green, Width: 0.35, Dash: []float64{3, 0.8, 0.5, 0.8}}, {Color: black, Width: 0.25},
	} {
		s.Shapes = append(s.Shapes, scene.Shape{Lines: [][]geom.Point{curve(k)}, Pen: pen, Class: "curve"})
	}
	for i := range 23 {
		label := fmt.Sprintf("*F*_{%d} = −%d.5 kN", i, 3*i)
		s.Texts = append(s.Texts, text(label, 7, 20+float64(i%6)*22, 76+float64(i/6)*5, scene.Start))
	}
	title, axis := text("", 10, left, 8, scene.Start), text("Tangential force *F*_{t} in kN", 9, 7, 54, scene.Middle)
	title.Line, axis.Upwards = typeface.Set("Tangential force of the mill engine, *λ* = 1/5", typeface.Bold, 10), true
	s.Texts = append(s.Texts, title, axis, text("Crank angle *θ* from the head-end dead centre", 9, 86, 105, scene.Middle))
	return s
}

// sampler holds one of everything that a scene can, large enough to compare
// pixel by pixel.
func sampler() *scene.Scene {
	thick, dashed := scene.Pen{Color: blue, Width: 2}, scene.Pen{Color: orange, Width: 0.8, Dash: []float64{4, 2, 1}}
	arc := func(x, start, sweep float64, pen scene.Pen, fill color.RGBA) scene.Shape {
		return scene.Shape{
			Arc: scene.Arc{Centre: geom.Pt(x, 42), Radius: 10, Start: start, Sweep: sweep}, Pen: pen, Fill: fill,
		}
	}
	s := page(127, 101.6,
		stroked(thick, line(5, 25, 10, 5, 15, 25, 25, 5, 25, 25, 5, 12)),
		scene.Shape{
			Lines:  [][]geom.Point{line(40, 4, 47, 26, 29, 12, 51, 12, 33, 26)},
			Closed: true,
			Fill:   green,
			Pen:    scene.Pen{Color: black, Width: 0.5},
		},
		scene.Shape{
			Lines:  [][]geom.Point{line(55, 5, 75, 5, 75, 25, 55, 25), line(60, 10, 60, 20, 70, 20, 70, 10)},
			Closed: true,
			Fill:   orange,
		},
		stroked(dashed, line(80, 5, 100, 5, 90, 25), line(105, 25, 120, 5)),
		arc(15, 0, 360, thick, tint),
		arc(40, 70, 360, dashed, color.RGBA{}),
		arc(65, 200, -360, dashed, color.RGBA{}),
		arc(90, 30, 250, thick, color.RGBA{}),
		arc(113, -20, -179.9, dashed, tint),
		stroked(dashed, line(-50, 50, 200, 62)),
		scene.Shape{Lines: [][]geom.Point{line(150, 70, 140, 130, 100, 120, 110, 90)}, Closed: true, Fill: tint, Pen: thick},
	)
	s.Title, s.Desc, s.Language = "Überdruck λ", "One of everything", "de"
	bold, upwards := text("", 14, 122, 84, scene.End), text("Weg *s*_{K}", 12, 8, 80, scene.Middle)
	bold.Line, bold.Color, upwards.Upwards = typeface.Set("AVATAR  office", typeface.Bold, 14), blue, true
	s.Texts = []scene.Text{
		text("Überdruck *p*_{ü} = −3,5 N/mm^{2} groß", 14, 15, 68, scene.Start),
		text("*λ* = 0,2 und *ω*^{2} Δ*E*", 14, 63, 76, scene.Middle),
		text("(smallest) \\\\ <type> & more", 7, 15, 95, scene.Start),
		bold, upwards,
	}
	return s
}
