package handout

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
)

// These are the errors that a careful student may make. The tolerances of the answers follow from them.
const (
	rulerError      = 0.5 // mm on paper, for each point that is drawn or read
	protractorError = 1.0 // degrees, for each angle that is measured
	// maxValveEventError is the largest tolerance, in degrees, for the crank angle of a valve event such as cut-off. It
	// applies where two lines of the drawing meet so flatly that their crossing is hard to see.
	maxValveEventError = 20
	roundingError      = 0.02 // the relative error of each value that is calculated
)

// answer is one cell of a table that the student fills in.
type answer struct {
	// value and tolerance are formatted with their units. An empty tolerance means that the value is exact.
	value, tolerance string
	given            bool // the value is printed on the worksheet too, not only in the solution
}

// answerRow is a row of a table that the student fills in.
type answerRow struct {
	name  string   // the label in the first column
	cells []answer // the answers in the other columns
	// omitFromKey keeps the row out of the answer key.
	omitFromKey bool
}

// answerWithTolerance returns the answer for a quantity that may be off by the tolerance. Both are in SI.
func (w *worksheet) answerWithTolerance(d units.Dimension, value, tolerance float64) answer {
	return answer{value: w.formatResult(d, value), tolerance: w.Language.QuantityTo(tolerance, w.Report.Unit(d), 2)}
}

// calculatedAnswer returns the answer for a quantity that is calculated, not measured, and so is off only by
// rounding.
func (w *worksheet) calculatedAnswer(d units.Dimension, value float64) answer {
	return w.answerWithTolerance(d, value, roundingError*math.Abs(value))
}

// angleAnswer returns the answer for an angle, with its tolerance in degrees.
func (w *worksheet) angleAnswer(θ kinematics.Angle, decimals int, tolerance float64) answer {
	return answer{
		value:     catalog.FormatCycleAngle(w.Language, θ, kinematics.Turn, decimals),
		tolerance: w.Language.Degrees(tolerance, 0),
	}
}

// addAnswerTable adds a table for the student to fill in, whose answers only the solution shows. It also enters them in
// the answer key.
func (w *worksheet) addAnswerTable(head []string, rows ...answerRow) {
	var table [][]string
	for _, row := range rows {
		cells := []string{row.name}
		for i, a := range row.cells {
			if !row.omitFromKey {
				w.answerKey.addAnswer(w.sheetNumber, w.phrase("worksheet.key_row", w.exerciseNumber, row.name, head[i+1]), a)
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

// answerKey is the table of all answers, which ends the solution.
type answerKey struct {
	head []string   // the headings of the columns
	rows [][]string // each has a question, and then the answer of each sheet
}

// noAnswer fills a cell for which there is no answer.
const noAnswer = "–"

// addAnswer enters the answer to one question in the column of a worksheet, counted from 1. If that sheet has already
// answered a question of the same name, the answer gets another row.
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
