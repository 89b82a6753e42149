package kinematics

// End is one end of a cylinder.
type End int

// The head end is the one farther from the shaft.
const (
	// HeadEnd is the end of the cylinder that is farther from the shaft.
	HeadEnd End = iota
	// CrankEnd is the end of the cylinder that is nearer to the shaft.
	CrankEnd
)

// BothEnds returns the head end and the crank end.
func BothEnds() []End { return []End{HeadEnd, CrankEnd} }

// String returns "head" or "crank".
func (e End) String() string {
	if e == HeadEnd {
		return "head"
	}
	return "crank"
}

// DeadCentre returns the crank angle at which the piston stands at this end.
func (e End) DeadCentre() Angle { return 180 * Angle(e) }

// Sign returns +1 for the head end, whose pressure pushes towards the shaft,
// and −1 for the crank end.
func (e End) Sign() float64 { return 1 - 2*float64(e) }

// Share converts a share of the stroke counted from the head end to one
// counted from this end, and back.
func (e End) Share(x float64) float64 {
	if e == HeadEnd {
		return x
	}
	return 1 - x
}

// Ends holds a value for each end of a cylinder.
type Ends[T any] struct {
	// Head and Crank are the values for the head end and for the crank end.
	Head, Crank T
}

// Both returns the same value for both ends.
func Both[T any](v T) Ends[T] { return Ends[T]{v, v} }

// At returns the value for one end.
func (p Ends[T]) At(e End) T {
	if e == HeadEnd {
		return p.Head
	}
	return p.Crank
}

// Set changes the value for one end.
func (p *Ends[T]) Set(e End, v T) {
	if e == HeadEnd {
		p.Head = v
	} else {
		p.Crank = v
	}
}
