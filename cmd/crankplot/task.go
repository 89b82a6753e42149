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

// task is one run of a command, after its flags and its engine file have been read.
type task struct {
	*flags
	cmd       *cobra.Command    // the running command, which has the standard streams
	input     catalog.Input     // the analysed engine; with --vary, the one for the first value
	variants  []catalog.Input   // one engine for each value of --vary; without that flag, only the field input
	filesRead output.InputFiles // the input files, which must not be overwritten
}

// startTask parses the flags, and loads the engine file if args names one. If that file has errors, the message
// also lists the keys that it lacks for the data that the command needs.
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
		t.input, t.variants, err = catalog.LoadVaried(src, f.overrides, f.model, f.vary)
	} else {
		t.input, err = catalog.Load(src, f.overrides, f.model)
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

// hasLinkMotion reports whether any cylinder of an engine file has a link motion, which is a reversing valve gear. It
// is also true for a file that cannot be parsed, so that the caller goes on to report that error instead.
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

// newReport returns the engine's results with the language, units and crank angle of the flags.
func (t *task) newReport() report.Report {
	r := report.Report{Input: t.input, Language: t.Language, Units: t.Units}
	if t.AngleGiven {
		r.Angle = &t.Angle
	}
	return r
}

// printWarnings prints, once each, the engine's warnings that concern the data that the command needs.
func (t *task) printWarnings(needs engine.Data) {
	var printed []string
	for i, variant := range t.variants {
		for _, phrase := range variant.Analysis.Phrases(engine.Doubt, needs, t.Language, t.Units) {
			if slices.Contains(printed, phrase) {
				continue
			}
			printed = append(printed, phrase)
			if v := t.input.Variation; v != nil {
				phrase = words.Escape(v.Variants[i].Label) + ": " + phrase
			}
			printMessage(t.cmd, "warning: "+words.Plain(phrase))
		}
	}
}

// warnOfMissingGlyphs prints a warning if there are characters that a PNG or a PDF cannot show.
func (t *task) warnOfMissingGlyphs(missing []rune) {
	if len(missing) > 0 {
		printMessage(t.cmd, fmt.Sprintf("warning: the built-in fonts lack %q, which only SVG and HTML can show; "+
			"--title gives another title", string(missing)))
	}
}

// warnIfCramped prints the warning that the requested height is too low for a diagram. It prints nothing if warning is
// empty.
func (t *task) warnIfCramped(entry catalog.Entry, warning string) {
	if warning != "" {
		printMessage(t.cmd, "warning: "+entry.Name+": "+warning)
	}
}

// isStandardOutput reports whether a path given to -o or --caption means standard output.
func isStandardOutput(path string) bool { return path == "-" || path == "/dev/stdout" }

// writeOutput writes data to a file and prints the file's name. The path "-" means standard output.
func (t *task) writeOutput(path string, data []byte) error {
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
