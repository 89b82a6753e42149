package chart

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// The room that a chart takes beyond its frame, in mm.
const (
	// Padding is above and below every frame, for the outermost numbers.
	Padding = 1.6
	// AbscissaHeight is beneath the last chart of a stack, besides the Padding.
	AbscissaHeight = 7.6
	marksHeight    = 3.4
	// lastNumberRoom is to the right, for half of the abscissa's last number.
	lastNumberRoom = 3.5

	tickLength = 1.0
	tickGap    = tickLength + 0.7 // from the frame to a tick's number
)

// Headroom returns the room that the chart takes above its frame.
func (s Spec) Headroom() float64 {
	if len(s.Marks) > 0 {
		return Padding + marksHeight
	}
	return Padding
}

// scale is an upright scale, ready to be drawn.
type scale struct {
	ticks []Mark
	title []typeface.Line
	// numbersWidth is that of the widest number in the stack, with its tick.
	numbersWidth float64
}

func newScale(c *canvas.Canvas, a Axis, height float64) scale {
	s := scale{ticks: a.ticks(c.Lang, height), title: axisTitle(c, a, height+2*Padding)}
	s.numbersWidth = tickGap + widestTickText(c, s.ticks) + 1
	return s
}

// alignScales gives the scales on one side of a stack the same room, and returns it.
func alignScales(scales []*scale) (width float64) {
	numbers, lines := 0.0, 0
	for _, s := range scales {
		numbers, lines = max(numbers, s.numbersWidth), max(lines, len(s.title))
	}
	for _, s := range scales {
		s.numbersWidth = numbers
	}
	return numbers + canvas.LineSpacing(canvas.TypeSize)*float64(lines)
}

// Align prepares charts that stand one above the other, on the first one's
// abscissa. Each box holds a chart's frame from top to bottom, and its scales
// too from left to right.
func Align(c *canvas.Canvas, specs []Spec, boxes []geom.Box) []Chart {
	const leastForTwoScales = 110 // mm
	charts := make([]Chart, len(specs))
	var lefts, rights []*scale
	for i, spec := range specs {
		height := boxes[i].Height()
		y := spec.Y.Settled(height)
		charts[i] = Chart{Canvas: c, Box: boxes[i], Y: y, marks: spec.Marks, left: newScale(c, y, height)}
		if spec.Right != nil && spec.Ratio > 0 && boxes[i].Width() >= leastForTwoScales {
			second := *spec.Right
			second.Min, second.Max, second.Exact = y.Min*spec.Ratio, y.Max*spec.Ratio, true
			charts[i].right = newScale(c, second.Settled(height), height)
			for k := range charts[i].right.ticks {
				charts[i].right.ticks[k].At /= spec.Ratio
			}
		}
		lefts, rights = append(lefts, &charts[i].left), append(rights, &charts[i].right)
	}

	left := boxes[0].Min.X + alignScales(lefts)
	length := boxes[0].Max.X - max(lastNumberRoom, alignScales(rights)) - left
	if slices.ContainsFunc(specs, func(s Spec) bool { return s.Beside }) {
		length -= BesideRoom
	}
	switch {
	case specs[0].Length > 0:
		length = min(boxes[0].Max.X-left, specs[0].Length)
	case specs[0].Square && length > boxes[0].Height():
		left, length = left+(length-boxes[0].Height())/2, boxes[0].Height()
	}
	x := settleAbscissa(c, specs[0].X, length)
	for i := range charts {
		charts[i].X, charts[i].Box.Min.X, charts[i].Box.Max.X = x, left, left+length
	}
	return charts
}

// settleAbscissa chooses the step at which the numbers have room side by side.
func settleAbscissa(c *canvas.Canvas, x Axis, length float64) Axis {
	const leastSpacing, mostSpacing, numberGap = 9.5, 40, 2.5 // mm
	if x.Log {
		return x.logarithmic()
	}
	for spacing, free := leastSpacing, x; free.Step == 0; spacing *= 1.3 {
		x.Step = free.tickStep(length, spacing)
		distance := x.Step * x.unitFactor() / (x.Max - x.Min) * length
		if spacing > mostSpacing || widestTickText(c, x.ticks(c.Lang, length))+numberGap < distance {
			break
		}
	}
	return x
}

func widestTickText(c *canvas.Canvas, ticks []Mark) float64 {
	width := 0.0
	for _, t := range ticks {
		width = max(width, c.TextWidth(t.Text))
	}
	return width
}

// axisTitle returns an axis's title in one line if that fits the length, else in
// two, and else as its symbol and unit alone.
func axisTitle(c *canvas.Canvas, a Axis, length float64) []typeface.Line {
	tail := a.Symbol
	if a.Unit.Symbol != "" && a.Unit.Symbol != "°" {
		tail = strings.TrimSpace(tail + " (" + c.Lang.Symbol(a.Unit) + ")")
	}
	var lines []typeface.Line
	wrappings := [][]string{{strings.TrimSpace(a.Name + " " + tail)}, {a.Name, tail}, {tail}, strings.Fields(tail)}
	for _, texts := range wrappings {
		lines = nil
		for _, text := range texts {
			lines = append(lines, c.Typeset(text))
		}
		if !slices.ContainsFunc(lines, func(line typeface.Line) bool { return line.Width > length }) {
			break
		}
	}
	return lines
}
