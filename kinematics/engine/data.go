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
	// OnlyBalance is a marker and not a dimension, so it always counts as known. In Note.About it marks a note that
	// applies only to the Balance.
	OnlyBalance
	// DataLinkMotion is a reversing gear that drives the valve.
	DataLinkMotion Data = 1 << 24
	// AllData has every bit set. A report passes it when it selects notes, so that it gets them all.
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

// Lacks returns the part of need that is not known for this cylinder, with any further data that its case
// requires. A result exists exactly if nothing that it needs is lacking.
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

// Knows reports whether all the data in need are known for this cylinder.
func (t *Train) Knows(need Data) bool { return t.Lacks(need) == 0 }

// Lacks returns the data that any of the engine's cylinders lacks of need. In an engine without cylinders, the
// given torque takes the place of all that DataForces needs, except the speed.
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

// Knows reports whether all the data in need are known for the whole engine.
func (a *Analysis) Knows(need Data) bool { return a.Lacks(need) == 0 }

// knownData returns all the data that are known for this cylinder.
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

// cardNeedsCrank reports whether the curve of pressure against travel depends on the ratio of crank to
// connecting rod. It does if the pressure was measured against crank angle or time, or follows from the valve's
// timing.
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
