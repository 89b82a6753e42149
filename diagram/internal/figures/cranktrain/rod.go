package cranktrain

import (
	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/layout"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// rodWhip is a connecting rod at a crank angle, with its whip: the bending that its own inertia causes.
type rodWhip struct {
	linkage
	*engine.Whip
}

// Rod describes how the rod's inertia bends it at a crank angle or, if that is
// nil, at the angle of the greatest stress.
func Rod(s *figure.Builder, a *engine.Analysis, angle *kinematics.Angle) (layout.Diagram, error) {
	t, name, err := s.ChosenTrain(a)
	if err != nil {
		return layout.Diagram{}, err
	}
	if t.Whip == nil {
		return layout.Diagram{}, figure.MissingDataError("rod", "the speed, the stroke, and the rod's length and section")
	}
	θ := t.Whip.Stress.Angle
	shown := s.FormatAngle(θ, 1)
	intro := s.Phrase("rod.intro_at_worst", s.MachinePhrase(name))
	if angle != nil {
		if err := figure.CheckAngle(*angle); err != nil {
			return layout.Diagram{}, err
		}
		intro = s.Phrase("rod.intro", s.MachinePhrase(name), s.FormatResult(units.Stress, t.Whip.Stress.Value), shown)
		θ = angle.Wrap(kinematics.Turn)
		shown = s.FormatGivenAngle(θ)
	}
	w := rodWhip{horizontalLinkage(s, t).turnedTo(θ), t.Whip}
	moment, stress := w.Peaks(θ)
	return layout.Diagram{
		Title: s.Phrase("rod.title"), Subject: name, Intro: []string{intro, w.turnedSentence()},
		Data: []string{s.SpeedFact(a), s.LambdaFact(w.crank), "*θ* = " + shown},
		PanelChoices: []layout.PanelChoice{
			layout.SinglePanel("accelerations", w.accelerationsPanel), layout.SinglePanel("shank", w.shankPanel),
			w.chartOffer("load", units.LineLoad, 1, func(b engine.Bending) float64 { return b.Load }),
			w.chartOffer("moment", units.Torque, moment.Share, func(b engine.Bending) float64 { return b.Moment }),
			w.chartOffer("stress", units.Stress, stress.Share, func(b engine.Bending) float64 { return b.Stress }),
		},
		DefaultPanels: []string{"accelerations", "stress"},
		CaptionData:   []string{w.lengthFact(), s.Phrase("rod.density", s.FormatGiven(units.Density, t.Rod.Density))},
		Assumptions:   s.Assumptions(a, t, engine.DataMotion|engine.DataSection),
	}, nil
}

// atDeadCentre reports whether crank and rod lie in one line, so that nothing bends the rod.
func (w rodWhip) atDeadCentre() bool { return w.angle.Wrap(180) == 0 }

// accelerationsPanel shows the rod in its place, with the part of its acceleration that lies across it.
// Near the worst angle the crosshead's arrow is a stub, and the point E, where that part is zero, lies close
// by. These two are then drawn only for a reader who has asked for the chart of the load too.
func (w rodWhip) accelerationsPanel() layout.Panel {
	// The crosshead's arrow is drawn in any case if its acceleration is more than leastCrossheadShare times the crank
	// pin's.
	const leastCrossheadShare = 0.5
	atCrosshead, acrossCrosshead := w.Acceleration(w.angle, 0)
	atPin, acrossPin := w.Acceleration(w.angle, 1)
	showsBothEnds := atCrosshead > leastCrossheadShare*atPin || w.ShowsPanel("load")
	places, key := append(w.accelerationTips(), w.pose.Crosshead), "rod.pin_caption"
	if showsBothEnds {
		places, key = append(places, w.pose.Unbent), "rod.accelerations_caption"
	}
	if w.atDeadCentre() {
		key = "rod.dead_caption"
	}
	p := w.drawingPanel(places, func(v linkageView) {
		const hatchSpacing = 2 // the distance between the hatch lines, in mm
		v.drawCrankCircleAndAxis(w.pose.Crosshead.Along)
		v.drawRotation(w.sideAwayFromPin())
		v.drawLinks(w.Pens.MainCurve, "rod-axis")
		v.drawAccelerations(showsBothEnds)
		v.nameJoints()
		if w.atDeadCentre() {
			return
		}
		x, k := v.crossheadOnPage(), v.pinOnPage()
		normal := k.Sub(x).Unit().Perp().Mul(accelerationScale * v.mmPerRadius / atPin)
		fromK := k.Add(normal.Mul(acrossPin))
		area := []geom.Point{x, x.Add(normal.Mul(acrossCrosshead)), fromK, k}
		v.Shade(w.Pens.Hatching(w.Pens.Vermilion, normal.Angle(), hatchSpacing, nil), "across", area)
		v.Line(area, w.Pens.Mass, "curve across")
		v.GuideLine(dashedPen, "construction", fromK, v.pagePoint(w.accelerationTips()[1]))
		name := canvas.Label{Text: w.Phrase("rod.across"), Optional: true, Color: w.Pens.Vermilion}
		v.LabelArea(area, v.pageStep(0, w.sideAwayFromPin()), name)
	})
	p.Caption = w.Phrase(key, w.smallEndName(),
		w.FormatResult(units.Acceleration, atCrosshead), w.FormatResult(units.Acceleration, atPin))
	return p
}

// chartOffer returns a panel for the user to choose: the chart of a quantity along the rod, beside the classical
// estimate from a triangular load. The function of picks the quantity. Its peak is marked at peakShare of the rod's
// length from the small end.
func (w rodWhip) chartOffer(
	name string, d units.Dimension, peakShare float64, of func(engine.Bending) float64,
) layout.PanelChoice {
	const labelRoom = 5.5 // the space above the curves for the peak's label, in mm
	return layout.SinglePanel(name, func() layout.Panel {
		length := w.train.Rod.Length
		θ := min(w.angle, kinematics.Turn-w.angle) // the return stroke mirrors the forward one
		exact := figure.TrackFromZeroToOne(func(x float64) geom.Point { return geom.Pt(x*length, of(w.At(θ, x))) })
		classical := figure.TrackFromZeroToOne(func(x float64) geom.Point { return geom.Pt(x*length, of(w.Classical(x))) })
		spec := &chart.Spec{
			X:     figure.WithMargins(w.Axis("rod_place", units.Length, figure.BoundsOfY(0, length)), figure.StrokeMargin),
			Y:     w.Axis(name, d, exact.Bounds(), classical.Bounds()),
			Marks: []chart.Mark{{At: 0, Text: "X"}, {At: length, Text: "K"}},
		}
		spec.X.Name, spec.Y.SpaceAbove = w.Phrase("rod.from", w.smallEndName()), labelRoom
		peak := exact.At(peakShare)
		return layout.Panel{
			MinSize: layout.Size{Width: 100, Height: 26}, Aspect: 3.4, Chart: spec,
			Caption: w.Phrase("rod.classical_caption",
				w.FormatResult(units.Stress, w.Classical(engine.ClassicalShare).Stress), w.shankPhrase()),
			Plot: func(c chart.Chart) {
				estimate := c.Plot(classical, ink.Pen(w.Pens.Grey, ink.LightWidth, ink.Dashed), "classical "+name)
				curve := c.Plot(exact, ink.Pen(w.Pens.Vermilion, canvas.HeavyWidth, nil), "whip-"+name)
				if !w.atDeadCentre() {
					value := w.Lang.Quantity(peak.Y, c.Y.Unit)
					c.Dot(c.ToPage(peak), w.Pens.Vermilion, "point")
					c.LabelPoint(c.ToPage(peak), geom.Pt(0, -1),
						canvas.Label{Text: value, CaptionNote: value, Color: w.Pens.Vermilion})
				}
				c.LabelCurve(estimate, 0.3, canvas.Label{Text: w.Phrase("rod.estimate"), Optional: true, KeepClear: true})
				c.LabelCurve(curve, 0.2, c.OptionalLabel(w.Phrase("rod.exact")))
			},
		}
	})
}
