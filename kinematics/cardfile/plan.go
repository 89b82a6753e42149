package cardfile

import (
	"reflect"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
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
	x         int
	pressures []int
	sharedX   bool // the other end has the same abscissa
	// asHead says that the crank end reads the head end's columns, with keys of
	// its own, and mirrors them.
	asHead bool
}

func (p *plan) locate(err *refusal.Error) *Error { return located(err, p.name, p.end) }

// plans finds the columns of each end that has a card of its own.
func (r Reader) plans(q Request) ([]*plan, *Error) {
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
		if p.file, err = r.file(p, plans); err == nil {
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
		if p.x, err = p.file.ChooseX(p.Choice, p.end, p.pressures, taken); err != nil {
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
	shared := head.file == crank.file && head.x == crank.x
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
	a.X, a.Pressures = b.X, b.Pressures
	return reflect.DeepEqual(a, b)
}

// file opens a card's file, unless an earlier plan or the cache has it.
func (r Reader) file(o *plan, earlier []*plan) (*file, *refusal.Error) {
	open := r.opener(o.name)
	info, err := open.Stat()
	if err != nil {
		return nil, err
	}
	key := fileKey{o.name, o.sheet, o.decimal, info.Size(), info.ModTime().UnixNano()}
	for _, p := range earlier {
		if p.file.key == key {
			return p.file, nil
		}
	}
	if kept, ok := r.Cache.tables.get(key); ok {
		return &file{kept.Reopen(open), key}, nil
	}
	opened, err := table.Open(open, o.sheet, o.decimal)
	return &file{opened, key}, err
}
