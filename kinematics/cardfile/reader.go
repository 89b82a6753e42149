package cardfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile/internal/cycles"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Card is the measured indicator card (the pressure over a cycle) of one end of a cylinder, with an account of
// how it was read.
type Card struct {
	// End is the end of the cylinder that the card belongs to.
	End kinematics.End
	// Measured is the pressure over the cycle. It implements the interface [indicator.Card].
	Measured *indicator.Measured
	// Reading says which columns, units and rows were used.
	Reading indicator.Reading
	// Notes are the same account in words, with what was assumed and what
	// deserves a second look. They are phrases for a report or a caption, so they name
	// an option by its key in an engine file, such as dead_centre for DeadCentre.
	Notes []engine.Note
}

// Load reads the file at a path, under the standard atmosphere. It returns a card
// for each working end of the cylinder, the head end's first. The path takes the
// place of the options' File.
func Load(path string, c engine.Cylinder, o Options) ([]Card, error) {
	o.File = path
	return Reader{}.Read(Request{Cylinder: c, Atmosphere: engine.StandardAtmosphere, Ends: kinematics.Both(&o)})
}

// Reader reads cards as [Load] does, but can also open files that are not on disk, and cache those that are read
// often. Its zero value opens files by their paths.
type Reader struct {
	// Open opens a file by the name in its Options. A file may be opened more
	// than once.
	Open func(name string) (fs.File, error)
	// Cache keeps files and cards from one call to the next. It may be nil.
	Cache *Cache
}

// Request asks a [Reader] for the cards of one cylinder.
type Request struct {
	// Cylinder gives the dimensions that the cards are fitted to, and says which ends work.
	Cylinder engine.Cylinder
	// Atmosphere is the absolute pressure from which gauge pressures count, in Pa.
	Atmosphere float64
	// Speed is the engine's speed, in rad/s. A log against time that shows another speed gives a warning.
	Speed float64
	// Ends holds the options for each end. An end with nil has no file. If that end works, its card is the mirror
	// image of the other end's.
	Ends kinematics.Ends[*Options]
	// ActingOpen says that the user has not said whether the cylinder is single-acting or double-acting. If its
	// only card is the head end's and has four strokes, Read then returns that card alone, and the caller should
	// make the cylinder single-acting.
	ActingOpen bool
}

// Read returns a card for each working end of the cylinder, the head end's
// first. If a double-acting cylinder has only one card, the other end gets its
// mirror image, except as [Request.ActingOpen] describes. A fault gives an *Error.
func (r Reader) Read(request Request) ([]Card, error) {
	r.Cache = cmp.Or(r.Cache, new(Cache))
	cards, err := r.read(request, false)
	// Extra columns or header rows must not spoil a card that can be read without them.
	fault, ok := errors.AsType[*Error](err)
	if ok && fault.hasPlainForm {
		if cards, err := r.read(request, true); err == nil {
			return cards, nil
		}
	}
	return cards, err
}

// read does the work of Read. If plain is set, it does not join several rows into one header, and it leaves out
// the columns that end early or whose formulas had to be calculated.
func (r Reader) read(request Request, plain bool) ([]Card, error) {
	plans, err := r.makePlans(request, plain)
	if err != nil {
		return nil, err
	}
	var cards []Card
	fired := false
	for _, p := range plans {
		built, err := r.buildCard(p, p.completeInput(request, plans))
		if err != nil {
			return nil, p.errorInFile(err)
		}
		card := Card{End: p.Space.End, Measured: built.Measured, Reading: built.Reading}
		card.Reading.File = p.key.name
		for _, n := range slices.Concat(built.Notes, built.CheckSense(p.Input, request.Speed)) {
			card.Notes = append(card.Notes, fileNote(p.key.name, n))
		}
		if p.mirrorsHead {
			card = card.mirrored()
		}
		cards, fired = append(cards, card), built.Fired
	}
	only := &cards[0]
	switch {
	case len(cards) > 1 || request.Cylinder.SingleActing:
	case request.ActingOpen && only.End == kinematics.HeadEnd && only.Measured.Cycle() > kinematics.Turn:
		only.Notes = append(only.Notes, assumptionNote("assume_single", cardPhrase("assume_single")))
	default:
		other := only.mirrored()
		name := "assume_mirrored_to_" + other.End.String()
		other.Notes = []engine.Note{assumptionNote(name, cardPhrase(name))}
		if request.ActingOpen && fired {
			other.Notes = append(other.Notes, fileNote(only.Reading.File, cycles.Note{Phrase: "warn_fired_mirrored"}))
		}
		cards = slices.Insert(cards, int(other.End), other) // the head end's comes first
	}
	for i, c := range cards {
		cards[i].Notes = append([]engine.Note{readingNote(c.Reading)}, c.Notes...)
	}
	return cards, nil
}

// buildCard makes the card from the file and the columns that p has chosen, unless the cache has it. wanted
// lists all columns to read from the file in the same pass.
func (r Reader) buildCard(p *plan, wanted []int) (cycles.Card, error) {
	key := fmt.Sprintf("%#v %v", p.key, p.Input)
	if card, ok := r.Cache.cards.Get(key); ok {
		return card, nil
	}
	card, err := cycles.Build(p.file, p.Input, wanted)
	putInCache(&r.Cache.tables, p.key, p.file.Table)
	if err == nil {
		putInCache(&r.Cache.cards, key, card)
	}
	return card, err
}

// mirrored returns a copy of the card for the other end of the cylinder, with the same pressures on the opposite
// strokes.
func (c Card) mirrored() Card {
	c.End = kinematics.CrankEnd - c.End
	c.Measured, c.Reading.End, c.Reading.Mirrored = c.Measured.Mirrored(), c.End.String(), true
	return c
}
