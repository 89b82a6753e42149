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

// formatNames are the words that --format takes for a figure.
var formatNames = []string{string(output.SVG), string(output.PNG), string(output.PDF)}

// diagramCommand returns the command that draws one diagram.
func diagramCommand(entry catalog.Entry) *cobra.Command {
	var (
		f           flags
		format      output.Format
		captionPath string
	)
	cmd := &cobra.Command{Use: entry.Name + " ENGINE", Short: entry.Summary}
	for _, example := range entry.Examples {
		cmd.Example += "\n  crankplot " + entry.Name + " " + example
	}
	cmd.Example = strings.TrimPrefix(cmd.Example, "\n")
	engineOptional := entry.Flags&catalog.FlagLambda != 0
	acceptEngineArgument(cmd, !engineOptional, entry.Options...)
	if engineOptional {
		cmd.Use = entry.Name + " [ENGINE]"
	}
	cmd.Flags().StringVarP(&f.outputPath, "output", "o", "",
		"`FILE` to write, or - for standard output (default "+entry.Name+".svg)")
	addChoiceFlag(cmd, "format", "format (default: by the file's ending)", formatNames, func(word string) (err error) {
		format, err = output.ParseFormat(word)
		return err
	})
	cmd.Flags().StringVar(&captionPath, "caption", "",
		"`FILE` to write the caption to: plain text, LaTeX if it ends in .tex, or - for standard output")
	f.addDiagramFlags(cmd, entry)
	f.addFigureFlags(cmd)

	cmd.RunE = markRunErrors(func(cmd *cobra.Command, args []string) error {
		path, format, err := outputPathAndFormat(f.outputPath, entry.Name, format)
		err = cmp.Or(err, checkCaptionPath(captionPath, path), f.checkEngineOrLambda(entry, len(args) > 0))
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
			t.warnOfMissingGlyphs(figure.MissingGlyphs())
		}
		if err := t.writeOutput(path, data); err != nil || captionPath == "" {
			return err
		}
		return t.writeOutput(captionPath, encodeCaption(figure, captionPath))
	})
	return cmd
}

// checkCaptionPath returns an error if the caption would be written over its own figure.
func checkCaptionPath(captionPath, figurePath string) error {
	if captionPath != "" &&
		(isStandardOutput(captionPath) && isStandardOutput(figurePath) || output.SamePath(captionPath, figurePath)) {
		return fmt.Errorf("--caption %s is also where the figure goes: give the caption a file of its own", captionPath)
	}
	return nil
}

// encodeCaption returns the contents of a caption's file: LaTeX if its name ends in .tex, and else plain text.
func encodeCaption(figure *diagram.Figure, name string) []byte {
	if strings.EqualFold(filepath.Ext(name), ".tex") {
		// The per cent sign keeps the line's end from becoming a space.
		return []byte(figure.CaptionLaTeX() + "%\n")
	}
	return []byte(figure.Caption() + "\n")
}

// checkEngineOrLambda checks that there is an engine file or else a rod ratio (--lambda), and that the other flags
// go with the one that is given.
func (f *flags) checkEngineOrLambda(entry catalog.Entry, hasEngine bool) error {
	takesSeveralLambdas := entry.Flags&catalog.FlagLambdas != 0
	switch {
	case !hasEngine && f.lambda == "":
		return errors.New("give an engine file, or a rod ratio as in --lambda 1/5")
	case !hasEngine && f.cutoffGiven:
		return errors.New("--cutoff needs an engine file")
	case !hasEngine && len(f.overrides) > 0:
		return errors.New("--set changes an engine file, and none is given")
	case hasEngine && f.lambda != "" && !takesSeveralLambdas:
		return errors.New("give an engine file or --lambda, not both; " +
			"to change an engine's rod, use --set cylinder.connecting_rod.length=…")
	case len(catalog.SplitList(f.lambda)) > 1 && !takesSeveralLambdas:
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

// noteOptionalKeys prints a note if the engine file lacks optional keys with which the diagram would show more.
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
func outputPathAndFormat(outputFlag, diagramName string, format output.Format) (string, output.Format, error) {
	chosen := cmp.Or(format, output.SVG)
	info, err := os.Stat(outputFlag)
	if outputFlag == "" || (err == nil && info.IsDir() && outputFlag != "-") {
		return filepath.Join(outputFlag, diagramName+"."+string(chosen)), chosen, nil
	}
	ending := strings.TrimPrefix(filepath.Ext(outputFlag), ".")
	byEnding, err := output.ParseFormat(ending)
	switch {
	case err == nil && format != "" && format != byEnding:
		return "", "", fmt.Errorf("--format %s does not agree with the ending of %s", format, outputFlag)
	case err == nil:
		return outputFlag, byEnding, nil
	case ending != "" && format == "":
		return "", "", fmt.Errorf("cannot tell the format of %s: end it in .svg, .png or .pdf, or give --format", outputFlag)
	}
	return outputFlag, chosen, nil
}
