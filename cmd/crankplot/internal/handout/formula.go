package handout

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// formulas holds, for each diagram, the function that works its formulas out.
var formulas = map[string]func(*calculation){
	"mechanism":    workMechanism,
	"piston":       workPiston,
	"massforce":    workMassForce,
	"indicator":    workIndicator,
	"overpressure": workOverpressure,
	"tangential":   workTangential,
	"flywheel":     workFlywheel,
	"balance":      workBalance,
	"rod":          workRod,
	"andresen":     workAndresen,
	"zeuner":       workZeuner,
	"reuleaux":     workReuleaux,
	"ellipse":      workEllipse,
	"gear":         workGear,
	"notches":      workNotches,
}

// calculation gathers formulas with a machine's numbers put in. Each is a phrase
// of the table "worked". Results are taken from the analysis, so that they agree
// with the figures and the tables.
type calculation struct {
	*handout
	*engine.Train // nil where a torque is given in place of cylinders
	analysis      *engine.Analysis
	θ             kinematics.Angle // the crank angle for which formulas are worked out
	lines         []string
}

// calculate adds a list of the formulas that work gives for a cylinder, or with 0 for the first.
func (h *handout) calculate(a *engine.Analysis, cylinder int, work func(*calculation)) {
	c := &calculation{handout: h, analysis: a, θ: catalog.DefaultAngle}
	c.Train, _ = h.Report.Analysis.Train(max(cylinder, 1))
	work(c)
	h.doc.List(c.lines...)
}

// symbols returns the names that any formula may hold, each followed by its value.
func (c *calculation) symbols() []string {
	list := []string{"{omega}", c.Language.Short(c.analysis.Engine.Speed) + "\u00a0s^{−1}"}
	if c.Train == nil {
		return list
	}
	list = append(list,
		"{radius}", c.length(c.Radius()), "{rod}", c.length(c.Rod.Length),
		"{lambda}", c.Language.Short(c.Crank().Lambda),
		"{theta}", c.angle(c.θ), "{beta}", c.angle(c.Crank().RodAngle(c.θ)),
		"{mass}", c.operand(units.Mass, c.Mass()), "{rotating}", c.operand(units.Mass, c.MassAtPin()))
	if v := c.Valve; v != nil {
		sign := ""
		if v.Inside {
			sign = "−"
		}
		list = append(list, "{sign}", sign, "{r1}", c.length(v.Radius), "{l1}", c.length(v.RodLength),
			"{delta}", c.angle(v.Advance), "{lap}", c.length(v.SteamLap.Head))
	}
	return list
}

// add adds a formula. Its {1} is the result.
func (c *calculation) add(phrase string, values ...string) {
	c.lines = append(c.lines, strings.NewReplacer(c.symbols()...).Replace(c.say("worked."+phrase, values...)))
}

// addQuantity adds a formula whose result is a quantity. The operands count from {2}.
func (c *calculation) addQuantity(phrase string, d units.Dimension, result float64, operands ...string) {
	c.add(phrase, slices.Insert(operands, 0, c.amount(d, result))...)
}

// bracketed puts a negative value in brackets, so that it can follow any sign.
func bracketed(value string) string {
	if strings.HasPrefix(value, "−") {
		return "(" + value + ")"
	}
	return value
}

// operand prints a value that is put into a formula. It has a figure more than a result.
func (c *calculation) operand(d units.Dimension, v float64) string { return bracketed(c.given(d, v)) }

func (c *calculation) length(v float64) string { return c.operand(units.Length, v) }

func (c *calculation) force(v float64) string { return c.operand(units.Force, v) }

func (c *calculation) angle(θ kinematics.Angle) string { return c.operand(units.Angle, θ.Degrees()) }

// area prints an area in the square of the unit of length.
func (c *calculation) area(v float64) string {
	return c.length(v/c.Report.Unit(units.Length).Factor) + "²"
}

// workBasics works out the values that most formulas use.
func workBasics(c *calculation) {
	if speed := c.analysis.Engine.Speed; speed > 0 {
		c.add("omega", c.Language.Short(speed/c.Report.Unit(units.RotarySpeed).Factor))
	}
	if c.Train != nil && c.Crank().Lambda > 0 {
		c.add("lambda")
	}
}
