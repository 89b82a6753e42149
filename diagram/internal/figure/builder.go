// Package figure is what every diagram is drawn with: a canvas together with
// the language, the units, the pens and the usual axes.
package figure

import (
	"math"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/diagram/internal/canvas"
	"github.com/crankplot/crankplot/diagram/internal/geom"
	"github.com/crankplot/crankplot/diagram/internal/ink"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
	"github.com/crankplot/crankplot/kinematics/words"
)

// Builder is a figure in the making.
type Builder struct {
	*canvas.Canvas
	Units units.System
	Pens  ink.Palette
	// Cylinder is the one that the user has picked, counted from 1, or zero.
	Cylinder int
	// Shown names the chosen panels. It is set before any of them is made.
	Shown []string
	// Marker says where the figure shows a crank angle: see MarkAngle.
	Marker func(kinematics.Angle) (from, to geom.Point)

	machine *engine.Analysis
	// Scale is what a millimetre of an exercise stands for, in SI.
	Scale float64
}

// Style is the manner in which a figure is drawn.
type Style struct {
	Language    *words.Language
	Units       units.System
	Mono, Serif bool
	// Machine chooses among the system's units. It may be nil.
	Machine *engine.Analysis
}

// New starts a figure.
func New(style Style) *Builder {
	pens := ink.NewPalette(style.Mono)
	surface := &canvas.Canvas{Lang: style.Language, Serif: style.Serif, GridPen: pens.Grid}
	return &Builder{Canvas: surface, Units: style.Units, Pens: pens, machine: style.Machine}
}

// Shows reports whether the panel of a name is chosen.
func (s *Builder) Shows(panel string) bool { return slices.Contains(s.Shown, panel) }

// MarkAngle says how a panel shows a crank angle: by a line from a point of
// reference to its main curve. The first panel that says so has the marker.
// Several goroutines may call the function at once.
func (s *Builder) MarkAngle(line func(kinematics.Angle) (from, to geom.Point)) {
	if s.Marker == nil {
		s.Marker = line
	}
}

// Join makes a list for a sentence: "a, b and c". Items that are lists
// themselves are separated by semicolons.
func (s *Builder) Join(items []string) string {
	last := len(items) - 1
	isList := func(item string) bool {
		return strings.Contains(item, s.Say("figure.list")) || strings.Contains(item, s.Say("figure.and", "", ""))
	}
	if last < 1 || slices.ContainsFunc(items, isList) {
		return strings.Join(items, "; ")
	}
	return s.Say("figure.and", strings.Join(items[:last], ", "), items[last])
}

// Machine names the subject of a figure in a sentence.
func (s *Builder) Machine(subject string) string {
	if subject == "" {
		return s.Say("figure.unnamed")
	}
	return s.Say("figure.named", subject)
}

// Say returns a phrase in the figure's language.
func (s *Builder) Say(key string, values ...string) string { return s.Lang.Text(key, values...) }

// UnitOf returns the one unit in which the machine's values of a dimension are printed.
func (s *Builder) UnitOf(d units.Dimension) units.Unit { return s.machine.Unit(s.Units, d) }

// Computed prints a result.
func (s *Builder) Computed(d units.Dimension, v float64) string {
	return s.Lang.Quantity(v, s.UnitOf(d))
}

// Specified prints a dimension of the engine.
func (s *Builder) Specified(d units.Dimension, v float64) string {
	return s.Lang.Given(v, s.UnitOf(d))
}

// Signed puts a plus before a printed value that is more than zero.
func Signed(text string) string {
	if !strings.HasPrefix(text, "−") && strings.ContainsAny(text, "123456789") {
		return "+" + text
	}
	return text
}

// Degrees prints an angle that was computed.
func (s *Builder) Degrees(a kinematics.Angle, decimals int) string {
	return s.Lang.Degrees(a.Degrees(), decimals)
}

// SpecifiedAngle prints an angle that was given, or set by design.
func (s *Builder) SpecifiedAngle(a kinematics.Angle) string {
	return s.Lang.Short(math.Round(100*a.Degrees())/100) + "°"
}

// EndName names an end of the cylinder.
func (s *Builder) EndName(end kinematics.End) string { return s.Say("end." + end.String()) }

// Around returns the part of a box within so many millimetres of a point, for
// a label that would mislead from farther away.
func Around(at geom.Point, reach float64, box geom.Box) geom.Box {
	near := geom.Bounds(at).Grow(reach)
	return geom.Bounds(box.Nearest(near.Min), box.Nearest(near.Max))
}

// EventAngle prints an event's angle to a tenth of a degree, under 360°.
func (s *Builder) EventAngle(θ kinematics.Angle) string {
	return s.Degrees(kinematics.Angle(math.Round(10*θ.Degrees())/10).Wrap(kinematics.Turn), 1)
}

// EndSubscript returns the subscript that tells an end's symbols from the other's.
func (s *Builder) EndSubscript(end kinematics.End) string {
	return "_{" + s.Say("end."+end.String()+"_letter") + "}"
}
