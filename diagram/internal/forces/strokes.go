package forces

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// FourStrokes are the keys of the table "stroke_name", from the firing dead centre on.
var FourStrokes = [...]string{"power", "exhaust", "intake", "compression"}

// StrokeNames returns the words for a train's strokes from 0° on, as keys of
// the table "stroke_name", or nil if they only go forward and return.
func StrokeNames(t *engine.Train) []string {
	if start, ok := t.PowerStroke(); ok {
		first := int(start / 180)
		return slices.Concat(FourStrokes[first:], FourStrokes[:first])
	}
	if t.Combustion != nil {
		return []string{"power", "compression"}
	}
	if t.Pump != nil && t.SingleActing {
		return []string{"suction", "delivery"}
	}
	return nil
}

// hasTopDeadCentre reports whether the machine's people speak of TDC and BDC.
func hasTopDeadCentre(t *engine.Train) bool {
	return t != nil && (t.Combustion != nil || (t.SingleActing && t.Cycle > kinematics.Turn))
}

// EndName names an end of a train's stroke. t may be nil.
func EndName(s *figure.Builder, t *engine.Train, end kinematics.End) string {
	if hasTopDeadCentre(t) {
		return s.Say("stroke_name." + end.String() + "_dead_centre")
	}
	return s.EndName(end)
}

// EndMarks names the ends of a travel axis. t may be nil.
func EndMarks(s *figure.Builder, t *engine.Train, stroke float64) []canvas.Mark {
	return []canvas.Mark{{At: 0, Text: EndName(s, t, kinematics.HeadEnd)}, {At: stroke, Text: EndName(s, t, kinematics.CrankEnd)}}
}

// DeadCentreMarks names the dead centres on an angle axis. t may be nil.
func DeadCentreMarks(s *figure.Builder, t *engine.Train, cycle kinematics.Angle) []canvas.Mark {
	marks := s.DeadCentreMarks(cycle)
	for i := range marks {
		if hasTopDeadCentre(t) {
			marks[i].Text, marks[i].Short = EndName(s, t, kinematics.End(i%2)), ""
		}
	}
	return marks
}

// DeadCentre names an end's dead centre at an angle.
func DeadCentre(s *figure.Builder, t *engine.Train, end kinematics.End, at kinematics.Angle) canvas.Mark {
	if StrokeNames(t) != nil || hasTopDeadCentre(t) { // briefly, for the strokes' names stand between
		return canvas.Mark{At: at.Degrees(), Text: EndName(s, t, end)}
	}
	return canvas.Mark{At: at.Degrees(), Text: s.Say("end." + end.String() + "_dead_centre"), Short: s.EndName(end)}
}

// MarkStrokes names the first cylinder's dead centres and strokes above a
// panel over a cycle of the engine's crank angle.
func MarkStrokes(s *figure.Builder, p *canvas.Panel, a *engine.Analysis, cycle kinematics.Angle) {
	if len(a.Trains) == 0 {
		return
	}
	t := a.Trains[0]
	lag, names := t.Cranks[0].Wrap(t.Cycle), StrokeNames(t)
	for dead := lag.Wrap(180) - 180; dead <= cycle; dead += 180 {
		stroke := int((dead - lag + 90).Wrap(t.Cycle) / 180)
		if dead >= 0 {
			p.Marks = append(p.Marks, DeadCentre(s, t, kinematics.End(stroke%2), dead))
		}
		if middle := dead + 90; names != nil && middle > 0 && middle < cycle {
			key := "stroke_name." + names[stroke]
			p.Spans = append(p.Spans, canvas.Mark{At: middle.Degrees(), Text: s.Say(key), Short: s.Say(key + "_short")})
		}
	}
	switch {
	case a.CylinderCount() == 1:
	case names == nil:
		s.Note(s.Say("stroke_name.dead_centres_of_first"))
	default:
		p.Spans[0].Text = s.Say("stroke_name.of_first", p.Spans[0].Text)
		s.Note(s.Say("stroke_name.strokes_of_first"))
	}
}
