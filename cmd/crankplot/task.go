package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/report"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
	"github.com/crankplot/crankplot/kinematics/words"
)

// task is a command whose flags and engine have been read.
type task struct {
	*flags
	cmd       *cobra.Command
	input     catalog.Input
	variants  []catalog.Input // every engine that was computed
	filesRead output.Inputs
}

// startTask reads the flags, and the engine if one is named. If that has faults,
// the keys that it lacks for the need are told with them.
func (f *flags) startTask(cmd *cobra.Command, args []string, need engine.Data) (*task, error) {
	t := &task{flags: f, cmd: cmd}
	if err := f.parseTextFlags(cmd); err != nil {
		return nil, err
	}
	if f.hasLanguageFile() {
		t.filesRead = append(t.filesRead, f.lang)
	}
	if len(args) == 0 {
		return t, nil
	}
	src, err := readEngine(cmd, args[0])
	if err != nil {
		return nil, err
	}
	src.Need = need
	t.filesRead = append(t.filesRead, args[0])
	open := src.Open
	src.Open = func(name string) (fs.File, error) {
		file, err := open(name)
		if onDisk, ok := file.(*os.File); ok && err == nil {
			t.filesRead = append(t.filesRead, onDisk.Name())
		}
		return file, err
	}
	if f.cutoffGiven && !hasLinkMotion(src) {
		return nil, fmt.Errorf("%s: --cutoff finds the notch of a link motion, and this engine has none: "+
			"use --set cylinder.steam.cutoff=… or cylinder.valve.cutoff=…", src.Name)
	}
	if f.vary != "" {
		t.input, t.variants, err = catalog.LoadVaried(src, f.sets, f.model, f.vary)
	} else {
		t.input, err = catalog.Load(src, f.sets, f.model)
		t.variants = []catalog.Input{t.input}
	}
	if err != nil {
		return nil, err
	}
	if f.Cylinder != 0 {
		if _, err := t.input.Analysis.Train(f.Cylinder); err != nil {
			return nil, fmt.Errorf("%s: --cylinder: %w", src.Name, err)
		}
	}
	if !cmd.Flags().Changed("units") {
		f.Units = t.input.File.Engine.Units
	}
	return t, nil
}

// hasLinkMotion reports whether a file has one, or faults that are told first.
func hasLinkMotion(src enginefile.Source) bool {
	file, err := enginefile.Parse(src, nil)
	return err != nil || slices.ContainsFunc(file.Engine.Cylinders, func(c engine.Cylinder) bool {
		return c.Valve != nil && c.Valve.Link != nil
	})
}

// readEngine reads the text of the engine file at a path.
func readEngine(cmd *cobra.Command, path string) (enginefile.Source, error) {
	src, err := enginefile.Read(path, cmd.InOrStdin())
	name := strings.TrimSuffix(path, ".toml")
	if errors.Is(err, fs.ErrNotExist) && slices.Contains(catalog.Examples(), name) {
		err = fmt.Errorf("%w; `crankplot example %s -o %[2]s.toml` writes the built-in engine of that name", err, name)
	}
	return src, err
}

func (t *task) report() report.Report {
	r := report.Report{Input: t.input, Language: t.Language, Units: t.Units}
	if t.AngleGiven {
		r.Angle = &t.Angle
	}
	return r
}

// printWarnings tells the warnings that bear on a command with the given needs.
func (t *task) printWarnings(needs engine.Data) {
	var told []string
	for i, in := range t.variants {
		for _, phrase := range in.Analysis.Phrases(engine.Doubt, needs, t.Language, t.Units) {
			if slices.Contains(told, phrase) {
				continue
			}
			told = append(told, phrase)
			if v := t.input.Variation; v != nil {
				phrase = words.Escape(v.Variants[i].Label) + ": " + phrase
			}
			printMessage(t.cmd, "warning: "+words.Plain(phrase))
		}
	}
}

// warnOfGlyphs tells of characters that a PNG or a PDF cannot show.
func (t *task) warnOfGlyphs(missing []rune) {
	if len(missing) > 0 {
		printMessage(t.cmd, fmt.Sprintf("warning: the built-in fonts lack %q, which only SVG and HTML can show; "+
			"--title gives another title", string(missing)))
	}
}

func (t *task) warnIfCramped(entry catalog.Entry, warning string) {
	if warning != "" {
		printMessage(t.cmd, "warning: "+entry.Name+": "+warning)
	}
}

func isStandardOutput(path string) bool { return path == "-" || path == "/dev/stdout" }

// write writes a file and names it, or writes to standard output for "-".
func (t *task) write(path string, data []byte) error {
	if isStandardOutput(path) {
		if _, err := t.cmd.OutOrStdout().Write(data); err != nil {
			return fmt.Errorf("cannot write to standard output: %w", output.Cause(err))
		}
		return nil
	}
	if err := t.filesRead.Write(path, data); err != nil {
		return err
	}
	printMessage(t.cmd, "wrote "+path)
	return nil
}
