package engine

import (
	"github.com/crankplot/crankplot/kinematics"
)

// BackPressureLayout is Fliegner's (1889) arrangement for designing a steam
// engine: the ideal cards of both ends as forces, with their back-pressure
// lines laid on one another. Forces are positive towards the shaft.
type BackPressureLayout struct {
	// Level is the force at which the common back-pressure line is drawn: the gas force with the back pressure at
	// every working end. It is zero if the piston's two areas are equal.
	Level float64
	// CentreTravel and CentreForce are the coordinates, for each end, of the point where its volume and its
	// absolute pressure are zero. That point is the origin of its curves of expansion and compression. A diagram
	// factor moves CentreForce towards the Level, as it does the whole card.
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

// Card returns the force at which the layout draws a working end's pressure at a crank angle. The net gas force
// is this value for one end, less the other end's distance from the Level.
func (l BackPressureLayout) Card(end kinematics.End, angle kinematics.Angle) float64 {
	return l.heightOfPressure(end, l.train.Cards.At(end).Pressure(angle))
}

// heightOfPressure returns the force at which the layout draws an absolute pressure of one end.
func (l BackPressureLayout) heightOfPressure(end kinematics.End, pressure float64) float64 {
	return l.Level + end.Sign()*(pressure-l.train.Steam.Exhaust)*l.train.Area(end)
}
