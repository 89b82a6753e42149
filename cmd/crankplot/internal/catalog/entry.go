package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// Entry is one diagram.
type Entry struct {
	Name, Summary string
	Examples      []string // the arguments of commands, for the help
	// Needs are the data without which there is no diagram, and Wants those
	// without which a part of it is left out.
	Needs, Wants enginefile.Need
	// WholeEngine says that the diagram sums all cylinders unless one is picked.
	WholeEngine bool
	Flags       Flag
	draw        func(Input, Settings) (*diagram.Figure, error)
}

// Flag is a set of the settings that only some diagrams have.
type Flag uint

// The flags.
const (
	FlagLambda        Flag = 1 << iota // Lambdas, in place of an engine
	FlagLambdas                        // several of them, with or without an engine
	FlagAngle                          // Angle
	FlagAgainst                        // Against
	FlagCentres                        // InstantCentre, AccelerationCentre
	FlagConstruction                   // Construction, FromCrankEnd
	FlagCompareModels                  // Compare
	FlagCompareExact                   // CompareExact
	FlagValveViews                     // NoUnrolled, Simplified, Sketch
	FlagVary                           // Input.Variation
)

// DefaultAngle is the crank angle of a mechanism for which none is asked.
const DefaultAngle kinematics.Angle = 50

// Settings says how to draw. Each diagram reads those of its Flags.
type Settings struct {
	diagram.Options
	Lambdas                           []float64
	Angle                             kinematics.Angle
	Against                           diagram.Abscissa
	InstantCentre, AccelerationCentre bool
	Steady                            bool // see diagram.MechanismOptions
	Construction                      diagram.Construction
	FromCrankEnd                      bool
	Compare                           []kinematics.Model
	CompareExact                      bool
	NoUnrolled, Simplified, Sketch    bool
}

// SetNamedSize sets the size of a name, and reports whether there is one.
func (s *Settings) SetNamedSize(name string) bool {
	switch name {
	case "column":
		s.Width = 80
	case "page":
		s.Width = 160
	case "slide": // 10 in wide
		s.Width, s.Height = 254, 254*9.0/16
	default:
		return false
	}
	return true
}

func (s Settings) lambda() float64 {
	if len(s.Lambdas) == 0 {
		return 0
	}
	return s.Lambdas[0]
}

// Input is an engine that has been read and computed. It is zero for a
// diagram of a rod ratio alone.
type Input struct {
	File      *enginefile.File
	Analysis  *engine.Analysis
	Variation *diagram.Variation
}

// Load reads an engine with the sets applied, and computes it.
func Load(src enginefile.Source, sets []string, model kinematics.Model) (Input, error) {
	file, err := enginefile.Parse(src, sets)
	if err != nil {
		return Input{}, err
	}
	analysis, err := file.Analyze(model)
	return Input{File: file, Analysis: analysis}, err
}

// complete returns the analysis for a diagram that shows forces where it can.
// A file without a reciprocating mass has not said that there is none, so its
// forces count as unknown, which the core is told by a speed of zero.
func (in Input) complete(s Settings) *engine.Analysis {
	if in.File == nil || len(in.File.Lacks(enginefile.NeedMass, cmp.Or(s.Cylinder, 1))) == 0 {
		return in.Analysis
	}
	still := in.Analysis.Engine
	still.Speed = 0
	if a, err := engine.Analyze(still, in.Analysis.Model); err == nil {
		return a
	}
	return in.Analysis
}

// Find returns the diagram of a name.
func Find(name string) (Entry, error) {
	entries := Entries()
	if i := slices.IndexFunc(entries, func(e Entry) bool { return e.Name == name }); i >= 0 {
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

// Lacks returns the keys that the diagram needs and the engine file lacks.
func (e Entry) Lacks(in Input, s Settings) []string {
	if in.File == nil || len(s.Lambdas) > 0 || s.Cylinder > len(in.Analysis.Trains) {
		return nil
	}
	needs, cylinder := e.Needs, s.Cylinder
	if e.Flags&FlagAgainst != 0 && s.Against == diagram.AgainstAngle {
		needs |= enginefile.NeedRod
	}
	if !e.WholeEngine {
		cylinder = cmp.Or(cylinder, 1)
	}
	return in.File.Lacks(needs, cylinder)
}

// Draw draws the diagram.
func (e Entry) Draw(in Input, s Settings) (*diagram.Figure, error) {
	if keys := e.Lacks(in, s); len(keys) > 0 {
		return nil, Missing(in.File, e.Name, keys)
	}
	figure, err := e.draw(in, s)
	var dimension *kinematics.InputError
	if in.File != nil && errors.As(err, &dimension) {
		err = fmt.Errorf("%s: %w", in.File.Name, err)
	}
	return figure, err
}

// Missing is the error for a command whose keys a file lacks.
func Missing(file *enginefile.File, command string, keys []string) error {
	return fmt.Errorf("%s: %s needs %s: add what is missing to the file, or give it with --set", file.Name, command, strings.Join(keys, ", "))
}
