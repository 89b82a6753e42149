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
	rulerError         = 0.5  // mm, for each point that is drawn or read
	protractorError    = 1.0  // degrees
	maxValveEventError = 20   // degrees, where a curve only touches its circle
	roundingError      = 0.02 // of a value that is calculated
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

// withTolerance returns a quantity with its tolerance.
func (w *worksheet) withTolerance(d units.Dimension, value, tolerance float64) answer {
	return answer{value: w.amount(d, value), tolerance: w.Language.QuantityTo(tolerance, w.Report.Unit(d), 2)}
}

// calculated returns a quantity that needs no ruler.
func (w *worksheet) calculated(d units.Dimension, value float64) answer {
	return w.withTolerance(d, value, roundingError*math.Abs(value))
}

// direction returns an angle with its tolerance in degrees.
func (w *worksheet) direction(θ kinematics.Angle, decimals int, tolerance float64) answer {
	return answer{
		value: catalog.AngleIn(w.Language, θ, kinematics.Turn, decimals), tolerance: w.Language.Degrees(tolerance, 0),
	}
}

// addAnswerTable adds a table whose answers only the solution shows, and enters them in the key.
func (w *worksheet) addAnswerTable(head []string, rows ...formRow) {
	var table [][]string
	for _, row := range rows {
		cells := []string{row.name}
		for i, a := range row.cells {
			if !row.unlisted {
				w.key.addAnswer(w.sheet, w.say("worksheet.key_row", w.exercise, row.name, head[i+1]), a)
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

// answerKey is the table of all answers. A row has a question, and then a cell for each sheet.
type answerKey struct {
	head []string
	rows [][]string
}

// noAnswer fills a cell for which there is no answer.
const noAnswer = "–"

// addAnswer notes an answer of a sheet. Two of its questions may have the same name.
func (k *answerKey) addAnswer(sheet int, question string, a answer) {
	i := slices.IndexFunc(k.rows, func(row []string) bool { return row[0] == question && row[sheet] == noAnswer })
	if i < 0 {
		i, k.rows = len(k.rows), append(k.rows, slices.Repeat([]string{noAnswer}, len(k.head)))
	}
	if a.tolerance != "" {
		a.value += " ±\u00a0" + a.tolerance
	}
	k.rows[i][0], k.rows[i][sheet] = question, a.value
}
