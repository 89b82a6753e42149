package catalog

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Entry is one diagram.
type Entry struct {
	Name, Summary string
	Examples      []string // the arguments of commands, for the help
	// Needs are the data without which there is no diagram, and Wants those
	// without which a part of it is left out.
	Needs, Wants engine.Data
	// WholeEngine says that the diagram sums all cylinders unless one is picked.
	WholeEngine bool
	// Main marks the diagrams that come before all others.
	Main bool
	// Flags says which of the shared flags the diagram takes. Options are the flags that only it has.
	Flags   Flag
	Options []Option
	// Panels names those that some engine can have, for the help.
	Panels []string

	alsoNeeds func(Settings) engine.Data // for some of its Options; it may be nil
	draw      func(Input, Settings) (*diagram.Figure, error)
}

// Flag is a set of the Settings that several diagrams have, but not all.
type Flag uint

// The flags.
const (
	FlagLambda  Flag = 1 << iota // Lambdas, in place of an engine
	FlagLambdas                  // several of them, with or without an engine
	FlagAngle                    // Angle
	FlagVary                     // Input.Variation
)

// needs returns the data that the diagram needs, and of which cylinder, or 0 of all.
func (e Entry) needs(in Input, s Settings) (need engine.Data, cylinder int) {
	if in.File == nil || len(s.Lambdas) > 0 || (s.Cylinder > len(in.Analysis.Trains) && len(in.Analysis.Trains) > 0) {
		return 0, 0
	}
	need = e.Needs
	if e.alsoNeeds != nil {
		need |= e.alsoNeeds(s)
	}
	if e.WholeEngine {
		return need, s.Cylinder
	}
	return need, cmp.Or(s.Cylinder, 1)
}

// Lacks returns the keys that the diagram needs and the engine file lacks.
func (e Entry) Lacks(in Input, s Settings) []string { return in.Missing(e.needs(in, s)) }

// Require returns an error with the lines to write, if the diagram Lacks any.
func (e Entry) Require(in Input, s Settings) error {
	need, cylinder := e.needs(in, s)
	return in.Require(e.Name, need, cylinder)
}

// Draw draws the diagram.
func (e Entry) Draw(in Input, s Settings) (*diagram.Figure, error) {
	if err := e.Require(in, s); err != nil {
		return nil, err
	}
	figure, err := e.draw(in, s)
	var dimension *kinematics.InputError
	if in.File != nil && errors.As(err, &dimension) {
		err = fmt.Errorf("%s: %w", in.File.Name, err)
	}
	return figure, err
}
