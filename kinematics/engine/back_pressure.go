package engine

import (
	"github.com/crankplot/crankplot/kinematics"
)

// BackPressureLayout is Fliegner's (1889) arrangement for designing a steam
// engine: the ideal cards of both ends as forces, with their back-pressure
// lines laid on one another. Forces are positive towards the shaft.
type BackPressureLayout struct {
	// Level is that of the common line: the gas force with the back pressure
	// at every working end. It is zero if the piston's two areas are equal.
	Level float64
	// Each end's curves of expansion and compression have their centre at
	// this travel and force, where its volume and its pressure are zero. A
	// diagram factor draws it towards the Level, as it does the card.
	CentreTravel, CentreForce kinematics.Ends[float64]

	// train is the cylinder whose cards are laid out.
	train *Train
}

// BackPressureLayout returns the layout. ok is false without an ideal steam card.
func (t *Train) BackPressureLayout() (l BackPressureLayout, ok bool) {
	if t.Steam == nil || !t.Knows(DataWork) {
		return l, false
	}
	l.train = t
	for _, end := range t.Ends() {
		l.Level += end.Sign() * (t.Steam.Exhaust - t.atmosphere) * t.Area(end)
	}
	for _, end := range t.Ends() {
		l.CentreTravel.Set(end, t.Stroke*end.Share(-t.Clearance.At(end)))
		l.CentreForce.Set(end, l.heightOfPressure(end, t.Steam.Shrunk(0)))
	}
	return l, true
}

// Card returns the height of a working end's card at a crank angle. The gas
// force is that of one end, less the other end's distance from the Level.
func (l BackPressureLayout) Card(end kinematics.End, angle kinematics.Angle) float64 {
	return l.heightOfPressure(end, l.train.Cards.At(end).Pressure(angle))
}

// heightOfPressure returns the force at which the layout draws an absolute pressure of one end.
func (l BackPressureLayout) heightOfPressure(end kinematics.End, pressure float64) float64 {
	return l.Level + end.Sign()*(pressure-l.train.Steam.Exhaust)*l.train.Area(end)
}
