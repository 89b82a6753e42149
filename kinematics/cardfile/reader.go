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
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
	"github.com/crankplot/crankplot/kinematics/internal/textfile"
)

// Card is the measured card of one end, with an account of how it was read.
type Card struct {
	End      kinematics.End
	Measured *indicator.Measured // an indicator.Card
	Reading  indicator.Reading
	// Notes are the same account in words, with what was assumed and what
	// deserves a second look.
	Notes []engine.Note
}

// Load reads the file at a path, under the standard atmosphere. It returns a card
// for each working end of the cylinder, the head end's first. The path takes the
// place of the options' File.
func Load(path string, c engine.Cylinder, o Options) ([]Card, error) {
	o.File = path
	return Reader{}.Read(Request{Cylinder: c, Atmosphere: engine.StandardAtmosphere, Ends: kinematics.Both(&o)})
}

// Reader reads measured files. Its zero value opens them by their paths.
type Reader struct {
	// Open opens a file by the name in its Options. A file may be opened more
	// than once.
	Open  func(name string) (fs.File, error)
	Cache *Cache // optional
}

// Request asks for the cards of one cylinder.
type Request struct {
	Cylinder   engine.Cylinder
	Atmosphere float64 // from which gauge pressures count, in Pa
	// Ends is nil for an end that has no file, and mirrors the other.
	Ends kinematics.Ends[*Options]
}

// Read returns a card for each working end of the cylinder, the head end's
// first. Where the ends have only one card between them, it is mirrored. A
// fault gives an *Error.
func (r Reader) Read(q Request) ([]Card, error) {
	r.Cache = cmp.Or(r.Cache, new(Cache))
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
		card := newCard(built, p.name)
		if p.asHead {
			card = card.mirrored()
		}
		cards = append(cards, card)
	}
	if len(cards) == 1 && !q.Cylinder.SingleActing {
		cards = append(cards, cards[0].mirrored())
		slices.SortFunc(cards, func(a, b Card) int { return cmp.Compare(a.End, b.End) })
	}
	for i, c := range cards {
		cards[i].Notes = append([]engine.Note{account(c.Reading)}, c.Notes...)
	}
	return cards, nil
}

func (r Reader) opener(name string) grid.Opener {
	if r.Open == nil {
		return func() (fs.File, error) { return textfile.Open(name) }
	}
	return func() (fs.File, error) { return r.Open(name) }
}

// card makes the card of one plan. The columns of all plans in its file are
// read together.
func (r Reader) card(q Request, p *plan, plans []*plan) (cycles.Card, *refusal.Error) {
	end, c := p.end, q.Cylinder
	if p.asHead {
		end = kinematics.HeadEnd
	}
	in := cycles.Input{
		Keys: p.Keys, XColumn: p.x, PressureColumns: p.pressures, SharedX: p.sharedX,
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

func newCard(built cycles.Card, file string) Card {
	c := Card{Measured: built.Measured, Reading: built.Reading}
	if c.Reading.File = file; c.Reading.End == kinematics.CrankEnd.String() {
		c.End = kinematics.CrankEnd
	}
	for _, n := range built.Warnings {
		c.Notes = append(c.Notes, fileNote(file, n))
	}
	return c
}

func (c Card) mirrored() Card {
	c.End = kinematics.CrankEnd - c.End
	c.Measured, c.Reading.End, c.Reading.Mirrored = c.Measured.Mirrored(), c.End.String(), true
	return c
}
