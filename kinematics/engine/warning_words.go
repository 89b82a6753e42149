package engine

import (
	"strconv"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// warningNotes puts the Warnings into words.
func (a *Analysis) warningNotes() []Note {
	var notes []Note
	for rest := a.Warnings; len(rest) > 0; {
		w, n := rest[0], 1
		note := Note{Kind: Doubt, Cylinder: w.Cylinder}
		if w.differs() {
			for n < len(rest) && rest[n].differs() && rest[n].Cylinder == w.Cylinder && rest[n].End == w.End {
				n++
			}
			note.About, note.Text = DataValve|DataPressure, wordDifferences(rest[:n])
		} else {
			note.About, note.Text = a.word(w)
		}
		notes, rest = append(notes, note), rest[n:]
	}
	return notes
}

// word returns the data that a warning is about, and its phrase.
func (a *Analysis) word(w Warning) (Data, words.Message) {
	if about, text := a.wordValve(w); text != nil {
		return about, text
	}
	key := "warning." + string(w.Kind)
	switch w.Kind {
	case UnevenSpeed:
		return DataForces, func(l *words.Language, _ units.System) string {
			return l.Text(key, l.Ratio(w.Value), l.Ratio(w.Limit))
		}
	case FireTogether, FireInOneTurn, fireUnevenly:
		return DataForces, func(l *words.Language, _ units.System) string {
			return l.Text(key, l.Short(w.Value)+"°", l.Short(w.Limit)+"°")
		}
	case separatePins, onePlace, oneBank, tandem:
		return 0, func(l *words.Language, _ units.System) string {
			return l.Text(key, strconv.Itoa(w.pair[0]), strconv.Itoa(w.pair[1]), l.Short(w.Value)+"°")
		}
	case MeansDiffer:
		return DataPressure, func(l *words.Language, sys units.System) string {
			return l.Text(key, a.amount(l, sys, units.Torque, w.Value), a.amount(l, sys, units.Torque, w.Limit))
		}
	case AboveReceiver:
		return DataPressure, func(l *words.Language, sys units.System) string {
			return l.Text(key, a.amount(l, sys, units.Pressure, w.Value), a.amount(l, sys, units.Pressure, w.Limit))
		}
	case StockyRod, WeakRod:
		return DataSection, func(l *words.Language, _ units.System) string {
			return l.Text(key, l.Number(w.Value, 3), l.Short(w.Limit))
		}
	case OppositeWork, Stalls:
		if w.Kind == OppositeWork && a.Trains[w.Cylinder-1].Steam != nil {
			key = "warning.opposite_steam"
		}
		return DataPressure, func(l *words.Language, sys units.System) string {
			return l.Text(key, a.amount(l, sys, units.Work, w.Value), a.amount(l, sys, units.Work, w.Limit))
		}
	default:
		return DataPressure, func(l *words.Language, sys units.System) string {
			return l.Text(key, w.end(l), a.amount(l, sys, units.Pressure, w.Value), a.amount(l, sys, units.Pressure, w.Limit))
		}
	}
}

func (w Warning) end(l *words.Language) string { return l.Text("end." + w.End.String()) }
