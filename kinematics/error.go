package kinematics

import "fmt"

// Fault says what kind of thing is wrong with a dimension.
type Fault int

// The faults.
const (
	// Impossible means that no machine can have this value, alone or together with the other dimensions.
	Impossible Fault = iota
	// Missing means that the dimension is not given, although other dimensions need it.
	Missing
	// Redundant means that another dimension already gives the same quantity.
	Redundant
)

// InputError says which dimension of a machine cannot be as given, and why.
// Every error of this package, and of indicator, valve and engine, is one.
type InputError struct {
	// Cylinder counts from 1. It is 0 for a dimension of the whole engine,
	// or where only one cylinder was asked about.
	Cylinder int
	// Key names the dimension by its path within its cylinder:
	// "speed", "connecting_rod.length", "valve.steam_lap.head".
	Key string
	// Fault says whether the dimension is impossible, missing or given twice.
	Fault Fault
	// Reason says what is wrong, and what would be right.
	Reason string
	// Next is a further fault that was found at the same time, or nil.
	Next *InputError
}

// Error returns the dimension's full key, followed by the reason.
func (e *InputError) Error() string {
	if e.Cylinder > 0 {
		return fmt.Sprintf("cylinder.%d.%s: %s", e.Cylinder, e.Key, e.Reason)
	}
	return e.Key + ": " + e.Reason
}
