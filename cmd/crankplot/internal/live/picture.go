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

// These limit the size of a figure on the screen, in millimetres.
const (
	minWidth = 70  // the least width
	maxSize  = 600 // the greatest width, and the greatest height
)

// picture is a drawn figure, ready for the web page.
type picture struct {
	tag    string          // identifies all that it was drawn from, so an equal tag means an equal figure
	figure *diagram.Figure // nil if it could not be drawn
	svg    string          // the figure, ready to be put into the page
	err    error           // why it could not be drawn
}

// diagramSlot is the space that the web page has for a diagram, with the options chosen for it.
type diagramSlot struct {
	Name    string   `json:"name"`              // the diagram's name in the catalog
	Width   float64  `json:"width"`             // in the figure's millimetres
	Height  float64  `json:"height"`            // zero takes what the figure needs
	Tag     string   `json:"tag"`               // the tag of the picture that the slot shows now
	Options []string `json:"options,omitempty"` // the diagram's own options, each as NAME=VALUE
	NoData  bool     `json:"noData,omitempty"`  // the line that lists the engine's data goes in the caption
}

// markerLine is the line that marks a crank angle in a figure, from (X1, Y1) to (X2, Y2) in the figure's
// millimetres.
type markerLine struct {
	X1 float64 `json:"x1"`
	Y1 float64 `json:"y1"`
	X2 float64 `json:"x2"`
	Y2 float64 `json:"y2"`
}

// drawForSlot draws a diagram to fit its slot, unless that picture is cached.
func (page *pageState) drawForSlot(entry catalog.Entry, slot diagramSlot) picture {
	width, height := max(minWidth, min(slot.Width, maxSize)), max(0, min(slot.Height, maxSize))
	tag := fmt.Sprintf("%s %g %g %q %t", page.pictureKey(), width, height, slot.Options, slot.NoData)
	if showsAngle(entry) {
		tag += fmt.Sprint(" ", page.angle)
	}
	return page.cachedPicture(entry.Name, tag, func() (p picture) {
		defer func() { // net/http guards only the goroutine of the request
			if fault := recover(); fault != nil {
				p = picture{err: fmt.Errorf("%s cannot be drawn: %v", entry.Name, fault)}
			}
		}()
		in, s, err := page.drawSettingsWith(entry, slot.Options)
		if err != nil {
			return picture{err: err}
		}
		s.Width, s.Height, s.NoData = width, height, slot.NoData
		s.Steady, s.NoTitle = true, true // the page sets the title, beside its buttons
		p.figure, p.err = entry.Draw(in, s)
		if height > 0 && (p.err != nil || p.figure.Cramped() != "") {
			s.Height = 0 // rather than shrink its type, it overflows its slot
			p.figure, p.err = entry.Draw(in, s)
		}
		if p.err == nil {
			p.svg, p.err = inlineSVG(p.figure)
		}
		return p
	})
}

// inlineSVG returns a figure as SVG to put into the web page. It removes the style attribute of the outer <g> element,
// which the Content-Security-Policy forbids. The page's style sheet sets the same style.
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

// angleMarker returns the line that marks a crank angle of the chosen cylinder in a picture. It returns nil if the
// diagram has no place for it.
func (page *pageState) angleMarker(entry catalog.Entry, p picture, angle kinematics.Angle) *markerLine {
	if entry.WholeEngine {
		angle = page.engineAngle(angle)
	}
	from, to, ok := p.figure.Marker(angle)
	if !ok {
		return nil
	}
	round := func(mm float64) float64 { return math.Round(1000*mm) / 1000 } // it halves the bytes of a track
	return &markerLine{round(from.X), round(from.Y), round(to.X), round(to.Y)}
}

// cycleMarkers returns the marker lines at even steps of the crank angle through a whole cycle. The web page uses them
// to find the angle under the mouse pointer.
func (page *pageState) cycleMarkers(entry catalog.Entry, p picture) []markerLine {
	const step = 5 // degrees of crank angle between two markers
	var track []markerLine
	for angle := kinematics.Angle(0); angle <= page.input.Analysis.Cycle; angle += step {
		if marker := page.angleMarker(entry, p, angle); marker != nil {
			track = append(track, *marker)
		}
	}
	return track
}

// pictureKey returns the part of a picture's tag that all diagrams share. It identifies the engine, the chosen
// cylinder, the units, the theme and the language, but not the crank angle.
func (page *pageState) pictureKey() string {
	o := page.options
	return fmt.Sprint(page.key, " ", o.Cylinder, " ", o.Units, " ", o.Theme, " ", cmp.Or(page.settings.Lang, "en"))
}
