package balance

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/diagram/internal/scene"
)

// horizontalAndVerticalAmplitudes returns the horizontal (X) and vertical (Y) amplitudes of the force or couple e,
// each added up over the orders in s.
func (v balanceView) horizontalAndVerticalAmplitudes(e frameEffect, s orderSeries) (sum geom.Point) {
	for _, order := range s.addedOrders {
		sum = sum.Add(geom.Pt(e.harmonicOf(order).Amplitudes()))
	}
	if v.isVertical() {
		return geom.Pt(sum.Y, sum.X)
	}
	return sum
}

// uncancelledEffects returns those of the force and the couple that are known, and differ from zero in at least one
// of the given rows or curves.
func (v balanceView) uncancelledEffects(in []orderSeries) []frameEffect {
	return slices.DeleteFunc(v.knownEffects(), func(e frameEffect) bool { return e.upperBound(in...) == 0 })
}

// barsPanel is a table of the greatest values in a turn, with a bar for each. The forces
// have one scale, and the couples another. If everything cancels, it lists the forces.
func (v balanceView) barsPanel(rows []orderSeries) layout.Panel {
	// These sizes are in mm. rowHeight is the height of a row, halfBar is half the thickness of a bar, and gap is the
	// space between a bar and its number. numberRoom is the width kept for that number, and leastColumn is the least
	// width of a column of bars.
	const rowHeight, halfBar, gap, numberRoom, leastColumn = 5.4, 1.4, 1.2, 18, 26
	effects := v.uncancelledEffects(rows)
	if len(effects) == 0 {
		effects = []frameEffect{forceEffect}
	}
	names := v.TextWidth(v.Phrase("balance.greatest_couple"))
	for _, row := range rows {
		names = max(names, v.TextWidth(row.label))
	}
	names += 3 * gap
	height := rowHeight * float64(len(effects)*(len(rows)+2)-1)

	draw := func(box geom.Box) {
		column, y := (box.Width()-names)/2, box.Centre().Y-(height-rowHeight)/2
		write := func(text string, x float64) {
			at := geom.Pt(box.Min.X+x, y+canvas.CapHeight(canvas.TypeSize)/2)
			v.DrawText(scene.Text{Line: v.Typeset(text), At: at, Class: "table"})
		}
		for _, e := range effects {
			write(v.Phrase("balance.greatest_"+e.wordKey), 0)
			write(v.Phrase("balance.horizontal"), names)
			write(v.Phrase("balance.vertical"), names+column)
			v.Segment(geom.Pt(box.Min.X, y+rowHeight/2), geom.Pt(box.Max.X, y+rowHeight/2), thinPen, "table")
			for _, row := range rows {
				y += rowHeight
				write(row.label, 0)
				sizes := v.horizontalAndVerticalAmplitudes(e, row)
				for i, size := range []float64{sizes.X, sizes.Y} {
					x := names + float64(i)*column
					if size > 0 {
						length := (column - numberRoom) * size / e.upperBound(rows...)
						v.FilledShape(rectangleOnAxis(geom.Pt(box.Min.X+x, y), geom.Pt(1, 0), 0, length, halfBar),
							thinPen, row.pen.Color, "bar")
						x += length + gap
					}
					write(v.FormatResult(e.dimension, size), x)
				}
			}
			y += 2 * rowHeight
		}
	}
	return layout.Panel{
		Draw: draw, Caption: v.couplesSentence(rows),
		MinSize: layout.Size{Width: names + 2*leastColumn, Height: height},
	}
}
