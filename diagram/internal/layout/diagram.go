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
	// Data is the one line of data under the title.
	Data []string

	// Offers are the panels that the user may choose from. Default names
	// those that are shown if none is chosen, and Added those that an option
	// adds to any choice.
	Offers         []Offer
	Default, Added []string

	// Intro holds the first sentences of the caption. The panels' own follow,
	// and then one that gives MoreData and the Assumed.
	Intro             []string
	MoreData, Assumed []string
	// AsidesKey is the phrase that lists the values which have no label. If it is empty, a general one is used.
	AsidesKey string
}

// Offer is a name by which the user asks for a panel.
type Offer struct {
	Name string
	// Make is called once all panels are chosen. It returns several panels
	// where a name stands for one of each end, or one of each value.
	Make func() []Panel
	// Lacks says what the panel needs, if the machine does not have it.
	Lacks string
}

// One is the offer of a single panel.
func One(name string, panel func() Panel) Offer {
	return Offer{Name: name, Make: func() []Panel { return []Panel{panel()} }}
}

// Exercise is the diagram of a worksheet, which has one panel.
func Exercise(title string, panel Panel, data ...string) Diagram {
	offers := []Offer{One("exercise", func() Panel { return panel })}
	return Diagram{Title: title, Data: data, Offers: offers, Default: []string{allPanels}}
}

// If returns the offer for a machine that has, or lacks, what the panel needs.
func (o Offer) If(has bool, needs string) Offer {
	if !has {
		o.Lacks = needs
	}
	return o
}

// Size is a width and a height on the canvas, in mm.
type Size struct{ Width, Height float64 }

// Panel is one picture: a chart, a drawing or a table. It knows nothing of the page.
type Panel struct {
	Heading string
	// Caption is a whole sentence about the panel, if it needs one. Panels that
	// have the same sentence share it.
	Caption string
	// Keys go into the figure's legend. They are for what cannot be labelled.
	Keys []canvas.LegendEntry

	// Least is the smallest size in which the panel can be read. A chart's
	// height is that of its frame. Panels whose least widths fit stand side by side.
	Least Size
	// Aspect is the width over the height that the panel prefers. A chart
	// stretches to any shape, and its Aspect is that at the width of a page.
	// Without an Aspect, the panel always has its least height.
	Aspect float64

	// A chart has a Chart, whose frame is drawn before Plot is called. Charts
	// that follow each other with the same abscissa are stacked, unless one is Alone.
	Chart *chart.Spec
	Plot  func(chart.Chart)
	Alone bool
	// Magnified adds to a chart's heading how far it magnifies the first of its stack.
	Magnified bool
	// A drawing has Draw, and fits itself into the box.
	Draw func(geom.Box)
	// A table has a Table, and needs no sizes.
	Table *canvas.Table

	// Set keeps together the panels that show one of several values: all those
	// of set 0 come first, then those of set 1, and so on.
	Set int

	name string
}

// allPanels is the choice of every panel that the machine has data for.
const allPanels = "all"

// available returns the names of the panels that the machine has data for.
func (d Diagram) available() []string {
	var names []string
	for _, o := range d.Offers {
		if o.Lacks == "" {
			names = append(names, o.Name)
		}
	}
	return names
}

// choose returns the names of the panels to show, given the user's list.
func (d Diagram) choose(list string) ([]string, error) {
	asked := strings.FieldsFunc(strings.ToLower(list), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	if len(asked) == 0 {
		asked = d.Default
	}
	var chosen []string
	for _, name := range slices.Concat(asked, d.Added) {
		names := []string{name}
		if name == allPanels {
			names = d.available()
		} else if err := d.check(name); err != nil {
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

func (d Diagram) check(name string) error {
	var names []string
	for _, o := range d.Offers {
		switch {
		case o.Name != name:
			names = append(names, o.Name)
		case o.Lacks != "":
			return fmt.Errorf("the panel %q needs %s", name, o.Lacks)
		default:
			return nil
		}
	}
	return fmt.Errorf("unknown panel %q: write %s or %s", name, strings.Join(names, ", "), allPanels)
}

// panels makes the chosen panels.
func (d Diagram) panels(chosen []string) []Panel {
	var panels []Panel
	for _, name := range chosen {
		i := slices.IndexFunc(d.Offers, func(o Offer) bool { return o.Name == name })
		for _, p := range d.Offers[i].Make() {
			p.name = name
			panels = append(panels, p)
		}
	}
	slices.SortStableFunc(panels, func(a, b Panel) int { return cmp.Compare(a.Set, b.Set) })
	return panels
}
