package enginefile

import (
	"slices"

	"github.com/crankplot/crankplot/kinematics/cardfile"
)

// Need is a set of things that a command needs from a file.
type Need uint

// The things that a file may lack.
const (
	NeedSpeed Need = 1 << iota
	NeedStroke
	NeedBore
	NeedRod  // the connecting rod's length
	NeedMass // the reciprocating mass, which may be written as zero
	// NeedPressure is steam, a pump or a card, with the stroke and the rod
	// where the card's shape against travel depends on them.
	NeedPressure
	NeedValve
	NeedValveRod // the length of the valve's eccentric rod
	NeedSection  // the connecting rod's
	NeedFlywheel
)

// Lacks returns the keys that are needed and missing, in full. The cylinder
// counts from 1, and 0 means every cylinder. A key has its cylinder's number
// unless every cylinder lacks it.
func (f *File) Lacks(need Need, cylinder int) []string {
	var keys []string
	if need&NeedSpeed != 0 && f.Engine.Speed == 0 {
		keys = append(keys, "speed")
	}
	lacking, count := make([][]string, len(f.cylinders)), map[string]int{}
	for i := range f.cylinders {
		lacking[i] = f.cylinderLacks(need, i)
		for _, key := range lacking[i] {
			count[key]++
		}
	}
	for i := range lacking {
		for _, key := range lacking[i] {
			full := join(cylinderPath(i, len(lacking)), key)
			if count[key] == len(lacking) {
				full = join("cylinder", key)
			}
			if (cylinder == 0 || cylinder == i+1) && !slices.Contains(keys, full) {
				keys = append(keys, full)
			}
		}
	}
	if w := f.Engine.Flywheel; need&NeedFlywheel != 0 && w.SpeedFluctuation == 0 && w.Inertia == 0 {
		keys = append(keys, "flywheel.speed_fluctuation")
	}
	return keys
}

func (f *File) cylinderLacks(need Need, index int) []string {
	n := f.cylinders[index]
	byAngle := slices.ContainsFunc(f.cards[index], func(c cardfile.Card) bool { return c.Reading.Against == cardfile.Angle })
	if need&NeedPressure != 0 && (byAngle || f.Engine.Cylinders[index].CardsFromValve()) {
		need |= NeedStroke | NeedRod
	}
	rod, valve := n.child("connecting_rod"), n.child("valve")
	var keys []string
	for _, k := range []struct {
		need  Need
		key   string
		given bool
	}{
		{NeedBore, "bore", n.child("bore") != nil},
		{NeedStroke, "stroke", n.child("stroke") != nil},
		{NeedRod, "connecting_rod.length", rod.child("length") != nil},
		{NeedMass, "reciprocating_mass", n.child("reciprocating_mass") != nil},
		{NeedPressure, "steam", n.child("steam") != nil || n.child("pump") != nil || n.child("card") != nil},
		{NeedValve, "valve", valve != nil},
		{NeedValveRod, "valve.rod_length", valve.child("rod_length") != nil},
		{NeedSection, "connecting_rod.section", rod.child("section") != nil || rod.child("diameter") != nil},
	} {
		if need&k.need != 0 && !k.given {
			keys = append(keys, k.key)
		}
	}
	return keys
}
