package live

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"sync"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// The bounds of a figure on the screen, in millimetres.
const (
	leastWidth = 70
	mostSize   = 600
)

// picture is a figure as the page shows it.
type picture struct {
	tag    string // differs whenever the figure may
	figure *diagram.Figure
	svg    string
	err    error
}

// place is the room that the page has for a diagram.
type place struct {
	Name   string  `json:"name"`
	Width  float64 `json:"width"`  // in the figure's millimetres
	Height float64 `json:"height"` // zero takes what the figure needs
	Tag    string  `json:"tag"`    // of the picture that is there now
}

// line is a marker, in the figure's millimetres.
type line struct {
	X1 float64 `json:"x1"`
	Y1 float64 `json:"y1"`
	X2 float64 `json:"x2"`
	Y2 float64 `json:"y2"`
}

// turns reports whether a diagram of an engine shows one crank angle. A valve
// diagram takes an angle only in place of an engine.
func turns(entry catalog.Entry) bool {
	return entry.Flags&catalog.FlagAngle != 0 && entry.Needs&engine.DataValve == 0
}

// show draws a diagram for its place, unless it is drawn already.
func (c *scene) show(entry catalog.Entry, at place) picture {
	s := c.drawing(entry)
	s.Width, s.Height = max(leastWidth, min(at.Width, mostSize)), max(0, min(at.Height, mostSize))
	s.Steady, s.NoTitle = true, true // the page sets the title, beside its buttons
	tag := fmt.Sprint(c.revision(), " ", s.Width, " ", s.Height)
	if turns(entry) {
		tag += fmt.Sprint(" ", s.Angle)
	}
	return c.picture(entry.Name, tag, func() (p picture) {
		defer func() { // net/http guards only the goroutine of the request
			if fault := recover(); fault != nil {
				p = picture{err: fmt.Errorf("%s cannot be drawn: %v", entry.Name, fault)}
			}
		}()
		if p.figure, p.err = fit(entry, c.input, s); p.err == nil {
			p.svg, p.err = inlineSVG(p.figure)
		}
		return p
	})
}

// fit draws a figure of the given size. If that is too low, it draws a larger
// one of the same shape for the page to scale down, and at last one as high as
// it likes.
func fit(entry catalog.Entry, in catalog.Input, s catalog.Settings) (*diagram.Figure, error) {
	if s.Height > 0 {
		for _, scale := range []float64{1, 1.12, 1.25, 1.5} {
			larger := s
			larger.Width, larger.Height = scale*s.Width, scale*s.Height
			if figure, err := entry.Draw(in, larger); err == nil {
				return figure, nil
			}
		}
	}
	s.Height = 0
	return entry.Draw(in, s)
}

// groupStyle finds a group's style attribute. Text cannot match: its < is escaped.
var groupStyle = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(<g [^>]*) style="[^"]*"`) })

// inlineSVG returns a figure without style attributes, which the content
// policy forbids. The page's style sheet says the same.
func inlineSVG(figure *diagram.Figure) (string, error) {
	svg, err := output.SVG.Encode(figure, 0)
	if err != nil {
		return "", err
	}
	return string(groupStyle().ReplaceAll(bytes.TrimSpace(svg), []byte("$1"))), nil
}

// marker returns where a picture shows the crank angle, or nil.
func (c *scene) marker(entry catalog.Entry, p picture) *line {
	angle := c.angle
	if entry.WholeEngine {
		angle = c.engineAngle()
	}
	from, to, ok := p.figure.Marker(angle)
	if !ok {
		return nil
	}
	return &line{from.X, from.Y, to.X, to.Y}
}

// revision differs whenever anything but the crank angle does.
func (c *scene) revision() string {
	o := c.options
	return fmt.Sprint(c.key, " ", o.Cylinder, " ", o.Units, " ", o.Theme, " ", cmp.Or(c.settings.Lang, "en"))
}
