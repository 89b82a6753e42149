package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// allCommand returns the command "all", which draws every diagram that the engine has data for.
func allCommand() *cobra.Command {
	var (
		f       flags
		formats []output.Format
	)
	cmd := &cobra.Command{
		Use: "all ENGINE", Short: "Draw every figure that the engine has data for",
		Example: "  crankplot all locomotive.toml -o figures --format svg,png\n" +
			"  crankplot all mill.toml --width column --theme mono --lang de",
	}
	acceptEngineArgument(cmd, true)
	cmd.Flags().StringVarP(&f.outputPath, "output", "o", "figures", "`FOLDER` to write into")
	addChoiceFlag(cmd, "format", "a comma list of formats (default svg)", formatNames, func(list string) error {
		for _, word := range catalog.SplitList(list) {
			format, err := output.ParseFormat(word)
			if err != nil {
				return err
			}
			if !slices.Contains(formats, format) {
				formats = append(formats, format)
			}
		}
		return nil
	})
	addChoiceFlag(cmd, "panels", "show every panel of each figure", []string{"all"}, func(word string) error {
		if !strings.EqualFold(word, "all") {
			return errors.New("each diagram has panels of its own, so only --panels all is possible here")
		}
		f.Panels = "all"
		return nil
	})
	f.addFigureFlags(cmd)
	cmd.RunE = markRunErrors(func(cmd *cobra.Command, args []string) error {
		if f.outputPath == "-" || f.outputPath == "" {
			return usageError{errors.New("all writes several files: give -o a folder")}
		}
		if formats == nil {
			formats = []output.Format{output.SVG}
		}
		t, err := f.startTask(cmd, args, engine.DataForces)
		if err != nil {
			return err
		}
		return t.drawAll(formats)
	})
	return cmd
}

// drawnDiagram is the outcome of drawing one diagram in all the formats that were asked for.
type drawnDiagram struct {
	catalog.Entry
	files          [][]byte // the contents of the file in each format
	missingGlyphs  []rune   // the characters that the built-in fonts lack
	crampedWarning string   // the warning that the requested height is too low for the figure, or ""
	err            error    // why the diagram could not be drawn
}

// drawAll draws every diagram that the engine has data for, on all cores. It writes the files only when all
// figures have been drawn.
func (t *task) drawAll(formats []output.Format) error {
	var (
		drawings []*drawnDiagram
		leftOut  []string
		needs    engine.Data
		group    errgroup.Group
	)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, entry := range catalog.Entries() {
		keys := entry.Lacks(t.input, t.Settings)
		if len(keys) > 0 {
			leftOut = append(leftOut, fmt.Sprintf("left out %s: it needs %s", entry.Name, strings.Join(keys, ", ")))
			continue
		}
		d := &drawnDiagram{Entry: entry}
		drawings, needs = append(drawings, d), needs|entry.Needs
		group.Go(func() error {
			d.err = t.drawAndEncode(d, formats)
			return d.err
		})
	}
	if group.Wait() != nil { // the first in the list, so that the message is always the same
		d := drawings[slices.IndexFunc(drawings, func(d *drawnDiagram) bool { return d.err != nil })]
		return fmt.Errorf("%s: %w", d.Name, d.err)
	}
	if len(drawings) == 0 {
		return fmt.Errorf("%s has the data for no figure:\n  %s", t.input.File.Name, strings.Join(leftOut, "\n  "))
	}
	t.printWarnings(needs)
	if slices.ContainsFunc(formats, func(f output.Format) bool { return f != output.SVG }) {
		var missing []rune
		for _, d := range drawings {
			missing = append(missing, d.missingGlyphs...)
		}
		slices.Sort(missing)
		t.warnOfMissingGlyphs(slices.Compact(missing))
	}
	if err := os.MkdirAll(t.outputPath, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", t.outputPath, output.Cause(err))
	}
	for _, d := range drawings {
		for i, format := range formats {
			if err := t.writeOutput(filepath.Join(t.outputPath, d.Name+"."+string(format)), d.files[i]); err != nil {
				return err
			}
		}
	}
	for _, d := range drawings {
		t.noteOptionalKeys(d.Entry)
		t.warnIfCramped(d.Entry, d.crampedWarning)
	}
	for _, line := range leftOut {
		printMessage(t.cmd, line)
	}
	if len(t.input.Analysis.Trains) > 1 && t.Cylinder == 0 {
		printMessage(t.cmd, "note: the figures of one cylinder show the first; --cylinder 2 shows the second")
	}
	return nil
}

// drawAndEncode draws the diagram of d, and stores its files and warnings in d.
func (t *task) drawAndEncode(d *drawnDiagram, formats []output.Format) error {
	figure, err := d.Draw(t.input, t.Settings)
	if err != nil {
		return err
	}
	d.missingGlyphs, d.crampedWarning = figure.MissingGlyphs(), figure.Cramped()
	for _, format := range formats {
		data, err := format.Encode(figure, t.dpi)
		if err != nil {
			return err
		}
		d.files = append(d.files, data)
	}
	return nil
}
