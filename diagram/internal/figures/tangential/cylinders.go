package tangential

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/forces"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/words"
)

// The curves of more than fewCylinders are a tangle, and are all drawn only for a reader who has asked for the causes
// too. Those of more than maxCylinders would be a grey band. Otherwise the first stands for the rest.
const fewCylinders, maxCylinders = 4, 12

// cylinderTrack returns the curve of the torque, or tangential force, of one of several cylinders.
func (v torqueView) cylinderTrack(t *engine.Train) geom.Track {
	var corners []kinematics.Angle
	for start := t.Cranks[0]; start < t.Cranks[0]+v.Cycle; start += t.Cycle {
		for _, corner := range t.Corners() {
			corners = append(corners, (start + corner).Wrap(v.Cycle))
		}
	}
	slices.Sort(corners)
	return figure.TrackAgainstAngle(v.Cycle, corners, func(θ kinematics.Angle) float64 {
		return t.At(θ-t.Cranks[0]).Torque / v.scale.LeverArm
	})
}

// cylindersPanel shows each cylinder's curve, and labels it at its peak.
func (v torqueView) cylindersPanel() layout.Panel {
	var (
		trains  []*engine.Train
		tracks  []geom.Track
		bounds  []geom.Box
		strokes []chart.Mark
	)
	for _, kind := range v.Trains {
		trains = append(trains, kind.Placed()...)
	}
	heading := v.Phrase("tangential.cylinders_heading")
	if forces.StrokeNames(v.Trains[0]) != nil {
		heading, strokes = v.Phrase("tangential.strokes_heading"), forces.CycleMarks(v.Builder, v.Trains[0], v.Cycle)
	}
	if len(trains) > maxCylinders || len(trains) > fewCylinders && !v.ShowsPanel("causes") {
		heading, trains = v.Phrase("tangential.first_cylinders_heading", strconv.Itoa(len(trains))), trains[:1]
	}
	for i, t := range trains {
		tracks = append(tracks, v.cylinderTrack(t))
		bounds = append(bounds, tracks[i].Bounds())
	}
	p := v.partsPanel(bounds)
	if y := &p.Chart.Y; y.Max > -y.Min {
		y.SpaceAbove = labelSpace
	} else {
		y.SpaceAbove, y.SpaceBelow = 1, labelSpace // which keeps the line of zero off the frame
	}
	p.Heading, p.Chart.Marks = heading, strokes
	p.Plot = func(c chart.Chart) {
		curves := make([]canvas.Curve, len(tracks))
		for i, track := range slices.Backward(tracks) {
			curves[i] = c.Plot(track, v.cylinderPen(i, len(tracks)), "cylinder-force")
		}
		if len(curves) == 1 { // which the heading names
			return
		}
		for i, curve := range curves {
			number := strconv.Itoa(i + 1)
			l := canvas.Label{Text: number, Color: curve.Pen.Color, Optional: true}
			if name := words.Escape(trains[i].Name); name != "" {
				l.Text, l.ShortText = name, number
			}
			crest := farthestFromLevel(curve.Points, c.PageXY(0, 0).Y)
			c.LabelPoint(crest, geom.Pt(0, crest.Y-c.PageXY(0, 0).Y), l)
		}
	}
	return p
}

// cylinderPen gives each of a few cylinders a pen of its own. Of many, only the
// first stands out.
func (v torqueView) cylinderPen(i, count int) canvas.Pen {
	pens := []canvas.Pen{
		ink.Pen(v.Pens.Green, ink.SecondaryWidth, nil),
		ink.Pen(v.Pens.Purple, canvas.MediumWidth, ink.Dashed),
		ink.Pen(v.Pens.Grey, canvas.MediumWidth, ink.Dotted),
	}
	if i > 0 && count > len(pens) {
		return ink.Pen(v.Pens.LightGrey, canvas.HairWidth, nil)
	}
	return pens[i]
}

// farthestFromLevel returns the point of a curve that is farthest from a level.
func farthestFromLevel(points []geom.Point, level float64) geom.Point {
	return slices.MaxFunc(points, func(a, b geom.Point) int {
		return cmp.Compare(math.Abs(a.Y-level), math.Abs(b.Y-level))
	})
}
