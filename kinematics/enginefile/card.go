package enginefile

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/cardfile"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// readCards reads the measured cards of every cylinder.
func (f *File) readCards(d *decoder, src Source) {
	reader := cardfile.Reader{Open: src.Open, Cache: cmp.Or(src.Cache, new(Cache))}
	f.cards = make([][]cardfile.Card, len(f.cylinders))
	for i := range f.cylinders {
		t, c := f.cylinder(d, i).table("card"), &f.Engine.Cylinders[i]
		if t.node == nil {
			continue
		}
		request := cardfile.Request{Cylinder: *c, Atmosphere: d.atmosphere}
		if c.SingleActing && t.has("crank") {
			t.get("crank").refuse(`a single-acting cylinder has only a head end: move these keys to [cylinder.card], or write acting = "double"`)
		}
		for _, end := range c.Ends() {
			if o := readCardOptions(t, end); o != nil {
				request.Ends.Set(end, o)
				if !slices.Contains(f.CardFiles, o.File) {
					f.CardFiles = append(f.CardFiles, o.File)
				}
			}
		}
		if request.Ends.Head == nil && request.Ends.Crank == nil {
			t.need("file", `"card.csv"`)
		}
		if d.err != nil {
			return
		}
		cards, err := reader.Read(request)
		if err != nil {
			d.fail(cardError(t, err))
			return
		}
		f.cards[i] = cards
		for _, card := range cards {
			c.Cards.Set(card.End, card.Measured)
		}
	}
}

// cardValue returns an end's own value for a key, or else that of both ends.
func cardValue(t table, end kinematics.End, key string) value {
	own := t.table(end.String())
	k, _ := tableOf("", cardKeys...).find(key)
	if own.has(key) || slices.ContainsFunc(k.displaces, own.has) {
		return own.get(key)
	}
	return t.get(key)
}

// readCardOptions returns the keys for one end, or nil if it has no file.
func readCardOptions(t table, end kinematics.End) *cardfile.Options {
	own := t.table(end.String())
	get := func(key string) value { return cardValue(t, end, key) }
	file := get("file")
	switch {
	case file.node == nil:
		if own.node != nil {
			own.need("file", `"card.csv"`)
		}
		return nil
	case strings.TrimSpace(file.text()) == "":
		file.refuse(`it is empty: name the card's file, as in "card.csv"`)
	case strings.ContainsFunc(file.text(), unicode.IsControl):
		file.refuse(`between double quotes a backslash starts an escape: write a path with / or in single quotes, as in 'cards\new.csv'`)
	}
	o := &cardfile.Options{
		File:       file.text(),
		Sheet:      get("sheet").text(),
		Own:        own.has("file") || own.has("sheet") || own.has("pressure_column"),
		Against:    cardfile.Against(get("against").choice("angle|crank angle", "travel|stroke|position", "volume")),
		X:          get("x_column").column(),
		XUnit:      get("x_unit").text(),
		Unit:       get("pressure_unit").pressureUnit(),
		Spring:     get("spring").spring(),
		Cycle:      get("cycle").angle(),
		TravelFrom: cardfile.Origin(get("travel_from").choice("head|head end", "own end|own", "crank|crank end")),
		Kind:       cardfile.Kind(get("kind").choice("engine", "pump|compressor")),
		UseCycle:   get("use_cycle").count(),
		Decimal:    get("decimal").choice(".|point", ",|comma"),
	}
	if v := get("cycle"); v.node != nil && o.Cycle != kinematics.Turn && o.Cycle != 2*kinematics.Turn {
		v.refuse("it must be 360, or 720 for a four-stroke engine")
	}
	if v := get("dead_centre"); v.node != nil {
		o.DeadCentre = cardfile.DeadCentre{Angle: v.angle(), Given: true, Bare: strings.Trim(v.text(), "+-0123456789., ") == ""}
	}
	if v := get("max_gap"); strings.Contains(v.text(), "%") {
		o.MaxGap.Share = v.positiveShare()
	} else {
		o.MaxGap.Angle = kinematics.Angle(v.positive(units.Angle))
	}
	if o.Spring.Rate != 0 && o.Unit.Factor != 0 {
		get("spring").refuse(`pressure_unit is given too, but heights on the paper have no unit of pressure: keep one of the two`)
	}
	if v := get("pressure_column"); strings.EqualFold(v.text(), "all") {
		o.AllPressures = true
	} else {
		for _, item := range v.items() {
			o.Pressures = append(o.Pressures, item.column())
		}
	}
	return o
}

func (v value) column() cardfile.Column {
	switch {
	case v.node == nil:
		return cardfile.Column{}
	case v.node.kind == numberKind:
		return cardfile.Column{Number: v.count()}
	case strings.TrimSpace(v.text()) == "":
		v.refuse("it is empty: write the column's name in the header, or its number from 1")
	}
	return cardfile.Column{Name: v.text()}
}

func (v value) pressureUnit() pressure.Unit {
	unit, ok := pressure.Lookup(v.text())
	if !ok {
		unit.Reference = pressure.LookupReference(v.text())
	}
	if v.node != nil && unit == (pressure.Unit{}) {
		v.refuse(`it is not a known unit of pressure: write bar, kPa, MPa, at or psi, and then abs or gauge, as in "psi gauge"`)
	}
	return unit
}

// spring reads a pressure per length, or a length per pressure.
func (v value) spring() cardfile.Spring {
	if v.node == nil {
		return cardfile.Spring{}
	}
	number, name, err := units.Split(v.text())
	name = strings.NewReplacer(" per ", "/", " pro ", "/", "(", "", ")", "").Replace(name)
	for i, r := range name {
		if r != '/' || i > 40 {
			continue
		}
		above, below := name[:i], name[i+1:]
		p, isPressure := pressure.Lookup(above)
		if length, ok := units.Lookup(below, units.Length); ok && isPressure {
			return cardfile.Spring{Rate: v.aboveZero(number) * p.Factor / length.Factor, Length: length}
		}
		p, isPressure = pressure.Lookup(below)
		if length, ok := units.Lookup(above, units.Length); ok && isPressure {
			return cardfile.Spring{Rate: p.Factor / (v.aboveZero(number) * length.Factor), Length: length}
		}
	}
	v.check(err)
	v.refuse(`it is a pressure per length or a length per pressure, as in "40 psi/in" or "12 mm/at"`)
	return cardfile.Spring{}
}

// cardError places a fault in the card's file, or at the key that causes it.
func cardError(t table, err error) *Error {
	var fault *cardfile.Error
	if !errors.As(err, &fault) {
		return faultAt(t.node, t.path, err.Error())
	}
	v := cardValue(t, fault.End, cmp.Or(fault.Key, "file"))
	if fault.Line > 0 || fault.Key == "" || v.node == nil {
		return &Error{File: fault.File, Line: fault.Line, Key: v.path, Reason: fault.Reason, inCard: true, cause: err}
	}
	e := faultAt(v.node, v.path, fault.Reason)
	if e.cause = err; fault.Key != "file" {
		e.Reason = "in " + fault.File + ", " + e.Reason
	}
	return e
}
