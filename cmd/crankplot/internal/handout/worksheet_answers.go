package handout

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// What a careful student's work may be off by.
const (
	rulerError      = 0.5  // mm, for each point that is drawn or read
	protractorError = 1.0  // degrees
	roundingError   = 0.02 // of a value that is calculated
)

// answer is a cell of a form. One without a tolerance has no other right value.
type answer struct {
	value, tolerance string
	given            bool // it is printed in the students' copy too
}

// formRow is a row of a table that the student fills in.
type formRow struct {
	name  string
	cells []answer
	// unlisted keeps the row out of the table of all answers.
	unlisted bool
}

// within returns a quantity with its tolerance.
func (w *worksheet) within(d units.Dimension, value, tolerance float64) answer {
	return answer{value: w.amount(d, value), tolerance: w.Language.QuantityTo(tolerance, w.Report.Unit(d), 2)}
}

// calculated returns a quantity that needs no ruler.
func (w *worksheet) calculated(d units.Dimension, value float64) answer {
	return w.within(d, value, roundingError*math.Abs(value))
}

// direction returns an angle with its tolerance in degrees.
func (w *worksheet) direction(θ kinematics.Angle, decimals int, tolerance float64) answer {
	return answer{
		value: catalog.AngleIn(w.Language, θ, kinematics.Turn, decimals), tolerance: w.Language.Degrees(tolerance, 0),
	}
}

// form adds a table whose answers only the solution shows, and enters them in the key.
func (w *worksheet) form(head []string, rows ...formRow) {
	var table [][]string
	for _, row := range rows {
		cells := []string{row.name}
		for i, a := range row.cells {
			if !row.unlisted {
				w.key.enter(w.say("worksheet.key_row", w.exercise, row.name, head[i+1]), a)
			}
			if !a.given && !w.Answers {
				a.value = ""
			}
			cells = append(cells, a.value)
		}
		table = append(table, cells)
	}
	w.doc.Table(head, table)
}

// answerKey gathers the answers of all sheets.
type answerKey struct {
	sheets []string   // the heads of their columns
	rows   [][]string // a question, and its answer on each sheet so far
}

// enter notes an answer of the latest sheet.
func (k *answerKey) enter(question string, a answer) {
	// A row that this sheet has filled already is that of another question with the same name.
	i := slices.IndexFunc(k.rows, func(row []string) bool { return row[0] == question && len(row) <= len(k.sheets) })
	if i < 0 {
		i, k.rows = len(k.rows), append(k.rows, []string{question})
	}
	if a.tolerance != "" {
		a.value += " ±\u00a0" + a.tolerance
	}
	k.rows[i] = append(padded(k.rows[i], len(k.sheets)), a.value)
}

func (k *answerKey) table() [][]string {
	for i, row := range k.rows {
		k.rows[i] = padded(row, 1+len(k.sheets))
	}
	return k.rows
}

// padded fills a row up to a length, for the sheets that do not ask its question.
func padded(row []string, length int) []string {
	return append(row, slices.Repeat([]string{"–"}, length-len(row))...)
}
