package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/handout"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics/engine"
)

// handoutCommand returns the command "handout", which writes a lecture handout, a worksheet or its solution.
func handoutCommand() *cobra.Command {
	var (
		f         flags
		options   handout.Options
		format    string
		introPath string
	)
	cmd := &cobra.Command{
		Use: "handout ENGINE", Short: "Write a finished handout or a worksheet, as PDF or HTML",
		Example: `  crankplot handout mill.toml -o mill.pdf --lang de
  crankplot handout mill.toml --short --intro week3.txt
  crankplot handout mill.toml -o mill.html --only overpressure,andresen
  crankplot handout mill.toml --worksheet
  crankplot handout mill.toml --worksheet --answers
  crankplot handout mill.toml --worksheet --paper a3 --vary speed=100rpm,120rpm,140rpm`,
	}
	acceptEngineArgument(cmd, true)
	flagSet := cmd.Flags()
	flagSet.StringVarP(&f.outputPath, "output", "o", "",
		"`FILE` to write, .pdf or .html (default handout.pdf, worksheet.pdf or answers.pdf)")
	addValueFlag(cmd, "format", "format (default: by the file's ending)", &format,
		[]namedValue[string]{{"pdf", "pdf"}, {"html", "html"}})
	addValueFlag(cmd, "paper", "paper", &options.Paper,
		[]namedValue[diagram.Paper]{{"a4", diagram.A4}, {"letter", diagram.Letter}, {"a3", diagram.A3}})
	addChoiceFlag(cmd, "only", "a comma list of diagrams, in the order wanted", catalog.Names(), func(list string) error {
		for _, name := range catalog.SplitList(list) {
			if _, err := catalog.Find(name); err != nil {
				return err
			}
			options.Only = append(options.Only, name)
		}
		return nil
	})
	flagSet.BoolVar(&options.Short, "short", false, "the data, the mechanism and the main diagrams, in at most five pages")
	flagSet.StringVar(&introPath, "intro", "", "`FILE` of plain text to put under the title")
	flagSet.BoolVar(&options.Worksheet, "worksheet", false, "the engine as an exercise for ruler and compass")
	flagSet.BoolVar(&options.Answers, "answers", false, "the worksheet's solution")
	f.addVaryFlag(cmd, "a numbered worksheet")
	f.addEngineFlags(cmd)
	f.addCylinderFlag(cmd)
	f.addUnitAndLanguageFlags(cmd)
	f.addThemeFlag(cmd)
	flagSet.StringVar(&f.Title, "title", "", "`TEXT` of the title (default: the engine's name)")

	cmd.RunE = markRunErrors(func(cmd *cobra.Command, args []string) error {
		name := "handout"
		switch {
		case options.Answers:
			name = "answers"
		case options.Worksheet:
			name = "worksheet"
		case f.vary != "":
			return usageError{errors.New("--vary writes a worksheet for each value: add --worksheet")}
		}
		path := cmp.Or(f.outputPath, name+"."+cmp.Or(format, "pdf"))
		ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
		if ending == "htm" {
			ending = "html"
		}
		chosenFormat := cmp.Or(format, ending, "pdf")
		if (chosenFormat != "pdf" && chosenFormat != "html") || (ending != "" && ending != chosenFormat) {
			err := fmt.Errorf("a handout is PDF or HTML: end %s in .pdf or .html, in agreement with any --format", path)
			return usageError{err}
		}
		if options.Short && (options.Only != nil || options.Worksheet || options.Answers) {
			return usageError{errors.New("--short does not go with --only, --worksheet or --answers: leave one out")}
		}
		t, err := f.startTask(cmd, args, engine.DataForces)
		if err != nil {
			return err
		}
		t.filesRead = append(t.filesRead, introPath)
		options.Intro, err = readIntro(introPath)
		if err != nil {
			return err
		}
		options.Options, options.HTML = f.Options, chosenFormat == "html"
		data, missingGlyphs, err := handout.Write(t.input, options)
		if err != nil {
			return err
		}
		t.printWarnings(engine.AllData)
		t.warnOfMissingGlyphs(missingGlyphs)
		return t.writeOutput(path, data)
	})
	return cmd
}

// readIntro returns the text of the file that --intro names, if it names one.
func readIntro(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("--intro: %w", err)
	}
	if !utf8.Valid(data) || slices.Contains(data, 0) {
		return "", fmt.Errorf("--intro: %s is not plain text in UTF-8; save it in that encoding", path)
	}
	return strings.TrimPrefix(string(data), "\ufeff"), nil
}
