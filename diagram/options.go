package diagram

import (
	"fmt"
	"strings"

	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Options are what all diagrams have in common. The zero value gives a figure
// 160 mm wide, in English, SI and colour.
type Options struct {
	// Width is in millimetres. Above 190 mm a figure's type and lines grow with it.
	Width float64
	// Height is in millimetres. With zero, the figure is as tall as it needs to be. For a height that is too low,
	// see [Figure.Cramped].
	Height float64
	// Units is the system in which quantities are shown.
	Units units.System
	// Language is that of the labels and the caption. Nil is English.
	Language *words.Language
	// Theme chooses between colour and black and white.
	Theme Theme
	// Title is plain text that takes the place of the diagram's and the engine's names.
	Title string
	// NoTitle leaves the title out.
	NoTitle bool
	// NoData moves the line that lists the engine's data from the picture to the caption, as a journal wants.
	NoData bool
	// TextOutlines writes the letters of an SVG or a PDF as shapes. Every viewer
	// then shows the same picture without any font, but the file is larger, and
	// its text cannot be searched or edited.
	TextOutlines bool
	// Cylinder picks one of the engine's Cylinders, counted from 1. Zero picks the first cylinder, except in
	// Tangential, Flywheel and Balance, where it picks the whole engine.
	Cylinder int
	// Panels names the panels to show, in their order and separated by commas,
	// such as "head,openings". "all" is every panel that the engine has data
	// for, and "" the diagram's usual ones. Each diagram lists its panels.
	Panels string
	// FontSize is the size of the labels, in points. Zero is 8.5 pt, or 8 pt in
	// a figure narrower than 115 mm.
	FontSize float64
	// Font chooses between type with and without serifs.
	Font Font
}

// Font is a family of type.
type Font int

// The fonts.
const (
	Sans  Font = iota // Liberation Sans, as wide as Arial
	Serif             // Liberation Serif, as wide as Times
)

// Theme is the set of colours that a figure is drawn in.
type Theme int

// The themes.
const (
	Color Theme = iota // safe for colour-blind readers
	Mono               // black on white
)

// String returns the name that ParseTheme reads.
func (t Theme) String() string {
	if t == Mono {
		return "mono"
	}
	return "color"
}

// ParseTheme finds a theme by its name.
func ParseTheme(name string) (Theme, error) {
	switch strings.ToLower(name) {
	case "color", "colour":
		return Color, nil
	case "mono":
		return Mono, nil
	}
	return Color, fmt.Errorf("unknown theme %q: write color or mono", name)
}

// Abscissa is the quantity on a diagram's horizontal axis.
type Abscissa int

// The abscissas. The zero value is the diagram's usual one.
const (
	AgainstTravel Abscissa = iota + 1 // the piston's travel
	AgainstAngle                      // the crank angle
	AgainstVolume                     // the volume in the cylinder
	// AgainstLogVolume makes Indicator draw log p against log V, with the
	// exponents of compression and expansion. It needs the clearance.
	AgainstLogVolume
)
