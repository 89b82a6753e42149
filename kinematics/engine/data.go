package engine

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/indicator"
)

// Data is a set of the things that may be known of a machine. Each result and
// each diagram needs some of them.
type Data uint

// What may be known.
const (
	DataSpeed Data = 1 << iota
	DataBore
	DataStroke
	DataRod      // the connecting rod's length
	DataMass     // the reciprocating mass
	DataPressure // a card for each working end
	DataValve
	DataValveRod // the length of the valve's eccentric rod
	DataSection  // the connecting rod's
	DataFlywheel

	DataCrank  = DataStroke | DataRod
	DataMotion = DataCrank | DataSpeed
	DataWork   = DataBore | DataStroke | DataPressure
	DataForces = DataMotion | DataWork | DataMass
)

// Lacks returns what is needed and not known of this train. It is the one
// answer to whether a result exists.
func (t *Train) Lacks(need Data) Data {
	if need&DataPressure != 0 && t.cardNeedsCrank() {
		need |= t.Omitted & DataCrank
	}
	return need &^ t.known()
}

// Knows reports whether the train lacks nothing of the data.
func (t *Train) Knows(need Data) bool { return t.Lacks(need) == 0 }

// Knows reports whether no train lacks anything of the data.
func (a *Analysis) Knows(need Data) bool {
	return !slices.ContainsFunc(a.Trains, func(t *Train) bool { return !t.Knows(need) })
}

func (t *Train) known() Data {
	var known Data
	add := func(d Data, given bool) {
		if given {
			known |= d
		}
	}
	add(DataSpeed, t.speed > 0)
	add(DataBore, t.Bore > 0)
	add(DataStroke, t.Stroke > 0)
	add(DataRod, t.Rod.Length > 0)
	add(DataMass, true)
	add(DataPressure, t.Cards.Head != nil)
	add(DataValve, t.Valve != nil)
	add(DataValveRod, t.Valve != nil && t.Valve.RodLength > 0)
	add(DataSection, t.Rod.Section != NoSection)
	add(DataFlywheel, t.hasFlywheel)
	return known &^ t.Omitted
}

// cardNeedsCrank reports whether the card's shape against the travel depends
// on the rod ratio, as it does when its points or events are crank angles.
func (t *Train) cardNeedsCrank() bool {
	return t.CardsFromValve() || slices.ContainsFunc(t.Readings, func(r indicator.Reading) bool { return r.Against != "travel" && r.Against != "volume" })
}

// HasCards is Knows(DataPressure).
//
// Deprecated: use Knows.
func (t *Train) HasCards() bool { return t.Knows(DataPressure) }

// HasWork is Knows(DataWork).
//
// Deprecated: use Knows.
func (t *Train) HasWork() bool { return t.Knows(DataWork) }

// HasMotion is Knows(DataMotion).
//
// Deprecated: use Knows.
func (t *Train) HasMotion() bool { return t.Knows(DataMotion) }

// HasForces is Knows(DataForces).
//
// Deprecated: use Knows.
func (t *Train) HasForces() bool { return t.Knows(DataForces) }
