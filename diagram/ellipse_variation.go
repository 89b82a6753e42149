package diagram

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/diagram/internal/valvegear"
	"github.com/crankplot/crankplot/diagram/internal/vary"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Ellipse draws each variant's valve ellipse over the piston's travel from the
// head end, with the steam laps of both ends and the cut-offs on them.
func (v Variation) Ellipse(o Options) (*Figure, error) {
	all, name, err := v.prepare(o, "valve-ellipse", false)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(all, func(one vary.Variant) bool { return one.Train.Valve == nil }) {
		return nil, figure.Lacking("valve-ellipse", "a valve")
	}
	oval := func(one vary.Variant) ellipse { return ellipse{Gear: valvegear.Of(one.Train), end: kinematics.HeadEnd} }
	tracks, bounds := vary.TraceAll(all, func(one vary.Variant) geom.Track {
		e := oval(one)
		return figure.OverCycle(kinematics.Turn, nil, func(θ kinematics.Angle) geom.Point { return e.value(θ, e.Shift(θ)) })
	})
	for _, one := range all {
		bounds = append(bounds, figure.Levels(-oval(one).Throw, oval(one).Throw))
	}
	return compose(o, "ellipse.title", name, func(s *figure.Builder) {
		vary.StateCommon(s, v.Name, all, tracks, func(one vary.Variant) []string { return oval(one).variedFacts(s) })
		s.Note(s.Say("ellipse.family_note"))
		x := s.ShareAxis()
		x.Name = s.Say("ellipse.from_head")
		c := s.Charts(figure.Stack{X: x, Panels: []figure.Panel{{
			Y: s.Axis("valve_shift", units.Length, bounds...), Height: s.PanelHeight(90), Marks: s.EndMarks(1),
		}}})[0]
		var laps []float64
		for i, one := range all {
			e := oval(one)
			vary.Plot(s, c, all, i, c.Trace(tracks[i]), "valve-ellipse")
			var cutoffs []string
			for _, end := range e.Train.Ends() {
				steam, _ := e.PortsOf(end)
				cutoff := e.value(e.Timing(end).Cutoff, steam.Sign*steam.Lap)
				if !slices.Contains(laps, cutoff.Y) {
					laps = append(laps, cutoff.Y)
					line := c.Level(cutoff.Y, ink.Pen(s.Pens.Grey, canvas.Thin, nil), "curve lap-line "+steam.Classes())
					l := e.LapLabel(s, steam, c.Box, true)
					l.Ink = canvas.Black
					c.LabelCurve(line, 0.5+0.45*end.Sign(), l)
				}
				if cutoffs = append(cutoffs, "–"); steam.Switches(e.Slide) {
					c.Dot(c.At(cutoff), canvas.Black, "event")
					cutoffs[end] = e.Share(s, end, e.Timing(end).Cutoff)
				}
			}
			vary.Key(s, all, i, s.Say("ellipse.cutoffs", strings.Join(cutoffs, " / ")))
		}
		c.Flow(canvas.Curve{Points: c.Trace(tracks[0]), Pen: s.Pens.Nth(0, ink.Firm)}, 0.2)
	})
}

// variedFacts are those that the variants of a valve may have in common.
func (e ellipse) variedFacts(s *figure.Builder) []string {
	var facts []string
	if e.Link != nil {
		facts = append(facts, s.Say("gear."+e.Link.Name()), valvegear.NotchFact(s, e.Notch))
	}
	if e.Inside {
		facts = append(facts, s.Say("valve.inside"))
	}
	if e.Train.Rider != nil {
		s.Note(s.Say("valve.main_only"))
	}
	if e.Train.Crank().Lambda == 0 {
		s.Note(s.Say("valve.no_connecting_rod"))
		return facts
	}
	return append(facts, s.LambdaFact(e.Train.Crank()))
}
