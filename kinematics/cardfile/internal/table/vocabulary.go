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
	Unknown Role = iota
	Other        // known, and no part of a card: time, temperature
	Angle
	Travel
	Volume
	Pressure
)

func (r Role) match(h Heading) bool { return h.Role == r }

// terms are words of English and German headers, separated by spaces. One that
// starts with * may be any part of a word, as German compounds need.
type terms string

const (
	pressureTerms terms = "*pressure *druck pression pressione presión presion pressão press pres pcyl pzyl pabs prel"
	angleTerms    terms = "*angle *winkel ángulo angulo ângulo angolo theta θ phi φ ϕ alpha α ca cad atdc btdc"
	travelTerms   terms = "travel stroke position pos displacement distance weg kolbenweg kolbenstellung " +
		"kolbenposition hub kolbenhub hubanteil"
	positionTerms terms = "position pos" // of the piston or of the crank
	stepTerms     terms = "count counts tick ticks pulse pulses step steps increments inkremente impulse schritte rev " +
		"revs revolutions turns umdrehungen gon"
	volumeTerms terms = "*volum vol vcyl hubraum"
	xTerms      terms = "x"
	yTerms      terms = "y"
	heightTerms terms = "height höhe hoehe ordinate y h"
	otherTerms  terms = "*time *zeit date datum *temp index idx sample row no nr point punkt *speed *drehzahl rpm " +
		"velocity *geschwindigkeit " +
		"torque *moment force *kraft power *leistung lift ventilhub heat rate dp unnamed id"
	counterTerms terms = "t n i cycle zyklus"
	settingTerms terms = "gain offset scale *scaling *factor *faktor range *bereich min max minimum maximum mean " +
		"samples rate channel kanal delta"
	summaryTerms   terms = "mean avg average mittel mittelwert std sd stdev min max"
	cylinderTerms  terms = "cyl cylinder cylindre cilindro pcyl *zylinder zyl pzyl chamber *brennraum"
	indicatorTerms terms = "indicator indicated *indikator *indiziert indicateur indicatore indicador"
	// plainTerms add nothing to "the pressure in the cylinder".
	plainTerms terms = "cyl cylinder pcyl zyl pzyl zylinder zylinderdruck zylinderinnendruck chamber combustion " +
		"brennraum brennraumdruck " +
		"p pressure press pres druck in im the end"
	timeTerms       terms = "*time *zeit t temps tiempo tempo"
	torqueTerms     terms = "torque *moment couple"
	headTerms       terms = "head cover cap top outer he *deckel ds oben"
	crankTerms      terms = "crank rod frame bottom inner ce kurbel *kurbelseit ks unten"
	crankEndTerms   terms = "crank *kurbelseit" // those that say so without a head end beside them
	forwardTerms    terms = "forward outward out upper expansion *hingang hin vorwärts"
	returnTerms     terms = "return back backward inward lower compression *rückgang rück *rueckgang kompression"
	gaugeTerms      terms = "gauge gage rel relative prel above overpressure *überdruck *ueberdruck *relativ ü pü"
	gaugeTitleTerms terms = "gauge psig barg atü *überdruck"
	// otherPlaceTerms name a pressure outside the cylinder.
	otherPlaceTerms terms = "intake inlet exhaust outlet boiler fuel injection injector rail oil line manifold boost " +
		"ambient atm atmospheric baro chest " +
		"condenser receiver crankcase suction discharge delivery *saugrohr *abgas *kessel *umgebung *einlass *auslass " +
		"*einspritz *ladedruck " +
		"jacket coolant cooling water liner wall *mantel *kühl *kuehl *wasser chemise enveloppe camisa camicia"
	absoluteTerms terms = "abs pabs *absolut"
	vacuumTerms   terms = "vacuum vakuum *unterdruck"
)

// otherUnits are units of what a card does not need.
var otherUnits = []string{
	"s", "ms", "µs", "us", "sec", "min", "hz", "rpm", "1/min",
	"k", "°c", "°f", "deg c", "degc", "v", "mv", "ma", "volt", "volts",
	"n", "kn", "nm", "j", "j/deg", "kw", "m/s", "kg", "bar/deg",
}

func isOtherUnit(text string) bool { return slices.Contains(otherUnits, strings.ToLower(text)) }

// match reports whether a column's name has one of the terms.
func (t terms) match(h Heading) bool { return t.inWords(h.words...) }

func (t terms) inText(text string) bool { return t.inWords(splitWords(text)...) }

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

// decideRole decides what the column holds: by its unit, else by a word of its
// name, else by its symbol.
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
	noEnd endName = iota
	headEnd
	crankEnd
)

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

// NamesPosition reports whether the name may be of the piston or of the crank.
func (h Heading) NamesPosition() bool { return positionTerms.match(h) }

// NamesCrankEnd reports whether the name says "crank end" beyond doubt.
func (h Heading) NamesCrankEnd() bool { return h.end == crankEnd && crankEndTerms.match(h) }

// namesAxis reports whether the column is named as one of a card's two axes.
func (h Heading) namesAxis() bool {
	return h.Role > Other || xTerms.match(h) || yTerms.match(h)
}

// namesAbscissa reports whether it is named as the axis that is not the pressure.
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
	const longestSymbol = 3 // letters
	if h.Role != Unknown && h.Signal == "" {
		return h.Role == Pressure
	}
	symbol := cellAt(h.words, 0)
	isSymbol := strings.HasPrefix(symbol, "p") && len(symbol) <= longestSymbol
	return h.Role == Pressure || cylinderTerms.match(h) || indicatorTerms.match(h) || isSymbol
}

func (h Heading) isTorque() bool {
	_, ok := h.TorqueUnit()
	return ok || torqueTerms.match(h)
}
