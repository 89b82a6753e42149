package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/internal/check"
	"github.com/crankplot/crankplot/kinematics/units"
)

// Analysis holds all that is calculated for an Engine: forces, torque, balance and warnings. It does not change,
// and may be used from several goroutines.
type Analysis struct {
	// Engine is a copy of the description, with its defaults written out.
	Engine Engine
	// Model is the method, exact or approximate, by which the mass forces (inertia forces) are calculated.
	Model kinematics.Model
	// Trains has the calculated crank train (piston, connecting rod and crank) for each of Engine.Cylinders. It is
	// empty if the engine has only a given torque or load.
	Trains []*Train
	// Cycle is the crank angle after which the whole engine repeats: the least whole number of turns that fits the
	// cylinders' pressures and any given torque and load.
	Cycle kinematics.Angle
	// Effort is the torque at the shaft and the flywheel that it needs. It is nil unless the engine knows
	// DataForces.
	// Balance is the shaking of the frame. It is nil unless the engine knows DataFirstOrder.
	Effort  *Effort
	Balance *Balance
	// Warnings are the results that the user should look at twice.
	Warnings []Warning
	// Notes are all remarks for the user, in this order: Engine.Notes, notes on what the Balance leaves out, and
	// the Warnings in words.
	Notes []Note

	// typicalSize holds how large the machine's values of each dimension are, in SI. [Analysis.Unit] uses it to
	// choose a unit, such as N or kN.
	typicalSize map[units.Dimension]float64
}

// Analyze computes what the engine's data allow, with the given model of the
// mass force. The analysis shares nothing with e but its cards. An impossible
// dimension gives a *kinematics.InputError.
func Analyze(e Engine, model kinematics.Model) (*Analysis, error) {
	if _, err := kinematics.ParseModel(model.String()); err != nil {
		return nil, err
	}
	if err := e.Check(); err != nil {
		return nil, err
	}
	a := &Analysis{Engine: e.clone().withDefaults(), Model: model}
	for i, c := range a.Engine.Cylinders {
		t, err := newTrain(a, c)
		if err != nil {
			return nil, inCylinder(i, err)
		}
		a.Trains = append(a.Trains, t)
	}
	if err := a.combineTrains(); err != nil {
		return nil, err
	}
	return a, nil
}

// combineTrains calculates what depends on all cylinders together: the Cycle, the Effort, the Balance, the
// warnings, the notes and the typical sizes.
func (a *Analysis) combineTrains() error {
	if err := a.setCycle(); err != nil {
		return err
	}
	if a.Knows(DataForces) {
		a.Effort = newEffort(a)
	}
	if a.Knows(DataFirstOrder) {
		a.Balance = newBalance(a)
	}
	a.Warnings = a.findWarnings()
	a.Notes = slices.Concat(a.Engine.Notes, a.Balance.notes(), a.warningNotes())
	a.typicalSize = a.typicalSizes()
	return nil
}

// Train returns the crank train of the nth of Engine.Cylinders, from 1.
func (a *Analysis) Train(n int) (*Train, error) {
	if len(a.Trains) == 0 {
		return nil, check.Missing("cylinder", "the engine has no cylinder, only a given torque")
	}
	if n < 1 || n > len(a.Trains) {
		return nil, check.Fault("cylinder", fmt.Sprintf("there is no cylinder %d: "+
			"the engine has %d kind(s) of cylinder, counted from 1, and equal cylinders count as one", n, len(a.Trains)))
	}
	return a.Trains[n-1], nil
}

// Alone returns the analysis of a single cylinder of the nth kind, with its
// crank at 0° and without the others, their load or their counterweights.
func (a *Analysis) Alone(n int) (*Analysis, error) {
	t, err := a.Train(n)
	if err != nil {
		return nil, err
	}
	single := *t.Placed()[0]
	single.Cranks = []kinematics.Angle{0}
	alone := &Analysis{Engine: a.Engine, Model: a.Model, Trains: []*Train{&single}}
	alone.Engine.Cylinders = []Cylinder{single.Cylinder}
	alone.Engine.Notes, alone.Engine.Load, alone.Engine.Counterweights = nil, nil, nil
	for _, note := range a.Engine.Notes {
		if note.Cylinder == 0 || note.Cylinder == n {
			note.Cylinder = min(note.Cylinder, 1)
			alone.Engine.Notes = append(alone.Engine.Notes, note)
		}
	}
	return alone, alone.combineTrains()
}

// CylinderCount returns the number of cylinders: one for each crank.
func (a *Analysis) CylinderCount() int {
	n := 0
	for _, t := range a.Trains {
		n += len(t.Cranks)
	}
	return n
}

// Work returns the indicated work of all cylinders in one Cycle, positive when the machine delivers it. ok is
// false if the work of any cylinder is not known.
func (a *Analysis) Work() (work float64, ok bool) {
	if len(a.Trains) == 0 {
		return cmp.Or(a.Engine.Torque, a.Engine.Load).mean() * a.Cycle.Radians(), true
	}
	for _, t := range a.Trains {
		if !t.Knows(DataWork) && !t.MassesAlone() {
			return 0, false
		}
		work += (t.Work.Head + t.Work.Crank) * float64(len(t.Cranks)) * float64(a.Cycle/t.Cycle)
	}
	return work, true
}

// Power returns the indicated power. ok is false if the work or the speed is not known.
func (a *Analysis) Power() (power float64, ok bool) {
	work, ok := a.Work()
	return work * a.Engine.Speed / a.Cycle.Radians(), ok && a.Engine.Speed > 0
}

// MeanTorque returns the mean torque at the shaft, less friction. The masses
// and their weight do no net work, whatever the model.
func (a *Analysis) MeanTorque() (torque float64, ok bool) {
	work, ok := a.Work()
	for _, t := range a.Trains {
		work -= t.Friction * t.Stroke * float64(len(t.Cranks)) * float64(a.Cycle/180)
	}
	return work / a.Cycle.Radians(), ok
}
