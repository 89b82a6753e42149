// Package catalog lists the diagrams for the commands, the help, the handout and the interactive web page. Each diagram
// is an [Entry] in a file of its own, together with its options.
package catalog

import (
	"fmt"
	"slices"
	"strings"
)

// Entries returns all diagrams, in the order in which a lecture would present them.
func Entries() []Entry { return slices.Concat(forceDiagrams, valveDiagrams) }

// forceDiagrams are the diagrams of the crank mechanism's motion and forces, in the order in which a lecture would
// present them.
var forceDiagrams = []Entry{
	mechanismEntry, pistonEntry, massForceEntry, indicatorEntry, overpressureEntry,
	tangentialEntry, flywheelEntry, balanceEntry, rodEntry,
}

// Find returns the diagram with this name, or an error that lists the names.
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
