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
	sets  []string
	model kinematics.Model
	out   string
	dpi   float64
	// These are read when the command runs, since a wrong quantity is bad
	// input rather than bad usage.
	lang, width, height, lambda, angle, vary string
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
	complete(cmd, name, choices)
}

func complete(cmd *cobra.Command, flag string, choices []string) {
	// It fails only for a flag that does not exist or is completed twice.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// addWords adds a choice whose value is the place of the word in the list.
func addWords(cmd *cobra.Command, name, usage string, choices []string, set func(index int)) {
	addChoice(cmd, name, usage, choices, func(word string) error {
		for i, c := range choices {
			if strings.EqualFold(c, word) {
				set(i)
				return nil
			}
		}
		return errors.New("write " + strings.Join(choices, ", "))
	})
}

func names[T fmt.Stringer](values []T) []string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = v.String()
	}
	return list
}

// takesEngine sets a command's one argument. It may be optional.
func takesEngine(cmd *cobra.Command, required bool) {
	cmd.Args = func(_ *cobra.Command, args []string) error {
		switch {
		case cmd.Flags().Changed("centres") && slices.ContainsFunc(args, func(arg string) bool { return slices.Contains(centres, arg) }):
			return errors.New("join --centres to its value, as in --centres=instant")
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
	addChoice(cmd, "model", "model of the mass force", names(kinematics.Models()), func(word string) (err error) {
		f.model, err = kinematics.ParseModel(word)
		return err
	})
}

func (f *flags) addCylinderFlag(cmd *cobra.Command) {
	cmd.Flags().IntVar(&f.Cylinder, "cylinder", 0, "show the [[cylinder]] table number `N`, from 1")
}

// addWordFlags adds the flags that change how results are worded.
func (f *flags) addWordFlags(cmd *cobra.Command) {
	addChoice(cmd, "units", "units (default: as the bore is written)", names(units.Systems()), func(word string) (err error) {
		f.Units, err = units.ParseSystem(word)
		return err
	})
	cmd.Flags().StringVar(&f.lang, "lang", "en", "language `CODE`: "+strings.Join(words.Codes(), ", ")+", or a .toml file of words")
	complete(cmd, "lang", words.Codes())
}

func (f *flags) addThemeFlag(cmd *cobra.Command) {
	addChoice(cmd, "theme", "inks", names([]diagram.Theme{diagram.Color, diagram.Mono}), func(word string) (err error) {
		f.Theme, err = diagram.ParseTheme(word)
		return err
	})
}

// addFigureFlags adds the flags of every figure.
func (f *flags) addFigureFlags(cmd *cobra.Command) {
	f.addEngineFlags(cmd)
	f.addCylinderFlag(cmd)
	set := cmd.Flags()
	set.StringVar(&f.width, "width", "", "`LENGTH` as 80mm or 6in, or column (80 mm), page (160 mm, the default) or slide (16:9)")
	set.StringVar(&f.height, "height", "", "`LENGTH` (default: what the figure needs)")
	set.Float64Var(&f.dpi, "dpi", output.DefaultDPI, "`DOTS` per inch of a PNG")
	complete(cmd, "width", []string{"column", "page", "slide"})
	f.addWordFlags(cmd)
	f.addThemeFlag(cmd)
	set.StringVar(&f.Title, "title", "", "`TEXT` of the figure's title")
	set.BoolVar(&f.NoTitle, "no-title", false, "no title, where a caption will stand below the figure")
}

var centres = []string{"both", "instant", "acceleration"}

// addDiagramFlags adds the flags that only some diagrams have.
func (f *flags) addDiagramFlags(cmd *cobra.Command, has catalog.Flag) {
	set := cmd.Flags()
	if has&catalog.FlagLambdas != 0 {
		set.StringVar(&f.lambda, "lambda", "", "rod `RATIOS` r/l, a panel for each, as 1/4,1/5; no engine is needed")
	} else if has&catalog.FlagLambda != 0 {
		set.StringVar(&f.lambda, "lambda", "", "rod `RATIO` r/l, as 1/5, in place of an engine")
	}
	if has&catalog.FlagAngle != 0 {
		set.StringVar(&f.angle, "angle", "", fmt.Sprintf("crank `ANGLE` from the head-end dead centre (default %g°)", catalog.DefaultAngle))
	}
	if has&catalog.FlagAgainst != 0 {
		choices := []string{"travel", "angle", "volume"}
		if has&catalog.FlagLambda != 0 { // without an engine there is no volume
			choices = choices[:2]
		}
		addWords(cmd, "against", "abscissa", choices, func(i int) { f.Against = diagram.AgainstTravel + diagram.Abscissa(i) })
	}
	if has&catalog.FlagCentres != 0 {
		addWords(cmd, "centres", "add the rod's centres", centres, func(i int) {
			f.InstantCentre, f.AccelerationCentre = i != 2, i != 1
		})
		set.Lookup("centres").NoOptDefVal = "both"
	}
	if has&catalog.FlagConstruction != 0 {
		addWords(cmd, "construction", "show a construction", []string{"radinger", "fliegner"}, func(i int) {
			f.Construction = diagram.RadingerConstruction + diagram.Construction(i)
		})
		addWords(cmd, "convention", "count from the head end, or as Fliegner does", []string{"head", "fliegner"}, func(i int) { f.FromCrankEnd = i == 1 })
	}
	if has&catalog.FlagCompareModels != 0 {
		addChoice(cmd, "compare", "overlay a comma list of models", names(kinematics.Models()), func(list string) error {
			for _, word := range catalog.SplitList(list) {
				m, err := kinematics.ParseModel(word)
				if err != nil {
					return err
				}
				f.Compare = append(f.Compare, m)
			}
			return nil
		})
	}
	if has&catalog.FlagCompareExact != 0 {
		set.BoolVar(&f.CompareExact, "compare", false, "draw the exact polar curve over the circles")
	}
	if has&catalog.FlagValveViews != 0 {
		set.BoolVar(&f.NoUnrolled, "no-unrolled", false, "leave out the openings against the crank angle")
		set.BoolVar(&f.Simplified, "simplified", false, "Andresen's simplified diagram: the whole valve in one picture")
		set.BoolVar(&f.Sketch, "sketch", false, "add a section of the valve with its laps")
	}
	if has&catalog.FlagVary != 0 {
		set.StringVar(&f.vary, "vary", "", "a curve for each value of `KEY=A,B,C`")
	}
}
