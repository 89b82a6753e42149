package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/cmd/crankplot/internal/output"
	"github.com/crankplot/crankplot/diagram"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// flags holds the command line of any command.
type flags struct {
	catalog.Settings
	// sets holds each KEY=VALUE of --set, which overrides a key of the engine file.
	sets       []string
	model      kinematics.Model
	outputPath string
	dpi        float64
	// cutoffGiven says that one of the sets stands for --cutoff.
	cutoffGiven bool
	// These are read when the command runs, since a wrong quantity is bad
	// input rather than bad usage.
	lang, width, height, fontSize, lambda, angle, vary string
}

// choice is a flag that takes one of a few words.
type choice struct {
	value string
	set   func(string) error
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "NAME" }

func (c *choice) Set(word string) error {
	c.value = word
	return c.set(word)
}

// addChoice adds a flag whose words the help lists and the shell completes.
func addChoice(cmd *cobra.Command, name, usage string, choices []string, set func(string) error) {
	cmd.Flags().Var(&choice{set: set}, name, usage+": "+strings.Join(choices, ", "))
	addCompletions(cmd, name, choices)
}

func addCompletions(cmd *cobra.Command, flag string, choices []string) {
	// It fails only for a flag that does not exist or is completed twice.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// meaning is a word that a flag takes, with the value that it stands for.
type meaning[T any] struct {
	word  string
	value T
}

// addValueChoice adds a flag that takes one of some words, and stores its value in target.
func addValueChoice[T any](cmd *cobra.Command, name, usage string, target *T, meanings []meaning[T]) {
	var choices []string
	for _, m := range meanings {
		choices = append(choices, m.word)
	}
	addChoice(cmd, name, usage, choices, func(word string) error {
		for _, m := range meanings {
			if strings.EqualFold(m.word, word) {
				*target = m.value
				return nil
			}
		}
		return errors.New("write " + strings.Join(choices, ", "))
	})
}

// takesEngine sets a command's one argument. It may be optional.
func takesEngine(cmd *cobra.Command, required bool, options ...catalog.Option) {
	cmd.Args = func(_ *cobra.Command, args []string) error {
		for _, o := range options {
			i := slices.IndexFunc(args, func(arg string) bool { return slices.Contains(o.Choices, arg) })
			if i >= 0 && o.Implied != "" && cmd.Flags().Changed(o.Name) {
				return fmt.Errorf("join --%s to its value, as in --%[1]s=%s", o.Name, args[i])
			}
		}
		switch {
		case len(args) > 1:
			return fmt.Errorf("give one engine file, not %d arguments: %s", len(args), strings.Join(args, " "))
		case len(args) == 0 && required:
			return errors.New(`give an engine file; "crankplot example" lists some to start from`)
		}
		return nil
	}
	cmd.ValidArgsFunction = cobra.FixedCompletions([]string{"toml"}, cobra.ShellCompDirectiveFilterFileExt)
}

// addEngineFlags adds the flags that change what is computed.
func (f *flags) addEngineFlags(cmd *cobra.Command) {
	cmd.Flags().SortFlags = false
	cmd.Flags().StringArrayVar(&f.sets, "set", nil, "override a key with `KEY=VALUE`, as speed=300rpm; repeatable")
	const cutoffUsage = "put a link motion into the notch that cuts off at this `SHARE`, as 30%"
	cmd.Flags().Func("cutoff", cutoffUsage, func(share string) error {
		f.sets, f.cutoffGiven = append(f.sets, "cylinder.valve.cutoff="+share), true
		return nil
	})
	models := catalog.Spellings(kinematics.Models())
	addChoice(cmd, "model", "model of the inertia force (mass force)", models, func(word string) (err error) {
		f.model, err = kinematics.ParseModel(word)
		return err
	})
}

func (f *flags) addCylinderFlag(cmd *cobra.Command) {
	cmd.Flags().IntVar(&f.Cylinder, "cylinder", 0, "show the [[cylinder]] table number `N`, from 1")
}

// addWordFlags adds the flags that change how results are worded.
func (f *flags) addWordFlags(cmd *cobra.Command) {
	systems := catalog.Spellings(units.Systems())
	addChoice(cmd, "units", "units (default: as the bore is written)", systems, func(word string) (err error) {
		f.Units, err = units.ParseSystem(word)
		return err
	})
	codes := strings.Join(words.Codes(), ", ")
	cmd.Flags().StringVar(&f.lang, "lang", "en", "language `CODE`: "+codes+", or a .toml file of words")
	addCompletions(cmd, "lang", words.Codes())
}

func (f *flags) addThemeFlag(cmd *cobra.Command) {
	themes := catalog.Spellings([]diagram.Theme{diagram.Color, diagram.Mono})
	addChoice(cmd, "theme", "colours", themes, func(word string) (err error) {
		f.Theme, err = diagram.ParseTheme(word)
		return err
	})
}

// addFigureFlags adds the flags of every figure.
func (f *flags) addFigureFlags(cmd *cobra.Command) {
	f.addEngineFlags(cmd)
	f.addCylinderFlag(cmd)
	set := cmd.Flags()
	set.StringVar(&f.width, "width", "",
		"`LENGTH` as 80mm or 6in, or column (80 mm), page (160 mm, the default) or slide (16:9)")
	set.StringVar(&f.height, "height", "", "`LENGTH` (default: what the figure needs)")
	set.StringVar(&f.fontSize, "font-size", "", "`SIZE` of the labels, as 10pt (default 8.5pt, and 8pt in a column)")
	addChoice(cmd, "font", "typeface, to match the document", []string{"sans", "serif"}, func(word string) error {
		font, ok := map[string]diagram.Font{"sans": diagram.Sans, "serif": diagram.Serif}[strings.ToLower(word)]
		if !ok {
			return errors.New("write sans or serif")
		}
		f.Font = font
		return nil
	})
	set.Float64Var(&f.dpi, "dpi", output.DefaultDPI, "`DOTS` per inch of a PNG")
	addCompletions(cmd, "width", []string{"column", "page", "slide"})
	f.addWordFlags(cmd)
	f.addThemeFlag(cmd)
	set.StringVar(&f.Title, "title", "", "`TEXT` of the figure's title")
	set.BoolVar(&f.NoTitle, "no-title", false, "no title, where a caption will stand below the figure")
	set.BoolVar(&f.NoData, "no-data", false, "move the line of data from the picture to the caption, for a journal")
	addValueChoice(cmd, "text", "letters of an SVG or a PDF (outlines need no fonts)", &f.TextOutlines,
		[]meaning[bool]{{"fonts", false}, {"outlines", true}})
}

// addDiagramFlags adds the flags that only some diagrams have.
func (f *flags) addDiagramFlags(cmd *cobra.Command, entry catalog.Entry) {
	set := cmd.Flags()
	panels := append(slices.Clone(entry.Panels), "all")
	set.StringVar(&f.Panels, "panels", "", "the panels to show, as a comma `LIST` of: "+strings.Join(panels, ", "))
	addCompletions(cmd, "panels", panels)
	if entry.Flags&catalog.FlagLambdas != 0 {
		set.StringVar(&f.lambda, "lambda", "", "rod `RATIOS` r/l, a panel for each, as 1/4,1/5; no engine is needed")
	} else if entry.Flags&catalog.FlagLambda != 0 {
		set.StringVar(&f.lambda, "lambda", "", "rod `RATIO` r/l, as 1/5, in place of an engine")
	}
	if entry.Flags&catalog.FlagAngle != 0 {
		set.StringVar(&f.angle, "angle", "", "crank `ANGLE` to show, from the head-end dead centre")
	}
	for _, o := range entry.Options {
		choose := func(value string) error { return o.Choose(&f.Settings, value) }
		switch {
		case o.IsSwitch():
			set.BoolFunc(o.Name, o.Help, choose)
		case o.Choices == nil:
			set.Func(o.Name, o.Help+", as `"+o.Example+"`", choose)
		default:
			addChoice(cmd, o.Name, o.Help, o.Choices, choose)
			set.Lookup(o.Name).NoOptDefVal = o.Implied
		}
	}
	if entry.Flags&catalog.FlagVary != 0 {
		f.addVaryFlag(cmd, "a curve")
	}
}

// addVaryFlag adds --vary, which gives a result for each value.
func (f *flags) addVaryFlag(cmd *cobra.Command, result string) {
	cmd.Flags().Func("vary", result+" for each value of `KEY=A,B,C`", func(list string) error {
		if f.vary != "" && f.vary != list {
			printMessage(cmd, "warning: a figure varies only one key, so --vary "+f.vary+" is left out")
		}
		f.vary = list
		return nil
	})
}
