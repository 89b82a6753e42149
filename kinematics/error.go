package kinematics

import "fmt"

// InputError says which dimension of a machine cannot be as given, and why.
type InputError struct {
	// Cylinder counts from 1. It is 0 for a dimension of the whole engine,
	// or where only one cylinder was asked about.
	Cylinder int
	// Key names the dimension as an engine file does, within its cylinder:
	// "speed", "connecting_rod.length", "valve.steam_lap.head".
	Key string
	// Reason says what is wrong, and what would be right.
	Reason string
}

func (e *InputError) Error() string {
	if e.Cylinder > 0 {
		return fmt.Sprintf("cylinder.%d.%s: %s", e.Cylinder, e.Key, e.Reason)
	}
	return e.Key + ": " + e.Reason
}
