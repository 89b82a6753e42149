package handout

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// formulas holds, for each diagram, the function that works its formulas out.
var formulas = map[string]func(*calculation){
	"mechanism":    (*calculation).mechanism,
	"piston":       (*calculation).piston,
	"massforce":    (*calculation).massForce,
	"indicator":    (*calculation).indicator,
	"overpressure": (*calculation).overpressure,
	"tangential":   (*calculation).tangential,
	"flywheel":     (*calculation).flywheel,
	"balance":      (*calculation).balance,
	"rod":          (*calculation).rod,
	"andresen":     (*calculation).andresen,
	"zeuner":       (*calculation).zeuner,
	"reuleaux":     (*calculation).reuleaux,
	"ellipse":      (*calculation).ellipse,
	"gear":         (*calculation).gear,
	"notches":      (*calculation).notches,
}

// exampleAngle is the crank angle for which formulas are worked out: that of the mechanism's figure.
const exampleAngle = catalog.DefaultAngle

// calculation gathers formulas with a machine's numbers put in. Each is a phrase
// of the table "worked". Its result is taken from the analysis and is not
// computed here, so that it agrees with the figures and the tables.
type calculation struct {
	*handout
	analysis *engine.Analysis
	train    *engine.Train // nil where a torque is given in place of cylinders
	lines    []string
}

// calculate returns the lines that work adds for a cylinder, or with 0 for the first.
func (h *handout) calculate(a *engine.Analysis, cylinder int, work func(*calculation)) []string {
	c := &calculation{handout: h, analysis: a}
	c.train, _ = h.Report.Analysis.Train(cmp.Or(cylinder, 1))
	work(c)
	return c.lines
}

func (c *calculation) add(phrase string, values ...string) {
	c.lines = append(c.lines, c.say("worked."+phrase, values...))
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

func (c *calculation) mass(v float64) string { return c.operand(units.Mass, v) }

func (c *calculation) angle(θ kinematics.Angle) string { return c.operand(units.Angle, θ.Degrees()) }

// lengthTo prints a value whose unit is a power of the unit of length.
func (c *calculation) lengthTo(power int, v float64) string {
	unit := c.Report.Unit(units.Length)
	number := c.Language.Short(v / math.Pow(unit.Factor, float64(power)))
	return number + "\u00a0" + c.Language.Symbol(unit) + "^{" + strconv.Itoa(power) + "}"
}

func (c *calculation) radius() string { return c.length(c.train.Radius()) }

func (c *calculation) lambda() string { return c.Language.Short(c.train.Crank().Lambda) }

func (c *calculation) omega() string {
	return c.Language.Short(c.analysis.Engine.Speed) + "\u00a0s^{−1}"
}

// centripetal prints the factors of rω².
func (c *calculation) centripetal() string { return c.radius() + " · (" + c.omega() + ")²" }

func (c *calculation) basics() {
	if speed := c.analysis.Engine.Speed; speed > 0 {
		c.add("omega", c.Language.Short(speed/c.Report.Unit(units.RotarySpeed).Factor), c.omega())
	}
	if t := c.train; t != nil && t.Crank().Lambda > 0 {
		c.add("lambda", c.trainName("", cmp.Or(c.Cylinder, 1)), c.radius(), c.length(t.Rod.Length), c.lambda())
	}
}
