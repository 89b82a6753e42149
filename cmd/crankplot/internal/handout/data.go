package handout

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// dataTable collects the engine's input data for a table in the handout.
type dataTable struct {
	*handout
	need  engine.Data // the data that the figures or exercises use; the rest is left out
	items [][]string  // the pairs of label and value that have not been written yet
}

// addDataTables adds the engine's input data, with a table for each kind of cylinder. If onlyCylinder is not 0, it is
// the number of the one kind to show, counted from 1.
func (h *handout) addDataTables(need engine.Data, onlyCylinder int) {
	a := h.Report.Analysis
	d := &dataTable{handout: h, need: need}
	d.addQuantity("speed", units.RotarySpeed, a.Engine.Speed)
	several := len(a.Trains) > 1 && onlyCylinder == 0
	if several {
		d.addShaft()
		d.flushTable("")
	}
	for i, t := range a.Trains {
		if onlyCylinder != 0 && onlyCylinder != i+1 {
			continue
		}
		d.addCylinder(t)
		if several {
			d.flushTable(h.withCylinderName(h.phrase("report.only_cylinder"), i+1))
		}
	}
	if !several {
		d.addShaft()
		d.flushTable("")
	}
}

// flushTable writes the items as a table with two items in each row, and empties the list. An item whose value is
// too long for that gets a row of its own at the end.
func (d *dataTable) flushTable(title string) {
	// maxHalfRowValueLength is the most characters that a value may have and still share its row with another item.
	const maxHalfRowValueLength = 30
	var short, long, rows [][]string
	for _, item := range d.items {
		if utf8.RuneCountInString(words.Plain(item[1])) > maxHalfRowValueLength {
			long = append(long, item)
		} else {
			short = append(short, item)
		}
	}
	half := (len(short) + 1) / 2
	for i, left := range short[:half] {
		if i+half < len(short) {
			left = slices.Concat(left, short[i+half])
		}
		rows = append(rows, left)
	}
	var head []string
	if title != "" {
		head = []string{title}
	}
	d.doc.Table(head, append(rows, long...))
	d.items = nil
}

// needsAny reports whether the figures or exercises use any of these data.
func (d *dataTable) needsAny(data engine.Data) bool { return d.need&data != 0 }

// addItem adds a labelled value, unless the value is empty. The label is the text "data.KEY" of the language files.
func (d *dataTable) addItem(key, value string) {
	if value != "" {
		d.items = append(d.items, []string{d.phrase("data." + key), value})
	}
}

// addQuantity adds a value with its unit, unless it is zero, which means that it is not known.
func (d *dataTable) addQuantity(key string, dimension units.Dimension, v float64) {
	if v != 0 {
		d.addItem(key, d.formatInput(dimension, v))
	}
}

// addNumber adds a value that has no unit, unless it is zero.
func (d *dataTable) addNumber(key string, v float64) {
	if v != 0 {
		d.addItem(key, d.Language.Short(v))
	}
}

// eitherPhrase returns one of two texts of the language files: "data.FIRST" if holds is true, and else "data.SECOND".
func (d *dataTable) eitherPhrase(holds bool, first, second string) string {
	if holds {
		return d.phrase("data." + first)
	}
	return d.phrase("data." + second)
}

// addEnds adds an item with the values for the head end and the crank end of the cylinder t. It gives only one value if
// the two are equal or the cylinder is single-acting.
func (d *dataTable) addEnds(t *engine.Train, key string, v kinematics.Ends[float64], format func(float64) string) {
	if v.Head == v.Crank || t.SingleActing {
		d.addItem(key, format(v.Head))
		return
	}
	d.addItem(key, d.phrase("data.ends", format(v.Head), format(v.Crank)))
}

// addPercentages is like addEnds for fractions, which it writes as percentages. It adds nothing if both are zero.
func (d *dataTable) addPercentages(t *engine.Train, key string, v kinematics.Ends[float64]) {
	if v != (kinematics.Ends[float64]{}) {
		d.addEnds(t, key, v, d.formatPercent)
	}
}

// formatPercent formats a fraction as a percentage: 0.25 becomes 25 %.
func (d *dataTable) formatPercent(share float64) string {
	return d.Language.Short(100*share) + "\u00a0%"
}

// formatLength formats a length of the input data with its unit.
func (d *dataTable) formatLength(v float64) string { return d.formatInput(units.Length, v) }

// formatAngle formats an angle of the input data in degrees.
func (d *dataTable) formatAngle(θ kinematics.Angle) string {
	return d.formatInput(units.Angle, θ.Degrees())
}

// formatLengths formats a list of lengths, with their unit once at the end.
func (d *dataTable) formatLengths(values []float64) string {
	if len(values) == 0 {
		return ""
	}
	unit := d.Report.Unit(units.Length)
	inUnit := func(v float64) string { return d.Language.Short(v / unit.Factor) }
	return joinList(d.Language, values, inUnit) + "\u00a0" + d.Language.Symbol(unit)
}

// joinList formats each value, and joins them with the language's separator for lists.
func joinList[T any](l *words.Language, values []T, format func(T) string) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = format(v)
	}
	return strings.Join(texts, l.Text("figure.list"))
}
