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

func handoutCommand() *cobra.Command {
	var (
		f      flags
		o      handout.Options
		format string
		intro  string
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
	takesEngine(cmd, true)
	set := cmd.Flags()
	set.StringVarP(&f.outputPath, "output", "o", "",
		"`FILE` to write, .pdf or .html (default handout.pdf, worksheet.pdf or answers.pdf)")
	addValueChoice(cmd, "format", "format (default: by the file's ending)", &format,
		[]meaning[string]{{"pdf", "pdf"}, {"html", "html"}})
	addValueChoice(cmd, "paper", "paper", &o.Paper,
		[]meaning[diagram.Paper]{{"a4", diagram.A4}, {"letter", diagram.Letter}, {"a3", diagram.A3}})
	addChoice(cmd, "only", "a comma list of diagrams, in the order wanted", catalog.Names(), func(list string) error {
		for _, name := range catalog.SplitList(list) {
			if _, err := catalog.Find(name); err != nil {
				return err
			}
			o.Only = append(o.Only, name)
		}
		return nil
	})
	set.BoolVar(&o.Short, "short", false, "the data, the mechanism and the main diagrams, in at most five pages")
	set.StringVar(&intro, "intro", "", "`FILE` of plain text to put under the title")
	set.BoolVar(&o.Worksheet, "worksheet", false, "the engine as an exercise for ruler and compass")
	set.BoolVar(&o.Answers, "answers", false, "the worksheet's solution")
	f.addVaryFlag(cmd, "a numbered worksheet")
	f.addEngineFlags(cmd)
	f.addCylinderFlag(cmd)
	f.addWordFlags(cmd)
	f.addThemeFlag(cmd)
	set.StringVar(&f.Title, "title", "", "`TEXT` of the title (default: the engine's name)")

	cmd.RunE = action(func(cmd *cobra.Command, args []string) error {
		name := "handout"
		switch {
		case o.Answers:
			name = "answers"
		case o.Worksheet:
			name = "worksheet"
		case f.vary != "":
			return usageError{errors.New("--vary writes a worksheet for each value: add --worksheet")}
		}
		path := cmp.Or(f.outputPath, name+"."+cmp.Or(format, "pdf"))
		ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
		if ending == "htm" {
			ending = "html"
		}
		chosen := cmp.Or(format, ending, "pdf")
		if (chosen != "pdf" && chosen != "html") || (ending != "" && ending != chosen) {
			err := fmt.Errorf("a handout is PDF or HTML: end %s in .pdf or .html, in agreement with any --format", path)
			return usageError{err}
		}
		if o.Short && (o.Only != nil || o.Worksheet || o.Answers) {
			return usageError{errors.New("--short does not go with --only, --worksheet or --answers: leave one out")}
		}
		t, err := f.startTask(cmd, args, engine.DataForces)
		if err != nil {
			return err
		}
		o.Intro, err = readIntro(intro)
		if err != nil {
			return err
		}
		o.Options, o.HTML = f.Options, chosen == "html"
		data, missing, err := handout.Write(t.input, o)
		if err != nil {
			return err
		}
		t.printWarnings(engine.AllData)
		t.warnOfGlyphs(missing)
		return t.write(path, data)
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
