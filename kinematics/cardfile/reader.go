package cardfile

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
)

// Reader reads cards.
type Reader struct {
	// Open opens a file by the name in its Options. A file may be opened more
	// than once.
	Open  func(name string) (fs.File, error)
	Cache *Cache // it must not be nil
}

// file is a card file that is being read.
type file struct {
	*table
	key    fileKey
	open   opener
	source source // nil until it is needed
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
		card, err := r.card(q, p, plans)
		if err != nil {
			return nil, p.locate(err)
		}
		cards = append(cards, card)
	}
	if len(cards) == 1 && !q.Cylinder.SingleActing {
		cards = append(cards, cards[0].mirrored())
		slices.SortFunc(cards, func(a, b Card) int { return cmp.Compare(a.End, b.End) })
	}
	return cards, nil
}

func (p *plan) locate(err *Error) *Error {
	located := *err
	located.File, located.End = p.File, p.end
	return &located
}

// plans finds the columns of each end that has a card of its own.
func (r Reader) plans(q Request) ([]*plan, *Error) {
	var plans []*plan
	for _, end := range q.Cylinder.Ends() {
		p := &plan{Options: q.Ends.At(end), end: end}
		if p.Options == nil {
			continue
		}
		var err *Error
		if p.file, err = r.file(p.Options, plans); err == nil {
			p.pressures, err = p.file.choosePressures(p.Options, end)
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
		var err *Error
		if p.x, err = p.file.chooseX(p.Options, p.end, p.pressures, taken); err != nil {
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
	switch h := head.file.headings[head.pressures[0]]; {
	case !head.Own && (crank.Own || (h.end == crankEnd && crankEndTerms.in(h.words))):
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
func (r Reader) file(o *Options, earlier []*plan) (*file, *Error) {
	if r.Open == nil {
		return nil, keyFault("file", "no card file can be opened from here")
	}
	f := &file{open: func() (fs.File, error) { return r.Open(o.File) }}
	handle, err := f.open()
	if err != nil {
		return nil, unreadable(err)
	}
	info, err := handle.Stat()
	switch release(handle); {
	case err != nil:
		return nil, unreadable(err)
	case !info.Mode().IsRegular():
		return nil, unreadable(ErrNotRegular)
	case info.Size() > MaxSize:
		return nil, tooLarge()
	}
	f.key = fileKey{o.File, o.Sheet, o.Decimal, info.Size(), info.ModTime().UnixNano()}
	for _, p := range earlier {
		if p.file.key == f.key {
			return p.file, nil
		}
	}
	var known bool
	if f.table, known = r.Cache.tables.get(f.key); known {
		return f, nil
	}
	src, fault := f.rows()
	if fault != nil {
		return nil, fault
	}
	l, fault := src.layout()
	f.table = &table{layout: l, decimal: o.Decimal, columns: map[int]*column{}}
	return f, fault
}

func (f *file) rows() (_ source, err *Error) {
	if f.source == nil {
		f.source, err = openSource(f.open, f.key.sheet)
	}
	return f.source, err
}

// card makes the card of one plan. The columns of all plans in its file are
// read together.
func (r Reader) card(q Request, p *plan, plans []*plan) (Card, *Error) {
	b, err := newBuilder(q, p)
	if err != nil {
		return Card{}, err
	}
	key := cardKey{p.file.key, fmt.Sprint(*p.Options, p.end, p.x, p.pressures, p.sharedX, p.asHead, b.space, b.atmosphere, b.stroke, b.swept, b.single)}
	if card, ok := r.Cache.cards.get(key); ok {
		return card, nil
	}
	var wanted []int
	for _, other := range plans {
		if other.file == p.file {
			wanted = append(append(wanted, other.x), other.pressures...)
		}
	}
	if b.data, err = p.file.fetch(p.file.rows, wanted); err != nil {
		return Card{}, err
	}
	p.file.source = nil
	r.Cache.tables.put(p.file.key, p.file.table)
	card, err := b.build()
	if err != nil {
		return Card{}, err
	}
	if p.asHead {
		card = card.mirrored()
	}
	r.Cache.cards.put(key, card)
	return card, nil
}

func (c Card) mirrored() Card {
	c.End = kinematics.CrankEnd - c.End
	c.Measured, c.Reading.End, c.Reading.Mirrored = c.Measured.Mirrored(), c.End.String(), true
	return c
}
