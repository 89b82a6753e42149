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

// Input is an engine that has been read and computed. It is zero for a
// diagram of a rod ratio alone.
type Input struct {
	File     *enginefile.File
	Analysis *engine.Analysis
	// Variation holds an engine for each value of --vary. It is nil without that flag.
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

// Missing returns the keys that the engine file lacks for the data, of one
// cylinder or with 0 of all.
func (in Input) Missing(need engine.Data, cylinder int) []string {
	if need == 0 {
		return nil
	}
	return in.File.Missing(in.Analysis, need, cylinder)
}

// Require is Missing as an error of a command, with the lines to write.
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

// Example returns a built-in engine.
func Example(name string) (enginefile.Source, error) {
	file := strings.TrimSuffix(strings.ToLower(name), ".toml") + ".toml"
	text, err := fs.ReadFile(assets.Engines(), file)
	if err != nil {
		return enginefile.Source{}, fmt.Errorf("there is no example %q: write %s", name, strings.Join(Examples(), ", "))
	}
	return enginefile.Source{Name: file, Text: text, Open: assets.Engines().Open}, nil
}
