package layout

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/scene"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Drawing is a finished figure.
type Drawing struct {
	Scene *scene.Scene
	// Caption is the Reading, followed by the data. Both are in the notation of package words.
	Reading, Caption string
	// Shown and Available are the names of the panels that it has, and that it could have.
	Shown, Available []string
	Marker           func(kinematics.Angle) (from, to geom.Point) // nil if it shows no crank angle
	Unplaced         []string                                     // the labels that found no room
	Shrink, Grow     float64                                      // mm by which its height could be less or more
	Cramped          string                                       // what a fixed height has cost, beyond squeezed panels
}

// content is what a figure is to show.
type content struct {
	Request
	s       *figure.Builder
	diagram Diagram
	title   string
	panels  []Panel
}

// Compose draws the chosen panels of a diagram, which has been described with
// the same builder.
func Compose(s *figure.Builder, o Request, d Diagram) (*Drawing, error) {
	err := o.check()
	if err != nil {
		return nil, err
	}
	s.Shown, err = d.choose(o.Panels)
	if err != nil {
		return nil, err
	}
	o.Width = cmp.Or(o.Width, defaultWidth)
	c := content{Request: o, s: s, diagram: d, title: d.Title, panels: d.panels(s.Shown)}
	if d.Subject != "" {
		c.title = s.Say("figure.title", d.Title, d.Subject)
	}
	c.title = cmp.Or(words.Escape(o.Title), c.title)

	if o.Height == 0 {
		size, _ := o.typeSize()
		p := c.measure(size)
		z := p.naturalSizing()
		return c.finish(p, z, p.height(z)), nil
	}
	p, cramped, err := c.fitHeight()
	if err != nil {
		return nil, err
	}
	drawing := c.finish(p, p.sizingToFill(o.Height), o.Height)
	drawing.Cramped = cramped
	return drawing, nil
}

// fitHeight measures the figure in the largest type at which it fits its fixed
// height. If that is too small, it moves the line of data to the caption,
// shrinks the type further, and returns a warning.
func (c *content) fitHeight() (p page, warning string, err error) {
	const tiniestType = 3 // points
	size, least := c.typeSize()
	p, fits := c.shrinkToFit(size, least)
	if fits {
		return p, "", nil
	}
	tooLow := fmt.Sprintf("a height of %.6g mm is too low: at a width of %.6g mm this figure needs at least %.0f mm",
		c.Height, c.Width, math.Ceil(p.height(smallest)))
	var losses []string
	if !c.NoData && p.dataLine.Height > dataGap {
		c.NoData, losses = true, append(losses, "its line of data is left to the caption")
	}
	p, fits = c.shrinkToFit(least, tiniestType)
	if !fits {
		return p, "", fmt.Errorf("%s; leave the height out to let it choose", tooLow)
	}
	size = p.zoom * canvas.TypeSize
	if size < least {
		losses = append(losses, fmt.Sprintf("its type shrinks to %.1f pt", size))
	}
	return p, tooLow + ", so " + strings.Join(losses, " and "), nil
}

// shrinkToFit measures the figure in ever smaller type, until it fits its height.
func (c content) shrinkToFit(size, least float64) (p page, fits bool) {
	const shrinkFactor = 1.04
	for {
		p = c.measure(size)
		fits = p.height(smallest) <= c.Height
		if fits || size <= least {
			return p, fits
		}
		size = max(least, size/shrinkFactor)
	}
}

// finish draws the figure in the middle of the given height on paper.
func (c content) finish(p page, z sizing, height float64) *Drawing {
	s, blank := c.s, (height-p.height(z))/2
	p.draw(s, z, blank/p.zoom)
	d := &Drawing{
		Scene: s.Scene(height / p.zoom), Reading: c.captionWithoutData(), Caption: c.caption(),
		Shown: s.Shown, Available: c.diagram.available(), Unplaced: s.UnplacedLabels,
	}
	// Only charts stretch. A figure of drawings alone shrinks only if it is tall.
	const tallFigure = 85 // mm
	d.Grow = max(0, p.height(stretched)-height)
	d.Shrink = min(max(d.Grow/2, height-tallFigure), height-p.height(smallest))
	d.Scene.Width, d.Scene.Height = c.Width, height // free of the zoom's rounding
	d.Scene.Title, d.Scene.Desc = words.Plain(c.title), words.Plain(d.Caption)
	if marker := s.Marker; marker != nil {
		d.Marker = func(angle kinematics.Angle) (from, to geom.Point) {
			from, to = marker(angle)
			return from.Mul(p.zoom), to.Mul(p.zoom)
		}
	}
	return d
}
