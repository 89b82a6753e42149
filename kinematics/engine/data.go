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
	// DataSpeed is the speed of the shaft.
	DataSpeed Data = 1 << iota
	// DataBore is the piston's diameter.
	DataBore
	// DataStroke is the piston's whole travel.
	DataStroke
	DataRod // the connecting rod's length
	// DataMass is the reciprocating mass.
	DataMass
	DataPressure // a card for each working end
	// DataValve is a slide valve or a piston valve.
	DataValve
	DataValveRod // the length of the valve's eccentric rod
	// DataSection is the cross-section of the connecting rod.
	DataSection
	// DataFlywheel is the flywheel's inertia, or the speed fluctuation that it must keep to.
	DataFlywheel
	// OnlyBalance is always known. As a Note's About, it marks a note that
	// applies to the Balance alone.
	OnlyBalance
	// DataLinkMotion is a reversing gear that drives the valve.
	DataLinkMotion Data = 1 << 24
	// AllData is what a report needs: every note applies to it.
	AllData = ^Data(0)

	// DataCrank is what the geometry of the slider-crank needs.
	DataCrank = DataStroke | DataRod
	// DataMotion is what the piston's velocity and acceleration need.
	DataMotion = DataCrank | DataSpeed
	// DataWork is what the indicated work needs.
	DataWork = DataBore | DataStroke | DataPressure
	// DataForces is what the forces in the crank train and the torque need.
	DataForces = DataMotion | DataWork | DataMass
	// DataBalance is what both orders of the balance need.
	DataBalance = DataMotion | DataMass | OnlyBalance
	// DataFirstOrder is what the first order of the balance needs.
	DataFirstOrder = DataBalance &^ DataRod
)

// Lacks returns what is needed and not known of this train. It is the one
// answer to whether a result exists.
func (t *Train) Lacks(need Data) Data {
	if need&DataPressure != 0 && t.cardNeedsCrank() {
		need |= t.Omitted & DataCrank
	}
	if need&DataSpeed != 0 && t.MassesAlone() {
		need &^= DataBore
	}
	if need&DataFirstOrder == DataFirstOrder && t.Rod.CentreOfMass > 0 {
		need |= DataRod // its length says which share of its mass reciprocates
	}
	return need &^ t.knownData()
}

// Knows reports whether the train lacks nothing of the data.
func (t *Train) Knows(need Data) bool { return t.Lacks(need) == 0 }

// Lacks returns what any train lacks of the data. In an engine without
// cylinders, the given torque stands for all that their forces would need.
func (a *Analysis) Lacks(need Data) Data {
	if len(a.Trains) == 0 {
		if need&DataForces == DataForces {
			need &= DataSpeed | ^DataForces
		}
		shaft := Train{speed: a.Engine.Speed, hasFlywheel: a.Engine.Flywheel.isGiven()}
		shaft.Omitted = DataMass
		return shaft.Lacks(need)
	}
	var lacks Data
	for _, t := range a.Trains {
		lacks |= t.Lacks(need)
	}
	return lacks
}

// Knows reports whether the engine lacks nothing of the data.
func (a *Analysis) Knows(need Data) bool { return a.Lacks(need) == 0 }

// knownData returns all the data that are known of this train.
func (t *Train) knownData() Data {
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
	add(DataMass|OnlyBalance, true)
	add(DataPressure, t.Cards.Head != nil)
	add(DataValve, t.Valve != nil)
	add(DataLinkMotion, t.Valve != nil && t.Valve.Link != nil)
	add(DataValveRod, t.Valve != nil && t.Valve.RodLength > 0)
	add(DataSection, t.Rod.Section != NoSection)
	add(DataFlywheel, t.hasFlywheel)
	return known &^ t.Omitted
}

// cardNeedsCrank reports whether the card's shape against the travel depends
// on the rod ratio, as it does when its points or events are crank angles.
func (t *Train) cardNeedsCrank() bool {
	byAngle := func(r indicator.Reading) bool { return r.Against != "travel" && r.Against != "volume" }
	return t.CardsFromValve() || slices.ContainsFunc(t.Readings, byAngle)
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
