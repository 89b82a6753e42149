// Package report gives an engine's results as JSON, as text and as a table over
// the crank angle.
package report

import (
	"encoding/json"
	"io"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Report is an engine's results, with the language and units to print them in.
type Report struct {
	catalog.Input
	Language *words.Language // of the texts and the numbers
	Units    units.System    // the system in which quantities are printed
	// Angle is a crank angle at which the report also gives motion, pressures and forces. It may be nil.
	Angle *kinematics.Angle
}

// Unit returns the unit in which the report gives all values of a dimension, such as mm for lengths.
func (r Report) Unit(d units.Dimension) units.Unit { return r.Analysis.Unit(r.Units, d) }

// notePhrases returns the analysis's notes of one kind, such as its warnings, in the report's language.
func (r Report) notePhrases(kind engine.NoteKind) []string {
	return r.Analysis.Phrases(kind, engine.AllData, r.Language, r.Units)
}

// WriteJSON writes the engine's results as JSON, with the values at the Angle if there is one.
func (r Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		engine.Results
		At []instant `json:"at,omitempty"`
	}{r.Analysis.ResultsIn(r.Language, r.Units), r.instants()})
}
