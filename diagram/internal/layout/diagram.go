// Package layout turns a diagram's panels into a finished figure of any size,
// with its caption. It measures once and draws once.
package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/chart"
	"github.com/crankplot/crankplot/diagram/internal/geom"
)

// Diagram is all that can be shown of one machine under one title.
type Diagram struct {
	// Title is the diagram's name, and Subject the machine's.
	Title, Subject string
	// Data holds the short phrases, such as the speed, that make up the line under the title.
	Data []string

	// PanelChoices are the panels that the user may choose from.
	PanelChoices []PanelChoice
	// DefaultPanels names the panels that are shown if none is chosen, and AddedPanels those that an option adds
	// to any choice.
	DefaultPanels, AddedPanels []string

	// Intro holds the first sentences of the caption. The sentences of the panels follow them.
	Intro []string
	// CaptionData and Assumptions are the facts and the assumed defaults that the caption's last sentence lists.
	CaptionData, Assumptions []string
	// CaptionNotesKey selects the translated sentence with which the caption lists the values whose labels found no
	// room. If it is empty, a general sentence is used.
	CaptionNotesKey string
}

// PanelChoice is a panel, or a set of panels, that the user can ask for by name.
type PanelChoice struct {
	// Name is the word that the user writes in the list of panels.
	Name string
	// Make returns the panels, and is called after the whole list has been chosen. It returns several if the name
	// stands for a panel for each end of the cylinder, or for each of several values.
	Make func() []Panel
	// MissingData says what the panel needs, if the machine does not have it.
	MissingData string
}

// SinglePanel returns the choice whose name stands for exactly one panel.
func SinglePanel(name string, panel func() Panel) PanelChoice {
	return PanelChoice{Name: name, Make: func() []Panel { return []Panel{panel()} }}
}

// ExerciseDiagram returns the diagram of a worksheet, which has one panel.
func ExerciseDiagram(title string, panel Panel, data ...string) Diagram {
	choices := []PanelChoice{SinglePanel("exercise", func() Panel { return panel })}
	return Diagram{Title: title, Data: data, PanelChoices: choices, DefaultPanels: []string{allPanels}}
}

// OnlyIf returns the choice, marked as unavailable if the machine does not have what the panel needs. The text
// needs says what that is, for the error message.
func (choice PanelChoice) OnlyIf(has bool, needs string) PanelChoice {
	if !has {
		choice.MissingData = needs
	}
	return choice
}

// Size is a width and a height on the canvas, in mm.
type Size struct{ Width, Height float64 }

// Panel is one picture: a chart, a drawing or a table. It knows nothing of the page.
type Panel struct {
	// Heading is written above the panel. It may be empty.
	Heading string
	// Caption is a whole sentence about the panel, if it needs one. Panels that
	// have the same sentence share it.
	Caption string
	// Legend holds entries for the figure's legend. They are for what cannot be labelled.
	Legend []canvas.LegendEntry

	// MinSize is the smallest size in which the panel can be read. A chart's
	// height is that of its frame. Panels whose minimum widths fit stand side by side.
	MinSize Size
	// Aspect is the ratio of width to height that the panel prefers. A chart stretches to any shape, and its
	// Aspect is that at the width of a page. Without an Aspect, the panel always has its minimum height.
	Aspect float64

	// Chart describes the axes, if the panel is a chart. Charts that follow each other with the same x axis are
	// stacked on it.
	Chart *chart.Spec
	// Plot draws the contents of a chart, after its frame has been drawn.
	Plot func(chart.Chart)
	// NeverStacked keeps a chart from sharing its x axis with its neighbours.
	NeverStacked bool
	// StatesMagnification adds to a chart's heading how far it magnifies the first chart of its stack.
	StatesMagnification bool
	// Draw is set if the panel is a drawing. It fits the drawing into the box.
	Draw func(geom.Box)
	// Table is set if the panel is a table, which needs no sizes.
	Table *canvas.Table

	// Series is the number of the value that the panel shows, in a figure that repeats its panels for several values,
	// such as rod ratios. All panels of series 0 come first, then those of series 1, and so on.
	Series int

	// name is the name of the choice that made the panel, and its class in an SVG.
	name string
}

// allPanels is the choice of every panel that the machine has data for.
const allPanels = "all"

// availablePanels returns the names of the panels that the machine has data for.
func (d Diagram) availablePanels() []string {
	var names []string
	for _, choice := range d.PanelChoices {
		if choice.MissingData == "" {
			names = append(names, choice.Name)
		}
	}
	return names
}

// choosePanels returns the names of the panels to show, given the user's list.
func (d Diagram) choosePanels(list string) ([]string, error) {
	asked := strings.FieldsFunc(strings.ToLower(list), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	if len(asked) == 0 {
		asked = d.DefaultPanels
	}
	var chosen []string
	for _, name := range slices.Concat(asked, d.AddedPanels) {
		names := []string{name}
		if name == allPanels {
			names = d.availablePanels()
		} else if err := d.checkPanelName(name); err != nil {
			return nil, err
		}
		for _, name := range names {
			if !slices.Contains(chosen, name) {
				chosen = append(chosen, name)
			}
		}
	}
	return chosen, nil
}

// checkPanelName returns an error if the diagram has no such panel, or if the machine lacks the data for it.
func (d Diagram) checkPanelName(name string) error {
	var names []string
	for _, choice := range d.PanelChoices {
		switch {
		case choice.Name != name:
			names = append(names, choice.Name)
		case choice.MissingData != "":
			return fmt.Errorf("the panel %q needs %s", name, choice.MissingData)
		default:
			return nil
		}
	}
	return fmt.Errorf("unknown panel %q: write %s or %s", name, strings.Join(names, ", "), allPanels)
}

// makePanels makes the chosen panels.
func (d Diagram) makePanels(chosen []string) []Panel {
	var panels []Panel
	for _, name := range chosen {
		i := slices.IndexFunc(d.PanelChoices, func(choice PanelChoice) bool { return choice.Name == name })
		for _, p := range d.PanelChoices[i].Make() {
			p.name = name
			panels = append(panels, p)
		}
	}
	slices.SortStableFunc(panels, func(a, b Panel) int { return cmp.Compare(a.Series, b.Series) })
	return panels
}
