package cardfile

import (
	"io/fs"
	"reflect"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// file is a card file that is being read.
type file struct {
	*table.File
	key fileKey
}

// plan says where the card of one end stands.
type plan struct {
	settings
	name      string // of the file
	own       bool
	end       kinematics.End
	file      *file
	pressures []int
	xs        []int // one for each of them
	mark      int
	sharedX   bool // the other end has the same abscissa
	// asHead says that the crank end reads the head end's columns, with keys of
	// its own, and mirrors them.
	asHead bool
}

func (p *plan) locate(err *refusal.Error) *Error {
	if p.file == nil || p.file.File == nil {
		return located(err, p.name, p.end)
	}
	e := located(p.file.Explain(err), p.name, p.end)
	e.hasPlainer = p.file.HasPlainer()
	return e
}

// plans finds the columns of each end that has a card of its own.
func (r Reader) plans(q Request, plain bool) ([]*plan, *Error) {
	var plans []*plan
	for _, end := range q.Cylinder.Ends() {
		o := q.Ends.At(end)
		if o == nil {
			continue
		}
		s, err := o.settings()
		if err != nil {
			return nil, located(err, "", end)
		}
		p := &plan{settings: s, name: o.File, own: o.Own, end: end}
		p.form.Plain = plain
		if p.file, err = r.file(p.name, p.form, plans); err == nil {
			p.mark, err = p.file.Find(p.Mark, "mark_column")
		}
		if err == nil {
			p.pressures, err = p.file.ChoosePressures(p.Choice, end)
		}
		if err != nil {
			return nil, p.locate(err)
		}
		plans = append(plans, p)
	}
	for _, p := range plans {
		var taken []int
		for _, other := range plans {
			if other.file == p.file {
				taken = append(taken, other.pressures...)
			}
		}
		var err *refusal.Error
		if p.xs, err = p.file.ChooseX(p.Choice, p.end, p.pressures, taken); err != nil {
			return nil, p.locate(err)
		}
	}
	switch len(plans) {
	case 0:
		return nil, &Error{Key: "file", Reason: "no working end has one"}
	case 1:
		return plans, nil
	}
	return pairEnds(plans), nil
}

// pairEnds settles what the plans of the two ends share. If they have come to the
// same columns, it keeps that of the end to which these belong.
func pairEnds(plans []*plan) []*plan {
	head, crank := plans[0], plans[1]
	shared := head.file == crank.file && head.xs[0] == crank.xs[0]
	if !shared || !slices.Equal(head.pressures, crank.pressures) {
		head.sharedX, crank.sharedX = shared, shared
		return plans
	}
	switch h := head.file.Headings[head.pressures[0]]; {
	case !head.own && (crank.own || h.NamesCrankEnd()):
		return plans[1:]
	case head.own && !crank.own, head.sameReading(crank):
		return plans[:1]
	}
	if crank.DeadCentre == head.DeadCentre && crank.TravelFrom == head.TravelFrom {
		crank.asHead = true
	}
	return plans
}

// sameReading reports whether two ends read the same columns in the same way.
func (p *plan) sameReading(other *plan) bool {
	a, b := p.Keys, other.Keys
	a.X, a.Mark, a.Pressures = b.X, b.Mark, b.Pressures
	return reflect.DeepEqual(a, b)
}

// file opens a card's file, unless an earlier plan or the cache has it.
func (r Reader) file(name string, form table.Form, earlier []*plan) (*file, *refusal.Error) {
	open := grid.Opener(func() (fs.File, error) {
		if r.Open == nil {
			return textfile.Open(name)
		}
		return r.Open(name)
	})
	info, err := open.Stat()
	if err != nil {
		return nil, err
	}
	key := fileKey{name, form, info.Size(), info.ModTime().UnixNano()}
	for _, p := range earlier {
		if p.file.key == key {
			return p.file, nil
		}
	}
	if kept, ok := r.Cache.tables.get(key); ok {
		return &file{kept.Reopen(open), key}, nil
	}
	opened, err := table.Open(open, form)
	return &file{opened, key}, err
}

// input returns what the last stage needs to make the plan's card, and the columns
// of all plans in its file, which are read together.
func (p *plan) input(q Request, plans []*plan) (in cycles.Input, wanted []int) {
	end, c := p.end, q.Cylinder
	if p.asHead {
		end = kinematics.HeadEnd
	}
	in = cycles.Input{
		Keys: p.Keys, PressureColumns: p.pressures, XColumns: p.xs, MarkColumn: p.mark, SharedX: p.sharedX,
		Space: c.Space(end), Atmosphere: q.Atmosphere, Stroke: c.Stroke, SweptVolume: c.SweptVolume(end),
		SingleActing: c.SingleActing, ActingOpen: q.ActingOpen && len(plans) == 1, TimeColumn: table.NoColumn,
	}
	if p.Step != 0 || p.Against == indicator.ByTime {
		in.TimeColumn = p.xs[0]
		if in.TimeColumn == table.NoColumn {
			in.TimeColumn = p.file.TimeColumn(p.Choice)
		}
		wanted = []int{in.TimeColumn}
	}
	for _, other := range plans {
		if other.file != p.file {
			continue
		}
		if wanted = slices.Concat(wanted, other.xs, other.pressures, []int{other.mark}); other != p {
			in.OtherEnd = other.pressures
		}
	}
	if p.Pressures == nil {
		in.PassedOver = p.file.PassedOver(p.Choice, p.pressures[0], wanted)
	}
	if p.X == (indicator.Column{}) && p.Step == 0 && p.Against != indicator.ByTime {
		in.PassedOverX = p.file.PassedOver(p.Choice, p.xs[0], wanted)
	}
	return in, wanted
}
