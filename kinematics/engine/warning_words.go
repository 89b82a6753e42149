package engine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/valve"
	"github.com/crankplot/crankplot/kinematics/words"
)

// warningNotes returns the Warnings as notes with a text for the user.
func (a *Analysis) warningNotes() []Note {
	var notes []Note
	for rest := a.Warnings; len(rest) > 0; {
		// The differing events of one end share one note.
		w, n := rest[0], 1
		for w.isDifferingEvent() && n < len(rest) && rest[n].isDifferingEvent() &&
			rest[n].Cylinder == w.Cylinder && rest[n].End == w.End {
			n++
		}
		group := rest[:n]
		text := func(l *words.Language, sys units.System) string { return a.warningText(group, l, sys) }
		notes = append(notes, Note{Kind: Doubt, Cylinder: w.Cylinder, About: w.appliesTo(), Text: text})
		rest = rest[n:]
	}
	return notes
}

// isDifferingEvent reports whether the warning says that an event of the steam card is not the valve's.
func (w Warning) isDifferingEvent() bool {
	return slices.Contains([]WarningKind{AdmissionDiffers, CutoffDiffers, ReleaseDiffers, CompressionDiffers}, w.Kind)
}

// appliesTo returns the value of Note.About for the warning: it is shown with the results that need these data.
func (w Warning) appliesTo() Data {
	switch w.Kind {
	case separatePins, samePlace, sameBank, tandem:
		return 0
	case UnevenSpeed, FireTogether, FireInOneTurn, fireUnevenly:
		return DataForces
	case StockyRod, WeakRod:
		return DataSection
	case MeansDiffer, AboveReceiver, OppositeWork, Stalls, OverCompression, OverExpansion:
		return DataPressure
	case NoConnectingRod:
		return DataValve
	case NoAdmission, NoRelease:
		return valveOrCards | DataLinkMotion
	default:
		return valveOrCards
	}
}

// warningText returns the text for a group of warnings. The group is a single warning, or all those that say
// that a steam card's events differ from the valve's at one end.
func (a *Analysis) warningText(group []Warning, l *words.Language, sys units.System) string {
	w := group[0]
	key, end := "warning."+string(w.Kind), l.Text("end."+w.End.String())
	quantities := func(d units.Dimension) []string {
		// figures is the number of significant figures of a quantity.
		const figures = 4
		unit := a.Unit(sys, d)
		return []string{l.QuantityTo(w.Value, unit, figures), l.QuantityTo(w.Limit, unit, figures)}
	}
	length := func(v float64) string { return a.ValveLength(l, sys, a.Trains[w.Cylinder-1], v) }
	workingRange := l.Text("warning.no_range")
	r := w.Range
	if r != (valve.Range{}) {
		workingRange = l.Text("warning.range",
			l.Percent(r.LeastCutoff, 1), l.Percent(r.MostCutoff, 1), length(r.LeastGap), length(r.MostGap))
	}
	switch w.Kind {
	case UnevenSpeed:
		return l.Text(key, l.Ratio(w.Value), l.Ratio(w.Limit))
	case FireTogether, FireInOneTurn, fireUnevenly:
		return l.Text(key, l.Short(w.Value)+"°", l.Short(w.Limit)+"°")
	case separatePins, samePlace, sameBank, tandem:
		return l.Text(key, strconv.Itoa(w.cylinderPair[0]), strconv.Itoa(w.cylinderPair[1]), l.Short(w.Value)+"°")
	case MeansDiffer:
		return l.Text(key, quantities(units.Torque)...)
	case AboveReceiver:
		return l.Text(key, quantities(units.Pressure)...)
	case StockyRod, WeakRod:
		return l.Text(key, l.Number(w.Value, 3), l.Short(w.Limit))
	case OppositeWork, Stalls:
		if w.Kind == OppositeWork && a.Trains[w.Cylinder-1].Steam != nil {
			key = "warning.opposite_steam"
		}
		return l.Text(key, quantities(units.Work)...)
	case OverCompression, OverExpansion:
		pressures := quantities(units.Pressure)
		return l.Text(key, end, pressures[0], pressures[1])
	case NoConnectingRod:
		return l.Text("valve.no_connecting_rod")
	case NoAdmission, NoRelease:
		return l.Text("valve_warning."+string(w.Kind), end, l.Fixed(w.Limit, 2), length(w.Value))
	case Reopens:
		return l.Text(key, end, l.Percent(w.Value, 1), l.Percent(w.Limit, 1), workingRange)
	case OpensLate:
		return l.Text(key, end, l.Degrees(w.Value, 1), l.Degrees(w.Limit, 1), workingRange)
	case NegativeLead:
		return l.Text(key, end, length(-w.Value), l.Degrees(w.Limit, 1))
	case LateRelease:
		return l.Text(key, end, l.Degrees(w.Value, 1), l.Degrees(w.Limit, 0))
	default:
		return l.Text("valve_warning.events_differ", end, listDifferences(group, l))
	}
}

// listDifferences returns a text that lists the events, such as the cut-off, in which a steam card differs from
// the valve gear, with both values of each.
func listDifferences(group []Warning, l *words.Language) string {
	var events []string
	for _, w := range group {
		card, gear := l.Percent(w.Value, 1), l.Percent(w.Limit, 1)
		if w.Kind == AdmissionDiffers {
			card, gear = l.Degrees(w.Value, 0), l.Degrees(w.Limit, 1)
		}
		events = append(events, l.Text("valve_warning."+string(w.Kind), card, gear))
	}
	return strings.Join(events, "; ")
}
