package live

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
)

// The bounds of a figure on the screen, in millimetres.
const (
	minWidth = 70
	maxSize  = 600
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
	Name    string   `json:"name"`
	Width   float64  `json:"width"`             // in the figure's millimetres
	Height  float64  `json:"height"`            // zero takes what the figure needs
	Tag     string   `json:"tag"`               // of the picture that is there now
	Options []string `json:"options,omitempty"` // the diagram's own, each as NAME=VALUE
	NoData  bool     `json:"noData,omitempty"`  // the line of data is left to the caption
}

// line is a marker, in the figure's millimetres.
type line struct {
	X1 float64 `json:"x1"`
	Y1 float64 `json:"y1"`
	X2 float64 `json:"x2"`
	Y2 float64 `json:"y2"`
}

// drawForPlace draws a diagram for its place, unless it is drawn already.
func (c *scene) drawForPlace(entry catalog.Entry, at place) picture {
	width, height := max(minWidth, min(at.Width, maxSize)), max(0, min(at.Height, maxSize))
	tag := fmt.Sprintf("%s %g %g %q %t", c.revision(), width, height, at.Options, at.NoData)
	if showsAngle(entry) {
		tag += fmt.Sprint(" ", c.angle)
	}
	return c.picture(entry.Name, tag, func() (p picture) {
		defer func() { // net/http guards only the goroutine of the request
			if fault := recover(); fault != nil {
				p = picture{err: fmt.Errorf("%s cannot be drawn: %v", entry.Name, fault)}
			}
		}()
		in, s, err := c.drawingWith(entry, at.Options)
		if err != nil {
			return picture{err: err}
		}
		s.Width, s.Height, s.NoData = width, height, at.NoData
		s.Steady, s.NoTitle = true, true // the page sets the title, beside its buttons
		p.figure, p.err = entry.Draw(in, s)
		if height > 0 && (p.err != nil || p.figure.Cramped() != "") {
			s.Height = 0 // rather than shrink its type, it overflows its place
			p.figure, p.err = entry.Draw(in, s)
		}
		if p.err == nil {
			p.svg, p.err = inlineSVG(p.figure)
		}
		return p
	})
}

// inlineSVG returns a figure without the style attribute of its group, which the
// content policy forbids. The page's style sheet says the same.
func inlineSVG(figure *diagram.Figure) (string, error) {
	svg, err := output.SVG.Encode(figure, 0)
	if err != nil {
		return "", err
	}
	head, group, _ := strings.Cut(string(bytes.TrimSpace(svg)), "<g ") // text cannot match: its < is escaped
	before, style, _ := strings.Cut(group, ` style="`)
	_, after, _ := strings.Cut(style, `"`)
	return head + "<g " + before + after, nil
}

// marker returns where a picture shows an angle of the chosen cylinder's crank, or nil.
func (c *scene) marker(entry catalog.Entry, p picture, angle kinematics.Angle) *line {
	if entry.WholeEngine {
		angle = c.engineAngle(angle)
	}
	from, to, ok := p.figure.Marker(angle)
	if !ok {
		return nil
	}
	round := func(mm float64) float64 { return math.Round(1000*mm) / 1000 } // it halves the bytes of a track
	return &line{round(from.X), round(from.Y), round(to.X), round(to.Y)}
}

// cycleMarkers returns the markers of a whole cycle, by which the page finds the angle under the pointer.
func (c *scene) cycleMarkers(entry catalog.Entry, p picture) []line {
	const step = 5 // degrees
	var track []line
	for angle := kinematics.Angle(0); angle <= c.input.Analysis.Cycle; angle += step {
		if marker := c.marker(entry, p, angle); marker != nil {
			track = append(track, *marker)
		}
	}
	return track
}

// revision differs whenever anything but the crank angle does.
func (c *scene) revision() string {
	o := c.options
	return fmt.Sprint(c.key, " ", o.Cylinder, " ", o.Units, " ", o.Theme, " ", cmp.Or(c.settings.Lang, "en"))
}
