package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/diagram"
)

var formatNames = []string{string(output.SVG), string(output.PNG), string(output.PDF)}

// diagramCommand returns the command that draws one diagram.
func diagramCommand(entry catalog.Entry) *cobra.Command {
	var (
		f       flags
		format  output.Format
		caption string
	)
	cmd := &cobra.Command{Use: entry.Name + " ENGINE", Short: entry.Summary}
	for _, example := range entry.Examples {
		cmd.Example += "\n  crankplot " + entry.Name + " " + example
	}
	cmd.Example = strings.TrimPrefix(cmd.Example, "\n")
	alone := entry.Flags&catalog.FlagLambda != 0
	takesEngine(cmd, !alone, entry.Options...)
	if alone {
		cmd.Use = entry.Name + " [ENGINE]"
	}
	cmd.Flags().StringVarP(&f.outputPath, "output", "o", "",
		"`FILE` to write, or - for standard output (default "+entry.Name+".svg)")
	addChoice(cmd, "format", "format (default: by the file's ending)", formatNames, func(word string) (err error) {
		format, err = output.ParseFormat(word)
		return err
	})
	cmd.Flags().StringVar(&caption, "caption", "",
		"`FILE` to write the caption to: plain text, LaTeX if it ends in .tex, or - for standard output")
	f.addDiagramFlags(cmd, entry)
	f.addFigureFlags(cmd)

	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		path, format, err := outputPathAndFormat(f.outputPath, entry.Name, format)
		err = cmp.Or(err, checkCaption(caption, path), f.checkEngineOrLambda(entry, len(args) > 0))
		if err != nil {
			return usageError{err}
		}
		t, err := f.startTask(cmd, args, entry.Needs)
		if err != nil {
			return err
		}
		figure, err := entry.Draw(t.input, f.Settings)
		if err != nil {
			return err
		}
		data, err := format.Encode(figure, f.dpi)
		if err != nil {
			return err
		}
		t.printWarnings(entry.Needs)
		t.noteOptionalKeys(entry)
		t.warnIfCramped(entry, figure.Cramped())
		if format != output.SVG {
			t.warnOfGlyphs(figure.MissingGlyphs())
		}
		if err := t.write(path, data); err != nil || caption == "" {
			return err
		}
		return t.write(caption, captionFile(figure, caption))
	})
	return cmd
}

// checkCaption refuses to write the caption over its own figure.
func checkCaption(caption, figure string) error {
	if caption != "" && (isStandardOutput(caption) && isStandardOutput(figure) || output.SamePath(caption, figure)) {
		return fmt.Errorf("--caption %s is also where the figure goes: give the caption a file of its own", caption)
	}
	return nil
}

// captionFile returns a figure's caption in the form that the file's name asks for.
func captionFile(figure *diagram.Figure, name string) []byte {
	if strings.EqualFold(filepath.Ext(name), ".tex") {
		// The per cent sign keeps the line's end from becoming a space.
		return []byte(figure.CaptionLaTeX() + "%\n")
	}
	return []byte(figure.Caption() + "\n")
}

// checkEngineOrLambda checks that there is an engine, or else a rod ratio.
func (f *flags) checkEngineOrLambda(entry catalog.Entry, hasEngine bool) error {
	several := entry.Flags&catalog.FlagLambdas != 0
	switch {
	case !hasEngine && f.lambda == "":
		return errors.New("give an engine file, or a rod ratio as in --lambda 1/5")
	case !hasEngine && len(f.sets) > 0:
		return errors.New("--set changes an engine file, and none is given")
	case hasEngine && f.lambda != "" && !several:
		return errors.New("give an engine file or --lambda, not both; " +
			"to change an engine's rod, use --set cylinder.connecting_rod.length=…")
	case len(catalog.SplitList(f.lambda)) > 1 && !several:
		return fmt.Errorf("%s takes one --lambda; write a decimal with a point, as in 0.2", entry.Name)
	}
	for _, o := range entry.Options {
		switch {
		case o.On(f.Settings) && o.NeedsEngine && !hasEngine:
			return fmt.Errorf("--%s needs an engine file", o.Name)
		case o.On(f.Settings) && o.Unvaried && f.vary != "":
			return fmt.Errorf("give --vary or --%s, not both", o.Name)
		}
	}
	return nil
}

// noteOptionalKeys names the keys with which a diagram would show more.
func (t *task) noteOptionalKeys(entry catalog.Entry) {
	if entry.Wants == 0 || t.input.File == nil {
		return
	}
	keys := t.input.Missing(entry.Wants, 0)
	if len(keys) > 0 {
		printMessage(t.cmd, fmt.Sprintf("note: %s would show more with %s", entry.Name, strings.Join(keys, ", ")))
	}
}

// outputPathAndFormat returns the file to write and its format, from -o and --format.
func outputPathAndFormat(out, name string, format output.Format) (string, output.Format, error) {
	chosen := cmp.Or(format, output.SVG)
	info, err := os.Stat(out)
	if out == "" || (err == nil && info.IsDir() && out != "-") {
		return filepath.Join(out, name+"."+string(chosen)), chosen, nil
	}
	ending := strings.TrimPrefix(filepath.Ext(out), ".")
	byEnding, err := output.ParseFormat(ending)
	switch {
	case err == nil && format != "" && format != byEnding:
		return "", "", fmt.Errorf("--format %s does not agree with the ending of %s", format, out)
	case err == nil:
		return out, byEnding, nil
	case ending != "" && format == "":
		return "", "", fmt.Errorf("cannot tell the format of %s: end it in .svg, .png or .pdf, or give --format", out)
	}
	return out, chosen, nil
}
