package balance

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// amplitudes adds up, for a series, the greatest horizontal and vertical sizes of an effect.
func (v view) amplitudes(e effect, s series) (sum geom.Point) {
	for _, order := range s.orders {
		sum = sum.Add(geom.Pt(e.of(order).Amplitudes()))
	}
	if v.isVertical() {
		return geom.Pt(sum.Y, sum.X)
	}
	return sum
}

// effectsInTable returns the effects of the table, which leaves out forces that all cancel
// where there is a couple to show.
func (v view) effectsInTable() []effect {
	all := v.effects()
	if len(all) > 1 && force.greatest(v.orders()...) == 0 && couple.greatest(v.orders()...) > 0 {
		return all[1:]
	}
	return all
}

// ordersPanel is a table of the greatest values in a turn, with a bar for each.
// The forces have one scale, and the couples another.
func (v view) ordersPanel() layout.Panel {
	const rowHeight, halfBar, gap, numberRoom, leastColumn = 5.4, 1.4, 1.2, 16, 23 // mm
	rows, effects := v.orders(), v.effectsInTable()
	names := v.Measure(v.Say("balance.greatest_couple"))
	for _, row := range rows {
		names = max(names, v.Measure(row.name))
	}
	names += 3 * gap
	height := rowHeight * float64(len(effects)*(len(rows)+2)-1)

	draw := func(box geom.Box) {
		column, y := (box.Width()-names)/2, box.Centre().Y-(height-rowHeight)/2
		write := func(text string, x float64) {
			at := geom.Pt(box.Min.X+x, y+canvas.CapHeight(canvas.TypeSize)/2)
			v.Put(scene.Text{Line: v.Set(text), At: at, Class: "table"})
		}
		for _, e := range effects {
			write(v.Say("balance.greatest_"+e.name), 0)
			write(v.Say("balance.horizontal"), names)
			write(v.Say("balance.vertical"), names+column)
			v.Segment(geom.Pt(box.Min.X, y+rowHeight/2), geom.Pt(box.Max.X, y+rowHeight/2), thinPen, "table")
			for _, row := range rows {
				y += rowHeight
				write(row.name, 0)
				sizes := v.amplitudes(e, row)
				for i, size := range []float64{sizes.X, sizes.Y} {
					x := names + float64(i)*column
					if size > 0 {
						length := (column - numberRoom) * size / e.greatest(rows...)
						v.Body(slab(geom.Pt(box.Min.X+x, y), geom.Pt(1, 0), 0, length, halfBar), thinPen, row.pen.Color, "bar")
						x += length + gap
					}
					write(v.Computed(e.dimension, size), x)
				}
			}
			y += 2 * rowHeight
		}
	}
	return layout.Panel{
		Draw: draw, Caption: v.couplesSentence(),
		Least: layout.Size{Width: names + 2*leastColumn, Height: height},
	}
}
