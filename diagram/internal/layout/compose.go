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
	// Scene is the picture.
	Scene *scene.Scene
	// CaptionWithoutData says how to read the figure, and Caption is the same followed by the data. Both may hold
	// markup, such as *F* for an italic symbol and _{m} for a subscript.
	CaptionWithoutData, Caption string
	// ShownPanels and AvailablePanels are the names of the panels that the figure shows, and of all that it could
	// show.
	ShownPanels, AvailablePanels []string
	// AngleMarker returns the line that marks a crank angle. It is nil if the figure shows no crank angle.
	AngleMarker func(kinematics.Angle) (from, to geom.Point)
	// UnplacedLabels are the required labels that found no room.
	UnplacedLabels []string
	// MaxShrink and MaxGrow are the millimetres of height that the figure may lose or gain and still look right.
	MaxShrink, MaxGrow float64
	// HeightWarning says what was given up, if the requested height is too low even for squeezed panels.
	HeightWarning string
}

// content is what a figure is to show.
type content struct {
	Request
	builder *figure.Builder // what the figure is drawn with
	diagram Diagram         // all that could be shown
	title   string          // the full title, with the machine's name
	panels  []Panel         // the chosen panels
}

// Compose draws the chosen panels of a diagram, which has been described with
// the same builder.
func Compose(s *figure.Builder, request Request, d Diagram) (*Drawing, error) {
	err := request.check()
	if err != nil {
		return nil, err
	}
	s.ShownPanels, err = d.choosePanels(request.Panels)
	if err != nil {
		return nil, err
	}
	request.Width = cmp.Or(request.Width, defaultWidth)
	c := content{Request: request, builder: s, diagram: d, title: d.Title, panels: d.makePanels(s.ShownPanels)}
	if d.Subject != "" {
		c.title = s.Phrase("figure.title", d.Title, d.Subject)
	}
	c.title = cmp.Or(words.Escape(request.Title), c.title)

	if request.Height == 0 {
		size, _ := request.typeSize()
		p := c.measure(size)
		sizes := p.naturalSizing()
		return c.finish(p, sizes, p.height(sizes)), nil
	}
	p, warning, err := c.fitHeight()
	if err != nil {
		return nil, err
	}
	drawing := c.finish(p, p.sizingToFill(request.Height), request.Height)
	drawing.HeightWarning = warning
	return drawing, nil
}

// fitHeight measures the figure in the largest type at which it fits its fixed
// height. If that is too small, it moves the line of data to the caption,
// shrinks the type further, and returns a warning.
func (c *content) fitHeight() (p page, warning string, err error) {
	const smallestTypeSize = 3 // points; if the figure does not fit even in this type, that is an error
	size, minSize := c.typeSize()
	p, fits := c.shrinkToFit(size, minSize)
	if fits {
		return p, "", nil
	}
	tooLow := fmt.Sprintf("a height of %.6g mm is too low: at a width of %.6g mm this figure needs at least %.0f mm",
		c.Height, c.Width, math.Ceil(p.height(smallestSizing)))
	var losses []string
	if !c.NoData && p.dataLine.Height > dataGap {
		c.NoData, losses = true, append(losses, "its line of data is left to the caption")
	}
	p, fits = c.shrinkToFit(minSize, smallestTypeSize)
	if !fits {
		return p, "", fmt.Errorf("%s; leave the height out to let it choose", tooLow)
	}
	size = p.zoom * canvas.TypeSize
	if size < minSize {
		losses = append(losses, fmt.Sprintf("its type shrinks to %.1f pt", size))
	}
	return p, tooLow + ", so " + strings.Join(losses, " and "), nil
}

// shrinkToFit measures the figure in ever smaller type, until it fits its height.
func (c content) shrinkToFit(size, minSize float64) (p page, fits bool) {
	const shrinkFactor = 1.04 // the size of type is divided by this at each try
	for {
		p = c.measure(size)
		fits = p.height(smallestSizing) <= c.Height
		if fits || size <= minSize {
			return p, fits
		}
		size = max(minSize, size/shrinkFactor)
	}
}

// finish draws the figure in the middle of the given height on paper.
func (c content) finish(p page, sizes sizing, height float64) *Drawing {
	s, topMargin := c.builder, (height-p.height(sizes))/2
	p.draw(s, sizes, topMargin/p.zoom)
	d := &Drawing{
		Scene: s.Scene(height / p.zoom), CaptionWithoutData: c.captionWithoutData(), Caption: c.caption(),
		ShownPanels: s.ShownPanels, AvailablePanels: c.diagram.availablePanels(), UnplacedLabels: s.UnplacedLabels,
	}
	// Only charts stretch. A figure of drawings alone shrinks only if it is tall.
	const tallFigure = 85 // the height in mm above which a figure counts as tall
	d.MaxGrow = max(0, p.height(stretchedSizing)-height)
	d.MaxShrink = min(max(d.MaxGrow/2, height-tallFigure), height-p.height(smallestSizing))
	d.Scene.Width, d.Scene.Height = c.Width, height // free of the zoom's rounding
	d.Scene.Title, d.Scene.Desc = words.Plain(c.title), words.Plain(d.Caption)
	if marker := s.AngleMarker; marker != nil {
		d.AngleMarker = func(angle kinematics.Angle) (from, to geom.Point) {
			from, to = marker(angle)
			return from.Mul(p.zoom), to.Mul(p.zoom)
		}
	}
	return d
}
