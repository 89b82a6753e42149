package table

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics/cardfile/internal/grid"
	"github.com/crankplot/crankplot/kinematics/internal/pressure"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Role is the quantity in a column.
type Role int

// The roles.
const (
	// Unknown means that the header does not say what the column holds.
	Unknown Role = iota
	// Other is a known quantity that an indicator card does not plot, such as time or temperature.
	Other
	// Angle is the crank angle.
	Angle
	// Travel is the piston's travel.
	Travel
	// Volume is the volume in the cylinder.
	Volume
	// Pressure is a pressure, in the cylinder or elsewhere.
	Pressure
)

// match reports whether a column has this role.
func (r Role) match(h Heading) bool { return h.Role == r }

// terms is a list of words to look for in a header, mostly English and German, separated by spaces. A term that
// starts with * also matches any part of a word, as German compounds need.
type terms string

const (
	// pressureTerms name a pressure.
	pressureTerms terms = "*pressure *druck pression pressione presión presion pressão press pres pcyl pzyl pabs prel"
	// angleTerms name the crank angle.
	angleTerms terms = "*angle *winkel ángulo angulo ângulo angolo theta θ phi φ ϕ alpha α ca cad atdc btdc"
	// travelTerms name the piston's travel.
	travelTerms terms = "travel stroke position pos displacement distance weg kolbenweg kolbenstellung " +
		"kolbenposition hub kolbenhub hubanteil"
		// positionTerms may name the position of the piston or of the crank.
	positionTerms terms = "position pos"
	// stepTerms are units of angle that count steps or turns.
	stepTerms terms = "count counts tick ticks pulse pulses step steps increments inkremente impulse schritte rev " +
		"revs revolutions turns umdrehungen gon"
		// volumeTerms name a volume.
	volumeTerms terms = "*volum vol vcyl hubraum"
	// xTerms name the abscissa in a digitiser's file.
	xTerms terms = "x"
	// yTerms name the ordinate in a digitiser's file.
	yTerms terms = "y"
	// heightTerms name a height on a paper card.
	heightTerms terms = "height höhe hoehe ordinate y h"
	// otherTerms name quantities that are no part of a card.
	otherTerms terms = "*time *zeit date datum *temp index idx sample row no nr point punkt *speed *drehzahl rpm " +
		"velocity *geschwindigkeit " +
		"torque *moment force *kraft power *leistung lift ventilhub heat rate dp unnamed id"
		// counterTerms are short names of a time or of a running number.
	counterTerms terms = "t n i cycle zyklus"
	// settingTerms name an instrument's settings, which may stand between the header and the data.
	settingTerms terms = "gain offset scale *scaling *factor *faktor range *bereich min max minimum maximum mean " +
		"samples rate channel kanal delta"
		// summaryTerms name a column that is a statistic of other columns.
	summaryTerms terms = "mean avg average mittel mittelwert std sd stdev min max"
	// cylinderTerms say that a pressure is the cylinder's.
	cylinderTerms terms = "cyl cylinder cylindre cilindro pcyl *zylinder zyl pzyl chamber *brennraum"
	// indicatorTerms say that a column comes from the indicator.
	indicatorTerms terms = "indicator indicated *indikator *indiziert indicateur indicatore indicador"
	// plainTerms are the words that may appear in a name that means just "the pressure in the cylinder". Any other
	// word may make it another pressure.
	plainTerms terms = "cyl cylinder pcyl zyl pzyl zylinder zylinderdruck zylinderinnendruck chamber combustion " +
		"brennraum brennraumdruck " +
		"p pressure press pres druck in im the end"
		// timeTerms name a time.
	timeTerms terms = "*time *zeit t temps tiempo tempo"
	// torqueTerms name a torque.
	torqueTerms terms = "torque *moment couple"
	// headTerms name the head end of the cylinder.
	headTerms terms = "head cover cap top outer he *deckel ds oben"
	// crankTerms name the crank end.
	crankTerms terms = "crank rod frame bottom inner ce kurbel *kurbelseit ks unten"
	// crankEndTerms name the crank end beyond doubt, even if no other column names the head end.
	crankEndTerms terms = "crank *kurbelseit"
	// forwardTerms name the part of a closed pressure curve that belongs to the outward stroke.
	forwardTerms terms = "forward outward out upper expansion *hingang hin vorwärts"
	// returnTerms name the part of that curve that belongs to the return stroke.
	returnTerms terms = "return back backward inward lower compression *rückgang rück *rueckgang kompression"
	// gaugeTerms say in a column's name that the pressure counts from the atmosphere.
	gaugeTerms terms = "gauge gage rel relative prel above overpressure *überdruck *ueberdruck *relativ ü pü"
	// gaugeTitleTerms say in a line above the header that the pressure counts from the atmosphere.
	gaugeTitleTerms terms = "gauge psig barg atü *überdruck"
	// otherPlaceTerms name a pressure outside the cylinder.
	otherPlaceTerms terms = "intake inlet exhaust outlet boiler fuel injection injector rail oil line manifold boost " +
		"ambient atm atmospheric baro chest " +
		"condenser receiver crankcase suction discharge delivery *saugrohr *abgas *kessel *umgebung *einlass *auslass " +
		"*einspritz *ladedruck " +
		"jacket coolant cooling water liner wall *mantel *kühl *kuehl *wasser chemise enveloppe camisa camicia"
		// absoluteTerms say that the pressure is absolute.
	absoluteTerms terms = "abs pabs *absolut"
	// vacuumTerms say that the pressure counts downwards from the atmosphere.
	vacuumTerms terms = "vacuum vakuum *unterdruck"
)

// otherUnits are the units, in lower case, of quantities that an indicator card does not plot, such as time,
// temperature and force.
var otherUnits = []string{
	"s", "ms", "µs", "us", "sec", "min", "hz", "rpm", "1/min",
	"k", "°c", "°f", "deg c", "degc", "v", "mv", "ma", "volt", "volts",
	"n", "kn", "nm", "j", "j/deg", "kw", "m/s", "kg", "bar/deg",
}

// isOtherUnit reports whether a text is a unit of a quantity that a card does not need.
func isOtherUnit(text string) bool { return slices.Contains(otherUnits, strings.ToLower(text)) }

// match reports whether a column's name has one of the terms.
func (t terms) match(h Heading) bool { return t.inWords(h.words...) }

// inText reports whether any word of a text is one of the terms.
func (t terms) inText(text string) bool { return t.inWords(splitWords(text)...) }

// inWords reports whether any of the words, which must be in lower case, is one of the terms.
func (t terms) inWords(words ...string) bool {
	for term := range strings.SplitSeq(string(t), " ") {
		part, partial := strings.CutPrefix(term, "*")
		for _, word := range words {
			if word == term || (partial && strings.Contains(word, part)) {
				return true
			}
		}
	}
	return false
}

// decideRole sets the heading's Role: by its unit, else by a word of its name, else by a symbol such as "p". It
// also sets the end of the cylinder and the pressure's Reference, if the name gives them.
func (h *Heading) decideRole() {
	symbol := cellAt(h.words, 0)
	if symbol == "x" && h.UnitRole == Volume { // x/L is a share of the length
		h.Unit, h.UnitRole = units.Unit{}, Travel
	}
	crankPosition := slices.Equal(h.words, []string{"crank", "position"}) || symbol == "kurbelstellung"
	switch {
	case h.UnitRole == Pressure:
		h.Role = Pressure
	case otherTerms.match(*h) && !pressureTerms.inWords(symbol):
		h.Role = Other
	case h.UnitRole == Angle || h.UnitRole == Volume:
		h.Role = h.UnitRole
	case pressureTerms.match(*h):
		h.Role = Pressure
	case angleTerms.match(*h), strings.HasPrefix(h.Name, "°KW"), h.UnitRole == Unknown && crankPosition:
		h.Role = Angle
	case volumeTerms.match(*h):
		h.Role = Volume
	case travelTerms.match(*h):
		h.Role = Travel
	case symbol == "p" || symbol == "pü":
		h.Role = Pressure
	case symbol == "v":
		h.Role = Volume
	case h.UnitRole == Travel && !heightTerms.match(*h):
		h.Role = Travel
	case counterTerms.match(*h) && len(h.words) <= 2 && !strings.ContainsAny(h.Name, digits):
		h.Role = Other
	}
	if h.Role != Angle {
		h.end = endOf(h.words...)
	}
	switch {
	case h.Reference != pressure.Unstated:
	case absoluteTerms.match(*h):
		h.Reference = pressure.Absolute
	case gaugeTerms.match(*h):
		h.Reference = pressure.Gauge
	case vacuumTerms.match(*h):
		h.Reference = pressure.Vacuum
	}
}

// endName is the end of the cylinder that a column's name speaks of.
type endName int

const (
	// noEnd means that the name speaks of neither end, or of both.
	noEnd endName = iota
	// headEnd is the end that is farther from the shaft.
	headEnd
	// crankEnd is the end that is nearer to the shaft.
	crankEnd
)

// match reports whether a column's name speaks of this end.
func (e endName) match(h Heading) bool { return h.end == e }

// endOf returns the end of the cylinder that the words name, or noEnd if they name neither or both.
func endOf(words ...string) endName {
	head, crank := headTerms.inWords(words...), crankTerms.inWords(words...)
	switch {
	case head && !crank:
		return headEnd
	case crank && !head:
		return crankEnd
	}
	return noEnd
}

// NamesPosition reports whether the name has the word "position" or "pos", which may mean the piston's travel or
// the crank's angle.
func (h Heading) NamesPosition() bool { return positionTerms.match(h) }

// NamesCrankEnd reports whether the name says "crank end" beyond doubt.
func (h Heading) NamesCrankEnd() bool { return h.end == crankEnd && crankEndTerms.match(h) }

// namesAxis reports whether the column is named as an axis of an indicator card: as an angle, a travel, a volume
// or a pressure, or as "x" or "y".
func (h Heading) namesAxis() bool {
	return h.Role > Other || xTerms.match(h) || yTerms.match(h)
}

// namesAbscissa reports whether the column is named as an angle, a travel or a volume, or as "x".
func (h Heading) namesAbscissa() bool { return h.Role.Against() != "" || xTerms.match(h) }

// namesCylinderAlone reports whether the name says "cylinder" and nothing that
// could make it another pressure, as "Cylinder jacket" does.
func (h Heading) namesCylinderAlone() bool {
	for _, word := range splitWords(brackets().ReplaceAllString(h.Name, " ")) {
		if !plainTerms.inWords(word) && endOf(word) == noEnd && !isReference(word) && !grid.IsUnit(word) {
			return false
		}
	}
	return cylinderTerms.match(h)
}

// mayBePressure reports whether a column is named as a pressure, or hints at one
// as "Pc" and "Indicator [V]" do.
func (h Heading) mayBePressure() bool {
	// longestSymbol is the most letters of a symbol such as "Pc".
	const longestSymbol = 3
	if h.Role != Unknown && h.Signal == "" {
		return h.Role == Pressure
	}
	symbol := cellAt(h.words, 0)
	isSymbol := strings.HasPrefix(symbol, "p") && len(symbol) <= longestSymbol
	return h.Role == Pressure || cylinderTerms.match(h) || indicatorTerms.match(h) || isSymbol
}

// isTorque reports whether the column's name or unit is that of a torque.
func (h Heading) isTorque() bool {
	_, ok := h.TorqueUnit()
	return ok || torqueTerms.match(h)
}
