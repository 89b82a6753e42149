package chart

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/typeface"
)

// These are the sizes of what lies outside a chart's frame, in mm.
const (
	// Padding is the space above and below a chart's frame, into which the top and bottom numbers of the y axis reach.
	Padding = 1.6
	// XAxisHeight is the space for the numbers and title of the x axis, beneath the lowest of several charts that
	// share it. It comes in addition to the Padding.
	XAxisHeight = 7.6
	// marksHeight is the space above the frame for the texts of Spec.Marks, which name places along the x axis.
	marksHeight = 3.4
	// lastNumberOverhang is the space to the right of the frame, for half of the last number on the x axis.
	lastNumberOverhang = 3.5

	tickLength = 1.0              // the length of a tick that has a number
	tickGap    = tickLength + 0.7 // the distance from the frame to a tick's number
)

// SpaceAbove returns the height that the chart needs above its frame, in mm.
func (s Spec) SpaceAbove() float64 {
	if len(s.Marks) > 0 {
		return Padding + marksHeight
	}
	return Padding
}

// verticalScale is the ticks and title of a y axis, ready to be drawn.
type verticalScale struct {
	ticks []Mark          // the numbered values
	title []typeface.Line // the lines of the title
	// numbersWidth is the width in mm that is kept for the ticks and their numbers. Charts that stand one above the
	// other all get the greatest of their widths.
	numbersWidth float64
}

// newVerticalScale chooses the ticks and the title for a y axis of the given height.
func newVerticalScale(c *canvas.Canvas, a Axis, height float64) verticalScale {
	s := verticalScale{ticks: a.ticks(c.Lang, height), title: axisTitle(c, a, height+2*Padding)}
	s.numbersWidth = tickGap + widestTickText(c, s.ticks) + 1
	return s
}

// alignScales gives the scales on one side of stacked charts the same width, and returns that width.
func alignScales(scales []*verticalScale) (width float64) {
	numbers, lines := 0.0, 0
	for _, s := range scales {
		numbers, lines = max(numbers, s.numbersWidth), max(lines, len(s.title))
	}
	for _, s := range scales {
		s.numbersWidth = numbers
	}
	return numbers + canvas.LineSpacing(canvas.TypeSize)*float64(lines)
}

// Align prepares charts that stand one above the other and share the first one's x axis. Each box gives the top
// and bottom of a chart's frame. Its width includes the scales on both sides.
func Align(c *canvas.Canvas, specs []Spec, boxes []geom.Box) []Chart {
	// A chart narrower than minWidthForTwoScales, in mm, leaves out its right y axis.
	const minWidthForTwoScales = 110
	charts := make([]Chart, len(specs))
	var lefts, rights []*verticalScale
	for i, spec := range specs {
		height := boxes[i].Height()
		y := spec.Y.Resolved(height)
		charts[i] = Chart{Canvas: c, Box: boxes[i], Y: y, marks: spec.Marks, leftScale: newVerticalScale(c, y, height)}
		if spec.RightAxis != nil && spec.RightRatio > 0 && boxes[i].Width() >= minWidthForTwoScales {
			second := *spec.RightAxis
			second.Min, second.Max, second.ExactRange = y.Min*spec.RightRatio, y.Max*spec.RightRatio, true
			charts[i].rightScale = newVerticalScale(c, second.Resolved(height), height)
			for k := range charts[i].rightScale.ticks {
				charts[i].rightScale.ticks[k].At /= spec.RightRatio
			}
		}
		lefts, rights = append(lefts, &charts[i].leftScale), append(rights, &charts[i].rightScale)
	}

	left := boxes[0].Min.X + alignScales(lefts)
	length := boxes[0].Max.X - max(lastNumberOverhang, alignScales(rights)) - left
	if slices.ContainsFunc(specs, func(s Spec) bool { return s.HasDimensionBeside }) {
		length -= DimensionBesideWidth
	}
	switch {
	case specs[0].XLength > 0:
		length = min(boxes[0].Max.X-left, specs[0].XLength)
	case specs[0].Square && length > boxes[0].Height():
		left, length = left+(length-boxes[0].Height())/2, boxes[0].Height()
	}
	x := resolveXAxis(c, specs[0].X, length)
	for i := range charts {
		charts[i].X, charts[i].Box.Min.X, charts[i].Box.Max.X = x, left, left+length
	}
	return charts
}

// resolveXAxis returns the x axis with a step at which its numbers have room side by side.
func resolveXAxis(c *canvas.Canvas, x Axis, length float64) Axis {
	// The spacing of the ticks is tried from minSpacing upwards, until it passes maxSpacing or leaves numberGap between
	// two numbers. All three are in mm.
	const minSpacing, maxSpacing, numberGap = 9.5, 40, 2.5
	if x.Log {
		return x.logarithmic()
	}
	for spacing, original := minSpacing, x; original.Step == 0; spacing *= 1.3 {
		x.Step = original.tickStep(length, spacing)
		distance := x.Step * x.unitFactor() / (x.Max - x.Min) * length
		if spacing > maxSpacing || widestTickText(c, x.ticks(c.Lang, length))+numberGap < distance {
			break
		}
	}
	return x
}

// widestTickText returns the width of the widest of the ticks' texts, in mm.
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
	symbolAndUnit := a.Symbol
	if a.Unit.Symbol != "" && a.Unit.Symbol != "°" {
		symbolAndUnit = strings.TrimSpace(symbolAndUnit + " (" + c.Lang.Symbol(a.Unit) + ")")
	}
	var lines []typeface.Line
	wrappings := [][]string{
		{strings.TrimSpace(a.Name + " " + symbolAndUnit)},
		{a.Name, symbolAndUnit},
		{symbolAndUnit},
		strings.Fields(symbolAndUnit),
	}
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
