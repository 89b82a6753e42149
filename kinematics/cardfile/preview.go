package cardfile

import (
	"cmp"
	"errors"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
)

// Preview is the start of a file, from which a user can pick a sheet and columns. It serves the web page on
// which an engine file is edited; other programs seldom need it.
type Preview struct {
	// Sheets names the visible sheets of a workbook. It is nil for a text file.
	Sheets []string
	// Sheet names the sheet that is previewed.
	Sheet string
	// Headings has a name for each column, as Options take it. It is empty where
	// the header gives none.
	Headings []string
	// Rows are the first few rows of the data, with a cell for each heading.
	Rows [][]string
}

// Preview returns the headings and the first rows of a file. Of the options it uses File, Sheet, Rows and Step.
// A fault gives an *Error.
func (r Reader) Preview(o Options) (Preview, error) {
	r.Cache = cmp.Or(r.Cache, new(Cache))
	opened, err := r.openFile(o, kinematics.HeadEnd, false, nil)
	fault, _ := errors.AsType[*Error](err)
	if fault != nil && fault.Key == "step" && o.Step == 0 { // one column can be shown before its step is known
		o.Step = 1
		return r.Preview(o)
	}
	if err != nil {
		return Preview{}, err
	}
	f := opened.file
	p := Preview{Sheets: slices.Clone(f.Sheets), Sheet: f.Sheet}
	for _, h := range f.Headings {
		p.Headings = append(p.Headings, h.Name)
	}
	for _, cells := range f.Sample {
		row := make([]string, len(p.Headings))
		copy(row, cells)
		p.Rows = append(p.Rows, row)
	}
	return p, nil
}
