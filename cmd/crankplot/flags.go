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

// flags holds the values of the command-line flags. Each command uses only some of them.
type flags struct {
	catalog.Settings
	// overrides holds each KEY=VALUE of --set, which overrides a key of the engine file.
	overrides  []string
	model      kinematics.Model // the exact or approximate formula for the inertia force, from --model
	outputPath string           // the file or folder of -o, or "-" for standard output
	dpi        float64          // the resolution of a PNG, in dots per inch
	// cutoffGiven says that one of the overrides comes from --cutoff.
	cutoffGiven bool
	// These hold the flags of the same names as they were typed. They are parsed when the command runs, because a
	// wrong quantity counts as bad input rather than bad usage.
	lang, width, height, fontSize, lambda, angle, vary string
}

// choiceFlag is the value of a flag that takes one of a few words. It implements pflag.Value.
type choiceFlag struct {
	word  string             // as the user typed it
	apply func(string) error // checks the word and stores what it means
}

// String returns the word that was given.
func (c *choiceFlag) String() string { return c.word }

// Type returns the placeholder that the help shows for the flag's value.
func (c *choiceFlag) Type() string { return "NAME" }

// Set is called with the word each time that the flag is given.
func (c *choiceFlag) Set(word string) error {
	c.word = word
	return c.apply(word)
}

// addChoiceFlag adds a flag that takes one of the choices, which the help lists and the shell completes. It calls
// apply with the word that the user gives.
func addChoiceFlag(cmd *cobra.Command, name, usage string, choices []string, apply func(string) error) {
	cmd.Flags().Var(&choiceFlag{apply: apply}, name, usage+": "+strings.Join(choices, ", "))
	addCompletions(cmd, name, choices)
}

// addCompletions makes the shell offer the choices as values of the flag.
func addCompletions(cmd *cobra.Command, flag string, choices []string) {
	// It fails only for a flag that does not exist or is completed twice.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// namedValue is a word that a flag takes, with the value that it stands for.
type namedValue[T any] struct {
	word  string // what the user types
	value T      // what is stored for it
}

// addValueFlag adds a flag that takes one of some words, and stores that word's value in target.
func addValueFlag[T any](cmd *cobra.Command, name, usage string, target *T, values []namedValue[T]) {
	var choices []string
	for _, named := range values {
		choices = append(choices, named.word)
	}
	addChoiceFlag(cmd, name, usage, choices, func(word string) error {
		for _, named := range values {
			if strings.EqualFold(named.word, word) {
				*target = named.value
				return nil
			}
		}
		return errors.New("write " + strings.Join(choices, ", "))
	})
}

// acceptEngineArgument makes the engine file the command's only argument. The options are the diagram's own flags. They
// are used to explain the mistake when a flag's value arrives as an argument, as in "--centres both" for
// "--centres=both".
func acceptEngineArgument(cmd *cobra.Command, required bool, options ...catalog.Option) {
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
	cmd.Flags().StringArrayVar(&f.overrides, "set", nil, "override a key with `KEY=VALUE`, as speed=300rpm; repeatable")
	// cutoffUsage is the help text of --cutoff.
	const cutoffUsage = "put a link motion into the notch that cuts off at this `SHARE`, as 30%"
	cmd.Flags().Func("cutoff", cutoffUsage, func(share string) error {
		f.overrides, f.cutoffGiven = append(f.overrides, "cylinder.valve.cutoff="+share), true
		return nil
	})
	models := catalog.StringsOf(kinematics.Models())
	addChoiceFlag(cmd, "model", "model of the inertia force (mass force)", models, func(word string) (err error) {
		f.model, err = kinematics.ParseModel(word)
		return err
	})
}

// addCylinderFlag adds --cylinder, which picks one [[cylinder]] table of the engine file.
func (f *flags) addCylinderFlag(cmd *cobra.Command) {
	cmd.Flags().IntVar(&f.Cylinder, "cylinder", 0, "show the [[cylinder]] table number `N`, from 1")
}

// addUnitAndLanguageFlags adds --units and --lang.
func (f *flags) addUnitAndLanguageFlags(cmd *cobra.Command) {
	systems := catalog.StringsOf(units.Systems())
	addChoiceFlag(cmd, "units", "units (default: as the bore is written)", systems, func(word string) (err error) {
		f.Units, err = units.ParseSystem(word)
		return err
	})
	codes := strings.Join(words.Codes(), ", ")
	cmd.Flags().StringVar(&f.lang, "lang", "en", "language `CODE`: "+codes+", or a .toml file of words")
	addCompletions(cmd, "lang", words.Codes())
}

// addThemeFlag adds --theme, which chooses between colour and black and white.
func (f *flags) addThemeFlag(cmd *cobra.Command) {
	themes := catalog.StringsOf([]diagram.Theme{diagram.Color, diagram.Mono})
	addChoiceFlag(cmd, "theme", "colours", themes, func(word string) (err error) {
		f.Theme, err = diagram.ParseTheme(word)
		return err
	})
}

// addFigureFlags adds the flags that each diagram's command and "all" take, such as --set, --width and --lang.
func (f *flags) addFigureFlags(cmd *cobra.Command) {
	f.addEngineFlags(cmd)
	f.addCylinderFlag(cmd)
	flagSet := cmd.Flags()
	flagSet.StringVar(&f.width, "width", "",
		"`LENGTH` as 80mm or 6in, or column (80 mm), page (160 mm, the default) or slide (16:9)")
	flagSet.StringVar(&f.height, "height", "", "`LENGTH` (default: what the figure needs)")
	flagSet.StringVar(&f.fontSize, "font-size", "", "`SIZE` of the labels, as 10pt (default 8.5pt, and 8pt in a column)")
	addChoiceFlag(cmd, "font", "typeface, to match the document", []string{"sans", "serif"}, func(word string) error {
		font, ok := map[string]diagram.Font{"sans": diagram.Sans, "serif": diagram.Serif}[strings.ToLower(word)]
		if !ok {
			return errors.New("write sans or serif")
		}
		f.Font = font
		return nil
	})
	flagSet.Float64Var(&f.dpi, "dpi", output.DefaultDPI, "`DOTS` per inch of a PNG")
	addCompletions(cmd, "width", []string{"column", "page", "slide"})
	f.addUnitAndLanguageFlags(cmd)
	f.addThemeFlag(cmd)
	flagSet.StringVar(&f.Title, "title", "", "`TEXT` of the figure's title")
	flagSet.BoolVar(&f.NoTitle, "no-title", false, "no title, where a caption will stand below the figure")
	flagSet.BoolVar(&f.NoData, "no-data", false, "move the line of data from the picture to the caption, for a journal")
	addValueFlag(cmd, "text", "letters of an SVG or a PDF (outlines need no fonts)", &f.TextOutlines,
		[]namedValue[bool]{{"fonts", false}, {"outlines", true}})
}

// addDiagramFlags adds the flags that only some diagrams have.
func (f *flags) addDiagramFlags(cmd *cobra.Command, entry catalog.Entry) {
	flagSet := cmd.Flags()
	panels := append(slices.Clone(entry.Panels), "all")
	flagSet.StringVar(&f.Panels, "panels", "", "the panels to show, as a comma `LIST` of: "+strings.Join(panels, ", "))
	addCompletions(cmd, "panels", panels)
	if entry.Flags&catalog.FlagLambdas != 0 {
		flagSet.StringVar(&f.lambda, "lambda", "", "rod `RATIOS` r/l, a panel for each, as 1/4,1/5; no engine is needed")
	} else if entry.Flags&catalog.FlagLambda != 0 {
		flagSet.StringVar(&f.lambda, "lambda", "", "rod `RATIO` r/l, as 1/5, in place of an engine")
	}
	if entry.Flags&catalog.FlagAngle != 0 {
		flagSet.StringVar(&f.angle, "angle", "", "crank `ANGLE` to show, from the head-end dead centre")
	}
	for _, o := range entry.Options {
		choose := func(value string) error { return o.Choose(&f.Settings, value) }
		switch {
		case o.IsSwitch():
			flagSet.BoolFunc(o.Name, o.Help, choose)
		case o.Choices == nil:
			flagSet.Func(o.Name, o.Help+", as `"+o.Example+"`", choose)
		default:
			addChoiceFlag(cmd, o.Name, o.Help, o.Choices, choose)
			flagSet.Lookup(o.Name).NoOptDefVal = o.Implied
		}
	}
	if entry.Flags&catalog.FlagVary != 0 {
		f.addVaryFlag(cmd, "a curve")
	}
}

// addVaryFlag adds --vary, which repeats the work for several values of one key of the engine file. The parameter
// result is the help's name for what each value produces, such as "a curve".
func (f *flags) addVaryFlag(cmd *cobra.Command, result string) {
	cmd.Flags().Func("vary", result+" for each value of `KEY=A,B,C`", func(list string) error {
		if f.vary != "" && f.vary != list {
			printMessage(cmd, "warning: a figure varies only one key, so --vary "+f.vary+" is left out")
		}
		f.vary = list
		return nil
	})
}
