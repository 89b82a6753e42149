package live

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// These describe two flags that several diagrams share as options, so that the web page can offer them.
var (
	// varyOption draws a curve for each of several values of one key of the engine file.
	varyOption = catalog.Option{Name: "vary", Example: "speed=100rpm,200rpm"}
	// lambdaOption lists the rod ratios r/l to draw the diagram for.
	lambdaOption = catalog.Option{Name: "lambda", Example: "1/4, 1/5"}
)

// panelsOption returns the option that chooses among a diagram's panels, which are the charts, drawings and tables
// within its figure.
func panelsOption(entry catalog.Entry) catalog.Option {
	return catalog.Option{Name: "panels", Choices: entry.Panels, List: true}
}

// optionsOf returns all the options that the web page may set for a diagram: its own, and the shared ones that it
// takes.
func optionsOf(entry catalog.Entry) []catalog.Option {
	var all []catalog.Option
	if len(entry.Panels) > 1 {
		all = append(all, panelsOption(entry))
	}
	all = append(all, entry.Options...)
	if entry.Flags&catalog.FlagLambdas != 0 {
		all = append(all, lambdaOption)
	}
	if entry.Flags&catalog.FlagVary != 0 {
		all = append(all, varyOption)
	}
	return all
}

// diagramSetup is a diagram with the options that the page offers for it.
type diagramSetup struct {
	Name     string          `json:"name"`               // the diagram's name in the catalog
	Controls []optionControl `json:"controls,omitempty"` // one for each option
}

// optionControl is the page's control for an option of a diagram. Without Choices or an Example it is a switch.
type optionControl struct {
	Name    string          `json:"name"`              // the option's flag, without dashes
	Label   string          `json:"label"`             // its name in the user's language
	Choices []labelledValue `json:"choices,omitempty"` // the values to choose from, if there is a list
	List    bool            `json:"list,omitempty"`    // several Choices can be chosen together
	Example string          `json:"example,omitempty"` // a sample value for a text field
	Varies  bool            `json:"varies,omitempty"`  // it is varyOption, which takes KEY=A,B,C
}

// diagramSetups returns every diagram with its controls, labelled in a language.
func diagramSetups(l *words.Language) []diagramSetup {
	var all []diagramSetup
	for _, entry := range catalog.Entries() {
		d := diagramSetup{Name: entry.Name}
		for _, o := range optionsOf(entry) {
			if onlyChoosesPanels(entry, o) {
				continue
			}
			phrase := "option." + entry.Name + "." + o.Name
			if o.Help == "" { // it is shared
				phrase = "option." + o.Name
			}
			choices := choicesOf(l, o.Choices)
			if o.Name == panelsOption(entry).Name {
				phrase = "page.panels"
				for i, name := range o.Choices {
					choices[i].Label = wordingOf(l, "page_panel."+name, wording{label: name}).label
				}
			}
			d.Controls = append(d.Controls, optionControl{
				Name: o.Name, Label: wordingOf(l, phrase, wording{label: o.Help}).label,
				Choices: choices, List: o.List, Example: o.Example, Varies: o.Name == varyOption.Name,
			})
		}
		all = append(all, d)
	}
	return all
}

// onlyChoosesPanels reports whether an option only shows or hides panels, as panelsOption can too. The web page has no
// control for such an option, but accepts it in a URL.
func onlyChoosesPanels(entry catalog.Entry, o catalog.Option) bool {
	return o.IsSwitch() && (slices.Contains(entry.Panels, o.Name) || o.Name == "no-unrolled")
}

// showsAngle reports whether a diagram is drawn at one crank angle, and so must be redrawn when the web page's angle
// changes. It is true for the drawings of the mechanism and of the valve gear. It is false for Andresen's diagram,
// although that takes --angle too.
func showsAngle(entry catalog.Entry) bool {
	return entry.Flags&catalog.FlagAngle != 0 && entry.Needs&engine.DataValve == 0
}

// defaultDrawSettings returns the settings with which the command line draws a diagram.
func (page *pageState) defaultDrawSettings(entry catalog.Entry) catalog.Settings {
	s := catalog.Settings{Options: page.options, Angle: page.angle}
	if entry.WholeEngine || s.Cylinder == 1 {
		s.Cylinder = 0
	}
	return s
}

// drawSettingsWith is like defaultDrawSettings, but also applies the chosen options, each given as NAME=VALUE. It also
// returns the engine to draw, with its variants if varyOption is chosen.
func (page *pageState) drawSettingsWith(
	entry catalog.Entry, chosen []string,
) (in catalog.Input, s catalog.Settings, err error) {
	in, s = page.input, page.defaultDrawSettings(entry)
	options := optionsOf(entry)
	for _, text := range chosen {
		name, value, _ := strings.Cut(text, "=")
		i := slices.IndexFunc(options, func(o catalog.Option) bool { return o.Name == name })
		if i < 0 {
			return in, s, fmt.Errorf("%s has no option %q", entry.Name, name)
		}
		if err := options[i].Choose(&s, value); err != nil {
			return in, s, fmt.Errorf("%s: %w", text, err)
		}
	}
	s.Panels = panelsOption(entry).Value(s)
	if lambdaOption.On(s) {
		for _, text := range catalog.SplitList(lambdaOption.Value(s)) {
			λ, err := units.ParseShare(text)
			if err != nil {
				return in, s, fmt.Errorf("%s: %w", text, err)
			}
			s.Lambdas = append(s.Lambdas, λ)
		}
	}
	if !varyOption.On(s) {
		return in, s, nil
	}
	if i := slices.IndexFunc(options, func(o catalog.Option) bool { return o.Unvaried && o.On(s) }); i >= 0 {
		return in, s, fmt.Errorf("choose vary or %s, not both", options[i].Name)
	}
	in, _, err = catalog.LoadVaried(page.source, page.changes.Sets, page.model, varyOption.Value(s))
	return in, s, err
}
