package catalog

import (
	"fmt"
	"io/fs"
	"strings"

	"github.com/crankplot/crankplot/assets"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// Input is an engine that has been read and computed. It is the zero value when there is no engine file, and a diagram
// is drawn from the rod ratio r/l alone.
type Input struct {
	File     *enginefile.File // the parsed engine file
	Analysis *engine.Analysis // the results computed from it
	// Variation holds the engine once for each value of --vary, the flag that gives one key of the engine file several
	// values. It is nil without that flag.
	Variation *diagram.Variation
}

// Load parses an engine file and analyses the engine. Each of the overrides is a KEY=VALUE, as --set takes it. The
// model is the exact or approximate formula for the inertia force.
func Load(src enginefile.Source, overrides []string, model kinematics.Model) (Input, error) {
	file, err := enginefile.Parse(src, overrides)
	if err != nil {
		return Input{}, err
	}
	analysis, err := file.Analyze(model)
	return Input{File: file, Analysis: analysis}, err
}

// Missing returns the keys that must be added to the engine file to supply the needed data. The cylinder counts
// from 1, and 0 means all cylinders.
func (in Input) Missing(need engine.Data, cylinder int) []string {
	if need == 0 {
		return nil
	}
	return in.File.Missing(in.Analysis, need, cylinder)
}

// Require returns an error if the engine file lacks keys for the needed data, as Missing finds them. The error names
// the command, and shows the lines to add to the file.
func (in Input) Require(command string, need engine.Data, cylinder int) error {
	keys := in.Missing(need, cylinder)
	if keys == nil {
		return nil
	}
	return fmt.Errorf("%s needs %s:\n%w", command, strings.Join(keys, ", "), in.File.Require(in.Analysis, need, cylinder))
}

// Examples returns the names of the built-in engines, in order.
func Examples() []string {
	names, _ := fs.Glob(assets.Engines(), "*.toml") // the pattern is well-formed
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".toml")
	}
	return names
}

// Example returns the engine file of the built-in engine with this name.
func Example(name string) (enginefile.Source, error) {
	file := strings.TrimSuffix(strings.ToLower(name), ".toml") + ".toml"
	text, err := fs.ReadFile(assets.Engines(), file)
	if err != nil {
		return enginefile.Source{}, fmt.Errorf("there is no example %q: write %s", name, strings.Join(Examples(), ", "))
	}
	return enginefile.Source{Name: file, Text: text, Open: assets.Engines().Open}, nil
}
