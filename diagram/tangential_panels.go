package diagram

import (
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// tangentialPlan holds the panels: the sum's; then the cylinders', or the sum
// from zero if that is magnified; and last that of the causes, if they need one.
type tangentialPlan struct {
	panels   []canvas.Panel
	causesIn int // the number of their panel, or leftOut
}

const leftOut = -1

// The heights of the panels, in mm.
const onlyHeight, sumHeight, cylindersHeight, causesHeight, wholeHeight = 82, 72, 36, 24, 20

func (d tangential) arrange(s *figure.Builder) tangentialPlan {
	if d.cramped(s) {
		return d.sumAlone(s)
	}
	bounds, heights, headings := [][]geom.Box{{d.band}}, []float64{onlyHeight}, []string{""}
	add := func(height float64, heading string) {
		bounds, heights, headings = append(bounds, nil), append(heights, height), append(headings, heading)
		heights[0] = sumHeight
	}
	causesHeading := "tangential.parts_heading"
	switch n := d.CylinderCount(); {
	case n > len(d.cylinders) && n > 1:
		add(cylindersHeight, s.Say("tangential.first_cylinders_heading", strconv.Itoa(n)))
	case n > 1:
		add(cylindersHeight, s.Say("tangential.cylinders_heading"))
	case d.thin():
		add(wholeHeight, s.Say("tangential.whole_heading"))
	}
	for _, cylinder := range d.cylinders {
		bounds[1] = append(bounds[1], cylinder.bounds)
		headings[0], causesHeading = s.Say("tangential.sum_heading"), "tangential.causes_heading"
	}
	if d.thin() {
		bounds[1] = append(bounds[1], d.band)
	}

	var plan tangentialPlan
	const mostBesideSum = 3
	switch several := d.cylinders != nil; {
	case several && (s.Brief || s.Landscape):
		plan.causesIn = leftOut // a small figure has room for only one kind of parts
	case len(d.causes) == 0:
	case several || d.Engine.Load != nil || len(d.causes) > mostBesideSum || (s.Brief && len(d.causes) == mostBesideSum):
		plan.causesIn = len(bounds)
		add(causesHeight, s.Say(causesHeading))
	}
	for _, c := range d.causes {
		if plan.causesIn != leftOut {
			bounds[plan.causesIn] = append(bounds[plan.causesIn], c.bounds)
		}
	}
	for i, own := range bounds {
		p := d.scale.Panel(s, own...)
		p.Height, p.Heading = s.PanelHeight(heights[i]), headings[i]
		if i > 0 { // the first has named the quantity, and given it as torque too
			p.Y.Name, p.Y.Unit, p.Right = "", plan.panels[0].Y.Unit, nil
		}
		plan.panels = append(plan.panels, p)
	}
	plan.panels[0] = d.sumPanel(s, plan.panels)
	return plan
}

// cramped reports whether a fixed height has no room for a second panel.
func (d tangential) cramped(s *figure.Builder) bool {
	least := 100.0 // mm, for two panels with the data, the legend and the notes
	if s.Narrow {
		least = 120
	}
	return s.Brief && d.fixedHeight > 0 && d.fixedHeight < least*s.Zoom
}

func (d tangential) sumAlone(s *figure.Builder) tangentialPlan {
	p := d.scale.Panel(s, d.band)
	p.Height = s.PanelHeight(onlyHeight)
	if d.thin() {
		s.Note(s.Say("vary.no_zero"))
	}
	return tangentialPlan{panels: []canvas.Panel{d.sumPanel(s, []canvas.Panel{p})}, causesIn: leftOut}
}

// sumPanel completes the first panel: with room for the dimension of ΔE and the
// extremes' labels, and magnified against the second if the sum is a thin band.
func (d tangential) sumPanel(s *figure.Builder, panels []canvas.Panel) canvas.Panel {
	const above, below = 9, 4 // mm
	p := panels[0]
	if p.Y.Floating = d.thin(); !p.Y.Floating {
		p.Y.Min, p.Y.Max = min(0, p.Y.Min), max(0, p.Y.Max)
	}
	perMillimetre := (p.Y.Max - p.Y.Min) / max(above, p.Height-above-below)
	p.Y.Min, p.Y.Max = p.Y.Min-below*perMillimetre, p.Y.Max+above*perMillimetre
	forces.MarkStrokes(s, &p, d.Analysis, d.Cycle)
	if !d.thin() || len(panels) == 1 {
		return p
	}
	p, times := forces.Enlarge(p, panels[1])
	if p.Heading == "" {
		p.Heading = s.Say("tangential.drive_heading")
	}
	p.Heading = s.Say("tangential.magnified_heading", p.Heading, s.Lang.Short(times))
	return p
}
