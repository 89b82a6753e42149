// Package catalog is the one list of diagrams. Each has a file of its own, with
// its options. They feed the commands, "all", the
// help, the handout and the live page.
package catalog

import (
	"fmt"
	"slices"
	"strings"
)

// Entries returns the diagrams, in the order of a lecture.
func Entries() []Entry { return slices.Concat(forceDiagrams, valveDiagrams) }

var forceDiagrams = []Entry{
	mechanism, piston, massForce, indicatorCards, overpressure, tangential, flywheel, balance, rod,
}

// Find returns the diagram of a name.
func Find(name string) (Entry, error) {
	entries := Entries()
	i := slices.IndexFunc(entries, func(e Entry) bool { return e.Name == name })
	if i >= 0 {
		return entries[i], nil
	}
	return Entry{}, fmt.Errorf("unknown diagram %q: write %s", name, strings.Join(Names(), ", "))
}

// Names returns the names of the diagrams.
func Names() []string {
	var names []string
	for _, e := range Entries() {
		names = append(names, e.Name)
	}
	return names
}
