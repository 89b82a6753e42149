package cardfile

import (
	"io/fs"
	"reflect"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"

	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// plan says in which file and columns the card of one end is.
type plan struct {
	cycles.Input
	// key identifies the file, and the way to decode it, in the cache.
	key fileKey
	// namedForThisEnd is Options.Own: the file, the sheet or the column is named for this end alone.
	namedForThisEnd bool
	// end is the end of the cylinder whose card this is.
	end kinematics.End
	// file is the opened file.
	file *table.File
	// mirrorsHead says that this is the crank end's plan, and that it reads the same columns as the head end but
	// with other options. The card is built as a head end's, and then mirrored to the crank end.
	mirrorsHead bool
}

// errorInFile returns an error about the plan's file as an *Error.
func (p *plan) errorInFile(err error) error {
	e := errorInFile(p.file.Explain(err), p.key.name, p.end)
	e.hasPlainForm = p.file.HasPlainForm()
	return e
}

// makePlans returns a plan, with the file opened and the columns chosen, for each end of the cylinder that has a
// card of its own. plain asks for the simpler reading that table.Form.Plain describes.
func (r Reader) makePlans(request Request, plain bool) ([]*plan, error) {
	var plans []*plan
	for _, end := range request.Cylinder.Ends() {
		o := request.Ends.At(end)
		if o == nil {
			continue
		}
		p, err := r.openFile(*o, end, plain, plans)
		if err != nil {
			return nil, err
		}
		p.MarkColumn, err = p.file.Find(o.Mark, "Mark")
		if err == nil {
			p.PressureColumns, err = p.file.ChoosePressures(p.Choice, end)
		}
		if err != nil {
			return nil, p.errorInFile(err)
		}
		plans = append(plans, p)
	}
	if plans == nil {
		return nil, errorInFile(errNoFile, "", kinematics.HeadEnd)
	}
	for _, p := range plans {
		var err error
		taken := slices.Concat(p.PressureColumns, p.otherEndInput(plans).PressureColumns)
		if p.XColumns, err = p.file.ChooseX(p.Choice, p.end, p.PressureColumns, taken); err != nil {
			return nil, p.errorInFile(err)
		}
	}
	if len(plans) == 1 {
		return plans, nil
	}
	return pairEnds(plans), nil
}

// otherEndInput returns the Input, with the chosen columns, of the cylinder's other end if its card is in the
// same file. Otherwise it returns an Input without columns.
func (p *plan) otherEndInput(plans []*plan) cycles.Input {
	for _, other := range plans {
		if other != p && other.file == p.file {
			return other.Input
		}
	}
	var none cycles.Input
	none.MarkColumn = table.NoColumn
	return none
}

// pairEnds compares the plans of the head end and the crank end, and returns those to keep. It records whether
// they share their column of angle, travel or volume. If they read the same pressures too, it keeps only the
// plan of the end to which these belong, or both if their options differ.
func pairEnds(plans []*plan) []*plan {
	head, crank := plans[0], plans[1]
	shared := head.file == crank.file && head.XColumns[0] == crank.XColumns[0]
	if !shared || !slices.Equal(head.PressureColumns, crank.PressureColumns) {
		head.SharedX, crank.SharedX = shared, shared
		return plans
	}
	heading := head.file.Headings[head.PressureColumns[0]]
	switch {
	case !head.namedForThisEnd && (crank.namedForThisEnd || heading.NamesCrankEnd()):
		return plans[1:]
	case head.namedForThisEnd && !crank.namedForThisEnd, head.sameReading(crank):
		return plans[:1]
	}
	crank.mirrorsHead = crank.DeadCentre == head.DeadCentre && crank.TravelFrom == head.TravelFrom
	return plans
}

// sameReading reports whether two ends read the same columns in the same way.
func (p *plan) sameReading(other *plan) bool {
	a, b := p.Keys, other.Keys
	a.X, a.MarkColumn, a.Pressures = b.X, b.MarkColumn, b.Pressures
	return reflect.DeepEqual(a, b)
}

// openFile checks the options of an end and opens its file, unless an earlier plan or the
// cache has it. It returns a plan that has no columns yet.
func (r Reader) openFile(o Options, end kinematics.End, plain bool, earlier []*plan) (*plan, error) {
	s, err := o.parse()
	if err != nil {
		return nil, errorInFile(err, "", end)
	}
	s.form.Plain = plain
	open := grid.Opener(func() (fs.File, error) {
		if r.Open == nil {
			return textfile.Open(o.File)
		}
		return r.Open(o.File)
	})
	info, err := open.Stat()
	if err != nil {
		return nil, errorInFile(err, o.File, end)
	}
	p := &plan{key: fileKey{o.File, s.form, info.Size(), info.ModTime().UnixNano()}, namedForThisEnd: o.Own, end: end}
	p.Keys = s.Keys
	if len(earlier) > 0 && earlier[0].key == p.key {
		p.file = earlier[0].file
	} else if kept, ok := r.Cache.tables.Get(p.key); ok {
		p.file = &table.File{Table: kept, Open: open}
	} else if p.file, err = table.Open(open, s.form); err != nil {
		return nil, errorInFile(err, o.File, end)
	}
	return p, nil
}

// completeInput fills in the rest of p.Input, from which the card is built: the cylinder's dimensions, the
// column of time, and the columns that the user may have meant instead. It returns the columns that either end
// needs from p's file, so that they can be read in one pass.
func (p *plan) completeInput(request Request, plans []*plan) []int {
	end, c, other := p.end, request.Cylinder, p.otherEndInput(plans)
	if p.mirrorsHead {
		end = kinematics.HeadEnd
	}
	p.Space, p.Stroke, p.SweptVolume, p.SingleActing = c.Space(end), c.Stroke, c.SweptVolume(end), c.SingleActing
	p.Atmosphere, p.ActingOpen = request.Atmosphere, request.ActingOpen && len(plans) == 1
	p.OtherEnd, p.TimeColumn = other.PressureColumns, table.NoColumn
	inTime := p.Step != 0 || p.Against == indicator.ByTime
	if inTime {
		// Beside a step, x_column names the time, and ChooseX has found it before.
		p.TimeColumn, _ = p.file.Find(p.X, "X")
		if p.TimeColumn == table.NoColumn {
			p.TimeColumn = p.XColumns[0]
		}
		if p.TimeColumn == table.NoColumn {
			p.TimeColumn = p.file.TimeColumn()
		}
	}
	wanted := slices.Concat(p.XColumns, p.PressureColumns, other.XColumns, other.PressureColumns,
		[]int{p.TimeColumn, p.MarkColumn, other.MarkColumn})
	if p.Pressures == nil {
		p.PassedOver = p.file.PassedOver(p.Choice, p.PressureColumns[0], wanted)
	}
	if p.X == (indicator.Column{}) && !inTime {
		p.PassedOverX = p.file.PassedOver(p.Choice, p.XColumns[0], wanted)
	}
	return wanted
}
