package engine

import (
	"math"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
)

const (
	// lengthRounding is the share of the stroke by which two lengths may differ and still count as the same, as 4.4
	// in and 111.8 mm do.
	lengthRounding = 0.002
	// narrowestV is the least angle between the axes of two cylinders that form a V. At a smaller angle they count
	// as one row.
	narrowestV = 20 // degrees
	// sideBySideShare is the greatest distance along the shaft, as a share of the stroke, at which two cylinders of
	// a V are taken to have their rods side by side on one crank pin.
	sideBySideShare = 1.0 / 3
	// widestSplit is the greatest angle by which the halves of a pin are set
	// apart to make a V fire evenly, as in a V6 with banks of 60°.
	widestSplit = 60 // degrees
)

// throws returns the position, bank and crank pin of every cylinder. Pins and positions that differ only
// by rounding are given the same value, so that they may be compared.
func (a *Analysis) throws() []Throw {
	var all []Throw
	for _, t := range a.placedCylinders() {
		c := Throw{Train: t, Position: valueForCylinder(t.Positions, 0), Bank: t.Banks[0]}
		c.Pin = c.Crank(1)
		for _, earlier := range all {
			if c.Pin.Coincides(earlier.Pin) {
				c.Pin = earlier.Pin
				break
			}
		}
		c.Position = knownPosition(all, c.Position)
		all = append(all, c)
	}
	return all
}

// knownPosition removes the rounding error from a position along the shaft. It returns the position of the first
// of the throws that is nearly the same, or else the given position.
func knownPosition(throws []Throw, position float64) float64 {
	for _, c := range throws {
		if c.Train.sameLength(c.Position, position) {
			return c.Position
		}
	}
	return position
}

// sameLength reports whether two lengths differ only by rounding, judged against the stroke.
func (c Cylinder) sameLength(a, b float64) bool { return math.Abs(a-b) <= lengthRounding*c.Stroke }

// angleBetween returns the angle between two directions, from 0° to 180°.
func angleBetween(a, b kinematics.Angle) kinematics.Angle {
	return kinematics.Angle(math.Abs((a - b).Signed().Degrees()))
}

// inLineWith reports whether two cylinders have the same axis, as far as is known.
func (c Throw) inLineWith(other Throw) bool {
	return c.Position == other.Position && c.Bank.Coincides(other.Bank) && c.Train.Vertical == other.Train.Vertical
}

// cylinderLayout holds what is needed to judge whether cranks, banks and positions describe a likely
// engine.
type cylinderLayout struct {
	// throws has the place and the crank pin of each single cylinder.
	throws []Throw
	// trainNumbers holds, for each of the throws, the number of its entry in Engine.Cylinders, from 1.
	trainNumbers []int
	// hasPositions says that the cylinders' places along the shaft are given.
	hasPositions bool
	// firing says when the cylinders fire, if they do.
	firing firingSequence
}

// layoutWarnings returns warnings for crank angles, bank angles and positions that are probably mistakes.
func (a *Analysis) layoutWarnings() []Warning {
	if a.CylinderCount() < 2 {
		return nil
	}
	l := cylinderLayout{throws: a.throws(), hasPositions: len(a.Trains[0].Positions) > 0, firing: a.firingSequence()}
	for i, t := range a.Trains {
		l.trainNumbers = append(l.trainNumbers, slices.Repeat([]int{i + 1}, len(t.Cranks))...)
	}
	found := slices.Concat(l.firing.warnings(), l.pinWarnings(), l.inLineWarnings())
	if len(a.Trains) == 1 && len(a.Trains[0].Banks) == 1 {
		found = append(found, Warning{Kind: sameBank})
	}
	return found
}

// pinWarnings returns a warning for the first cylinder that should share a crank pin with another, and does not.
func (l cylinderLayout) pinWarnings() []Warning {
	for i, c := range l.throws {
		var unmatched []int
		fits := false
		for k, other := range l.throws {
			switch {
			case k == i || !l.areNeighbours(i, k):
			case l.pinsFit(c, other):
				fits = true
			default:
				unmatched = append(unmatched, k)
			}
		}
		// Without positions, any one of the other banks' cylinders may be its partner.
		if len(unmatched) > 0 && (l.hasPositions || !fits) {
			apart := angleBetween(c.Pin, l.throws[unmatched[0]].Pin)
			return []Warning{{Kind: separatePins, Value: apart.Degrees(), cylinderPair: [2]int{i + 1, unmatched[0] + 1}}}
		}
	}
	return nil
}

// areNeighbours reports whether the cylinders with the indices i and k are so close along the shaft that they
// may work on the same crank.
func (l cylinderLayout) areNeighbours(i, k int) bool {
	c, other := l.throws[i], l.throws[k]
	if angleBetween(c.Bank, other.Bank) >= narrowestV {
		return math.Abs(c.Position-other.Position) <= sideBySideShare*c.Train.Stroke
	}
	// Cylinders of one table that stand in one place have a warning of their own.
	return l.hasPositions && c.Position == other.Position &&
		(l.trainNumbers[i] != l.trainNumbers[k] || !c.inLineWith(other))
}

// pinsFit reports whether the crank pins of two neighbouring cylinders are in a usual arrangement: one shared
// pin, the opposite pins of a flat engine, or the halves of a pin that is split for even firing.
func (l cylinderLayout) pinsFit(c, other Throw) bool {
	if c.Pin == other.Pin {
		return true
	}
	// Pistons of a V that rise together are the usual mistake, not a split pin.
	if c.Train.Cranks[0].Coincides(other.Train.Cranks[0]) {
		return c.Bank.Coincides(other.Bank + 180)
	}
	split := angleBetween(c.Pin, other.Pin)
	return l.firing.isEven() && (split < widestSplit || split.Coincides(widestSplit))
}

// inLineWarnings returns warnings for cylinders on the same axis: equal ones that are given the same place, and
// different ones that seem to be a tandem, with their pistons on one rod.
func (l cylinderLayout) inLineWarnings() []Warning {
	var found []Warning
	for i, c := range l.throws {
		for k, earlier := range l.throws[:i] {
			var w Warning
			switch {
			case !c.inLineWith(earlier):
				continue
			case l.trainNumbers[i] == l.trainNumbers[k] && l.hasPositions:
				w = Warning{Kind: samePlace, Cylinder: l.trainNumbers[i]}
			case l.trainNumbers[i] != l.trainNumbers[k] && looksLikeTandem(c, earlier):
				w = Warning{Kind: tandem, cylinderPair: [2]int{l.trainNumbers[k], l.trainNumbers[i]}}
			default:
				continue
			}
			if !slices.Contains(found, w) {
				found = append(found, w)
			}
		}
	}
	return found
}

// looksLikeTandem reports whether the pistons of two cylinders on one axis move
// as one. An engine with trunk pistons has no piston rod to join them.
func looksLikeTandem(c, other Throw) bool {
	a, b := c.Train, other.Train
	hasTrunk := func(t *Train) bool { return t.isCombustion() && !t.HasCrosshead() }
	if hasTrunk(a) && hasTrunk(b) {
		return false
	}
	sameRod := a.Rod.Length == 0 || b.Rod.Length == 0 || a.sameLength(a.Rod.Length, b.Rod.Length)
	return c.Pin == other.Pin && a.Stroke > 0 && a.sameLength(a.Stroke, b.Stroke) && sameRod
}
