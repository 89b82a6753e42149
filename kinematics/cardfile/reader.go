package cardfile

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/refusal"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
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
	// Speed is the engine's, in rad/s. A log that ran at another gives a warning.
	Speed float64
	// Ends is nil for an end that has no file, and mirrors the other.
	Ends kinematics.Ends[*Options]
	// ActingOpen says that the cylinder is double-acting only by default. If its
	// one card is the head end's and has four strokes, Read then returns that card
	// alone, and the cylinder is to be made single-acting.
	ActingOpen bool
}

// Read returns a card for each working end of the cylinder, the head end's
// first. Where the ends have only one card between them, it is mirrored. A
// fault gives an *Error.
func (r Reader) Read(q Request) ([]Card, error) {
	r.Cache = cmp.Or(r.Cache, new(Cache))
	cards, err := r.read(q, false)
	// What stands beside or above a card must not spoil one that can do without it.
	if err != nil && err.hasPlainer {
		cards, _ = r.read(q, true)
	}
	if cards == nil {
		return nil, err
	}
	return cards, nil
}

func (r Reader) read(q Request, plain bool) ([]Card, *Error) {
	plans, err := r.plans(q, plain)
	if err != nil {
		return nil, err
	}
	var cards []Card
	fired := false
	for _, p := range plans {
		in, wanted := p.input(q, plans)
		built, err := r.card(p, in, wanted)
		if err != nil {
			return nil, p.locate(err)
		}
		built.Notes = slices.Concat(built.Notes, built.CheckSense(in, q.Speed))
		card := newCard(built, p.name)
		if p.asHead {
			card = card.mirrored()
		}
		cards, fired = append(cards, card), built.Fired
	}
	switch only := &cards[0]; {
	case len(cards) > 1 || q.Cylinder.SingleActing:
	case q.ActingOpen && only.End == kinematics.HeadEnd && only.Measured.Cycle() > kinematics.Turn:
		only.Notes = append(only.Notes, assumption("single"))
	default:
		other := only.mirrored()
		other.Notes = []engine.Note{assumption("mirrored_to_" + other.End.String())}
		if q.ActingOpen && fired {
			other.Notes = append(other.Notes, fileNote(only.Reading.File, cycles.Note{Phrase: "warn_fired_mirrored"}))
		}
		cards = append(cards, other)
		slices.SortFunc(cards, func(a, b Card) int { return cmp.Compare(a.End, b.End) })
	}
	for i, c := range cards {
		cards[i].Notes = append([]engine.Note{account(c.Reading)}, c.Notes...)
	}
	return cards, nil
}

// card makes the card of one plan.
func (r Reader) card(p *plan, in cycles.Input, wanted []int) (cycles.Card, *refusal.Error) {
	key := cardKey{p.file.key, fmt.Sprint(in)}
	if card, ok := r.Cache.cards.get(key); ok {
		return card, nil
	}
	b, err := cycles.NewBuilder(p.file.Layout, in)
	if err != nil {
		return cycles.Card{}, err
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
	for _, n := range built.Notes {
		c.Notes = append(c.Notes, fileNote(file, n))
	}
	return c
}

func (c Card) mirrored() Card {
	c.End = kinematics.CrankEnd - c.End
	c.Measured, c.Reading.End, c.Reading.Mirrored = c.Measured.Mirrored(), c.End.String(), true
	return c
}
