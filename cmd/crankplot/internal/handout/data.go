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

// dataTable gathers what is given of the engine, as names with values.
type dataTable struct {
	*handout
	need  engine.Data // of the figures or exercises; the rest is left out
	items [][]string
}

// dataTables adds the engine's data: a table for each kind of cylinder, or
// only for that of the given number.
func (h *handout) dataTables(need engine.Data, only int) {
	a := h.Report.Analysis
	d := &dataTable{handout: h, need: need}
	d.addQuantity("speed", units.RotarySpeed, a.Engine.Speed)
	several := len(a.Trains) > 1 && only == 0
	if several {
		d.addShaft()
		d.flushTable("")
	}
	for i, t := range a.Trains {
		if only != 0 && only != i+1 {
			continue
		}
		d.addCylinder(t)
		if several {
			d.flushTable(h.trainName(h.say("report.only_cylinder"), i+1))
		}
	}
	if !several {
		d.addShaft()
		d.flushTable("")
	}
}

// flushTable adds the items as a table in two halves, and empties the list. A value
// too long for a half gets a row of its own below them.
func (d *dataTable) flushTable(title string) {
	const longestHalfRowValue = 30
	var short, long, rows [][]string
	for _, item := range d.items {
		if utf8.RuneCountInString(words.Plain(item[1])) > longestHalfRowValue {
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

// wants reports whether any of the data are needed.
func (d *dataTable) wants(data engine.Data) bool { return d.need&data != 0 }

// add adds an item, unless its value is empty.
func (d *dataTable) add(name, value string) {
	if value != "" {
		d.items = append(d.items, []string{d.say("data." + name), value})
	}
}

// addQuantity adds a dimension, unless it is zero, which is not known.
func (d *dataTable) addQuantity(name string, dimension units.Dimension, v float64) {
	if v != 0 {
		d.add(name, d.given(dimension, v))
	}
}

func (d *dataTable) addNumber(name string, v float64) {
	if v != 0 {
		d.add(name, d.Language.Short(v))
	}
}

// sayEither returns the phrase of the first name if the condition holds, else of the second.
func (d *dataTable) sayEither(holds bool, first, second string) string {
	if holds {
		return d.say("data." + first)
	}
	return d.say("data." + second)
}

// addEnds adds a value of the two ends, given once if they agree.
func (d *dataTable) addEnds(t *engine.Train, name string, v kinematics.Ends[float64], printed func(float64) string) {
	if v.Head == v.Crank || t.SingleActing {
		d.add(name, printed(v.Head))
		return
	}
	d.add(name, d.say("data.ends", printed(v.Head), printed(v.Crank)))
}

func (d *dataTable) addPercentages(t *engine.Train, name string, v kinematics.Ends[float64]) {
	if v != (kinematics.Ends[float64]{}) {
		d.addEnds(t, name, v, d.percent)
	}
}

func (d *dataTable) percent(share float64) string { return d.Language.Short(100*share) + "\u00a0%" }

func (d *dataTable) length(v float64) string { return d.given(units.Length, v) }

func (d *dataTable) angle(θ kinematics.Angle) string { return d.given(units.Angle, θ.Degrees()) }

// lengths prints a list of lengths, with their unit once.
func (d *dataTable) lengths(values []float64) string {
	if len(values) == 0 {
		return ""
	}
	unit := d.Report.Unit(units.Length)
	inUnit := func(v float64) string { return d.Language.Short(v / unit.Factor) }
	return joinList(d.Language, values, inUnit) + "\u00a0" + d.Language.Symbol(unit)
}

func joinList[T any](l *words.Language, values []T, printed func(T) string) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = printed(v)
	}
	return strings.Join(texts, l.Text("figure.list"))
}
