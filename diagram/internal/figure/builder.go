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

// Builder is a figure that is being drawn: a canvas, with the units and pens that the user has chosen.
type Builder struct {
	*canvas.Canvas
	// Units is the system of units in which values are printed.
	Units units.System
	// Pens holds the colours, pens and shadings.
	Pens ink.Palette
	// Cylinder is the number of the cylinder that the user has chosen, counted from 1, or zero for none.
	Cylinder int
	// ShownPanels names the panels (the charts, drawings and tables) that the figure shows. It is set before any of them
	// is made.
	ShownPanels []string
	// AngleMarker returns the line by which the figure shows a crank angle. It is set by SetAngleMarker.
	AngleMarker func(kinematics.Angle) (from, to geom.Point)

	// machine is the engine whose size decides which units are used, such as N or kN. It may be nil.
	machine *engine.Analysis
	// ExerciseScale is what a millimetre in a worksheet's figure stands for, in SI units.
	ExerciseScale float64
}

// Style is the manner in which a figure is drawn.
type Style struct {
	Language    *words.Language // the language of all text and numbers
	Units       units.System    // the system of units in which values are printed
	Mono, Serif bool            // Mono draws in black and white only, and Serif chooses the serif font
	// Machine is the engine whose size decides which units are used, such as N or kN. It may be nil.
	Machine *engine.Analysis
}

// New returns a Builder for an empty figure in the given style.
func New(style Style) *Builder {
	pens := ink.NewPalette(style.Mono)
	surface := &canvas.Canvas{Lang: style.Language, Serif: style.Serif, GridPen: pens.Grid}
	return &Builder{Canvas: surface, Units: style.Units, Pens: pens, machine: style.Machine}
}

// ShowsPanel reports whether the named panel is among the chosen ones.
func (s *Builder) ShowsPanel(panel string) bool { return slices.Contains(s.ShownPanels, panel) }

// SetAngleMarker sets the function that returns the line by which the finished figure marks a crank angle, such as a
// ray from the shaft to the main curve. Only the first call has an effect. Several goroutines may call line at once.
func (s *Builder) SetAngleMarker(line func(kinematics.Angle) (from, to geom.Point)) {
	if s.AngleMarker == nil {
		s.AngleMarker = line
	}
}

// JoinList makes a list for a sentence: "a, b and c". Items that are lists
// themselves are separated by semicolons.
func (s *Builder) JoinList(items []string) string {
	last := len(items) - 1
	isList := func(item string) bool {
		return strings.Contains(item, s.Phrase("figure.list")) || strings.Contains(item, s.Phrase("figure.and", "", ""))
	}
	if last < 1 || slices.ContainsFunc(items, isList) {
		return strings.Join(items, "; ")
	}
	return s.Phrase("figure.and", strings.Join(items[:last], ", "), items[last])
}

// MachinePhrase returns the words by which a sentence refers to a machine: its name in quotation marks, or "this
// machine" if subject, the name, is empty.
func (s *Builder) MachinePhrase(subject string) string {
	if subject == "" {
		return s.Phrase("figure.unnamed")
	}
	return s.Phrase("figure.named", subject)
}

// Phrase looks up a key, such as "axis.angle", in the translations of the figure's language. It returns that text
// with the values in place of {1}, {2} and so on.
func (s *Builder) Phrase(key string, values ...string) string { return s.Lang.Text(key, values...) }

// UnitOf returns the unit in which the figure gives all values of a physical dimension, such as kN for forces.
func (s *Builder) UnitOf(d units.Dimension) units.Unit { return s.machine.Unit(s.Units, d) }

// FormatResult formats a computed value with its unit.
func (s *Builder) FormatResult(d units.Dimension, v float64) string {
	return s.Lang.Quantity(v, s.UnitOf(d))
}

// FormatGiven formats a value from the engine's description with its unit, as it was given.
func (s *Builder) FormatGiven(d units.Dimension, v float64) string {
	return s.Lang.Given(v, s.UnitOf(d))
}

// WithSign puts a plus sign before a formatted value that is more than zero.
func WithSign(text string) string {
	if !strings.HasPrefix(text, "−") && strings.ContainsAny(text, "123456789") {
		return "+" + text
	}
	return text
}

// FormatAngle formats a computed angle with the given number of decimals.
func (s *Builder) FormatAngle(a kinematics.Angle, decimals int) string {
	return s.Lang.Degrees(a.Degrees(), decimals)
}

// FormatGivenAngle formats an angle that was given or set by design, with at most two decimals.
func (s *Builder) FormatGivenAngle(a kinematics.Angle) string {
	return s.Lang.Short(math.Round(100*a.Degrees())/100) + "°"
}

// EndName returns the name of an end of the cylinder in the figure's language.
func (s *Builder) EndName(end kinematics.End) string { return s.Phrase("end." + end.String()) }

// BoxNear returns the part of a box within maxDistance mm of a point. It is for a label that would mislead from
// farther away.
func BoxNear(at geom.Point, maxDistance float64, box geom.Box) geom.Box {
	near := geom.Bounds(at).Grow(maxDistance)
	return geom.Bounds(box.Nearest(near.Min), box.Nearest(near.Max))
}

// FormatEventAngle formats the angle of a valve event to a tenth of a degree, and under 360°.
func (s *Builder) FormatEventAngle(θ kinematics.Angle) string {
	return s.FormatAngle(kinematics.Angle(math.Round(10*θ.Degrees())/10).Wrap(kinematics.Turn), 1)
}

// EndSubscript returns the marked-up subscript, such as "_{H}", that shows which end of the cylinder a symbol belongs
// to.
func (s *Builder) EndSubscript(end kinematics.End) string {
	return "_{" + s.Phrase("end."+end.String()+"_letter") + "}"
}

// FormatNotch formats a position of a link motion's reversing lever, with its sign.
func (s *Builder) FormatNotch(notch float64) string { return WithSign(s.Lang.Fixed(notch, 2)) }
