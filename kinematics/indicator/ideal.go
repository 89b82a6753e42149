package indicator

import (
	"cmp"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
)

// EventKind is what happens at a corner of an ideal card.
type EventKind int

// The events of a steam engine, then those of a pump.
const (
	Admission EventKind = iota
	Cutoff
	Release
	Compression
	Suction  // the suction valve opens
	Delivery // the delivery valve opens
)

// String returns the event's name in lower case.
func (k EventKind) String() string {
	return [...]string{"admission", "cutoff", "release", "compression", "suction", "delivery"}[k]
}

// Event is a named corner of an ideal card.
type Event struct {
	Kind     EventKind
	Angle    kinematics.Angle
	Pressure float64 // at the corner
}

// Ideal is a card made of straight lines and polytropes.
type Ideal struct {
	space  Space
	cycle  kinematics.Angle
	pieces []piece // in order, over one cycle from the first one's start
	events []Event
	// lossless is the card before its diagram factor, if it has one.
	lossless *Ideal
}

// Lossless returns the card as it is before a diagram factor shrinks it. That is
// the card itself if it has none.
func (c *Ideal) Lossless() *Ideal { return cmp.Or(c.lossless, c) }

// piece is the pressure against the share of the stroke, from an angle on.
type piece struct {
	start    kinematics.Angle
	pressure func(u float64) float64
}

func constantLine(p float64) func(float64) float64 { return func(float64) float64 { return p } }

// straightLine is the straight line from the pressure p at the share u to q at v.
func straightLine(u, p, v, q float64) func(float64) float64 {
	return func(x float64) float64 {
		if u == v {
			return q
		}
		return p + (q-p)*(x-u)/(v-u)
	}
}

// Cycle returns 360° or 720°, or zero for a card that was never made.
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

// MeanPressure returns the work of a cycle over the swept volume.
func (c *Ideal) MeanPressure() float64 {
	return c.space.integrate(c, 0, c.cycle, c.Corners())
}

// Events returns the card's named corners in the order of the cycle.
func (c *Ideal) Events() []Event { return slices.Clone(c.events) }
