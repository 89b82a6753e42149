package enginefile

import (
	"cmp"
	"errors"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
)

// readCards reads the measured cards of the cylinder whose card table this is.
func readCards(t value) {
	c := t.cylinder
	request := cardfile.Request{
		Cylinder: *c, Atmosphere: t.engine.Atmosphere, Speed: t.engine.Speed, ActingOpen: !t.parent.has("acting"),
	}
	if c.SingleActing && t.has("crank") {
		t.get("crank").refuse(`a single-acting cylinder has only a head end: move these keys to [cylinder.card], ` +
			`or write acting = "double"`)
	}
	for _, end := range c.Ends() {
		o := readCardOptions(t, end)
		if o != nil {
			request.Ends.Set(end, o)
			t.file.addCardFile(o.File)
		}
	}
	if request.Ends.Head == nil && request.Ends.Crank == nil {
		t.get("file").missing("")
	}
	if t.faulty() {
		return
	}
	cards, err := t.source.cardReader().Read(request)
	if err != nil {
		t.fail(cardError(t, err))
		return
	}
	c.SingleActing = len(cards) == 1
	for _, card := range cards {
		c.Cards.Set(card.End, card.Measured)
		c.Readings = append(c.Readings, card.Reading)
		for _, n := range card.Notes {
			n.Cylinder = t.cylinderNumber
			t.engine.Notes = append(t.engine.Notes, n)
		}
	}
}

func (s Source) cardReader() cardfile.Reader { return cardfile.Reader{Open: s.Open, Cache: s.Cache} }

func (f *File) addCardFile(name string) {
	if !slices.Contains(f.CardFiles, name) {
		f.CardFiles = append(f.CardFiles, name)
	}
}

// cardValue returns an end's own value for a key, or else that of both ends.
func cardValue(t value, end kinematics.End, name string) value {
	own := t.get(end.String())
	v := own.get(name)
	if v.node != nil || own.has(v.key.replaces...) {
		return v
	}
	return t.get(name)
}

// readCardOptions returns the keys for one end, or nil if it has no file.
func readCardOptions(t value, end kinematics.End) *cardfile.Options {
	own := t.get(end.String())
	if cardValue(t, end, "file").node == nil {
		if own.node != nil {
			own.get("file").missing("")
		}
		return nil
	}
	o := &cardfile.Options{Own: own.has("file", "sheet", "pressure_column")}
	for _, k := range cardKeys(o) {
		v := cardValue(t, end, k.name)
		v.key = k
		if v.node != nil {
			k.store(v)
		}
	}
	return o
}

// cardError places a fault in the card's file, or at the key that causes it.
func cardError(t value, err error) *Error {
	fault, ok := errors.AsType[*cardfile.Error](err)
	if !ok {
		return faultAt(t.node, t.path, err.Error())
	}
	v := cardValue(t, fault.End, cmp.Or(fault.Key, "file"))
	if fault.File == "" {
		return faultAt(v.node, v.path, fault.Reason)
	}
	if fault.Line > 0 || fault.Key == "" || v.node == nil {
		return &Error{File: fault.File, Line: fault.Line, Key: v.path, Reason: fault.Reason, inCard: true, cause: err}
	}
	e := faultAt(v.node, v.path, fault.Reason)
	e.cause = err
	if fault.Key != "file" {
		e.Reason = "in " + fault.File + ", " + e.Reason
	}
	return e
}
