package balance

import (
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// amplitudes returns the greatest horizontal and vertical size of an order's effect.
func (v view) amplitudes(e effect, order engine.Shaking) geom.Point {
	along, across := e.of(order).Amplitudes()
	if v.upright() {
		return geom.Pt(across, along)
	}
	return geom.Pt(along, across)
}

// ordersPanel is a table of the greatest values in a turn, with a bar for each.
// The forces have one scale, and the couples another.
func (v view) ordersPanel() layout.Panel {
	const rowHeight, halfBar, gap, numberRoom, leastColumn = 5.4, 1.4, 1.2, 11, 20 // mm
	rows, effects := v.orders(), v.effects()
	names := 0.0
	for _, row := range rows {
		names = max(names, v.Measure(row.name))
	}
	heading := func(e effect) string { return v.Say("balance.greatest_"+e.name, v.Lang.Symbol(v.UnitOf(e.dimension))) }
	names = max(names, v.Measure(heading(effects[len(effects)-1]))) + 2*gap
	height := rowHeight * float64(len(effects)*(len(rows)+2)-1)

	draw := func(box geom.Box) {
		column, y := (box.Width()-names)/2, box.Centre().Y-(height-rowHeight)/2
		write := func(text string, x float64) {
			at := geom.Pt(box.Min.X+x, y+canvas.CapHeight(v.Size())/2)
			v.Put(scene.Text{Line: v.Set(text), At: at, Class: "table"})
		}
		for _, e := range effects {
			write(heading(e), 0)
			write(v.Say("balance.horizontal"), names)
			write(v.Say("balance.vertical"), names+column)
			v.Segment(geom.Pt(box.Min.X, y+rowHeight/2), geom.Pt(box.Max.X, y+rowHeight/2), thin, "table")
			for _, row := range rows {
				y += rowHeight
				write(row.name, 0)
				sizes := v.amplitudes(e, row.orders[0])
				for i, size := range []float64{sizes.X, sizes.Y} {
					x := names + float64(i)*column
					if size > 0 {
						length, fill := (column-numberRoom)*size/e.greatest(rows...), row.pen.Color
						if row.class == withoutWeights {
							fill = canvas.White
						}
						v.Body(slab(geom.Pt(box.Min.X+x, y), geom.Pt(1, 0), 0, length, halfBar), thin, fill, "bar "+row.class)
						x += length + gap
					}
					number, _, _ := strings.CutLast(v.Computed(e.dimension, size), "\u00a0")
					write(number, x)
				}
			}
			y += 2 * rowHeight
		}
	}
	return layout.Panel{
		Heading: v.Say("balance.greatest"), Draw: draw,
		Least: layout.Size{Width: names + 2*leastColumn, Height: height},
	}
}
