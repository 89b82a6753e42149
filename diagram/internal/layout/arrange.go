package layout

import (
	"math"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// The room between the parts of a figure, in mm.
const columnGap, rowGap, headingGap = 3.0, 2.5, 1.0

// stack is a drawing, a table, or charts one above the other.
type stack struct {
	panels []Panel
	width  float64
	// Headings are measured for the width, and so is a table.
	headings []canvas.Block
	table    canvas.Block
}

// row is stacks side by side.
type row []stack

// arrange puts the panels into stacks, and lets these flow into rows.
func arrange(s *figure.Builder, panels []Panel, width float64) []row {
	var stacks []stack
	for i, p := range panels {
		if p.Table != nil {
			p.Least.Width = s.TableWidth(*p.Table, width)
		}
		if i == 0 || !shareAbscissa(panels[i-1], p) {
			stacks = append(stacks, stack{})
		}
		last := &stacks[len(stacks)-1]
		last.panels, last.width = append(last.panels, p), max(last.width, p.Least.Width)
	}

	var rows []row
	for len(stacks) > 0 {
		count := 1
		for count < len(stacks) && row(stacks[:count+1]).width() <= width {
			count++
		}
		if count > 2 && len(stacks) == count+1 { // rather than leave one alone in the last row
			count--
		}
		rows, stacks = append(rows, row(stacks[:count]).widen(s, width)), stacks[count:]
	}
	return rows
}

func shareAbscissa(a, b Panel) bool {
	return a.Chart != nil && b.Chart != nil && !a.Alone && !b.Alone && a.Set == b.Set && a.Chart.X.Equal(b.Chart.X)
}

func (r row) width() float64 {
	width := columnGap * float64(len(r)-1)
	for _, st := range r {
		width += st.width
	}
	return width
}

// widen shares the width among the stacks, and measures their texts for it.
func (r row) widen(s *figure.Builder, width float64) row {
	gaps := columnGap * float64(len(r)-1)
	factor := (width - gaps) / (r.width() - gaps)
	for i := range r {
		st := &r[i]
		st.width *= factor
		for _, p := range st.panels {
			// The magnification is not known yet, so a long number keeps its place.
			st.headings = append(st.headings, s.HeadingBlock(p.heading(s, 8888), st.width))
			if p.Table != nil {
				st.table = s.TableBlock(*p.Table, st.width)
			}
		}
	}
	return r
}

// heading returns the panel's heading, with the magnification if that is worth stating.
func (p Panel) heading(s *figure.Builder, magnification float64) string {
	const leastStatedMagnification = 1.5
	if !p.Magnified || magnification < leastStatedMagnification {
		return p.Heading
	}
	twoFigures, _ := strconv.ParseFloat(strconv.FormatFloat(magnification, 'e', 1, 64), 64)
	return s.Say("figure.magnified", p.Heading, s.Lang.Short(twoFigures))
}

// sizing says how the panels give way to the height of the figure.
type sizing struct {
	// No panel is higher than limit times its least height. Those that have
	// most to spare are thus squeezed first.
	limit float64
	// Charts are then stretched by this factor.
	stretch float64
}

const (
	pageWidth      = 148 // mm on the canvas, at which a chart has its Aspect
	tallestDrawing = 118 // mm on the canvas
)

// height returns the height of a drawing, or of a chart's frame.
func (p Panel) height(width float64, z sizing) float64 {
	if p.Aspect == 0 {
		return p.Least.Height
	}
	if p.Chart == nil {
		return max(p.Least.Height, min(width/p.Aspect, tallestDrawing, z.limit*p.Least.Height))
	}
	// By the root, so that a narrow chart is not as much lower as it is narrower.
	preferred := math.Sqrt(width*pageWidth) / p.Aspect
	return z.stretch * max(p.Least.Height, min(preferred, z.limit*p.Least.Height))
}

// heights returns the height of a stack's texts and scales, and that of its pictures.
func (st stack) heights(z sizing) (fixed, pictures float64) {
	fixed = st.table.Height
	for i, p := range st.panels {
		fixed += st.headroom(i)
		pictures += p.height(st.width, z)
		if p.Chart != nil {
			fixed += chart.Padding
		}
	}
	if st.panels[0].Chart != nil {
		fixed += chart.XAxisHeight
	}
	return fixed, pictures
}

// headroom returns the room above the ith picture.
func (st stack) headroom(i int) float64 {
	room := st.headings[i].Height
	if i > 0 && room > 0 {
		room += headingGap
	}
	if spec := st.panels[i].Chart; spec != nil {
		room += spec.SpaceAbove()
	}
	return room
}

func (r row) height(z sizing) (height float64) {
	for _, st := range r {
		fixed, pictures := st.heights(z)
		height = max(height, fixed+pictures)
	}
	return height
}

// draw draws the stack into a box of its row's height.
func (st stack) draw(s *figure.Builder, box geom.Box, z sizing) {
	const mostGrowth = 1.5 // of a chart beside something taller
	fixed, pictures := st.heights(z)
	var (
		tops  []geom.Point
		boxes []geom.Box
		specs []chart.Spec
	)
	y := box.Min.Y
	for i, p := range st.panels {
		height := p.height(st.width, z)
		switch {
		case p.Chart == nil:
			height = box.Height() - fixed
		case p.Aspect != 0:
			height *= min(mostGrowth, (box.Height()-fixed)/pictures)
		}
		y += st.headroom(i)
		top := y - st.headings[i].Height
		if p.Chart != nil {
			top, specs = top-p.Chart.SpaceAbove(), append(specs, *p.Chart)
		}
		tops, boxes = append(tops, geom.Pt(box.Min.X, top)), append(boxes, geom.Rect(box.Min.X, y, box.Max.X, y+height))
		y += height + chart.Padding
	}

	if p := st.panels[0]; p.Chart == nil {
		s.DrawGroup("panel "+p.name, boxes[0], func() {
			st.headings[0].Draw(tops[0])
			if p.Table != nil {
				st.table.Draw(boxes[0].Min)
			} else {
				p.Draw(boxes[0])
			}
		})
		return
	}
	charts := chart.Align(s.Canvas, specs, boxes)
	for i, p := range st.panels {
		c := charts[i]
		s.DrawGroup("panel "+p.name, c.Box, func() {
			s.HeadingBlock(p.heading(s, c.YScale()/charts[0].YScale()), st.width).Draw(tops[i])
			c.DrawFrame()
			if i == len(charts)-1 {
				c.DrawXAxis()
			}
			p.Plot(c)
		})
	}
}
