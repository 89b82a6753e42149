package enginefile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/internal/refusal"
)

// readCards reads the files of measured pressure that t, a table [cylinder.card], names. It stores the cards in
// the cylinder that is being read.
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
		t.get("file").reportMissing("")
	}
	if t.hasFault() {
		return
	}
	cards, err := t.source.cardReader().Read(request)
	if err != nil {
		t.addFault(cardError(t, err))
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

// cardReader returns a reader that opens the cards of this source, and uses its cache.
func (s Source) cardReader() cardfile.Reader { return cardfile.Reader{Open: s.Open, Cache: s.Cache} }

// addCardFile adds a name to CardFiles, unless it is there already.
func (f *File) addCardFile(name string) {
	if !slices.Contains(f.CardFiles, name) {
		f.CardFiles = append(f.CardFiles, name)
	}
}

// cardValue returns the value of the named key for one end of the cylinder. It comes from [cylinder.card.head]
// or [cylinder.card.crank] if that table has the key or one that replaces it, and else from t, [cylinder.card].
func cardValue(t value, end kinematics.End, name string) value {
	own := t.get(end.String())
	v := own.get(name)
	if v.node != nil || own.has(v.key.replaces...) {
		return v
	}
	return t.get(name)
}

// readCardOptions returns the card reader's options for one end, from the table t, [cylinder.card]. It returns
// nil if no file is named for that end.
func readCardOptions(t value, end kinematics.End) *cardfile.Options {
	own := t.get(end.String())
	if cardValue(t, end, "file").node == nil {
		if own.node != nil {
			own.get("file").reportMissing("")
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

// cardError converts an error of the card reader to an *Error. That points to the place in the card's file, or
// to the key of the table t that causes the fault.
func cardError(t value, err error) *Error {
	fault, ok := errors.AsType[*cardfile.Error](err)
	if !ok {
		return faultAt(t.node, t.path, err.Error())
	}
	v := cardValue(t, fault.End, cmp.Or(fault.Key, "file"))
	reason := fault.ReasonIn(inTOML)
	if errors.Is(err, fs.ErrNotExist) {
		reason += ": a card's path counts from the engine file's folder"
	}
	if fault.File == "" {
		return faultAt(v.node, v.path, reason)
	}
	if fault.Line > 0 || fault.Key == "" || v.node == nil {
		return &Error{File: fault.File, Line: fault.Line, Key: v.path, Reason: reason, inCard: true, cause: err}
	}
	e := faultAt(v.node, v.path, reason)
	e.cause = err
	if fault.Key != "file" {
		e.Reason = "in " + fault.File + ", " + e.Reason
	}
	return e
}

// namesInTOML gives the words for an engine file in place of some option names in the card reader's messages. It
// lists the options that are not simply one key of [cylinder.card].
var namesInTOML = map[refusal.Option]string{
	"Options":      "[cylinder.card]",
	"Speed":        "speed at the top of the engine file",
	"Request.Ends": "head.pressure_column and crank.pressure_column",
	"AllPressures": `pressure_column = "all"`,
	"PegPressure":  "peg.pressure",
	"PegAngle":     "peg.angle",
}

// inTOML returns an option that the card reader's advice names, as an engine file writes it. That is the
// option's key, or the whole line to write if a value is advised.
func inTOML(s refusal.Setting) string {
	const bar = 1e5 // one bar in pascals
	name := cmp.Or(namesInTOML[s.Option], s.Option.Key())
	switch {
	case s.Quantity == 0:
		return name
	case s.Option == "MaxGapShare":
		return fmt.Sprintf(`%s = "%.0f %%"`, name, 100*s.Quantity)
	case s.Option == "Step":
		return fmt.Sprintf(`%s = "%g deg"`, name, s.Quantity)
	}
	return fmt.Sprintf(`%s = "%g bar abs"`, name, s.Quantity/bar) // the other quantities are pressures
}

// PreviewCard returns the start of a card's file, as [cardfile.Reader.Preview] does, but its errors give their
// advice in TOML. It serves the web page on which an engine file is edited.
func (s Source) PreviewCard(o cardfile.Options) (cardfile.Preview, error) {
	preview, err := s.cardReader().Preview(o)
	if fault, ok := errors.AsType[*cardfile.Error](err); ok {
		fault.Reason = fault.ReasonIn(inTOML)
	}
	return preview, err
}
