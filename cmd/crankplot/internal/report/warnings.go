package report

import (
	"strconv"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
)

// Everything asks Warnings for all of them.
const Everything = ^enginefile.Need(0)

// Warnings returns, as phrases, the warnings that bear on a command with the
// given needs.
func (r Report) Warnings(needs enginefile.Need) []string {
	phrases := r.File.Warnings(r.Language)
	if needs&enginefile.NeedPressure != 0 {
		_, phrases = r.File.Notes(r.Language, r.Units)
	}
	for _, w := range r.Analysis.Warnings {
		phrase, about := r.warning(w)
		needsForces := w.Kind == engine.UnevenSpeed || w.Kind == engine.WeakRod
		if needs&about != 0 && (!needsForces || r.has(catalog.NeedForces, w.Cylinder)) {
			phrases = append(phrases, r.inCylinder(w.Cylinder, phrase))
		}
	}
	for i, t := range r.Analysis.Trains {
		fromShare := t.Demand != nil || (t.Expansion != nil && t.Expansion.Cutoff.Head != 0)
		if fromShare && t.Crank().Lambda == 0 && needs&enginefile.NeedValve != 0 {
			phrases = append(phrases, r.inCylinder(i+1, r.Language.Text("valve.no_connecting_rod")))
		}
	}
	return phrases
}

func (r Report) inCylinder(n int, phrase string) string {
	if n == 0 || len(r.Analysis.Trains) == 1 {
		return phrase
	}
	return r.Language.Text("warning.in_cylinder", strconv.Itoa(n), phrase)
}

// warning returns a warning's phrase, and the data that it is about.
func (r Report) warning(w engine.Warning) (string, enginefile.Need) {
	const gear = enginefile.NeedValve | enginefile.NeedPressure
	l, key := r.Language, "warning."+string(w.Kind)
	end := l.Text("end." + w.End.String())
	switch w.Kind {
	case engine.UnevenSpeed:
		return l.Text(key, l.Ratio(w.Value), l.Ratio(w.Limit)), enginefile.NeedMass
	case engine.StockyRod, engine.WeakRod:
		return l.Text(key, l.Number(w.Value, 3), l.Short(w.Limit)), enginefile.NeedSection
	case engine.CutoffDiffers:
		return l.Text(key, end, l.Percent(w.Value, 1), l.Percent(w.Limit, 1)), gear
	case engine.Reopens:
		return l.Text(key, end, l.Percent(w.Value, 1), l.Percent(w.Limit, 1), r.settings(w.Range)), gear
	case engine.OpensLate:
		return l.Text(key, end, l.Degrees(w.Value, 1), l.Degrees(w.Limit, 1), r.settings(w.Range)), gear
	case engine.NegativeLead:
		return l.Text(key, end, r.amount(units.Length, -w.Value), l.Degrees(w.Limit, 1)), gear
	case engine.LateRelease:
		return l.Text(key, end, l.Degrees(w.Value, 1), l.Degrees(w.Limit, 0)), gear
	case engine.Stalls:
		return l.Text(key, r.amount(units.Work, w.Value), r.amount(units.Work, w.Limit)), enginefile.NeedPressure
	case engine.OppositeWork:
		if r.Analysis.Trains[w.Cylinder-1].Steam != nil {
			key = "warning.opposite_steam"
		}
		return l.Text(key, r.amount(units.Work, w.Value), r.amount(units.Work, w.Limit)), enginefile.NeedPressure
	default:
		return l.Text(key, end, r.amount(units.Pressure, w.Value), r.amount(units.Pressure, w.Limit)), enginefile.NeedPressure
	}
}

func (r Report) settings(works valve.Range) string {
	l := r.Language
	if works == (valve.Range{}) {
		return l.Text("warning.no_range")
	}
	return l.Text("warning.range", l.Percent(works.LeastCutoff, 1), l.Percent(works.MostCutoff, 1),
		r.amount(units.Length, works.LeastGap), r.amount(units.Length, works.MostGap))
}
