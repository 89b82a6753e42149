package catalog

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// Entry describes one diagram: its command, the data and flags that it takes, and how it is drawn.
type Entry struct {
	// Name is the diagram's command, and Summary is its line in the list of commands.
	Name, Summary string
	Examples      []string // the arguments of the example commands in the help
	// Needs are the data without which the diagram cannot be drawn. Wants are the optional data with which it
	// shows more.
	Needs, Wants engine.Data
	// WholeEngine says that the diagram shows all cylinders together, unless the user picks one.
	WholeEngine bool
	// Main marks the most important diagrams. A short handout keeps them, and every handout gives them the most
	// room.
	Main bool
	// Flags says which of the shared flags the diagram takes.
	Flags Flag
	// Options are the flags that only this diagram has.
	Options []Option
	// Panels names every panel (a chart, drawing or table within the figure) that the diagram can have, for the help. An
	// engine may lack the data for some.
	Panels []string

	// optionNeeds returns the data that the chosen Options need beyond Needs. It may be nil.
	optionNeeds func(Settings) engine.Data
	// drawFigure calls the library's function for the diagram.
	drawFigure func(Input, Settings) (*diagram.Figure, error)
}

// Flag is a set of bits. Each stands for a command-line flag that several diagrams take, but not all.
type Flag uint

// The flags that diagrams share.
const (
	FlagLambda  Flag = 1 << iota // --lambda with one rod ratio, in place of an engine
	FlagLambdas                  // --lambda with several rod ratios, with or without an engine
	FlagAngle                    // --angle, the crank angle to show
	FlagVary                     // --vary, which draws a curve for each value of one key of the engine file
)

// requiredData returns the data that the diagram needs with these settings, and the number of the cylinder that must
// have these data. Cylinders count from 1, and 0 means all cylinders.
func (e Entry) requiredData(in Input, s Settings) (need engine.Data, cylinder int) {
	if in.File == nil || len(s.Lambdas) > 0 || (s.Cylinder > len(in.Analysis.Trains) && len(in.Analysis.Trains) > 0) {
		return 0, 0
	}
	need = e.Needs
	if e.optionNeeds != nil {
		need |= e.optionNeeds(s)
	}
	if e.WholeEngine {
		return need, s.Cylinder
	}
	return need, cmp.Or(s.Cylinder, 1)
}

// Lacks returns the keys that the diagram needs and the engine file lacks.
func (e Entry) Lacks(in Input, s Settings) []string { return in.Missing(e.requiredData(in, s)) }

// Require returns an error if the engine file lacks keys that the diagram needs. The error shows the lines to add.
func (e Entry) Require(in Input, s Settings) error {
	need, cylinder := e.requiredData(in, s)
	return in.Require(e.Name, need, cylinder)
}

// Draw checks that the engine has the data for the diagram, and draws it.
func (e Entry) Draw(in Input, s Settings) (*diagram.Figure, error) {
	if err := e.Require(in, s); err != nil {
		return nil, err
	}
	figure, err := e.drawFigure(in, s)
	var inputErr *kinematics.InputError
	if in.File != nil && errors.As(err, &inputErr) {
		err = fmt.Errorf("%s: %w", in.File.Name, err)
	}
	return figure, err
}
