package enginefile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// notKey says what to do about names that people expect, and that stand for no
// one key.
type notKey struct {
	names  string // parted by spaces
	advice string
	// advise takes the place of advice where that depends on the rest of the file.
	advise func(stray) string
	idle   bool // nothing is written in its place
}

var notKeys = []notKey{
	{names: countNames + " " + layoutNames + " " + veeNames, advise: adviseOnCylinders},
	{names: "strokes cycle stroke_count four_stroke takt takte viertakt", advise: adviseOnCycle},
	{names: "flywheel_diameter flywheel_dia flywheel_durchmesser schwungrad_durchmesser", advise: adviseOnFlywheel},
	{
		names:  "crosshead crosshead_mass crosshead_weight piston_rod_mass piston_rod_weight pin_mass kreuzkopf kreuzkopfgewicht kreuzkopfmasse",
		advice: "add it into reciprocating_mass in [cylinder], and remove this line",
	},
	{names: "type kind engine_type typ bauart fuel valve", advice: "the kind follows from the other keys: remove this line", idle: true},
	{names: "absolute gauge reference", advice: `a pressure says its own reference: remove this line, and write "8 bar abs", or for a card pressure_unit = "bar abs"`},
	{names: "spacing pitch cylinder_spacing zylinderabstand", advice: `write each cylinder's place along the shaft in [cylinder], as in positions = ["0 mm", "90 mm"]`},
	{names: "cutoff_ratio", advice: "write cutoff in [cylinder.combustion] as a share of the stroke, which is (cut-off ratio − 1)/(compression ratio − 1)"},
	{names: "units unit", advice: `each quantity carries its own unit, as in bore = "400 mm": remove this line`, idle: true},
	{names: "power displacement swept_volume hubraum leistung", advice: "it is a result, not a given: remove this line", idle: true},
}

func among(names, name string) bool { return slices.Contains(strings.Fields(names), name) }

// stray is a line with a notKey, whose advice waits until the file's other keys
// are in their places.
type stray struct {
	table  value
	node   *node
	fault  *Error
	advise func(stray) string
}

func (d *decoder) adviseOnStrays() {
	for _, s := range d.strays {
		s.fault.Reason += ": " + s.advise(s)
	}
}

// strayText returns the value of the first stray line with one of the names.
func (d *decoder) strayText(names string) string {
	for _, s := range d.strays {
		if stem, _ := cutUnit(s.node.key); among(names, stem) {
			return s.node.text
		}
	}
	return ""
}

var (
	fourStrokes = regexp.MustCompile(`(?i)^\s*(720|4\b|four|vier)`)
	twoStrokes  = regexp.MustCompile(`(?i)^\s*(360|2\b|two|zwei)`)
)

// cycleLines returns the lines that give a measured and an ideal card the cycle
// that a text names. If it names none, they say which they are for.
func cycleLines(text string) (measured, ideal string) {
	switch {
	case twoStrokes.MatchString(text):
		return `cycle = "360 deg"`, "strokes = 2"
	case fourStrokes.MatchString(text):
		return `cycle = "720 deg"`, "strokes = 4"
	}
	return `cycle = "720 deg" (for two strokes, "360 deg")`, "strokes = 4 (or 2)"
}

func adviseOnCycle(s stray) string {
	measured, ideal := cycleLines(s.node.text)
	measured, ideal = measured+" in [cylinder.card]", ideal+" in [cylinder.combustion]"
	switch has := s.table.written; {
	case has("cylinder.card.cycle") || has("cylinder.combustion.strokes") || has("cylinder.steam") || has("cylinder.pump"):
		return "the table of the pressure gives the cycle already: remove this line"
	case has("cylinder.card"):
		return "remove this line, and write " + measured
	case has("cylinder.combustion"):
		return "remove this line, and write " + ideal
	}
	return "remove this line, and write " + measured + " for a measured card, or " + ideal + " for an ideal one"
}

// rimGyration is a heavy rim's radius of gyration over the wheel's outer diameter.
const rimGyration = 0.45

func adviseOnFlywheel(s stray) string {
	root, _ := s.table.top()
	radius := root.get("flywheel").get("radius_of_gyration")
	if radius.node != nil {
		return "radius_of_gyration gives the flywheel's size already: remove this line"
	}
	if wheel := radius.parent.node; wheel != nil { // so that it is not told as missing too
		wheel.add(&node{key: radius.key.name, line: s.node.line, broken: true})
	}
	// The diameter is read as the radius would be, but with no messages of its own.
	_, suffix := cutUnit(s.node.key)
	radius.decoder = &decoder{engine: &engine.Engine{}, scale: root.scale, decimal: root.decimal}
	radius.node = &node{text: s.node.text + " " + suffix}
	text, _ := radius.settled()
	line := radius.key.name + ", with its unit,"
	if metres, unit, err := units.Parse(text, units.Length); err == nil && metres > 0 {
		line = fmt.Sprintf(`%s = "%s %s"`, radius.key.name, rounded(rimGyration*metres/unit.Factor, 3), unit.Symbol)
	}
	return fmt.Sprintf("in its place write %s in [flywheel]: for a heavy rim that is about %g of the diameter", line, rimGyration)
}

// rounded writes a number to so many significant digits, without an exponent.
func rounded(number float64, digits int) string {
	short, _ := strconv.ParseFloat(fmt.Sprintf("%.*g", digits, number), 64)
	return strconv.FormatFloat(cmp.Or(short, 0), 'f', -1, 64) // never -0
}
