package grid

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/crankplot/crankplot/kinematics/internal/lazy"
)

// Formulas are calculated only within these bounds, for all sheets together. The library excelize builds whole
// sheets in memory, follows a chain of cells by recursion, and has no bounds of its own.
const (
	// maxFormulas is the most formulas without a value that are calculated.
	maxFormulas = 100_000
	// maxSheetBytes is the most bytes of XML that the sheets may have.
	maxSheetBytes = 32 << 20
	// calculationTime is the time after which the calculation is given up.
	calculationTime = 10 * time.Second
)

// formulaResult is the value that was calculated for one formula.
type formulaResult struct {
	// sheet is the sheet that holds the formula.
	sheet *worksheet
	// place is the formula's cell.
	place cellPlace
	// value is the result, as the text of a cell.
	value string
}

// calculate evaluates the formulas that have no stored value, as far as it can.
// Data is the workbook's file, and sheetBytes the size of its sheets' XML.
func calculate(data []byte, sheets []*worksheet, sheetBytes int) {
	formulas := 0
	for _, w := range sheets {
		w.formulaValues = map[cellPlace]string{}
		formulas += len(w.bareFormulas)
	}
	if formulas == 0 || formulas > maxFormulas || sheetBytes > maxSheetBytes {
		return
	}
	deadline, cancel := context.WithTimeout(context.Background(), calculationTime)
	defer cancel()
	results := make(chan formulaResult, formulas)
	go calculateAll(deadline, data, sheets, results)
	for {
		select {
		case r, more := <-results:
			if !more {
				return
			}
			r.sheet.formulaValues[r.place] = r.value
		case <-deadline.Done():
			return
		}
	}
}

// calculateAll evaluates each formula that has no stored value until the deadline, sends the values to results, and
// closes that channel. It works on a copy of the workbook, since it rewrites the formulas.
func calculateAll(deadline context.Context, data []byte, sheets []*worksheet, results chan<- formulaResult) {
	defer close(results)
	defer func() { _ = recover() }() // the library panics on some formulas; the rest stay without values
	book, err := openInMemory(data)
	if err != nil {
		return
	}
	for _, w := range sheets {
		if w.unnestFormulas(deadline, book) != nil {
			return
		}
	}
	for _, w := range sheets {
		for _, place := range w.bareFormulas {
			if deadline.Err() != nil {
				return
			}
			value, err := book.CalcCellValue(w.alias, place.String(), rawValues)
			if err == nil && !NoValue().MatchString(value) {
				results <- formulaResult{w, place, strings.TrimSpace(value)}
			}
		}
	}
}

// unnestFormulas moves each call within a call to a free cell of its row. The library
// gives wrong numbers for some nested calls, such as 0 for ROUND(5-SIN(A1*PI()/180),3).
func (w *worksheet) unnestFormulas(deadline context.Context, book *excelize.File) error {
	if w.bareFormulas == nil {
		return nil
	}
	rows, err := book.GetRows(w.alias, rawValues)
	width := 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	// All are read before any is changed, since cells may share a formula.
	formulas := make([]string, len(w.bareFormulas))
	for i := 0; i < len(formulas) && err == nil; i++ {
		formulas[i], err = book.GetCellFormula(w.alias, w.bareFormulas[i].String())
	}
	cellsTaken := map[int]int{} // the free cells of each line
	set := func(place cellPlace, formula string) string {
		err = cmp.Or(err, deadline.Err(), book.SetCellFormula(w.alias, place.String(), formula))
		return place.String()
	}
	for i := 0; i < len(formulas) && err == nil; i++ {
		line := w.bareFormulas[i].line
		set(w.bareFormulas[i], "") // so that it is no longer shared
		set(w.bareFormulas[i], unnest(formulas[i], func(call string) string {
			cellsTaken[line]++
			return set(cellPlace{line, width + cellsTaken[line]}, call)
		}))
	}
	return err
}

var (
	// mayGiveArray matches the calls that may return an array or a reference. Such a call cannot be moved to a cell of
	// its own.
	mayGiveArray = lazy.Regexp(`:|^(?i:OFFSET|INDIRECT)`)
	// reducesRange matches the calls that take a range but give a single value, such as SUM.
	reducesRange = lazy.Regexp(`^(?i:SUM\w*|AVERAGE\w*|MIN|MAX|MEDIAN|COUNT\w*|[VH]?LOOKUP|INDEX|MATCH)\(`)
)

// unnest returns the formula with each call within a call replaced by a cell's name. The function store puts the
// call into a free cell and returns that name.
func unnest(formula string, store func(call string) string) string {
	// bracket is an opening bracket that is not yet closed.
	type bracket struct {
		// start is the index at which the function's name starts, or else that of the bracket.
		start int
		// isCall says that the bracket follows a function's name.
		isCall bool
	}
	var (
		text  []byte
		open  []bracket
		quote byte
	)
	for _, c := range []byte(formula) {
		text = append(text, c)
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '(':
			start := 1 + bytes.LastIndexAny(text[:len(text)-1], "+-*/^&=<>(,;:{ ")
			open = append(open, bracket{start, start < len(text)-1})
		case c == ')' && len(open) > 0:
			last := open[len(open)-1]
			open = open[:len(open)-1]
			call := string(text[last.start:])
			oneValue := reducesRange().MatchString(call) || !mayGiveArray().MatchString(call)
			if last.isCall && oneValue && slices.ContainsFunc(open, func(b bracket) bool { return b.isCall }) {
				text = append(text[:last.start], store(call)...)
			}
		}
	}
	return string(text)
}
