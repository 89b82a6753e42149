package forces

import (
	"slices"

	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/figure"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// FourStrokes are the names of the strokes of a four-stroke cycle, from the firing dead centre on. The translation
// of each is the phrase "stroke_name." + name.
var FourStrokes = [...]string{"power", "exhaust", "intake", "compression"}

// StrokeNames returns the untranslated names of a cylinder's strokes from 0° on, such as "power" or "suction". It
// returns nil if the strokes are only called forward and return.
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

// hasTopDeadCentre reports whether the dead centres of this kind of machine are usually called top and bottom (TDC
// and BDC).
func hasTopDeadCentre(t *engine.Train) bool {
	return t != nil && (t.Combustion != nil || t.SingleActing)
}

// EndMarks names the ends of an axis of the travel from an origin. t may be nil.
func EndMarks(s *figure.Builder, t *engine.Train, origin kinematics.End, stroke float64) []chart.Mark {
	return []chart.Mark{EndMark(s, t, origin, 0), EndMark(s, t, 1-origin, stroke)}
}

// DeadCentreMarks names the dead centres on an angle axis. t may be nil.
func DeadCentreMarks(s *figure.Builder, t *engine.Train, cycle kinematics.Angle) []chart.Mark {
	var marks []chart.Mark
	for dead, end := kinematics.Angle(0), kinematics.HeadEnd; dead <= cycle; dead, end = dead+180, 1-end {
		marks = append(marks, EndMark(s, t, end, dead.Degrees()))
	}
	return marks
}

// EndMark names an end of the stroke at a place on an axis. t may be nil.
func EndMark(s *figure.Builder, t *engine.Train, end kinematics.End, at float64) chart.Mark {
	if hasTopDeadCentre(t) {
		return chart.Mark{At: at, Text: s.Phrase("stroke_name." + end.String() + "_dead_centre")}
	}
	return chart.Mark{At: at, Text: s.EndName(end), ShortText: s.Phrase("end." + end.String() + "_word")}
}

// StrokeMark returns the mark that names the stroke around a place on an axis. The name is untranslated, such as
// "power" or "forward".
func StrokeMark(s *figure.Builder, name string, at float64) chart.Mark {
	key := "stroke_name." + name
	mark := chart.Mark{At: at, Text: s.Phrase(key + "_stroke"), ShortText: s.Phrase(key), NamesInterval: true}
	if slices.Contains(FourStrokes[:], name) { // these are known as strokes, and four must fit
		mark.Text, mark.ShortText = mark.ShortText, s.Phrase(key+"_short")
	}
	return mark
}

// CycleMarks returns the marks that name a cylinder's strokes over a cycle of the engine's crank angle, or its dead
// centres if the strokes have no names.
func CycleMarks(s *figure.Builder, t *engine.Train, cycle kinematics.Angle) []chart.Mark {
	var marks []chart.Mark
	lag, names := t.Cranks[0].Wrap(t.Cycle), StrokeNames(t)
	for dead := lag.Wrap(180) - 180; dead <= cycle; dead += 180 {
		stroke, middle := int((dead-lag+90).Wrap(t.Cycle)/180), dead+90
		switch {
		case names == nil && dead >= 0:
			marks = append(marks, EndMark(s, t, kinematics.End(stroke%2), dead.Degrees()))
		case names != nil && middle > 0 && middle < cycle:
			marks = append(marks, StrokeMark(s, names[stroke], middle.Degrees()))
		}
	}
	return marks
}

// EngineMarks returns the CycleMarks of an engine's only cylinder. It returns nil unless there is exactly one.
func EngineMarks(s *figure.Builder, a *engine.Analysis) []chart.Mark {
	if a.CylinderCount() != 1 {
		return nil
	}
	return CycleMarks(s, a.Trains[0], a.Cycle)
}
