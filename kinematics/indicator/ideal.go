package indicator

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
)

// EventKind says what happens at an Event, such as which port or valve opens or closes.
type EventKind int

// The events of a steam engine, then those of a pump.
const (
	// Admission is where the port opens to steam.
	Admission EventKind = iota
	// Cutoff is where the port closes to steam, and expansion begins.
	Cutoff
	// Release is where the port opens to exhaust.
	Release
	// Compression is where the port closes to exhaust, and compression begins.
	Compression
	Suction  // the suction valve opens
	Delivery // the delivery valve opens
)

// String returns the event's name in lower case.
func (k EventKind) String() string {
	return [...]string{"admission", "cutoff", "release", "compression", "suction", "delivery"}[k]
}

// Event is a point of the cycle at which a port or a valve opens or closes. On a combustion engine's card, the
// only event is a Cutoff, at which burning at constant pressure ends.
type Event struct {
	// Kind says what happens.
	Kind EventKind
	// Angle is the crank angle at which it happens.
	Angle kinematics.Angle
	// Pressure is the absolute pressure at that moment.
	Pressure float64
}

// Ideal is a theoretical indicator card: the pressure in one end of a cylinder over a cycle, made of straight
// lines and polytropes p Vⁿ = const.
type Ideal struct {
	// space is the end of the cylinder that the card was made for.
	space Space
	// cycle is 360°, or 720° for four strokes.
	cycle kinematics.Angle
	// pieces are the card's lines in order. They cover one cycle from the first one's start.
	pieces []piece
	// events are the card's named points, such as the cut-off, in the order of the cycle.
	events []Event
	// lossless is the card before it was shrunk by a diagram factor, which allows for the losses of a real
	// engine. It is nil if there is no such factor.
	lossless *Ideal
}

// Lossless returns the card as it is before a diagram factor shrinks it. That is
// the card itself if it has none.
func (c *Ideal) Lossless() *Ideal { return cmp.Or(c.lossless, c) }

// piece is one line of an ideal card. It lasts until the next piece starts.
type piece struct {
	// start is the crank angle at which the line begins.
	start kinematics.Angle
	// pressure returns the absolute pressure at the share u of the stroke.
	pressure func(u float64) float64
}

// constantLine returns the line of a card on which the pressure stays at p.
func constantLine(p float64) func(float64) float64 { return func(float64) float64 { return p } }

// straightLine returns the pressure as a linear function of the share of the stroke. It is p at the share u,
// and q at the share v.
func straightLine(u, p, v, q float64) func(float64) float64 {
	return func(x float64) float64 {
		if u == v {
			return q
		}
		return p + (q-p)*(x-u)/(v-u)
	}
}

// Cycle returns the length of the cycle, 360° or 720°. It is zero for a nil or zero Ideal.
func (c *Ideal) Cycle() kinematics.Angle {
	if c == nil {
		return 0
	}
	return c.cycle
}

// Pressure returns the absolute pressure at a crank angle.
func (c *Ideal) Pressure(angle kinematics.Angle) float64 {
	if len(c.pieces) == 0 {
		return 0
	}
	first := c.pieces[0].start
	since := (angle - first).Wrap(c.cycle)
	i := len(c.pieces) - 1
	for i > 0 && c.pieces[i].start-first > since {
		i--
	}
	return c.pieces[i].pressure(c.space.Share(angle))
}

// Corners returns the angles at which the card's lines meet.
func (c *Ideal) Corners() []kinematics.Angle {
	corners := make([]kinematics.Angle, len(c.pieces))
	for i, p := range c.pieces {
		corners[i] = p.start.Wrap(c.cycle)
	}
	return corners
}

// MeanPressure returns the mean effective pressure: the work of a cycle divided by the swept volume.
func (c *Ideal) MeanPressure() float64 {
	return c.space.integratePressure(c, 0, c.cycle, c.Corners())
}

// Events returns the card's named points, such as the cut-off, in the order of the cycle.
func (c *Ideal) Events() []Event { return slices.Clone(c.events) }
