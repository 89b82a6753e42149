package cardfile

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
)

// Preview is the start of a file, from which a user can pick a sheet and columns.
type Preview struct {
	Sheets []string // that a workbook shows; nil for text
	Sheet  string   // the one that is previewed
	// Headings has a name for each column, as Options take it. It is empty where
	// the header gives none.
	Headings []string
	Rows     [][]string // the first few of the data, with a cell for each heading
}

// Preview looks at the start of a file. Of the options it heeds File, Sheet, Rows
// and Step. A fault gives an *Error.
func (r Reader) Preview(o Options) (Preview, error) {
	f, err := r.openAlone(o)
	if err != nil && err.Key == "step" && o.Step == 0 { // one column can be shown before its step is known
		o.Step = 1
		f, err = r.openAlone(o)
	}
	if err != nil {
		return Preview{}, err
	}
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

// openAlone opens a file that is not read as one of a cylinder's cards.
func (r Reader) openAlone(o Options) (*file, *Error) {
	r.Cache = cmp.Or(r.Cache, new(Cache))
	s, err := o.settings()
	if err != nil {
		return nil, located(err, "", kinematics.HeadEnd)
	}
	f, err := r.file(o.File, s.form, nil)
	if err != nil {
		return nil, located(err, o.File, kinematics.HeadEnd)
	}
	return f, nil
}
