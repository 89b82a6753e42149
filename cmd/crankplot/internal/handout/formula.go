package handout

import (
	"slices"
	"strings"

	"github.com/crankplot/crankplot/cmd/crankplot/internal/catalog"
	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/units"
)

// formulasByDiagram holds, for each diagram's name, the function that adds the diagram's formulas with this machine's
// numbers put in.
var formulasByDiagram = map[string]func(*calculation){
	"mechanism":    addMechanismFormulas,
	"piston":       addPistonFormulas,
	"massforce":    addMassForceFormulas,
	"indicator":    addIndicatorFormulas,
	"overpressure": addOverpressureFormulas,
	"tangential":   addTangentialFormulas,
	"flywheel":     addFlywheelFormulas,
	"balance":      addBalanceFormulas,
	"rod":          addRodFormulas,
	"andresen":     addAndresenFormulas,
	"zeuner":       addZeunerFormulas,
	"reuleaux":     addReuleauxFormulas,
	"ellipse":      addEllipseFormulas,
	"gear":         addValveDisplacementFormula,
	"notches":      addNotchesFormulas,
}

// calculation collects worked formulas, which are formulas with this machine's numbers put in. The text of each is in
// the table "worked" of the language files. The results are taken from the analysis, so that they agree with the
// figures and the tables.
type calculation struct {
	*handout
	*engine.Train                  // the chosen cylinder; nil if the engine file gives only a torque
	analysis      *engine.Analysis // the results of the whole engine, or of the chosen cylinder alone
	θ             kinematics.Angle // the crank angle for which formulas are worked out
	lines         []string         // the formulas that have been added so far
}

// addWorkedFormulas adds a list of the formulas that addFormulas gives for a cylinder. Cylinder 0 means the first.
func (h *handout) addWorkedFormulas(a *engine.Analysis, cylinder int, addFormulas func(*calculation)) {
	c := &calculation{handout: h, analysis: a, θ: catalog.DefaultAngle}
	c.Train, _ = h.Report.Analysis.Train(max(cylinder, 1))
	addFormulas(c)
	h.doc.List(c.lines...)
}

// placeholders returns the placeholders that any formula may hold, such as {radius}, each followed by its value.
func (c *calculation) placeholders() []string {
	list := []string{"{omega}", c.Language.Short(c.analysis.Engine.Speed) + "\u00a0s^{−1}"}
	if c.Train == nil {
		return list
	}
	list = append(list,
		"{radius}", c.formatLength(c.Radius()), "{rod}", c.formatLength(c.Rod.Length),
		"{lambda}", c.Language.Short(c.Crank().Lambda),
		"{theta}", c.formatAngle(c.θ), "{beta}", c.formatAngle(c.Crank().RodAngle(c.θ)),
		"{mass}", c.formatOperand(units.Mass, c.Mass()), "{rotating}", c.formatOperand(units.Mass, c.MassAtPin()))
	if v := c.Valve; v != nil {
		sign := ""
		if v.Inside {
			sign = "−"
		}
		list = append(list, "{sign}", sign, "{r1}", c.formatLength(v.Radius), "{l1}", c.formatLength(v.RodLength),
			"{delta}", c.formatAngle(v.Advance), "{lap}", c.formatLength(v.SteamLap.Head))
	}
	return list
}

// addFormula adds the formula whose text is "worked.KEY" in the language files. The values replace {1}, {2} and so on
// in that text, and {1} is the result.
func (c *calculation) addFormula(key string, values ...string) {
	c.lines = append(c.lines, strings.NewReplacer(c.placeholders()...).Replace(c.phrase("worked."+key, values...)))
}

// addFormulaWithResult is like addFormula for a result that is a quantity with a unit. The operands replace {2}, {3}
// and so on.
func (c *calculation) addFormulaWithResult(key string, d units.Dimension, result float64, operands ...string) {
	c.addFormula(key, slices.Insert(operands, 0, c.formatResult(d, result))...)
}

// bracketIfNegative puts a negative value in brackets, so that it can follow any sign.
func bracketIfNegative(value string) string {
	if strings.HasPrefix(value, "−") {
		return "(" + value + ")"
	}
	return value
}

// formatOperand formats a value that is put into a formula. It has one more significant figure than a result.
func (c *calculation) formatOperand(d units.Dimension, v float64) string {
	return bracketIfNegative(c.formatInput(d, v))
}

// formatLength formats a length as an operand.
func (c *calculation) formatLength(v float64) string { return c.formatOperand(units.Length, v) }

// formatForce formats a force as an operand.
func (c *calculation) formatForce(v float64) string { return c.formatOperand(units.Force, v) }

// formatAngle formats an angle as an operand.
func (c *calculation) formatAngle(θ kinematics.Angle) string {
	return c.formatOperand(units.Angle, θ.Degrees())
}

// formatArea formats an area as an operand, in the square of the unit of length.
func (c *calculation) formatArea(v float64) string {
	return c.formatLength(v/c.Report.Unit(units.Length).Factor) + "²"
}

// addBasicFormulas works out the angular speed ω and the rod ratio λ = r/l, which most other formulas use.
func addBasicFormulas(c *calculation) {
	if speed := c.analysis.Engine.Speed; speed > 0 {
		c.addFormula("omega", c.Language.Short(speed/c.Report.Unit(units.RotarySpeed).Factor))
	}
	if c.Train != nil && c.Crank().Lambda > 0 {
		c.addFormula("lambda")
	}
}
