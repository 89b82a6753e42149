package cardfile

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/table"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Reader reads cards.
type Reader struct {
	// Open opens a file by the name in its Options. A file may be opened more
	// than once.
	Open  func(name string) (fs.File, error)
	Cache *Cache // it must not be nil
}

// Card is the measured card of one end, with an account of how it was read.
type Card struct {
	End      kinematics.End
	Measured *indicator.Measured
	Reading  indicator.Reading

	warnings []cycles.Warning
}

// file is a card file that is being read.
type file struct {
	*table.File
	key fileKey
}

// plan says where the card of one end stands.
type plan struct {
	*Options
	end       kinematics.End
	file      *file
	x         int
	pressures []int
	sharedX   bool // the other end has the same abscissa
	// asHead says that the crank end reads the head end's columns, with keys of
	// its own, and mirrors them.
	asHead bool
}

// Read returns a card for each working end of the cylinder, the head end's
// first. Where the ends have only one card between them, it is mirrored. A
// fault gives an *Error.
func (r Reader) Read(q Request) ([]Card, error) {
	plans, err := r.plans(q)
	if err != nil {
		return nil, err
	}
	var cards []Card
	for _, p := range plans {
		built, err := r.card(q, p, plans)
		if err != nil {
			return nil, p.locate(err)
		}
		card := Card{End: p.end, Measured: built.Measured, Reading: built.Reading, warnings: built.Warnings}
		if card.Reading.File = p.File; p.asHead {
			card.End = kinematics.HeadEnd
			card = card.mirrored()
		}
		cards = append(cards, card)
	}
	if len(cards) == 1 && !q.Cylinder.SingleActing {
		cards = append(cards, cards[0].mirrored())
		slices.SortFunc(cards, func(a, b Card) int { return cmp.Compare(a.End, b.End) })
	}
	return cards, nil
}

func (p *plan) locate(err *refusal.Error) *Error {
	return &Error{File: p.File, Line: err.Line, End: p.end, Key: err.Key, Reason: err.Reason, cause: err.Cause}
}

// plans finds the columns of each end that has a card of its own.
func (r Reader) plans(q Request) ([]*plan, *Error) {
	var plans []*plan
	for _, end := range q.Cylinder.Ends() {
		p := &plan{Options: q.Ends.At(end), end: end}
		if p.Options == nil {
			continue
		}
		var err *refusal.Error
		if p.file, err = r.file(p.Options, plans); err == nil {
			p.pressures, err = p.file.ChoosePressures(p.keys().Choice, end)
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
		if p.x, err = p.file.ChooseX(p.keys().Choice, p.end, p.pressures, taken); err != nil {
			return nil, p.locate(err)
		}
	}
	if len(plans) < 2 {
		return plans, nil
	}
	head, crank := plans[0], plans[1]
	shared := head.file == crank.file && head.x == crank.x
	if !shared || !slices.Equal(head.pressures, crank.pressures) {
		head.sharedX, crank.sharedX = shared, shared
		return plans, nil
	}
	// Both ends have come to the same columns.
	switch h := head.file.Headings[head.pressures[0]]; {
	case !head.Own && (crank.Own || h.NamesCrankEnd()):
		return plans[1:], nil
	case head.Own && !crank.Own, head.sameReading(crank.Options):
		return plans[:1], nil
	}
	if crank.DeadCentre == head.DeadCentre && crank.TravelFrom == head.TravelFrom {
		crank.asHead = true
	}
	return plans, nil
}

// sameReading reports whether two ends read the same columns in the same way.
func (o *Options) sameReading(other *Options) bool {
	a, b := *o, *other
	for _, c := range []*Options{&a, &b} {
		c.Own, c.X, c.Pressures = false, Column{}, nil
	}
	return fmt.Sprint(a) == fmt.Sprint(b)
}

// file opens a card's file, unless an earlier plan or the cache has it.
func (r Reader) file(o *Options, earlier []*plan) (*file, *refusal.Error) {
	if r.Open == nil {
		return nil, refusal.OfKey("file", "no card file can be opened from here")
	}
	open := grid.Opener(func() (fs.File, error) { return r.Open(o.File) })
	info, err := open.Stat()
	if err != nil {
		return nil, err
	}
	key := fileKey{o.File, o.Sheet, o.Decimal, info.Size(), info.ModTime().UnixNano()}
	for _, p := range earlier {
		if p.file.key == key {
			return p.file, nil
		}
	}
	if kept, ok := r.Cache.tables.get(key); ok {
		return &file{kept.Reopen(open), key}, nil
	}
	opened, err := table.Open(open, o.Sheet, o.Decimal)
	return &file{opened, key}, err
}

// card makes the card of one plan. The columns of all plans in its file are
// read together.
func (r Reader) card(q Request, p *plan, plans []*plan) (cycles.Card, *refusal.Error) {
	end, c := p.end, q.Cylinder
	if p.asHead {
		end = kinematics.HeadEnd
	}
	in := cycles.Input{
		Keys: p.keys(), XColumn: p.x, PressureColumns: p.pressures, SharedX: p.sharedX,
		Space: c.Space(end), Atmosphere: q.Atmosphere, Stroke: c.Stroke, SweptVolume: c.SweptVolume(end), SingleActing: c.SingleActing,
	}
	key := cardKey{p.file.key, fmt.Sprint(in)}
	if card, ok := r.Cache.cards.get(key); ok {
		return card, nil
	}
	b, err := cycles.NewBuilder(p.file.Layout, in)
	if err != nil {
		return cycles.Card{}, err
	}
	var wanted []int
	for _, other := range plans {
		if other.file == p.file {
			wanted = append(append(wanted, other.x), other.pressures...)
		}
	}
	data, err := p.file.Fetch(wanted)
	if err != nil {
		return cycles.Card{}, err
	}
	r.Cache.tables.put(p.file.key, p.file.Table)
	card, err := b.Build(data)
	if err == nil {
		r.Cache.cards.put(key, card)
	}
	return card, err
}

func (c Card) mirrored() Card {
	c.End = kinematics.CrankEnd - c.End
	c.Measured, c.Reading.End, c.Reading.Mirrored = c.Measured.Mirrored(), c.End.String(), true
	return c
}
